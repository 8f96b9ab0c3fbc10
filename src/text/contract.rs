//! What every format promises about any source. The property test and the fuzzer hold them all to it.

use super::format::without_lone_cr;
use super::{Format, Section};

/// Panics if `format` breaks a promise in reading `source`.
pub fn assert_kept(format: &dyn Format, source: &str) {
    let source = &*without_lone_cr(source);
    let whole = format.read(source, true);
    assert_eq!(whole[0].start, 0);
    assert_in_order(source, &whole);
    for (index, section) in whole.iter().enumerate().skip(1) {
        assert!(source[..section.start].ends_with('\n'), "a section starts within a line");
        if !section.is_tied {
            let mut rest = format.read(&source[section.start..], false);
            rest.iter_mut().for_each(|own| own.start += section.start);
            assert_eq!(rest, whole[index..], "a section depends on those before it, and is not tied");
        }
        // An edit reads a window of the text, and trusts it up to an untied section before the window's last.
        let window = format.read(&source[..section.start], true);
        let trusted = window.iter().rposition(|own| !own.is_tied && own.start <= whole[index - 1].start);
        let trusted = trusted.unwrap_or(0);
        assert_eq!(
            window[..trusted],
            whole[..trusted],
            "a section depends on those after it, and is not tied"
        );
        assert_eq!((window[trusted].start, false), (whole[trusted].start, whole[trusted].is_tied));
    }
}

/// Panics unless each piece of prose lies within its section, after the piece before it.
pub fn assert_in_order(source: &str, sections: &[Section]) {
    for (index, section) in sections.iter().enumerate() {
        let own = &source[section.start..sections.get(index + 1).map_or(source.len(), |next| next.start)];
        let mut read_to = 0;
        for piece in section.blocks.iter().flat_map(|block| block.source_pieces(0..block.text().len())) {
            assert!(
                read_to <= piece.start && own.get(piece.clone()).is_some(),
                "a piece is astray at {piece:?}"
            );
            read_to = piece.end;
        }
        let is_in_source =
            |range: &std::ops::Range<usize>| source[section.start..].get(range.clone()).is_some();
        assert!(section.comments.iter().all(|comment| is_in_source(&comment.range)), "a comment is astray");
    }
}

/// An archive that has `xml` as each of the parts that a package may read.
#[cfg(fuzzing)]
pub fn archive_of(xml: &[u8]) -> Vec<u8> {
    use std::io::{Cursor, Write};
    const PARTS: &str = "word/document.xml word/styles.xml word/comments.xml docProps/core.xml \
        content.xml meta.xml META-INF/container.xml a";
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for name in PARTS.split(' ') {
        let stored =
            zip::write::SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored);
        zip.start_file(name, stored).expect("the name is new");
        zip.write_all(xml).expect("memory takes it");
    }
    zip.finish().expect("memory takes it").into_inner()
}

#[cfg(test)]
pub mod strategies {
    use proptest::prelude::*;
    use proptest::sample::select;

    use crate::text::Format;
    use crate::text::registry::formats;

    fn rows() -> impl Iterator<Item = (&'static str, &'static str)> {
        let lines = include_str!("../../tests/data/formats/pieces.txt").lines();
        lines.filter(|line| !line.starts_with('#')).filter_map(|line| line.split_once(" | "))
    }

    /// The formats that have pieces of their own. Of the programming languages, a few stand for the rest.
    pub fn sampled_formats() -> impl Iterator<Item = &'static dyn Format> {
        formats().filter(|format| rows().any(|(flag, _)| flag == format.names().flag))
    }

    /// Up to `most` pieces of the format's markup, in any order.
    pub fn source(format: &dyn Format, most: usize) -> impl Strategy<Value = String> + use<> {
        let own = rows().filter(|&(flag, _)| flag == "all" || flag == format.names().flag);
        let typed = |piece: &str| piece.replace('⏎', "\n").replace('␍', "\r").replace('·', " ");
        let pieces: Vec<String> = own.flat_map(|(_, pieces)| pieces.split(" | ")).map(typed).collect();
        prop::collection::vec(select(pieces), 0..most).prop_map(|pieces| pieces.concat())
    }

    pub fn seeded(cases: u32) -> ProptestConfig {
        let rng_seed = proptest::test_runner::RngSeed::Fixed(1);
        ProptestConfig { rng_seed, failure_persistence: None, ..ProptestConfig::with_cases(cases) }
    }
}

#[cfg(test)]
mod tests {
    use proptest::proptest;

    use super::strategies::{sampled_formats, seeded, source};
    use crate::text::Purpose;
    use crate::text::registry::formats;

    #[test]
    fn every_format_keeps_its_promises_on_any_markup() {
        for format in sampled_formats() {
            proptest!(seeded(500), |(source in source(format, 40))| super::assert_kept(format, &source));
        }
    }

    #[test]
    fn every_format_has_pieces_to_be_tried_with() {
        let count =
            |all: &mut dyn Iterator<Item = Purpose>| all.filter(|&own| own != Purpose::SourceCode).count();
        assert_eq!(
            count(&mut sampled_formats().map(|own| own.purpose())),
            count(&mut formats().map(|own| own.purpose()))
        );
    }
}
