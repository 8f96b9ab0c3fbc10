//! Keeps the manuscript's cast from one request to the next.

use std::cell::RefCell;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::manuscript::{Cast, Roll};

/// Most keystrokes change no roll, so the last cast is kept with what it was made of.
#[derive(Default)]
pub struct CastCache(RefCell<(Vec<RollInFolder>, Arc<Cast>)>);

type RollInFolder = (PathBuf, Arc<Roll>);

impl CastCache {
    /// Takes each file's folder and roll.
    pub fn cast_of(&self, rolls: &[(&Path, &Arc<Roll>)]) -> Arc<Cast> {
        let (made_of, cast) = &mut *self.0.borrow_mut();
        if !made_of.iter().map(|(folder, roll)| (folder.as_path(), roll)).eq(rolls.iter().copied()) {
            *cast = Arc::new(Cast::of(
                &rolls.iter().map(|&(folder, roll)| (folder, &**roll)).collect::<Vec<_>>(),
            ));
            *made_of = rolls.iter().map(|&(folder, roll)| (folder.to_owned(), roll.clone())).collect();
        }
        cast.clone()
    }
}
