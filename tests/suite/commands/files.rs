//! Files as people save them.

use proptest::prelude::*;
use serde_json::{Value, json};
use unicode_normalization::UnicodeNormalization;

use crate::support::{Folder, seeded};

const CLEAN: &str = "---\ndate: 2026-03-11\n---\n# Notes\n\nZoë Lovelace met René Dupont\nin Zürich on 3 May 2024, at 10 am.\n\n- Ring Microsoft next Friday.\n";

/// What each span is, whatever characters spell it.
fn meanings(document: &Value) -> Vec<Value> {
    let spans = document["spans"].as_array().unwrap().iter();
    spans
        .map(|span| {
            json!([span["line"], span["type"], span["value"], span["tokens"].as_array().unwrap().len()])
        })
        .collect()
}

#[test]
fn every_way_of_saving_gives_the_same_spans() {
    let folder = Folder::with(&[("clean.md", CLEAN)]);
    let expected = meanings(&folder.run("tag --format json clean.md").json()[0]);
    assert!(expected.len() >= 6);
    let choices = (0..3usize, 0..3usize, any::<[bool; 3]>(), 0..5usize);
    proptest!(seeded(40), |((line_end, space, [hyphens, decomposed, shouted], encoding) in choices)| {
        let space = [" ", "\u{a0}", "\u{202f}"][space];
        let mut text = CLEAN.replace('\n', ["\n", "\r\n", "\r"][line_end]);
        for word in [" May", " am", " Lovelace", " Friday"] {
            text = text.replace(word, &word.replace(' ', space));
        }
        text = if hyphens { text.replace("Love", "Love\u{ad}").replace("Fri", "Fri\u{ad}") } else { text };
        text = if decomposed { text.nfd().collect() } else { text };
        let marked = format!("\u{feff}{text}");
        let bytes: Vec<u8> = match encoding {
            1 => marked.into(),
            2 => marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            3 => marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            4 if text.chars().all(|c| c < '\u{100}') => text.chars().map(|c| c as u8).collect(),
            _ => text.into(),
        };
        let name = if shouted { "SAVED.MD" } else { "saved.md" };
        folder.write(name, bytes);
        prop_assert_eq!(&meanings(&folder.run(&format!("tag --format json {name}")).json()[0]), &expected);
    });
}

#[test]
fn a_folder_honours_gitignore_and_carries_on_past_a_binary_file() {
    let folder = Folder::with(&[
        ("a.md", "Hi"),
        ("c/d.TXT", ""),
        ("e.rs", "Hi"),
        ("out/f.md", "Hi"),
        (".gitignore", "out/"),
    ]);
    folder.write("b.md", (0..=255).cycle().take(4000).collect::<Vec<u8>>());
    let ran = folder.run("tag --format json .");
    ran.failed_with("b.md: it is a binary file");
    let ids: Vec<String> =
        ran.json().iter().map(|document| document["id"].as_str().unwrap().replace('\\', "/")).collect();
    assert_eq!(ids, ["a.md", "c/d.TXT"]);
}

#[test]
fn a_file_over_the_limit_is_refused() {
    let folder = Folder::with(&[]);
    std::fs::File::create(folder.path("huge.txt")).unwrap().set_len(100_000_001).unwrap();
    folder.run("tag huge.txt").failed_with("larger than the limit of 100 MB");
}

#[test]
fn deep_nesting_is_read() {
    for opener in ["> ", "- ", "[", "*a ", "<b>"] {
        let ran =
            Folder::with(&[("a.md", &format!("{}\n\nDue in 1990.", opener.repeat(20_000)))]).run("tag a.md");
        assert!(ran.out.contains("1990"), "{opener} {ran:?}");
    }
}
