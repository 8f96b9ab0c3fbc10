//! A source as lines.

use std::ops::Range;

#[derive(Clone, Copy, Debug)]
pub struct Line<'a> {
    pub start: usize,
    /// Where `text` starts.
    pub at: usize,
    /// Where the next line starts.
    pub next: usize,
    /// Without the white space at either end.
    pub text: &'a str,
}

impl Line<'_> {
    pub fn is_blank(self) -> bool {
        self.text.is_empty()
    }

    pub fn indent(self) -> usize {
        self.at - self.start
    }

    pub fn end(self) -> usize {
        self.at + self.text.len()
    }

    pub fn range(self) -> Range<usize> {
        self.at..self.end()
    }

    /// The line without the first `len` bytes of its text, which then count as its indent.
    pub fn after(self, len: usize) -> Self {
        let text = self.text[len..].trim_ascii_start();
        Self { at: self.end() - text.len(), text, ..self }
    }

    /// Where a match within its text stands in the source.
    pub fn place(self, found: regex::Match<'_>) -> Range<usize> {
        self.at + found.start()..self.at + found.end()
    }
}

/// The lines from some place on. A copy looks ahead without moving the original.
#[derive(Clone, Copy)]
pub struct Lines<'a> {
    source: &'a str,
    pub at: usize,
}

impl<'a> Lines<'a> {
    pub fn new(source: &'a str, at: usize) -> Self {
        Self { source, at }
    }

    pub fn peek(mut self) -> Option<Line<'a>> {
        self.next()
    }

    pub fn next_if(&mut self, is_wanted: impl FnOnce(Line<'a>) -> bool) -> Option<Line<'a>> {
        let line = self.peek().filter(|&line| is_wanted(line))?;
        self.at = line.next;
        Some(line)
    }

    /// Passes over the lines that are wanted, and gives the end of the last that is not blank.
    pub fn pass_while(&mut self, mut is_wanted: impl FnMut(Line<'a>) -> bool) -> Option<usize> {
        let passed = std::iter::from_fn(|| self.next_if(&mut is_wanted));
        passed.filter(|line| !line.is_blank()).last().map(Line::end)
    }

    /// Goes on from the line after the one that holds `offset`.
    pub fn pass_line_at(&mut self, offset: usize) {
        let next = self.source[offset..].find('\n').map_or(self.source.len(), |end| offset + end + 1);
        self.at = self.at.max(next);
    }
}

impl<'a> Iterator for Lines<'a> {
    type Item = Line<'a>;

    fn next(&mut self) -> Option<Line<'a>> {
        let (start, whole) = (self.at, self.source[self.at..].split_inclusive('\n').next()?);
        self.at += whole.len();
        let content = whole.trim_ascii_end();
        let text = content.trim_ascii_start();
        Some(Line { start, at: start + content.len() - text.len(), next: self.at, text })
    }
}
