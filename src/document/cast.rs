//! Joins the forms of one person's name: *Ada Lovelace*, *Lovelace*, *Ada*.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use crate::names::NameType;

/// For each word in lower case, the full names that start or end with it.
#[derive(Debug, Default)]
pub struct Cast(FxHashMap<String, BTreeSet<String>>);

impl Cast {
    pub fn new<'a>(names: impl Iterator<Item = (&'a str, NameType)>) -> Self {
        let mut cast = Self::default();
        for (form, _) in
            names.filter(|&(form, name_type)| name_type == NameType::Person && form.contains(' '))
        {
            let full = without_middle_names(form);
            for word in full.split(' ') {
                cast.0.entry(word.to_owned()).or_default().insert(full.clone());
            }
        }
        cast
    }

    /// A string that all the forms of one name share. A word that fits two people joins neither.
    pub fn identity(&self, form: &str, name_type: NameType) -> String {
        if form.contains(' ') {
            let short = without_middle_names(form);
            let is_known = || {
                self.0
                    .get(short.split(' ').next().unwrap_or(""))
                    .is_some_and(|bearers| bearers.contains(&short))
            };
            return if name_type == NameType::Person || is_known() { short } else { form.to_lowercase() };
        }
        let key = form.to_lowercase();
        let only_bearer = self.0.get(&key).filter(|bearers| bearers.len() == 1).and_then(BTreeSet::first);
        only_bearer.cloned().unwrap_or(key)
    }
}

fn without_middle_names(form: &str) -> String {
    let (first, last) = (form.split(' ').next().unwrap_or(form), form.rsplit(' ').next().unwrap_or(form));
    format!("{first} {last}").to_lowercase()
}

#[cfg(test)]
mod tests {
    use super::{Cast, NameType::Person};

    #[test]
    fn a_word_joins_its_only_bearer() {
        let cast = Cast::new(
            ["Ada K. Lovelace", "Jane Bennet", "Lydia Bennet"].map(|form| (form, Person)).into_iter(),
        );
        let same = |a, b| cast.identity(a, Person) == cast.identity(b, Person);
        assert!(same("Lovelace", "Ada Lovelace") && same("ADA", "Lovelace") && same("Jane", "Jane Bennet"));
        assert!(!same("Bennet", "Jane Bennet") && !same("Jane", "Lydia"));
    }
}
