//! The settings, as `dateline.toml` and editors give them.

use std::collections::BTreeMap;
use std::path::PathBuf;

use anyhow::{Result, anyhow};
use jiff::civil::Date;
use serde::de::Error;
use serde::{Deserialize, Deserializer};
use serde_json::Value;

use crate::document::{Kind, Span};
use crate::language::Language;
use crate::names::NameType;
use crate::review::{Policy, RULES, Severity};
use crate::time::{DateOrder, Meaning};

#[derive(Clone, Debug, Default, PartialEq, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
pub struct Settings {
    #[serde(deserialize_with = "language")]
    pub language: Option<Language>,
    #[serde(deserialize_with = "date")]
    pub reference_date: Option<Date>,
    pub date_order: Option<DateOrder>,
    highlight: Option<Vec<Highlighted>>,
    highlight_vague: Option<bool>,
    pub inlay_hints: Option<bool>,
    pub list_spans: Option<bool>,
    #[serde(deserialize_with = "share")]
    pub min_confidence: Option<f32>,
    pub code_comments: Option<bool>,
    pub ignore_paths: Vec<String>,
    pub manuscript: Vec<PathBuf>,
    pub models: Vec<PathBuf>,
    not_names: Vec<String>,
    names: DeclaredNames,
    rules: BTreeMap<RuleId, Severity>,
    ignore: BTreeMap<RuleId, Vec<String>>,
}

#[derive(Clone, Debug, Default, PartialEq, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct DeclaredNames {
    person: Vec<String>,
    place: Vec<String>,
    #[serde(alias = "organization")]
    organisation: Vec<String>,
    other: Vec<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(try_from = "String")]
struct Highlighted(Kind);

impl TryFrom<String> for Highlighted {
    type Error = String;

    fn try_from(word: String) -> Result<Self, String> {
        let kind = Kind::ALL.into_iter().find(|kind| kind.word() == word);
        kind.map(Self).ok_or_else(|| {
            format!("unknown kind `{word}`, expected one of {}", Kind::ALL.map(Kind::word).join(", "))
        })
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Deserialize)]
#[serde(try_from = "String")]
struct RuleId(usize);

impl TryFrom<String> for RuleId {
    type Error = String;

    fn try_from(id: String) -> Result<Self, String> {
        let ids = || RULES.iter().map(|rule| rule.id);
        ids().position(|known| known == id).map(Self).ok_or_else(|| {
            format!("unknown rule `{id}`, expected one of {}", ids().collect::<Vec<_>>().join(", "))
        })
    }
}

fn language<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Option<Language>, D::Error> {
    String::deserialize(deserializer)?.parse().map(Some).map_err(D::Error::custom)
}

/// Takes a string, or TOML's own date type, which arrives as a table of one string.
fn date<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Option<Date>, D::Error> {
    let value = Value::deserialize(deserializer)?;
    let text = value.as_object().and_then(|table| table.values().next()).unwrap_or(&value);
    let date = text.as_str().and_then(|text| text.parse().ok());
    date.map(Some).ok_or_else(|| D::Error::custom(format!("{text} is not a date such as 2026-03-11")))
}

fn share<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Option<f32>, D::Error> {
    match f32::deserialize(deserializer)? {
        share @ 0.0..=1.0 => Ok(Some(share)),
        other => Err(D::Error::custom(format!("{other} is not between 0 and 1"))),
    }
}

impl Settings {
    pub fn from_toml(text: &str) -> Result<Self> {
        toml_edit::de::from_str(text).map_err(|error| {
            let line = error.span().map_or(1, |span| {
                text.as_bytes()[..span.start.min(text.len())].split(|&byte| byte == b'\n').count()
            });
            anyhow!("line {line}: {}", error.message().trim_end())
        })
    }

