//! What the words around a name say about whose it is.

use std::ops::Range;

use super::form::{Name, key};
use super::{Doubt, NameReader};
use crate::document::{Span, Standing};
use crate::language::{NameRole, Tense};
use crate::names::NameType;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cues {
    /// Its type in the light of its whole document; `None` if it is no name there.
    pub judged: Option<NameType>,
    /// Its type by its own sentence.
    pub tagged: Option<NameType>,
    pub doubt: Option<Doubt>,
    pub place: PlaceCue,
    /// It does what only a person does.
    pub acts: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum PlaceCue {
    None,
    /// *To* Jordan.
    Possible,
    /// *In* Jordan.
    Likely,
}

/// A stretch of prose in its sentence.
#[derive(Clone)]
pub struct Surroundings<'a> {
    text: &'a str,
    sentence: Range<usize>,
    range: Range<usize>,
}

fn is_in_word(c: char) -> bool {
    c.is_alphanumeric() || c == '&'
}

impl<'a> Surroundings<'a> {
    pub fn new(text: &'a str, sentence: Range<usize>, range: Range<usize>) -> Self {
        Self { text, sentence, range }
    }

    pub fn text(&self, range: Range<usize>) -> &'a str {
        &self.text[range]
    }

    fn before(&self) -> &'a str {
        &self.text[self.sentence.start.min(self.range.start)..self.range.start]
    }

    fn after(&self) -> &'a str {
        &self.text[self.range.end..self.sentence.end.max(self.range.end)]
    }

    pub fn opens_sentence(&self) -> bool {
        let before = self.before().trim_end();
        before.ends_with(['"', '“', '‘', '«', ':', '—']) || !before.contains(char::is_alphanumeric)
    }

    pub fn is_in_question(&self) -> bool {
        self.after().contains('?')
    }

    /// Nearest first, up to any punctuation but an abbreviation's full stop.
    pub fn words_before(&self) -> impl Iterator<Item = Range<usize>> + use<'a> {
        let (start, mut rest) = (self.range.start - self.before().len(), self.before());
        std::iter::from_fn(move || {
            let end = rest.trim_end().len();
            rest = rest[..end].trim_end_matches(|c| is_in_word(c) || c == '.');
            rest.len().lt(&end).then_some(start + rest.len()..start + end)
        })
    }

    /// The word before a comma that stands just before it.
    fn word_before_comma(&self) -> Option<&'a str> {
        self.before().trim_end().strip_suffix(',')?.rsplit(|c| !is_in_word(c)).next()
    }

    fn word_after(&self) -> &'a str {
        let rest = self.after().strip_prefix(char::is_whitespace).unwrap_or("").trim_start();
        rest.split(|c| !is_in_word(c)).next().unwrap_or("")
    }

    /// The next word, with or without a comma before it.
    pub fn word_after_comma(&self) -> Option<Range<usize>> {
        let rest = self.after().trim_start_matches(',').strip_prefix(char::is_whitespace)?;
        let start = self.range.end + self.after().len() - rest.len();
        Some(start..start + rest.find(|c| !is_in_word(c)).unwrap_or(rest.len()))
    }

    /// *Bennet-Smith*, but not *Darcy-like*.
    fn is_hyphenated_to_a_capital(&self) -> bool {
        let word_before =
            self.before().strip_suffix('-').and_then(|rest| rest.rsplit(|c| !is_in_word(c)).next());
        [word_before, self.after().strip_prefix('-')]
            .into_iter()
            .flatten()
            .any(|word| word.starts_with(char::is_uppercase))
    }
}

