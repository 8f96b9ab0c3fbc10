//! Findings and their fixes.

use serde_json::{Value, json};

use super::{DRAFT, apply, at, each, everything, list};
use crate::support::{Client, Folder, capable};

fn actions(client: &mut Client) -> Value {
    client.about(DRAFT, "codeAction", json!({ "range": everything(), "context": { "diagnostics": [] } }))
}

#[test]
fn the_editor_and_the_command_line_agree() {
    let text = include_str!("../../../examples/draft.md");
    let folder = Folder::with(&[("draft.md", text)]);
    let mut client = Client::start();
    client.open(&folder.uri("draft.md"), text);
    let (shown, printed) = (client.diagnostics(), folder.run("check --format json draft.md").json());
    assert_eq!(each(&shown, "code"), ["impossible-date", "weekday-mismatch", "name-variant"]);
    assert_eq!(each(&shown, "message"), each(&printed, "message"));
    for (shown, printed) in shown.iter().zip(&printed) {
        let from_zero = |field: &str| printed[field].as_u64().unwrap() as usize - 1;
        assert_eq!(shown["range"]["start"], at(from_zero("line"), from_zero("column")));
    }
    assert_eq!(shown[2]["relatedInformation"][0]["message"], "\"Sorensen\" is first used here");
}

#[test]
fn a_fix_keeps_the_markup() {
    let text = "Due **Tuesday** 11 *March* 2026.";
    let mut client = Client::start();
    client.open(DRAFT, text);
    let fixed: Vec<String> = list(&actions(&mut client))
        .iter()
        .map(|action| apply(text, &action["edit"]["changes"][DRAFT]))
        .collect();
    assert_eq!(fixed, ["Due **Wednesday** 11 *March* 2026.", "Due **Tuesday** 10 *March* 2026."]);
}

#[test]
fn every_fix_is_offered_but_only_a_safe_one_is_preferred() {
    let mut client = Client::start();
    client.open(DRAFT, "On 3 May 2024, 9 June 2024 and 2024-07-01. It ends on 31 June.");
    let offered = actions(&mut client);
    let offered: Vec<_> =
        list(&offered).iter().map(|action| [&action["title"], &action["isPreferred"]]).collect();
    assert_eq!(json!(offered), json!([["Change to 1 July 2024", true], ["Change to 30 June", false]]));
}

#[test]
fn a_client_without_code_action_literals_gets_commands() {
    let mut client = Client::with(json!({ "capabilities": {} }));
    client.open(DRAFT, "Due 31 June.");
    let command = actions(&mut client)[0].take();
    client.request("workspace/executeCommand", command);
    assert_eq!(
        apply("Due 31 June.", &client.notice("workspace/applyEdit")["edit"]["changes"][DRAFT]),
        "Due 30 June."
    );
}

#[test]
fn a_finding_on_the_word_being_typed_waits() {
    let mut capabilities = capable();
    capabilities["textDocument"]["diagnostic"] = json!({});
    capabilities["workspace"]["diagnostics"] = json!({ "refreshSupport": true });
    capabilities["workspace"]["diagnostic"] = json!({ "refreshSupport": true });
    let mut client = Client::with(json!({ "capabilities": capabilities }));
    assert!(client.offer["diagnosticProvider"].is_object());
    client.open(DRAFT, "It ended on 32 July. It began on 31 Jun");
    client.tokens(DRAFT);
    client.edit(DRAFT, (0, 39), (0, 39), "e");
    let count = |client: &mut Client| list(&client.about(DRAFT, "diagnostic", json!({}))["items"]).len();
    assert_eq!(count(&mut client), 1);
    while count(&mut client) < 2 {
        client.notice("workspace/diagnostic/refresh");
    }
}

#[test]
fn closing_a_document_clears_its_findings() {
    let mut client = Client::start();
    client.open(DRAFT, "Due 31 June.");
    assert_eq!(client.diagnostics().len(), 1);
    client.notify("textDocument/didClose", json!({ "textDocument": { "uri": DRAFT } }));
    assert_eq!(client.notice("textDocument/publishDiagnostics")["diagnostics"], json!([]));
}
