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
