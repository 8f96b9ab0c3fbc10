//! Walks a draft's time expressions in order, giving each the dates that it may count from.

use std::ops::RangeInclusive;

use super::genre::{Genre, is_old};
use super::scene::{Scene, opens_with};
use super::sections::{Sections, heading_level, names_a_day};
use crate::document::{Document, Mention, PlacedBlock, Reference, ReferenceSource};
use crate::language::{Tense, Unit, WordList};
use crate::time::{Anchors, Basis, DateOrder, Follows, Meaning, Period, Resolved, Time};

/// A date so many days after the one before it carries on from that one, into a new year if need be.
const DAYS_OF_A_SEQUEL: RangeInclusive<i64> = 0..=62;
/// A weekday moves its date to the year before or after only if that is so close to what it counts from.
const DAYS_TO_FIT_A_WEEKDAY: i64 = 100;

/// What a walk finds.
pub struct Reading {
    /// For each mention that is a time, its value and the reference date in force.
    pub values: Vec<Option<(Resolved, Option<Reference>)>>,
    pub closing_date: Option<Period>,
    pub is_story: bool,
}

/// What the draft's weekdays have settled about some of its mentions, in order of their indices.
#[derive(Clone, Copy)]
pub struct ByWeekdays<'a> {
    pub years: &'a [(usize, i16)],
    /// Those whose weekday is wrong, and so says nothing of their year, with the right one.
    pub slips: &'a [(usize, i8)],
}

impl ByWeekdays<'_> {
    fn year(self, index: usize) -> Option<Period> {
        Period::year(self.years[self.years.binary_search_by_key(&index, |&(own, _)| own).ok()?].1)
    }

    fn is_a_slip(self, index: usize) -> bool {
        self.slips.binary_search_by_key(&index, |&(own, _)| own).is_ok()
    }
}

pub struct Walk<'a> {
    document: &'a Document,
    genre: Genre,
    order: DateOrder,
    sections: Sections,
    /// The narrator's. A quotation starts from it, and does not move it.
    scene: Scene,
    by_weekdays: ByWeekdays<'a>,
    /// The day that the section is speaking of.
    day_in_question: Option<Period>,
    /// The last block outside a block quote, which may say what is quoted, and the date that it names.
    introduction: (&'a str, Option<Period>),
    quotation: Option<Quotation>,
    values: Vec<Option<(Resolved, Option<Reference>)>>,
}

/// The block quote that is open.
#[derive(Clone, Copy)]
struct Quotation {
    scene: Scene,
    /// It is introduced as a letter, a diary or the like.
    is_a_record: bool,
}

/// What lasts for one block.
#[derive(Default)]
struct Paragraph {
    /// For a heading, the day of the entry before it.
    last_entry: Option<Period>,
    /// Even a note or a news report may tell an old story for the length of a paragraph.
    is_in_flashback: bool,
    /// The value of the expression before.
    previous: Option<Period>,
    /// The last date that has its year from this paragraph.
    own_date: Option<Period>,
    sentence_day: Option<Period>,
    /// The dates reached in the speech that is open.
    speech: Option<Scene>,
}

impl<'a> Walk<'a> {
    pub fn new(
        document: &'a Document,
        genre: Genre,
        order: DateOrder,
        sections: Sections,
        scene: Scene,
        by_weekdays: ByWeekdays<'a>,
    ) -> Self {
        let (day_in_question, introduction, quotation, values) = Default::default();
        Self {
            document,
            genre,
            order,
            sections,
            scene,
            by_weekdays,
            day_in_question,
            introduction,
            quotation,
            values,
        }
    }

