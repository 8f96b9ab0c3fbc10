//! Reads the extents that a tagger found: their meanings, their tenses and their links.

use std::ops::Range;

use super::grammar::{self, Explicit};
use super::meaning::{Direction, Meaning, Modifier, Origin, When};
use super::neighbours::{self, Link};
use super::tense;
use crate::language::{Case, Constituent, Habit, Sense, Sentence, Tense, Unit};
use crate::time::terms::{Term, TermReader};

/// A time expression in one sentence.
#[derive(Clone, Debug)]
pub struct Time {
    pub tokens: Range<usize>,
    pub constituents: Vec<Constituent>,
    pub confidence: f32,
    pub meaning: Meaning,
    pub tense: Option<Tense>,
    /// In the future of the writer, and not only in that of a story.
    pub is_promised: bool,
    /// Inside quotation marks. The caller sets this, since a quotation outlasts a sentence.
    pub is_quoted: bool,
    /// Whether its own words are relative: in "tomorrow at noon", not those of the noon.
    pub is_relative: bool,
    /// Whether it ends a range that the expression before it starts.
    pub ends_range: bool,
    /// Whether *to* or its like joins that range, as it also does the two dates of a change.
    pub follows_to: bool,
    /// The calendar dates and clock times in it, part by part.
    pub explicit: Vec<Explicit>,
}

/// Reads `spans`, which are ranges of `reader`'s terms, and leaves out those that `keep` refuses.
/// The caller fills in the confidence.
pub fn read_spans(
    sentence: Sentence<'_>,
    reader: &TermReader,
    spans: &[Range<usize>],
    explicit: &[(Explicit, Range<usize>)],
    keep: impl Fn(Range<usize>, &Meaning) -> bool,
) -> Vec<Time> {
    let terms = &reader.terms;
    let later_links = spans.windows(2).map(|pair| neighbours::link(terms, &pair[0], &pair[1]));
    let links: Vec<Link> = std::iter::once(Link::None).chain(later_links).collect();
    let mut meanings: Vec<Meaning> = spans.iter().map(|span| grammar::read(terms, span.clone())).collect();
    let relative: Vec<bool> =
        meanings.iter().map(|meaning| meaning.when().is_none_or(When::is_relative)).collect();
    neighbours::share(terms, spans, &links, &mut meanings);
    let mut times: Vec<Time> = Vec::new();
    for (((span, meaning), link), was_relative) in spans.iter().zip(meanings).zip(links).zip(relative) {
        if !keep(span.clone(), &meaning) {
            continue;
        }
        let tokens = reader.tokens(span.clone());
        let own = explicit.iter().filter(|(_, terms)| span.start <= terms.start && terms.end <= span.end);
        // In "until 5pm, 6 May" the preposition governs both.
        let start =
            times.last().filter(|_| link == Link::Adjacent).map_or(tokens.start, |last| last.tokens.start);
        let tense = tense::around(sentence, start..tokens.end, meaning.when().and_then(When::cycle));
        let meaning = ahead_if_promised(meaning, &terms[..span.end], span.start, tense);
        let pre_tags = reader.pre_tags[tokens.clone()].iter();
        times.push(Time {
            constituents: pre_tags.map(|pre_tag| pre_tag.class.unwrap_or(Constituent::Modifier)).collect(),
            confidence: 0.0,
            is_quoted: false,
            is_promised: tense == Some(Tense::Future) && tense::speaks_from_now(sentence),
            is_relative: was_relative && meaning.when().is_some_and(When::is_relative),
            meaning,
            ends_range: link == Link::Range
                && times.last().is_some_and(|last| last.tokens.end + 2 >= tokens.start),
            follows_to: terms[..span.start]
                .last()
                .is_some_and(|term| term.has(Sense::To) && term.case != Case::Symbols),
            tokens,
            tense,
            explicit: own.map(|(mention, _)| mention.clone()).collect(),
        });
    }
    times
}

/// *Will open in three weeks* names a date; *built it in three weeks* gives a duration.
fn ahead_if_promised(meaning: Meaning, terms: &[Term], start: usize, tense: Option<Tense>) -> Meaning {
    let after_in = start > 0
        && terms[start - 1].has(Sense::In)
        && !terms[start - 1].has(Sense::Per)
        && !terms[start].has(Sense::The);
    // Where another word says "from now", this one does so only of short waits.
    let is_long = matches!(&meaning, Meaning::Duration(amount, _) if amount.finest_unit() > Some(Unit::Week));
    let after_in = after_in && !(is_long && terms[start].allows(Habit::LongExtents));
    let is_ahead = (after_in && matches!(tense, Some(Tense::Future | Tense::Present)))
        || (start > 0 && terms[start - 1].has(Sense::FromNow) && !terms[start].has(Sense::The));
    match meaning {
        Meaning::Duration(amount, modifier)
            if is_ahead && !amount.is_vague() && matches!(modifier, None | Some(Modifier::Approx)) =>
        {
            Meaning::Point(
                When::Shift(Box::new(When::Origin(Origin::Speech)), Direction::Forward, amount),
                modifier,
            )
        }
        other => other,
    }
}
