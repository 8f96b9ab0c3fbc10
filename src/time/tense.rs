//! Guesses which way a clause looks, from the verbs near a time expression.

use std::ops::Range;

use crate::language::{Sentence, Tense, Unit};

/// How far before a verb its auxiliary may stand: *will* not have been *finished*.
const AUXILIARY_REACH: usize = 3;

/// The tense of the nearest verb before `span`, or else after it.
/// `cycle` is how often the date comes round, if it has to be placed.
pub fn around(sentence: Sentence<'_>, span: Range<usize>, cycle: Option<Unit>) -> Option<Tense> {
    let language = sentence.vocabulary.language;
    let preposition = sentence.key(span.start.wrapping_sub(1));
    if language.lists("looks-back", preposition) {
        return Some(Tense::Past);
    }
    let tense = |at: usize| {
        let is_name = at > sentence.first_word() && sentence.word(at).has_capital();
        sentence.word(at).tense.filter(|_| !is_name)
    };
    let before = (0..span.start).rev().find(|&at| tense(at).is_some());
    let after = (span.end..sentence.len()).find(|&at| tense(at).is_some());
    // In "she said the 3 May vote will stand", the verb that counts comes after.
    let only_reports = |verb: usize| {
        language.lists("reporting", sentence.key(verb))
            && verb + 2 < span.start
            && !language.lists("preposition", preposition)
    };
    let verb = before.filter(|&verb| !only_reports(verb) || after.is_none()).or(after)?;
    let auxiliaries = || (verb.saturating_sub(AUXILIARY_REACH)..verb).filter_map(tense);
    match tense(verb)? {
        _ if verb >= 2
            && language.lists("infinitive", sentence.key(verb - 2))
            && language.lists("to-be", sentence.key(verb - 1)) =>
        {
            Some(Tense::Future)
        }
        _ if auxiliaries().any(|auxiliary| auxiliary == Tense::Future)
            && !language.lists("reporting", sentence.key(verb)) =>
        {
            Some(Tense::Future)
        }
        // "Is closed" is not in the past.
        Tense::Past if auxiliaries().next_back() == Some(Tense::Present) => Some(Tense::Present),
        // "Gave him until 14 May" may look either way, and the nearer date is the likelier.
        Tense::Past
            if cycle == Some(Unit::Year)
                && (language.lists("looks-ahead", preposition) || only_reports(verb)) =>
        {
            None
        }
        own => Some(own),
    }
}

/// Whether a sentence has *will* or a present tense, which *would* and *planned* lack.
pub fn speaks_from_now(sentence: Sentence<'_>) -> bool {
    let language = sentence.vocabulary.language;
    (0..sentence.len())
        .map(|at| sentence.word(at))
        .any(|word| word.tense == Some(Tense::Present) || language.lists("promise", &word.key))
}
