//! Stands between standard I/O and tower-lsp-server, which would stop at the first bad frame.

use std::io::{BufRead, Read, Write};
use std::pin::Pin;
use std::task::{Context, Poll};

use serde_json::{Value, json};
use tokio::io::{AsyncWrite, AsyncWriteExt};
use tower_lsp_server::jsonrpc::{ErrorCode, Request, Response};
use tower_lsp_server::{ClientSocket, LspService, Server};

use super::backend::Backend;
use super::uri_spellings::UriSpellings;
use crate::files::{LARGEST_TEXT, without_lone_surrogates};

/// JSON may spend two bytes on each byte of text.
const LARGEST_FRAME: u64 = 2 * LARGEST_TEXT as u64;
const LONGEST_HEADER: u64 = 4096;
/// Handlers only queue work for the worker, so many may wait at once.
const MOST_WAITING_HANDLERS: usize = 64;

/// Serves until the input ends, and says whether the client asked to shut down first.
pub async fn run(service: LspService<Backend>, socket: ClientSocket) -> bool {
    let (frames, mut arrivals) = tokio::sync::mpsc::channel::<Vec<u8>>(MOST_WAITING_HANDLERS);
    let spellings = UriSpellings::default();
    let output = Output { unsent: Vec::new(), spellings: spellings.clone() };
    let reader = std::thread::spawn(move || {
        read_messages(&mut std::io::stdin().lock(), &spellings, |frame| frames.blocking_send(frame).is_ok())
    });
    let (mut input, server_input) = tokio::io::duplex(1 << 16);
    tokio::spawn(async move {
        while let Some(frame) = arrivals.recv().await {
            if input.write_all(&frame).await.is_err() {
                break;
            }
        }
    });
    Server::new(server_input, output, socket).concurrency_level(MOST_WAITING_HANDLERS).serve(service).await;
    reader.join().unwrap_or(false)
}

/// Passes on every sound message and answers the others, up to `exit` or the end of the input.
fn read_messages(
    input: &mut impl BufRead,
    spellings: &UriSpellings,
    mut forward: impl FnMut(Vec<u8>) -> bool,
) -> bool {
    let mut was_shut_down = false;
    while let Ok(Some(frame)) = read_frame(input) {
        let message = match frame
            .map_err(|reason| (Value::Null, ErrorCode::ParseError, reason))
            .and_then(|body| parse(body, spellings))
            .and_then(refuse_dollar_request)
        {
            Ok(message) => message,
            Err((id, code, reason)) => {
                tracing::warn!("bad message: {reason}");
                let _ = send(&framed(
                    &json!({ "jsonrpc": "2.0", "id": id, "error": { "code": code.code(), "message": reason } }),
                ));
                continue;
            }
        };
        was_shut_down |= message["method"] == "shutdown";
        if !forward(framed(&message)) || message["method"] == "exit" {
            break;
        }
    }
    was_shut_down
}

/// The next body, or why it cannot be had; `None` at the end of the input.
fn read_frame(input: &mut impl BufRead) -> std::io::Result<Option<Result<Vec<u8>, String>>> {
    const LENGTH: &str = "content-length:";
    let (mut length, mut has_header) = (None, false);
    loop {
        let mut line = Vec::new();
        if input.by_ref().take(LONGEST_HEADER).read_until(b'\n', &mut line)? == 0 {
            return Ok(None);
        }
        // After a bad frame, the next header follows the stray body on the same line.
        let line = String::from_utf8_lossy(&line).to_ascii_lowercase();
        match line.rsplit_once(LENGTH) {
            Some((_, value)) => length = value.trim().parse::<u64>().ok(),
            None if line.trim().is_empty() && has_header => break,
            None => {}
        }
        has_header |= !line.trim().is_empty();
    }
    let Some(length) = length else {
        return Ok(Some(Err("the header has no valid Content-Length".to_owned())));
    };
    if length > LARGEST_FRAME {
        return Ok(Some(Err(format!("a message of {length} bytes is over the limit of {LARGEST_FRAME}"))));
    }
    let mut body = Vec::new();
    let is_whole = input.by_ref().take(length).read_to_end(&mut body)? as u64 == length;
    Ok(is_whole.then_some(Ok(body)))
}

