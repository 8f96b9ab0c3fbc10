//! Trains TOMN.

use anyhow::Result;

use super::{Ingredients, Recipe, Sections};
use crate::language::{Constituent, Vocabulary};
use crate::time::{FeatureSet, TermReader, TimeFeatures};
use crate::train::corpus::Corpus;

pub fn train(recipe: Recipe, corpora: &[Corpus], ingredients: &Ingredients) -> Result<Sections> {
    let (set, parameters): (_, &[_]) = match recipe {
        Recipe::Tomn => (FeatureSet::Paper, &[("c2", "0.3")]),
        _ => (FeatureSet::Extended, &[("c1", "0.1"), ("c2", "1"), ("max_iterations", "150")]),
    };
    let mut learner = ingredients.learner(parameters)?;
    for corpus in corpora {
        let language = corpus.language().unwrap_or(ingredients.language);
        let (mut vocabulary, mut reader) = (Vocabulary::new(language), TermReader::default());
        for document in &corpus.documents {
            document.each_sentence(&mut vocabulary, |sentence, marks| {
                // The paper learns from every sentence; the shipped tagger never sees the others.
                if !reader.is_worth_reading(sentence) && set == FeatureSet::Extended {
                    return;
                }
                reader.read(sentence);
                // Inside an expression, a word that no list knows counts as a modifier.
                let letter = |at: usize| {
                    marks[at]
                        .map_or('O', |_| reader.pre_tags[at].class.unwrap_or(Constituent::Modifier).letter())
                };
                let labels: Vec<String> = (0..marks.len()).map(|at| letter(at).to_string()).collect();
                let features = TimeFeatures::new(set, sentence, &reader);
                learner.add(
                    &if language == ingredients.language { features } else { features.delexicalised() },
                    &labels,
                );
            });
        }
    }
    Ok(vec![("crf", learner.train()?)])
}
