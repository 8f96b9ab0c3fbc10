//! Each format in an editor: its fixes and renames are written in its own syntax.

use serde_json::{Value, json};

use super::{apply, at, everything, list};
use crate::support::{Client, Folder, SAMPLES, capable, sample};

fn place(text: &str, words: &str) -> Value {
    let (line, own) = text.lines().enumerate().find(|(_, line)| line.contains(words)).unwrap();
    at(line, own[..own.find(words).unwrap()].chars().count())
}

fn fixed(client: &mut Client, uri: &str, text: &str, title: &str) -> Option<String> {
    client.open(uri, text);
    let actions =
        client.about(uri, "codeAction", json!({ "range": everything(), "context": { "diagnostics": [] } }));
    let action = list(&actions).iter().find(|action| action["title"] == title)?;
    Some(apply(text, &action["edit"]["changes"][uri]))
}

#[test]
fn a_fix_changes_its_words_and_keeps_the_markup_among_them() {
    let mut client = Client::start();
    for name in SAMPLES {
        let (uri, text) = (format!("untitled:{name}"), sample(name));
        let weekday = fixed(&mut client, &uri, &text, "Change the weekday to Wednesday");
        assert_eq!(weekday, Some(text.replace("Tuesday", "Wednesday")), "{name}");
        let day = fixed(&mut client, &uri, &text, "Change the date to Tuesday 14 April");
        assert_eq!(day, Some(text.replace(" 15", " 14")), "{name}");
    }
}

#[test]
fn a_fix_that_would_break_the_markup_is_not_offered() {
    let mut client = Client::start();
    for (name, line, text) in [
        ("table.rst", 1, "+-----------------------+\n| Tuesday 15 April 2026 |\n+-----------------------+"),
        ("title.rst", 0, "Tuesday 15 April 2026\n====================="),
        ("base64.eml", 3, "Subject: a\nContent-Transfer-Encoding: base64\n\nVHVlc2RheSAxNSBBcHJpbCAyMDI2"),
    ] {
        let uri = format!("untitled:{name}");
        assert_eq!(fixed(&mut client, &uri, text, "Change the weekday to Wednesday"), None, "{name}");
        assert!(client.hover(&uri, (line, 4)).contains("2026-04-15"), "{name}");
    }
}

#[test]
fn a_rename_goes_through_every_format_of_a_manuscript() {
    let texts = SAMPLES.map(sample);
    let files: Vec<(&str, &str)> = SAMPLES.into_iter().zip(texts.iter().map(String::as_str)).collect();
    let folder = Folder::with(&files);
    let mut client = Client::with(json!({ "capabilities": capable(), "rootUri": folder.uri("") }));
    let (uri, text) = (folder.uri("draft.tex"), sample("draft.tex"));
    client.open(&uri, &text);
    let edit =
        client.about(&uri, "rename", json!({ "position": place(&text, "Dupont"), "newName": "René Holt" }));
    for (name, text) in files {
        // A message is a record of what was sent.
        let expected = (name != "draft.eml").then(|| text.replace("Dupont", "Holt"));
        assert_eq!(edit["changes"].get(folder.uri(name)).map(|edits| apply(text, edits)), expected, "{name}");
    }
}

#[test]
fn a_notebooks_cell_has_the_notebooks_date_and_settings() {
    let folder = Folder::with(&[
        ("a/b.ipynb", &sample("draft.ipynb")),
        ("a/dateline.toml", "names.person = ['Zork']"),
    ]);
    let cell = folder.uri("a/b.ipynb").replace("file://", "vscode-notebook-cell:") + "#W1sZmlsZQ%3D%3D";
    let mut client = Client::start();
    let item =
        json!({ "uri": cell, "languageId": "markdown", "version": 1, "text": "Zork sails *tomorrow*." });
    client.notify("textDocument/didOpen", json!({ "textDocument": item }));
    assert!(client.hover(&cell, (0, 14)).contains("2026-03-12"));
    assert!(client.hover(&cell, (0, 1)).contains("from your settings"));
}

#[test]
fn a_cells_findings_are_pushed_even_to_an_editor_that_pulls() {
    let mut capabilities = capable();
    capabilities["textDocument"]["diagnostic"] = json!({});
    capabilities["workspace"]["diagnostics"] = json!({ "refreshSupport": true });
    let mut client = Client::with(json!({ "capabilities": capabilities }));
    client.open("vscode-notebook-cell:Untitled-1.md#W0", "It ends on 31 June 2026.");
    assert_eq!(client.diagnostics()[0]["code"], "impossible-date");
}

#[test]
fn hover_names_the_header_that_gave_the_date() {
    let mut client = Client::start();
    for (name, header) in [("draft.tex", "the document's header"), ("draft.mdx", "the front matter")] {
        let (uri, text) = (format!("untitled:{name}"), sample(name));
        client.open(&uri, &text);
        let hover = client.about(&uri, "hover", json!({ "position": place(&text, "tomorrow") }));
        assert!(hover["contents"]["value"].as_str().unwrap().replace('\\', "").contains(header), "{hover}");
    }
}

#[test]
fn source_code_is_left_alone_until_a_setting_asks() {
    let (mut client, uri) = (Client::start(), "untitled:a.py");
    client.open(uri, &sample("draft.py"));
    assert_eq!(client.hover(uri, (4, 18)), "");
    client.notify(
        "workspace/didChangeConfiguration",
        json!({ "settings": { "dateline": { "codeComments": true } } }),
    );
    assert!(client.hover(uri, (4, 18)).contains("2026-04-15"));
}
