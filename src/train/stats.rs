//! The corpus analysis of the TOMN and UGTO paper: its Tables 2, 3, 5 and 6.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use anyhow::{Result, bail};

use super::corpus::{Corpus, Task, marked_spans};
use super::recipe::ENTITY_RATE;
use super::score::percentage;
use crate::catalogue::Models;
use crate::language::{Constituent, Language, Sentence, Vocabulary};
use crate::names::PartOfSpeechTagger;
use crate::papers::Scheme;
use crate::time::TermReader;

/// Percentages, each under a description.
pub type Figures = Vec<(String, f64)>;

const CLASSES: [Constituent; 3] = [Constituent::TimeToken, Constituent::Modifier, Constituent::Numeral];

pub fn stats(corpus: &Corpus, language: Language) -> Result<Figures> {
    match corpus.task {
        _ if !corpus.is_labelled() => bail!("{} has no labels", corpus.name),
        Task::Time => Ok(time(corpus, language)),
        Task::Names => Ok(names(corpus, language)),
        Task::PartOfSpeech => bail!("{} has neither time expressions nor names", corpus.name),
    }
}

fn each_sentence(
    corpus: &Corpus,
    language: Language,
    mut visit: impl FnMut(Sentence<'_>, &[(Range<usize>, &str)]),
) {
    let mut vocabulary = Vocabulary::new(language);
    for document in &corpus.documents {
        document
            .each_sentence(&mut vocabulary, |sentence, marks| visit(sentence, &marked_spans(marks, false)));
    }
}

fn is_inside(spans: &[(Range<usize>, &str)], at: usize) -> bool {
    spans.iter().any(|(tokens, _)| tokens.contains(&at))
}

fn time(corpus: &Corpus, language: Language) -> Figures {
    const SCHEMES: [&str; 2] = ["bio", "bilou"];
    let (mut reader, mut expressions, mut common) = (TermReader::default(), 0, 0);
    let (mut expressions_with, mut in_common) = ([0; 3], [0; 3]);
    // By scheme and class, the labels that each word is given.
    let mut positions: [[BTreeMap<String, BTreeSet<String>>; 3]; 2] = Default::default();
    each_sentence(corpus, language, |sentence, spans| {
        reader.read(sentence);
        let class = |at: usize| CLASSES.iter().position(|&own| reader.pre_tags[at].class == Some(own));
        expressions += spans.len();
        for (own, count) in expressions_with.iter_mut().enumerate() {
            *count +=
                spans.iter().filter(|(tokens, _)| tokens.clone().any(|at| class(at) == Some(own))).count();
        }
        for at in (0..sentence.len()).filter(|&at| !is_inside(spans, at)) {
            common += 1;
            class(at).into_iter().for_each(|own| in_common[own] += 1);
        }
        for (scheme, positions) in SCHEMES.into_iter().filter_map(Scheme::named).zip(&mut positions) {
            let labels = scheme.encode(sentence.len(), spans).into_iter().enumerate();
            for (at, label) in labels.filter(|&(at, _)| is_inside(spans, at)) {
                let has_digits = sentence.key(at).contains(|c: char| c.is_ascii_digit());
                let word = if has_digits { reader.pre_tags[at].kind } else { sentence.lemma(at) };
                if let Some(own) = class(at) {
                    positions[own].entry(word.to_owned()).or_default().insert(label);
                }
            }
        }
    });
    let mut figures = Figures::new();
    for (own, class) in CLASSES.map(Constituent::description).into_iter().enumerate() {
        figures.push((format!("expressions with a {class}"), percentage(expressions_with[own], expressions)));
        figures.push((format!("{class}s in common text"), percentage(in_common[own], common)));
    }
    for (scheme, positions) in SCHEMES.into_iter().zip(positions) {
        for (class, words) in CLASSES[..2].iter().zip(positions) {
            let moving = words.values().filter(|labels| labels.len() > 1).count();
            let name = format!("{}s in different {} positions", class.description(), scheme.to_uppercase());
            figures.push((name, percentage(moving, words.len())));
        }
    }
    figures
}

fn names(corpus: &Corpus, language: Language) -> Figures {
    const PARTS_SHOWN: usize = 4;
    let model = Models::default().names(language).clone();
    let mut tagger = PartOfSpeechTagger::new(model.lexicon, model.part_of_speech);
    // Uses outside and inside names, by spelling and by part of speech.
    let [mut words, mut parts]: [BTreeMap<String, [usize; 2]>; 2] = Default::default();
    let mut names: Vec<Vec<String>> = Vec::new();
    each_sentence(corpus, language, |sentence, spans| {
        let form = |at: usize| sentence.word(at).form.clone();
        for (at, part) in tagger.tag(sentence).into_iter().enumerate() {
            let inside = usize::from(is_inside(spans, at));
            words.entry(form(at)).or_default()[inside] += 1;
            parts.entry(part).or_default()[inside] += 1;
        }
        names.extend(spans.iter().map(|(tokens, _)| tokens.clone().map(form).collect()));
    });
    let mut figures = Figures::new();
    for rate in [1.0, ENTITY_RATE] {
        let is_uncommon =
            |word: &String| words[word][1] as f64 >= rate * words[word].iter().sum::<usize>() as f64;
        let with_one = names.iter().filter(|name| name.iter().any(is_uncommon)).count();
        figures.push((format!("names with an uncommon word, R = {rate}"), percentage(with_one, names.len())));
    }
    let mut parts: Vec<(String, [usize; 2])> = parts.into_iter().collect();
    parts.sort_by_key(|(_, uses)| std::cmp::Reverse(uses[1]));
    for (part, [outside, inside]) in parts.into_iter().take(PARTS_SHOWN) {
        figures.push((
            format!("words of names that are {part}"),
            percentage(inside, names.iter().map(Vec::len).sum()),
        ));
        figures.push((format!("{part} words that are in names"), percentage(inside, inside + outside)));
    }
    figures
}
