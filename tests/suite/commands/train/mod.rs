mod distilled;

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
    for recipe in ["ugto", "ugto --set scheme=bio --set learner=online", "names"] {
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

#[test]
fn every_system_of_the_papers_learns_its_corpus_and_runs_in_tag() {
    let text =
        r#"We met <TIMEX3 type="SET" value="x">last Friday</TIMEX3> in town. We met last Monday in town. "#;
    let folder = Folder::with(&[("a.tml", &format!("<TEXT>{}</TEXT>", text.repeat(40)))]);
    for recipe in [
        "tomn --set scheme=bilou --set extraction=non-o",
        "tomn --set without=pre-tags",
        "tomn --set without=parts-of-speech --set edges=rules",
        "tomn --set classes=shipped",
        "tomn --set classes=shipped --set scheme=bio",
        "mantime --set groups=syntactic,gazetteers --set post-processing=no",
        "adafre --set scheme=bceun --set post-processing=no",
        "mutisex",
        "svm --set degree=3",
        "foil --set confidence=sum",
    ] {
        assert_eq!(folder.run(&format!("train --recipe {recipe} --out m.dlm a.tml")).status, 0, "{recipe}");
        let tagged = folder.feed(
            "tag --format json --model m.dlm -",
            text.replace(r#"<TIMEX3 type="SET" value="x">"#, "").replace("</TIMEX3>", ""),
        );
        let spans = tagged.json()[0]["spans"].take();
        let kind = if recipe == "mutisex" { "SET" } else { "DATE" };
        assert_eq!(
            (spans.as_array().unwrap().len(), &spans[0]["text"], &spans[0]["type"]),
            (1, &json!("last Friday"), &json!(kind)),
            "{recipe}"
        );
    }
    let printed = folder.run("inspect m.dlm").out;
    assert!(
        printed.contains("confidence=sum\n")
            && printed.contains("begin_time_exp(X) :- 'context_r1_form_Friday'(X). % 1.00"),
        "{printed}"
    );
}

#[test]
fn tomn_is_the_papers_system_in_english_and_has_the_shipped_classes_elsewhere() {
    let folder = Folder::with(&[("a.tml", &fridays())]);
    for (language, expected) in
        [("en", "edges=labels\nclasses=paper"), ("es", "edges=rules\nclasses=shipped")]
    {
        folder.run(&format!("train --recipe tomn --language {language} --out m.dlm a.tml"));
        let printed = folder.run("inspect m.dlm").out;
        assert!(printed.contains(expected), "{printed}");
    }
    folder
        .run("train --recipe tomn --language es --set classes=paper --out m.dlm a.tml")
        .failed_with("it takes shipped");
}

#[test]
fn tomn_keeps_a_compound_whole_and_parts_a_range() {
    let text =
        "We took a <TIMEX3>four-week</TIMEX3> break. It ran <TIMEX3>1939</TIMEX3>-<TIMEX3>1945</TIMEX3>. ";
    let folder = Folder::with(&[("a.tml", &format!("<TEXT>{}</TEXT>", text.repeat(30)))]);
    folder.run("train --recipe tomn --out m.dlm a.tml");
    let tagged =
        folder.feed("tag --format json --model m.dlm -", "We took a 10-day break. It ran 1914-1918.").json();
    let texts: Vec<_> = tagged[0]["spans"].as_array().unwrap().iter().map(|span| &span["text"]).collect();
    assert_eq!(texts, ["10-day", "1914", "1918"]);
}

#[test]
fn adafres_search_recovers_an_expression_that_the_model_missed() {
    let text = r#"We left <TIMEX3 value="x">next week</TIMEX3>. We saw next door. We saw next door. "#;
    let folder = Folder::with(&[("a.tml", &format!("<TEXT>{}</TEXT>", text.repeat(20)))]);
    let found = |recovers: &str| {
        folder.run(&format!(
            "train --recipe adafre --set features=basic --set post-processing={recovers} --out m.dlm a.tml"
        ));
        let tagged = folder.feed("tag --format json --model m.dlm -", "We saw next month.").json();
        tagged[0]["spans"][0]["text"].clone()
    };
    assert_eq!([found("no"), found("yes")], [json!(null), json!("next month")]);
}

#[test]
fn a_document_without_dates_may_be_one_of_the_files() {
    let folder = Folder::with(&[("a.tml", &fridays()), ("b.tml", "<TEXT>Nothing happened.</TEXT>")]);
    folder.run("train --recipe tomn --out m.dlm a.tml b.tml");
    assert_eq!(folder.run("eval --format json --model m.dlm a.tml").json()[0]["strict"]["f1"], 100.0);
    folder.run("train --recipe tomn --out m.dlm b.tml").failed_with("b.tml has no labels");
}

#[test]
fn a_factor_that_is_taken_away_is_not_used() {
    let folder = Folder::with(&[("a.tml", &fridays())]);
    folder.run("train --recipe tomn --set without=lemmas --out m.dlm a.tml");
    // Without their lemmas, Friday and Monday are the same time token.
    assert_ne!(folder.run("eval --format json --model m.dlm a.tml").json()[0]["strict"]["f1"], 100.0);
    folder
        .run("train --recipe tomn --set scheme=ugto --out m.dlm a.tml")
        .failed_with("it takes tomn, bio, bilou");
    folder
        .run("train --recipe svm --set kernel=rbf --out m.dlm a.tml")
        .failed_with("choices are [degree, features, window]");
}

#[test]
fn stats_count_as_the_paper_does() {
    let time = r#"<TEXT><TIMEX3>May</TIMEX3>, <TIMEX3>last May</TIMEX3>, <TIMEX3>then</TIMEX3> and <TIMEX3>Friday</TIMEX3></TEXT>"#;
    let folder =
        Folder::with(&[("a.tml", time), ("a.conll", "Rose B-PER\nmet O\nAda B-PER\n\nRose O\nbeds O\n")]);
    let reports = folder.run("stats --format json a.tml a.conll").json();
    assert_eq!(reports[0]["percentages"]["expressions with a time token"], 75.0);
    assert_eq!(reports[0]["percentages"]["time tokens in different BIO positions"], 50.0);
    assert_eq!(reports[1]["percentages"]["names with an uncommon word, R = 1"], 50.0);
}
