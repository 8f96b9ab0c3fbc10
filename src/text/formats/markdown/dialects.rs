//! Finds the markup that CommonMark lacks, and masks it. Doing so inside a code block does no harm.

use std::ops::Range;
use std::sync::LazyLock;

use regex::{Captures, Regex};

use super::mask::{Mask, Stand};
use super::mdx;
use crate::text::builder::Builder;
use crate::text::formats::shared::lines::{Line, Lines};
use crate::text::formats::shared::{metadata, pattern};
use crate::text::{Field, Role};

/// Markup that starts a line.
static OPENING: LazyLock<Regex> = LazyLock::new(|| {
    pattern(
        r#"(?x) \A (?:
        (?<admonition> (?: !!! | \?\?\?\+? ) (?: \ * [A-Za-z-]+ (?: \ [a-z-]+ )* \ * | \ + ) | ===[+!]? \ + " )
        | (?<definition> : ) [\ \t]+ \S
        | (?<fence> :::+ \ * (?: \{ [^}]* \}? | [A-Za-z][\w-]* )? )
        | (?: > \ ? )+ (?<callout> \[ ! [a-z-]+ \] [+-]? )
        | (?: [-*+] \ (?: \[.\] \ )? )? (?<field> [*_]* (?<key> \w [\w\ -]*? ) [*_]* :: ) (?: \ | \z )
        | (?<import> import \ (?: .* \ from \ )? ['"] [^'"]+ ['"] ;? \z )
        )"#,
    )
});

/// Markup of one line that starts with a bracket or a brace: attribute lists, and Obsidian's inline fields.
static BRACKETED: LazyLock<Regex> = LazyLock::new(|| {
    pattern(
        r#"\A(?:\{(?::| ?[.\#][A-Za-z]| ?[a-z][a-z-]*=)[^{}`\n]*\}|[\[(][A-Za-z][A-Za-z0-9 _-]{0,40}:: )"#,
    )
});

/// Template tags whose content, up to the closing tag, is code or a comment.
static PAIRED: LazyLock<Regex> =
    LazyLock::new(|| pattern(r"\A(?:\{%-?|\{\{[<%]) *(highlight|codeblock|code|mermaid|comment)[ %>-]"));

/// Of an Obsidian field. As a count in the pattern, it would take longer to compile than the server takes to start.
const LONGEST_KEY: usize = 40;

const TEMPLATE_TAGS: [(&str, &str); 3] = [("{{", "}}"), ("{%", "%}"), ("<%", "%>")];

pub fn mask(out: &mut Builder<'_>, body: usize, is_mdx: bool) -> Mask {
    let (mask, lines) = (Mask::of(out.source), Lines::new(out.source, body));
    let mut scanner = Scanner { source: out.source, out, mask, is_mdx, at: body };
    let mut starts_paragraph = true;
    for line in lines {
        if scanner.at <= line.start {
            scanner.at = line.at;
            scanner.opening(line, starts_paragraph);
        }
        scanner.within(line);
        starts_paragraph = line.is_blank();
    }
    scanner.mask
}

struct Scanner<'a, 'b> {
    source: &'a str,
    out: &'b mut Builder<'a>,
    mask: Mask,
    is_mdx: bool,
    /// All before this has been looked at.
    at: usize,
}

impl Scanner<'_, '_> {
    fn opening(&mut self, line: Line<'_>, starts_paragraph: bool) {
        if self.is_mdx
            && starts_paragraph
            && let Some(end) = mdx::statement_end(self.out, line)
        {
            return self.hide(line.at..end, Stand::EndOfBlock);
        }
        let may_open = line.text.starts_with(['!', '?', '=', ':', '>'])
            || line.text.starts_with("import ")
            || line.text.contains("::");
        let Some(found) = may_open.then(|| OPENING.captures(line.text)).flatten() else { return };
        let part = |name: &str| found.name(name).map(|own| line.place(own));
        if let Some(marker) = part("admonition") {
            self.admonition(line, marker);
        } else if part("definition").is_some() {
            self.mask.rewrite(line.at, "-");
        } else if let Some(marker) = part("fence") {
            self.hide(marker, Stand::EndOfBlock);
            self.end_block_after(line, "]");
        } else if let Some(marker) = part("field").filter(|_| found["key"].chars().count() <= LONGEST_KEY) {
            self.field(line, &found, marker);
        } else if let Some(marker) = part("callout").or(part("import")) {
            self.hide(marker, Stand::EndOfBlock);
        }
    }

