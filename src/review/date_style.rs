//! The ways to write a date, for fixes that keep to the writer's own.

use std::ops::Range;

use jiff::civil::Date;

use super::draft::{Dated, Draft};
use super::{Edit, rewrite};
use crate::document::PlacedBlock;
use crate::time::{DateBody, DateOrder, NumericDate, month_name, ordinal};

/// The arrangement of a date's parts. Two dates differ in format if they differ in this.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Layout {
    Spelled(DateOrder),
    YearFirst,
    Numeric,
}

#[derive(Clone, Debug)]
pub struct DateStyle {
    pub layout: Layout,
    /// A month as the writer spells it, for its case and length.
    month: String,
    ordinal_day: bool,
    separator: char,
    padded: bool,
    order: DateOrder,
}

impl DateStyle {
    pub fn spelled(order: DateOrder) -> Self {
        Self {
            layout: Layout::Spelled(order),
            month: month_name(1),
            ordinal_day: false,
            separator: '-',
            padded: true,
            order,
        }
    }

    pub fn of(dated: Dated<'_>, order: DateOrder) -> Self {
        let text = |range: &Range<usize>| dated.mention.block.text(range.clone());
        match &dated.written.body.value {
            DateBody::Numeric(date) => Self {
                layout: if date.year_first { Layout::YearFirst } else { Layout::Numeric },
                separator: date.separator,
                padded: !text(&dated.written.body.range).split(date.separator).any(|field| field.len() == 1),
                ..Self::spelled(date.evident_order().unwrap_or(order))
            },
            DateBody::Spelled { day, month, .. } => Self {
                month: if month.value == 5 { month_name(1) } else { text(&month.range).to_owned() },
                ordinal_day: text(&day.range).ends_with(char::is_alphabetic),
                ..Self::spelled(if day.range.start < month.range.start {
                    DateOrder::DayFirst
                } else {
                    DateOrder::MonthFirst
                })
            },
        }
    }

    /// The style of the draft's first spelled-out date, or else day, month, year.
    pub fn usual_spelled(draft: &Draft<'_>) -> Self {
        let mut styles = draft.dates.iter().map(|&dated| Self::of(dated, draft.analysis.likely_order));
        let spelled = styles.find(|style| matches!(style.layout, Layout::Spelled(_)));
        spelled.unwrap_or_else(|| Self::spelled(draft.analysis.date_order.unwrap_or(DateOrder::DayFirst)))
    }

    pub fn write(&self, date: Date) -> String {
        let (year, width, separator) = (date.year(), if self.padded { 2 } else { 1 }, self.separator);
        let [month_digits, day_digits] = [date.month(), date.day()].map(|field| format!("{field:0width$}"));
        let month = name_like(&month_name(date.month()), &self.month, (1..=12).map(month_name));
        let day = if self.ordinal_day { ordinal(date.day().into()) } else { date.day().to_string() };
        match (self.layout, self.order) {
            (Layout::Spelled(_), DateOrder::DayFirst) => format!("{day} {month} {year}"),
            (Layout::Spelled(_), DateOrder::MonthFirst) => format!("{month} {day}, {year}"),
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

/// `name` in the case of `model`, and cut short if `model` is not one of the `full` names.
pub fn name_like(name: &str, model: &str, mut full: impl Iterator<Item = String>) -> String {
    const SHORT: usize = 3;
    let is_short = name.len() > SHORT && !full.any(|full| full.eq_ignore_ascii_case(model));
    let name = if is_short {
        format!("{}{}", &name[..SHORT], if model.ends_with('.') { "." } else { "" })
    } else {
        name.to_owned()
    };
    match (model.contains(char::is_uppercase), model.contains(char::is_lowercase)) {
        (true, false) => name.to_uppercase(),
        (false, true) => name.to_lowercase(),
        _ => name,
    }
}

/// The edits that give a written date another month and day, in the style it has.
pub fn change_date(dated: Dated<'_>, order: DateOrder, (month, day): (i8, i8)) -> Option<Vec<Edit>> {
    let (block, body) = (dated.mention.block, &dated.written.body);
    match &body.value {
        DateBody::Numeric(date) => change_fields(block, body.range.clone(), *date, order, (month, day)),
        DateBody::Spelled { day: old, .. } => {
            let text = block.text(old.range.clone());
            let new = match text.as_bytes() {
                [b'0', _] => format!("{day:02}"),
                [.., b'0'..=b'9'] => day.to_string(),
                [b'0'..=b'9', ..] => ordinal(day.into()),
                _ => ordinal_in_words(day, text)?,
            };
            rewrite(block, old.range.clone(), &new)
        }
    }
}

fn ordinal_in_words(day: i8, model: &str) -> Option<String> {
    use crate::language::{Language, Sense};
    let word = |sense: Sense| Language::default().words().word_for(sense);
    let day = i16::from(day);
    let words = word(Sense::Ordinal(day)).map(str::to_owned).or_else(|| {
        Some(format!("{}-{}", word(Sense::Number(day / 10 * 10))?, word(Sense::Ordinal(day % 10))?))
    })?;
    Some(if model.starts_with(char::is_uppercase) { words[..1].to_uppercase() + &words[1..] } else { words })
}

fn change_fields(
    block: PlacedBlock<'_>,
    range: Range<usize>,
    date: NumericDate,
    order: DateOrder,
    (month, day): (i8, i8),
) -> Option<Vec<Edit>> {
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
    rewrite(block, range, &fields.join(&date.separator.to_string()))
}
