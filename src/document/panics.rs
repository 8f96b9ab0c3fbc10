//! What becomes of a fault in parsing or tagging.

use std::panic::{AssertUnwindSafe, catch_unwind};

/// Tests and CI set this, since a check cannot fail on a panic that it never sees.
const LET_THROUGH: &str = "DATELINE_LET_PANICS_THROUGH";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Panics {
    /// The panic hook logs it, and the writer's work goes on.
    Contained,
    LetThrough,
}

impl Panics {
    pub fn from_environment() -> Self {
        if std::env::var_os(LET_THROUGH).is_some() { Self::LetThrough } else { Self::Contained }
    }

    /// The result of `work`, or `None` if it panicked and that was contained.
    pub fn run<T>(self, work: impl FnOnce() -> T) -> Option<T> {
        match self {
            Self::Contained => catch_unwind(AssertUnwindSafe(work)).ok(),
            Self::LetThrough => Some(work()),
        }
    }
}
