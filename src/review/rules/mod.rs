//! One rule a file, with its description, its fixes and its tests.

mod ambiguous_date;
mod impossible_date;
mod mixed_date_format;
mod name_variant;
mod relative_date;
mod reversed_range;
mod weekday_mismatch;

use super::Rule;

pub static RULES: &[Rule] = &[
    weekday_mismatch::RULE,
    impossible_date::RULE,
    reversed_range::RULE,
    ambiguous_date::RULE,
    mixed_date_format::RULE,
    name_variant::RULE,
    relative_date::RULE,
];

/// The ids of those that also look at the dates among a draft's metadata.
pub const FOR_DATE_FIELDS: [&str; 3] =
    [weekday_mismatch::RULE.id, impossible_date::RULE.id, reversed_range::RULE.id];
