//! `--input jsonl`: a document in, a result out, in constant memory.

use std::io::{BufRead, BufReader, Read, Write};
use std::path::Path;

use anyhow::{Context as _, Result, anyhow, ensure};
use serde::Deserialize;
use serde_json::{Value, json};

use crate::cli::inputs::{Inputs, Projects, is_stdin};
use crate::cli::{Outcome, SharedFlags, notify, report};
use crate::document::{Analysis, Context, Document};
use crate::files::{LARGEST_TEXT, without_lone_surrogates};
use crate::language::Language;
use crate::project::Project;
use crate::text::Syntax;

#[derive(Deserialize)]
struct Record {
    #[serde(default)]
    id: Value,
    text: String,
    language: Option<String>,
    reference_date: Option<String>,
}

pub fn run(inputs: &Inputs, out: &mut impl Write) -> Result<Outcome> {
    let mut projects = Projects::new(&inputs.shared)?;
    let mut outcome = Outcome::Clean;
    for path in &inputs.paths {
        let (project, _) = projects.of(path)?;
        let opened: std::io::Result<Box<dyn Read>> = if is_stdin(path) {
            Ok(Box::new(std::io::stdin()))
        } else {
            std::fs::File::open(path).map(|file| Box::new(file) as _)
        };
        outcome = outcome.max(match opened.with_context(|| path.display().to_string()) {
            Ok(source) => stream(path, source, &project, &inputs.shared, out)?,
            Err(error) => report(&error),
        });
    }
    Ok(outcome)
}

fn stream(
    path: &Path,
    source: impl Read,
    project: &Project,
    shared: &SharedFlags,
    out: &mut impl Write,
) -> Result<Outcome> {
    let decoder =
        encoding_rs_io::DecodeReaderBytesBuilder::new().utf8_passthru(true).strip_bom(true).build(source);
    let mut reader = BufReader::with_capacity(1 << 16, decoder);
    let (mut line, mut outcome) = (Vec::new(), Outcome::Clean);
    for number in 1.. {
        // A caller that waits for each answer must get it before we wait for more.
        if !reader.buffer().contains(&b'\n') {
            out.flush()?;
        }
        line.clear();
        if reader
            .by_ref()
            .take(LARGEST_TEXT as u64 + 1)
            .read_until(b'\n', &mut line)
            .with_context(|| path.display().to_string())?
            == 0
        {
            break;
        }
        if line.len() > LARGEST_TEXT && !line.ends_with(b"\n") {
            reader.skip_until(b'\n')?;
        }
        if line.trim_ascii().is_empty() {
            continue;
        }
        without_lone_surrogates(&mut line);
        let answer = tag(&line, project, shared).unwrap_or_else(|error| {
            // The bad record keeps its place, so results still line up with records.
            let id =
                serde_json::from_slice::<Value>(&line).map_or(Value::Null, |record| record["id"].clone());
            let answer = json!({ "id": id, "line": number, "error": format!("{error:#}"), "spans": [] });
            outcome = report(&error.context(format!("{}: line {number}", path.display())));
            format!("{answer}\n")
        });
        out.write_all(answer.as_bytes())?;
    }
    Ok(outcome)
}

fn tag(line: &[u8], project: &Project, shared: &SharedFlags) -> Result<String> {
    ensure!(
        line.len() <= LARGEST_TEXT,
        "the record is larger than the limit of {} MB",
        LARGEST_TEXT / 1_000_000
    );
    let record: Record = serde_json::from_slice(line.trim_ascii())
        .map_err(|error| anyhow!(error.to_string().replace(" at line 1 ", " at ")))?;
    let given = record.language.as_deref().map(Language::from_tag).or(shared.language.map(Ok));
    let own_date = record.reference_date.map(|text| {
        text.get(..10)
            .and_then(|date| date.parse().ok())
            .with_context(|| format!("reference_date {text:?} is not a date such as 2026-03-11"))
    });
    let context =
        Context { reference_date: own_date.transpose()?.or(shared.reference_date), ..project.context(None) };
    let document =
        project.with_tagger(|tagger| Document::in_language(&record.text, Syntax::Plain, given, tagger));
    if let Err(lacking) = document.language() {
        notify(&format!("{}: {lacking}", record.id));
    }
    Ok(super::json(&record.id, &Analysis::new(&document, &context)))
}
