//! Spans that the CRF takes for times, and that their neighbours show to be something else.

use std::ops::Range;

use super::meaning::{Meaning, Named, Place, When};
use super::term::Term;
use crate::language::{Case, Sense, Sentence, Unit};

pub fn is_look_alike(sentence: Sentence<'_>, terms: &[Term], span: Range<usize>, meaning: &Meaning) -> bool {
    let own = &terms[span.clone()];
    let (first, end) = (own[0].tokens.start, own[own.len() - 1].tokens.end);
    let has = |term: &Term, senses: &[Sense]| senses.iter().any(|&sense| term.has(sense));
    // "Del 4%", "a 1960 miliardi".
    let counts_something = sentence.vocabulary.language.lists("counted", sentence.key(end));
    match meaning {
        _ if counts_something && own[own.len() - 1].is_number() => true,
        // "He has two thousand".
        Meaning::Point(When::Era(..), _) if own[own.len() - 1].has(Sense::Number(1000)) => {
            own[0].is_number() && !terms[..span.start].last().is_some_and(|term| term.has(Sense::In))
        }
        // "Clients MAY retry".
        Meaning::Point(When::Named(Named::Month(_), Place::Open), _)
            if matches!(own, [Term { case: Case::Upper, .. }]) =>
        {
            let language = sentence.vocabulary.language;
            language.lists("homograph", sentence.key(first))
                && !language.lists("takes-date", sentence.key(first.wrapping_sub(1)))
                && terms.get(span.end).is_some_and(|next| next.case == Case::Lower)
        }
        // "Pages 1914–1920".
        Meaning::Point(When::Era(Unit::Year, _), _) if own.len() == 1 => {
            let before = terms[..span.start].iter().rev().take(3);
            before.into_iter().find(|term| !term.is_number() && !term.has(Sense::Dash)).is_some_and(|term| {
                sentence.vocabulary.language.lists("page", sentence.key(term.tokens.start))
            })
        }
        // Without "a" or "some", "time" and "the same period" are ordinary nouns.
        Meaning::Duration(amount, _) if amount.0.is_empty() => {
            !own.iter().any(|term| has(term, &[Sense::A, Sense::Few]))
        }
        // "Year-on-year", "day-release".
        Meaning::Duration(..) if matches!(own, [Term { senses: [Sense::Unit(_), ..], .. }]) => {
            let is_hyphen =
                |at: usize| sentence.key(at) == "-" && sentence.is_glued(at) && sentence.is_glued(at + 1);
            is_hyphen(first.wrapping_sub(1)) || is_hyphen(end)
        }
        // "In her late forties".
        Meaning::Point(When::ShortEra(Unit::Decade, _), _) => {
            let owners = (1..=2).map(|back| sentence.key(first.wrapping_sub(back)));
            !own[0].has(Sense::The)
                && owners.into_iter().any(|key| sentence.vocabulary.language.lists("owner", key))
        }
        // "Marking the 31st anniversary".
        Meaning::Point(When::Named(Named::DayOfMonth(_), Place::Open), _)
            if own.len() == 2 && own[0].has(Sense::The) =>
        {
            let leads_in = [
                Sense::At,
                Sense::By,
                Sense::From,
                Sense::To,
                Sense::Before,
                Sense::After,
                Sense::Is,
                Sense::And,
                Sense::Or,
            ];
            let is_introduced = terms[..span.start].last().is_none_or(|term| has(term, &leads_in));
            !is_introduced
                && terms
                    .get(span.end)
                    .is_some_and(|next| next.case != Case::Symbols && next.senses.is_empty())
        }
        _ => false,
    }
}
