//! From runs of non-O labels to the spans of separate expressions.

use std::ops::Range;

use super::digits::Literal;
use super::grammar;
use super::meaning::{Meaning, Named, When};
use super::term::{Term, TermReader};
use crate::language::{Case, Constituent, Habit, Sense, Unit};

fn is_linker(term: &Term) -> bool {
    [Sense::To, Sense::Dash, Sense::And, Sense::Or].iter().any(|&sense| term.has(sense))
}

/// The runs of terms whose tokens are all `inside`.
pub fn runs(terms: &[Term], inside: impl Fn(usize) -> bool) -> Vec<Range<usize>> {
    let mut runs: Vec<Range<usize>> = Vec::new();
    for (at, _) in terms.iter().enumerate().filter(|(_, term)| term.tokens.clone().any(&inside)) {
        match runs.last_mut() {
            Some(run) if run.end == at => run.end += 1,
            _ => runs.push(at..at + 1),
        }
    }
    runs
}

/// The expressions in `runs`, by the paper's rule, and with nothing loose at their ends.
pub fn separate(reader: &TermReader, runs: Vec<Range<usize>>) -> Vec<Range<usize>> {
    let spans = runs.into_iter().flat_map(|run| split_at_linkers(reader, run));
    spans.map(|span| trim(&reader.terms, span)).filter(|span| !span.is_empty()).collect()
}

/// Lets the grammar decide which modifiers and articles beside each span belong to it.
pub fn settle_edges(terms: &[Term], spans: &mut [Range<usize>]) {
    for at in 0..spans.len() {
        let start = at.checked_sub(1).map_or(0, |before| spans[before].end);
        let end = spans.get(at + 1).map_or(terms.len(), |after| after.start);
        spans[at] = settle_article(terms, take_in_modifiers(terms, spans[at].clone(), start..end), start);
    }
}

/// A token that was read as several terms belongs to one span.
pub fn join_shared_tokens(terms: &[Term], spans: &mut Vec<Range<usize>>) {
    spans.dedup_by(|next, last| {
        let is_shared = terms[next.start].tokens.start < terms[last.end - 1].tokens.end;
        if is_shared {
            last.end = next.end;
        }
        is_shared
    });
}

/// A linker with a time token on both sides separates parallel expressions.
fn split_at_linkers(reader: &TermReader, run: Range<usize>) -> Vec<Range<usize>> {
    let (terms, has_time_token) = (&reader.terms, |range: Range<usize>| reader.has_time_token(range));
    let mut spans = Vec::new();
    let mut start = run.start;
    for at in run.clone().filter(|&at| is_linker(&terms[at])) {
        let is_one_expression = || grammar::read_whole(terms, start..run.end).is_some();
        let joins_a_compound = terms[at].has(Sense::Dash)
            && terms[at + 1..run.end]
                .first()
                .is_some_and(|next| next.case == Case::Lower && next.range.start == terms[at].range.end);
        if has_time_token(start..at)
            && has_time_token(at + 1..run.end)
            && !joins_a_compound
            && !is_one_expression()
        {
            spans.push(start..at);
            start = at + 1;
        }
    }
    spans.push(start..run.end);
    spans
}

/// Splits a run that the grammar reads as several expressions, such as two dates side by side.
pub fn split_by_grammar(terms: &[Term], run: Range<usize>) -> Vec<Range<usize>> {
    let mut spans: Vec<Range<usize>> = Vec::new();
    let mut start = run.start;
    while start < run.end {
        // A bare number stands for an expression at either end of a range.
        let ends_a_number = |end: &usize| {
            (if *end == run.end { !spans.is_empty() } else { is_linker(&terms[*end]) })
                && grammar::bare_number(terms, start..*end).is_some()
        };
        let end = grammar::longest_at(terms, start..run.end).map(|(_, end)| end);
        let end = end.or_else(|| (start + 1..=run.end.min(start + 3)).find(ends_a_number));
        let Some(end) =
            end.filter(|&end| terms.get(end).is_none_or(|next| next.tokens != terms[end - 1].tokens))
        else {
            return vec![run];
        };
        spans.push(start..end);
        let is_between = |term: &&Term| {
            is_linker(term)
                || [Sense::Comma, Sense::At, Sense::Of].iter().any(|&sense| term.has(sense))
                || (term.senses.is_empty() && term.literal.is_none())
        };
        start = end + terms[end..run.end].iter().take_while(is_between).count();
    }
    // A bare unit belongs to the words before it: "Vesak day", "an eight-hour working day".
    let is_a_head = |pair: &[Range<usize>]| {
        pair[0].end == pair[1].start
            && terms[pair[1].clone()]
                .iter()
                .all(|term| matches!(term.senses, [Sense::Unit(_) | Sense::Period | Sense::Filler, ..]))
    };
    if spans.len() > 1 && !spans.windows(2).any(is_a_head) { spans } else { vec![run] }
}

