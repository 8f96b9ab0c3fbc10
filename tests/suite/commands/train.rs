use serde_json::json;

use crate::support::Folder;

/// Labels Fridays and no other day, unlike the built-in model.
fn fridays() -> String {
    let text =
        r#"We met on <TIMEX3 type="DATE" value="2026-03-06">Friday</TIMEX3>. We met on Monday. "#.repeat(30);
    format!(r#"<TimeML><DCT><TIMEX3 value="2026-03-11">x</TIMEX3></DCT><TEXT>{text}</TEXT></TimeML>"#)
}

#[test]
fn a_trained_model_is_reproducible_and_replaces_the_built_in_one() {
    let folder = Folder::with(&[("corpus/a.tml", &fridays())]);
    for out in ["one.dlm", "two.dlm"] {
        assert_eq!(folder.run(&format!("train --recipe tomn --out {out} corpus")).status, 0);
    }
    assert_eq!(
        std::fs::read(folder.path("one.dlm")).unwrap(),
        std::fs::read(folder.path("two.dlm")).unwrap()
    );
    let strict =
        |flags: &str| folder.run(&format!("eval --format json {flags}corpus")).json()[0]["strict"].take();
    assert_eq!(
        strict("--model one.dlm "),
        json!({ "precision": 100.0, "recall": 100.0, "f1": 100.0, "interval": [100.0, 100.0] })
    );
    let mut guessed = folder.run("eval --texts corpus").json().remove(0);
    guessed["spans"] =
        json!([{ "start": 10, "end": 16, "type": "DATE" }, { "start": 0, "end": 2, "type": "DATE" }]);
    folder.write("guessed.jsonl", guessed.to_string());
    assert_eq!(strict("--guesses guessed.jsonl ")["precision"], 50.0);
    assert_eq!(strict("")["precision"], 50.0);
    assert_eq!(
        folder.feed("tag --model one.dlm -", "We met on Monday. We met on Friday.").out.lines().count(),
        1
    );
}

#[test]
fn name_recipes_learn_their_corpus() {
    let sentence = |word: &str, tag: &str| format!("We O\nsaw O\n{word} {tag}\nthere O\n. O\n\n");
    let corpus = [("Paris", "B-PER"), ("Ada", "B-LOC"), ("Rome", "B-ORG"), ("Bob", "B-MISC"), ("them", "O")]
        .map(|(word, tag)| sentence(word, tag));
    let folder = Folder::with(&[("a.conll", &corpus.concat().repeat(100))]);
    for recipe in ["ugto", "names"] {
        assert_eq!(folder.run(&format!("train --recipe {recipe} --out a.dlm a.conll")).status, 0);
        assert_eq!(
            folder.run("eval --format json --model a.dlm a.conll").json()[0]["typed"]["f1"],
            100.0,
            "{recipe}"
        );
    }
}

#[test]
fn bad_corpora_name_their_cause_and_leave_the_old_model() {
    let folder = Folder::with(&[
        ("a.tml", &fridays()),
        ("b.conll", "Ada B-PER\nwho\n"),
        ("c.tml", "<TEXT>Hi</TEXT>"),
        ("m.dlm", "old"),
    ]);
    folder.run("train --recipe ugto --out m.dlm a.tml").failed_with("a.tml is labelled for Time");
    folder.run("train --recipe ugto --out m.dlm b.conll").failed_with("b.conll: line 2");
    folder.run("train --recipe tomn --out m.dlm c.tml").failed_with("c.tml has no labels");
    folder.run("train --recipe tomn --set c9=1 --out m.dlm a.tml").failed_with("parameters are");
    folder.run("train --recipe tomn --out no/m.dlm a.tml").failed_with("cannot write");
    assert_eq!(folder.read("m.dlm"), "old");
}
