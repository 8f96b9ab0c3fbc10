//! Trains a CRF on tokens whose label is known only to lie in a set, which crfsuite cannot do.
//!
//! It maximises the summed probability of all the allowed labellings, a sentence at a time, with
//! FTRL-Proximal (McMahan et al. 2013), whose L1 term leaves most weights at zero.

use std::ops::Range;

use anyhow::{Context, Result, bail, ensure};
use fastrand::Rng;

use super::index::FeatureIndex;
use crate::model::{CrfWeights, Features, Lattice, MOST_LABELS, larger, row};
use crate::train::progress;

/// One bit for each label that a token may have.
pub type LabelSet = u16;

type Row = [f32; MOST_LABELS];

/// Most tokens are soon beyond doubt, and passing over them saves most of the time.
const NEGLIGIBLE: f32 = 0.002;
const SMALLEST_WEIGHT: f32 = 0.01;
/// A rarer feature would be learnt by heart.
const FEWEST_USES: u32 = 2;

#[derive(Clone, Copy)]
struct Parameters {
    l1: f32,
    l2: f32,
    rate: f32,
    /// The share of features hidden at each step, so that none is relied on alone.
    dropout: f32,
    passes: f32,
    /// A margin against the first label wherever it is wrong, which buys recall.
    eagerness: f32,
}

/// The sums from which FTRL works out a row of weights.
#[derive(Clone, Copy, Default)]
struct History {
    linear: Row,
    squares: Row,
}

impl History {
    fn step(&mut self, weights: &mut Row, gradient: &Row, Parameters { l1, l2, rate, .. }: Parameters) {
        let squares: Row = row(|label| self.squares[label] + gradient[label] * gradient[label]);
        let (before, after): (Row, Row) =
            (row(|label| self.squares[label].sqrt()), row(|label| squares[label].sqrt()));
        let stiffness = rate.recip();
        let linear: Row = row(|label| {
            self.linear[label] + gradient[label] - (after[label] - before[label]) * stiffness * weights[label]
        });
        let excess: Row = row(|label| larger(linear[label].abs() - l1, 0.0).copysign(linear[label]));
        *weights = row(|label| -excess[label] / ((1.0 + after[label]) * stiffness + l2));
        *self = Self { linear, squares };
    }
}

pub struct PartialLearner {
    labels: Vec<String>,
    parameters: Parameters,
    index: FeatureIndex,
    features: Vec<u32>,
    /// Each token's stretch of `features`, and its labels.
    tokens: Vec<(Range<usize>, LabelSet)>,
    sentences: Vec<Range<usize>>,
}

