//! Turns a corpus's tokens back into text as people type it, for our own tokenizer to cut.

use std::ops::Range;

/// Appends one sentence to `text` as a paragraph, and returns where each token went.
/// With `glue_hyphens`, a hyphen token was cut out of a word rather than typed with spaces.
pub fn append(text: &mut String, tokens: &[&str], glue_hyphens: bool) -> Vec<Range<usize>> {
    let mut ranges = Vec::with_capacity(tokens.len());
    let (mut glue_next, mut in_quote, mut in_single_quote) = (true, false, false);
    for (at, &token) in tokens.iter().enumerate() {
        let lower = token.to_lowercase().replace('’', "'");
        let (typed, glue_left, glue_right) = match lower.as_str() {
            "``" => ("\"", false, true),
            "''" => ("\"", true, false),
            "\"" => (token, in_quote || at + 1 == tokens.len(), !in_quote),
            "'" | "`" => {
                let opens = !in_single_quote
                    && (token == "`" || at == 0 || !tokens[at - 1].ends_with(['s', 'S', '.', ',', '!', '?']));
                in_single_quote = opens;
                ("'", !opens, opens)
            }
            "-lrb-" => ("(", false, true),
            "-rrb-" => (")", true, false),
            "-lsb-" | "-lcb-" => ("[", false, true),
            "-rsb-" | "-rcb-" => ("]", true, false),
            "/." | "/?" | "/-" => (&token[1..], true, false),
            "¿" | "¡" | "l'" | "dell'" | "all'" | "nell'" | "dall'" | "sull'" | "un'" | "quest'" => {
                (token, false, true)
            }
            "(" | "[" | "{" | "“" | "‘" | "$" | "£" | "€" | "#" | "@" => (token, false, true),
            "." | "," | ";" | ":" | "!" | "?" | ")" | "]" | "}" | "”" | "%" | "..." => (token, true, false),
            "'s" | "n't" | "'ll" | "'re" | "'ve" | "'d" | "'m" => (token, true, false),
            "na" if at > 0 && matches!(tokens[at - 1], "gon" | "wan") => (token, true, false),
            "-" | "/" if glue_hyphens && at > 0 => (token, true, true),
            _ => (token, false, false),
        };
        in_quote ^= token == "\"";
        if !glue_next && !glue_left {
            text.push(' ');
        }
        ranges.push(text.len()..text.len() + typed.len());
        text.push_str(typed);
        glue_next = glue_right;
    }
    text.push_str("\n\n");
    ranges
}

/// Whether a corpus cuts words at their hyphens: then few of its tokens hold one.
pub fn splits_hyphens<'a>(tokens: impl Iterator<Item = &'a str>) -> bool {
    let vote = |token: &str| match token.split_once('-') {
        Some(("", "")) => 1,
        Some((left, right))
            if left.ends_with(char::is_alphabetic) && right.starts_with(char::is_alphabetic) =>
        {
            -2
        }
        _ => 0,
    };
    tokens.map(vote).sum::<i64>() > 0
}
