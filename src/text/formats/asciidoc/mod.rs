//! AsciiDoc, as Asciidoctor reads it.

mod inline;
mod reader;
#[cfg(test)]
mod tests;

use crate::text::format::Names;
use crate::text::{Format, Section};

#[derive(Debug)]
pub struct AsciiDoc;

impl Format for AsciiDoc {
    fn names(&self) -> Names {
        Names { flag: "asciidoc", extensions: &["adoc", "asciidoc"], language_ids: &["asciidoc"] }
    }

    fn read(&self, source: &str, is_top: bool) -> Vec<Section> {
        reader::read(source, is_top)
    }
}
