//! What a format writes its findings to, as it goes through a source from start to end.

use std::ops::Range;

use jiff::civil::Date;

use super::closers::Closers;
use super::{Comment, Field, Guard, OPAQUE, Prose, Role, Section};

/// Offsets count from the start of the source.
#[derive(Default)]
pub struct Builder<'a> {
    pub source: &'a str,
    /// Goes with all the text that is added from now on.
    pub guard: Guard,
    pub closers: Closers,
    joins_lines: bool,
    prose: Prose,
    quoted_to: usize,
    held_to: usize,
    starts: Vec<usize>,
    blocks: Vec<Prose>,
    comments: Vec<Comment>,
    fields: Vec<(usize, Field)>,
}

impl<'a> Builder<'a> {
    pub fn new(source: &'a str) -> Self {
        Self { source, ..Self::default() }
    }

    /// For a format in which a line's end is never more than a space, as it may be in an address.
    pub fn joining_lines(self) -> Self {
        Self { joins_lines: true, ..self }
    }

    /// Ends the block, and starts a section if only white space stands before `at` on its line.
    /// From there on, the format must read the source as it would if that were its start, or else tie the place.
    pub fn section(&mut self, at: usize) {
        self.end_block();
        let before = self.source[..at].trim_end_matches([' ', '\t']);
        if before.ends_with('\n') && before.len() >= self.held_to && at < self.source.len() {
            self.starts.push(before.len());
        }
    }

    /// Keeps all before `end` in one section, as a list or a table is.
    pub fn hold_section_to(&mut self, end: usize) {
        self.held_to = self.held_to.max(end);
    }

    /// Makes a quotation of the blocks that start within `range`.
    pub fn quote(&mut self, range: Range<usize>) {
        self.end_block();
        self.quoted_to = self.quoted_to.max(range.end);
        self.closers.tie(range);
    }

    pub fn start_block(&mut self, role: Role) {
        self.end_block();
        self.prose.role = role;
    }

    /// Starts a heading whose anchor does not come from its words.
    pub fn start_anchored_heading(&mut self, level: u8) {
        self.start_block(Role::Heading(level));
        self.prose.has_own_anchor = true;
    }

    pub fn end_block(&mut self) {
        let prose = std::mem::take(&mut self.prose);
        self.add_block(prose);
    }

    fn add_block(&mut self, mut prose: Prose) {
        if !prose.is_blank() {
            prose.is_in_block_quote |= prose.extent().start < self.quoted_to;
            self.blocks.push(prose);
        }
    }

    /// The block so far.
    pub fn block(&self) -> &Prose {
        &self.prose
    }

    /// Takes the block so far, as text that has markup of another kind in it. See [`Self::embed`].
    pub fn take_block(&mut self) -> Prose {
        std::mem::take(&mut self.prose)
    }

    /// Adds `sections`, which were read from `outer`'s text.
    pub fn embed(&mut self, outer: &Prose, sections: Vec<Section>) {
        self.end_block();
        if outer.text().is_empty() {
            return;
        }
        let (extent, mut searched_to) = (outer.extent(), outer.extent().start);
        self.closers.tie(extent);
        for Section { start, blocks, comments, fields, .. } in sections {
            let place = |range: Range<usize>| outer.source_range(start + range.start..start + range.end);
            let at = place(0..1).start;
            let line_start = self.source[searched_to..at].rfind('\n').map(|len| searched_to + len + 1);
            self.starts.extend(line_start.filter(|&own| own >= self.held_to));
            searched_to = at;
            self.comments.extend(comments.into_iter().map(|own| Comment { range: place(own.range), ..own }));
            self.fields.extend(fields.into_iter().map(|field| (at, field)));
            blocks.into_iter().for_each(|block| self.add_block(block.through(start, outer)));
        }
    }

    /// Adds the source as it is.
    pub fn verbatim(&mut self, range: Range<usize>) {
        if let Some(text) = self.source.get(range.clone()) {
            self.prose.push_verbatim(text, range.start, self.guard);
        }
    }

