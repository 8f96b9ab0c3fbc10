//! Findings as a SARIF 2.1.0 log.

use serde_json::{Value, json};

use super::reported::{Region, Reported};
use crate::files::uri_of_path;
use crate::review::{RULES, Rule, Severity};

pub fn log(findings: &[Reported]) -> Value {
    let rule = |rule: &Rule| {
        json!({
            "id": rule.id,
            "shortDescription": { "text": rule.summary },
            "fullDescription": { "text": rule.details },
            "help": { "text": format!("For example: {}", rule.example) },
            "defaultConfiguration": { "enabled": rule.default != Severity::Off, "level": level(rule.default) },
        })
    };
    let driver = json!({ "name": "Dateline", "version": env!("CARGO_PKG_VERSION"), "rules": RULES.iter().map(rule).collect::<Value>() });
    let run = json!({ "tool": { "driver": driver }, "columnKind": "unicodeCodePoints", "results": findings.iter().map(result).collect::<Value>() });
    json!({ "$schema": "https://json.schemastore.org/sarif-2.1.0.json", "version": "2.1.0", "runs": [run] })
}

fn level(severity: Severity) -> &'static str {
    match severity {
        Severity::Error | Severity::Warning => severity.word(),
        _ => "note",
    }
}

fn result(finding: &Reported) -> Value {
    let uri = uri_of_path(finding.path.as_ref());
    let place = |Region { line, column, end_line, end_column }: Region| {
        let region =
            json!({ "startLine": line, "startColumn": column, "endLine": end_line, "endColumn": end_column });
        json!({ "artifactLocation": { "uri": uri }, "region": region })
    };
    let related = finding
        .related
        .iter()
        .map(|(region, what)| json!({ "physicalLocation": place(*region), "message": { "text": what } }));
    json!({
        "ruleId": finding.rule,
        "level": level(finding.severity),
        "message": { "text": finding.message_with_place() },
        "locations": [{ "physicalLocation": place(finding.region) }],
        "relatedLocations": related.collect::<Value>(),
    })
}
