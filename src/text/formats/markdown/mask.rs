//! A copy of the source in which the dialects' markup is rewritten as CommonMark of the same length.

use std::ops::Range;

/// What the reader puts in place of a hidden stretch.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stand {
    Nothing,
    Opaque,
    EndOfBlock,
}

/// Punctuation that means nothing in CommonMark.
const FILLER: u8 = b'%';

pub struct Mask {
    bytes: Vec<u8>,
    /// In order and apart.
    hidden: Vec<(Range<usize>, Stand)>,
}

impl Mask {
    pub fn of(source: &str) -> Self {
        Self { bytes: source.as_bytes().to_vec(), hidden: Vec::new() }
    }

    /// Hides `range`, which follows all that has been hidden, from the parser and from the prose.
    pub fn hide(&mut self, range: Range<usize>, stand: Stand) {
        self.disarm(range.clone());
        self.hidden.push((range, stand));
    }

    /// Hides `range` from the parser only, so that it is read as the text that it is.
    pub fn disarm(&mut self, range: Range<usize>) {
        self.bytes[range].fill(FILLER);
    }

    /// Shows the parser `markup` in place of as many bytes, which are whole characters.
    pub fn rewrite(&mut self, at: usize, markup: &str) {
        self.bytes[at..at + markup.len()].copy_from_slice(markup.as_bytes());
    }

    pub fn text(&self) -> std::borrow::Cow<'_, str> {
        String::from_utf8_lossy(&self.bytes)
    }

    /// The hidden stretches that touch `range`, with an empty one at its end.
    pub fn hidden_in(&self, range: &Range<usize>) -> impl Iterator<Item = &(Range<usize>, Stand)> {
        let first = self.hidden.partition_point(|(own, _)| own.end <= range.start);
        self.hidden[first..]
            .iter()
            .take_while(|(own, _)| own.start < range.end || (own.is_empty() && own.start == range.end))
    }
}
