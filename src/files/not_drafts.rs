//! Files that have a draft's extension but are not the writer's to edit.

use std::fmt;
use std::path::Path;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NotADraft {
    Licence,
    BuildFile,
    /// Other people's code, as a package manager installs it.
    Dependency,
}

const DEPENDENCY_FOLDERS: [&str; 5] =
    ["node_modules", "bower_components", "site-packages", "third_party", "third-party"];
/// Lower down, these are as likely to be a manual's chapters.
const BUILD_FOLDERS_AT_THE_TOP: [&str; 7] = ["build", "_build", "_site", "dist", "target", "vendor", "venv"];
const BUILD_FILES: [&str; 8] = [
    "cmakelists",
    "cmakecache",
    "conanfile",
    "meson_options",
    "robots",
    "runtime",
    "entry_points",
    "top_level",
];
const LICENCE_WORDS: [&str; 6] = ["license", "licence", "licenses", "licences", "copying", "unlicense"];
/// What stands beside those words in a licence's name, and not in `licence-plates.md`.
const LICENCE_QUALIFIERS: [&str; 12] =
    ["mit", "apache", "bsd", "gpl", "lgpl", "mpl", "lesser", "cc", "by", "sa", "third", "party"];
/// In capitals only, since a book has a `copyright.md` of its own.
const LEGAL_NOTICES: [&str; 5] = ["NOTICE", "NOTICES", "COPYRIGHT", "PATENTS", "OFL"];

impl NotADraft {
    /// `path` counts from the folder that the writer chose, since the folders above that say nothing.
    pub fn of(path: &Path) -> Option<Self> {
        let folders: Vec<_> = path.parent()?.iter().map(|name| name.to_string_lossy()).collect();
        let stem = path.file_stem()?.to_string_lossy();
        if folders.iter().any(|name| DEPENDENCY_FOLDERS.contains(&&**name) || name.ends_with(".egg-info")) {
            Some(Self::Dependency)
        } else if is_licence(&stem) || folders.iter().any(|name| name == "LICENSES") {
            Some(Self::Licence)
        } else {
            let is_output = folders.first().is_some_and(|name| BUILD_FOLDERS_AT_THE_TOP.contains(&&**name));
            let is_text = path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("txt"));
            (is_output || (is_text && is_build_file(&stem.to_lowercase()))).then_some(Self::BuildFile)
        }
    }
}

fn words(stem: &str) -> impl Iterator<Item = &str> {
    stem.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty())
}

fn is_licence(stem: &str) -> bool {
    let lower = stem.to_lowercase();
    let says_licence = |word: &str| LICENCE_WORDS.contains(&word);
    let is_qualified = words(&lower).all(|word| says_licence(word) || LICENCE_QUALIFIERS.contains(&word));
    let is_in_capitals =
        |word: &str| !word.contains(char::is_lowercase) && says_licence(&word.to_lowercase());
    (words(&lower).any(says_licence) && is_qualified)
        || words(stem).any(|word| is_in_capitals(word) || LEGAL_NOTICES.contains(&word))
}

fn is_build_file(stem: &str) -> bool {
    BUILD_FILES.contains(&stem) || words(stem).any(|word| matches!(word, "requirements" | "constraints"))
}

impl fmt::Display for NotADraft {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(match self {
            Self::Licence => "it is a licence",
            Self::BuildFile => "it is a build file",
            Self::Dependency => "it belongs to a dependency",
        })
    }
}

#[cfg(test)]
mod tests {
    use super::NotADraft::{self, BuildFile, Dependency, Licence};

    #[test]
    fn names_tell_what_is_no_draft() {
        for (expected, paths) in [
            (
                Some(Licence),
                "LICENSE.txt a/license.md MIT-License.txt LICENSE-fonts.md NOTICE.md LICENSES/a.txt",
            ),
            (Some(BuildFile), "a/CMakeLists.txt requirements-dev.txt robots.txt _site/a.md"),
            (Some(Dependency), "web/node_modules/a/README.md"),
            (None, "licence-plates.md copyright.md requirements.md robots.md manual/build/index.md"),
        ] {
            for path in paths.split(' ') {
                assert_eq!(NotADraft::of(path.as_ref()), expected, "{path}");
            }
        }
    }
}
