//! Finds the prose in plain text and commit messages.

use super::{Comment, Prose, Section};

/// Git drops this line and all that follows it.
const SCISSORS: &str = "------------------------ >8 ------------------------";

pub fn sections(source: &str, commit_message: bool) -> Vec<Section> {
    let mut done = Vec::new();
    let mut section = Section::default();
    let mut prose = Prose::default();
    let (mut in_fence, mut after_blank, mut in_indented_code) = (false, false, false);
    let mut next_line = 0;
    for line in source.split_inclusive('\n') {
        let line_start = next_line;
        next_line += line.len();
        let content = line.trim_start_matches(['>', ' ', '\t']);
        let blank = line.trim().is_empty();
        if after_blank && !blank && !in_fence {
            let next = Section { start: line_start, ..Section::default() };
            done.push(std::mem::replace(&mut section, next));
        }
        let indented = line.starts_with("    ") || line.starts_with('\t');
        in_indented_code = commit_message && indented && (after_blank || in_indented_code);
        after_blank = blank;
        let at = next_line - content.len() - section.start;
        let is_fence = content.starts_with("```") && !content.trim_start_matches('`').contains('`');
        in_fence ^= is_fence;
        if commit_message && (line.contains(SCISSORS) || line.starts_with("diff --git ")) {
            break;
        }
        let comment = comment(content, commit_message && line.starts_with('#'));
        if let Some(text) = comment.filter(|_| !in_fence) {
            section
                .comments
                .push(Comment { range: at..at + content.trim_end().len(), text: text.to_owned() });
        }
        if comment.is_some() || is_fence || in_fence || in_indented_code || content.trim().is_empty() {
            end_block(&mut prose, &mut section);
        } else {
            push_line(&mut prose, content, at);
        }
    }
    end_block(&mut prose, &mut section);
    done.push(section);
    done
}

fn comment(content: &str, git_comment: bool) -> Option<&str> {
    let content = content.trim_end();
    if git_comment {
        return content.strip_prefix('#');
    }
    content.strip_prefix("<!--")?.strip_suffix("-->")
}

/// Appends a line, with a placeholder for each `code span`.
fn push_line(prose: &mut Prose, mut line: &str, mut at: usize) {
    while let Some((before, rest)) = line.split_once('`') {
        let ticks = 1 + rest.len() - rest.trim_start_matches('`').len();
        let fence = &line[before.len()..][..ticks];
        let inside = &rest[ticks - 1..];
        // `Quoted like this' is prose, and the next backtick opens another quotation.
        let close = inside.find(fence).filter(|&close| !inside[..close].ends_with(' '));
        let Some(close) = close else { break };
        let end = before.len() + 2 * ticks + close;
        prose.push_verbatim(before, at);
        prose.push_opaque(at + before.len()..at + end);
        (line, at) = (&line[end..], at + end);
    }
    prose.push_verbatim(line, at);
}

fn end_block(prose: &mut Prose, section: &mut Section) {
    let prose = std::mem::take(prose);
    if !prose.is_blank() {
        section.blocks.push(prose);
    }
}

#[cfg(test)]
mod tests {
    use crate::text::Syntax;
    use crate::text::syntax::prose_of;

    #[test]
    fn paragraphs_end_at_blank_lines_with_any_line_end() {
        for end in ["\n", "\r\n", "\r"] {
            let source = ["One", "", "> Two", ">", "> Three"].join(end);
            assert_eq!(prose_of(&source, Syntax::Plain), ["One", "Two", "Three"]);
        }
    }

    #[test]
    fn backticks_hide_code_but_not_old_style_quotes() {
        let prose = prose_of("Use `May` or ``June``.\n```\nJuly\n\nx\n```", Syntax::Plain);
        assert_eq!(prose, ["Use □ or □."]);
        let quoted = "``Ada,'' he said, ``Bob.''";
        assert_eq!(prose_of(quoted, Syntax::Plain), [quoted]);
    }

    #[test]
    fn a_commit_message_hides_what_git_drops() {
        let source = format!("Fix it\n\n    May()\n\nBody\n# On Monday\n# {}\nJune", super::SCISSORS);
        assert_eq!(prose_of(&source, Syntax::CommitMessage), ["Fix it", "Body"]);
    }
}
