//! `check --fix`, `--unsafe-fixes` and `--diff`.

use serde_json::Value;

use crate::support::Folder;

const USUAL: &str = "It opened on 3 May 2024 and closed on 9 June 2024.\n";

/// A draft with a safe fix, a finding with one suggestion, and a finding with two.
fn draft(respelled: &str, day: u8) -> String {
    format!(
        "{USUAL}It was sold on {respelled}.\nThe café shuts on *{day}* June, or on Tuesday 11 March 2026.\n"
    )
}

fn faulty() -> String {
    draft("2024-07-01", 31)
}

fn fixed() -> String {
    draft("1 July 2024", 31)
}

#[test]
fn every_fix_case_passes() {
    for line in include_str!("../../data/fixes.jsonl").lines() {
        let case: Value = serde_json::from_str(line).unwrap();
        let folder = Folder::with(&[("a.md", case["text"].as_str().unwrap())]);
        assert!(folder.run("check --fix a.md").status < 2);
        let has = |part: &Value| folder.read("a.md").contains(part.as_str().unwrap());
        let parts = |field: &str| case[field].as_array().into_iter().flatten();
        assert!(
            parts("keeps").all(has) && !parts("never").any(has),
            "{}: {}",
            case["fault"],
            folder.read("a.md")
        );
    }
}

#[test]
fn fix_makes_the_safe_fixes_and_counts_the_suggestions() {
    let folder = Folder::with(&[("a.md", &faulty())]);
    let safe: Vec<Value> = folder
        .run("check --format json a.md")
        .json()
        .iter()
        .map(|finding| finding["safe_fix"].clone())
        .collect();
    assert_eq!(safe, ["Change to 1 July 2024".into(), Value::Null, Value::Null]);
    let ran = folder.run("check --fix a.md");
    let summary = "2 suggestions left; --unsafe-fixes would take 1.\n1 fixed; 2 findings left in 1 file.\n";
    assert!(ran.status == 1 && ran.out.ends_with(summary), "{ran:?}");
    assert_eq!(folder.read("a.md"), fixed());
    assert_eq!(std::fs::read_dir(folder.root()).unwrap().count(), 1);
    let ran = folder.run("check --fix --format json a.md");
    assert!(ran.json().len() == 2 && ran.err.contains("2 suggestions left"), "{ran:?}");
}

#[test]
fn unsafe_fixes_adds_the_single_suggestions_but_writes_nothing_alone() {
    let folder = Folder::with(&[("a.md", &faulty())]);
    assert!(folder.run("check --unsafe-fixes a.md").out.contains("nothing without --fix"));
    assert_eq!(folder.read("a.md"), faulty());
    assert!(
        folder
            .run("check --fix --unsafe-fixes a.md")
            .out
            .contains("1 suggestion left for you to judge.\n2 fixed")
    );
    assert_eq!(folder.read("a.md"), draft("1 July 2024", 30));
}

#[test]
fn unsafe_fixes_builds_no_guess_on_another() {
    // A twelfth Sorensen would outvote the two who are called Sorenesn.
    let text = |slip| {
        let usual = "We asked Sorensen. ".repeat(11);
        format!("{usual}We saw {slip} there. We met Sorenesn, and we thanked Sorenesn.\n")
    };
    let folder = Folder::with(&[("a.md", &text("Sorenson"))]);
    assert!(folder.run("check --fix a.md").out.contains("--unsafe-fixes would take 1."));
    assert!(folder.run("check --fix --unsafe-fixes a.md").out.contains("1 fixed; 2 findings left"));
    assert_eq!(folder.read("a.md"), text("Sorensen"));
}

#[test]
fn diff_shows_either_and_writes_nothing() {
    let text = format!("{USUAL}It was sold on 2024-07-01.\u{1b}[2J\n");
    let folder = Folder::with(&[("a.md", &text), ("b.md", &faulty()), ("clean.md", USUAL)]);
    let ran = folder.run("check --diff --fix a.md");
    let lines = "-It was sold on 2024-07-01.\u{fffd}[2J\n+It was sold on 1 July 2024.\u{fffd}[2J\n";
    assert_eq!((ran.status, ran.out), (1, format!("--- a.md\n+++ a.md\n@@ -1,2 +1,2 @@\n {USUAL}{lines}")));
    assert!(ran.err.contains("1 would be fixed"));
    assert!(!folder.run("check --diff b.md").out.contains("*30*"));
    assert!(folder.run("check --diff --unsafe-fixes b.md").out.contains("+The café shuts on *30* June"));
    assert!(folder.feed("check --diff -", faulty()).out.contains("+It was sold on 1 July 2024."));
    assert_eq!(folder.run("check --diff clean.md").status, 0);
    assert_eq!([folder.read("a.md"), folder.read("b.md")], [text, faulty()]);
}

