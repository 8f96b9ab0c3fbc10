//! Walks the document's time expressions in order, giving each the dates it may count from.

use super::{Document, Mention, PlacedBlock, Reference, ReferenceSource};
use crate::language::{Tense, Unit};
use crate::text::Role;
use crate::time::{
    Anchors, Basis, DateOrder, Explicit, Named, Period, Place, Resolved, Time, When, days_between,
};

/// A story is set at least this many years before its reference date.
const YEARS_TO_A_STORY: i16 = 2;
/// With this many quoted "tomorrow"s, and more quoted than not, an undated text is fiction.
const DIALOGUE_OF_FICTION: usize = 4;
const PAST_TENSES_OF_A_REPORT: usize = 2;
/// The level of a date on a line of its own, which serves plain text as a heading.
const BELOW_ALL_HEADINGS: u8 = 7;

pub fn resolve(document: &Document, mentions: &mut [Mention<'_>], reference: Reference, order: DateOrder) {
    let mut walk = Walk {
        is_story: is_story(mentions, Anchors::at(reference.date, order)),
        is_fiction: is_fiction(mentions),
        is_report: is_report(mentions),
        order,
        story: None,
        thread: None,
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
    period.start.year() <= anchors.reference.year() - YEARS_TO_A_STORY
}

/// Whether the document mostly tells of a past that it dates itself, as a history does.
fn is_story(mentions: &[Mention<'_>], anchors: Anchors) -> bool {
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
    is_story: bool,
    is_fiction: bool,
    is_report: bool,
    order: DateOrder,
    /// The date last told.
    story: Option<Period>,
    /// The same, passing over years that are only mentioned: "a book of 2005 says".
    thread: Option<Period>,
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
        let story = last_entry
            .map(|entry| Period::day(entry.date))
            .or(self.story.filter(|story| self.is_story || story.grain > Unit::Day));
        let anchors =
            Anchors { story, narrative: story.is_some(), ..Anchors::at(self.reference().date, self.order) };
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
        let mut anchors = Anchors { reports: self.is_report, ..Anchors::at(reference.date, self.order) };
        // Even a note or a news report may tell an old story for the length of a paragraph.
        let mut looks_back = false;
        for sentence in mentions.chunk_by_mut(|a, b| a.span.sentence == b.span.sentence) {
            anchors.sentence_day = None;
            for mention in sentence {
                let Some(time) = mention.span.time() else { continue };
                let follows_on = looks_back
                    && time.tense == Some(Tense::Past)
                    && time.meaning.when().is_some_and(|when| when.cycle() == Some(Unit::Year));
                let is_told = self.is_story
                    && reference.source != ReferenceSource::Heading
                    && (time.is_quoted || !time.is_promised);
                let is_open = time.meaning.when().is_some_and(|when| when.cycle() == Some(Unit::Year));
                anchors = Anchors {
                    story: self.thread.filter(|_| is_open && is_told).or(self.story),
                    // The "today" of a quotation in a history is not the historian's.
                    reference_applies: reference_applies
                        && !(is_told
                            && time.is_quoted
                            && self.story.is_some_and(|story| is_old(story, &anchors))),
                    tense: time.tense,
                    narrative: self.story.is_some() && (is_told || follows_on || !reference_applies),
                    ..anchors
                };
                let resolved = resolve_to_fit_weekday(anchors, time);
                if let Some(period) = resolved.period() {
                    looks_back = resolved.basis != Basis::Reference
                        && is_old(period, &anchors)
                        && (looks_back || period.grain < Unit::Year || opens_with_it(mention));
                    anchors.sentence_day =
                        (period.grain == Unit::Day).then_some(period.start).or(anchors.sentence_day);
                    let is_aside =
                        period.grain >= Unit::Year && !opens_with_it(mention) && !is_heading(mention);
                    self.tell(period, is_aside);
                }
                mention.resolved = Some(Box::new((resolved, reference)));
            }
        }
    }

    fn tell(&mut self, period: Period, is_aside: bool) {
        // Naming the year that the story is already in does not make its day less known.
        let adds_nothing =
            self.story.is_some_and(|story| period.grain > story.grain && period.contains(story));
        if !adds_nothing && (period.grain <= Unit::Year || self.story.is_none()) {
            // A year in passing moves the story on a little, or not at all.
            let is_next_year = self.thread.is_some_and(|thread| {
                period.start.year() == thread.start.year() + 1 && thread.start.month() >= 10
            });
            self.thread = Some(period)
                .filter(|_| !is_aside || is_next_year)
                .or(self.thread.filter(|thread| thread.grain < Unit::Year));
            self.story = Some(period);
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

/// "In 1914 …" sets a scene; "… the worst since 1914" does not.
fn opens_with_it(mention: &Mention<'_>) -> bool {
    mention.block.text(mention.span.sentence.start..mention.span.range.start).split_whitespace().count() <= 2
}
