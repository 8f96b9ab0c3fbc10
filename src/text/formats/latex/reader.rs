//! Goes through the source once. A blank line closes every group, so a missing brace costs one paragraph.

use std::ops::Range;
use std::sync::LazyLock;

use regex::Regex;

use super::arguments::{Arguments, name_at};
use super::commands::{Command, Environment, language_in};
use super::letters;
use crate::text::builder::{Builder, Mark};
use crate::text::formats::shared::lines::{Line, Lines};
use crate::text::formats::shared::{is_ordinal_suffix, metadata, pattern};
use crate::text::{Field, Guard, Role, Section};

pub fn read(source: &str) -> Vec<Section> {
    let (out, arguments) = (Builder::new(source).joining_lines(), Arguments::of(source));
    let mut reader =
        Reader { source, out, arguments, at: 0, groups: Vec::new(), preamble_end: 0, table: (0, 1) };
    while reader.at < source.len() {
        reader.step();
    }
    reader.out.finish()
}

/// What happens when a group closes.
#[derive(Clone, Copy)]
enum Group<'a> {
    Plain,
    /// An unknown macro's argument, which another may follow.
    Argument,
    Block,
    /// An item's label, which closes with a bracket.
    Label,
    Footnote,
    Quote,
    Link(Mark),
    Field(&'a str),
}

struct Reader<'a> {
    source: &'a str,
    out: Builder<'a>,
    arguments: Arguments<'a>,
    at: usize,
    /// Each open group, with the guard outside it.
    groups: Vec<(Group<'a>, Guard)>,
    preamble_end: usize,
    /// Where the last table ends, and the row that it has reached.
    table: (usize, u32),
}

impl<'a> Reader<'a> {
    fn step(&mut self) {
        let (start, rest) = (self.at, &self.source[self.at..]);
        let len = rest.bytes().position(|byte| b"\\{}]$%&~-`'\n".contains(&byte)).unwrap_or(rest.len());
        let is_read = start >= self.preamble_end || !self.groups.is_empty();
        self.at += len.max(1);
        match rest.as_bytes()[0] {
            b'\\' => self.command(start, is_read),
            b'%' => self.comment(start),
            b'\n' => self.line_end(start, is_read),
            _ if !is_read => {}
            b'{' => self.brace(start),
            b'}' => self.close(start),
            b']' if matches!(self.groups.last(), Some((Group::Label, _))) => self.close(start),
            b'$' => self.maths(start, if rest.starts_with("$$") { "$$" } else { "$" }),
            b'&' => self.start_cell(),
            _ => match letters::ligature(rest) {
                Some((text, len)) => self.stand_in(text, start..start + len),
                None => self.out.text(start..self.at - usize::from(rest[..self.at - start].ends_with('\r'))),
            },
        }
    }

    fn stand_in(&mut self, text: &str, range: Range<usize>) {
        self.at = range.end;
        self.out.replaced(text, range);
    }

    fn opaque(&mut self, range: Range<usize>) {
        self.at = range.end;
        self.out.opaque(range);
    }

    fn line_end(&mut self, start: usize, is_read: bool) {
        let mut lines = Lines::new(self.source, self.at);
        lines.pass_while(Line::is_blank);
        if lines.at > self.at {
            self.at = lines.at;
            self.end_paragraph();
        } else if is_read {
            self.at = lines.peek().map_or(self.at, |next| next.at);
            self.out.text(start..self.at);
        }
    }

    fn end_paragraph(&mut self) {
        self.groups.clear();
        self.out.guard = Guard::Free;
        self.out.section(self.at);
        if self.is_in_table() {
            self.start_cell();
        }
    }

    /// A comment takes its line's end with it.
    fn comment(&mut self, start: usize) {
        let mut lines = Lines::new(self.source, start);
        let Some(line) = lines.next() else { return };
        self.out.comment(line.range(), line.text.trim_start_matches('%'));
        self.at = lines.peek().filter(|next| !next.is_blank()).map_or(line.end(), |next| next.at);
    }

    fn brace(&mut self, start: usize) {
        // BibTeX's way with an accent, `{\'e}`, is one letter.
        let letter = self.source[self.at..].starts_with('\\').then(|| self.letter_at(self.at)).flatten();
        match letter.filter(|&(_, end)| self.source[end..].starts_with('}')) {
            Some((letter, end)) => self.stand_in(&letter, start..end + 1),
            None => self.groups.push((Group::Plain, self.out.guard)),
        }
    }

    /// Opens the argument that comes next, if there is one.
    fn open(&mut self, group: Group<'a>) -> bool {
        let after_options = self.arguments.after_options(&mut self.out.closers, self.at);
        let start = self.arguments.start(&mut self.out.closers, after_options);
        let has_argument = self.source[start..].starts_with('{');
        if has_argument {
            self.at = start + 1;
            self.groups.push((group, self.out.guard));
        }
        has_argument
    }

