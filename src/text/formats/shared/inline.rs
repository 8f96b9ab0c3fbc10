//! Reads the markup within a paragraph by a table of rules, for the formats that have no parser of their own.

use std::ops::Range;

use regex::{Captures, Regex};

use super::lines::Line;
use super::pattern;
use crate::text::builder::Builder;
use crate::text::{Guard, Role};

/// An opener whose closer is further off than this is text. That keeps a paragraph of openers linear.
const LONGEST_MARKUP: usize = 3000;
const DEEPEST: usize = 6;

/// What a rule makes of its match. The words to read, if any, are its first group that took part.
#[derive(Clone, Copy)]
pub enum Reading {
    /// Words with more markup in them.
    Words,
    /// Words as they are.
    Literal,
    /// A link's text, or a placeholder if it has none.
    Link,
    /// Words that also name what they refer to, so that they cannot be changed.
    Label,
    /// A footnote.
    Aside,
    Opaque,
    Nothing,
    As(&'static str),
    /// The function is given where the match starts.
    With(fn(&mut Builder<'_>, usize, &Captures<'_>)),
}

pub struct Rule {
    openers: Vec<&'static str>,
    regex: Regex,
    is_whole_word: bool,
    reading: Reading,
}

impl Rule {
    /// Markup that starts with one of `openers`, which are set apart by spaces, and that may stand within a word.
    pub fn new(openers: &'static str, markup: &str, reading: Reading) -> Self {
        let regex = pattern(&format!(r"(?s)\A(?:{markup})"));
        Self { openers: openers.split(' ').collect(), regex, is_whole_word: false, reading }
    }

    /// Markup with no letter or digit next to it.
    pub fn word(openers: &'static str, markup: &str, reading: Reading) -> Self {
        let markup = format!(r"(?:{markup})(?<after>[\s\p{{P}}\p{{S}}\p{{Cf}}]|\z)");
        Self { is_whole_word: true, ..Self::new(openers, &markup, reading) }
    }

    /// Words between two of `marker`, as in `*bold*`.
    pub fn between(marker: &'static str, reading: Reading) -> Self {
        Self::word(marker, &format!(r"{0}(\S|\S.*?\S){0}", regex::escape(marker)), reading)
    }
}

/// Gathers lines into a block, and reads its markup once the block has ended.
pub struct Paragraphs<'a> {
    pub out: Builder<'a>,
    rules: &'static [Rule],
    pending: Option<Range<usize>>,
}

impl<'a> Paragraphs<'a> {
    pub fn new(out: Builder<'a>, rules: &'static [Rule]) -> Self {
        Self { out, rules, pending: None }
    }

    /// The source of the block that more lines may still join.
    pub fn pending(&self) -> Option<Range<usize>> {
        self.pending.clone()
    }

    pub fn start(&mut self, role: Role, range: Range<usize>) {
        self.end();
        self.out.start_block(role);
        self.pending = Some(range);
    }

    /// Adds to the open block, or else starts one in `role`.
    pub fn add(&mut self, role: Role, range: Range<usize>) {
        match &mut self.pending {
            Some(pending) => pending.end = range.end,
            None => self.start(role, range),
        }
    }

    /// A whole block.
    pub fn block(&mut self, role: Role, range: Range<usize>, guard: Guard) {
        self.start(role, range);
        self.end_guarded(guard);
    }

    /// A row's cells, which lie between bars.
    pub fn row(&mut self, line: Line<'_>, row: u32, guard: Guard) {
        let mut at = line.at;
        for cell in line.text.split('|') {
            self.block(Role::Cell { row }, at..at + cell.trim_ascii_end().len(), guard);
            at += cell.len() + 1;
        }
    }

    pub fn end(&mut self) {
        self.end_guarded(Guard::Free);
    }

    pub fn end_guarded(&mut self, guard: Guard) {
        if let Some(range) = self.pending.take() {
            self.out.guarded(guard, |out| read(out, self.rules, range));
            self.out.end_block();
        }
    }

    pub fn section(&mut self, at: usize) {
        self.end();
        self.out.section(at);
    }
}

/// Adds the words of `range` to the open block.
pub fn read(out: &mut Builder<'_>, rules: &[Rule], range: Range<usize>) {
    read_nested(out, rules, range, 0);
}

fn read_nested(out: &mut Builder<'_>, rules: &[Rule], range: Range<usize>, depth: usize) {
    let source = out.source;
    let (mut read_to, mut follows_word) = (range.start, false);
    for (at, c) in source[range.clone()].char_indices().map(|(at, c)| (range.start + at, c)) {
        let is_in_word = std::mem::replace(&mut follows_word, c.is_alphanumeric());
        if at < read_to || !c.is_ascii_graphic() || depth == DEEPEST {
            continue;
        }
        let rest = &source[at..source.floor_char_boundary(range.end.min(at + LONGEST_MARKUP))];
        let opens = |opener: &&str| opener.as_bytes()[0] == c as u8 && rest.starts_with(opener);
        let mut possible = rules.iter().filter(|rule| !(rule.is_whole_word && is_in_word));
        let found = possible.find_map(|rule| {
            rule.openers.iter().any(opens).then(|| Some((rule, rule.regex.captures(rest)?)))?
        });
        if let Some((rule, captures)) = found {
            out.text(read_to..at);
            read_to = apply(out, rules, rule.reading, at, &captures, depth);
        }
    }
    out.text(read_to..range.end);
}

/// Adds a match that starts at `at`, and gives its end.
fn apply(
    out: &mut Builder<'_>,
    rules: &[Rule],
    reading: Reading,
    at: usize,
    captures: &Captures<'_>,
    depth: usize,
) -> usize {
    let end = at + captures.name("after").map_or(captures.get_match().end(), |after| after.start());
    let groups = captures.iter().skip(1).flatten().map(|group| at + group.start()..at + group.end());
    let words = groups.into_iter().find(|words| !words.is_empty() && words.start < end);
    let nested = |out: &mut Builder<'_>, words: Range<usize>| read_nested(out, rules, words, depth + 1);
    match (reading, words) {
        (Reading::With(add), _) => add(out, at, captures),
        (Reading::As(text), _) => out.replaced(text, at..end),
        (Reading::Opaque, _) | (Reading::Link, None) => out.opaque(at..end),
        (Reading::Nothing, _) | (_, None) => {}
        (Reading::Words, Some(words)) => nested(out, words),
        (Reading::Literal, Some(words)) => out.text(words),
        (Reading::Label, Some(words)) => out.guarded(Guard::Machine, |out| out.text(words)),
        (Reading::Link, Some(words)) => {
            let mark = out.mark();
            nested(out, words);
            out.link_since(mark);
        }
        (Reading::Aside, Some(words)) => {
            out.end_sentence(at..words.start);
            nested(out, words.clone());
            out.end_sentence(words.end..end);
        }
    }
    end
}
