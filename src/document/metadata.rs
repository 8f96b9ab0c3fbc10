//! Looks up what a document says about itself.

use crate::text::Field;

/// After so many blocks, a title and a byline among them, a document's opening is over.
const OPENING_BLOCKS: usize = 4;

/// The first value of each of `keys`, in their order. Each section gives its fields and its number of blocks.
pub fn values<'a>(
    sections: impl Iterator<Item = (&'a [Field], usize)>,
    keys: &'a [&str],
) -> impl Iterator<Item = &'a str> {
    let mut blocks_above = 0;
    let mut wanted: Vec<&Field> = Vec::new();
    for (fields, blocks) in sections {
        let counts = |field: &&Field| blocks_above < OPENING_BLOCKS || !field.counts_only_at_top;
        wanted.extend(fields.iter().filter(counts).filter(|field| keys.contains(&field.key.as_str())));
        blocks_above += blocks;
    }
    keys.iter().filter_map(move |key| Some(wanted.iter().find(|field| field.key == *key)?.value.as_str()))
}
