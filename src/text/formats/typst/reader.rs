//! Turns Typst's syntax tree into blocks.

use std::ops::Range;

use typst_syntax::{LinkedNode, SyntaxKind as Kind, SyntaxNode, ast};

use crate::text::builder::Builder;
use crate::text::formats::shared::{is_ordinal_suffix, metadata};
use crate::text::{Field, Guard, Role, Section};

/// Code that is nested deeper than this is passed over.
pub const DEEPEST: usize = 300;
/// Their strings are code, names of files or addresses.
const WITHOUT_PROSE: &[&str] = &[
    "raw",
    "image",
    "link",
    "cite",
    "ref",
    "label",
    "bibliography",
    "regex",
    "rgb",
    "read",
    "json",
    "yaml",
    "toml",
    "csv",
    "xml",
    "eval",
    "numbering",
    "counter",
    "state",
    "display",
    "panic",
    "assert",
    "datetime",
    "text",
];
/// They set their content apart from the sentence before.
const BLOCKS: &[&str] =
    &["figure", "block", "align", "pad", "page", "par", "rect", "columns", "stack", "place"];

pub fn read(out: Builder<'_>, root: &SyntaxNode) -> Vec<Section> {
    let mut reader = Reader { out, row: None, depth: 0 };
    for node in LinkedNode::new(root).children() {
        reader.node(&node);
        // What is indented may belong to a list's item.
        if node.kind() == Kind::Parbreak && reader.out.source[..node.range().end].ends_with('\n') {
            reader.out.section(node.range().end);
        }
    }
    reader.out.finish()
}

struct Reader<'a> {
    out: Builder<'a>,
    /// The row of the table cell that is being read.
    row: Option<u32>,
    depth: usize,
}

