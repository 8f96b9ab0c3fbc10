//! Places on the calendar, built from dates, steps, offsets and times of day.

use super::cursor::{Cursor, pick};
use super::{calendar, clock, duration, number};
use crate::language::{Case, DayPart, Sense, Tense, Unit};
use crate::time::amount::Amount;
use crate::time::digits::Literal;
use crate::time::meaning::{Direction, Meaning, Modifier, Named, Origin, Place, TimeOfDay, When};

pub fn point(cursor: &mut Cursor<'_>) -> Option<Meaning> {
    let plain = |cursor: &mut Cursor<'_>| {
        let when = moment(cursor)?;
        // "The 1988 period" says no more than "1988".
        cursor.attempt(|cursor| cursor.take(Sense::Period).filter(|()| when.grain() >= Unit::Month));
        Some(Meaning::Point(when, None))
    };
    cursor.longest(&[plain, modified, end_of])
}

/// *Now*, *the near future*, *this moment*, *years ago*.
pub fn reference(cursor: &mut Cursor<'_>) -> Option<Meaning> {
    let by_word = |cursor: &mut Cursor<'_>| {
        let has_article = cursor.skip(Sense::The);
        cursor.skip_all(&[Sense::Filler]);
        // "The past" is a noun, but "the recently" is nothing.
        cursor.peek().filter(|term| !has_article || term.senses.len() > 1 && !term.has(Sense::Earlier))?;
        cursor.sense(pick!(Sense::Reference(tense) => tense, Sense::Recent => Tense::Past))
    };
    let by_period = |cursor: &mut Cursor<'_>| {
        let the = cursor.skip(Sense::The).then_some(Tense::Past);
        let tense = cursor.sense(pick!(Sense::This => Tense::Present, Sense::That => Tense::Past)).or(the)?;
        cursor.take(Sense::Period).map(|()| tense)
    };
    let by_vague_offset = |cursor: &mut Cursor<'_>| {
        let Meaning::Duration(amount, _) = duration::duration(cursor)? else { return None };
        cursor
            .sense(pick!(Sense::Ago => Tense::Past, Sense::Hence => Tense::Future))
            .filter(|_| amount.is_vague())
    };
    cursor.longest(&[by_word, by_period, by_vague_offset]).map(Meaning::Reference)
}

/// *Early May*, *the end of the year*, *about 1850*.
fn modified(cursor: &mut Cursor<'_>) -> Option<Meaning> {
    cursor.skip_all(&[Sense::The, Sense::Filler]);
    let edge =
        pick!(Sense::Early => Modifier::Start, Sense::Mid => Modifier::Mid, Sense::Late => Modifier::End);
    let modifier = cursor.sense(edge).or_else(|| duration::bound(cursor))?;
    cursor.skip(Sense::Filler);
    cursor.take_any(&[Sense::Dash, Sense::Of, Sense::In, Sense::At]);
    let whole = |cursor: &mut Cursor<'_>| {
        cursor.sense(pick!(Sense::Unit(unit) if unit >= Unit::Day => When::step(Origin::Context, Direction::Same, unit)))
    };
    let when = cursor.longest(&[moment, whole])?;
    let is_bound = !matches!(modifier, Modifier::Start | Modifier::Mid | Modifier::End | Modifier::Approx);
    // "Over the weekend" has a preposition, not a bound.
    let is_offset = matches!(&when, When::Shift(_, direction, _) if *direction != Direction::Same);
    (!is_bound || is_offset).then_some(Meaning::Point(when, Some(modifier)))
}

/// *EOD Friday*, *year-end 1989*.
fn end_of(cursor: &mut Cursor<'_>) -> Option<Meaning> {
    let unit = cursor.sense(pick!(Sense::EndOf(unit) => unit))?;
    let stated = cursor.attempt(|cursor| date(cursor).filter(|when| when.grain() == unit));
    let when = stated.unwrap_or(When::step(Origin::Context, Direction::Same, unit));
    Some(Meaning::Point(when, Some(Modifier::End)))
}

/// A date, a time, or both in either order.
fn moment(cursor: &mut Cursor<'_>) -> Option<When> {
    cursor.longest(&[day_then_time, time_then_day])
}

fn day_then_time(cursor: &mut Cursor<'_>) -> Option<When> {
    let day = cursor.longest(&[date, near_day_part])?;
    let mut when = day;
    while let Some(timed) = cursor.attempt(|cursor| {
        cursor.take_any(&[Sense::Comma, Sense::At]);
        at_time(&when, clock::time_of_day(cursor)?)
    }) {
        when = timed;
    }
    // Unix puts the year last: "Tue Mar 11 09:00:00 2025".
    if let When::Timed(Some(day), TimeOfDay::Clock(_)) = &mut when
        && let When::Named(Named::MonthDay(..), place @ Place::Open) = &mut **day
        && let Some(year) = cursor.attempt(calendar::year)
    {
        *place = Place::In(Box::new(year));
    }
    Some(when)
}

