//! Text in whatever encoding it was saved, and back again.

use std::borrow::Cow;
use std::io::Read;
use std::ops::Range;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::edit::spliced;

/// About a hundred long novels.
pub const LARGEST_TEXT: usize = 100_000_000;

#[derive(Clone, Debug)]
pub struct TextFile {
    /// Without the byte-order mark.
    pub text: String,
    encoding: &'static Encoding,
    mark: Vec<u8>,
    /// What follows the mark, unless that is just `text` in UTF-8.
    body: Option<Vec<u8>>,
}

impl TextFile {
    pub fn open(path: &Path) -> Result<Self> {
        Self::read(std::fs::File::open(path)?)
    }

    pub fn read(reader: impl Read) -> Result<Self> {
        let mut bytes = read_within_limit(reader)?;
        let (encoding, mark_len) = Encoding::for_bom(&bytes).unwrap_or_else(|| (guess(&bytes), 0));
        let file = Self::decoded(encoding, bytes.drain(..mark_len).collect(), bytes);
        let head = &file.text.as_bytes()[..file.text.len().min(8192)];
        let controls = head.iter().filter(|&&byte| byte < 9 || (14..27).contains(&byte)).count();
        ensure!(controls <= 2 + head.len() / 100, "it is a binary file, not text");
        Ok(file)
    }

    fn decoded(encoding: &'static Encoding, mark: Vec<u8>, body: Vec<u8>) -> Self {
        let (text, body) = if encoding == UTF_8 {
            String::from_utf8(body).map_or_else(
                |error| (with_strays_as_windows_1252(error.as_bytes()), Some(error.into_bytes())),
                |text| (text, None),
            )
        } else {
            (encoding.decode_without_bom_handling(&body).0.into_owned(), Some(body))
        };
        Self { text, encoding, mark, body }
    }

    /// Whether an editor that assumes UTF-8 reads every byte of it right.
    pub fn is_utf8(&self) -> bool {
        self.body.is_none()
    }

    pub fn marked_text(&self) -> Cow<'_, str> {
        if self.mark.is_empty() { self.text.as_str().into() } else { format!("\u{feff}{}", self.text).into() }
    }

    /// The file as it is saved.
    pub fn bytes(&self) -> Vec<u8> {
        [&self.mark, self.body()].concat()
    }

    fn body(&self) -> &[u8] {
        self.body.as_deref().unwrap_or(self.text.as_bytes())
    }

    /// The file with each range of `text` replaced. Every byte outside those ranges stays as it is.
    pub fn edited<'a>(&self, changes: impl IntoIterator<Item = (Range<usize>, &'a str)>) -> Result<Self> {
        let unsound = || format!("the change falls among bytes that are not valid {}", self.encoding.name());
        let mut changes: Vec<_> = changes.into_iter().collect();
        changes.sort_by_key(|(range, _)| (range.start, range.end));
        let mut boundaries = self.boundaries().peekable();
        let mut in_body = |offset: usize| {
            while boundaries.next_if(|&(in_text, _)| in_text < offset).is_some() {}
            boundaries.peek().filter(|(in_text, _)| *in_text == offset).map(|&(_, in_body)| in_body)
        };
        let (mut body, mut copied_to) = (Vec::new(), 0);
        for (range, text) in &changes {
            body.extend(&self.body()[copied_to..in_body(range.start).with_context(unsound)?]);
            body.extend(self.encode(text)?);
            copied_to = in_body(range.end).with_context(unsound)?;
        }
        body.extend(&self.body()[copied_to..]);
        let edited = Self::decoded(self.encoding, self.mark.clone(), body);
        ensure!(edited.text == spliced(&self.text, changes), unsound());
        Ok(edited)
    }

    /// The places between characters, each as an offset in `text` and an offset in the body.
    fn boundaries(&self) -> impl Iterator<Item = (usize, usize)> {
        // Each byte of the body, as the number of bytes of text that it completes.
        let steps: Box<dyn Iterator<Item = usize>> = if self.encoding == UTF_8 {
            let stray = |byte: &u8| WINDOWS_1252.decode_without_bom_handling(&[*byte]).0.len();
            Box::new(self.body().utf8_chunks().flat_map(move |chunk| {
                std::iter::repeat_n(1, chunk.valid().len()).chain(chunk.invalid().iter().map(stray))
            }))
        } else {
            let mut decoder = self.encoding.new_decoder_without_bom_handling();
            Box::new(
                self.body().iter().map(move |&byte| decoder.decode_to_utf8(&[byte], &mut [0; 16], false).2),
            )
        };
        let totals = steps.scan(0, |in_text, step| {
            *in_text += step;
            Some(*in_text)
        });
        [0].into_iter().chain(totals).zip(0..)
    }

    fn encode(&self, text: &str) -> Result<Vec<u8>> {
        // encoding_rs reads UTF-16 but does not write it.
        if self.encoding == UTF_16LE || self.encoding == UTF_16BE {
            let to_bytes = if self.encoding == UTF_16LE { u16::to_le_bytes } else { u16::to_be_bytes };
            return Ok(text.encode_utf16().flat_map(to_bytes).collect());
        }
        let (bytes, _, is_lossy) = self.encoding.encode(text);
        ensure!(!is_lossy, "the change needs a character that {} lacks", self.encoding.name());
        Ok(bytes.into_owned())
    }
}

pub(super) fn read_within_limit(reader: impl Read) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    reader.take(LARGEST_TEXT as u64 + 1).read_to_end(&mut bytes)?;
    ensure!(bytes.len() <= LARGEST_TEXT, "it is larger than the limit of {} MB", LARGEST_TEXT / 1_000_000);
    Ok(bytes)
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
            assert_eq!(file.bytes(), bytes);
            let edited = file.edited([(9..10, "C"), (0..4, "Renée")]).unwrap();
            assert_eq!(TextFile::read(&edited.bytes()[..]).unwrap().text, "Renée’s Café\r\n");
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
    fn bytes_outside_an_edit_stay_though_they_would_be_encoded_otherwise() {
        // Shift JIS has two codes for this sign, and an encoder picks the other.
        let japanese = [
            &encoding_rs::SHIFT_JIS.encode("これは日本語の文章です。もう一つの文章です。").0[..],
            b"\x87\x90 ",
        ]
        .concat();
        let half_a_pair = b"\xff\xfe\x00\xd8 \x00".to_vec();
        for (head, old, new) in [
            (b"\xc3\xa9\xc3\xa9 \xff ".to_vec(), &b"a"[..], &b"b"[..]),
            (japanese, b"a", b"b"),
            (half_a_pair, b"a\x00", b"b\x00"),
        ] {
            let file = TextFile::read(&[&head, old].concat()[..]).unwrap();
            let last = file.text.len() - 1..file.text.len();
            assert_eq!(file.edited([(last, "b")]).unwrap().bytes(), [&head, new].concat());
        }
    }

    #[test]
    fn nothing_is_written_that_would_lose_a_character() {
        assert!(TextFile::read(&b"caf\xe9"[..]).unwrap().edited([(0..1, "Łódź")]).is_err());
    }
}
