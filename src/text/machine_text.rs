//! Text that looks like prose but is read by a program: template tags, fields, slugs.

use std::ops::Range;
use std::sync::LazyLock;

use regex::Regex;
use rustc_hash::FxHashSet;

/// Each is searched for on its own, so that one which never closes costs a single pass.
static PATTERNS: LazyLock<Vec<Regex>> = LazyLock::new(|| {
    let patterns = [
        // Liquid, Jinja and Hugo; then Templater and ERB.
        r"(?s)\{%.*?%\}",
        r"(?s)\{\{.*?\}\}",
        r"(?s)<%.*?%>",
        // Code between a pair of such tags.
        r"(?s)\{%-?\s*(?:highlight|codeblock)\b.*?\{%-?\s*end(?:highlight|codeblock)",
        r"(?s)\{\{[<%]\s*(?:highlight|code|mermaid)\b.*?\{\{[<%]\s*/(?:highlight|code|mermaid)",
        // MDX: its statements, and the tags that a Markdown parser takes for text.
        r#"(?m)^(?:import\s.*['"];?|export\s+(?:const|let|default|function)\b.*)\r?$"#,
        r"<[A-Za-z][\w.:-]*\s[^<>]*=[^<>]*>",
        // Obsidian's fields, on a line of their own or in brackets.
        r"(?m)^[ \t>*+-]*(?:\[.\] )?[\w *-]+::[ \t\d\[].*$",
        r"(?m)^\w+::.*$",
        r"[\[(][\w *-]+::[^\])\n]*",
        // The dates of task lists: Obsidian Tasks, TaskPaper and Logseq.
        r"[📅📆🗓⏳⌛🛫✅❌➕]\u{fe0f}?[ \t]*\d{4}-\d\d-\d\d",
        r"@\w+\([^)\n]*\)",
        r"<\d{4}-\d\d-\d\d[^<>\n]*>",
        // Link targets and labels, also in plain text or where a space keeps them from parsing.
        r"\]\([^)\n]*\)",
        r"\[\[[^\]|\n]*[\]|]",
        r"\[\^[^\]\n]*\]",
        r"(?m)^ {0,3}\[[^\]^\n]+\]:[ \t]*\S+[ \t]*\r?$",
    ];
    patterns.into_iter().map(|pattern| Regex::new(pattern).expect("the pattern is valid")).collect()
});

#[derive(Debug, Default)]
pub struct MachineText {
    /// Stretches of a source, in order and apart.
    ranges: Vec<Range<usize>>,
    /// The link labels that have a definition, which make a link of the same words in brackets.
    labels: FxHashSet<String>,
}

impl MachineText {
    pub(super) fn of(source: &str) -> Self {
        let found = PATTERNS.iter().flat_map(|pattern| pattern.find_iter(source)).map(|found| found.range());
        Self { ranges: found.collect(), ..Self::default() }.with(in_braces(source))
    }

    pub(super) fn with(mut self, more: Vec<Range<usize>>) -> Self {
        self.ranges.extend(more);
        self.ranges.sort_by_key(|range| range.start);
        self.ranges.dedup_by(|next, kept| {
            let overlaps = next.start < kept.end;
            if overlaps {
                kept.end = kept.end.max(next.end);
            }
            overlaps
        });
        self
    }

    pub(super) fn with_labels<'a>(self, labels: impl Iterator<Item = &'a str>) -> Self {
        Self { labels: labels.map(label_key).collect(), ..self }
    }

    /// The words in brackets in `source` that are a label.
    pub(super) fn labels_in<'a>(&self, source: &'a str) -> impl Iterator<Item = &'a str> {
        let bracketed = source.split('[').skip(1).filter_map(|rest| Some(rest.split_once(']')?.0));
        bracketed.filter(|words| !self.labels.is_empty() && self.labels.contains(&label_key(words)))
    }

    pub fn touches(&self, range: &Range<usize>) -> bool {
        let first = self.ranges.partition_point(|own| own.end <= range.start);
        self.ranges.get(first).is_some_and(|own| own.start < range.end)
    }

    pub(super) fn ranges(&self) -> &[Range<usize>] {
        &self.ranges
    }
}

fn label_key(label: &str) -> String {
    label.split_whitespace().collect::<Vec<_>>().join(" ").to_lowercase()
}