fn time_then_day(cursor: &mut Cursor<'_>) -> Option<When> {
    cursor.take_any(&[Sense::The, Sense::A]);
    let time = clock::time_of_day(cursor)?;
    let on_day = cursor.attempt(|cursor| {
        cursor.take_any(&[Sense::Comma, Sense::At, Sense::Of]);
        at_time(&cursor.nested(day_then_time)?, time)
    });
    on_day.or(Some(When::Timed(None, time)))
}

/// Puts a time on a day, or a clock time in a part of a day.
pub fn at_time(day: &When, time: TimeOfDay) -> Option<When> {
    match (day, time) {
        (When::Timed(day, TimeOfDay::Part(part)), TimeOfDay::Clock(clock)) => {
            Some(When::Timed(day.clone(), TimeOfDay::Clock(clock.during(*part))))
        }
        _ => (day.grain() == Unit::Day).then(|| When::Timed(Some(Box::new(day.clone())), time)),
    }
}

/// *Tonight*, *this morning*, *the next evening*.
fn near_day_part(cursor: &mut Cursor<'_>) -> Option<When> {
    let tonight = cursor.skip(Sense::Tonight).then_some(((Direction::Same, Origin::Speech), DayPart::Night));
    let ((direction, origin), part) =
        tonight.or_else(|| Some((pointer(cursor)?, clock::day_part(cursor)?)))?;
    // Nobody says "next morning" of tomorrow.
    let origin =
        if matches!(direction, Direction::Forward | Direction::Next) { Origin::Story } else { origin };
    Some(When::Timed(Some(Box::new(When::step(origin, direction, Unit::Day))), TimeOfDay::Part(part)))
}

/// *Last*, *that same*, *the following*: which way, and from what.
fn pointer(cursor: &mut Cursor<'_>) -> Option<(Direction, Origin)> {
    let determiner = cursor.take_any(&[Sense::The, Sense::This, Sense::That]);
    let bare = if determiner == Some(Sense::The) { Origin::Story } else { Origin::Speech };
    let pointed = cursor.sense(pick! {
        Sense::Next if bare == Origin::Story => (Direction::Forward, bare),
        Sense::Next => (Direction::Next, bare),
        Sense::Last | Sense::Recent => (Direction::Back, Origin::Speech),
        Sense::Coming => (Direction::Forward, Origin::Speech),
        Sense::Following => (Direction::Forward, Origin::Story),
        Sense::Previous => (Direction::Back, Origin::Story),
        Sense::Same => (Direction::Same, Origin::Story),
        Sense::This => (Direction::Same, Origin::Speech),
    });
    pointed.or(match determiner {
        Some(Sense::This) => Some((Direction::Same, Origin::Speech)),
        Some(Sense::That) => Some((Direction::Same, Origin::Story)),
        _ => None,
    })
}

/// Anything as long as a day or longer.
fn date(cursor: &mut Cursor<'_>) -> Option<When> {
    cursor.longest(&[
        |cursor| calendar::written_date(cursor).map(|written| written.when()),
        pointed_written_date,
        calendar::iso_period,
        named_in_whole,
        nth_of_whole,
        whole_then_named,
        unit_holding,
        offset,
        part_at_offset,
    ])
}

/// *Last June 3*; in *this Friday, 3 May* the date says it all.
fn pointed_written_date(cursor: &mut Cursor<'_>) -> Option<When> {
    let (direction, origin) = pointer(cursor)?;
    match calendar::written_date(cursor)?.when() {
        When::Named(named, Place::Open) => Some(When::Named(named, Place::Near(direction, origin))),
        when => Some(when),
    }
}

/// A year or an era, *today*, or a step such as *next week*.
fn whole(cursor: &mut Cursor<'_>) -> Option<When> {
    let era = |cursor: &mut Cursor<'_>| {
        cursor.skip(Sense::The);
        calendar::era(cursor)
    };
    let day = |cursor: &mut Cursor<'_>| {
        let direction = cursor.sense(pick!(Sense::Day(..0) => Direction::Back, Sense::Day(0) => Direction::Same, Sense::Day(_) => Direction::Forward))?;
        Some(When::step(Origin::Speech, direction, Unit::Day))
    };
    cursor.longest(&[era, day, step])
}

