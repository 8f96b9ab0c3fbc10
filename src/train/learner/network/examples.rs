//! The sentences that the network learns from, with each distinct set of attributes stored once.

use std::ops::Range;

use rustc_hash::FxHashMap;

use crate::model::Attribute;
use crate::train::learner::LabelSet;

/// Numbers a set of attributes.
pub type Bag = u32;

#[derive(Clone, Debug)]
pub struct Token {
    pub word: Bag,
    /// What `word` would be if the word were unknown.
    pub unfamiliar_word: Bag,
    pub context: Bag,
    /// The row of like tokens that it stands in.
    pub run: Range<u16>,
    /// The labels that the tagger may give it, and those of them that are right.
    pub possible: LabelSet,
    pub right: LabelSet,
    pub is_candidate: bool,
    /// Whether the next token is in the same span, if that is known.
    pub goes_on: Option<bool>,
    /// Whether the network last thought so.
    pub seems_to_go_on: bool,
}

pub struct Example {
    pub tokens: Vec<Token>,
    /// Labelled by a teacher, and so less trusted.
    pub is_silver: bool,
    /// The most by which the network last missed one of its labels, as a probability.
    pub disagreement: f32,
}

#[derive(Default)]
pub struct Examples {
    pub all: Vec<Example>,
    /// Each attribute and its uses, by id.
    pub attributes: Vec<(Attribute, u32)>,
    pub bags: Vec<Vec<u32>>,
    ids: FxHashMap<Attribute, u32>,
    bag_ids: FxHashMap<Vec<Attribute>, Bag>,
}

impl Examples {
    pub fn bag(&mut self, attributes: &[Attribute]) -> Bag {
        if let Some(&bag) = self.bag_ids.get(attributes) {
            return bag;
        }
        let id = |&attribute: &Attribute| {
            *self.ids.entry(attribute).or_insert_with(|| {
                self.attributes.push((attribute, 0));
                self.attributes.len() as u32 - 1
            })
        };
        self.bags.push(attributes.iter().map(id).collect());
        self.bag_ids.insert(attributes.to_vec(), self.bags.len() as Bag - 1);
        self.bags.len() as Bag - 1
    }

    /// Counts the attributes' uses, and takes those with too few out of the bags.
    pub fn drop_rare_attributes(&mut self, fewest_uses: u32) {
        let mut uses = vec![0; self.bags.len()];
        for token in self.all.iter().flat_map(|example| &example.tokens) {
            [token.word, token.context].into_iter().for_each(|bag| uses[bag as usize] += 1);
            let unfamiliar = &mut uses[token.unfamiliar_word as usize];
            *unfamiliar += u32::from(token.unfamiliar_word != token.word && *unfamiliar == 0);
        }
        for (bag, uses) in self.bags.iter().zip(uses) {
            bag.iter().for_each(|&id| self.attributes[id as usize].1 += uses);
        }
        self.bags.iter_mut().for_each(|bag| bag.retain(|&id| self.attributes[id as usize].1 >= fewest_uses));
        (self.ids, self.bag_ids) = Default::default();
    }
}
