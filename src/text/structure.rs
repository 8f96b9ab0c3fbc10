//! All of a source but its words, which an edit to the words must leave as it is.

use super::format::without_lone_cr;
use super::{Format, MachineText, Role, Section};

/// What a whole document says about the markup of its parts.
#[derive(Debug)]
pub struct Markup {
    format: &'static dyn Format,
    pub machine_text: MachineText,
}

/// One element of a source's structure.
#[derive(Debug, PartialEq)]
pub enum Element {
    Block {
        role: Role,
        is_quoted: bool,
    },
    /// The source between two runs of words, or a piece of machine text.
    Verbatim(String),
}

impl Markup {
    pub fn of(source: &str, format: &'static dyn Format) -> Self {
        Self { format, machine_text: format.machine_text(&without_lone_cr(source)) }
    }

    /// The structure of a part of the document, before or after an edit, given the sections read from it.
    pub fn structure(&self, part: &str, sections: &[Section]) -> Vec<Element> {
        let (mut elements, mut read_to) = (Vec::new(), 0);
        for (start, block) in
            sections.iter().flat_map(|own| own.blocks.iter().map(|block| (own.start, block)))
        {
            elements.push(Element::Block { role: block.role, is_quoted: block.is_in_block_quote });
            for piece in block.source_pieces(0..block.text().len()) {
                elements.extend(part.get(read_to..start + piece.start).and_then(markup_in));
                read_to = start + piece.end;
            }
        }
        elements.extend(markup_in(&part[read_to..]));
        let own = self.format.machine_text(&without_lone_cr(part));
        let machine_text = own.ranges().iter().map(|range| &part[range.clone()]);
        elements.extend(
            machine_text.chain(self.machine_text.labels_in(part)).map(|own| Element::Verbatim(own.into())),
        );
        elements
    }
}

/// The markup in a gap between words. A line's indent, its quote markers and an escape belong to the words.
fn markup_in(gap: &str) -> Option<Element> {
    let markup: String = gap.trim_end_matches('\\').split_whitespace().collect();
    markup.contains(|c| c != '>').then_some(Element::Verbatim(markup))
}
