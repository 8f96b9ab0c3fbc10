//! Reads the blocks line by line. What a block is follows from its marker and its indent.

use std::sync::LazyLock;

use regex::Regex;

use super::inline::RULES;
use super::tables;
use crate::text::builder::Builder;
use crate::text::formats::shared::inline::Paragraphs;
use crate::text::formats::shared::lines::{Line, Lines};
use crate::text::formats::shared::{front_matter, metadata, pattern};
use crate::text::{Field, Guard, Role, Section};

/// Directives with no prose in them.
const CODE: &str = "code code-block sourcecode math raw literalinclude include image toctree graphviz graph digraph \
    doctest testcode testoutput testsetup ipython jupyter-execute plot mermaid uml autosummary index highlight \
    parsed-literal productionlist contents sectnum role default-role bibliography";
/// Directives whose first line is prose too.
const TITLED: &str = "note warning tip hint important caution attention danger error seealso todo admonition topic \
    sidebar rubric table list-table centered dropdown";
const QUOTATIONS: &str = "epigraph pull-quote highlights";

static MARKER: LazyLock<Regex> = LazyLock::new(|| {
    pattern(
        r"(?x) \A (?:
        (?<item> (?: [-*+•] | \(? (?: [0-9]+ | \# | [a-z] ) [.)] ) (?: \ + | \z ) )
        | (?<verse> \| (?: \ + | \z ) )
        | (?<field> : (?<key> [^\s:`] [^:`]* ) : (?: \ + | \z ) )
        | (?<note> \.\. \ + \[ [^\s\]]+ \] \ * )
        | (?<directive> \.\. \ + (?<name> [A-Za-z0-9] [A-Za-z0-9:+._-]*? ) \ ? :: (?: \ + | \z ) )
        | (?<target> (?: \.\. \ + [_|] | __ \  ) )
        | (?<comment> \.\. (?: \ + | \z ) )
        )",
    )
});

pub fn read(source: &str, is_top: bool) -> Vec<Section> {
    let mut out = Builder::new(source);
    let lines = Lines::new(source, front_matter::read(&mut out, is_top));
    let blocks = Paragraphs::new(out, &RULES);
    let mut reader =
        Reader { blocks, lines, is_at_top: is_top && lines.at == 0, indents: Vec::new(), table: None };
    if reader.is_at_top {
        reader.mail_style_header();
    }
    let mut follows_blank = false;
    while let Some(line) = reader.lines.next() {
        if !line.is_blank() {
            if follows_blank && line.indent() == 0 {
                reader.blocks.section(line.start);
                reader.is_at_top = false;
                reader.indents.clear();
                reader.table = None;
            }
            reader.block(line);
            reader.is_at_top = false;
        }
        follows_blank =
            source[..reader.lines.at].lines().next_back().is_some_and(|last| last.trim_ascii().is_empty());
    }
    reader.blocks.out.finish()
}

struct Reader<'a> {
    blocks: Paragraphs<'a>,
    lines: Lines<'a>,
    is_at_top: bool,
    /// The indent of the text in each list item or directive that is open, and the role of that text.
    indents: Vec<(usize, Role)>,
    /// The row that a `list-table` has reached.
    table: Option<u32>,
}

impl<'a> Reader<'a> {
    /// The fields that open a PEP.
    fn mail_style_header(&mut self) {
        let key_of = |line: Line<'a>| {
            line.text.split_once(':').map(|(key, _)| key).filter(|key| !key.is_empty() && !key.contains(' '))
        };
        let paragraph = || self.lines.take_while(|line| !line.is_blank()).filter(|line| line.indent() == 0);
        if paragraph().count() < 3 || !paragraph().all(|line| key_of(line).is_some()) {
            return;
        }
        while let Some(line) = self.lines.next_if(|line| !line.is_blank()) {
            let key = key_of(line).unwrap_or("");
            let value = line.after(line.text.find(':').map_or(0, |colon| colon + 1));
            let end =
                self.lines.pass_while(|next| next.indent() > 0 && !next.is_blank()).unwrap_or(line.end());
            match metadata::role_of(key) {
                Some(_) => metadata::add_plain_field(&mut self.blocks.out, key, value.at..end),
                None => self.blocks.block(Role::Field, value.at..end, Guard::MayBeData),
            }
        }
    }

    fn block(&mut self, mut line: Line<'a>) {
        self.indents.retain(|&(indent, _)| indent <= line.indent());
        let (outer, mut role) = self.indents.last().copied().unwrap_or_default();
        if self.heading(line)
            || tables::read_drawn(&mut self.blocks, &mut self.lines, line)
            || self.labelled_date(line)
        {
            return;
        }
        let (mut is_quoted, mut marker_indent) = (line.indent() > outer, None);
        while let Some(found) = MARKER.captures(line.text) {
            let (rest, has) = (line.after(found[0].len()), |name: &str| found.name(name).is_some());
            if has("target") || has("comment") {
                return self.comment(line, rest, has("comment"));
            } else if has("directive") && !self.directive(line, &found["name"], rest) {
                return;
            } else if has("field") {
                self.blocks.out.field(line.at, Field::new(&found["key"], rest.text).only_at_top());
                role = metadata::role_of(&found["key"]).filter(|&own| own == Role::DateField).unwrap_or(role);
            } else if has("item") {
                role = self.role_of_item(line);
            }
            // The text of all but a list's item may go on at any deeper indent.
            let below = self.indent_below(line);
            let indent =
                if has("item") && !rest.is_blank() { rest.indent() } else { below.unwrap_or(rest.indent()) };
            self.indents.push((indent, if role == Role::DateField { Role::Paragraph } else { role }));
            (is_quoted, marker_indent, line) = (false, Some(line.indent()), rest);
            if !has("item") {
                break;
            }
        }
        self.paragraph(line, role, is_quoted, marker_indent);
    }

    /// A field that is written as a paragraph: `date-created: 2024 May 3`.
    fn labelled_date(&mut self, line: Line<'a>) -> bool {
        let key = line.text.split_once(": ").map(|(key, _)| key).filter(|key| !key.contains([' ', ':', '*']));
        let is_date = |key: &&str| {
            key.starts_with(char::is_lowercase) && metadata::role_of(key) == Some(Role::DateField)
        };
        let Some(key) = key.filter(is_date).filter(|_| self.lines.peek().is_none_or(Line::is_blank)) else {
            return false;
        };
        let value = line.after(key.len() + 1);
        self.blocks.out.field(line.at, Field::new(key, value.text).only_at_top());
        self.blocks.block(Role::DateField, value.range(), Guard::Free);
        true
    }

    fn role_of_item(&mut self, line: Line<'_>) -> Role {
        let Some(row) = &mut self.table else { return Role::ListItem };
        *row += u32::from(line.text.starts_with('*'));
        Role::Cell { row: (*row).max(1) }
    }

    /// `marker_indent` is that of the bullet or other marker before `first`.
    fn paragraph(&mut self, first: Line<'a>, role: Role, is_quoted: bool, marker_indent: Option<usize>) {
        let goes_on = |line: Line<'_>| {
            let is_aligned =
                marker_indent.map_or(line.indent() == first.indent(), |marker| line.indent() > marker);
            let is_new_marker = (marker_indent.is_some() && is_field(line)) || tables::is_border(line.text);
            !line.is_blank() && is_aligned && !is_new_marker
        };
        let end = self.lines.pass_while(goes_on).unwrap_or(first.end());
        let text = &self.blocks.out.source[first.at..end];
        if is_quoted {
            self.blocks.out.quote(first.at..end);
        }
        if !text.starts_with(">>>") {
            // Text in columns may be a row of a table that has blank lines in it.
            let is_in_columns = text.lines().any(|line| line.trim_ascii().contains("   "));
            self.blocks.block(
                role,
                first.at..end,
                if is_in_columns { Guard::KeepsWidth } else { Guard::Free },
            );
        }
        let own_indent =
            self.indents.last().filter(|_| marker_indent.is_some()).map_or(first.indent(), |own| own.0);
        if text.ends_with("::") {
            self.pass_indented(own_indent);
        } else if let Some(definition) =
            self.lines.peek().filter(|next| !next.is_blank() && next.indent() > own_indent)
        {
            self.indents.push((definition.indent(), Role::ListItem));
        }
    }

    /// The indent of the next line with text, if that is deeper than `line`'s.
    fn indent_below(&self, line: Line<'_>) -> Option<usize> {
        let next = self.lines.into_iter().find(|next| !next.is_blank())?;
        (next.indent() > line.indent()).then_some(next.indent())
    }

    /// Passes over all that is indented further than `indent`, and gives its end.
    fn pass_indented(&mut self, indent: usize) -> Option<usize> {
        self.lines.pass_while(|line| line.is_blank() || line.indent() > indent)
    }

    fn comment(&mut self, line: Line<'a>, rest: Line<'a>, is_comment: bool) {
        let is_empty = rest.is_blank() && self.lines.peek().is_none_or(Line::is_blank);
        let end = if is_empty { None } else { self.pass_indented(line.indent()) }.unwrap_or(line.end());
        if is_comment {
            self.blocks.out.comment(line.at..end, &self.blocks.out.source[rest.at..end]);
        }
    }

    /// Says whether the rest of its line is prose.
    fn directive(&mut self, line: Line<'a>, name: &str, rest: Line<'a>) -> bool {
        let is_among = |names: &str| names.split(' ').any(|own| own == name);
        if is_among(CODE) {
            self.pass_indented(line.indent());
            return false;
        }
        if name == "csv-table" {
            self.blocks.block(Role::Paragraph, rest.range(), Guard::Free);
            tables::read_csv(&mut self.blocks, self.lines, line.indent());
            self.pass_indented(line.indent());
            return false;
        }
        if is_among(QUOTATIONS) {
            let end = self.lines.clone().pass_while(|own| own.is_blank() || own.indent() > line.indent());
            self.blocks.out.quote(line.at..end.unwrap_or(line.end()));
        }
        if name == "post" {
            metadata::add_plain_field(&mut self.blocks.out, "date", rest.range());
        }
        self.table = (name == "list-table").then_some(0).or(self.table);
        let has_options =
            self.lines.peek().is_some_and(|next| next.indent() > line.indent() && is_field(next));
        if is_among(TITLED) && !has_options {
            return true;
        }
        if is_among(TITLED) {
            self.blocks.block(Role::Paragraph, rest.range(), Guard::Free);
        }
        let body = self.indent_below(line);
        self.indents.extend(body.map(|indent| (indent, Role::Paragraph)));
        while let Some(option) = self.lines.next_if(|own| {
            (has_options || !rest.is_blank()) && !own.is_blank() && own.indent() > line.indent()
        }) {
            if let Some(found) =
                MARKER.captures(option.text).filter(|found| name == "meta" && found.name("key").is_some())
            {
                metadata::add_plain_field(
                    &mut self.blocks.out,
                    &found["key"],
                    option.after(found[0].len()).range(),
                );
            }
        }
        false
    }

    /// Reads a title, or passes over a rule across the page.
    fn heading(&mut self, line: Line<'a>) -> bool {
        let mut below = self.lines;
        let is_overlined = is_adornment(line.text) && line.text.len() >= 3;
        let title = if is_overlined { below.next() } else { Some(line) }.filter(|title| !title.is_blank());
        let underline = below.next().filter(|own| own.indent() == 0 && is_adornment(own.text));
        let is_long_enough = |(title, underline): &(Line<'_>, Line<'_>)| {
            underline.text.len() >= title.text.chars().count().min(4)
        };
        let Some((title, underline)) = title.zip(underline).filter(is_long_enough) else {
            return is_overlined && line.text.len() >= 4;
        };
        // A title's level is the order in which its style first appears. Most files keep to this one.
        let usual = "#=-~^".find(&underline.text[..1]).unwrap_or(5) + 1;
        let level = if self.is_at_top || (is_overlined && usual <= 2) { 1 } else { usual.max(2) };
        self.blocks.block(Role::Heading(level as u8), title.range(), Guard::KeepsWidth);
        self.lines = below;
        true
    }
}

fn is_field(line: Line<'_>) -> bool {
    MARKER.captures(line.text).is_some_and(|found| found.name("field").is_some())
}

fn is_adornment(text: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_punctuation())
        && text.bytes().all(|byte| byte == text.as_bytes()[0])
}
