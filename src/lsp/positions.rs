//! Between byte offsets and LSP positions, in the encoding agreed with the client.

use std::ops::Range;

use ropey::Rope;
use tower_lsp_server::ls_types::{self as lsp, Position};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Encoding {
    Utf8,
    #[default]
    Utf16,
    Utf32,
}

impl Encoding {
    pub fn name(self) -> &'static str {
        match self {
            Self::Utf8 => "utf-8",
            Self::Utf16 => "utf-16",
            Self::Utf32 => "utf-32",
        }
    }

    pub fn len(self, text: &str) -> u32 {
        let units = match self {
            _ if text.is_ascii() => text.len(),
            Self::Utf8 => text.len(),
            Self::Utf16 => text.encode_utf16().count(),
            Self::Utf32 => text.chars().count(),
        };
        units as u32
    }
}

#[derive(Clone, Copy)]
pub struct Positions<'a> {
    pub rope: &'a Rope,
    pub encoding: Encoding,
}

impl Positions<'_> {
    /// The number of code units before a character.
    fn units_before(self, char_index: usize) -> usize {
        match self.encoding {
            Encoding::Utf8 => self.rope.char_to_byte(char_index),
            Encoding::Utf16 => self.rope.char_to_utf16_cu(char_index),
            Encoding::Utf32 => char_index,
        }
    }

    pub fn position(self, offset: usize) -> Position {
        let at = self.rope.byte_to_char(offset);
        let line = self.rope.char_to_line(at);
        Position::new(
            line as u32,
            (self.units_before(at) - self.units_before(self.rope.line_to_char(line))) as u32,
        )
    }

    pub fn range(self, range: &Range<usize>) -> lsp::Range {
        lsp::Range::new(self.position(range.start), self.position(range.end))
    }

    /// A position past its line's end means that end, and one inside a character its start.
    pub fn offset(self, position: Position) -> usize {
        let rope = self.rope;
        let Some(line) = rope.get_line(position.line as usize) else {
            return rope.len_bytes();
        };
        let start = rope.line_to_char(position.line as usize);
        let line_break =
            line.chars_at(line.len_chars()).reversed().take_while(|c| matches!(c, '\n' | '\r')).count();
        let units = (self.units_before(start) + position.character as usize)
            .min(self.units_before(start + line.len_chars() - line_break));
        rope.char_to_byte(match self.encoding {
            Encoding::Utf8 => rope.byte_to_char(units),
            Encoding::Utf16 => rope.utf16_cu_to_char(units),
            Encoding::Utf32 => units,
        })
    }

    pub fn offsets(self, range: lsp::Range) -> Range<usize> {
        let (start, end) = (self.offset(range.start), self.offset(range.end));
        start.min(end)..start.max(end)
    }
}

#[cfg(test)]
mod tests {
    use super::{Encoding, Position, Positions, Rope};

    #[test]
    fn each_encoding_counts_its_own_units() {
        let rope = Rope::from_str("a\r\né😀x\u{2028}\rz");
        for (encoding, column) in [(Encoding::Utf8, 6), (Encoding::Utf16, 3), (Encoding::Utf32, 2)] {
            let positions = Positions { rope: &rope, encoding };
            assert_eq!(positions.position(9), Position::new(1, column));
            assert_eq!(positions.offset(Position::new(1, column)), 9);
            assert_eq!(positions.offset(Position::new(1, column - 1)), 5);
            assert_eq!(positions.offset(Position::new(0, 99)), 1);
            assert_eq!(positions.offset(Position::new(2, 0)), 14);
            assert_eq!(positions.offset(Position::new(99, 0)), 15);
        }
    }
}
