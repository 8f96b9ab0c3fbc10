//! Turns a meaning into a value, given the dates that it may count from.

use jiff::SignedDuration;
use jiff::civil::Date;

use super::period::{self, Period, days_between};
use super::value::Value;
use crate::language::{Holiday, Tense, Unit};
use crate::time::read::{Amount, Clock, Direction, Meaning, Named, Origin, Place, TimeOfDay, When};
use crate::time::terms::{DateOrder, NumericDate};

/// A two-digit year is taken to be at most this many years ahead.
const SHORT_YEAR_HORIZON: i16 = 15;

/// What is known at the place where an expression stands.
#[derive(Clone, Copy, Debug)]
pub struct Anchors {
    pub reference: Date,
    /// False in undated fiction, whose "tomorrow" is not the reader's.
    pub reference_applies: bool,
    /// The last date that the text has named.
    pub last_date: Option<Period>,
    /// Whether a date without a year is placed near that one, as in a story, and not near the reference date.
    pub follows_last_date: bool,
    /// Whether the document is mostly in the past tense, so that a bare *Friday* is rather the last than the next.
    pub is_report: bool,
    /// The day last named in this sentence, for a time that names none.
    pub sentence_day: Option<Date>,
    pub order: DateOrder,
    pub tense: Option<Tense>,
}

/// What a value was counted from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Basis {
    Nothing,
    Reference,
    LastDate(Period),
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
}

impl Resolved {
    pub fn period(&self) -> Option<Period> {
        match self.value {
            Ok(Value::Period(period)) => Some(period),
            _ => None,
        }
    }
}

impl Anchors {
    /// Nothing is known but the reference date.
    pub fn at(reference: Date, order: DateOrder) -> Self {
        Self {
            reference,
            reference_applies: true,
            last_date: None,
            follows_last_date: false,
            is_report: false,
            sentence_day: None,
            order,
            tense: None,
        }
    }

    pub fn resolve(&self, meaning: &Meaning) -> Resolved {
        let mut resolver = Resolver { anchors: self, basis: Basis::Nothing };
        let value = match meaning {
            Meaning::Point(when, _) => resolver.when(when).map(Value::Period),
            Meaning::Duration(amount, _) => Ok(Value::Duration(amount.clone())),
            Meaning::Set(recurrence) if recurrence.exists() => Ok(Value::Set(recurrence.clone())),
            Meaning::Set(_) => Err(Unresolved::NoSuchDate),
            Meaning::Reference(tense) => Ok(Value::Reference(*tense)),
            Meaning::Unread(_) => Err(Unresolved::Unread),
        };
        Resolved { value, basis: resolver.basis }
    }
}

type Placed = Result<Period, Unresolved>;

struct Resolver<'a> {
    anchors: &'a Anchors,
    basis: Basis,
}

fn exists(period: Option<Period>) -> Placed {
    period.ok_or(Unresolved::NoSuchDate)
}

