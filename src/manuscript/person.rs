//! What a circle's forms say about one person.

use std::collections::BTreeSet;

use super::form::{Fit, Form, abbreviates, are_pet_forms, is_initial};
use crate::language::{GIVEN_NAMES, Sex, Title, TitleKind};
use crate::names::NameType;
use crate::text::without_marks;

/// A file of the circle, and a mention in it.
pub type Position = (usize, usize);

/// How one form is used throughout a circle.
pub struct Usage<'a> {
    pub form: &'a Form,
    /// In order.
    pub positions: Vec<Position>,
    /// How many uses are judged to be of each [`NameType`].
    pub votes: [usize; 4],
}

impl Usage<'_> {
    /// `None` if it is a name nowhere. A tie goes to a person.
    pub fn name_type(&self) -> Option<NameType> {
        NameType::ALL
            .into_iter()
            .rev()
            .max_by_key(|&own| self.votes[own as usize])
            .filter(|&own| self.votes[own as usize] > 0)
    }

    pub fn files(&self) -> impl Iterator<Item = usize> {
        self.positions.chunk_by(|a, b| a.0 == b.0).map(|positions| positions[0].0)
    }
}

#[derive(Clone, Debug)]
pub struct Person {
    /// The fullest.
    pub form: Form,
    pub titles: Vec<Title>,
    pub sex: Option<Sex>,
    /// Stands for a form that fits several people, and not for one of them.
    pub is_shared: bool,
    pub(super) surnames: Vec<String>,
    /// Of the forms that are more than a bare word.
    pub(super) positions: Vec<Position>,
    pub(super) files: BTreeSet<usize>,
    /// Some titles are never left off: *Lady Catherine* is never plain *Catherine*.
    pub(super) always_has_rank: bool,
}

impl Person {
    pub(super) fn new(form: &Form) -> Self {
        let words = &form.name.words;
        let count = if form.has_two_surnames { 2 } else { 1 };
        let is_given_name = words.len() == 1
            && form.name.title.is_some_and(Title::takes_a_given_name)
            && form.starts_with_given_name;
        Self {
            form: form.clone(),
            titles: Vec::new(),
            sex: form.sex,
            is_shared: false,
            surnames: if is_given_name { Vec::new() } else { words[words.len() - count..].to_vec() },
            positions: Vec::new(),
            files: BTreeSet::new(),
            always_has_rank: form.name.title.is_some_and(|title| title.kind == TitleKind::Rank),
        }
    }

    pub(super) fn take(&mut self, usage: &Usage<'_>) {
        let (name, own) = (&usage.form.name, &self.form.name.words);
        self.titles.extend(name.title.filter(|title| !self.titles.contains(title)));
        self.sex = self.sex.or(name.title.and_then(|title| title.sex));
        // "Ortega Salas" shows that Ortega is a surname, in any language.
        if name.words.len() > 1
            && !abbreviates(&name.words[0], &own[0])
            && !self.surnames.contains(&name.words[0])
        {
            self.surnames.push(name.words[0].clone());
        }
        self.positions.extend(&usage.positions);
        self.positions.sort_unstable();
        self.files.extend(usage.files());
        self.always_has_rank &= name.title.is_some_and(|title| title.kind == TitleKind::Rank);
    }

    pub(super) fn given_name(&self) -> Option<&str> {
        let first = &self.form.name.words[0];
        let is_husbands = self.form.name.title.is_some_and(|title| title.kind == TitleKind::Married)
            && GIVEN_NAMES.sex(&without_marks(first)) == Some(Sex::Male);
        (!self.surnames.contains(first) && !is_initial(first) && !is_husbands).then_some(first)
    }

    pub(super) fn has_surname(&self, word: &str) -> bool {
        self.surnames.iter().any(|own| own == word)
    }

    pub(super) fn likely_sex(&self) -> Option<Sex> {
        self.sex.or(self.form.likely_sex)
    }

    /// Whether nothing known of them rules out a form's title and suffix.
    pub(super) fn allows(&self, form: &Form) -> bool {
        let sex = form.name.title.and_then(|title| title.sex);
        !form.name.title.is_some_and(|title| self.titles.iter().any(|own| own.excludes(title)))
            && sex.zip(self.sex).is_none_or(|(a, b)| a == b)
            && form.name.suffix.zip(self.form.name.suffix).is_none_or(|(a, b)| a == b)
    }

    /// Whether two whom the text does not join could be one all the same.
    pub fn may_be(&self, other: &Self) -> bool {
        let (short, long) = if self.form.name.words.len() <= other.form.name.words.len() {
            (self, other)
        } else {
            (other, self)
        };
        let (few, many) = (&short.form.name.words, &long.form.name.words);
        let is_allowed = short.allows(&long.form) && long.allows(&short.form);
        match &few[..] {
            [word] => {
                let is_given_name = short.form.name.title.is_none_or(Title::may_take_a_given_name);
                let skipped = usize::from(!is_given_name && many.len() > 1);
                let is_it = |own: &String| without_marks(own) == without_marks(word);
                let given_name = long.given_name().or((many.len() == 1).then_some(&many[0]));
                let is_pet_form = is_given_name
                    && !long.always_has_rank
                    && !short.always_has_rank
                    && given_name.is_some_and(|own| are_pet_forms(word, own));
                // A bare word's sex is that of the given name, and it may be a surname.
                let is_allowed = is_allowed || (short.form.is_bare() && many.len() > 1);
                is_allowed && (many[skipped..].iter().any(is_it) || is_pet_form)
            }
            // Mrs John Smith changes her name with her husband.
            _ => {
                (is_allowed && short.form.fit(&long.form) != Fit::None)
                    || (few == many && short.form.name.suffix == long.form.name.suffix)
            }
        }
    }
}
