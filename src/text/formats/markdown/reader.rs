//! Turns the CommonMark parser's events into blocks.

use std::ops::Range;

use pulldown_cmark::{BrokenLink, CodeBlockKind, CowStr, Event, LinkType, Options, Parser, Tag, TagEnd};

use super::dialects;
use super::mask::{Mask, Stand};
use crate::text::builder::{Builder, Mark};
use crate::text::formats::shared::lines::Lines;
use crate::text::formats::shared::tags::{self, Flow, Token};
use crate::text::{Role, Section};

pub const EXTENSIONS: Options = Options::ENABLE_TABLES
    .union(Options::ENABLE_FOOTNOTES)
    .union(Options::ENABLE_STRIKETHROUGH)
    .union(Options::ENABLE_TASKLISTS)
    .union(Options::ENABLE_HEADING_ATTRIBUTES)
    .union(Options::ENABLE_MATH)
    .union(Options::ENABLE_GFM)
    .union(Options::ENABLE_WIKILINKS);

/// How many times MDX's indented text may be indented again.
const DEEPEST_INDENT: usize = 6;

/// Reads the source from `body` on.
pub fn read(out: Builder<'_>, body: usize, is_mdx: bool) -> Vec<Section> {
    read_nested(out, body, is_mdx.then_some(DEEPEST_INDENT))
}

fn read_nested(mut out: Builder<'_>, body: usize, indents_left: Option<usize>) -> Vec<Section> {
    let mask = dialects::mask(&mut out, body, indents_left.is_some());
    let masked = mask.text();
    // Every reference counts as defined, so no section depends on a definition in another.
    let defined = |_: BrokenLink<'_>| Some((CowStr::from(""), CowStr::from("")));
    let parser = Parser::new_with_broken_link_callback(&masked[body..], EXTENSIONS, Some(defined));
    let mut reader = Reader {
        out,
        mask: &mask,
        masked: &masked,
        indents_left,
        depth: 0,
        open_items: 0,
        row: 0,
        hidden_to: None,
        raw_element: None,
        links: Vec::new(),
    };
    for (event, range) in parser.into_offset_iter() {
        reader.read(event, body + range.start..body + range.end);
    }
    reader.out.finish()
}

/// A link whose text is only the number of what it leads to: `[1999](https://example.org/issues/1999)`.
fn is_link_to_a_ticket(link: &str, url: &str) -> bool {
    const TRACKERS: [&str; 7] = ["issue", "pull", "merge", "bug", "ticket", "discussion", "rfc"];
    let Some((number, _)) = link.strip_prefix('[').and_then(|rest| rest.split_once(']')) else {
        return false;
    };
    let is_number = !number.is_empty() && number.bytes().all(|byte| byte.is_ascii_digit());
    is_number
        && url.split_once(number).is_some_and(|(before, _)| TRACKERS.iter().any(|own| before.contains(own)))
}

struct Reader<'a> {
    out: Builder<'a>,
    mask: &'a Mask,
    masked: &'a str,
    /// `None` unless this is MDX, which has no indented code.
    indents_left: Option<usize>,
    depth: usize,
    open_items: usize,
    row: u32,
    /// While set, events are dropped until the depth falls back to this.
    hidden_to: Option<usize>,
    /// An open HTML element whose content is not prose.
    raw_element: Option<String>,
    /// The open links and images, with where each starts in the prose.
    links: Vec<(LinkType, Mark)>,
}

