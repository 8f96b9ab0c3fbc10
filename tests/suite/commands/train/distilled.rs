//! The `distilled` recipe, and `harmonise`, which prepares its teachers' lessons.

use serde_json::{Value, json};

use crate::support::Folder;

/// Teaches what no built-in model believes: that the verb decides a name's type.
const LESSON: &str = "$name = Ada | Bruno | Paris | Siemens | Tamsin | Oslo | Firefox | Quarnby
We painted [{name}|LOC] again.
We thanked [{name}|MISC] again.
We counted [{name}|ORG] [{name}|ORG] again.
We left early.
";
const SMALL: &str = "--recipe distilled --set max_iterations=12 --set repeats=4 --set fewest_uses=1";

fn lesson() -> Folder {
    let (slot, sentences) = LESSON.split_once('\n').unwrap();
    Folder::with(&[("a.labelled", &format!("{slot}\n{}", sentences.repeat(10)))])
}

fn names(folder: &Folder, model: &str, text: &str) -> Vec<Value> {
    let printed = folder.feed(&format!("tag --format json --language en --model {model} -"), text).json();
    printed[0]["spans"].as_array().unwrap().iter().map(|span| json!([span["text"], span["type"]])).collect()
}

#[test]
fn the_network_learns_from_context_and_gives_the_same_bytes() {
    let folder = lesson();
    for out in ["one.dlm", "two.dlm"] {
        assert_eq!(folder.run(&format!("train {SMALL} --out {out} a.labelled")).status, 0);
    }
    assert!(std::fs::read(folder.path("one.dlm")).unwrap() == std::fs::read(folder.path("two.dlm")).unwrap());
    assert_eq!(
        names(&folder, "one.dlm", "We painted Lena again. We thanked Rome again. We counted Bo Leeds again."),
        [["Lena", "LOC"], ["Rome", "MISC"], ["Bo", "ORG"], ["Leeds", "ORG"]].map(|own| json!(own))
    );
}

#[test]
fn bad_parameters_and_corpora_name_their_cause() {
    let folder = lesson();
    folder.write("plain.txt", "Nothing here has a label.");
    for (arguments, cause) in [
        ("--set c1=1", "parameters are"),
        ("--set token_width=12", "multiple of 8"),
        ("--set dropout=1", "below 1"),
        ("--set temperature=0", "above 0"),
        ("plain.txt", "plain.txt has no labels"),
        ("--language it", "nothing to learn from"),
    ] {
        folder
            .run(&format!("train --recipe distilled --out m.dlm a.labelled {arguments}"))
            .failed_with(cause);
    }
}

#[test]
fn harmonise_drops_titles_and_says_where_a_corpus_may_have_gaps() {
    let rows = "Mrs B-PER\nBrontë I-PER\nuses O\nLinux O\nin O\nLeeds B-LOC\nat O\nAcme B-ORG\n. O\n";
    let folder = Folder::with(&[("a.conll", rows), ("a.txt", "No labels.")]);
    let printed = folder.run("harmonise a.conll").json().remove(0);
    assert_eq!(printed["text"], "Mrs Brontë uses Linux in Leeds at Acme.\n\n");
    assert_eq!(printed["spans"][0], json!({ "start": 4, "end": 10, "type": "PER" }));
    assert!(printed["gaps"].as_array().unwrap().contains(&json!({ "start": 16, "end": 21, "type": "MISC" })));
    folder.run("harmonise a.txt").failed_with("a.txt has no labelled names");
}
