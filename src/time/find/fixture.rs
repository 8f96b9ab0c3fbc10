//! Sets up a sentence's terms, so that a rule about spans can be tested without the CRF.

use std::ops::Range;

use crate::language::{Language, Sentence, Vocabulary};
use crate::text::Segmented;
use crate::time::terms::{Term, TermReader};

/// Hands `test` the sentence, its terms, and the range of terms that `marked` has in `[brackets]`.
pub fn with_span<T>(
    language: Language,
    marked: &str,
    test: impl FnOnce(Sentence<'_>, &[Term], Range<usize>) -> T,
) -> T {
    let (prose, bytes) =
        (marked.replace(['[', ']'], ""), marked.find('[').unwrap()..marked.find(']').unwrap() - 1);
    let tokens = Segmented::new(&prose, &language.words().orthography).tokens;
    let (mut vocabulary, mut reader) = (Vocabulary::new(language), TermReader::default());
    let sentence = vocabulary.sentence(&prose, &tokens);
    reader.read(sentence);
    let terms_before = |offset: usize| reader.terms.partition_point(|term| term.range.start < offset);
    test(sentence, &reader.terms, terms_before(bytes.start)..terms_before(bytes.end))
}
