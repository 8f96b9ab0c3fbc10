//! The attributes that the network sees.

use std::ops::Range;

use super::votes::{Tally, count};
use crate::language::{Case, Sentence, WordList};
use crate::model::{Attribute, Features, Reach, Sink};
use crate::names::NameType;
use crate::names::capitals::opens;
use crate::names::lexicon::Entry;
use crate::names::part_of_speech::WordFacts;

const KEY: Attribute = Attribute::named("network.key");
const SHAPE: Attribute = Attribute::named("network.shape");
const LENGTH: Attribute = Attribute::named("network.length");
const PREFIX: Attribute = Attribute::named("network.prefix");
const SUFFIX: Attribute = Attribute::named("network.suffix");
const ROLE: Attribute = Attribute::named("network.role");
const TIME_WORD: Attribute = Attribute::named("network.time-word");
const COMMON_CAPITALS: Attribute = Attribute::named("network.common-capitals");
const USAGE: Attribute = Attribute::named("network.usage");
const FREQUENCY: Attribute = Attribute::named("network.frequency");
const BROWN: Attribute = Attribute::named("network.brown");
const CLUSTER: Attribute = Attribute::named("network.cluster");
const LIST: Attribute = Attribute::named("network.list");
const PRIOR: Attribute = Attribute::named("network.prior");
const VOTES: Attribute = Attribute::named("network.votes");
const GIVEN_NAME: Attribute = Attribute::named("network.given-name");
const PLACE: Attribute = Attribute::named("network.place");
const GLUED: Attribute = Attribute::named("network.glued");
const PLACE_IN_RUN: Attribute = Attribute::named("network.place-in-run");
const FRAGMENT: Attribute = Attribute::named("network.fragment");
const PHRASE_PLACE: Attribute = Attribute::named("network.phrase-place");
const PHRASE_LIST: Attribute = Attribute::named("network.phrase-list");
const PHRASE_PRIOR: Attribute = Attribute::named("network.phrase-prior");
const PHRASE_VOTES: Attribute = Attribute::named("network.phrase-votes");

/// A word of a lower [`Entry::frequency`] would be learnt by heart.
const FREQUENT: u8 = 3;
/// A longer run of capitals is seen in pieces, so that its cost grows only with its length.
const LONGEST_RUN: usize = 12;

/// Several words that the lexicon or the training text knows as a name.
#[derive(Clone, Debug)]
pub struct Phrase {
    pub tokens: Range<usize>,
    pub listed: Option<[u8; 3]>,
    pub tally: Option<Tally>,
}

pub struct NetworkFeatures<'a> {
    pub(super) sentence: Sentence<'a>,
    pub(super) facts: &'a WordFacts,
    pub(super) tallies: &'a [Tally],
    pub(super) is_candidate: &'a [bool],
    pub(super) runs: &'a [Range<usize>],
    pub(super) phrases: &'a [Phrase],
    pub(super) first_word: usize,
    pub(super) is_headline: bool,
}

impl NetworkFeatures<'_> {
    /// Whether the token could start a name. Any other can only carry one on.
    pub fn is_candidate(&self, at: usize) -> bool {
        self.is_candidate[at]
    }

    pub fn is_given_name(&self, at: usize) -> bool {
        self.tallies[self.sentence.id(at)].is_given_name()
    }

    /// As that, in four documents or more, and so by no slip of a teacher's.
    pub fn is_common_given_name(&self, at: usize) -> bool {
        let in_full_names = count::WITHIN + NameType::Person as usize;
        self.is_given_name(at) && self.tallies[self.sentence.id(at)].step(in_full_names) >= 3
    }

    /// An unknown word with a capital, inside a sentence.
    pub fn seems_invented(&self, at: usize) -> bool {
        self.sentence.word(at).case == Case::Capitalised
            && !self.facts.entry(self.sentence.id(at)).was_seen()
            && !opens(self.sentence, at, self.first_word)
    }

    /// The run of capitals that the token stands in, or else the token alone.
    pub fn run(&self, at: usize) -> Range<usize> {
        let run = &self.runs[at];
        if run.is_empty() {
            return at..at + 1;
        }
        let start = at - (at - run.start) % LONGEST_RUN;
        start..run.end.min(start + LONGEST_RUN)
    }

    /// The word's attributes if no text had ever used it as a name. Drafts are full of such names.
    #[cfg(feature = "train")]
    pub fn unfamiliar_word(&self, at: usize, sink: &mut impl Sink) {
        let entry = self.facts.entry(self.sentence.id(at));
        if entry.is_seldom_capitalised() || self.facts.role(self.sentence.id(at)).is_some() {
            return self.word(at, sink);
        }
        self.describe(at, Entry::default(), Tally::default(), sink);
    }

    fn describe(&self, at: usize, entry: Entry, tally: Tally, sink: &mut impl Sink) {
        let (word, language) = (self.sentence.word(at), self.sentence.vocabulary.language);
        let (capital, case) = (word.has_capital(), word.case as u8);
        let mut add = |attribute: Attribute| sink.add(attribute, Reach::Own);
        if entry.frequency >= FREQUENT || word.case == Case::Symbols {
            add(KEY.text(&word.key));
        }
        add(SHAPE.text(&word.shape()));
        add(USAGE.number(entry.capitalised).number(case));
        add(FREQUENCY.number(entry.frequency).number(capital).number(entry.is_usually_lowercase()));
        if let Some(role) = self.facts.role(self.sentence.id(at)) {
            add(ROLE.number(role as u8).number(capital));
        }
        if !language.phrases(&word.key).is_empty() {
            add(TIME_WORD.number(capital));
        }
        [4, 8, 16]
            .into_iter()
            .filter_map(|bits| entry.brown_prefix(bits))
            .for_each(|path| add(BROWN.number(path)));
        (2..=3).filter_map(|chars| word.suffix(chars)).for_each(|suffix| add(SUFFIX.text(suffix)));
        // What follows tells one name from another, and is wasted on ordinary words.
        if !capital && entry.is_seldom_capitalised() && tally.step(count::LOWER_CASE) == 0 {
            return;
        }
        add(LENGTH.number(word.key.chars().count().min(10) as u8).number(case));
        [1, 4].into_iter().filter_map(|chars| word.suffix(chars)).for_each(|suffix| add(SUFFIX.text(suffix)));
        (2..=3).filter_map(|chars| word.prefix(chars)).for_each(|prefix| add(PREFIX.text(prefix)));
        if language.lists(WordList::CommonCapitals, &word.key) {
            add(COMMON_CAPITALS);
        }
        if tally.is_given_name() {
            add(GIVEN_NAME);
        }
        for (template, values) in [(CLUSTER, entry.clusters), (PRIOR, entry.priors)] {
            values
                .into_iter()
                .zip([false, true])
                .for_each(|(own, second)| add(template.number(own).number(second)));
        }
        bits([entry.gazetteers, entry.typed_lists[0], entry.typed_lists[1]])
            .for_each(|bit| add(LIST.number(bit).number(entry.is_usually_lowercase())));
        steps(tally).for_each(|(count, step)| add(VOTES.number(count).number(step)));
    }

    /// How many tokens of its run of capitals stand before it and after it, up to three.
    fn place_in_run(&self, at: usize) -> [u8; 2] {
        let run = self.run(at);
        [at - run.start, run.end - at - 1].map(|count| count.min(3) as u8)
    }

    /// With no closing punctuation, as a heading, a list item or a table's cell.
    fn is_fragment(&self) -> bool {
        self.sentence.word(self.sentence.len() - 1).case != Case::Symbols
    }
}

