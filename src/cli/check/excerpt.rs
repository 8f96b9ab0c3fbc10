//! A finding with its source and carets.

use std::ops::Range;

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};

use crate::cli::escape::terminal;
use crate::cli::wants_colour;
use crate::document::Document;
use crate::review::{Finding, Severity};

/// `place` is where the finding is, if its line does not say. `fixes` are their titles.
pub fn render(
    path: &str,
    document: &Document,
    finding: &Finding,
    place: Option<String>,
    fixes: &[String],
    has_safe_fix: bool,
) -> String {
    let level = match finding.severity {
        Severity::Error => Level::ERROR,
        Severity::Warning => Level::WARNING,
        other => Level::INFO.with_name(other.word()),
    };
    let snippet = |range: &Range<usize>, kind: AnnotationKind, label: Option<String>| {
        let (line, source, within) = lines_around(document, range);
        Snippet::source(source)
            .line_start(line)
            .path(terminal(path).into_owned())
            .annotation(kind.span(within).label(label))
    };
    let title = level.primary_title(terminal(&finding.message).into_owned()).id(finding.rule);
    let related = finding.related.iter().filter(|(range, _)| !finding.range.contains(&range.start));
    let note = if has_safe_fix { " (safe: --fix does it)" } else { "" };
    let group =
        title
            .element(snippet(&finding.range, AnnotationKind::Primary, None))
            .elements(related.map(|(range, what)| {
                snippet(range, AnnotationKind::Context, Some(terminal(what).into_owned()))
            }))
            .elements(place.map(|place| Level::NOTE.message(format!("in {}", terminal(&place)))))
            .elements(fixes.iter().map(|title| Level::HELP.message(format!("{}{note}", terminal(title)))));
    if wants_colour() { Renderer::styled() } else { Renderer::plain() }.render(&[group])
}

/// The first line's number, the lines that hold `range` made safe to print, and the range in them.
fn lines_around(document: &Document, range: &Range<usize>) -> (usize, String, Range<usize>) {
    /// Of a longer line, the renderer shows only the part around the carets anyway.
    const LONGEST_TAIL: usize = 200;
    let rope = document.rope();
    let (first, last) = (rope.byte_to_line(range.start), rope.byte_to_line(range.end));
    let end = rope.line_to_char(last + 1).min(rope.byte_to_char(range.end) + LONGEST_TAIL);
    let safe = |range: Range<usize>| {
        let text = document.text(range).replace("\r\n", "\n");
        text.split(['\n', '\r']).map(terminal).collect::<Vec<_>>().join("\n")
    };
    // The column that the renderer prints counts from the line's start, so the head is padded, not cut.
    let (line_start, start) = (rope.line_to_char(first), rope.byte_to_char(range.start));
    let head = line_start.max(start.saturating_sub(LONGEST_TAIL));
    let (before, inside) =
        (" ".repeat(head - line_start) + &safe(rope.char_to_byte(head)..range.start), safe(range.clone()));
    let within = before.len()..before.len() + inside.len();
    (first + 1, before + &inside + safe(range.end..rope.char_to_byte(end)).trim_end(), within)
}
