//! What each form of a name becomes: *Lovelace*, *A. Lovelace* and *ADA K. LOVELACE*.

use std::ops::Range;

use crate::language::People;
use crate::manuscript::form::{abbreviates, are_pet_forms, is_initial, key};
use crate::manuscript::occurrence::{is_particle, words_of};
use crate::text::{normalise, without_marks};

/// One word of a name, with the particles before it: *de Bourgh*.
#[derive(Clone, Debug)]
struct Part {
    range: Range<usize>,
    /// Where the word itself starts.
    word_start: usize,
    key: String,
}

fn parts(people: &People, name: &str) -> Vec<Part> {
    let (words, mut parts, mut start) = (words_of(name, 0..name.len()), Vec::new(), None);
    for (index, word) in words.iter().enumerate() {
        let (written, from) = (&name[word.clone()], *start.get_or_insert(word.start));
        let key = key(written);
        if index + 1 == words.len() || !is_particle(people, written, &key, index) {
            parts.push(Part { range: from..word.end, word_start: word.start, key });
            start = None;
        }
    }
    parts
}

/// One part of the old name, and what takes its place.
#[derive(Debug)]
pub struct Swap {
    pub key: String,
    /// As it was written, with its particles.
    old: String,
    /// Empty if the part is dropped.
    new: String,
}

impl Swap {
    pub fn changes(&self) -> bool {
        self.old != self.new
    }

    /// The small words that open the old surname, with their space: the *de* of *de Bourgh*.
    pub fn old_particles(&self) -> &str {
        &self.old[..self.old.rfind(' ').map_or(0, |at| at + 1)]
    }

    pub fn old_word(&self) -> &str {
        &self.old[self.old_particles().len()..]
    }
}

#[derive(Debug)]
pub struct Swaps {
    pub swaps: Vec<Swap>,
    new_name: String,
}

impl Swaps {
    /// Both names have single spaces. With `two_surnames`, a surname that becomes two goes by the first.
    pub fn new(people: &People, old: &str, new: &str, two_surnames: bool) -> Self {
        let (old_parts, new_parts) = (parts(people, old), parts(people, new));
        let text = |index: usize| new[new_parts[index].range.clone()].to_owned();
        let (old_count, new_count) = (old_parts.len(), new_parts.len());
        let kept = |part: &Part| new_parts.iter().position(|own| own.key == part.key);
        let counterpart = |index: usize, part: &Part| match kept(part) {
            _ if old_count == 1 => new.to_owned(),
            _ if old_count == new_count => text(index),
            Some(at) => text(at),
            None if index == 0 => text(0),
            None if two_surnames && old_count == 3 && new_count == 2 => {
                if index == 1 {
                    text(1)
                } else {
                    String::new()
                }
            }
            None if index + 1 == old_count && new_count > 1 => {
                text(new_count - 1 - usize::from(two_surnames && new_count > old_count))
            }
            None if index + 1 < new_count => text(index),
            None => String::new(),
        };
        let swap = |(index, part): (usize, &Part)| {
            let mut new = counterpart(index, part);
            // "Ada Quill" to "Quill" drops Ada, and does not double Quill.
            if old_count > new_count
                && kept(part).is_none()
                && old_parts.iter().any(|other| other.key == key(&new))
            {
                new.clear();
            }
            Swap { key: part.key.clone(), old: normalise(&old[part.range.clone()]), new }
        };
        Self { swaps: old_parts.iter().enumerate().map(swap).collect(), new_name: new.to_owned() }
    }

