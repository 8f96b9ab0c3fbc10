//! Reading and writing files, for the command line and the server alike.

mod content;
mod identity;
mod json;
mod not_drafts;
mod replacement;
mod text_file;
mod uri;
mod walk;

pub use content::Content;
pub use identity::{FileIdentity, Stamp, real_path_within};
pub use json::without_lone_surrogates;
pub use not_drafts::NotADraft;
pub use replacement::Replacement;
pub use text_file::{LARGEST_TEXT, TextFile};
pub use uri::{path_of_uri, uri_of_path};
pub use walk::{drafts_under, files_under, is_a_draft};
