//! TOMN finds time expressions; a grammar reads them; an anchor resolves them.

mod amount;
mod digits;
mod features;
mod grammar;
mod holiday;
mod look_alikes;
mod meaning;
mod neighbours;
mod period;
mod reading;
mod resolve;
pub mod spans;
mod tagger;
mod tense;
mod term;
mod value;
mod wording;

pub use digits::{DateOrder, NumericDate};
pub use features::{FeatureSet, TimeFeatures};
pub use grammar::{DateBody, Explicit, WrittenClock, WrittenDate, explicit_mentions};
pub use meaning::{Clock, Meaning, Named, Place, TimeOfDay, TimeType, When};
pub use period::{Period, days_between};
pub use reading::{Time, read_spans};
pub use resolve::{Anchors, Basis, Resolved};
pub use tagger::{TimeModel, TimeTagger};
pub use term::TermReader;
pub use value::Value;
pub use wording::{distance, month_name, weekday_name};
