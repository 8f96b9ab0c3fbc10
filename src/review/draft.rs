//! What a rule is given to look at.

use std::cell::OnceCell;

use crate::document::{Analysis, Mention};
use crate::language::{Phrasing, WordList, Words};
use crate::names::Lexicon;
use crate::text::{MachineText, Markup};
use crate::time::{Explicit, WrittenDate};

pub struct Draft<'a> {
    pub analysis: &'a Analysis<'a>,
    pub language: &'static Words,
    pub lexicon: &'a Lexicon,
    /// Every date that is written with its day and month.
    pub dates: Vec<Dated<'a>>,
    markup: OnceCell<Markup>,
}

#[derive(Clone, Copy)]
pub struct Dated<'a> {
    /// The index of its mention.
    pub index: usize,
    pub mention: &'a Mention<'a>,
    pub written: &'a WrittenDate,
}

impl<'a> Draft<'a> {
    pub fn new(analysis: &'a Analysis<'a>, lexicon: &'a Lexicon) -> Self {
        let mut dates = Vec::new();
        for (index, mention) in analysis.mentions.iter().enumerate() {
            let explicit = mention.span.time().map_or(&[][..], |time| &time.explicit);
            dates.extend(explicit.iter().filter_map(Explicit::date).map(|written| Dated {
                index,
                mention,
                written,
            }));
        }
        Self { analysis, language: analysis.language.words(), lexicon, dates, markup: OnceCell::new() }
    }

    /// Reads the whole source when it is first asked for.
    pub fn machine_text(&self) -> &MachineText {
        let document = self.analysis.document;
        &self.markup.get_or_init(|| Markup::of(&document.rope().to_string(), document.syntax())).machine_text
    }

    pub fn phrasing(&self) -> &'static Phrasing {
        &self.language.grammar.phrasing
    }

    /// Whether the sentence around `mention` has a word from one of the language's lists.
    pub fn sentence_has(&self, mention: &Mention<'_>, list: WordList) -> bool {
        self.has_word(mention.block.text(mention.span.sentence.clone()), list)
    }

    /// The same, for the part of the sentence before `mention`.
    pub fn follows(&self, mention: &Mention<'_>, list: WordList) -> bool {
        self.has_word(mention.block.text(mention.span.sentence.start..mention.span.range.start), list)
    }

    fn has_word(&self, text: &str, list: WordList) -> bool {
        let mut words = text.split(|c: char| !c.is_alphanumeric() && c != '.');
        words.any(|word| self.language.lists(list, &word.trim_end_matches('.').to_lowercase()))
    }
}

/// The words of the sentence just before and just after `mention`, in lower case.
pub fn words_around(mention: &Mention<'_>) -> (String, String) {
    let (span, sentence) = (&mention.span.range, &mention.span.sentence);
    let before = mention.block.text(sentence.start..span.start).split_whitespace().next_back();
    let after = mention.block.text(span.end..sentence.end).split_whitespace().next();
    let key = |word: Option<&str>| word.unwrap_or("").to_lowercase().replace('’', "'");
    (key(before), key(after))
}
