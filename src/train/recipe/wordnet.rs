//! Compiles ManTIME's WordNet columns from the database files.

use std::collections::BTreeMap;
use std::path::Path;

use anyhow::Result;

use crate::model::Table;
use crate::papers::mantime::{WORDNET, WORDNET_COLUMNS};
use crate::train::corpus::read_text;

/// The pointers for entailments, antonyms, hypernyms and hyponyms.
const RELATIONS: [&str; 4] = ["*", "!", "@", "~"];
const OF_EACH: usize = 4;

/// For each word: its number of senses, the first two, and the first four lemmas and of each relation.
pub fn compile(folder: &Path) -> Result<Vec<u8>> {
    let mut senses: BTreeMap<String, Vec<String>> = BTreeMap::new();
    for part in ["noun", "verb", "adj", "adv"] {
        let [index, data] = ["index", "data"].map(|file| read_text(&folder.join(format!("{file}.{part}"))));
        let (index, data) = (index?, data?);
        for line in index.lines().filter(|line| !line.starts_with(' ')) {
            let mut fields = line.split_whitespace();
            let word = fields.next().filter(|word| !word.contains('_'));
            // A sense is given as the offset of its line.
            let offsets = fields.filter(|field| field.len() == 8).filter_map(|field| field.parse().ok());
            let lines = offsets.filter_map(|offset: usize| data.get(offset..)?.split(['|', '\n']).next());
            if let Some(word) = word {
                senses.entry(word.to_owned()).or_default().extend(lines.map(str::to_owned));
            }
        }
    }
    Ok(Table::write(senses.iter().map(|(word, own)| (WORDNET.text(word), columns(own))).collect()))
}

fn columns(senses: &[String]) -> Vec<u8> {
    let senses: Vec<Vec<&str>> = senses.iter().map(|line| line.split_whitespace().collect()).collect();
    let count = senses.len().to_string();
    let name = |nth: usize| senses.get(nth).and_then(|fields| fields.first().copied());
    let mut cells = vec![Some(count.as_str()), name(0), name(1)];
    // A sense's line has its offset, file, part of speech, number of words, and then the words.
    cells.extend(
        senses
            .iter()
            .filter_map(|fields| fields.get(4).copied())
            .map(Some)
            .chain([None; OF_EACH])
            .take(OF_EACH),
    );
    for relation in RELATIONS {
        let pointers = senses.iter().flat_map(|fields| fields.windows(2)).filter(|pair| pair[0] == relation);
        cells.extend(pointers.map(|pair| Some(pair[1])).chain([None; OF_EACH]).take(OF_EACH));
    }
    let code = |cell: Option<&str>| cell.map_or(0, |text| (WORDNET.text(text).0 as u16).max(1));
    cells[..WORDNET_COLUMNS].iter().flat_map(|&cell| code(cell).to_le_bytes()).collect()
}
