//! In every format, an edit leaves the same sections as a fresh open does.

use std::cell::RefCell;

use proptest::prelude::*;
use proptest::sample::{Index, select};

use super::Document;
use crate::catalogue::built_in_tagger;
use crate::text::contract::strategies::{sampled_formats, seeded, source};

fn everything(document: &Document) -> String {
    let sections =
        document.sections().iter().map(|own| (own.start, own.is_tied, &own.comments, own.metadata()));
    let blocks = document.sections().iter().flat_map(|section| section.all_blocks());
    let blocks =
        blocks.map(|block| (block.block, document.spans(block).map(|(_, kind, _)| kind).collect::<Vec<_>>()));
    format!("{:?} {:?} {:?}", document.language(), sections.collect::<Vec<_>>(), blocks.collect::<Vec<_>>())
}

#[test]
fn any_series_of_edits_equals_a_fresh_open() {
    let tagger = RefCell::new(built_in_tagger());
    for format in sampled_formats() {
        let edit = (any::<Index>(), select(&[0, 0, 0, 1, 2, 9, 60][..]), source(format, 3));
        proptest!(seeded(150), |(mut text in source(format, 60), edits in prop::collection::vec(edit, 1..10))| {
            let tagger = &mut *tagger.borrow_mut();
            let mut document = Document::new(&text, format, tagger);
            for (start, removed, new) in edits {
                let start = text.floor_char_boundary(start.index(text.len() + 1));
                let range = start..text.floor_char_boundary(start + removed);
                text.replace_range(range.clone(), &new);
                document.edit(range, &new, tagger);
                let fresh = Document::new(&text, format, tagger);
                prop_assert_eq!(everything(&document), everything(&fresh), "{:?} {:?}", format, text);
            }
        });
    }
}