    fn close(&mut self, at: usize) {
        let (group, guard) = self.groups.pop().unwrap_or((Group::Argument, Guard::Free));
        self.out.guard = guard;
        match group {
            Group::Plain => {}
            Group::Argument if self.source[self.at..].starts_with('{') => {
                self.out.end_sentence(at..self.at);
                self.unknown_arguments();
            }
            Group::Argument => {}
            Group::Block => self.out.end_block(),
            Group::Label => self.out.start_block(Role::ListItem),
            Group::Footnote => self.out.end_sentence(at..self.at),
            Group::Quote => self.out.replaced("”", at..self.at),
            Group::Link(mark) => self.out.link_since(mark),
            Group::Field(key) => {
                // `\thanks` is no part of a title or a date.
                let value = self.out.block().text().split("\n\n").next().unwrap_or("");
                self.out.field(at, Field::new(key, value));
                self.out.end_block();
            }
        }
    }

    fn maths(&mut self, start: usize, closer: &str) {
        /// A number or an ordinal that is maths only for its looks: `$1914$`, `$3^{rd}$`, `$^\text{th}$`.
        static NUMBER: LazyLock<Regex> =
            LazyLock::new(|| pattern(r"\A\$([0-9]*)(?:\^(?:\{|\\[a-z]+| )*(st|nd|rd|th)\}*)?\$"));
        let inside = start + closer.len();
        if let Some(number) = NUMBER.captures(&self.source[start..]).filter(|_| closer == "$") {
            let (digits_end, end) = (inside + number[1].len(), start + number[0].len());
            self.out.guarded(Guard::Machine, |out| out.verbatim(inside..digits_end));
            self.out.replaced(number.get(2).map_or("", |suffix| suffix.as_str()), digits_end..end - 1);
            self.at = end;
            return;
        }
        match self.out.closers.in_paragraph(self.source, inside, closer) {
            Some(closer) => self.opaque(start..closer.end),
            None => self.at = inside,
        }
    }

    /// The accented letter or the symbol whose command is at `start`, and its end.
    fn letter_at(&self, start: usize) -> Option<(String, usize)> {
        let name = name_at(self.source, start);
        let (end, after) = (start + 1 + name.len(), &self.source[start + 1 + name.len()..]);
        match Command::named(name) {
            Command::Accent(mark) => letters::accented(mark, after).map(|(letter, len)| (letter, end + len)),
            Command::Symbol(text) => {
                // A space only ends the name of a letter, as in `Bj\o rn`.
                let is_letter = text.chars().count() == 1 && text.starts_with(char::is_alphabetic);
                let ending =
                    ["{}", " "].into_iter().find(|&own| after.starts_with(own) && (is_letter || own == "{}"));
                Some((text.to_owned(), end + ending.map_or(0, str::len)))
            }
            _ => None,
        }
    }

    fn command(&mut self, start: usize, is_read: bool) {
        let name = name_at(self.source, start);
        // A line's end is left for `line_end`, which may find the paragraph's.
        self.at = start + 1 + name.trim_end_matches(['\n', '\r']).len();
        let (closers, arguments) = (&mut self.out.closers, &self.arguments);
        match Command::named(name) {
            Command::Defines(count) => self.at = arguments.after_long(closers, self.at, count),
            Command::NewCommand => self.new_command(),
            Command::Def => {
                let body = closers.in_paragraph(self.source, self.at, "{");
                self.at = body.map_or(self.at, |body| arguments.after_long(closers, body.start, 1));
            }
            Command::Setup => self.setup(name),
            Command::Field => {
                self.out.start_block(metadata::role_of(name).unwrap_or_default());
                self.open_block(Group::Field(name));
            }
            Command::Author => {
                self.out.start_block(Role::Field);
                self.open_block(Group::Block);
            }
            command if is_read => self.command_in_text(start, name, command),
            _ => {}
        }
    }

    /// A macro that stands for a name or a date has its words where it is defined: `\newcommand{\uni}{Leeds University}`.
    fn new_command(&mut self) {
        let (closers, arguments) = (&mut self.out.closers, &self.arguments);
        let after_name = arguments.after(closers, self.at, 1);
        let body = arguments.inside(closers, after_name).map_or("", |inside| &self.source[inside]);
        let is_words =
            body.starts_with(|c: char| c.is_uppercase() || c.is_ascii_digit()) && body.contains(' ');
        if is_words && !body.contains('#') {
            self.at = after_name;
            self.out.start_block(Role::Field);
            self.open(Group::Block);
            self.out.guard = self.out.guard.max(Guard::MayBeData);
        } else {
            self.at = arguments.after_long(closers, after_name, 1);
        }
    }

