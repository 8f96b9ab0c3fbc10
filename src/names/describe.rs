//! Works out each token's part of speech, UGTO pre-tag and surroundings.

use std::ops::Range;

use super::Lexicon;
use super::capitals::{is_explained, is_headline, is_subject, opens, runs_of_capitals};
use super::context::{Context, Induced, PreTag};
use super::features::{FeatureSet, NameFeatures};
use super::lexicon::PHRASE;
use super::part_of_speech::{PartOfSpeechFeatures, WordFacts};
use crate::language::{Case, NameRole, Sentence};
use crate::model::{Attribute, Crf, Decoder, Table};

/// Keys the words that the training text uses outside names.
pub const COMMON: Attribute = Attribute::named("induced.common");
/// Keys the paper's list L: words that the training text hardly uses outside names.
pub const ENTITY: Attribute = Attribute::named("induced.entity");

const LONGEST_PHRASE: usize = 6;

/// All that features are drawn from, besides the sentence.
#[derive(Clone, Debug)]
pub struct Knowledge {
    pub features: FeatureSet,
    pub lexicon: Lexicon,
    pub part_of_speech: Crf,
    pub induced: Table,
}

pub struct Describer {
    knowledge: Knowledge,
    part_of_speech: Decoder<16>,
    proper_noun: Option<usize>,
    facts: WordFacts,
    induced: Vec<Induced>,
    contexts: Vec<Context>,
    runs: Vec<Range<usize>>,
}

impl Describer {
    pub fn new(knowledge: Knowledge) -> Self {
        Self {
            part_of_speech: Decoder::new(knowledge.part_of_speech.clone()),
            proper_noun: knowledge.part_of_speech.labels().iter().position(|label| label == "PROPN"),
            knowledge,
            facts: WordFacts::default(),
            induced: Vec::new(),
            contexts: Vec::new(),
            runs: Vec::new(),
        }
    }

    /// Whether any word has a capital that needs explaining, or lacks one that it usually has.
    pub fn may_hold_a_name(&mut self, sentence: Sentence<'_>) -> bool {
        self.catch_up(sentence);
        self.knowledge.features != FeatureSet::Extended
            || (0..sentence.len()).any(|at| {
                let (word, entry) = (sentence.word(at), self.facts.entry(sentence.id(at)));
                match word.case {
                    Case::Lower => {
                        !entry.is_usually_lowercase()
                            && !word.is_opener
                            && word.key.starts_with(char::is_alphabetic)
                    }
                    Case::Capitalised => !word.is_opener,
                    Case::Upper | Case::Mixed => true,
                    Case::Digits | Case::Symbols => false,
                }
            })
    }

    pub fn describe<'a>(&'a mut self, sentence: Sentence<'a>) -> NameFeatures<'a> {
        self.catch_up(sentence);
        self.read_contexts(sentence);
        self.runs.clear();
        if self.knowledge.features == FeatureSet::Extended {
            self.match_phrases(sentence);
            runs_of_capitals(sentence, &mut self.runs);
        }
        NameFeatures {
            set: self.knowledge.features,
            sentence,
            facts: &self.facts,
            contexts: &self.contexts,
            runs: &self.runs,
        }
    }

    /// Whether a word of the sentence last described is also written in lower case, and nothing there
    /// treats it as a name.
    pub fn may_be_ordinary(&self, sentence: Sentence<'_>, at: usize) -> bool {
        let labels = self.knowledge.part_of_speech.labels();
        let part = |at: usize| Some(labels[usize::from(self.contexts.get(at)?.part_of_speech)].as_str());
        self.facts.entry(sentence.id(at)).is_sometimes_lowercase()
            && is_explained(sentence, at, self.contexts[at].in_headline)
            && !is_subject(sentence, at, part)
    }

    fn catch_up(&mut self, sentence: Sentence<'_>) {
        self.facts.catch_up(sentence, &self.knowledge.lexicon);
        for word in &sentence.vocabulary.words()[self.induced.len()..] {
            let listed = |list: Attribute| self.knowledge.induced.get(list.text(&word.form)).is_some();
            self.induced.push(match (listed(COMMON), listed(ENTITY)) {
                (true, _) => Induced::Common,
                (_, true) => Induced::SeenInNames,
                _ => Induced::Unseen,
            });
        }
    }

    fn read_contexts(&mut self, sentence: Sentence<'_>) {
        let facts = &self.facts;
        let parts = self.part_of_speech.decode(&PartOfSpeechFeatures::new(sentence, facts));
        let is_entity_token =
            |at: usize| sentence.word(at).has_capital() && facts.entry(sentence.id(at)).is_entity_token();
        let is_hyphen =
            |at: usize| sentence.is_glued(at) && sentence.is_glued(at + 1) && sentence.key(at) == "-";
        let (first_word, in_headline) = (sentence.first_word(), is_headline(sentence));
        self.contexts.clear();
        for (at, &part_of_speech) in parts.iter().enumerate() {
            let (id, case) = (sentence.id(at), sentence.word(at).case);
            let hyphenated = (at >= 2 && is_hyphen(at - 1) && is_entity_token(at - 2))
                || (is_hyphen(at + 1) && is_entity_token(at + 2));
            let proper = self.proper_noun == Some(usize::from(part_of_speech));
            let pre_tag = match facts.role(id) {
                Some(NameRole::GenericModifier) => PreTag::GenericModifier,
                Some(NameRole::Trigger) => PreTag::Trigger,
                Some(NameRole::PersonTrigger) => PreTag::PersonTrigger,
                None if self.induced[id] != Induced::Common
                    && (proper || hyphenated || is_entity_token(at)) =>
                {
                    PreTag::Uncommon
                }
                None => PreTag::Outside,
            };
            self.contexts.push(Context {
                part_of_speech,
                pre_tag,
                induced: self.induced[id],
                case,
                opens: opens(sentence, at, first_word),
                hyphenated,
                glued: sentence.is_glued(at),
                in_headline,
                phrase: [0; 2],
                continues_phrase: false,
            });
        }
    }

    /// Marks the longest gazetteer phrases, from left to right.
    fn match_phrases(&mut self, sentence: Sentence<'_>) {
        let mut start = 0;
        while start < sentence.len() {
            let mut longest = None;
            if sentence.word(start).has_capital() {
                let mut phrase = PHRASE.text(sentence.key(start));
                for last in start + 1..sentence.len().min(start + LONGEST_PHRASE) {
                    let capital = sentence.word(last).has_capital();
                    if !capital && self.contexts[last].pre_tag != PreTag::GenericModifier {
                        break;
                    }
                    phrase = phrase.text(sentence.key(last));
                    let found = capital.then(|| self.knowledge.lexicon.phrase(phrase)).flatten();
                    longest = found.map(|[gazetteers, prior, _]| (last, [gazetteers, prior])).or(longest);
                }
            }
            let (last, facts) = longest.unwrap_or((start, [0; 2]));
            for (index, context) in self.contexts[start..=last].iter_mut().enumerate() {
                (context.phrase, context.continues_phrase) = (facts, index > 0);
            }
            start = last + 1;
        }
    }
}
