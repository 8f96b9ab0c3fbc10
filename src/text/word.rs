//! One spelling for the many ways to type a word.

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

/// The form of everything that is not prose: code, maths, URLs, paths, handles.
pub const OPAQUE: &str = "\u{fffc}";

pub(super) const VOWELS: [char; 10] = ['a', 'e', 'i', 'o', 'u', 'A', 'E', 'I', 'O', 'U'];

/// Composes accents, straightens quotes and dashes, and drops invisible characters.
pub fn normalise(token: &str) -> String {
    match token {
        "``" | "''" => return "\"".to_owned(),
        "—" | "―" | "---" => return "--".to_owned(),
        "…" => return "...".to_owned(),
        _ if token.is_ascii() => return token.to_owned(),
        _ => {}
    }
    let straighten = |c: char| match c {
        '‘' | '’' | 'ʼ' => '\'',
        '“' | '”' | '„' | '«' | '»' => '"',
        '‐' | '‑' | '‒' | '–' | '−' => '-',
        other => other,
    };
    let visible = token.chars().filter(|&c| !is_invisible_joiner(c));
    visible.map(straighten).nfc().collect()
}

/// A number with its ordinal ending: *1st*, *12th*, *23rd*.
pub fn english_ordinal(number: i64) -> String {
    let ending = match (number % 100, number % 10) {
        (11..=13, _) => "th",
        (_, 1) => "st",
        (_, 2) => "nd",
        (_, 3) => "rd",
        _ => "th",
    };
    format!("{number}{ending}")
}

/// Restores a last accent that was typed as an apostrophe: *venerdi'* as *venerdì*.
pub fn with_typed_accent(mut word: String) -> String {
    if word.strip_suffix('\'').is_some_and(|stem| stem.ends_with(VOWELS)) {
        word.pop();
        return word.chars().chain(['\u{300}']).nfc().collect();
    }
    word
}

/// The word without its acute and grave accents, if it has any. *Ñ* is a letter of its own.
pub fn without_accents(word: &str) -> Option<String> {
    let is_accent = |c: &char| matches!(c, '\u{300}' | '\u{301}');
    (!word.is_ascii() && word.nfd().any(|c| is_accent(&c)))
        .then(|| word.nfd().filter(|c| !is_accent(c)).nfc().collect())
}

/// The word without any accent, tilde or other mark.
pub fn without_marks(word: &str) -> String {
    word.nfd().filter(|&c| !is_combining_mark(c)).collect()
}

pub fn capitalised(text: &str) -> String {
    let mut letters = text.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}

/// A letter or a digit, or a mark or a joiner that belongs to one.
pub fn is_word_character(c: char) -> bool {
    c.is_alphanumeric() || (!c.is_ascii() && (is_combining_mark(c) || is_invisible_joiner(c)))
}

/// A soft hyphen or a word joiner: inside a word, but no part of its spelling.
pub fn is_invisible_joiner(c: char) -> bool {
    matches!(c, '\u{ad}' | '\u{2060}')
}

#[cfg(test)]
mod tests {
    use super::normalise;

    #[test]
    fn typed_variants_share_a_form() {
        assert_eq!(normalise("Zoe\u{308}"), "Zoë");
        assert_eq!(normalise("O’Bri\u{ad}en"), "O'Brien");
        assert_eq!(normalise("–"), "-");
    }
}
