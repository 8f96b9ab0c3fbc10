//! The words on either side of a name.

use std::ops::Range;

/// A stretch of prose in its sentence.
#[derive(Clone)]
pub struct Surroundings<'a> {
    text: &'a str,
    sentence: Range<usize>,
    range: Range<usize>,
}

fn is_in_word(c: char) -> bool {
    c.is_alphanumeric() || c == '&'
}

impl<'a> Surroundings<'a> {
    pub fn new(text: &'a str, sentence: Range<usize>, range: Range<usize>) -> Self {
        Self { text, sentence, range }
    }

    pub fn text(&self, range: Range<usize>) -> &'a str {
        &self.text[range]
    }

    pub fn own_text(&self) -> &'a str {
        self.text(self.range.clone())
    }

    fn before(&self) -> &'a str {
        &self.text[self.sentence.start.min(self.range.start)..self.range.start]
    }

    pub fn after(&self) -> &'a str {
        &self.text[self.range.end..self.sentence.end.max(self.range.end)]
    }

    pub fn opens_sentence(&self) -> bool {
        let before = self.before().trim_end();
        before.ends_with(['"', '“', '‘', '«', ':', '—']) || !before.contains(char::is_alphanumeric)
    }

    pub fn is_in_question(&self) -> bool {
        self.after().contains('?')
    }

    /// Nearest first, up to any punctuation but an abbreviation's full stop.
    pub fn words_before(&self) -> impl Iterator<Item = Range<usize>> + use<'a> {
        let (start, mut rest) = (self.range.start - self.before().len(), self.before());
        std::iter::from_fn(move || {
            let end = rest.trim_end().len();
            rest = rest[..end].trim_end_matches(|c| is_in_word(c) || c == '.');
            rest.len().lt(&end).then_some(start + rest.len()..start + end)
        })
    }

    /// The word before a comma that stands just before it.
    pub fn word_before_comma(&self) -> Option<&'a str> {
        self.before().trim_end().strip_suffix(',')?.rsplit(|c| !is_in_word(c)).next()
    }

    pub fn word_after(&self) -> &'a str {
        let rest = self.after().strip_prefix(char::is_whitespace).unwrap_or("").trim_start();
        rest.split(|c| !is_in_word(c)).next().unwrap_or("")
    }

    /// The next word, with or without a comma before it.
    pub fn word_after_comma(&self) -> Option<Range<usize>> {
        let rest = self.after().trim_start_matches(',').strip_prefix(char::is_whitespace)?;
        let start = self.range.end + self.after().len() - rest.len();
        Some(start..start + rest.find(|c| !is_in_word(c)).unwrap_or(rest.len()))
    }

    /// A hyphen joins two names only where both have capitals: *Bennet-Smith*, but not *Darcy-like*.
    pub fn is_hyphenated_to_a_capital(&self) -> bool {
        let word_before =
            self.before().strip_suffix('-').and_then(|rest| rest.rsplit(|c| !is_in_word(c)).next());
        [word_before, self.after().strip_prefix('-')]
            .into_iter()
            .flatten()
            .any(|word| word.starts_with(char::is_uppercase))
    }
}
