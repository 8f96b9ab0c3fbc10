//! Reads the date in a label that is not prose: a file's name, a slug, a field of the front matter.

use std::sync::LazyLock;

use jiff::civil::Date;
use regex::Regex;

use crate::language::{Habit, Language, Season, Sense, Words};
use crate::time::{DateOrder, Named, NumericDate, Period};

/// Outside these, four digits with no month beside them are more likely a number.
const BARE_YEARS: std::ops::Range<i16> = 1900..2100;

/// The day, month, season or year that `label` gives, the most exact first.
pub fn period_in(label: &str, words: &Words) -> Option<Period> {
    label.bytes().filter(u8::is_ascii_digit).nth(3)?;
    let label = label.to_lowercase();
    day_in_digits(&label).or_else(|| around_year(&label, words))
}

/// The same, where a date in digits may also have its year last, if it can be read in only one way.
pub fn period_in_field(value: &str, words: &Words) -> Option<Period> {
    let with_year_last = || {
        let numbers: Vec<i16> =
            value.split(['/', '.', '-']).map(|part| part.parse().ok()).collect::<Option<_>>()?;
        let [first @ 1..=31, second @ 1..=31, year @ 1000..=9999] = numbers[..] else { return None };
        let fields = [first as i8, second as i8];
        let date = NumericDate { fields, year: Some(year), year_first: false, separator: '/' };
        let is_day_first = first == second || words.grammar.has(Habit::DayFirst);
        let (month, day) =
            date.month_and_day(date.evident_order().or(is_day_first.then_some(DateOrder::DayFirst))?);
        Date::new(year, month, day).ok()
    };
    with_year_last().map(Period::day).or_else(|| period_in(value, words))
}

/// The first date that is written year first: 2026-03-11, 2026_03_11 or 20260311.
fn day_in_digits(label: &str) -> Option<Period> {
    static PATTERN: LazyLock<Regex> = LazyLock::new(|| {
        let pattern = r"(?:^|[^0-9])(?:([12][0-9]{3})[-_./ ]([0-9]{1,2})[-_./ ]([0-9]{1,2})(?:[^0-9]|$)|((?:19|20)[0-9]{2})([0-9]{2})([0-9]{2})(?:[0-9]{4}|[0-9]{6})?(?:[^0-9]|$))";
        Regex::new(pattern).expect("the pattern is valid")
    });
    PATTERN.captures_iter(label).find_map(|captures| {
        let (_, [year, month, day]) = captures.extract();
        Date::new(year.parse().ok()?, month.parse().ok()?, day.parse().ok()?).ok().map(Period::day)
    })
}

/// The label's only year, narrowed by the words beside it. With two, as in *2023–2024*, neither is the draft's.
fn around_year(label: &str, words: &Words) -> Option<Period> {
    let parts: Vec<&str> = label
        .split(|c: char| !c.is_alphanumeric())
        .filter(|part| !part.is_empty() && !words.senses(part).contains(&Sense::Of))
        .collect();
    let mut years = parts.iter().enumerate().filter_map(|(at, part)| Some((at, as_year(part)?)));
    let (at, number) = years.next().filter(|&(_, first)| years.all(|(_, other)| other == first))?;
    let (before, after, year) = (&parts[..at], &parts[at + 1..], Period::year(number)?);
    if before.last().is_some_and(|part| words.senses(part).contains(&Sense::Code)) {
        return None;
    }
    let next_in_digits = after.first().filter(|part| part.len() == 2).and_then(|part| part.parse().ok());
    let named = match (named_before(before, words), next_in_digits) {
        (Some(named), _) => Some(named),
        (None, Some(month @ 1..=12)) => Some(Named::Month(month)),
        // The second of two years, as in "2023-24".
        (None, Some(next)) if i16::from(next) == (number + 1) % 100 => return None,
        _ => after.first().and_then(|part| month_or_season(part, words)),
    };
    named.map_or(BARE_YEARS.contains(&number).then_some(year), |named| year.part(named))
}

/// Four digits, alone or at the end of a short name: *2023*, *acl2023*.
fn as_year(part: &str) -> Option<i16> {
    let digits = part.trim_start_matches(char::is_alphabetic);
    digits.parse().ok().filter(|year| digits.len() == 4 && (1000..BARE_YEARS.end).contains(year))
}

/// What the parts before a year name: *11 March*, *March 11th*, *March*, *spring*.
fn named_before(parts: &[&str], words: &Words) -> Option<Named> {
    let as_day = |part: &str| {
        let digits = part.trim_end_matches(char::is_alphabetic);
        digits.parse().ok().filter(|day| (1..=31).contains(day))
    };
    let as_date = |month: &str, day: &str| match month_or_season(month, words)? {
        Named::Month(month) => Some(Named::MonthDay(month, as_day(day)?)),
        _ => None,
    };
    let with_day = parts.last_chunk().and_then(|[one, other]| as_date(one, other).or(as_date(other, one)));
    with_day.or_else(|| month_or_season(parts.last()?, words))
}

fn month_or_season(part: &str, words: &Words) -> Option<Named> {
    // Tools write English months whatever the draft's language.
    let mut senses = words.senses(part).iter().chain(Language::English.words().senses(part));
    senses.find_map(|sense| match *sense {
        Sense::Month(month) => Some(Named::Month(month)),
        // "Winter 2024" may start in 2023 or in 2024.
        Sense::Season(season) if season != Season::Winter => Some(Named::Season(season)),
        Sense::Quarter(quarter) => Some(Named::Quarter(quarter)),
        _ => None,
    })
}

#[cfg(test)]
mod tests {
    use crate::language::Language::{self, English, Italian, Spanish};

    fn value(language: Language, label: &str) -> String {
        super::period_in(label, language.words()).map_or("none".to_owned(), |period| period.timex())
    }

    #[test]
    fn a_field_with_its_year_last_gives_a_day_only_if_its_order_is_known() {
        let day = |language: Language, value: &str| {
            super::period_in_field(value, language.words())
                .map(|period| period.timex())
                .filter(|own| own.len() == 10)
        };
        assert_eq!(day(English, "5/13/2024").unwrap(), "2024-05-13");
        assert_eq!(day(English, "13.5.2024").unwrap(), "2024-05-13");
        assert_eq!(day(English, "5/5/2024").unwrap(), "2024-05-05");
        assert_eq!(day(Italian, "04/02/2025").unwrap(), "2025-02-04");
        assert_eq!((day(English, "04/02/2025"), day(Italian, "13/13/2025")), (None, None));
    }

    #[test]
    fn a_label_gives_as_much_as_it_has() {
        for (label, expected) in [
            ("2021-03-09T10:00:00Z", "2021-03-09"),
            ("/blog/2021/03/09/launch/", "2021-03-09"),
            ("Tuesday, March 9th, 2021", "2021-03-09"),
            ("minutes-9-mar-2021", "2021-03-09"),
            ("2021-03-update", "2021-03"),
            ("2021 March newsletter", "2021-03"),
            ("Spring 2024 timetable", "2024-SP"),
            ("acl2023", "2023"),
        ] {
            assert_eq!(value(English, label), expected, "{label}");
        }
        assert_eq!(value(Spanish, "9 de marzo de 2021"), "2021-03-09");
        assert_eq!(value(Italian, "verbale_marzo_2021"), "2021-03");
    }

    #[test]
    fn numbers_and_spans_of_years_give_nothing() {
        for label in ["issue-2019", "0042-notes", "1482", "20190", "2023-2024", "plan-2023-24", "2019ab"] {
            assert_eq!(value(English, label), "none", "{label}");
        }
    }
}
