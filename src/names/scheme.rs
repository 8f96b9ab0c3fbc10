//! The U, G, T and O labels, with or without a type.

use std::fmt;

use crate::language::{Constituent, NameRole, Sentence};

/// The kinds of name, as in CoNLL03.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum NameType {
    /// `PER`
    Person,
    /// `LOC`
    Place,
    /// `ORG`
    Organisation,
    /// `MISC`: nationalities, events, works and products.
    Other,
}

impl NameType {
    pub(crate) const ALL: [Self; 4] = [Self::Person, Self::Place, Self::Organisation, Self::Other];

    /// `PER`, `LOC`, `ORG` or `MISC`.
    pub fn code(self) -> &'static str {
        match self {
            Self::Person => "PER",
            Self::Place => "LOC",
            Self::Organisation => "ORG",
            Self::Other => "MISC",
        }
    }

    pub(crate) fn from_code(code: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|name_type| name_type.code() == code)
    }
}

/// A label other than O, written `U`, `U-PER` or `U-PER+`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Label {
    pub constituent: Constituent,
    pub name_type: Option<NameType>,
    /// Starts a name right after another of its type, which the paper's scheme cannot say.
    pub starts_anew: bool,
}

impl Label {
    /// The part that the word at `at` plays if it is in a name.
    pub fn constituent_of(sentence: Sentence<'_>, at: usize) -> Constituent {
        match sentence.vocabulary.language.name_role(sentence.key(at)) {
            Some(NameRole::GenericModifier) => Constituent::GenericModifier,
            Some(NameRole::Trigger) => Constituent::Trigger,
            Some(NameRole::PersonTrigger) | None => Constituent::Uncommon,
        }
    }

    pub fn parse(text: &str) -> Option<Self> {
        let (text, starts_anew) = text.strip_suffix('+').map_or((text, false), |text| (text, true));
        let (letter, name_type) = match text.split_once('-') {
            Some((letter, code)) => (letter, Some(NameType::from_code(code)?)),
            None => (text, None),
        };
        let constituent = match letter {
            "U" => Constituent::Uncommon,
            "G" => Constituent::GenericModifier,
            "T" => Constituent::Trigger,
            // The position-based schemes that the paper compares with.
            "B" | "I" | "E" | "S" => Constituent::Uncommon,
            _ => return None,
        };
        Some(Self { constituent, name_type, starts_anew: starts_anew || matches!(letter, "B" | "S") })
    }
}

impl fmt::Display for Label {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.constituent.letter())?;
        self.name_type.map_or(Ok(()), |name_type| write!(f, "-{}", name_type.code()))?;
        f.write_str(if self.starts_anew { "+" } else { "" })
    }
}
