//! Base phrases, by rule from parts of speech.

/// `B-NP`, `I-VP`, `O` and so on.
pub fn of(parts_of_speech: &[String]) -> Vec<String> {
    let phrase = |at: usize| match parts_of_speech[at].as_str() {
        "DET" | "NUM" | "NOUN" | "PROPN" | "PRON" => "NP",
        "ADJ" => {
            let head = parts_of_speech[at..].iter().find(|part| *part != "ADJ");
            if head.is_some_and(|head| matches!(head.as_str(), "NUM" | "NOUN" | "PROPN")) {
                "NP"
            } else {
                "ADJP"
            }
        }
        "VERB" | "AUX" | "PART" => "VP",
        "ADP" => "PP",
        "ADV" => "ADVP",
        "SCONJ" => "SBAR",
        _ => "",
    };
    let chunk = |at: usize| {
        let goes_on = at > 0 && phrase(at - 1) == phrase(at) && parts_of_speech[at - 1] != "PRON";
        let opens = !goes_on || matches!(parts_of_speech[at].as_str(), "DET" | "PRON" | "ADP");
        if phrase(at).is_empty() {
            "O".to_owned()
        } else {
            format!("{}-{}", if opens { 'B' } else { 'I' }, phrase(at))
        }
    };
    (0..parts_of_speech.len()).map(chunk).collect()
}

/// `B-PNP` or `I-PNP` for a token of a preposition with its noun phrase.
pub fn prepositional(chunks: &[String], at: usize) -> &'static str {
    let start = (0..=at).rfind(|&at| chunks[at] != "I-NP").unwrap_or(0);
    match (chunks[start].as_str(), chunks.get(at + 1).map(String::as_str)) {
        ("B-PP", Some("B-NP")) => "B-PNP",
        ("B-NP", _) if start > 0 && chunks[start - 1] == "B-PP" => "I-PNP",
        _ => "",
    }
}

#[test]
fn phrases_start_at_determiners_and_follow_prepositions() {
    let chunks = of(&["PRON", "VERB", "ADP", "DET", "ADJ", "NOUN", "DET", "NOUN", "PUNCT"].map(String::from));
    assert_eq!(chunks.join(" "), "B-NP B-VP B-PP B-NP I-NP I-NP B-NP I-NP O");
    assert_eq!([2, 5, 7].map(|at| prepositional(&chunks, at)), ["B-PNP", "I-PNP", ""]);
}
