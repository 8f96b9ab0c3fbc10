//! The time that "today" means in a document, and where it was found.

use std::fmt;

use crate::language::Unit;
use crate::time::{Certainty, Period};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Reference {
    /// A day, unless the draft gives only its month, season or year.
    pub period: Period,
    pub source: ReferenceSource,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ReferenceSource {
    Heading,
    Flag,
    /// Front matter or its like, by the name that its format gives it.
    Header(&'static str),
    FileCreated,
    FileName,
    Dateline,
    Folder,
    Title,
    Settings,
    Today,
}

impl Reference {
    pub fn is_a_day(self) -> bool {
        self.period.grain == Unit::Day
    }

    /// How sure it is that the draft was written on the first day of the period.
    pub fn certainty(self) -> Certainty {
        match self.source {
            ReferenceSource::Today => Certainty::Assumed,
            _ if self.is_a_day() => Certainty::Stated,
            _ => Certainty::Inferred,
        }
    }
}

impl fmt::Display for ReferenceSource {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Heading => "this section's heading",
            Self::Flag => "the date given",
            Self::Header(name) => name,
            Self::FileCreated => "the day that the file was created",
            Self::FileName => "the file's name",
            Self::Dateline => "the dateline",
            Self::Folder => "the folder's name",
            Self::Title => "the title",
            Self::Settings => "the settings",
            Self::Today => "today's date",
        })
    }
}
