//! Renames a character throughout a manuscript.

use tower_lsp_server::jsonrpc::{Error, Result};
use tower_lsp_server::ls_types::{Position, PrepareRenameResponse, WorkspaceEdit};

use super::edits::{FileEdits, text_edits, workspace_edit};
use super::references::{Subject, across_workspace};
use crate::lsp::open_document::OpenDocument;
use crate::lsp::state::State;
use crate::review::rewrite;

pub fn prepare(open: &OpenDocument, position: Position) -> Option<PrepareRenameResponse> {
    let Subject { block, span, .. } = Subject::at(open, position)?;
    let range = open.positions().range(&block.source_range(span.range.clone()));
    Some(PrepareRenameResponse::RangeWithPlaceholder { range, placeholder: block.words(span.range.clone()) })
}

pub fn rename(
    state: &State,
    open: &OpenDocument,
    position: Position,
    new_name: &str,
) -> Option<Result<WorkspaceEdit>> {
    let subject = Subject::at(open, position)?;
    let (old, new): (Vec<&str>, Vec<&str>) =
        (subject.form.split(' ').collect(), new_name.split_whitespace().collect());
    if new.is_empty() {
        return Some(Err(Error::invalid_params("a name cannot be empty")));
    }
    let mut files = Vec::new();
    across_workspace(state, &subject, |file| {
        let edits = file.spans.iter().filter_map(|(block, span)| {
            let form = &*span.name()?.form;
            let renamed = Some(renamed(form, &old, &new)).filter(|renamed| renamed != form)?;
            rewrite(*block, span.range.clone(), &renamed)
        });
        let edits = text_edits(&edits.flatten().collect::<Vec<_>>(), file.positions);
        files.extend((!edits.is_empty()).then_some(FileEdits {
            uri: file.uri,
            version: file.version,
            edits,
        }));
    });
    Some(Ok(workspace_edit(files, state.abilities)))
}

/// What one form of a name becomes when the words `old` become `new`.
fn renamed(form: &str, old: &[&str], new: &[&str]) -> String {
    let same = |a: &str, b: &str| a.to_lowercase() == b.to_lowercase();
    let replacement = |word: &str| match old.iter().position(|old| same(old, word)) {
        None => word.to_owned(),
        Some(index) if old.len() == new.len() => new[index].to_owned(),
        Some(_) if old.len() == 1 => new.join(" "),
        Some(0) => new[0].to_owned(),
        Some(index) if index + 1 == old.len() => new[new.len() - 1].to_owned(),
        Some(_) => word.to_owned(),
    };
    let renamed = if same(form, &old.join(" ")) {
        new.join(" ")
    } else {
        form.split(' ').map(replacement).collect::<Vec<_>>().join(" ")
    };
    let is_shouted = !form.contains(char::is_lowercase) && old.concat().contains(char::is_lowercase);
    if is_shouted { renamed.to_uppercase() } else { renamed }
}

#[cfg(test)]
mod tests {
    #[test]
    fn each_form_keeps_its_shape() {
        let forms = ["Ada Lovelace", "Lovelace", "Ada", "ADA K. LOVELACE"];
        let rename = |old: &str, new: &str| {
            forms.map(|form| {
                super::renamed(form, &old.split(' ').collect::<Vec<_>>(), &new.split(' ').collect::<Vec<_>>())
            })
        };
        assert_eq!(rename("Ada Lovelace", "Eva Byron"), ["Eva Byron", "Byron", "Eva", "EVA K. BYRON"]);
        assert_eq!(rename("Lovelace", "de Vere"), ["Ada de Vere", "de Vere", "Ada", "ADA K. DE VERE"]);
        assert_eq!(
            rename("Ada Lovelace", "Eva May Byron"),
            ["Eva May Byron", "Byron", "Eva", "EVA K. BYRON"]
        );
    }
}
