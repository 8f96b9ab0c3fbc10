//! Rules, and what they report.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::{Draft, Fix, Safety};
use crate::document::PlacedBlock;
use crate::edit::Rewording;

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
    pub(super) fixes: Vec<Fix>,
    /// Whether its fixes are not all the likely ways to mend it.
    pub(super) needs_judgement: bool,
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

    pub(super) fn with_fix(mut self, title: String, safety: Safety, rewordings: Vec<Rewording>) -> Self {
        self.fixes.push(Fix { title, safety, rewordings });
        self
    }

    /// Proposes a guess at what was meant. With no rewordings, it is one that we cannot write.
    pub(super) fn suggesting(self, title: String, rewordings: impl IntoIterator<Item = Rewording>) -> Self {
        match Vec::from_iter(rewordings) {
            none if none.is_empty() => self.needing_judgement(true),
            rewordings => self.with_fix(title, Safety::Suggestion, rewordings),
        }
    }

    pub(super) fn needing_judgement(self, needs_judgement: bool) -> Self {
        Self { needs_judgement: self.needs_judgement || needs_judgement, ..self }
    }

    /// Its fix, if there is no other way to mend it.
    pub fn sole_fix(&self) -> Option<&Fix> {
        self.fixes.first().filter(|_| self.fixes.len() == 1 && !self.needs_judgement)
    }
}
