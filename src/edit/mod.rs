//! The one door through which a fix or a rename becomes a change to the source.
//!
//! Callers say what the prose should read, as a [`Rewording`]. Only the [`Door`] makes an [`Edit`] of that.

mod door;
mod rewrite;
#[cfg(test)]
mod tests;
mod trial;

use std::ops::Range;

pub use door::{Door, Refusal};

use crate::document::{BlockAddress, PlacedBlock};

/// New words for a stretch of one block's prose.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rewording {
    block: BlockAddress,
    prose: Range<usize>,
    text: String,
}

impl Rewording {
    /// `prose` is not empty, and `text` is plain text, with no markup.
    pub fn new(block: PlacedBlock<'_>, prose: Range<usize>, text: impl Into<String>) -> Self {
        Self { block: block.address(), prose, text: text.into() }
    }
}

/// A change to the source that has passed the door.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edit {
    range: Range<usize>,
    text: String,
}

impl Edit {
    pub fn range(&self) -> Range<usize> {
        self.range.clone()
    }

    pub fn text(&self) -> &str {
        &self.text
    }
}

/// `source` with each range replaced. The ranges may come in any order, but must not overlap.
pub fn spliced<'a>(source: &str, changes: impl IntoIterator<Item = (Range<usize>, &'a str)>) -> String {
    let mut changes: Vec<_> = changes.into_iter().collect();
    changes.sort_by_key(|(range, _)| (range.start, range.end));
    let (mut text, mut copied_to) = (String::with_capacity(source.len()), 0);
    for (range, new) in changes {
        text += &source[copied_to..range.start];
        text += new;
        copied_to = range.end;
    }
    text + &source[copied_to..]
}

/// `source` with `edits` made.
#[cfg(any(test, fuzzing))]
pub fn applied(source: &str, edits: &[Edit]) -> String {
    spliced(source, edits.iter().map(|edit| (edit.range(), edit.text())))
}
