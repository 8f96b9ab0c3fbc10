//! Every format, and which one a file's name, an editor or a flag means.

use std::path::Path;

use super::format::Names;
use super::formats::{
    AsciiDoc, Email, Fountain, Html, LANGUAGES, Latex, Markdown, Notebook, Org, Plain, ReStructuredText,
    Typst,
};
use super::packages::{Docx, Epub, Odt, Package};
use super::{Format, Purpose};

/// Where two share a language id, the first has it, unless the file's name says otherwise.
const FORMATS: &[&dyn Format] = &[
    &Markdown::Common,
    &Markdown::Mdx,
    &Plain::Text,
    &Plain::CommitMessage,
    &Latex,
    &Typst,
    &ReStructuredText,
    &AsciiDoc,
    &Org,
    &Html,
    &Fountain,
    &Notebook,
    &Email,
];

const PACKAGES: &[&dyn Package] = &[&Docx, &Odt, &Epub];

pub fn formats() -> impl Iterator<Item = &'static dyn Format> {
    FORMATS.iter().copied().chain(LANGUAGES.iter().map(|language| language as &dyn Format))
}

/// How a file is read.
#[derive(Clone, Copy, Debug)]
pub enum FileKind {
    Text(&'static dyn Format),
    Package(&'static dyn Package),
}

impl FileKind {
    pub fn all() -> impl Iterator<Item = Self> {
        formats().map(Self::Text).chain(PACKAGES.iter().copied().map(Self::Package))
    }

    /// The kind that a file's name stands for.
    pub fn of(path: &Path) -> Option<Self> {
        let name = path.file_name()?.to_string_lossy().to_ascii_lowercase();
        if name.ends_with("_editmsg") || name == "merge_msg" {
            return Some(Self::Text(&Plain::CommitMessage));
        }
        // Word keeps a lock file, such as `~$port.docx`, beside a document that is open.
        let (_, extension) = name.rsplit_once('.').filter(|_| !name.starts_with("~$"))?;
        Self::all().find(|kind| kind.names().extensions.contains(&extension))
    }

    pub fn names(self) -> Names {
        match self {
            Self::Text(format) => format.names(),
            Self::Package(package) => package.names(),
        }
    }

    pub fn purpose(self) -> Purpose {
        self.format().map_or(Purpose::Draft, |format| format.purpose())
    }

    pub fn format(self) -> Option<&'static dyn Format> {
        if let Self::Text(format) = self { Some(format) } else { None }
    }
}

impl Default for FileKind {
    fn default() -> Self {
        Self::Text(&Plain::Text)
    }
}

/// The format of a document in an editor, whose word outranks the file's name.
pub fn format_in_editor(language_id: &str, path: &Path) -> &'static dyn Format {
    let (id, by_name) = (language_id.to_ascii_lowercase(), FileKind::of(path).and_then(FileKind::format));
    let has_id = |format: &&dyn Format| format.names().language_ids.contains(&id.as_str());
    by_name.filter(has_id).or_else(|| formats().find(has_id)).or(by_name).unwrap_or(&Plain::Text)
}

#[cfg(test)]
mod tests {
    use super::format_in_editor;

    #[test]
    fn an_editors_language_outranks_the_name_unless_it_says_less() {
        for (id, path, flag) in [
            ("markdown", "a.txt", "markdown"),
            ("markdown", "a.ipynb", "markdown"),
            ("markdown", "a.mdx", "mdx"),
            ("plaintext", "a.TYP", "typst"),
            ("json", "a.ipynb", "notebook"),
            ("plaintex", "Untitled-1", "latex"),
            ("cobol", "a.cob", "text"),
        ] {
            assert_eq!(format_in_editor(id, path.as_ref()).names().flag, flag, "{id} {path}");
        }
    }
}
