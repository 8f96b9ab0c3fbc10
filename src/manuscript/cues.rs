//! What the words around a name say about whose it is.

use super::Doubt;
use super::form::{Name, key};
use super::surroundings::Surroundings;
use crate::document::{Span, Standing};
use crate::language::{Language, NameRole, Tense};
use crate::names::{Lexicon, NameType};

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
    /// The word before it leads to people and to places: *to* Jordan.
    Possible,
    /// The word before it seldom leads to a person: *in* Jordan.
    Likely,
}

impl Cues {
    pub fn of(
        language: Language,
        lexicon: &Lexicon,
        span: &Span,
        name: &Name,
        around: &Surroundings<'_>,
        judged: Option<NameType>,
    ) -> Self {
        let people = language.people();
        let facts = span.name().filter(|facts| facts.standing != Standing::Candidate);
        let before: Vec<&str> = around.words_before().take(2).map(|word| around.text(word)).collect();
        let (previous, next) =
            (before.first().map_or(String::new(), |word| key(word)), key(around.word_after()));
        let setting =
            Setting { language, lexicon, name, around, before: &before, previous: &previous, next: &next };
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
    language: Language,
    lexicon: &'a Lexicon,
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

    /// A trigger word or a hyphen makes it part of another name: *Darcy Street*, *Lake Victoria*.
    fn is_in_longer_name(&self) -> bool {
        let is_trigger = |written: &str, key: &str| {
            written.starts_with(char::is_uppercase)
                && self.language.words().name_role(key) == Some(NameRole::Trigger)
        };
        self.around.is_hyphenated_to_a_capital()
            || is_trigger(self.around.word_after(), self.next)
            || (self.is_single_word()
                && self.before.first().is_some_and(|word| is_trigger(word, self.previous)))
    }

    /// One surname then stands for two people: *Mr and Mrs Thorne*.
    fn has_two_titles(&self) -> bool {
        let people = self.language.people();
        self.name.title.is_some()
            && people.and.contains(self.previous)
            && self
                .before
                .get(1)
                .and_then(|word| people.title(word))
                .is_some_and(|title| !title.takes_a_given_name())
    }

    fn is_ordinary_word(&self, tagger_suspects_it: bool) -> bool {
        let (people, word) = (self.language.people(), self.name.words[0].as_str());
        if !self.is_single_word()
            || people.personal_verbs.contains(self.next)
            || people.speech_verbs.contains(self.next)
        {
            return false;
        }
        let is_common = || self.lexicon.entry_for_key(word).is_usually_lowercase();
        let has_verb = self.language.words().tense(self.next) == Some(Tense::Past);
        let opens_as_a_word =
            people.also_words.contains(word) || (people.auxiliaries.contains(word) && !has_verb);
        let is_speaker = self.around.after().starts_with(':');
        let lacks_capital = !self.around.own_text().contains(char::is_uppercase);
        tagger_suspects_it
            || (opens_as_a_word && self.around.opens_sentence() && !is_speaker)
            // A common word is no name in lower case, or with an owner: "your Grace".
            || ((lacks_capital || people.owners.contains(self.previous)) && is_common())
    }

    /// The words before it may pick out a namesake: *the late Mr Darcy*; *a Darcy*; *his father, Mr Thorne*.
    fn is_singled_out(&self) -> bool {
        let people = self.language.people();
        let is_relative =
            self.around.word_before_comma().is_some_and(|word| people.relatives.contains(key(word).as_str()));
        let has_heir = self.before.get(1).is_some_and(|word| people.heirs.contains(word));
        let has_determiner = people.determiners.contains(self.previous);
        self.name.words.len() == 1
            && (people.namesake_markers.contains(self.previous)
                || has_determiner
                || ((is_relative || has_heir) && self.name.title.is_some()))
    }
}