fn step(cursor: &mut Cursor<'_>) -> Option<When> {
    let the = |cursor: &mut Cursor<'_>| cursor.take(Sense::The).map(|()| (Direction::Same, Origin::Context));
    let (direction, origin) = cursor.attempt(pointer).or_else(|| the(cursor))?;
    cursor.skip(Sense::Fiscal);
    let unit =
        cursor.sense(pick!(Sense::Unit(unit) if unit >= Unit::Day && unit != Unit::Weekend => unit))?;
    // "Next day" continues a story; of tomorrow, people say "tomorrow".
    let origin = if unit == Unit::Day && (direction, origin) != (Direction::Same, Origin::Speech) {
        Origin::Story
    } else {
        origin
    };
    Some(When::step(origin, direction, unit))
}

pub fn named(cursor: &mut Cursor<'_>) -> Option<Named> {
    let by_word = |cursor: &mut Cursor<'_>| {
        cursor.sense(pick! {
            Sense::Month(month) => Named::Month(month),
            Sense::Weekday(day) => Named::Weekday(day),
            Sense::Unit(Unit::Weekend) => Named::Weekend,
            Sense::Season(season) => Named::Season(season),
            Sense::Quarter(quarter) => Named::Quarter(quarter),
            Sense::HalfYear(half) => Named::HalfYear(half),
            Sense::Holiday(holiday) => Named::Holiday(holiday),
        })
    };
    let month_and_day = |cursor: &mut Cursor<'_>| match calendar::written_date(cursor)?.when() {
        When::Named(named, Place::Open) => Some(named),
        _ => None,
    };
    let weekday_and_day = |cursor: &mut Cursor<'_>| {
        calendar::weekday(cursor)?;
        cursor.skip(Sense::Comma);
        cursor.skip(Sense::The);
        day_of_month(cursor)
    };
    let week_number = |cursor: &mut Cursor<'_>| {
        cursor.take(Sense::Unit(Unit::Week))?;
        cursor.literal(pick!(Literal::Integer { value: week @ 1..=53, .. } => Named::IsoWeek(week as i8)))
    };
    cursor.longest(&[by_word, month_and_day, weekday_and_day, week_number, part_of_year])
}

pub fn day_of_month(cursor: &mut Cursor<'_>) -> Option<Named> {
    number::ordinal(cursor).filter(|day| (1..=31).contains(day)).map(|day| Named::DayOfMonth(day as i8))
}

/// *Third quarter*, *second half*.
fn part_of_year(cursor: &mut Cursor<'_>) -> Option<Named> {
    cursor.skip_all(&[Sense::Fiscal]);
    cursor.skip(Sense::Dash);
    let nth = number::ordinal(cursor)?;
    cursor.skip_all(&[Sense::Dash, Sense::Fiscal]);
    cursor.sense(pick! {
        Sense::Unit(Unit::Quarter) if (1..=4).contains(&nth) => Named::Quarter(nth as i8),
        Sense::Half if (1..=2).contains(&nth) => Named::HalfYear(nth as i8),
    })
}

/// *Friday*, *last May*, *Friday next week*, *the summer of 1914*, *the 14th*.
fn named_in_whole(cursor: &mut Cursor<'_>) -> Option<When> {
    let pointed = cursor.attempt(pointer);
    let has_article = pointed.is_none() && cursor.take_any(&[Sense::The, Sense::A]).is_some();
    let in_digits = cursor.peek()?.literal.is_some();
    let named =
        cursor.attempt(named).or_else(|| day_of_month(cursor).filter(|_| has_article && in_digits))?;
    let whole = cursor.attempt(|cursor| {
        cursor.take_any(&[Sense::Of, Sense::Comma]);
        cursor.nested(date).filter(|whole| whole.grain() == named.cycle())
    });
    let postposed = |cursor: &mut Cursor<'_>| {
        let direction =
            cursor.sense(pick!(Sense::Last => Direction::Back, Sense::Next => Direction::Forward))?;
        cursor.following().is_none_or(|next| !next.carries_value()).then_some((direction, Origin::Speech))
    };
    let place = match whole {
        Some(whole) => Place::In(Box::new(whole)),
        None => pointed
            .or_else(|| cursor.attempt(postposed))
            .map_or(Place::Open, |(direction, origin)| Place::Near(direction, origin)),
    };
    Some(When::Named(named, place))
}

/// *Next week*, *2024 Q3*, *last year's third quarter*.
fn whole_then_named(cursor: &mut Cursor<'_>) -> Option<When> {
    let whole = whole(cursor)?;
    let part = cursor.attempt(|cursor| {
        cursor.skip(Sense::Possessive);
        named(cursor).filter(|named| named.cycle() == whole.grain() && !matches!(named, Named::MonthDay(..)))
    });
    Some(match part {
        Some(named) => When::Named(named, Place::In(Box::new(whole))),
        None => whole,
    })
}