impl PartialLearner {
    /// Later `settings` win.
    pub fn new<'a>(
        labels: Vec<String>,
        settings: impl IntoIterator<Item = (&'a str, &'a str)>,
    ) -> Result<Self> {
        let mut parameters =
            Parameters { l1: 0.0, l2: 0.0, rate: 0.1, dropout: 0.0, passes: 10.0, eagerness: 0.0 };
        for (name, value) in settings {
            let value = value.parse().ok().filter(|&value: &f32| value >= 0.0);
            *match name {
                "c1" => &mut parameters.l1,
                "c2" => &mut parameters.l2,
                "rate" => &mut parameters.rate,
                "dropout" => &mut parameters.dropout,
                "eagerness" => &mut parameters.eagerness,
                "max_iterations" => &mut parameters.passes,
                _ => bail!(
                    "this recipe's parameters are c1, c2, rate, dropout, eagerness and max_iterations, not {name}"
                ),
            } = value.with_context(|| format!("{name} must be a number, 0 or more"))?;
        }
        ensure!(
            parameters.dropout < 1.0 && parameters.rate > 0.0,
            "dropout must be below 1, and rate above 0"
        );
        let (features, tokens, sentences) = Default::default();
        Ok(Self { labels, parameters, index: FeatureIndex::default(), features, tokens, sentences })
    }

    pub fn add(&mut self, sentence: &impl Features, allowed: &[LabelSet]) {
        self.sentences.push(self.tokens.len()..self.tokens.len() + allowed.len());
        for (seen, &allowed) in self.index.encode(sentence).into_iter().zip(allowed) {
            self.tokens.push((self.features.len()..self.features.len() + seen.len(), allowed));
            self.features.extend(seen);
        }
    }

    /// Adds a sentence in which each token has one label, which may be a new one.
    pub fn add_labelled(&mut self, sentence: &impl Features, labels: &[String]) {
        let mut set = |label: &String| {
            let index = self.labels.iter().position(|known| known == label).unwrap_or_else(|| {
                self.labels.push(label.clone());
                self.labels.len() - 1
            });
            LabelSet::checked_shl(1, index as u32).unwrap_or(0)
        };
        let allowed: Vec<LabelSet> = labels.iter().map(&mut set).collect();
        self.add(sentence, &allowed);
    }

    pub fn train(mut self) -> Result<Vec<u8>> {
        ensure!(
            self.labels.len() <= MOST_LABELS,
            "the corpora use {} labels; a model holds {MOST_LABELS}",
            self.labels.len()
        );
        ensure!(!self.tokens.is_empty(), "the corpora hold nothing to learn from");
        self.drop_rare_features();
        let message =
            format!("Training on {} tokens with {} features", self.tokens.len(), self.index.features.len());
        let mut fit = Fit::new(self.index.features.len(), self.labels.len(), self.parameters);
        let passes = self.parameters.passes as usize;
        // The mean of the later passes' weights is steadier than the last of them.
        let (mut states, mut transitions) =
            (vec![Row::default(); fit.states.len()], [Row::default(); MOST_LABELS]);
        let share = (passes.div_ceil(2) as f32).recip();
        progress::step(message, || {
            for pass in 0..passes {
                fit.random.shuffle(&mut self.sentences);
                for sentence in &self.sentences {
                    fit.learn(&self.tokens[sentence.clone()], &self.features);
                }
                if pass >= passes / 2 {
                    for (mean, own) in
                        states.iter_mut().zip(&fit.states).chain(transitions.iter_mut().zip(&fit.transitions))
                    {
                        *mean = row(|label| mean[label] + share * own[label]);
                    }
                }
            }
        });
        let labels = 0..self.labels.len();
        let mut weights = CrfWeights { labels: self.labels, ..CrfWeights::default() };
        for (row, &(attribute, place)) in states.iter().zip(&self.index.features) {
            let kept = labels.clone().filter(|&label| row[label].abs() > SMALLEST_WEIGHT);
            weights.states.extend(kept.map(|label| (attribute, place, label, row[label])));
        }
        for from in labels.clone() {
            weights.transitions.extend(labels.clone().map(|to| (from, to, transitions[from][to])));
        }
        Ok(weights.compile())
    }

    /// Also numbers the rest by frequency, so that the busy rows share the processor's cache.
    fn drop_rare_features(&mut self) {
        let mut uses = vec![0; self.index.features.len()];
        self.features.iter().for_each(|&feature| uses[feature as usize] += 1);
        let mut kept: Vec<usize> = (0..uses.len()).filter(|&feature| uses[feature] >= FEWEST_USES).collect();
        kept.sort_by_key(|&feature| std::cmp::Reverse(uses[feature]));
        let mut numbers = vec![None; uses.len()];
        kept.iter().zip(0..).for_each(|(&feature, number)| numbers[feature] = Some(number));
        self.index.features = kept.iter().map(|&feature| self.index.features[feature]).collect();
        let old = std::mem::take(&mut self.features);
        for (own, _) in &mut self.tokens {
            let start = self.features.len();
            self.features.extend(old[own.clone()].iter().filter_map(|&feature| numbers[feature as usize]));
            *own = start..self.features.len();
        }
    }
}

