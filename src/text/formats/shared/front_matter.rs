//! The YAML, TOML or JSON header of a file.

use std::ops::Range;

use super::json::{self, Item};
use super::lines::{Line, Lines};
use super::metadata::{add_field, role_of};
use crate::text::Guard;
use crate::text::builder::Builder;

/// A header must close within this many bytes, so that an edit need look no further.
const LIMIT: usize = 64 * 1024;

/// Reads the YAML or TOML header, if the source has one, and gives the start of the body.
pub fn read(out: &mut Builder<'_>, is_top: bool) -> usize {
    let Some(header) = is_top.then(|| Header::of(out)).flatten() else { return 0 };
    for (key, value) in header.fields {
        add_field(out, key, value.start, |out| out.guarded(Guard::WordsOnly, |out| add_scalar(out, value)));
    }
    out.section(header.len);
    header.len
}

/// The same, where Hugo's header in braces may stand too.
pub fn read_with_json(out: &mut Builder<'_>, is_top: bool) -> usize {
    let head = head_of(out.source);
    if !is_top || !head.starts_with('{') || head.starts_with("{{") || head.starts_with("{%") {
        return read(out, is_top);
    }
    let mut values = serde_json::Deserializer::from_str(head).into_iter::<serde::de::IgnoredAny>();
    let is_json = matches!(values.next(), Some(Ok(_)));
    let (len, mut lines) = (values.byte_offset(), Lines::new(out.source, values.byte_offset()));
    if !is_json || lines.next().is_some_and(|rest| !rest.is_blank()) {
        out.closers.tie(0..LIMIT + 1);
        return 0;
    }
    for item in json::items(&head[..len]) {
        if let Item::Value { key, depth: 1, string } = item {
            add_field(out, key, string.start, |out| {
                out.guarded(Guard::WordsOnly, |out| json::add_string(out, string))
            });
        }
    }
    out.section(lines.at);
    lines.at
}

fn head_of(source: &str) -> &str {
    &source[..source.floor_char_boundary(LIMIT)]
}

struct Header<'a> {
    /// Up to and including the closing line.
    len: usize,
    /// Those nested under another key or in a table are left out.
    fields: Vec<(&'a str, Range<usize>)>,
}

impl<'a> Header<'a> {
    fn of(out: &mut Builder<'a>) -> Option<Self> {
        let mut lines = Lines::new(head_of(out.source), 0);
        let (closers, separator) = match lines.next().filter(|line| line.indent() == 0)?.text {
            "---" => (["---", "..."], ':'),
            "+++" => (["+++", "+++"], '='),
            _ => return None,
        };
        let is_closer = |line: Line<'_>| line.indent() == 0 && closers.contains(&line.text);
        let mut inside = Vec::new();
        while let Some(line) = lines.next_if(|line| !is_closer(line)) {
            inside.extend(
                Some(line)
                    .filter(|own| !own.is_blank())
                    .filter(|own| own.indent() > 0 || !own.text.starts_with('#')),
            );
            if inside.first().is_some_and(|first| !first.text.contains([separator, '['])) {
                out.closers.tie(0..line.next);
                return None;
            }
        }
        let closer = lines.next();
        out.closers.tie(0..closer.map_or(LIMIT + 1, |closer| closer.next));
        let header = Self { len: closer?.next, fields: fields_in(&inside, separator) };
        (!inside.is_empty() && (separator == '=' || header.is_yaml(out.source, &inside))).then_some(header)
    }

    /// Prose between two horizontal rules may have a colon in it too: "Note: we meet on Monday."
    fn is_yaml(&self, source: &str, lines: &[Line<'_>]) -> bool {
        let is_a_programs = |key: &str| {
            (key.starts_with(|c: char| c.is_lowercase() || c == '_')
                && !key.contains(' ')
                && !key.starts_with("http"))
                || role_of(key).is_some_and(|_| !key.contains(' '))
        };
        let is_sentence =
            |value: &str| value.ends_with(['.', '!', '?']) && value.split_whitespace().count() > 3;
        let is_in_order =
            |line: &Line<'_>| line.indent() > 0 || line.text.contains(':') || line.text.starts_with('-');
        self.fields.iter().any(|(key, _)| is_a_programs(key))
            || (!self.fields.is_empty()
                && lines.iter().all(is_in_order)
                && !self.fields.iter().any(|(key, value)| {
                    key.contains(['*', '['])
                        || key.split(' ').count() > 3
                        || is_sentence(&source[value.clone()])
                }))
    }
}

/// Each key with its value, which runs on through the indented lines below it.
fn fields_in<'a>(lines: &[Line<'a>], separator: char) -> Vec<(&'a str, Range<usize>)> {
    let mut fields: Vec<(&str, Range<usize>)> = Vec::new();
    for line in lines.iter().take_while(|line| separator == ':' || !line.text.starts_with('[')) {
        let is_nested = separator == ':' && (line.indent() > 0 || line.text.starts_with('-'));
        match (line.text.split_once(separator).filter(|_| !is_nested), fields.last_mut()) {
            (Some((key, _)), _) => fields.push((key.trim(), line.after(key.len() + 1).range())),
            (None, Some((_, value))) if line.indent() > 0 || separator == '=' => value.end = line.end(),
            (None, _) => {}
        }
    }
    fields
}

