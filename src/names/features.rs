//! The attributes that the name CRF sees.

use std::ops::Range;

use super::context::{Context, Induced};
use super::lexicon::{Entry, gazetteer};
use super::part_of_speech::WordFacts;
use crate::language::{Sentence, Word};
use crate::model::{Attribute, Choices, Features, Reach, Sink};

// The paper's features.
const FORM: Attribute = Attribute::named("name.form");
const KEY: Attribute = Attribute::named("name.key");
const LEMMA: Attribute = Attribute::named("name.lemma");
const CAPITAL: Attribute = Attribute::named("name.capital");
const OPENS: Attribute = Attribute::named("name.opens");
const PART_OF_SPEECH: Attribute = Attribute::named("name.part-of-speech");
const PRE_TAG: Attribute = Attribute::named("name.pre-tag");
const ENTITY_TOKEN: Attribute = Attribute::named("name.entity-token");
const HYPHENATED: Attribute = Attribute::named("name.hyphenated");
const BROWN: Attribute = Attribute::named("name.brown");

// Ours.
const SHAPE: Attribute = Attribute::named("name.shape");
const PREFIX: Attribute = Attribute::named("name.prefix");
const SUFFIX: Attribute = Attribute::named("name.suffix");
const LENGTH: Attribute = Attribute::named("name.length");
const GAZETTEER: Attribute = Attribute::named("name.gazetteer");
const GAZETTEERS: Attribute = Attribute::named("name.gazetteers");
const USAGE: Attribute = Attribute::named("name.usage");
const CLUSTER: Attribute = Attribute::named("name.cluster");
const PLACE: Attribute = Attribute::named("name.place");
const INDUCED: Attribute = Attribute::named("name.induced");
const GLUED: Attribute = Attribute::named("name.glued");
const PHRASE: Attribute = Attribute::named("name.phrase");
const PHRASE_PRIOR: Attribute = Attribute::named("name.phrase-prior");
const PRIOR: Attribute = Attribute::named("name.prior");
const SURPRISE: Attribute = Attribute::named("name.surprise");
const RUN_PLACE: Attribute = Attribute::named("name.run-place");
const RUN_BEFORE: Attribute = Attribute::named("name.run-before");
const RUN_AFTER: Attribute = Attribute::named("name.run-after");
const RUN_FIRST: Attribute = Attribute::named("name.run-first");
const RUN_LAST: Attribute = Attribute::named("name.run-last");
const RUN_PAIR: Attribute = Attribute::named("name.run-pair");
const APPOSITION: Attribute = Attribute::named("name.apposition");
const BRIDGE: Attribute = Attribute::named("name.bridge");

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FeatureSet {
    /// The features of the UGTO paper, less those that its factor analysis takes away.
    Paper { pre_tags: bool, clusters: bool, lemmas: bool },
    /// Those, with shapes, affixes, gazetteers, usage and the words around a run of capitals.
    Extended,
}

impl FeatureSet {
    pub fn of_paper(choices: &Choices) -> Self {
        let [pre_tags, clusters, lemmas] =
            ["pre-tags", "clusters", "lemmas"].map(|kind| !choices.lists("without", kind));
        Self::Paper { pre_tags, clusters, lemmas }
    }
}

pub struct NameFeatures<'a> {
    pub(super) set: FeatureSet,
    pub(super) sentence: Sentence<'a>,
    pub(super) facts: &'a WordFacts,
    pub(super) contexts: &'a [Context],
    /// For each token, its run of capitalised words. Empty under the paper's features.
    pub(super) runs: &'a [Range<usize>],
}

impl NameFeatures<'_> {
    fn is_familiar(&self, at: usize) -> bool {
        self.contexts[at].induced != Induced::Unseen
    }

    fn entry(&self, at: usize) -> Entry {
        self.facts.entry(self.sentence.id(at))
    }
}