impl Resolver<'_> {
    fn when(&mut self, when: &When) -> Placed {
        match when {
            When::Origin(origin) => self.origin(*origin),
            When::Era(unit, year) => {
                exists(Date::new(*year, 1, 1).ok().and_then(|date| Period::holding(date, *unit)))
            }
            When::ShortEra(unit, short) => self.when(&When::Era(*unit, self.full_year(*unit, *short))),
            When::Numeric(date) => self.numeric(*date),
            When::Named(Named::Holiday(Holiday::Unknown), _) => Err(Unresolved::OtherCalendar),
            When::Named(named, Place::In(whole)) => exists(self.when(whole)?.part(*named)),
            When::Named(named, Place::Near(direction, origin)) => self.near(*named, *direction, *origin),
            When::Named(named, Place::Open) => self.open(*named),
            When::Shift(from, direction, by) => self.shift(when, from, *direction, by),
            When::Timed(day, time) => self.timed(day.as_deref(), *time),
        }
    }

    fn origin(&mut self, origin: Origin) -> Placed {
        if origin == Origin::Speech || (origin == Origin::Context && !self.anchors.follows_last_date) {
            self.basis = Basis::Reference;
            return self
                .anchors
                .reference_applies
                .then_some(Period::day(self.anchors.reference))
                .ok_or(Unresolved::NoAnchor);
        }
        let last_date = self.anchors.last_date.ok_or(Unresolved::NoAnchor)?;
        self.basis = Basis::LastDate(last_date);
        Ok(last_date)
    }

    fn full_year(&self, unit: Unit, short: i16) -> i16 {
        let near = self
            .anchors
            .last_date
            .filter(|_| self.anchors.follows_last_date)
            .map_or(self.anchors.reference, |last_date| last_date.start);
        // From today "the thirties" are past, but a story of 1965 goes on to the seventies.
        let looks_ahead = unit == Unit::Year || near != self.anchors.reference;
        let latest = near.year() + if looks_ahead { SHORT_YEAR_HORIZON } else { 0 };
        latest - (latest - short).rem_euclid(100)
    }

    fn numeric(&mut self, date: NumericDate) -> Placed {
        let (month, day) = date.month_and_day(self.anchors.order);
        let year = date.year.map(|year| {
            if year < 100 { When::ShortEra(Unit::Year, year) } else { When::Era(Unit::Year, year) }
        });
        let place = year.map_or(Place::Open, |year| Place::In(Box::new(year)));
        self.when(&When::Named(Named::MonthDay(month, day), place))
    }

    fn near(&mut self, named: Named, direction: Direction, origin: Origin) -> Placed {
        let from = self.origin(origin)?;
        if from.grain > named.cycle() || (from.grain == named.cycle() && from.grain != Unit::Year) {
            return Err(Unresolved::NoAnchor);
        }
        let mut occurrences = from.occurrences(named);
        exists(match (direction, self.anchors.tense) {
            // Said on a Wednesday, "next Friday" is nine days off: two days off is "this Friday".
            (Direction::Next, _) if named.cycle() == Unit::Week => Period::holding(from.start, Unit::Week)
                .and_then(|week| occurrences.find(|period| period.start > week.last_day())),
            (Direction::Forward | Direction::Next, _) => occurrences.find(|period| {
                period.start > from.last_day() || (from.grain < period.grain && period.start > from.start)
            }),
            (Direction::Last, _) => {
                occurrences.rfind(|period| days_between(period.last_day(), from.start) > 20)
            }
            (Direction::Back, _) => occurrences.rfind(|period| period.last_day() < from.start),
            (Direction::Same, _) if origin == Origin::LastDate => return self.near_last_date(named, from),
            (Direction::Same, Some(Tense::Past)) if named.cycle() == Unit::Week => {
                occurrences.rfind(|period| period.start <= from.start)
            }
            (Direction::Same, tense) if tense == Some(Tense::Future) || named.cycle() == Unit::Week => {
                occurrences.find(|period| period.last_day() >= from.start)
            }
            // "This winter" in February began last year; otherwise "this May" is this year's.
            (Direction::Same, _) => occurrences
                .find(|period| period.contains(from))
                .or_else(|| Period::holding(from.start, named.cycle())?.part(named)),
        })
    }

    fn open(&mut self, named: Named) -> Placed {
        let from = self.origin(Origin::Context)?;
        if self.anchors.follows_last_date {
            return self.near_last_date(named, from);
        }
        // How much less likely a day in the past is than one as far ahead, and the reverse.
        // A day within about three weeks wins against the tense, which is then more likely misread.
        let against_tense = if matches!(named, Named::MonthDay(..)) { 16 } else { 400 };
        let (back, forward) = match self.anchors.tense {
            Some(Tense::Past) => (1, against_tense),
            Some(Tense::Future) => (against_tense, 1),
            _ if self.anchors.is_report => (2, 3),
            _ if named.cycle() == Unit::Week => (7, 1),
            _ => (2, 1),
        };
        exists(nearest(named, from, back, forward))
    }

    /// A story mostly moves on, and sometimes looks back a little.
    fn near_last_date(&self, named: Named, last_date: Period) -> Placed {
        match last_date.grain.cmp(&named.cycle()) {
            std::cmp::Ordering::Greater => Err(Unresolved::NoAnchor),
            std::cmp::Ordering::Equal => exists(last_date.part(named)),
            std::cmp::Ordering::Less => exists(nearest(named, last_date, 1, 1)),
        }
    }

    fn shift(&mut self, whole: &When, from: &When, direction: Direction, by: &Amount) -> Placed {
        let grain = whole.grain();
        // A report compares with "a year earlier" before it has named any date.
        let compares = *from == When::Origin(Origin::LastDate)
            && direction == Direction::Back
            && grain >= Unit::Quarter
            && !self.anchors.follows_last_date
            && *by == Amount::of(1.0, grain);
        let from = if compares { self.origin(Origin::Speech)? } else { self.when(from)? };
        // A season is as often football's as nature's, so it cannot be counted back: "last season".
        if by.is_vague() || grain == Unit::Season {
            return Err(Unresolved::Vague);
        }
        let sign = if direction == Direction::Back { -1.0 } else { 1.0 };
        if grain < Unit::Day {
            return shift_clock(from, sign, by);
        }
        let mut grain = grain;
        let mut date = from.start;
        for (count, unit) in by.in_iso_units().into_iter().filter(|_| direction != Direction::Same) {
            date = period::add(date, (sign * count.unwrap_or(0.0)) as i64, unit)
                .filter(|_| unit >= Unit::Day)
                .ok_or(Unresolved::Vague)?;
            // "Two centuries ago" is a year, though "last century" is not.
            if grain > Unit::Year && *by != Amount::of(1.0, grain) {
                grain = Unit::Year;
            }
        }
        if from.grain > grain {
            return Err(Unresolved::NoAnchor);
        }
        exists(Period::holding(date, grain))
    }

    fn timed(&mut self, day: Option<&When>, time: TimeOfDay) -> Placed {
        if matches!(time, TimeOfDay::Clock(clock) if !clock.exists()) {
            return Err(Unresolved::NoSuchDate);
        }
        let day = match (day, self.anchors.sentence_day) {
            (Some(day), _) => self.when(day)?,
            (None, Some(day)) => {
                self.basis = Basis::LastDate(Period::day(day));
                Period::day(day)
            }
            (None, None) => self.origin(Origin::Context)?,
        };
        if day.grain != Unit::Day {
            return Err(Unresolved::NoAnchor);
        }
        Ok(Period { time: Some(time), ..day })
    }
}

