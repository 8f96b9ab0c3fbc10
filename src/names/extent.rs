//! Holds a run of labels to CoNLL03's conventions, which the training corpora keep only loosely.

use std::ops::Range;

use super::NameType;
use crate::language::{Case, NameRole, Sentence, Tense, WordList};

/// Cuts `run` at each word that cannot stand inside a name of its type.
pub fn split(sentence: Sentence<'_>, run: Range<usize>, name_type: Option<NameType>) -> Vec<Range<usize>> {
    let language = sentence.vocabulary.language;
    let (role, is_person) =
        (|at: usize| language.name_role(sentence.key(at)), name_type == Some(NameType::Person));
    let is_work = name_type == Some(NameType::Other);
    let is_foreign = |&at: &usize| {
        let (key, is_compound) = (sentence.key(at), sentence.is_glued(at) || sentence.key(at + 1) == "-");
        match sentence.word(at).case {
            Case::Lower if language.lists(WordList::Possessive, key) => {
                name_type == Some(NameType::Organisation)
                    && at == run.start + 1
                    && sentence.word(run.start).case == Case::Upper
            }
            Case::Lower => {
                let is_minor = role(at).is_some_and(|role| role != NameRole::PersonTrigger)
                    || (language.lists(WordList::Minor, key) && !is_person);
                !is_minor && !is_compound && run.clone().any(|at| sentence.word(at).has_capital())
            }
            Case::Digits => {
                is_person || (name_type == Some(NameType::Place) && at + 1 == run.end && at > run.start + 1)
            }
            Case::Symbols => {
                (key == "/" && !is_work) || (matches!(key, "-" | "--") && !sentence.is_glued(at) && !is_work)
            }
            // A title is cut off only at the start, since later it is a surname: "Stephen King".
            _ => {
                is_person && role(at) == Some(NameRole::PersonTrigger) && at + 1 < run.end && at == run.start
            }
        }
    };
    // "Boston-based Acme" is two names, though the first ends in an ordinary word.
    let follows_adjective = |at: usize| {
        at > run.start + 2
            && sentence.key(at - 2) == "-"
            && sentence.is_glued(at - 1)
            && language.tense(&sentence.word(at - 1).form) == Some(Tense::Past)
            && sentence.word(at - 1).case == Case::Lower
    };
    let (mut parts, mut start) = (Vec::new(), run.start);
    for at in run.clone().filter(|at| is_foreign(at) || follows_adjective(*at)).chain([run.end]) {
        parts.push(start..at);
        start = at + usize::from(at == run.end || is_foreign(&at));
    }
    if parts.len() > 1 {
        parts.retain(|part| part.clone().any(|at| sentence.word(at).has_capital()));
    }
    parts
}

/// Leaves out a leading article, and punctuation, possessives and joining words at the ends.
pub fn trim(sentence: Sentence<'_>, mut tokens: Range<usize>) -> Range<usize> {
    let language = sentence.vocabulary.language;
    let is_symbol = |at: usize| {
        sentence.word(at).case == Case::Symbols && !sentence.word(at).form.starts_with(char::is_alphabetic)
    };
    let is_particle = |at: usize| {
        language.name_role(sentence.key(at)) == Some(NameRole::GenericModifier)
            && sentence.word(at).case == Case::Lower
    };
    // "De Asturias" is left when its title is dropped, but "van Gogh" and "al-Aqsa" are whole.
    let is_preposition =
        |at: usize| is_particle(at) && language.orthography.sentence_openers.contains(sentence.key(at));
    while !tokens.is_empty()
        && (is_symbol(tokens.start)
            || is_preposition(tokens.start)
            || language.lists(WordList::Article, sentence.key(tokens.start)))
    {
        tokens.start += 1;
    }
    let dangles = |at: usize| {
        let key = sentence.key(at);
        let joins = language.name_role(key) == Some(NameRole::GenericModifier)
            || language.lists(WordList::Minor, key);
        // A sign that is glued on may be part of the name: C++, US$.
        let is_suffix = matches!(key, "+" | "$") && sentence.is_glued(at);
        (joins && sentence.word(at).case == Case::Lower)
            || (is_symbol(at) && !is_suffix)
            || language.lists(WordList::Possessive, key)
    };
    while !tokens.is_empty() && dangles(tokens.end - 1) {
        tokens.end -= 1;
    }
    tokens
}
