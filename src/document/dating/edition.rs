//! The term or year that a project's front page gives to its undated pages, as a course's or a conference's does.

use super::genre::Genre;
use super::label::period_in;
use super::sources::{OwnTime, is_about, title};
use super::walk::Reading;
use super::{Reader, fill_in};
use crate::document::{Document, Mention};
use crate::language::{Tense, Unit, WordList, Words};
use crate::text::Role;
use crate::time::{Anchors, Certainty, Period};

/// The season or year in the page's title, or else the one season that it names before its first section.
pub fn edition_named_by(front_page: &Document, mentions: &[Mention<'_>]) -> Option<Period> {
    let words = front_page.language().unwrap_or_default().words();
    let in_title =
        title(front_page).filter(|title| !is_about(title, words)).and_then(|own| period_in(own, words));
    in_title.filter(|period| matches!(period.grain, Unit::Season | Unit::Year)).or_else(|| {
        let first_section =
            front_page.body().skip(1).find(|own| matches!(own.block.prose.role, Role::Heading(_)));
        let end = first_section.map_or(usize::MAX, |heading| heading.source_range(0..0).start);
        let opening = mentions.iter().take_while(|mention| mention.range.start < end);
        let mut terms = opening.filter_map(|mention| as_term(mention, words));
        terms.next().filter(|&first| terms.all(|other| other == first))
    })
}

/// *Fall 2023* as a label, and not as the time of something that happened: *running since fall 2019*.
fn as_term(mention: &Mention<'_>, words: &Words) -> Option<Period> {
    let (time, period, resolved) = mention.known_time()?;
    let before = mention.block.text(mention.span.sentence.start..mention.span.range.start);
    let is_led_in = before
        .split_whitespace()
        .next_back()
        .is_some_and(|word| words.lists_any(WordList::TimePreposition, word));
    let is_a_label = !is_led_in && time.tense != Some(Tense::Past);
    (period.grain == Unit::Season && resolved.certainty == Certainty::Stated && is_a_label).then_some(period)
}

/// Places the dates that `reading` left without a year in the project's edition, and returns it, if it suits them.
pub fn place_in_edition(
    reader: &Reader<'_>,
    reading: &mut Reading,
    edition: impl FnOnce() -> Option<Period>,
) -> Option<Period> {
    let lacks_year = |&index: &usize| {
        reader.mentions[index].span.time().is_some_and(|time| time.lacks_year())
            && reading.values[index].as_ref().is_some_and(|(resolved, _)| resolved.lacks_anchor())
    };
    let yearless: Vec<usize> = (0..reader.mentions.len()).filter(lacks_year).collect();
    yearless.first()?;
    let edition = edition()?;
    let genre = Genre::of(reader.document, reader.mentions, Anchors::at(None, reader.order));
    // A page that tells of the past may be about any year.
    if reading.is_story || genre.is_fiction || genre.is_report {
        return None;
    }
    let placed = reader.read(OwnTime { reference: None, setting: Some(edition) }, &[]);
    let fits_its_weekday = |&index: &usize| {
        let written = reader.mentions[index].span.time()?.written_weekday()?;
        let is_a_slip = reader.slips.iter().any(|&(slip, _)| slip == index);
        Some(placed.values[index].as_ref()?.0.period()?.weekday() == written).filter(|_| !is_a_slip)
    };
    let fits: Vec<bool> = yearless.iter().filter_map(fits_its_weekday).collect();
    // A bare year may be part of a product's name, so it takes a weekday to confirm it.
    let suits = !fits.contains(&false) && (edition.grain < Unit::Year || !fits.is_empty());
    suits.then(|| {
        fill_in(reading, placed, Certainty::Inferred);
        edition
    })
}
