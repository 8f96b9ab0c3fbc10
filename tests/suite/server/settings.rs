//! The writer has the last word.

use serde_json::json;

use super::{DRAFT, at, each, list};
use crate::support::{Client, Folder, capable};

fn open(files: &[(&str, &str)], text: &str) -> (Folder, Client, String) {
    let folder = Folder::with(files);
    let mut client = Client::with(json!({ "capabilities": capable(), "rootUri": folder.uri("") }));
    let uri = folder.uri("book/one.md");
    client.open(&uri, text);
    (folder, client, uri)
}

fn choose(client: &mut Client, uri: &str, column: usize, title: &str) {
    let params = json!({ "range": { "start": at(0, column), "end": at(0, column) }, "context": { "diagnostics": [] } });
    let actions = client.about(uri, "codeAction", params);
    let action =
        list(&actions).iter().find(|action| action["title"] == title).unwrap_or_else(|| panic!("{actions}"));
    client.request("workspace/executeCommand", action["command"].clone());
}

#[test]
fn decisions_are_saved_with_the_comments_and_take_effect() {
    let settings = "# Ours\ninlay-hints = true # on purpose\n";
    let (folder, mut client, uri) =
        open(&[("dateline.toml", settings)], "We flew to Paris and met Ada on 31 June.");
    choose(&mut client, &uri, 12, "\"Paris\" is a person");
    choose(&mut client, &uri, 26, "\"Ada\" is not a name");
    choose(&mut client, &uri, 33, "Ignore \"31 June\" in this project");
    assert_eq!(
        client.tokens(&uri),
        ["0:11-16 person.uncommon", "0:32-34 date.numeral", "0:35-39 date.timeToken"]
    );
    assert!(folder.read("dateline.toml").starts_with(settings));
    folder.write("two.md", "Due 31 June.");
    assert_eq!(folder.run("check two.md").status, 0);
}

#[test]
fn a_first_decision_creates_the_file_at_the_root() {
    let (folder, mut client, uri) = open(&[], "We flew to Paris.");
    choose(&mut client, &uri, 12, "\"Paris\" is an organisation");
    assert_eq!(folder.read("dateline.toml"), "[names]\norganisation = [\"Paris\"]\n");
}

#[test]
fn settings_reload_and_a_bad_file_keeps_the_last_good_ones() {
    let (folder, mut client, uri) = open(&[], "Ada Lovelace left on 31 June.");
    assert_eq!(client.diagnostics()[0]["severity"], 1);
    let save = |text: &str| {
        folder.write("new.toml", text);
        std::fs::rename(folder.path("new.toml"), folder.path("dateline.toml")).unwrap();
    };
    save("highlight = ['person']\n[rules]\nimpossible-date = 'hint'\n");
    client.notice("workspace/semanticTokens/refresh");
    assert_eq!(client.diagnostics()[0]["severity"], 4);
    save("highlight = ['date']\n[rules]\nimpossible-date = 'loud'\n");
    let message = client.notice("window/showMessage")["message"].take();
    assert!(message.as_str().unwrap().contains("dateline.toml: line 3: unknown variant `loud`"), "{message}");
    assert_eq!(client.tokens(&uri), ["0:0-12 person.uncommon"]);
}

#[test]
fn an_ignored_path_is_left_alone() {
    let (_folder, mut client, uri) =
        open(&[("dateline.toml", "ignore-paths = ['book/']")], "Ada left on 31 June.");
    assert!(client.diagnostics().is_empty() && client.tokens(&uri).is_empty());
}

#[test]
fn front_matter_lies_over_the_file_and_the_file_over_the_editor() {
    let (_folder, mut client, uri) =
        open(&[("dateline.toml", "reference-date = 2020-01-01")], "Due tomorrow.");
    let editor = json!({ "referenceDate": "2010-01-01", "listSpans": true });
    client.notify("workspace/didChangeConfiguration", json!({ "settings": editor }));
    assert!(client.hover(&uri, (0, 5)).contains("`2020-01-02`"));
    client.edit(&uri, (0, 0), (0, 0), "---\ndate: 2030-01-01\n---\n");
    assert_eq!(each(&client.diagnostics(), "message"), ["tomorrow: date (DATE), Wednesday 2 January 2030"]);
}

#[test]
fn a_damaged_model_is_reported_and_the_built_in_one_serves() {
    let files = [("dateline.toml", "models = ['mine.dlm']"), ("mine.dlm", "DATELINE\x01\0\0\0 cut short")];
    let (_folder, mut client, uri) = open(&files, "Due tomorrow.");
    assert!(
        client.notice("window/showMessage")["message"]
            .as_str()
            .unwrap()
            .contains("mine.dlm: the model is damaged")
    );
    assert_eq!(client.tokens(&uri).len(), 1);
}

#[test]
fn a_model_that_appears_later_is_picked_up() {
    let (folder, mut client, uri) =
        open(&[("dateline.toml", "models = ['mine.dlm']\nhighlight = []")], "Due tomorrow.");
    assert!(client.notice("window/showMessage")["message"].as_str().unwrap().contains("mine.dlm"));
    assert_eq!(client.tokens(&uri).len(), 1);
    folder.write("new.dlm", include_bytes!("../../../models/en-time.dlm"));
    std::fs::rename(folder.path("new.dlm"), folder.path("mine.dlm")).unwrap();
    client.notice("workspace/semanticTokens/refresh");
    assert!(client.tokens(&uri).is_empty());
}

#[cfg(unix)]
#[test]
fn a_model_must_be_a_regular_file_under_the_limit() {
    let (folder, mut client, uri) = open(&[("dateline.toml", "models = ['/dev/stdin']")], "Due tomorrow.");
    let message = client.notice("window/showMessage")["message"].take();
    assert!(message.as_str().unwrap().contains("/dev/stdin: it is not a regular file"), "{message}");
    assert_eq!(client.tokens(&uri).len(), 1);
    std::fs::File::create(folder.path("huge.dlm")).unwrap().set_len(200_000_001).unwrap();
    folder.run("tag --model huge.dlm -").failed_with("larger than the limit of 200 MB");
}

#[test]
fn a_setting_that_the_editor_removes_stops_counting_and_other_servers_sections_pass() {
    let options = json!({ "referenceDate": "2010-01-01" });
    let mut client = Client::with(json!({ "capabilities": capable(), "initializationOptions": options }));
    client.open(DRAFT, "Due tomorrow.");
    let mut hover_after = |settings| {
        client.notify("workspace/didChangeConfiguration", json!({ "settings": settings }));
        client.hover(DRAFT, (0, 5))
    };
    assert!(hover_after(json!({ "ltex": { "language": "de" } })).contains("`2010-01-02`"));
    assert!(!hover_after(json!({ "dateline": { "referenceDate": null } })).contains("2010"));
    hover_after(json!({ "inlayHint": true }));
    let first_message = client.notice("window/showMessage")["message"].take();
    assert!(first_message.as_str().unwrap().contains("`inlay-hint`"), "{first_message}");
}
