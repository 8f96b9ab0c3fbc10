//! Self-training: what a first tagger makes of each name, over all the unlabelled text.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::sync::Arc;

use anyhow::Result;
use rayon::prelude::*;

use crate::catalogue::Models;
use crate::document::{Document, Kind, PlacedBlock, Span, Tagger};
use crate::language::{Language, Vocabulary};
use crate::model::Attribute;
use crate::names::lexicon::{PHRASE, prior};
use crate::text::{Segmented, Syntax, normalise};
use crate::train::corpus::read_text;

/// A phrase from one document only is not worth its room.
const FEWEST_DOCUMENTS: f32 = 1.5;

/// Summed confidence, by type.
type Votes = [f32; 4];

#[derive(Default)]
pub struct Priors {
    /// As a whole name, and as a word of a longer one.
    pub words: BTreeMap<String, [u8; 2]>,
    pub phrases: BTreeMap<Attribute, u8>,
}

pub fn learn(texts: &[PathBuf], teacher: &Arc<Models>, language: Language) -> Result<Priors> {
    let mut by_form: BTreeMap<Box<str>, Votes> = BTreeMap::new();
    for path in texts {
        let text = read_text(path)?;
        let documents: Vec<&str> = text.split("\n\n").collect();
        let new_tagger = || Tagger::without_settings(teacher.clone(), Some(language));
        let batches = documents.par_chunks(documents.len().div_ceil(8)).map(|batch| {
            let mut tagger = new_tagger();
            batch.iter().flat_map(|text| names_in(text, &mut tagger)).collect::<Vec<_>>()
        });
        for (form, votes) in batches.collect::<Vec<_>>().into_iter().flatten() {
            add(by_form.entry(form).or_default(), votes);
        }
    }
    let mut vocabulary = Vocabulary::new(language);
    let mut words: BTreeMap<String, [Votes; 2]> = BTreeMap::new();
    let mut phrases: BTreeMap<Attribute, Votes> = BTreeMap::new();
    for (form, votes) in by_form {
        let tokens = Segmented::new(&form, &vocabulary.language.orthography).tokens;
        let name = vocabulary.sentence(&form, &tokens);
        let keys = || (0..name.len()).map(|at| name.key(at));
        let is_phrase = name.len() > 1;
        // Each name that a word is in counts about once, or "New" would be all New York's.
        let weight = if is_phrase { votes.iter().sum::<f32>().max(1.0).sqrt().recip() } else { 1.0 };
        for key in keys() {
            add(
                &mut words.entry(key.to_owned()).or_default()[usize::from(is_phrase)],
                votes.map(|vote| vote * weight),
            );
        }
        if is_phrase {
            add(phrases.entry(keys().fold(PHRASE, Attribute::text)).or_default(), votes);
        }
    }
    phrases.retain(|_, votes| votes.iter().sum::<f32>() >= FEWEST_DOCUMENTS);
    Ok(Priors {
        words: words.into_iter().map(|(key, votes)| (key, votes.map(prior))).collect(),
        phrases: phrases.into_iter().map(|(phrase, votes)| (phrase, prior(votes))).collect(),
    })
}

fn add(sum: &mut Votes, votes: Votes) {
    sum.iter_mut().zip(votes).for_each(|(sum, vote)| *sum += vote);
}

/// A name's normalised words, with a space wherever the text has any.
fn form_of(block: PlacedBlock<'_>, span: &Span) -> Box<str> {
    let (mut form, mut last_end) = (String::new(), span.range.start);
    for (word, _) in &span.words {
        form.extend((word.start > last_end).then_some(' '));
        form += &normalise(block.text(word.clone()));
        last_end = word.end;
    }
    form.into()
}

/// One vote for each distinct name, and a little more for one that is used often.
fn names_in(text: &str, tagger: &mut Tagger) -> BTreeMap<Box<str>, Votes> {
    let document = Document::new(&text.replace('\n', "\n\n"), Syntax::Plain, tagger);
    let mut names: BTreeMap<Box<str>, Votes> = BTreeMap::new();
    for block in document.blocks() {
        for (span, kind, confidence) in document.spans(block) {
            if let Kind::Name(name_type) = kind {
                names.entry(form_of(block, span)).or_default()[name_type as usize] += confidence;
            }
        }
    }
    names.values_mut().for_each(|votes| *votes = votes.map(|vote| vote.min(vote.cbrt())));
    names
}
