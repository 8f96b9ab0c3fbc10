//! What the client can do.

use serde_json::{Value, json};
use tower_lsp_server::ls_types::ClientCapabilities;

use super::positions::Encoding;

/// The client's capabilities, as the questions that the features ask of them.
#[derive(Clone, Copy, Debug, Default)]
pub struct Abilities {
    pub encoding: Encoding,
    pub semantic_tokens: bool,
    pub markdown_hover: bool,
    pub pulls_diagnostics: bool,
    pub related_information: bool,
    pub code_action_literals: bool,
    pub symbol_hierarchy: bool,
    pub versioned_edits: bool,
    /// Whether it asks the writer before it makes a rename's annotated edits.
    pub confirms_edits: bool,
    pub configuration: bool,
    pub progress: bool,
    pub refresh_tokens: bool,
    pub refresh_hints: bool,
    pub refresh_diagnostics: bool,
}

impl Abilities {
    pub fn of(capabilities: &ClientCapabilities) -> Self {
        let capabilities = json!(capabilities);
        let at = |path: &str| capabilities.pointer(path).unwrap_or(&Value::Null);
        let (has, says) = (|path: &str| !at(path).is_null(), |path: &str| *at(path) == true);
        let list = |path: &str| at(path).as_array().into_iter().flatten();
        let known = |name: &Value| {
            [Encoding::Utf8, Encoding::Utf16, Encoding::Utf32]
                .into_iter()
                .find(|encoding| *name == encoding.name())
        };
        let refresh_diagnostics =
            says("/workspace/diagnostics/refreshSupport") || says("/workspace/diagnostic/refreshSupport");
        Self {
            encoding: list("/general/positionEncodings").find_map(known).unwrap_or_default(),
            semantic_tokens: has("/textDocument/semanticTokens"),
            markdown_hover: list("/textDocument/hover/contentFormat")
                .next()
                .is_some_and(|format| format == "markdown"),
            // A client that cannot be told to pull again would miss changes of settings.
            pulls_diagnostics: has("/textDocument/diagnostic")
                && (refresh_diagnostics || !has("/textDocument/publishDiagnostics")),
            related_information: says("/textDocument/publishDiagnostics/relatedInformation")
                || has("/textDocument/diagnostic"),
            code_action_literals: has("/textDocument/codeAction/codeActionLiteralSupport"),
            symbol_hierarchy: says("/textDocument/documentSymbol/hierarchicalDocumentSymbolSupport"),
            versioned_edits: says("/workspace/workspaceEdit/documentChanges"),
            confirms_edits: says("/workspace/workspaceEdit/documentChanges")
                && has("/workspace/workspaceEdit/changeAnnotationSupport")
                && *at("/textDocument/rename/honorsChangeAnnotations") != false,
            configuration: says("/workspace/configuration"),
            progress: says("/window/workDoneProgress"),
            refresh_tokens: says("/workspace/semanticTokens/refreshSupport"),
            refresh_hints: says("/workspace/inlayHint/refreshSupport"),
            refresh_diagnostics,
        }
    }
}
