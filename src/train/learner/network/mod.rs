//! Trains a CRF together with the [`Network`] that gives it its scores.

mod batch;
mod dense;
mod examples;
mod fit;
mod parameters;
mod vectors;

use anyhow::{Result, ensure};
use fastrand::Rng;

pub use examples::{Bag, Example, Examples, Token};
pub use parameters::Parameters;

use self::batch::Batch;
use self::fit::Fit;
use crate::model::{CrfWeights, Network};
use crate::train::progress;

const SCORED_IN_A_BATCH: usize = 192;
const WARM_UP_STEPS: f32 = 200.0;
/// The rates fall steadily to zero. The closing pass starts at this share of them.
const CLOSING_PACE: f32 = 0.15;
/// What a step of a stored vector is worth. Longer steps pack better.
const VECTOR_UNIT: f32 = 0.04;
/// What a step is worth in the whole numbers that pass between layers.
const SIGNAL_UNIT: f32 = 1.0 / 256.0;

/// Returns the network's section and the CRF's, which holds only labels and transitions.
pub fn train(mut examples: Examples, labels: Vec<String>, parameters: Parameters) -> Result<[Vec<u8>; 2]> {
    ensure!(!examples.all.is_empty(), "the corpora hold nothing to learn from");
    examples.drop_rare_attributes(parameters.fewest_uses);
    let (mut fit, mut steps) = (Fit::new(examples.attributes.len(), labels.len(), parameters), 0.0);
    for pass in 0..=parameters.passes {
        // Halfway, so that the other vectors have time to make up for the lost ones.
        if pass == parameters.passes.div_ceil(2) {
            let is_kept = fit.vectors.prune(&examples.attributes, parameters.most_vectors);
            examples.bags.iter_mut().for_each(|bag| bag.retain(|&id| is_kept[id as usize]));
        }
        let order = reading_list(&examples, pass, &parameters, &mut fit.random);
        let pace_at =
            |pass: usize| 1.0 - (1.0 - CLOSING_PACE) * pass as f32 / parameters.passes.max(1) as f32;
        let (first, last) = (pace_at(pass), if pass < parameters.passes { pace_at(pass + 1) } else { 0.0 });
        progress::step(
            format!("Pass {} of {}, over {} sentences", pass + 1, parameters.passes + 1, order.len()),
            || {
                let mut batch = Batch::default();
                for (done, &index) in order.iter().enumerate() {
                    batch.add(&examples, index, &parameters, &mut fit.random);
                    if batch.views.len() >= SCORED_IN_A_BATCH || done + 1 == order.len() {
                        steps += 1.0;
                        let pace = first + (last - first) * done as f32 / order.len() as f32;
                        fit.learn(
                            &std::mem::take(&mut batch),
                            &mut examples,
                            pace.min(steps / WARM_UP_STEPS),
                        );
                    }
                }
            },
        );
    }
    fit.layers[3].biases.values[0] += parameters.caution;
    let units = [VECTOR_UNIT, SIGNAL_UNIT, SIGNAL_UNIT, SIGNAL_UNIT, parameters.temperature];
    let layers =
        fit.layers.iter().zip(units.windows(2)).map(|(layer, units)| layer.compile(units[0], units[1]));
    let vectors = fit.vectors.compile(&examples.attributes, VECTOR_UNIT);
    let transitions = fit
        .transitions
        .values
        .indexed_iter()
        .map(|((from, to), &weight)| (from, to, weight / parameters.temperature));
    let crf = CrfWeights { labels, transitions: transitions.collect(), states: Vec::new() };
    Ok([Network::write(vectors, &layers.collect::<Vec<_>>()), crf.compile()])
}

/// The examples of one pass. After the first, silver ones are chosen where the network disagrees with
/// its teacher. The closing pass has only as many of them as of the others, so that the better labels have the last word.
fn reading_list(examples: &Examples, pass: usize, parameters: &Parameters, random: &mut Rng) -> Vec<usize> {
    let silver = examples.all.iter().filter(|example| example.is_silver).count();
    let closing_share = (examples.all.len() - silver) as f32 / silver as f32;
    let mut order = Vec::new();
    for (index, example) in examples.all.iter().enumerate() {
        let share = if pass < parameters.passes {
            parameters.review + 3.0 * example.disagreement
        } else {
            closing_share
        };
        let times = if example.is_silver { usize::from(random.f32() < share) } else { parameters.repeats };
        order.extend(std::iter::repeat_n(index, times));
    }
    random.shuffle(&mut order);
    order
}
