//! After any series of edits, every answer equals the answer for the same text freshly opened.

use std::cell::RefCell;

use proptest::prelude::*;
use proptest::sample::{Index, select};
use serde_json::{Value, json};

use super::{DRAFT, everything, list};
use crate::support::{Client, capable, seeded};

#[rustfmt::skip]
const PIECES: &[&str] = &[
    "\n", "\n", "\n\n", "\n\n", "\r\n", "\r", " ", "    ", ". ", "```\n", "~~~", "`", "*", "**", "> ", "- ", "1. ", "# ", "===\n", "---\n",
    "date: 2020-05-04\n", "lang: es\n", "<!--", "-->", "<!-- dateline-disable-next-line -->\n", "<div>", "</div>", "<pre>", "$$\n", "| a | b |\n|---|---|\n",
    "[", "](x)", "[^n]", "[^n]: ", "[r]: /x\n", "[[", "]]", "\"", "😀", "é", "\u{feff}", "\t", "\\", "Ingrid Sorensen ", "Sorensen ", "Sorenson ",
    "Rose ", "went to Paris ", "In 1914 ", "the following spring ", "on Tuesday 11 March 2026", "next Friday", "25/03/2026 ", "03/04/2026 ", "31 June",
    "\n\n## 3 May 2024\n\n", "We met yesterday. ", "El lunes pasado fuimos a Madrid con los niños y la abuela. ",
];

fn text(most: usize) -> impl Strategy<Value = String> {
    prop::collection::vec(select(PIECES), 0..most).prop_map(|pieces| pieces.concat())
}

/// Every place that a position can name, with its line and UTF-16 column.
fn places(text: &str) -> Vec<(usize, (usize, usize))> {
    let (mut places, mut line, mut column) = (vec![(0, (0, 0))], 0, 0);
    for (at, c) in text.char_indices().filter(|&(at, _)| !text[at..].starts_with("\r\n")) {
        (line, column) =
            if matches!(c, '\n' | '\r') { (line + 1, 0) } else { (line, column + c.len_utf16()) };
        places.push((at + c.len_utf8(), (line, column)));
    }
    places
}

fn answers(client: &mut Client, uri: &str) -> String {
    let answers = [
        client.about(uri, "inlayHint", json!({ "range": everything() })),
        client.about(uri, "documentSymbol", json!({})),
        client.about(uri, "diagnostic", json!({})),
    ];
    json!(answers).to_string().replace(uri, "")
}

fn apply_delta(data: &mut Vec<usize>, delta: &Value) {
    for edit in list(&delta["edits"]) {
        let number = |field: &str| edit[field].as_u64().unwrap() as usize;
        let new: Vec<usize> = serde_json::from_value(edit["data"].clone()).unwrap();
        data.splice(number("start")..number("start") + number("deleteCount"), new);
    }
}

fn pulling_client() -> Client {
    let mut capabilities = capable();
    capabilities["textDocument"]["diagnostic"] = json!({});
    capabilities["textDocument"].as_object_mut().unwrap().remove("publishDiagnostics");
    Client::with(json!({ "capabilities": capabilities, "initializationOptions": { "listSpans": true } }))
}

#[test]
fn any_series_of_edits_equals_a_fresh_open() {
    let client = RefCell::new(pulling_client());
    let edits = prop::collection::vec((any::<Index>(), select(&[0, 0, 0, 1, 2, 9, 60][..]), text(3)), 1..12);
    proptest!(seeded(250), |(mut text in text(50), edits in edits, extension in select(&["md", "md", "txt"][..]))| {
        let client = &mut *client.borrow_mut();
        let (edited, fresh) = (format!("untitled:edited.{extension}"), format!("untitled:fresh.{extension}"));
        client.open(&edited, &text);
        let mut last = client.about(&edited, "semanticTokens/full", json!({}));
        let mut data: Vec<usize> = serde_json::from_value(last["data"].take()).unwrap();
        for (start, removed, new) in edits {
            let places = places(&text);
            let start = start.index(places.len());
            let (start, end) = (places[start], places[(start + removed).min(places.len() - 1)]);
            client.edit(&edited, start.1, end.1, &new);
            text.replace_range(start.0..end.0, &new);
            last = client.about(&edited, "semanticTokens/full/delta", json!({ "previousResultId": last["resultId"] }));
            apply_delta(&mut data, &last);
            client.open(&fresh, &text);
            prop_assert_eq!(&data, &client.token_data(&fresh), "{:?}", text);
            prop_assert_eq!(answers(client, &edited), answers(client, &fresh), "{:?}", text);
        }
    });
}

/// How many blocks the server logged as re-tagged, for each edit.
fn retagged(mut client: Client) -> Vec<usize> {
    client.tokens(DRAFT);
    client.hang_up();
    let (_, log) = client.ended();
    log.lines().filter_map(|line| line.split_once("re-tagged ")?.1.split(' ').next()?.parse().ok()).collect()
}

#[test]
fn an_edit_retags_only_the_blocks_that_it_changed() {
    let mut client = Client::start();
    client.open(DRAFT, &(0..50).map(|n| format!("Ada wrote letter {n} in May.\n\n")).collect::<String>());
    client.edit(DRAFT, (40, 0), (40, 3), "Bob");
    client.edit(DRAFT, (21, 0), (22, 0), "");
    client.edit(DRAFT, (10, 0), (10, 0), "```\n");
    assert_eq!(client.tokens(DRAFT).len(), 10, "the open fence hides the rest");
    assert_eq!(retagged(client), [1, 1, 0]);
}

#[test]
fn an_edit_to_an_anchor_moves_the_dates_that_follow_it_without_retagging_them() {
    let mut client = Client::start();
    client.open(DRAFT, "In 1914 the quay burned.\n\nWork began the following spring.");
    assert!(client.hover(DRAFT, (2, 26)).contains("`1915-SP`"));
    client.edit(DRAFT, (0, 3), (0, 7), "1860");
    assert!(client.hover(DRAFT, (2, 26)).contains("`1861-SP`"));
    assert_eq!(retagged(client), [1]);
}

#[test]
fn a_burst_of_edits_and_requests_keeps_its_order() {
    let mut client = Client::start();
    client.open(DRAFT, "It opened in 1500.");
    let hover = json!({ "textDocument": { "uri": DRAFT }, "position": { "line": 0, "character": 14 } });
    let ask = |year: i32| {
        client.edit(DRAFT, (0, 13), (0, 17), &year.to_string());
        (year, client.ask("textDocument/hover", hover.clone()))
    };
    for (year, id) in (1501..2000).map(ask).collect::<Vec<_>>() {
        assert!(
            client.reply(id)["result"]["contents"]["value"].as_str().unwrap().contains(&format!("`{year}`"))
        );
    }
}
