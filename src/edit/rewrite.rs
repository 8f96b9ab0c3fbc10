//! Rewrites prose word by word, so that the markup and line breaks in it stay where they are.

use std::ops::Range;

use super::Edit;
use crate::document::{Document, PlacedBlock};

/// The edits that should turn `prose` into `new`, in order. A trial tells whether they do.
pub fn rewrite(document: &Document, block: PlacedBlock<'_>, prose: Range<usize>, new: &str) -> Vec<Edit> {
    let writer = Writer { document, block };
    let old = block.text(prose.clone());
    let has_plain_spaces = !old.contains(|c: char| c.is_whitespace() && c != ' ');
    if has_plain_spaces && !writer.is_wrapped(prose.clone()) && writer.stretches(prose.clone()).len() == 1 {
        return writer.replace(prose, new);
    }
    let (old_words, new_words) = (words(old, prose.start), spread(new, old.split_whitespace().count()));
    // The words left over go from the middle, so that a surname stays where it is.
    let first_dropped = new_words.len().saturating_sub(1).max(1).min(old_words.len());
    let dropped = first_dropped..first_dropped + old_words.len().saturating_sub(new_words.len().max(1));
    let kept = old_words[..dropped.start].iter().chain(&old_words[dropped.end..]);
    let mut edits: Vec<Edit> =
        kept.zip(&new_words).flat_map(|(old, new)| writer.replace(old.clone(), new)).collect();
    for gone in stretches_to_drop(&writer, &old_words, dropped) {
        edits.extend(writer.replace(gone, ""));
    }
    edits.sort_by_key(|edit| edit.range.start);
    edits
}

/// The `dropped` words with their spaces. If a word follows, one space stays: a line break, where there is one.
fn stretches_to_drop(
    writer: &Writer<'_>,
    words: &[Range<usize>],
    dropped: Range<usize>,
) -> Vec<Range<usize>> {
    if dropped.is_empty() {
        return Vec::new();
    }
    let start = words[dropped.start - 1].end;
    let Some(next) = words.get(dropped.end) else {
        return std::iter::once(start..words[dropped.end - 1].end).collect();
    };
    let spaces = words[dropped.start - 1..=dropped.end].windows(2).map(|pair| pair[0].end..pair[1].start);
    let kept = spaces.max_by_key(|space| writer.is_wrapped(space.clone())).unwrap_or(start..start);
    vec![start..kept.start, kept.end..next.start]
}

/// Where the words of `text` are, given that it starts at `start`.
fn words(text: &str, start: usize) -> Vec<Range<usize>> {
    let mut at = start;
    let word = |piece: &str| {
        let word = at..at + piece.trim_end().len();
        at += piece.len();
        (!word.is_empty()).then_some(word)
    };
    text.split_inclusive(char::is_whitespace).filter_map(word).collect()
}

/// The words of `text` in at most `places` groups. The first takes the surplus, so a surname stays last.
fn spread(text: &str, places: usize) -> Vec<&str> {
    let mut groups: Vec<&str> = text.rsplitn(places, ' ').collect();
    groups.reverse();
    groups
}

struct Writer<'a> {
    document: &'a Document,
    block: PlacedBlock<'a>,
}

impl Writer<'_> {
    /// Where markup splits or spells the old text, only the part that differs is touched.
    fn replace(&self, mut prose: Range<usize>, mut new: &str) -> Vec<Edit> {
        let old = self.block.text(prose.clone());
        if old == new {
            return Vec::new();
        }
        if self.block.source_pieces(prose.clone()).nth(1).is_some() {
            let same = |(a, b): (char, char)| (a == b).then(|| a.len_utf8());
            let head: usize = old.chars().zip(new.chars()).map_while(same).sum();
            let tail: usize = old[head..].chars().rev().zip(new[head..].chars().rev()).map_while(same).sum();
            let differing = self.block.block.prose.in_whole_pieces(prose.start + head..prose.end - tail);
            let differing = differing.start.max(prose.start)..differing.end.min(prose.end);
            new = &new[differing.start - prose.start..new.len() - (prose.end - differing.end)];
            prose = differing;
        }
        let stretches = if prose.is_empty() { vec![self.point(prose.start)] } else { self.stretches(prose) };
        // The longest stretch takes the new text, and the others go.
        let longest = stretches.iter().rev().max_by_key(|stretch| stretch.len()).cloned();
        let edit = |range: Range<usize>| {
            let text = if Some(&range) == longest.as_ref() { new } else { "" };
            Edit { range, text: self.document.format().as_source(text) }
        };
        stretches.into_iter().map(edit).collect()
    }

    fn is_wrapped(&self, prose: Range<usize>) -> bool {
        self.block.text(prose.clone()).contains('\n')
            || self.document.text(self.block.source_range(prose)).contains(['\n', '\r'])
    }

    /// The empty stretch of source at an offset of the prose.
    fn point(&self, offset: usize) -> Range<usize> {
        let at = match offset.checked_sub(1) {
            Some(before) => self.block.source_range(before..offset).end,
            None => self.block.source_range(0..1).start,
        };
        at..at
    }

    /// The source of `prose` between its markup. A line's indent and quote markers belong to the break.
    fn stretches(&self, prose: Range<usize>) -> Vec<Range<usize>> {
        let mut stretches: Vec<Range<usize>> = self.block.source_pieces(prose).collect();
        stretches.dedup_by(|next, kept| {
            let between = self.document.text(kept.end.min(next.start)..next.start);
            let joins = between.chars().all(|c| c.is_whitespace() || c == '>');
            if joins {
                kept.end = next.end;
            }
            joins
        });
        stretches
    }
}
