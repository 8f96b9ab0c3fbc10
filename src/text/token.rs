//! Cuts prose into words, numbers and punctuation.

use std::ops::Range;
use std::sync::LazyLock;

use regex::Regex;
use rustc_hash::FxHashSet;
use unicode_segmentation::UnicodeSegmentation;

use super::word::{VOWELS, is_invisible_joiner, is_word_character};
use super::{OPAQUE, opaque};

/// A token's place in its block's prose.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Token {
    pub start: u32,
    pub end: u32,
    /// Not prose: a placeholder, URL, path, handle or identifier.
    pub opaque: bool,
    /// The last of a link's text. Only whoever knows the markup can set this.
    pub ends_link: bool,
}

impl Token {
    pub fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    pub fn text(self, prose: &str) -> &str {
        if self.opaque { OPAQUE } else { &prose[self.range()] }
    }
}

/// What the tokenizer must know of a language. Entries are in lower case, without a full stop.
#[derive(Debug, Default)]
pub struct Orthography {
    /// Abbreviations that never end a sentence (Dr).
    pub titles: FxHashSet<&'static str>,
    /// Abbreviations that may end one (Inc).
    pub abbreviations: FxHashSet<&'static str>,
    /// Ordinary words that are abbreviations before a number (No, Sat).
    pub before_numbers: FxHashSet<&'static str>,
    /// Endings that are words of their own after an apostrophe (s, ll).
    pub clitics: FxHashSet<&'static str>,
    /// Words that have a capital only when they open a sentence.
    pub sentence_openers: FxHashSet<&'static str>,
    /// Words of their own before an apostrophe, which they keep (l, dell).
    pub elisions: FxHashSet<&'static str>,
    /// Those that start a name when they and the next word have capitals (D'Annunzio).
    pub name_elisions: FxHashSet<&'static str>,
    /// Words that show the two digits before them to be a day or a count, and no year (June, days).
    pub after_days: FxHashSet<&'static str>,
    pub decimal_comma: bool,
    pub accents_as_apostrophes: bool,
    /// Whether 1° and 1.º are ordinals.
    pub ordinal_signs: bool,
}

/// Looks a short word up without regard to case and without allocating.
pub(super) fn among(set: &FxHashSet<&'static str>, word: &str) -> bool {
    let mut buffer = [0; 16];
    let Some(lower) = buffer.get_mut(..word.len()) else {
        return false;
    };
    lower.copy_from_slice(word.as_bytes());
    lower.make_ascii_lowercase();
    str::from_utf8(lower).is_ok_and(|lower| set.contains(lower))
}

/// Forms whose hyphens or slashes do not separate words.
static JOINED: LazyLock<Regex> = LazyLock::new(|| {
    let pattern = r"(?x-u) ^ (?:
        \d{4} - \d\d - \d\d T \d\d (?: :?\d\d (?: :?\d\d (?: [.,]\d+ )? )? )? (?: Z | [+-] \d\d (?: :?\d\d )? )?
        | \d+ (?: - \d+ ){2,}
        | \d{1,4} [-/] [A-Z][A-Za-z]{2,8} [-/] \d{1,4}
        | [A-Z][A-Za-z]{2,8} [-/] \d{1,2} [-/] \d{2,4}
        | \d{4} - (?: W \d\d (?: - \d )? | Q [1-4] )
        | (?<year> \d{4} ) - (?<month> 0[1-9] | 1[0-2] )
        ) \b";
    Regex::new(pattern).expect("the pattern is valid")
});

pub fn tokenize(prose: &str, orthography: &Orthography) -> Vec<Token> {
    let mut scanner = Scanner { prose, orthography, tokens: Vec::with_capacity(prose.len() / 4) };
    let mut at = 0;
    while let Some(skipped) = prose[at..].find(|c: char| !is_space(c)) {
        let start = at + skipped;
        let letters = prose.as_bytes()[start..].iter().take_while(|b| b.is_ascii_alphabetic());
        at = start + letters.count();
        if matches!(prose.as_bytes().get(at), None | Some(b' ' | b'\n')) {
            scanner.push(start..at, false);
        } else {
            at = prose[at..].find(is_space).map_or(prose.len(), |len| at + len);
            scanner.chunk(start..at);
        }
    }
    scanner.tokens
}

fn is_space(c: char) -> bool {
    c <= ' '
        || (!c.is_ascii()
            && (c.is_whitespace() || matches!(c, '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{feff}')))
}

