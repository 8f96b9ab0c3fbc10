//! The dates that headings give to the sections below them.

use super::sources::OwnTime;
use crate::document::{Mention, PlacedBlock, Reference, ReferenceSource};
use crate::language::Unit;
use crate::text::Role;
use crate::time::{Certainty, Period, Resolved};

/// The level of a date on a line of its own, which serves plain text as a heading.
const BELOW_ALL_HEADINGS: u8 = 7;
/// Within this many days of the day of writing, a heading's year says less than that day does.
const DAYS_TO_ANOTHER_YEAR: i64 = 366;

/// The draft's own time, then that of each open section that has one, with its level.
pub struct Sections(Vec<(u8, OwnTime)>);

impl Sections {
    pub fn new(own: OwnTime) -> Self {
        Self(vec![(0, own)])
    }

    pub fn current(&self) -> OwnTime {
        self.0[self.0.len() - 1].1
    }

    /// The day of the dated entry, as in a journal, that the text is in.
    pub fn entry(&self) -> Option<Period> {
        let reference = self.current().reference?;
        (reference.source == ReferenceSource::Heading).then_some(reference.period)
    }

    /// Ends the sections that a heading of this level ends.
    pub fn close(&mut self, level: u8) {
        self.0.retain(|&(open, _)| open < level);
    }

    /// Starts a section, given its heading's dates.
    pub fn open<'a>(&mut self, level: u8, dates: impl Iterator<Item = (&'a Mention<'a>, &'a Resolved)>) {
        let outer = self.current();
        let mut own =
            dates.filter_map(|(mention, resolved)| Some((mention, resolved.period()?, resolved.certainty)));
        let time = own.find_map(|(mention, period, certainty)| {
            if names_a_day(mention) && is_the_heading(mention) {
                let reference =
                    Reference { period: Period::day(period.start), source: ReferenceSource::Heading };
                return Some(OwnTime { reference: Some(reference), setting: None });
            }
            let is_setting =
                certainty == Certainty::Stated && sets_the_time(mention, period, outer.reference);
            is_setting.then_some(OwnTime { setting: Some(period), ..outer })
        });
        self.0.extend(time.map(|time| (level, time)));
    }
}

/// Whether a heading's month or year says more about the dates below it than the day of writing does.
fn sets_the_time(mention: &Mention<'_>, period: Period, reference: Option<Reference>) -> bool {
    let Some(reference) = reference else { return period.grain <= Unit::Year };
    match period.grain {
        grain if grain > Unit::Year || period.contains(reference.period) => false,
        Unit::Year if reference.is_a_day() => {
            is_the_heading(mention) && period.days_until(reference.period).abs() > DAYS_TO_ANOTHER_YEAR
        }
        _ => is_the_heading(mention) || !reference.is_a_day(),
    }
}

/// "Plans for the fair on 3 May" is about a date; "3 May: the fair" is written on one.
fn is_the_heading(mention: &Mention<'_>) -> bool {
    mention.span.range.start == 0 || 2 * mention.span.range.len() > mention.block.block.prose.text().len()
}

pub fn heading_level(block: PlacedBlock<'_>, mentions: &[Mention<'_>]) -> Option<u8> {
    match (block.block.prose.role, mentions) {
        _ if block.block.prose.is_in_block_quote => None,
        (Role::Heading(level), _) => Some(level),
        (Role::Paragraph, [first, ..]) if first.span.range.start == 0 && names_a_day(first) => {
            let rest_of_line = block.block.prose.text()[first.span.range.end..].lines().next().unwrap_or("");
            rest_of_line.trim_end_matches([':', ' ', '\r']).is_empty().then_some(BELOW_ALL_HEADINGS)
        }
        _ => None,
    }
}

pub fn names_a_day(mention: &Mention<'_>) -> bool {
    mention.span.time().is_some_and(|time| time.written_date().is_some())
}