    fn open_block(&mut self, group: Group<'a>) {
        if !self.open(group) {
            self.out.end_block();
        }
    }

    fn command_in_text(&mut self, start: usize, name: &'a str, command: Command) {
        let (closers, arguments) = (&mut self.out.closers, &self.arguments);
        match command {
            Command::Skips(count) => {
                // `\cmidrule(lr){1-2}`.
                let trim = (name == "cmidrule" && self.source[self.at..].starts_with('('))
                    .then(|| closers.in_paragraph(self.source, self.at, ")"));
                self.at =
                    arguments.after(closers, trim.flatten().map_or(self.at, |closer| closer.end), count);
            }
            Command::Opaque(count) => {
                let end = arguments.after(closers, self.at, count);
                self.opaque(start..end);
            }
            Command::Omit => {
                self.at = closers.or_paragraph_end(self.source, self.at, "\\iffalse", "\\fi").end
            }
            Command::Verbatim(count) => self.verbatim(start, count),
            Command::Link(count) => {
                self.at = arguments.after(closers, self.at, count);
                self.open(Group::Link(self.out.mark()));
            }
            Command::Quote => {
                if self.open(Group::Quote) {
                    self.out.replaced("“", start..self.at);
                }
            }
            Command::Footnote => {
                if self.open(Group::Footnote) {
                    self.out.end_sentence(start..self.at);
                }
            }
            Command::Heading(level) => {
                self.out.start_anchored_heading(level);
                self.open_block(Group::Block);
            }
            Command::Caption => {
                self.out.end_block();
                self.open_block(Group::Block);
            }
            Command::Superscript | Command::Ordinal => self.ordinal(start, command),
            Command::Item => self.item(name),
            Command::LineBreak => self.line_break(start, name),
            Command::Paragraph => self.out.end_block(),
            Command::Begin | Command::End => self.environment(start, command),
            Command::Symbol(_) | Command::Accent(_) if !name.starts_with(['\n', '\r']) => {
                self.letter_at(start).into_iter().for_each(|(letter, end)| self.stand_in(&letter, start..end))
            }
            Command::Unknown if name == "(" => self.maths(start, "\\)"),
            Command::Unknown if name == "[" => self.maths(start, "\\]"),
            Command::Unknown => {
                self.at = arguments.after_options(closers, self.at);
                if !self.unknown_arguments() {
                    self.out.opaque(start..self.at);
                }
            }
            _ => {}
        }
    }

    /// Opens the first argument that looks like prose, and says whether there was one.
    fn unknown_arguments(&mut self) -> bool {
        while self.source[self.at..].starts_with('{') {
            let inside = self.arguments.inside(&mut self.out.closers, self.at);
            let guard = inside
                .clone()
                .map_or(Some(Guard::MayBeData), |inside| guard_for_argument(&self.source[inside]));
            if let Some(guard) = guard {
                self.open(Group::Argument);
                self.out.guard = self.out.guard.max(guard);
                return true;
            }
            self.at = inside.map_or(self.at + 1, |inside| inside.end + 1);
        }
        false
    }

    fn setup(&mut self, name: &str) {
        let start = self.at;
        self.at = self.arguments.after(&mut self.out.closers, start, 1);
        let arguments = &self.source[start..self.at];
        if name != "usepackage" || arguments.contains("babel") {
            // The class's language is only for want of another.
            let key = if name == "documentclass" { "language" } else { "lang" };
            self.out.field(start, Field::new(key, language_in(arguments).unwrap_or("")));
        }
        if name == "documentclass"
            && let Some(body) = self.out.closers.find(self.source, self.at, "\\begin{document}")
        {
            self.preamble_end = body.start;
            self.out.hold_section_to(body.start);
        }
    }

    fn verbatim(&mut self, start: usize, count: usize) {
        let closers = &mut self.out.closers;
        let options = self.arguments.after(closers, self.at, count);
        self.at = self.arguments.after_options(closers, options);
        let Some(opener) = self.source[self.at..].chars().next().filter(char::is_ascii_punctuation) else {
            return;
        };
        let closer = if opener == '{' { "}".to_owned() } else { opener.to_string() };
        let end =
            closers.in_paragraph(self.source, self.at + 1, &closer).map_or(self.at + 1, |closer| closer.end);
        self.opaque(start..end);
    }

