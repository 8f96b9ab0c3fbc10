//! Walks the document's time expressions in order, giving each the dates it may count from.

use super::{Document, Mention, PlacedBlock, Reference, ReferenceSource};
use crate::language::{Tense, Unit};
use crate::text::Role;
use crate::time::{
    Anchors, Basis, DateOrder, Explicit, Named, Period, Place, Resolved, Time, When, days_between,
};

/// A history is set at least this many years before its reference date.
const YEARS_TO_HISTORY: i16 = 2;
/// With this many quoted "tomorrow"s, and more quoted than not, an undated text is fiction.
const DIALOGUE_OF_FICTION: usize = 4;
/// October, from which a story may soon run into the next year.
const LATE_IN_THE_YEAR: i8 = 10;
const PAST_TENSES_OF_A_REPORT: usize = 2;
/// The level of a date on a line of its own, which serves plain text as a heading.
const BELOW_ALL_HEADINGS: u8 = 7;

pub fn resolve(document: &Document, mentions: &mut [Mention<'_>], reference: Reference, order: DateOrder) {
    let mut walk = Walk {
        is_history: is_history(mentions, Anchors::at(reference.date, order)),
        is_fiction: is_fiction(mentions),
        is_report: is_report(mentions),
        order,
        last_date: None,
        scene_date: None,
        references: vec![(0, reference)],
    };
    let mut rest = mentions;
    for block in document.blocks() {
        let count = rest.iter().take_while(|mention| std::ptr::eq(mention.block.block, block.block)).count();
        let own;
        (own, rest) = rest.split_at_mut(count);
        if let Some(level) = heading_level(document, block, own) {
            walk.enter_section(level, own);
        }
        walk.block(own);
    }
}

fn times<'a>(mentions: &'a [Mention<'_>]) -> impl Iterator<Item = (&'a Time, &'a When)> {
    mentions
        .iter()
        .filter_map(|mention| mention.span.time())
        .filter_map(|time| Some((time, time.meaning.when()?)))
}

fn is_old(period: Period, anchors: &Anchors) -> bool {
    period.start.year() <= anchors.reference.year() - YEARS_TO_HISTORY
}

/// Whether the document mostly tells of a past that it dates itself, as a history does.
fn is_history(mentions: &[Mention<'_>], anchors: Anchors) -> bool {
    let vote = |(time, when): (&Time, &When)| match when {
        _ if when.is_absolute() => {
            i64::from(anchors.resolve(&time.meaning).period().is_some_and(|period| is_old(period, &anchors)))
        }
        _ if time.is_quoted => 0,
        _ if when.is_deictic() => -2,
        When::Named(Named::Weekday(_), Place::Open) => -1,
        _ => 0,
    };
    times(mentions).map(vote).sum::<i64>() > 0
}

fn is_fiction(mentions: &[Mention<'_>]) -> bool {
    let count = |quoted: bool| {
        times(mentions).filter(|(time, when)| when.is_deictic() && time.is_quoted == quoted).count()
    };
    count(true) >= DIALOGUE_OF_FICTION.max(count(false) + 1)
}

/// Whether the document mostly says what has happened, as news does and a plan does not.
fn is_report(mentions: &[Mention<'_>]) -> bool {
    let past = times(mentions).filter(|(time, _)| time.tense == Some(Tense::Past)).count();
    past >= PAST_TENSES_OF_A_REPORT && past * 2 >= times(mentions).count()
}

fn heading_level(document: &Document, block: PlacedBlock<'_>, mentions: &[Mention<'_>]) -> Option<u8> {
    match (block.block.prose.role, mentions) {
        (Role::Heading(level), _) => Some(level),
        (Role::Paragraph, [first, ..]) if first.span.range.start == 0 && names_a_date(first) => {
            let rest_of_line = block.block.prose.text()[first.span.range.end..].lines().next().unwrap_or("");
            let line_start = document.rope().line_to_byte(document.rope().byte_to_line(first.range.start));
            let is_in_list = document.text(line_start..first.range.start).contains(' ');
            (rest_of_line.trim_end_matches([':', ' ', '\r']).is_empty() && !is_in_list)
                .then_some(BELOW_ALL_HEADINGS)
        }
        _ => None,
    }
}

fn names_a_date(mention: &Mention<'_>) -> bool {
    mention
        .span
        .time()
        .is_some_and(|time| time.explicit.iter().any(|mention| matches!(mention, Explicit::Date(_))))
}

struct Walk {
    is_history: bool,
    is_fiction: bool,
    is_report: bool,
    order: DateOrder,
    /// The last date that the text has named, which *the next day* counts from.
    last_date: Option<Period>,
    /// The date that the events have reached, which gives *3 May* its year.
    /// A year that is named in passing does not move it: "a book of 2005 says".
    scene_date: Option<Period>,
    /// The document's reference date, then those of the open sections, with their levels.
    references: Vec<(u8, Reference)>,
}

impl Walk {
    fn reference(&self) -> Reference {
        self.references[self.references.len() - 1].1
    }

    fn enter_section(&mut self, level: u8, mentions: &[Mention<'_>]) {
        // An entry without a year follows on from the entry before it.
        let last_entry = Some(self.reference()).filter(|last| last.source == ReferenceSource::Heading);
        self.references.retain(|&(open, _)| open < level);
        let last_date = last_entry
            .map(|entry| Period::day(entry.date))
            .or(self.last_date.filter(|last_date| self.is_history || last_date.grain > Unit::Day));
        let anchors = Anchors {
            last_date,
            follows_last_date: last_date.is_some(),
            ..Anchors::at(self.reference().date, self.order)
        };
        // "Plans for the fair on 3 May" is about a date; "3 May: the fair" is written on one.
        let is_the_heading = |mention: &&Mention<'_>| {
            mention.span.range.start == 0
                || 2 * mention.span.range.len() > mention.block.block.prose.text().len()
        };
        let dated = mentions.iter().filter(|mention| names_a_date(mention)).find(is_the_heading);
        if let Some(period) =
            dated.and_then(|mention| anchors.resolve(&mention.span.time()?.meaning).period())
        {
            self.references.push((level, Reference { date: period.start, source: ReferenceSource::Heading }));
        }
    }

    fn block(&mut self, mentions: &mut [Mention<'_>]) {
        let reference = self.reference();
        let reference_applies = reference.is_stated() || !self.is_fiction;
        let mut anchors = Anchors { is_report: self.is_report, ..Anchors::at(reference.date, self.order) };
        // Even a note or a news report may tell an old story for the length of a paragraph.
        let mut is_in_flashback = false;
        for sentence in mentions.chunk_by_mut(|a, b| a.span.sentence == b.span.sentence) {
            anchors.sentence_day = None;
            for mention in sentence {
                let Some(time) = mention.span.time() else { continue };
                let lacks_year = time.meaning.when().is_some_and(|when| when.cycle() == Some(Unit::Year));
                let continues_flashback = is_in_flashback && time.tense == Some(Tense::Past) && lacks_year;
                // A dated entry and the historian's own "will" belong to the day of writing.
                let is_part_of_history = self.is_history
                    && reference.source != ReferenceSource::Heading
                    && (time.is_quoted || !time.is_promised);
                anchors = Anchors {
                    last_date: self
                        .scene_date
                        .filter(|_| lacks_year && is_part_of_history)
                        .or(self.last_date),
                    // The "today" of a quotation in a history is not the historian's.
                    reference_applies: reference_applies
                        && !(is_part_of_history
                            && time.is_quoted
                            && self.last_date.is_some_and(|last_date| is_old(last_date, &anchors))),
                    tense: time.tense,
                    follows_last_date: self.last_date.is_some()
                        && (is_part_of_history || continues_flashback || !reference_applies),
                    ..anchors
                };
                let resolved = resolve_to_fit_weekday(anchors, time);
                if let Some(period) = resolved.period() {
                    is_in_flashback = resolved.basis != Basis::Reference
                        && is_old(period, &anchors)
                        && (is_in_flashback || period.grain < Unit::Year || opens_with_it(mention));
                    anchors.sentence_day =
                        (period.grain == Unit::Day).then_some(period.start).or(anchors.sentence_day);
                    let is_in_passing =
                        period.grain >= Unit::Year && !opens_with_it(mention) && !is_heading(mention);
                    self.note_date(period, is_in_passing);
                }
                mention.resolved = Some(Box::new((resolved, reference)));
            }
        }
    }

    fn note_date(&mut self, period: Period, is_in_passing: bool) {
        // Naming the year of the last date does not make its day less known.
        let adds_nothing = self
            .last_date
            .is_some_and(|last_date| period.grain > last_date.grain && period.contains(last_date));
        if !adds_nothing && (period.grain <= Unit::Year || self.last_date.is_none()) {
            // Late in a year, even a passing mention of the next one moves the scene on.
            let is_next_year = self.scene_date.is_some_and(|scene| {
                period.start.year() == scene.start.year() + 1 && scene.start.month() >= LATE_IN_THE_YEAR
            });
            self.scene_date = Some(period)
                .filter(|_| !is_in_passing || is_next_year)
                .or(self.scene_date.filter(|scene| scene.grain < Unit::Year));
            self.last_date = Some(period);
        }
    }
}

/// Of two nearby years, a date means the one in which it falls on the weekday written with it.
fn resolve_to_fit_weekday(anchors: Anchors, time: &Time) -> Resolved {
    let resolved = anchors.resolve(&time.meaning);
    let Some(weekday) = time.explicit.iter().find_map(|explicit| explicit.date()?.weekday.as_ref()) else {
        return resolved;
    };
    let fits = |resolved: &Resolved| {
        resolved.period().is_some_and(|day| day.start.weekday().to_monday_one_offset() == weekday.value)
    };
    let nearest = Anchors { tense: None, ..anchors }.resolve(&time.meaning);
    let is_near = nearest.period().is_some_and(|day| days_between(anchors.reference, day.start).abs() < 100);
    if !fits(&resolved) && fits(&nearest) && is_near { nearest } else { resolved }
}

/// A line that is no sentence, as headings in plain text are not.
fn is_heading(mention: &Mention<'_>) -> bool {
    let prose = mention.block.block.prose.text().trim_end();
    prose.len() < 80 && !prose.ends_with('.')
}

/// A date sets a scene only at the start of its sentence: "In 1914 …", but not "… the worst since 1914".
fn opens_with_it(mention: &Mention<'_>) -> bool {
    mention.block.text(mention.span.sentence.start..mention.span.range.start).split_whitespace().count() <= 2
}
