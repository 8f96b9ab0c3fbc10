//! Gives each time expression of a draft its value, and says how sure that is.
//!
//! The draft is first read with no clock at all, so nothing that this reading finds can depend on one. Only what it
//! leaves without a value is read again from today's date, and marked as assumed.

mod dateline;
mod edition;
mod genre;
mod label;
mod scene;
mod sections;
mod sources;
mod walk;
mod weekdays;

use std::collections::BTreeSet;

pub use edition::edition_named_by;
use edition::place_in_edition;
use genre::{Genre, is_old};
use scene::Scene;
use sections::Sections;
use sources::OwnTime;
use walk::{ByWeekdays, Reading, Walk};
pub use weekdays::Weekdays;

use super::{Context, Document, Mention, Reference, ReferenceSource};
use crate::language::Unit;
use crate::time::{Anchors, Certainty, DateOrder, Meaning, Period, Resolved, When};

/// What dating a draft finds, besides the values.
#[derive(Clone, Copy, Debug)]
pub struct Dating {
    /// The draft's own, or else today's date.
    pub reference: Reference,
    /// The date that the text has reached at its end, for the next chapter to go on from.
    pub closing_date: Option<Period>,
    pub is_story: bool,
    /// The project's, if dates have their year from it.
    pub edition: Option<Period>,
}

pub fn date(
    document: &Document,
    mentions: &mut [Mention<'_>],
    context: &Context<'_>,
    order: DateOrder,
) -> Dating {
    let own = OwnTime::of(document, context, order);
    let weekdays = Weekdays::of(mentions, order);
    let slips = weekdays.as_ref().map(Weekdays::slips).unwrap_or_default();
    let reader = Reader { document, mentions, order, story_so_far: context.story_so_far, slips: &slips };
    let mut reading = reader.read(own, &[]);
    let settled =
        |weekdays| overruled_years(weekdays, &reading, mentions).or_else(|| named_years(weekdays, &reading));
    if let Some(years) = weekdays.as_ref().and_then(settled) {
        reading = reader.read(own, &years);
    }
    let is_undated = own.reference.is_none() && own.setting.is_none();
    let edition = place_in_edition(&reader, &mut reading, || is_undated.then(|| context.edition())?);
    let today = Reference { period: Period::day(context.today), source: ReferenceSource::Today };
    let lacks_anchor = reading.values.iter().flatten().any(|(resolved, _)| resolved.lacks_anchor());
    if lacks_anchor && may_be_of_today(own, today.period) {
        let years =
            weekdays.and_then(|weekdays| weekdays.years_near(context.today.year())).unwrap_or_default();
        let assumed =
            reader.read(OwnTime { reference: Some(today), setting: own.setting.or(edition) }, &years);
        fill_in(&mut reading, assumed, Certainty::Assumed);
    }
    for (mention, value) in mentions.iter_mut().zip(reading.values) {
        mention.resolved =
            value.map(|(resolved, reference)| Box::new((or_on_any_day(resolved, mention, order), reference)));
    }
    Dating {
        reference: own.reference.unwrap_or(today),
        closing_date: reading.closing_date,
        is_story: reading.is_story,
        edition,
    }
}

struct Reader<'a> {
    document: &'a Document,
    mentions: &'a [Mention<'a>],
    order: DateOrder,
    story_so_far: Option<Period>,
    slips: &'a [(usize, i8)],
}

impl Reader<'_> {
    /// `years` are those that the weekdays give some of the mentions.
    fn read(&self, own: OwnTime, years: &[(usize, i16)]) -> Reading {
        let anchors = Anchors::at(own.reference.map(|reference| reference.period), self.order);
        let story_so_far =
            self.story_so_far.filter(|&date| anchors.reference.is_none_or(|written| is_old(date, written)));
        let mut genre = Genre::of(self.document, self.mentions, anchors);
        genre.is_story |= story_so_far.is_some();
        genre.is_long_story |= story_so_far.is_some();
        let setting = years.first().and_then(|&(_, year)| Period::year(year)).or(own.setting);
        let sections = Sections::new(OwnTime { setting, ..own });
        let by_weekdays = ByWeekdays { years, slips: self.slips };
        Walk::new(self.document, genre, self.order, sections, Scene::at(story_so_far), by_weekdays)
            .read(self.mentions)
    }
}

/// If the weekdays agree with each other and not with the year that they were given, it is the year that is wrong.
fn overruled_years(
    weekdays: &Weekdays,
    reading: &Reading,
    mentions: &[Mention<'_>],
) -> Option<Vec<(usize, i16)>> {
    let misfit = |index: usize| {
        let day = reading.values[index].as_ref()?.0.period()?;
        (mentions[index].span.time()?.written_weekday()? != day.weekday()).then_some(day)
    };
    let misfits: Vec<Period> = weekdays.agreeing().filter_map(misfit).collect();
    let are_most = 2 * misfits.len() > weekdays.agreeing().count();
    weekdays.years_near(misfits.first().filter(|_| are_most && weekdays.is_a_verdict())?.start.year())
}

/// If the weekdays were given no year, one that the draft names in passing is theirs if it is the only one to fit.
fn named_years(weekdays: &Weekdays, reading: &Reading) -> Option<Vec<(usize, i16)>> {
    let lacks_year = |index: usize| reading.values[index].as_ref().is_some_and(|(own, _)| own.lacks_anchor());
    weekdays.agreeing().all(lacks_year).then_some(())?;
    let stated = reading.values.iter().flatten().filter(|(own, _)| own.certainty == Certainty::Stated);
    let periods = stated.filter_map(|(own, _)| own.period()).filter(|period| period.grain <= Unit::Year);
    let years: BTreeSet<i16> = periods.map(|period| period.start.year()).collect();
    let mut fitting = years.into_iter().filter(|&year| weekdays.fits(year));
    weekdays.years_near(fitting.next().filter(|_| fitting.next().is_none())?)
}

/// Minutes of 2021 get nothing from the clock, though they do not give their day.
fn may_be_of_today(own: OwnTime, today: Period) -> bool {
    own.reference.is_none_or(|reference| !reference.is_a_day() && reference.period.contains(today))
}

/// Takes from a `later` reading the values that had nothing to count from.
fn fill_in(reading: &mut Reading, later: Reading, certainty: Certainty) {
    for (known, later) in reading.values.iter_mut().flatten().zip(later.values.into_iter().flatten()) {
        if known.0.lacks_anchor() && later.0.value.is_ok() {
            *known = later;
            known.0.certainty = certainty;
        }
    }
}

/// A time of day still says something when its day is not known.
fn or_on_any_day(resolved: Resolved, mention: &Mention<'_>, order: DateOrder) -> Resolved {
    let bare_time = mention.span.time().map(|time| &time.meaning).filter(|meaning| meaning.is_bare_time());
    match bare_time.filter(|_| resolved.lacks_anchor()).and_then(Meaning::when).and_then(When::as_habit) {
        Some(time) => Anchors::at(None, order).resolve(&Meaning::Any(time)),
        None => resolved,
    }
}
