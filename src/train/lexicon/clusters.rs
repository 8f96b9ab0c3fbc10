//! Groups words by their contexts, with spherical k-means.

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use crate::model::Attribute;

/// A context must be shared by this many words to say anything about them.
const FEWEST_SHARERS: u32 = 20;
/// About two uses of a word.
const FEWEST_CONTEXTS: usize = 6;
const ROUNDS: usize = 15;

type Vector = Vec<(usize, f32)>;

/// Each word's cluster, from 1 to `count`, or 0 where too little is known.
pub fn assign(contexts: &[FxHashMap<Attribute, u32>], count: usize) -> Vec<u8> {
    let (vectors, dimensions) = weigh(contexts);
    // Well-attested words, evenly spaced by rank, seed the clusters.
    let mut by_evidence: Vec<usize> = (0..vectors.len()).filter(|&word| !vectors[word].is_empty()).collect();
    by_evidence.sort_by_key(|&word| std::cmp::Reverse(vectors[word].len()));
    let mut clusters = vec![0; vectors.len()];
    for (cluster, &word) in
        by_evidence.iter().step_by((by_evidence.len() / 8 / count).max(1)).take(count).enumerate()
    {
        clusters[word] = cluster as u8 + 1;
    }
    for _ in 0..ROUNDS {
        let centres = centres(&vectors, &clusters, dimensions, count);
        clusters = vectors.par_iter().map(|vector| nearest(vector, &centres, count)).collect();
    }
    clusters
}

/// Unit vectors of damped counts, in which contexts that many words share count for less.
fn weigh(contexts: &[FxHashMap<Attribute, u32>]) -> (Vec<Vector>, usize) {
    let mut sharers: FxHashMap<Attribute, u32> = FxHashMap::default();
    contexts.iter().flat_map(FxHashMap::keys).for_each(|&context| *sharers.entry(context).or_default() += 1);
    let mut kept: Vec<(Attribute, u32)> =
        sharers.into_iter().filter(|&(_, sharers)| sharers >= FEWEST_SHARERS).collect();
    kept.sort_unstable();
    let words = contexts.iter().filter(|own| !own.is_empty()).count() as f32;
    let vector = |own: &FxHashMap<Attribute, u32>| {
        let weighed = own.iter().filter_map(|(context, &count)| {
            let dimension = kept.binary_search_by_key(context, |&(context, _)| context).ok()?;
            Some((dimension, (count as f32).sqrt() * (1.0 + (words / kept[dimension].1 as f32).ln()).sqrt()))
        });
        let mut vector: Vector = weighed.collect();
        vector.sort_unstable_by_key(|&(dimension, _)| dimension);
        let length = vector.iter().map(|(_, weight)| weight * weight).sum::<f32>().sqrt();
        vector.iter_mut().for_each(|(_, weight)| *weight /= length);
        if vector.len() < FEWEST_CONTEXTS { Vector::new() } else { vector }
    };
    (contexts.iter().map(vector).collect(), kept.len())
}

/// The clusters' unit centres, laid out dimension by dimension.
fn centres(vectors: &[Vector], clusters: &[u8], dimensions: usize, count: usize) -> Vec<f32> {
    let mut centres = vec![0.0; dimensions * count];
    for (vector, &cluster) in vectors.iter().zip(clusters).filter(|(_, cluster)| **cluster > 0) {
        // Well-attested words pull harder, or the many rare ones would cluster by accident.
        let pull = (vector.len().min(200) as f32).sqrt();
        vector.iter().for_each(|&(dimension, weight)| {
            centres[dimension * count + usize::from(cluster) - 1] += weight * pull
        });
    }
    for cluster in 0..count {
        let length =
            centres.iter().skip(cluster).step_by(count).map(|weight| weight * weight).sum::<f32>().sqrt();
        centres
            .iter_mut()
            .skip(cluster)
            .step_by(count)
            .for_each(|weight| *weight /= length.max(f32::MIN_POSITIVE));
    }
    centres
}

fn nearest(vector: &Vector, centres: &[f32], count: usize) -> u8 {
    let mut similarities = vec![0.0; count];
    for &(dimension, weight) in vector {
        similarities
            .iter_mut()
            .zip(&centres[dimension * count..])
            .for_each(|(sum, centre)| *sum += weight * centre);
    }
    let best = (0..count).max_by(|&a, &b| f32::total_cmp(&similarities[a], &similarities[b]));
    best.filter(|_| !vector.is_empty()).map_or(0, |cluster| cluster as u8 + 1)
}
