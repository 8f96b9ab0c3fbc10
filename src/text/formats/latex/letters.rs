//! The characters that LaTeX writes as commands.

use std::sync::LazyLock;

use regex::Regex;
use rustc_hash::FxHashMap;
use unicode_normalization::UnicodeNormalization;

use crate::text::formats::shared::pattern;

/// The combining mark that an accent's command stands for.
pub fn accent(name: &str) -> Option<char> {
    Some(match name {
        "`" => '\u{300}',
        "'" => '\u{301}',
        "^" => '\u{302}',
        "~" => '\u{303}',
        "=" => '\u{304}',
        "u" => '\u{306}',
        "." => '\u{307}',
        "\"" => '\u{308}',
        "r" => '\u{30a}',
        "H" => '\u{30b}',
        "v" => '\u{30c}',
        "d" => '\u{323}',
        "c" => '\u{327}',
        "k" => '\u{328}',
        _ => return None,
    })
}

/// The letter that `after` starts with, under `mark`, and the length of its source.
pub fn accented(mark: char, after: &str) -> Option<(String, usize)> {
    static LETTER: LazyLock<Regex> =
        LazyLock::new(|| pattern(r"\A ?(?:\{\\?([A-Za-z]) ?\}|\\([ij])(?:\{\}| |(?-u:\b))|([A-Za-z]))"));
    let (whole, [letter]) = LETTER.captures(after)?.extract();
    Some((letter.chars().chain([mark]).nfc().collect(), whole.len()))
}

pub fn symbol(name: &str) -> Option<&'static str> {
    const SYMBOLS: &str = "ss ß ae æ AE Æ oe œ OE Œ aa å AA Å o ø O Ø l ł L Ł i ı th þ TH Þ dh ð \
        & & % % $ $ # # _ _ { { } } S § P ¶ pounds £ euro € texteuro € copyright © textdegree ° textordmasculine º \
        textordfeminine ª dots … ldots … textellipsis … textendash – textemdash — textquoteleft ‘ textquoteright ’ \
        textquotesingle ' textquotedblleft “ textquotedblright ” guillemotleft « guillemotright » textbackslash \\ \
        slash / textquestiondown ¿ textexclamdown ¡ LaTeX LaTeX TeX TeX";
    static BY_NAME: LazyLock<FxHashMap<&str, &str>> =
        LazyLock::new(|| SYMBOLS.split(' ').step_by(2).zip(SYMBOLS.split(' ').skip(1).step_by(2)).collect());
    match name {
        " " | "\n" | "\r" | "\t" | ";" | ":" | "quad" | "qquad" | "enspace" | "space" => Some(" "),
        "," | "thinspace" | "nobreakspace" => Some(NO_BREAK_SPACE),
        _ => BY_NAME.get(name).copied(),
    }
}

const NO_BREAK_SPACE: &str = "\u{a0}";

/// The character that `text` starts with, if TeX's fonts make it of others, and the length of its source.
pub fn ligature(text: &str) -> Option<(&'static str, usize)> {
    const LIGATURES: [(&str, &str); 6] =
        [("---", "—"), ("--", "–"), ("``", "“"), ("''", "”"), ("`", "‘"), ("~", NO_BREAK_SPACE)];
    LIGATURES
        .into_iter()
        .find(|(source, _)| text.starts_with(source))
        .map(|(source, text)| (text, source.len()))
}
