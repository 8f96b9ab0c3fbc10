//! What a rule is given to look at.

use std::cell::OnceCell;

use jiff::civil::Date;

use crate::document::{Analysis, Mention};
use crate::language::{Phrasing, WordList, Words};
use crate::names::Lexicon;
use crate::text::{MachineText, Markup};
use crate::time::{Anchors, DateOrder, Explicit, Meaning, WrittenDate};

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

impl Dated<'_> {
    /// Whether it is in someone else's words: a quotation, or the title of a page that is linked to.
    pub fn is_cited(self) -> bool {
        self.mention.span.time().is_some_and(|time| time.is_quoted)
            || self.mention.block.block.prose.is_in_cited_title(&self.mention.span.range)
    }

    /// The day that it gives by itself, if it has a year, when it is read in `order`.
    pub fn day_in(self, order: DateOrder) -> Option<Date> {
        let when = Some(self.written.when()).filter(|when| when.is_absolute())?;
        // The known value has settled the century of a two-digit year.
        let near = self.mention.known_time().map(|(_, period, _)| period);
        Some(Anchors::at(near, order).resolve(&Meaning::Point(when, None)).period()?.start)
    }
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
        &self.markup.get_or_init(|| Markup::of(&document.rope().to_string(), document.format())).machine_text
    }

    pub fn phrasing(&self) -> &'static Phrasing {
        &self.language.grammar.phrasing
    }

    /// Whether the sentence around `mention` has a word from one of the language's lists.
    pub fn sentence_has(&self, mention: &Mention<'_>, list: WordList) -> bool {
        self.language.lists_any(list, mention.block.text(mention.span.sentence.clone()))
    }

    /// The same, for the part of the sentence before `mention`.
    pub fn follows(&self, mention: &Mention<'_>, list: WordList) -> bool {
        self.language
            .lists_any(list, mention.block.text(mention.span.sentence.start..mention.span.range.start))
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
