//! Reads the blocks line by line.

use std::ops::Range;
use std::sync::LazyLock;

use regex::Regex;
use rustc_hash::FxHashMap;

use super::inline::RULES;
use crate::text::builder::Builder;
use crate::text::formats::shared::inline::Paragraphs;
use crate::text::formats::shared::lines::{Line, Lines};
use crate::text::formats::shared::{front_matter, metadata, pattern};
use crate::text::{Guard, Role, Section};

/// The styles of a block with no prose in it.
const CODE_STYLES: &[&str] = &[
    "source",
    "listing",
    "literal",
    "stem",
    "latexmath",
    "asciimath",
    "pass",
    "comment",
    "plantuml",
    "ditaa",
];

static MARKER: LazyLock<Regex> = LazyLock::new(|| {
    pattern(
        r"(?x) \A (?:
        (?<heading> (?: ={1,6} | \#{1,6} ) \ + )
        | (?<attribute> : (?<key> !? \w [\w-]* !? ) : (?: \ + | \z ) )
        | (?<style> \[ (?: [^\[\]] .* | \[ [^\[\]]+ \] )? \] \z )
        | (?<macro> [a-z][\w-]* :: [^\s\[]* \[ .* \] \z )
        | (?<item> (?: \*+ | - | \.+ | [0-9]{1,3} \. | < (?: [0-9]+ | \. ) > ) [\ \t]+ (?: \[ [\ x*] \] \  )? )
        | (?<title> \. ) [^\s.]
        | (?<label> (?: NOTE | TIP | IMPORTANT | WARNING | CAUTION ) : \ + )
        | (?<term> [^`]+? ) (?: ::+ | ;; ) (?: \ + | \z )
        )",
    )
});

pub fn read(source: &str, is_top: bool) -> Vec<Section> {
    let mut out = Builder::new(source);
    let lines = Lines::new(source, front_matter::read(&mut out, is_top));
    let mut delimiters: FxHashMap<&str, Vec<usize>> = FxHashMap::default();
    for line in lines.filter(|line| line.indent() == 0 && is_delimiter(line.text)) {
        delimiters.entry(line.text).or_default().push(line.start);
    }
    let mut reader = Reader {
        blocks: Paragraphs::new(out, &RULES),
        lines,
        delimiters,
        style: "",
        closer: None,
        table: None,
    };
    let mut follows_blank = false;
    while let Some(line) = reader.lines.next() {
        if follows_blank && !line.is_blank() {
            reader.blocks.section(line.start);
            reader.style = "";
        }
        follows_blank = line.is_blank();
        reader.line(line);
    }
    reader.blocks.end();
    reader.blocks.out.finish()
}

struct Reader<'a> {
    blocks: Paragraphs<'a>,
    lines: Lines<'a>,
    /// Where each line that is a delimiter starts, by its text.
    delimiters: FxHashMap<&'a str, Vec<usize>>,
    /// The attribute list on the line above.
    style: &'a str,
    /// Where the open quotation's closing line starts.
    closer: Option<usize>,
    table: Option<Table>,
}

struct Table {
    end: usize,
    columns: Option<u32>,
    cells: u32,
}

impl<'a> Reader<'a> {
    fn line(&mut self, line: Line<'a>) {
        self.table.take_if(|table| table.end < line.start);
        if line.is_blank() || line.text == "+" || ["'''", "<<<", "---", "***"].contains(&line.text) {
            self.blocks.end();
        } else if line.indent() == 0 && is_delimiter(line.text) {
            self.blocks.end();
            self.delimiter(line);
            self.style = "";
        } else if let Some(text) = line.text.strip_prefix("//").filter(|_| line.indent() == 0) {
            self.blocks.out.comment(line.range(), text);
            self.blocks.end();
        } else if self.table.is_some() && line.text.contains('|') {
            self.cells(line);
        } else if !self.marked(line) {
            self.text(line);
        }
    }

    fn has_style(&self, names: &[&str]) -> bool {
        let name = self.style.trim_start_matches('[').split([',', ']', '%', '.', '#']).next().unwrap_or("");
        names.contains(&name)
    }

    fn text(&mut self, line: Line<'a>) {
        if self.blocks.pending().is_some() {
            return self.blocks.add(Role::Paragraph, line.range());
        }
        let is_in_paragraph = |next: Line<'_>| !next.is_blank() && !is_delimiter(next.text);
        if self.has_style(CODE_STYLES) || (line.indent() > 0 && self.table.is_none()) {
            self.lines.pass_while(is_in_paragraph);
        } else if let Some(underline) = self.lines.next_if(|next| is_underline(line, next)) {
            let level = "=-~^".find(&underline.text[..1]).unwrap_or(0) + 1;
            self.blocks.block(Role::Heading(level as u8), line.range(), Guard::KeepsWidth);
        } else {
            if self.has_style(&["quote", "verse"]) || line.text.starts_with("> ") {
                let end = self.lines.clone().pass_while(is_in_paragraph).unwrap_or(line.end());
                self.blocks.out.quote(line.at..end);
            }
            self.blocks.start(self.table.as_ref().map_or(Role::Paragraph, Table::role), line.range());
        }
        self.style = "";
    }

    /// Reads a line that starts with a marker, and says whether this one did.
    fn marked(&mut self, line: Line<'a>) -> bool {
        let Some(found) = MARKER.captures(line.text) else { return false };
        let (rest, has) = (line.after(found[0].len()), |name: &str| found.name(name).is_some());
        let is_in_text = self.blocks.pending().is_some();
        if has("item") && !self.has_style(CODE_STYLES) {
            self.blocks.start(Role::ListItem, rest.range());
        } else if let Some(term) = found.name("term").filter(|_| !self.has_style(CODE_STYLES)) {
            self.blocks.block(Role::ListItem, line.place(term), Guard::Free);
            self.blocks.start(Role::ListItem, rest.range());
        } else if line.indent() > 0 || has("item") || has("term") {
            return false;
        } else if has("style") || has("macro") {
            self.blocks.end();
            self.words_among_attributes(line);
            self.style = if has("style") && !line.text.starts_with("[[") { line.text } else { self.style };
        } else if is_in_text {
            return false;
        } else if has("heading") {
            self.heading(line, rest);
        } else if has("attribute") {
            self.attribute(&found["key"], rest);
        } else if has("title") {
            self.blocks.block(Role::Paragraph, line.after(1).range(), Guard::Free);
        } else {
            self.blocks.start(Role::Paragraph, rest.range());
        }
        true
    }

    /// Who is quoted, and what a picture shows: `[quote, Ada Quill, Notes]`, `image::a.png[The quay]`.
    fn words_among_attributes(&mut self, line: Line<'a>) {
        static WORDS: LazyLock<Regex> = LazyLock::new(|| {
            pattern(r"\A(?:\[(?:quote|verse), *([^=]+)\]|image::[^\[]*\[([^=,]+)(?:,.*)?\])\z")
        });
        if let Some(words) = WORDS.captures(line.text).and_then(|found| found.get(1).or(found.get(2))) {
            self.blocks.block(Role::Paragraph, line.place(words), Guard::WordsOnly);
        }
    }

    fn heading(&mut self, line: Line<'a>, title: Line<'a>) {
        let level = line.text.find(' ').unwrap_or(1);
        self.blocks.block(Role::Heading(level as u8), title.range(), Guard::Free);
        // The document's title may be followed by its authors, and they by its revision: `v1.0, 3 May 2024: Draft`.
        let is_byline =
            |next: Line<'_>| level == 1 && !next.is_blank() && !next.text.starts_with([':', '/', '[', '=']);
        let Some(authors) = self.lines.next_if(is_byline) else { return };
        self.blocks.block(Role::Field, authors.range(), Guard::Free);
        if let Some(revision) = self.lines.next_if(is_byline) {
            let version = revision.text.split_once(", ").filter(|(first, _)| !first.contains(' '));
            let date = revision.after(version.map_or(0, |(version, _)| version.len() + 1));
            let len = date.text.find(": ").unwrap_or(date.text.len());
            metadata::add_plain_field(&mut self.blocks.out, "date", date.at..date.at + len);
        }
    }

    fn attribute(&mut self, key: &str, value: Line<'a>) {
        let mut last = value;
        while last.text.ends_with(" \\")
            && let Some(next) = self.lines.next_if(|next| !next.is_blank())
        {
            last = next;
        }
        let key = if key == "revdate" { "date" } else { key.trim_start_matches("page-") };
        metadata::add_plain_field(&mut self.blocks.out, key, value.at..last.end());
    }

    fn delimiter(&mut self, line: Line<'a>) {
        let is_table = line.text.ends_with("===") && !line.text.starts_with('=');
        if self.closer.take_if(|&mut at| at == line.start).is_some()
            || self.table.take_if(|table| table.end == line.start).is_some()
        {
            return;
        }
        let is_code = line.text != "--" && line.text.starts_with(['-', '.', '+', '/', '`']);
        if is_code || self.has_style(CODE_STYLES) {
            let closer = self.closer_of(line);
            if line.text.starts_with('/') {
                self.blocks
                    .out
                    .comment(line.at..closer.end, &self.blocks.out.source[line.end()..closer.start]);
            }
            self.lines.pass_line_at(closer.end);
        } else if line.text.starts_with('_') {
            let closer = self.closer_of(line);
            self.closer = Some(closer.start);
            self.blocks.out.quote(line.at..closer.start);
        } else if is_table {
            let end = self.closer_of(line).start;
            self.blocks.out.hold_section_to(end + 1);
            self.table = Some(Table { end, columns: columns_in(self.style), cells: 0 });
        }
    }

    /// The line that closes a block, or else the empty range at the end of its first paragraph.
    fn closer_of(&mut self, opener: Line<'a>) -> Range<usize> {
        let (source, closers) = (self.blocks.out.source, &mut self.blocks.out.closers);
        let delimiter = if opener.text.starts_with("```") { "```" } else { opener.text };
        let same = self.delimiters.get(delimiter).map_or(&[][..], Vec::as_slice);
        let found = same.get(same.partition_point(|&start| start <= opener.start)).copied();
        if found.is_none() {
            closers.tie(opener.at..usize::MAX);
        }
        let start = found.filter(|&start| {
            let below = Lines::new(source, start).nth(1);
            closers.tie(opener.at..below.map_or(usize::MAX, |below| below.next));
            !opens_a_block(delimiter, &source[opener.end()..start], below)
        });
        start.map(|start| start..start + delimiter.len()).unwrap_or_else(|| {
            let end = closers.paragraph_end(source, opener.end());
            end..end
        })
    }

    fn cells(&mut self, line: Line<'a>) {
        /// A cell's bar, with its span and style: `2+|`, `a|`.
        static BAR: LazyLock<Regex> = LazyLock::new(|| {
            pattern(r"\\\||(?:(?:\A| )(?:([0-9]+)?(?:\.[0-9]+)?[+*])?[<^>.]*[adehlms]?)?\|")
        });
        let mut at = line.at;
        for bar in BAR.captures_iter(line.text).filter(|bar| !bar[0].starts_with('\\')) {
            let (Some(table), place) = (&mut self.table, line.place(bar.get_match())) else { return };
            if at < place.start {
                self.blocks.add(table.role(), at..place.start);
            }
            table.cells = table
                .cells
                .saturating_add(bar.get(1).and_then(|span| span.as_str().parse().ok()).unwrap_or(1));
            at = place.end;
            self.blocks.start(table.role(), at..at);
        }
        if let Some(table) = &mut self.table {
            self.blocks.add(table.role(), at..line.end());
            table.columns.get_or_insert(table.cells);
        }
    }
}

impl Table {
    fn role(&self) -> Role {
        Role::Cell { row: self.columns.map_or(1, |columns| self.cells.div_ceil(columns.max(1)).max(1)) }
    }
}

/// Whether a delimiter, which stands between `above` and `below`, looks to be the opener of a later block.
fn opens_a_block(delimiter: &str, above: &str, below: Option<Line<'_>>) -> bool {
    let last = above.lines().next_back().unwrap_or("").trim_ascii();
    let has_content = below
        .is_some_and(|own| !own.is_blank() && !own.text.starts_with(['<', '+']) && !is_delimiter(own.text));
    let is_set_apart = last.is_empty() && above.lines().count() > 2 && !delimiter.ends_with('=');
    has_content && (is_set_apart || last.starts_with("[source") || last.starts_with("[cols"))
}

/// The number of columns in `[cols="1,2"]` or `[cols=3*]`.
fn columns_in(style: &str) -> Option<u32> {
    let value = style.split_once("cols=")?.1;
    let widths =
        value.strip_prefix('"').map_or(value.split([',', ']']).next(), |quoted| quoted.split('"').next())?;
    let count = |width: &str| {
        width.split_once('*').and_then(|(count, _)| count.trim().parse::<u8>().ok()).unwrap_or(1)
    };
    widths.parse().ok().or(Some(widths.split([',', ';']).map(|width| u32::from(count(width))).sum()))
}

fn is_delimiter(text: &str) -> bool {
    let is_run = text.len() >= 4
        && text.starts_with(['-', '.', '+', '/', '=', '*', '_'])
        && text.bytes().all(|byte| byte == text.as_bytes()[0]);
    let is_table = text
        .strip_prefix(['|', ',', ':', '!'])
        .is_some_and(|rest| rest.len() >= 3 && rest.bytes().all(|byte| byte == b'='));
    is_run || is_table || text == "--" || text.starts_with("```")
}

/// The older style of title, over a line of its own length.
fn is_underline(title: Line<'_>, below: Line<'_>) -> bool {
    below.text.len() > 4
        && below.text.starts_with(['=', '-', '~', '^'])
        && below.text.bytes().all(|byte| byte == below.text.as_bytes()[0])
        && below.text.len().abs_diff(title.text.chars().count()) <= 1
}
