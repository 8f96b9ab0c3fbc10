//! Values in plain English, for hovers, hints and messages.

use std::fmt::{self, Display, Formatter};

use jiff::civil::{Date, Weekday};

use super::period::{Period, days_between};
use super::value::Value;
use crate::language::{Tense, Unit};
use crate::text::english_ordinal as ordinal;
use crate::time::read::{Amount, Modifier, Named, Recurrence, TimeOfDay};

const SEASONS: [&str; 4] = ["spring", "summer", "autumn", "winter"];

fn unit_name(unit: Unit, plural: bool) -> String {
    match (unit, plural) {
        (Unit::Century, true) => "centuries".to_owned(),
        (Unit::Millennium, true) => "millennia".to_owned(),
        (Unit::HalfYear, _) => format!("half-year{}", if plural { "s" } else { "" }),
        _ => format!("{unit:?}{}", if plural { "s" } else { "" }).to_lowercase(),
    }
}

pub fn month_name(month: i8) -> String {
    Date::new(2000, month, 1)
        .map_or_else(|_| format!("month {month}"), |date| date.strftime("%B").to_string())
}

pub fn weekday_name(day: i8) -> String {
    Weekday::from_monday_one_offset(day).map_or_else(|_| format!("day {day}"), |day| format!("{day:?}"))
}

impl Display for Period {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let (year, era) = if self.start.year() > 0 {
            (i64::from(self.start.year()), "")
        } else {
            (1 - i64::from(self.start.year()), " BC")
        };
        let (month, day) = (self.start.month(), self.start.day());
        let date = format!("{day} {} {year}{era}", month_name(month));
        match self.grain {
            Unit::Millennium => write!(f, "the {} millennium{era}", ordinal(year / 1000 + 1)),
            Unit::Century => write!(f, "the {} century{era}", ordinal(year / 100 + 1)),
            Unit::Decade => write!(f, "the {}s{era}", year / 10 * 10),
            Unit::Year => write!(f, "{year}{era}"),
            Unit::HalfYear => {
                write!(f, "the {} half of {year}{era}", if month < 7 { "first" } else { "second" })
            }
            Unit::Quarter => write!(f, "the {} quarter of {year}{era}", ordinal(i64::from(month + 2) / 3)),
            Unit::Season => write!(f, "{} {year}{era}", SEASONS[self.season_index()]),
            Unit::Month => write!(f, "{} {year}{era}", month_name(month)),
            Unit::Week | Unit::Fortnight => write!(f, "the week of {date}"),
            Unit::Weekend => write!(f, "the weekend of {date}"),
            _ => {
                // Before the Gregorian calendar, our weekday would not be the writer's.
                if self.start.year() > 1582 {
                    write!(f, "{:?} ", self.start.weekday())?;
                }
                write!(f, "{date}")?;
                self.time.map_or(Ok(()), |time| write!(f, ", {time}"))
            }
        }
    }
}

impl Display for TimeOfDay {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Part(part) => f.write_str(&format!("{part:?}").to_lowercase()),
            Self::Clock(clock) => {
                write!(f, "{:02}:{:02}", clock.hour, clock.minute)?;
                clock.second.map_or(Ok(()), |second| write!(f, ":{second:02}"))?;
                // 10:30 is as likely to be on a 24-hour clock.
                let is_plain = clock.half_is_known || (10..=12).contains(&clock.hour);
                f.write_str(if is_plain { "" } else { " (am or pm not stated)" })
            }
        }
    }
}

impl Display for Amount {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        if self.0.is_empty() {
            return f.write_str("some time");
        }
        let parts = self.0.iter().map(|&(count, unit)| {
            let name = unit_name(unit, count != Some(1.0));
            count.map_or_else(|| format!("some {name}"), |count| format!("{count} {name}"))
        });
        f.write_str(&parts.collect::<Vec<_>>().join(" "))
    }
}

