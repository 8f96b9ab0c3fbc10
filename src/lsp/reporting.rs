//! When a document's diagnostics are next due, and what the last report showed.

use std::ops::Range;
use std::time::{Duration, Instant};

/// Keystrokes closer together than this share one report.
const PAUSE: Duration = Duration::from_millis(120);

#[derive(Default)]
pub struct Reporting {
    /// When to report next.
    pub due: Option<Instant>,
    /// Whether the last report left out a finding on a word that was still being typed.
    pub is_holding_back: bool,
    /// Where and when the last keystroke was, if the last edit was one.
    pub keystroke: Option<(usize, Instant)>,
    /// The messages of the last report.
    pub shown: Vec<String>,
}

impl Reporting {
    pub fn report_soon(&mut self) {
        self.due = Some(Instant::now());
    }

    pub fn note_edit(&mut self, replaced: &Range<usize>, text: &str) {
        /// Editors batch a few keystrokes into one edit.
        const LONGEST_KEYSTROKE: usize = 4;
        let now = Instant::now();
        let is_typing =
            (text.is_empty() || replaced.is_empty()) && text.len() + replaced.len() <= LONGEST_KEYSTROKE;
        self.keystroke = is_typing.then_some((replaced.start + text.len(), now));
        self.due = Some(now + PAUSE);
    }
}
