//! The features that Poveda, Surdeanu and Turmo (2007) give both their SVM and FOIL.

use super::Observed;
use super::categories::Category;
use crate::language::Sense;
use crate::model::Choices;

pub const LABELS: [&str; 3] = ["B", "I", "O"];

/// Features by name, so that a rule can be printed.
pub struct Described {
    fixed: Vec<Vec<String>>,
    window: usize,
}

impl Described {
    pub fn new(observed: &Observed<'_>, choices: &Choices) -> Self {
        let [set, window] = ["features", "window"].map(|name| choices.get(name).parse::<u8>().unwrap_or(0));
        let own: Vec<Vec<String>> = (0..observed.len()).map(|at| token(observed, at, set)).collect();
        let in_context = |at: usize| {
            let offsets = -isize::from(window)..=isize::from(window);
            let near = offsets.filter_map(|offset| Some((offset, observed.near(at, offset)?)));
            near.flat_map(|(offset, near)| own[near].iter().map(move |name| placed(offset, name))).collect()
        };
        Self { fixed: (0..observed.len()).map(in_context).collect(), window: window.into() }
    }

    pub fn len(&self) -> usize {
        self.fixed.len()
    }

    /// The features of the token after those with `tags`, whose last few are its dynamic features.
    pub fn after(&self, tags: &[usize]) -> Vec<String> {
        let recent = tags.iter().rev().take(self.window).zip(1..);
        let dynamic = recent.map(|(&tag, back): (_, isize)| placed(-back, &format!("tag_{}", LABELS[tag])));
        self.fixed[tags.len()].iter().cloned().chain(dynamic).collect()
    }

    /// How many tags a token's features look back on.
    pub fn memory(&self) -> usize {
        self.window
    }
}

fn placed(offset: isize, name: &str) -> String {
    match offset {
        0 => name.to_owned(),
        ..0 => format!("context_l{}_{name}", -offset),
        _ => format!("context_r{offset}_{name}"),
    }
}

/// One token's features in the paper's model 1, 2 or 3.
fn token(observed: &Observed<'_>, at: usize, set: u8) -> Vec<String> {
    let form = observed.form(at);
    let mut own = vec![format!("form_{form}"), format!("lower_{}", form.to_lowercase())];
    let all = |test: fn(char) -> bool| form.chars().all(test) && form != ".";
    let is_in = |category: Category| observed.categories[at] & category.bit() != 0;
    let senses = observed.sentence.vocabulary.language.phrases(observed.sentence.key(at)).last();
    let multiplies = senses.is_some_and(|phrase| matches!(phrase.senses[0], Sense::Number(100..)));
    let flags = [
        (2, "isAllCaps", all(char::is_uppercase)),
        (2, "isAllCapsOrDots", all(|c| c.is_uppercase() || c == '.')),
        (2, "isAllDigits", all(char::is_numeric)),
        (2, "isAllDigitsOrDots", all(|c| c.is_numeric() || c == '.')),
        (2, "initialCap", form.starts_with(char::is_uppercase)),
        (3, "isNumber", is_in(Category::NumberWord) && !multiplies),
        (3, "isMultiplier", multiplies),
        (3, "isDay", is_in(Category::Weekday)),
        (3, "isMonth", is_in(Category::Month)),
    ];
    let valued = [
        (2, "POS", &observed.parts_of_speech[at]),
        (2, "noLetters", &observed.without(at, char::is_alphabetic)),
        (2, "noAlphanumerics", &observed.without(at, char::is_alphanumeric)),
        (3, "syn", &observed.chunks[at]),
    ];
    own.extend(
        flags
            .into_iter()
            .filter(|&(from, _, is_set)| from <= set && is_set)
            .map(|(_, name, _)| name.to_owned()),
    );
    let valued = valued.into_iter().filter(|(from, _, value)| *from <= set && !value.is_empty());
    own.extend(valued.map(|(_, name, value)| format!("{name}_{value}")));
    own
}
