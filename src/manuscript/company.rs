//! The people of one circle, from every form that is more than a bare word.

use std::cmp::Reverse;

use rustc_hash::FxHashMap;

use super::Roll;
use super::form::{Fit, Form, Name, is_initial};
use super::person::{Person, Usage};
use crate::language::{Title, TitleKind};
use crate::names::NameType;

/// Someone whose given name stands alone at least once for this many uses of "Mr X" is a character
/// who goes by it, so "Mr X" may well be a parent.
const TITLED_USES_PER_GIVEN_NAME: usize = 4;

/// A word that stands alone this often is what a character goes by.
pub const HABITUAL: usize = 10;

pub struct Company<'a> {
    pub usages: FxHashMap<&'a Name, Usage<'a>>,
    pub people: Vec<Person>,
    /// Indices into `people`.
    pub by_name: FxHashMap<&'a Name, usize>,
    by_word: FxHashMap<&'a str, Vec<usize>>,
    /// The names that are one word, with or without a title, by that word.
    single_words: FxHashMap<&'a str, Vec<&'a Name>>,
}

/// Whom a form belongs to.
#[derive(Clone, Copy, PartialEq)]
pub enum Owner {
    /// An index into the company's people.
    Known(usize),
    /// Someone who is never named more fully, as far as we can tell.
    Unknown,
    Several,
}

impl<'a> Company<'a> {
    pub fn of(rolls: &[&'a Roll]) -> Self {
        let usages = usages(rolls);
        let mut forms: Vec<&Usage<'a>> = usages.values().filter(|usage| !usage.form.is_bare()).collect();
        // The fullest come first, so that the others find them.
        forms.sort_by_key(|usage| {
            let Name { title, words, .. } = &usage.form.name;
            let letters: usize = words.iter().map(String::len).sum();
            (!usage.form.is_full(), Reverse((words.len(), letters)), title.is_some(), usage.positions[0])
        });
        let forms: Vec<&'a Form> = forms.into_iter().map(|usage| usage.form).collect();
        let mut single_words: FxHashMap<&str, Vec<&Name>> = FxHashMap::default();
        for &name in usages.keys().filter(|name| name.words.len() == 1) {
            single_words.entry(&name.words[0]).or_default().push(name);
        }
        let (by_name, by_word) = Default::default();
        let mut company = Self { usages, people: Vec::new(), by_name, by_word, single_words };
        // A form that the tagger took for no person can be one's short form, but introduces nobody.
        let (people, others): (Vec<&Form>, Vec<&Form>) = forms
            .into_iter()
            .partition(|form| company.usages[&form.name].name_type() == Some(NameType::Person));
        people.into_iter().for_each(|form| company.add(form));
        for form in others.into_iter().filter(|form| form.name.words.len() > 1) {
            if let Owner::Known(index) = company.owner_of_long_form(form) {
                company.join(form, index);
            }
        }
        company
    }

    /// Those who have `word` in their fullest form, with their indices.
    pub fn with_word(&self, word: &str) -> impl Iterator<Item = (usize, &Person)> {
        self.by_word.get(word).into_iter().flatten().map(|&index| (index, &self.people[index]))
    }

    /// The uses of a word on its own.
    pub fn bare_usage(&self, word: &str) -> Option<&Usage<'a>> {
        self.single_words.get(word)?.iter().map(|name| &self.usages[name]).find(|usage| usage.form.is_bare())
    }

    fn add(&mut self, form: &'a Form) {
        let owner = if form.name.words.len() > 1 {
            self.owner_of_long_form(form)
        } else {
            self.owner_of_one_word(form)
        };
        let index = match owner {
            Owner::Known(index) => index,
            Owner::Several => self.introduce(Person { is_shared: true, ..Person::new(form) }),
            Owner::Unknown => {
                for word in form.name.words.iter().filter(|word| !is_initial(word)) {
                    let bearers = self.by_word.entry(word).or_default();
                    bearers.extend((bearers.last() != Some(&self.people.len())).then_some(self.people.len()));
                }
                self.introduce(Person::new(form))
            }
        };
        self.join(form, index);
    }

    fn introduce(&mut self, person: Person) -> usize {
        self.people.push(person);
        self.people.len() - 1
    }

    fn join(&mut self, form: &'a Form, index: usize) {
        self.people[index].take(&self.usages[&form.name]);
        self.by_name.insert(&form.name, index);
    }

    fn owner_of_long_form(&self, form: &Form) -> Owner {
        let words = form.name.words.iter().filter(|word| !is_initial(word));
        let rarest = words.min_by_key(|word| self.by_word.get(word.as_str()).map_or(0, Vec::len));
        let fitting: Vec<(usize, &Person)> = rarest
            .into_iter()
            .flat_map(|word| self.with_word(word))
            .filter(|(_, person)| person.allows(form) && form.fit(&person.form) == Fit::Firm)
            .collect();
        let is_spelt_alike = |(_, person): &&(usize, &Person)| person.form.name.words == form.name.words;
        match (fitting.iter().find(is_spelt_alike), &fitting[..]) {
            (Some((index, _)), _) | (None, [(index, _)]) => Owner::Known(*index),
            (None, []) => Owner::Unknown,
            _ => Owner::Several,
        }
    }

