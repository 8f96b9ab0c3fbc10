//! What an expression may count from, and what comes of it.

use serde::Serialize;

use super::period::Period;
use super::value::Value;
use crate::language::Tense;
use crate::time::terms::DateOrder;

/// What is known at the place where an expression stands.
#[derive(Clone, Copy, Debug)]
pub struct Anchors {
    /// When the words were written or spoken: a day, or only a month or a year.
    pub reference: Option<Period>,
    /// The last date that the text has named.
    pub last_date: Option<Period>,
    pub follows: Follows,
    /// Whether the document is mostly in the past tense, so that a bare *Friday* is rather the last than the next.
    pub is_report: bool,
    /// The day that the text is speaking of, for a time that names none.
    pub day_in_question: Option<Period>,
    /// The quarter that the text is reporting on.
    pub quarter: Option<Period>,
    /// The start of the range that the expression ends.
    pub range_start: Option<Period>,
    pub order: DateOrder,
    pub tense: Option<Tense>,
}

impl Anchors {
    /// Nothing is known but, perhaps, the reference date.
    pub fn at(reference: Option<Period>, order: DateOrder) -> Self {
        Self {
            reference,
            last_date: None,
            follows: Follows::Reference,
            is_report: false,
            day_in_question: None,
            quarter: None,
            range_start: None,
            order,
            tense: None,
        }
    }
}

/// What a date is placed near when its own words leave that open, as *3 May* and *Friday* do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Follows {
    Reference,
    /// As in a story.
    LastDate,
    /// The time that the draft or its section is about: the *Spring 2024* of a timetable.
    Setting(Period),
}

/// What a value was counted from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Basis {
    Nothing,
    Reference(Period),
    LastDate(Period),
    Setting(Period),
}

impl Basis {
    pub fn period(self) -> Option<Period> {
        match self {
            Self::Nothing => None,
            Self::Reference(period) | Self::LastDate(period) | Self::Setting(period) => Some(period),
        }
    }
}

/// How sure a date's place on the calendar is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Certainty {
    /// Its own words give all of it.
    Stated,
    /// It counts from something that the draft or its writer says.
    Inferred,
    /// It counts from the clock. It may be shown, marked as such, and is never evidence.
    Assumed,
}

impl Certainty {
    pub fn word(self) -> &'static str {
        match self {
            Self::Stated => "stated",
            Self::Inferred => "inferred",
            Self::Assumed => "assumed",
        }
    }

    /// What follows a value wherever it is shown without its reasons.
    pub fn mark(self) -> &'static str {
        if self == Self::Assumed { " (assumed)" } else { "" }
    }
}

/// Why an expression has no value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Unresolved {
    #[error("the calendar has no such date or time")]
    NoSuchDate,
    #[error("the text gives no date exact enough to count from")]
    NoAnchor,
    #[error("it is too vague to place")]
    Vague,
    #[error("its date depends on another calendar or on the country")]
    OtherCalendar,
    #[error("Dateline cannot read this wording")]
    Unread,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Resolved {
    pub value: Result<Value, Unresolved>,
    pub basis: Basis,
    pub certainty: Certainty,
}

impl Resolved {
    pub fn stated(period: Period) -> Self {
        Self { value: Ok(Value::Period(period)), basis: Basis::Nothing, certainty: Certainty::Stated }
    }

    pub fn period(&self) -> Option<Period> {
        match self.value {
            Ok(Value::Period(period)) => Some(period),
            _ => None,
        }
    }

    /// Whether another date to count from could give it a value.
    pub fn lacks_anchor(&self) -> bool {
        self.value == Err(Unresolved::NoAnchor)
    }
}
