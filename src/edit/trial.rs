//! Tries edits on a copy of their section, and reads the result.

use std::ops::Range;

use super::{Edit, Rewording, spliced};
use crate::document::{Document, Section};
use crate::text::{self, Element, Markup, Syntax};

/// One change, as it was asked for and as it would be written.
#[derive(Clone, Copy)]
pub struct Candidate<'a> {
    pub index: usize,
    pub rewordings: &'a [Rewording],
    pub edits: &'a [Edit],
}

pub struct Trial<'a> {
    section: &'a Section,
    syntax: Syntax,
    markup: &'a Markup,
    source: String,
    structure: Vec<Element>,
}

impl<'a> Trial<'a> {
    /// A trial of the section that starts at `start`.
    pub fn new(document: &'a Document, markup: &'a Markup, start: usize) -> Self {
        let (section, range) = document.section_at(start);
        let source = document.text(range).into_owned();
        Self { section, syntax: document.syntax(), markup, structure: markup.structure(&source), source }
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
        let within = |range: Range<usize>| range.start - self.section.start..range.end - self.section.start;
        let edits = candidates.iter().flat_map(|candidate| candidate.edits);
        let edited = spliced(&self.source, edits.map(|edit| (within(edit.range()), edit.text())));
        let read: Vec<_> =
            text::sections(&edited, self.syntax).into_iter().flat_map(|own| own.blocks).collect();
        let meant = self.meant_prose(candidates);
        read.len() == meant.len()
            && read
                .iter()
                .zip(&meant)
                .all(|(read, meant)| read.text().split_whitespace().eq(meant.split_whitespace()))
            && self.markup.structure(&edited) == self.structure
    }

    /// The text that each block should have afterwards.
    fn meant_prose(&self, candidates: &[Candidate<'_>]) -> Vec<String> {
        let mut by_block: Vec<_> = self.section.blocks().map(|block| (block, Vec::new())).collect();
        for Rewording { block, prose, text } in candidates.iter().flat_map(|candidate| candidate.rewordings) {
            by_block[block.index].1.push((prose.clone(), text.as_str()));
        }
        by_block.into_iter().map(|(block, changes)| spliced(block.block.prose.text(), changes)).collect()
    }
}
