//! Word's documents, with tracked changes as accepted.

use anyhow::Result;
use rustc_hash::FxHashMap;

use super::archive::{Archive, Package};
use super::transcript::Transcriber;
use super::xml::{self, Element, Node};
use crate::text::format::Names;
use crate::text::{OPAQUE, Role};

/// What was moved away, what older readers are shown instead, and formatting as it was before a change.
const LEFT_OUT: &[&str] = &["moveFrom", "Fallback", "pPrChange", "rPrChange", "tabs"];

#[derive(Debug)]
pub struct Docx;

impl Package for Docx {
    fn names(&self) -> Names {
        Names { flag: "docx", extensions: &["docx"], language_ids: &[] }
    }

    fn transcribe(&self, archive: &mut Archive<'_>, out: &mut Transcriber) -> Result<()> {
        let properties = xml::leaves(PROPERTIES, &archive.optional_part(PROPERTIES)?)?;
        out.properties(&properties, "created", "modified");
        let (styles, mut comments) = (Styles::of(archive)?, comments(archive)?);
        let main = main_part(archive)?;
        let parts =
            [archive.part(&main)?, archive.optional_part(FOOTNOTES)?, archive.optional_part(ENDNOTES)?];
        for (name, part) in [main.as_str(), FOOTNOTES, ENDNOTES].into_iter().zip(parts) {
            let mut reader =
                Reader { out, styles: &styles, comments: &mut comments, state: State::default() };
            xml::walk(name, &part, LEFT_OUT, |node| reader.node(node))?;
        }
        Ok(())
    }
}

const PROPERTIES: &str = "docProps/core.xml";
const FOOTNOTES: &str = "word/footnotes.xml";
const ENDNOTES: &str = "word/endnotes.xml";

/// Word on the web may call it `document2.xml`.
fn main_part(archive: &mut Archive<'_>) -> Result<String> {
    let mut name = "word/document.xml".to_owned();
    xml::walk("_rels/.rels", &archive.optional_part("_rels/.rels")?, &[], |node| {
        if let Node::Start("Relationship", own) = node
            && own.attribute("Type").is_some_and(|kind| kind.ends_with("/officeDocument"))
        {
            name = own.attribute("Target").unwrap_or_default().trim_start_matches('/').to_owned();
        }
    })?;
    Ok(name)
}

/// The text of each comment, by its id.
fn comments(archive: &mut Archive<'_>) -> Result<FxHashMap<String, String>> {
    let (mut comments, mut id) = (FxHashMap::<String, String>::default(), String::new());
    xml::walk("word/comments.xml", &archive.optional_part("word/comments.xml")?, &[], |node| match node {
        Node::Start("comment", own) => id = own.attribute("id").unwrap_or_default(),
        Node::Text(text) => *comments.entry(id.clone()).or_default() += text,
        _ => {}
    })?;
    Ok(comments)
}

#[derive(Default)]
struct Styles {
    /// Word translates a style's id into the writer's language, but not its name.
    names: FxHashMap<String, String>,
    language: String,
}

impl Styles {
    fn of(archive: &mut Archive<'_>) -> Result<Self> {
        let (mut styles, mut id) = (Self::default(), String::new());
        xml::walk("word/styles.xml", &archive.optional_part("word/styles.xml")?, &[], |node| match node {
            Node::Start("style", own) => id = own.attribute("styleId").unwrap_or_default(),
            Node::Start("name", own) => drop(styles.names.insert(id.clone(), value(own))),
            Node::Start("lang", own) if id.is_empty() || id == "Normal" => {
                styles.language = own.attribute("val").unwrap_or(std::mem::take(&mut styles.language))
            }
            _ => {}
        })?;
        Ok(styles)
    }

    /// In lower case, with no spaces.
    fn name(&self, id: &str) -> String {
        self.names.get(id).map_or(id, String::as_str).to_lowercase().replace(' ', "")
    }
}

fn value(element: &Element<'_>) -> String {
    element.attribute("val").unwrap_or_default()
}

struct Reader<'a> {
    out: &'a mut Transcriber,
    styles: &'a Styles,
    comments: &'a mut FxHashMap<String, String>,
    state: State,
}

#[derive(Default)]
struct State {
    /// A text box's paragraphs lie within another.
    paragraphs: Vec<Paragraph>,
    /// The text of a paragraph whose end was deleted, which the next one goes on from.
    carried: String,
    /// The row that each open table has reached.
    rows: Vec<u32>,
    is_in_text: bool,
    is_in_code: bool,
    is_in_paragraph_properties: bool,
    /// How many deletions and formulas are open.
    hidden_depth: usize,
    run_language: Option<String>,
}

