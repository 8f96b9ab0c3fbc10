//! An open text: its rope, its tagged blocks, and the cheap passes over all of them.

mod analysis;
mod anchoring;
mod block;
mod date_order;
mod evidence;
mod glossary;
mod models;
mod overlap;
mod reference;
mod span;
mod store;
mod tagger;

pub use analysis::{Analysis, Context, Mention};
pub use block::{BlockAddress, PlacedBlock, Section};
use glossary::Glossary;
pub use models::{CustomModel, Models};
pub use reference::{Reference, ReferenceSource};
pub use span::{Found, Kind, NameFacts, Span, Standing, name_key};
pub use store::Document;
pub use tagger::{Setup, Tagger};
