//! Finds the date that "today" means in a document.

use std::fmt;
use std::sync::LazyLock;

use jiff::civil::Date;
use regex::Regex;

use super::{Context, Document, PlacedBlock};
use crate::language::{Unit, WordList, Words};
use crate::text::Role;
use crate::time::{Anchors, DateOrder};

/// A dateline is among this many opening blocks: after a title and a byline, say.
const OPENING_BLOCKS: usize = 4;
/// And among this many spans of its block, which may be a whole book on one line.
const OPENING_SPANS: usize = 40;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Reference {
    pub date: Date,
    pub source: ReferenceSource,
}

/// In order of precedence.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum ReferenceSource {
    Heading,
    Flag,
    FrontMatter,
    FileName,
    Dateline,
    Settings,
    Today,
}

impl fmt::Display for ReferenceSource {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Heading => "this section's heading",
            Self::Flag => "the date given",
            Self::FrontMatter => "the front matter",
            Self::FileName => "the file's name",
            Self::Dateline => "the dateline",
            Self::Settings => "the settings",
            Self::Today => "today's date",
        })
    }
}

impl Reference {
    pub(super) fn of(document: &Document, context: &Context<'_>, order: DateOrder) -> Self {
        let from = |source: ReferenceSource| move |date: Date| Self { date, source };
        let front_matter = || {
            document
                .front_matter()
                .date
                .as_deref()
                .and_then(|text| iso_date(text).or_else(|| spelled_date(text)))
        };
        let words = document.language().unwrap_or_default().words();
        let dateline = || {
            document
                .blocks()
                .take(OPENING_BLOCKS)
                .find_map(|block| dateline(block, words, order, context.today))
        };
        (context.reference_date.map(from(ReferenceSource::Flag)))
            .or_else(|| front_matter().map(from(ReferenceSource::FrontMatter)))
            .or_else(|| context.file_name.and_then(iso_date).map(from(ReferenceSource::FileName)))
            .or_else(|| dateline().map(from(ReferenceSource::Dateline)))
            .or_else(|| context.default_date.map(from(ReferenceSource::Settings)))
            .unwrap_or(from(ReferenceSource::Today)(context.today))
    }

    /// Whether somebody said so, as opposed to the clock.
    pub fn is_stated(self) -> bool {
        self.source != ReferenceSource::Today
    }
}

/// The first date in `text` that is written year first: 2026-03-11, 2026_03_11 or 20260311.
fn iso_date(text: &str) -> Option<Date> {
    static PATTERN: LazyLock<Regex> = LazyLock::new(|| {
        let pattern = r"(?:^|[^0-9])(?:([12][0-9]{3})[-_./ ]([0-9]{1,2})[-_./ ]([0-9]{1,2})(?:[^0-9]|$)|((?:19|20)[0-9]{2})([0-9]{2})([0-9]{2})(?:[0-9]{4}|[0-9]{6})?(?:[^0-9]|$))";
        Regex::new(pattern).expect("the pattern is valid")
    });
    text.bytes().filter(u8::is_ascii_digit).nth(5)?;
    PATTERN.captures_iter(text).find_map(|captures| {
        let (_, [year, month, day]) = captures.extract();
        Date::new(year.parse().ok()?, month.parse().ok()?, day.parse().ok()?).ok()
    })
}

fn spelled_date(text: &str) -> Option<Date> {
    const FORMATS: [&str; 6] =
        ["%d %B %Y", "%B %d, %Y", "%d %b %Y", "%b %d, %Y", "%A %d %B %Y", "%A, %B %d, %Y"];
    FORMATS.iter().find_map(|format| Date::strptime(format, text).ok())
}

/// A full date on a line that is no sentence: "11 March 2026", "LONDON, March 11, 2026 (AP) — …".
fn dateline(block: PlacedBlock<'_>, words: &Words, order: DateOrder, today: Date) -> Option<Date> {
    let prose = block.block.prose.text();
    // A dated heading below the title anchors its own section only.
    if matches!(block.block.prose.role, Role::Cell | Role::Heading(2..)) {
        return None;
    }
    block.block.spans.iter().take(OPENING_SPANS).find_map(|span| {
        let time = span.time().filter(|time| time.meaning.when().is_some_and(|when| when.is_absolute()))?;
        let before = prose[..span.range.start].rsplit('\n').next()?;
        let after = prose[span.range.end..].split(['\n', '—', '–', '(']).next()?.split(" -").next()?;
        let is_label = |text: &str, most: usize| {
            text.split_whitespace().count() <= most
                && !text.split_whitespace().any(|word| word.len() > 2 && word.starts_with(char::is_lowercase))
        };
        let says_so = |label: &str| words.lists(WordList::DatelineLabel, &label.trim().to_lowercase());
        let is_introduced = before.trim_end().ends_with(char::is_alphabetic)
            && !before.split_whitespace().next().is_some_and(says_so);
        let other_field = before.split_once(':').is_some_and(|(field, _)| !says_so(field));
        if !is_label(before, 5) || !is_label(after, 2) || is_introduced || other_field {
            return None;
        }
        let period = Anchors::at(today, order).resolve(&time.meaning).period()?;
        (period.grain == Unit::Day).then_some(period.start)
    })
}