fn is_apostrophe(c: char) -> bool {
    matches!(c, '\'' | '’')
}

/// The length of the run of letters and digits that `text` starts with.
fn word_len(text: &str) -> usize {
    text.find(|c: char| !is_word_character(c)).unwrap_or(text.len())
}

fn digits_len(text: &str) -> usize {
    text.bytes().take_while(u8::is_ascii_digit).count()
}

struct Scanner<'a> {
    prose: &'a str,
    orthography: &'a Orthography,
    tokens: Vec<Token>,
}

impl Scanner<'_> {
    fn push(&mut self, range: Range<usize>, opaque: bool) {
        self.tokens.push(Token {
            start: range.start as u32,
            end: range.end as u32,
            opaque,
            ends_link: false,
        });
    }

    fn chunk(&mut self, chunk: Range<usize>) {
        let mut at = chunk.start;
        for hidden in opaque::ranges(&self.prose[chunk.clone()]) {
            self.words(at..chunk.start + hidden.start);
            at = chunk.start + hidden.end;
            self.push(chunk.start + hidden.start..at, true);
        }
        self.words(at..chunk.end);
    }

    fn words(&mut self, Range { start: mut at, end }: Range<usize>) {
        while let Some(first) = self.prose[at..end].chars().next() {
            let rest = &self.prose[at..end];
            if let Some(len) = ignored_len(rest) {
                at += len;
                continue;
            }
            let len = if first.is_alphanumeric() {
                joined_len(rest).unwrap_or_else(|| self.word(at, end))
            } else {
                self.punctuation(at, end, first)
            };
            self.push(at..at + len, rest.starts_with(OPAQUE));
            at += len;
        }
    }

    /// The length of the word or number at `start`.
    fn word(&self, start: usize, end: usize) -> usize {
        let text = &self.prose[start..end];
        let mut len = word_len(text);
        let mut last_part = &text[..len];
        let mut dotted = false;
        while let Some(joiner) = text[len..].chars().next() {
            let after = &text[len + joiner.len_utf8()..];
            let part = &after[..word_len(after)];
            let between_digits = last_part.ends_with(|c: char| c.is_ascii_digit()) && digits_len(part) > 0;
            let short = |part: &str| part.bytes().filter(|b| !b.is_ascii_digit()).count();
            if self.ends_word(start..start + len, joiner, part) {
                return len + joiner.len_utf8();
            }
            let joins = match joiner {
                _ if part.is_empty() => false,
                ',' => between_digits && (digits_len(part) == 3 || self.orthography.decimal_comma),
                '.' if self.orthography.ordinal_signs && matches!(part, "º" | "ª" | "er") => true,
                '.' | ':' | '/' if between_digits => true,
                '.' if matches!(part, "com" | "js") => true,
                '.' => (1..=2).contains(&short(last_part)) && part.len() == 1 && digits_len(part) == 0,
                '/' => last_part == "w" && part.len() == 1,
                '&' => last_part.len() <= 2 && part.len() <= 2,
                _ if is_apostrophe(joiner) => {
                    if part.eq_ignore_ascii_case("t") && len > 1 && last_part.ends_with(['n', 'N']) {
                        return len - 1;
                    }
                    let decade = part == "s" && last_part.ends_with('0');
                    decade || !among(&self.orthography.clitics, part)
                }
                _ => false,
            };
            if !joins {
                break;
            }
            dotted = joiner == '.' && part.len() == 1 && !between_digits;
            len += joiner.len_utf8() + part.len();
            last_part = part;
        }
        let full_stop = text[len..].starts_with('.') && !text[len..].starts_with("..");
        let abbreviated = || {
            dotted
                || self.is_half_of_spaced_abbreviation(start..start + len)
                || self.is_abbreviation(&text[..len], &self.prose[start + len + 1..])
        };
        len + usize::from(full_stop && abbreviated())
    }

    /// Whether `mark`, between `word` and `next`, is that word's last character.
    fn ends_word(&self, word: Range<usize>, mark: char, next: &str) -> bool {
        /// A quotation in single marks is looked for this far back.
        const LONGEST_QUOTATION: usize = 200;
        let (orthography, text) = (self.orthography, &self.prose[word.clone()]);
        if !is_apostrophe(mark) {
            return mark == '°'
                && orthography.ordinal_signs
                && next.is_empty()
                && digits_len(text) == text.len();
        }
        if orthography.accents_as_apostrophes && next.is_empty() && text.ends_with(VOWELS) {
            let before = &self.prose
                [self.prose.floor_char_boundary(word.start.saturating_sub(LONGEST_QUOTATION))..word.end];
            let opens_quotation = |at: usize| {
                !before[..at].ends_with(char::is_alphanumeric)
                    && before[at..].chars().nth(1).is_some_and(char::is_alphabetic)
            };
            return !before.rfind(['\'', '‘', '’']).is_some_and(opens_quotation);
        }
        let starts_name = [text, next].iter().all(|word| word.starts_with(char::is_uppercase))
            && among(&orthography.name_elisions, text);
        among(&orthography.elisions, text) && !starts_name
    }

    /// Either letter of *p. m.* or *a. C.*
    fn is_half_of_spaced_abbreviation(&self, word: Range<usize>) -> bool {
        let bytes = self.prose.as_bytes();
        let starts_at = |start: usize| {
            let is_whole = start == 0 || bytes.get(start - 1).is_some_and(|before| *before == b' ');
            is_whole
                && matches!(
                    bytes.get(start..),
                    Some([b'a'..=b'z', b'.', b' ', b'A'..=b'Z' | b'a'..=b'z', b'.', ..])
                )
        };
        word.len() == 1 && (starts_at(word.start) || word.start.checked_sub(3).is_some_and(starts_at))
    }

    fn is_abbreviation(&self, word: &str, after: &str) -> bool {
        let orthography = self.orthography;
        let after = after.trim_start_matches(is_space);
        let next = &after[..word_len(after)];
        if among(&orthography.before_numbers, word) {
            let date_follows = || {
                next.starts_with(char::is_uppercase)
                    && digits_len(after[next.len()..].trim_start_matches(['.', ' '])) > 0
            };
            if digits_len(next) > 0
                || after.starts_with(',')
                || (word.starts_with(char::is_uppercase) && date_follows())
            {
                return true;
            }
        }
        if word.chars().count() == 1 && word.starts_with(char::is_uppercase) {
            let initial_follows = next.len() == 1 && after[1..].starts_with('.');
            let name_follows =
                next.starts_with(char::is_uppercase) && !among(&orthography.sentence_openers, next);
            return initial_follows || (name_follows && word != "I");
        }
        among(&orthography.abbreviations, word)
            || (word.starts_with(char::is_uppercase) && among(&orthography.titles, word))
    }

    fn punctuation(&self, start: usize, end: usize, first: char) -> usize {
        let text = &self.prose[start..end];
        let after = &text[first.len_utf8()..];
        let word = &after[..word_len(after)];
        if is_apostrophe(first) || first == '‘' {
            let rest = self.prose[start + first.len_utf8() + word.len()..].strip_prefix(' ').unwrap_or("");
            let opens_quotation = among(&self.orthography.after_days, &rest[..word_len(rest)]);
            let short_year = digits_len(word) == 2
                && !opens_quotation
                && matches!(&word[2..], "" | "s")
                && !after[word.len()..].starts_with(is_apostrophe);
            if short_year || (first != '‘' && among(&self.orthography.clitics, word)) {
                return first.len_utf8() + word.len();
            }
        }
        match first {
            '.' | '-' | '!' | '?' | '=' | '*' | '`' | '\'' => {
                text.len() - text.trim_start_matches(first).len()
            }
            _ if first.is_ascii() => 1,
            _ => text.graphemes(true).next().map_or(first.len_utf8(), str::len),
        }
    }
}