/// Widens `span` over the modifiers and numerals that the grammar reads with it, as TimeML asks.
fn take_in_modifiers(terms: &[Term], span: Range<usize>, free: Range<usize>) -> Range<usize> {
    const MOST_ADDED: usize = 4;
    let is_modifier = |term: &&Term| {
        let class = term.senses.first().and_then(|sense| sense.constituent());
        let is_loose = [Sense::Comma, Sense::Filler, Sense::Old, Sense::A, Sense::Per]
            .iter()
            .any(|&sense| term.has(sense))
            && !(term.has(Sense::A) && terms[span.end - 1].has(Sense::Period));
        matches!(class, Some(Constituent::Modifier | Constituent::Numeral))
            && !is_loose
            && !term.has(Sense::Of)
            && !term.has(Sense::To)
    };
    let first = span.start
        - terms[free.start..span.start].iter().rev().take(MOST_ADDED).take_while(is_modifier).count();
    let last = span.end + terms[span.end..free.end].iter().take(MOST_ADDED).take_while(is_modifier).count();
    let mut wider = (first..=span.start).flat_map(|start| (span.end..=last).rev().map(move |end| start..end));
    // In "the 1990 census" the article is the noun's.
    let takes_a_stray_article = |wide: &Range<usize>| {
        wide.start + 1 == span.start
            && terms[wide.start].has(Sense::The)
            && terms[wide.start].allows(Habit::AttributiveDates)
    };
    // "Said that last week" and "following last month's vote" begin at "last".
    if matches!(terms[span.start].senses, [Sense::Last | Sense::Next | Sense::This, ..])
        && first < span.start
        && terms[span.start - 1].has_any(&[Sense::That, Sense::Following])
    {
        return take_in_modifiers(terms, span.clone(), span.start..free.end);
    }
    wider
        .find(|wide| {
            *wide == span
                || (!takes_a_stray_article(wide) && grammar::read_whole(terms, wide.clone()).is_some())
        })
        .unwrap_or(span.clone())
}

/// The article is the expression's in *the early summer* and *the four days*, but in *the 1987
/// crash* and *a three-day visit* it is the next noun's.
fn settle_article(terms: &[Term], span: Range<usize>, free_from: usize) -> Range<usize> {
    let has_article =
        matches!(terms[span.start].senses, [Sense::The | Sense::A | Sense::That, ..]) && span.len() > 1;
    let rest = span.start + usize::from(has_article)..span.end;
    let (words, last) = (&terms[rest.clone()], &terms[span.end - 1]);
    let is_before_a_word = last.allows(Habit::AttributiveDates)
        && terms.get(span.end).is_some_and(|next| next.case != Case::Symbols && next.senses.is_empty());
    let is_attributive = is_before_a_word
        && match grammar::read_whole(terms, rest.clone()) {
            _ if last.has(Sense::Period) => false,
            Some(Meaning::Duration(..)) => {
                words[0].is_number() && !matches!(last.senses, [Sense::Units(_), ..])
            }
            Some(Meaning::Point(When::Era(Unit::Year, _), _)) => words[0].literal.is_some(),
            Some(Meaning::Point(
                When::Named(Named::Month(_) | Named::MonthDay(..) | Named::Weekday(_) | Named::Holiday(_), _),
                _,
            )) => words[0].case == Case::Capitalised && !terms[span.start].has(Sense::That),
            Some(Meaning::Point(When::Named(Named::Quarter(_), _) | When::Shift(..), None)) => {
                words.iter().any(|word| word.has(Sense::Dash))
            }
            _ => false,
        };
    // "The current plan" has an adjective, and "the future" a noun.
    if matches!(words, [Term { senses: [Sense::Reference(_), ..], .. }]) {
        let is_adjective =
            terms.get(span.end).is_some_and(|next| next.case != Case::Symbols && next.senses.is_empty());
        let can_describe = last.has(Sense::This) || (last.has(Sense::Recent) && !last.has(Sense::Past));
        if is_adjective && can_describe {
            return rest;
        } else if last.allows(Habit::TrailingModifiers) {
            return span;
        }
    }
    let is_plural = matches!(last.senses, [Sense::Units(_) | Sense::Decade(_), ..])
        || matches!(last.literal, Some(Literal::Decade(_)));
    let lacks_article = !has_article && span.start > free_from && terms[span.start - 1].has(Sense::The);
    if lacks_article
        && (is_plural || !is_before_a_word)
        && grammar::read_whole(terms, span.start - 1..span.end).is_some()
    {
        return span.start - 1..span.end;
    }
    if is_attributive { rest } else { span }
}

