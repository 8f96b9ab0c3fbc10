//! Time words that are being used as ordinary ones: verbs, names, titles and headings.

use super::suspect::{Reason, Suspect};
use crate::language::{Case, Habit, Sense, Unit, WordList};
use crate::time::read::{Meaning, Named, Place, When};
use crate::time::terms::Term;

pub const REASONS: &[Reason] = &[
    is_stressed_verb,
    is_a_given_name,
    is_part_of_a_name,
    is_not_the_noun,
    is_ordinary_noun,
    is_a_moment_of_something,
    is_a_bare_unit,
    is_a_numbered_unit,
    is_in_a_wars_name,
    opens_a_title,
    sums_up,
];

fn is_bare_month(suspect: &Suspect<'_>) -> bool {
    matches!(suspect.meaning.when(), Some(When::Named(Named::Month(_), Place::Open)))
        && suspect.own.len() == 1
}

/// Specifications write their verbs in capitals, and one is a month too: *clients MAY retry*.
fn is_stressed_verb(suspect: &Suspect<'_>) -> bool {
    is_bare_month(suspect)
        && suspect.own[0].case == Case::Upper
        && suspect.is_in(WordList::Homograph, &suspect.own[0])
        && !suspect.follows(WordList::TakesDate, 1)
        && suspect.after.first().is_some_and(|next| {
            next.case == Case::Lower
                || (next.is_punctuation() && next.senses.is_empty() && suspect.after.len() > 1)
        })
}

/// *His sister May*.
fn is_a_given_name(suspect: &Suspect<'_>) -> bool {
    is_bare_month(suspect) && suspect.own[0].case == Case::Capitalised && suspect.follows(WordList::Kin, 1)
}

/// A short month or weekday that is also a word, beside a name or in capitals: *Wei Sun*, *Mar Rosso*, *el DOM*.
fn is_part_of_a_name(suspect: &Suspect<'_>) -> bool {
    let ([own] | [_, own]) = suspect.own else { return false };
    let is_name = |term: &Term| term.case == Case::Capitalised && term.senses.is_empty();
    let is_short =
        suspect.is_in(WordList::Homograph, own) && own.range.len() == 3 && !suspect.own[0].is_number();
    let is_weekday = matches!(own.senses, [Sense::Weekday(_)]);
    let has_time_beside =
        suspect.after.iter().take(2).chain(suspect.before.iter().rev().take(2)).any(Term::carries_value);
    let is_in_name = if own.allows(Habit::LowerCaseMonths) {
        own.case == Case::Upper || suspect.after.first().is_some_and(is_name)
    } else {
        // A sentence's first word has its capital anyway: "Dentist Sat".
        is_weekday && matches!(suspect.before, [_, .., last] if is_name(last))
    };
    is_short && is_in_name && !has_time_beside
}

/// A word that needs an article or a preposition to be a time: *prices fall*, *Present: Ada*, *ha pasado*.
fn is_not_the_noun(suspect: &Suspect<'_>) -> bool {
    let Some(own) = suspect.own.first().filter(|own| suspect.own.len() == 1 && own.tokens.len() == 1) else {
        return false;
    };
    let is_season = matches!(own.senses, [Sense::Season(_), ..]);
    let is_led_in = match suspect.before {
        // "To fall" is a verb, except in "from spring to fall".
        [rest @ .., to] if to.has(Sense::To) => rest.last().is_some_and(Term::carries_value),
        [.., last] if last.has(Sense::Is) && !is_season => false,
        [.., last] if !last.is_punctuation() => {
            !last.senses.is_empty()
                || suspect.is_in(WordList::TakesDate, last)
                || (is_season && suspect.is_in(WordList::Determiner, last))
        }
        _ => is_season,
    };
    suspect.is_in(WordList::TimeAsNoun, own) && !is_led_in && !(is_season && own.case == Case::Capitalised)
}

/// Without "a" or "some", a word for a stretch of time measures none: *it saves time*.
fn is_ordinary_noun(suspect: &Suspect<'_>) -> bool {
    matches!(suspect.meaning, Meaning::Duration(amount, _) if amount.0.is_empty())
        && !suspect.own.iter().any(|term| term.has_any(&[Sense::A, Sense::Few]))
}

/// With a complement, the moment is not the present one: *el momento de discutir*, *al momento dello sbarco*.
fn is_a_moment_of_something(suspect: &Suspect<'_>) -> bool {
    matches!(suspect.last().senses, [Sense::Reference(_), ..])
        && suspect
            .sentence
            .vocabulary
            .language
            .senses(suspect.sentence.key(suspect.last().tokens.end - 1))
            .contains(&Sense::Period)
        && suspect.after.first().is_some_and(|next| next.has(Sense::Of))
}

