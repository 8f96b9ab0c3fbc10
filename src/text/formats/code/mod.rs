//! The comments and docstrings of source code. Telling them from strings needs no grammar.

mod languages;
#[cfg(test)]
mod tests;

use std::ops::Range;

pub use languages::LANGUAGES;
use languages::{Code, Pair};

use super::plain::Plain;
use super::shared::lines::{Line, Lines};
use crate::text::builder::Builder;
use crate::text::format::Names;
use crate::text::{Format, Guard, Purpose, Section};

impl Format for Code {
    fn names(&self) -> Names {
        self.names
    }

    fn read(&self, source: &str, _: bool) -> Vec<Section> {
        let mut reader = Reader { code: self, source, out: Builder::new(source), at: 0, paragraph_start: 0 };
        // A comment may be code that is set aside, or a tool's instruction.
        reader.out.guard = Guard::MayBeData;
        while reader.at < source.len() {
            reader.step();
        }
        reader.out.finish()
    }

    fn purpose(&self) -> Purpose {
        Purpose::SourceCode
    }
}

struct Reader<'a> {
    code: &'a Code,
    source: &'a str,
    out: Builder<'a>,
    at: usize,
    paragraph_start: usize,
}

impl<'a> Reader<'a> {
    fn step(&mut self) {
        let (start, rest) = (self.at, &self.source[self.at..]);
        let opened = |pairs: &[Pair]| pairs.iter().copied().find(|(opener, _)| rest.starts_with(opener));
        self.at += rest.ceil_char_boundary(1);
        if let Some((opener, closer)) = opened(self.code.block_comments) {
            let inside = self.pass_long(start + opener.len(), closer, false);
            self.add_lines(inside, "*!");
        } else if let Some(marker) = self.line_comment_at(start) {
            self.line_comments(start, marker);
        } else if let Some((opener, closer)) = opened(self.code.long_strings) {
            let inside = self.pass_long(start + opener.len(), closer, !opener.contains(['r', 'R', '[']));
            if self.code.has_docstrings && self.starts_statement(start) {
                self.add_lines(inside, "");
            }
        } else if rest.starts_with(['"', '\'']) {
            self.pass_short_string(start);
        } else if rest.starts_with('\\') && !rest[1..].starts_with(['\n', '\r']) {
            self.at = self.source.ceil_char_boundary(start + 2);
        } else if rest.starts_with('\n') && Lines::new(self.source, self.at).next_if(Line::is_blank).is_some()
        {
            let mut lines = Lines::new(self.source, self.at);
            lines.pass_while(Line::is_blank);
            (self.at, self.paragraph_start) = (lines.at, lines.at);
            self.out.section(self.at);
        }
    }

    fn line_comment_at(&self, at: usize) -> Option<&'static str> {
        let marker =
            self.code.line_comments.iter().copied().find(|marker| self.source[at..].starts_with(marker))?;
        // In a shell, `$#` and `${#a}` start no comment.
        let is_in_word = self.source[..at].ends_with(|c: char| c.is_alphanumeric() || c == '$' || c == '{');
        (marker != "#" || !is_in_word).then_some(marker)
    }

    /// Comments on lines that follow one another are one text.
    fn line_comments(&mut self, start: usize, marker: &str) {
        let mut lines = Lines::new(self.source, start);
        let is_alone = self.source[self.paragraph_start..start]
            .trim_end_matches([' ', '\t'])
            .bytes()
            .last()
            .is_none_or(|byte| byte == b'\n');
        let opens_block =
            |line: Line<'_>| self.code.block_comments.iter().any(|(opener, _)| line.text.starts_with(opener));
        let first_end = lines.next().map_or(self.at, Line::end);
        self.at = lines
            .pass_while(|line| is_alone && line.text.starts_with(marker) && !opens_block(line))
            .unwrap_or(first_end);
        if !self.source[start..].starts_with("#!") {
            self.add_lines(start..self.at, &format!("{marker}!'"));
        }
    }

    /// Goes past the closer, and gives what is before it. With no closer, that ends with the paragraph.
    fn pass_long(&mut self, inside: usize, closer: &str, has_escapes: bool) -> Range<usize> {
        let mut from = inside;
        while let Some(found) = self.out.closers.find(self.source, from, closer) {
            let backslashes =
                self.source[inside..found.start].bytes().rev().take_while(|&byte| byte == b'\\').count();
            if !has_escapes || backslashes % 2 == 0 {
                self.at = found.end;
                return inside..found.start;
            }
            from = found.start + 1;
        }
        self.at = self.out.closers.paragraph_end(self.source, inside);
        inside..self.at
    }

    /// A quote that does not close on its line opens nothing.
    fn pass_short_string(&mut self, start: usize) {
        const LONGEST: usize = 2000;
        let bytes = &self.source.as_bytes()[start..];
        let is_character = bytes[0] == b'\'' && self.code.has_lone_quotes;
        let longest = if !is_character {
            LONGEST
        } else if bytes.get(1) == Some(&b'\\') {
            12
        } else {
            self.source.ceil_char_boundary(start + 2) - start
        };
        let mut len = 1;
        while len <= longest && bytes.get(len).is_some_and(|&byte| byte != b'\n') {
            if bytes[len] == bytes[0] {
                self.at = start + len + 1;
                return;
            }
            len += if bytes[len] == b'\\' && bytes.get(len + 1) != Some(&b'\n') { 2 } else { 1 };
        }
    }

    fn starts_statement(&self, at: usize) -> bool {
        let before =
            self.source[self.paragraph_start..at].trim_end_matches(['r', 'u']).trim_end_matches([' ', '\t']);
        (before.is_empty() || before.ends_with('\n'))
            && !before.trim_ascii_end().ends_with(['(', '[', '{', ',', '=', '\\'])
    }

    /// Reads the lines of `range` as plain text, less the `decoration` that each starts with.
    fn add_lines(&mut self, range: Range<usize>, decoration: &str) {
        let mut is_in_example = false;
        for line in Lines::new(&self.source[..range.end], range.start) {
            let words =
                line.after(line.text.len() - line.text.trim_start_matches(|c| decoration.contains(c)).len());
            is_in_example = !words.is_blank() && (is_in_example || words.text.starts_with(">>>"));
            if words.text.starts_with("dateline-") {
                self.out.comment(line.range(), words.text);
            }
            if is_in_example || words.text.starts_with("dateline-") || is_code(words.text) {
                self.out.replaced("\n", line.at..line.next);
            } else {
                self.out.verbatim(words.at..line.next);
            }
        }
        let text = self.out.take_block();
        self.out.embed(&text, Plain::Text.read(text.text(), false));
    }
}

fn is_code(line: &str) -> bool {
    line.ends_with(['{', '}'])
        || line.ends_with(");")
        || line.split(' ').take(4).any(|word| matches!(word, "=" | ":="))
}