/// Drops linkers, punctuation and prepositions from both ends.
pub fn trim(terms: &[Term], mut span: Range<usize>) -> Range<usize> {
    let is_loose = |term: &Term| {
        is_linker(term)
            || (term.case == Case::Symbols && term.literal.is_none())
            || [Sense::Of, Sense::At, Sense::In].iter().any(|&sense| term.has(sense))
    };
    while !span.is_empty()
        && (is_loose(&terms[span.start])
            || terms[span.start].has(Sense::From)
            || grammar::is_preposition(&terms[span.clone()]))
    {
        span.start += 1;
    }
    while !span.is_empty()
        && (is_loose(&terms[span.end - 1])
            || matches!(terms[span.end - 1].senses, [Sense::The | Sense::A | Sense::This | Sense::That, ..]))
    {
        span.end -= 1;
    }
    span
}

/// TIMEX2 corpora teach the CRF to go on through *ten years of war*; TimeML stops at the years.
pub fn without_complement(terms: &[Term], span: Range<usize>) -> Range<usize> {
    let Some(head) = span.clone().rfind(|&at| terms[at].carries_value()) else { return span };
    let is_unknown = |&at: &usize| terms[at].senses.is_empty();
    match (head + 1..span.end).find(is_unknown) {
        Some(unknown) => {
            let tie = (head + 1..unknown).find(|&at| {
                [Sense::Of, Sense::Before, Sense::After].iter().any(|&sense| terms[at].has(sense))
            });
            span.start..tie.unwrap_or(unknown)
        }
        None => span,
    }
}

/// In "it closed at 67 last Friday" the number is a price.
pub fn without_stray_number(terms: &[Term], span: Range<usize>) -> Range<usize> {
    let is_stray = matches!(&terms[span.clone()], [number, next, ..] if number.is_number() && matches!(next.senses, [Sense::Last | Sense::Next | Sense::This | Sense::Reference(_), ..]))
        && grammar::read_whole(terms, span.clone()).is_none();
    span.start + usize::from(is_stray)..span.end
}

/// Makes sure that `certain` lies within one span, widening or adding one if need be.
pub fn include(spans: &mut Vec<Range<usize>>, certain: Range<usize>) {
    let first = spans.partition_point(|span| span.end <= certain.start);
    let after = spans.partition_point(|span| span.start < certain.end);
    let joined = spans[first..after]
        .iter()
        .fold(certain, |all, span| all.start.min(span.start)..all.end.max(span.end));
    spans.splice(first..after, [joined]);
}

/// Adds the bare end of a range whose other end was found: the 14 of *14–16 June*.
pub fn add_range_ends(terms: &[Term], spans: &mut Vec<Range<usize>>) {
    for span in spans.clone() {
        let is_number = |at: usize| {
            at < terms.len()
                && grammar::bare_number(terms, at..at + 1).is_some()
                && !spans.iter().any(|span| span.contains(&at))
        };
        let is_range_mark =
            |at: usize| terms.get(at).is_some_and(|term| term.has(Sense::Dash) || term.has(Sense::To));
        let (before, after) = (span.start.wrapping_sub(2), span.end + 1);
        let first =
            &terms[span.start + usize::from(span.len() > 1 && terms[span.start].has(Sense::DayArticle))];
        let is_joined = is_range_mark(before.wrapping_add(1))
            || (first.allows(Habit::LongExtents)
                && span.len() > 1
                && terms.get(before.wrapping_add(1)).is_some_and(is_linker));
        let starts_range = is_number(before) && is_joined && first.is_number();
        let is_glued = |at: usize| terms[at - 1].range.end == terms[at].range.start;
        let ends_range = is_number(after)
            && is_range_mark(span.end)
            && terms[span.end - 1].literal.is_some()
            && is_glued(span.end)
            && is_glued(after);
        // A year's partner is a year too: "between 1907 and 1912".
        let is_year = |at: usize| {
            matches!(
                terms.get(at).and_then(|term| term.literal),
                Some(Literal::Integer { value: 1500..2100, digits: 4 })
            )
        };
        let pairs_with = |at: usize, link: usize| {
            span.len() == 1 && is_year(span.start) && is_number(at) && is_year(at) && is_linker(&terms[link])
        };
        let (starts_pair, ends_pair) =
            (pairs_with(before, before.wrapping_add(1)), pairs_with(after, span.end));
        if ends_pair {
            include(spans, after..after + 1);
        }
        if starts_range || starts_pair {
            let has_article =
                before > 0 && terms[before - 1].has(Sense::The) && terms[before - 1].has(Sense::DayArticle);
            include(spans, before - usize::from(has_article)..before + 1);
        }
        if ends_range {
            // In "June 14–16, 2024" the year goes with the second day.
            let year =
                after + 1 + usize::from(terms.get(after + 1).is_some_and(|term| term.has(Sense::Comma)));
            let has_year = year < terms.len()
                && grammar::read_whole(terms, year..year + 1)
                    .is_some_and(|meaning| meaning.when().is_some_and(|when| when.is_absolute()));
            include(spans, after..if has_year { year + 1 } else { after + 1 });
        }
    }
}
