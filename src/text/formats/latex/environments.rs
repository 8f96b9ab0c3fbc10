//! What the reader does at an environment, and at the items and cells in one.

use super::commands::{Command, Environment};
use super::reader::{Group, Reader};
use crate::text::Role;

impl Reader<'_> {
    pub(super) fn item(&mut self, name: &str) {
        self.out.start_block(Role::ListItem);
        let label = self.arguments.start(&mut self.out.closers, self.at);
        if name == "bibitem" {
            self.at = self.arguments.after(&mut self.out.closers, self.at, 1);
        } else if self.source[label..].starts_with('[') {
            self.at = label + 1;
            self.groups.push((Group::Label, self.out.guard));
        }
    }

    pub(super) fn is_in_table(&self) -> bool {
        self.at < self.table.0
    }

    pub(super) fn start_cell(&mut self) {
        self.out.start_block(Role::Cell { row: if self.is_in_table() { self.table.1 } else { 1 } });
    }

    pub(super) fn line_break(&mut self, start: usize, name: &str) {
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

    pub(super) fn environment(&mut self, start: usize, command: Command) {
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
