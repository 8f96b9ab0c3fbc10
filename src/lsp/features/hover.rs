//! What a span is, what it means, and the part that each word plays.

use tower_lsp_server::ls_types::{Hover, HoverContents, MarkupContent, MarkupKind, Position};

use crate::document::{Kind, Mention, Standing};
use crate::lsp::open_document::OpenDocument;
use crate::names::NameType;
use crate::text::capitalised;
use crate::time::{Basis, Period, distance};

pub fn hover(open: &OpenDocument, position: Position, markdown: bool) -> Option<Hover> {
    let (analysis, offset) = (open.analysis()?, open.positions().offset(position));
    let mention = analysis.mention_at(offset).filter(|mention| offset < mention.range.end)?;
    let writer = Writer { markdown };
    let mut paragraphs = vec![format!(
        "{} · {} · {}",
        writer.strong(&mention.words()),
        kind_in_words(mention.kind),
        confidence(mention)
    )];
    paragraphs.extend(meaning(mention, writer));
    let words = mention.span.words.iter().map(|(word, tag)| {
        format!("- {} {} {}", writer.code(mention.block.text(word.clone())), tag.letter(), tag.description())
    });
    paragraphs.push(words.collect::<Vec<_>>().join("\n"));
    let kind = if markdown { MarkupKind::Markdown } else { MarkupKind::PlainText };
    Some(Hover {
        contents: HoverContents::Markup(MarkupContent { kind, value: paragraphs.join("\n\n") }),
        range: Some(open.positions().range(&mention.range)),
    })
}

/// Such as `person (PER)`.
pub fn kind_in_words(kind: Kind) -> String {
    format!(
        "{} ({})",
        if kind == Kind::Name(NameType::Other) { "other name" } else { kind.word() },
        kind.code()
    )
}

fn confidence(mention: &Mention<'_>) -> String {
    match mention.span.name() {
        Some(name) if name.standing == Standing::Declared => "from your settings".to_owned(),
        _ => format!("{:.0}% confidence", (100.0 * mention.confidence).min(99.0)),
    }
}

fn meaning(mention: &Mention<'_>, writer: Writer) -> Vec<String> {
    let (Some((_, resolved, reference)), Some(words)) = (mention.time(), mention.meaning_in_words()) else {
        return Vec::new();
    };
    let words = capitalised(&words);
    let Ok(value) = &resolved.value else { return vec![words + "."] };
    let away = resolved.period().map(|period| distance(period, reference.date));
    let mut lines = vec![format!(
        "{words}{} · {}",
        away.as_ref().map_or(String::new(), |away| format!(", {away}")),
        writer.code(&value.timex())
    )];
    if let Basis::LastDate(last_date) = resolved.basis {
        lines.push(format!("Counted from {last_date}, earlier in the text."));
    }
    lines.extend(
        away.map(|_| format!("Reference date: {}, from {}.", Period::day(reference.date), reference.source)),
    );
    lines
}

/// Sets the document's own text so that it stays text.
#[derive(Clone, Copy)]
struct Writer {
    markdown: bool,
}

impl Writer {
    fn strong(self, text: &str) -> String {
        if !self.markdown {
            return text.to_owned();
        }
        // The colon and the @ are here because GitHub's Markdown makes links of bare addresses.
        let is_special = |at: usize, c: char| "\\`*_[]<>&~|$#!@".contains(c) || text[at..].starts_with("://");
        let escaped: String = text
            .char_indices()
            .flat_map(|(at, c)| is_special(at, c).then_some('\\').into_iter().chain([c]))
            .collect();
        format!("**{escaped}**")
    }

    fn code(self, text: &str) -> String {
        match text.matches('`').count() {
            _ if !self.markdown => text.to_owned(),
            0 => format!("`{text}`"),
            ticks => format!("{0} {text} {0}", "`".repeat(ticks + 1)),
        }
    }
}

#[cfg(test)]
mod tests {
    use pulldown_cmark::{Event, Parser};

    #[test]
    fn markup_in_a_span_stays_text() {
        let (writer, text) = (super::Writer { markdown: true }, "a [b](c) <i>*d*</i> `e` &amp; f");
        for written in [writer.strong(text), writer.code(text)] {
            let shown = Parser::new(&written).filter_map(|event| match event {
                Event::Text(text) | Event::Code(text) => Some(text.to_string()),
                _ => None,
            });
            assert_eq!(shown.collect::<String>(), text);
        }
    }
}
