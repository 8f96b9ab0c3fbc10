//! What the reader does at each kind of command.

use super::arguments::name_at;
use super::commands::{Command, language_in};
use super::reader::{Group, Reader};
use crate::text::formats::shared::{is_ordinal_suffix, metadata};
use crate::text::{Field, Guard, Role, english_ordinal};

impl<'a> Reader<'a> {
    pub(super) fn command(&mut self, start: usize, is_read: bool) {
        let name = name_at(self.source, start);
        // A line's end is left for `line_end`, which may find the paragraph's.
        self.at = start + 1 + name.trim_end_matches(['\n', '\r']).len();
        let (closers, arguments) = (&mut self.out.closers, &self.arguments);
        match Command::named(name) {
            Command::Defines(count) => self.at = arguments.after_long(closers, self.at, count),
            Command::NewMacro => self.new_macro(),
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
    fn new_macro(&mut self) {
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

    /// Opens a quotation or a footnote, whose start shows in the prose.
    fn open_marked(&mut self, group: Group<'a>, start: usize) {
        match (self.open(group), group) {
            (false, _) => {}
            (true, Group::Quote) => self.out.replaced("“", start..self.at),
            (true, _) => self.out.end_sentence(start..self.at),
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
            Command::Quote => self.open_marked(Group::Quote, start),
            Command::Footnote => self.open_marked(Group::Footnote, start),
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
    pub(super) fn unknown_arguments(&mut self) -> bool {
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
            (Command::Ordinal, _) if let Ok(number) = text.parse::<u32>() => {
                self.stand_in(&english_ordinal(number.into()), whole)
            }
            _ => self.opaque(whole),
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
    // A citation may follow it. A length, such as `0.5\linewidth`, has no braces.
    let number = text.split_once('\\').filter(|(_, rest)| rest.contains('{')).map_or(text, |(own, _)| own);
    let is_date = number.starts_with(|c: char| c.is_ascii_digit()) && !number.contains(char::is_alphabetic);
    let has_prose_within = text.starts_with('\\') && text.contains('{');
    (is_word || is_date || has_prose_within).then_some(Guard::Machine)
}
