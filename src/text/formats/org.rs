//! Emacs's Org.

use std::sync::LazyLock;

use regex::{Captures, Regex};

use super::shared::inline::{self, Paragraphs, Reading, Rule};
use super::shared::lines::{Line, Lines};
use super::shared::{metadata, pattern};
use crate::text::builder::Builder;
use crate::text::format::Names;
use crate::text::{Format, Guard, Role, Section};

static RULES: LazyLock<Vec<Rule>> = LazyLock::new(|| {
    vec![
        Rule::new("[[", r"\[\[[^\]]+\](?:\[(.+?)\])?\]", Reading::Link),
        Rule::new(
            "< [",
            r"[<\[]([0-9]{4}-[0-9]{2}-[0-9]{2})( +[^\s0-9>\]+-]+)?( +[0-9]{1,2}:[0-9]{2}(?:-[0-9]{1,2}:[0-9]{2})?)?[^<>\[\]\n]*[>\]](--)?",
            Reading::With(timestamp),
        ),
        Rule::new("[fn:", r"\[fn:[\w-]*:((?:[^\[\]]|\[\[.*?\]\]|\[[^\[\]]*\])*)\]", Reading::Aside),
        Rule::new("[fn: [cite << @@", r"\[(?:fn|cite)[^\]]*\]|<<[^<>\n]+>>|@@\w+:.*?@@", Reading::Nothing),
        Rule::new("http", r"https?://[^\s<>]*[^\s<>.,;:!?)]", Reading::Opaque),
        Rule::between("=", Reading::Opaque),
        Rule::between("~", Reading::Opaque),
        Rule::between("*", Reading::Words),
        Rule::between("/", Reading::Words),
        Rule::between("_", Reading::Words),
        Rule::between("+", Reading::Words),
        Rule::word("$", r"\$[^\s$](?:[^$]*[^\s$])?\$", Reading::Opaque),
        Rule::new(
            r"$$ \( \[ {{{ src_ <%%",
            r"\$\$.+?\$\$|\\\(.+?\\\)|\\\[.+?\\\]|\{\{\{.+?\}\}\}|src_\w+(?:\[.*?\])?\{.*?\}|<%%.+?>",
            Reading::Opaque,
        ),
        Rule::new("SCHEDULED: DEADLINE: CLOSED: CLOCK:", "[A-Z]+:", Reading::Opaque),
        Rule::new("=>", r"=> +[0-9]+:[0-9]{2}", Reading::Nothing),
        Rule::new("^", r"\^\{?(st|nd|rd|th)\}?", Reading::Literal),
        Rule::new("---", "---", Reading::As("—")),
        Rule::new("--", "--", Reading::As("–")),
        Rule::new(r"\\", r"\\\\[ \t]*\r?\n", Reading::As("\n\n")),
        Rule::new(r"\nbsp", r"\\nbsp(?:\{\})?", Reading::As("\u{a0}")),
        Rule::new("\\", r"\\[A-Za-z]+(?:\{[^{}]*\})*", Reading::Opaque),
    ]
});

