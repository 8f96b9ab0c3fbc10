//! Whether a date can be written another way, and whether that is sure to say the same.

use jiff::civil::Date;

use super::Safety;
use super::date_style::{DateStyle, Layout};
use super::draft::{Dated, Draft};
use crate::language::{Habit, Sense, WordList};
use crate::text::{Guard, Role};
use crate::time::DateBody;

/// How safe it is to write `date`, which `dated` stands for, in `style`.
pub fn safety(draft: &Draft<'_>, dated: Dated<'_>, date: Date, style: &DateStyle) -> Safety {
    let is_safe = reads_one_way(draft, dated, date)
        && will_read_one_way(draft, date, style)
        && is_in_the_writers_own_sentence(dated)
        && !may_be_a_label(draft, dated);
    if is_safe { Safety::Safe } else { Safety::Suggestion }
}

/// Neither its century nor the order of its day and month is a guess.
fn reads_one_way(draft: &Draft<'_>, Dated { mention, written, .. }: Dated<'_>, date: Date) -> bool {
    let has_century = mention.block.text(written.body.range.clone()).contains(&format!("{:04}", date.year()));
    let has_order = match written.body.value {
        DateBody::Numeric(numeric) => {
            numeric.evident_order().is_some() || date.day() == date.month() || draft.analysis.is_order_stated
        }
        DateBody::Spelled { .. } => true,
    };
    has_century && has_order
}

fn will_read_one_way(draft: &Draft<'_>, date: Date, style: &DateStyle) -> bool {
    let has_stated_order = draft.analysis.is_order_stated && draft.analysis.date_order == Some(style.order);
    style.layout != Layout::Numeric || date.day() > 12 || date.day() == date.month() || has_stated_order
}

/// A quotation is someone else's, and a heading or a title makes an address that pages anywhere may link to.
fn is_in_the_writers_own_sentence(dated: Dated<'_>) -> bool {
    let prose = &dated.mention.block.block.prose;
    !prose.is_in_block_quote
        && (prose.has_own_anchor || !matches!(prose.role, Role::Heading(_) | Role::Field))
        && prose.guard(dated.mention.span.range.clone()) == Guard::Free
}

/// A version, a file's name or a field's value has to be spelt as it is, though it looks like a date.
fn may_be_a_label(draft: &Draft<'_>, Dated { mention, written, .. }: Dated<'_>) -> bool {
    let (text, range) = (mention.block.block.prose.text(), &written.body.range);
    let (before, after) = (&text[..range.start], &text[range.end..]);
    let is_dotted = matches!(written.body.value, DateBody::Numeric(date) if date.separator == '.');
    let is_enclosed = before.ends_with(['[', '\'', '<']) && after.starts_with([']', '\'', '>']);
    // The article may be a noun's: "the 1 July 2024 meeting".
    let mut first_words = before
        .split_whitespace()
        .next_back()
        .into_iter()
        .chain(text[range.clone()].split_whitespace().next());
    let has_article = draft.language.grammar.has(Habit::AttributiveDates)
        && first_words.any(|word| draft.language.lists(WordList::Article, &word.to_lowercase()));
    let follows_code_word = text[mention.span.sentence.start..range.start]
        .split(|c: char| !c.is_alphanumeric())
        .filter(|word| !word.is_empty())
        .rev()
        .take(CODE_WORD_REACH)
        .any(|word| has_sense(draft, word, |sense| sense == Sense::Code));
    is_dotted
        || is_enclosed
        || has_article
        || follows_code_word
        || is_field_value(before, after)
        || draft.sentence_has(mention, WordList::AboutNotation)
}

/// How far back a word such as "version" counts. "The version that we pin is 2022-11-28" has four words between.
const CODE_WORD_REACH: usize = 5;

/// Alone after a key, as in `Date: 2024-07-01`, which many site generators read.
fn is_field_value(before: &str, after: &str) -> bool {
    let key = before.rsplit('\n').next().unwrap_or("").trim_end();
    key.ends_with([':', '='])
        && after.split('\n').next().is_some_and(|rest| !rest.contains(char::is_alphabetic))
}

/// Whether a shorter date before it borrows its month or year, as in *3–5 May 2024*.
pub fn completes_a_shorter_date(draft: &Draft<'_>, dated: Dated<'_>) -> bool {
    let (block, sentence) = (dated.mention.block, &dated.mention.span.sentence);
    let before = block.text(sentence.start..dated.written.body.range.start);
    let joins = |sense: Sense| {
        matches!(sense, Sense::To | Sense::And | Sense::Or | Sense::Before | Sense::DayArticle)
    };
    let mut words = before.split(|c: char| c.is_whitespace() || ",&/-–—'’".contains(c)).rev();
    let Some(last) = words.find(|word| !word.is_empty() && !has_sense(draft, word, joins)) else {
        return false;
    };
    let digits = last.bytes().take_while(u8::is_ascii_digit).count();
    let is_day = (1..=2).contains(&digits) && !last[digits..].contains(char::is_numeric);
    let is_month = has_sense(draft, last.trim_end_matches('.'), |sense| matches!(sense, Sense::Month(_)));
    // The day of 2024-05-03 ends a whole date.
    let ends_whole_date = before.rfind(last).is_some_and(|at| {
        let earlier = draft.dates[..draft.dates.partition_point(|other| other.index <= dated.index)].iter();
        earlier.rev().take_while(|other| other.mention.shares_block_with(dated.mention)).take(2).any(
            |other| {
                other.written.body.range.end == sentence.start + at + last.len()
                    && other.written.when().is_absolute()
            },
        )
    });
    (is_day || is_month) && !ends_whole_date
}

fn has_sense(draft: &Draft<'_>, word: &str, is_wanted: impl Fn(Sense) -> bool) -> bool {
    draft.language.senses(&word.to_lowercase()).iter().any(|&sense| is_wanted(sense))
}