/// The weights so far.
struct Fit {
    parameters: Parameters,
    random: Rng,
    states: Vec<Row>,
    transitions: [Row; MOST_LABELS],
    state_history: Vec<History>,
    transition_history: [History; MOST_LABELS],
    lattice: Lattice<MOST_LABELS>,
}

impl Fit {
    fn new(features: usize, labels: usize, parameters: Parameters) -> Self {
        Self {
            parameters,
            random: Rng::with_seed(0),
            states: vec![Row::default(); features],
            transitions: Default::default(),
            state_history: vec![History::default(); features],
            transition_history: Default::default(),
            lattice: Lattice::new(labels, |_, _| 0.0),
        }
    }

    fn learn(&mut self, tokens: &[(Range<usize>, LabelSet)], features: &[u32]) {
        let (hidden_below, scale) =
            ((self.parameters.dropout * 256.0) as u8, (1.0 - self.parameters.dropout).recip());
        let (mut shown, mut ends, mut scores) = (Vec::new(), vec![0], Vec::new());
        for (own, _) in tokens {
            let start = shown.len();
            shown.extend(
                features[own.clone()]
                    .iter()
                    .filter(|_| self.random.u8(..) >= hidden_below)
                    .map(|&own| own as usize),
            );
            let add = |sum: Row, &feature: &usize| row(|label| sum[label] + self.states[feature][label]);
            let sum = shown[start..].iter().fold(Row::default(), add);
            scores.push(row(|label| sum[label] * scale));
            ends.push(shown.len());
        }
        let allows = |at: usize, label: usize| tokens[at].1 >> label & 1 == 1;
        for (at, own) in scores.iter_mut().enumerate() {
            own[0] += if allows(at, 0) { 0.0 } else { self.parameters.eagerness };
        }
        let (free, mut transition_slopes) = self.lattice.expectations(&scores);
        let is_learnt =
            |at: usize| (0..MOST_LABELS).all(|label| allows(at, label) || free[at][label] < NEGLIGIBLE);
        if (0..tokens.len()).all(is_learnt) {
            return;
        }
        for (at, own) in scores.iter_mut().enumerate() {
            *own = row(|label| if allows(at, label) { own[label] } else { f32::NEG_INFINITY });
        }
        let (bound, bound_transitions) = self.lattice.expectations(&scores);
        for ((free, bound), own) in free.iter().zip(bound).zip(ends.windows(2)) {
            let slopes: Row = row(|label| free[label] - bound[label]);
            if slopes.iter().any(|slope| slope.abs() >= NEGLIGIBLE) {
                for &feature in &shown[own[0]..own[1]] {
                    self.state_history[feature].step(&mut self.states[feature], &slopes, self.parameters);
                }
            }
        }
        for (from, slopes) in transition_slopes.iter_mut().enumerate() {
            slopes.iter_mut().zip(bound_transitions[from]).for_each(|(slope, bound)| *slope -= bound);
            self.transition_history[from].step(&mut self.transitions[from], slopes, self.parameters);
        }
        self.lattice.set_transitions(|from, to| self.transitions[from][to]);
    }
}

#[cfg(test)]
mod tests {
    use super::PartialLearner;
    use crate::model::{Crf, Decoder};
    use crate::train::learner::lbfgs::tests::Digits;

    #[test]
    fn overlapping_sets_teach_the_label_that_they_share() {
        let mut learner = PartialLearner::new(["A", "B", "C"].map(String::from).to_vec(), []).unwrap();
        for _ in 0..50 {
            learner.add(&Digits(vec![1, 2, 3]), &[0b001, 0b011, 0b100]);
            learner.add(&Digits(vec![1, 2, 3]), &[0b101, 0b110, 0b111]);
        }
        let crf = Crf::open(learner.train().unwrap().into()).unwrap();
        assert_eq!(Decoder::<16>::new(crf).decode(&Digits(vec![1, 2, 3])), [0, 1, 2]);
    }
}
