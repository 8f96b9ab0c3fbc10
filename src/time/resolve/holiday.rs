//! The dates of holidays.

use jiff::ToSpan;
use jiff::civil::{Date, Weekday};

use crate::language::Holiday;

pub fn date(holiday: Holiday, year: i16) -> Option<Date> {
    let (base, days_after) = match holiday {
        Holiday::Fixed(month, day) => (Date::new(year, month, day).ok()?, 0),
        Holiday::Nth(month, nth, weekday, days_after) => {
            let weekday = Weekday::from_monday_one_offset(weekday).ok()?;
            (Date::new(year, month, 1).ok()?.nth_weekday_of_month(nth, weekday).ok()?, days_after)
        }
        Holiday::Easter(days_after) => (easter(year)?, days_after),
        Holiday::Unknown => return None,
    };
    base.checked_add(i64::from(days_after).days()).ok()
}

/// Western Easter by the Gregorian computus, which was first used in 1583.
fn easter(year: i16) -> Option<Date> {
    if year < 1583 {
        return None;
    }
    let (golden, century) = (i64::from(year % 19), i64::from(year / 100));
    let epact = (15 + century - century / 4 - (8 * century + 13) / 25 + 19 * golden) % 30;
    let full_moon = epact - (epact + golden / 11) / 29;
    let full_moon = Date::new(year, 3, 21).ok()?.checked_add(full_moon.days()).ok()?;
    full_moon.nth_weekday(1, Weekday::Sunday).ok()
}

#[cfg(test)]
mod tests {
    #[test]
    fn easter_matches_the_almanac() {
        for known in
            ["1818-03-22", "1943-04-25", "1954-04-18", "1981-04-19", "2024-03-31", "2026-04-05", "2038-04-25"]
        {
            assert_eq!(super::easter(known[..4].parse().unwrap()).unwrap().to_string(), known);
        }
    }
}
