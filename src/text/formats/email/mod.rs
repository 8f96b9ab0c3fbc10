//! An e-mail message: its main headers, and its text in whichever parts and encodings.

mod decoding;
#[cfg(test)]
mod tests;

use std::ops::Range;
use std::sync::LazyLock;

use mail_parser::{Encoding, Message, MessageParser, MessagePart, MimeHeaders};
use regex::Regex;

use super::html::Html;
use super::plain::Plain;
use super::shared::lines::Lines;
use super::shared::pattern;
use crate::text::builder::Builder;
use crate::text::format::{Names, sections};
use crate::text::{Field, Format, Guard, Purpose, Role, Section};

#[derive(Debug)]
pub struct Email;

impl Format for Email {
    fn names(&self) -> Names {
        Names { flag: "email", extensions: &["eml"], language_ids: &["mail", "email", "eml"] }
    }

    fn read(&self, source: &str, _: bool) -> Vec<Section> {
        let mut out = Builder::new(source);
        // The headers say how all the rest is encoded.
        out.closers.tie(0..usize::MAX);
        // A saved message is a record of what was sent.
        out.guard = Guard::MayBeData;
        match has_headers(source).then(|| MessageParser::default().parse(source)).flatten() {
            Some(message) => {
                headers(&mut out, &message);
                parts(&mut out, &message);
            }
            None => {
                out.verbatim(0..source.len());
                text(&mut out);
            }
        }
        out.finish()
    }

    fn purpose(&self) -> Purpose {
        Purpose::Message
    }
}

/// A mail program may hand an editor the body alone.
fn has_headers(source: &str) -> bool {
    static KNOWN: LazyLock<Regex> =
        LazyLock::new(|| pattern(r"(?i)\A(?:from|to|subject|date|content-type|mime-version):"));
    let mut head = Lines::new(source, 0).take_while(|line| !line.is_blank());
    head.next().is_some_and(|first| {
        (first.text.contains(':') && head.any(|line| KNOWN.is_match(line.text))) || KNOWN.is_match(first.text)
    })
}

/// The parser's offsets count bytes.
fn place(source: &str, start: u32, end: u32) -> Range<usize> {
    let start = source.floor_char_boundary(start as usize);
    start..source.floor_char_boundary(end as usize).max(start)
}

fn headers(out: &mut Builder<'_>, message: &Message<'_>) {
    for header in message.headers() {
        let (key, value) =
            (header.name().to_ascii_lowercase(), place(out.source, header.offset_start, header.offset_end));
        let (key, role) = match key.as_str() {
            "subject" => ("title", Role::Field),
            "date" => ("date", Role::DateField),
            "from" | "to" | "cc" => ("", Role::Field),
            "content-language" => {
                out.field(value.start, Field::new("lang", &out.source[value]));
                continue;
            }
            _ => continue,
        };
        out.start_block(role);
        out.guarded(Guard::WordsOnly, |out| decoding::add_header(out, value.clone()));
        if !key.is_empty() {
            let day = header
                .value()
                .as_datetime()
                .map(|own| format!("{:04}-{:02}-{:02}", own.year, own.month, own.day));
            out.field(value.start, Field::new(key, day.as_deref().unwrap_or(out.block().text())));
        }
        out.end_block();
    }
}

/// Where a message has both, the plain text is read and the HTML is not.
fn parts(out: &mut Builder<'_>, message: &Message<'_>) {
    let mut parts: Vec<&MessagePart<'_>> = message.text_bodies().filter(|part| part.is_text()).collect();
    parts.sort_by_key(|part| part.offset_body);
    let mut read_to = place(out.source, 0, message.headers().last().map_or(0, |last| last.offset_end)).end;
    for part in parts {
        let body = place(out.source, part.offset_body, part.offset_end);
        if body.start < std::mem::replace(&mut read_to, body.end) {
            continue;
        }
        let charset = part.content_type().and_then(|own| own.attribute("charset")).unwrap_or("");
        match part.encoding {
            Encoding::QuotedPrintable => decoding::add_quoted_printable(out, body, charset),
            Encoding::Base64 => decoding::add_base64(out, body, charset),
            Encoding::None => out.verbatim(body),
        }
        if part.is_text_html() {
            let html = out.take_block();
            out.embed(&html, sections(html.text(), &Html, false));
        } else {
            text(out);
        }
    }
}

/// Reads the open block as a message's plain text.
fn text(out: &mut Builder<'_>) {
    let body = out.take_block();
    let mut quoted = Builder::new(body.text());
    let mut is_forwarded = false;
    // A reply that follows its quotation with no blank line between must not share a block with it.
    let lines: Vec<_> = Lines::new(body.text(), 0).collect();
    for run in
        lines.chunk_by(|a, b| a.text.starts_with('>') == b.text.starts_with('>') && !starts_original(b.text))
    {
        let range = run[0].start..run[run.len() - 1].next;
        is_forwarded |= starts_original(run[0].text);
        if is_forwarded || run[0].text.starts_with('>') {
            quoted.quote(range.clone());
        }
        quoted.verbatim(range);
        let own = quoted.take_block();
        quoted.embed(&own, sections(own.text(), &Plain::Text, false));
    }
    out.embed(&body, quoted.finish());
}

/// The line above a message that is quoted whole, without markers: `-----Original Message-----`.
fn starts_original(line: &str) -> bool {
    let words = line.trim_matches(['-', ' ']).to_lowercase();
    line.starts_with("---") && ["message", "mensaje", "messaggio"].iter().any(|word| words.contains(word))
}