    pub fn read(mut self, mentions: &[Mention<'_>]) -> Reading {
        for block in self.document.blocks() {
            let rest = &mentions[self.values.len()..];
            let count =
                rest.iter().take_while(|mention| std::ptr::eq(mention.block.block, block.block)).count();
            let before = (self.scene, self.day_in_question, self.introduction);
            self.block(block, &rest[..count]);
            // The text does not go on from its description.
            if block.block.prose.role.is_metadata() {
                (self.scene, self.day_in_question, self.introduction) = before;
            }
        }
        Reading { values: self.values, closing_date: self.scene.date, is_story: self.genre.is_story }
    }

    fn block(&mut self, block: PlacedBlock<'a>, mentions: &[Mention<'_>]) {
        let (level, first) = (heading_level(block, mentions), self.values.len());
        let (mut paragraph, is_quotation) = (Paragraph::default(), block.block.prose.is_in_block_quote);
        self.quotation = is_quotation.then(|| self.quotation.unwrap_or_else(|| self.open_quotation()));
        if let Some(level) = level {
            paragraph.last_entry = self.sections.entry();
            self.sections.close(level);
            self.day_in_question = None;
        }
        for sentence in mentions.chunk_by(|a, b| a.span.sentence == b.span.sentence) {
            paragraph.sentence_day = None;
            for mention in sentence {
                let value = mention.span.time().map(|time| self.expression(mention, time, &mut paragraph));
                self.values.push(value.map(|resolved| (resolved, self.sections.current().reference)));
            }
        }
        if let Some(level) = level {
            let values = mentions.iter().zip(&self.values[first..]);
            self.sections
                .open(level, values.filter_map(|(mention, value)| Some((mention, &value.as_ref()?.0))));
        }
        if !is_quotation {
            self.introduction = (block.block.prose.text(), paragraph.own_date);
        }
    }

    fn open_quotation(&self) -> Quotation {
        let ((text, date), words) = (self.introduction, self.document.language().unwrap_or_default().words());
        Quotation { scene: Scene::at(date), is_a_record: words.lists_any(WordList::Record, text) }
    }

    fn expression(&mut self, mention: &Mention<'_>, time: &Time, paragraph: &mut Paragraph) -> Resolved {
        paragraph.speech = time.is_quoted.then(|| paragraph.speech.unwrap_or(self.scene));
        let anchors = self.anchors(time, paragraph);
        let resolved =
            by_the_markup(mention, time, self.order).unwrap_or_else(|| match self.habit(time, anchors) {
                Some(habit) => anchors.resolve(&habit),
                None => self.place(time, anchors, paragraph),
            });
        self.note(mention, time, &resolved, paragraph);
        resolved
    }

    fn reference(&self) -> Option<Period> {
        self.sections.current().reference.map(|reference| reference.period)
    }

    /// Whether `date` belongs to a story's past and not to the time of writing, as far as that is known.
    fn is_bygone(&self, date: Period) -> bool {
        self.reference().is_none_or(|reference| is_old(date, reference))
    }

    fn anchors(&self, time: &Time, paragraph: &Paragraph) -> Anchors {
        let scene = paragraph.speech.unwrap_or(self.scene);
        let own = Anchors {
            last_date: scene.last_date,
            is_report: self.genre.is_report,
            day_in_question: paragraph.sentence_day.or(self.day_in_question),
            quarter: scene.quarter.filter(|_| !self.genre.is_story),
            range_start: paragraph.previous.filter(|_| time.ends_range),
            tense: time.tense,
            ..Anchors::at(self.reference(), self.order)
        };
        if let Some(year) = self.by_weekdays.year(self.values.len()) {
            return Anchors { follows: Follows::Setting(year), ..own };
        }
        match self.quotation {
            Some(quoted) if self.is_of_another_time(quoted) => Anchors {
                reference: quoted.scene.date,
                last_date: quoted.scene.last_date,
                follows: Follows::LastDate,
                day_in_question: paragraph.sentence_day,
                ..own
            },
            _ => self.in_narration(time, scene, paragraph, own),
        }
    }

    fn is_of_another_time(&self, quoted: Quotation) -> bool {
        quoted.is_a_record || quoted.scene.date.is_some_and(|date| self.is_bygone(date))
    }

