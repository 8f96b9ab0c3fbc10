//! The words of a draft's names, grouped by how they are spelled.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::Draft;
use crate::document::{PlacedBlock, Span, Standing};
use crate::names::NameType;
use crate::text::{normalise, without_marks};

/// One word of a name, where it stands.
#[derive(Clone)]
pub struct Use<'a> {
    pub block: PlacedBlock<'a>,
    pub span: &'a Span,
    index: usize,
}

impl Use<'_> {
    pub fn range(&self) -> Range<usize> {
        self.span.words[self.index].0.clone()
    }

    /// The words before and after it in its name.
    pub fn companions(&self) -> [Option<&str>; 2] {
        [self.index.wrapping_sub(1), self.index + 1]
            .map(|index| self.span.words.get(index).map(|(word, _)| self.block.text(word.clone())))
    }

    /// The same, with a capitalised word that follows, since the tagger takes surnames such as *He* for plain words.
    pub fn likely_companions(&self) -> [Option<&str>; 2] {
        let [before, after] = self.companions();
        let rest = self.block.block.prose.text()[self.range().end..].strip_prefix(' ');
        let next_word = rest.and_then(|rest| rest.split(|c: char| !c.is_alphabetic()).next());
        [before, after.or(next_word.filter(|word| word.starts_with(char::is_uppercase)))]
    }

    pub fn is_of_a_person(&self) -> bool {
        self.span.name().is_some_and(|name| name.name_type == NameType::Person)
    }

    pub fn standing(&self) -> Option<Standing> {
        self.span.name().map(|name| name.standing)
    }
}

pub struct Spelling<'a> {
    pub form: String,
    /// In lower case, without accents.
    pub bare: String,
    pub uses: Vec<Use<'a>>,
}

impl Spelling<'_> {
    pub fn is_in_capitals(&self) -> bool {
        !self.form.contains(char::is_lowercase)
    }
}

/// Every word of every name, and every other word that could be one, by spelling.
pub fn spellings<'a>(draft: &Draft<'a>) -> Vec<Spelling<'a>> {
    let mut as_typed: FxHashMap<&str, Vec<Use<'a>>> = FxHashMap::default();
    for block in draft.analysis.document.blocks() {
        let mut taken_to = 0;
        for span in block.block.spans.iter().filter(|span| span.name().is_some()) {
            if span.range.start >= taken_to {
                taken_to = span.range.end;
                for (index, (word, _)) in span.words.iter().enumerate() {
                    as_typed.entry(block.text(word.clone())).or_default().push(Use { block, span, index });
                }
            }
        }
    }
    let mut by_form: FxHashMap<String, Vec<Use<'a>>> = FxHashMap::default();
    for (typed, uses) in as_typed.into_iter().filter(|(typed, _)| typed.contains(char::is_uppercase)) {
        by_form.entry(normalise(typed)).or_default().extend(uses);
    }
    let spelling = |(form, mut uses): (String, Vec<Use<'a>>)| {
        uses.sort_by_key(|own| own.block.origin() + own.range().start);
        Spelling {
            bare: without_marks(&form).chars().flat_map(char::to_lowercase).map(without_stroke).collect(),
            form,
            uses,
        }
    };
    by_form.into_iter().map(spelling).collect()
}

fn without_stroke(c: char) -> char {
    match c {
        'ø' => 'o',
        'ł' => 'l',
        'đ' => 'd',
        'ı' => 'i',
        other => other,
    }
}
