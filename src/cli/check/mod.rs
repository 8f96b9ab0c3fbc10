//! `dateline check`.

mod excerpt;
mod sarif;

use std::io::Write;
use std::ops::Range;

use anyhow::{Result, ensure};
use clap::{Args, ValueEnum};
use serde::Serialize;

use super::escape::github;
use super::inputs::{Draft, Inputs, is_stdin};
use super::{Outcome, is_closed_pipe, report, wants_colour};
use crate::document::Document;
use crate::files::Replacement;
use crate::review::{Finding, Severity};

/// One fix can uncover another, as a real date does a wrong weekday; but not for ever.
const MOST_PASSES: usize = 4;

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Format {
    /// Source excerpts with carets
    Text,
    /// One finding a line
    Json,
    /// GitHub Actions annotations
    Github,
    /// SARIF 2.1.0
    Sarif,
}

#[derive(Args)]
pub struct CheckCommand {
    /// How to print the findings
    #[arg(long, default_value = "text")]
    format: Format,
    /// Apply each fix that is a finding's only one, then report what is left
    #[arg(long)]
    fix: bool,
    #[command(flatten)]
    inputs: Inputs,
}

/// Lines and columns start at 1, and columns count code points.
#[derive(Clone, Copy, Serialize)]
struct Region {
    line: usize,
    column: usize,
    end_line: usize,
    end_column: usize,
}

impl Region {
    fn of(range: &Range<usize>, document: &Document) -> Self {
        let ((_, line, column), (_, end_line, end_column)) =
            (document.locate(range.start), document.locate(range.end));
        Self { line, column, end_line, end_column }
    }
}

#[derive(Serialize)]
struct Reported {
    path: String,
    #[serde(flatten)]
    region: Region,
    rule: &'static str,
    severity: Severity,
    message: String,
    text: String,
    /// The titles of its fixes.
    fixes: Vec<String>,
    #[serde(skip)]
    related: Option<(Region, String)>,
    #[serde(skip)]
    excerpt: String,
}

impl CheckCommand {
    pub fn run(self, out: &mut impl Write) -> Result<Outcome> {
        ensure!(
            !self.fix || !self.inputs.paths.iter().any(|path| is_stdin(path)),
            "--fix rewrites files, so it cannot read standard input"
        );
        let (mut all, mut fixed, mut files, mut unfixed) = (Vec::new(), 0, 0, Outcome::Clean);
        let read = self.inputs.each(
            |mut draft| Ok((if self.fix { fix(&mut draft) } else { Ok(0) }, self.findings(&draft))),
            |(applied, findings)| {
                match applied {
                    Ok(applied) => fixed += applied,
                    Err(error) => unfixed = report(&error),
                }
                files += 1;
                all.extend(findings);
                Ok(())
            },
        )?;
        match self.print(&all, files, fixed, out) {
            Err(error) if !is_closed_pipe(&error) => return Err(error),
            _ => {}
        }
        let has_faults = all.iter().any(|finding| finding.severity >= Severity::Warning);
        Ok(read.max(unfixed).max(if has_faults { Outcome::Findings } else { Outcome::Clean }))
    }

    fn findings(&self, draft: &Draft<'_>) -> Vec<Reported> {
        let colour = wants_colour();
        draft.analyse(|analysis| {
            let (document, path) = (analysis.document, draft.name());
            let reported = |finding: Finding| Reported {
                excerpt: if self.format == Format::Text {
                    excerpt::render(&path, &finding, document, colour)
                } else {
                    String::new()
                },
                path: path.clone(),
                region: Region::of(&finding.range, document),
                rule: finding.rule,
                severity: finding.severity,
                text: document.text(finding.range).into_owned(),
                message: finding.message,
                fixes: finding.fixes.into_iter().map(|fix| fix.title).collect(),
                related: finding.related.map(|(range, what)| (Region::of(&range, document), what)),
            };
            draft.project.review(analysis).into_iter().map(reported).collect()
        })
    }

    fn print(&self, findings: &[Reported], files: usize, fixed: usize, out: &mut impl Write) -> Result<()> {
        for finding in findings {
            match self.format {
                Format::Text => writeln!(out, "{}\n", finding.excerpt)?,
                Format::Json => writeln!(out, "{}", serde_json::to_string(finding)?)?,
                Format::Github => writeln!(out, "{}", annotation(finding))?,
                Format::Sarif => {}
            }
        }
        let counted =
            |count: usize, noun: &str| format!("{count} {noun}{}", if count == 1 { "" } else { "s" });
        match self.format {
            Format::Text if self.fix => writeln!(
                out,
                "{fixed} fixed; {} left in {}.",
                counted(findings.len(), "finding"),
                counted(files, "file")
            )?,
            Format::Text => {
                writeln!(out, "{} in {}.", counted(findings.len(), "finding"), counted(files, "file"))?
            }
            Format::Sarif => writeln!(out, "{:#}", sarif::log(findings))?,
            Format::Json | Format::Github => {}
        }
        Ok(out.flush()?)
    }
}

/// Rewrites the file and `draft` alike, or neither, and says how many fixes were applied.
fn fix(draft: &mut Draft<'_>) -> Result<usize> {
    let (original, mut total) = (draft.file.text.clone(), 0);
    for _ in 0..MOST_PASSES {
        let findings = draft.analyse(|analysis| draft.project.review(analysis));
        let (text, applied) = Finding::apply_sole_fixes(&draft.file.text, &findings);
        if applied == 0 {
            break;
        }
        (draft.file.text, total) = (text, total + applied);
    }
    let save = || Replacement::of(draft.path)?.commit(&draft.file.encode(&draft.file.text)?);
    if let Err(error) = if total > 0 { save() } else { Ok(()) } {
        draft.file.text = original;
        return Err(error.context(format!("{} was not fixed", draft.path.display())));
    }
    Ok(total)
}

fn annotation(finding: &Reported) -> String {
    let level = match finding.severity {
        Severity::Error => "error",
        Severity::Warning => "warning",
        _ => "notice",
    };
    let Region { line, column, end_line, end_column } = finding.region;
    let (file, message) = (github(&finding.path, true), github(&finding.message, false));
    format!(
        "::{level} file={file},line={line},col={column},endLine={end_line},endColumn={end_column},title={}::{message}",
        finding.rule
    )
}
