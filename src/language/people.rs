//! How a language names people: titles, particles, and the words that stand around a name.

use rustc_hash::{FxHashMap, FxHashSet};

use super::list;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Sex {
    Male,
    Female,
}

impl Sex {
    pub(super) fn from_word(word: &str) -> Option<Self> {
        [("male", Self::Male), ("female", Self::Female)]
            .into_iter()
            .find(|own| own.0 == word)
            .map(|own| own.1)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum TitleKind {
    /// *Mr*, *Ms*: goes with a surname, and fits any adult of its sex.
    Address,
    /// *Mrs*: may as well be the wife of the one who is named in full.
    Married,
    /// *Miss*: sisters share it.
    Unmarried,
    /// *Aunt*, *Don*: goes with a given name too.
    Familiar,
    /// *Sir*, *Lady*: goes with a given name too, and is seldom left off.
    Rank,
    /// Earned, and so tells one of a family from the others: *Dr*, *Colonel*.
    Office,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Title {
    /// One spelling for all of them: `dr` for *Doctor*.
    pub word: &'static str,
    pub kind: TitleKind,
    pub sex: Option<Sex>,
}

type WordSet = FxHashSet<&'static str>;

/// The lists of a language's `people.txt`, where each is explained.
#[derive(Default)]
pub struct People {
    titles: FxHashMap<&'static str, Title>,
    lower_case_titles: WordSet,
    suffixes: FxHashMap<&'static str, &'static str>,
    pub particles: WordSet,
    pub and: WordSet,
    pub namesake_markers: WordSet,
    pub relatives: WordSet,
    pub heirs: WordSet,
    pub endearments: WordSet,
    pub determiners: WordSet,
    pub owners: WordSet,
    pub auxiliaries: WordSet,
    pub also_words: WordSet,
    pub personal_verbs: WordSet,
    pub speech_verbs: WordSet,
    pub inside: WordSet,
    pub towards: WordSet,
    before_sounds: Vec<Vec<&'static str>>,
}

impl People {
    /// # Panics
    /// If a list is unknown. The lists are built in, and tests read them all.
    pub(super) fn read(lists: &'static str) -> Self {
        let mut people = Self::default();
        for (key, entry) in list::entries(lists) {
            let (spellings, word) = (entry.split(' '), entry.split(' ').next().unwrap_or(entry));
            let (list, sex) =
                key.split_once(' ').map_or((key, None), |(list, sex)| (list, Sex::from_word(sex)));
            match (title_kind(list), list) {
                (Some(kind), _) => {
                    people.titles.extend(spellings.map(|own| (own, Title { word, kind, sex })))
                }
                (None, "suffix") => people.suffixes.extend(spellings.map(|own| (own, word))),
                (None, "before-sound") => people.before_sounds.push(spellings.collect()),
                (None, _) => drop(people.set_called(list).insert(entry)),
            }
        }
        people
    }

    fn set_called(&mut self, list: &str) -> &mut WordSet {
        match list {
            "lower-case-title" => &mut self.lower_case_titles,
            "particle" => &mut self.particles,
            "and" => &mut self.and,
            "namesake" => &mut self.namesake_markers,
            "endearment" => &mut self.endearments,
            "heir" => &mut self.heirs,
            "relative" => &mut self.relatives,
            "determiner" => &mut self.determiners,
            "owner" => &mut self.owners,
            "auxiliary" => &mut self.auxiliaries,
            "also-a-word" => &mut self.also_words,
            "personal-verb" => &mut self.personal_verbs,
            "speech-verb" => &mut self.speech_verbs,
            "inside" => &mut self.inside,
            "towards" => &mut self.towards,
            _ => panic!("`{list}` is not a list of people.txt"),
        }
    }

    /// The title that a word is, as it is written. A language that lists no lower-case titles allows all.
    pub fn title(&self, written: &str) -> Option<Title> {
        let key = written.trim_end_matches('.').to_lowercase();
        let has_its_case = written.starts_with(char::is_uppercase)
            || self.lower_case_titles.is_empty()
            || self.lower_case_titles.contains(key.as_str());
        self.titles.get(key.as_str()).copied().filter(|_| has_its_case)
    }

    /// One spelling for the suffix that a word is: `jr` for *Junior*.
    pub fn suffix(&self, written: &str) -> Option<&'static str> {
        let key = written.trim_end_matches('.').to_lowercase();
        self.suffixes.get(key.as_str()).copied().filter(|_| written.starts_with(char::is_uppercase))
    }

    /// The form of a little word that goes before `name`, if it has two: *y Marta*, but *e Inés*.
    pub fn before(&self, word: &str, name: &str) -> Option<&'static str> {
        let entry = self.before_sounds.iter().find(|entry| entry[..2].contains(&word))?;
        let name = name.to_lowercase();
        Some(entry[usize::from(entry[2..].iter().any(|sound| name.starts_with(sound)))])
    }
}

fn title_kind(list: &str) -> Option<TitleKind> {
    Some(match list {
        "address" => TitleKind::Address,
        "married" => TitleKind::Married,
        "unmarried" => TitleKind::Unmarried,
        "familiar" => TitleKind::Familiar,
        "rank" => TitleKind::Rank,
        "office" => TitleKind::Office,
        _ => return None,
    })
}

impl Title {
    pub fn takes_a_given_name(self) -> bool {
        matches!(self.kind, TitleKind::Familiar | TitleKind::Rank)
    }

    /// Servants say *Miss Rachel* and *Mr Franklin*.
    pub fn may_take_a_given_name(self) -> bool {
        !matches!(self.kind, TitleKind::Married | TitleKind::Office)
    }

    /// Whether it tells one of a family from the others, as *Mr* does not.
    pub fn is_distinctive(self) -> bool {
        matches!(self.kind, TitleKind::Familiar | TitleKind::Rank | TitleKind::Office)
    }

    /// Whether nobody bears both at once.
    pub fn excludes(self, other: Self) -> bool {
        use TitleKind::{Address, Married, Rank, Unmarried};
        let differ_in_sex = self.sex.zip(other.sex).is_some_and(|(own, other)| own != other);
        let clash = |a, b| matches!((a, b), (Married, Unmarried) | (Rank, Address | Married | Unmarried));
        differ_in_sex || clash(self.kind, other.kind) || clash(other.kind, self.kind)
    }
}
