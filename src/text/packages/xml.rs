//! Goes through a part's XML. Elements and attributes go by their names without a prefix.

use anyhow::{Context, Result};
use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};

pub enum Node<'a> {
    Start(&'a str, &'a Element<'a>),
    End(&'a str),
    Text(&'a str),
}

pub struct Element<'a>(BytesStart<'a>);

impl Element<'_> {
    pub fn attribute(&self, name: &str) -> Option<String> {
        let mut attributes = self.0.attributes();
        let found = attributes.with_checks(false).flatten().find(|own| local(own.key.as_ref()) == name)?;
        Some(html_escape::decode_html_entities(&found.value).into_owned())
    }
}

fn local(name: &str) -> &str {
    name.rsplit(':').next().unwrap_or(name)
}

/// Calls `visit` for each node in order. It passes over the elements that `left_out` names, with all that is in them.
pub fn walk(part: &str, xml: &str, left_out: &[&str], mut visit: impl FnMut(Node<'_>)) -> Result<()> {
    let mut reader = Reader::from_str(xml);
    reader.config_mut().expand_empty_elements = true;
    let damaged = || format!("its part {part} is not well-formed XML");
    loop {
        match reader.read_event().with_context(damaged)? {
            Event::Start(tag) if left_out.contains(&local(tag.name().as_ref())) => {
                reader.read_to_end(tag.name()).with_context(damaged)?;
            }
            Event::Start(tag) => visit(Node::Start(local(tag.name().as_ref()), &Element(tag.borrow()))),
            Event::End(tag) => visit(Node::End(local(tag.name().as_ref()))),
            Event::Text(text) => visit(Node::Text(&text)),
            Event::CData(text) => visit(Node::Text(&text)),
            Event::GeneralRef(name) => {
                visit(Node::Text(&html_escape::decode_html_entities(&format!("&{};", &*name))))
            }
            Event::Eof => return Ok(()),
            _ => {}
        }
    }
}

/// The name and the text of each element that has text and no children, in order.
pub fn leaves(part: &str, xml: &str) -> Result<Leaves> {
    let (mut leaves, mut text) = (Vec::new(), String::new());
    walk(part, xml, &[], |node| match node {
        Node::Start(..) => text.clear(),
        Node::Text(more) => text += more,
        Node::End(name) if !text.trim().is_empty() => {
            leaves.push((name.to_owned(), std::mem::take(&mut text)))
        }
        Node::End(_) => {}
    })?;
    Ok(Leaves(leaves))
}

pub struct Leaves(Vec<(String, String)>);

impl Leaves {
    /// The text of the first of that name, or nothing.
    pub fn text(&self, name: &str) -> &str {
        self.0.iter().find(|(own, _)| own == name).map_or("", |(_, text)| text.trim())
    }
}