    /// These settings, with `beneath` filling in what they leave out. Lists are joined, but for an order of chapters.
    pub fn over(self, beneath: &Self) -> Self {
        fn joined<T>(mut first: Vec<T>, then: Vec<T>) -> Vec<T> {
            first.extend(then);
            first
        }
        let mut beneath = beneath.clone();
        beneath.rules.extend(self.rules);
        self.ignore
            .into_iter()
            .for_each(|(rule, texts)| beneath.ignore.entry(rule).or_default().extend(texts));
        Self {
            language: self.language.or(beneath.language),
            reference_date: self.reference_date.or(beneath.reference_date),
            date_order: self.date_order.or(beneath.date_order),
            highlight: self.highlight.or(beneath.highlight),
            highlight_vague: self.highlight_vague.or(beneath.highlight_vague),
            inlay_hints: self.inlay_hints.or(beneath.inlay_hints),
            list_spans: self.list_spans.or(beneath.list_spans),
            min_confidence: self.min_confidence.or(beneath.min_confidence),
            code_comments: self.code_comments.or(beneath.code_comments),
            ignore_paths: joined(beneath.ignore_paths, self.ignore_paths),
            manuscript: if self.manuscript.is_empty() { beneath.manuscript } else { self.manuscript },
            models: joined(beneath.models, self.models),
            not_names: joined(beneath.not_names, self.not_names),
            names: DeclaredNames {
                person: joined(beneath.names.person, self.names.person),
                place: joined(beneath.names.place, self.names.place),
                organisation: joined(beneath.names.organisation, self.names.organisation),
                other: joined(beneath.names.other, self.names.other),
            },
            ..beneath
        }
    }

    /// Whether the editor shows a span of this kind. Words such as *now* tell a writer nothing, unless they ask.
    pub fn highlights(&self, span: &Span, kind: Kind) -> bool {
        let is_vague = span.time().is_some_and(|time| matches!(time.meaning, Meaning::Reference(_)));
        self.highlight.as_ref().is_none_or(|kinds| kinds.contains(&Highlighted(kind)))
            && (!is_vague || self.highlight_vague == Some(true))
    }

    pub(super) fn glossary(&self) -> Vec<(String, Option<NameType>)> {
        let DeclaredNames { person, place, organisation, other } = &self.names;
        let typed = [person, place, organisation, other].into_iter().zip(NameType::ALL.map(Some));
        typed
            .chain([(&self.not_names, None)])
            .flat_map(|(names, name_type)| names.iter().map(move |name| (name.clone(), name_type)))
            .collect()
    }

    pub(super) fn policy(&self) -> Policy {
        let id = |rule: &RuleId| RULES[rule.0].id.to_owned();
        Policy {
            severities: self.rules.iter().map(|(rule, &severity)| (id(rule), severity)).collect(),
            ignored: self.ignore.iter().map(|(rule, texts)| (id(rule), texts.clone())).collect(),
        }
    }
}

#[cfg(test)]
mod tests {
    use serde_json::{Value, json};

    use super::{Kind, RULES, Settings};

    fn error(toml: &str) -> String {
        Settings::from_toml(toml).unwrap_err().to_string()
    }

    #[test]
    fn a_fault_names_its_line() {
        assert!(error("# Mine\n[rules]\nweekday = 'off'").starts_with("line 3: unknown rule `weekday`"));
        assert!(error("\nreference-date = 'soon'").starts_with("line 2: \"soon\" is not a date"));
        assert!(error("\n\nmin-confidence = 50").starts_with("line 3: 50 is not between"));
        assert!(error("\n[names").starts_with("line 2: "));
    }

    #[test]
    fn the_file_lies_over_the_editor() {
        let editor = Settings::from_toml("list-spans = true\ninlay-hints = true").unwrap();
        let settings =
            Settings::from_toml("inlay-hints = false\nreference-date = 2026-03-11").unwrap().over(&editor);
        assert_eq!((settings.list_spans, settings.inlay_hints), (Some(true), Some(false)));
        assert_eq!(settings.reference_date, Some(jiff::civil::date(2026, 3, 11)));
    }

    #[test]
    fn the_schema_lists_every_key_rule_and_kind() {
        let schema: Value = serde_json::from_str(include_str!("../../docs/dateline.schema.json")).unwrap();
        let sorted = |mut words: Vec<String>| {
            words.sort();
            words
        };
        let expected = error("x = 1");
        let keys = expected.split('`').skip(3).step_by(2).map(str::to_owned).collect();
        assert_eq!(sorted(schema["properties"].as_object().unwrap().keys().cloned().collect()), sorted(keys));
        assert_eq!(
            schema["definitions"]["rule"]["enum"],
            json!(RULES.iter().map(|rule| rule.id).collect::<Vec<_>>())
        );
        assert_eq!(schema["properties"]["highlight"]["items"]["enum"], json!(Kind::ALL.map(Kind::word)));
    }
}