    /// Adds running text, in which a line's end and the white space around it are one line break.
    pub fn text(&mut self, range: Range<usize>) {
        let mut at = range.start;
        while at < range.end {
            let rest = &self.source[at..range.end];
            let line = rest.split_once('\n').map_or(rest, |(line, _)| line.trim_ascii_end());
            let is_line_start = self.prose.text().is_empty() || self.prose.text().ends_with('\n');
            let indent = if is_line_start { line.len() - line.trim_ascii_start().len() } else { 0 };
            self.verbatim(at + indent..at + line.len());
            let next = range.end - rest[line.len()..].trim_ascii_start().len();
            if line.len() < rest.len() && !(is_line_start && indent == line.len()) {
                self.replaced(if self.joins_lines { " " } else { "\n" }, at + line.len()..next);
            }
            at = next;
        }
    }

    /// Adds `text`, which is at most one word, in place of whatever stands at `range`.
    pub fn replaced(&mut self, text: &str, range: Range<usize>) {
        self.prose.push_replaced(text, range, self.guard);
    }

    /// Holds the place of code, maths or a URL, so that the sentence carries on around it.
    pub fn opaque(&mut self, range: Range<usize>) {
        self.replaced(OPAQUE, range);
    }

    /// Ends the sentence but not the block, as a forced line break or either end of a footnote does.
    pub fn end_sentence(&mut self, range: Range<usize>) {
        if !self.prose.text().is_empty() {
            self.replaced("\n\n", range);
        }
    }

    /// Adds text under a guard that is at least `guard`.
    pub fn guarded(&mut self, guard: Guard, add: impl FnOnce(&mut Self)) {
        let outer = self.guard;
        self.guard = outer.max(guard);
        add(self);
        self.guard = outer;
    }

    /// The place that the block has reached, for [`Self::link_since`] and [`Self::day_since`].
    pub fn mark(&self) -> Mark {
        Mark { block: self.blocks.len(), offset: self.prose.text().len() }
    }

    /// Makes a link's text of all that has been added to this block since `mark`.
    pub fn link_since(&mut self, mark: Mark) {
        let words = self.words_since(mark);
        self.prose.links.extend(words);
    }

    /// Says which day is meant by all that has been added to this block since `mark`.
    pub fn day_since(&mut self, mark: Mark, day: Date) {
        let words = self.words_since(mark);
        self.prose.stated_days.extend(words.map(|words| (words, day)));
    }

    fn words_since(&self, mark: Mark) -> Option<Range<usize>> {
        let words = mark.offset..self.prose.text().len();
        (mark.block == self.blocks.len() && !words.is_empty()).then_some(words)
    }

    /// `range` is the whole comment, and `text` what it says.
    pub fn comment(&mut self, range: Range<usize>, text: &str) {
        self.comments.push(Comment { range, text: text.to_owned() });
    }

    pub fn field(&mut self, at: usize, field: Field) {
        self.fields.extend((!field.value.is_empty()).then_some((at, field)));
    }

    /// The sections, of which the first starts at 0.
    pub fn finish(mut self) -> Vec<Section> {
        self.end_block();
        let mut sections = self.empty_sections();
        let index = |sections: &[Section], at: usize| sections.partition_point(|own| own.start <= at) - 1;
        for mut block in self.blocks {
            let own = index(&sections, block.extent().start);
            block.count_from(sections[own].start);
            sections[own].blocks.push(block);
        }
        self.comments.sort_by_key(|comment| comment.range.start);
        for Comment { range, text } in self.comments {
            let own = index(&sections, range.start);
            let start = sections[own].start;
            sections[own].comments.push(Comment { range: range.start - start..range.end - start, text });
        }
        for (at, field) in self.fields {
            let own = index(&sections, at);
            sections[own].fields.push(field);
        }
        sections
    }

    fn empty_sections(&mut self) -> Vec<Section> {
        self.starts.push(0);
        self.starts.sort_unstable();
        self.starts.dedup();
        let mut is_tied = self.closers.tied_places();
        let is_inside_a_block = |start: usize| {
            let before = self.blocks.partition_point(|block| block.extent().start < start);
            self.blocks[..before].last().is_some_and(|block| start < block.extent().end)
        };
        let starts = self.starts.iter().copied().filter(|&start| !is_inside_a_block(start));
        starts.map(|start| Section { start, is_tied: is_tied(start), ..Section::default() }).collect()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Mark {
    block: usize,
    offset: usize,
}
