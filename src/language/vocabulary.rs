//! Gives each distinct word a dense id, so that work on a word is done once.

use std::sync::OnceLock;

use rustc_hash::FxHashMap;

use super::{Language, Tense, WordList, Words};
use crate::text::{Token, normalise, with_typed_accent};

/// How a word uses capitals.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Case {
    Lower,
    Capitalised,
    Upper,
    /// A capital inside the word: *iPhone*, *GitHub*.
    Mixed,
    Digits,
    Symbols,
}

#[derive(Debug)]
pub struct Word {
    /// The normalised spelling.
    pub form: String,
    /// In lower case, without an abbreviation's full stops: the key into word lists.
    pub key: String,
    pub tense: Option<Tense>,
    /// It has a capital only when it opens a sentence.
    pub is_opener: bool,
    pub case: Case,
    /// Few words need one, and stemming is slow.
    lemma: OnceLock<String>,
}

impl Word {
    fn new(token: &str, words: &Words) -> Self {
        let form = normalise(token);
        let mut key = form.to_lowercase();
        if key.ends_with('.') && key.starts_with(char::is_alphanumeric) {
            let digits = key.rfind(|c: char| c.is_ascii_digit()).unwrap_or(0);
            key = key[..digits].to_owned() + &key[digits..].replace('.', "");
        }
        if words.orthography.accents_as_apostrophes {
            key = with_typed_accent(key);
        }
        let capitals = form.chars().filter(|c| c.is_uppercase()).count();
        let case = match (capitals, form.chars().any(char::is_lowercase)) {
            _ if form.starts_with(|c: char| c.is_ascii_digit()) => Case::Digits,
            (0, false) => Case::Symbols,
            (0, true) => Case::Lower,
            (1, _) if form.starts_with(char::is_uppercase) => Case::Capitalised,
            (_, false) => Case::Upper,
            (_, true) => Case::Mixed,
        };
        Self {
            tense: words.tense(&key),
            is_opener: words.orthography.sentence_openers.contains(key.as_str()),
            form,
            key,
            case,
            lemma: OnceLock::new(),
        }
    }

    pub fn has_capital(&self) -> bool {
        matches!(self.case, Case::Capitalised | Case::Upper | Case::Mixed)
    }

    /// The word's character classes with repeats dropped: *McKay-2* gives `XxXx-d`.
    pub fn shape(&self) -> String {
        let mut shape = String::new();
        for c in self.form.chars().take(24) {
            let class = match c {
                _ if c.is_uppercase() => 'X',
                _ if c.is_alphabetic() => 'x',
                _ if c.is_numeric() => 'd',
                _ if c.is_ascii() => c,
                _ => '?',
            };
            if !shape.ends_with(class) {
                shape.push(class);
            }
        }
        shape
    }

    pub fn prefix(&self, chars: usize) -> Option<&str> {
        self.key.char_indices().nth(chars).map(|(end, _)| &self.key[..end])
    }

    pub fn suffix(&self, chars: usize) -> Option<&str> {
        let (start, _) = self.key.char_indices().nth_back(chars - 1)?;
        (start > 0).then(|| &self.key[start..])
    }
}

pub struct Vocabulary {
    pub language: &'static Words,
    ids: FxHashMap<Box<str>, u32>,
    words: Vec<Word>,
    sentence_ids: Vec<u32>,
}

impl Vocabulary {
    pub fn new(language: Language) -> Self {
        Self {
            language: language.words(),
            ids: FxHashMap::default(),
            words: Vec::new(),
            sentence_ids: Vec::new(),
        }
    }

    pub fn words(&self) -> &[Word] {
        &self.words
    }

    /// Looks up the words of one sentence.
    pub fn sentence<'a>(&'a mut self, prose: &'a str, tokens: &'a [Token]) -> Sentence<'a> {
        self.sentence_ids.clear();
        for token in tokens {
            let text = token.text(prose);
            let id = self.ids.get(text).copied().unwrap_or_else(|| {
                let id = self.words.len() as u32;
                self.words.push(Word::new(text, self.language));
                self.ids.insert(text.into(), id);
                id
            });
            self.sentence_ids.push(id);
        }
        Sentence { prose, tokens, ids: &self.sentence_ids, vocabulary: self }
    }
}

/// A sentence whose words have been looked up.
#[derive(Clone, Copy)]
pub struct Sentence<'a> {
    pub prose: &'a str,
    pub tokens: &'a [Token],
    pub vocabulary: &'a Vocabulary,
    ids: &'a [u32],
}

impl<'a> Sentence<'a> {
    pub fn len(&self) -> usize {
        self.tokens.len()
    }

    /// Some of its tokens, as if they were a sentence.
    pub fn part(&self, tokens: std::ops::Range<usize>) -> Self {
        Self { tokens: &self.tokens[tokens.clone()], ids: &self.ids[tokens], ..*self }
    }

    pub fn id(&self, at: usize) -> usize {
        self.ids[at] as usize
    }

    pub fn word(&self, at: usize) -> &'a Word {
        &self.vocabulary.words[self.id(at)]
    }

    /// The key of the word at `at`, or nothing beyond either end.
    pub fn key(&self, at: usize) -> &'a str {
        if at < self.len() { &self.word(at).key } else { "" }
    }

    /// Whether there is a word at `at`, and `list` has it.
    pub fn is_in(&self, list: WordList, at: usize) -> bool {
        self.vocabulary.language.lists(list, self.key(at))
    }

    pub fn lemma(&self, at: usize) -> &'a str {
        let word = self.word(at);
        word.lemma.get_or_init(|| self.vocabulary.language.lemma(&word.key))
    }

    /// Whether the token at `at` follows the one before it with no space between.
    pub fn is_glued(&self, at: usize) -> bool {
        (1..self.len()).contains(&at) && self.tokens[at - 1].end == self.tokens[at].start
    }

    /// The first token that is not an opening quote, bracket or bullet.
    pub fn first_word(&self) -> usize {
        (0..self.len()).find(|&at| self.word(at).case != Case::Symbols).unwrap_or(0)
    }
}
