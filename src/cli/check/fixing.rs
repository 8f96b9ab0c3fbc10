//! `--fix` and `--diff`: makes a draft's fixes, and writes or shows them.

use anyhow::{Context, Result};
use similar::TextDiff;

use crate::cli::escape::terminal;
use crate::cli::inputs::Draft;
use crate::cli::notify;
use crate::files::{Content, Replacement, TextFile};
use crate::review::{Safety, unattended};

/// One fix can overlap or uncover another, which then waits for the next pass; but not for ever.
const MOST_PASSES: usize = 4;

#[derive(Clone, Copy)]
pub struct Fixing {
    pub least_safe: Safety,
    /// Otherwise the changes are only shown.
    pub writes: bool,
}

#[derive(Default)]
pub struct Fixed {
    pub count: usize,
    /// Empty if the file was written.
    pub diff: String,
}

impl Fixing {
    /// Changes `draft`, and its file too if asked; or, on an error, neither.
    pub fn run(self, draft: &mut Draft<'_>) -> Result<Fixed> {
        let Content::Text(original, format) = &draft.content else {
            notify(&format!(
                "{} is left as it is: --fix does not write .docx, .odt or .epub",
                draft.path.display()
            ));
            return Ok(Fixed::default());
        };
        let (original, format) = (original.clone(), *format);
        let fixed = self.make_fixes(draft).and_then(|count| self.deliver(draft, &original, count));
        if !fixed.as_ref().is_ok_and(|fixed| fixed.count > 0) {
            draft.content = Content::Text(original, format);
        }
        fixed.with_context(|| format!("{} was not fixed", draft.path.display()))
    }

    /// Suggestions get one pass. A second would build guess on guess, and make changes that no finding showed.
    fn make_fixes(self, draft: &mut Draft<'_>) -> Result<usize> {
        let mut count = make_safe_fixes(draft)?;
        if self.least_safe == Safety::Suggestion {
            let taken = make_one_pass(draft, Safety::Suggestion)?;
            if taken > 0 {
                count += taken + make_safe_fixes(draft)?;
            }
        }
        Ok(count)
    }

    fn deliver(self, draft: &Draft<'_>, original: &TextFile, count: usize) -> Result<Fixed> {
        let (Content::Text(fixed, _), 1..) = (&draft.content, count) else { return Ok(Fixed::default()) };
        if let Some(reason) = draft.why_not_to_edit() {
            notify(&format!("{} is left as it is: {reason}", draft.path.display()));
            return Ok(Fixed::default());
        }
        if !self.writes {
            return Ok(Fixed { count, diff: diff(&draft.name(), original, fixed) });
        }
        Replacement::of(draft.path)?.commit_over(&original.bytes(), &fixed.bytes())?;
        Ok(Fixed { count, diff: String::new() })
    }
}

fn make_safe_fixes(draft: &mut Draft<'_>) -> Result<usize> {
    let mut count = 0;
    for _ in 0..MOST_PASSES {
        match make_one_pass(draft, Safety::Safe)? {
            0 => break,
            made => count += made,
        }
    }
    Ok(count)
}

/// Reviews the draft once, makes the fixes that can be made together, and counts them.
fn make_one_pass(draft: &mut Draft<'_>, least_safe: Safety) -> Result<usize> {
    let fixes: Vec<_> = draft.analyse(|analysis| {
        let findings = draft.project.review(analysis);
        let offers = unattended(analysis.document, &findings, least_safe).into_iter();
        let wanted = offers.filter(|offer| safety_in(draft, offer.fix.safety) <= least_safe);
        wanted.map(|offer| offer.edits).collect()
    });
    if let Content::Text(file, _) = &mut draft.content
        && !fixes.is_empty()
    {
        *file = file.edited(fixes.iter().flatten().map(|edit| (edit.range(), edit.text())))?;
    }
    Ok(fixes.len())
}

/// In a format that Dateline does not read, what looks like prose may be code, so nothing is safe.
pub fn safety_in(draft: &Draft<'_>, safety: Safety) -> Safety {
    if draft.is_syntax_known { safety } else { Safety::Suggestion }
}

/// A unified diff. For a UTF-8 file with no control characters, `patch -p0` applies it.
fn diff(name: &str, old: &TextFile, new: &TextFile) -> String {
    let [old, new] = [old, new].map(|file| printable(&file.marked_text()));
    let name = terminal(name);
    TextDiff::from_lines(&old, &new).unified_diff().header(&name, &name).to_string()
}

fn printable(text: &str) -> String {
    let mut printable = String::with_capacity(text.len());
    let mut chars = text.chars().peekable();
    while let Some(c) = chars.next() {
        match c {
            // On its own it would print one line over another.
            '\r' if chars.peek() != Some(&'\n') => printable.push('\n'),
            '\t' | '\n' | '\r' | '\u{c}' => printable.push(c),
            _ => printable += &terminal(c.encode_utf8(&mut [0; 4])),
        }
    }
    printable
}
