//! What a given name says of its bearer. Names travel, so one list serves every language.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use super::{Sex, list};

#[derive(Default)]
pub struct GivenNames {
    sexes: FxHashMap<&'static str, Option<Sex>>,
    /// Each name followed by its pet forms, under every one of them.
    pet_forms: FxHashMap<&'static str, Vec<&'static str>>,
}

pub static GIVEN_NAMES: LazyLock<GivenNames> = LazyLock::new(|| {
    let mut names = GivenNames::default();
    for (key, entry) in list::entries(include_str!("given_names.txt")) {
        match key {
            "pet-forms" => {
                entry.split(' ').for_each(|form| names.pet_forms.entry(form).or_default().push(entry))
            }
            _ => drop(names.sexes.insert(entry, Sex::from_word(key))),
        }
    }
    names
});

/// Each takes words in lower case and without accents.
impl GivenNames {
    pub fn has(&self, word: &str) -> bool {
        self.sexes.contains_key(word) || self.pet_forms.contains_key(word)
    }

    pub fn sex(&self, word: &str) -> Option<Sex> {
        *self.sexes.get(word)?
    }

    /// A guess for a given name that is not listed.
    pub fn sex_by_ending(&self, word: &str) -> Option<Sex> {
        match word.chars().next_back().filter(|_| !self.has(word))? {
            'a' => Some(Sex::Female),
            'o' => Some(Sex::Male),
            _ => None,
        }
    }

    /// Whether two different words can be one name: Lizzy and Elizabeth, or Lizzy and Eliza.
    pub fn are_pet_forms(&self, a: &str, b: &str) -> bool {
        let mut groups = self.pet_forms.get(a).into_iter().flatten();
        a != b && groups.any(|group| group.split(' ').any(|form| form == b))
    }
}
