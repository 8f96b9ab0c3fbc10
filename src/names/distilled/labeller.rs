//! Runs the network on a sentence's candidates, and the CRF on their scores.

use std::ops::Range;

use super::given_names::{drop_opening_word, part_neighbours};
use super::grammar::{Settled, settled};
use super::reader::Reader;
use super::votes::Votes;
use crate::language::{Constituent, Language, Sentence};
use crate::model::{
    Crf, Decoder, GOES_ON, LEAST_TO_GO_ON, Lattice, MOST_LABELS, ModelError, ModelFile, Network, Scorer,
};
use crate::names::capitals::{is_explained, is_subject};
use crate::names::labeller::{Labeller, Row};
use crate::names::part_of_speech::PartOfSpeechFeatures;
use crate::names::{Label, Lexicon, NameType};

const NEVER: f32 = -1e4;
/// The odds of a word that no text has used are spread over all the types, so O would win too often.
const INVENTED_NAME_BONUS: f32 = 1.0;

/// What a distilled model holds besides its lexicon, parts of speech and transitions.
#[derive(Clone, Debug)]
pub struct DistilledModel {
    language: Language,
    votes: Votes,
    network: Network,
}

impl DistilledModel {
    pub fn open(file: &ModelFile) -> Result<Self, ModelError> {
        Ok(Self {
            language: file.section("language", |code| str::from_utf8(&code).ok()?.parse().ok())?,
            votes: file.section("votes", Votes::open)?,
            network: file.section("network", Network::open)?,
        })
    }
}

/// A bit for each label that a word with this part in a name can have. The first is O.
pub fn possible_labels(labels: &[Option<Label>], constituent: Constituent) -> u16 {
    let is_possible = |label: Label| {
        // No label is spent on a trigger in a person's name.
        let is_surname = label.name_type == Some(NameType::Person) && constituent == Constituent::Trigger;
        label.starts_anew || label.constituent == if is_surname { Constituent::Uncommon } else { constituent }
    };
    labels.iter().zip(0..).map(|(label, bit)| u16::from(label.is_none_or(is_possible)) << bit).sum()
}

/// A bit for each label that carries a name of this type on, or for O.
fn labels_of_type(labels: &[Option<Label>], name_type: Option<NameType>) -> u16 {
    let fits = |label: &Option<Label>| {
        label.map_or(name_type.is_none(), |label| label.name_type == name_type && !label.starts_anew)
    };
    labels.iter().zip(0..).map(|(label, bit)| u16::from(fits(label)) << bit).sum()
}

pub struct DistilledLabeller {
    reader: Reader,
    scorer: Scorer,
    lattice: Lattice<MOST_LABELS>,
    labels: Vec<Option<Label>>,
    part_of_speech: Decoder<16>,
    parts_of_speech: Crf,
    /// The scores of the stretch in hand, with an O at each end.
    states: Vec<Row>,
    best: Vec<u8>,
    /// By token, for the sentence last labelled.
    marginals: Vec<Option<Row>>,
    is_headline: bool,
}

impl DistilledLabeller {
    pub fn new(
        model: &DistilledModel,
        lexicon: &Lexicon,
        part_of_speech: &Crf,
        crf: &Crf,
        labels: &[Option<Label>],
    ) -> Self {
        Self {
            reader: Reader::new(model.language, lexicon.clone(), model.votes.clone()),
            scorer: Scorer::new(model.network.clone()),
            lattice: Lattice::new(labels.len(), |from, to| crf.transition(from, to)),
            labels: labels.to_vec(),
            part_of_speech: Decoder::new(part_of_speech.clone()),
            parts_of_speech: part_of_speech.clone(),
            states: Vec::new(),
            best: Vec::new(),
            marginals: Vec::new(),
            is_headline: false,
        }
    }
}

fn only_outside(certain: f32, never: f32) -> Row {
    std::array::from_fn(|label| if label == 0 { certain } else { never })
}

impl Labeller for DistilledLabeller {
    fn label(&mut self, sentence: Sentence<'_>, path: &mut Vec<Option<Label>>) {
        path.clear();
        let Some(features) = self.reader.read(sentence) else { return };
        path.resize(sentence.len(), None);
        self.marginals.clear();
        self.marginals.resize(sentence.len(), None);
        self.is_headline = features.is_headline;
        self.scorer.start_sentence(sentence.len());
        let candidates = (0..sentence.len()).filter(|&at| features.is_candidate(at));
        let settled: Vec<Settled> = candidates.filter_map(|at| settled(&features, at)).collect();
        let mut at = 0;
        while let Some(start) = (at..sentence.len()).find(|&at| features.is_candidate(at)) {
            self.states.clear();
            self.states.push(only_outside(0.0, NEVER));
            let mut goes_on = true;
            at = start;
            while at < sentence.len() && !sentence.tokens[at].opaque && (goes_on || features.is_candidate(at))
            {
                let mut scores = self.scorer.scores(&features, at, features.run(at));
                if features.seems_invented(at) {
                    scores[0] -= INVENTED_NAME_BONUS;
                }
                let settled = settled.get(settled.partition_point(|(tokens, _)| tokens.end <= at));
                let settled = settled.filter(|(tokens, _)| tokens.start <= at);
                let possible = possible_labels(&self.labels, Label::constituent_of(sentence, at))
                    & settled.map_or(u16::MAX, |&(_, name_type)| labels_of_type(&self.labels, name_type));
                self.states.push(std::array::from_fn(|label| {
                    if possible >> label & 1 == 1 { scores[label] } else { NEVER }
                }));
                goes_on = scores[GOES_ON] > LEAST_TO_GO_ON || settled.is_some();
                at += 1;
            }
            self.states.push(only_outside(0.0, NEVER));
            self.lattice.viterbi(&self.states, &mut self.best);
            let stretch: Range<usize> = start..at;
            if self.best.iter().any(|&label| label != 0) {
                self.lattice.sum_paths(&self.states);
                for (at, place) in stretch.zip(1..) {
                    path[at] = self.labels[usize::from(self.best[place])];
                    self.marginals[at] = Some(self.lattice.marginals(place));
                }
            }
            at = at.max(start + 1);
        }
        drop_opening_word(&features, path);
        part_neighbours(&features, path);
    }

    fn marginals(&mut self, at: usize) -> Row {
        self.marginals[at].unwrap_or_else(|| only_outside(1.0, 0.0))
    }

    fn is_calibrated(&self) -> bool {
        true
    }

    fn is_place(&self, sentence: Sentence<'_>, at: usize) -> bool {
        self.reader.facts.entry(sentence.id(at)).usual_type() == Some(NameType::Place)
    }

    fn may_be_ordinary(&mut self, sentence: Sentence<'_>, at: usize) -> bool {
        /// Words further on hardly change the next two's parts of speech.
        const CONTEXT: usize = 5;
        let facts = &self.reader.facts;
        if !facts.entry(sentence.id(at)).is_sometimes_lowercase()
            || !is_explained(sentence, at, self.is_headline)
        {
            return false;
        }
        let near = at.saturating_sub(CONTEXT)..sentence.len().min(at + CONTEXT);
        let parts =
            self.part_of_speech.decode(&PartOfSpeechFeatures::new(sentence.part(near.clone()), facts));
        let part = |at: usize| {
            parts.get(at - near.start).map(|&own| self.parts_of_speech.labels()[usize::from(own)].as_str())
        };
        !is_subject(sentence, at, part)
    }
}
