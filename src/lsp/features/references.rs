//! Finds the mentions of one name's bearer, in a document or across the workspace.

use std::collections::BTreeSet;

use tower_lsp_server::ls_types::{DocumentHighlight, DocumentHighlightKind, Location, Position};

use crate::lsp::index::Disk;
use crate::lsp::manuscript::Manuscript;
use crate::lsp::open_document::OpenDocument;
use crate::lsp::positions::Positions;
use crate::lsp::state::State;
use crate::manuscript::MemberId;

/// The name at the caret.
pub struct Subject<'a> {
    pub manuscript: Manuscript<'a>,
    pub member: MemberId,
    /// Its file in the manuscript, and its index in that file's roll.
    pub file: usize,
    pub mention: usize,
}

impl<'a> Subject<'a> {
    pub fn at(state: &'a State, open: &'a OpenDocument, position: Position, disk: Disk) -> Option<Self> {
        let mention =
            open.names().mention_at(open.positions().offset(position)).filter(|_| !open.is_ignored())?;
        let (manuscript, file) = Manuscript::around(state, open, disk);
        let member = manuscript.cast.bearers(file)[mention]?.likeliest();
        Some(Self { manuscript, member, file, mention })
    }

    /// As indices in a file's roll. The one at the caret counts, however doubtful it is.
    fn mentions(&self, file: usize) -> BTreeSet<usize> {
        self.manuscript
            .cast
            .mentions(self.member, file)
            .chain((file == self.file).then_some(self.mention))
            .collect()
    }
}

pub fn highlights(state: &State, open: &OpenDocument, position: Position) -> Option<Vec<DocumentHighlight>> {
    let (subject, names) = (Subject::at(state, open, position, Disk::AsLastSeen)?, open.names());
    let highlight = |mention: usize| DocumentHighlight {
        range: open.positions().range(&names.places[mention]),
        kind: Some(DocumentHighlightKind::TEXT),
    };
    Some(subject.mentions(subject.file).into_iter().map(highlight).collect())
}

pub fn locations(state: &State, open: &OpenDocument, position: Position) -> Option<Vec<Location>> {
    let subject = Subject::at(state, open, position, Disk::Now)?;
    let mut locations = Vec::new();
    for (index, file) in subject.manuscript.files.iter().enumerate() {
        let mentions = subject.mentions(index);
        if !mentions.is_empty()
            && let (Some(uri), Some(rope)) = (file.uri(state), file.text())
        {
            let positions = Positions { rope: &rope, encoding: state.abilities.encoding };
            let location =
                |mention: usize| Location::new(uri.clone(), positions.range(&file.names.places[mention]));
            locations.extend(mentions.into_iter().map(location));
        }
    }
    Some(locations)
}
