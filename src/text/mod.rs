//! Cuts the source into sections, blocks of prose, sentences and tokens. Nothing after this sees markup.

mod anchors;
mod front_matter;
mod html;
mod machine_text;
mod markdown;
mod opaque;
mod plain;
mod prose;
mod quotes;
mod section;
mod sentence;
mod structure;
mod syntax;
mod token;
mod word;

pub use anchors::Anchors;
pub use front_matter::FrontMatter;
pub use machine_text::{MachineText, is_in_slug};
pub use prose::{Prose, Role};
pub use quotes::Quotes;
pub use section::{Comment, Section};
pub use sentence::Segmented;
pub use structure::{Element, Markup};
pub use syntax::{Syntax, as_text, sections};
pub use token::{Orthography, Token};
pub use word::{
    OPAQUE, capitalised, is_invisible_joiner, is_word_character, normalise, with_typed_accent,
    without_accents, without_marks,
};
