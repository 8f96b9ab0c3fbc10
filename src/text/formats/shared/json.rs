//! The strings of a JSON text with their places, which serde_json does not give. A fault costs only its line.

use std::ops::Range;
use std::sync::LazyLock;

use regex::Regex;

use super::pattern;
use crate::text::builder::Builder;

pub enum Item<'a> {
    /// A string without its quotes, with the last key of its object and how many objects it lies in.
    Value { key: &'a str, depth: usize, string: Range<usize> },
    /// The end of an object whose values had this depth.
    End { depth: usize },
}

pub fn items(source: &str) -> impl Iterator<Item = Item<'_>> {
    static TOKEN: LazyLock<Regex> = LazyLock::new(|| pattern(r#"[{}]|"(?:[^"\\\n]|\\.)*"(?:[ \t]*:)?"#));
    let mut keys: Vec<&str> = Vec::new();
    TOKEN.find_iter(source).filter_map(move |token| {
        match (token.as_str(), keys.len()) {
            ("{", _) => keys.push(""),
            ("}", depth) => return keys.pop().map(|_| Item::End { depth }),
            (key, _) if key.ends_with(':') => *keys.last_mut()? = key.trim_matches(['"', ':', ' ', '\t']),
            (_, depth) => {
                return Some(Item::Value {
                    key: keys.last()?,
                    depth,
                    string: token.start() + 1..token.end() - 1,
                });
            }
        }
        None
    })
}

/// Adds the text of a string, with its escapes undone.
pub fn add_string(out: &mut Builder<'_>, string: Range<usize>) {
    static ESCAPE: LazyLock<Regex> =
        LazyLock::new(|| pattern(r"\\u[dD][89abAB][[:xdigit:]]{2}\\u[[:xdigit:]]{4}|\\u[[:xdigit:]]{4}|\\."));
    let mut read_to = string.start;
    for escape in ESCAPE.find_iter(&out.source[string.clone()]) {
        out.verbatim(read_to..string.start + escape.start());
        read_to = string.start + escape.end();
        let text: String =
            serde_json::from_str(&format!("\"{}\"", escape.as_str())).unwrap_or(" ".to_owned());
        out.replaced(&text, string.start + escape.start()..read_to);
    }
    out.verbatim(read_to..string.end);
}
