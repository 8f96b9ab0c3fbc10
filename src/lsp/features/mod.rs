//! One LSP feature a file.

pub mod actions;
pub mod diagnostics;
mod edits;
pub mod hints;
pub mod hover;
pub mod references;
pub mod rename;
pub mod symbols;
pub mod tokens;
