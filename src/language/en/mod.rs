//! English.

use super::grammar::{Grammar, Habit, Phrasing, Pins};
use crate::text::english_ordinal;

#[rustfmt::skip]
pub static GRAMMAR: Grammar = Grammar {
    code: "en",
    detected_as: whatlang::Lang::Eng,
    telltale_words: &["the", "and", "to", "of", "is", "was", "that", "with", "for", "it", "she", "you", "at", "this", "from"],
    stemmer: rust_stemmers::Algorithm::English,
    lists: [include_str!("words.txt"), include_str!("time.txt")],
    people: include_str!("people.txt"),
    habits: &[Habit::AttributiveDates, Habit::PossessiveS],
    phrasing: Phrasing {
        months: [
            "January", "February", "March", "April", "May", "June",
            "July", "August", "September", "October", "November", "December",
        ],
        weekdays: ["Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"],
        day_parts: ["the morning", "the middle", "the afternoon", "the evening", "the night", "the day"],
        seasons: ["spring", "summer", "autumn", "winter"],
        ordinals: ["first", "second", "third", "fourth"],
        day_first: "{day} {month} {year}",
        month_first: "{month} {day}, {year}",
        ordinal_day: |day| english_ordinal(day.into()),
        pins: Pins {
            clock: ("at", "{clock} on {date}"),
            day_part: ("on", "{part} of {date}"),
            day: ("on", "{date}"),
            weekend: ("on", "the weekend of {date}"),
            week: ("in", "the week of {date}"),
            month: ("in", "{month} {year}"),
            season: ("in", "{season} {year}"),
            quarter: ("in", "the {nth} quarter of {year}"),
            year: ("in", "{year}"),
        },
        elide: |text| text,
    },
};

/// A count with its noun, for our own messages: *1 file*, *2 files*.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
