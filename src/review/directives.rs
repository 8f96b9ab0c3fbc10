//! Comments that switch rules off: `<!-- dateline-disable-next-line weekday-mismatch -->`.

use std::ops::Range;

use crate::document::Document;

/// Stretches of source, each with the rule that is off there; `None` stands for all of them.
pub struct Directives<'a> {
    silenced: Vec<(Range<usize>, Option<&'a str>)>,
    /// `dateline-disable` (true) and `dateline-enable`, in order.
    switches: Vec<(usize, Option<&'a str>, bool)>,
}

impl<'a> Directives<'a> {
    pub fn of(document: &'a Document) -> Self {
        let mut directives = Self { silenced: Vec::new(), switches: Vec::new() };
        for (range, text) in document.comments() {
            // What follows " -- " is the writer's reason.
            let mut words = text
                .split([' ', ',', '\t', '\r', '\n'])
                .filter(|word| !word.is_empty())
                .take_while(|&word| word != "--");
            let Some(command) = words.next().and_then(|word| word.strip_prefix("dateline-")) else {
                continue;
            };
            let named: Vec<Option<&str>> = words.map(Some).collect();
            for rule in if named.is_empty() { vec![None] } else { named } {
                match command {
                    "disable" | "enable" => directives.switches.push((range.end, rule, command == "disable")),
                    _ => directives
                        .silenced
                        .extend(scope(document, command, &range).map(|scope| (scope, rule))),
                }
            }
        }
        directives
    }

    pub fn silence(&self, rule: &str, offset: usize) -> bool {
        let applies = |named: Option<&str>| named.is_none_or(|named| named == rule);
        let last_switch = self.switches.iter().rfind(|&&(at, named, _)| at <= offset && applies(named));
        last_switch.is_some_and(|&(_, _, off)| off)
            || self.silenced.iter().any(|(scope, named)| scope.contains(&offset) && applies(*named))
    }
}

fn scope(document: &Document, command: &str, comment: &Range<usize>) -> Option<Range<usize>> {
    let rope = document.rope();
    let lines = |first: usize, last: usize| rope.line_to_byte(first)..rope.line_to_byte(last + 1);
    let last_line = rope.byte_to_line(comment.end);
    match command {
        "disable-file" => Some(0..rope.len_bytes()),
        "disable-line" => Some(lines(rope.byte_to_line(comment.start), last_line)),
        "disable-next-line" => {
            // A comment that takes no room, as Word's does, stands before its line.
            let below = if comment.is_empty() { comment.end } else { lines(last_line, last_line).end };
            let next = rope.byte_to_line(document.next_prose(below)?);
            Some(lines(next, next))
        }
        "disable-next-block" => document.next_block(comment.end),
        _ => None,
    }
}
