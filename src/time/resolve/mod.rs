//! Gives a meaning its value on the calendar, and writes that value for people and for programs.

mod holiday;
mod period;
mod resolver;
mod value;
mod wording;

pub use period::{Period, days_between};
pub use resolver::{Anchors, Basis, Resolved};
pub use wording::{distance, month_name, weekday_name};