    /// The body of a MkDocs admonition or tab is indented as that of a list item is, so it is read as one.
    fn admonition(&mut self, line: Line<'_>, marker: Range<usize>) {
        if marker.len() > 4 {
            self.hide(marker.start + 4..marker.end, Stand::Nothing);
        }
        self.mask.rewrite(marker.start, "-   ");
        self.at = marker.end;
        self.end_block_after(line, "\"");
    }

    /// Keeps a title, less its quotes or brackets, apart from the line below it.
    fn end_block_after(&mut self, line: Line<'_>, closer: &str) {
        let has_title = self.at < line.end();
        let end = line.end() - if has_title && line.text.ends_with(closer) { closer.len() } else { 0 };
        if has_title && self.source[self.at..].starts_with(['"', '[']) && self.at < end {
            self.hide(self.at..self.at + 1, Stand::Nothing);
        }
        self.within(Line { text: &line.text[..end - line.at], ..line });
        if self.at <= end {
            self.hide(end..line.end(), Stand::EndOfBlock);
        }
    }

    fn field(&mut self, line: Line<'_>, found: &Captures<'_>, marker: Range<usize>) {
        if metadata::role_of(&found["key"]) == Some(Role::DateField) {
            self.out.field(
                line.at,
                Field::new(&found["key"], &self.source[marker.end..line.end()]).only_at_top(),
            );
        }
        self.hide(marker, Stand::EndOfBlock);
    }

    fn within(&mut self, line: Line<'_>) {
        let may_start = |byte: &u8| matches!(byte, b'\\' | b'`' | b'$' | b'{' | b'<' | b'%' | b'[' | b'(');
        while let Some(len) =
            self.source.as_bytes().get(self.at..line.end()).and_then(|rest| rest.iter().position(may_start))
        {
            let (at, rest) = (self.at + len, &self.source[self.at + len..]);
            self.at = at + 1;
            match rest.as_bytes() {
                [b'\\', next, ..] if next.is_ascii_punctuation() => self.at += 1,
                [b'`', ..] => self.pass_code_span(at, line),
                [b'$', b'$', ..] => self.at += 1,
                [b'$', ..] => self.dollar(at, line),
                [b'[', b'^', ..] => self.footnote_marker(at, line),
                [b'%', b'%', ..] => self.comment(at, "%%", "%%"),
                _ if self.is_mdx && rest.starts_with("{/*") => self.comment(at, "{/*", "*/}"),
                _ => self.tag(at, line),
            }
        }
    }

    fn pass_code_span(&mut self, at: usize, line: Line<'_>) {
        let rest = &self.source[at..line.end()];
        let (ticks, inside) = rest.split_at(rest.len() - rest.trim_start_matches('`').len());
        let nearby = &inside[..inside.floor_char_boundary(mdx::LONGEST_TAG)];
        self.at = at + ticks.len() + nearby.find(ticks).map_or(0, |len| len + ticks.len());
    }

    /// The parser would read a marker in one way if its note is defined, which may be anywhere, and in another if not.
    fn footnote_marker(&mut self, at: usize, line: Line<'_>) {
        let rest = &self.source[at..line.end()];
        let Some(len) =
            rest[1..].find(['[', ']']).map(|len| len + 1).filter(|&len| rest[len..].starts_with(']'))
        else {
            return;
        };
        let is_definition = rest[len..].starts_with("]:")
            && line.indent() < 4
            && self.source[line.at..at].bytes().all(|byte| b"> ".contains(&byte));
        if !is_definition {
            self.mask.disarm(at..at + len + 1);
        }
        self.at = at + len + 1;
    }

    /// As in pandoc, maths does not close after a space or before a digit. Nor does it open after a digit.
    fn dollar(&mut self, at: usize, line: Line<'_>) {
        let bytes = self.source.as_bytes();
        let is_digit =
            |offset: Option<usize>| offset.and_then(|own| bytes.get(own)).is_some_and(u8::is_ascii_digit);
        let closer = self.out.closers.in_paragraph(self.source, at + 1, "$").filter(|closer| {
            !bytes[closer.start - 1].is_ascii_whitespace()
                && !is_digit(Some(closer.end))
                && !is_digit(at.checked_sub(1))
        });
        let is_price = is_digit(Some(at + 1)) || is_digit(at.checked_sub(1));
        // Maths may be wrapped, but what starts as a price does is given only its own line to close in.
        match closer.filter(|closer| !is_price || closer.end <= line.end()) {
            Some(closer) if !bytes[at + 1].is_ascii_whitespace() => {
                self.out.closers.tie(at..closer.end);
                self.at = closer.end;
            }
            _ if is_price => self.mask.disarm(at..at + 1),
            _ => {}
        }
    }

