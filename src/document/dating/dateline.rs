//! Finds the line at the top of a draft that gives its date.

use crate::document::{Document, PlacedBlock, Span};
use crate::language::{Unit, WordList, Words};
use crate::text::Role;
use crate::time::{Anchors, DateOrder, Period};

/// A bare date is among this many opening blocks: after a title and a byline, say.
const OPENING_BLOCKS: usize = 4;
/// One that is labelled `Date:` may come further down a list of such fields.
const OPENING_FIELDS: usize = 12;
/// It is among this many spans of its block, which may be a whole book on one line.
const OPENING_SPANS: usize = 40;

/// A full date on a line that is no sentence: "11 March 2026", "LONDON, March 11, 2026 (AP) — …", "Date: March 2026".
pub fn dateline(document: &Document, words: &Words, order: DateOrder) -> Option<Period> {
    for (index, block) in document.body().take(OPENING_FIELDS).enumerate() {
        let prose = &block.block.prose;
        // A dated heading below the title anchors its own section only, and a quotation's date is not the draft's.
        let is_elsewhere =
            matches!(prose.role, Role::Cell { .. } | Role::Heading(2..)) || prose.is_in_block_quote;
        // Further down, a labelled date under a heading is that section's.
        if index >= OPENING_BLOCKS && matches!(prose.role, Role::Heading(_)) {
            break;
        }
        for span in block.block.spans.iter().take(OPENING_SPANS).filter(|_| !is_elsewhere) {
            let Some((period, label)) = date_on_its_line(block, span, order) else { continue };
            let is_labelled = has_date_label(label, words);
            let is_bare = !label.contains(':') && !label.trim_end().ends_with(char::is_alphabetic);
            let is_dateline = is_bare && index < OPENING_BLOCKS && period.grain == Unit::Day;
            if (is_labelled && period.grain <= Unit::Year) || (is_dateline && is_only_a_label(label, 5)) {
                return Some(Period { time: None, ..period });
            }
        }
    }
    None
}

/// The date of `span` if little follows it on its line, and what stands before it there.
fn date_on_its_line<'a>(block: PlacedBlock<'a>, span: &Span, order: DateOrder) -> Option<(Period, &'a str)> {
    let time = span.time().filter(|time| time.meaning.when().is_some_and(|when| when.is_absolute()))?;
    let prose = block.block.prose.text();
    let before = prose[..span.range.start].rsplit('\n').next()?;
    let after = prose[span.range.end..].split(['\n', '—', '–', '(']).next()?.split(" -").next()?;
    let period = Anchors::at(None, order).resolve(&time.meaning).period()?;
    is_only_a_label(after, 2).then_some((period, before))
}

/// Whether `text` has at most so many words, and is no part of a sentence.
fn is_only_a_label(text: &str, most_words: usize) -> bool {
    text.split_whitespace().nth(most_words).is_none()
        && !text.split_whitespace().any(|word| word.len() > 2 && word.starts_with(char::is_lowercase))
}

/// "Date:", "Last updated:", "Posted on".
fn has_date_label(before: &str, words: &Words) -> bool {
    match before.split_once(':') {
        Some((field, rest)) => is_date_label(field, words) && is_only_a_label(rest, 4),
        None => {
            let first = before.split_whitespace().next().unwrap_or("");
            is_date_label(before, words) || (is_date_label(first, words) && is_only_a_label(before, 5))
        }
    }
}

fn is_date_label(text: &str, words: &Words) -> bool {
    words.lists(WordList::DatelineLabel, &text.trim().trim_end_matches(':').to_lowercase())
}
