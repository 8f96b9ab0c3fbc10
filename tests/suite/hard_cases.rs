//! Model-labelled sentences, each of a kind that users have reported against other taggers.

use serde_json::{Value, json};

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

#[test]
fn every_hard_case_passes() {
    let cases = include_str!("../data/hard-cases.jsonl")
        .lines()
        .map(|line| serde_json::from_str::<Value>(line).unwrap());
    let cases: Vec<Value> = cases.collect();
    let record = |case: &Value| {
        format!(
            "{}\n",
            json!({ "text": case["text"], "language": case["lang"], "reference_date": case["dct"] })
        )
    };
    let results =
        Folder::with(&[]).feed("tag --input jsonl -", cases.iter().map(record).collect::<String>()).json();
    assert_eq!(results.len(), cases.len());
    let failed =
        cases.iter().zip(&results).filter(|(case, result)| !holds(case, result["spans"].as_array().unwrap()));
    let failed: Vec<String> =
        failed.map(|(case, result)| format!("{}: {}", case["fault"], result["spans"])).collect();
    assert!(failed.is_empty(), "{}", failed.join("\n"));
}