/// Adds the text of a value, unless it is a list or a table.
fn add_scalar(out: &mut Builder<'_>, value: Range<usize>) {
    let text = out.source[value.clone()].trim_ascii_start();
    let start = value.end - text.len();
    let first_line = text.lines().next().unwrap_or("");
    let is_nested = start > value.start
        && (first_line.contains(": ") || first_line.ends_with(':') || text.starts_with("- "));
    if let Some(quote) = ["\"\"\"", "'''", "\"", "'"].into_iter().find(|quote| text.starts_with(quote)) {
        add_quoted(out, start + quote.len()..value.end, quote);
    } else if text.starts_with(['>', '|']) {
        out.text(start + first_line.len()..value.end);
    } else if !is_nested && !text.starts_with(['[', '{', '#']) {
        out.text(start..start + text.find(" #").unwrap_or(text.len()));
    }
}

fn add_quoted(out: &mut Builder<'_>, Range { start: mut at, end }: Range<usize>, quote: &str) {
    let escape = if quote.starts_with('"') { "\\" } else { "''" };
    while let Some(len) = out.source[at..end].find(['\\', '"', '\'']) {
        out.text(at..at + len);
        at += len;
        let rest = &out.source[at..end];
        let (text, len) = match rest.as_bytes() {
            [_, b'n' | b't', ..] if rest.starts_with(escape) => (" ", 2),
            [_, b'"' | b'\\' | b'\'', ..] if rest.starts_with(escape) && !rest.starts_with("'''") => {
                (&rest[1..2], 2)
            }
            _ if rest.starts_with(quote) => return,
            _ => (&rest[..1], 1),
        };
        out.replaced(text, at..at + len);
        at += len;
    }
    out.text(at..end);
}

#[cfg(test)]
mod tests {
    use crate::text::formats::Markdown;
    use crate::text::formats::fixture::Fixture;

    const MARKDOWN: Fixture = Fixture(&Markdown::Common);

    #[test]
    fn reads_yaml_toml_and_json() {
        for header in [
            "---\ndate: '2026-03-11' # due\nlang: en\n---\n",
            "+++\ndate = 2026-03-11\nlang = \"en\"\n+++\n",
            "{\n  \"date\": \"2026-03-11\",\n  \"lang\": \"en\"\n}\n",
        ] {
            MARKDOWN.has_fields(header, &["date=2026-03-11", "lang=en"]);
            MARKDOWN.reads(&format!("{header}Body"), &["date: 2026-03-11", "Body"]);
        }
    }

    #[test]
    fn nested_keys_are_about_something_else() {
        for header in [
            "---\nPub_Date: 2026\nsource:\n  pubdate: 1999\n---\n",
            "+++\npub-date = 2026\n[source]\npubdate = 1999\n+++\n",
            "{ \"pubDate\": \"2026\", \"source\": { \"pubdate\": \"1999\" } }\n",
        ] {
            MARKDOWN.has_fields(header, &["pubdate=2026"]);
        }
    }

    #[test]
    fn titles_and_descriptions_are_prose_however_they_are_quoted() {
        MARKDOWN.reads(
            "---\ntitle: 'Ada''s day'\nlayout: May\nsummary: \"A \\\"fair\\\"\"\ndescription: >-\n  One\n  two\n---",
            &["field: Ada's day", "field: A \"fair\"", "field: One two"],
        );
    }

    #[test]
    fn rules_and_unclosed_headers_are_text() {
        MARKDOWN.reads("---\nOnce upon a time\n\n---\n", &["Once upon a time"]);
        MARKDOWN.reads("---\ndate: 2026-03-11\n", &["date: 2026-03-11"]);
        MARKDOWN.has_fields("---\ndate: 2026-03-11\n", &[]);
        MARKDOWN.reads("---\n\nNote: we meet on Monday.\n\n---\nMore", &["Note: we meet on Monday.", "More"]);
        MARKDOWN.reads("---\n# Act\n\nAda: Hello\n\nShe left\n\n---", &["# Act", "Ada: Hello", "She left"]);
    }
}
