//! LaTeX. Macros are not expanded: an unknown one is a placeholder, and its arguments are prose if they look it.

mod arguments;
mod commands;
mod environments;
mod letters;
mod macros;
mod reader;
#[cfg(test)]
mod tests;

use crate::text::format::{Names, with_backslashes};
use crate::text::{Format, Section};

#[derive(Debug)]
pub struct Latex;

impl Format for Latex {
    fn names(&self) -> Names {
        Names {
            flag: "latex",
            extensions: &["tex", "ltx", "latex"],
            language_ids: &["latex", "tex", "plaintex"],
        }
    }

    fn read(&self, source: &str, _: bool) -> Vec<Section> {
        reader::read(source)
    }

    fn as_source(&self, text: &str) -> String {
        with_backslashes(text, "&%$#_{}")
    }
}
