//! Reads the lists that only the network uses: Wikidata's names, software, brands and our own hints.
//! The public ones are long, so only part of them is kept.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::language::{Language, NameRole, Vocabulary, list_entries};
use crate::model::Attribute;
use crate::names::NameType;
use crate::names::lexicon::PHRASE;
use crate::text::Segmented;
use crate::train::corpus::read_text;

// The four bits below these stand for Wikidata's names, by `NameType`.
const SOFTWARE: u8 = 1 << 4;
const BRAND: u8 = 1 << 5;
const GIVEN_NAME: u8 = 1 << 6;
const SURNAME: u8 = 1 << 7;
// A word has a second byte. Its four low bits stand for our hints, by `NameType`.
const ENGLISH_WORD: u8 = 1 << 4;
const ENGLISH_NAME: u8 = 1 << 5;
const NO_NAME: u8 = 1 << 6;

/// Other languages borrow from this many of the commonest English spellings, and often add a capital.
const BORROWED: usize = 20_000;
const LONGEST_PHRASE: usize = 3;

/// Each file, its bit unless its rows have types, and the languages that take its phrases. All take its words.
const LISTS: &[(&str, u8, &str)] = &[
    ("en/wikidata-typed.tsv.gz", 0, "en"),
    ("es/wikidata-typed.tsv.gz", 0, "es"),
    ("en/software.txt.gz", SOFTWARE, ""),
    ("en/brands.txt.gz", BRAND, "en es it"),
    ("multi/wikidata-given.txt.gz", GIVEN_NAME, ""),
    ("multi/wikidata-surnames.txt.gz", SURNAME, ""),
];

#[derive(Default)]
pub struct TypedLists {
    pub words: FxHashMap<String, [u8; 2]>,
    pub phrases: FxHashMap<Attribute, u8>,
    /// The words that are in wide use, and so worth their room though our text lacks them.
    pub widespread: FxHashSet<String>,
}

/// The first folder holds the public lists. Any may hold `hints-all.txt` and `hints-LANGUAGE.txt`, in
/// which each list of names starts with a type or `NONE`, and an equals sign. A file that is not there is passed over.
pub fn read(folders: &[PathBuf], language: Language) -> Result<TypedLists> {
    let (mut lists, mut vocabulary) = (TypedLists::default(), Vocabulary::new(language));
    let frequent = text_if_any(&folders[0].join("frequency/en-logprob.tsv.gz"))?;
    let frequent: Vec<&str> = frequent.lines().filter_map(|line| line.split('\t').next()).collect();
    if language != Language::English {
        lists.add_english(&frequent[..BORROWED.min(frequent.len())]);
    }
    let frequent: FxHashSet<&str> = frequent.into_iter().collect();
    for &(file, list, languages) in LISTS {
        for line in text_if_any(&folders[0].join(file))?.lines() {
            let mut fields = line.split('\t');
            let (text, name_type) =
                (fields.next().unwrap_or(""), fields.next().and_then(NameType::from_code));
            let bit = name_type.map_or(list, |own| 1 << own as u8);
            // A person's name is told by its words.
            let takes_phrases = languages.contains(language.code()) && name_type != Some(NameType::Person);
            match &keys_of(text, &mut vocabulary)[..] {
                [key] => lists.add_word(key, [bit, 0], bit == BRAND || frequent.contains(text)),
                keys if takes_phrases && keys.len() <= LONGEST_PHRASE => lists.add_phrase(keys, bit),
                _ => {}
            }
        }
    }
    let names = ["all", language.code()].map(|code| format!("hints-{code}.txt"));
    for file in folders.iter().flat_map(|folder| names.iter().map(|name| folder.join(name))) {
        for (code, text) in list_entries(&text_if_any(&file)?) {
            let bit =
                NameType::from_code(code).map(|own| 1 << own as u8).or((code == "NONE").then_some(NO_NAME));
            let bit = bit.with_context(|| format!("{}: `{code}` is not a type", file.display()))?;
            match &keys_of(text, &mut vocabulary)[..] {
                [key] => lists.add_word(key, [0, bit], true),
                _ if bit == NO_NAME => {}
                keys => lists.add_phrase(keys, bit),
            }
        }
    }
    Ok(lists)
}

fn text_if_any(file: &Path) -> Result<String> {
    if file.exists() { read_text(file) } else { Ok(String::new()) }
}

/// The name's words in lower case, or none if the tagger would never look it up.
fn keys_of(text: &str, vocabulary: &mut Vocabulary) -> Vec<String> {
    let language = vocabulary.language;
    let tokens = Segmented::new(text, &language.orthography).tokens;
    let name = vocabulary.sentence(text, &tokens);
    let can_match = |at: usize| {
        let joins = || language.name_role(name.key(at)) == Some(NameRole::GenericModifier);
        if name.len() == 1 { !tokens[at].opaque } else { name.word(at).has_capital() || joins() }
    };
    let keys = (0..name.len()).map(|at| can_match(at).then(|| name.key(at).to_owned()));
    keys.collect::<Option<_>>().unwrap_or_default()
}

impl TypedLists {
    fn add_word(&mut self, key: &str, bits: [u8; 2], is_widespread: bool) {
        let own = self.words.entry(key.to_owned()).or_default();
        *own = [own[0] | bits[0], own[1] | bits[1]];
        self.widespread.extend(is_widespread.then(|| key.to_owned()));
    }

    fn add_phrase(&mut self, keys: &[String], bit: u8) {
        if !keys.is_empty() {
            *self.phrases.entry(keys.iter().fold(PHRASE, |phrase, key| phrase.text(key))).or_default() |= bit;
        }
    }

    /// The commonest spelling of each word comes first, and says whether it is a name.
    fn add_english(&mut self, spellings: &[&str]) {
        for form in spellings.iter().filter(|form| form.len() > 2 && form.chars().all(char::is_alphabetic)) {
            let key = form.to_lowercase();
            if !self.words.contains_key(&key) {
                self.add_word(&key, [0, if key == *form { ENGLISH_WORD } else { ENGLISH_NAME }], true);
            }
        }
    }
}
