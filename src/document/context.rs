//! What a document's text does not say about itself.

use std::path::Path;

use jiff::civil::Date;

use super::Reference;
use crate::time::{DateOrder, Period};

/// Knows the term or year that a project's front page names. Asking reads the disk, and few drafts need to.
pub trait Editions: Sync {
    fn edition_over(&self, draft: &Path) -> Option<Period>;
}

/// What the caller knows: flags, settings, the file's path, the files around it and the clock.
#[derive(Clone, Copy)]
pub struct Context<'a> {
    /// Outranks every date that the document states.
    pub reference_date: Option<Date>,
    pub path: Option<&'a Path>,
    /// The date that the chapter before this one has reached.
    pub story_so_far: Option<Period>,
    /// For a notebook's cell, the notebook's own date.
    pub whole: Option<Reference>,
    pub editions: Option<&'a dyn Editions>,
    /// Serves when the document states no date.
    pub default_date: Option<Date>,
    pub today: Date,
    pub date_order: Option<DateOrder>,
    /// Spans that are less sure than this are left out.
    pub min_confidence: f32,
}

impl Context<'_> {
    pub fn today() -> Self {
        Self {
            reference_date: None,
            path: None,
            story_so_far: None,
            whole: None,
            editions: None,
            default_date: None,
            today: jiff::ZonedDateTime::now().date(),
            date_order: None,
            min_confidence: 0.0,
        }
    }

    pub fn edition(&self) -> Option<Period> {
        self.editions?.edition_over(self.path?)
    }
}
