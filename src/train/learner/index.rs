//! Numbers the features, each an attribute seen from one place in the window.

use rustc_hash::FxHashMap;

use crate::model::{Attribute, Features, Reach, Sink, WINDOW};

impl Sink for Vec<(Attribute, Reach)> {
    fn add(&mut self, attribute: Attribute, reach: Reach) {
        self.push((attribute, reach));
    }
}

#[derive(Default)]
pub struct FeatureIndex {
    /// The attribute and the window place of each number.
    pub features: Vec<(Attribute, usize)>,
    /// An attribute's numbers are consecutive, and this is the first.
    firsts: FxHashMap<(Attribute, u8), u32>,
}

impl FeatureIndex {
    /// The numbers of the features that each token sees.
    pub fn encode(&mut self, sentence: &impl Features) -> Vec<Vec<u32>> {
        let mut seen = vec![Vec::new(); sentence.len()];
        let mut attributes = Vec::new();
        for at in 0..sentence.len() {
            sentence.word(at, &mut attributes);
            sentence.context(at, &mut attributes);
            sentence.pairs(at, &mut attributes);
            for (attribute, reach) in attributes.drain(..) {
                let reach = reach as usize;
                let first = *self.firsts.entry((attribute, reach as u8)).or_insert_with(|| {
                    let first = self.features.len() as u32;
                    self.features
                        .extend((WINDOW / 2 - reach..=WINDOW / 2 + reach).map(|place| (attribute, place)));
                    first
                });
                for (viewer, seen) in
                    seen.iter_mut().enumerate().take(at + reach + 1).skip(at.saturating_sub(reach))
                {
                    seen.push(first + (viewer + reach - at) as u32);
                }
            }
        }
        seen
    }
}
