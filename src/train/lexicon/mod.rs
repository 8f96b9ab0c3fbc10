//! Compiles the lexicon from word lists and unlabelled text.

mod clusters;
mod gazetteers;
mod priors;
mod typed_lists;
mod usage;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use anyhow::{Result, ensure};

use super::corpus::read_text;
use super::progress;
use crate::catalogue::{CustomModel, Models};
use crate::language::Language;
use crate::model::{Attribute, ModelFile, Table};
use crate::names::lexicon::{BROWN, PHRASE, WORD};
use crate::text::without_accents;

/// `sources` are folders of word lists and plain-text files. A name model among those
/// it is trained `with` tags the text, which gives each name its prior.
pub fn build(sources: &[String], language: Language, with: &[ModelFile]) -> Result<Vec<u8>> {
    let (folders, texts): (Vec<PathBuf>, Vec<PathBuf>) =
        sources.iter().map(PathBuf::from).partition(|path| path.is_dir());
    ensure!(!folders.is_empty(), "the recipe `lexicon` takes folders of word lists, and text files");
    let listed =
        progress::step("Reading the gazetteers".to_owned(), || gazetteers::read(&folders, language))?;
    let usage = progress::step("Counting words in the text".to_owned(), || usage::count(&texts, language))?;
    let clusters = progress::step("Clustering capitalised words".to_owned(), || {
        [48, 250].map(|count| clusters::assign(&usage.contexts, count))
    });
    let mut priors = priors::Priors::default();
    if !with.is_empty() {
        let custom: Vec<CustomModel> = with.iter().map(CustomModel::open).collect::<Result<_, _>>()?;
        let teacher = Arc::new(Models::with(&custom));
        priors = progress::step("Tagging the text".to_owned(), || priors::learn(&texts, &teacher, language))?;
    }
    let mut words: BTreeMap<&str, [u8; 8]> = BTreeMap::new();
    listed.words.iter().for_each(|(key, &lists)| words.entry(key).or_default()[0] = lists);
    let typed_lists = typed_lists::read(&folders, language)?;
    for key in &typed_lists.widespread {
        words.entry(key).or_default();
    }
    for (id, word) in usage.words.iter().enumerate() {
        if let Some(lists) = without_accents(&word.key).and_then(|plain| listed.unaccented.get(&plain)) {
            words.entry(&word.key).or_default()[0] |= lists;
        }
        if word.is_frequent() || words.contains_key(word.key.as_str()) {
            let [alone, within] = priors.words.get(&word.key).copied().unwrap_or_default();
            words.entry(&word.key).or_default()[1..6].copy_from_slice(&[
                word.usage_byte(),
                clusters[0][id],
                clusters[1][id],
                alone,
                within,
            ]);
        }
    }
    for (&key, bytes) in &mut words {
        bytes[6..].copy_from_slice(&typed_lists.words.get(key).copied().unwrap_or_default());
    }
    let mut phrases: BTreeMap<Attribute, [u8; 3]> = BTreeMap::new();
    typed_lists.phrases.iter().for_each(|(&phrase, &lists)| phrases.entry(phrase).or_default()[2] = lists);
    listed.phrases.iter().for_each(|(&phrase, &lists)| phrases.entry(phrase).or_default()[0] = lists);
    priors.phrases.iter().for_each(|(&phrase, &prior)| phrases.entry(phrase).or_default()[1] = prior);
    for (keys, prior) in &listed.typed {
        match &keys[..] {
            [key] => words.entry(key).or_default()[4] = *prior,
            _ => {
                phrases.entry(keys.iter().fold(PHRASE, |phrase, key| phrase.text(key))).or_default()[1] =
                    *prior
            }
        }
    }
    let without_zeros =
        |bytes: &[u8]| bytes[..bytes.iter().rposition(|&byte| byte != 0).map_or(0, |last| last + 1)].to_vec();
    let mut entries: Vec<_> =
        words.iter().map(|(key, bytes)| (WORD.text(key), without_zeros(bytes))).collect();
    entries.extend(phrases.iter().map(|(&phrase, bytes)| (phrase, without_zeros(bytes))));
    let paths = brown_paths(&folders[0], language)?;
    entries.extend(paths.into_iter().map(|(form, path)| (BROWN.text(&form), path.to_be_bytes().to_vec())));
    Ok(Table::write(entries))
}

fn brown_paths(folder: &Path, language: Language) -> Result<Vec<(String, u16)>> {
    const LONGEST_WHOLE_LIST: usize = 200_000;
    const MOST_OF_A_LONG_LIST: usize = 100_000;
    let path = folder.join(format!("clusters/{}-brown.tsv.gz", language.code()));
    let file = if path.exists() { read_text(&path)? } else { String::new() };
    // Frequent words come first, and all of a long list would double a model's size.
    let most = if file.lines().count() > LONGEST_WHOLE_LIST { MOST_OF_A_LONG_LIST } else { usize::MAX };
    let paths = file.lines().take(most).filter_map(|line| {
        let (form, path) = line.split_once('\t')?;
        // Our tokenizer never yields these, and rare numbers are told by their shape.
        let is_token = form.len() <= 2 || !form.contains(|c: char| c.is_ascii_digit() || "-/_*".contains(c));
        Some((form.to_owned(), u16::from_str_radix(&format!("{path:0<16.16}"), 2).ok()?)).filter(|_| is_token)
    });
    Ok(paths.collect())
}
