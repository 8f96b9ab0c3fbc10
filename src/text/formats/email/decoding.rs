//! Undoes a message's encodings a character at a time, so that each keeps its place in the source.

use std::ops::Range;
use std::sync::LazyLock;

use base64::Engine;
use base64::engine::general_purpose::STANDARD_NO_PAD_INDIFFERENT;
use encoding_rs::{Decoder, Encoding, UTF_8};
use regex::Regex;

use crate::text::Guard;
use crate::text::builder::Builder;
use crate::text::formats::shared::pattern;

/// Makes characters of bytes, each of which has a place in the source.
struct Characters {
    decoder: Decoder,
    /// Where the character that is not yet whole started.
    start: Option<usize>,
}

impl Characters {
    fn new(charset: &str) -> Self {
        let encoding = Encoding::for_label(charset.as_bytes()).unwrap_or(UTF_8);
        Self { decoder: encoding.new_decoder_without_bom_handling(), start: None }
    }

    fn add(&mut self, out: &mut Builder<'_>, byte: u8, place: Range<usize>) {
        let (mut text, start) = (String::with_capacity(16), *self.start.get_or_insert(place.start));
        let _ = self.decoder.decode_to_string(&[byte], &mut text, false);
        // Any before the last stand for bytes that were no character.
        if let Some(last) = text.chars().next_back() {
            out.replaced(&last.to_string(), start..place.end);
            self.start = None;
        }
    }
}

pub fn add_quoted_printable(out: &mut Builder<'_>, range: Range<usize>, charset: &str) {
    static ESCAPE: LazyLock<Regex> = LazyLock::new(|| pattern(r"=(?:[[:xdigit:]]{2}|[ \t]*\r?\n)"));
    add_escaped(out, range, charset, &ESCAPE);
}

fn add_escaped(out: &mut Builder<'_>, range: Range<usize>, charset: &str, escapes: &Regex) {
    let (mut characters, mut read_to) = (Characters::new(charset), range.start);
    out.guarded(Guard::AsciiOnly, |out| {
        for escape in escapes.find_iter(&out.source[range.clone()]) {
            let place = range.start + escape.start()..range.start + escape.end();
            if read_to < place.start {
                out.verbatim(read_to..place.start);
                characters.start = None;
            }
            read_to = place.end;
            let byte = if escape.as_str() == "_" {
                Some(b' ')
            } else {
                u8::from_str_radix(&escape.as_str()[1..], 16).ok()
            };
            byte.into_iter().for_each(|byte| characters.add(out, byte, place.clone()));
        }
        out.verbatim(read_to..range.end);
    });
}

/// Each byte takes the place of one of the four letters that hold it.
pub fn add_base64(out: &mut Builder<'_>, range: Range<usize>, charset: &str) {
    let (bytes, mut characters) = (out.source.as_bytes(), Characters::new(charset));
    let places: Vec<usize> =
        range.filter(|&at| bytes[at].is_ascii_alphanumeric() || matches!(bytes[at], b'+' | b'/')).collect();
    out.guarded(Guard::ReadOnly, |out| {
        for group in places.chunks(4) {
            let letters: Vec<u8> = group.iter().map(|&at| bytes[at]).collect();
            let decoded = STANDARD_NO_PAD_INDIFFERENT.decode(letters).unwrap_or_default();
            decoded.into_iter().zip(group).for_each(|(byte, &at)| characters.add(out, byte, at..at + 1));
        }
    });
}

/// Adds a header's value, which may have encoded words in it: `=?utf-8?Q?Ren=C3=A9?=`.
pub fn add_header(out: &mut Builder<'_>, range: Range<usize>) {
    static WORD: LazyLock<Regex> = LazyLock::new(|| pattern(r"=\?([\w-]+)[^?\s]*\?([BbQq])\?([^?\s]*)\?="));
    static ESCAPE: LazyLock<Regex> = LazyLock::new(|| pattern("=[[:xdigit:]]{2}|_"));
    let (source, mut read_to) = (out.source, range.start);
    for word in WORD.captures_iter(&source[range.clone()]) {
        let (whole, len) = (word.get_match(), word[3].len());
        let between = read_to..range.start + whole.start();
        // White space between two encoded words is no part of the text.
        if !source[between.clone()].trim_ascii().is_empty() {
            out.text(between);
        }
        read_to = range.start + whole.end();
        let encoded = read_to - 2 - len..read_to - 2;
        out.guarded(Guard::ReadOnly, |out| match &word[2] {
            "B" | "b" => add_base64(out, encoded, &word[1]),
            _ => add_escaped(out, encoded, &word[1], &ESCAPE),
        });
    }
    out.text(read_to..range.end);
}
