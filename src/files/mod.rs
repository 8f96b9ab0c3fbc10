//! Reading and writing files, for the command line and the server alike.

mod json;
mod replacement;
mod text_file;
mod walk;

pub use json::without_lone_surrogates;
pub use replacement::Replacement;
pub use text_file::{LARGEST_TEXT, TextFile};
pub use walk::prose_files;
