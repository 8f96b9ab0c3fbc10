//! One span, as the whole document shows it.

use std::ops::Range;

use super::{Kind, PlacedBlock, Reference, Span};
use crate::time::{Certainty, Period, Resolved, Time};

/// A span in its place in the document.
#[derive(Clone, Debug)]
pub struct Mention<'a> {
    pub block: PlacedBlock<'a>,
    pub span: &'a Span,
    /// The kind and the confidence, in the light of the whole document.
    pub kind: Kind,
    pub confidence: f32,
    /// In the source.
    pub range: Range<usize>,
    /// For a time expression, its value and the reference date in force, if there is one.
    pub resolved: Option<Box<(Resolved, Option<Reference>)>>,
}

impl<'a> Mention<'a> {
    /// With no value yet.
    pub(super) fn new(block: PlacedBlock<'a>, span: &'a Span, kind: Kind, confidence: f32) -> Self {
        Self { block, span, kind, confidence, range: block.source_range(span.range.clone()), resolved: None }
    }

    /// The span as a reader sees it: no markup, and on one line.
    pub fn words(&self) -> String {
        self.block.words(self.span.range.clone())
    }

    /// What a time expression means, or why that is not known.
    pub fn meaning_in_words(&self) -> Option<String> {
        let (time, resolved, _) = self.time()?;
        Some(match &resolved.value {
            Ok(value) => value.in_words(time.meaning.modifier()) + resolved.certainty.mark(),
            Err(reason) => format!("not resolved: {reason}"),
        })
    }

    pub fn shares_block_with(&self, other: &Self) -> bool {
        std::ptr::eq(self.block.block, other.block.block)
    }

    pub fn time(&self) -> Option<(&'a Time, &Resolved, Option<Reference>)> {
        let (resolved, reference) = self.resolved.as_deref()?;
        Some((self.span.time()?, resolved, *reference))
    }

    /// A time and its place on the calendar, unless that is assumed. Review rules read values only through this.
    pub fn known_time(&self) -> Option<(&'a Time, Period, &Resolved)> {
        let (time, resolved, _) = self.time()?;
        Some((time, resolved.period().filter(|_| resolved.certainty != Certainty::Assumed)?, resolved))
    }
}
