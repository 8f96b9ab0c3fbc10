//! The weights of a linear-chain CRF.
//!
//! Three length-prefixed fields: the labels, a line each; as `f32`, the unit of the state
//! weights and then the transitions row by row; and a [`Table`] that holds, for each attribute,
//! all its weights as pairs of a slot (`u8`, window place × 16 + label) and an `i16`.

use super::attribute::WINDOW;
use super::{Attribute, Bytes, Table};

/// Keeps an attribute's weights within one table entry, and a row within four SIMD registers.
pub const MOST_LABELS: usize = 16;

#[derive(Clone, Debug)]
pub struct Crf {
    labels: Vec<String>,
    unit: f32,
    transitions: Vec<f32>,
    states: Table,
}

impl Crf {
    pub fn open(bytes: Bytes) -> Option<Self> {
        let (labels, rest) = bytes.split_field()?;
        let (numbers, rest) = rest.split_field()?;
        let labels: Vec<String> = str::from_utf8(&labels).ok()?.lines().map(str::to_owned).collect();
        let mut numbers = numbers.as_chunks().0.iter().map(|&bytes| f32::from_le_bytes(bytes));
        let unit = numbers.next()?;
        let transitions: Vec<f32> = numbers.collect();
        let sound = (1..=MOST_LABELS).contains(&labels.len())
            && transitions.len() == labels.len().pow(2)
            && transitions.iter().chain([&unit]).all(|weight| weight.abs() < 80.0);
        sound.then_some(Self { labels, unit, transitions, states: Table::open(rest.split_field()?.0)? })
    }

    pub fn labels(&self) -> &[String] {
        &self.labels
    }

    pub fn transition(&self, from: usize, to: usize) -> f32 {
        self.transitions[from * self.labels.len() + to]
    }

    /// Adds the attributes' weights to `window`, whose middle row is the token that has them.
    pub(super) fn add_weights<const LANES: usize>(
        &self,
        attributes: &[Attribute],
        window: &mut [[f32; LANES]; WINDOW],
    ) {
        self.states.each(attributes, |weights| {
            for &[slot, low, high] in weights.as_chunks().0 {
                let (place, label) = (usize::from(slot) / MOST_LABELS, usize::from(slot) % MOST_LABELS);
                if let Some(score) = window.get_mut(place).and_then(|row| row.get_mut(label)) {
                    *score += f32::from(i16::from_le_bytes([low, high])) * self.unit;
                }
            }
        });
    }
}

/// What a learner hands over to be compiled.
#[cfg(feature = "train")]
#[derive(Debug, Default)]
pub struct CrfWeights {
    pub labels: Vec<String>,
    /// From, to, weight.
    pub transitions: Vec<(usize, usize, f32)>,
    /// Attribute, window place, label, weight.
    pub states: Vec<(Attribute, usize, usize, f32)>,
}

#[cfg(feature = "train")]
impl CrfWeights {
    pub fn compile(mut self) -> Vec<u8> {
        assert!(self.labels.len() <= MOST_LABELS, "a scheme has too many labels");
        let largest = self.states.iter().map(|state| state.3.abs()).fold(1.0, f32::max);
        let unit = largest / f32::from(i16::MAX);
        let mut transitions = vec![0.0; self.labels.len().pow(2)];
        for (from, to, weight) in self.transitions {
            transitions[from * self.labels.len() + to] = weight;
        }
        self.states.sort_by_key(|&(attribute, place, label, _)| (attribute, place, label));
        let entries = self.states.chunk_by(|a, b| a.0 == b.0).map(|weights| {
            let pairs = weights.iter().flat_map(|&(_, place, label, weight)| {
                let [low, high] = ((weight / unit).round() as i16).to_le_bytes();
                [(place * MOST_LABELS + label) as u8, low, high]
            });
            (weights[0].0, pairs.collect())
        });
        let numbers: Vec<u8> = [unit].iter().chain(&transitions).flat_map(|n| n.to_le_bytes()).collect();
        let mut out = Vec::new();
        for field in [self.labels.join("\n").as_bytes(), &numbers, &Table::write(entries.collect())] {
            super::file::push_field(&mut out, field);
        }
        out
    }
}
