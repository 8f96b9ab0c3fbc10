//! Rewrites labelled sentences into the shapes that drafts have and corpora lack.

use std::ops::Range;

use fastrand::Rng;

use crate::language::{NameRole, WordList, Words};
use crate::train::corpus::{Annotated, Mark};

/// A sentence up to this long can stand for a heading.
const LONGEST_HEADING: usize = 70;
/// The share of lists that are read again without their commas.
const WITHOUT_COMMAS: f32 = 0.2;
/// The share of pairs of short lines that are read again as one, and how long such a line can be.
const RUN_TOGETHER: f32 = 0.3;
const SHORT_LINE: usize = 45;

/// Some of a document's short sentences again, in Title Case or in capitals.
pub fn headings(document: &Annotated, language: &Words, random: &mut Rng) -> Vec<Annotated> {
    // "Run, Boy!" would teach that whoever is called has no name.
    let could_be_heading =
        |text: &str| text.len() <= LONGEST_HEADING && !text.contains(['!', '"', '“', '«', '—']);
    let short = sentences(document).filter(|sentence| could_be_heading(&sentence.text));
    let recased = short.filter_map(|sentence| match random.u8(..20) {
        0 => Some(rewritten(&sentence, str::to_uppercase)),
        1 | 2 => Some(rewritten(&sentence, |text| title_case(text, language))),
        _ => None,
    });
    recased.collect()
}

/// Some sentences again without the commas between their names, as on a list of those present.
pub fn without_commas(document: &Annotated, random: &mut Rng) -> Vec<Annotated> {
    let closed_up = |mut sentence: Annotated| {
        let before = sentence.text.len();
        for at in (1..sentence.marks.len()).rev() {
            let [first, second] = [&sentence.marks[at - 1], &sentence.marks[at]];
            // Nobody could tell two first names from one full name.
            let is_whole = |mark: &Mark| {
                mark.label == "LOC"
                    || (mark.label == "PER" && sentence.text[mark.range.clone()].contains(' '))
            };
            let is_affiliation = first.label == "PER" && second.label == "ORG";
            if is_whole(first)
                && (is_whole(second) || is_affiliation)
                && &sentence.text[first.range.end..second.range.start] == ", "
            {
                sentence.text.remove(first.range.end);
                for mark in &mut sentence.marks[at..] {
                    mark.range = moved(&mark.range, 1, 0);
                }
            }
        }
        (sentence.text.len() < before).then_some(sentence)
    };
    sentences(document).filter(|_| random.f32() < WITHOUT_COMMAS).filter_map(closed_up).collect()
}

/// Some pairs of short lines again as one, since that is how Markdown reads a signature or an address.
pub fn run_together(document: &Annotated, random: &mut Rng) -> Vec<Annotated> {
    let lines: Vec<Annotated> = sentences(document).collect();
    let join = |[first, second]: &[Annotated; 2]| {
        let start = first.text.trim_end().to_owned() + " ";
        let is_pair = [first, second].iter().all(|line| line.text.len() <= SHORT_LINE)
            && first.marks.last().is_some_and(|last| last.range.end + 1 == start.len());
        let later = |mark: &Mark| Mark { range: moved(&mark.range, 0, start.len()), ..mark.clone() };
        (is_pair && random.f32() < RUN_TOGETHER).then(|| Annotated {
            marks: first.marks.iter().cloned().chain(second.marks.iter().map(later)).collect(),
            text: start.clone() + &second.text,
            date: None,
        })
    };
    lines.array_windows().filter_map(join).collect()
}

/// A name where it stands in a sentence.
#[derive(Clone, Copy)]
pub struct Mention<'a> {
    pub name: &'a str,
    pub label: &'a str,
    /// Empty at the start of a line.
    pub word_before: &'a str,
}

impl<'a> Mention<'a> {
    pub fn of(text: &'a str, mark: &'a Mark) -> Self {
        let word_before = text[..mark.range.start].rsplit([' ', '\n']).nth(1).unwrap_or("");
        Self { name: &text[mark.range.clone()], label: &mark.label, word_before }
    }
}

/// A `share` of the sentences again, each with one name exchanged for what `replace` makes of it.
pub fn renamed(
    document: &Annotated,
    share: f32,
    random: &mut Rng,
    replace: impl Fn(Mention<'_>, &mut Rng) -> Option<Annotated>,
) -> Vec<Annotated> {
    let rename = |mut sentence: Annotated| {
        let chosen = random.choice(0..sentence.marks.len()).filter(|_| random.f32() < share)?;
        let new = replace(Mention::of(&sentence.text, &sentence.marks[chosen]), random)?;
        let old = sentence.marks.remove(chosen).range;
        sentence.text.replace_range(old.clone(), &new.text);
        for later in &mut sentence.marks[chosen..] {
            later.range = moved(&later.range, old.end, old.start + new.text.len());
        }
        let marks =
            new.marks.into_iter().map(|mark| Mark { range: moved(&mark.range, 0, old.start), ..mark });
        sentence.marks.splice(chosen..chosen, marks);
        Some(sentence)
    };
    sentences(document).filter_map(rename).collect()
}

/// Where `range` is, once the text at `from` stands at `to`.
fn moved(range: &Range<usize>, from: usize, to: usize) -> Range<usize> {
    range.start + to - from..range.end + to - from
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
        let marks = own.map(|mark| Mark { range: moved(&mark.range, start, 0), ..mark.clone() }).collect();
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

#[cfg(test)]
mod tests {
    use fastrand::Rng;

    use super::{Annotated, renamed, without_commas};
    use crate::train::corpus::parse;

    fn document(line: &str) -> Annotated {
        parse("labelled", line, None).unwrap().1.remove(0)
    }

    fn names(sentence: &Annotated) -> Vec<&str> {
        sentence.marks.iter().map(|mark| &sentence.text[mark.range.clone()]).collect()
    }

    #[test]
    fn a_list_loses_only_the_commas_that_a_reader_can_do_without() {
        let (list, mut random) =
            (document("[Ada King|PER], [Zoë Hart|PER], [Bo|PER], [Cy|PER] came."), Rng::with_seed(0));
        let closed_up = (0..1000).find_map(|_| without_commas(&list, &mut random).pop()).unwrap();
        assert_eq!(closed_up.text.trim(), "Ada King Zoë Hart, Bo, Cy came.");
        assert_eq!(names(&closed_up), ["Ada King", "Zoë Hart", "Bo", "Cy"]);
    }

    #[test]
    fn the_other_names_keep_their_places_when_one_is_exchanged() {
        let (sentence, mut random) =
            (document("[Ada|PER] left [Zürich|LOC] with [Bo|PER]."), Rng::with_seed(0));
        let mut only_places = || {
            renamed(&sentence, 1.0, &mut random, |mention, _| {
                (mention.label == "LOC").then(|| document("the [Ely|LOC] [Fens|LOC]"))
            })
            .pop()
        };
        assert_eq!(names(&(0..1000).find_map(|_| only_places()).unwrap()), ["Ada", "Ely", "Fens", "Bo"]);
    }
}