impl Cues {
    pub fn of(
        reader: NameReader<'_>,
        span: &Span,
        name: &Name,
        around: &Surroundings<'_>,
        judged: Option<NameType>,
    ) -> Self {
        let people = reader.people();
        let facts = span.name().filter(|facts| facts.standing != Standing::Candidate);
        let before: Vec<&str> = around.words_before().take(2).map(|word| around.text(word)).collect();
        let (previous, next) =
            (before.first().map_or(String::new(), |word| key(word)), key(around.word_after()));
        let setting = Setting { reader, name, around, before: &before, previous: &previous, next: &next };
        let may_be_ordinary = span.name().is_some_and(|facts| facts.may_be_ordinary);
        let doubts = [
            (setting.is_in_longer_name(), Doubt::InLongerName),
            (setting.has_two_titles(), Doubt::Shared),
            (setting.is_ordinary_word(may_be_ordinary), Doubt::OrdinaryWord),
            (
                judged.is_none_or(|judged| judged == NameType::Person) && setting.is_singled_out(),
                Doubt::Namesake,
            ),
        ];
        Self {
            judged,
            tagged: facts.map(|facts| facts.name_type),
            doubt: doubts.into_iter().find_map(|(holds, doubt)| holds.then_some(doubt)),
            place: match previous.as_str() {
                _ if around.after().starts_with(['\'', '’']) => PlaceCue::None,
                word if people.inside.contains(word) => PlaceCue::Likely,
                word if people.towards.contains(word) => PlaceCue::Possible,
                _ => PlaceCue::None,
            },
            acts: people.personal_verbs.contains(next.as_str())
                && !people.towards.contains(previous.as_str())
                && !people.inside.contains(previous.as_str()),
        }
    }
}

/// A name with its neighbours.
struct Setting<'a> {
    reader: NameReader<'a>,
    name: &'a Name,
    around: &'a Surroundings<'a>,
    /// As they are written, nearest first.
    before: &'a [&'a str],
    /// The keys of the words on either side.
    previous: &'a str,
    next: &'a str,
}

impl Setting<'_> {
    fn is_single_word(&self) -> bool {
        self.name.words.len() == 1 && self.name.title.is_none()
    }

    /// *Darcy Street*, *Lake Victoria*.
    fn is_in_longer_name(&self) -> bool {
        let is_trigger = |written: &str, key: &str| {
            written.starts_with(char::is_uppercase)
                && self.reader.language.words().name_role(key) == Some(NameRole::Trigger)
        };
        self.around.is_hyphenated_to_a_capital()
            || is_trigger(self.around.word_after(), self.next)
            || (self.is_single_word()
                && self.before.first().is_some_and(|word| is_trigger(word, self.previous)))
    }

    /// *Mr and Mrs Thorne*.
    fn has_two_titles(&self) -> bool {
        let people = self.reader.people();
        self.name.title.is_some()
            && people.and.contains(self.previous)
            && self
                .before
                .get(1)
                .and_then(|word| people.title(word))
                .is_some_and(|title| !title.takes_a_given_name())
    }

    fn is_ordinary_word(&self, tagger_suspects_it: bool) -> bool {
        let (people, word) = (self.reader.people(), self.name.words[0].as_str());
        if !self.is_single_word()
            || people.personal_verbs.contains(self.next)
            || people.speech_verbs.contains(self.next)
        {
            return false;
        }
        let is_common = || self.reader.lexicon.entry_for_key(word).is_usually_lower_case();
        let has_verb = self.reader.language.words().tense(self.next) == Some(Tense::Past);
        let opens_as_a_word =
            people.also_words.contains(word) || (people.auxiliaries.contains(word) && !has_verb);
        let lacks_capital = !self.around.text(self.around.range.clone()).contains(char::is_uppercase);
        tagger_suspects_it
            || (opens_as_a_word && self.around.opens_sentence())
            // "Your Grace".
            || ((lacks_capital || people.owners.contains(self.previous)) && is_common())
    }

    /// *The late Mr Darcy*; *a Darcy*; *his father, Mr Thorne*.
    fn is_singled_out(&self) -> bool {
        let people = self.reader.people();
        let is_relative =
            self.around.word_before_comma().is_some_and(|word| people.relatives.contains(key(word).as_str()));
        let has_determiner = people.determiners.contains(self.previous);
        self.name.words.len() == 1
            && (people.namesake_markers.contains(self.previous)
                || has_determiner
                || (is_relative && self.name.title.is_some()))
    }
}
