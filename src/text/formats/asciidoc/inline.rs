//! The markup within a paragraph.

use std::sync::LazyLock;

use regex::Captures;

use crate::text::builder::Builder;
use crate::text::formats::shared::inline::{Reading, Rule};

pub static RULES: LazyLock<Vec<Rule>> = LazyLock::new(|| {
    let links = "http link: mailto: xref: {";
    vec![
        Rule::new("\\", r"\\([[:punct:]])", Reading::Literal),
        Rule::new("\"`", "\"`", Reading::As("“")),
        Rule::new("`\"", "`\"", Reading::As("”")),
        Rule::new("'`", "'`", Reading::As("‘")),
        Rule::new("`'", "`'", Reading::As("’")),
        Rule::new("`` +++ ++ $$", r"``.+?``|\+\+\+.+?\+\+\+|\+\+.+?\+\+|\$\$.+?\$\$", Reading::Opaque),
        Rule::between("`", Reading::Opaque),
        Rule::between("+", Reading::Opaque),
        Rule::new("** __ ##", r"\*\*(.+?)\*\*|__(.+?)__|##(.+?)##", Reading::Words),
        Rule::between("*", Reading::Words),
        Rule::between("_", Reading::Words),
        Rule::between("#", Reading::Words),
        Rule::new("^", r"\^(st|nd|rd|th)\^", Reading::With(ordinal_suffix)),
        Rule::new("^", r"\^[^\s^]+\^", Reading::Opaque),
        Rule::new("footnote", r"footnote(?:ref)?:[\w-]*\[((?:[^\[\]]|\[[^\[\]]*\])*)\]", Reading::Aside),
        Rule::word(
            links,
            r#"(?:(?:https?://|link:|mailto:|xref:|\{[\w-]+\}[/#?])[^\s\[]*|\{[\w-]+\})\[(?:"([^"\]]*)"[^\]]*|([^\]]*?)(?:\^|, ?[a-z]+=[^\]]*)?)\]"#,
            Reading::Link,
        ),
        // An address may hold what would be markup elsewhere.
        Rule::new("http", r"https?://[^\s\[<>]*[^\s\[<>.,;:!?)]", Reading::Opaque),
        Rule::new("<<", r"<<[^,<>]+(?:,\s*([^<>]+))?>>", Reading::Link),
        Rule::new(
            "image: icon: kbd: btn: menu: pass: stem: latexmath: asciimath: anchor: indexterm",
            r"[a-z]+2?:[^\s\[]*\[[^\]]*\]",
            Reading::Opaque,
        ),
        Rule::new("[[ (((", r"\[\[\[?[^\[\]\n]+\]\]\]?|\(\(\(.+?\)\)\)", Reading::Nothing),
        Rule::new("[", r"\[[.#]?[a-z][\w .#-]*\](?<after>[#_*`])", Reading::Nothing),
        Rule::new("{nbsp} {zwsp}", r"\{(?:nbsp|zwsp)\}", Reading::As("\u{a0}")),
        Rule::new("{", r"\{\w[\w:-]*\}", Reading::Opaque),
        Rule::new("&", r"&#?[A-Za-z0-9]{1,32};", Reading::With(entity)),
        Rule::new("+", r"\+[ \t]*\r?\n", Reading::As("\n\n")),
    ]
});

fn ordinal_suffix(out: &mut Builder<'_>, at: usize, found: &Captures<'_>) {
    out.replaced(&found[1], at..at + found[0].len());
}

fn entity(out: &mut Builder<'_>, at: usize, found: &Captures<'_>) {
    let (decoded, whole) = (html_escape::decode_html_entities(&found[0]), at..at + found[0].len());
    if decoded == found[0] { out.text(whole) } else { out.replaced(&decoded, whole) }
}
