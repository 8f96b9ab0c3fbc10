//! Turns the CRF's labels into names.

use std::ops::Range;

use super::{Describer, FeatureSet, Knowledge, Label, Lexicon, Name, NameFinder, NameType, Names, extent};
use crate::language::{Case, Sentence, WordList};
use crate::model::{Choices, Crf, Decoder, ModelError, ModelFile, Table};

/// A trained name tagger. It carries its own lexicon and part-of-speech tagger, so it
/// keeps working when the built-in ones change.
#[derive(Clone, Debug)]
pub struct NameModel {
    pub knowledge: Knowledge,
    crf: Crf,
    splits_runs: bool,
    labels: Vec<Option<Label>>,
}

impl NameModel {
    pub fn open(file: &ModelFile) -> Result<Self, ModelError> {
        let choices = Choices::of(file);
        let by_runs = choices.get("extraction") == "non-o";
        let label = |text: &String| {
            Label::parse(text).map(|own| Label { starts_anew: own.starts_anew && !by_runs, ..own })
        };
        let features = match file.text("recipe")?.as_str() {
            "ugto" | "ugto-untyped" => FeatureSet::of_paper(&choices),
            "names" => FeatureSet::Extended,
            other => return Err(ModelError::Recipe(other.to_owned())),
        };
        let crf = file.section("crf", Crf::open)?;
        Ok(Self {
            knowledge: Knowledge {
                features,
                lexicon: file.section("lexicon", Lexicon::open)?,
                part_of_speech: file.section("part-of-speech", Crf::open)?,
                induced: file.section("induced", Table::open)?,
            },
            labels: crf.labels().iter().map(label).collect(),
            splits_runs: choices.get("edges") != "labels",
            crf,
        })
    }

    #[cfg(feature = "train")]
    pub fn is_typed(&self) -> bool {
        self.labels.iter().flatten().any(|label| label.name_type.is_some())
    }
}

pub struct NameTagger {
    splits_runs: bool,
    describer: Describer,
    decoder: Decoder<16>,
    labels: Vec<Option<Label>>,
    path: Vec<Option<Label>>,
}

/// Some abbreviations have capitals and name nothing: *CEO*, *URL*, *PDF*.
fn is_common(sentence: Sentence<'_>, tokens: &Range<usize>) -> bool {
    let word = sentence.word(tokens.start);
    tokens.len() == 1
        && word.case != Case::Capitalised
        && sentence.vocabulary.language.lists(WordList::CommonCapitals, &word.key)
}

impl NameTagger {
    pub fn new(model: &NameModel) -> Self {
        Self {
            splits_runs: model.splits_runs,
            describer: Describer::new(model.knowledge.clone()),
            decoder: Decoder::new(model.crf.clone()),
            labels: model.labels.clone(),
            path: Vec::new(),
        }
    }

    /// Adds the unlabelled run of capitals at `start`, if there is one, and says where to go on.
    fn add_candidates(&mut self, sentence: Sentence<'_>, start: usize, candidates: &mut Vec<Name>) -> usize {
        let is_candidate =
            |&at: &usize| self.path[at].is_none() && self.describer.could_be_name(sentence, at);
        let end = start + (start..self.path.len()).take_while(is_candidate).count();
        let whole = (end - start > 1).then_some(start..end);
        for tokens in whole.into_iter().chain((start..end).map(|at| at..at + 1)) {
            candidates.push(Name {
                constituents: tokens.clone().map(|at| Label::constituent_of(sentence, at)).collect(),
                name_type: NameType::Other,
                confidence: 0.0,
                odds: [0.0; 4],
                may_be_ordinary: tokens.len() == 1 && self.describer.may_be_ordinary(sentence, tokens.start),
                tokens,
            });
        }
        end.max(start + 1)
    }

    fn name(&mut self, sentence: Sentence<'_>, tokens: Range<usize>, name_type: Option<NameType>) -> Name {
        let own = name_type.unwrap_or(NameType::Other);
        let mut odds = [0.0; 4];
        // Confidence is the weakest of the claims that each word is inside and its neighbours are not.
        let mut confidence: f32 = 1.0;
        for at in tokens.start.saturating_sub(1)..self.path.len().min(tokens.end + 1) {
            let mut by_type = [0.0; 4];
            for (probability, label) in self.decoder.marginals(at).into_iter().zip(&self.labels) {
                if let Some(label) = label {
                    by_type[label.name_type.unwrap_or(NameType::Other) as usize] += probability;
                }
            }
            if tokens.contains(&at) {
                confidence = confidence.min(by_type[own as usize]);
                odds = std::array::from_fn(|index| odds[index] + by_type[index] / tokens.len() as f32);
            } else if self.path[at].is_none() {
                confidence = confidence.min(1.0 - by_type[own as usize]);
            }
        }
        Name {
            constituents: tokens.clone().map(|at| Label::constituent_of(sentence, at)).collect(),
            name_type: own,
            confidence: confidence.max(0.0),
            odds,
            may_be_ordinary: tokens.len() == 1 && self.describer.may_be_ordinary(sentence, tokens.start),
            tokens,
        }
    }
}

impl NameFinder for NameTagger {
    fn find(&mut self, sentence: Sentence<'_>) -> Names {
        if !self.describer.may_hold_a_name(sentence) {
            return Names::default();
        }
        let best = self.decoder.decode(&self.describer.describe(sentence));
        let labelled = best.iter().zip(sentence.tokens);
        self.path.clear();
        self.path.extend(
            labelled.map(|(&label, token)| self.labels[usize::from(label)].filter(|_| !token.opaque)),
        );
        let mut names = Names::default();
        let mut start = 0;
        while start < self.path.len() {
            let Some(first) = self.path[start] else {
                start = self.add_candidates(sentence, start, &mut names.candidates);
                continue;
            };
            let same_type = |label: &&Option<Label>| {
                label.is_some_and(|label| label.name_type == first.name_type && !label.starts_anew)
            };
            let end = start + 1 + self.path[start + 1..].iter().take_while(same_type).count();
            let run = start..end;
            let parts =
                if self.splits_runs { extent::split(sentence, run, first.name_type) } else { vec![run] };
            for tokens in parts
                .into_iter()
                .map(|part| extent::trim(sentence, part))
                .filter(|tokens| !tokens.is_empty() && !is_common(sentence, tokens))
            {
                names.found.push(self.name(sentence, tokens, first.name_type));
            }
            start = end;
        }
        names
    }
}
