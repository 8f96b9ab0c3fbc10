//! Source → sections → prose blocks → sentences → tokens. Markup ends here.

mod front_matter;
mod html;
mod markdown;
mod opaque;
mod plain;
mod prose;
mod quotes;
mod section;
mod sentence;
mod token;
mod word;

pub use front_matter::FrontMatter;
pub use prose::{Prose, Role};
pub use quotes::Quotes;
pub use section::{Comment, Section, Syntax, sections};
pub use sentence::Segmented;
pub use token::{Orthography, Token};
pub use word::{OPAQUE, normalise, with_typed_accent, without_accents};
