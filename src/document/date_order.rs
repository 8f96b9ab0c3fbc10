//! What a document's own dates say about the order of day and month.

use super::Mention;
use crate::time::{DateBody, DateOrder, Explicit, When, WrittenDate};

/// The order that the document's unambiguous numeric dates agree on.
pub fn evident(mentions: &[Mention<'_>]) -> Option<DateOrder> {
    let mut orders = mentions.iter().filter_map(|mention| {
        let when = mention.span.time()?.meaning.when()?;
        match if let When::Timed(Some(day), _) = when { day } else { when } {
            When::Numeric(date) if !date.year_first => date.evident_order(),
            _ => None,
        }
    });
    let first = orders.next()?;
    orders.all(|order| order == first).then_some(first)
}

/// English puts the month first, unless this writer spells dates the other way or uses dots.
pub fn likely(mentions: &[Mention<'_>]) -> DateOrder {
    let vote = |date: &WrittenDate| match &date.body.value {
        DateBody::Spelled { day, month, .. } => month.range.start.cmp(&day.range.start) as i64,
        DateBody::Numeric(date) => i64::from(date.separator == '.' && !date.year_first),
    };
    let explicit = mentions.iter().filter_map(|mention| mention.span.time()).flat_map(|time| &time.explicit);
    if explicit.filter_map(Explicit::date).map(vote).sum::<i64>() > 0 {
        DateOrder::DayFirst
    } else {
        DateOrder::MonthFirst
    }
}
