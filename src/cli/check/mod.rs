//! `dateline check`.

mod excerpt;
mod fixing;
mod paragraph;
mod reported;
mod sarif;

use std::io::Write;

use anyhow::{Result, ensure};
use clap::{Args, ValueEnum};
use fixing::{Fixed, Fixing};
use reported::Reported;

use super::inputs::{Draft, Inputs, is_stdin};
use super::{Outcome, is_closed_pipe, notify, report};
use crate::language::counted;
use crate::review::{Safety, Severity};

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
    /// Apply the safe fixes, which cannot change the meaning, then report what is left
    #[arg(long)]
    fix: bool,
    /// With --fix or --diff, also take each suggestion that is its finding's only one
    #[arg(long)]
    unsafe_fixes: bool,
    /// Print the fixes as a diff, and write nothing. Exits with 1 if there are any
    #[arg(long, conflicts_with = "format")]
    diff: bool,
    #[command(flatten)]
    inputs: Inputs,
}

/// What a run has found and done.
#[derive(Default)]
struct Tally {
    findings: Vec<Reported>,
    files: usize,
    fixed: usize,
    diff: String,
}

impl CheckCommand {
    pub fn run(self, out: &mut impl Write) -> Result<Outcome> {
        let fixing = self.fixing();
        ensure!(
            !fixing.is_some_and(|fixing| fixing.writes)
                || !self.inputs.paths.iter().any(|path| is_stdin(path)),
            "--fix rewrites files, so it cannot read standard input"
        );
        let (mut tally, mut unfixed) = (Tally::default(), Outcome::Clean);
        let work = |mut draft: Draft<'_>| {
            let fixed = fixing.map_or(Ok(Fixed::default()), |fixing| fixing.run(&mut draft));
            Ok((fixed, Reported::all_in(&draft, self.format == Format::Text && !self.diff)))
        };
        let consume = |(fixed, findings): (Result<Fixed>, Vec<Reported>)| {
            match fixed {
                Ok(Fixed { count, diff }) => {
                    tally.fixed += count;
                    tally.diff += &diff;
                }
                Err(error) => unfixed = report(&error),
            }
            tally.files += 1;
            tally.findings.extend(findings);
            Ok(())
        };
        let read = if fixing.is_some() {
            self.inputs.each_file_once(work, consume)
        } else {
            self.inputs.each(work, consume)
        }?;
        match self.print(&tally, out) {
            Err(error) if !is_closed_pipe(&error) => return Err(error),
            _ => {}
        }
        let has_faults = !tally.diff.is_empty()
            || tally.findings.iter().any(|finding| finding.severity >= Severity::Warning);
        Ok(read.max(unfixed).max(if has_faults { Outcome::Findings } else { Outcome::Clean }))
    }

    fn fixing(&self) -> Option<Fixing> {
        let least_safe = if self.unsafe_fixes { Safety::Suggestion } else { Safety::Safe };
        (self.fix || self.diff).then_some(Fixing { least_safe, writes: !self.diff })
    }

    fn print(&self, tally: &Tally, out: &mut impl Write) -> Result<()> {
        out.write_all(tally.diff.as_bytes())?;
        for finding in tally.findings.iter().filter(|_| !self.diff) {
            match self.format {
                Format::Text => writeln!(out, "{}\n", finding.excerpt)?,
                Format::Json => writeln!(out, "{}", serde_json::to_string(finding)?)?,
                Format::Github => writeln!(out, "{}", finding.annotation())?,
                Format::Sarif => {}
            }
        }
        if self.format == Format::Sarif {
            writeln!(out, "{:#}", sarif::log(&tally.findings))?;
        }
        out.flush()?;
        for line in self.summary(tally) {
            // Output that a program reads has no room for a summary.
            match self.format {
                Format::Text if !self.diff => writeln!(out, "{line}")?,
                _ if self.fixing().is_some() => notify(&line),
                _ => {}
            }
        }
        Ok(out.flush()?)
    }

    fn summary(&self, Tally { findings, files, fixed, .. }: &Tally) -> Vec<String> {
        let (found, files) = (counted(findings.len(), "finding"), counted(*files, "file"));
        let Some(fixing) = self.fixing() else {
            let hint =
                self.unsafe_fixes.then(|| "--unsafe-fixes does nothing without --fix or --diff.".to_owned());
            return hint.into_iter().chain([format!("{found} in {files}.")]).collect();
        };
        let suggested =
            || findings.iter().filter(|finding| !finding.fixes.is_empty() && finding.safe_fix.is_none());
        let suggestions =
            match (suggested().count(), suggested().filter(|finding| finding.has_sole_fix).count()) {
                (0, _) => None,
                (left, sole) if sole == 0 || self.unsafe_fixes => {
                    Some(format!("{} left for you to judge.", counted(left, "suggestion")))
                }
                (left, sole) => {
                    Some(format!("{} left; --unsafe-fixes would take {sole}.", counted(left, "suggestion")))
                }
            };
        let done = if fixing.writes { "fixed" } else { "would be fixed" };
        suggestions.into_iter().chain([format!("{fixed} {done}; {found} left in {files}.")]).collect()
    }
}