impl Features for NameFeatures<'_> {
    fn len(&self) -> usize {
        self.sentence.len()
    }

    fn word_id(&self, at: usize) -> usize {
        self.sentence.id(at)
    }

    fn word(&self, at: usize, sink: &mut impl Sink) {
        let (word, entry) = (self.sentence.word(at), self.entry(at));
        let FeatureSet::Paper { pre_tags, clusters, lemmas } = self.set else {
            // A word that training saw in one place only would be learnt by heart, and its
            // context would go unlearnt.
            if self.is_familiar(at) {
                sink.add(KEY.text(&word.key), Reach::Two);
                sink.add(FORM.text(&word.form), Reach::Own);
            }
            return extended_word(word, entry, sink);
        };
        sink.add(KEY.text(&word.key), Reach::Two);
        sink.add(FORM.text(&word.form), Reach::Two);
        if lemmas {
            sink.add(LEMMA.text(self.sentence.lemma(at)), Reach::Two);
        }
        sink.add(CAPITAL.number(word.form.starts_with(char::is_uppercase)), Reach::Two);
        if pre_tags && word.has_capital() && entry.is_entity_token() {
            sink.add(ENTITY_TOKEN, Reach::Two);
        }
        for prefix in [4, 8, 12].into_iter().filter_map(|bits| entry.brown_prefix(bits).filter(|_| clusters))
        {
            sink.add(BROWN.number(prefix), Reach::Own);
        }
    }

    fn context_id(&self, at: usize) -> u32 {
        self.contexts[at].code()
    }

    fn context(&self, at: usize, sink: &mut impl Sink) {
        let context = self.contexts[at];
        let pre_tags = !matches!(self.set, FeatureSet::Paper { pre_tags: false, .. });
        if pre_tags {
            sink.add(PRE_TAG.number(context.pre_tag as u8), Reach::Two);
        }
        sink.add(PART_OF_SPEECH.number(context.part_of_speech), Reach::Two);
        if context.opens {
            sink.add(OPENS, Reach::Two);
        }
        if pre_tags && context.hyphenated {
            sink.add(HYPHENATED, Reach::Two);
        }
        if self.set != FeatureSet::Extended {
            return;
        }
        let case = context.case as u8;
        sink.add(PLACE.number(case).number(context.opens).number(context.in_headline), Reach::One);
        sink.add(INDUCED.number(case).number(context.induced as u8), Reach::Own);
        if context.glued {
            sink.add(GLUED.number(case), Reach::One);
        }
        for (template, fact) in
            [PHRASE, PHRASE_PRIOR].into_iter().zip(context.phrase).filter(|&(_, fact)| fact != 0)
        {
            sink.add(template.number(fact).number(context.continues_phrase), Reach::One);
        }
    }

    fn pairs(&self, at: usize, sink: &mut impl Sink) {
        let Some(run) = self.runs.get(at) else { return };
        let key = |at: usize| self.sentence.key(at);
        let mut add = |attribute: Attribute| sink.add(attribute, Reach::Own);
        if run.is_empty() {
            // Whether "of" joins two runs depends on the word before it: Bank of, but not Ada of.
            if at > 0
                && !self.runs[at - 1].is_empty()
                && self.runs[at..].iter().take(3).any(|run| !run.is_empty())
            {
                add(BRIDGE.text(key(at)));
                add(BRIDGE.text(key(at)).text(key(at - 1)));
                add(BRIDGE.text(key(at)).number(self.contexts[at - 1].pre_tag as u8));
            }
            return;
        }
        let context = self.contexts[at];
        let (before, last) = (run.start.wrapping_sub(1), run.end - 1);
        add(SURPRISE
            .number(self.entry(at).capitalised)
            .number(context.opens)
            .number(context.in_headline)
            .number(run.len() > 1));
        add(RUN_PLACE
            .number(run.len().min(4) as u8)
            .number(at == run.start)
            .number(at == last)
            .number(context.pre_tag as u8));
        let priors = self.entry(at).priors;
        add(PRIOR
            .number(priors[usize::from(run.len() > 1)])
            .number(run.len() > 1)
            .number(context.opens || context.in_headline));
        add(RUN_BEFORE.text(key(before)));
        add(RUN_BEFORE.text(key(before)).text(key(before.wrapping_sub(1))));
        add(RUN_AFTER.text(key(run.end)));
        add(RUN_AFTER.text(key(run.end)).text(key(run.end + 1)));
        // The classes of the words two away: "the *village* of", ", *said*".
        let class =
            |at: usize| if at < self.len() { self.entry(at).brown_prefix(16).unwrap_or(0) } else { 1 };
        add(RUN_BEFORE.text(key(before)).number(class(before.wrapping_sub(1))));
        add(RUN_AFTER.text(key(run.end)).number(class(run.end + 1)));
        if key(run.end) == "," || key(run.end) == "(" {
            (2..5).for_each(|step| add(APPOSITION.number(class(run.end + step))));
        }
        if run.len() > 1 {
            add(RUN_BEFORE.number(class(before)));
            add(RUN_AFTER.number(class(run.end)));
            let lists = |at: usize| {
                self.entry(at).gazetteers
                    & (gazetteer::GIVEN_NAME | gazetteer::SURNAME | gazetteer::DEMONYM | gazetteer::COUNTRY)
            };
            let kind = |at: usize| {
                if run.contains(&at) {
                    u32::from(lists(at)) << 8
                        | u32::from(self.contexts[at].pre_tag as u8) << 4
                        | u32::from(self.entry(at).capitalised / 3)
                } else {
                    u32::MAX
                }
            };
            add(RUN_PAIR.number(kind(at.wrapping_sub(1))).number(kind(at)));
            add(RUN_PAIR.number(kind(at)).number(kind(at + 1)).number(true));
        }
        for (template, end) in [(RUN_FIRST, run.start), (RUN_LAST, last)] {
            if end != at {
                add(template.text(if self.is_familiar(end) { key(end) } else { "" }));
                add(template.number(self.entry(end).clusters[1]));
                add(template.number(self.entry(end).priors[1]).number(true));
            }
        }
    }
}

