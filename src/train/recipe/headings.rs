//! Makes headings out of sentences, since the corpora have few.

use fastrand::Rng;

use crate::language::{NameRole, WordList, Words};
use crate::train::corpus::{Annotated, Mark};

/// A sentence up to this long can stand for a heading.
const LONGEST_HEADING: usize = 70;

/// Some of a document's short sentences again, in Title Case or in capitals.
pub fn headings(document: &Annotated, language: &Words, random: &mut Rng) -> Vec<Annotated> {
    let short = sentences(document).filter(|sentence| sentence.text.len() <= LONGEST_HEADING);
    let recased = short.filter_map(|sentence| match random.u8(..20) {
        0 => Some(rewritten(&sentence, str::to_uppercase)),
        1 | 2 => Some(rewritten(&sentence, |text| title_case(text, language))),
        _ => None,
    });
    recased.collect()
}

fn title_case(text: &str, language: &Words) -> String {
    let word = |word: &str| {
        let is_minor = language.lists(WordList::Minor, word.trim())
            || language.name_role(word.trim()) == Some(NameRole::GenericModifier);
        let mut letters = word.chars();
        let first = letters.next().filter(|_| !is_minor);
        first.map_or(word.to_owned(), |first| first.to_uppercase().chain(letters).collect())
    };
    text.trim_end_matches(".\n\n").split_inclusive(' ').map(word).collect()
}

/// Corpora of names are read into a paragraph a sentence.
fn sentences(document: &Annotated) -> impl Iterator<Item = Annotated> {
    let (mut start, mut marks) = (0, document.marks.iter().peekable());
    document.text.split_inclusive("\n\n").map(move |text| {
        let own = std::iter::from_fn(|| marks.next_if(|mark| mark.range.end <= start + text.len()));
        let own = own.filter(|mark| mark.range.start >= start);
        let marks = own
            .map(|mark| Mark { range: mark.range.start - start..mark.range.end - start, ..mark.clone() })
            .collect();
        start += text.len();
        Annotated { text: text.to_owned(), date: None, marks }
    })
}

/// `sentence` with each name, and each stretch between names, passed through `change`.
fn rewritten(sentence: &Annotated, change: impl Fn(&str) -> String) -> Annotated {
    let (mut new, mut copied_to) = (Annotated::default(), 0);
    for mark in &sentence.marks {
        new.text += &change(&sentence.text[copied_to..mark.range.start]);
        let start = new.text.len();
        new.text += &change(&sentence.text[mark.range.clone()]);
        new.marks.push(Mark { range: start..new.text.len(), ..mark.clone() });
        copied_to = mark.range.end;
    }
    new.text += &change(&sentence.text[copied_to..]);
    new
}
