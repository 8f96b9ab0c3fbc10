//! All that the cast needs to know of one file: little enough that a large workspace stays cheap.

use std::ops::Range;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::cues::Cues;
use super::form::{Form, Name};
use super::{Doubt, NameReader};

/// It holds no offsets, so most keystrokes leave it as it is, and the cast need not be made again.
#[derive(Debug, Default, PartialEq, Eq)]
pub struct Roll {
    pub(super) forms: Vec<Form>,
    /// In the order of the text.
    pub(super) uses: Vec<Use>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Use {
    pub form: usize,
    /// Counts the blocks that have names.
    pub block: usize,
    pub cues: Cues,
}

/// A roll, with where each of its mentions is in the source.
#[derive(Debug, Default)]
pub struct PlacedRoll {
    pub roll: Arc<Roll>,
    pub places: Vec<Range<usize>>,
}

impl Roll {
    /// After "the late Mr Darcy", a plain "Mr Darcy" may be him too, in that paragraph and in the reply to it.
    fn spread_namesakes(&mut self) {
        let mut marked_in: FxHashMap<usize, usize> = FxHashMap::default();
        for Use { form, block, cues } in &mut self.uses {
            if cues.doubt == Some(Doubt::Namesake) {
                marked_in.insert(*form, *block);
            } else if marked_in.get(form).is_some_and(|marked| *block <= marked + 1) {
                cues.doubt.get_or_insert(Doubt::Namesake);
            }
        }
    }
}

impl PlacedRoll {
    pub fn of(reader: NameReader<'_>) -> Self {
        let (mut roll, mut places) = (Roll::default(), Vec::new());
        let mut indices: FxHashMap<Name, usize> = FxHashMap::default();
        let blocks = reader.document.blocks().map(|block| reader.occurrences(block));
        for (block, occurrences) in blocks.filter(|found| !found.is_empty()).enumerate() {
            for occurrence in occurrences {
                let form = indices.get(&occurrence.name).copied().unwrap_or_else(|| {
                    indices.insert(occurrence.name.clone(), roll.forms.len());
                    roll.forms.push(reader.form(&occurrence));
                    roll.forms.len() - 1
                });
                let has_lower_case = |text: &str| text.contains(char::is_lowercase);
                if !has_lower_case(&roll.forms[form].written)
                    && has_lower_case(occurrence.block.text(occurrence.range.clone()))
                {
                    roll.forms[form] = reader.form(&occurrence);
                }
                roll.uses.push(Use { form, block, cues: occurrence.cues });
                places.push(occurrence.block.source_range(occurrence.range));
            }
        }
        roll.spread_namesakes();
        Self { roll: Arc::new(roll), places }
    }

    /// The index of the mention at a source offset, or else of one that ends there.
    pub fn mention_at(&self, offset: usize) -> Option<usize> {
        let index = self.places.partition_point(|place| place.start <= offset).checked_sub(1)?;
        (offset <= self.places[index].end).then_some(index)
    }
}
