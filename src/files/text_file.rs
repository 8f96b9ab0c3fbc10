//! Text in whatever encoding it was saved, and back again.

use std::io::Read;
use std::path::Path;

use anyhow::{Result, ensure};
use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// About a hundred long novels.
pub const LARGEST_TEXT: usize = 100_000_000;

#[derive(Debug)]
pub struct TextFile {
    /// Without the byte-order mark.
    pub text: String,
    encoding: &'static Encoding,
    has_mark: bool,
    /// Some bytes were not valid, and `text` has a guess in their place.
    is_lossy: bool,
}

impl TextFile {
    pub fn open(path: &Path) -> Result<Self> {
        Self::read(std::fs::File::open(path)?)
    }

    pub fn read(reader: impl Read) -> Result<Self> {
        let mut bytes = Vec::new();
        reader.take(LARGEST_TEXT as u64 + 1).read_to_end(&mut bytes)?;
        ensure!(
            bytes.len() <= LARGEST_TEXT,
            "it is larger than the limit of {} MB",
            LARGEST_TEXT / 1_000_000
        );
        let mark = Encoding::for_bom(&bytes);
        let (encoding, mark_len) = mark.unwrap_or_else(|| (guess(&bytes), 0));
        let (mut text, is_lossy) = encoding.decode_without_bom_handling(&bytes[mark_len..]);
        if is_lossy && encoding == UTF_8 {
            text = with_strays_as_windows_1252(&bytes[mark_len..]).into();
        }
        let head = &text.as_bytes()[..text.len().min(8192)];
        let controls = head.iter().filter(|&&byte| byte < 9 || (14..27).contains(&byte)).count();
        ensure!(controls <= 2 + head.len() / 100, "it is a binary file, not text");
        Ok(Self { text: text.into_owned(), encoding, has_mark: mark.is_some(), is_lossy })
    }

    /// The bytes of `text` as this file would save them.
    pub fn encode(&self, text: &str) -> Result<Vec<u8>> {
        let name = self.encoding.name();
        ensure!(!self.is_lossy, "it has bytes that are not valid {name}, which rewriting it would lose");
        let marked = format!("{}{text}", if self.has_mark { "\u{feff}" } else { "" });
        // encoding_rs reads UTF-16 but does not write it.
        if self.encoding == UTF_16LE || self.encoding == UTF_16BE {
            let to_bytes = if self.encoding == UTF_16LE { u16::to_le_bytes } else { u16::to_be_bytes };
            return Ok(marked.encode_utf16().flat_map(to_bytes).collect());
        }
        let (bytes, _, is_lossy) = self.encoding.encode(&marked);
        ensure!(!is_lossy, "the fix needs a character that {name} lacks");
        Ok(bytes.into_owned())
    }
}

/// A stray byte in UTF-8 is nearly always a letter that an older program pasted in.
fn with_strays_as_windows_1252(bytes: &[u8]) -> String {
    let parts = bytes.utf8_chunks().flat_map(|chunk| {
        [chunk.valid().into(), WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0]
    });
    parts.collect()
}

fn guess(bytes: &[u8]) -> &'static Encoding {
    let pairs = bytes[..bytes.len().min(4096)].as_chunks::<2>().0;
    let mostly_zero = |side: usize| {
        2 * pairs.iter().filter(|pair| pair[side] == 0 && pair[1 - side] != 0).count() > pairs.len()
    };
    if mostly_zero(1) || mostly_zero(0) {
        return if mostly_zero(1) { UTF_16LE } else { UTF_16BE };
    }
    if str::from_utf8(bytes).is_ok() {
        return UTF_8;
    }
    // A stray byte does not turn UTF-8 into a code page.
    let balance = |chunk: std::str::Utf8Chunk<'_>| {
        chunk.valid().chars().filter(|c| !c.is_ascii()).count() as i64 - chunk.invalid().len() as i64
    };
    if bytes.utf8_chunks().map(balance).sum::<i64>() > 0 {
        return UTF_8;
    }
    // The detector needs more than a few accents to tell the Latin code pages apart.
    if bytes.iter().filter(|byte| !byte.is_ascii()).count() < 20 {
        return WINDOWS_1252;
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(bytes, true);
    detector.guess(None, Utf8Detection::Deny)
}

#[cfg(test)]
mod tests {
    use super::TextFile;

    #[test]
    fn each_encoding_reads_the_same_and_saves_as_it_was() {
        let text = "Zoë’s café\r\n";
        let utf16 = |mark: &str, bytes: fn(u16) -> [u8; 2]| {
            format!("{mark}{text}").encode_utf16().flat_map(bytes).collect::<Vec<u8>>()
        };
        let saved = [
            text.into(),
            format!("\u{feff}{text}").into(),
            b"Zo\xeb\x92s caf\xe9\r\n".to_vec(),
            utf16("\u{feff}", u16::to_le_bytes),
            utf16("\u{feff}", u16::to_be_bytes),
            utf16("", u16::to_le_bytes),
        ];
        for bytes in saved {
            let file = TextFile::read(&bytes[..]).unwrap();
            assert_eq!(file.text, text);
            assert_eq!(file.encode(text).unwrap(), bytes);
        }
    }

    #[test]
    fn a_stray_byte_is_read_as_a_letter() {
        assert_eq!(
            TextFile::read(&b"Ren\xc3\xa9e, Zo\xeb, Jos\xc3\xa9"[..]).unwrap().text,
            "Renée, Zoë, José"
        );
    }

    #[test]
    fn nothing_is_written_that_would_lose_a_character() {
        assert!(TextFile::read(&b"caf\xe9"[..]).unwrap().encode("Łódź").is_err());
        assert!(TextFile::read(&b"\xc3\xa9\xc3\xa9\xff"[..]).unwrap().encode("x").is_err());
    }
}
