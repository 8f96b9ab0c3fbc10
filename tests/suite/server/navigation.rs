//! Getting around a manuscript.

use serde_json::{Value, json};

use super::{apply, at, each, list};
use crate::support::{Client, Folder, capable};

const ONE: &str = "Rose Lovelace left Paris in 1843. Lovelace's trunk had gone in 1840.\n";
const TWO: &str =
    "The sun rose, and Rose picked a rose. Rose petals fell.\nAlan Turing wrote to **ROSE LOVELACE**.\n";

fn manuscript() -> (Folder, Client, String) {
    let folder = Folder::with(&[
        ("one.md", "Stale text."),
        ("part/two.md", TWO),
        ("old.md", ONE),
        (".gitignore", "old.md"),
    ]);
    let mut capabilities = capable();
    capabilities["window"] = json!({ "workDoneProgress": true });
    let mut client = Client::with(json!({ "capabilities": capabilities, "rootUri": folder.uri("") }));
    let uri = folder.uri("one.md");
    client.open(&uri, ONE);
    (folder, client, uri)
}

fn starts(found: &Value) -> Vec<Value> {
    list(found).iter().map(|found| found["range"]["start"].clone()).collect()
}

#[test]
fn indexing_shows_progress() {
    let (_folder, mut client, _) = manuscript();
    assert_eq!(client.notice("$/progress")["value"]["kind"], "begin");
    client.wait(|message| message["params"]["value"]["kind"] == "end");
}

#[test]
fn symbols_give_the_cast_and_the_timeline() {
    let (_folder, mut client, uri) = manuscript();
    let symbols = client.about(&uri, "documentSymbol", json!({}));
    assert_eq!(each(list(&symbols[0]["children"]), "name"), ["Rose Lovelace", "Paris"]);
    assert_eq!(symbols[0]["children"][0]["detail"], "person, 2 mentions");
    assert_eq!(each(list(&symbols[1]["children"]), "detail"), ["1840", "1843"]);
}

#[test]
fn highlights_and_references_join_the_forms_of_a_name() {
    let (folder, mut client, uri) = manuscript();
    let caret = json!({ "position": at(0, 36), "context": { "includeDeclaration": true } });
    assert_eq!(starts(&client.about(&uri, "documentHighlight", caret.clone())), [at(0, 0), at(0, 34)]);
    let references = client.about(&uri, "references", caret);
    assert_eq!(starts(&references), [at(0, 0), at(0, 34), at(0, 18), at(1, 23)]);
    assert_eq!(references[3]["uri"], folder.uri("part/two.md"));
}

#[test]
fn rename_changes_the_character_and_not_the_flower() {
    let (folder, mut client, uri) = manuscript();
    let changes =
        client.about(&uri, "rename", json!({ "position": at(0, 1), "newName": "Iris Byron" }))["changes"]
            .take();
    assert_eq!(changes.as_object().unwrap().len(), 2);
    assert_eq!(
        apply(ONE, &changes[&uri]),
        "Iris Byron left Paris in 1843. Byron's trunk had gone in 1840.\n"
    );
    let expected =
        "The sun rose, and Iris picked a rose. Rose petals fell.\nAlan Turing wrote to **IRIS BYRON**.\n";
    assert_eq!(apply(TWO, &changes[folder.uri("part/two.md")]), expected);
}

#[test]
fn workspace_symbols_follow_the_disk() {
    let (folder, mut client, _) = manuscript();
    let mut find = |query: &str| client.request("workspace/symbol", json!({ "query": query }));
    assert_eq!(each(list(&find("turing")), "name"), ["Alan Turing"]);
    folder.write("part/two.md", "Grace Hopper wrote back.");
    assert_eq!(find("turing"), json!([]));
    assert_eq!(each(list(&find("hop")), "name"), ["Grace Hopper"]);
}
