//! Works out each token's part of speech, UGTO pre-tag and surroundings.

use std::ops::Range;

use super::Lexicon;
use super::context::{Context, Induced, PreTag};
use super::features::{FeatureSet, NameFeatures};
use super::lexicon::PHRASE;
use super::part_of_speech::{PartOfSpeechFeatures, WordFacts};
use crate::language::{Case, NameRole, Sentence, WordList};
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
            self.find_runs(sentence);
        }
        NameFeatures {
            set: self.knowledge.features,
            sentence,
            facts: &self.facts,
            contexts: &self.contexts,
            runs: &self.runs,
        }
    }

    /// Whether a word of the sentence last described has a capital and is no title or function word.
    pub fn could_be_name(&self, sentence: Sentence<'_>, at: usize) -> bool {
        let word = sentence.word(at);
        word.has_capital()
            && word.key.len() > 1
            && !matches!(self.contexts[at].pre_tag, PreTag::PersonTrigger | PreTag::GenericModifier)
            && !word.is_opener
    }

    /// Whether that word is also written in lower case, and nothing here treats it as a name.
    pub fn may_be_ordinary(&self, sentence: Sentence<'_>, at: usize) -> bool {
        let (context, language) = (self.contexts[at], sentence.vocabulary.language);
        let is_ordinary = self.facts.entry(sentence.id(at)).is_sometimes_lowercase();
        let capital_is_explained = context.opens || context.in_headline || context.case == Case::Upper;
        let part = |at: usize| {
            self.contexts
                .get(at)
                .map(|next| self.knowledge.part_of_speech.labels()[usize::from(next.part_of_speech)].as_str())
        };
        let next = sentence.key(at + 1);
        let is_subject = match part(at + 1) {
            _ if language.lists(WordList::Possessive, next) || language.tense(next).is_some() => true,
            Some("VERB" | "AUX") | None => true,
            Some("ADV") => matches!(part(at + 2), Some("VERB" | "AUX")),
            Some("CCONJ") => at + 2 < sentence.len() && sentence.word(at + 2).has_capital(),
            _ => matches!(next, "," | "!" | "?" | "." | ":"),
        };
        is_ordinary && capital_is_explained && !is_subject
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
            let glued = sentence.is_glued(at);
            let quoted = || glued && !sentence.is_glued(at - 1) && matches!(sentence.key(at - 1), "\"" | "'");
            self.contexts.push(Context {
                part_of_speech,
                pre_tag,
                induced: self.induced[id],
                case,
                opens: at == first_word || quoted(),
                hyphenated,
                glued,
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
                    longest = found.map(|facts| (last, facts)).or(longest);
                }
            }
            let (last, facts) = longest.unwrap_or((start, [0; 2]));
            for (index, context) in self.contexts[start..=last].iter_mut().enumerate() {
                (context.phrase, context.continues_phrase) = (facts, index > 0);
            }
            start = last + 1;
        }
    }

    /// Gives each token the run of capitalised words that it stands in, or an empty range.
    fn find_runs(&mut self, sentence: Sentence<'_>) {
        let capital = |at: usize| {
            let opener = || self.contexts[at].opens && sentence.word(at).is_opener;
            at < sentence.len()
                && sentence.word(at).has_capital()
                && sentence.word(at).form != "I"
                && !opener()
        };
        let hyphen = |at: usize| sentence.is_glued(at) && sentence.key(at) == "-" && capital(at + 1);
        while self.runs.len() < sentence.len() {
            let start = self.runs.len();
            if capital(start) {
                let len = (start..).take_while(|&at| capital(at) || hyphen(at)).count();
                self.runs.resize(start + len, start..start + len);
            } else {
                self.runs.push(0..0);
            }
        }
    }
}

fn is_headline(sentence: Sentence<'_>) -> bool {
    let (mut capitals, mut long_lower) = (0, 0);
    for word in (0..sentence.len()).map(|at| sentence.word(at)) {
        capitals += usize::from(word.has_capital());
        long_lower += usize::from(word.case == Case::Lower && word.key.len() > 4);
    }
    long_lower == 0 && capitals >= 2 && 2 * capitals >= sentence.len()
}
