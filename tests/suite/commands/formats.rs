//! Each sample in tests/data/formats says the same in its own markup, and gets the same answers.

use std::io::{Cursor, Write};

use serde_json::Value;

use crate::support::{Folder, SAMPLES, sample};

fn spans(folder: &Folder, arguments: &str) -> Vec<String> {
    let document = &folder.run(&format!("tag --format json {arguments}")).json()[0];
    let shown = |span: &Value| match span["value"].as_str() {
        Some(value) => value.to_owned(),
        None => {
            span["tokens"].as_array().unwrap().iter().map(|token| token["text"].as_str().unwrap()).collect()
        }
    };
    document["spans"].as_array().unwrap().iter().map(shown).collect()
}

fn rules(folder: &Folder, arguments: &str) -> Vec<String> {
    let findings = folder.run(&format!("check --format json {arguments}")).json();
    findings.iter().map(|finding| finding["rule"].as_str().unwrap().to_owned()).collect()
}

#[test]
fn every_format_gives_the_same_spans_by_its_own_date_and_is_silenced_by_its_own_comments() {
    for name in SAMPLES {
        let folder = Folder::with(&[(name, &sample(name))]);
        assert_eq!(
            spans(&folder, name),
            ["RenéDupont", "Lisbon", "2026-03-12", "2026-04-15", "2026-04-16"],
            "{name}"
        );
        assert_eq!(rules(&folder, name), ["weekday-mismatch"], "{name}");
    }
}