/// Footnote markers and the emphasis that people type in plain text are not tokens.
fn ignored_len(text: &str) -> Option<usize> {
    const LONGEST_FOOTNOTE_LABEL: usize = 64;
    match text.as_bytes() {
        [b'_' | b'*', ..] => Some(1),
        [b'[', b'^', label @ ..] => {
            let len = label.iter().take(LONGEST_FOOTNOTE_LABEL).position(|&b| b == b']')?;
            Some(len + 3)
        }
        _ => text.chars().next().filter(|&c| is_invisible_joiner(c)).map(char::len_utf8),
    }
}

fn joined_len(text: &str) -> Option<usize> {
    let bytes = text.as_bytes();
    let first = bytes.iter().take_while(|b| b.is_ascii_alphanumeric()).count();
    let numeric = bytes[0].is_ascii_digit() || bytes.get(first + 1).is_some_and(u8::is_ascii_digit);
    if !numeric || !matches!(bytes.get(first), Some(b'-' | b'/')) {
        return None;
    }
    let found = JOINED.captures(text)?;
    // 2008-09 is a season or a tax year far more often than it is September.
    if let (Some(year), Some(month)) = (found.name("year"), found.name("month")) {
        let next_year = year.as_str().parse::<u32>().ok()? % 100 + 1;
        if month.as_str().parse() == Ok(next_year) {
            return None;
        }
    }
    Some(found.get_match().len())
}

