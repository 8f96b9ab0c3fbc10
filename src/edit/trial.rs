//! Tries edits on a copy of their section, with any that are tied to it, and reads the result.

use std::ops::Range;

use super::{Edit, Rewording, spliced};
use crate::document::{Document, Section};
use crate::text::{self, Element, Format, Markup};

/// One change, as it was asked for and as it would be written.
#[derive(Clone, Copy)]
pub struct Candidate<'a> {
    pub index: usize,
    pub rewordings: &'a [Rewording],
    pub edits: &'a [Edit],
}

pub struct Trial<'a> {
    sections: &'a [Section],
    format: &'static dyn Format,
    markup: &'a Markup,
    source: String,
    is_top: bool,
    structure: Vec<Element>,
}

impl<'a> Trial<'a> {
    /// A trial of the section that starts at `start`.
    pub fn new(document: &'a Document, markup: &'a Markup, start: usize) -> Self {
        let (sections, range) = document.run_at(start);
        let (format, is_top) = (document.format(), range.start == document.sections()[0].start);
        let source = document.text(range).into_owned();
        let structure = markup.structure(&source, &text::sections(&source, format, is_top));
        Self { sections, format, markup, source, is_top, structure }
    }

    /// Where the source that it tries ends.
    pub fn end(&self) -> usize {
        self.sections[0].start + self.source.len()
    }

    /// The indices of the candidates to leave out, so that the rest do no harm.
    pub fn harmful(&self, candidates: &[Candidate<'_>]) -> Vec<usize> {
        let mut harmful = Vec::new();
        self.sift(candidates, &mut Vec::new(), &mut harmful);
        harmful
    }

    /// Nearly all edits are harmless, so try them together, and halve them only if that fails.
    fn sift<'c>(&self, untried: &[Candidate<'c>], passed: &mut Vec<Candidate<'c>>, harmful: &mut Vec<usize>) {
        passed.extend(untried);
        if self.is_harmless(passed) {
            return;
        }
        passed.truncate(passed.len() - untried.len());
        if let [only] = untried {
            return harmful.push(only.index);
        }
        let (first, second) = untried.split_at(untried.len() / 2);
        self.sift(first, passed, harmful);
        self.sift(second, passed, harmful);
    }

    /// Whether the edited section has the same structure, and says just what it was meant to.
    fn is_harmless(&self, candidates: &[Candidate<'_>]) -> bool {
        let start = self.sections[0].start;
        let within = |range: Range<usize>| range.start - start..range.end - start;
        let edits = candidates.iter().flat_map(|candidate| candidate.edits);
        let edited = spliced(&self.source, edits.map(|edit| (within(edit.range()), edit.text())));
        let sections = text::sections(&edited, self.format, self.is_top);
        let read: Vec<_> = sections.iter().flat_map(|own| &own.blocks).collect();
        let meant = self.meant_prose(candidates);
        read.len() == meant.len()
            && read
                .iter()
                .zip(&meant)
                .all(|(read, meant)| read.text().split_whitespace().eq(meant.split_whitespace()))
            && self.markup.structure(&edited, &sections) == self.structure
    }

    /// The text that each block should have afterwards.
    fn meant_prose(&self, candidates: &[Candidate<'_>]) -> Vec<String> {
        let mut by_block: Vec<_> =
            self.sections.iter().flat_map(Section::all_blocks).map(|block| (block, Vec::new())).collect();
        for Rewording { block, prose, text } in candidates.iter().flat_map(|candidate| candidate.rewordings) {
            let first_in_section = by_block.partition_point(|(own, _)| own.origin() < block.origin);
            by_block[first_in_section + block.index].1.push((prose.clone(), text.as_str()));
        }
        by_block.into_iter().map(|(block, changes)| spliced(block.block.prose.text(), changes)).collect()
    }
}
