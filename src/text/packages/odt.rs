//! OpenDocument's texts, with tracked changes as accepted.

use anyhow::Result;
use rustc_hash::FxHashMap;

use super::archive::{Archive, Package};
use super::transcript::Transcriber;
use super::xml::{self, Element, Node};
use crate::text::format::Names;
use crate::text::{OPAQUE, Role};

/// What was deleted is kept under `tracked-changes`. The others are made by the program, or are not shown.
const LEFT_OUT: &[&str] = &[
    "tracked-changes",
    "note-citation",
    "table-of-content",
    "creator",
    "creator-initials",
    "date-string",
    "desc",
];

#[derive(Debug)]
pub struct Odt;

impl Package for Odt {
    fn names(&self) -> Names {
        Names { flag: "odt", extensions: &["odt"], language_ids: &[] }
    }

    fn transcribe(&self, archive: &mut Archive<'_>, out: &mut Transcriber) -> Result<()> {
        out.properties(
            &xml::leaves("meta.xml", &archive.optional_part("meta.xml")?)?,
            "creation-date",
            "date",
        );
        let mut language = None;
        xml::walk("styles.xml", &archive.optional_part("styles.xml")?, &[], |node| {
            if let Node::Start("text-properties", own) = node {
                language = language.take().or_else(|| own.attribute("language"));
            }
        })?;
        let mut reader = Reader { language: language.unwrap_or_default(), ..Reader::default() };
        xml::walk("content.xml", &archive.part("content.xml")?, LEFT_OUT, |node| reader.node(node, out))?;
        reader.notes.iter().for_each(|note| out.paragraph(note, Role::Paragraph, false));
        Ok(())
    }
}

#[derive(Default)]
struct Reader {
    /// A note's, a comment's or a frame's paragraphs lie within another.
    paragraphs: Vec<Paragraph>,
    /// They come after the text, as they do in Word.
    notes: Vec<String>,
    /// The named style behind each that the program has made for one paragraph.
    parent_styles: FxHashMap<String, String>,
    /// The row that each open table has reached.
    rows: Vec<u32>,
    open_items: usize,
    open_notes: usize,
    is_in_code: bool,
    /// While a comment is open, how many paragraphs lie outside it.
    comment_depth: Option<usize>,
    language: String,
}

struct Paragraph {
    text: String,
    role: Role,
    style: String,
}

impl Reader {
    fn node(&mut self, node: Node<'_>, out: &mut Transcriber) {
        match node {
            Node::Start("style", own) => {
                self.parent_styles.extend(own.attribute("name").zip(own.attribute("parent-style-name")))
            }
            Node::Start("table", _) => self.rows.push(0),
            Node::End("table") => drop(self.rows.pop()),
            Node::Start("table-row", _) => self.rows.last_mut().into_iter().for_each(|row| *row += 1),
            Node::Start("list-item", _) => self.open_items += 1,
            Node::End("list-item") => self.open_items -= 1,
            Node::Start("note", _) => self.open_notes += 1,
            Node::End("note") => self.open_notes -= 1,
            Node::Start("annotation", _) => self.comment_depth = Some(self.paragraphs.len()),
            Node::End("annotation") => self.comment_depth = None,
            Node::Start(name @ ("p" | "h"), own) => self.start_paragraph(name, own),
            Node::End("p" | "h") => self.end_paragraph(out),
            Node::Start("span", own) => {
                self.is_in_code = own.attribute("style-name").is_some_and(|name| name.starts_with("Source_"))
            }
            Node::End("span") => self.is_in_code = false,
            Node::Text(_) if self.is_in_code => self.add(OPAQUE),
            Node::Start("s", _) => self.add(" "),
            Node::Start("tab", _) => self.add("\t"),
            Node::Start("line-break", _) => self.add("\n\n"),
            Node::Text(text) => self.add(&text.replace(['\n', '\r'], " ")),
            _ => {}
        }
    }

    fn add(&mut self, text: &str) {
        // A comment's own date stands outside its paragraphs.
        if self.comment_depth != Some(self.paragraphs.len()) {
            self.paragraphs.last_mut().into_iter().for_each(|paragraph| paragraph.text += text);
        }
    }

    fn start_paragraph(&mut self, name: &str, element: &Element<'_>) {
        let own = element.attribute("style-name").unwrap_or_default();
        let is_automatic = own.strip_prefix('P').is_some_and(|number| number.parse::<u32>().is_ok());
        let style = self.parent_styles.get(&own).filter(|_| is_automatic).cloned().unwrap_or(own);
        let level = element.attribute("outline-level").and_then(|level| level.parse::<u8>().ok());
        let role = match self.rows.last() {
            Some(&row) => Role::Cell { row },
            None if name == "h" || style == "Title" => Role::Heading(level.unwrap_or(1).clamp(1, 6)),
            None if self.open_items > 0 => Role::ListItem,
            None => Role::Paragraph,
        };
        self.paragraphs.push(Paragraph { text: String::new(), role, style });
    }

    fn end_paragraph(&mut self, out: &mut Transcriber) {
        let Some(Paragraph { text, role, style }) = self.paragraphs.pop() else { return };
        out.count_language(&self.language, &text);
        if self.comment_depth.is_some() {
            out.comment(text);
        } else if self.open_notes > 0 {
            self.notes.push(text);
        } else if !style.starts_with("Preformatted") {
            out.paragraph(&text, role, style.starts_with("Quot"));
        }
    }
}
