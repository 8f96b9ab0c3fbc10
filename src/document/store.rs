//! The text with its tagged blocks, kept up to date through edits.

use std::borrow::Cow;
use std::ops::Range;
use std::sync::Arc;

use ropey::Rope;
use rustc_hash::FxHashMap;

use super::evidence::Evidence;
use super::metadata;
use super::panics::Panics;
use super::tagger::Reading;
use super::{BlockAddress, Kind, PlacedBlock, Section, Span, Tagger};
use crate::language::{self, Lacking, Language};
use crate::text::{self, Field, Format, Prose, Syntax, Transcript};

/// Offsets are in bytes of UTF-8.
#[derive(Debug)]
pub struct Document {
    rope: Rope,
    format: &'static dyn Format,
    /// The language that the caller gave, which outranks all others.
    given: Option<Result<Language, Lacking>>,
    language: Result<Language, Lacking>,
    /// Never empty; the first starts after the byte-order mark.
    sections: Vec<Section>,
    sections_made: u64,
    evidence: Evidence,
}

impl Document {
    pub fn new(text: &str, format: impl Into<&'static dyn Format>, tagger: &mut Tagger) -> Self {
        Self::in_language(text, format, None, tagger)
    }

    pub fn in_language(
        text: &str,
        format: impl Into<&'static dyn Format>,
        given: Option<Result<Language, Lacking>>,
        tagger: &mut Tagger,
    ) -> Self {
        let mut document = Self::untagged(text, format.into(), given);
        let start = document.body_start();
        let parsed = document.parse(&text[start..], start, tagger.panics);
        document.take_sections(parsed, tagger);
        document
    }

    /// A package's text, which is not to be edited.
    pub fn of_transcript(
        Transcript { text, sections }: &Transcript,
        given: Option<Result<Language, Lacking>>,
        tagger: &mut Tagger,
    ) -> Self {
        let mut document = Self::untagged(text, Syntax::Plain.into(), given);
        document.take_sections(sections.clone(), tagger);
        document
    }

    fn untagged(text: &str, format: &'static dyn Format, given: Option<Result<Language, Lacking>>) -> Self {
        Self {
            rope: Rope::from_str(text),
            format,
            given,
            language: Ok(Language::default()),
            sections: Vec::new(),
            sections_made: 0,
            evidence: Evidence::default(),
        }
    }

    pub fn rope(&self) -> &Rope {
        &self.rope
    }

