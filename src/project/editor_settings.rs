//! The settings that an editor gives at the start, and changes later.

use anyhow::Result;
use serde_json::{Map, Value};

use super::Settings;

/// Keys that belong to the client.
const NOT_OURS: [&str; 2] = ["path", "trace"];

#[derive(Default)]
pub struct EditorSettings {
    /// What `initializationOptions` set and no later change has spoken of.
    first: Map<String, Value>,
    /// What the last change set.
    latest: Map<String, Value>,
}

impl EditorSettings {
    pub fn start_with(&mut self, options: &Value) -> Result<Settings> {
        self.set(our_entries(options).unwrap_or_default(), Map::new())
    }

    /// Each change replaces the one before it, and those first options that it names.
    /// An empty `dateline` section clears them all.
    pub fn change(&mut self, settings: &Value) -> Result<Settings> {
        let Some(latest) = our_entries(settings) else {
            return self.set(self.first.clone(), self.latest.clone());
        };
        let mut first = self.first.clone();
        let is_emptied = latest.is_empty() && settings["dateline"].is_object();
        first.retain(|key, _| !is_emptied && !latest.contains_key(key));
        self.set(first, latest)
    }

    /// On an error, the last good settings stay.
    fn set(&mut self, first: Map<String, Value>, latest: Map<String, Value>) -> Result<Settings> {
        // Lua sends an empty table as a list.
        let is_set = |(key, value): &(String, Value)| {
            !value.is_null() && (key == "highlight" || value.as_array().is_none_or(|list| !list.is_empty()))
        };
        let settings =
            serde_json::from_value(first.clone().into_iter().chain(latest.clone()).filter(is_set).collect())?;
        *self = Self { first, latest };
        Ok(settings)
    }
}

/// The entries of the `dateline` section, or the bare ones; `None` if there are only other servers' sections.
fn our_entries(settings: &Value) -> Option<Map<String, Value>> {
    let section = settings.get("dateline");
    let entries = section.unwrap_or(settings).as_object().into_iter().flatten();
    let mut entries: Map<String, Value> =
        entries.map(|(key, value)| (kebab_case(key), value.clone())).collect();
    if section.is_none() {
        let count = entries.len();
        entries.retain(|key, value| !is_foreign_section(key, value));
        if entries.is_empty() && count > 0 {
            return None;
        }
    }
    entries.retain(|key, _| !NOT_OURS.contains(&key.as_str()));
    Some(entries)
}

/// An unknown key with a plain value is a slip in one of ours, and is reported.
fn is_foreign_section(key: &str, value: &Value) -> bool {
    const OUR_TABLES: [&str; 3] = ["names", "rules", "ignore"];
    (value.is_object() && !OUR_TABLES.contains(&key)) || key.contains('.')
}

/// From camel or snake case.
fn kebab_case(key: &str) -> String {
    key.chars().fold(String::new(), |mut key, c| {
        key.extend((c.is_uppercase() || c == '_').then_some('-'));
        key.extend(c.to_lowercase().filter(|&c| c != '_'));
        key
    })
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::{EditorSettings, Settings};

    fn started() -> EditorSettings {
        let mut editor = EditorSettings::default();
        let options = json!({ "path": "x", "listSpans": true, "not_names": ["Ada"], "dateOrder": null });
        assert_eq!(editor.start_with(&options).unwrap(), toml("list-spans = true\nnot-names = ['Ada']"));
        editor
    }

    fn toml(text: &str) -> Settings {
        Settings::from_toml(text).unwrap()
    }

    #[test]
    fn a_removed_setting_stops_counting() {
        let cleared = json!({ "dateline": { "listSpans": null, "notNames": [] } });
        assert_eq!(started().change(&cleared).unwrap(), Settings::default());
        assert_eq!(started().change(&json!({ "dateline": {} })).unwrap(), Settings::default());
        let mut editor = started();
        editor.change(&json!({ "listSpans": true, "notNames": ["Bo"], "inlayHints": true })).unwrap();
        assert_eq!(editor.change(&json!({ "notNames": ["Cy"] })).unwrap(), toml("not-names = ['Cy']"));
    }

    #[test]
    fn other_servers_sections_change_nothing_but_a_slip_is_an_error() {
        let mut editor = started();
        let settings = editor.change(&json!({ "inlayHints": false })).unwrap();
        assert_eq!(
            editor.change(&json!({ "Lua": { "hint": true }, "ltex.enabled": true })).unwrap(),
            settings
        );
        assert!(editor.change(&json!({ "inlayHint": true })).is_err());
    }
}
