//! Cuts the source into sections, blocks of prose, sentences and tokens. Nothing after this sees markup.

mod anchors;
mod builder;
mod closers;
#[cfg(any(test, fuzzing))]
pub mod contract;
mod format;
mod formats;
mod machine_text;
mod opaque;
mod packages;
mod prose;
mod quotes;
mod registry;
mod section;
mod sentence;
mod structure;
mod syntax;
mod token;
mod word;

pub use anchors::Anchors;
pub use format::{Format, Purpose, sections};
pub use machine_text::{MachineText, is_in_slug};
pub use packages::Transcript;
pub use prose::{Guard, Prose, Role};
pub use quotes::Quotes;
pub use registry::{FileKind, format_in_editor};
pub use section::{Comment, Field, Section};
pub use sentence::Segmented;
pub use structure::{Element, Markup};
pub use syntax::Syntax;
pub use token::{Orthography, Token};
pub use word::{
    OPAQUE, capitalised, english_ordinal, is_invisible_joiner, is_word_character, normalise,
    with_typed_accent, without_accents, without_marks,
};
