//! Adds to and removes from the lists of a TOML file, by changing its text in as few places as can be.

use std::ops::Range;

use anyhow::{Context, Result};
use toml_edit::{Array, Document, Item, Key, Value};

use crate::files::TextFile;

/// A list's table, if it is not at the top, and its key.
pub type ListName<'a> = (Option<&'a str>, &'a str);
type Change = (Range<usize>, String);

pub struct TomlLists(pub TextFile);

impl TomlLists {
    pub fn exists(&self, list: ListName<'_>) -> Result<bool> {
        Ok(array(&self.parsed()?, list).is_some())
    }

    /// Takes `entry` out of `list`, and gives back the comments that went with it.
    pub fn remove(&mut self, list: ListName<'_>, entry: &str) -> Result<Vec<String>> {
        let mut comments = Vec::new();
        while let Some(span) = array(&self.parsed()?, list).and_then(|array| find(array, entry)) {
            let (changes, comment) = removal(&self.0.text, span);
            comments.extend(comment);
            self.make(changes)?;
        }
        Ok(comments)
    }

    /// Puts `entry` last in `list`, with `comment` beside it. The list is created if need be.
    pub fn add(&mut self, list: ListName<'_>, entry: &str, comment: Option<String>) -> Result<()> {
        if !self.exists(list)? {
            self.make(vec![creation(&self.parsed()?, list)])?;
        }
        let document = self.parsed()?;
        let array = array(&document, list).context("the setting is not a list")?;
        if find(array, entry).is_some() && comment.is_none() {
            return Ok(());
        }
        let changes = addition(&self.0.text, array, &Value::from(entry).to_string(), comment);
        self.make(changes.context("the list has no place in the file")?)
    }

    fn parsed(&self) -> Result<Document<&str>> {
        Ok(Document::parse(self.0.text.as_str())?)
    }

    fn make(&mut self, mut changes: Vec<Change>) -> Result<()> {
        if self.0.text.contains("\r\n") {
            changes.iter_mut().for_each(|(_, text)| *text = text.replace('\n', "\r\n"));
        }
        self.0 = self.0.edited(changes.iter().map(|(range, text)| (range.clone(), text.as_str())))?;
        Ok(())
    }
}

fn array<'a>(document: &'a Document<&str>, (table, key): ListName<'_>) -> Option<&'a Array> {
    table.map_or(Some(document.as_item()), |table| document.get(table))?.get(key)?.as_array()
}

fn find(array: &Array, entry: &str) -> Option<Range<usize>> {
    array.iter().find(|own| own.as_str() == Some(entry))?.span()
}

/// The line that holds `offset`, with its line break.
fn line_at(text: &str, offset: usize) -> Range<usize> {
    let start = text[..offset].rfind('\n').map_or(0, |at| at + 1);
    start..text[offset..].find('\n').map_or(text.len(), |at| offset + at + 1)
}

/// The comma after an entry that ends at `end`. Space and comments may come first.
fn comma_after(text: &str, end: usize) -> Option<usize> {
    let mut rest = text[end..].trim_start();
    while rest.starts_with('#') {
        rest = rest.split_once('\n')?.1.trim_start();
    }
    rest.starts_with(',').then_some(text.len() - rest.len())
}

fn insertion(at: usize, text: impl Into<String>) -> Change {
    (at..at, text.into())
}

