//! Finds the mentions of one name, in a document or across the workspace.

use std::collections::BTreeSet;

use tower_lsp_server::ls_types::{DocumentHighlight, DocumentHighlightKind, Location, Position, Uri};

use crate::document::{Cast, Document, Kind, PlacedBlock, Span, name_key};
use crate::lsp::index::Summary;
use crate::lsp::open_document::OpenDocument;
use crate::lsp::positions::Positions;
use crate::lsp::state::State;
use crate::names::NameType;

/// The name at the caret.
pub struct Subject<'a> {
    pub block: PlacedBlock<'a>,
    pub span: &'a Span,
    pub form: &'a str,
    pub name_type: NameType,
}

impl<'a> Subject<'a> {
    pub fn at(open: &'a OpenDocument, position: Position) -> Option<Self> {
        let analysis = open.analysis()?;
        let mention = analysis.mention_at(open.positions().offset(position))?;
        let Kind::Name(name_type) = mention.kind else { return None };
        Some(Self { block: mention.block, span: mention.span, form: &mention.span.name()?.form, name_type })
    }
}

/// One file's mentions of a name.
pub struct Mentions<'a> {
    pub uri: Uri,
    pub version: Option<i32>,
    pub positions: Positions<'a>,
    pub spans: Vec<(PlacedBlock<'a>, &'a Span)>,
}

fn cast<'a>(summaries: impl Iterator<Item = &'a Summary>) -> Cast {
    Cast::new(
        summaries.flat_map(|summary| &summary.names).map(|(form, (name_type, _))| (&**form, *name_type)),
    )
}

/// Also takes a capitalised word that is a name only elsewhere, unless it may be the ordinary word.
fn mentions<'a>(
    document: &'a Document,
    is_wanted: impl Fn(&str, NameType) -> bool,
) -> Vec<(PlacedBlock<'a>, &'a Span)> {
    let mut found = Vec::new();
    for block in document.blocks() {
        let mut taken_to = 0;
        for span in block.block.spans.iter() {
            let Some(name) =
                span.name().filter(|name| !name.may_be_ordinary && name.form.contains(char::is_uppercase))
            else {
                continue;
            };
            if span.range.start >= taken_to && is_wanted(&name.form, name.name_type) {
                taken_to = span.range.end;
                found.push((block, span));
            }
        }
    }
    found
}

/// Hands `visit` each file's mentions of `subject`. Open documents stand in for their files.
/// A surname that several people share finds them all.
pub fn across_workspace(state: &State, subject: &Subject<'_>, mut visit: impl FnMut(Mentions<'_>)) {
    let open: Vec<(&OpenDocument, Summary)> = state
        .documents
        .values()
        .filter(|open| !open.is_ignored())
        .map(|open| (open, Summary::of(&open.document)))
        .collect();
    let on_disk = state.files_not_open();
    let cast =
        cast(open.iter().map(|(_, summary)| summary).chain(on_disk.values().map(|file| &file.summary)));
    let identity = cast.identity(subject.form, subject.name_type);
    let is_wanted = |form: &str, name_type: NameType| {
        let bears_it = || {
            name_type == NameType::Person
                && subject.name_type == NameType::Person
                && form.to_lowercase().split(' ').any(|word| word == identity)
        };
        cast.identity(form, name_type) == identity || bears_it()
    };
    for (open, _) in &open {
        visit(Mentions {
            uri: open.uri.clone(),
            version: Some(open.version),
            positions: open.positions(),
            spans: mentions(&open.document, is_wanted),
        });
    }
    let own_words = subject.span.name().into_iter().flat_map(|name| name.keys);
    let words: BTreeSet<u64> = own_words.chain(identity.split(' ').map(|word| name_key([word]))).collect();
    for (path, file) in on_disk.iter().filter(|(_, file)| !file.summary.words.is_disjoint(&words)) {
        if let (Some(uri), Some(document)) = (Uri::from_file_path(path), file.load(path)) {
            let positions = Positions { rope: document.rope(), encoding: state.abilities.encoding };
            visit(Mentions { uri, version: None, positions, spans: mentions(&document, is_wanted) });
        }
    }
}

pub fn highlights(open: &OpenDocument, position: Position) -> Option<Vec<DocumentHighlight>> {
    let subject = Subject::at(open, position)?;
    let cast = cast([Summary::of(&open.document)].iter());
    let identity = cast.identity(subject.form, subject.name_type);
    let found = mentions(&open.document, |form, name_type| cast.identity(form, name_type) == identity);
    let highlight = |(block, span): (PlacedBlock<'_>, &Span)| DocumentHighlight {
        range: open.positions().range(&block.source_range(span.range.clone())),
        kind: Some(DocumentHighlightKind::TEXT),
    };
    Some(found.into_iter().map(highlight).collect())
}

pub fn locations(state: &State, open: &OpenDocument, position: Position) -> Option<Vec<Location>> {
    let mut locations = Vec::new();
    across_workspace(state, &Subject::at(open, position)?, |file| {
        locations.extend(file.spans.iter().map(|(block, span)| {
            Location::new(file.uri.clone(), file.positions.range(&block.source_range(span.range.clone())))
        }));
    });
    Some(locations)
}
