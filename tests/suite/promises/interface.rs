//! Commands, flags, JSON fields and token types stay. Settings and rule ids are in the stored `dateline.toml`.

use std::mem::discriminant;

use serde_json::Value;

use super::{SAMPLES, copy_of, recorded};
use crate::support::Client;

#[test]
fn every_command_still_has_its_flags_and_their_values() {
    const OF_TRAINING: [&str; 4] = ["train", "eval", "stats", "inspect"];
    let folder = copy_of(SAMPLES);
    for line in folder.read("flags.txt").lines() {
        let (command, rest) = line.split_once(' ').unwrap();
        if OF_TRAINING.contains(&command) && !cfg!(feature = "train") {
            continue;
        }
        let (help, wanted) = (folder.run(&format!("{command} -h")).out, Vec::from_iter(rest.split(' ')));
        let has_all =
            |line: &str| wanted.iter().all(|word| line.split([' ', ',', ']']).any(|own| own == *word));
        assert!(help.lines().any(has_all), "{line} is not in\n{help}");
    }
}

/// The fields of `then` that `now` lacks, or has with another type. More fields may be added.
fn lost_fields(now: &Value, then: &Value, path: &str) -> Vec<String> {
    let inside = |key: &str, now: Option<&Value>, then: &Value| {
        let path = format!("{path}/{key}");
        now.map_or(vec![path.clone()], |now| lost_fields(now, then, &path))
    };
    match then {
        _ if discriminant(now) != discriminant(then) => vec![path.to_owned()],
        Value::Object(fields) => {
            fields.iter().flat_map(|(key, own)| inside(key, now.get(key), own)).collect()
        }
        Value::Array(items) => {
            items.iter().enumerate().flat_map(|(at, own)| inside(&at.to_string(), now.get(at), own)).collect()
        }
        _ => Vec::new(),
    }
}

#[test]
fn json_keeps_its_fields_and_their_types() {
    let folder = copy_of(SAMPLES);
    for command in ["tag", "check", "timeline"] {
        let printed = folder.run(&format!("{command} --format json draft.md")).json();
        assert_eq!(lost_fields(&printed.into(), &recorded(command).into(), command), [""; 0]);
    }
}

#[test]
fn a_lost_field_is_noticed_and_a_new_one_is_not() {
    let [now, then] =
        [r#"[{"a": "1", "new": 0}]"#, r#"[{"a": 1, "b": null}]"#].map(|own| own.parse().unwrap());
    assert_eq!(lost_fields(&now, &then, ""), ["/0/a", "/0/b"]);
}

#[test]
fn the_server_keeps_its_token_types_and_commands() {
    let offer = &Client::start().offer;
    for (path, released) in [
        (
            "/semanticTokensProvider/legend/tokenTypes",
            "date time duration recurrence person place organisation name",
        ),
        (
            "/semanticTokensProvider/legend/tokenModifiers",
            "timeToken timeModifier numeral uncommon genericModifier trigger",
        ),
        ("/executeCommandProvider/commands", "dateline.amendSettings dateline.applyEdit"),
    ] {
        let offered = offer.pointer(path).unwrap().as_array().unwrap();
        for word in released.split(' ') {
            assert!(offered.contains(&word.into()), "{path} lacks {word}");
        }
    }
}