/// An entry with a line to itself takes the line with it, and its comment.
fn removal(text: &str, entry: Range<usize>) -> (Vec<Change>, Option<String>) {
    let line = line_at(text, entry.start).start..line_at(text, entry.end).end;
    let (before, comma) = (&text[line.start..entry.start], comma_after(text, entry.end));
    let after = text[entry.end..line.end].trim().trim_start_matches(',').trim_start();
    let mut gone = Vec::new();
    let has_own_line = before.trim().is_empty() && (after.is_empty() || after.starts_with('#'));
    if has_own_line {
        gone.extend(comma.filter(|&comma| comma >= line.end).map(|comma| comma..comma + 1));
        gone.push(line);
    } else if let Some(comma) = comma {
        let spaces = text[comma + 1..].bytes().take_while(|&byte| byte == b' ').count();
        gone.extend([entry, comma..comma + 1 + spaces]);
    } else {
        gone.push(line.start + before.trim_end().trim_end_matches(',').len()..entry.end);
    }
    let comment = (has_own_line && !after.is_empty()).then(|| after.to_owned());
    (gone.into_iter().map(|range| (range, String::new())).collect(), comment)
}

fn addition(text: &str, array: &Array, entry: &str, comment: Option<String>) -> Option<Vec<Change>> {
    let (bracket, last) = (array.span()?.end - 1, array.iter().last().and_then(Value::span));
    let bracket_line = line_at(text, bracket).start;
    let bracket_has_own_line = text[bracket_line..bracket].trim().is_empty();
    if !bracket_has_own_line && comment.is_none() {
        return Some(vec![
            last.map_or(insertion(bracket, entry), |last| insertion(last.end, format!(", {entry}"))),
        ]);
    }
    let before_last = last.as_ref().map(|last| &text[line_at(text, last.start).start..last.start]);
    let indent = before_last.filter(|before| before.trim().is_empty()).unwrap_or("  ");
    let line =
        format!("{indent}{entry},{}\n", comment.map_or(String::new(), |comment| format!(" {comment}")));
    let comma =
        last.filter(|last| comma_after(text, last.end).is_none()).map(|last| insertion(last.end, ","));
    let line = if bracket_has_own_line {
        insertion(bracket_line, line)
    } else {
        insertion(bracket, format!("\n{line}"))
    };
    Some(comma.into_iter().chain([line]).collect())
}

/// An empty list, after the last key of its table.
fn creation(document: &Document<&str>, (table, key): ListName<'_>) -> Change {
    let (text, setting) = (document.raw(), format!("{} = []", Key::new(key)));
    let on_line = |at: usize, lines: String| {
        insertion(
            at,
            if at == 0 || text[..at].ends_with('\n') { lines + "\n" } else { format!("\n{lines}\n") },
        )
    };
    let end_of_last_value = |table: &Item| {
        let values = table.as_table_like()?.get_values().into_iter();
        values.filter_map(|(_, value)| Some(value.span()?.end)).max()
    };
    let Some(name) = table else {
        return match end_of_last_value(document.as_item()) {
            Some(end) => on_line(line_at(text, end).end, setting),
            None if document.is_empty() => on_line(text.len(), setting),
            None => on_line(end_of_header(text), setting + "\n"),
        };
    };
    let Some(table) = document.get(name) else {
        let gap =
            if document.is_empty() || text.ends_with("\n\n") || text.ends_with("\n\r\n") { "" } else { "\n" };
        return on_line(text.len(), format!("{gap}[{name}]\n{setting}"));
    };
    let (last, own) = (end_of_last_value(table), table.span().unwrap_or_default());
    match (table, last) {
        (Item::Value(_), Some(last)) => insertion(last, format!(", {setting}")),
        (Item::Value(_), None) => insertion(own.start + 1, format!(" {setting} ")),
        (Item::Table(table), Some(last)) if table.is_dotted() => {
            on_line(line_at(text, last).end, format!("{name}.{setting}"))
        }
        _ => on_line(line_at(text, last.unwrap_or(own.start)).end, setting),
    }
}

/// Where the comments about the file end, and those about its first table begin.
/// A directive such as `#:schema` works only at the top.
fn end_of_header(text: &str) -> usize {
    let (mut end, mut at) = (0, 0);
    for line in text.split_inclusive('\n').take_while(|line| !line.trim_start().starts_with('[')) {
        at += line.len();
        if line.trim().is_empty() || line.trim_start().starts_with("#:") {
            end = at;
        }
    }
    end
}
