//! Mends the words beside a new name: *James'* to *Tom's*, *y Marta* to *e Inés*.

use std::ops::Range;

use crate::document::PlacedBlock;
use crate::edit::Rewording;
use crate::language::{Habit, Language};

/// The rewordings that put `new` in the place of the name at `range`.
pub fn rewordings(
    language: Language,
    block: PlacedBlock<'_>,
    range: Range<usize>,
    new: &str,
) -> Vec<Rewording> {
    let text = block.block.prose.text();
    let mut rewordings = Vec::new();
    let before = text[..range.start].trim_end();
    let word = before.rsplit(char::is_whitespace).next().unwrap_or("");
    let people = language.people();
    let sounds_differ = people.before(word, new) != people.before(word, &text[range.clone()]);
    // The writer's "ed Anna" is right, though our list would not have asked for it.
    let is_euphonic =
        people.before(word, "b") != Some(word) && !new.starts_with(['A', 'E', 'I', 'O', 'U', 'H']);
    if let Some(form) =
        people.before(word, new).filter(|&form| form != word && (sounds_differ || is_euphonic))
    {
        rewordings.push(Rewording::new(block, before.len() - word.len()..before.len(), form));
    }
    rewordings.push(Rewording::new(block, range.clone(), new));
    let ends_in_s = |name: &str| name.ends_with(['s', 'S', 'x', 'z']);
    if language.grammar().has(Habit::PossessiveS)
        && ends_in_s(&text[range.clone()])
        && !new.ends_with(['s', 'S'])
        && let Some(mark) = bare_apostrophe(text, range.end)
    {
        let ending = if new.contains(char::is_lowercase) { 's' } else { 'S' };
        rewordings.push(Rewording::new(
            block,
            range.end..range.end + mark.len_utf8(),
            format!("{mark}{ending}"),
        ));
    }
    rewordings
}

/// The apostrophe at `at`, unless it has its *s*, or closes a quotation.
fn bare_apostrophe(text: &str, at: usize) -> Option<char> {
    let mark = text[at..].chars().next().filter(|c| matches!(c, '\'' | '’'))?;
    let is_open = quote_marks(text).take_while(|&(own, _)| own < at).last().is_some_and(|(_, opens)| opens);
    // In "‘It is James’ hat,’ she said", another mark does the closing.
    let is_closed_later = quote_marks(text).find(|&(own, _)| own > at).is_some_and(|(_, opens)| !opens);
    let has_its_s = text[at + mark.len_utf8()..].starts_with(char::is_alphabetic);
    (!has_its_s && (!is_open || is_closed_later)).then_some(mark)
}

/// The single quotation marks at the edges of words, each with whether it opens.
fn quote_marks(text: &str) -> impl Iterator<Item = (usize, bool)> {
    text.match_indices(['\'', '‘', '’']).filter_map(|(at, mark)| {
        let is_before_word = text[at + mark.len()..].starts_with(char::is_alphanumeric);
        let is_after_word = text[..at].ends_with(char::is_alphanumeric);
        (!(is_before_word && is_after_word)).then_some((at, is_before_word))
    })
}
