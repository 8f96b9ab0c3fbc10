//! All of a source but its words, which an edit to the words must leave as it is.

use std::ops::Range;

use pulldown_cmark::{BrokenLink, CowStr, Event, LinkType, Parser, Tag, TagEnd};
use rustc_hash::FxHashSet;

use super::html::{self, Fragment};
use super::markdown::EXTENSIONS;
use super::syntax::without_lone_cr;
use super::{MachineText, Syntax};

/// What a whole document says about the markup of its parts.
#[derive(Debug)]
pub struct Markup {
    syntax: Syntax,
    /// The link labels that have a definition.
    labels: FxHashSet<String>,
    /// With the text of each link that is also its label, as in `[Ada]`.
    pub machine_text: MachineText,
}

/// One element of a section's structure.
#[derive(Debug, PartialEq)]
pub enum Element {
    /// Any run of words, however it is wrapped.
    Words,
    Markdown(Event<'static>),
    /// An HTML tag, a template tag or a field, as it is written.
    Verbatim(String),
}

impl Markup {
    pub fn of(source: &str, syntax: Syntax) -> Self {
        let source = without_lone_cr(source);
        let (labels, labelled) =
            if syntax == Syntax::Markdown { references(&source) } else { Default::default() };
        Self { syntax, labels, machine_text: MachineText::of(&source).with(labelled) }
    }

    /// The structure of one section of the document, before or after an edit.
    pub fn structure(&self, section: &str) -> Vec<Element> {
        let section = without_lone_cr(section);
        let mut elements = if self.syntax == Syntax::Markdown { self.markdown(&section) } else { Vec::new() };
        elements.dedup_by(|a, b| *a == Element::Words && *b == Element::Words);
        let machine_text = MachineText::of(&section);
        let verbatim = |range: &Range<usize>| Element::Verbatim(section[range.clone()].to_owned());
        elements.extend(machine_text.ranges().iter().map(verbatim));
        elements
    }

    fn markdown(&self, section: &str) -> Vec<Element> {
        let defined_elsewhere = |link: BrokenLink<'_>| {
            self.labels.contains(&label_key(&link.reference)).then(|| (CowStr::from(""), CowStr::from("")))
        };
        let parser = Parser::new_with_broken_link_callback(section, EXTENSIONS, Some(defined_elsewhere));
        let (mut elements, mut in_code) = (Vec::new(), false);
        for (event, range) in parser.into_offset_iter() {
            match event {
                Event::Start(Tag::CodeBlock(_)) => in_code = true,
                Event::End(TagEnd::CodeBlock) => in_code = false,
                Event::Start(Tag::HtmlBlock) => elements.extend(html_block(section, range)),
                _ => {}
            }
            match event {
                Event::Text(_) | Event::SoftBreak if !in_code => elements.push(Element::Words),
                // The lines of the block that was read above.
                Event::Html(_) => {}
                event => elements.push(Element::Markdown(event.into_static())),
            }
        }
        elements
    }
}

fn html_block(source: &str, range: Range<usize>) -> impl Iterator<Item = Element> {
    html::fragments(source, range).into_iter().filter_map(|(fragment, at)| match fragment {
        Fragment::Text | Fragment::Entity => (!source[at].trim().is_empty()).then_some(Element::Words),
        _ => Some(Element::Verbatim(source[at].to_owned())),
    })
}

/// The labels that are defined, and the links whose text is one of them.
fn references(source: &str) -> (FxHashSet<String>, Vec<Range<usize>>) {
    if !source.contains("]:") {
        return Default::default();
    }
    let parser = Parser::new_ext(source, EXTENSIONS);
    let labels = parser.reference_definitions().iter().map(|(label, _)| label_key(label)).collect();
    let labelled = parser.into_offset_iter().filter_map(|(event, range)| match event {
        Event::Start(Tag::Link { link_type, .. } | Tag::Image { link_type, .. }) => {
            matches!(link_type, LinkType::Shortcut | LinkType::Collapsed).then_some(range)
        }
        _ => None,
    });
    (labels, labelled.collect())
}

fn label_key(label: &str) -> String {
    label.split_whitespace().collect::<Vec<_>>().join(" ").to_lowercase()
}
