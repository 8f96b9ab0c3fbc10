//! Groups a block's tokens into sentences.

use std::ops::Range;

use super::token::{among, tokenize};
use super::{Orthography, Token};

/// Nobody wraps text wider than this, so in such a block a line break is meant.
const WIDEST_WRAP: usize = 130;
/// A line of capitalised words up to this long is a heading, a signature or a list entry.
const WIDEST_LABEL: usize = 45;
/// Longer runs are cut, which bounds the decoder's memory on text with no full stops.
const MOST_TOKENS: usize = 400;

/// A block's tokens, and its sentences as ranges of them.
#[derive(Debug, Default)]
pub struct Segmented {
    pub tokens: Vec<Token>,
    pub sentences: Vec<Range<usize>>,
}

impl Segmented {
    pub fn new(prose: &str, orthography: &Orthography) -> Self {
        let tokens = tokenize(prose, orthography);
        let splitter = Splitter {
            prose,
            orthography,
            tokens: &tokens,
            wrapped: prose
                .lines()
                .all(|line| line.len() <= WIDEST_WRAP || line.chars().count() <= WIDEST_WRAP),
        };
        let mut sentences = Vec::new();
        let mut start = 0;
        for next in 1..=tokens.len() {
            if next == tokens.len() || next - start == MOST_TOKENS || splitter.breaks_before(next) {
                sentences.push(start..next);
                start = next;
            }
        }
        Self { tokens, sentences }
    }
}

struct Splitter<'a> {
    prose: &'a str,
    orthography: &'a Orthography,
    tokens: &'a [Token],
    wrapped: bool,
}

impl Splitter<'_> {
    fn text(&self, index: usize) -> &str {
        self.tokens.get(index).map_or("", |token| token.text(self.prose))
    }

    fn breaks_before(&self, next: usize) -> bool {
        let (end, start) = (self.tokens[next - 1].end as usize, self.tokens[next].start as usize);
        let bytes = self.prose.as_bytes();
        if end == start || (end + 1 == start && bytes[end] == b' ' && bytes[end - 1].is_ascii_alphanumeric())
        {
            return false;
        }
        match bytes[end..start].iter().filter(|&&byte| byte == b'\n').count() {
            0 => self.follows_full_stop(next),
            1 => self.follows_full_stop(next) || self.line_break_is_meant(next),
            _ => true,
        }
    }

    fn follows_full_stop(&self, next: usize) -> bool {
        let is_quote_or_bracket =
            |text: &str| !text.is_empty() && text.chars().all(|c| "\"'`“”‘’«»()[]".contains(c));
        let before = (next.saturating_sub(4)..next).rev().map(|index| self.text(index));
        let after = (next..next + 3).map(|index| self.text(index));
        let mut words = before.skip_while(|text| is_quote_or_bracket(text));
        let last = words.next().unwrap_or("");
        let Some(first) = after.into_iter().find(|text| !is_quote_or_bracket(text)) else {
            return false;
        };
        let Some(stem) = last.strip_suffix(['.', '!', '?', '…']) else {
            return false;
        };
        if stem.starts_with(char::is_alphanumeric) {
            let orthography = self.orthography;
            let opens = first.starts_with(char::is_uppercase) && among(&orthography.sentence_openers, first);
            return opens && !among(&orthography.titles, stem);
        }
        !first.starts_with(|c: char| c.is_lowercase() || matches!(c, ',' | ';' | ':' | '.'))
    }

    fn line_break_is_meant(&self, next: usize) -> bool {
        let above = &self.prose[..self.tokens[next - 1].end as usize];
        let below = self.prose[above.len()..].split_once('\n').map_or("", |(_, below)| below);
        if starts_entry(below) {
            return true;
        }
        if self.text(next).starts_with(char::is_lowercase) {
            return false;
        }
        let line = above.rsplit('\n').next().unwrap_or(above);
        let words = || line.split_whitespace();
        let is_label = line.len() <= WIDEST_LABEL
            && words().count() > 1
            && !words().any(|word| word.starts_with(char::is_lowercase))
            && !words().take(1).any(|word| among(&self.orthography.sentence_openers, word));
        !self.wrapped || is_label || starts_field(line)
    }
}

/// Whether `line` opens with a bullet, a list number or a `Field:` name.
fn starts_entry(line: &str) -> bool {
    let marker = line.split_whitespace().next().unwrap_or("");
    let numbered = marker.strip_suffix(['.', ')']).is_some_and(|n| n.len() <= 2 && n.parse::<u8>().is_ok());
    matches!(marker, "-" | "*" | "+" | "•") || numbered || starts_field(line)
}

fn starts_field(line: &str) -> bool {
    let first = line.split_whitespace().next().unwrap_or("");
    let Some(name) = first.strip_suffix(':') else {
        return false;
    };
    const MAIL_FIELDS: [&str; 7] = ["From", "To", "Cc", "Date", "Sent", "Subject", "Author"];
    MAIL_FIELDS.contains(&name) || name.ends_with("-by")
}

#[cfg(test)]
mod tests {
    use super::Segmented;
    use crate::language::Language;

    #[track_caller]
    fn check(marked: &str) {
        let prose = marked.replace('|', "");
        let Segmented { tokens, sentences } = Segmented::new(&prose, &Language::English.words().orthography);
        let mut found = prose.clone();
        for sentence in sentences[1..].iter().rev() {
            found.insert(tokens[sentence.start].start as usize, '|');
        }
        assert_eq!(found, marked);
    }

    #[test]
    fn full_stops_end_sentences_but_abbreviations_do_not() {
        check("Mr. Hall left on Jan. 5. |He went to the U.S. |Then he slept.");
        check("“Go!” she said. |“Why?” |Nobody knew.");
    }

    #[test]
    fn a_sentence_carries_on_across_a_wrap() {
        check("We met Ada\nLovelace on 11\nMarch.");
        check("On 11\nMarch we met.");
    }

    #[test]
    fn entries_and_labels_stand_alone() {
        check("Guests\n|- Ada Lovelace\n|- Alan Turing");
        check("Ada Lovelace\n|Alan Turing");
        check("From: Ada\n|To: Alan\n|Hello there");
    }
}
