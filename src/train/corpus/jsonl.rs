//! Spans in the shape that `dateline tag --format json` prints, with the text beside them.

use anyhow::{Context, Result};
use serde::Deserialize;

use super::{Annotated, Mark};

#[derive(Deserialize)]
struct Record {
    text: String,
    #[serde(alias = "reference_date")]
    dct: Option<String>,
    spans: Vec<RecordSpan>,
}

#[derive(Deserialize)]
struct RecordSpan {
    start: usize,
    end: usize,
    #[serde(rename = "type")]
    label: String,
    value: Option<String>,
}

pub fn read(lines: &str) -> Result<Vec<Annotated>> {
    let records = lines.lines().zip(1..).filter(|(line, _)| !line.trim().is_empty());
    records.map(|(line, number)| record(line).with_context(|| format!("line {number}"))).collect()
}

fn record(line: &str) -> Result<Annotated> {
    let Record { text, dct, mut spans } = serde_json::from_str(line)?;
    let offsets: Vec<usize> = text.char_indices().map(|(at, _)| at).chain([text.len()]).collect();
    spans.sort_by_key(|span| span.start);
    let mut marks: Vec<Mark> = Vec::new();
    for span in spans {
        let bounds = offsets.get(span.start).zip(offsets.get(span.end)).filter(|(start, end)| start < end);
        let (&start, &end) =
            bounds.with_context(|| format!("the span {}..{} is not in the text", span.start, span.end))?;
        if marks.last().is_none_or(|last| last.range.end <= start) {
            marks.push(Mark { range: start..end, label: span.label, value: span.value });
        }
    }
    Ok(Annotated { text, date: dct.and_then(|date| date.get(..10)?.parse().ok()), marks })
}
