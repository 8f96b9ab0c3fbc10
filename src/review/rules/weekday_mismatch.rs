//! A weekday that does not fit its date.

use jiff::ToSpan;
use jiff::civil::Date;

use crate::edit::Rewording;
use crate::language::Unit;
use crate::review::date_style::{change_date, name_like};
use crate::review::draft::{Dated, Draft};
use crate::review::{Finding, Rule, Severity};
use crate::time::{Basis, DateBody, When, month_name, weekday_name};

pub const RULE: Rule = Rule {
    id: "weekday-mismatch",
    default: Severity::Warning,
    summary: "A weekday that does not fit its date.",
    details: "The year must be settled by the date itself, by a date earlier in the paragraph, or by a \
        stated reference date; today's date never settles it. A date up to 1923 passes if it fits the \
        Julian calendar, and a numeric date if it fits in either order that the document allows. \
        It suggests another weekday, or another day.",
    example: "The inquiry opens on Tuesday 11 March 2026.",
    check,
};

const FIRST_GREGORIAN_YEAR: i16 = 1583;
/// Greece was the last country in Europe to change.
const LAST_JULIAN_YEAR: i16 = 1923;
/// Until then, England began its year on 25 March.
const LAST_OLD_STYLE_YEAR: i16 = 1752;
/// A date with no year may mean any occurrence this close to its anchor.
const NEARBY_DAYS: i64 = 200;

fn check(draft: &Draft<'_>) -> Vec<Finding> {
    draft.dates.iter().filter_map(|&dated| mismatch(draft, dated)).collect()
}

fn mismatch(draft: &Draft<'_>, dated: Dated<'_>) -> Option<Finding> {
    let (Dated { mention, written, .. }, stated) = (dated, dated.written.weekday.as_ref()?);
    let (time, resolved, reference) = mention.time()?;
    let date = resolved
        .period()
        .filter(|period| {
            period.grain == Unit::Day
                && time.meaning.when().is_some_and(|when| !matches!(when, When::Shift(..)))
        })?
        .start;
    let mut readings = vec![date];
    let mut related = None;
    if resolved.basis != Basis::Nothing {
        let anchor = match resolved.basis {
            Basis::LastDate(last_date) => {
                related = Some(dating_mention(draft, dated, last_date.start.year())?);
                last_date.start
            }
            _ => reference.is_stated().then_some(reference.date)?,
        };
        let other_years = [-1, 1].into_iter().filter_map(|years| date.checked_add(years.years()).ok());
        readings.extend(
            other_years.filter(|other| other.duration_since(anchor).as_hours().abs() <= 24 * NEARBY_DAYS),
        );
    }
    if let (DateBody::Numeric(numeric), None) = (&written.body.value, draft.analysis.date_order) {
        readings
            .extend(Date::new(date.year(), date.day(), date.month()).ok().filter(|_| !numeric.year_first));
    }
    if readings.into_iter().flat_map(possible_weekdays).any(|weekday| weekday == stated.value) {
        return None;
    }
    let actual = if date.year() < FIRST_GREGORIAN_YEAR {
        julian_weekday(date.year(), date)
    } else {
        date.weekday().to_monday_one_offset()
    };
    let (stated_name, actual_name, block) = (weekday_name(stated.value), weekday_name(actual), mention.block);
    let message = format!(
        "{} {} {} is a {actual_name}, not a {stated_name}",
        date.day(),
        month_name(date.month()),
        date.year()
    );
    let flagged =
        stated.range.start.min(written.body.range.start)..stated.range.end.max(written.body.range.end);
    let in_style = name_like(&draft.phrasing().weekdays, actual, block.text(stated.range.clone()));
    let days = (1..=date.days_in_month()).filter(|day| (day - date.day() + actual - stated.value) % 7 == 0);
    let day = days.min_by_key(|day| (day - date.day()).abs())?;
    let finding = Finding::new(block, flagged, message)
        .suggesting(
            format!("Change the weekday to {actual_name}"),
            [Rewording::new(block, stated.range.clone(), in_style)],
        )
        .suggesting(
            format!("Change the date to {stated_name} {day} {}", month_name(date.month())),
            change_date(draft, dated, (date.month(), day)),
        );
    Some(match related {
        Some(range) => finding.related_to(range, "The year comes from here".to_owned()),
        None => finding,
    })
}

/// Where the paragraph states `year`, in the same sentence or in a date with a month.
fn dating_mention(draft: &Draft<'_>, dated: Dated<'_>, year: i16) -> Option<std::ops::Range<usize>> {
    let earlier = draft.analysis.mentions[..dated.index]
        .iter()
        .rev()
        .take_while(|other| other.shares_block_with(dated.mention));
    let (dating, period) = earlier.into_iter().find_map(|other| {
        let (_, resolved, _) = other.time()?;
        resolved.period().filter(|_| resolved.basis == Basis::Nothing).map(|period| (other, period))
    })?;
    let is_close = period.grain < Unit::Year || dating.span.sentence == dated.mention.span.sentence;
    (period.start.year() == year && is_close).then(|| dating.range.clone())
}

