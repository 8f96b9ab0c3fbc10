//! What users stored with the first release, or wrote against it, keeps working.
//!
//! That release made the samples in `tests/data/released`. If a test here fails, mend the product.

mod interface;
mod library;
mod stored;

use std::path::Path;

use serde_json::Value;

use crate::support::Folder;

const SAMPLES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/data/released");

fn copy_of(samples: impl AsRef<Path>) -> Folder {
    let folder = Folder::with(&[]);
    for entry in std::fs::read_dir(samples).unwrap().map(Result::unwrap) {
        folder.write(entry.file_name().to_str().unwrap(), std::fs::read(entry.path()).unwrap());
    }
    folder
}

/// The lines of JSON that the release printed.
fn recorded(name: &str) -> Vec<Value> {
    let text = std::fs::read_to_string(format!("{SAMPLES}/{name}.json")).unwrap();
    text.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}
