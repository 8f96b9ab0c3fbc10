use serde_json::{Value, json};

use crate::support::Folder;

#[test]
fn the_status_says_clean_faulty_or_could_not_run() {
    let folder = Folder::with(&[
        ("clean.md", "Due 30 June."),
        ("hint.md", "Due 03/04/2026."),
        ("bad.md", "Due 31 June."),
    ]);
    let status = |paths: &str| folder.run(&format!("check {paths}")).status;
    assert_eq!(["clean.md", "hint.md", "bad.md", "bad.md gone.md"].map(status), [0, 0, 1, 2]);
    folder.write("dateline.toml", "\nrules = 3");
    folder.run("check clean.md").failed_with("dateline.toml: line 2");
}

#[test]
fn text_shows_the_source_with_carets() {
    let expected = "\
error[impossible-date]: There is no 31 June: the month has 30 days
 --> a.md:2:5
  |
2 | Due 31 June.
  |     ^^^^^^^
  |
  = help: Change to 30 June

1 finding in 1 file.
";
    assert_eq!(Folder::with(&[("a.md", "\nDue 31 June.")]).run("check a.md").out, expected);
}

#[test]
fn each_format_places_the_finding() {
    let folder = Folder::with(&[("a,%b.md", "😀 Due 31 June.")]);
    let finding = folder.run("check --format json .").json().remove(0);
    let fields = ["path", "line", "column", "rule", "severity", "text"].map(|field| &finding[field]);
    assert_eq!(json!(fields), json!(["a,%b.md", 1, 7, "impossible-date", "error", "31 June"]));
    let annotation = folder.run("check --format github .").out;
    assert!(
        annotation.starts_with("::error file=a%2C%25b.md,line=1,col=7,endLine=1,endColumn=14,"),
        "{annotation}"
    );
    let sarif: Value = serde_json::from_str(&folder.run("check --format sarif .").out).unwrap();
    let place = &sarif["runs"][0]["results"][0]["locations"][0]["physicalLocation"];
    assert_eq!(
        json!([place["artifactLocation"]["uri"], place["region"]["startColumn"]]),
        json!(["a%2C%25b.md", 7])
    );
}

#[test]
fn fix_applies_only_sole_fixes_and_keeps_the_encoding() {
    let utf16 =
        |text: &str| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<u8>>();
    let draft = |day: u8| format!("Café opens *{day}* June.\r\nIt shuts on Tuesday 11 March 2026.\r\n");
    let latin = |text: &str| text.chars().map(|c| c as u8).collect::<Vec<u8>>();
    let folder = Folder::with(&[]);
    folder.write("wide.md", utf16(&draft(31)));
    folder.write("old.md", latin(&draft(31)));
    let ran = folder.run("check --fix .");
    assert!(ran.status == 1 && ran.out.ends_with("2 fixed; 2 findings left in 2 files.\n"), "{ran:?}");
    assert_eq!(std::fs::read(folder.path("wide.md")).unwrap(), utf16(&draft(30)));
    assert_eq!(std::fs::read(folder.path("old.md")).unwrap(), latin(&draft(30)));
    assert_eq!(std::fs::read_dir(folder.root()).unwrap().count(), 2);
}

#[test]
fn fix_leaves_a_file_that_it_cannot_write_back_whole() {
    let damaged = b"\xc3\xa9\xc3\xa9 \xff Due 31 June.";
    let folder = Folder::with(&[]);
    folder.write("a.md", damaged);
    folder.run("check --fix a.md").failed_with("a.md was not fixed");
    assert_eq!(std::fs::read(folder.path("a.md")).unwrap(), damaged);
}
