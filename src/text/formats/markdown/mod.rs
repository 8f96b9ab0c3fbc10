//! Markdown, as site generators and note-taking programs extend it.

mod dialects;
mod mask;
mod mdx;
mod reader;
#[cfg(test)]
mod tests;

use pulldown_cmark::{Event, LinkType, Parser, Tag};

use super::shared::front_matter;
use crate::text::builder::Builder;
use crate::text::format::{Names, with_backslashes};
use crate::text::{Format, MachineText, Section};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Markdown {
    Common,
    Mdx,
}

impl Format for Markdown {
    fn names(&self) -> Names {
        match self {
            Self::Common => Names {
                flag: "markdown",
                extensions: &["md", "markdown", "mdown", "mkd", "qmd", "rmd"],
                language_ids: &["markdown", "quarto", "rmd", "pandoc"],
            },
            Self::Mdx => Names {
                flag: "mdx",
                extensions: &["mdx"],
                language_ids: &["mdx", "markdown", "markdown.mdx"],
            },
        }
    }

    fn read(&self, source: &str, is_top: bool) -> Vec<Section> {
        let mut out = Builder::new(source);
        let body = front_matter::read_with_json(&mut out, is_top);
        reader::read(out, body, *self == Self::Mdx)
    }

    fn header_name(&self) -> &'static str {
        "the front matter"
    }

    fn as_source(&self, text: &str) -> String {
        // An ampersand starts an entity only where a semicolon follows.
        let (with_entities, rest) = text.split_at(text.rfind(';').unwrap_or(0));
        let special = if *self == Self::Mdx { "\\`*_[]<|~${}" } else { "\\`*_[]<|~$" };
        with_backslashes(with_entities, &format!("&{special}")) + &with_backslashes(rest, special)
    }

    /// With the text of each link that is also its label, as in `[Ada]`.
    fn machine_text(&self, source: &str) -> MachineText {
        if !source.contains("]:") {
            return MachineText::of(source);
        }
        let parser = Parser::new_ext(source, reader::EXTENSIONS);
        let known = MachineText::of(source)
            .with_labels(parser.reference_definitions().iter().map(|(label, _)| label));
        let labelled = parser.into_offset_iter().filter_map(|(event, range)| match event {
            Event::Start(Tag::Link { link_type, .. } | Tag::Image { link_type, .. }) => {
                matches!(link_type, LinkType::Shortcut | LinkType::Collapsed).then_some(range)
            }
            _ => None,
        });
        known.with(labelled.collect())
    }
}
