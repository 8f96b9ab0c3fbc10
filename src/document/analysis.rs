//! The whole document's spans in order, with what only the whole document can tell.

use super::dating::{self, Dating};
use super::{Context, Document, Mention, PlacedBlock, Section, Span, date_order};
use crate::language::{Habit, Language};
use crate::text::Role;
use crate::time::{Anchors, DateOrder};

#[derive(Debug)]
pub struct Analysis<'a> {
    pub document: &'a Document,
    /// The document's, or the default if Dateline lacks that one, and then there are no mentions.
    pub language: Language,
    pub mentions: Vec<Mention<'a>>,
    pub dating: Dating,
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
            let spans = document.spans(block);
            mentions
                .extend(spans.map(|(span, kind, confidence)| Mention::new(block, span, kind, confidence)));
        }
        let language = document.language().unwrap_or_default();
        let usual = language.grammar().has(Habit::DayFirst).then_some(DateOrder::DayFirst);
        let date_order = context.date_order.or_else(|| date_order::evident(&mentions)).or(usual);
        let is_order_stated = date_order.is_some() && date_order == context.date_order.or(usual);
        let order = date_order.unwrap_or_else(|| date_order::likely(&mentions));
        let dating = dating::date(document, &mut mentions, context, order);
        mentions.retain(|mention| mention.confidence >= context.min_confidence);
        Self { document, language, mentions, dating, date_order, is_order_stated, likely_order: order }
    }

    /// The same document, with only the dates among its metadata, each read by itself. `None` if there are none.
    pub fn of_date_fields(&self) -> Option<Self> {
        let blocks = self.document.sections().iter().flat_map(Section::all_blocks);
        let fields = blocks.filter(|block| block.block.prose.role == Role::DateField);
        let anchors = Anchors::at(None, self.likely_order);
        let mention = |block: PlacedBlock<'a>, span: &'a Span| Mention {
            resolved: span.time().map(|time| Box::new((anchors.resolve(&time.meaning), None))),
            ..Mention::new(block, span, span.kind(), span.confidence)
        };
        let mentions: Vec<Mention<'a>> =
            fields.flat_map(|block| block.block.spans.iter().map(move |span| mention(block, span))).collect();
        (!mentions.is_empty()).then_some(Self { mentions, ..*self })
    }

    /// The mention at a source offset, or else one that ends there.
    pub fn mention_at(&self, offset: usize) -> Option<&Mention<'a>> {
        let after = self.mentions.partition_point(|mention| mention.range.start <= offset);
        self.mentions[..after].last().filter(|mention| offset <= mention.range.end)
    }
}
