//! reStructuredText, with Sphinx's directives and roles.

mod inline;
mod reader;
mod tables;
#[cfg(test)]
mod tests;

use crate::text::format::{Names, with_backslashes};
use crate::text::{Format, Section};

#[derive(Debug)]
pub struct ReStructuredText;

impl Format for ReStructuredText {
    fn names(&self) -> Names {
        Names { flag: "rst", extensions: &["rst", "rest"], language_ids: &["restructuredtext", "rst"] }
    }

    fn read(&self, source: &str, is_top: bool) -> Vec<Section> {
        reader::read(source, is_top)
    }

    fn as_source(&self, text: &str) -> String {
        with_backslashes(text, "\\*`_|")
    }
}
