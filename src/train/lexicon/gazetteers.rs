//! Reads the lists of people, places and organisations.

use std::path::PathBuf;

use anyhow::{Context, Result};
use rustc_hash::FxHashMap;

use crate::language::{Language, NameRole, Vocabulary, list_entries};
use crate::model::Attribute;
use crate::names::NameType;
use crate::names::lexicon::gazetteer::{
    CITY, COUNTRY, DEMONYM, GIVEN_NAME, ORGANISATION, REGION, SURNAME, TOWN,
};
use crate::names::lexicon::{PHRASE, prior};
use crate::text::Segmented;
use crate::train::corpus::read_text;

const SMALLEST_TOWN: u32 = 5_000;
const SMALLEST_CITY: u32 = 100_000;

/// Each file, its gazetteer, and the languages that use it.
const LISTS: &[(&str, u8, &str)] = &[
    ("people/given-us.txt", GIVEN_NAME, "en es it"),
    ("people/given-mixed.txt", GIVEN_NAME, "en it"),
    ("people/given-kantrowitz.txt", GIVEN_NAME, "en es it"),
    ("people/given-by-country.tsv", GIVEN_NAME, "en es it"),
    ("people/given-es.txt", GIVEN_NAME, "es"),
    ("people/surnames-us.txt", SURNAME, "en"),
    ("people/surnames-uk.txt", SURNAME, "en es it"),
    ("people/surnames-it.txt", SURNAME, "en es it"),
    ("people/surnames-es.txt", SURNAME, "es"),
    ("people/surnames-by-country.tsv", SURNAME, "en es it"),
    ("places/cities.tsv", TOWN, "en es it"),
    ("places/regions.txt", REGION, "en es it"),
    ("places/countries.tsv", COUNTRY, "en es it"),
    ("organisations/companies.txt", ORGANISATION, "en es it"),
    ("organisations/newspapers-agencies.txt", ORGANISATION, "en es it"),
    ("organisations/universities.txt", ORGANISATION, "en"),
    ("demonyms-en.txt", DEMONYM, "en"),
];

/// The gazetteer bits of one-word names and of longer ones.
#[derive(Default)]
pub struct Listed {
    pub words: FxHashMap<String, u8>,
    pub phrases: FxHashMap<Attribute, u8>,
    /// The words of the lists that have lost their accents.
    pub unaccented: FxHashMap<String, u8>,
    /// The keys of each name whose type is listed, with the prior that says so.
    pub typed: Vec<(Vec<String>, u8)>,
}

/// The first folder holds the public lists. Any may hold `known-names-LANGUAGE.txt`, in which
/// each list of names starts with a type, `GIVEN` or `GROUP`, and an equals sign.
pub fn read(folders: &[PathBuf], language: Language) -> Result<Listed> {
    let mut listed = Listed::default();
    let mut vocabulary = Vocabulary::new(language);
    for &(file, list, _) in LISTS.iter().filter(|(.., languages)| languages.contains(language.code())) {
        for line in read_text(&folders[0].join(file))?.lines() {
            let fields: Vec<&str> = line.split('\t').collect();
            let list = match (list, &fields[..]) {
                (TOWN, [_, country, population]) => match population.parse().unwrap_or(0) {
                    SMALLEST_CITY.. => CITY,
                    // English is written about everywhere; the others mostly about their own country.
                    SMALLEST_TOWN.. if language == Language::default() => TOWN,
                    _ if country.eq_ignore_ascii_case(language.code()) => TOWN,
                    _ => continue,
                },
                (COUNTRY, [_, code]) if *code != language.code() => continue,
                _ => list,
            };
            let tokens = Segmented::new(fields[0], &language.words().orthography).tokens;
            let name = vocabulary.sentence(fields[0], &tokens);
            let mut keys: Vec<&str> = (0..name.len()).map(|at| name.key(at)).collect();
            listed.add(&keys, list);
            if file.ends_with("-es.txt") {
                *listed.unaccented.entry(keys.concat()).or_default() |= list;
            }
            // People write "Acme" for "Acme Holdings, Inc."
            let is_suffix =
                |key: &&str| *key == "," || language.words().name_role(key) == Some(NameRole::Trigger);
            while file.ends_with("companies.txt") && keys.len() > 1 && keys.last().is_some_and(is_suffix) {
                keys.pop();
                listed.add(&keys, list);
            }
        }
    }
    let own_lists = folders.iter().map(|folder| folder.join(format!("known-names-{}.txt", language.code())));
    for file in own_lists.filter(|file| file.exists()) {
        for (list, name) in list_entries(&read_text(&file)?) {
            let (gazetteer, name_type) = match list {
                "GIVEN" => (GIVEN_NAME, Some(NameType::Person)),
                "GROUP" => (DEMONYM, Some(NameType::Other)),
                "ORG" => (ORGANISATION, Some(NameType::Organisation)),
                code => (0, NameType::from_code(code)),
            };
            let name_type =
                name_type.with_context(|| format!("{}: `{list}` is not a type", file.display()))?;
            let tokens = Segmented::new(name, &language.words().orthography).tokens;
            let name = vocabulary.sentence(name, &tokens);
            let keys: Vec<&str> = (0..name.len()).map(|at| name.key(at)).collect();
            listed.add(&keys, gazetteer);
            let sure = prior(NameType::ALL.map(|other| if other == name_type { f32::MAX } else { 0.0 }));
            listed.typed.push((keys.into_iter().map(str::to_owned).collect(), sure));
        }
    }
    Ok(listed)
}

impl Listed {
    fn add(&mut self, keys: &[&str], list: u8) {
        match keys {
            [] => {}
            [key] => *self.words.entry((*key).to_owned()).or_default() |= list,
            _ => {
                *self.phrases.entry(keys.iter().fold(PHRASE, |phrase, key| phrase.text(key))).or_default() |=
                    list
            }
        }
    }
}
