//! Finds the old name where the cast has not, so that no rename stops halfway in silence.

use std::ops::Range;

use super::parts::Swap;
use super::{Change, Rename};
use crate::document::PlacedBlock;
use crate::manuscript::form::{is_initial, key};
use crate::manuscript::{Doubt, NameReader};
use crate::text::{OPAQUE, is_invisible_joiner, is_word_character, without_marks};

/// The words of `text` that start with a capital. *O'Dowd* and *Jean-Luc* are one each.
fn capitalised_words(text: &str) -> impl Iterator<Item = Range<usize>> {
    let mut from = 0;
    let words = std::iter::from_fn(move || {
        let start = from + text[from..].find(char::is_alphanumeric)?;
        let goes_on = |at: usize, c: char| {
            is_word_character(c)
                || ("'’-".contains(c)
                    && text[start + at + c.len_utf8()..].starts_with(char::is_uppercase)
                    && !text[start + at..].starts_with("'S"))
        };
        from = text[start..]
            .char_indices()
            .find(|&(at, c)| !goes_on(at, c))
            .map_or(text.len(), |(at, _)| start + at);
        Some(start..start + text[start..from].trim_end_matches(is_invisible_joiner).len())
    });
    words.filter(|word| text[word.clone()].contains(char::is_uppercase))
}

impl Rename<'_> {
    fn changed_words(&self) -> impl Iterator<Item = &Swap> {
        self.swaps.swaps.iter().filter(|swap| swap.changes() && !is_initial(&swap.key))
    }

    /// Doubtful changes for the old words in a block, outside the stretches that are `settled`.
    pub(super) fn leftovers(
        &self,
        reader: NameReader<'_>,
        block: PlacedBlock<'_>,
        settled: &[Range<usize>],
    ) -> Vec<Change> {
        let (text, people) = (block.block.prose.text(), reader.people());
        let old_words: Vec<String> = self.changed_words().map(|swap| without_marks(&swap.key)).collect();
        let leftover = |word: Range<usize>| {
            let bare = without_marks(&key(&text[word.clone()]));
            let old =
                old_words.iter().find(|old| matches!(bare.strip_prefix(*old), Some("" | "s" | "es")))?;
            let after_settled = settled.partition_point(|range| range.end <= word.start);
            let span = block
                .block
                .spans
                .iter()
                .find(|span| span.range.start <= word.start && word.end <= span.range.end);
            let is_in_longer_span = span.is_some_and(|span| span.range != word);
            // "3 May" is a date, whoever is called May.
            if settled.get(after_settled).is_some_and(|range| range.start < word.end)
                || (is_in_longer_span && span.is_some_and(|span| span.time().is_some()))
            {
                return None;
            }
            let (new, doubt) = match self.swaps.apply(people, old) {
                new if bare != *old => (plural(&new), Doubt::Family),
                new if is_in_longer_span => (new, Doubt::InLongerName),
                new => (new, Doubt::OrdinaryWord),
            };
            let shown = span.filter(|_| is_in_longer_span).map_or(word.clone(), |span| span.range.clone());
            let change = self.change(reader, block, self.with_particles(block, word), new, Some(doubt))?;
            Some(Change { old: block.words(shown), ..change })
        };
        capitalised_words(text).filter_map(leftover).collect()
    }

    /// Where the old words stand in a source, in prose or not.
    pub fn old_words_in(&self, source: &str) -> Vec<Range<usize>> {
        let is_whole = |word: &Range<usize>| {
            !source[..word.start].ends_with(is_word_character)
                && !source[word.end..].starts_with(is_word_character)
        };
        let found = self.changed_words().flat_map(|swap| source.match_indices(swap.old_word()));
        let mut found: Vec<Range<usize>> =
            found.map(|(at, word)| at..at + word.len()).filter(is_whole).collect();
        found.sort_by_key(|word| word.start);
        // The words of one name count once.
        found.dedup_by(|next, kept| {
            let is_same_name = next.start <= kept.end + 1;
            if is_same_name {
                kept.end = next.end;
            }
            is_same_name
        });
        found
    }

    /// Those of them that are outside the prose: in front matter, code, comments and link targets.
    pub fn outside_prose(&self, file: usize, reader: NameReader<'_>) -> Vec<Range<usize>> {
        if !self.is_about_subject[file] {
            return Vec::new();
        }
        let mut prose: Vec<Range<usize>> = Vec::new();
        for block in reader.document.blocks() {
            let mut start = 0;
            for stretch in block.block.prose.text().split(OPAQUE) {
                prose.extend(block.source_pieces(start..start + stretch.len()));
                start += stretch.len() + OPAQUE.len();
            }
        }
        let is_in_prose = |word: &Range<usize>| {
            prose
                .get(prose.partition_point(|piece| piece.end <= word.start))
                .is_some_and(|piece| piece.start <= word.start)
        };
        self.old_words_in(&reader.document.rope().to_string())
            .into_iter()
            .filter(|word| !is_in_prose(word))
            .collect()
    }
}

fn plural(name: &str) -> String {
    let hisses = ["s", "x", "z", "ch", "sh"].iter().any(|ending| name.ends_with(ending));
    format!("{name}{}", if hisses { "es" } else { "s" })
}
