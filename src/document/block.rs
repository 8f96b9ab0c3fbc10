//! Tagged blocks, and the sections that hold them.

use std::ops::Range;
use std::sync::Arc;

use super::Span;
use super::evidence::key_bit;
use crate::text::{self, Comment, Field, Prose, Role};

#[derive(Debug)]
pub struct Block {
    pub prose: Prose,
    pub spans: Arc<[Span]>,
}

/// A block with the offset that its source ranges count from.
#[derive(Clone, Copy, Debug)]
pub struct PlacedBlock<'a> {
    pub block: &'a Block,
    address: BlockAddress,
}

/// Where a block is, until its document is next edited.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct BlockAddress {
    /// The start of its section.
    pub origin: usize,
    /// Its place among that section's blocks.
    pub index: usize,
}

impl<'a> PlacedBlock<'a> {
    pub fn address(self) -> BlockAddress {
        self.address
    }

    pub fn text(self, prose: Range<usize>) -> &'a str {
        &self.block.prose.text()[prose]
    }

    /// A stretch of prose as a reader sees it, on one line.
    pub fn words(self, prose: Range<usize>) -> String {
        self.spaced(prose).trim().to_owned()
    }

    /// The same, keeping a space at either end.
    pub fn spaced(self, prose: Range<usize>) -> String {
        let mut words = String::with_capacity(prose.len());
        for c in self.text(prose).chars() {
            match c {
                _ if c.is_whitespace() => words.extend((!words.ends_with(' ')).then_some(' ')),
                _ if text::OPAQUE.starts_with(c) => words.push('…'),
                _ => words.push(c),
            }
        }
        words
    }

    /// A source offset at or before the block, which orders blocks of different sections.
    pub fn origin(self) -> usize {
        self.address.origin
    }

    /// Where a stretch of the block's prose stands in the document.
    pub fn source_range(self, prose: Range<usize>) -> Range<usize> {
        self.place(self.block.prose.source_range(prose))
    }

    /// The same, without the markup inside it.
    pub fn source_pieces(self, prose: Range<usize>) -> impl Iterator<Item = Range<usize>> + 'a {
        self.block.prose.source_pieces(prose).map(move |piece| self.place(piece))
    }

    /// Whether the date or name that holds `prose` is only a piece of a slug or an identifier.
    pub fn is_in_slug(self, prose: Range<usize>) -> bool {
        /// A range of dates has no more spans than this on either side of any part of it.
        const NEARBY: usize = 3;
        let spans = &self.block.spans;
        let at = spans.partition_point(|span| span.range.start < prose.start);
        let nearby = &spans[at.saturating_sub(NEARBY)..spans.len().min(at + NEARBY)];
        let mut whole = prose;
        for span in nearby.iter().chain(nearby.iter().rev()) {
            let overlaps = span.range.start < whole.end && whole.start < span.range.end;
            // The other end of a range is glued on too: "22-13 June".
            let is_other_end = span.time().is_some()
                && self.text(span.range.clone()).contains(char::is_numeric)
                && (span.range.end + 1 == whole.start || whole.end + 1 == span.range.start);
            if overlaps || is_other_end {
                whole = whole.start.min(span.range.start)..whole.end.max(span.range.end);
            }
        }
        text::is_in_slug(self.block.prose.text(), whole)
    }

    fn place(self, range: Range<usize>) -> Range<usize> {
        self.origin() + range.start..self.origin() + range.end
    }
}

/// A part of a document that an edit replaces whole or leaves alone.
#[derive(Debug)]
pub struct Section {
    pub start: usize,
    /// It cannot be read apart from the section before.
    pub(super) is_tied: bool,
    /// No other section of this document has had this id.
    pub id: u64,
    /// Changes whenever an edit elsewhere may have changed what its names are.
    pub revision: u64,
    /// The [`key_bit`]s of its names.
    pub(super) name_bits: u64,
    pub(super) blocks: Vec<Block>,
    pub(super) comments: Vec<Comment>,
    fields: Box<[Field]>,
}

impl Section {
    pub(super) fn new(
        parsed: text::Section,
        id: u64,
        mut spans_of: impl FnMut(&Prose) -> Arc<[Span]>,
    ) -> Self {
        let text::Section { start, is_tied, blocks, comments, fields } = parsed;
        let blocks: Vec<Block> =
            blocks.into_iter().map(|prose| Block { spans: spans_of(&prose), prose }).collect();
        let names = blocks.iter().flat_map(|block| block.spans.iter()).filter_map(Span::name);
        let name_bits = names
            .flat_map(|name| name.singular_key.into_iter().chain([name.keys[0]]))
            .fold(0, |bits, key| bits | key_bit(key));
        Self { start, is_tied, id, revision: 0, name_bits, blocks, comments, fields: fields.into() }
    }

    /// Its fields, and how many blocks it has.
    pub(super) fn metadata(&self) -> (&[Field], usize) {
        (&self.fields, self.blocks.len())
    }

    /// The blocks whose spans are shown.
    pub fn blocks(&self) -> impl Iterator<Item = PlacedBlock<'_>> {
        self.all_blocks().filter(|block| block.block.prose.role != Role::DateField)
    }

    pub fn all_blocks(&self) -> impl DoubleEndedIterator<Item = PlacedBlock<'_>> {
        (0..self.blocks.len()).map(|index| self.block(index))
    }

    pub(super) fn block(&self, index: usize) -> PlacedBlock<'_> {
        PlacedBlock { block: &self.blocks[index], address: BlockAddress { origin: self.start, index } }
    }
}
