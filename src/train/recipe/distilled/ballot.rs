//! Counts the documents in which each word and phrase is a name of each type.

use rustc_hash::{FxHashMap, FxHashSet};
use xxhash_rust::xxh3::xxh3_64;

use super::source::{Origin, Source};
use crate::language::{Case, Language, Vocabulary};
use crate::model::{Attribute, Table};
use crate::names::NameType;
use crate::names::capitals::opens;
use crate::names::votes::{LONGEST_PHRASE, PHRASE, Tally, WORD, count};
use crate::train::corpus::{Annotated, marked_spans};

/// A document learns from the votes of the other folds, which are as fallible as all the votes
/// will be on new text.
pub const FOLDS: usize = 10;

/// Unless our own text has it, a name from fewer documents is not worth its room.
const FEWEST_DOCUMENTS: u32 = 2;

/// After those of a [`Tally`]: the documents in which a word is in lower case, and no name.
const ORDINARY: usize = count::ALL;
/// Those in which it starts a person's full name, and those in which it ends one.
const STARTS_A_PERSON: usize = count::ALL + 1;
const ENDS_A_PERSON: usize = count::ALL + 2;

type Counts = [u32; count::ALL + 3];

/// Copies of a document share a fold.
pub fn fold_of(document: &Annotated) -> usize {
    (xxh3_64(document.text.as_bytes()) % FOLDS as u64) as usize
}

#[derive(Default)]
struct Candidate {
    by_fold: [Counts; FOLDS],
    /// A phrase's first word.
    first_word: Option<Attribute>,
    is_trusted: bool,
}

#[derive(Default)]
pub struct Ballot {
    candidates: FxHashMap<Attribute, Candidate>,
    counted: FxHashSet<u64>,
}

impl Ballot {
    pub fn of(sources: &[Source], language: Language) -> Self {
        let (mut ballot, mut vocabulary) = (Self::default(), Vocabulary::new(language));
        for source in sources {
            source
                .corpus
                .documents
                .iter()
                .for_each(|document| ballot.count(document, source, &mut vocabulary));
        }
        ballot
    }

    /// A document in another language says only what is a firm or a product, which most languages agree on.
    fn count(&mut self, document: &Annotated, source: &Source, vocabulary: &mut Vocabulary) {
        let (is_foreign, is_trusted) = (source.is_foreign, source.origin == Origin::Ours);
        if !self.counted.insert(xxh3_64(document.text.as_bytes())) {
            return;
        }
        let mut votes: FxHashSet<(Attribute, usize, Option<Attribute>)> = FxHashSet::default();
        document.each_sentence(vocabulary, |sentence, marks| {
            let word = |at: usize| WORD.text(sentence.key(at));
            for (tokens, code) in marked_spans(marks, true) {
                let Some(name_type) = NameType::from_code(code) else { continue };
                if is_foreign && !matches!(name_type, NameType::Organisation | NameType::Other) {
                    continue;
                }
                let (first, whole) = (word(tokens.start), count::WHOLE + name_type as usize);
                if sentence.word(tokens.start).case == Case::Lower {
                    votes.insert((first, count::LOWER_CASE, None));
                }
                if tokens.len() == 1 {
                    votes.insert((first, whole, None));
                    continue;
                }
                if !is_foreign {
                    votes.extend(
                        tokens.clone().map(|at| (word(at), count::WITHIN + name_type as usize, None)),
                    );
                }
                if name_type == NameType::Person {
                    votes.extend([
                        (first, STARTS_A_PERSON, None),
                        (word(tokens.end - 1), ENDS_A_PERSON, None),
                    ]);
                }
                if tokens.len() <= LONGEST_PHRASE {
                    votes.insert((
                        tokens.map(|at| sentence.key(at)).fold(PHRASE, Attribute::text),
                        whole,
                        Some(first),
                    ));
                }
            }
            let first_word = sentence.first_word();
            for at in (0..marks.len()).filter(|&at| marks[at].is_none()) {
                if sentence.word(at).case == Case::Lower {
                    votes.insert((word(at), ORDINARY, None));
                } else if sentence.word(at).has_capital() && !opens(sentence, at, first_word) {
                    votes.insert((word(at), count::PASSED_OVER, None));
                }
            }
        });
        let fold = fold_of(document);
        for (key, count, first_word) in votes {
            let candidate = self.candidates.entry(key).or_default();
            candidate.by_fold[fold][count] += 1;
            candidate.first_word = first_word;
            candidate.is_trusted |= is_trusted && count < count::WITHIN;
        }
    }

    /// The table of the votes from outside `held_out`.
    pub fn table(&self, held_out: Option<usize>) -> Vec<u8> {
        let mut kept: FxHashMap<Attribute, (Tally, bool)> = FxHashMap::default();
        for (&key, candidate) in &self.candidates {
            let folds = || candidate.by_fold.iter().zip(0..).filter(|&(_, fold)| Some(fold) != held_out);
            let [mut counts @ .., ordinary, starts, ends]: Counts =
                std::array::from_fn(|count| folds().map(|(own, _)| own[count]).sum());
            // Or a slip of the teacher's would send the network to every use of a common word.
            if 8 * counts[count::LOWER_CASE] < ordinary {
                counts[count::LOWER_CASE] = 0;
            }
            let support = counts[..count::LOWER_CASE].iter().sum::<u32>();
            if support < if candidate.is_trusted { 1 } else { FEWEST_DOCUMENTS } {
                continue;
            }
            kept.entry(key).or_default().0 = Tally::of(counts, starts > 3 * ends);
            if let Some(first_word) = candidate.first_word {
                kept.entry(first_word).or_default().1 = true;
            }
        }
        Table::write(kept.into_iter().map(|(key, (tally, starts))| (key, tally.write(starts))).collect())
    }
}
