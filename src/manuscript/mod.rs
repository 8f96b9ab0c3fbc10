//! What spans files: who is who, and how to rename them.
//!
//! A file's names are read into a [`Roll`]. Rolls that tell one story form a circle, and within a circle
//! the short forms of a name are joined to the full one. The [`Cast`] is the result for all files.

mod bare_words;
mod cast;
mod circles;
mod company;
mod cues;
mod doubt;
mod form;
mod occurrence;
mod person;
mod rename;
mod roll;
mod surroundings;
#[cfg(test)]
mod tests;

pub use cast::{Cast, MemberId};
pub use doubt::Doubt;
pub use occurrence::NameReader;
pub use rename::{Change, Rename};
pub use roll::{PlacedRoll, Roll};
