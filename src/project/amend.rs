//! Records the writer's decisions in `dateline.toml`, keeping its comments and layout.

use std::path::Path;

use anyhow::{Context, Result};
use serde::{Deserialize, Serialize};

use super::Settings;
use super::toml_lists::{ListName, TomlLists};
use crate::files::{Replacement, TextFile};

const NAME_LISTS: [&str; 5] = ["person", "place", "organisation", "organization", "other"];

#[derive(Clone, Debug, Deserialize, Serialize)]
#[serde(rename_all = "camelCase")]
pub enum Amendment {
    /// `list` is a key of the `names` table.
    Name {
        list: String,
        text: String,
    },
    NotAName {
        text: String,
    },
    Ignore {
        rule: String,
        text: String,
    },
}

impl Amendment {
    /// Creates `file` if need be. A file with a fault in it is left as it is.
    pub fn write(&self, file: &Path) -> Result<()> {
        let amend = || -> Result<[TextFile; 2]> {
            let old = if file.exists() { TextFile::open(file)? } else { TextFile::read(std::io::empty())? };
            Ok([self.apply(&old)?, old])
        };
        let [new, old] = amend().with_context(|| file.display().to_string())?;
        Replacement::of(file)?.commit_over(&old.bytes(), &new.bytes())
    }

    fn apply(&self, old: &TextFile) -> Result<TextFile> {
        const NOT_NAMES: ListName<'_> = (None, "not-names");
        const AMERICAN: ListName<'_> = (Some("names"), "organization");
        Settings::from_toml(&old.text)?;
        let mut lists = TomlLists(old.clone());
        let (target, text) = match self {
            Self::Name { list, text } if list == "organisation" && lists.exists(AMERICAN)? => {
                (AMERICAN, text)
            }
            Self::Name { list, text } => ((Some("names"), list.as_str()), text),
            Self::NotAName { text } => (NOT_NAMES, text),
            Self::Ignore { rule, text } => ((Some("ignore"), rule.as_str()), text),
        };
        let mut comments = Vec::new();
        if !matches!(self, Self::Ignore { .. }) {
            // The new decision about a name is to be the only one.
            let name_lists = NAME_LISTS.map(|list| (Some("names"), list)).into_iter().chain([NOT_NAMES]);
            for list in name_lists.filter(|&list| list != target) {
                comments.extend(lists.remove(list, text)?);
            }
        }
        lists.add(target, text, (!comments.is_empty()).then(|| comments.join(" ")))?;
        Settings::from_toml(&lists.0.text)?;
        Ok(lists.0)
    }
}

#[cfg(test)]
mod tests {
    use super::{Amendment, TextFile};

    fn person(text: &str) -> Amendment {
        Amendment::Name { list: "person".into(), text: text.into() }
    }

    fn not_a_name(text: &str) -> Amendment {
        Amendment::NotAName { text: text.into() }
    }

    fn amended(old: &str, amendment: &Amendment) -> anyhow::Result<String> {
        Ok(amendment.apply(&TextFile::read(old.as_bytes())?)?.text)
    }

    #[track_caller]
    fn check(amendment: &Amendment, cases: &[(&str, &str)]) {
        for (old, new) in cases {
            assert_eq!(amended(old, amendment).unwrap(), *new);
        }
    }

    #[test]
    fn an_entry_is_added_in_the_lists_own_layout() {
        check(
            &person("Zed"),
            &[
                (
                    "# The cast\r\n[names]\r\nperson = [\r\n  'Ada', # lead\r\n]\r\n",
                    "# The cast\r\n[names]\r\nperson = [\r\n  'Ada', # lead\r\n  \"Zed\",\r\n]\r\n",
                ),
                (
                    "[names]\nperson = [\n\t'Ada' # lead, at last\n\t# more soon\n]\n",
                    "[names]\nperson = [\n\t'Ada', # lead, at last\n\t# more soon\n\t\"Zed\",\n]\n",
                ),
                ("names.person = ['Ada'] # ours", "names.person = ['Ada', \"Zed\"] # ours"),
                ("names.person = ['Zed']", "names.person = ['Zed']"),
            ],
        );
    }

    #[test]
    fn a_new_list_joins_its_table_however_that_is_written() {
        check(
            &person("Zed"),
            &[
                ("# Mine", "# Mine\n[names]\nperson = [\"Zed\"]\n"),
                ("list-spans = true\n# End\n", "list-spans = true\n# End\n\n[names]\nperson = [\"Zed\"]\n"),
                ("[names] # ours\n\n[rules]\n", "[names] # ours\nperson = [\"Zed\"]\n\n[rules]\n"),
                (
                    "[names]\nplace = [] # none\n# Strict\n[rules]\n",
                    "[names]\nplace = [] # none\nperson = [\"Zed\"]\n# Strict\n[rules]\n",
                ),
                ("names.place = []\n[rules]\n", "names.place = []\nnames.person = [\"Zed\"]\n[rules]\n"),
                ("names = { place = [] }", "names = { place = [], person = [\"Zed\"] }"),
                ("names = {}", "names = { person = [\"Zed\"] }"),
            ],
        );
    }

    #[test]
    fn the_schema_line_stays_first_and_a_table_keeps_its_comment() {
        check(
            &not_a_name("Zed"),
            &[
                (
                    "#:schema s.json\n# Cast\n[names]\n",
                    "#:schema s.json\nnot-names = [\"Zed\"]\n\n# Cast\n[names]\n",
                ),
                ("# My book\n\n[names]\n", "# My book\n\nnot-names = [\"Zed\"]\n\n[names]\n"),
                ("#:schema s.json\n", "#:schema s.json\nnot-names = [\"Zed\"]\n"),
            ],
        );
    }

    #[test]
    fn a_new_decision_replaces_the_old_one_and_its_comment_moves_with_it() {
        check(
            &not_a_name("Ada"),
            &[
                (
                    "not-names = []\n[names]\nperson = [\n  'Bo', # her dog\n  'Ada', # the heroine\n  'Cy',\n]\n",
                    "not-names = [\n  \"Ada\", # the heroine\n]\n[names]\nperson = [\n  'Bo', # her dog\n  'Cy',\n]\n",
                ),
                (
                    "names.person = ['Ada', 'Bo'] # all",
                    "names.person = ['Bo'] # all\nnot-names = [\"Ada\"]\n",
                ),
                ("names.person = ['Bo', 'Ada']\n", "names.person = ['Bo']\nnot-names = [\"Ada\"]\n"),
            ],
        );
    }

    #[test]
    fn a_faulty_file_or_request_is_refused() {
        assert!(amended("names = 3", &person("Zed")).is_err());
        assert!(amended("", &Amendment::Ignore { rule: "no-such-rule".into(), text: "x".into() }).is_err());
    }
}
