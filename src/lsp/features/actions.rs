//! Quick fixes, and the actions that give the writer the last word.

use std::ops::Range;
use std::path::PathBuf;

use serde::Deserialize;
use serde_json::json;
use tower_lsp_server::jsonrpc::{Error, Result};
use tower_lsp_server::ls_types::request::ApplyWorkspaceEdit;
use tower_lsp_server::ls_types::{
    ApplyWorkspaceEditParams, CodeAction, CodeActionKind, CodeActionOrCommand, CodeActionParams, Command,
    ExecuteCommandParams, OneOf, Uri, WorkspaceEdit,
};

use super::diagnostics;
use super::edits::{FileEdits, text_edits, workspace_edit};
use crate::document::{Analysis, Kind, Standing};
use crate::lsp::open_document::OpenDocument;
use crate::lsp::state::State;
use crate::names::NameType;
use crate::project::{Amendment, SETTINGS_FILE, find_settings};
use crate::review::{Offer, Safety, offers};

/// Takes a document's URI and an [`Amendment`].
pub const AMEND_SETTINGS: &str = "dateline.amendSettings";
/// Takes a `WorkspaceEdit`; for clients whose code actions can only be commands.
pub const APPLY_EDIT: &str = "dateline.applyEdit";

const LONGEST_NAME: usize = 80;
const NAME_TYPES: [(NameType, &str, &str); 4] = [
    (NameType::Person, "person", "a person"),
    (NameType::Place, "place", "a place"),
    (NameType::Organisation, "organisation", "an organisation"),
    (NameType::Other, "other", "another kind of name"),
];

pub fn offer(
    state: &State,
    open: &OpenDocument,
    params: &CodeActionParams,
) -> Option<Vec<CodeActionOrCommand>> {
    let is_wanted = params.context.only.as_ref().is_none_or(|kinds| {
        kinds.iter().any(|kind| CodeActionKind::QUICKFIX.as_str().starts_with(kind.as_str()))
    });
    let (analysis, selection) =
        (open.analysis().filter(|_| is_wanted)?, open.positions().offsets(params.range));
    let can_amend = settings_file(state, open).is_some();
    let mut actions = Vec::new();
    let mut findings = open.project.review(&analysis);
    findings.retain(|finding| finding.range.start <= selection.end && selection.start <= finding.range.end);
    for (finding, offers) in findings.iter().zip(offers(&open.document, &findings)) {
        let diagnostics = Some(vec![diagnostics::of_finding(open, finding, state.abilities)]);
        let ignore = Amendment::Ignore { rule: finding.rule.to_owned(), text: finding.words.clone() };
        let ignore =
            can_amend.then(|| amend(open, format!("Ignore \"{}\" in this project", finding.words), &ignore));
        actions.extend(
            offers
                .iter()
                .map(|offer| quick_fix(state, open, offer))
                .chain(ignore)
                .map(|action| CodeAction { diagnostics: diagnostics.clone(), ..action }),
        );
    }
    if can_amend {
        actions.extend(declarations(open, &analysis, selection).into_iter().flatten());
    }
    let in_clients_form = |action: CodeAction| match action.command {
        _ if state.abilities.code_action_literals => {
            CodeAction { kind: Some(CodeActionKind::QUICKFIX), ..action }.into()
        }
        Some(command) => command.into(),
        None => Command::new(action.title, APPLY_EDIT.to_owned(), Some(vec![json!(action.edit)])).into(),
    };
    Some(actions.into_iter().map(in_clients_form).collect())
}

fn quick_fix(state: &State, open: &OpenDocument, Offer { fix, edits }: &Offer<'_>) -> CodeAction {
    let edits = text_edits(edits, open.positions()).into_iter().map(OneOf::Left).collect();
    let file = FileEdits { uri: open.uri.clone(), version: Some(open.version), edits };
    CodeAction {
        title: fix.title.clone(),
        edit: Some(workspace_edit(vec![file], state.abilities)),
        // An editor applies a preferred fix at one keystroke, unseen.
        is_preferred: Some(fix.safety == Safety::Safe),
        ..CodeAction::default()
    }
}

