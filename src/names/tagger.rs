//! Turns the CRF's labels into names.

use std::ops::Range;

use super::capitals::could_be_name;
use super::labeller::Labeller;
use super::{Label, Name, NameFinder, NameType, Names, extent};
use crate::language::{Case, Sentence, WordList};

/// Which runs of labels are cut at words that cannot stand inside a name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Splitting {
    All,
    /// Only people's names, which are what gets renamed.
    People,
    None,
}

impl Splitting {
    fn applies_to(self, name_type: Option<NameType>) -> bool {
        self == Self::All || (self == Self::People && name_type == Some(NameType::Person))
    }
}

pub struct NameTagger {
    labeller: Box<dyn Labeller>,
    labels: Vec<Option<Label>>,
    splitting: Splitting,
    path: Vec<Option<Label>>,
}

/// Some abbreviations have capitals and name nothing: *CEO*, *URL*, *PDF*.
fn is_common(sentence: Sentence<'_>, tokens: &Range<usize>) -> bool {
    let word = sentence.word(tokens.start);
    tokens.len() == 1
        && word.case != Case::Capitalised
        && sentence.vocabulary.language.lists(WordList::CommonCapitals, &word.key)
}

/// Where the tokens from `start` stop being `inside`. A name ends with its link, or it would hold the link's target.
fn end_of(sentence: Sentence<'_>, start: usize, inside: impl Fn(usize) -> bool) -> usize {
    let goes_on = |&at: &usize| inside(at) && (at == start || !sentence.tokens[at - 1].ends_link);
    start + (start..sentence.len()).take_while(goes_on).count()
}

impl NameTagger {
    pub fn new(labeller: Box<dyn Labeller>, labels: Vec<Option<Label>>, splitting: Splitting) -> Self {
        Self { labeller, labels, splitting, path: Vec::new() }
    }

    /// Adds the unlabelled run of capitals at `start`, if there is one, and says where to go on.
    fn add_candidates(&mut self, sentence: Sentence<'_>, start: usize, candidates: &mut Vec<Name>) -> usize {
        let is_candidate = |at: usize| self.path[at].is_none() && could_be_name(sentence, at);
        let end = end_of(sentence, start, is_candidate);
        let whole = (end - start > 1).then_some(start..end);
        for tokens in whole.into_iter().chain((start..end).map(|at| at..at + 1)) {
            candidates.push(Name {
                constituents: tokens.clone().map(|at| Label::constituent_of(sentence, at)).collect(),
                name_type: NameType::Other,
                confidence: 0.0,
                odds: [0.0; 4],
                is_calibrated: self.labeller.is_calibrated(),
                starts_with_place: false,
                may_be_ordinary: tokens.len() == 1 && self.labeller.may_be_ordinary(sentence, tokens.start),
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
            for (probability, label) in self.labeller.marginals(at).into_iter().zip(&self.labels) {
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
            starts_with_place: self.labeller.is_place(sentence, tokens.start),
            is_calibrated: self.labeller.is_calibrated(),
            may_be_ordinary: tokens.len() == 1 && self.labeller.may_be_ordinary(sentence, tokens.start),
            tokens,
        }
    }
}

impl NameFinder for NameTagger {
    fn find(&mut self, sentence: Sentence<'_>) -> Names {
        self.labeller.label(sentence, &mut self.path);
        let mut names = Names::default();
        let mut start = 0;
        while start < self.path.len() {
            let Some(first) = self.path[start] else {
                start = self.add_candidates(sentence, start, &mut names.candidates);
                continue;
            };
            let carries_on = |label: Label| label.name_type == first.name_type && !label.starts_anew;
            let end = end_of(sentence, start, |at| at == start || self.path[at].is_some_and(carries_on));
            let run = start..end;
            let parts = if self.splitting.applies_to(first.name_type) {
                extent::split(sentence, run, first.name_type)
            } else {
                vec![run]
            };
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