    /// MDX's comments, and Obsidian's.
    fn comment(&mut self, at: usize, opener: &str, closer: &str) {
        self.at = at + opener.len();
        let closer = self.out.closers.of(self.source, self.at, opener, closer);
        if let Some(closer) = closer.filter(|closer| !crosses_code(&self.source[at..closer.end])) {
            self.out.comment(at..closer.end, &self.source[self.at..closer.start]);
            self.hide(at..closer.end, Stand::Nothing);
        }
    }

    fn tag(&mut self, at: usize, line: Line<'_>) {
        let rest = &self.source[at..];
        let template = TEMPLATE_TAGS.into_iter().find(|(opener, _)| !self.is_mdx && rest.starts_with(opener));
        if let Some((opener, closer)) = template {
            return self.template(at, line, opener, closer);
        }
        // The parser reads a heading's own id.
        let is_anchor = line.text.starts_with('#') && rest.starts_with("{#");
        let nearby = &rest[..rest.floor_char_boundary(mdx::LONGEST_TAG)];
        let may_be_bracketed =
            rest.starts_with('{') || nearby[..nearby.floor_char_boundary(45)].contains("::");
        match may_be_bracketed.then(|| BRACKETED.find(nearby)).flatten() {
            _ if is_anchor => {}
            Some(field) if !rest.starts_with('{') => self.hide(at + 1..at + field.end(), Stand::Nothing),
            Some(attributes) => self.hide(at..at + attributes.end(), Stand::Nothing),
            None if self.is_mdx => self.jsx(at, line),
            None => {}
        }
    }

    fn jsx(&mut self, at: usize, line: Line<'_>) {
        let Some(end) = mdx::jsx_end(self.out, at) else { return };
        let is_alone = self.is_alone(at..end, line);
        let is_element = self.source[at..].starts_with('<');
        // Within a sentence, the parser reads plain HTML better.
        if !is_alone && is_element && !self.source[at..end].contains('{') {
            return;
        }
        self.hide(
            at..end,
            if is_alone {
                Stand::EndOfBlock
            } else if is_element {
                Stand::Nothing
            } else {
                Stand::Opaque
            },
        );
        // As a rule across the page, it lets the line below start a block of any kind.
        if is_alone {
            self.mask.rewrite(at, &"_".repeat(end - at));
        }
    }

    fn template(&mut self, at: usize, line: Line<'_>, opener: &str, closer: &str) {
        self.at = at + opener.len();
        let Some(own) = self.out.closers.of(self.source, self.at, opener, closer) else { return };
        let tag = &self.source[at..own.end];
        let mut end = own.end;
        if let Some(name) = PAIRED.captures(tag).map(|found| found[1].to_owned()) {
            let closing_name = if opener == "{%" { format!("end{name}") } else { format!("/{name}") };
            let closing = self.out.closers.of(self.source, end, &format!(" {name} "), &closing_name);
            let last = closing
                .as_ref()
                .and_then(|closing| self.out.closers.in_paragraph(self.source, closing.end, closer));
            if let Some((closing, last)) =
                closing.zip(last).filter(|(_, last)| !crosses_code(&self.source[at..last.end]))
            {
                if name == "comment" {
                    self.out.comment(
                        at..last.end,
                        self.source[end..closing.start].trim_end_matches(['{', '%', '<', '-', ' ']),
                    );
                }
                end = last.end;
            }
        }
        if !crosses_code(tag) {
            // `{{ site.title }}` stands for words, even on a line of its own.
            let is_value = opener == "{{" && !tag.starts_with("{{<") && !tag.starts_with("{{%");
            let is_block = !is_value && self.is_alone(at..end, line);
            self.hide(at..end, if is_block { Stand::EndOfBlock } else { Stand::Opaque });
        }
    }

    fn is_alone(&self, range: Range<usize>, line: Line<'_>) -> bool {
        range.start == line.at && Lines::new(self.source, range.end).next().is_none_or(Line::is_blank)
    }

    fn hide(&mut self, range: Range<usize>, stand: Stand) {
        self.at = range.end;
        self.mask.hide(range, stand);
    }
}

/// Whether hiding `text` would hide one end of a code block or span.
fn crosses_code(text: &str) -> bool {
    text.matches('`').count() % 2 == 1 || text.matches("~~~").count() % 2 == 1
}
