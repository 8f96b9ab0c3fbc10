//! Lets a name's mentions inform one another: one name has one type throughout, unless a sentence is sure of another.

use rustc_hash::FxHashMap;

use super::{Kind, Span, Standing};
use crate::language::Constituent;
use crate::names::NameType;

/// Votes are whole numbers of this many parts, so that taking one back is exact.
const PARTS: f32 = 256.0;
/// How much a mention's own sentence counts, beside one vote for every mention.
const OWN_WEIGHT: f32 = 0.5;
/// A full name says more about its surname than the bare surname does.
const FULL_NAME_WEIGHT: i64 = 2;
/// A candidate needs this much support, in sure mentions.
const LEAST_SUPPORT: f32 = 0.7;
/// Calibrated odds of this much can stand against the other mentions.
const SURE: f32 = 0.8;
/// A person named this often makes a family of the plural.
const FAMILY_MENTIONS: i64 = 3;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
struct Votes {
    by_type: [i64; 4],
    voters: i64,
    /// Mentions that the tagger passed over.
    passed_over: i64,
}

/// Votes by the hash of a name: a whole document's, or the change that an edit makes to them.
#[derive(Debug, Default)]
pub struct Evidence(FxHashMap<u64, Votes>);

/// One of 64 bits for a name's hash, to tell quickly where it cannot occur.
pub fn key_bit(key: u64) -> u64 {
    1 << (key >> 58)
}

impl Evidence {
    /// Counts `spans` in (`sign` 1) or out (-1).
    pub fn count(&mut self, spans: &[Span], sign: i64) {
        for span in spans {
            let Some(name) = span.name() else { continue };
            let [whole, first, last] = name.keys;
            let by_type = name.odds.map(|odds| (odds * PARTS) as i64);
            let mut vote = |key: u64, weight: i64| {
                self.0
                    .entry(key)
                    .or_default()
                    .add(&Votes { by_type, voters: 1, passed_over: 0 }, sign * weight)
            };
            match name.standing {
                Standing::Candidate if name.may_be_ordinary => continue,
                Standing::Candidate => self.0.entry(whole).or_default().passed_over += sign,
                _ if whole == first => vote(whole, 1),
                _ => {
                    vote(whole, 1);
                    match name.name_type {
                        NameType::Person => {
                            [first, last].into_iter().for_each(|part| vote(part, FULL_NAME_WEIGHT))
                        }
                        NameType::Organisation if name.starts_with_place => {}
                        NameType::Organisation if span.words[0].1 == Constituent::Uncommon => vote(first, 1),
                        _ => {}
                    }
                }
            }
        }
    }

    /// Adds `change`, and returns the [`key_bit`]s of the names that it touched.
    pub fn absorb(&mut self, change: Self) -> u64 {
        let mut touched = 0;
        for (key, more) in change.0.into_iter().filter(|(_, more)| *more != Votes::default()) {
            let votes = self.0.entry(key).or_default();
            votes.add(&more, 1);
            if *votes == Votes::default() {
                self.0.remove(&key);
            }
            touched |= key_bit(key);
        }
        touched
    }

