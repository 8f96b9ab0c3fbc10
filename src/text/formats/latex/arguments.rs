//! Finds where a command's name and its arguments end.

use std::ops::Range;

use rustc_hash::FxHashMap;

use crate::text::closers::Closers;

/// The name of the command whose backslash is at `at`.
pub fn name_at(source: &str, at: usize) -> &str {
    let rest = &source[at + 1..];
    let letters = rest.bytes().take_while(u8::is_ascii_alphabetic).count();
    &rest[..if letters > 0 { letters } else { rest.ceil_char_boundary(1) }]
}

pub struct Arguments<'a> {
    source: &'a str,
    /// For each opening brace that is closed, the place after its closer.
    group_ends: FxHashMap<usize, usize>,
}

impl<'a> Arguments<'a> {
    pub fn of(source: &'a str) -> Self {
        let (bytes, mut open, mut group_ends) = (source.as_bytes(), Vec::new(), FxHashMap::default());
        let mut at = 0;
        while let Some(&byte) = bytes.get(at) {
            match byte {
                b'\\' => at += 1,
                b'{' => open.push(at),
                b'}' => group_ends.extend(open.pop().map(|start| (start, at + 1))),
                b'%' if !is_escape_in_a_url(bytes, at) => {
                    at += source[at..].find('\n').unwrap_or(source.len())
                }
                _ => {}
            }
            at += 1;
        }
        Self { source, group_ends }
    }

    /// What is between the braces that open at `at`, if they close within the paragraph.
    pub fn inside(&self, closers: &mut Closers, at: usize) -> Option<Range<usize>> {
        let end = *self.group_ends.get(&at)?;
        (end <= closers.paragraph_end(self.source, at)).then_some(at + 1..end - 1)
    }

    /// The place after a star and any options in brackets.
    pub fn after_options(&self, closers: &mut Closers, mut at: usize) -> usize {
        at += usize::from(self.source[at..].starts_with('*'));
        while self.source[at..].starts_with('[')
            && let Some(closer) = closers.in_paragraph(self.source, at, "]")
        {
            at = closer.end;
        }
        at
    }

    /// The place after `count` arguments, and the options among them.
    pub fn after(&self, closers: &mut Closers, mut at: usize, count: usize) -> usize {
        for _ in 0..count {
            at = self.after_options(closers, at);
            at = self.after_one(closers, at, false);
        }
        at
    }

    /// The same, where an argument may hold blank lines.
    pub fn after_long(&self, closers: &mut Closers, mut at: usize, count: usize) -> usize {
        for _ in 0..count {
            at = self.after_options(closers, at);
            at = self.after_one(closers, at, true);
        }
        at
    }

    /// Where the next argument would start: TeX passes over white space, but not over a blank line.
    pub fn start(&self, closers: &mut Closers, at: usize) -> usize {
        let end = closers.paragraph_end(self.source, at);
        end - self.source[at..end].trim_ascii_start().len()
    }

    fn after_one(&self, closers: &mut Closers, at: usize, is_long: bool) -> usize {
        let start = self.start(closers, at);
        match self.source.as_bytes()[start..] {
            [b'\\', next, ..] if next.is_ascii_alphabetic() => start + 1 + name_at(self.source, start).len(),
            [b'{', ..] if is_long => {
                let end = self.group_ends.get(&start).copied();
                closers.tie(start..end.unwrap_or(usize::MAX));
                end.unwrap_or_else(|| closers.paragraph_end(self.source, start))
            }
            // An argument that is half typed ends with its word.
            [b'{', ..] => self.inside(closers, start).map_or_else(
                || {
                    self.source[start..]
                        .find(char::is_whitespace)
                        .map_or(self.source.len(), |len| start + len)
                },
                |inside| inside.end + 1,
            ),
            _ => at,
        }
    }
}

/// In `\url{a%20b}`, the sign starts no comment.
fn is_escape_in_a_url(bytes: &[u8], at: usize) -> bool {
    bytes[..at].last().is_some_and(u8::is_ascii_alphanumeric)
        && bytes.get(at + 1..at + 3).is_some_and(|digits| digits.iter().all(u8::is_ascii_hexdigit))
}
