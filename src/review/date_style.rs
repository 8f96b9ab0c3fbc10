//! The ways to write a date, for fixes that keep to the writer's own.

use std::ops::Range;

use jiff::civil::Date;

use super::draft::{Dated, Draft};
use crate::document::PlacedBlock;
use crate::edit::Rewording;
use crate::language::{Habit, Phrasing, Sense, Words, fill};
use crate::text::{capitalised, with_typed_accent, without_accents};
use crate::time::{DateBody, DateOrder, NumericDate};

/// The letters of a shortened month or weekday.
const SHORT: usize = 3;

/// The arrangement of a date's parts. Two dates differ in format if they differ in this.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Layout {
    Spelled(DateOrder),
    YearFirst,
    Numeric,
}

#[derive(Clone)]
pub struct DateStyle {
    phrasing: &'static Phrasing,
    pub layout: Layout,
    /// A month as the writer spells it, for its case and length.
    month: String,
    ordinal_day: bool,
    separator: char,
    padded: bool,
    pub order: DateOrder,
}

impl DateStyle {
    pub fn spelled(draft: &Draft<'_>, order: DateOrder) -> Self {
        Self {
            phrasing: draft.phrasing(),
            layout: Layout::Spelled(order),
            month: draft.phrasing().months[0].to_owned(),
            ordinal_day: false,
            separator: '-',
            padded: true,
            order,
        }
    }

    pub fn of(draft: &Draft<'_>, dated: Dated<'_>) -> Self {
        let text = |range: &Range<usize>| dated.mention.block.text(range.clone());
        match &dated.written.body.value {
            DateBody::Numeric(date) => Self {
                layout: if date.year_first { Layout::YearFirst } else { Layout::Numeric },
                separator: date.separator,
                padded: !text(&dated.written.body.range).split(date.separator).any(|field| field.len() == 1),
                ..Self::spelled(draft, date.evident_order().unwrap_or(draft.analysis.likely_order))
            },
            DateBody::Spelled { day, month, .. } => Self {
                // "May" does not show whether its writer shortens months.
                month: Some(text(&month.range))
                    .filter(|_| draft.phrasing().months[month.value as usize - 1].len() > SHORT)
                    .unwrap_or(draft.phrasing().months[0])
                    .to_owned(),
                ordinal_day: text(&day.range).ends_with(char::is_alphabetic)
                    && !draft.language.grammar.has(Habit::CardinalDays),
                ..Self::spelled(
                    draft,
                    if day.range.start < month.range.start {
                        DateOrder::DayFirst
                    } else {
                        DateOrder::MonthFirst
                    },
                )
            },
        }
    }

    /// The style of the draft's first spelled-out date, or else day, month, year.
    pub fn usual_spelled(draft: &Draft<'_>) -> Self {
        let mut styles = draft.dates.iter().map(|&dated| Self::of(draft, dated));
        let spelled = styles.find(|style| matches!(style.layout, Layout::Spelled(_)));
        spelled
            .unwrap_or_else(|| Self::spelled(draft, draft.analysis.date_order.unwrap_or(DateOrder::DayFirst)))
    }

    pub fn write(&self, date: Date) -> String {
        let (year, width, separator) = (date.year(), if self.padded { 2 } else { 1 }, self.separator);
        let [month_digits, day_digits] = [date.month(), date.day()].map(|field| format!("{field:0width$}"));
        let month = name_like(&self.phrasing.months, date.month(), &self.month);
        let day =
            if self.ordinal_day { (self.phrasing.ordinal_day)(date.day()) } else { date.day().to_string() };
        let spelled =
            |template: &str| fill(template, &[("day", &day), ("month", &month), ("year", &year.to_string())]);
        match (self.layout, self.order) {
            (Layout::Spelled(_), DateOrder::DayFirst) => spelled(self.phrasing.day_first),
            (Layout::Spelled(_), DateOrder::MonthFirst) => spelled(self.phrasing.month_first),
            (Layout::YearFirst, _) => format!("{year:04}{separator}{month_digits}{separator}{day_digits}"),
            (Layout::Numeric, DateOrder::DayFirst) => {
                format!("{day_digits}{separator}{month_digits}{separator}{year}")
            }
            (Layout::Numeric, DateOrder::MonthFirst) => {
                format!("{month_digits}{separator}{day_digits}{separator}{year}")
            }
        }
    }
}

