//! Plain text and commit messages.

use super::shared::front_matter;
use crate::text::builder::Builder;
use crate::text::format::Names;
use crate::text::{Format, MachineText, Purpose, Section};

/// Git drops this line and all that follows it.
const SCISSORS: &str = "------------------------ >8 ------------------------";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Plain {
    Text,
    CommitMessage,
}

impl Format for Plain {
    fn names(&self) -> Names {
        match self {
            Self::Text => Names { flag: "text", extensions: &["txt", "text"], language_ids: &[] },
            Self::CommitMessage => Names {
                flag: "commit",
                extensions: &[],
                language_ids: &["gitcommit", "git-commit", "git_commit"],
            },
        }
    }

    fn read(&self, source: &str, is_top: bool) -> Vec<Section> {
        let (mut out, is_commit) = (Builder::new(source), *self == Self::CommitMessage);
        let mut next_line = front_matter::read(&mut out, is_top);
        let (mut in_fence, mut after_blank, mut in_indented_code) = (false, false, false);
        for line in source[next_line..].split_inclusive('\n') {
            let line_start = next_line;
            next_line += line.len();
            let content = line.trim_start_matches(['>', ' ', '\t']);
            let (at, blank) = (next_line - content.len(), line.trim().is_empty());
            let indented = line.starts_with("    ") || line.starts_with('\t');
            in_indented_code = is_commit && indented && (after_blank || in_indented_code);
            if after_blank && !blank && !in_fence && !in_indented_code {
                out.section(line_start);
            }
            after_blank = blank;
            let is_fence = content.starts_with("```") && !content.trim_start_matches('`').contains('`');
            in_fence ^= is_fence;
            if is_commit && (line.contains(SCISSORS) || line.starts_with("diff --git ")) {
                break;
            }
            let comment = comment(content, is_commit && line.starts_with('#'));
            if let Some(text) = comment.filter(|_| !in_fence) {
                out.comment(at..at + content.trim_end().len(), text);
            }
            if comment.is_some() || is_fence || in_fence || in_indented_code || content.trim().is_empty() {
                out.end_block();
            } else {
                add_line(&mut out, content, at);
            }
        }
        out.finish()
    }

    fn machine_text(&self, source: &str) -> MachineText {
        MachineText::of(source)
    }

    fn header_name(&self) -> &'static str {
        "the front matter"
    }

    fn purpose(&self) -> Purpose {
        if *self == Self::Text { Purpose::Draft } else { Purpose::Message }
    }
}

fn comment(content: &str, git_comment: bool) -> Option<&str> {
    let content = content.trim_end();
    if git_comment {
        return content.strip_prefix('#');
    }
    content.strip_prefix("<!--")?.strip_suffix("-->")
}

/// Adds a line, with a placeholder for each `code span`.
fn add_line(out: &mut Builder<'_>, mut line: &str, mut at: usize) {
    while let Some((before, rest)) = line.split_once('`') {
        let ticks = 1 + rest.len() - rest.trim_start_matches('`').len();
        let fence = &line[before.len()..][..ticks];
        let inside = &rest[ticks - 1..];
        // `Quoted like this' is prose, and the next backtick opens another quotation.
        let close = inside.find(fence).filter(|&close| !inside[..close].ends_with(' '));
        let Some(close) = close else { break };
        let end = before.len() + 2 * ticks + close;
        out.verbatim(at..at + before.len());
        out.opaque(at + before.len()..at + end);
        (line, at) = (&line[end..], at + end);
    }
    out.verbatim(at..at + line.len());
}

#[cfg(test)]
mod tests {
    use super::Plain;
    use crate::text::formats::fixture::{Fixture, shown};
    use crate::text::sections;

    const TEXT: Fixture = Fixture(&Plain::Text);

    #[test]
    fn paragraphs_end_at_blank_lines_with_any_line_end() {
        for end in ["\n", "\r\n", "\r"] {
            let source = ["One", "", "> Two", ">", "> Three"].join(end);
            assert_eq!(shown(&sections(&source, &Plain::Text, true)), ["One", "Two", "Three"]);
        }
    }

    #[test]
    fn backticks_hide_code_but_not_old_style_quotes() {
        TEXT.reads("Use `May` or ``June``.\n```\nJuly\n\nx\n```", &["Use □ or □."]);
        let quoted = "``Ada,'' he said, ``Bob.''";
        TEXT.reads(quoted, &[quoted]);
    }

    #[test]
    fn a_commit_message_hides_what_git_drops() {
        let source = format!("Fix it\n\n    May()\n\nBody\n# On Monday\n# {}\nJune", super::SCISSORS);
        Fixture(&Plain::CommitMessage).reads(&source, &["Fix it", "Body"]);
    }
}
