//! Lets an edit through only if it changes words and nothing else.

use std::collections::BTreeMap;
use std::ops::Range;

use super::rewrite::rewrite;
use super::trial::{Candidate, Trial};
use super::{Edit, Rewording};
use crate::document::{Document, PlacedBlock};
use crate::text::{Anchors, Guard, Markup, OPAQUE, Role, is_word_character};

/// Why a change is not offered.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Refusal {
    /// It lies in a link's target or label, a template tag, a field or a slug.
    MachineText,
    /// It lies in a heading that a link points at.
    LinkedHeading,
    /// The markup around it would break, or would not show the new words.
    Markup,
    /// An earlier change has taken its place.
    Overlap,
}

pub struct Door<'a> {
    document: &'a Document,
    markup: Markup,
    anchors: Anchors,
    anchors_elsewhere: Option<&'a Anchors>,
}

impl<'a> Door<'a> {
    /// Reads the whole document, so make one only when there is something to change.
    pub fn of(document: &'a Document) -> Self {
        let source = document.rope().to_string();
        let mut anchors = Anchors::default();
        anchors.add_links_of(&source);
        Self { document, markup: Markup::of(&source, document.format()), anchors, anchors_elsewhere: None }
    }

    /// Also keeps the headings that other files point at.
    pub fn minding(self, anchors_elsewhere: &'a Anchors) -> Self {
        Self { anchors_elsewhere: Some(anchors_elsewhere), ..self }
    }

    /// The edits for each change, or why it has none. Those admitted are harmless when made together.
    /// A change is one or more rewordings in one block, which are made all or not at all.
    pub fn admit(&self, changes: &[&[Rewording]]) -> Vec<Result<Vec<Edit>, Refusal>> {
        let mut taken = Taken::default();
        let mut verdicts: Vec<_> = changes.iter().map(|change| self.screen(change, &mut taken)).collect();
        let mut candidates = Vec::new();
        for (index, (rewordings, verdict)) in changes.iter().zip(&verdicts).enumerate() {
            if let (false, Ok(edits)) = (rewordings.is_empty(), verdict) {
                candidates.push(Candidate { index, rewordings, edits });
            }
        }
        let section_of = |candidate: &Candidate<'_>| candidate.rewordings[0].block.origin;
        candidates.sort_by_key(section_of);
        let (mut harmful, mut untried) = (Vec::new(), &candidates[..]);
        while let Some(first) = untried.first() {
            let trial = Trial::new(self.document, &self.markup, section_of(first));
            let (within, rest) =
                untried.split_at(untried.partition_point(|own| section_of(own) < trial.end()));
            harmful.extend(trial.harmful(within));
            untried = rest;
        }
        for index in harmful {
            verdicts[index] = Err(Refusal::Markup);
        }
        verdicts
    }

    /// Makes the edits, with the checks that need no second parse.
    fn screen(&self, change: &[Rewording], taken: &mut Taken) -> Result<Vec<Edit>, Refusal> {
        let (mut edits, mut places) = (Vec::new(), Vec::new());
        for Rewording { block, prose, text } in change {
            let block = self.document.block(*block);
            let place = block.source_range(prose.clone());
            let guard = block.block.prose.guard(prose.clone());
            if guard == Guard::Machine
                || block.block.prose.role == Role::DateField
                || block.source_pieces(prose.clone()).any(|piece| self.markup.machine_text.touches(&piece))
                || block.text(prose.clone()).contains(OPAQUE)
                || block.is_in_slug(prose.clone())
            {
                return Err(Refusal::MachineText);
            }
            if crosses_a_marker(block.text(prose.clone())) || !allows(guard, block.text(prose.clone()), text)
            {
                return Err(Refusal::Markup);
            }
            if self.is_linked_heading(block) {
                return Err(Refusal::LinkedHeading);
            }
            if taken.overlaps(&place) {
                return Err(Refusal::Overlap);
            }
            edits.extend(rewrite(self.document, block, prose.clone(), text));
            places.push((place.start, place.end));
        }
        taken.0.extend(places);
        edits.sort_by_key(|edit| (edit.range.start, edit.range.end));
        Ok(edits)
    }

    fn is_linked_heading(&self, block: PlacedBlock<'_>) -> bool {
        let prose = &block.block.prose;
        let mut anchors = [&self.anchors].into_iter().chain(self.anchors_elsewhere);
        matches!(prose.role, Role::Heading(_))
            && !prose.has_own_anchor
            && anchors.any(|anchors| anchors.point_at(prose.text()))
    }
}

fn allows(guard: Guard, old: &str, new: &str) -> bool {
    match guard {
        Guard::Free | Guard::MayBeData => true,
        Guard::AsciiOnly => new.is_ascii(),
        Guard::WordsOnly => new.chars().all(|c| is_word_character(c) || " .,-/’".contains(c)),
        Guard::KeepsWidth => new.chars().count() == old.chars().count(),
        Guard::ReadOnly | Guard::Machine => false,
    }
}

/// What reads as prose to us may be markup in another dialect: a definition list's colon, or a cell's bar.
fn crosses_a_marker(words: &str) -> bool {
    let starts_with_marker =
        |line: &str| line.split_whitespace().next().is_some_and(|word| !word.contains(char::is_alphanumeric));
    words.contains('|') || words.lines().skip(1).any(starts_with_marker)
}

/// The end of each stretch of source that a change has claimed, by its start.
#[derive(Default)]
struct Taken(BTreeMap<usize, usize>);

impl Taken {
    fn overlaps(&self, range: &Range<usize>) -> bool {
        self.0.range(..range.end).next_back().is_some_and(|(_, &end)| end > range.start)
    }
}
