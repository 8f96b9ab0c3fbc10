//! Ways to mend a finding, and how far each can be trusted.

use crate::edit::Rewording;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Safety {
    /// Says the same thing another way, so it cannot change the meaning.
    Safe,
    /// A guess at what the writer meant.
    Suggestion,
}

/// What a rule proposes. It becomes an [`Offer`](super::Offer) if it passes the door.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fix {
    pub title: String,
    pub safety: Safety,
    pub(super) rewordings: Vec<Rewording>,
}