/// The id to answer, with the error.
type Refusal = (Value, ErrorCode, String);

/// A `$/` notification may be ignored, but a request must be answered, and tower-lsp-server drops both.
fn refuse_dollar_request(message: Value) -> Result<Value, Refusal> {
    match (message["method"].as_str(), &message["id"]) {
        (Some(method), id) if method.starts_with("$/") && !id.is_null() => {
            Err((id.clone(), ErrorCode::MethodNotFound, format!("unknown method {method}")))
        }
        _ => Ok(message),
    }
}

fn parse(mut body: Vec<u8>, spellings: &UriSpellings) -> Result<Value, Refusal> {
    without_lone_surrogates(&mut body);
    let parsed = serde_json::from_str::<Value>(&String::from_utf8_lossy(&body));
    let mut message = parsed.map_err(|error| (Value::Null, ErrorCode::ParseError, error.to_string()))?;
    spellings.escape_all(&mut message);
    // Some clients send empty parameters with the two messages that take none.
    if let Some(fields) = message
        .as_object_mut()
        .filter(|fields| fields.get("method").is_some_and(|method| method == "shutdown" || method == "exit"))
    {
        fields.remove("params");
    }
    let checked = match message.get("method") {
        Some(_) => <Request as serde::Deserialize>::deserialize(&message).map(drop),
        None => <Response as serde::Deserialize>::deserialize(&message).map(drop),
    };
    let id = message.get("id").filter(|id| id.is_i64() || id.is_string()).cloned().unwrap_or_default();
    checked.map(|()| message).map_err(|error| (id, ErrorCode::InvalidRequest, error.to_string()))
}

#[cfg(fuzzing)]
pub fn read_frames(mut bytes: &[u8]) {
    while let Ok(Some(frame)) = read_frame(&mut bytes) {
        drop(frame.map(|body| parse(body, &UriSpellings::default())));
    }
}

fn framed(message: &Value) -> Vec<u8> {
    let body = message.to_string();
    format!("Content-Length: {}\r\n\r\n{body}", body.len()).into_bytes()
}

fn send(frames: &[u8]) -> std::io::Result<()> {
    let mut stdout = std::io::stdout().lock();
    stdout.write_all(frames).and_then(|()| stdout.flush())
}

/// Standard output, written at each flush only, so that our own replies fall between whole frames.
struct Output {
    unsent: Vec<u8>,
    spellings: UriSpellings,
}

impl Output {
    fn send(&mut self) -> std::io::Result<()> {
        let frames = std::mem::take(&mut self.unsent);
        // Nearly all clients escape their URIs, and nearly all messages have none.
        if !self.spellings.occur_in(&frames) {
            return send(&frames);
        }
        let mut frames = &frames[..];
        while let Some(Ok(body)) = read_frame(&mut frames)? {
            let mut message = serde_json::from_slice(&body)?;
            self.spellings.restore_all(&mut message);
            send(&framed(&message))?;
        }
        Ok(())
    }
}

impl AsyncWrite for Output {
    fn poll_write(
        mut self: Pin<&mut Self>,
        _: &mut Context<'_>,
        bytes: &[u8],
    ) -> Poll<std::io::Result<usize>> {
        self.unsent.extend_from_slice(bytes);
        Poll::Ready(Ok(bytes.len()))
    }

    fn poll_flush(mut self: Pin<&mut Self>, _: &mut Context<'_>) -> Poll<std::io::Result<()>> {
        Poll::Ready(self.send())
    }

    fn poll_shutdown(self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<std::io::Result<()>> {
        self.poll_flush(context)
    }
}
