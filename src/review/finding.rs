//! Rules, and what they report.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::Draft;
use crate::document::PlacedBlock;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Deserialize, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Severity {
    Off,
    Hint,
    #[serde(alias = "info")]
    Information,
    #[serde(alias = "warn")]
    Warning,
    Error,
}

impl Severity {
    pub fn word(self) -> &'static str {
        match self {
            Self::Off => "off",
            Self::Hint => "hint",
            Self::Information => "information",
            Self::Warning => "warning",
            Self::Error => "error",
        }
    }
}

pub struct Rule {
    pub id: &'static str,
    pub default: Severity,
    pub summary: &'static str,
    /// Markdown: when the rule stays silent, and what its fixes do.
    pub details: &'static str,
    /// A draft that sets the rule off.
    pub example: &'static str,
    pub(super) check: fn(&Draft<'_>) -> Vec<Finding>,
}

/// Ranges are in the document's source.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Finding {
    pub rule: &'static str,
    pub severity: Severity,
    pub range: Range<usize>,
    /// The flagged words as a reader sees them.
    pub words: String,
    pub message: String,
    /// The other mention, and what it is.
    pub related: Option<(Range<usize>, String)>,
    pub fixes: Vec<Fix>,
    /// Whether the fixes shown are not all the ways to mend it, or rest on a guess.
    pub(super) needs_judgement: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fix {
    pub title: String,
    pub edits: Vec<Edit>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edit {
    pub range: Range<usize>,
    pub text: String,
}

impl Finding {
    /// A finding on a stretch of a block's prose. [`super::review`] fills in the rule.
    pub(super) fn new(block: PlacedBlock<'_>, prose: Range<usize>, message: String) -> Self {
        Self {
            rule: "",
            severity: Severity::Off,
            words: block.words(prose.clone()),
            range: block.source_range(prose),
            message,
            related: None,
            fixes: Vec::new(),
            needs_judgement: false,
        }
    }

    pub(super) fn related_to(self, range: Range<usize>, what: String) -> Self {
        Self { related: Some((range, what)), ..self }
    }

    /// Offers a fix, unless it could not be made without harming the markup.
    pub(super) fn with_fix(mut self, title: String, edits: Option<Vec<Edit>>) -> Self {
        self.needs_judgement |= edits.is_none();
        self.fixes.extend(edits.map(|edits| Fix { title, edits }));
        self
    }

    pub(super) fn needing_judgement(self, needs_judgement: bool) -> Self {
        Self { needs_judgement: self.needs_judgement || needs_judgement, ..self }
    }

    /// The fix that may be applied without asking, because there is no other.
    pub fn sole_fix(&self) -> Option<&Fix> {
        self.fixes.first().filter(|_| self.fixes.len() == 1 && !self.needs_judgement)
    }

    /// Applies the sole fixes of `findings`, leaving out any that overlaps an earlier one.
    /// Returns the new text and the number applied.
    pub fn apply_sole_fixes(source: &str, findings: &[Self]) -> (String, usize) {
        let (mut fixed, mut copied_to, mut applied) = (String::with_capacity(source.len()), 0, 0);
        for fix in findings.iter().filter_map(Self::sole_fix) {
            if fix.edits.iter().all(|edit| edit.range.start >= copied_to) {
                copied_to = fix.append_to(&mut fixed, source, copied_to);
                applied += 1;
            }
        }
        (fixed + &source[copied_to..], applied)
    }
}

impl Fix {
    /// Appends `source` from `start` to the end of the last edit, edited, and says where that is.
    pub(crate) fn append_to(&self, fixed: &mut String, source: &str, start: usize) -> usize {
        self.edits.iter().fold(start, |copied_to, edit| {
            fixed.push_str(&source[copied_to..edit.range.start]);
            fixed.push_str(&edit.text);
            edit.range.end
        })
    }
}
