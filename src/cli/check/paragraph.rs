//! Says where a finding is in a document that has no lines, so that the writer can search for it.

use std::ops::Range;

use serde::Serialize;

use crate::document::Document;
use crate::text::Role;

/// Bytes on either side of the finding.
const REACH: usize = 60;

#[derive(Serialize)]
pub struct Paragraph {
    /// From 1, less the empty ones.
    paragraph: usize,
    /// The nearest above it.
    heading: Option<String>,
    table_row: Option<u32>,
    pub excerpt: String,
}

impl Paragraph {
    /// `document` is a transcript.
    pub fn of(range: &Range<usize>, document: &Document) -> Self {
        let sections = document.sections();
        let blocks_above = sections[..sections.partition_point(|own| own.start <= range.start)].iter().rev();
        let mut blocks_above = blocks_above
            .flat_map(|section| section.all_blocks().rev())
            .skip_while(|block| block.source_range(0..1).start > range.start)
            .peekable();
        let table_row = blocks_above.peek().and_then(|own| match own.block.prose.role {
            Role::Cell { row } => Some(row),
            _ => None,
        });
        let heading = blocks_above.find(|own| matches!(own.block.prose.role, Role::Heading(_)));
        let (rope, line) = (document.rope(), document.rope().byte_to_line(range.start));
        let whole = rope.line_to_byte(line)..rope.line_to_byte(line + 1) - 1;
        let [start, end] =
            [whole.start.max(range.start.saturating_sub(REACH)), whole.end.min(range.end + REACH)]
                .map(|at| rope.char_to_byte(rope.byte_to_char(at)));
        let cut = |is_cut: bool| if is_cut { "…" } else { "" };
        Self {
            paragraph: line + 1,
            heading: heading.map(|own| own.words(0..own.block.prose.text().len())),
            table_row,
            excerpt: format!(
                "{}{}{}",
                cut(start > whole.start),
                document.text(start..end),
                cut(end < whole.end)
            ),
        }
    }

    pub fn in_words(&self) -> String {
        let row = self.table_row.map_or(String::new(), |row| format!(", in row {row} of a table"));
        let heading = self.heading.as_ref().map_or(String::new(), |words| format!(", under “{words}”"));
        format!("paragraph {}{row}{heading}", self.paragraph)
    }
}
