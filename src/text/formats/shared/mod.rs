//! What more than one format needs.

pub mod front_matter;
pub mod inline;
pub mod json;
pub mod lines;
pub mod metadata;
pub mod tags;

use regex::Regex;

/// Compiles a pattern that is written in the source.
pub fn pattern(pattern: &str) -> Regex {
    Regex::new(pattern).expect("the pattern is valid")
}

/// Whether a superscript is the end of an ordinal, as in 3rd or 1º, and so a part of its word.
pub fn is_ordinal_suffix(text: &str) -> bool {
    ["st", "nd", "rd", "th", "er", "º", "ª", "°"].contains(&text)
}
