//! Speaks JSON-RPC to the real server over its pipes.

use std::collections::VecDeque;
use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, ChildStdin, Command, Stdio};
use std::sync::mpsc::{Receiver, channel};
use std::thread::JoinHandle;
use std::time::Duration;

use serde_json::{Value, json};

/// Only a hung server takes this long.
const PATIENCE: Duration = Duration::from_secs(60);

/// The capabilities of a modern editor.
pub fn capable() -> Value {
    json!({
        "textDocument": {
            "semanticTokens": { "requests": {}, "tokenTypes": [], "tokenModifiers": [], "formats": ["relative"] },
            "hover": { "contentFormat": ["markdown"] },
            "publishDiagnostics": { "relatedInformation": true },
            "codeAction": { "codeActionLiteralSupport": { "codeActionKind": { "valueSet": ["quickfix"] } } },
            "documentSymbol": { "hierarchicalDocumentSymbolSupport": true },
        },
        "workspace": { "semanticTokens": { "refreshSupport": true } },
    })
}

pub struct Client {
    pub offer: Value,
    child: Child,
    input: Option<ChildStdin>,
    output: Receiver<Value>,
    log: Option<JoinHandle<String>>,
    unread: VecDeque<Value>,
    last_id: i64,
    version: i64,
}

impl Client {
    pub fn spawn() -> Self {
        let mut client = Self::with_unread_log("debug");
        client.read_log();
        client
    }

    /// Until [`Self::read_log`], a thread of the server that logs more than a pipe holds is stuck.
    pub fn with_unread_log(level: &str) -> Self {
        let mut command = Command::new(env!("CARGO_BIN_EXE_dateline"));
        command.args(["lsp", "--stdio"]).env("DATELINE_LOG", level);
        let mut child =
            command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        let mut stdout = BufReader::new(child.stdout.take().unwrap());
        let (messages, output) = channel();
        std::thread::spawn(move || {
            while read_message(&mut stdout).is_some_and(|message| messages.send(message).is_ok()) {}
        });
        let input = child.stdin.take();
        Self {
            offer: Value::Null,
            child,
            input,
            output,
            log: None,
            unread: VecDeque::new(),
            last_id: 0,
            version: 0,
        }
    }

    pub fn read_log(&mut self) {
        let stderr = self.child.stderr.take().unwrap();
        self.log = Some(std::thread::spawn(move || std::io::read_to_string(stderr).unwrap()));
    }

    pub fn start() -> Self {
        Self::with(json!({ "capabilities": capable() }))
    }

    pub fn with(params: Value) -> Self {
        let mut client = Self::spawn();
        client.offer = client.request("initialize", params)["capabilities"].take();
        client.notify("initialized", json!({}));
        client
    }

    pub fn send_bytes(&mut self, bytes: &[u8]) {
        self.input.as_mut().unwrap().write_all(bytes).unwrap();
    }

    pub fn send_body(&mut self, body: impl AsRef<[u8]>) {
        self.send_bytes(
            &[format!("Content-Length: {}\r\n\r\n", body.as_ref().len()).as_bytes(), body.as_ref()].concat(),
        );
    }

    pub fn notify(&mut self, method: &str, params: Value) {
        self.send_body(json!({ "jsonrpc": "2.0", "method": method, "params": params }).to_string());
    }

    /// Sends a request, and gives its id.
    pub fn ask(&mut self, method: &str, params: Value) -> i64 {
        self.last_id += 1;
        self.send_body(
            json!({ "jsonrpc": "2.0", "id": self.last_id, "method": method, "params": params }).to_string(),
        );
        self.last_id
    }

    pub fn reply(&mut self, id: i64) -> Value {
        self.wait(|message| message["id"] == id && message.get("method").is_none())
    }

    #[track_caller]
    pub fn request(&mut self, method: &str, params: Value) -> Value {
        let id = self.ask(method, params);
        let mut reply = self.reply(id);
        assert_eq!(reply["error"], Value::Null, "{method}");
        reply["result"].take()
    }

    /// The first message that is wanted. The server's own requests all succeed.
    #[track_caller]
    pub fn wait(&mut self, wanted: impl Fn(&Value) -> bool) -> Value {
        let mut at = self.unread.iter().position(&wanted);
        while at.is_none() {
            let message = self.output.recv_timeout(PATIENCE).expect("the server has stopped answering");
            if message.get("method").is_some() && message.get("id").is_some() {
                self.send_body(json!({ "jsonrpc": "2.0", "id": message["id"], "result": null }).to_string());
            }
            at = wanted(&message).then_some(self.unread.len());
            self.unread.push_back(message);
        }
        self.unread.remove(at.unwrap()).unwrap()
    }

