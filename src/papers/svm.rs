//! Three one-vs-rest machines with a polynomial kernel, and the beam search that joins them.

use rustc_hash::FxHashMap;

use super::poveda::Described;
use crate::model::Attribute;

const BEAM: usize = 3;
const FEATURE: Attribute = Attribute::named("svm.feature");

/// For B, I and O.
pub type Margins = [f32; 3];

#[derive(Debug)]
pub struct Machines {
    degree: i32,
    /// For each support vector, its signed weight in each machine.
    pub weights: Vec<Margins>,
    /// The support vectors that have each feature.
    holders: FxHashMap<Attribute, Vec<u32>>,
}

pub fn vector(features: &[String]) -> Vec<Attribute> {
    features.iter().map(|name| FEATURE.text(name)).collect()
}

impl Machines {
    pub fn new(degree: i32) -> Self {
        Self { degree, weights: Vec::new(), holders: FxHashMap::default() }
    }

    /// Each support vector is its three weights, a count, and that many features, eight bytes each.
    pub fn open(bytes: &[u8], degree: i32) -> Option<Self> {
        let (mut machines, mut words) = (Self::new(degree), bytes.as_chunks().0.iter().copied());
        while words.len() > 0 {
            let weights =
                [words.next()?, words.next()?, words.next()?].map(|own| f64::from_le_bytes(own) as f32);
            let count = u64::from_le_bytes(words.next()?) as usize;
            let vector: Vec<Attribute> =
                words.by_ref().take(count).map(|own| Attribute(u64::from_le_bytes(own))).collect();
            machines.add(&vector, weights);
        }
        Some(machines)
    }

    #[cfg(feature = "train")]
    pub fn write(vector: &[Attribute], weights: Margins) -> impl Iterator<Item = u8> {
        let numbers = weights.map(|own| f64::from(own).to_bits()).into_iter().chain([vector.len() as u64]);
        numbers.chain(vector.iter().map(|feature| feature.0)).flat_map(u64::to_le_bytes)
    }

    pub fn add(&mut self, vector: &[Attribute], weights: Margins) {
        vector
            .iter()
            .for_each(|&feature| self.holders.entry(feature).or_default().push(self.weights.len() as u32));
        self.weights.push(weights);
    }

    /// For two vectors that share so many features. The 1 stands in for a bias.
    pub fn kernel(&self, shared: usize) -> f32 {
        (shared as f32 + 1.0).powi(self.degree)
    }

    pub fn margins(&self, vector: &[Attribute]) -> Margins {
        let mut shared = vec![0_u32; self.weights.len()];
        for &holder in vector.iter().filter_map(|feature| self.holders.get(feature)).flatten() {
            shared[holder as usize] += 1;
        }
        let kernels: Vec<f32> = (0..=vector.len()).map(|shared| self.kernel(shared)).collect();
        self.weights.iter().zip(shared).fold([0.0; 3], |[b, i, o], (weights, shared)| {
            let kernel = kernels[vector.len().min(shared as usize)];
            [b + weights[0] * kernel, i + weights[1] * kernel, o + weights[2] * kernel]
        })
    }

    /// The likeliest tags, each with a confidence.
    pub fn tag(&self, described: &Described) -> Vec<(usize, f32)> {
        let mut beam: Vec<(f32, Vec<usize>, Vec<f32>)> = vec![Default::default()];
        for _ in 0..described.len() {
            let mut longer = Vec::new();
            for (score, tags, shares) in &beam {
                // Raw margins would favour long runs of O, whose margins are the widest.
                let odds = self
                    .margins(&vector(&described.after(tags)))
                    .map(|margin| (2.0 * margin).min(80.0).exp());
                for (tag, share) in odds.map(|own| own / odds.iter().sum::<f32>()).into_iter().enumerate() {
                    longer.push((
                        score + share.ln(),
                        [&tags[..], &[tag]].concat(),
                        [&shares[..], &[share]].concat(),
                    ));
                }
            }
            longer.sort_by(|a, b| b.0.total_cmp(&a.0));
            beam.clear();
            for path in longer {
                // Of two paths that end alike, the worse can never overtake.
                let recent = path.1.len().saturating_sub(described.memory());
                if beam.len() < BEAM && beam.iter().all(|kept| kept.1[recent..] != path.1[recent..]) {
                    beam.push(path);
                }
            }
        }
        let (_, tags, shares) = beam.swap_remove(0);
        tags.into_iter().zip(shares).collect()
    }
}
