//! Mends where a person's name starts, by what is known of given names.

use super::features::NetworkFeatures;
use crate::language::Case;
use crate::names::{Label, NameType};

/// Takes a sentence's ordinary first word off the given name after it: *Till* Anna came.
pub fn drop_opening_word(features: &NetworkFeatures<'_>, path: &mut [Option<Label>]) {
    let first = features.first_word;
    if path.get(first..first + 2).is_some_and(|pair| pair.iter().copied().all(is_person))
        && features.facts.entry(features.sentence.id(first)).is_seldom_capitalised()
        && !features.is_common_given_name(first)
        && features.is_common_given_name(first + 1)
    {
        path[first] = None;
    }
}

fn is_person(label: Option<Label>) -> bool {
    label.is_some_and(|own| own.name_type == Some(NameType::Person))
}

/// Starts a second person at a given name between two surnames: Ada Reed *Tom* Hale.
pub fn part_neighbours(features: &NetworkFeatures<'_>, path: &mut [Option<Label>]) {
    let (sentence, is_given) = (features.sentence, |at: usize| features.is_given_name(at));
    let carries_on = |label: Option<Label>| is_person(label) && label.is_some_and(|own| !own.starts_anew);
    // Not an initial, nor a part of "Reed-Hale".
    let is_word = |at: usize| sentence.word(at).case == Case::Capitalised && !sentence.key(at).ends_with('.');
    for at in 2..path.len().saturating_sub(1) {
        let is_one_person = is_person(path[at - 2]) && path[at - 1..=at + 1].iter().copied().all(carries_on);
        if is_one_person && is_given(at) && !is_given(at - 1) && (at - 1..=at + 1).all(is_word) {
            path[at] = path[at].map(|label| Label { starts_anew: true, ..label });
        }
    }
}
