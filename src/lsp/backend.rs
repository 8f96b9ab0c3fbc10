//! Routes each LSP message to the worker.

use serde_json::Value;
use tower_lsp_server::jsonrpc::Result;
use tower_lsp_server::ls_types::request::WorkspaceConfiguration;
use tower_lsp_server::ls_types::*;
use tower_lsp_server::{Client, LanguageServer};

use super::capabilities;
use super::features::{actions, diagnostics, hints, hover, references, rename, symbols, tokens};
use super::open_document::OpenDocument;
use super::outbox::Outbox;
use super::state::State;
use super::worker::Worker;

pub struct Backend(Worker<State>);

impl Backend {
    pub fn new(client: Client) -> Self {
        Self(Worker::start(State::new(Outbox::new(client))))
    }

    /// Answers about one document; about one that is not open, the answer is null.
    async fn about<T: Send + 'static>(
        &self,
        uri: Uri,
        answer: impl FnOnce(&State, &OpenDocument) -> Option<T> + Send + 'static,
    ) -> Result<Option<T>> {
        self.0.ask(move |state| Ok(state.document(&uri).and_then(|open| answer(state, open)))).await
    }

    fn fetch_configuration(&self) {
        let worker = self.0.clone();
        self.0.tell(move |state| {
            let items = vec![ConfigurationItem { scope_uri: None, section: Some("dateline".to_owned()) }];
            let apply = move |sections: Vec<Value>| {
                worker.tell(move |state| {
                    sections
                        .iter()
                        .filter(|section| !section.is_null())
                        .for_each(|section| state.configure(section))
                })
            };
            if state.abilities.configuration {
                state.outbox.request::<WorkspaceConfiguration>(ConfigurationParams { items }, apply);
            }
        });
    }
}

impl LanguageServer for Backend {
    async fn initialize(&self, params: InitializeParams) -> Result<InitializeResult> {
        let server_info = Some(ServerInfo {
            name: "dateline".to_owned(),
            version: Some(env!("CARGO_PKG_VERSION").to_owned()),
        });
        // Answered without waiting: until then, tower-lsp-server drops whatever else arrives.
        let capabilities = capabilities::offer(&params.capabilities);
        self.0.tell(move |state| state.initialize(&params));
        Ok(InitializeResult { capabilities, server_info, offset_encoding: None })
    }

    async fn initialized(&self, _: InitializedParams) {
        self.fetch_configuration();
        self.0.tell(|state| state.index_in_background());
    }

    async fn shutdown(&self) -> Result<()> {
        Ok(())
    }

    async fn did_open(&self, params: DidOpenTextDocumentParams) {
        self.0.tell(|state| state.open(params.text_document));
    }

    async fn did_change(&self, params: DidChangeTextDocumentParams) {
        self.0.tell(move |state| state.change(&params));
    }

    async fn did_save(&self, _: DidSaveTextDocumentParams) {
        self.0.tell(State::notice_disk);
    }

    async fn did_close(&self, params: DidCloseTextDocumentParams) {
        self.0.tell(|state| state.close(params.text_document.uri));
    }

    async fn did_change_configuration(&self, params: DidChangeConfigurationParams) {
        if params.settings.is_null() {
            return self.fetch_configuration();
        }
        self.0.tell(move |state| state.configure(&params.settings));
    }

    async fn did_change_watched_files(&self, _: DidChangeWatchedFilesParams) {
        self.0.tell(State::notice_disk);
    }

    async fn did_change_workspace_folders(&self, params: DidChangeWorkspaceFoldersParams) {
        self.0.tell(move |state| state.change_roots(&params.event));
    }

    async fn semantic_tokens_full(
        &self,
        params: SemanticTokensParams,
    ) -> Result<Option<SemanticTokensResult>> {
        self.0
            .ask(move |state| {
                Ok(state.document_mut(&params.text_document.uri).map(|open| tokens::full(open).into()))
            })
            .await
    }

    async fn semantic_tokens_full_delta(
        &self,
        params: SemanticTokensDeltaParams,
    ) -> Result<Option<SemanticTokensFullDeltaResult>> {
        self.0
            .ask(move |state| {
                Ok(state
                    .document_mut(&params.text_document.uri)
                    .map(|open| tokens::delta(open, &params.previous_result_id)))
            })
            .await
    }

    async fn semantic_tokens_range(
        &self,
        params: SemanticTokensRangeParams,
    ) -> Result<Option<SemanticTokensRangeResult>> {
        self.0
            .ask(move |state| {
                Ok(state
                    .document_mut(&params.text_document.uri)
                    .map(|open| tokens::range(open, params.range).into()))
            })
            .await
    }

    async fn hover(&self, params: HoverParams) -> Result<Option<Hover>> {
        let TextDocumentPositionParams { text_document, position } = params.text_document_position_params;
        self.about(text_document.uri, move |state, open| {
            hover::hover(open, position, state.abilities.markdown_hover)
        })
        .await
    }

    async fn inlay_hint(&self, params: InlayHintParams) -> Result<Option<Vec<InlayHint>>> {
        self.about(params.text_document.uri, move |_, open| hints::hints(open, params.range)).await
    }

    async fn diagnostic(&self, params: DocumentDiagnosticParams) -> Result<DocumentDiagnosticReportResult> {
        self.0.ask(move |state| Ok(diagnostics::pull(state, &params.text_document.uri))).await
    }

    async fn code_action(&self, params: CodeActionParams) -> Result<Option<CodeActionResponse>> {
        self.about(params.text_document.uri.clone(), move |state, open| actions::offer(state, open, &params))
            .await
    }

    async fn execute_command(&self, params: ExecuteCommandParams) -> Result<Option<Value>> {
        self.0.ask(move |state| actions::execute(state, &params).map(|()| None)).await
    }

    async fn document_symbol(&self, params: DocumentSymbolParams) -> Result<Option<DocumentSymbolResponse>> {
        self.about(params.text_document.uri, symbols::in_document).await
    }

    async fn symbol(&self, params: WorkspaceSymbolParams) -> Result<Option<WorkspaceSymbolResponse>> {
        self.0.ask(move |state| Ok(Some(symbols::in_workspace(state, &params.query).into()))).await
    }

    async fn document_highlight(
        &self,
        params: DocumentHighlightParams,
    ) -> Result<Option<Vec<DocumentHighlight>>> {
        let TextDocumentPositionParams { text_document, position } = params.text_document_position_params;
        self.about(text_document.uri, move |state, open| references::highlights(state, open, position)).await
    }

    async fn references(&self, params: ReferenceParams) -> Result<Option<Vec<Location>>> {
        let TextDocumentPositionParams { text_document, position } = params.text_document_position;
        self.about(text_document.uri, move |state, open| references::locations(state, open, position)).await
    }

    async fn prepare_rename(
        &self,
        params: TextDocumentPositionParams,
    ) -> Result<Option<PrepareRenameResponse>> {
        self.about(params.text_document.uri, move |state, open| rename::prepare(state, open, params.position))
            .await
    }

    async fn rename(&self, params: RenameParams) -> Result<Option<WorkspaceEdit>> {
        let TextDocumentPositionParams { text_document, position } = params.text_document_position;
        self.about(text_document.uri, move |state, open| {
            rename::rename(state, open, position, &params.new_name)
        })
        .await?
        .transpose()
    }
}