    fn ordinal(&mut self, start: usize, command: Command) {
        let Some(inside) = self.arguments.inside(&mut self.out.closers, self.at) else { return };
        let (text, whole) = (&self.source[inside.clone()], start..inside.end + 1);
        match (command, text) {
            (Command::Superscript, "o") => self.stand_in("º", whole),
            (Command::Superscript, "a") => self.stand_in("ª", whole),
            (Command::Superscript, _) if is_ordinal_suffix(text) => self.stand_in(text, whole),
            (Command::Ordinal, _) if let Ok(number) = text.parse() => {
                self.stand_in(&format!("{number}{}", letters::ordinal_suffix(number)), whole)
            }
            _ => self.opaque(whole),
        }
    }

    fn item(&mut self, name: &str) {
        self.out.start_block(Role::ListItem);
        let label = self.arguments.start(&mut self.out.closers, self.at);
        if name == "bibitem" {
            self.at = self.arguments.after(&mut self.out.closers, self.at, 1);
        } else if self.source[label..].starts_with('[') {
            self.at = label + 1;
            self.groups.push((Group::Label, self.out.guard));
        }
    }

    fn is_in_table(&self) -> bool {
        self.at < self.table.0
    }

    fn start_cell(&mut self) {
        self.out.start_block(Role::Cell { row: if self.is_in_table() { self.table.1 } else { 1 } });
    }

    fn line_break(&mut self, start: usize, name: &str) {
        self.at = self.arguments.after_options(&mut self.out.closers, self.at);
        // An environment of the writer's own is a table too, if it has cells.
        let is_in_cell = self.is_in_table() || matches!(self.out.block().role, Role::Cell { .. });
        if is_in_cell && name != "newline" && self.groups.is_empty() {
            self.table.1 += 1;
            self.start_cell();
        } else if matches!(self.groups.last(), Some((Group::Field(_), _))) {
            self.out.replaced("\n", start..self.at);
        } else {
            self.out.end_sentence(start..self.at);
        }
    }

    fn environment(&mut self, start: usize, command: Command) {
        let Some(inside) = self.arguments.inside(&mut self.out.closers, self.at) else {
            self.at = self.arguments.after(&mut self.out.closers, self.at, 1);
            return;
        };
        let name = &self.source[inside.clone()];
        self.at = inside.end + 1;
        if command == Command::Begin {
            return self.begin(start, name);
        }
        self.out.end_block();
        if name == "document" {
            self.at = self.source.len();
        }
    }

    fn begin(&mut self, start: usize, name: &str) {
        let (environment, closers) = (Environment::named(name), &mut self.out.closers);
        let (opener, closer) = (format!("\\begin{{{name}}}"), format!("\\end{{{name}}}"));
        let mut end = |may_nest: bool| {
            let nested = may_nest.then(|| closers.find(self.source, self.at, &closer)).flatten();
            nested.unwrap_or_else(|| closers.or_paragraph_end(self.source, self.at, &opener, &closer))
        };
        let count = match environment {
            Environment::Maths => {
                let end = end(false).end;
                return self.opaque(start..end);
            }
            Environment::Code | Environment::Comment => {
                let end = end(false);
                if environment == Environment::Comment {
                    self.out.comment(start..end.end, &self.source[self.at..end.start]);
                }
                self.at = end.end;
                return self.out.end_block();
            }
            Environment::Quotation => {
                let end = end(false).start;
                self.out.quote(start..end);
                0
            }
            Environment::List => {
                let end = end(true).start;
                self.out.hold_section_to(end);
                0
            }
            Environment::Table(count) => {
                self.table = (end(true).start.max(self.table.0), 1);
                self.out.hold_section_to(self.table.0);
                count
            }
            Environment::Other(count) => count,
        };
        let after = self.arguments.after(&mut self.out.closers, self.at, count);
        self.at = self.arguments.after_options(&mut self.out.closers, after);
        self.out.end_block();
        match environment {
            Environment::Table(_) => self.start_cell(),
            // Such as a slide's title.
            Environment::Other(0) if self.unknown_arguments() => {
                self.groups.last_mut().into_iter().for_each(|(group, _)| *group = Group::Block)
            }
            _ => {}
        }
    }
}

/// How freely an unknown macro's argument may be reworded. `None` if it is a key, a length or a path.
fn guard_for_argument(text: &str) -> Option<Guard> {
    if text.contains(char::is_whitespace) {
        let is_settings =
            text.split_whitespace().take(2).any(|word| word.contains('=') && !word.contains(['$', '\\']));
        return (!is_settings).then_some(Guard::MayBeData);
    }
    let is_word = text.starts_with(char::is_uppercase) && !text.contains(['_', '/', ':', '.', '=']);
    let is_date = text.starts_with(|c: char| c.is_ascii_digit()) && !text.contains(char::is_alphabetic);
    let has_prose_within = text.starts_with('\\') && text.contains('{');
    (is_word || is_date || has_prose_within).then_some(Guard::Machine)
}
