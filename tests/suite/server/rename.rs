//! Rename changes what it is sure of, and says what it has left.

use std::collections::BTreeMap;

use serde_json::{Value, json};

use super::{apply, at, list};
use crate::support::{Client, Folder, capable};

struct Workspace {
    folder: Folder,
    client: Client,
}

impl Workspace {
    fn with(files: &[(&str, &str)], capabilities: Value) -> Self {
        let folder = Folder::with(files);
        let mut client = Client::with(json!({ "capabilities": capabilities, "rootUri": folder.uri("") }));
        client.open(&folder.uri(files[0].0), files[0].1);
        Self { folder, client }
    }

    /// Renames the name that starts `words`, in the first line of `a.md`.
    fn rename(&mut self, words: &str, to: &str) -> Value {
        let position = at(0, self.folder.read("a.md").find(words).unwrap());
        self.client.about(&self.folder.uri("a.md"), "rename", json!({ "position": position, "newName": to }))
    }

    fn edited_files(&self, edit: &Value) -> Vec<String> {
        edit["changes"].as_object().unwrap().keys().map(|uri| uri.replace(&self.folder.uri(""), "")).collect()
    }

    fn message(&mut self) -> String {
        self.client.notice("window/showMessage")["message"].as_str().unwrap().to_owned()
    }
}

fn confirming() -> Value {
    let mut capabilities = capable();
    capabilities["workspace"]["workspaceEdit"] =
        json!({ "documentChanges": true, "changeAnnotationSupport": {} });
    capabilities
}

#[test]
fn every_rename_case_passes() {
    for line in include_str!("../../data/rename.jsonl").lines() {
        let case: Value = serde_json::from_str(line).unwrap();
        let mut files: BTreeMap<String, String> = serde_json::from_value(case["files"].clone()).unwrap();
        let first = files.remove("a.md").unwrap();
        let others = files.iter().map(|(name, text)| (name.as_str(), text.as_str()));
        let files: Vec<_> = [("a.md", first.as_str())].into_iter().chain(others).collect();
        let mut workspace = Workspace::with(&files, capable());
        let edit = workspace.rename(case["at"].as_str().unwrap(), case["to"].as_str().unwrap());
        let edited = |(name, text): &(&str, &str)| {
            edit["changes"]
                .get(workspace.folder.uri(name))
                .map_or(text.to_string(), |edits| apply(text, edits))
        };
        let all: String = files.iter().map(edited).collect();
        for wanted in list(&case["has"]) {
            assert!(all.contains(wanted.as_str().unwrap()), "{}: no {wanted} in {all:?}", case["fault"]);
        }
    }
}

const FAMILY: &str = "We met Helen Thorne and Clara Thorne.\n\nHelen waved, but Miss Thorne was shy.\n";

#[test]
fn a_doubtful_edit_needs_confirmation() {
    let edit = Workspace::with(&[("a.md", FAMILY)], confirming()).rename("Helen", "Eva Hale");
    let edits = list(&edit["documentChanges"][0]["edits"]);
    let (sure, doubtful): (Vec<_>, Vec<_>) = edits.iter().partition(|edit| edit["annotationId"].is_null());
    assert_eq!(
        apply(FAMILY, &json!(sure)),
        "We met Eva Hale and Clara Thorne.\n\nEva waved, but Miss Thorne was shy.\n"
    );
    assert!(apply(FAMILY, &json!(doubtful)).ends_with("Miss Hale was shy.\n"));
    assert_eq!(
        edit["changeAnnotations"][doubtful[0]["annotationId"].as_str().unwrap()],
        json!({ "label": "“Miss Thorne” fits more than one person", "needsConfirmation": true })
    );
}

#[test]
fn a_client_that_cannot_ask_is_told_how_many_are_left_and_where() {
    let mut deaf = confirming();
    deaf["textDocument"]["rename"] = json!({ "honorsChangeAnnotations": false });
    for capabilities in [capable(), deaf] {
        let mut workspace = Workspace::with(&[("a.md", FAMILY)], capabilities);
        let edit = workspace.rename("Helen", "Eva Hale").to_string();
        assert!(!edit.contains("\"Hale\"") && !edit.contains("nnotation"), "{edit}");
        assert_eq!(
            workspace.message(),
            "Dateline: the rename left 1 mention that may be someone or something else: a.md:3 “Miss Thorne”."
        );
    }
}

#[test]
fn what_the_markup_holds_is_left_and_listed() {
    let text = "We met Nora Lund.\n\n# Nora Lund\n\nSee [[Nora Lund]] and `Nora Lund`.\n";
    let mut workspace = Workspace::with(&[("a.md", text), ("b.md", "[Her](a.md#nora-lund)")], capable());
    let edit = workspace.rename("Nora", "Eva Hale");
    assert_eq!(
        apply(text, &edit["changes"][workspace.folder.uri("a.md")]),
        text.replacen("Nora Lund", "Eva Hale", 1)
    );
    let message = workspace.message();
    for part in ["a slug: a.md:5", "points at: a.md:3", "link's target: a.md:5"] {
        assert!(message.contains(part), "{message}");
    }
}