    /// The spans that stand, each with its kind and how sure that is. None of them overlap.
    pub fn judge_all<'a>(&'a self, spans: &'a [Span]) -> impl Iterator<Item = (&'a Span, Kind, f32)> {
        let mut taken_to = 0;
        spans.iter().filter_map(move |span| {
            let (kind, confidence) = self.judge(span).filter(|_| span.range.start >= taken_to)?;
            taken_to = span.range.end;
            Some((span, kind, confidence))
        })
    }

    fn judge(&self, span: &Span) -> Option<(Kind, f32)> {
        let Some(name) =
            span.name().filter(|name| matches!(name.standing, Standing::Candidate | Standing::Tagged))
        else {
            return Some((span.kind(), span.confidence));
        };
        let own = self.0.get(&name.keys[0]).filter(|votes| votes.voters > 0)?;
        let is_family = |singular: &&Votes| {
            singular.voters >= FAMILY_MENTIONS.max(own.voters)
                && singular.by_type[NameType::Person as usize] as f32 > 0.8 * PARTS * singular.voters as f32
        };
        let votes = name.singular_key.and_then(|key| self.0.get(&key)).filter(is_family).unwrap_or(own);
        let (by_type, voters) = (votes.by_type.map(|parts| parts as f32 / PARTS), votes.voters as f32);
        let score =
            |name_type: &NameType| by_type[*name_type as usize] + OWN_WEIGHT * name.odds[*name_type as usize];
        let best = NameType::ALL.into_iter().max_by(|a, b| score(a).total_cmp(&score(b)))?;
        let agreement = score(&best) / (voters + OWN_WEIGHT);
        let (support, passed_over) = (by_type.iter().sum::<f32>(), votes.passed_over as f32);
        if name.standing == Standing::Candidate {
            let is_name = !name.may_be_ordinary && support >= LEAST_SUPPORT && 2.0 * support >= passed_over;
            return is_name.then_some((Kind::Name(best), agreement));
        }
        let own = name.odds[name.name_type as usize].max(f32::MIN_POSITIVE);
        if name.is_calibrated && span.confidence < SURE && support < passed_over {
            return None;
        }
        // Against a hundred mentions as a person, it takes odds of a hundred to one to make a place of one more.
        let outweighs_the_rest =
            own * by_type[name.name_type as usize] >= (1.0 - own) * by_type[best as usize];
        if name.is_calibrated && own >= SURE && outweighs_the_rest && best != name.name_type {
            return Some((span.kind(), span.confidence));
        }
        // How sure the extent is stays; how sure the type is comes from all the votes.
        Some((Kind::Name(best), ((span.confidence / own).min(1.0) * agreement).min(1.0)))
    }
}

impl Votes {
    fn add(&mut self, other: &Self, times: i64) {
        self.by_type = std::array::from_fn(|index| self.by_type[index] + times * other.by_type[index]);
        self.voters += times * other.voters;
        self.passed_over += times * other.passed_over;
    }
}

#[cfg(test)]
mod tests {
    use super::{Constituent, Evidence, NameType, Span, Standing};
    use crate::document::{Found, NameFacts};

    /// The types given to mentions of one word. Each has its odds as a person and as a place; with none, it was passed over.
    fn judged(mentions: &[[f32; 2]], is_calibrated: bool) -> Vec<&'static str> {
        let span = |(at, &[person, place]): (usize, &[f32; 2])| Span {
            range: at..at + 1,
            sentence: at..at + 1,
            words: [(at..at + 1, Constituent::Uncommon)].into(),
            confidence: person.max(place),
            found: Found::Name(NameFacts {
                keys: [7; 3],
                singular_key: None,
                name_type: if person > place { NameType::Person } else { NameType::Place },
                odds: [person, place, 0.0, 0.0],
                is_calibrated,
                starts_with_place: false,
                may_be_ordinary: false,
                standing: if person + place > 0.0 { Standing::Tagged } else { Standing::Candidate },
            }),
        };
        let (spans, mut evidence) =
            (Vec::from_iter(mentions.iter().enumerate().map(span)), Evidence::default());
        evidence.count(&spans, 1);
        evidence.judge_all(&spans).map(|(_, kind, _)| kind.code()).collect()
    }

    #[test]
    fn a_name_has_one_type_unless_a_sentence_is_sure_of_another() {
        let mentions = [[0.9, 0.1], [0.9, 0.1], [0.9, 0.1], [0.3, 0.6], [0.0, 0.0], [0.05, 0.95]];
        assert_eq!(judged(&mentions, true), ["PER", "PER", "PER", "PER", "PER", "LOC"]);
        assert_eq!(judged(&mentions, false), ["PER"; 6]);
    }

    #[test]
    fn the_more_mentions_agree_the_surer_an_exception_must_be() {
        let last = |people: usize, place: f32| {
            judged(&[vec![[1.0, 0.0]; people], vec![[1.0 - place, place]]].concat(), true).pop().unwrap()
        };
        assert_eq!([last(3, 0.9), last(50, 0.9), last(50, 0.99)], ["LOC", "PER", "LOC"]);
    }

    #[test]
    fn a_doubtful_name_is_dropped_where_the_word_is_mostly_passed_over() {
        let among_plain_words = |first: [f32; 2]| [first, [0.0; 2], [0.0; 2], [0.0; 2]];
        assert_eq!(judged(&among_plain_words([0.6, 0.0]), true), [""; 0]);
        assert_eq!(judged(&among_plain_words([0.95, 0.0]), true), ["PER"]);
        assert_eq!(judged(&among_plain_words([0.6, 0.0]), false), ["PER"]);
    }
}
