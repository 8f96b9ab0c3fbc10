//! Goes through the source once. A blank line closes every group, so a missing brace costs one paragraph.

use std::ops::Range;
use std::sync::LazyLock;

use regex::Regex;

use super::arguments::{Arguments, name_at};
use super::commands::Command;
use super::letters;
use crate::text::builder::{Builder, Mark};
use crate::text::formats::shared::lines::{Line, Lines};
use crate::text::formats::shared::pattern;
use crate::text::{Field, Guard, Role, Section};

pub fn read(source: &str) -> Vec<Section> {
    let (out, arguments) = (Builder::new(source).joining_lines(), Arguments::of(source));
    let mut reader =
        Reader { source, out, arguments, at: 0, groups: Vec::new(), preamble_end: 0, table: (0, 1) };
    while reader.at < source.len() {
        reader.step();
    }
    reader.out.finish()
}

/// What happens when a group closes.
#[derive(Clone, Copy)]
pub(super) enum Group<'a> {
    Plain,
    /// An unknown macro's argument, which another may follow.
    Argument,
    Block,
    /// An item's label, which closes with a bracket.
    Label,
    Footnote,
    Quote,
    Link(Mark),
    Field(&'a str),
}

pub(super) struct Reader<'a> {
    pub source: &'a str,
    pub out: Builder<'a>,
    pub arguments: Arguments<'a>,
    pub at: usize,
    /// Each open group, with the guard outside it.
    pub groups: Vec<(Group<'a>, Guard)>,
    pub preamble_end: usize,
    /// Where the last table ends, and the row that it has reached.
    pub table: (usize, u32),
}

impl<'a> Reader<'a> {
    fn step(&mut self) {
        let (start, rest) = (self.at, &self.source[self.at..]);
        let len = rest.bytes().position(|byte| b"\\{}]$%&~-`'\n".contains(&byte)).unwrap_or(rest.len());
        let is_read = start >= self.preamble_end || !self.groups.is_empty();
        self.at += len.max(1);
        match rest.as_bytes()[0] {
            b'\\' => self.command(start, is_read),
            b'%' => self.comment(start),
            b'\n' => self.line_end(start, is_read),
            _ if !is_read => {}
            b'{' => self.brace(start),
            b'}' => self.close(start),
            b']' if matches!(self.groups.last(), Some((Group::Label, _))) => self.close(start),
            b'$' => self.maths(start, if rest.starts_with("$$") { "$$" } else { "$" }),
            b'&' => self.start_cell(),
            _ => match letters::ligature(rest) {
                Some((text, len)) => self.stand_in(text, start..start + len),
                None => self.out.text(start..self.at - usize::from(rest[..self.at - start].ends_with('\r'))),
            },
        }
    }

    pub(super) fn stand_in(&mut self, text: &str, range: Range<usize>) {
        self.at = range.end;
        self.out.replaced(text, range);
    }

    pub(super) fn opaque(&mut self, range: Range<usize>) {
        self.at = range.end;
        self.out.opaque(range);
    }

    fn line_end(&mut self, start: usize, is_read: bool) {
        let mut lines = Lines::new(self.source, self.at);
        lines.pass_while(Line::is_blank);
        if lines.at > self.at {
            self.at = lines.at;
            self.end_paragraph();
        } else if is_read {
            self.at = lines.peek().map_or(self.at, |next| next.at);
            self.out.text(start..self.at);
        }
    }

    fn end_paragraph(&mut self) {
        self.groups.clear();
        self.out.guard = Guard::Free;
        self.out.section(self.at);
        if self.is_in_table() {
            self.start_cell();
        }
    }

    /// A comment takes its line's end with it.
    fn comment(&mut self, start: usize) {
        let mut lines = Lines::new(self.source, start);
        let Some(line) = lines.next() else { return };
        self.out.comment(line.range(), line.text.trim_start_matches('%'));
        self.at = lines.peek().filter(|next| !next.is_blank()).map_or(line.end(), |next| next.at);
    }

