//! The few labels that grammar settles, whatever the network thinks.

use std::ops::Range;

use super::features::NetworkFeatures;
use crate::language::{Case, Sense, Sentence, Tense, Unit, WordList};
use crate::names::NameType;
use crate::names::capitals::opens;

/// Tokens that are one name of this type, or no name.
pub type Settled = (Range<usize>, Option<NameType>);

/// What the word at `at` settles.
pub fn settled(features: &NetworkFeatures<'_>, at: usize) -> Option<Settled> {
    let NetworkFeatures { sentence, facts, .. } = *features;
    let is_listed =
        |list: WordList| sentence.vocabulary.language.lists(list, sentence.key(at).trim_end_matches('.'));
    if is_plainly_a_time(sentence, at) {
        return Some((at..at + 1, None));
    }
    if is_listed(WordList::Modal) && opens(sentence, at, sentence.first_word()) {
        let is_verb = opens_a_question(sentence, at);
        return (is_verb || is_no_verb(sentence, at))
            .then(|| (at..at + 1, (!is_verb).then_some(NameType::Person)));
    }
    if is_month_before_a_surname(features, at) {
        return Some((at..at + 2, Some(NameType::Person)));
    }
    // Not "Reed and Hale co-wrote it".
    let is_legal_form =
        is_listed(WordList::LegalForm) && sentence.word(at).has_capital() && sentence.key(at + 1) != "-";
    let start = is_legal_form.then(|| first_partner(sentence, at))??;
    let entry = |at: usize| facts.entry(sentence.id(at));
    // Not "Spain and Acme Ltd", nor "Musk and Tesla Inc".
    let are_partners = !entry(start).is_seldom_capitalised()
        && entry(start).usual_type().is_none_or(|own| own == NameType::Person)
        && (start + 2..at).all(|second| entry(second).usual_type() != Some(NameType::Organisation));
    are_partners.then_some((start..at + 1, Some(NameType::Organisation)))
}

/// What a word means by itself, if it is a time word.
fn sense(sentence: Sentence<'_>, at: usize) -> Option<Sense> {
    let phrases = sentence.vocabulary.language.phrases(sentence.key(at));
    phrases.iter().find(|phrase| phrase.rest.is_empty()).map(|own| own.senses[0])
}

/// She wrote to *April Smith*. But not "By April Smith had left", nor "It says that in April Smith and Hale met".
fn is_month_before_a_surname(features: &NetworkFeatures<'_>, at: usize) -> bool {
    let (sentence, language) = (features.sentence, features.sentence.vocabulary.language);
    let is_word = |at: usize| at < sentence.len() && sentence.word(at).case == Case::Capitalised;
    let leads_to_a_date = |at: usize| {
        [WordList::Preposition, WordList::LooksBack, WordList::Until]
            .iter()
            .any(|&list| language.lists(list, sentence.key(at)))
            || sentence.word(at).case != Case::Lower
            || sense(sentence, at).is_some_and(|own| !matches!(own, Sense::To | Sense::From | Sense::And))
    };
    features.is_given_name(at)
        && at > features.first_word
        && matches!(sense(sentence, at), Some(Sense::Month(_)))
        && [at, at + 1, at + 2].map(is_word) == [true, true, false]
        && !leads_to_a_date(at - 1)
        && features.facts.entry(sentence.id(at + 1)).usual_type() == Some(NameType::Person)
        && language.tense(sentence.key(at + 2)).is_none()
}

/// *Yesterday* saw a storm, and *April* was a wet month, though each stands where a person might.
fn is_plainly_a_time(sentence: Sentence<'_>, at: usize) -> bool {
    /// How far after its name *month* may come.
    const REACH: usize = 6;
    let language = sentence.vocabulary.language;
    let is_alone = || at + 1 < sentence.len() && sentence.word(at + 1).case == Case::Lower;
    match (at == sentence.first_word() && is_alone()).then(|| sense(sentence, at)).flatten() {
        Some(Sense::Day(_) | Sense::Tonight | Sense::PartOfDay(..)) => true,
        Some(Sense::Month(_)) => (at + 1..sentence.len().min(at + 1 + REACH))
            .skip_while(|&at| !language.lists(WordList::Copula, sentence.key(at)))
            .any(|at| matches!(sense(sentence, at), Some(Sense::Unit(Unit::Month)))),
        _ => false,
    }
}

/// *Will* Peter sign? But not "Will Smith is here?", nor "Will Smith, is that you?"
fn opens_a_question(sentence: Sentence<'_>, at: usize) -> bool {
    let language = sentence.vocabulary.language;
    let is_subject =
        |at: &usize| sentence.word(*at).has_capital() || language.lists(WordList::And, sentence.key(*at));
    let is_bare_verb = |verb: usize| {
        let key = sentence.key(verb);
        verb > at + 1
            && sentence.word(verb).case == Case::Lower
            && language.tense(key).is_none()
            && ![WordList::Minor, WordList::Possessive].iter().any(|&list| language.lists(list, key))
    };
    (at + 1..sentence.len()).find(|at| !is_subject(at)).is_some_and(is_bare_verb)
        && (at..sentence.len()).map(|at| sentence.key(at)).find(|key| matches!(*key, "?" | "!" | "." | "\""))
            == Some("?")
}

/// *Will* laughed. *May* is left to the network, since it could be the month.
fn is_no_verb(sentence: Sentence<'_>, at: usize) -> bool {
    let (language, next) = (sentence.vocabulary.language, sentence.key(at + 1));
    !language.lists(WordList::Homograph, sentence.key(at))
        && (next == ","
            || language.lists(WordList::Possessive, next)
            || language.tense(next) == Some(Tense::Past))
}

/// Where *Reed and Hale LLP* or *Reed & Co* starts, given its last word.
fn first_partner(sentence: Sentence<'_>, last: usize) -> Option<usize> {
    let is_word = |at: usize| {
        at < sentence.len() && sentence.word(at).case == Case::Capitalised && !sentence.word(at).is_opener
    };
    let is_link = |at: usize| sentence.vocabulary.language.lists(WordList::And, sentence.key(at));
    let (one_back, two_back) = (last.wrapping_sub(1), last.wrapping_sub(2));
    let link = if is_word(one_back) { two_back } else { one_back };
    let start = link.checked_sub(1).filter(|&start| is_link(link) && is_word(start))?;
    // A full name before a second name is a person beside a firm: "Ada Reed and Acme Ltd".
    (link == one_back || !is_word(start.wrapping_sub(1))).then_some(start)
}
