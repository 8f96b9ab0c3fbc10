//! Finds where markup ends, and remembers how far it looked.
//!
//! Markup that is never closed ends with its paragraph. Typing its closer far below then changes how this place is
//! read, so all the sections between them are tied together, and an edit to one reads them all again.

use std::ops::Range;

use rustc_hash::FxHashMap;

#[derive(Default)]
pub struct Closers {
    ties: Vec<Range<usize>>,
    /// From where each text was last looked for, to where it stood. This keeps many vain searches linear.
    searched: FxHashMap<String, Range<usize>>,
    paragraph: Range<usize>,
}

impl Closers {
    /// Says that how the start of `range` is read and how the rest of it is read depend on each other.
    pub fn tie(&mut self, range: Range<usize>) {
        self.ties.push(range);
    }

    /// The same ties, for a changed copy of the source.
    pub fn for_another_source(self) -> Self {
        Self { ties: self.ties, ..Self::default() }
    }

    /// The next `closer` from `from` on.
    pub fn find(&mut self, source: &str, from: usize, closer: &str) -> Option<Range<usize>> {
        let found = self.search(source, from, closer).map(|start| start..start + closer.len());
        self.tie(from.saturating_sub(1)..found.as_ref().map_or(usize::MAX, |found| found.end));
        found
    }

    /// The same, unless another `opener` comes first, which the closer then belongs to.
    pub fn of(&mut self, source: &str, from: usize, opener: &str, closer: &str) -> Option<Range<usize>> {
        let found = self.find(source, from, closer)?;
        self.search(source, from, opener)
            .is_none_or(|other| other + opener.len() > found.start)
            .then_some(found)
    }

    /// The same, or else the empty range at the end of the paragraph.
    pub fn or_paragraph_end(
        &mut self,
        source: &str,
        from: usize,
        opener: &str,
        closer: &str,
    ) -> Range<usize> {
        self.of(source, from, opener, closer).unwrap_or_else(|| {
            let end = self.paragraph_end(source, from);
            end..end
        })
    }

    /// The next `closer`, if it is in the same paragraph.
    pub fn in_paragraph(&mut self, source: &str, from: usize, closer: &str) -> Option<Range<usize>> {
        let found = self.search(source, from, closer).map(|start| start..start + closer.len());
        found.filter(|found| found.end <= self.paragraph_end(source, from))
    }

    /// The line end that comes before the next blank line, or else the end of the source.
    pub fn paragraph_end(&mut self, source: &str, from: usize) -> usize {
        if !self.paragraph.contains(&from) {
            let mut line_ends = source[from..].match_indices('\n').map(|(at, _)| from + at);
            let is_last =
                |&end: &usize| source[end + 1..].trim_start_matches([' ', '\t', '\r']).starts_with('\n');
            self.paragraph = from..line_ends.find(is_last).unwrap_or(source.len());
        }
        self.paragraph.end
    }

    fn search(&mut self, source: &str, from: usize, text: &str) -> Option<usize> {
        let known = self.searched.get(text).filter(|known| known.start <= from && from <= known.end);
        let found = known.map(|known| known.end).unwrap_or_else(|| {
            let found = source[from..].find(text).map_or(usize::MAX, |at| from + at);
            self.searched.insert(text.to_owned(), from..found);
            found
        });
        (found != usize::MAX).then_some(found)
    }

    /// Tells, of places in rising order, whether each lies within a tie.
    pub(super) fn tied_places(&mut self) -> impl FnMut(usize) -> bool + use<> {
        self.ties.sort_by_key(|tie| tie.start);
        let (mut ties, mut tied_to) = (std::mem::take(&mut self.ties).into_iter().peekable(), 0);
        move |place| {
            while let Some(tie) = ties.next_if(|tie| tie.start < place) {
                tied_to = tied_to.max(tie.end);
            }
            place < tied_to
        }
    }
}
