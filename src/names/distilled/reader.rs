//! Picks out the words of a sentence that could start a name, and the known phrases among them.

use std::ops::Range;

use super::features::{NetworkFeatures, Phrase};
use super::votes::{self, LONGEST_PHRASE, Tally, Votes, count};
use crate::language::{Case, Language, NameRole, People, Sentence, WordList};
use crate::names::capitals::{is_headline, opens, runs_of_capitals};
use crate::names::part_of_speech::WordFacts;
use crate::names::{Lexicon, lexicon};

/// When a word is worth running the network on.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Chance {
    Always,
    /// A function word with a capital, which says nothing at the start of a sentence.
    Inside,
    /// As that, but it may start a name even there: *La* Spezia.
    InsideOrBeforeCapital,
    /// *via* Roma, *van* Gogh.
    BeforeCapital,
    /// *sub*-Saharan.
    AsPrefix,
    Never,
}

pub struct Reader {
    people: &'static People,
    lexicon: Lexicon,
    votes: Votes,
    pub(super) facts: WordFacts,
    /// By word id.
    tallies: Vec<Tally>,
    chances: Vec<Chance>,
    /// The rest is of the sentence last read, by token.
    is_candidate: Vec<bool>,
    runs: Vec<Range<usize>>,
    phrases: Vec<Phrase>,
}

impl Reader {
    pub fn new(language: Language, lexicon: Lexicon, votes: Votes) -> Self {
        let (facts, tallies, chances, is_candidate, runs, phrases) = Default::default();
        Self {
            people: language.people(),
            lexicon,
            votes,
            facts,
            tallies,
            chances,
            is_candidate,
            runs,
            phrases,
        }
    }

    /// `None` if no word could start a name.
    pub fn read<'a>(&'a mut self, sentence: Sentence<'a>) -> Option<NetworkFeatures<'a>> {
        self.catch_up(sentence);
        let first_word = sentence.first_word();
        let is_capital = |at: usize| at < sentence.len() && sentence.word(at).has_capital();
        let is_prefix =
            |at: usize| sentence.is_glued(at + 1) && is_capital(at + 2) && sentence.key(at + 1) == "-";
        self.is_candidate.clear();
        self.is_candidate.extend((0..sentence.len()).map(|at| match self.chances[sentence.id(at)] {
            Chance::Never => false,
            Chance::Always => true,
            Chance::Inside => !opens(sentence, at, first_word),
            Chance::InsideOrBeforeCapital => !opens(sentence, at, first_word) || is_capital(at + 1),
            Chance::BeforeCapital => is_capital(at + 1) || is_prefix(at),
            Chance::AsPrefix => is_prefix(at),
        }));
        if !self.is_candidate.contains(&true) {
            return None;
        }
        runs_of_capitals(sentence, &mut self.runs);
        self.match_phrases(sentence);
        Some(NetworkFeatures {
            sentence,
            facts: &self.facts,
            tallies: &self.tallies,
            is_candidate: &self.is_candidate,
            runs: &self.runs,
            phrases: &self.phrases,
            first_word,
            is_headline: is_headline(sentence),
        })
    }

    fn catch_up(&mut self, sentence: Sentence<'_>) {
        self.facts.catch_up(sentence, &self.lexicon);
        let language = sentence.vocabulary.language;
        for (id, word) in sentence.vocabulary.words().iter().enumerate().skip(self.tallies.len()) {
            let entry = self.facts.entry(id);
            let tally = self.votes.get(votes::WORD.text(&word.key)).unwrap_or_default();
            let leads_a_name = || {
                language.lists(WordList::Street, &word.key)
                    || self.people.particles.contains(word.key.as_str())
            };
            self.chances.push(match word.case {
                Case::Lower if word.is_opener => Chance::Never,
                Case::Lower if !entry.is_seldom_capitalised() || tally.step(count::LOWER_CASE) > 0 => {
                    Chance::Always
                }
                Case::Lower if leads_a_name() => Chance::BeforeCapital,
                Case::Lower => Chance::AsPrefix,
                Case::Digits if word.form.contains(char::is_uppercase) => Chance::Always,
                Case::Digits | Case::Symbols => Chance::Never,
                _ if word.form == "I" => Chance::Never,
                Case::Capitalised if word.is_opener && leads_a_name() => Chance::InsideOrBeforeCapital,
                Case::Capitalised if word.is_opener => Chance::Inside,
                _ => Chance::Always,
            });
            self.tallies.push(tally);
        }
    }

    /// Finds the longest known phrases, from left to right.
    fn match_phrases(&mut self, sentence: Sentence<'_>) {
        self.phrases.clear();
        for start in (0..sentence.len()).filter(|&at| self.is_candidate[at]) {
            if self.phrases.last().is_some_and(|last| start < last.tokens.end) {
                continue;
            }
            let mut keys =
                [lexicon::PHRASE, votes::PHRASE].map(|template| template.text(sentence.key(start)));
            let mut may_be_listed = sentence.word(start).has_capital();
            let may_have_votes = self.tallies[sentence.id(start)].starts_a_phrase();
            let mut longest = None;
            for last in start + 1..sentence.len().min(start + LONGEST_PHRASE) {
                let word = sentence.word(last);
                let joins = self.facts.role(sentence.id(last)) == Some(NameRole::GenericModifier);
                may_be_listed &= word.has_capital() || joins;
                if !(may_be_listed || may_have_votes) || (word.case == Case::Symbols && !joins) {
                    break;
                }
                keys = keys.map(|key| key.text(&word.key));
                let listed =
                    (may_be_listed && word.has_capital()).then(|| self.lexicon.phrase(keys[0])).flatten();
                let tally = may_have_votes.then(|| self.votes.get(keys[1])).flatten();
                if listed.is_some() || tally.is_some() {
                    longest = Some(Phrase { tokens: start..last + 1, listed, tally });
                }
            }
            self.phrases.extend(longest);
        }
    }
}