const MET: &str = "We met Nora Lund.\n";

#[test]
fn a_closed_file_that_the_editor_would_damage_is_left() {
    let mut workspace =
        Workspace::with(&[("a.md", MET), ("marked.md", &format!("\u{feff}{MET}"))], capable());
    workspace.folder.write("latin.md", b"We met Nora Lund in a caf\xe9.");
    workspace.folder.write(
        "wide.md",
        format!("\u{feff}{MET}").encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>(),
    );
    workspace.folder.write("mac.md", "Hello.\r\rWe met Nora Lund.");
    workspace.folder.write("unrelated.md", b"A caf\xe9.");
    let edit = workspace.rename("Nora", "Eva Hale");
    assert_eq!(workspace.edited_files(&edit), ["a.md", "marked.md"]);
    assert_eq!(apply(MET, &edit["changes"][workspace.folder.uri("marked.md")]), "We met Eva Hale.\n");
    let message = workspace.message();
    assert!(
        message.contains("3 files unedited: latin.md (it is not UTF-8") && message.contains("mac.md"),
        "{message}"
    );
}

#[test]
fn only_the_workspaces_own_drafts_are_edited() {
    let names = ["a.md", "b.md", "LICENSE.md", "CMakeLists.txt", "web/node_modules/x/README.md"];
    let (mut workspace, elsewhere) =
        (Workspace::with(&names.map(|name| (name, MET)), capable()), Folder::with(&[("c.md", MET)]));
    let old_version = format!("{}?ref.md", workspace.folder.uri("a.md").replace("file://", "git:"));
    for uri in [
        &old_version,
        &elsewhere.uri("c.md"),
        &workspace.folder.uri(names[2]),
        &workspace.folder.uri(names[4]),
    ] {
        workspace.client.open(uri, MET);
    }
    let edit = workspace.rename("Nora", "Eva Hale");
    assert_eq!(workspace.edited_files(&edit), ["a.md", "b.md"]);
    assert!(
        workspace.message().ends_with("CMakeLists.txt (it is a build file), LICENSE.md (it is a licence).")
    );
    let mut rename_in =
        |uri: &str| workspace.client.about(uri, "rename", json!({ "position": at(0, 8), "newName": "Eva" }));
    assert_eq!(rename_in(&old_version), Value::Null);
    assert_eq!(rename_in(&elsewhere.uri("c.md"))["changes"].as_object().unwrap().len(), 1);
}

#[cfg(unix)]
#[test]
fn a_file_with_several_names_is_edited_once() {
    let (mut workspace, elsewhere) =
        (Workspace::with(&[("a.md", MET), ("z.md", MET)], capable()), Folder::with(&[("c.md", MET)]));
    let path = |name: &str| workspace.folder.path(name);
    for (target, link) in
        [(path("a.md"), "to-open.md"), (path("z.md"), "to-closed.md"), (elsewhere.path("c.md"), "out.md")]
    {
        std::os::unix::fs::symlink(target, path(link)).unwrap();
    }
    std::fs::hard_link(path("z.md"), path("zz.md")).unwrap();
    let edit = workspace.rename("Nora", "Eva Hale");
    assert_eq!(workspace.edited_files(&edit), ["a.md", "z.md"]);
    assert!(workspace.message().contains("out.md (it is a link to a file outside the workspace)"));
}

#[test]
fn rename_references_highlight_and_symbols_agree() {
    // Only the closed file shows that Nora and Lund are one person.
    let text = "Then Nora waved at Mr Lund, and Ms Lund left.\n";
    let mut workspace = Workspace::with(&[("a.md", text), ("b.md", "We met Ms Nora Lund.")], capable());
    let (uri, caret) = (
        workspace.folder.uri("a.md"),
        json!({ "position": at(0, 5), "context": { "includeDeclaration": true } }),
    );
    let ranges = |found: &Value| list(found).iter().map(|found| found["range"].clone()).collect::<Vec<_>>();
    let references = ranges(&workspace.client.about(&uri, "references", caret.clone()));
    assert_eq!(references.len(), 3);
    assert_eq!(ranges(&workspace.client.about(&uri, "documentHighlight", caret)), references[..2]);
    let cast = workspace.client.about(&uri, "documentSymbol", json!({}))[0]["children"].take();
    assert_eq!(
        json!([cast[0]["name"], cast[0]["detail"], cast[1]["name"]]),
        json!(["Nora Lund", "person, 2 mentions", "Mr Lund"])
    );
    let uri = workspace.folder.uri("b.md");
    workspace.client.open(&uri, "We met Ms Nora Lund.");
    let edit =
        workspace.client.about(&uri, "rename", json!({ "position": at(0, 11), "newName": "Eva Hale" }));
    assert_eq!(
        edit["changes"].as_object().unwrap().values().flat_map(ranges).collect::<Vec<_>>(),
        references
    );
}