#[derive(Default)]
struct Paragraph {
    text: String,
    role: Role,
    is_quoted: bool,
    is_left_out: bool,
    has_lost_its_end: bool,
}

impl Reader<'_> {
    fn node(&mut self, node: Node<'_>) {
        let state = &mut self.state;
        match node {
            Node::Start("tbl", _) => state.rows.push(0),
            Node::End("tbl") => drop(state.rows.pop()),
            Node::Start("tr", _) => state.rows.last_mut().into_iter().for_each(|row| *row += 1),
            Node::Start("p", _) => state
                .paragraphs
                .push(Paragraph { text: std::mem::take(&mut state.carried), ..Paragraph::default() }),
            Node::End("p") => self.end_paragraph(),
            Node::Start("pPr", _) | Node::End("pPr") => {
                state.is_in_paragraph_properties = matches!(node, Node::Start(..))
            }
            Node::Start("t", _) | Node::End("t") => state.is_in_text = matches!(node, Node::Start(..)),
            Node::Start("del", _) => {
                state.hidden_depth += 1;
                state
                    .paragraphs
                    .last_mut()
                    .into_iter()
                    .for_each(|own| own.has_lost_its_end |= state.is_in_paragraph_properties);
            }
            Node::Start("r", _) => (state.run_language, state.is_in_code) = (None, false),
            Node::Start("rStyle", own) => {
                let style = self.styles.name(&value(own));
                state.is_in_code = style.contains("verbatim") || style.contains("code");
            }
            Node::Start("lang", own) => state.run_language = own.attribute("val"),
            Node::Start("commentReference", own) => {
                let text = own.attribute("id").and_then(|id| self.comments.remove(&id));
                text.into_iter().for_each(|text| self.out.comment(text));
            }
            Node::Start(name, own) if state.is_in_paragraph_properties => self.property(name, own),
            Node::Start("br" | "cr", _) => self.add("\n\n"),
            Node::Start("tab", _) => self.add("\t"),
            Node::Start("noBreakHyphen", _) => self.add("-"),
            Node::Start("oMath", _) => {
                self.add(OPAQUE);
                self.state.hidden_depth += 1;
            }
            Node::End("del" | "oMath") => state.hidden_depth = state.hidden_depth.saturating_sub(1),
            Node::Text(_) if state.is_in_text && state.is_in_code => self.add(OPAQUE),
            Node::Text(text) if state.is_in_text => {
                self.out.count_language(state.run_language.as_ref().unwrap_or(&self.styles.language), text);
                self.add(text);
            }
            _ => {}
        }
    }

    fn add(&mut self, text: &str) {
        if let Some(paragraph) = self.state.paragraphs.last_mut().filter(|_| self.state.hidden_depth == 0) {
            paragraph.text += text;
        }
    }

    fn property(&mut self, name: &str, element: &Element<'_>) {
        let Some(paragraph) = self.state.paragraphs.last_mut() else { return };
        match name {
            "pStyle" => {
                let style = self.styles.name(&value(element));
                paragraph.is_quoted = style.contains("quot") || style == "blocktext";
                paragraph.is_left_out =
                    style == "sourcecode" || style == "htmlpreformatted" || style.starts_with("toc");
                paragraph.role = match style.strip_prefix("heading").map(str::parse::<u8>) {
                    Some(Ok(level)) => Role::Heading(level.clamp(1, 6)),
                    _ if style == "title" => Role::Heading(1),
                    _ => Role::Paragraph,
                };
            }
            "outlineLvl" if let Ok(level @ 0..6) = value(element).parse::<u8>() => {
                paragraph.role = Role::Heading(level + 1)
            }
            "numPr" if paragraph.role == Role::Paragraph => paragraph.role = Role::ListItem,
            _ => {}
        }
    }

    fn end_paragraph(&mut self) {
        let Some(paragraph) = self.state.paragraphs.pop() else { return };
        if paragraph.has_lost_its_end && self.state.rows.is_empty() {
            self.state.carried = paragraph.text;
        } else if !paragraph.is_left_out {
            let role = self.state.rows.last().map_or(paragraph.role, |&row| Role::Cell { row });
            self.out.paragraph(&paragraph.text, role, paragraph.is_quoted);
        }
    }
}
