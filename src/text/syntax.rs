//! The formats as the library's users name them.

use super::{Format, formats};

/// How a text is marked up.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Syntax {
    /// CommonMark with GFM tables, footnotes, front matter, wiki links, maths, HTML and site generators' tags.
    Markdown,
    /// Paragraphs between blank lines.
    #[default]
    Plain,
    /// Plain text, less Git's comment lines, indented code and the diff under the scissors.
    CommitMessage,
    /// Markdown with JSX and JavaScript.
    Mdx,
    /// LaTeX.
    Latex,
    /// Typst.
    Typst,
    /// reStructuredText, with Sphinx's directives and roles.
    ReStructuredText,
    /// AsciiDoc.
    AsciiDoc,
    /// Emacs's Org.
    Org,
    /// HTML or XHTML.
    Html,
    /// A screenplay in Fountain.
    Fountain,
    /// The JSON of a Jupyter notebook, whose Markdown cells are read.
    Notebook,
    /// A message with its headers.
    Email,
}

impl From<Syntax> for &'static dyn Format {
    fn from(syntax: Syntax) -> Self {
        match syntax {
            Syntax::Markdown => &formats::Markdown::Common,
            Syntax::Plain => &formats::Plain::Text,
            Syntax::CommitMessage => &formats::Plain::CommitMessage,
            Syntax::Mdx => &formats::Markdown::Mdx,
            Syntax::Latex => &formats::Latex,
            Syntax::Typst => &formats::Typst,
            Syntax::ReStructuredText => &formats::ReStructuredText,
            Syntax::AsciiDoc => &formats::AsciiDoc,
            Syntax::Org => &formats::Org,
            Syntax::Html => &formats::Html,
            Syntax::Fountain => &formats::Fountain,
            Syntax::Notebook => &formats::Notebook,
            Syntax::Email => &formats::Email,
        }
    }
}
