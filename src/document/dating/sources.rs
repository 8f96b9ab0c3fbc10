//! Gathers what a draft, its path and its writer say about its time, and ranks it. The clock has no part in this.

use std::path::Path;

use super::dateline::dateline;
use super::label::{period_in, period_in_field};
use crate::document::{Context, Document, Reference, ReferenceSource};
use crate::language::{Unit, WordList, Words};
use crate::text::{Field, Role};
use crate::time::{DateOrder, Period};

/// The keys of front matter that date a draft, the best first.
const DATE_KEYS: &[&str] = &[
    "date",
    "published",
    "publishdate",
    "pubdate",
    "datepublished",
    "publishedat",
    "created",
    "createdat",
    "datecreated",
    "fecha",
    "data",
    "path",
    "slug",
    "permalink",
];
const YEAR_KEYS: &[&str] = &["year", "año", "anno"];
/// The keys that give the day of the event which a draft announces.
const EVENT_KEYS: &[&str] = &["startdate", "eventdate", "start"];
/// Folders further up are about the disk, such as a backup's.
const NEAREST_FOLDERS: usize = 3;

/// What is known of a draft's time before its text is read.
#[derive(Clone, Copy, Debug, Default)]
pub struct OwnTime {
    /// When it was written.
    pub reference: Option<Reference>,
    /// The time that it is about, if that is another.
    pub setting: Option<Period>,
}

impl OwnTime {
    pub fn of(document: &Document, context: &Context<'_>, order: DateOrder) -> Self {
        let from = |source: ReferenceSource| move |period: Period| Reference { period, source };
        let words = document.language().unwrap_or_default().words();
        let fields = |keys| document.fields(keys).filter_map(|value| period_in_field(value, words));
        if let Some(given) = context.reference_date.map(Period::day) {
            let setting = fields(YEAR_KEYS).next().filter(|year| !year.contains(given));
            return Self { reference: Some(from(ReferenceSource::Flag)(given)), setting };
        }
        let in_name = context.path.and_then(|path| period_in(path.file_stem()?.to_str()?, words));
        let title = title(document);
        let in_title = title.and_then(|title| period_in(title, words));
        // A bare year there may be the subject, as in "The 1918 flu", and so may the day of "Plans for 3 May 2026".
        let is_exact = |period: &Period| period.grain < Unit::Year;
        let dates_title =
            in_title.filter(is_exact).filter(|_| !title.is_some_and(|own| is_about(own, words)));
        let written: Vec<Reference> = (fields(DATE_KEYS)
            .chain(fields(YEAR_KEYS))
            .map(from(ReferenceSource::Header(document.format().header_name()))))
        .chain(context.whole)
        .chain(in_name.filter(is_exact).map(from(ReferenceSource::FileName)))
        .chain(dateline(document, words, order).map(from(ReferenceSource::Dateline)))
        .chain(context.path.and_then(|path| in_folders(path, words)).map(from(ReferenceSource::Folder)))
        .chain(dates_title.map(from(ReferenceSource::Title)))
        .collect();
        let by_settings = context.default_date.map(Period::day).map(from(ReferenceSource::Settings));
        let made = || fields(&[Field::FILE_CREATED]).next().map(from(ReferenceSource::FileCreated));
        let reference = most_exact(&written, by_settings.or_else(made));
        let subject = in_title.or(in_name).filter(|subject| {
            written.is_empty() && !reference.is_some_and(|reference| subject.contains(reference.period))
        });
        Self { reference, setting: fields(EVENT_KEYS).next().or(subject) }
    }
}

/// The first day, or else the first longer period, narrowed by any later one that lies within it.
fn most_exact(written: &[Reference], by_settings: Option<Reference>) -> Option<Reference> {
    // A title's day only narrows what else is known.
    let day = written.iter().find(|own| own.is_a_day() && own.source != ReferenceSource::Title);
    day.copied().or_else(|| {
        written.iter().copied().chain(by_settings).reduce(|best, next| {
            if next.period.grain < best.period.grain && best.period.contains(next.period) {
                next
            } else {
                best
            }
        })
    })
}

/// The title in the front matter, or else a first-level heading that opens the draft.
pub fn title(document: &Document) -> Option<&str> {
    let heading = document.body().next().filter(|first| first.block.prose.role == Role::Heading(1));
    document.fields(&["title"]).next().or(heading.map(|heading| heading.block.prose.text()))
}

/// Whether a word such as *on* or *for* makes the title's date its subject.
pub fn is_about(title: &str, words: &Words) -> bool {
    words.lists_any(WordList::TimePreposition, title)
}

/// The date in the nearest folder that has one, with the folders below it: `2019/minutes`, `2021/03/09`.
fn in_folders(path: &Path, words: &Words) -> Option<Period> {
    let absolute = std::path::absolute(path).ok()?;
    let mut label = String::new();
    for folder in absolute.ancestors().skip(1).take(NEAREST_FOLDERS) {
        label = format!("{}/{label}", folder.file_name()?.to_str()?);
        if let Some(period) = period_in(&label, words) {
            return Some(period);
        }
    }
    None
}
