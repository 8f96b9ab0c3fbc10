//! Tells text from tags in the HTML that Markdown passes through.

use std::ops::Range;
use std::sync::LazyLock;

use regex::Regex;

/// Elements whose content is not prose.
const RAW: &[&str] =
    &["code", "kbd", "math", "pre", "samp", "script", "style", "sup", "svg", "textarea", "tt", "var"];

/// Elements that a sentence runs through.
const INLINE: &[&str] = &[
    "a", "abbr", "b", "big", "cite", "del", "dfn", "em", "font", "i", "ins", "mark", "q", "s", "small",
    "span", "strong", "sub", "time", "u", "wbr",
];

static MARKUP: LazyLock<Regex> = LazyLock::new(|| {
    let pattern = r#"(?sx)
        <!-- (?<comment> .*? ) (?: --> | \z )
        | <[!?] [^>]* >?
        | < (?<close> /? ) (?<name> [A-Za-z] [A-Za-z0-9:-]* ) (?: "[^"]*" | '[^']*' | [^>] )* >?
        | (?<entity> & \#? [A-Za-z0-9]{1,32} ; )"#;
    Regex::new(pattern).expect("the pattern is valid")
});

#[derive(Debug)]
pub enum Fragment<'a> {
    Text,
    Entity,
    Comment(&'a str),
    Inline,
    /// A tag that ends a sentence.
    Break,
    OpenRaw(&'static str),
    CloseRaw(&'static str),
}

/// Splits `source[range]`; the ranges returned are offsets into `source`.
pub fn fragments(source: &str, range: Range<usize>) -> Vec<(Fragment<'_>, Range<usize>)> {
    let mut found = Vec::new();
    let mut at = range.start;
    for markup in MARKUP.captures_iter(&source[range.clone()]) {
        let whole = markup.get_match();
        let start = range.start + whole.start();
        found.push((Fragment::Text, at..start));
        at = start + whole.len();
        let fragment = if let Some(comment) = markup.name("comment") {
            Fragment::Comment(comment.as_str())
        } else if let Some(name) = markup.name("name") {
            element(name.as_str(), !markup["close"].is_empty())
        } else if markup.name("entity").is_some() {
            Fragment::Entity
        } else {
            Fragment::Inline
        };
        found.push((fragment, start..at));
    }
    found.push((Fragment::Text, at..range.end));
    found
}

fn element(name: &str, closing: bool) -> Fragment<'static> {
    let among = |names: &[&'static str]| names.iter().copied().find(|n| n.eq_ignore_ascii_case(name));
    match among(RAW) {
        Some(raw) if closing => Fragment::CloseRaw(raw),
        Some(raw) => Fragment::OpenRaw(raw),
        None if among(INLINE).is_some() => Fragment::Inline,
        None => Fragment::Break,
    }
}
