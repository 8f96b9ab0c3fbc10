//! Finds the dates and names in prose. The models are inside, so there is nothing to set up.
//!
//! ```
//! let options = dateline::Options::default().reference_date(jiff::civil::date(2026, 3, 11));
//! let spans = dateline::tag("Ada Lovelace left last Friday.", &options);
//!
//! assert_eq!((spans[0].text.as_str(), spans[0].kind.code()), ("Ada Lovelace", "PER"));
//! assert_eq!(spans[1].value.as_deref(), Some("2026-03-06"));
//! ```

mod catalogue;
mod cli;
mod document;
mod edit;
mod files;
#[cfg(fuzzing)]
#[doc(hidden)]
pub mod fuzzing;
mod language;
mod lsp;
mod manuscript;
mod model;
mod names;
mod papers;
mod project;
mod review;
mod spans;
mod text;
mod time;
#[cfg(feature = "train")]
mod train;

pub use document::Kind;
pub use language::{Constituent, Language};
pub use names::NameType;
pub use spans::{Options, Span, Token, tag};
pub use text::Syntax;
pub use time::TimeType;

#[doc(hidden)]
pub use cli::run;
