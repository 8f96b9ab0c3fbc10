//! A block's readable text, and the way back from it to the source.

use std::ops::Range;

use jiff::civil::Date;

/// What a block is to its document.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Role {
    #[default]
    Paragraph,
    Heading(u8),
    ListItem,
    /// Rows count from 1.
    Cell {
        row: u32,
    },
    /// A person's name and nothing else, as a screenplay's cue is.
    Speaker,
    /// Prose among the metadata, such as a title or a description.
    Field,
    /// A date among the metadata. It is reviewed, but it is no part of the text.
    DateField,
}

impl Role {
    pub fn is_metadata(self) -> bool {
        matches!(self, Self::Field | Self::DateField)
    }
}

/// What keeps a stretch of prose from being reworded freely, from the least to the most.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Guard {
    #[default]
    Free,
    /// A program may read it, or it is a record, so no fix to it is safe.
    MayBeData,
    /// Its encoding has no room for other characters.
    AsciiOnly,
    /// It is a quoted value, which most punctuation could end.
    WordsOnly,
    /// Its columns or its underline would no longer fit.
    KeepsWidth,
    /// It is packed or encoded in a way that Dateline does not write.
    ReadOnly,
    /// A program reads it as it is.
    Machine,
}

/// The text of one paragraph, heading or table cell, without its markup.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Prose {
    text: String,
    pieces: Vec<Piece>,
    pub(super) links: Vec<Range<usize>>,
    /// The words whose day the markup gives, in order.
    pub(super) stated_days: Vec<(Range<usize>, Date)>,
    pub role: Role,
    /// A heading whose anchor does not change with its words.
    pub has_own_anchor: bool,
    pub is_in_block_quote: bool,
}

/// A stretch of prose that comes from one stretch of source.
#[derive(Clone, Debug, PartialEq, Eq)]
struct Piece {
    prose: usize,
    source: Range<usize>,
    /// False for an entity or a placeholder, whose offsets map only at the ends.
    verbatim: bool,
    guard: Guard,
}

impl Prose {
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The text of each link, in order.
    pub fn links(&self) -> &[Range<usize>] {
        &self.links
    }

    /// Whether `range` is only a part of a link's text, which is then likely to be another page's title.
    pub fn is_in_cited_title(&self, range: &Range<usize>) -> bool {
        let link = self.links.get(self.links.partition_point(|link| link.end < range.end));
        link.is_some_and(|link| link.start <= range.start && link != range)
    }

    /// The day that the markup gives to the words at `range`.
    pub fn stated_day(&self, range: &Range<usize>) -> Option<Date> {
        let first = self.stated_days.partition_point(|(words, _)| words.end <= range.start);
        self.stated_days.get(first).filter(|(words, _)| words.start < range.end).map(|&(_, day)| day)
    }

    /// The strictest guard on any part of `range`.
    pub fn guard(&self, range: Range<usize>) -> Guard {
        self.indices(&range).map(|index| self.pieces[index].guard).max().unwrap_or_default()
    }

    pub(super) fn is_blank(&self) -> bool {
        !self.text.chars().any(char::is_alphanumeric)
    }

    /// Appends `text`, which stands in the source at `at` exactly as it is.
    pub(super) fn push_verbatim(&mut self, text: &str, at: usize, guard: Guard) {
        match self.pieces.last_mut() {
            _ if text.is_empty() => {}
            Some(last) if last.verbatim && last.source.end == at && last.guard == guard => {
                last.source.end += text.len()
            }
            _ => self.push(at..at + text.len(), true, guard),
        }
        self.text.push_str(text);
    }

    /// Appends `text`, which is at most one word, in place of whatever stands at `source`.
    pub(super) fn push_replaced(&mut self, text: &str, source: Range<usize>, guard: Guard) {
        if !text.is_empty() {
            self.push(source, false, guard);
            self.text.push_str(text);
        }
    }

    fn push(&mut self, source: Range<usize>, verbatim: bool, guard: Guard) {
        self.pieces.push(Piece { prose: self.text.len(), source, verbatim, guard });
    }

    /// The source from the first to the last character of a non-empty `range`.
    pub fn source_range(&self, range: Range<usize>) -> Range<usize> {
        let indices = self.indices(&range);
        self.clip(*indices.start(), &range).start..self.clip(*indices.end(), &range).end
    }

    /// The source of the whole block.
    pub fn extent(&self) -> Range<usize> {
        self.source_range(0..self.text.len())
    }

    /// The stretches of source that make up `range`, without the markup between them.
    pub fn source_pieces(&self, range: Range<usize>) -> impl Iterator<Item = Range<usize>> + '_ {
        self.indices(&range).map(move |index| self.clip(index, &range))
    }

    /// The least stretch that holds `range` and cuts no entity or other stand-in in two.
    pub fn in_whole_pieces(&self, range: Range<usize>) -> Range<usize> {
        let around = |offset: usize| {
            let index = self.piece_at(offset);
            let own = self.prose_of(index);
            if self.pieces[index].verbatim || own.start == offset || own.end == offset {
                offset..offset
            } else {
                own
            }
        };
        around(range.start).start.min(range.start)..around(range.end).end
    }

    /// This block was read from `outer`'s text, at `origin`. Gives it with offsets in `outer`'s own source.
    pub(super) fn through(mut self, origin: usize, outer: &Self) -> Self {
        let mut pieces = Vec::with_capacity(self.pieces.len());
        for piece in &self.pieces {
            let within = origin + piece.source.start..origin + piece.source.end;
            if !piece.verbatim {
                let guard = piece.guard.max(outer.guard(within.clone()));
                pieces.push(Piece { source: outer.source_range(within), guard, ..*piece });
                continue;
            }
            pieces.extend(outer.indices(&within).map(|index| Piece {
                prose: piece.prose + outer.pieces[index].prose.saturating_sub(within.start),
                source: outer.clip(index, &within),
                verbatim: outer.pieces[index].verbatim,
                guard: piece.guard.max(outer.pieces[index].guard),
            }));
        }
        self.pieces = pieces;
        self
    }

    /// The same block, where its source is its text alone, written out at `at`.
    pub(super) fn written_out_at(self, at: usize) -> Self {
        let source = at..at + self.text.len();
        Self { pieces: vec![Piece { prose: 0, source, verbatim: true, guard: Guard::ReadOnly }], ..self }
    }

    /// Makes its source offsets count from `origin`.
    pub(super) fn count_from(&mut self, origin: usize) {
        self.pieces
            .iter_mut()
            .for_each(|own| own.source = own.source.start - origin..own.source.end - origin);
    }

    fn indices(&self, range: &Range<usize>) -> std::ops::RangeInclusive<usize> {
        let first = self.piece_at(range.start);
        first..=self.piece_at(range.end.saturating_sub(1)).max(first)
    }

    fn piece_at(&self, offset: usize) -> usize {
        let after = self.pieces.partition_point(|piece| piece.prose <= offset);
        after.saturating_sub(1)
    }

    fn prose_of(&self, index: usize) -> Range<usize> {
        self.pieces[index].prose..self.pieces.get(index + 1).map_or(self.text.len(), |next| next.prose)
    }

    fn clip(&self, index: usize, range: &Range<usize>) -> Range<usize> {
        let piece = &self.pieces[index];
        if !piece.verbatim {
            return piece.source.clone();
        }
        let map = |at: usize| (piece.source.start + at.saturating_sub(piece.prose)).min(piece.source.end);
        map(range.start)..map(range.end)
    }
}
