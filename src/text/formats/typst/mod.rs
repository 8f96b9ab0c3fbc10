//! Typst. Code is not run: content in brackets is prose wherever it stands, and so is a string that looks it.

mod reader;
#[cfg(test)]
mod tests;

use typst_syntax::{LinkedNode, SyntaxKind as Kind, SyntaxNode};

use crate::text::builder::Builder;
use crate::text::format::{Names, with_backslashes};
use crate::text::{Format, Section};

/// The source is parsed again for each opener that is never closed, but only so often.
const MOST_REPAIRS: usize = 12;

#[derive(Debug)]
pub struct Typst;

impl Format for Typst {
    fn names(&self) -> Names {
        Names { flag: "typst", extensions: &["typ"], language_ids: &["typst"] }
    }

    fn read(&self, source: &str, _: bool) -> Vec<Section> {
        let mut out = Builder::new(source).joining_lines();
        let tree = parse_with_repairs(&mut out);
        reader::read(out, &tree.0)
    }

    fn as_source(&self, text: &str) -> String {
        with_backslashes(text, "\\#$*_`<>@[]~")
    }
}

/// An opener that is never closed would swallow the rest of the file, so the parser is shown a space in its place.
fn parse_with_repairs(out: &mut Builder<'_>) -> Tree {
    let mut repaired = out.source.to_owned();
    let mut tree = Tree(typst_syntax::parse(&repaired));
    for _ in 0..MOST_REPAIRS {
        let Some(at) = first_unclosed(&LinkedNode::new(&tree.0), &repaired, 0) else { break };
        out.closers.tie(at..usize::MAX);
        repaired.replace_range(at..=at, " ");
        tree = Tree(typst_syntax::parse(&repaired));
    }
    tree
}

/// A long sum makes a tree as deep as it is long, and dropping that in the usual way would overflow the stack.
struct Tree(SyntaxNode);

impl Drop for Tree {
    fn drop(&mut self) {
        let mut nodes = vec![std::mem::take(&mut self.0)];
        while let Some(node) = nodes.pop() {
            nodes.extend(node.children().filter(|child| child.children().len() > 0).cloned());
        }
    }
}

fn first_unclosed(node: &LinkedNode<'_>, source: &str, depth: usize) -> Option<usize> {
    // The parser gives an empty raw block one byte too many, which would shift all that follows.
    if node.kind() == Kind::Raw && source.get(node.range()) != Some(&node.full_text()) {
        return Some(node.offset());
    }
    let text = source.get(node.range()).unwrap_or("");
    let has_blank_line = || text.lines().skip(1).any(|line| line.trim().is_empty());
    let is_unclosed = match node.kind() {
        Kind::Error => text.starts_with(['(', '{', '[', '$', '`', '"']),
        Kind::BlockComment => !text.ends_with("*/") || text.len() < 4,
        // These have taken a later opener for their closer.
        Kind::Equation => runs_into_a_paragraph(text),
        Kind::Raw => !text.starts_with("``") && has_blank_line(),
        Kind::Str => has_blank_line() && source[node.range().end..].starts_with(char::is_alphanumeric),
        _ => false,
    };
    if is_unclosed {
        return Some(node.offset());
    }
    node.children()
        .filter(|_| depth < reader::DEEPEST)
        .find_map(|child| first_unclosed(&child, source, depth + 1))
}

/// A long formula may have a blank line in it, but what follows that is indented, or goes on with a sign.
fn runs_into_a_paragraph(equation: &str) -> bool {
    let mut pairs = equation.lines().zip(equation.lines().skip(1));
    pairs.any(|(above, below)| {
        above.trim().is_empty() && !below.is_empty() && !below.starts_with([' ', '\t', '&'])
    })
}
