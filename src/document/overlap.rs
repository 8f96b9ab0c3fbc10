//! The one place that decides between a name and a time expression over the same words.

use std::ops::Range;

use crate::language::{Case, Habit, NameRole, Sense, Sentence, Unit};
use crate::names::{Name, NameType, Names};
use crate::time::{Named, Time, When};

/// Calibrated odds of this much that some words are a name outweigh the time model.
const LIKELY: f32 = 0.6;

pub fn overlap(a: &Range<usize>, b: &Range<usize>) -> bool {
    a.start < b.end && b.start < a.end
}

/// Leaves no token in both a name and a time expression.
pub fn settle(sentence: Sentence<'_>, times: &mut Vec<Time>, names: &mut Names) {
    let Names { found: names, candidates } = names;
    times.retain(|time| {
        !names.iter().any(|name| overlap(&name.tokens, &time.tokens) && name_wins(sentence, name, time))
    });
    names.retain_mut(|name| {
        times.iter().all(|time| !overlap(&name.tokens, &time.tokens) || cut(sentence, name, &time.tokens))
    });
    candidates.retain(|candidate| !times.iter().any(|time| overlap(&candidate.tokens, &time.tokens)));
}

fn name_wins(sentence: Sentence<'_>, name: &Name, time: &Time) -> bool {
    let has_digits = time.tokens.clone().any(|at| sentence.word(at).case == Case::Digits);
    // Its Roman numeral looks like a name: "el siglo XIII".
    let is_century = matches!(time.meaning.when(), Some(When::Era(Unit::Century, _)));
    if !time.explicit.is_empty()
        || (is_century && sentence.vocabulary.language.grammar.has(Habit::TrailingModifiers))
        || (has_digits && (time.tokens.start <= name.tokens.start || time.tokens.end >= name.tokens.end))
    {
        return false;
    }
    let capitals = || time.tokens.clone().filter(|&at| sentence.word(at).has_capital());
    // The time model has never met a person called April, so it is sure of the month regardless.
    let is_likely = name.is_calibrated && name.odds.iter().sum::<f32>() > LIKELY;
    let reaches_beyond = name.tokens.start < time.tokens.start || time.tokens.end < name.tokens.end;
    if reaches_beyond {
        let ends_with_weekday = name.tokens.start < time.tokens.start
            && sentence
                .vocabulary
                .language
                .phrases(sentence.key(name.tokens.end - 1))
                .iter()
                .any(|phrase| matches!(phrase.senses[0], Sense::Weekday(_)));
        if ends_with_weekday && name.name_type != NameType::Other {
            return false;
        }
        // April Smith and the Sunday Times, but not "told Reuters Friday night".
        return capitals().all(|at| name.tokens.contains(&at))
            && (is_likely || time.confidence < 0.9 || name.confidence > 0.6 || capitals().count() == 0);
    }
    let before = sentence.key(name.tokens.start.wrapping_sub(1));
    let has_title = sentence.vocabulary.language.name_role(before) == Some(NameRole::PersonTrigger)
        && sentence.word(name.tokens.start - 1).has_capital();
    let is_holiday = matches!(time.meaning.when(), Some(When::Named(Named::Holiday(_), _)));
    has_title
        || (name.name_type == NameType::Person
            && !is_holiday
            && name.tokens == time.tokens
            && (is_likely || name.confidence > time.confidence))
}

/// Shrinks `name` to its longer side of `taken`, and says whether a name is left.
fn cut(sentence: Sentence<'_>, name: &mut Name, taken: &Range<usize>) -> bool {
    let (before, after) = (name.tokens.start..taken.start, taken.end..name.tokens.end);
    let side = if before.len() >= after.len() { before } else { after };
    let capitals = || side.clone().filter(|&at| sentence.word(at).has_capital());
    let Some((first, last)) = capitals().next().zip(capitals().next_back()) else {
        return false;
    };
    name.constituents = name.constituents[first - name.tokens.start..=last - name.tokens.start].to_vec();
    name.tokens = first..last + 1;
    true
}
