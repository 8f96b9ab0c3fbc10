//! Brings corpora of names to CoNLL03's conventions.

use std::ops::Range;

use crate::language::{Case, Language, NameRole, Sentence, Vocabulary, WordList};
use crate::names::lexicon::gazetteer;
use crate::names::{Lexicon, NameType};
use crate::train::corpus::{Corpus, Mark};

/// Even a careful corpus leaves this share of the words that always have a capital unlabelled.
const MOST_PASSED_OVER: f64 = 0.15;

/// What a corpus leaves unlabelled, so that its O does not always mean "not a name".
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Gaps {
    /// By [`NameType`], whether it is left out.
    types: [bool; 4],
    /// Many words that always have a capital are passed over.
    is_careless: bool,
}

impl Gaps {
    pub const ANYWHERE: Self = Self { types: [true; 4], is_careless: true };

    pub fn is_none(self) -> bool {
        self == Self::default()
    }

    /// By [`NameType`], whether an unlabelled token may be part of such a name.
    pub fn at(self, sentence: Sentence<'_>, at: usize, lexicon: &Lexicon) -> [bool; 4] {
        let capital =
            |at: usize| at < sentence.len() && sentence.word(at).has_capital() && sentence.key(at).len() > 1;
        let joins = |at: usize| at < sentence.len() && role(sentence, at) == Some(NameRole::GenericModifier);
        let is_inside = |at: usize| {
            at > sentence.first_word() && capital(at) && role(sentence, at) != Some(NameRole::PersonTrigger)
        };
        let bridges = joins(at)
            && capital(at.wrapping_sub(1))
            && (capital(at + 1) || (joins(at + 1) && capital(at + 2)));
        let is_proper = !self.is_none() && looks_proper(sentence, at, lexicon);
        let is_possible = is_proper || bridges || is_inside(at) || (capital(at) && is_inside(at + 1));
        self.types.map(|is_left_out| is_possible && (is_left_out || (self.is_careless && is_proper)))
    }
}

fn role(sentence: Sentence<'_>, at: usize) -> Option<NameRole> {
    sentence.vocabulary.language.name_role(sentence.key(at))
}

/// A word that nearly always has its capital, and is no title, month or weekday.
fn looks_proper(sentence: Sentence<'_>, at: usize, lexicon: &Lexicon) -> bool {
    let (key, language) = (sentence.key(at), sentence.vocabulary.language);
    sentence.word(at).has_capital()
        && key.len() > 2
        && role(sentence, at).is_none()
        && language.phrases(key).is_empty()
        && !language.lists(WordList::CommonCapitals, key)
        && !lexicon.entry_for_key(key).is_sometimes_lowercase()
}

/// Takes titles, articles and possessives out of names, and makes nationalities MISC.
pub fn harmonise(corpus: &mut Corpus, lexicon: &Lexicon, language: Language) -> Gaps {
    let types = NameType::ALL.map(|name_type| !corpus.covers(name_type.code()));
    let (mut vocabulary, mut proper) = (Vocabulary::new(language), [0.0; 2]);
    for document in &mut corpus.documents {
        let mut marks = Vec::new();
        document.each_placed_sentence(&mut vocabulary, |sentence, own, places| {
            let mut start = 0;
            for group in own.chunk_by(|a, b| a.zip(*b).is_some_and(|(a, b)| a.range == b.range)) {
                let tokens = start..start + group.len();
                start = tokens.end;
                let relabelled =
                    relabel(sentence, tokens.clone(), group[0].map(|mark| mark.label.as_str()), lexicon);
                proper[usize::from(relabelled.is_some())] +=
                    tokens.filter(|&at| looks_proper(sentence, at, lexicon)).count() as f64;
                if let Some((tokens, label)) = relabelled {
                    let range = places[tokens.start].start..places[tokens.end - 1].end;
                    marks.push(Mark { range, label: label.to_owned(), value: None });
                }
            }
        });
        document.marks = marks;
    }
    Gaps { types, is_careless: proper[0] > MOST_PASSED_OVER * (proper[0] + proper[1]) }
}

fn relabel<'a>(
    sentence: Sentence<'_>,
    mut tokens: Range<usize>,
    label: Option<&'a str>,
    lexicon: &Lexicon,
) -> Option<(Range<usize>, &'a str)> {
    let language = sentence.vocabulary.language;
    let is_demonym = |at: usize| {
        let listed = |key: &str| {
            lexicon.entry_for_key(key).gazetteers & (gazetteer::DEMONYM | gazetteer::COUNTRY)
                == gazetteer::DEMONYM
        };
        let key = sentence.key(at);
        sentence.word(at).has_capital() && (listed(key) || key.strip_suffix('s').is_some_and(listed))
    };
    let Some(label) = label else {
        return is_demonym(tokens.start).then_some((tokens, "MISC"));
    };
    let is_title =
        |at: usize| label == "PER" && language.name_role(sentence.key(at)) == Some(NameRole::PersonTrigger);
    let is_loose = |at: usize| {
        language.lists(WordList::Article, sentence.key(at)) || sentence.word(at).case == Case::Symbols
    };
    while tokens.len() > 1 && (is_loose(tokens.start) || is_title(tokens.start)) {
        tokens.start += 1;
    }
    while tokens.len() > 1 && language.lists(WordList::Possessive, sentence.key(tokens.end - 1)) {
        tokens.end -= 1;
    }
    // A phrase with no capital is a description, unless its words usually have one.
    let is_proper = |at: usize| {
        sentence.word(at).has_capital() || !lexicon.entry_for_key(sentence.key(at)).is_usually_lowercase()
    };
    if !tokens.clone().any(|at| {
        is_proper(at)
            && !sentence.tokens[at].opaque
            && !matches!(sentence.word(at).case, Case::Digits | Case::Symbols)
    }) {
        return None;
    }
    let is_nationality = label != "PER"
        && is_demonym(tokens.end - 1)
        && (tokens.len() == 1 || (label == "LOC" && tokens.len() == 2));
    Some((tokens, if is_nationality { "MISC" } else { label }))
}
