//! Tables that are drawn with lines, and those of values between commas.

use std::sync::LazyLock;

use regex::Regex;

use crate::text::formats::shared::inline::Paragraphs;
use crate::text::formats::shared::lines::{Line, Lines};
use crate::text::formats::shared::pattern;
use crate::text::{Guard, Role};

/// Reads the table that `border` opens, and says whether it opens one.
/// Each line of a cell is a block, since the lines of neighbouring cells take turns in the source.
pub fn read_drawn<'a>(blocks: &mut Paragraphs<'a>, lines: &mut Lines<'a>, border: Line<'a>) -> bool {
    if !is_border(border.text) {
        return false;
    }
    let columns: Vec<usize> =
        border.text.match_indices(" =").map(|(at, _)| border.indent() + at + 1).collect();
    let mut row = 1;
    while let Some(line) = lines.next_if(|line| !line.is_blank()) {
        if line.text.starts_with('+') && border.text.starts_with('+') {
            row += 1;
        } else if border.text.starts_with('+') {
            blocks.row(line, row, Guard::KeepsWidth);
        } else {
            let whole = &blocks.out.source[line.start..line.end()];
            let mut places = whole.char_indices().map(|(at, _)| line.start + at).enumerate();
            let mut start = line.at;
            for end in columns
                .iter()
                .filter_map(|&column| places.find(|&(own, _)| own == column))
                .map(|(_, at)| at)
                .chain([line.end()])
            {
                blocks.block(Role::Cell { row }, start..end.max(start), Guard::KeepsWidth);
                start = end.max(start);
            }
            row += u32::from(line.text.contains(char::is_alphanumeric));
        }
    }
    true
}

pub fn is_border(text: &str) -> bool {
    let is_simple = text.starts_with("==") && text.contains(" =") && !text.contains(|c| c != '=' && c != ' ');
    is_simple || (text.starts_with("+-") && text.ends_with('+'))
}

/// Reads the body of a `csv-table` whose directive is at `indent`. Of its options, only the header is prose.
pub fn read_csv<'a>(blocks: &mut Paragraphs<'a>, lines: Lines<'a>, indent: usize) {
    static VALUE: LazyLock<Regex> = LazyLock::new(|| pattern(r#""((?:[^"]|"")*)"|([^,"\s][^,]*)"#));
    let body = lines.filter(|line| !line.is_blank()).take_while(|line| line.indent() > indent);
    let rows = body.filter_map(|line| match line.text.starts_with(":header:") {
        true => Some(line.after(":header:".len())),
        false => (!line.text.starts_with(':')).then_some(line),
    });
    for (row, line) in (1..).zip(rows) {
        for value in VALUE.captures_iter(line.text).filter_map(|found| found.get(1).or(found.get(2))) {
            blocks.block(Role::Cell { row }, line.place(value), Guard::WordsOnly);
        }
    }
}