/// *Last Tuesday*, *second week*, *final day*: parts that only a whole can place.
pub fn nth(cursor: &mut Cursor<'_>) -> Option<Named> {
    let nth = if cursor.skip(Sense::Final) {
        -1
    } else {
        number::ordinal(cursor).filter(|nth| (1..=53).contains(nth))? as i8
    };
    cursor.sense(pick! {
        Sense::Weekday(day) => Named::NthWeekday(nth, day),
        Sense::Unit(unit) if unit >= Unit::Day => Named::NthUnit(nth, unit),
        Sense::Half => Named::NthUnit(nth, Unit::HalfYear),
    })
}

fn nth_of_whole(cursor: &mut Cursor<'_>) -> Option<When> {
    cursor.skip(Sense::The);
    let named = nth(cursor)?;
    cursor.take_any(&[Sense::Of, Sense::In])?;
    let whole = cursor.nested(date)?;
    let halves_a_year = named.grain() != Unit::HalfYear || whole.grain() == Unit::Year;
    Some(if whole.grain() > named.grain() && halves_a_year {
        When::Named(named, Place::In(Box::new(whole)))
    } else {
        whole
    })
}

/// *The week of 4 May*, *w/c 4 May*, *the month of June*.
fn unit_holding(cursor: &mut Cursor<'_>) -> Option<When> {
    cursor.skip(Sense::The);
    let spelled = |cursor: &mut Cursor<'_>| {
        let unit = cursor.sense(pick!(Sense::Unit(unit) if unit >= Unit::Day => unit))?;
        cursor.take(Sense::Of).map(|()| unit)
    };
    let unit = if cursor.skip(Sense::WeekOf) { Unit::Week } else { spelled(cursor)? };
    let held = cursor.nested(date).filter(|held| held.grain() <= unit)?;
    Some(When::Shift(Box::new(held), Direction::Same, Amount::of(1.0, unit)))
}

/// *The year-ago third quarter*, *the year-earlier month*.
fn part_at_offset(cursor: &mut Cursor<'_>) -> Option<When> {
    let whole = offset(cursor).filter(|whole| whole.grain() == Unit::Year)?;
    if let Some(named) = cursor.attempt(part_of_year) {
        return Some(When::Named(named, Place::In(Box::new(whole))));
    }
    let (When::Shift(_, direction, by), unit) =
        (whole, cursor.sense(pick!(Sense::Unit(unit @ (Unit::Month | Unit::Quarter)) => unit))?)
    else {
        return None;
    };
    // A report is about the last one that has ended.
    Some(When::Shift(Box::new(When::step(Origin::Speech, Direction::Back, unit)), direction, by))
}

/// *Three weeks ago*, *a year earlier*, *the day after tomorrow*, *the week after next*.
fn offset(cursor: &mut Cursor<'_>) -> Option<When> {
    cursor.skip(Sense::The);
    let one_unit = |cursor: &mut Cursor<'_>| cursor.sense(pick!(Sense::Unit(unit) => Amount::of(1.0, unit)));
    let amount = cursor.longest(&[duration::amount, one_unit])?;
    cursor.take_any(&[Sense::Dash, Sense::About]);
    let by_adverb = cursor.sense(pick! {
        Sense::Ago => (Direction::Back, Origin::Speech),
        Sense::Hence => (Direction::Forward, Origin::Speech),
        Sense::Earlier => (Direction::Back, Origin::Story),
        Sense::Later => (Direction::Forward, Origin::Story),
    });
    if let Some((direction, origin)) = by_adverb {
        return Some(When::Shift(Box::new(When::Origin(origin)), direction, amount));
    }
    let word = cursor.take_any(&[Sense::Before, Sense::After, Sense::From])?;
    let direction = if word == Sense::Before { Direction::Back } else { Direction::Forward };
    let beyond = if word == Sense::Before { Sense::Last } else { Sense::Next };
    let ends_clause = word != Sense::From && cursor.following().is_none_or(|next| next.case == Case::Symbols);
    let from = match cursor.nested(date) {
        // "Two years from 1990" is as often a duration and its start.
        Some(from) if word != Sense::From || from.is_deictic() => from,
        None if cursor.skip(beyond) => When::step(Origin::Speech, direction, amount.finest_unit()?),
        None if ends_clause => When::Origin(Origin::Story),
        _ => return None,
    };
    Some(When::Shift(Box::new(from), direction, amount))
}
