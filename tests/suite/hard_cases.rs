//! Model-labelled sentences, each of a kind of fault that taggers have.

use serde_json::Value;

use crate::support::Folder;

/// `T15`, `T15:00` and `T15:00:00` are equal.
fn canonical(value: &Value) -> Option<&str> {
    value.as_str().map(|value| value.trim_end_matches(":00"))
}

fn holds(case: &Value, spans: &[Value]) -> bool {
    let text = case["text"].as_str().unwrap();
    let places = |claim: &Value| {
        let covers = claim["covers"].as_str().unwrap();
        let start = text[..text.find(covers).unwrap()].chars().count() as u64;
        let (end, kind) = (start + covers.chars().count() as u64, claim["kind"].clone());
        let spans = spans.iter().filter(move |span| span["kind"] == kind);
        spans.map(move |span| {
            (span, span["start"].as_u64().unwrap(), span["end"].as_u64().unwrap(), start..end)
        })
    };
    let is_found = |want: &Value| {
        places(want).any(|(span, start, end, covers)| {
            let agrees =
                |field: &str| want[field].is_null() || canonical(&want[field]) == canonical(&span[field]);
            start <= covers.start && covers.end <= end && agrees("type") && agrees("value")
        })
    };
    let is_touched =
        |not: &Value| places(not).any(|(_, start, end, covers)| start < covers.end && covers.start < end);
    case["want"].as_array().unwrap().iter().all(is_found)
        && !case["not"].as_array().unwrap().iter().any(is_touched)
}

/// The spans of a case, read in its file's format.
fn spans(case: &Value) -> Value {
    let (file, language) = (case["file"].as_str().unwrap_or("draft.txt"), case["lang"].as_str().unwrap());
    let date = case["dct"].as_str().map_or(String::new(), |date| format!(" --reference-date {date}"));
    let folder = Folder::with(&[(file, case["text"].as_str().unwrap())]);
    folder.run(&format!("tag --format json --language {language}{date} {file}")).json()[0]["spans"].take()
}

#[track_caller]
fn check(cases: &str) {
    let fault = |line: &str| {
        let case: Value = serde_json::from_str(line).unwrap();
        let spans = spans(&case);
        (!holds(&case, spans.as_array().unwrap())).then(|| format!("{}: {spans}", case["fault"]))
    };
    let failed: Vec<String> = cases.lines().filter_map(fault).collect();
    assert!(failed.is_empty(), "{}", failed.join("\n"));
}

#[test]
fn every_hard_case_passes() {
    check(include_str!("../data/hard-cases.jsonl"));
}

#[test]
fn every_case_from_real_drafts_passes() {
    check(include_str!("../data/time-cases.jsonl"));
}

#[test]
fn every_case_of_markup_passes() {
    check(include_str!("../data/format-cases.jsonl"));
}

#[test]
fn every_case_of_names_passes() {
    check(include_str!("../data/name-cases.jsonl"));
}