fn extended_word(word: &Word, entry: Entry, sink: &mut impl Sink) {
    let capital = word.has_capital();
    sink.add(SHAPE.text(&word.shape()), Reach::Two);
    sink.add(USAGE.number(entry.capitalised).number(word.case as u8), Reach::One);
    for (bits, reach) in [(4, Reach::Own), (8, Reach::One), (12, Reach::Own), (16, Reach::One)] {
        if let Some(prefix) = entry.brown_prefix(bits) {
            sink.add(BROWN.number(prefix), reach);
        }
    }
    // What follows tells one name from another, and is wasted on ordinary words.
    if !capital && entry.is_seldom_capitalised() {
        return;
    }
    sink.add(CLUSTER.number(entry.clusters[0]).number(capital), Reach::Own);
    sink.add(CLUSTER.number(entry.clusters[1]).number(capital).number(true), Reach::One);
    sink.add(USAGE.number(entry.capitalised).number(entry.frequency).number(capital), Reach::Own);
    sink.add(LENGTH.number(word.key.len().min(8) as u8).number(word.case as u8), Reach::Own);
    for (prior, in_phrase) in entry.priors.into_iter().zip([false, true]) {
        sink.add(
            PRIOR.number(prior).number(in_phrase).text(if capital { "capital" } else { "" }),
            Reach::One,
        );
    }
    sink.add(GAZETTEERS.number(entry.gazetteers).number(capital), Reach::Own);
    for list in gazetteer::ALL.into_iter().filter(|list| entry.gazetteers & list != 0) {
        sink.add(GAZETTEER.number(list).number(capital).number(!entry.is_usually_lowercase()), Reach::One);
    }
    for prefix in (2..=3).filter_map(|chars| word.prefix(chars)) {
        sink.add(PREFIX.text(prefix), Reach::Own);
    }
    for suffix in (1..=4).filter_map(|chars| word.suffix(chars)) {
        sink.add(SUFFIX.text(suffix).number(capital), Reach::Own);
    }
}
