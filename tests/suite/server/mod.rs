mod edits;
mod formats;
mod navigation;
mod reading;
mod rename;
mod review;
mod robustness;
mod settings;

use serde_json::{Value, json};

const DRAFT: &str = "untitled:draft.md";
const DATED: &str = "---\ndate: 2026-03-11\n---\n";

fn at(line: usize, character: usize) -> Value {
    json!({ "line": line, "character": character })
}

fn everything() -> Value {
    json!({ "start": at(0, 0), "end": at(99_999, 0) })
}

fn list(value: &Value) -> &[Value] {
    value.as_array().unwrap()
}

/// One field of each item, as text.
fn each<'a>(items: &'a [Value], field: &str) -> Vec<&'a str> {
    items.iter().map(|item| item[field].as_str().unwrap()).collect()
}

/// Applies LSP text edits to text in which each character is one UTF-16 unit.
fn apply(text: &str, edits: &Value) -> String {
    let offset = |position: &Value| {
        let lines = text.split_inclusive('\n').take(position["line"].as_u64().unwrap() as usize);
        let start: usize = lines.map(str::len).sum();
        let before = text[start..].chars().take(position["character"].as_u64().unwrap() as usize);
        start + before.map(char::len_utf8).sum::<usize>()
    };
    list(edits).iter().rev().fold(text.to_owned(), |mut edited, edit| {
        edited.replace_range(
            offset(&edit["range"]["start"])..offset(&edit["range"]["end"]),
            edit["newText"].as_str().unwrap(),
        );
        edited
    })
}