fn bits<const N: usize>(lists: [u8; N]) -> impl Iterator<Item = u8> {
    (0..8 * N as u8).filter(move |bit| lists[usize::from(bit / 8)] >> (bit % 8) & 1 == 1)
}

fn steps(tally: Tally) -> impl Iterator<Item = (u8, u8)> {
    (0..count::ALL).map(move |count| (count as u8, tally.step(count))).filter(|&(_, step)| step > 0)
}

impl Features for NetworkFeatures<'_> {
    fn len(&self) -> usize {
        self.sentence.len()
    }

    fn word_id(&self, at: usize) -> usize {
        self.sentence.id(at)
    }

    fn word(&self, at: usize, sink: &mut impl Sink) {
        let id = self.sentence.id(at);
        self.describe(at, self.facts.entry(id), self.tallies[id], sink);
    }

    fn context_id(&self, at: usize) -> u32 {
        let flags = [
            opens(self.sentence, at, self.first_word),
            self.is_headline,
            self.is_fragment(),
            self.sentence.is_glued(at),
            self.sentence.is_glued(at + 1),
        ];
        let [before, after] = self.place_in_run(at).map(u32::from);
        flags
            .into_iter()
            .fold((self.sentence.word(at).case as u32) << 4 | before << 2 | after, |code, flag| {
                code << 1 | u32::from(flag)
            })
    }

    fn context(&self, at: usize, sink: &mut impl Sink) {
        let (sentence, case) = (self.sentence, self.sentence.word(at).case as u8);
        sink.add(
            PLACE.number(case).number(opens(sentence, at, self.first_word)).number(self.is_headline),
            Reach::Own,
        );
        sink.add(
            GLUED.number(case).number(sentence.is_glued(at)).number(sentence.is_glued(at + 1)),
            Reach::Own,
        );
        let [before, after] = self.place_in_run(at);
        if before + after > 0 {
            sink.add(PLACE_IN_RUN.number(before).number(after), Reach::Own);
        }
        if self.is_fragment() {
            sink.add(FRAGMENT, Reach::Own);
        }
    }

    fn pairs(&self, at: usize, sink: &mut impl Sink) {
        let next = self.phrases.get(self.phrases.partition_point(|phrase| phrase.tokens.end <= at));
        let Some(Phrase { tokens, listed, tally }) = next.filter(|phrase| phrase.tokens.start <= at) else {
            return;
        };
        let mut add = |attribute: Attribute| sink.add(attribute, Reach::Own);
        add(PHRASE_PLACE.number(at == tokens.start).number(at + 1 == tokens.end).number(tally.is_some()));
        if let Some([gazetteers, prior, typed_lists]) = *listed {
            add(PHRASE_PRIOR.number(prior));
            bits([gazetteers, typed_lists]).for_each(|bit| add(PHRASE_LIST.number(bit)));
        }
        steps(tally.unwrap_or_default())
            .for_each(|(count, step)| add(PHRASE_VOTES.number(count).number(step)));
    }
}