    pub fn format(&self) -> &'static dyn Format {
        self.format
    }

    /// The document's language. One that Dateline lacks has no spans.
    pub fn language(&self) -> Result<Language, &Lacking> {
        self.language.as_ref().copied()
    }

    /// What the document's metadata give for `keys`, in the order of `keys`.
    pub fn fields<'a>(&'a self, keys: &'a [&str]) -> impl Iterator<Item = &'a str> {
        metadata::values(self.sections.iter().map(Section::metadata), keys)
    }

    pub fn text(&self, range: Range<usize>) -> Cow<'_, str> {
        self.rope.byte_slice(range).into()
    }

    /// A byte offset in code points, and as a line and a column that start at 1.
    pub fn locate(&self, offset: usize) -> (usize, usize, usize) {
        let at = self.rope.byte_to_char(offset);
        let line = self.rope.char_to_line(at);
        (at, line + 1, at - self.rope.line_to_char(line) + 1)
    }

    pub fn blocks(&self) -> impl Iterator<Item = PlacedBlock<'_>> {
        self.sections.iter().flat_map(Section::blocks)
    }

    /// The blocks, less a title or a description among the metadata.
    pub fn body(&self) -> impl Iterator<Item = PlacedBlock<'_>> {
        self.blocks().filter(|block| !block.block.prose.role.is_metadata())
    }

    pub fn sections(&self) -> &[Section] {
        &self.sections
    }

    /// The least run of sections that holds `offset` and can be read alone, and all of its source.
    pub fn run_at(&self, offset: usize) -> (&[Section], Range<usize>) {
        let own = self.section_at(offset);
        let tied = self.sections[own + 1..].iter().take_while(|section| section.is_tied).count();
        let run = self.start_of_run(own)..own + 1 + tied;
        let source = self.sections[run.start].start..self.start_of(run.end);
        (&self.sections[run], source)
    }

    fn section_at(&self, offset: usize) -> usize {
        self.sections.partition_point(|section| section.start <= offset).saturating_sub(1)
    }

    fn start_of_run(&self, section: usize) -> usize {
        self.sections[..=section].iter().rposition(|own| !own.is_tied).unwrap_or(0)
    }

    /// Past the last section, the end of the text.
    fn start_of(&self, section: usize) -> usize {
        self.sections.get(section).map_or(self.rope.len_bytes(), |own| own.start)
    }

    pub fn block(&self, address: BlockAddress) -> PlacedBlock<'_> {
        self.sections[self.section_at(address.origin)].block(address.index)
    }

    /// A block's spans with their kinds and confidences, in the light of the whole document.
    pub fn spans<'a>(&'a self, block: PlacedBlock<'a>) -> impl Iterator<Item = (&'a Span, Kind, f32)> {
        self.evidence.judge_all(&block.block.spans)
    }

    /// Each comment's place and text.
    pub fn comments(&self) -> impl Iterator<Item = (Range<usize>, &str)> {
        self.sections.iter().flat_map(|section| {
            let place = |range: &Range<usize>| section.start + range.start..section.start + range.end;
            section.comments.iter().map(move |comment| (place(&comment.range), comment.text.as_str()))
        })
    }

    /// From `offset` to the end of the next paragraph, list or table.
    pub fn next_block(&self, offset: usize) -> Option<Range<usize>> {
        let mut ends = self.sections[self.section_at(offset)..]
            .iter()
            .filter_map(|section| Some(section.start + section.blocks.last()?.prose.extent().end));
        ends.find(|&end| end > offset).map(|end| offset..end)
    }

    /// Where the first prose at or after `offset` stands.
    pub fn next_prose(&self, offset: usize) -> Option<usize> {
        let blocks = self.sections[self.section_at(offset)..].iter().flat_map(Section::all_blocks);
        let mut later =
            blocks.filter(|block| block.source_range(0..block.block.prose.text().len()).end > offset);
        later.find_map(|block| {
            let mut words = block.block.prose.text().match_indices(char::is_alphanumeric);
            words.find_map(|(at, own)| {
                Some(block.source_range(at..at + own.len()).start).filter(|&at| at >= offset)
            })
        })
    }

    /// Replaces `range`, which lies on character boundaries, and says how many blocks it re-tagged.
    pub fn edit(&mut self, range: Range<usize>, text: &str, tagger: &mut Tagger) -> usize {
        let chars = self.rope.byte_to_char(range.start)..self.rope.byte_to_char(range.end);
        self.rope.remove(chars.clone());
        self.rope.insert(chars.start, text);
        let body_start = self.body_start();
        if range.start < body_start || body_start != self.sections[0].start {
            return self.read_again(tagger);
        }
        // A changed first line can join its section to the one before, so start from there.
        let first = self.start_of_run(self.section_at(range.start).saturating_sub(1));
        let untouched = self.sections.partition_point(|section| section.start <= range.end);
        for section in &mut self.sections[untouched..] {
            section.start = section.start + text.len() - range.len();
        }
        let (old, parsed) = self.parse_until_unchanged(first, untouched, tagger.panics);
        if self.choose_language(old.clone(), &parsed, tagger) != self.language {
            return self.read_again(tagger);
        }
        self.replace_sections(old, parsed, tagger)
    }

    fn read_again(&mut self, tagger: &mut Tagger) -> usize {
        let start = self.body_start();
        let parsed = self.parse(&self.text(start..self.rope.len_bytes()), start, tagger.panics);
        self.take_sections(parsed, tagger)
    }

    /// Puts `parsed` in place of all the sections.
    fn take_sections(&mut self, parsed: Vec<text::Section>, tagger: &mut Tagger) -> usize {
        let language = self.choose_language(0..self.sections.len(), &parsed, tagger);
        if language != self.language {
            (self.language, self.evidence) = (language, Evidence::default());
            self.sections.clear();
        }
        self.replace_sections(0..self.sections.len(), parsed, tagger)
    }

    /// The language that the document has once `parsed` stands in place of the `old` sections.
    fn choose_language(
        &self,
        old: Range<usize>,
        parsed: &[text::Section],
        tagger: &Tagger,
    ) -> Result<Language, Lacking> {
        let [before, after] = [&self.sections[..old.start], &self.sections[old.end..]];
        let new = parsed.iter().map(|section| (&section.fields[..], section.blocks.len()));
        let fields =
            before.iter().map(Section::metadata).chain(new).chain(after.iter().map(Section::metadata));
        let stated = |keys| {
            let mut tags = metadata::values(fields.clone(), keys);
            tags.find(|tag| language::is_human_language(tag)).map(Language::from_tag)
        };
        let chosen = self.given.clone().or_else(|| stated(&["lang", "language"]));
        chosen.or(tagger.usual_language().map(Ok)).unwrap_or_else(|| {
            /// A longer text shows its language more surely than a spelling checker's setting does.
            const SHORT_TEXT: usize = 1000;
            let [before, after] = [before, after]
                .map(|kept| kept.iter().flat_map(|section| &section.blocks).map(|block| &block.prose));
            let blocks = before.chain(parsed.iter().flat_map(|section| &section.blocks)).chain(after);
            let checked_in = (self.rope.len_bytes() < SHORT_TEXT).then(|| stated(&[Field::USUAL_LANGUAGE]));
            checked_in.flatten().unwrap_or_else(|| language::detect(blocks.map(Prose::text)))
        })
    }

    /// Parses from section `first` until a section starts where an untouched one did, and neither is tied.
    /// Markup such as an open fence carries on, so the window doubles until that happens.
    fn parse_until_unchanged(
        &self,
        first: usize,
        untouched: usize,
        panics: Panics,
    ) -> (Range<usize>, Vec<text::Section>) {
        let start = self.sections[first].start;
        let mut lookahead = 1;
        loop {
            let window = untouched..self.sections.len().min(untouched + lookahead);
            let mut parsed = self.parse(&self.text(start..self.start_of(window.end)), start, panics);
            for old in window.clone().filter(|&old| !self.sections[old].is_tied) {
                let new = parsed.binary_search_by_key(&self.sections[old].start, |section| section.start);
                if let Some(new) = new.ok().filter(|&new| !parsed[new].is_tied) {
                    parsed.truncate(new);
                    return (first..old, parsed);
                }
            }
            if window.end == self.sections.len() {
                return (first..window.end, parsed);
            }
            lookahead *= 2;
        }
    }

    /// Tags only the blocks whose prose is new.
    fn replace_sections(
        &mut self,
        old: Range<usize>,
        parsed: Vec<text::Section>,
        tagger: &mut Tagger,
    ) -> usize {
        let old_blocks = self.sections[old.clone()].iter().flat_map(|section| &section.blocks);
        let known: FxHashMap<Reading<'_>, &Arc<[Span]>> =
            old_blocks.map(|block| (Reading::of(&block.prose), &block.spans)).collect();
        let mut tagged = 0;
        let mut spans = |prose: &Prose| {
            let reading = Reading::of(prose);
            known.get(&reading).map(|&spans| spans.clone()).unwrap_or_else(|| {
                tagged += 1;
                self.language.as_ref().map_or(Vec::new(), |&own| tagger.tag_or_skip(reading, own)).into()
            })
        };
        let section = |parsed: text::Section| {
            self.sections_made += 1;
            Section::new(parsed, self.sections_made, &mut spans)
        };
        let new: Vec<Section> = parsed.into_iter().map(section).collect();
        let mut change = Evidence::default();
        for (sections, sign) in [(&self.sections[old.clone()], -1), (&new[..], 1)] {
            sections
                .iter()
                .flat_map(|section| &section.blocks)
                .for_each(|block| change.count(&block.spans, sign));
        }
        let touched = self.evidence.absorb(change);
        self.sections.splice(old, new);
        self.sections
            .iter_mut()
            .for_each(|section| section.revision += u64::from(section.name_bits & touched != 0));
        tagged
    }

    fn body_start(&self) -> usize {
        self.rope.chars().next().filter(|&c| c == '\u{feff}').map_or(0, char::len_utf8)
    }

    /// `source` is the text from `start` on.
    fn parse(&self, source: &str, start: usize, panics: Panics) -> Vec<text::Section> {
        let read = |format| text::sections(source, format, start == self.body_start());
        // An edit must never be left half applied, even by a fault in a parser.
        let mut sections = panics.run(|| read(self.format)).unwrap_or_else(|| read(Syntax::Plain.into()));
        sections.iter_mut().for_each(|section| section.start += start);
        sections
    }
}
