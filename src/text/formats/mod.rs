//! The formats that are kept as text. CONTRIBUTING.md shows how to add one.

mod asciidoc;
mod code;
mod email;
#[cfg(test)]
pub(super) mod fixture;
mod fountain;
mod html;
mod latex;
mod markdown;
mod notebook;
mod org;
mod plain;
mod restructured_text;
mod shared;
mod typst;

pub use asciidoc::AsciiDoc;
pub use code::LANGUAGES;
pub use email::Email;
pub use fountain::Fountain;
pub use html::Html;
pub use latex::Latex;
pub use markdown::Markdown;
pub use notebook::Notebook;
pub use org::Org;
pub use plain::Plain;
pub use restructured_text::ReStructuredText;
pub use typst::Typst;