/// The occurrence of `named` closest to `from`, with each day back or forward at its own cost.
fn nearest(named: Named, from: Period, back: i64, forward: i64) -> Option<Period> {
    from.occurrences(named).min_by_key(|period| {
        let ahead = days_between(from.last_day(), period.start).max(0);
        let behind = days_between(period.last_day(), from.start).max(0);
        ahead * forward + behind * back
    })
}

/// *Two hours later* needs a clock time to count from.
fn shift_clock(from: Period, sign: f64, by: &Amount) -> Placed {
    let Some(TimeOfDay::Clock(clock)) = from.time else { return Err(Unresolved::NoAnchor) };
    let seconds_in = |unit: Unit| match unit {
        Unit::Second => Some(1.0),
        Unit::Minute => Some(60.0),
        Unit::Hour => Some(3600.0),
        Unit::Day => Some(86400.0),
        _ => None,
    };
    let seconds: Option<f64> =
        by.in_iso_units().iter().map(|&(count, unit)| Some(count? * seconds_in(unit)?)).sum();
    let since_midnight = f64::from(clock.hour) * 3600.0
        + f64::from(clock.minute) * 60.0
        + f64::from(clock.second.unwrap_or(0));
    let total = SignedDuration::from_secs((since_midnight + sign * seconds.ok_or(Unresolved::Vague)?) as i64);
    let moved = from.start.at(0, 0, 0, 0).checked_add(total).map_err(|_| Unresolved::NoSuchDate)?;
    let second = Some(moved.second() as u8).filter(|&second| second > 0);
    let clock = Clock { hour: moved.hour() as u8, minute: moved.minute() as u8, second, ..clock };
    Ok(Period { time: Some(TimeOfDay::Clock(clock)), ..Period::day(moved.date()) })
}
