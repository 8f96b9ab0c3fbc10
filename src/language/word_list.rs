//! The names of the short lists in `words.txt`, as a type, so that a misspelt one does not compile.

use serde::Deserialize;
use serde::de::IntoDeserializer;
use serde::de::value::Error;

/// A list's key in `words.txt` is its name in kebab case. A language may leave a list out.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum WordList {
    // Names.
    /// An article that stands outside a name.
    Article,
    /// An ending that makes an owner of a word.
    Possessive,
    /// A small word that may stand in lower case inside a title.
    Minor,
    /// An abbreviation in capitals that is no name, such as *CEO*.
    CommonCapitals,
    /// A word that opens the name of a place.
    PlaceHead,
    /// A word that opens the name of an event or a work.
    OtherHead,
    /// A word that closes the name of a firm of partners, such as *LLP*.
    LegalForm,
    /// A word that joins two names.
    And,
    /// A verb that opens a question, and is also a given name.
    Modal,
    /// A verb that says what its subject is.
    Copula,

    // Tense.
    /// A word that puts a future in the writer's own time.
    Promise,
    /// The marker of an infinitive.
    Infinitive,
    /// The verb of *is to be held*, which looks ahead.
    ToBe,
    /// A word before which a date only describes a noun.
    Determiner,
    /// The ending of a regular past tense.
    PastEnding,
    /// The ending of a regular future tense.
    FutureEnding,
    /// A word with such an ending that has no tense.
    NotAVerb,
    /// A verb of saying, whose tense is not the reported event's.
    Reporting,
    /// A preposition that only takes past dates.
    LooksBack,
    /// A preposition that may take a coming date after a past verb.
    LooksAhead,
    /// A preposition that ties a date to the verb before it.
    Preposition,
    /// A preposition that gives the end of a state.
    Until,
    /// A verb that puts something off to a coming date, whatever its own tense.
    Deferral,
    /// A verb whose plain form states a plan: *we leave in a week*.
    Plan,
    /// A word after which *in three years* looks back over them.
    Superlative,
    /// The ending of a regular superlative.
    SuperlativeEnding,

    // Dates.
    /// A time word that is an ordinary word too, such as *may*.
    Homograph,
    /// What makes an ordinal of digits.
    OrdinalEnding,
    /// A measure, before which a number is no date.
    Counted,
    /// A word before a number that labels something, such as *page* or *flight*.
    Numbered,
    /// A quantity whose figures look like years or hours, such as *rating*.
    Measure,
    /// What stands between the two sides of a size.
    Times,
    /// A word other than a preposition that a date may follow, such as *due*.
    LeadsToDate,
    /// A book that is cited by chapter and verse.
    Scripture,
    /// A word in an address.
    Street,
    /// A word for a relative or a friend, before their given name.
    Kin,
    /// An event that may be named for its length.
    War,
    /// A word after which a bare plural is a length of time: *for years*.
    LeadsToLength,
    /// A word that is a time only as a noun: *the present*, *in spring*.
    TimeAsNoun,
    /// A word that makes a habit of a weekday.
    Habitual,
    /// A word that does so too, except in the past tense.
    Never,
    /// A word beside which *today* means these days.
    Nowadays,
    /// A word that may follow a bare hour, and that the number cannot be counting.
    AfterHour,
    /// A word that puts a bare hour in the morning.
    OfMorning,
    /// A word that puts a bare hour in the evening.
    OfEvening,
    /// A possessive pronoun.
    Owner,
    /// A label before a draft's own date.
    DatelineLabel,
    /// A word in the title of a text that holds for every week.
    Handbook,
    /// A word that introduces a quotation from another time.
    Record,

    // Review rules.
    /// A word that says a date is wrong on purpose.
    DeniesDate,
    /// A word that shows *25:10* to be minutes and seconds.
    Timecode,
    /// A word that shows a date to be an example of a format.
    AboutNotation,
    /// A verb after which *from … to* is a change.
    NotARange,
    /// A word after which two dates are compared.
    Comparison,
    /// A word that opens a range whose ends *to* joins.
    RangeOpener,
    /// An ending that makes another word of a name.
    DerivedEnding,
    /// A word between two spellings of one name.
    Or,
    /// A word that announces another spelling.
    OtherSpelling,
    /// A word after which a date needs no preposition of its own.
    TakesDate,
    /// A word before which a date needs none.
    SubjectOf,
    /// The preposition of *in two weeks*.
    CountsAhead,

    // Papers.
    /// A conjunction of time, for the papers' features.
    TimeConjunction,
    /// A preposition of time, for the papers' features.
    TimePreposition,
}

impl WordList {
    pub(super) fn from_key(key: &str) -> Result<Self, Error> {
        Self::deserialize(key.into_deserializer())
    }
}

#[cfg(test)]
mod tests {
    use super::WordList;
    use crate::language::Language;

    #[test]
    fn a_misspelt_key_is_refused_and_every_list_has_words_in_some_language() {
        // The error names the slip, and then every key that there is.
        let error = WordList::from_key("conted").unwrap_err().to_string();
        let keys: Vec<&str> = error.split('`').skip(3).step_by(2).collect();
        assert!(keys.contains(&"counted"), "{error}");
        for key in keys {
            let list = WordList::from_key(key).unwrap();
            assert!(Language::ALL.iter().any(|language| !language.words().list(list).is_empty()), "{key}");
        }
    }
}