/// The `nth` of `names`, written as `model` writes another of them: in its case, and as short.
pub fn name_like(names: &[&str], nth: i8, model: &str) -> String {
    let bare = |word: &str| {
        let word = with_typed_accent(word.to_lowercase().replace('’', "'"));
        without_accents(&word).unwrap_or(word)
    };
    let mut name = names[nth as usize - 1].to_owned();
    if name.chars().count() > SHORT && !names.iter().any(|full| bare(full) == bare(model)) {
        name = name.chars().take(SHORT).chain(model.ends_with('.').then_some('.')).collect();
    } else if let Some((mark, plain)) =
        model.chars().next_back().filter(|mark| "'’".contains(*mark)).zip(without_accents(&name))
    {
        name = format!("{plain}{mark}");
    }
    match (model.starts_with(char::is_uppercase), model.contains(char::is_lowercase)) {
        (true, false) => name.to_uppercase(),
        (true, true) => capitalised(&name),
        (false, _) => name.to_lowercase(),
    }
}

/// Gives a written date another month and day, in the style it has.
pub fn change_date(draft: &Draft<'_>, dated: Dated<'_>, (month, day): (i8, i8)) -> Option<Rewording> {
    let (block, body, language) = (dated.mention.block, &dated.written.body, draft.language);
    match &body.value {
        DateBody::Numeric(date) => {
            change_fields(block, body.range.clone(), *date, draft.analysis.likely_order, (month, day))
        }
        DateBody::Spelled { day: old, .. } => {
            let text = block.text(old.range.clone());
            let new = match text.as_bytes() {
                [b'0', _] => format!("{day:02}"),
                [.., b'0'..=b'9'] => day.to_string(),
                [b'0'..=b'9', ..] => (draft.phrasing().ordinal_day)(day),
                _ if language.grammar.has(Habit::CardinalDays) => day.to_string(),
                _ => ordinal_in_words(language, day, text)?,
            };
            let (start, new) = with_article(language, block, old.range.start, new);
            Some(Rewording::new(block, start..old.range.end, new))
        }
    }
}

/// A new day may change the article before it, *il 10* to *l'11*. Gives where the new text starts.
pub fn with_article(language: &Words, block: PlacedBlock<'_>, start: usize, new: String) -> (usize, String) {
    let before = block.text(0..start).trim_end();
    let word = before.rsplit(char::is_whitespace).next().unwrap_or("");
    let (key, day) = (word.to_lowercase().replace('’', "'"), format!("{new} "));
    let preposition = language.parts_of(&key).map_or("", |[preposition, _]| preposition);
    let (_, template) = language.grammar.phrasing.pins.day;
    let is_article = language.phrases(&key).iter().any(|phrase| phrase.senses.contains(&Sense::DayArticle));
    let whole = language.governed(preposition, &fill(template, &[("date", &day)]));
    if !is_article || key.ends_with('\'') == whole.contains('\'') {
        return (start, new);
    }
    let whole = if word.starts_with(char::is_uppercase) { capitalised(&whole) } else { whole };
    (before.len() - word.len(), whole.trim_end().to_owned())
}

fn ordinal_in_words(language: &Words, day: i8, model: &str) -> Option<String> {
    let (word, day) = (|sense: Sense| language.word_for(sense), i16::from(day));
    let words = word(Sense::Ordinal(day)).map(str::to_owned).or_else(|| {
        Some(format!("{}-{}", word(Sense::Number(day / 10 * 10))?, word(Sense::Ordinal(day % 10))?))
    })?;
    Some(if model.starts_with(char::is_uppercase) { capitalised(&words) } else { words })
}

fn change_fields(
    block: PlacedBlock<'_>,
    range: Range<usize>,
    date: NumericDate,
    order: DateOrder,
    (month, day): (i8, i8),
) -> Option<Rewording> {
    let mut fields: Vec<String> =
        block.text(range.clone()).split(date.separator).map(str::to_owned).collect();
    let values = if date.evident_order().unwrap_or(order) == DateOrder::DayFirst {
        [day, month]
    } else {
        [month, day]
    };
    let width = if fields.iter().any(|field| field.len() == 1) { 1 } else { 2 };
    for (index, value) in values.into_iter().enumerate().filter(|&(index, value)| date.fields[index] != value)
    {
        *fields.get_mut(index + usize::from(date.year_first))? = format!("{value:0width$}");
    }
    Some(Rewording::new(block, range, fields.join(&date.separator.to_string())))
}
