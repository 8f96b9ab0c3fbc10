//! Which fields of a header are prose, and which are dates.

use std::ops::Range;

use crate::text::builder::Builder;
use crate::text::{Field, Guard, Role};

const PROSE_KEYS: &[&str] =
    &["title", "subtitle", "description", "summary", "abstract", "excerpt", "subject"];
/// Besides those with "date" in them.
const DATE_KEYS: &[&str] = &[
    "published",
    "publishedat",
    "created",
    "createdat",
    "modified",
    "lastmod",
    "lastmodifiedat",
    "start",
    "end",
    "due",
    "deadline",
    "fecha",
    "data",
];

/// The role of a field's value, unless it is not for reading.
pub fn role_of(name: &str) -> Option<Role> {
    let key = Field::key_of(name);
    if PROSE_KEYS.contains(&key.as_str()) {
        return Some(Role::Field);
    }
    (key.contains("date") || DATE_KEYS.contains(&key.as_str())).then_some(Role::DateField)
}

/// Adds a field whose value `add` writes, and keeps that as a block if it is prose or a date.
pub fn add_field<'a>(out: &mut Builder<'a>, name: &str, at: usize, add: impl FnOnce(&mut Builder<'a>)) {
    let role = role_of(name);
    out.start_block(role.unwrap_or_default());
    add(out);
    out.field(at, Field::new(name, out.block().text()));
    match role {
        Some(_) => out.end_block(),
        None => drop(out.take_block()),
    }
}

/// The same, for a value with no markup in it.
pub fn add_plain_field(out: &mut Builder<'_>, name: &str, value: Range<usize>) {
    add_field(out, name, value.start, |out| out.guarded(Guard::WordsOnly, |out| out.text(value)));
}
