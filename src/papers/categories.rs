//! The 22 categories of time words in Rigo and Lavelli (2011), drawn from our word lists.

use crate::language::{Case, Sense, Sentence, Tense, WordList};
use crate::time::TermReader;

#[derive(Clone, Copy)]
pub enum Category {
    DurationPattern,
    YearPattern,
    TimePattern,
    Ordinal,
    Digits,
    NumberWord,
    Weekday,
    Month,
    PartOfDay,
    Season,
    Festivity,
    Past,
    Present,
    Future,
    Fuzzy,
    Modifier,
    Adverb,
    Adjective,
    Conjunction,
    Preposition,
    Unit,
    Coreference,
}

impl Category {
    pub const COUNT: u32 = Self::Coreference as u32 + 1;

    pub fn bit(self) -> u32 {
        1 << self as u32
    }
}

fn of_sense(sense: Sense) -> &'static [Category] {
    use Category as C;
    use Sense::*;
    match sense {
        Ordinal(_) => &[C::Ordinal],
        Number(_) => &[C::NumberWord],
        Weekday(_) | Weekdays(_) => &[C::Weekday],
        Month(_) => &[C::Month],
        DayPart(_) | DayParts(_) | Hour(_) | Tonight | PartOfDay(..) => &[C::PartOfDay],
        Am | Pm | OClock | Zone(_) | LocalZone => &[C::TimePattern],
        Decade(_) | Century(_) | Bc | Ad => &[C::YearPattern],
        Season(_) => &[C::Season],
        Holiday(_) => &[C::Festivity],
        Reference(Tense::Past) | Last | Recent | Previous | Ago | AgoFirst | Day(..0) => &[C::Past],
        Reference(Tense::Present) | This | Day(0) => &[C::Present],
        Reference(Tense::Future) | Next | Coming | Following | Hence | HenceFirst | Day(_) => &[C::Future],
        Earlier => &[C::Past, C::Adverb],
        Later => &[C::Future, C::Adverb],
        Few | About | MoreThan | LessThan | AtLeast | AtMost => &[C::Fuzzy],
        Filler | Long | Old | Half | Fiscal | Every | Same => &[C::Modifier],
        Frequency(..) | Times(_) => &[C::Adverb],
        Early | Mid | Late | Final => &[C::Adjective],
        Unit(_) | Units(_) | Quarter(_) | HalfYear(_) | EndOf(_) => &[C::Unit],
        Period => &[C::Coreference],
        _ => &[],
    }
}

/// Each token's categories, a bit for each.
pub fn of(sentence: Sentence<'_>, reader: &TermReader) -> Vec<u32> {
    let language = sentence.vocabulary.language;
    let by_spelling = |at: usize| match reader.pre_tags[at].kind {
        "units" if sentence.word(at).case == Case::Digits => Category::DurationPattern.bit(),
        "YEAR" | "DECADE" | "DATE" => Category::YearPattern.bit(),
        "TIME" => Category::TimePattern.bit(),
        "NUMERAL" if sentence.key(at).ends_with(char::is_alphabetic) => Category::Ordinal.bit(),
        "NUMERAL" => Category::Digits.bit(),
        _ => [
            (WordList::TimeConjunction, Category::Conjunction),
            (WordList::TimePreposition, Category::Preposition),
        ]
        .into_iter()
        .filter(|&(list, _)| language.lists(list, sentence.key(at)))
        .map(|(_, category)| category.bit())
        .sum(),
    };
    let mut categories: Vec<u32> = (0..sentence.len()).map(by_spelling).collect();
    for term in &reader.terms {
        let bits =
            term.senses.iter().flat_map(|&sense| of_sense(sense)).fold(0, |bits, own| bits | own.bit());
        categories[term.tokens.clone()].iter_mut().for_each(|own| *own |= bits);
    }
    categories
}