#[test]
fn every_formats_own_language_is_used() {
    for (name, source) in [
        ("a.tex", "\\usepackage[italian]{babel}"),
        ("a.typ", "#set text(lang: \"it\")"),
        ("a.rst", ":Language: it"),
        ("a.adoc", ":lang: it"),
        ("a.org", "#+LANGUAGE: it"),
        ("a.xhtml", "<html xml:lang=\"it-IT\">"),
        ("a.fountain", "Language: it"),
        ("a.ipynb", r#"{"metadata": {"language": "it"}}"#),
        ("a.eml", "Subject: a\nContent-Language: it"),
        ("a.md", r#"{"lang": "it"}"#),
    ] {
        let folder = Folder::with(&[(name, &format!("{source}\n\nOk."))]);
        assert_eq!(folder.run(&format!("tag --format json {name}")).json()[0]["language"], "it", "{name}");
    }
}

#[test]
fn markup_says_who_speaks_and_which_day_is_meant() {
    let folder = Folder::with(&[
        ("a.fountain", "INT. SHED\n\nAPRIL\nHello.\n\nPARIS (V.O.)\nGoodbye.\n"),
        ("a.html", "<p>We met <time datetime=\"2019-05-04\">last Saturday</time>.</p>"),
    ]);
    let script = &folder.run("tag --format json a.fountain").json()[0]["spans"];
    let people = script.as_array().unwrap().iter().filter(|span| span["type"] == "PER");
    assert_eq!(people.map(|span| &span["text"]).collect::<Vec<_>>(), ["APRIL", "PARIS"]);
    assert_eq!(spans(&folder, "a.html"), ["2019-05-04"]);
}

#[test]
fn metadata_are_reviewed_and_their_dates_are_no_part_of_the_text() {
    let folder = Folder::with(&[
        ("title.md", "---\ntitle: Open day on Monday 21 April 2026\n---\n"),
        ("date.md", "---\ndate: 2026-02-30\n---\n"),
        ("stamp.org", "* Fair\nSCHEDULED: <2026-04-15 Tue>\n"),
        ("note.md", "!!! warning \"Closure\"\n\n    The pool is shut on Monday 21 April 2026.\n"),
    ]);
    assert_eq!(
        rules(&folder, "."),
        ["impossible-date", "weekday-mismatch", "weekday-mismatch", "weekday-mismatch"]
    );
    assert_eq!(spans(&folder, "date.md"), [""; 0]);
}

#[test]
fn only_what_is_surely_prose_is_fixed_unasked() {
    let usual = "We met on 3 May 2024, on 4 May 2024 and on 5 May 2024.";
    for (name, odd, is_fixed) in [
        ("a.tex", r"We left on \emph{2024-05-16}.", true),
        ("a.tex", r"We left \entry{on 2024-05-16}.", false),
        ("a.typ", "We left on #strong[2024-05-16].", true),
        ("a.typ", "We left #entry(\"on 2024-05-16\").", false),
        ("a.org", "We left on <2024-05-16>.", false),
        ("a.html", "We left on <time datetime=\"2024-05-16\">2024-05-16</time>.", false),
        ("a.rst", "We left on *2024-05-16*.", true),
        ("a.rst", "We left on `2024-05-16`_.", false),
        ("a.eml", "We left on 2024-05-16.", false),
    ] {
        let folder = Folder::with(&[(name, &format!("{usual}\n\n{odd}\n"))]);
        folder.run("check --fix .");
        let expected = if is_fixed { odd.replace("2024-05-16", "16 May 2024") } else { odd.to_owned() };
        assert_eq!(folder.read(name), format!("{usual}\n\n{expected}\n"));
    }
}

#[test]
fn source_code_is_read_only_when_asked_and_a_run_says_what_it_passed_over() {
    let folder = Folder::with(&[("a.py", &sample("draft.py")), ("b.png", ""), ("c.PNG", ""), ("d.md", "")]);
    let ran = folder.run("check .");
    assert_eq!((ran.status, ran.out.as_str()), (0, "0 findings in 1 file.\n"));
    assert!(ran.err.contains("passed over 3 files (2 .png, 1 .py); --code-comments"), "{}", ran.err);
    assert!(folder.run("check a.py").err.contains("passed over 1 file (1 .py)"));
    assert_eq!(rules(&folder, "--code-comments ."), ["weekday-mismatch"]);
    assert_eq!(rules(&folder, "--syntax python a.py"), ["weekday-mismatch"]);
    folder.write("dateline.toml", "code-comments = true");
    assert_eq!(
        spans(&folder, "--reference-date 2026-03-11 a.py")[..3],
        ["RenéDupont", "Lisbon", "2026-03-12"]
    );
    assert_eq!(folder.run("check .").err, "dateline: passed over 2 files (2 .png)\n");
}

fn word_file(body: &str) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    let comment = "<w:comment w:id=\"1\"><w:t>dateline-disable-line</w:t></w:comment>";
    let properties = "<dcterms:created>2026-03-11T09:00:00Z</dcterms:created>";
    for (name, text) in
        [("word/document.xml", body), ("word/comments.xml", comment), ("docProps/core.xml", properties)]
    {
        zip.start_file(name, zip::write::SimpleFileOptions::default()).unwrap();
        zip.write_all(text.as_bytes()).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

#[test]
fn a_finding_in_word_gives_its_paragraph_and_the_file_is_never_written() {
    let bytes = word_file(
        "<w:p><w:pPr><w:pStyle w:val=\"Heading1\"/></w:pPr><w:t>Plans</w:t></w:p><w:p/>\
         <w:p><w:t>The fair is on Tuesday 15 April.</w:t></w:p>\
         <w:p><w:t>The poster says Monday 16 April 2026.</w:t><w:commentReference w:id=\"1\"/></w:p>",
    );
    let folder = Folder::with(&[("~$a.docx", "Word's lock")]);
    folder.write("a.docx", &bytes);
    let [finding] = &folder.run("check --format json .").json()[..] else { panic!("one finding") };
    assert_eq!((&finding["paragraph"], &finding["heading"]), (&2.into(), &"Plans".into()));
    assert_eq!(finding["excerpt"], "The fair is on Tuesday 15 April.");
    assert!(folder.run("check --format github .").out.contains("paragraph 2"));
    let ran = folder.run("check --fix --unsafe-fixes .");
    assert!(ran.status == 1 && ran.out.contains("in paragraph 2, under “Plans”"), "{ran:?}");
    assert!(ran.err.contains("a.docx is left as it is: --fix does not write .docx"), "{ran:?}");
    assert_eq!(std::fs::read(folder.path("a.docx")).unwrap(), bytes);
    assert_eq!(folder.feed("check --syntax docx -", &bytes).status, 1);
}

#[test]
fn an_archive_that_unpacks_past_the_limit_is_refused_whatever_size_it_declares() {
    const SIZE: u32 = 51_000_000;
    let honest = word_file(&" ".repeat(SIZE as usize));
    let mut lying = honest.clone();
    for at in (0..honest.len()).filter(|&at| honest[at..].starts_with(&SIZE.to_le_bytes())) {
        lying[at..at + 4].copy_from_slice(&100_u32.to_le_bytes());
    }
    let folder = Folder::with(&[]);
    folder.feed("check --syntax docx -", &honest).failed_with("unpacks to more than the limit of 50 MB");
    folder.feed("check --syntax docx -", &lying).failed_with("unpack");
}
