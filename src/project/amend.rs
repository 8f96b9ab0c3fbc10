//! Records the writer's decisions in `dateline.toml`, keeping its comments and layout.

use std::path::Path;

use anyhow::{Context, Result};
use serde::{Deserialize, Serialize};
use toml_edit::{Array, DocumentMut, Item, Value};

use super::Settings;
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
        let amend = || -> Result<Vec<u8>> {
            let old = if file.exists() { TextFile::open(file)? } else { TextFile::read(std::io::empty())? };
            old.encode(&self.apply(&old.text)?)
        };
        let bytes = amend().with_context(|| file.display().to_string())?;
        Replacement::of(file)?.commit(&bytes)
    }

    fn apply(&self, old: &str) -> Result<String> {
        Settings::from_toml(old)?;
        let mut document: DocumentMut = old.parse()?;
        // With no key to hang on, a file's comments would end up below what we add.
        let header =
            if document.is_empty() { std::mem::take(&mut document).to_string() } else { String::new() };
        let (table, key, text) = match self {
            Self::Name { list, text } => (Some("names"), list.as_str(), text),
            Self::NotAName { text } => (None, "not-names", text),
            Self::Ignore { rule, text } => (Some("ignore"), rule.as_str(), text),
        };
        if table != Some("ignore") {
            forget_name(&mut document, text);
        }
        let parent = match table {
            Some(table) => document[table].or_insert(toml_edit::table()),
            None => document.as_item_mut(),
        };
        let key =
            if key == "organisation" && parent.get("organization").is_some() { "organization" } else { key };
        let list = parent[key].or_insert(toml_edit::value(Array::new()));
        push(list.as_array_mut().context("the setting is not a list")?, text);
        let separator = if header.is_empty() || header.ends_with('\n') { "" } else { "\n" };
        let new = format!("{header}{separator}{document}");
        Settings::from_toml(&new)?;
        Ok(if old.contains("\r\n") { new.replace("\r\n", "\n").replace('\n', "\r\n") } else { new })
    }
}

/// Takes `text` out of every list of names, so that the new decision is the only one.
fn forget_name(document: &mut DocumentMut, text: &str) {
    let remove = |list: Option<&mut Item>| {
        if let Some(list) = list.and_then(Item::as_array_mut) {
            list.retain(|entry| entry.as_str() != Some(text));
        }
    };
    remove(document.get_mut("not-names"));
    if let Some(names) = document.get_mut("names").and_then(Item::as_table_like_mut) {
        NAME_LISTS.into_iter().for_each(|list| remove(names.get_mut(list)));
    }
}

/// Appends an entry on a line of its own if the others are.
fn push(list: &mut Array, text: &str) {
    if list.iter().any(|entry| entry.as_str() == Some(text)) {
        return;
    }
    let last_prefix = list.iter().last().and_then(|last| last.decor().prefix()?.as_str());
    let Some(indent) = last_prefix
        .and_then(|prefix| Some(prefix.rsplit_once('\n')?.1.to_owned()))
        .filter(|_| list.trailing_comma())
    else {
        return list.push(text);
    };
    // A comment after the last entry stays on that entry's line.
    let trailing = list.trailing().as_str().unwrap_or("").trim_end().to_owned();
    list.push_formatted(Value::from(text).decorated(format!("{trailing}\n{indent}"), ""));
    list.set_trailing("\n");
}

#[cfg(test)]
mod tests {
    use super::Amendment;

    fn person(text: &str) -> Amendment {
        Amendment::Name { list: "person".into(), text: text.into() }
    }

    #[test]
    fn comments_and_layout_stay() {
        let old = "# The cast\r\n[names]\r\nperson = [\r\n  'Ada', # lead\r\n]\r\n";
        assert_eq!(person("Zed").apply(old).unwrap(), old.replace("lead\r\n", "lead\r\n  \"Zed\",\r\n"));
        assert_eq!(person("Zed").apply("# Mine").unwrap(), "# Mine\n[names]\nperson = [\"Zed\"]\n");
    }

    #[test]
    fn a_new_decision_replaces_the_old_one() {
        let amended =
            Amendment::NotAName { text: "Ada".into() }.apply("[names]\nperson = ['Ada']\n").unwrap();
        assert_eq!(amended, "not-names = [\"Ada\"]\n[names]\nperson = []\n");
    }

    #[test]
    fn a_faulty_file_or_request_is_refused() {
        assert!(person("Zed").apply("names = 3").is_err());
        assert!(Amendment::Ignore { rule: "no-such-rule".into(), text: "x".into() }.apply("").is_err());
    }
}
