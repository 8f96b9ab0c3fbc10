//! The variants of each recipe, which `--set NAME=VALUE` chooses between.

use anyhow::{Result, ensure};

use super::Recipe;
use crate::language::Language;
use crate::model::Choices;

/// A choice and its values, of which the first is the default. An empty first value marks a
/// choice that takes a list with commas; with no others, it takes any text.
type Item = (&'static str, &'static [&'static str]);

const YES_NO: &[&str] = &["yes", "no"];
const EXTRACTION: Item = ("extraction", &["traditional", "non-o"]);
const EDGES: Item = ("edges", &["rules", "labels"]);
const TOMN_SCHEME: Item = ("scheme", &["tomn", "bio", "bilou"]);
const POVEDA_FEATURES: Item = ("features", &["3", "2", "1"]);
const POVEDA_WINDOW: Item = ("window", &["2", "1", "3"]);

fn menu(recipe: Recipe, language: Language) -> &'static [Item] {
    match recipe {
        Recipe::Tomn if language == Language::English => &[
            TOMN_SCHEME,
            EXTRACTION,
            ("without", &["", "pre-tags", "lemmas", "parts-of-speech"]),
            ("edges", &["labels", "rules"]),
            ("classes", &["paper", "shipped"]),
        ],
        // The paper's classes are English words, so other languages keep the grammar's help.
        Recipe::Tomn => &[
            TOMN_SCHEME,
            EXTRACTION,
            ("without", &["", "pre-tags", "lemmas"]),
            EDGES,
            ("classes", &["shipped"]),
        ],
        Recipe::Ugto | Recipe::UgtoUntyped => &[
            ("scheme", &["ugto", "bio", "iobes"]),
            EXTRACTION,
            ("without", &["", "pre-tags", "clusters", "lemmas"]),
            EDGES,
            ("learner", &["lbfgs", "online"]),
        ],
        Recipe::Mantime => &[
            ("groups", &["", "syntactic", "gazetteers"]),
            ("wordnet", &[""]),
            ("post-processing", YES_NO),
            ("priors", &[""]),
            ("learner", &["online", "lbfgs"]),
        ],
        Recipe::Adafre => &[
            ("scheme", &["bceun-pre-post", "bceun", "io"]),
            ("features", &["list", "basic"]),
            ("post-processing", YES_NO),
        ],
        Recipe::Svm => &[("degree", &["2", "1", "3"]), POVEDA_FEATURES, POVEDA_WINDOW],
        Recipe::Foil => &[("confidence", &["best", "sum"]), POVEDA_FEATURES, POVEDA_WINDOW],
        Recipe::Time
        | Recipe::Names
        | Recipe::Distilled
        | Recipe::Mutisex
        | Recipe::Pos
        | Recipe::Lexicon => &[],
    }
}

/// Takes the recipe's choices out of `settings`, and leaves the learner's parameters.
pub fn choose(recipe: Recipe, language: Language, settings: &mut Vec<(String, String)>) -> Result<Choices> {
    let choose = |&(name, values): &Item| {
        let chosen = settings.extract_if(.., |(own, _)| own == name).last();
        let value = chosen.map_or(values[0].to_owned(), |(_, value)| value);
        let is_listed = values[0].is_empty() && value.split(',').all(|item| values.contains(&item));
        let known = values.join(", ");
        ensure!(
            values == [""] || is_listed || values.contains(&value.as_str()),
            "{name} cannot be {value:?}; it takes {}",
            known.trim_start_matches(", ")
        );
        Ok((name.to_owned(), value))
    };
    let choices = menu(recipe, language).iter().map(choose).collect::<Result<_>>()?;
    let is_parameter =
        |value: &str| value.parse::<f64>().is_ok() && !matches!(recipe, Recipe::Svm | Recipe::Foil);
    if let Some((name, _)) = settings.iter().find(|(_, value)| !is_parameter(value)) {
        let names: Vec<&str> = menu(recipe, language).iter().map(|item| item.0).collect();
        anyhow::bail!(
            "{name} is no number for the learner, and this recipe's choices are [{}]",
            names.join(", ")
        );
    }
    Ok(Choices(choices))
}
