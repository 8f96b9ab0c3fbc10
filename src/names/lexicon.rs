//! What is known of a word before any labelled text is seen: clusters, gazetteers, usage.

use crate::language::{Case, Word};
use crate::model::{Attribute, Bytes, Table};

/// Keys a spelling to the first 16 bits of its Brown path.
pub const BROWN: Attribute = Attribute::named("lexicon.brown");
/// Keys a lower-case word to its gazetteer bits, its usage byte, its coarse and fine clusters
/// when written with a capital, and its two priors. Zeros at the end are left off.
pub const WORD: Attribute = Attribute::named("lexicon.word");
/// Keys a run of lower-case words, hashed in turn, to its gazetteer bits and its prior.
pub const PHRASE: Attribute = Attribute::named("lexicon.phrase");

/// The bits for the gazetteers that hold a word or a phrase.
pub mod gazetteer {
    pub const GIVEN_NAME: u8 = 1;
    pub const SURNAME: u8 = 1 << 1;
    pub const TOWN: u8 = 1 << 2;
    pub const CITY: u8 = 1 << 3;
    pub const REGION: u8 = 1 << 4;
    pub const COUNTRY: u8 = 1 << 5;
    pub const ORGANISATION: u8 = 1 << 6;
    pub const DEMONYM: u8 = 1 << 7;
    pub const ALL: [u8; 8] = [GIVEN_NAME, SURNAME, TOWN, CITY, REGION, COUNTRY, ORGANISATION, DEMONYM];
}

/// The steps of [`Entry::capitalised`]. Models store them, so they cannot change.
pub mod capitals {
    /// The share of a word's uses with a capital at which each step begins, from step 1.
    #[cfg(any(test, feature = "train"))]
    const SHARES: [f64; 7] = [0.0, 0.02, 0.1, 0.3, 0.6, 0.9, 0.99];
    /// From three uses in ten.
    pub const OFTEN: u8 = 4;
    /// From six in ten.
    pub const USUALLY: u8 = 5;
    /// From nine in ten.
    pub const NEARLY_ALWAYS: u8 = 6;

    /// The step for a share. That of a word with no uses is NaN, and gives 0.
    #[cfg(any(test, feature = "train"))]
    pub fn step(share: f64) -> u8 {
        SHARES.iter().filter(|&&start| share >= start).count() as u8
    }
}

#[derive(Clone, Debug)]
pub struct Lexicon(Table);

#[derive(Clone, Copy, Debug, Default)]
pub struct Entry {
    pub brown: Option<u16>,
    pub gazetteers: u8,
    /// 0 for an unseen word, rising by one for each fourfold count.
    pub frequency: u8,
    /// How often it has a capital inside a sentence, as one of the steps in [`capitals`]; 0 if unknown.
    pub capitalised: u8,
    /// A coarse and a fine class of capitalised words with like neighbours; 0 is none.
    pub clusters: [u8; 2],
    /// Its usual type as a whole name, and as a word of a longer one: see [`prior`].
    pub priors: [u8; 2],
    /// A bit for each further list that holds it. Only the network reads these.
    pub typed_lists: [u8; 2],
}

/// 0 for no votes, or else 1 + 4 × the leading type + how clearly it leads, from 0 to 3.
#[cfg(feature = "train")]
pub fn prior(votes: [f32; 4]) -> u8 {
    let leader = (0..4).max_by(|&a, &b| votes[a].total_cmp(&votes[b])).unwrap_or(0);
    let share = votes[leader] / (votes.iter().sum::<f32>() + 1.0);
    let clarity = [0.5, 0.7, 0.87].iter().filter(|&&step| share >= step).count();
    if votes[leader] < 0.5 { 0 } else { (1 + 4 * leader + clarity) as u8 }
}

/// The type of a prior that leads as clearly as can be.
#[cfg(feature = "train")]
pub fn sure_type(prior: u8) -> Option<super::NameType> {
    super::NameType::ALL
        .get(usize::from(prior / 4).checked_sub(1)?)
        .copied()
        .filter(|_| prior.is_multiple_of(4))
}

impl Lexicon {
    pub fn open(bytes: Bytes) -> Option<Self> {
        Table::open(bytes).map(Self)
    }