    #[track_caller]
    pub fn notice(&mut self, method: &str) -> Value {
        self.wait(|message| message["method"] == method)["params"].take()
    }

    pub fn has_unread(&self, method: &str) -> bool {
        self.unread.iter().any(|message| message["method"] == method)
    }

    pub fn has_unread_reply(&self, id: i64) -> bool {
        self.unread.iter().any(|message| message["id"] == id && message.get("method").is_none())
    }

    pub fn open(&mut self, uri: &str, text: &str) {
        let language = if uri.ends_with(".md") { "markdown" } else { "plaintext" };
        self.version += 1;
        let item = json!({ "uri": uri, "languageId": language, "version": self.version, "text": text });
        self.notify("textDocument/didOpen", json!({ "textDocument": item }));
    }

    /// Positions are a line and a column.
    pub fn edit(&mut self, uri: &str, start: (usize, usize), end: (usize, usize), text: &str) {
        let change = json!({ "range": { "start": position(start), "end": position(end) }, "text": text });
        self.version += 1;
        let document = json!({ "uri": uri, "version": self.version });
        self.notify(
            "textDocument/didChange",
            json!({ "textDocument": document, "contentChanges": [change] }),
        );
    }

    /// Asks `textDocument/METHOD` about a document, with `more` parameters.
    #[track_caller]
    pub fn about(&mut self, uri: &str, method: &str, mut more: Value) -> Value {
        more["textDocument"] = json!({ "uri": uri });
        self.request(&format!("textDocument/{method}"), more)
    }

    pub fn hover(&mut self, uri: &str, at: (usize, usize)) -> String {
        self.about(uri, "hover", json!({ "position": position(at) }))["contents"]["value"]
            .as_str()
            .unwrap_or("")
            .to_owned()
    }

    pub fn token_data(&mut self, uri: &str) -> Vec<usize> {
        serde_json::from_value(self.about(uri, "semanticTokens/full", json!({}))["data"].take()).unwrap()
    }

    /// Each token as `LINE:START-END TYPE.MODIFIER`.
    pub fn tokens(&mut self, uri: &str) -> Vec<String> {
        let (mut line, mut column) = (0, 0);
        let (data, legend) = (self.token_data(uri), &self.offer["semanticTokensProvider"]["legend"]);
        let token = |token: &[usize]| {
            (line, column) = (line + token[0], token[1] + if token[0] == 0 { column } else { 0 });
            let (kind, modifier) =
                (&legend["tokenTypes"][token[3]], &legend["tokenModifiers"][token[4].ilog2() as usize]);
            format!(
                "{line}:{column}-{} {}.{}",
                column + token[2],
                kind.as_str().unwrap(),
                modifier.as_str().unwrap()
            )
        };
        data.chunks(5).map(token).collect()
    }

    /// The next diagnostics pushed for the latest version.
    pub fn diagnostics(&mut self) -> Vec<Value> {
        let version = self.version;
        let mut pushed = self.wait(|message| message["params"]["version"] == version);
        serde_json::from_value(pushed["params"]["diagnostics"].take()).unwrap()
    }

    pub fn hang_up(&mut self) {
        self.input = None;
    }

    /// Waits for the server to end, and gives its status and its log.
    pub fn ended(mut self) -> (i32, String) {
        while self.output.recv_timeout(PATIENCE).is_ok() {}
        assert_eq!(
            self.output.try_recv(),
            Err(std::sync::mpsc::TryRecvError::Disconnected),
            "the server goes on"
        );
        (self.child.wait().unwrap().code().unwrap(), self.whole_log())
    }

    /// The server survives a panic, so only its log can fail the test.
    fn whole_log(&mut self) -> String {
        let log = self.log.take().map_or(String::new(), |reader| reader.join().unwrap());
        assert!(!log.contains("panicked") || std::thread::panicking(), "{log}");
        log
    }
}

impl Drop for Client {
    fn drop(&mut self) {
        let _ = self.child.kill();
        let _ = self.child.wait();
        self.whole_log();
    }
}

fn position((line, character): (usize, usize)) -> Value {
    json!({ "line": line, "character": character })
}

/// Anything on standard output but a frame fails the test that was waiting.
fn read_message(output: &mut impl BufRead) -> Option<Value> {
    let mut header = output.by_ref().lines().map_while(Result::ok);
    let length = header.next()?.strip_prefix("Content-Length: ")?.parse().ok()?;
    header.find(String::is_empty)?;
    serde_json::from_reader(output.take(length)).ok()
}
