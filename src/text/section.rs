//! Sections: the pieces of a file that can be parsed again on their own.

use std::ops::Range;

use super::Prose;

/// A run of lines that starts after a blank line with no markup left open.
#[derive(Debug, Default)]
pub struct Section {
    pub start: usize,
    /// Source offsets in blocks and comments count from `start`.
    pub blocks: Vec<Prose>,
    pub comments: Vec<Comment>,
}

/// Text that the writer hid from readers.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Comment {
    pub range: Range<usize>,
    pub text: String,
}