    pub fn entry(&self, word: &Word) -> Entry {
        let entry = self.entry_for_key(&word.key);
        let path = |form: &str| self.0.get(BROWN.text(form))?.first_chunk().copied().map(u16::from_be_bytes);
        // A word in capitals, or a name without one, is looked up as it is usually written.
        let usual = || {
            let mut letters = word.key.chars();
            let first = letters.next().filter(|_| entry.is_usually_capitalised());
            first.map_or(word.key.clone(), |first| first.to_uppercase().chain(letters).collect())
        };
        let brown = match word.case {
            Case::Upper if word.key.len() > 3 => path(&usual()).or_else(|| path(&word.form)),
            _ => path(&word.form).or_else(|| path(&usual())),
        };
        Entry { brown, ..entry }
    }

    /// The entry for a word in lower case, without the Brown path, which depends on case.
    pub fn entry_for_key(&self, key: &str) -> Entry {
        let stored = self.0.get(WORD.text(key)).unwrap_or_default();
        let byte = |at: usize| stored.get(at).copied().unwrap_or(0);
        Entry {
            brown: None,
            gazetteers: byte(0),
            frequency: byte(1) >> 4,
            capitalised: byte(1) & 0xf,
            clusters: [byte(2), byte(3)],
            priors: [byte(4), byte(5)],
            typed_lists: [byte(6), byte(7)],
        }
    }

    /// Whether a word is often written with just these capitals.
    pub fn has_spelling(&self, form: &str) -> bool {
        self.0.get(BROWN.text(form)).is_some()
    }

    /// The gazetteer bits, the prior and the typed lists' bits.
    pub fn phrase(&self, phrase: Attribute) -> Option<[u8; 3]> {
        let stored = self.0.get(phrase)?;
        Some([0, 1, 2].map(|at| stored.get(at).copied().unwrap_or(0)))
    }
}

impl Entry {
    /// Whether the word is one of UGTO's entity tokens.
    pub fn is_entity_token(self) -> bool {
        self.gazetteers != 0
    }

    /// Whether the unlabelled text had the word at all.
    pub fn was_seen(self) -> bool {
        self.frequency > 0
    }

    pub fn is_seldom_capitalised(self) -> bool {
        self.is_known_below(capitals::OFTEN)
    }

    pub fn is_usually_lowercase(self) -> bool {
        self.is_known_below(capitals::USUALLY)
    }

    pub fn is_sometimes_lowercase(self) -> bool {
        self.is_known_below(capitals::NEARLY_ALWAYS)
    }

    pub fn is_usually_capitalised(self) -> bool {
        self.capitalised >= capitals::USUALLY
    }

    pub fn is_nearly_always_capitalised(self) -> bool {
        self.capitalised >= capitals::NEARLY_ALWAYS
    }

    /// False for a word whose capitals are unknown, which is more likely a name than not.
    fn is_known_below(self, step: u8) -> bool {
        (1..step).contains(&self.capitalised)
    }

    /// The type that it has in most of the training text, as a whole name.
    pub fn usual_type(self) -> Option<super::NameType> {
        let prior = usize::from(self.priors[0]).checked_sub(1)?;
        super::NameType::ALL.get(prior / 4).copied().filter(|_| prior % 4 > 0)
    }

    pub fn brown_prefix(self, bits: u32) -> Option<u32> {
        self.brown.map(|path| bits << 16 | u32::from(path >> (16 - bits)))
    }
}

#[cfg(test)]
mod tests {
    use super::{Entry, capitals};

    #[test]
    fn each_question_about_capitals_has_its_share() {
        let true_of = |question: fn(Entry) -> bool| {
            let entry = |share: &f64| Entry { capitalised: capitals::step(*share), ..Entry::default() };
            let shares = [f64::NAN, 0.0, 0.29, 0.3, 0.59, 0.6, 0.89, 0.9, 1.0];
            shares.into_iter().filter(|share| question(entry(share))).collect::<Vec<_>>()
        };
        assert_eq!(true_of(Entry::is_seldom_capitalised), [0.0, 0.29]);
        assert_eq!(true_of(Entry::is_usually_lowercase), [0.0, 0.29, 0.3, 0.59]);
        assert_eq!(true_of(Entry::is_sometimes_lowercase), [0.0, 0.29, 0.3, 0.59, 0.6, 0.89]);
        assert_eq!(true_of(Entry::is_usually_capitalised), [0.6, 0.89, 0.9, 1.0]);
        assert_eq!(true_of(Entry::is_nearly_always_capitalised), [0.9, 1.0]);
    }
}