/// A unit with no count measures nothing as a heading, a field or a piece of a compound: *Minutes*, *day-release*.
fn is_a_bare_unit(suspect: &Suspect<'_>) -> bool {
    let (Meaning::Duration(..), Sense::Unit(unit) | Sense::Units(unit)) =
        (suspect.meaning, suspect.last().senses.first().copied().unwrap_or(Sense::Period))
    else {
        return false;
    };
    let (own, next) = (suspect.last(), suspect.after.first());
    let is_plural = own.has(Sense::Units(unit));
    let is_tied =
        next.is_some_and(|next| next.has_any(&[Sense::Before, Sense::After, Sense::Later, Sense::Earlier]));
    let is_measured =
        is_tied || (is_plural && suspect.follows(WordList::LeadsToLength, 1) && own.case == Case::Lower);
    let is_bare = match suspect.own {
        [_] => true,
        [the, _] => the.has(Sense::The) && unit == Unit::Minute && is_plural,
        _ => false,
    };
    let is_hyphen = |dash: &Term| dash.has(Sense::Dash) && (dash.touches(own) || own.touches(dash));
    let is_in_compound = !is_plural && suspect.before.last().into_iter().chain(next).any(is_hyphen);
    // After a word that describes it, TimeML marks one: "a hot day", "the good old days".
    let is_described = suspect.before.last().is_some_and(|word| {
        !word.is_punctuation() && !word.has_any(&[Sense::Per, Sense::In, Sense::By, Sense::And, Sense::Of])
    });
    let opens_phrase = is_plural && next.is_some_and(|next| next.has(Sense::Of) || next.has(Sense::Dash));
    let is_rate =
        matches!(suspect.before, [.., quantity, per] if per.has(Sense::Per) && quantity.carries_value());
    is_bare
        && !is_measured
        && !is_rate
        && (unit == Unit::Minute || is_in_compound || !(is_described || opens_phrase))
}

/// A unit before its number is a label, and no length: *Week 15*, *Día 2*.
fn is_a_numbered_unit(suspect: &Suspect<'_>) -> bool {
    matches!(suspect.meaning, Meaning::Duration(..))
        && matches!(suspect.own, [Term { senses: [Sense::Unit(_), ..], .. }])
        && suspect.after.first().is_some_and(Term::is_number)
}

/// *The Thirty Years' War*, *la guerra de los Seis Días*.
fn is_in_a_wars_name(suspect: &Suspect<'_>) -> bool {
    matches!(suspect.meaning, Meaning::Duration(..))
        && suspect.own.iter().any(|term| term.case == Case::Capitalised)
        && (suspect.precedes(WordList::War, 2) || suspect.follows(WordList::War, 3))
}

/// She read *Seven Years* in Tibet. A contract's "within Thirty Days of Closing" stays a length.
fn opens_a_title(suspect: &Suspect<'_>) -> bool {
    let has_capital = |term: &Term| term.case == Case::Capitalised;
    matches!(suspect.meaning, Meaning::Duration(..))
        && suspect.own.iter().all(has_capital)
        && suspect.before.last().is_some_and(|last| last.case == Case::Lower && last.senses.is_empty())
        && !suspect.follows(WordList::LeadsToLength, 1)
        && matches!(suspect.after, [link, next, ..] if (link.has(Sense::Of) || link.has(Sense::In)) && has_capital(next))
}

/// "At the end of the day, …" opens an opinion.
fn sums_up(suspect: &Suspect<'_>) -> bool {
    matches!(suspect.own, [_, end, _, day] if end.has(Sense::Late) && day.has(Sense::Unit(Unit::Day)))
        && suspect.before.last().is_some_and(|at| at.has(Sense::AtHour))
        && suspect.after.first().is_some_and(|next| {
            next.has(Sense::Comma) || (suspect.before.len() == 1 && next.is_ordinary_word())
        })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::language::Language::{English, Spanish};
    use crate::time::find::look_alikes::suspect::check;

    #[test]
    fn each_reason_has_its_near_miss() {
        check(Spanish, REASONS, is_a_moment_of_something, "Es [el momento] de ir.", "Por [el momento] no.");
        for (reason, look_alike, time) in [
            (is_stressed_verb as Reason, "Servers [MAY] refuse.", "Due in [MAY] or later."),
            (is_a_given_name, "Ask my niece [April].", "Ask my niece in [April]."),
            (is_part_of_a_name, "By Ada Lin and Wei [Sun].", "Lunch with Wei [Sun] 1pm."),
            (is_not_the_noun, "Sales tend to [fall].", "Open from spring to [fall]."),
            (is_ordinary_noun, "We lost [time].", "We lost [some time]."),
            (is_a_bare_unit, "Buy a [week]-pass.", "It stood for [weeks]."),
            (is_a_numbered_unit, "Read about [Day] 2.", "It was a hot [day], 35 degrees."),
            (is_in_a_wars_name, "In the [Nine Years] War.", "In the [nine years] war raged."),
            (opens_a_title, "She read [Seven Years] in Tibet.", "Pay within [Thirty Days] of Closing."),
            (sums_up, "At [the end of the day], who cares?", "Send it by [the end of the day], please."),
        ] {
            check(English, REASONS, reason, look_alike, time);
        }
    }
}
