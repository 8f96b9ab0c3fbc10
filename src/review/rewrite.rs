//! Rewrites prose word by word, so that the markup in and around it stays where it is.

use std::ops::Range;

use super::Edit;
use crate::document::PlacedBlock;

/// The edits that turn `prose` into `new`, in order; `None` if markup or a link would be harmed.
pub fn rewrite(block: PlacedBlock<'_>, prose: Range<usize>, new: &str) -> Option<Vec<Edit>> {
    if block.block.prose.touches_target(&prose) {
        return None;
    }
    let old = block.text(prose.clone());
    if !old.contains('\n') && block.source_pieces(prose.clone()).count() == 1 {
        return Some(vec![Edit { range: block.source_range(prose), text: new.to_owned() }]);
    }
    let (old_runs, new_runs) = (runs(old), runs(new));
    let pairs = old_runs.len().min(new_runs.len());
    let mut edits = Vec::new();
    for (index, (old_run, new_run)) in old_runs.into_iter().zip(new_runs).enumerate() {
        // Whatever one side has over goes with the last pair.
        let (old_end, new_end) =
            if index + 1 == pairs { (old.len(), new.len()) } else { (old_run.end, new_run.end) };
        let (was, becomes) = (&old[old_run.start..old_end], &new[new_run.start..new_end]);
        // A line break stands in for a space.
        let is_gap = !was.contains(char::is_alphanumeric)
            && was.ends_with(char::is_whitespace)
            && becomes.ends_with(' ');
        let (was, becomes) = if is_gap { (was.trim_end(), becomes.trim_end()) } else { (was, becomes) };
        if was != becomes {
            edits.push(replace(block, prose.start + old_run.start, was, becomes)?);
        }
    }
    Some(edits)
}

/// Alternating runs of word characters and of everything else.
fn runs(text: &str) -> Vec<Range<usize>> {
    let mut runs: Vec<(Range<usize>, bool)> = Vec::new();
    for (at, c) in text.char_indices() {
        match runs.last_mut() {
            Some((run, is_word)) if *is_word == c.is_alphanumeric() => run.end = at + c.len_utf8(),
            _ => runs.push((at..at + c.len_utf8(), c.is_alphanumeric())),
        }
    }
    runs.into_iter().map(|(run, _)| run).collect()
}

/// One edit for the prose `was` at `start`. Only what differs is touched if markup splits it.
fn replace(block: PlacedBlock<'_>, start: usize, was: &str, becomes: &str) -> Option<Edit> {
    let is_whole = |range: Range<usize>| {
        let source = block.source_range(range.clone());
        block.source_pieces(range).map(|piece| piece.len()).sum::<usize>() == source.len()
    };
    let (mut range, mut text) = (start..start + was.len(), becomes);
    if !range.is_empty() && !is_whole(range.clone()) {
        let same = |(a, b): (char, char)| (a == b).then(|| a.len_utf8());
        let prefix: usize = was.chars().zip(becomes.chars()).map_while(same).sum();
        let suffix: usize =
            was[prefix..].chars().rev().zip(becomes[prefix..].chars().rev()).map_while(same).sum();
        (range, text) = (start + prefix..range.end - suffix, &becomes[prefix..becomes.len() - suffix]);
    }
    if range.is_empty() {
        let after = block.source_range(range.start.checked_sub(1)?..range.start).end;
        return Some(Edit { range: after..after, text: text.to_owned() });
    }
    is_whole(range.clone()).then(|| Edit { range: block.source_range(range), text: text.to_owned() })
}
