//! What the client can do, and what we offer it in return.

use serde_json::{Value, json};
use tower_lsp_server::ls_types::{ClientCapabilities, ServerCapabilities};

use super::features::{actions, tokens};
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

    pub fn offer(self, client: &ClientCapabilities) -> ServerCapabilities {
        let prepares_rename =
            json!(client).pointer("/textDocument/rename/prepareSupport").is_some_and(|says| *says == true);
        let pull = json!({ "identifier": "dateline", "interFileDependencies": false, "workspaceDiagnostics": false });
        let offer = json!({
            "positionEncoding": self.encoding.name(),
            "textDocumentSync": { "openClose": true, "change": 2, "save": true },
            "semanticTokensProvider": { "legend": tokens::legend(), "range": true, "full": { "delta": true } },
            "hoverProvider": true,
            "inlayHintProvider": true,
            "diagnosticProvider": self.pulls_diagnostics.then_some(pull),
            "codeActionProvider": if self.code_action_literals { json!({ "codeActionKinds": ["quickfix"] }) } else { json!(true) },
            "executeCommandProvider": { "commands": [actions::AMEND_SETTINGS, actions::APPLY_EDIT] },
            "documentSymbolProvider": true,
            "documentHighlightProvider": true,
            "referencesProvider": true,
            "renameProvider": if prepares_rename { json!({ "prepareProvider": true }) } else { json!(true) },
            "workspaceSymbolProvider": true,
            "workspace": { "workspaceFolders": { "supported": true, "changeNotifications": true } },
        });
        serde_json::from_value(offer).expect("the offer is in the protocol's shape")
    }
}
