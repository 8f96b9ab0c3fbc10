//! Nothing kills the server, and it ends when and how it should.

use std::cell::RefCell;

use proptest::prelude::*;
use serde_json::{Value, json};

use super::{DRAFT, at, each, everything, list};
use crate::support::{Client, Folder, capable, seeded};

#[track_caller]
fn still_works(client: &mut Client) {
    client.open("untitled:probe", "Due today.");
    assert_eq!(client.tokens("untitled:probe"), ["0:4-9 date.timeToken"]);
}

fn error_code(client: &mut Client) -> Value {
    client.wait(|message| message.get("error").is_some())["error"]["code"].take()
}

#[test]
fn bad_frames_are_answered_and_survived() {
    let mut client = Client::start();
    for header in
        ["Content-Length: many\r\n\r\n", "Hello: there\r\n\r\n", "Content-Length: 99999999999\r\n\r\n"]
    {
        client.send_bytes(header.as_bytes());
        assert_eq!(error_code(&mut client), -32700, "{header}");
    }
    let deep = "[".repeat(100_000);
    let bodies: [(&[u8], i32); 6] = [
        (b"{", -32700),
        (b"", -32700),
        (b"\xff\xfe", -32700),
        (deep.as_bytes(), -32700),
        (b"[1]", -32600),
        (br#"{"id":1}"#, -32600),
    ];
    for (body, code) in bodies {
        client.send_body(body);
        assert_eq!(error_code(&mut client), code);
    }
    for unknown in ["no/such/method", "$/noSuchMethod"] {
        client.notify(unknown, json!({}));
        let id = client.ask(unknown, json!({}));
        assert_eq!(client.reply(id)["error"]["code"], -32601);
    }
    client.ask("textDocument/hover", json!({ "position": "here" }));
    assert_eq!(error_code(&mut client), -32602);
    still_works(&mut client);
}

#[test]
fn lone_surrogates_and_nul_keep_their_places() {
    let mut client = Client::start();
    let item = r#"{"uri":"untitled:draft.md","languageId":"markdown","version":1,"text":"\ud83d \u0000 Due today."}"#;
    client.send_body(format!(
        r#"{{"jsonrpc":"2.0","method":"textDocument/didOpen","params":{{"textDocument":{item}}}}}"#
    ));
    assert_eq!(client.tokens(DRAFT), ["0:8-13 date.timeToken"]);
}

#[test]
fn odd_uris_work() {
    let mut client = Client::start();
    for uri in [
        "file:///no/such/my draft [1] é.md",
        "file:///c%3A/a.md",
        "file:///100%.md",
        "vscode-remote://ssh/a.md",
        "file:///%FF",
    ] {
        client.open(uri, "Due today.");
        assert_eq!(client.tokens(uri), ["0:4-9 date.timeToken"], "{uri}");
        client.wait(|message| message["params"]["uri"] == uri);
    }
}

#[test]
fn edits_and_locations_keep_the_clients_spelling_of_a_uri() {
    let folder = Folder::with(&[("my [book]/b.md", "We met Nora Lund.")]);
    let root = format!("{}my [book]", folder.uri(""));
    let mut client = Client::with(json!({ "capabilities": capable(), "rootUri": root }));
    let uris = ["a é.md", "b.md"].map(|name| format!("{root}/{name}"));
    client.open(&uris[0], "We met Nora Lund.");
    let params =
        json!({ "position": at(0, 8), "newName": "Eva Hale", "context": { "includeDeclaration": true } });
    assert_eq!(each(list(&client.about(&uris[0], "references", params.clone())), "uri"), uris);
    assert!(client.about(&uris[0], "rename", params)["changes"].as_object().unwrap().keys().eq(&uris));
}

#[test]
fn stray_edits_and_requests_do_no_harm() {
    let mut client = Client::start();
    client.edit(DRAFT, (0, 0), (0, 1), "never opened");
    assert_eq!(client.hover(DRAFT, (0, 0)), "");
    client.open(DRAFT, "Due");
    client.edit(DRAFT, (7, 7), (0, 99), " today.");
    assert_eq!(client.tokens(DRAFT), ["0:4-9 date.timeToken"]);
}

#[test]
fn a_cancelled_request_is_answered_at_once_and_its_work_is_never_done() {
    let (folder, mut client) = (Folder::with(&[]), Client::with_unread_log("warn"));
    client.request("initialize", json!({ "capabilities": capable() }));
    let uri = folder.uri("a.md");
    client.open(&uri, "We met Zed and Quill.");
    let disown = |name: &str| json!({ "command": "dateline.amendSettings", "arguments": [uri, { "notAName": { "text": name } }] });
    // The warning about this edit fills the unread log, which holds the worker up without any timing.
    client.edit(&format!("untitled:{}", "a".repeat(2_000_000)), (0, 0), (0, 0), "never opened");
    let id = client.ask("workspace/executeCommand", disown("Zed"));
    client.notify("$/cancelRequest", json!({ "id": id }));
    assert_eq!(client.reply(id)["error"]["code"], -32800);

    client.read_log();
    client.notify("$/cancelRequest", json!({ "id": 999 }));
    client.request("workspace/executeCommand", disown("Quill"));
    assert_eq!(folder.read("dateline.toml"), "not-names = [\"Quill\"]\n");
    assert!(!client.has_unread_reply(id));
}

#[test]
fn no_text_and_no_position_makes_a_request_fail() {
    let client = RefCell::new(Client::start());
    let text = r"(\PC|[\x00-\x7f]|\n|[*_`\[\]<>|#-]| May | 31 June |Tuesday |2026|Zoë |Sorensen |–|/|:|[0-9]{1,4}| to ){0,80}";
    proptest!(seeded(300), |(text in text, line in 0..4usize, column in 0..90usize)| {
        let client = &mut *client.borrow_mut();
        client.open(DRAFT, &text);
        let context = json!({ "diagnostics": [], "includeDeclaration": true });
        let params = json!({ "position": at(line, column), "range": everything(), "context": context, "newName": "Éa B" });
        for method in ["semanticTokens/range", "hover", "inlayHint", "codeAction", "documentSymbol", "documentHighlight", "references", "rename"] {
            client.about(DRAFT, method, params.clone());
        }
    });
}

#[test]
fn requests_are_refused_before_initialize_and_after_shutdown() {
    let mut client = Client::spawn();
    client.ask("workspace/symbol", json!({ "query": "" }));
    assert_eq!(error_code(&mut client), -32002);
    client.request("initialize", json!({ "capabilities": {} }));
    client.request("shutdown", Value::Null);
    client.ask("workspace/symbol", json!({ "query": "" }));
    assert_eq!(error_code(&mut client), -32600);
}

#[test]
fn the_exit_status_says_whether_shutdown_came_first() {
    for (shuts_down, status) in [(true, 0), (false, 1)] {
        let mut client = Client::start();
        if shuts_down {
            client.request("shutdown", Value::Null);
        }
        client.notify("exit", Value::Null);
        assert_eq!(client.ended().0, status);
    }
}

#[test]
fn the_server_ends_when_its_input_does() {
    let mut client = Client::start();
    client.send_bytes(b"Content-Length: 50\r\n\r\n{");
    client.hang_up();
    assert_eq!(client.ended().0, 1);
}

#[cfg(target_os = "linux")]
#[test]
fn the_server_ends_when_the_editors_process_does() {
    let mut editor = std::process::Command::new("sleep").arg("600").spawn().unwrap();
    let mut client = Client::with(json!({ "capabilities": capable(), "processId": editor.id() }));
    still_works(&mut client);
    editor.kill().unwrap();
    editor.wait().unwrap();
    assert_eq!(client.ended().0, 1);
}

/// In a container, the id that the editor gives may be that of a stranger, or of nobody.
#[cfg(target_os = "linux")]
#[test]
fn the_server_outlives_a_process_that_is_not_its_editor() {
    use std::process::Command;
    let started = Command::new("sh").args(["-c", "sleep 600 >/dev/null 2>&1 & echo $!"]).output().unwrap();
    let stranger: u32 = String::from_utf8(started.stdout).unwrap().trim().parse().unwrap();
    let folder = Folder::with(&[]);
    let mut clients = [stranger, i32::MAX as u32].map(|id| {
        let mut client = Client::with(json!({ "capabilities": capable(), "processId": id }));
        client.open(&folder.uri("a.md"), "Due today.");
        still_works(&mut client);
        client
    });
    assert!(Command::new("sh").args(["-c", &format!("kill {stranger}")]).status().unwrap().success());
    // The server looks for its editor just before it looks at its settings.
    folder.write("dateline.toml", "inlay-hints = false");
    for client in &mut clients {
        client.notice("workspace/semanticTokens/refresh");
        still_works(client);
    }
}