#[test]
fn bytes_outside_an_edit_stay_in_every_encoding() {
    let savers: [fn(&str) -> Vec<u8>; 4] = [
        |text| {
            format!("\u{feff}{text}")
                .replace('\n', "\r\n")
                .encode_utf16()
                .flat_map(u16::to_le_bytes)
                .collect()
        },
        |text| text.chars().map(|c| c as u8).collect(),
        |text| [b"\xc3\xa9\xc3\xa9 \xff\n\n", text.as_bytes()].concat(),
        |text| format!("\u{feff}{text}").replacen('\n', "\r", 1).into(),
    ];
    for save in savers {
        let folder = Folder::with(&[]);
        folder.write("a.md", save(&faulty()));
        folder.run("check --fix a.md");
        assert_eq!(std::fs::read(folder.path("a.md")).unwrap(), save(&fixed()));
    }
}

#[test]
fn what_is_no_draft_or_in_an_unknown_format_is_not_fixed() {
    let (names, text) = (["LICENSE.txt", "node_modules/x/README.md", "notes.py"], faulty());
    let folder = Folder::with(&names.map(|name| (name, text.as_str())));
    assert!(
        folder.run("check --fix . notes.py").err.contains("LICENSE.txt is left as it is: it is a licence")
    );
    assert!(names.iter().all(|name| folder.read(name) == text));
    folder.run("check --fix --syntax text notes.py");
    assert_eq!(folder.read("notes.py"), fixed());
}

#[cfg(unix)]
mod unix {
    use std::os::unix::fs::{MetadataExt, PermissionsExt, chown, symlink};

    use super::{Folder, faulty, fixed};

    #[test]
    fn links_stay_links_and_their_file_is_fixed_once() {
        let (folder, elsewhere) =
            (Folder::with(&[("b.md", &faulty())]), Folder::with(&[("c.md", &faulty())]));
        symlink("b.md", folder.path("a.md")).unwrap();
        symlink(elsewhere.path("c.md"), folder.path("out.md")).unwrap();
        std::fs::hard_link(folder.path("b.md"), elsewhere.path("hard.md")).unwrap();
        let ran = folder.run("check --fix .");
        assert!(ran.status == 1 && ran.out.contains("\n1 fixed"), "{ran:?}");
        assert!(folder.path("a.md").is_symlink());
        assert_eq!([elsewhere.read("hard.md"), elsewhere.read("c.md")], [fixed(), faulty()]);
    }

    #[test]
    fn the_owner_the_mode_and_the_attributes_stay() {
        let folder = Folder::with(&[("a.md", &faulty())]);
        let path = folder.path("a.md");
        std::fs::set_permissions(&path, PermissionsExt::from_mode(0o640)).unwrap();
        // Only root can give a file away, and not every file system has attributes.
        let _ = (chown(&path, Some(1234), Some(5678)), xattr::set(&path, "user.tag", b"red"));
        let facts = || {
            let metadata = path.metadata().unwrap();
            (metadata.uid(), metadata.gid(), metadata.mode(), xattr::get(&path, "user.tag").ok())
        };
        let before = facts();
        folder.run("check --fix a.md");
        assert_eq!((facts(), folder.read("a.md")), (before, fixed()));
    }

    #[test]
    fn a_read_only_file_is_left_with_an_error() {
        let folder = Folder::with(&[("a.md", &faulty())]);
        std::fs::set_permissions(folder.path("a.md"), PermissionsExt::from_mode(0o444)).unwrap();
        folder.run("check --fix a.md").failed_with("a.md was not fixed: cannot write a.md: it is read-only");
        assert_eq!(folder.read("a.md"), faulty());
    }
}
