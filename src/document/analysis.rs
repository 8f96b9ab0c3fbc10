//! The whole document's spans in order, with what only the whole document can tell.

use std::ops::Range;

use jiff::civil::Date;

use super::{Document, Kind, PlacedBlock, Reference, Span, anchoring, date_order};
use crate::language::{Habit, Language};
use crate::time::{DateOrder, Resolved, Time};

/// What the caller knows about a document that its text does not say.
#[derive(Clone, Copy, Debug)]
pub struct Context<'a> {
    /// Outranks every date that the document states.
    pub reference_date: Option<Date>,
    pub file_name: Option<&'a str>,
    /// Serves when the document states no date.
    pub default_date: Option<Date>,
    pub today: Date,
    pub date_order: Option<DateOrder>,
    /// Spans that are less sure than this are left out.
    pub min_confidence: f32,
}

impl Context<'_> {
    pub fn today() -> Self {
        Self {
            reference_date: None,
            file_name: None,
            default_date: None,
            today: jiff::ZonedDateTime::now().date(),
            date_order: None,
            min_confidence: 0.0,
        }
    }
}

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
    /// For a time expression, its value and the reference date in force.
    pub resolved: Option<Box<(Resolved, Reference)>>,
}

impl<'a> Mention<'a> {
    /// The span as a reader sees it: no markup, and on one line.
    pub fn words(&self) -> String {
        self.block.words(self.span.range.clone())
    }

    /// What a time expression means, or why that is not known.
    pub fn meaning_in_words(&self) -> Option<String> {
        let (time, resolved, _) = self.time()?;
        Some(match &resolved.value {
            Ok(value) => value.in_words(time.meaning.modifier()),
            Err(reason) => format!("not resolved: {reason}"),
        })
    }

    pub fn shares_block_with(&self, other: &Self) -> bool {
        std::ptr::eq(self.block.block, other.block.block)
    }

    pub fn time(&self) -> Option<(&'a Time, &Resolved, Reference)> {
        let (resolved, reference) = self.resolved.as_deref()?;
        Some((self.span.time()?, resolved, *reference))
    }
}

#[derive(Debug)]
pub struct Analysis<'a> {
    pub document: &'a Document,
    /// The document's, or the default if Dateline lacks that one, and then there are no mentions.
    pub language: Language,
    pub mentions: Vec<Mention<'a>>,
    pub reference: Reference,
    /// The order of day and month, if the settings, the document's own dates or its language settle it.
    pub date_order: Option<DateOrder>,
    /// Whether that order comes from the settings or the language, and is no inference.
    pub is_order_stated: bool,
    /// That order, or else the best guess.
    pub likely_order: DateOrder,
}

impl<'a> Analysis<'a> {
    /// Costs time in the number of spans, and tags nothing.
    pub fn new(document: &'a Document, context: &Context<'_>) -> Self {
        let mut mentions: Vec<Mention<'a>> = Vec::new();
        for block in document.blocks() {
            mentions.extend(document.spans(block).map(|(span, kind, confidence)| Mention {
                block,
                span,
                kind,
                confidence,
                range: block.source_range(span.range.clone()),
                resolved: None,
            }));
        }
        let language = document.language().unwrap_or_default();
        let usual = language.grammar().has(Habit::DayFirst).then_some(DateOrder::DayFirst);
        let date_order = context.date_order.or_else(|| date_order::evident(&mentions)).or(usual);
        let is_order_stated = date_order.is_some() && date_order == context.date_order.or(usual);
        let order = date_order.unwrap_or_else(|| date_order::likely(&mentions));
        let reference = Reference::of(document, context, order);
        anchoring::resolve(document, &mut mentions, reference, order);
        mentions.retain(|mention| mention.confidence >= context.min_confidence);
        Self { document, language, mentions, reference, date_order, is_order_stated, likely_order: order }
    }

    /// The mention at a source offset, or else one that ends there.
    pub fn mention_at(&self, offset: usize) -> Option<&Mention<'a>> {
        let after = self.mentions.partition_point(|mention| mention.range.start <= offset);
        self.mentions[..after].last().filter(|mention| offset <= mention.range.end)
    }
}