    fn in_narration(&self, time: &Time, scene: Scene, paragraph: &Paragraph, own: Anchors) -> Anchors {
        let current = self.sections.current();
        let is_past = time.tense == Some(Tense::Past);
        // A dated entry and the historian's own "will" belong to the day of writing.
        let is_told = time.is_quoted || is_past || (self.genre.is_long_story && !time.is_promised);
        let is_in_story = self.genre.is_story && self.sections.entry().is_none() && is_told;
        let story_date = match scene.date {
            Some(date) if time.lacks_year() => Some(date),
            // A year that is named in passing dates nothing else, except in a history.
            None if time.lacks_year() && !(self.genre.is_long_story && own.reference.is_some()) => None,
            _ => scene.last_date,
        };
        let is_sequel = own.reference.is_none()
            && time.lacks_year()
            && scene.date.is_some_and(|date| date.grain < Unit::Year)
            && scene.leads_to(time);
        let setting = current.setting.filter(|_| time.lacks_year() || time.meaning.is_bare_time());
        let (last_date, follows) = match (paragraph.last_entry, setting) {
            (Some(entry), None) if time.lacks_year() => (Some(entry), Follows::LastDate),
            _ if is_in_story && story_date.is_some() && (is_past || setting.is_none()) => {
                (story_date, Follows::LastDate)
            }
            _ if paragraph.is_in_flashback && is_past && time.lacks_year() => {
                (scene.last_date, Follows::LastDate)
            }
            (_, Some(setting)) if time.lacks_year() || setting.grain == Unit::Day => {
                (scene.last_date, Follows::Setting(setting))
            }
            _ if is_sequel => (scene.date, Follows::LastDate),
            _ => (scene.last_date, Follows::Reference),
        };
        Anchors { reference: self.speakers_day(time, is_in_story), last_date, follows, ..own }
    }

    /// What "today" means to whoever says it.
    fn speakers_day(&self, time: &Time, is_in_story: bool) -> Option<Period> {
        let current = self.sections.current();
        let story_date = self.scene.last_date.filter(|&date| is_in_story && self.is_bygone(date));
        if time.is_quoted && story_date.is_some() {
            // A dated post with an old date or two may be quoting someone of either time.
            let is_undated = current.reference.is_none_or(|own| own.source == ReferenceSource::Today);
            let is_of_the_story = is_undated || self.genre.is_long_story || self.genre.is_fiction;
            return self.scene.date.or(story_date).filter(|_| is_of_the_story);
        }
        let is_told_in_a_story = story_date.is_some() && time.tense == Some(Tense::Past);
        let is_not_of_today = self.genre.is_fiction
            || is_told_in_a_story
            || current.setting.is_some_and(|setting| self.is_bygone(setting));
        let reference = current.reference?;
        (reference.source != ReferenceSource::Today || !is_not_of_today).then_some(reference.period)
    }

    /// In a handbook, "we meet on Tuesday at 3" is about every week.
    fn habit(&self, time: &Time, anchors: Anchors) -> Option<Meaning> {
        let is_timeless = self.genre.is_handbook
            && self.sections.entry().is_none()
            && anchors.day_in_question.is_none()
            && time.tense != Some(Tense::Past);
        time.meaning.when().filter(|_| is_timeless)?.as_habit().map(Meaning::Any)
    }

    fn place(&self, time: &Time, anchors: Anchors, paragraph: &Paragraph) -> Resolved {
        let resolved =
            self.as_sequel(time, anchors, paragraph).unwrap_or_else(|| anchors.resolve(&time.meaning));
        let fits = |resolved: &Resolved| {
            time.written_weekday()
                .zip(resolved.period())
                .is_none_or(|(weekday, day)| day.weekday() == weekday)
        };
        if fits(&resolved) || !time.lacks_year() || self.by_weekdays.is_a_slip(self.values.len()) {
            return resolved;
        }
        match in_nearby_years(time, anchors, &resolved).find(fits) {
            Some(fitting) => fitting,
            // A quotation that does not fit the draft's year is from another.
            None if self.quotation.is_some_and(|quoted| !self.is_of_another_time(quoted)) => {
                Anchors::at(None, self.order).resolve(&time.meaning)
            }
            None => resolved,
        }
    }