    /// For one word with a title or a suffix: *Mr Thorne*, *Sir William*, *Smith Jr*.
    fn owner_of_one_word(&self, form: &Form) -> Owner {
        let Name { title, words, suffix } = &form.name;
        let has_word = |person: &Person| {
            person.has_surname(&words[0])
                || (person.given_name() == Some(&words[0])
                    && title.is_none_or(|title| self.goes_before_given_name(title, person)))
        };
        let fitting: Vec<(usize, &Person)> = self
            .with_word(&words[0])
            .filter(|(_, person)| person.form.name.words.len() > 1 && has_word(person) && person.allows(form))
            .filter(|(_, person)| suffix.is_none() || person.form.name.suffix == *suffix)
            .collect();
        let Some(title) = *title else {
            return if let [(index, _)] = fitting[..] { Owner::Known(index) } else { Owner::Unknown };
        };
        let holders: Vec<_> = fitting.iter().filter(|(_, person)| person.titles.contains(&title)).collect();
        let go_by_surname =
            fitting.iter().filter(|(_, person)| !self.goes_by_given_name(person, form)).count();
        match (&fitting[..], &holders[..]) {
            ([(index, _)], [_]) => Owner::Known(*index),
            (_, [(index, person)]) if title.is_distinctive() || !person.has_surname(&words[0]) => {
                Owner::Known(*index)
            }
            ([(index, person)], []) if !person.has_surname(&words[0]) && !title.takes_a_given_name() => {
                Owner::Known(*index)
            }
            ([(index, person)], []) if self.would_bear(person, title, form) => Owner::Known(*index),
            ([_, _, ..], _) if title.kind == TitleKind::Unmarried || holders.len() > 1 => Owner::Several,
            ([_, _, ..], _) if go_by_surname > 1 && !self.outweighs_them(form, &fitting) => Owner::Several,
            _ => Owner::Unknown,
        }
    }

    /// *Miss Rachel* is Rachel Verinder if she is seen with that title, or is known to all as Rachel.
    fn goes_before_given_name(&self, title: Title, person: &Person) -> bool {
        let word = &person.form.name.words[0];
        let is_habitual = self.bare_usage(word).is_some_and(|bare| bare.positions.len() >= HABITUAL);
        let is_nobodys_surname = self
            .with_word(word)
            .all(|(_, other)| other.form.name.words.len() == 1 || !other.has_surname(word));
        let suits_them = person.titles.contains(&title) || (is_habitual && title.sex == person.likely_sex());
        title.takes_a_given_name() || (title.may_take_a_given_name() && suits_them && is_nobodys_surname)
    }

    /// Whether a title that was never seen with their full name is theirs: *Jane Thorne … Ms Thorne*.
    fn would_bear(&self, person: &Person, title: Title, form: &Form) -> bool {
        let matches_sex = match (title.sex, person.likely_sex()) {
            (Some(needed), Some(own)) => needed == own,
            (Some(_), None) => title.kind != TitleKind::Married && !self.has_relative(form),
            (None, _) => true,
        };
        match title.kind {
            TitleKind::Rank => false,
            // Doña Lucía is Lucía Ortega, but a child may be named after Aunt Jane.
            TitleKind::Familiar => {
                matches_sex
                    && person.given_name() == Some(&form.name.words[0])
                    && self.bare_usage(&form.name.words[0]).is_none()
            }
            _ => matches_sex && !self.goes_by_given_name(person, form),
        }
    }

    fn goes_by_given_name(&self, person: &Person, titled: &Form) -> bool {
        let bare = person.given_name().and_then(|word| self.bare_usage(word));
        bare.is_some_and(|bare| {
            TITLED_USES_PER_GIVEN_NAME * bare.positions.len() >= self.usages[&titled.name].positions.len()
        })
    }

    /// A form that is used far more than any of the full names that it fits is a character in its own right.
    fn outweighs_them(&self, form: &Form, fitting: &[(usize, &Person)]) -> bool {
        const FAR_MORE: usize = 20;
        let uses = self.usages[&form.name].positions.len();
        fitting.iter().all(|(_, person)| uses >= FAR_MORE * person.positions.len())
    }

    /// Whether the surname also stands with a title that its bearer cannot have.
    fn has_relative(&self, form: &Form) -> bool {
        let clashes = |other: &Name| other.title.zip(form.name.title).is_some_and(|(a, b)| a.excludes(b));
        self.single_words
            .get(form.name.words[0].as_str())
            .is_some_and(|names| names.iter().any(|name| clashes(name)))
    }
}

fn usages<'a>(rolls: &[&'a Roll]) -> FxHashMap<&'a Name, Usage<'a>> {
    let mut usages: FxHashMap<&Name, Usage<'_>> = FxHashMap::default();
    for (file, roll) in rolls.iter().enumerate() {
        for (index, own) in roll.uses.iter().enumerate() {
            let form = &roll.forms[own.form];
            let usage =
                usages.entry(&form.name).or_insert(Usage { form, positions: Vec::new(), votes: [0; 4] });
            if !usage.form.written.contains(char::is_lowercase) {
                usage.form = form;
            }
            usage.positions.push((file, index));
            own.cues.judged.into_iter().for_each(|judged| usage.votes[judged as usize] += 1);
        }
    }
    usages
}
