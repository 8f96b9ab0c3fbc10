use std::io::{Cursor, Write};

use super::{Docx, Epub, Odt, Package, Transcript};
use crate::text::contract::assert_in_order;
use crate::text::formats::fixture::{fields, shown};

fn zipped(parts: &[(&str, &str)]) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, text) in parts {
        zip.start_file(*name, zip::write::SimpleFileOptions::default()).unwrap();
        zip.write_all(text.as_bytes()).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

fn opened(package: &dyn Package, parts: &[(&str, &str)]) -> Transcript {
    let transcript = package.open(&zipped(parts)).unwrap();
    assert_in_order(&transcript.text, &transcript.sections);
    transcript
}

/// Each comment, with the line that it is on.
fn comments(Transcript { text, sections }: &Transcript) -> Vec<(&str, &str)> {
    let all = sections
        .iter()
        .flat_map(|section| section.comments.iter().map(|own| (section.start + own.range.start, own)));
    all.map(|(at, own)| (own.text.trim(), text[at..].lines().next().unwrap())).collect()
}

#[test]
fn word_gives_headings_tables_and_notes_with_changes_accepted() {
    let body = r#"<w:body>
        <w:p><w:pPr><w:pStyle w:val="Titolo2"/></w:pPr><w:r><w:t>One</w:t></w:r></w:p>
        <w:p><w:pPr><w:rPr><w:del/></w:rPr></w:pPr><w:r><w:t>R&amp;</w:t></w:r></w:p>
        <w:p><w:del><w:r><w:delText>May</w:delText><w:br/></w:r></w:del><w:ins><w:r><w:t>D</w:t></w:r></w:ins>
          <w:moveFrom><w:r><w:t>May</w:t></w:r></w:moveFrom>
          <w:r><w:instrText>DATE May</w:instrText><w:commentReference w:id="7"/></w:r></w:p>
        <w:tbl><w:tr><w:tc><w:p><w:r><w:t>a</w:t></w:r></w:p></w:tc></w:tr><w:tr><w:tc><w:p><w:r><w:t>b</w:t></w:r></w:p></w:tc></w:tr></w:tbl>
        </w:body>"#;
    let styles =
        r#"<s><w:lang w:val="it-IT"/><w:style w:styleId="Titolo2"><w:name w:val="heading 2"/></w:style></s>"#;
    let transcript = opened(
        &Docx,
        &[
            ("word/document.xml", body),
            ("word/styles.xml", styles),
            ("word/footnotes.xml", "<w:p><w:r><w:t>Note</w:t></w:r></w:p>"),
            ("word/comments.xml", r#"<w:comment w:id="7"><w:p><w:r><w:t>Why?</w:t></w:r></w:p></w:comment>"#),
            ("docProps/core.xml", "<c><dcterms:created>2024-05-03T10:00:00Z</dcterms:created></c>"),
        ],
    );
    assert_eq!(shown(&transcript.sections), ["## One", "R&D", "1| a", "2| b", "Note"]);
    assert_eq!(fields(&transcript.sections), ["filecreated=2024-05-03", "usuallanguage=it"]);
    assert_eq!(comments(&transcript), [("Why?", "R&D")]);
}

#[test]
fn a_templates_date_is_not_the_documents() {
    let properties =
        "<c><dcterms:created>2015-05-03</dcterms:created><dcterms:modified>2024-05-03</dcterms:modified></c>";
    let transcript = opened(&Docx, &[("word/document.xml", "<w:body/>"), ("docProps/core.xml", properties)]);
    assert_eq!(fields(&transcript.sections), [""; 0]);
}

#[test]
fn opendocument_gives_the_same() {
    let content = r#"<office:text>
        <text:tracked-changes><text:deletion><text:p>May</text:p></text:deletion></text:tracked-changes>
        <text:h text:outline-level="2">One</text:h>
        <text:p>Two<text:note><text:note-citation>1</text:note-citation><text:note-body><text:p>Note</text:p></text:note-body></text:note><text:s text:c="999999999"/><office:annotation><dc:date>2020</dc:date><text:p>Why?</text:p></office:annotation>three</text:p>
        <table:table><table:table-row><table:table-cell><text:p>a</text:p></table:table-cell></table:table-row></table:table>
        </office:text>"#;
    let meta =
        "<m><meta:creation-date>2024-05-03T10:00:00</meta:creation-date><dc:language>es</dc:language></m>";
    let transcript = opened(&Odt, &[("content.xml", content), ("meta.xml", meta)]);
    assert_eq!(shown(&transcript.sections), ["## One", "Two three", "1| a", "Note"]);
    assert_eq!(fields(&transcript.sections), ["filecreated=2024-05-03", "lang=es"]);
    assert_eq!(comments(&transcript), [("Why?", "Two three")]);
}

#[test]
fn a_books_chapters_come_in_the_order_of_its_spine() {
    let package = r#"<package><dc:language>es</dc:language>
        <item id="a" href="a%20b.xhtml" media-type="application/xhtml+xml"/>
        <item id="c" href="../c.xhtml" media-type="application/xhtml+xml"/>
        <itemref idref="c"/><itemref idref="a"/><itemref idref="c"/></package>"#;
    let transcript = opened(
        &Epub,
        &[
            ("META-INF/container.xml", r#"<rootfile full-path="book/root.opf"/>"#),
            ("book/root.opf", package),
            ("book/a b.xhtml", "<!-- Why? -->\n<p>Two\n<code>a</code></p>"),
            ("c.xhtml", "<title>May</title><h1>One</h1>"),
        ],
    );
    assert_eq!(transcript.text, "One\nTwo …\n");
    assert_eq!(comments(&transcript), [("Why?", "Two …")]);
}

#[test]
fn a_bad_archive_is_refused_with_its_cause() {
    let error = |bytes: &[u8]| Docx.open(bytes).err().unwrap().to_string();
    assert!(error(b"Dear Ada").contains("not a zip archive"));
    assert!(error(b"\xd0\xcf\x11\xe0").contains("password"));
    assert!(error(&zipped(&[("a", "")])).contains("lacks its part word/document.xml"));
    assert!(error(&zipped(&[("word/document.xml", "<a></b>")])).contains("not well-formed"));
}
