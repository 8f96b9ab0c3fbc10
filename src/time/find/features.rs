//! The attributes that the time CRF sees.

use xxhash_rust::xxh3::xxh3_64;

use crate::language::{Case, Constituent, Sentence};
use crate::model::{Attribute, Features, Reach, Sink};
use crate::time::read::grammar;
use crate::time::terms::{PreTag, TermReader};

// The paper's features.
const PRE_TAG: Attribute = Attribute::named("time.pre-tag");
const ATTACHED: Attribute = Attribute::named("time.attached");
const LEMMA: Attribute = Attribute::named("time.lemma");

// Ours.
const KIND: Attribute = Attribute::named("time.kind");
const CASE: Attribute = Attribute::named("time.case");
const READING: Attribute = Attribute::named("time.reading");
const ALONE: Attribute = Attribute::named("time.alone");
const BEFORE: Attribute = Attribute::named("time.before");
const AFTER: Attribute = Attribute::named("time.after");

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FeatureSet {
    /// The features of the TOMN paper, or one of their two kinds.
    Paper { pre_tags: bool, lemmas: bool },
    /// Those, with finer word classes, capitals, word pairs and the grammar's reading.
    Extended,
}

/// A token's place in the longest expression that the grammar finds around it.
#[derive(Clone, Copy, Default)]
struct Reading {
    /// 0 outside any expression, else 1 + its type.
    time_type: u8,
    starts: bool,
    ends: bool,
}

pub struct TimeFeatures<'a> {
    set: FeatureSet,
    sentence: Sentence<'a>,
    pre_tags: &'a [PreTag],
    /// Empty under the paper's features.
    readings: Vec<Reading>,
    has_words: bool,
}

impl<'a> TimeFeatures<'a> {
    /// Describes the sentence that `reader` has just read.
    pub fn new(set: FeatureSet, sentence: Sentence<'a>, reader: &'a TermReader) -> Self {
        let readings = match set {
            FeatureSet::Paper { .. } => Vec::new(),
            FeatureSet::Extended => readings(reader),
        };
        Self { set, sentence, pre_tags: &reader.pre_tags, readings, has_words: true }
    }

    /// Leaves the words out, so that a corpus in one language can teach another.
    #[cfg(feature = "train")]
    pub fn delexicalised(self) -> Self {
        Self { has_words: false, ..self }
    }

    /// The lemma, or for a word with digits one of the paper's five classes.
    fn lemma(&self, at: usize) -> &str {
        let Some(pre_tag) = self.pre_tags.get(at) else { return "" };
        let word = self.sentence.word(at);
        let is_digit_class = pre_tag.kind.starts_with(char::is_uppercase);
        match word.case {
            _ if is_digit_class => pre_tag.kind,
            Case::Digits => "NUMERAL",
            _ if !self.has_words && word.case != Case::Symbols => pre_tag.kind,
            _ => self.sentence.lemma(at),
        }
    }

    /// The finer class where there is one, else the lemma.
    fn class(&self, at: usize) -> &str {
        let is_open_class =
            |pre_tag: &&PreTag| matches!(pre_tag.class, Some(Constituent::TimeToken | Constituent::Numeral));
        self.pre_tags.get(at).filter(is_open_class).map_or_else(|| self.lemma(at), |pre_tag| pre_tag.kind)
    }

    fn reading_code(&self, at: usize) -> u8 {
        self.readings.get(at).map_or(0, |reading| {
            reading.time_type << 2 | u8::from(reading.starts) << 1 | u8::from(reading.ends)
        })
    }
}

fn readings(reader: &TermReader) -> Vec<Reading> {
    let (terms, mut start) = (&reader.terms, 0);
    let mut readings = vec![Reading::default(); reader.pre_tags.len()];
    while start < terms.len() {
        // Most articles and commas lead nowhere, and the grammar is the slow part.
        let leads_somewhere = terms[start..]
            .iter()
            .take_while(|term| term.literal.is_some() || !term.senses.is_empty())
            .any(|term| term.carries_value());
        let Some((meaning, end)) =
            leads_somewhere.then(|| grammar::longest_at(terms, start..terms.len())).flatten()
        else {
            start += 1;
            continue;
        };
        let tokens = terms[start].tokens.start..terms[end - 1].tokens.end;
        for at in tokens.clone() {
            readings[at] = Reading {
                time_type: 1 + meaning.time_type() as u8,
                starts: at == tokens.start,
                ends: at + 1 == tokens.end,
            };
        }
        start = end;
    }
    readings
}

impl Features for TimeFeatures<'_> {
    fn len(&self) -> usize {
        self.sentence.len()
    }

    fn word_id(&self, at: usize) -> usize {
        self.sentence.id(at)
    }

    fn word(&self, at: usize, sink: &mut impl Sink) {
        if !matches!(self.set, FeatureSet::Paper { lemmas: false, .. }) {
            sink.add(LEMMA.text(self.lemma(at)), Reach::Two);
        }
        if !self.readings.is_empty() {
            sink.add(CASE.number(self.sentence.word(at).case as u8), Reach::One);
        }
    }

    fn context_id(&self, at: usize) -> u32 {
        let PreTag { class, kind, attached } = self.pre_tags[at];
        let class = class.map_or(0, |class| class as u32 + 1);
        (xxh3_64(kind.as_bytes()) as u32) << 8
            | u32::from(self.reading_code(at)) << 3
            | class << 1
            | u32::from(attached)
    }

    fn context(&self, at: usize, sink: &mut impl Sink) {
        if matches!(self.set, FeatureSet::Paper { pre_tags: false, .. }) {
            return;
        }
        let PreTag { class, kind, attached } = self.pre_tags[at];
        let letter = class.map_or('O', Constituent::letter);
        sink.add(PRE_TAG.number(letter), Reach::Two);
        if attached {
            sink.add(ATTACHED, Reach::Own);
        }
        if !self.readings.is_empty() {
            sink.add(KIND.text(kind), Reach::Two);
            sink.add(READING.number(self.reading_code(at)), Reach::One);
            sink.add(READING.number(self.reading_code(at)).text(kind), Reach::Own);
        }
    }

    fn pairs(&self, at: usize, sink: &mut impl Sink) {
        let Some(reading) = self.readings.get(at) else { return };
        if reading.time_type == 0
            && !self.pre_tags[at].attached
            && self.pre_tags[at].class != Some(Constituent::TimeToken)
        {
            return;
        }
        let (before, after) = (at.wrapping_sub(1), at + 1);
        let mut add = |attribute: Attribute| sink.add(attribute, Reach::Own);
        let word = self.sentence.word(at);
        let key = if word.case == Case::Digits || !self.has_words { self.lemma(at) } else { &word.key };
        add(ALONE.text(key).number(self.reading_code(at) & 3).number(word.has_capital() && at > 0));
        for (template, neighbour) in [(BEFORE, before), (AFTER, after)] {
            add(template.text(self.class(at)).text(self.class(neighbour)));
            add(template.text(key).text(self.lemma(neighbour)).number(true));
            if neighbour < self.len() {
                let case = self.sentence.word(neighbour).case as u8;
                let is_plural =
                    self.sentence.key(neighbour).ends_with('s') && self.pre_tags[neighbour].class.is_none();
                add(template
                    .text(self.class(at))
                    .number(case)
                    .number(word.case as u8)
                    .number(is_plural)
                    .number(self.reading_code(at) & 3));
            }
        }
    }
}
