//! One spelling for the many ways to type a word.

use unicode_normalization::UnicodeNormalization;

/// The form of everything that is not prose: code, maths, URLs, paths, handles.
pub const OPAQUE: &str = "\u{fffc}";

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

/// A soft hyphen or a word joiner: inside a word, but no part of its spelling.
pub(super) fn is_invisible_joiner(c: char) -> bool {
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
