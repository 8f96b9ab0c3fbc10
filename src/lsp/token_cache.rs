//! Semantic tokens, cached by section so that a keystroke costs little more in a book than on a page.

use std::ops::Range;

use tower_lsp_server::ls_types::{SemanticToken, SemanticTokensLegend};

use super::positions::Encoding;
use crate::document::{Document, Kind, PlacedBlock, Section, Span};
use crate::language::Constituent;
use crate::project::Settings;

/// In the order of [`Constituent`]'s variants.
const MODIFIERS: [&str; 6] =
    ["timeToken", "timeModifier", "numeral", "uncommon", "genericModifier", "trigger"];

pub fn legend() -> SemanticTokensLegend {
    SemanticTokensLegend {
        token_types: Kind::ALL.map(|kind| kind.word().into()).to_vec(),
        token_modifiers: MODIFIERS.map(Into::into).to_vec(),
    }
}

#[derive(Default)]
pub struct TokenCache {
    sections: Vec<SectionTokens>,
    /// The last full answer, and its result id.
    pub sent: (u64, Vec<SemanticToken>),
}

struct SectionTokens {
    id: u64,
    revision: u64,
    /// Where each shown span starts in its block, and its kind: all that another edit can change.
    shown: Vec<(usize, Kind)>,
    /// The first token counts from the section's start.
    tokens: Vec<SemanticToken>,
    /// Line breaks between the last token, or the start, and the next section.
    lines_after: u32,
}

impl TokenCache {
    pub fn forget_sections(&mut self) {
        self.sections.clear();
    }

    /// All of a document's tokens. Only the sections that have changed are encoded again.
    pub fn current(
        &mut self,
        document: &Document,
        settings: &Settings,
        encoding: Encoding,
    ) -> Vec<SemanticToken> {
        let cached = &mut self.sections;
        let sections = document.sections();
        let (head, tail) = common_ends(cached, sections, |cached, section| cached.id == section.id);
        cached.splice(
            head..cached.len() - tail,
            (head..sections.len() - tail).map(|index| encode(document, index, settings, encoding)),
        );
        let mut all = Vec::with_capacity(self.sent.1.len() + 16);
        let mut lines_since_token = 0;
        for (index, (cached, section)) in cached.iter_mut().zip(sections).enumerate() {
            if cached.revision != section.revision {
                cached.revision = section.revision;
                if !shown(document, section, settings)
                    .map(|(_, span, kind)| (span.range.start, kind))
                    .eq(cached.shown.iter().copied())
                {
                    *cached = encode(document, index, settings, encoding);
                }
            }
            if let [first, rest @ ..] = &cached.tokens[..] {
                all.push(SemanticToken {
                    delta_line: first.delta_line + std::mem::take(&mut lines_since_token),
                    ..*first
                });
                all.extend_from_slice(rest);
            }
            lines_since_token += cached.lines_after;
        }
        all
    }
}

fn shown<'a>(
    document: &'a Document,
    section: &'a Section,
    settings: &'a Settings,
) -> impl Iterator<Item = (PlacedBlock<'a>, &'a Span, Kind)> {
    let spans = section.blocks().flat_map(move |block| {
        document.spans(block).map(move |(span, kind, confidence)| (block, span, kind, confidence))
    });
    spans.filter_map(move |(block, span, kind, confidence)| {
        let is_shown =
            settings.highlights(span, kind) && confidence >= settings.min_confidence.unwrap_or(0.0);
        is_shown.then_some((block, span, kind))
    })
}

fn encode(document: &Document, index: usize, settings: &Settings, encoding: Encoding) -> SectionTokens {
    let section = &document.sections()[index];
    // The first section also takes in the byte-order mark before it.
    let start = if index == 0 { 0 } else { section.start };
    let end = document.sections().get(index + 1).map_or(document.rope().len_bytes(), |next| next.start);
    let text = document.text(start..end);
    let mut stretches: Vec<(Range<usize>, Kind, Constituent)> = Vec::new();
    for (block, span, kind) in shown(document, section, settings) {
        let first = stretches.len();
        for (word, constituent) in &span.words {
            for piece in block.source_pieces(word.clone()).map(|piece| piece.start - start..piece.end - start)
            {
                match stretches[first..].last_mut() {
                    Some((last, _, own))
                        if own == constituent
                            && text[last.end..piece.start]
                                .chars()
                                .all(|c| c.is_whitespace() && c != '\n' && c != '\r') =>
                    {
                        last.end = piece.end
                    }
                    _ => stretches.push((piece, kind, *constituent)),
                }
            }
        }
    }
    let mut previous = 0;
    let token = |(range, kind, constituent): (Range<usize>, Kind, Constituent)| {
        let between = &text[std::mem::replace(&mut previous, range.start)..range.start];
        SemanticToken {
            delta_line: line_breaks(between),
            delta_start: encoding.len(between.rsplit(['\n', '\r']).next().unwrap_or(between)),
            // A line may end within an encoded letter, and a token may not.
            length: encoding.len(text[range].split(['\n', '\r']).next().unwrap_or("")),
            token_type: Kind::ALL.iter().position(|&own| own == kind).unwrap_or(0) as u32,
            token_modifiers_bitset: 1 << constituent as u32,
        }
    };
    let tokens = stretches.into_iter().map(token).collect();
    let shown = shown(document, section, settings).map(|(_, span, kind)| (span.range.start, kind)).collect();
    SectionTokens {
        id: section.id,
        revision: section.revision,
        shown,
        tokens,
        lines_after: line_breaks(&text[previous..]),
    }
}

fn line_breaks(text: &str) -> u32 {
    let count = |wanted: u8| text.bytes().filter(|&byte| byte == wanted).count();
    let returns = count(b'\r');
    (count(b'\n') + if returns == 0 { 0 } else { returns - text.matches("\r\n").count() }) as u32
}

/// The lengths of the longest common start of two lists, and of the longest common end after it.
pub fn common_ends<A, B>(a: &[A], b: &[B], same: impl Fn(&A, &B) -> bool) -> (usize, usize) {
    let head = a.iter().zip(b).take_while(|(a, b)| same(a, b)).count();
    (head, a[head..].iter().rev().zip(b[head..].iter().rev()).take_while(|(a, b)| same(a, b)).count())
}
