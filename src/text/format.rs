//! What a format must tell. Nothing outside `text/` knows one format from another.

use std::borrow::Cow;
use std::fmt::Debug;

use super::{MachineText, Section};

/// A kind of markup that is kept as text.
pub trait Format: Debug + Sync {
    fn names(&self) -> Names;

    /// Cuts `source` into sections, of which the first starts at 0. Its lines end in LF or CRLF.
    ///
    /// `source` starts either at the top of a file, where a header may stand, or with a section that is not tied.
    /// What a section holds may depend on the first line of the next one. Looking further needs a tie.
    fn read(&self, source: &str, is_top: bool) -> Vec<Section>;

    /// The source that shows `text` as it is. Where this is wrong, the edit fails its trial and is not offered.
    fn as_source(&self, text: &str) -> String {
        text.to_owned()
    }

    /// What is read as prose in a whole document, but may be for a program that no reader knows of.
    fn machine_text(&self, _source: &str) -> MachineText {
        MachineText::default()
    }

    /// What hover calls the place where a draft gives its date.
    fn header_name(&self) -> &'static str {
        "the document's header"
    }

    fn purpose(&self) -> Purpose {
        Purpose::Draft
    }
}

/// What people and editors call a format. All are in lower case.
#[derive(Clone, Copy, Debug)]
pub struct Names {
    /// For `--syntax`.
    pub flag: &'static str,
    pub extensions: &'static [&'static str],
    /// VS Code's language ids, Neovim's file types and their like.
    pub language_ids: &'static [&'static str],
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    Draft,
    /// A commit's message or an e-mail, which belongs to no manuscript.
    Message,
    /// It is read only if the writer asks.
    SourceCode,
}

/// Reads `source`, whatever its line ends are.
pub fn sections(source: &str, format: &dyn Format, is_top: bool) -> Vec<Section> {
    format.read(&without_lone_cr(source), is_top)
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

/// `text` with a backslash before each of the `special` characters.
pub(super) fn with_backslashes(text: &str, special: &str) -> String {
    text.chars().flat_map(|c| special.contains(c).then_some('\\').into_iter().chain([c])).collect()
}