    /// A date that comes soon after the one before it: "opens on 20 December 2030, and closes on 6 January".
    fn as_sequel(&self, time: &Time, anchors: Anchors, paragraph: &Paragraph) -> Option<Resolved> {
        let is_vaguely_dated = match anchors.follows {
            Follows::LastDate => return None,
            Follows::Setting(setting) => setting.grain > Unit::Day && self.by_weekdays.years.is_empty(),
            Follows::Reference => anchors.reference.is_some_and(|reference| reference.grain > Unit::Day),
        };
        let before = paragraph.own_date.or(self.scene.date.filter(|_| is_vaguely_dated));
        let before = before
            .filter(|before| before.grain < Unit::Year && time.lacks_year() && self.scene.leads_to(time))?;
        let sequel =
            Anchors { last_date: Some(before), follows: Follows::LastDate, ..anchors }.resolve(&time.meaning);
        // The draft's own year is the better reason for the same value.
        let adds_something = sequel.value != anchors.resolve(&time.meaning).value;
        (DAYS_OF_A_SEQUEL.contains(&before.days_until(sequel.period()?)) && adds_something).then_some(sequel)
    }

    fn note(&mut self, mention: &Mention<'_>, time: &Time, resolved: &Resolved, paragraph: &mut Paragraph) {
        paragraph.previous = resolved.period();
        let Some(period) = resolved.period() else {
            // What follows a day that only the clock can place must not count from an earlier one.
            if resolved.lacks_anchor() && !self.genre.is_story && !time.meaning.is_bare_time() {
                (paragraph.sentence_day, self.day_in_question) = (None, None);
                let has_day = self.reference().is_some_and(|reference| reference.grain == Unit::Day);
                self.scene.last_date = self.scene.last_date.filter(|_| has_day);
            }
            return;
        };
        let is_from_reference = matches!(resolved.basis, Basis::Reference(_));
        paragraph.is_in_flashback = !is_from_reference
            && self
                .reference()
                .map_or(time.tense == Some(Tense::Past), |reference| is_old(period, reference))
            && (paragraph.is_in_flashback || period.grain < Unit::Year || opens_with(mention));
        if resolved.basis == Basis::Nothing || resolved.basis.period() == paragraph.own_date {
            paragraph.own_date = Some(period);
        }
        if period.grain == Unit::Day {
            paragraph.sentence_day = Some(Period::day(period.start));
            // An announcement names its day once, and then gives the programme.
            let is_announced =
                names_a_day(mention) && time.tense != Some(Tense::Past) && !self.genre.is_report;
            if !time.meaning.is_bare_time() {
                self.day_in_question = paragraph.sentence_day.filter(|_| is_announced);
            }
        }
        match (&mut self.quotation, &mut paragraph.speech) {
            // A quotation's "tomorrow" does not move its "today".
            (Some(quoted), _) if is_from_reference => quoted.scene.last_date = Some(period),
            (Some(quoted), _) => quoted.scene.note(period, mention),
            (None, Some(speech)) => speech.note(period, mention),
            // Nor does a historian's "today" move the story.
            (None, None)
                if is_from_reference && self.genre.is_long_story && self.sections.entry().is_none() => {}
            (None, None) => self.scene.note(period, mention),
        }
    }
}

/// The value of words whose day the markup gives, unless they name another.
fn by_the_markup(mention: &Mention<'_>, time: &Time, order: DateOrder) -> Option<Resolved> {
    let day = mention.block.block.prose.stated_day(&mention.span.range)?;
    let near = Period::day(day);
    let own =
        Anchors { follows: Follows::Setting(near), ..Anchors::at(Some(near), order) }.resolve(&time.meaning);
    let own =
        own.period().filter(|own| own.grain == Unit::Day && (own.start == day || !names_a_day(mention)))?;
    Some(Resolved::stated(Period { start: day, ..own }))
}

/// The same date in the year before and the year after, where that is still close to what it counts from.
fn in_nearby_years<'a>(
    time: &'a Time,
    anchors: Anchors,
    resolved: &Resolved,
) -> impl Iterator<Item = Resolved> + use<'a> {
    let (basis, year) = (resolved.basis, resolved.period().map(|period| period.start.year()));
    [-1, 1].into_iter().filter_map(move |step| {
        let follows = Follows::Setting(Period::year(year? + step)?);
        let other = Anchors { follows, range_start: None, ..anchors }.resolve(&time.meaning);
        let is_close = basis.period()?.days_until(other.period()?).abs() < DAYS_TO_FIT_A_WEEKDAY;
        is_close.then_some(Resolved { basis, ..other })
    })
}