    /// What `form` becomes, in the capitals of the new name. It has single spaces.
    pub fn apply(&self, people: &People, form: &str) -> String {
        let own = parts(people, form);
        let is_old_name = own.len() == self.swaps.len()
            && own.iter().zip(&self.swaps).all(|(part, swap)| part.key == swap.key);
        if is_old_name
            && (own.len() > 1 || !own[0].has_particles() || !self.swaps[0].old_particles().is_empty())
        {
            return self.new_name.clone();
        }
        let mut unused = &self.swaps[..];
        let (mut renamed, mut copied_to) = (String::new(), 0);
        for (index, part) in own.iter().enumerate() {
            // An initial in the middle is not the surname's, though both be L.
            let may_be_initial_of = |at: usize| {
                (index + 1 == own.len()) == (at + 1 == unused.len()) || self.swaps.len() == 1 && index == 0
            };
            let exact = unused.iter().position(|swap| without_marks(&swap.key) == without_marks(&part.key));
            let short = || {
                let has_it_in_full = |swap: &Swap| own.iter().any(|other| other.key == swap.key);
                (0..unused.len()).find(|&at| {
                    let swap = &unused[at];
                    !has_it_in_full(swap)
                        && ((abbreviates(&part.key, &swap.key) && may_be_initial_of(at))
                            || (index == 0 && are_pet_forms(&part.key, &swap.key)))
                })
            };
            let Some(at) = exact.or_else(short) else { continue };
            let swap = &unused[at];
            unused = &unused[at + 1..];
            if swap.changes() {
                // Particles that the old name was typed without stay, unless the new one brings its own.
                let keeps_particles = swap.old_particles().is_empty()
                    && !swap.new.starts_with(char::is_lowercase)
                    && !swap.new.is_empty();
                renamed += &form[copied_to..if keeps_particles { part.word_start } else { part.range.start }];
                renamed += &in_place_of(&form[part.word_start..part.range.end], swap);
                copied_to = part.range.end;
            }
        }
        renamed += &form[copied_to..];
        let mut words: Vec<&str> = renamed.split_whitespace().collect();
        // "Jane" to "Ann Bennet" makes Ann Bennet of Jane Bennet.
        words.dedup_by(|a, b| self.swaps.len() == 1 && key(a) == key(b) && !is_initial(&key(a)));
        if words.is_empty() {
            self.new_name.rsplit(' ').next().unwrap_or_default().to_owned()
        } else {
            words.join(" ")
        }
    }
}

impl Part {
    fn has_particles(&self) -> bool {
        self.word_start > self.range.start
    }
}

/// An initial stays an initial.
fn in_place_of(word: &str, swap: &Swap) -> String {
    if !is_initial(&key(word)) {
        return swap.new.clone();
    }
    let letter = swap.new.chars().find(|c| c.is_uppercase()).or(swap.new.chars().next());
    letter
        .into_iter()
        .flat_map(|letter| [letter].into_iter().chain(word.ends_with('.').then_some('.')))
        .collect()
}

#[cfg(test)]
mod tests {
    use super::Swaps;
    use crate::language::Language;

    /// Each pair is a form and what it becomes.
    #[track_caller]
    fn check(language: Language, old: &str, new: &str, forms: &[(&str, &str)]) {
        let swaps = Swaps::new(language.people(), old, new, language == Language::Spanish);
        for (form, renamed) in forms {
            assert_eq!(swaps.apply(language.people(), form), *renamed, "{form}");
        }
    }

    #[test]
    fn each_form_keeps_its_shape() {
        let forms = [
            ("Lovelace", "Byron"),
            ("Ada", "Eva"),
            ("Ada L. Lovelace", "Eva L. Byron"),
            ("A. Lovelace", "E. Byron"),
        ];
        check(Language::English, "Ada Lovelace", "Eva Byron", &forms);
        check(Language::English, "Ada Lovelace", "Eva May Byron", &forms);
        check(
            Language::English,
            "Ada King Lovelace",
            "Eva Byron",
            &[("Ada K. Lovelace", "Eva Byron"), ("Ada Lovelace", "Eva Byron")],
        );
        check(
            Language::English,
            "John Ronald Tolkien",
            "Ann Mary Tolkien",
            &[("J.R. Tolkien", "A.M. Tolkien")],
        );
        check(Language::English, "Jane", "Ann Bennet", &[("Jane Bennet", "Ann Bennet")]);
        check(Language::English, "Ada Quill", "Quill", &[("Ada", "Quill"), ("A. Quill", "Quill")]);
        check(
            Language::English,
            "Elizabeth Bennet",
            "Elizabeth Hale",
            &[("Lizzy", "Lizzy"), ("Eliza Bennet", "Eliza Hale")],
        );
    }

    #[test]
    fn particles_go_with_their_surname() {
        check(Language::English, "Lovelace", "de Vere", &[("Ada Lovelace", "Ada de Vere")]);
        check(Language::English, "Anne de Bourgh", "Anne Hale", &[("De Bourgh", "Hale"), ("Bourgh", "Hale")]);
        check(
            Language::English,
            "Gogh",
            "Dyck",
            &[("Vincent van Gogh", "Vincent van Dyck"), ("van Gogh", "van Dyck")],
        );
    }

    #[test]
    fn a_spaniard_goes_by_the_first_surname() {
        let forms = [("Ortega", "Ruiz"), ("Lucía Ortega", "Marta Ruiz"), ("Ortega Salas", "Ruiz")];
        check(Language::Spanish, "Lucía Ortega Salas", "Marta Ruiz", &forms);
        check(Language::Spanish, "Lucía Ortega", "Marta Ruiz Pardo", &[("Ortega", "Ruiz")]);
    }
}
