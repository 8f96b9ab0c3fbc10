//! Finds where MDX's JavaScript and JSX end.

use crate::text::builder::Builder;
use crate::text::formats::shared::lines::Line;

/// An opener whose closer is further off than this is text. That keeps a page of openers linear.
pub const LONGEST_TAG: usize = 4000;

/// The end of the `import` or `export` that `line` starts: the first blank line at which no bracket is open.
pub fn statement_end(out: &mut Builder<'_>, line: Line<'_>) -> Option<usize> {
    let source = out.source;
    let is_statement =
        line.indent() == 0 && ["import ", "export "].iter().any(|word| line.text.starts_with(word));
    if !is_statement {
        return None;
    }
    let first_end = out.closers.paragraph_end(source, line.at);
    let (mut start, mut end, mut depth) = (line.at, first_end, 0);
    loop {
        let count = |brackets: [char; 3]| source[start..end].matches(brackets).count() as isize;
        depth += count(['{', '(', '[']) - count(['}', ')', ']']);
        if depth <= 0 || end == source.len() || end > line.at + LONGEST_TAG {
            out.closers.tie(line.at..if depth > 0 && end == source.len() { usize::MAX } else { end });
            let end = if depth <= 0 { end } else { first_end };
            // Code in a fence may start with these words too, and the fence must stay.
            let statement = source[line.at..end].split("\n```").next().unwrap_or("");
            return Some(line.at + statement.trim_ascii_end().len());
        }
        (start, end) = (end, out.closers.paragraph_end(source, end + 1));
    }
}

/// The end of the tag or the expression in braces that starts at `at`, if one does.
pub fn jsx_end(out: &mut Builder<'_>, at: usize) -> Option<usize> {
    let rest = &out.source[at..out.source.floor_char_boundary(at + LONGEST_TAG)];
    let is_tag = match rest.as_bytes() {
        [b'{', ..] => false,
        [b'<', ..] if is_element_name(rest[1..].trim_start_matches('/')) => true,
        _ => return None,
    };
    let closer = if is_tag { '>' } else { '}' };
    let (mut depth, mut quote) = (0usize, None);
    for (offset, byte) in rest.bytes().enumerate().take(rest.rfind(closer).map_or(0, |last| last + 1)) {
        match (byte, quote) {
            (b'`', _) if rest[offset..].starts_with("```") => {
                out.closers.tie(at..at + offset + 3);
                return None;
            }
            (_, Some(open)) => quote = (byte != open).then_some(open),
            (b'"' | b'\'', None) if depth == 0 => quote = Some(byte),
            (b'{', None) => depth += 1,
            (b'}', None) => depth = depth.saturating_sub(1),
            _ => {}
        }
        let is_outside = depth == 0 && quote.is_none();
        if is_outside && char::from(byte) == closer {
            out.closers.tie(at..at + offset + 1);
            return Some(at + offset + 1);
        }
        // A tag that is half typed ends with its paragraph.
        if depth == 0 && out.closers.paragraph_end(out.source, at) <= at + offset {
            out.closers.tie(at..at + offset);
            return None;
        }
    }
    out.closers.tie(at..at + LONGEST_TAG + 1);
    None
}

/// Whether `text` starts with an element's name, and not with an address. Those that hold code are left to the parser.
fn is_element_name(text: &str) -> bool {
    let after = text.trim_start_matches(|c: char| c.is_ascii_alphanumeric() || c == '.');
    let name = &text[..text.len() - after.len()];
    name.starts_with(|c: char| c.is_ascii_alphabetic())
        && after.starts_with([' ', '\t', '\r', '\n', '/', '>'])
        && !["pre", "code", "script", "style", "svg"].contains(&name)
}
