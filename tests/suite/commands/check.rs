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
fn sarif_gives_an_absolute_path_as_a_file_uri() {
    let folder = Folder::with(&[("a.md", "Due 31 June.")]);
    let ran = folder.run(&format!("check --format sarif {}", folder.path("a.md").display()));
    let sarif: Value = serde_json::from_str(&ran.out).unwrap();
    let place = &sarif["runs"][0]["results"][0]["locations"][0]["physicalLocation"];
    assert_eq!(place["artifactLocation"]["uri"], folder.uri("a.md"));
}