fn amend(open: &OpenDocument, title: String, amendment: &Amendment) -> CodeAction {
    let command =
        Command::new(title.clone(), AMEND_SETTINGS.to_owned(), Some(vec![json!(open.uri), json!(amendment)]));
    CodeAction { title, command: Some(command), ..CodeAction::default() }
}

/// "This is a person" and its like, for the selected words or the name or capitalised word at the caret.
fn declarations(
    open: &OpenDocument,
    analysis: &Analysis<'_>,
    selection: Range<usize>,
) -> Option<Vec<CodeAction>> {
    let mention = analysis
        .mention_at(selection.start)
        .filter(|mention| selection.is_empty() || mention.range == selection);
    let text = match mention {
        Some(mention) if mention.span.name().is_some() || mention.span.words.len() == 1 => mention.words(),
        _ if selection.is_empty() => analysis.document.blocks().find_map(|block| {
            let is_at_caret =
                |range: Range<usize>| range.start <= selection.start && selection.start <= range.end;
            let span =
                block.block.spans.iter().rfind(|span| {
                    span.name().is_some() && is_at_caret(block.source_range(span.range.clone()))
                })?;
            Some(block.words(span.range.clone()))
        })?,
        _ => open.document.text(selection).split_whitespace().collect::<Vec<_>>().join(" "),
    };
    if text.len() > LONGEST_NAME
        || !text.starts_with(char::is_alphabetic)
        || !text.ends_with(|c: char| c.is_alphanumeric() || c == '.')
        || (mention.is_some_and(|mention| mention.span.time().is_some())
            && !text.starts_with(char::is_uppercase))
    {
        return None;
    }
    let declared = mention
        .and_then(|mention| mention.span.name())
        .filter(|name| name.standing == Standing::Declared)
        .map(|name| name.name_type);
    let types = NAME_TYPES.into_iter().filter(|&(name_type, ..)| declared != Some(name_type));
    let mut actions: Vec<CodeAction> = types
        .map(|(_, list, what)| {
            amend(
                open,
                format!("\"{text}\" is {what}"),
                &Amendment::Name { list: list.to_owned(), text: text.clone() },
            )
        })
        .collect();
    if mention.is_some_and(|mention| matches!(mention.kind, Kind::Name(_))) {
        actions.push(amend(open, format!("\"{text}\" is not a name"), &Amendment::NotAName { text }));
    }
    Some(actions)
}

/// The file that governs `open`, or where to create one: the workspace's root, else beside it.
fn settings_file(state: &State, open: &OpenDocument) -> Option<PathBuf> {
    let folder = state.roots.folder_of(open.file())?;
    let root =
        state.roots.paths().filter(|root| folder.starts_with(root)).max_by_key(|root| root.as_os_str().len());
    find_settings(folder).or_else(|| Some(root.unwrap_or(folder).join(SETTINGS_FILE)))
}

pub fn execute(state: &mut State, params: &ExecuteCommandParams) -> Result<()> {
    let arguments = json!(params.arguments);
    let invalid = |error: serde_json::Error| Error::invalid_params(error.to_string());
    match params.command.as_str() {
        APPLY_EDIT => {
            let (edit,) = <(WorkspaceEdit,)>::deserialize(arguments).map_err(invalid)?;
            state.outbox.request::<ApplyWorkspaceEdit>(ApplyWorkspaceEditParams { label: None, edit }, drop);
        }
        AMEND_SETTINGS => {
            let (uri, amendment) = <(Uri, Amendment)>::deserialize(arguments).map_err(invalid)?;
            let file = state.document(&uri).and_then(|open| settings_file(state, open));
            let file = file.ok_or_else(|| {
                Error::invalid_params("the document is not open, or has no folder for its settings")
            })?;
            match amendment.write(&file) {
                Ok(()) => state.reload_settings(),
                Err(error) => state.outbox.show_error(&format!("{error:#}. Nothing was changed.")),
            }
        }
        unknown => return Err(Error::invalid_params(format!("unknown command {unknown:?}"))),
    }
    Ok(())
}