impl<'a> Reader<'a> {
    fn source_of(&self, node: &LinkedNode<'_>) -> &'a str {
        self.out.source.get(node.range()).unwrap_or("")
    }

    fn children(&mut self, node: &LinkedNode<'_>) {
        node.children().for_each(|child| self.node(&child));
    }

    fn next_block(&mut self) {
        self.out.start_block(self.row.map_or(Role::Paragraph, |row| Role::Cell { row }));
    }

    /// A node among markup.
    fn node(&mut self, node: &LinkedNode<'_>) {
        let range = node.range();
        match node.kind() {
            Kind::Text | Kind::Space | Kind::SmartQuote => self.out.text(range),
            // Whether a bracket is an error depends on all the brackets before it.
            Kind::Error if self.source_of(node) == "]" => self.out.text(range),
            Kind::Markup | Kind::Strong | Kind::Emph => self.children(node),
            Kind::Parbreak => self.next_block(),
            Kind::Linebreak => self.out.end_sentence(range),
            Kind::Escape | Kind::Shorthand => {
                let meant = node.cast().map(ast::Escape::get).or(node.cast().map(ast::Shorthand::get));
                self.out.replaced(&String::from_iter(meant), range);
            }
            Kind::Raw if self.source_of(node).starts_with("```") && self.source_of(node).contains('\n') => {
                self.next_block()
            }
            Kind::Ref if node.children().len() > 1 => {
                node.children().skip(1).for_each(|label| self.content(&label))
            }
            Kind::Raw | Kind::Equation | Kind::Link | Kind::Ref | Kind::Ident | Kind::FieldAccess => {
                self.out.opaque(range)
            }
            Kind::Heading => {
                let level = self.source_of(node).bytes().take_while(|&byte| byte == b'=').count().min(6);
                self.out.start_anchored_heading(level as u8);
                self.children(node);
                self.next_block();
            }
            Kind::ListItem | Kind::EnumItem | Kind::TermItem => {
                for part in node.children().filter(|part| part.kind() == Kind::Markup) {
                    self.out.start_block(Role::ListItem);
                    self.children(&part);
                }
                self.next_block();
            }
            Kind::FuncCall => self.call(node),
            Kind::ContentBlock => self.content(node),
            _ => self.code(node),
        }
    }

    /// Content in brackets, as a part of the sentence around it.
    fn content(&mut self, node: &LinkedNode<'_>) {
        node.children()
            .filter(|child| child.kind() == Kind::Markup)
            .for_each(|markup| self.children(&markup));
    }

    /// A node among code, where each piece of content is a block.
    fn code(&mut self, node: &LinkedNode<'_>) {
        let (range, text) = (node.range(), self.source_of(node));
        match node.kind() {
            Kind::LineComment => self.out.comment(range, text.trim_start_matches('/')),
            Kind::BlockComment => {
                self.out.comment(range, text.trim_start_matches(['/', '*']).trim_end_matches(['*', '/']))
            }
            Kind::ContentBlock | Kind::FuncCall | Kind::Str => {
                self.next_block();
                match node.kind() {
                    Kind::Str => self.string(range),
                    _ => self.node(node),
                }
                self.next_block();
            }
            Kind::Named if is_setting(node) => self.setting(node),
            Kind::Named if name_of(node) == Some("font") => {}
            Kind::ModuleImport | Kind::ModuleInclude | Kind::Raw | Kind::Equation => {}
            _ if self.depth == DEEPEST => {}
            _ => {
                self.depth += 1;
                node.children().for_each(|child| self.code(&child));
                self.depth -= 1;
            }
        }
    }

    fn string(&mut self, quoted: Range<usize>) {
        let text = self.out.source[quoted.clone()].trim_matches('"');
        let is_word =
            text.starts_with(|c: char| c.is_uppercase() || c.is_ascii_digit()) && !text.contains('_');
        let guard = if text.contains(' ') { Guard::WordsOnly } else { Guard::Machine };
        if is_word || text.contains(' ') {
            self.out.guarded(guard, |out| out.text(quoted.start + 1..quoted.end - 1));
        }
    }

    fn call(&mut self, node: &LinkedNode<'_>) {
        let (Some(callee), Some(arguments)) = (node.children().next(), node.children().next_back()) else {
            return;
        };
        let name = self.source_of(&callee).rsplit('.').next().unwrap_or("");
        let closer =
            arguments.children().position(|own| own.kind() == Kind::RightParen).map_or(0, |at| at + 1);
        let trailing = || arguments.children().skip(closer).filter(|own| own.kind() == Kind::ContentBlock);
        let range = node.range();
        match name {
            "table" | "grid" => self.table(&arguments),
            "super" => match self.source_of(&arguments).trim_matches(['[', ']', '(', ')', '"']) {
                suffix if is_ordinal_suffix(suffix) => {
                    self.out.replaced(suffix, with_hash(self.out.source, range))
                }
                _ => self.out.opaque(range),
            },
            "footnote" => {
                self.out.end_sentence(callee.range());
                arguments.children().for_each(|own| self.content(&own));
                self.out.end_sentence(range.end..range.end);
            }
            "heading" | "quote" | "cell" | "header" if closer == 0 || trailing().next().is_some() => {
                match name {
                    "heading" => self.out.start_anchored_heading(2),
                    "quote" => self.out.quote(range),
                    _ => {}
                }
                trailing().for_each(|own| self.content(&own));
                self.next_block();
            }
            _ => {
                let (mark, is_block) = (self.out.mark(), BLOCKS.contains(&name));
                let has_prose =
                    |own: &LinkedNode<'_>| own.kind() == Kind::ContentBlock || !WITHOUT_PROSE.contains(&name);
                let mut inner = arguments.children().take(closer).filter(|own| own.is::<ast::Arg>());
                match (inner.next(), inner.next(), trailing().next()) {
                    // `#emph("word")` and `#emph([word])` stand within their sentence.
                    (Some(only), None, None) if !is_block && has_prose(&only) && only.kind() == Kind::Str => {
                        self.string(only.range())
                    }
                    (Some(only), None, None) if !is_block && only.kind() == Kind::ContentBlock => {
                        self.content(&only)
                    }
                    _ => arguments.children().take(closer).filter(has_prose).for_each(|own| self.code(&own)),
                }
                if is_block {
                    self.next_block();
                }
                for (index, own) in trailing().enumerate() {
                    if index > 0 {
                        self.out.end_sentence(own.offset()..own.offset() + 1);
                    }
                    self.content(&own);
                }
                if name == "link" {
                    self.out.link_since(mark);
                }
                if is_block {
                    self.next_block();
                } else if self.out.mark() == mark {
                    self.out.opaque(range.end..range.end);
                }
            }
        }
    }

    fn table(&mut self, arguments: &LinkedNode<'_>) {
        let columns = arguments.children().find(|own| name_of(own) == Some("columns"));
        let count = columns.and_then(|named| named.children().next_back()).and_then(|value| match value
            .cast::<ast::Array>(
        ) {
            Some(widths) => u32::try_from(widths.items().count()).ok(),
            None => self.source_of(&value).parse().ok(),
        });
        let (outer, mut cells) = (self.row, 0);
        for argument in arguments.children() {
            self.cells(&argument, count.unwrap_or(1).max(1), &mut cells);
        }
        self.row = outer;
        self.next_block();
    }

    fn cells(&mut self, argument: &LinkedNode<'_>, columns: u32, cells: &mut u32) {
        let text = self.source_of(argument);
        if argument.kind() == Kind::FuncCall
            && (text.starts_with("table.header") || text.starts_with("table.footer"))
        {
            let inner = argument.children().next_back();
            return inner
                .iter()
                .flat_map(LinkedNode::children)
                .for_each(|own| self.cells(&own, columns, cells));
        }
        self.row = Some(*cells / columns + 1);
        *cells += u32::from(
            argument.is::<ast::Expr>()
                && !text.starts_with("table.hline")
                && !text.starts_with("table.vline"),
        );
        self.code(argument);
    }

    /// The language, date and title that `#set` or `#show: template.with(…)` gives.
    fn setting(&mut self, named: &LinkedNode<'_>) {
        let (Some(name), Some(value)) = (name_of(named), &named.children().next_back()) else { return };
        let range = value.range();
        match value.kind() {
            Kind::Str => metadata::add_plain_field(&mut self.out, name, range.start + 1..range.end - 1),
            Kind::ContentBlock => {
                self.out.start_block(metadata::role_of(name).unwrap_or_default());
                self.content(value);
                self.out.field(range.start, Field::new(name, self.out.block().text()));
                self.next_block();
            }
            _ => {
                let arguments = value.children().next_back();
                let part = |key: &str| {
                    let named = arguments.as_ref()?.children().find(|own| name_of(own) == Some(key))?;
                    Some(self.source_of(&named.children().next_back()?))
                };
                if let [Some(year), Some(month), Some(day)] = ["year", "month", "day"].map(part) {
                    self.out.field(range.start, Field::new(name, &format!("{year}-{month}-{day}")));
                }
            }
        }
    }
}

/// The name of a named argument.
fn name_of<'a>(node: &LinkedNode<'a>) -> Option<&'a str> {
    Some(node.get().cast::<ast::Named>()?.name().as_str())
}

/// Whether this is a named argument of a rule at the top level, which says something about the whole document.
fn is_setting(node: &LinkedNode<'_>) -> bool {
    let ancestors = || std::iter::successors(node.parent(), |own| own.parent());
    let mut outer =
        ancestors().skip(1).skip_while(|own| own.kind() == Kind::FuncCall || own.kind() == Kind::Closure);
    name_of(node)
        .is_some_and(|name| matches!(name, "lang" | "language" | "date" | "data" | "fecha" | "title"))
        && outer.next().is_some_and(|rule| matches!(rule.kind(), Kind::SetRule | Kind::ShowRule))
        && outer.next().is_some_and(|markup| markup.parent().is_none())
}

fn with_hash(source: &str, call: Range<usize>) -> Range<usize> {
    call.start - usize::from(source[..call.start].ends_with('#'))..call.end
}
