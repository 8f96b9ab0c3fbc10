//! TOMN as Zhong, Cambria and Hussain (2020) have it, and the variants of their factor analysis.

use std::ops::Range;

use super::{Observed, Scheme};
use crate::model::Choices;
use crate::time::find::{edges, runs};
use crate::time::{FeatureSet, TimeFeatures};

pub fn features<'a>(observed: &Observed<'a>, choices: &Choices) -> TimeFeatures<'a> {
    let [pre_tags, lemmas] = ["pre-tags", "lemmas"].map(|kind| !choices.lists("without", kind));
    TimeFeatures::new(FeatureSet::Paper { pre_tags, lemmas }, observed.sentence, observed.reader)
}

/// The expressions that `labels` mark, as ranges of tokens.
pub fn extract(observed: &Observed<'_>, labels: &[&str], choices: &Choices) -> Vec<Range<usize>> {
    let (reader, terms) = (observed.reader, &observed.reader.terms);
    let mut found =
        match Scheme::named(choices.get("scheme")).filter(|_| choices.get("extraction") != "non-o") {
            Some(scheme) => reader.terms_over(scheme.decode(labels).into_iter().map(|(tokens, _)| tokens)),
            None => runs::separate(reader, runs::labelled(terms, |at| labels[at] != "O")),
        };
    if choices.get("edges") == "rules" {
        edges::settle_edges(terms, &mut found);
    }
    found.into_iter().map(|span| reader.tokens(span)).collect()
}
