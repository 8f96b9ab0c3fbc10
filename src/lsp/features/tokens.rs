//! Answers the three requests for semantic tokens: all of them, what has changed, and a range.

use tower_lsp_server::ls_types::{
    self as lsp, SemanticToken, SemanticTokens, SemanticTokensDelta, SemanticTokensEdit,
    SemanticTokensFullDeltaResult,
};

use crate::lsp::open_document::OpenDocument;
use crate::lsp::token_cache::common_ends;

/// The integers that one token takes on the wire, in which deltas count.
const TOKEN_LEN: u32 = 5;

fn current(open: &mut OpenDocument) -> Vec<SemanticToken> {
    if open.is_ignored() {
        return Vec::new();
    }
    open.tokens.current(&open.document, &open.project.settings, open.encoding)
}

pub fn full(open: &mut OpenDocument) -> SemanticTokens {
    let data = current(open);
    open.tokens.sent = (open.tokens.sent.0 + 1, data.clone());
    SemanticTokens { result_id: Some(open.tokens.sent.0.to_string()), data }
}

pub fn delta(open: &mut OpenDocument, previous: &str) -> SemanticTokensFullDeltaResult {
    if open.tokens.sent.0 == 0 || previous != open.tokens.sent.0.to_string() {
        return full(open).into();
    }
    let new = current(open);
    let (id, old) = &open.tokens.sent;
    let (head, tail) = common_ends(old, &new, PartialEq::eq);
    let edit = (*old != new).then(|| SemanticTokensEdit {
        start: head as u32 * TOKEN_LEN,
        delete_count: (old.len() - head - tail) as u32 * TOKEN_LEN,
        data: Some(new[head..new.len() - tail].to_vec()),
    });
    open.tokens.sent = (id + 1, new);
    SemanticTokensDelta { result_id: Some(open.tokens.sent.0.to_string()), edits: edit.into_iter().collect() }
        .into()
}

pub fn range(open: &mut OpenDocument, range: lsp::Range) -> SemanticTokens {
    let (mut at, mut data) = (lsp::Position::default(), Vec::new());
    for token in current(open) {
        at = lsp::Position::new(
            at.line + token.delta_line,
            token.delta_start + if token.delta_line == 0 { at.character } else { 0 },
        );
        if at < range.end && range.start < lsp::Position::new(at.line, at.character + token.length) {
            data.push(if data.is_empty() {
                SemanticToken { delta_line: at.line, delta_start: at.character, ..token }
            } else {
                token
            });
        }
    }
    SemanticTokens { result_id: None, data }
}
