//! What the server offers a client.

use serde_json::json;
use tower_lsp_server::ls_types::{ClientCapabilities, ServerCapabilities};

use super::abilities::Abilities;
use super::features::actions;
use super::token_cache::legend;

pub fn offer(client: &ClientCapabilities) -> ServerCapabilities {
    let abilities = Abilities::of(client);
    let prepares_rename =
        json!(client).pointer("/textDocument/rename/prepareSupport").is_some_and(|says| *says == true);
    let pull =
        json!({ "identifier": "dateline", "interFileDependencies": false, "workspaceDiagnostics": false });
    let offer = json!({
        "positionEncoding": abilities.encoding.name(),
        "textDocumentSync": { "openClose": true, "change": 2, "save": true },
        "semanticTokensProvider": { "legend": legend(), "range": true, "full": { "delta": true } },
        "hoverProvider": true,
        "inlayHintProvider": true,
        "diagnosticProvider": abilities.pulls_diagnostics.then_some(pull),
        "codeActionProvider": if abilities.code_action_literals { json!({ "codeActionKinds": ["quickfix"] }) } else { json!(true) },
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