fn possible_weekdays(date: Date) -> impl Iterator<Item = i8> {
    let year = date.year();
    let gregorian = date.weekday().to_monday_one_offset();
    let before_lady_day = (date.month(), date.day()) < (3, 25);
    let julian = (year <= LAST_JULIAN_YEAR).then(|| julian_weekday(year, date));
    let old_style = (year <= LAST_OLD_STYLE_YEAR && before_lady_day).then(|| julian_weekday(year + 1, date));
    [Some(gregorian), julian, old_style].into_iter().flatten()
}

/// The weekday of `date`'s day and month in a year of the Julian calendar. Monday is 1.
fn julian_weekday(year: i16, date: Date) -> i8 {
    let from_march = (i32::from(date.month()) + 9) % 12;
    let year = i32::from(year) - from_march / 10;
    let days = 365 * year + year.div_euclid(4) + (153 * from_march + 2) / 5 + i32::from(date.day());
    ((days - 1).rem_euclid(7) + 1) as i8
}

#[cfg(test)]
mod tests {
    use crate::review::fixture::Fixture;

    const RULE: Fixture = Fixture(&super::RULE);

    #[test]
    fn fixes_keep_the_style_and_the_markup() {
        RULE.fixes(
            "On [Tuesday 11 March 2026].",
            &["On Wednesday 11 March 2026.", "On Tuesday 10 March 2026."],
        );
        RULE.fixes(
            "Due **[Tue.**, Mar. *11th*, 2026].",
            &["Due **Wed.**, Mar. *11th*, 2026.", "Due **Tue.**, Mar. *10th*, 2026."],
        );
        RULE.fixes(
            "Due [2026-03-11 (FRIDAY]).",
            &["Due 2026-03-11 (WEDNESDAY).", "Due 2026-03-13 (FRIDAY)."],
        );
        RULE.fixes(
            "On [Sunday the first of May 2026].",
            &["On Friday the first of May 2026.", "On Sunday the third of May 2026."],
        );
    }

    #[test]
    fn fires_in_any_order() {
        RULE.fires("[11 March 2026 was a Monday].", "11 March 2026 is a Wednesday, not a Monday");
        RULE.fires(
            "It opens [Monday morning, March 11, 2026].",
            "11 March 2026 is a Wednesday, not a Monday",
        );
        RULE.fires("It opens at 3pm on [Monday, 25/03/2026].", "25 March 2026 is a Wednesday, not a Monday");
    }

    #[test]
    fn the_year_may_come_from_the_text_or_a_stated_date() {
        RULE.fires(
            "---\ndate: 2026-03-01\n---\nWe meet on [Tuesday 11 March].",
            "11 March 2026 is a Wednesday, not a Tuesday",
        );
        RULE.fires(
            "It began on 1 June 1944. They landed on [Monday 6 June].",
            "6 June 1944 is a Tuesday, not a Monday",
        );
        RULE.is_silent("We meet on Monday 11 March or on Tuesday 11 March.");
    }

    #[test]
    fn spanish_and_italian() {
        RULE.fixes_in(
            "es",
            "Es el [martes 11 de marzo de 2026].",
            &["Es el miércoles 11 de marzo de 2026.", "Es el martes 10 de marzo de 2026."],
        );
        RULE.fixes_in(
            "it",
            "[Venerdi' 11 marzo 2026].",
            &["Mercoledi' 11 marzo 2026.", "Venerdi' 13 marzo 2026."],
        );
        RULE.fixes_in(
            "it",
            "Fu l'[11 marzo 2026 (martedì]).",
            &["Fu l'11 marzo 2026 (mercoledì).", "Fu il 10 marzo 2026 (martedì)."],
        );
        RULE.fixes_in("es", "Es el viernes 03/04/2026.", &[]);
    }

    #[test]
    fn near_misses() {
        RULE.is_silent("On Wednesday 11 March 2026.");
        RULE.is_silent("It is due on Friday 03/04/2026 or Wednesday 03/04/2026.");
        RULE.is_silent("On 11 March 2026, Friday prayers were moved.");
        RULE.is_silent("It runs from Monday to 11 March 2026.");
    }

    #[test]
    fn old_dates_may_be_julian() {
        RULE.is_silent("Hastings was fought on Saturday 14 October 1066.");
        RULE.is_silent("The king died on Tuesday 30 January 1648.");
        RULE.is_silent("The palace fell on Wednesday 25 October 1917.");
        RULE.fires(
            "Hastings was fought on [Monday 14 October 1066].",
            "14 October 1066 is a Saturday, not a Monday",
        );
    }
}