/// Prose has no use for braces; attribute lists, MDX, JSON and LaTeX do. A blank line ends a stray one.
fn in_braces(source: &str) -> Vec<Range<usize>> {
    let (mut found, mut open) = (Vec::new(), Vec::new());
    let mut line_start = 0;
    for line in source.split_inclusive('\n') {
        if line.trim().is_empty() {
            open.clear();
        }
        for (at, brace) in line.match_indices(['{', '}']) {
            match brace {
                "{" => open.push(line_start + at),
                _ => found.extend(open.pop().map(|start| start..line_start + at + 1)),
            }
        }
        line_start += line.len();
    }
    found
}

/// Whether the date or name at `range` is only a piece of a slug, a path or an identifier.
pub fn is_in_slug(text: &str, range: Range<usize>) -> bool {
    let before = glued_words(text[..range.start].chars().rev());
    let glued = before + &glued_words(text[range.end..].chars());
    let joiners = glued.matches(is_joiner).count();
    // Prose joins a name to one more word ("Darcy-like", "Jane/Lydia"), but a date to none.
    let is_compound = joiners == 1
        && glued.contains(['-', '/'])
        && !glued.contains(char::is_numeric)
        && !text[range].contains(char::is_numeric);
    joiners > 0 && !is_compound
}

fn is_joiner(c: char) -> bool {
    matches!(c, '-' | '/' | '_' | '.' | ':' | '=' | '\\')
}

/// The run of single joiners, each with a word after it, that `chars` starts with.
fn glued_words(chars: impl Iterator<Item = char>) -> String {
    let (mut chars, mut glued) = (chars.peekable(), String::new());
    while let Some(joiner) = chars.next_if(|&c| is_joiner(c)) {
        let word: String = std::iter::from_fn(|| chars.next_if(|c| c.is_alphanumeric())).collect();
        if word.is_empty() {
            break;
        }
        glued.push(joiner);
        glued += &word;
    }
    glued
}

#[cfg(test)]
mod tests {
    use super::{MachineText, is_in_slug};

    fn place(text: &str, part: &str) -> std::ops::Range<usize> {
        text.find(part).map(|at| at..at + part.len()).unwrap()
    }

    #[test]
    fn tags_and_fields_are_machine_text() {
        for source in [
            "See {% post_url 2024-07-01 %}.",
            "{% include a.html\n\n day=2024-07-01 %}",
            "{{< event on=\"2024-07-01\" >}}",
            "{% highlight sh %}\n\nrun 2024-07-01\n\n{% endhighlight %}",
            "<% tp.date(2024-07-01) %>",
            "export const day = '2024-07-01'",
            "<Event on=\"2024-07-01\" of={a b} />",
            "{\n \"tags\": {},\n \"date\": \"2024-07-01\"\n}",
            "- **Due date**:: 2024-07-01",
            "Send it [due:: 2024-07-01] now",
            "- [ ] Send it 📅 2024-07-01",
            "Send it @due(2024-07-01)",
            "[it](my notes 2024-07-01)",
        ] {
            assert!(MachineText::of(source).touches(&place(source, "2024-07-01")), "{source}");
        }
    }

    #[test]
    fn the_prose_beside_them_is_not() {
        for source in [
            "{{ a }} on 2024-07-01 {{ b }}",
            "A stray {\n\non 2024-07-01 }",
            "We use std::fs since 2024-07-01.",
            "[[note|on 2024-07-01]]",
            "[on 2024-07-01](a.md)",
            "[due:: soon] on 2024-07-01",
        ] {
            assert!(!MachineText::of(source).touches(&place(source, "2024-07-01")), "{source}");
        }
    }

    #[test]
    fn a_slug_joins_more_than_prose_does() {
        let in_slug = |text: &str, part: &str| is_in_slug(text, place(text, part));
        for text in ["2024-07-01-hello", "posts/2024-07-01", "due:2024-07-01", "on=2024-07-01."] {
            assert!(in_slug(text, "2024-07-01"), "{text}");
        }
        assert!(in_slug("Ada-Quill-notes", "Ada") && in_slug("Ada-2024", "Ada"));
        assert!(!in_slug("(2024-07-01).", "2024-07-01"));
        assert!(
            ["an Ada-like wit", "Ada/Tom", "so--Ada--no", "_Ada_"].iter().all(|text| !in_slug(text, "Ada"))
        );
    }
}