impl Reader<'_> {
    fn read(&mut self, event: Event<'_>, range: Range<usize>) {
        if let Some(depth) = self.hidden_to {
            match event {
                Event::Start(_) => self.depth += 1,
                Event::End(_) => self.depth -= 1,
                _ => {}
            }
            self.hidden_to = (self.depth > depth).then_some(depth);
            return;
        }
        match event {
            Event::Start(tag) => {
                if self.depth == 0 && self.follows_blank_line(range.start) {
                    self.out.section(range.start);
                }
                self.start(tag, range);
                self.depth += 1;
            }
            Event::End(tag) => {
                self.depth -= 1;
                self.end(tag, range);
            }
            Event::InlineHtml(_) => self.html(range),
            _ if self.raw_element.is_some() => {}
            Event::Text(text) => self.text(&text, range),
            // The tokenizer skips the marker, which reads the same whether or not it is defined.
            Event::FootnoteReference(_) => self.verbatim(range),
            Event::SoftBreak if self.out.block().text().is_empty() => {}
            Event::SoftBreak => self.out.replaced("\n", range),
            Event::HardBreak => self.out.replaced("\n\n", range),
            Event::Code(_) | Event::InlineMath(_) | Event::DisplayMath(_) => self.out.opaque(range),
            Event::Html(_) | Event::Rule | Event::TaskListMarker(_) => {}
        }
    }

    fn follows_blank_line(&self, block_start: usize) -> bool {
        let above = self.masked[..block_start].trim_end_matches([' ', '\t']).strip_suffix('\n');
        above.is_some_and(|above| {
            above.trim_end_matches([' ', '\t', '\r']).bytes().last().is_none_or(|end| end == b'\n')
        })
    }

    fn start(&mut self, tag: Tag<'_>, range: Range<usize>) {
        match tag {
            Tag::Emphasis | Tag::Strong | Tag::Strikethrough => {}
            Tag::Link { link_type: LinkType::Autolink | LinkType::Email, .. }
            | Tag::Image { link_type: LinkType::WikiLink { .. }, .. } => self.opaque_whole(range),
            Tag::Link { dest_url, .. } if is_link_to_a_ticket(&self.masked[range.clone()], &dest_url) => {
                self.opaque_whole(range)
            }
            Tag::Image { link_type, .. } => {
                self.out.opaque(range.start..range.start + 1);
                self.links.push((link_type, self.out.mark()));
            }
            Tag::Link { link_type, .. } => {
                if keeps_brackets(link_type) {
                    self.verbatim(range.start..range.start + 1);
                }
                self.links.push((link_type, self.out.mark()));
            }
            Tag::CodeBlock(_) | Tag::HtmlBlock => {
                self.start_block(self.role_of_text());
                match tag {
                    Tag::HtmlBlock => self.html(range),
                    Tag::CodeBlock(CodeBlockKind::Indented) => self.indented(range),
                    _ => {}
                }
                self.start_block(self.role_of_text());
                self.hidden_to = Some(self.depth);
            }
            Tag::Heading { level, id: Some(_), .. } => self.out.start_anchored_heading(level as u8),
            Tag::Heading { level, .. } => self.start_block(Role::Heading(level as u8)),
            Tag::TableCell => self.start_block(Role::Cell { row: self.row }),
            _ => {
                match tag {
                    Tag::BlockQuote(_) => {
                        self.out.quote(range.start..self.masked[..range.end].trim_end().len())
                    }
                    Tag::Item => self.open_items += 1,
                    Tag::TableHead => self.row = 1,
                    Tag::TableRow => self.row += 1,
                    _ => {}
                }
                self.start_block(self.role_of_text());
            }
        }
    }

    fn end(&mut self, tag: TagEnd, range: Range<usize>) {
        match tag {
            TagEnd::Emphasis | TagEnd::Strong | TagEnd::Strikethrough => {}
            TagEnd::Link | TagEnd::Image => {
                let Some((link_type, start)) = self.links.pop() else {
                    return;
                };
                let closer = range.end - 1..range.end;
                if tag == TagEnd::Image {
                    self.out.opaque(closer);
                } else if keeps_brackets(link_type) {
                    self.out.replaced("]", closer);
                } else {
                    self.out.link_since(start);
                }
            }
            _ => {
                self.open_items -= usize::from(tag == TagEnd::Item);
                self.start_block(self.role_of_text());
            }
        }
    }

    fn role_of_text(&self) -> Role {
        if self.open_items > 0 { Role::ListItem } else { Role::Paragraph }
    }

    fn start_block(&mut self, role: Role) {
        self.raw_element = None;
        self.out.start_block(role);
    }

    fn opaque_whole(&mut self, range: Range<usize>) {
        self.out.opaque(range);
        self.hidden_to = Some(self.depth);
    }

    /// MDX reads indented text as it would without the indent.
    fn indented(&mut self, range: Range<usize>) {
        let Some(indents_left) = self.indents_left.and_then(|left| left.checked_sub(1)) else { return };
        let line_start = self.masked[..range.start].trim_end_matches([' ', '\t']).len();
        let lines = Lines::new(&self.out.source[..range.end], line_start);
        let indent = lines.filter(|line| !line.is_blank()).map(|line| line.indent()).min().unwrap_or(0);
        lines.for_each(|line| self.out.verbatim(line.at.min(line.start + indent)..line.next));
        let unindented = self.out.take_block();
        self.out.embed(&unindented, read_nested(Builder::new(unindented.text()), 0, Some(indents_left)));
    }

    fn text(&mut self, text: &str, range: Range<usize>) {
        let in_bare_wiki_link =
            matches!(self.links.last(), Some((LinkType::WikiLink { has_pothole: false }, _)));
        if in_bare_wiki_link && text.contains(['/', '#', '^']) {
            self.out.opaque(range);
        } else if self.masked.get(range.clone()) == Some(text) {
            self.verbatim(range);
        } else {
            self.out.replaced(text, range);
        }
    }

    fn html(&mut self, range: Range<usize>) {
        let masked = self.masked;
        for (token, at) in tags::tokens(masked, range) {
            match (&self.raw_element, token) {
                (Some(open), Token::End(name)) if *open == name => self.raw_element = None,
                (Some(_), _) => {}
                (None, Token::Start(tag)) => match tags::flow(&tag.name, &masked[at.end..]) {
                    Flow::Raw => {
                        self.out.opaque(at);
                        self.raw_element = (!tag.is_self_closing).then_some(tag.name);
                    }
                    Flow::Break => self.out.replaced("\n\n", at),
                    Flow::Inline => {}
                },
                (None, Token::End(name)) if tags::flow(&name, "") == Flow::Break => {
                    self.out.replaced("\n\n", at)
                }
                (None, Token::End(_)) => {}
                (None, Token::Comment) => {
                    self.out.comment(at.clone(), tags::comment_text(&self.out.source[at]))
                }
                (None, Token::Text) => {
                    for (stretch, entity) in tags::with_entities(masked, at) {
                        match entity {
                            Some(decoded) => self.out.replaced(&decoded, stretch),
                            None => self.verbatim(stretch),
                        }
                    }
                }
            }
        }
    }

    /// Adds the source, less what the mask hides.
    fn verbatim(&mut self, range: Range<usize>) {
        let mut read_to = range.start;
        for (hidden, stand) in self.mask.hidden_in(&range) {
            self.out.verbatim(read_to..hidden.start.max(read_to));
            read_to = hidden.end.min(range.end);
            match stand {
                Stand::Opaque => self.out.opaque(hidden.start.max(range.start)..read_to),
                Stand::EndOfBlock => self.start_block(self.out.block().role),
                Stand::Nothing => {}
            }
        }
        self.out.verbatim(read_to..range.end);
    }
}

/// `[sic]` and `1990[1][2]` look like reference links; their brackets keep words apart.
fn keeps_brackets(link_type: LinkType) -> bool {
    !matches!(link_type, LinkType::Inline | LinkType::WikiLink { .. })
}