    fn brace(&mut self, start: usize) {
        // BibTeX's way with an accent, `{\'e}`, is one letter.
        let letter = self.source[self.at..].starts_with('\\').then(|| self.letter_at(self.at)).flatten();
        match letter.filter(|&(_, end)| self.source[end..].starts_with('}')) {
            Some((letter, end)) => self.stand_in(&letter, start..end + 1),
            None => self.groups.push((Group::Plain, self.out.guard)),
        }
    }

    /// Opens the argument that comes next, if there is one.
    pub(super) fn open(&mut self, group: Group<'a>) -> bool {
        let after_options = self.arguments.after_options(&mut self.out.closers, self.at);
        let start = self.arguments.start(&mut self.out.closers, after_options);
        let has_argument = self.source[start..].starts_with('{');
        if has_argument {
            self.at = start + 1;
            self.groups.push((group, self.out.guard));
        }
        has_argument
    }

    fn close(&mut self, at: usize) {
        let (group, guard) = self.groups.pop().unwrap_or((Group::Argument, Guard::Free));
        self.out.guard = guard;
        match group {
            Group::Plain => {}
            Group::Argument if self.source[self.at..].starts_with('{') => {
                self.out.end_sentence(at..self.at);
                self.unknown_arguments();
            }
            Group::Argument => {}
            Group::Block => self.out.end_block(),
            Group::Label => self.out.start_block(Role::ListItem),
            Group::Footnote => self.out.end_sentence(at..self.at),
            Group::Quote => self.out.replaced("”", at..self.at),
            Group::Link(mark) => self.out.link_since(mark),
            Group::Field(key) => {
                // `\thanks` is no part of a title or a date.
                let value = self.out.block().text().split("\n\n").next().unwrap_or("");
                self.out.field(at, Field::new(key, value));
                self.out.end_block();
            }
        }
    }

    pub(super) fn maths(&mut self, start: usize, closer: &str) {
        /// A number or an ordinal that is maths only for its looks: `$1914$`, `$3^{rd}$`, `$^\text{th}$`.
        static NUMBER: LazyLock<Regex> =
            LazyLock::new(|| pattern(r"\A\$([0-9]*)(?:\^(?:\{|\\[a-z]+| )*(st|nd|rd|th)\}*)?\$"));
        let inside = start + closer.len();
        if let Some(number) = NUMBER.captures(&self.source[start..]).filter(|_| closer == "$") {
            let (digits_end, end) = (inside + number[1].len(), start + number[0].len());
            self.out.guarded(Guard::Machine, |out| out.verbatim(inside..digits_end));
            self.out.replaced(number.get(2).map_or("", |suffix| suffix.as_str()), digits_end..end - 1);
            self.at = end;
            return;
        }
        match self.out.closers.in_paragraph(self.source, inside, closer) {
            Some(closer) => self.opaque(start..closer.end),
            None => self.at = inside,
        }
    }

    /// The accented letter or the symbol whose command is at `start`, and its end.
    pub(super) fn letter_at(&self, start: usize) -> Option<(String, usize)> {
        let name = name_at(self.source, start);
        let (end, after) = (start + 1 + name.len(), &self.source[start + 1 + name.len()..]);
        match Command::named(name) {
            Command::Accent(mark) => letters::accented(mark, after).map(|(letter, len)| (letter, end + len)),
            Command::Symbol(text) => {
                // A space only ends the name of a letter, as in `Bj\o rn`.
                let is_letter = text.chars().count() == 1 && text.starts_with(char::is_alphabetic);
                let ending =
                    ["{}", " "].into_iter().find(|&own| after.starts_with(own) && (is_letter || own == "{}"));
                Some((text.to_owned(), end + ending.map_or(0, str::len)))
            }
            _ => None,
        }
    }
}
