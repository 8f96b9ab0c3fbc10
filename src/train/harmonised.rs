//! Writes a corpus of names in Dateline's conventions, for a tagger outside Dateline to learn from.

use std::ops::Range;

use anyhow::{Result, ensure};
use serde_json::{Value, json};

use super::corpus::{Annotated, Corpus, Task};
use super::recipe::conventions::{self, Gaps};
use crate::catalogue::Models;
use crate::language::{Language, Vocabulary};
use crate::names::{Lexicon, NameType};

/// An object for each document: its `text`, its `spans`, and its `gaps`. A gap is a word that the
/// corpus may have left unlabelled, with a type that it might have.
pub fn harmonised(mut corpus: Corpus, language: Language) -> Result<Vec<Value>> {
    ensure!(corpus.task == Task::Names && corpus.is_labelled(), "{} has no labelled names", corpus.name);
    let models = Models::default();
    let (lexicon, mut vocabulary) = (models.lexicon(language), Vocabulary::new(language));
    let gaps = conventions::harmonise(&mut corpus, lexicon, language);
    let object = |document: &Annotated| {
        let starts: Vec<usize> = document.text.char_indices().map(|(at, _)| at).collect();
        let span = |(range, code): (Range<usize>, &str)| {
            let [start, end] = [range.start, range.end].map(|at| starts.partition_point(|&own| own < at));
            json!({ "start": start, "end": end, "type": code })
        };
        let marks = document.marks.iter().map(|mark| (mark.range.clone(), mark.label.as_str()));
        let gaps = gaps_in(document, gaps, lexicon, &mut vocabulary).into_iter();
        json!({
            "text": document.text,
            "spans": Value::from_iter(marks.map(span)),
            "gaps": Value::from_iter(gaps.map(span)),
        })
    };
    Ok(corpus.documents.iter().map(object).collect())
}

fn gaps_in(
    document: &Annotated,
    gaps: Gaps,
    lexicon: &Lexicon,
    vocabulary: &mut Vocabulary,
) -> Vec<(Range<usize>, &'static str)> {
    let mut found = Vec::new();
    document.each_placed_sentence(vocabulary, |sentence, marks, places| {
        for at in (0..marks.len()).filter(|&at| marks[at].is_none()) {
            let is_open = gaps.at(sentence, at, lexicon);
            let types = NameType::ALL.into_iter().filter(|&name_type| is_open[name_type as usize]);
            found.extend(types.map(|name_type| (places[at].clone(), name_type.code())));
        }
    });
    found
}
