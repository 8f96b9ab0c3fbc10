//! The kinds of markup, and which reader each goes to.

use std::borrow::Cow;
use std::path::Path;

use super::{Section, markdown, plain};

/// How a text is marked up.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Syntax {
    /// CommonMark with GFM tables, footnotes, front matter, wiki links, maths and HTML.
    Markdown,
    /// Paragraphs between blank lines.
    #[default]
    Plain,
    /// Plain text, less Git's comment lines, indented code and the diff under the scissors.
    CommitMessage,
}

impl Syntax {
    /// The syntax that a file's name stands for, if it names a file of prose.
    pub(crate) fn of_path(path: &Path) -> Option<Self> {
        let name = path.file_name()?.to_string_lossy().to_ascii_lowercase();
        if name.ends_with("_editmsg") || name == "merge_msg" {
            return Some(Self::CommitMessage);
        }
        match name.rsplit_once('.')?.1 {
            "md" | "markdown" | "mdown" | "mkd" | "mdx" | "qmd" | "rmd" => Some(Self::Markdown),
            "txt" | "text" => Some(Self::Plain),
            _ => None,
        }
    }
}

/// Splits `source` into sections. The first one starts at 0.
pub fn sections(source: &str, syntax: Syntax) -> Vec<Section> {
    let source = without_lone_cr(source);
    match syntax {
        Syntax::Markdown => markdown::sections(&source),
        Syntax::Plain => plain::sections(&source, false),
        Syntax::CommitMessage => plain::sections(&source, true),
    }
}

/// The source that shows `text` as it is.
pub fn as_text(text: &str, syntax: Syntax) -> String {
    match syntax {
        Syntax::Markdown => markdown::escaped(text),
        Syntax::Plain | Syntax::CommitMessage => text.to_owned(),
    }
}

/// Turns classic Mac line ends into LF, which keeps every offset.
pub(super) fn without_lone_cr(source: &str) -> Cow<'_, str> {
    let mut fixed = Cow::Borrowed(source);
    if !source.contains('\r') {
        return fixed;
    }
    let mut lone =
        source.match_indices('\r').filter(|(at, _)| source.as_bytes().get(at + 1) != Some(&b'\n')).peekable();
    if lone.peek().is_some() {
        let mut bytes = source.as_bytes().to_vec();
        lone.for_each(|(at, _)| bytes[at] = b'\n');
        fixed = Cow::Owned(String::from_utf8_lossy(&bytes).into_owned());
    }
    fixed
}

#[cfg(test)]
pub(super) fn prose_of(source: &str, syntax: Syntax) -> Vec<String> {
    let blocks = sections(source, syntax).into_iter().flat_map(|s| s.blocks);
    blocks.map(|block| block.text().trim().replace(super::OPAQUE, "□")).collect()
}
