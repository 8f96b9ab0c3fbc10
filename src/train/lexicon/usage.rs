//! Counts how unlabelled text uses each word: how often, with what case, and among what.

use std::path::PathBuf;

use anyhow::Result;
use rustc_hash::FxHashMap;

use crate::language::{Case, Language, Sentence, Vocabulary};
use crate::model::Attribute;
use crate::names::lexicon::capitals;
use crate::text::Segmented;
use crate::train::corpus::read_text;

/// Rarer words would double the lexicon and say little.
const FEWEST_USES: u32 = 3;

const LEFT: Attribute = Attribute::named("left");
const RIGHT: Attribute = Attribute::named("right");
const BEFORE_RUN: Attribute = Attribute::named("before-run");
const AFTER_RUN: Attribute = Attribute::named("after-run");

#[derive(Default)]
pub struct WordUsage {
    pub key: String,
    uses: u32,
    /// Uses inside a sentence, without and with a capital.
    inside: [u32; 2],
}

impl WordUsage {
    pub fn is_frequent(&self) -> bool {
        self.uses >= FEWEST_USES && self.key.starts_with(char::is_alphabetic)
    }

    /// The frequency in the high half, and how often it has a capital in the low half.
    pub fn usage_byte(&self) -> u8 {
        let [lower, capital] = self.inside.map(f64::from);
        (1 + self.uses.ilog2() as u8 / 2).min(8) << 4 | capitals::step(capital / (capital + lower))
    }
}

#[derive(Default)]
pub struct Usage {
    pub words: Vec<WordUsage>,
    /// For each word, what stands around it when it has a capital inside a sentence.
    pub contexts: Vec<FxHashMap<Attribute, u32>>,
    ids: FxHashMap<String, usize>,
}

pub fn count(texts: &[PathBuf], language: Language) -> Result<Usage> {
    let (mut usage, mut vocabulary) = (Usage::default(), Vocabulary::new(language));
    for path in texts {
        for paragraph in read_text(path)?.lines() {
            let Segmented { tokens, sentences } = Segmented::new(paragraph, &language.words().orthography);
            for sentence in sentences {
                usage.add(vocabulary.sentence(paragraph, &tokens[sentence]));
            }
        }
    }
    Ok(usage)
}

impl Usage {
    fn add(&mut self, sentence: Sentence<'_>) {
        let capital = |at: usize| at < sentence.len() && sentence.word(at).has_capital();
        let neighbour = |at: usize| {
            if at < sentence.len() && sentence.word(at).case == Case::Digits { "0" } else { sentence.key(at) }
        };
        for at in 0..sentence.len() {
            let key = sentence.key(at);
            let id = self.ids.get(key).copied().unwrap_or_else(|| {
                self.ids.insert(key.to_owned(), self.words.len());
                self.words.push(WordUsage { key: key.to_owned(), ..WordUsage::default() });
                self.contexts.push(FxHashMap::default());
                self.words.len() - 1
            });
            self.words[id].uses += 1;
            let opens = at == 0
                || (sentence.word(at - 1).case == Case::Symbols
                    && !matches!(sentence.key(at - 1), "," | ";" | "-" | "(" | "'s" | "&"));
            if !opens {
                self.words[id].inside[usize::from(capital(at))] += 1;
            }
            if !capital(at) || (opens && self.words[id].inside[1] <= self.words[id].inside[0]) {
                continue;
            }
            let before = (0..at).rev().find(|&at| !capital(at)).unwrap_or(usize::MAX);
            let after = (at..).find(|&at| !capital(at)).unwrap_or(at);
            let left = at.wrapping_sub(1);
            let contexts = [
                LEFT.text(neighbour(left)),
                RIGHT.text(neighbour(at + 1)),
                LEFT.number(capital(left)).number(capital(at + 1)),
                BEFORE_RUN.text(neighbour(before)),
                BEFORE_RUN.text(neighbour(before)).text(neighbour(before.wrapping_sub(1))),
                AFTER_RUN.text(neighbour(after)),
                AFTER_RUN.text(neighbour(after)).text(neighbour(after + 1)),
            ];
            for context in contexts {
                *self.contexts[id].entry(context).or_default() += 1;
            }
        }
    }
}
