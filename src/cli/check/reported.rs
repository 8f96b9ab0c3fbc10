//! A finding as the command line prints it.

use std::ops::Range;

use serde::Serialize;

use super::excerpt;
use super::fixing::safety_in;
use super::paragraph::Paragraph;
use crate::cli::escape::github;
use crate::cli::inputs::Draft;
use crate::document::Document;
use crate::review::{Finding, Offer, Safety, Severity, offers};

/// Lines and columns start at 1, and columns count code points.
#[derive(Clone, Copy, Serialize)]
pub struct Region {
    pub line: usize,
    pub column: usize,
    pub end_line: usize,
    pub end_column: usize,
}

impl Region {
    fn of(range: &Range<usize>, document: &Document) -> Self {
        let ((_, line, column), (_, end_line, end_column)) =
            (document.locate(range.start), document.locate(range.end));
        Self { line, column, end_line, end_column }
    }
}

#[derive(Serialize)]
pub struct Reported {
    pub path: String,
    #[serde(flatten)]
    pub region: Region,
    #[serde(flatten)]
    paragraph: Option<Paragraph>,
    pub rule: &'static str,
    pub severity: Severity,
    pub message: String,
    text: String,
    /// The titles of its fixes.
    pub fixes: Vec<String>,
    /// The title of the one that `--fix` would make.
    pub safe_fix: Option<String>,
    /// Whether `--unsafe-fixes` would mend it.
    #[serde(skip)]
    pub has_sole_fix: bool,
    #[serde(skip)]
    pub related: Option<(Region, String)>,
    #[serde(skip)]
    pub excerpt: String,
}

impl Reported {
    pub fn all_in(draft: &Draft<'_>, with_excerpts: bool) -> Vec<Self> {
        let is_editable = draft.why_not_to_edit().is_none();
        draft.analyse(|analysis| {
            let findings = draft.project.review(analysis);
            let with_offers = findings.iter().zip(offers(analysis.document, &findings));
            let reported = |(finding, offers): (&Finding, Vec<Offer<'_>>)| {
                let mut reported = Self::of(draft, is_editable, analysis.document, finding, &offers);
                if with_excerpts {
                    let Self { path, fixes, safe_fix, paragraph, .. } = &reported;
                    let place = paragraph.as_ref().map(Paragraph::in_words);
                    reported.excerpt =
                        excerpt::render(path, analysis.document, finding, place, fixes, safe_fix.is_some());
                }
                reported
            };
            with_offers.map(reported).collect()
        })
    }

    fn of(
        draft: &Draft<'_>,
        is_editable: bool,
        document: &Document,
        finding: &Finding,
        offers: &[Offer<'_>],
    ) -> Self {
        let sole_fix = finding.sole_fix().filter(|_| !offers.is_empty() && is_editable);
        Self {
            path: draft.name(),
            region: Region::of(&finding.range, document),
            paragraph: draft.is_transcript().then(|| Paragraph::of(&finding.range, document)),
            rule: finding.rule,
            severity: finding.severity,
            text: document.text(finding.range.clone()).into_owned(),
            message: finding.message.clone(),
            fixes: offers.iter().map(|offer| offer.fix.title.clone()).collect(),
            safe_fix: sole_fix
                .filter(|fix| safety_in(draft, fix.safety) == Safety::Safe)
                .map(|fix| fix.title.clone()),
            has_sole_fix: sole_fix.is_some(),
            related: finding
                .related
                .as_ref()
                .map(|(range, what)| (Region::of(range, document), what.clone())),
            excerpt: String::new(),
        }
    }

    /// For a viewer that finds no line to show in a package.
    pub fn message_with_place(&self) -> String {
        let place = self.paragraph.as_ref().map(|own| format!(" ({}: “{}”)", own.in_words(), own.excerpt));
        self.message.clone() + &place.unwrap_or_default()
    }

    /// A GitHub Actions workflow command.
    pub fn annotation(&self) -> String {
        let level = match self.severity {
            Severity::Error => "error",
            Severity::Warning => "warning",
            _ => "notice",
        };
        let Region { line, column, end_line, end_column } = self.region;
        let (file, message) = (github(&self.path, true), github(&self.message_with_place(), false));
        format!(
            "::{level} file={file},line={line},col={column},endLine={end_line},endColumn={end_column},title={}::{message}",
            self.rule
        )
    }
}
