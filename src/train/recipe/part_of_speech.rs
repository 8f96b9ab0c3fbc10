//! Trains the part-of-speech tagger.

use anyhow::Result;

use super::{Ingredients, Sections};
use crate::language::{Case, Vocabulary};
use crate::names::{PartOfSpeechFeatures, WordFacts};
use crate::train::corpus::Corpus;

pub fn train(corpora: &[Corpus], ingredients: &Ingredients) -> Result<Sections> {
    let (lexicon, opened) = (ingredients.section("lexicon")?, ingredients.lexicon()?);
    // Strong L1 keeps the model small, and its tags on its own training text nearer to those on new text.
    let mut learner = ingredients.learner(&[("c1", "0.8"), ("c2", "0.2"), ("max_iterations", "80")])?;
    let mut vocabulary = Vocabulary::new(ingredients.language);
    let mut facts = WordFacts::default();
    for document in corpora.iter().flat_map(|corpus| &corpus.documents) {
        document.each_sentence(&mut vocabulary, |sentence, marks| {
            facts.catch_up(sentence, &opened);
            let label = |at: usize| match marks[at] {
                // We cut at hyphens that the corpus leaves inside a word.
                Some(_) if sentence.key(at) == "-" && sentence.word(at).case == Case::Symbols => {
                    "PUNCT".to_owned()
                }
                Some(mark) => mark.label.clone(),
                None => "X".to_owned(),
            };
            let labels: Vec<String> = (0..marks.len()).map(label).collect();
            learner.add(&PartOfSpeechFeatures::new(sentence, &facts), &labels);
        });
    }
    Ok(vec![("lexicon", lexicon.to_vec()), ("part-of-speech", learner.train()?)])
}