#[cfg(test)]
mod tests {
    use crate::language::Language;

    #[track_caller]
    fn check(prose: &str, expected: &str) {
        check_in(Language::English, prose, expected);
    }

    #[track_caller]
    fn check_in(language: Language, prose: &str, expected: &str) {
        let tokens = super::tokenize(prose, &language.words().orthography);
        let texts: Vec<_> = tokens.iter().map(|token| token.text(prose)).collect();
        assert_eq!(texts.join(" ").replace(super::OPAQUE, "□"), expected);
    }

    #[test]
    fn apostrophes() {
        check(
            "“Ada’s dog didn't bite O'Brien,” they'll say.",
            "“ Ada ’s dog did n't bite O'Brien , ” they 'll say .",
        );
        check(
            "the '90s, the 1980's, five o'clock, James' hat",
            "the '90s , the 1980's , five o'clock , James ' hat",
        );
    }

    #[test]
    fn an_opening_quote_is_no_apostrophe() {
        check("‘23 May’ and '30 days' in '23 or so", "‘ 23 May ’ and ' 30 days ' in '23 or so");
    }

    #[test]
    fn abbreviations_keep_their_full_stop() {
        check(
            "Dr. J. R. Hall of AT&T Inc. left the U.S. at 5p.m. on Sat. 3 Jan.",
            "Dr. J. R. Hall of AT&T Inc. left the U.S. at 5p.m. on Sat. 3 Jan.",
        );
        check_in(Language::Spanish, "A las 5 p. m. del 44 a. C.", "A las 5 p. m. del 44 a. C.");
        check("We sat. Plan B. The sun.", "We sat . Plan B . The sun .");
    }

    #[test]
    fn dates_and_numbers_stay_whole() {
        check(
            "28.02.2025. 1,200.50 4.45pm 10/23/2025, 3,2024",
            "28.02.2025 . 1,200.50 4.45pm 10/23/2025 , 3 , 2024",
        );
        check(
            "2026-03-11T09:00+01:00 28-Aug-19 Oct-27-2024 2026-03",
            "2026-03-11T09:00+01:00 28-Aug-19 Oct-27-2024 2026-03",
        );
    }

    #[test]
    fn elisions_ordinals_and_typed_accents() {
        let italian = |prose, expected| check_in(Language::Italian, prose, expected);
        italian("L’anno dell'8 marzo, D'Alema a L'Aquila", "L’ anno dell' 8 marzo , D'Alema a L' Aquila");
        italian(
            "E' venerdi' 1° maggio: disse 'ciao Anna' nel '91",
            "E' venerdi' 1° maggio : disse ' ciao Anna ' nel '91",
        );
        check_in(Language::Spanish, "¿El 1.º o el 2º? 2,5 años", "¿ El 1.º o el 2º ? 2,5 años");
    }

    #[test]
    fn dashes_separate() {
        check(
            "14–16 1939-1945 2008-09 mid-May yes—no a--b",
            "14 – 16 1939 - 1945 2008 - 09 mid - May yes — no a -- b",
        );
    }

    #[test]
    fn accents_and_emoji() {
        check("Zoe\u{308}👩‍🚀Jo\u{ad}sé🇮🇹!", "Zoe\u{308} 👩‍🚀 Jo\u{ad}sé 🇮🇹 !");
    }

    #[test]
    fn addresses_and_identifiers_are_opaque() {
        check("(https://a.example/May), may@a.org, @June #July $NOV", "( □ ) , □ , □ □ □");
        check("notes/May.md /usr/May/x may_day Amazon.com and/or", "□ □ □ Amazon.com and / or");
    }

    #[test]
    fn footnote_markers_and_typed_emphasis_vanish() {
        check("_Ada_ in *1990*[^note].", "Ada in 1990 .");
    }
}