static MARKER: LazyLock<Regex> = LazyLock::new(|| {
    pattern(
        r"(?x) \A (?:
        (?<block> \#\+ (?i: begin_ ) (?<kind> \S+ ) )
        | (?<keyword> \#\+ (?<key> [^\s:]* ) :? )
        | (?<comment> \# (?: \  | \z ) )
        | (?<hidden> : (?: \  | \z | [\w+-]+ : (?: \s | \z ) ) | -{5,} \z | \| - | \+ - [-+]* \z | %% \( )
        | (?<row> \| )
        | (?<latex> \\begin \{ (?<environment> [A-Za-z]+ \*? ) \} )
        | (?<note> \[fn: [\w-]+ \] )
        | (?<item> (?: [-+*] | [0-9]{1,3} [.)] ) (?: \ + | \z ) (?: \[@ [0-9]+ \] \ * )? (?: \[ [\ xX-] \] \ * )? )
        )",
    )
});

/// Its stars, its keyword and priority, its title and its tags.
static HEADLINE: LazyLock<Regex> = LazyLock::new(|| {
    pattern(
        r"\A(\*+) +(?:(?:TODO|DONE|NEXT|WAITING|CANCELL?ED|STARTED) +)?(?:\[#.\] +)?(.*?)(?: +\[[0-9/%]+\])?(?:[ \t]+:[\w@#%:]+:)?\z",
    )
});

#[derive(Debug)]
pub struct Org;

impl Format for Org {
    fn names(&self) -> Names {
        Names { flag: "org", extensions: &["org"], language_ids: &["org"] }
    }

    fn read(&self, source: &str, _: bool) -> Vec<Section> {
        let mut reader = Reader {
            blocks: Paragraphs::new(Builder::new(source), &RULES),
            lines: Lines::new(source, 0),
            row: 0,
        };
        let mut follows_blank = false;
        while let Some(line) = reader.lines.next() {
            let headline = headline(line);
            if headline.is_some() || (follows_blank && !line.is_blank()) {
                reader.blocks.section(line.start);
            }
            follows_blank = line.is_blank();
            reader.row *= u32::from(line.text.starts_with('|'));
            match headline {
                Some(found) => reader.headline(line, &found),
                None => reader.line(line),
            }
        }
        reader.blocks.end();
        reader.blocks.out.finish()
    }
}

fn headline(line: Line<'_>) -> Option<Captures<'_>> {
    (line.indent() == 0 && line.text.starts_with('*')).then(|| HEADLINE.captures(line.text))?
}

/// Emacs reads the date and the time, so only the weekday may be changed.
fn timestamp(out: &mut Builder<'_>, at: usize, found: &Captures<'_>) {
    for (group, guard) in [(1, Guard::Machine), (2, Guard::MayBeData), (3, Guard::Machine)] {
        found
            .get(group)
            .into_iter()
            .for_each(|own| out.guarded(guard, |out| out.verbatim(at + own.start()..at + own.end())));
    }
    // Side by side, the weekday of one stamp would be read with the date of the next.
    if let Some(dashes) = found.get(4) {
        out.end_sentence(at + dashes.start()..at + dashes.end());
    }
}

struct Reader<'a> {
    blocks: Paragraphs<'a>,
    lines: Lines<'a>,
    row: u32,
}

impl<'a> Reader<'a> {
    fn headline(&mut self, line: Line<'a>, found: &Captures<'_>) {
        let level = found[1].len();
        if found[2].split(' ').next() == Some("COMMENT") {
            self.lines.pass_while(|next| headline(next).is_none_or(|own| own[1].len() > level));
        } else if let Some(title) = found.get(2) {
            self.blocks.block(Role::Heading(level.min(6) as u8), line.place(title), Guard::Free);
        }
    }

    fn line(&mut self, line: Line<'a>) {
        let is_planning =
            ["SCHEDULED:", "DEADLINE:", "CLOSED:", "CLOCK:"].iter().any(|word| line.text.starts_with(word));
        let Some(found) = MARKER.captures(line.text) else {
            return match line.text {
                "" => self.blocks.end(),
                _ if is_planning => self.blocks.block(Role::Paragraph, line.range(), Guard::Free),
                _ => self.blocks.add(Role::Paragraph, line.range()),
            };
        };
        self.blocks.end();
        let (rest, has) = (line.after(found[0].len()), |name: &str| found.name(name).is_some());
        if has("block") {
            self.block(line, &found[0], &found["kind"].to_ascii_lowercase());
        } else if has("keyword") {
            self.keyword(&found["key"].to_ascii_lowercase(), rest);
        } else if has("comment") {
            self.blocks.out.comment(line.range(), rest.text);
        } else if has("row") {
            self.row += 1;
            self.blocks.row(line, self.row, Guard::Free);
        } else if has("latex") {
            let (out, closer) = (&mut self.blocks.out, format!("\\end{{{}}}", &found["environment"]));
            self.lines
                .pass_line_at(out.closers.or_paragraph_end(out.source, rest.at, &found[0], &closer).end);
        } else if has("note") {
            self.blocks.start(Role::Paragraph, rest.range());
        } else if has("item") {
            let term = rest.text.find(" :: ").or(rest.text.strip_suffix(" ::").map(str::len));
            term.into_iter()
                .for_each(|len| self.blocks.block(Role::ListItem, rest.at..rest.at + len, Guard::Free));
            self.blocks.start(Role::ListItem, rest.after(term.map_or(0, |len| len + 3)).range());
        }
    }

    fn keyword(&mut self, key: &str, value: Line<'a>) {
        match key {
            "caption" => self.blocks.block(Role::Paragraph, value.range(), Guard::Free),
            "author" => self.blocks.block(Role::Field, value.range(), Guard::Free),
            "title" | "subtitle" | "description" | "date" | "language" => {
                metadata::add_field(&mut self.blocks.out, key, value.at, |out| {
                    inline::read(out, &RULES, value.range())
                })
            }
            _ => {}
        }
    }

    fn block(&mut self, line: Line<'a>, opener: &str, kind: &str) {
        if !["src", "example", "export", "comment", "quote", "verse"].contains(&kind) {
            return;
        }
        // The closer is taken to be in the opener's case, as editors write it.
        let closer = format!(
            "{}{}",
            if opener.starts_with("#+B") { "#+END" } else { "#+end" },
            &opener["#+begin".len()..]
        );
        let out = &mut self.blocks.out;
        let mut from = line.end();
        // Within a block, a comma shields a line that would open or close one.
        let end = loop {
            let found = out.closers.or_paragraph_end(out.source, from, &format!("\n{opener}"), &closer);
            if found.is_empty() || !out.source[..found.start].ends_with(',') {
                break found;
            }
            from = found.end;
        };
        match kind {
            "quote" | "verse" => return out.quote(line.at..end.start),
            "comment" => out.comment(line.at..end.end, &out.source[line.end()..end.start]),
            _ => {}
        }
        self.lines.pass_line_at(end.end);
    }
}

#[cfg(test)]
mod tests {
    use crate::text::formats::fixture::Fixture;

    const ORG: Fixture = Fixture(&super::Org);

    #[test]
    fn a_sentence_runs_through_inline_markup() {
        ORG.reads(
            "Met *Ada* [[a/b][/Love/]][fn:1]\non 3--5 May, and/or 4/5/2024.",
            &["Met Ada Love on 3–5 May, and/or 4/5/2024."],
        );
        ORG.reads("See =May=, ~May~, [[May]], \\(May\\) for $5 or $6.", &["See □, □, □, □ for $5 or $6."]);
    }

    #[test]
    fn timestamps_keep_their_weekdays() {
        ORG.reads(
            "** TODO [#A] One :may:\nSCHEDULED: <2024-05-03 Fri 10:00 +1w>\n:PROPERTIES:\n:ID: May\n:END:\n[2024-05-03 Fri]--[2024-05-04 Sat]",
            &["## One", "□ 2024-05-03 Fri 10:00", "2024-05-03 Fri ¶ 2024-05-04 Sat"],
        );
    }

    #[test]
    fn code_and_comments_are_not_prose() {
        let source = "#+BEGIN_SRC org\nMay\n\n,#+END_SRC\nJune\n#+END_SRC\n: May\n# A note\n* COMMENT May\n** June\n* One";
        ORG.reads(source, &["# One"]);
        ORG.has_comments(source, &["A note"]);
        ORG.reads("#+begin_src\nMay\n\nOne\n\n#+begin_src\nMay\n#+end_src\nTwo", &["One", "Two"]);
    }

    #[test]
    fn lists_quotations_and_tables_have_their_roles() {
        ORG.reads(
            "- [X] One\n  two\n- Three :: Four\n#+begin_quote\nFive\n\nSix\n#+end_quote",
            &["- One two", "- Three", "- Four", "> Five", "> Six"],
        );
        ORG.reads("| a | b |\n|---+---|\n| c | d |", &["1| a", "1| b", "2| c", "2| d"]);
    }

    #[test]
    fn keywords_give_metadata() {
        let source = "#+TITLE: One\n#+date: <2024-05-03 Fri>\n#+LANGUAGE: it\n#+TAGS: May";
        ORG.has_fields(source, &["title=One", "date=2024-05-03 Fri", "language=it"]);
        ORG.reads(source, &["field: One", "date: 2024-05-03 Fri"]);
    }
}
