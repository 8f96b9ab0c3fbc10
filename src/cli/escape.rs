//! Keeps a user's text as text in each kind of output.

use std::borrow::Cow;

/// Control characters and direction overrides could move the cursor or forge a line.
pub fn terminal(text: &str) -> Cow<'_, str> {
    let is_unsafe =
        |c: char| c.is_control() || matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    if !text.contains(is_unsafe) {
        return Cow::Borrowed(text);
    }
    let safe = |c: char| match c {
        '\t' | '\n' | '\r' => ' ',
        _ if is_unsafe(c) => char::REPLACEMENT_CHARACTER,
        _ => c,
    };
    Cow::Owned(text.chars().map(safe).collect())
}

/// For HTML and XML, in content or in a quoted attribute.
pub fn markup(text: &str) -> String {
    let is_forbidden =
        |c: char| (c < ' ' && !matches!(c, '\t' | '\n' | '\r')) || matches!(c, '\u{fffe}' | '\u{ffff}');
    // A parser would turn a literal CR into LF, and shift every offset after it.
    html_escape::encode_double_quoted_attribute(&text.replace(is_forbidden, "\u{fffd}"))
        .replace('\r', "&#13;")
}

/// For a GitHub workflow command: its message, or one of its properties.
pub fn github(text: &str, is_property: bool) -> String {
    let escaped = text.replace('%', "%25").replace('\r', "%0D").replace('\n', "%0A");
    let escaped = if is_property { escaped.replace(':', "%3A").replace(',', "%2C") } else { escaped };
    terminal(&escaped).into_owned()
}