impl Display for Named {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let nth = |nth: i8| if nth < 0 { "last".to_owned() } else { ordinal(i64::from(nth)) };
        match *self {
            Self::Month(month) => f.write_str(&month_name(month)),
            Self::MonthDay(month, day) => write!(f, "{day} {}", month_name(month)),
            Self::DayOfMonth(day) => f.write_str(&nth(day)),
            Self::Weekday(day) => f.write_str(&weekday_name(day)),
            Self::Weekend => f.write_str("weekend"),
            Self::Season(season) => f.write_str(SEASONS[season as usize]),
            Self::Quarter(quarter) => write!(f, "{} quarter", nth(quarter)),
            Self::HalfYear(half) => write!(f, "{} half-year", nth(half)),
            Self::IsoWeek(week) => write!(f, "week {week}"),
            Self::Holiday(_) => f.write_str("year on that holiday"),
            Self::NthWeekday(which, day) => write!(f, "{} {}", nth(which), weekday_name(day)),
            Self::NthUnit(which, unit) => write!(f, "{} {}", nth(which), unit_name(unit, false)),
        }
    }
}

impl Display for Recurrence {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self.times {
            Some(1) => f.write_str("once ")?,
            Some(2) => f.write_str("twice ")?,
            Some(times) => write!(f, "{times} times ")?,
            None => {}
        }
        let interval = self.interval.to_string();
        let interval = interval.strip_prefix("1 ").unwrap_or(&interval).replace("some ", "few ");
        match (self.on, self.interval.0.is_empty()) {
            (Some(on), true) => write!(f, "every {on}")?,
            (Some(on), false) => write!(f, "every {interval}, {on}")?,
            (None, true) => f.write_str("every day")?,
            (None, false) => write!(f, "every {interval}")?,
        }
        self.at.map_or(Ok(()), |time| write!(f, ", {time}"))
    }
}

impl Value {
    pub fn in_words(&self, modifier: Option<Modifier>) -> String {
        let is_period = matches!(self, Self::Period(_));
        let prefix = match modifier {
            None => "",
            Some(Modifier::Start) => "the start of ",
            Some(Modifier::Mid) => "the middle of ",
            Some(Modifier::End) => "the end of ",
            Some(_) if is_period => "around ",
            Some(Modifier::Approx) => "about ",
            Some(Modifier::MoreThan) => "more than ",
            Some(Modifier::LessThan) => "less than ",
            Some(Modifier::EqualOrMore) => "at least ",
            Some(Modifier::EqualOrLess) => "at most ",
        };
        let zone = self.utc_offset().map_or(String::new(), |offset| format!(" UTC{offset}"));
        match self {
            Self::Period(period) => format!("{prefix}{period}{zone}"),
            Self::Duration(amount) => format!("{prefix}{amount}"),
            Self::Set(recurrence) => recurrence.to_string(),
            Self::Any(recurrence) => recurrence.to_string().replacen("every", "any", 1),
            Self::Reference(Tense::Past) => "the past".to_owned(),
            Self::Reference(Tense::Present) => "the present".to_owned(),
            Self::Reference(Tense::Future) => "the future".to_owned(),
        }
    }
}

/// How far `period` is from `reference`: *in 9 days*, *3 months ago*, *this year*.
pub fn distance(period: Period, reference: Date) -> String {
    let days = days_between(reference, period.start);
    if period.contains(Period::day(reference)) {
        return if period.grain == Unit::Day {
            "today".to_owned()
        } else {
            format!("this {}", unit_name(period.grain, false))
        };
    }
    let years = i64::from(period.start.year()) - i64::from(reference.year());
    let months = 12 * years + i64::from(period.start.month() - reference.month());
    let weeks = (days + i64::from(reference.weekday().to_monday_zero_offset())).div_euclid(7);
    let (count, unit) = match period.grain {
        Unit::Day | Unit::Weekend if days.abs() <= 60 => (days, Unit::Day),
        Unit::Week if weeks.abs() <= 12 => (weeks, Unit::Week),
        grain if grain < Unit::Year && months.abs() < 24 => (months, Unit::Month),
        Unit::Day => (days * 400 / 146_097, Unit::Year),
        _ => (years, Unit::Year),
    };
    let name = unit_name(unit, count.abs() != 1);
    match count {
        1 if unit == Unit::Day => "tomorrow".to_owned(),
        -1 if unit == Unit::Day => "yesterday".to_owned(),
        0.. => format!("in {count} {name}"),
        _ => format!("{} {name} ago", -count),
    }
}
