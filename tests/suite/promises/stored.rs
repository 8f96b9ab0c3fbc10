//! Models and `dateline.toml` open whole.

use serde_json::{Value, json};

use super::{SAMPLES, copy_of, recorded};
use crate::support::{Client, Folder};

const TIME_RECIPES: [&str; 7] = ["time", "tomn", "adafre", "mantime", "mutisex", "svm", "foil"];
const NAME_RECIPES: [&str; 3] = ["names", "ugto", "ugto-untyped"];

fn samples_without_settings() -> Folder {
    let folder = copy_of(SAMPLES);
    std::fs::remove_file(folder.path("dateline.toml")).unwrap();
    folder
}

/// Some fields of each item.
fn fields<'a>(items: impl IntoIterator<Item = &'a Value>, names: &[&str]) -> Vec<Value> {
    items.into_iter().map(|item| names.iter().map(|name| item[name].clone()).collect()).collect()
}

fn spans(printed: &[Value]) -> &[Value] {
    printed[0]["spans"].as_array().unwrap()
}

/// The samples were taught what no built-in model believes, so only they can give these spans.
#[test]
fn a_model_of_each_recipe_finds_what_it_found_and_is_as_sure() {
    let folder = samples_without_settings();
    let recipes =
        TIME_RECIPES.map(|own| (own, "time")).into_iter().chain(NAME_RECIPES.map(|own| (own, "name")));
    for (recipe, kind) in recipes {
        let printed = folder.run(&format!("tag --format json --model {recipe}.dlm probe.txt")).json();
        let [now, then] = [printed, recorded(recipe)]
            .map(|own| spans(&own).iter().filter(|span| span["kind"] == kind).cloned().collect::<Vec<_>>());
        assert_eq!(fields(&now, &["text", "type"]), fields(&then, &["text", "type"]), "{recipe}");
        // A feature that has changed its name or its meaning shows here first.
        for (now, then) in now.iter().zip(&then) {
            let gap = now["confidence"].as_f64().unwrap() - then["confidence"].as_f64().unwrap();
            assert!(gap.abs() < 0.005, "{recipe}: {now} was {then}");
        }
    }
}

#[cfg(feature = "train")]
#[test]
fn a_lexicon_and_a_part_of_speech_tagger_still_serve_in_training() {
    let folder = samples_without_settings();
    assert_eq!(
        folder
            .run("train --recipe ugto --with pos.dlm --with lexicon.dlm --out new.dlm names.labelled")
            .status,
        0
    );
    assert_eq!(
        folder.run("eval --format json --model new.dlm names.labelled").json()[0]["typed"]["f1"],
        100.0
    );
    // Either built-in part would be many times this size.
    assert!(folder.path("new.dlm").metadata().unwrap().len() < 20_000);
}

#[test]
fn each_setting_of_the_command_line_has_its_effect() {
    let folder = copy_of(SAMPLES);
    // `ignore-paths` leaves the draft as the only file.
    let tagged = folder.run("tag --format json .").json();
    assert_eq!(tagged.len(), 1);
    let of_a_span = ["text", "type", "value"];
    assert_eq!(fields(spans(&tagged), &of_a_span), fields(spans(&recorded("tag")), &of_a_span));
    let of_a_finding = ["rule", "severity", "line", "column", "text"];
    let findings = folder.run("check --format json draft.md").json();
    assert_eq!(fields(&findings, &of_a_finding), fields(&recorded("check"), &of_a_finding));
    folder.write("es.md", "Los vecinos no saben si el puerto abrirá, pero dicen que las obras van muy bien.");
    assert_eq!(folder.run("tag --format json es.md").json()[0]["language"], "en");
}

#[test]
fn each_setting_of_the_editor_has_its_effect() {
    let (folder, mut client) = (copy_of(SAMPLES), Client::start());
    let uri = folder.uri("note.md");
    client.open(&uri, "Tamsin, Ebbmoor.\n\nWe sailed last Friday at the quay.");
    let listed = client.diagnostics().into_iter().filter(|diagnostic| diagnostic["code"] == "span").count();
    assert_eq!(listed, 2, "`list-spans` lists all but the place");
    let tokens = client.tokens(&uri).join(" ");
    assert!(tokens.contains("person") && !tokens.contains("place"), "{tokens}");
    let range = json!({ "start": { "line": 0, "character": 0 }, "end": { "line": 9, "character": 0 } });
    assert_eq!(client.about(&uri, "inlayHint", json!({ "range": range })), json!([]));
    assert!(!client.has_unread("window/showMessage"));
}

#[test]
#[ignore = "needs the release's larger samples, in the folder DATELINE_RELEASED"]
fn the_larger_samples_open() {
    let folder = copy_of(std::env::var_os("DATELINE_RELEASED").expect("DATELINE_RELEASED is set"));
    let expected = [
        json!(["tomorrow", "DATE", "2026-03-12"]),
        json!(["5 pm", "TIME", "2026-03-12T17:00"]),
        json!(["Ingrid Halvorsen", "PER", null]),
        json!(["Vaelor", "LOC", null]),
        json!(["31 June 2026", "DATE", null]),
    ];
    for recipe in ["time", "tomn", "adafre", "names", "ugto"] {
        let tagged = folder.run(&format!("tag --format json --model {recipe}.dlm draft.md")).json();
        assert_eq!(fields(spans(&tagged), &["text", "type", "value"]), expected, "{recipe}");
    }
    let findings = folder.run("check --format json draft.md").json();
    assert_eq!(fields(&findings, &["rule", "severity"]), [json!(["impossible-date", "hint"])]);
}
