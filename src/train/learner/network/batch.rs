//! The tokens of a few sentences that one step of learning scores, and those that they see.

use std::ops::Range;

use fastrand::Rng;

use super::examples::{Example, Examples};
use super::parameters::Parameters;
use crate::model::{VIEWS, views};

/// Tokens in a row that the network scores. Those on either side are O.
pub struct Stretch {
    pub example: usize,
    pub tokens: Range<usize>,
}

#[derive(Default)]
pub struct Batch {
    pub stretches: Vec<Stretch>,
    /// For each scored token in turn, its views, as places among the seen tokens.
    pub views: Vec<[Range<usize>; VIEWS]>,
    /// For each seen token, its stretch of `attributes`.
    pub seen: Vec<Range<usize>>,
    pub attributes: Vec<u32>,
}

impl Batch {
    pub fn add(&mut self, examples: &Examples, index: usize, parameters: &Parameters, random: &mut Rng) {
        let example = &examples.all[index];
        let (tokens, stretches) = (&example.tokens, stretches(example));
        let scored = stretches.iter().flat_map(Range::clone);
        let own_views =
            |at: usize| views(at, tokens[at].run.start.into()..tokens[at].run.end.into(), tokens.len());
        let own_views: Vec<[Range<usize>; VIEWS]> = scored.map(own_views).collect();
        let mut is_seen = vec![false; tokens.len()];
        own_views.iter().flatten().for_each(|view| is_seen[view.clone()].fill(true));
        let (mut places, hidden_below) = (Vec::new(), (parameters.dropout * 256.0) as u8);
        for (token, is_seen) in tokens.iter().zip(is_seen) {
            places.push(self.seen.len());
            if !is_seen {
                continue;
            }
            let word = if random.f32() < parameters.forgetting { token.unfamiliar_word } else { token.word };
            let all = [word, token.context].into_iter().flat_map(|bag| &examples.bags[bag as usize]);
            let start = self.attributes.len();
            self.attributes.extend(all.filter(|_| random.u8(..) >= hidden_below));
            self.seen.push(start..self.attributes.len());
        }
        places.push(self.seen.len());
        self.views
            .extend(own_views.into_iter().map(|own| own.map(|view| places[view.start]..places[view.end])));
        self.stretches.extend(stretches.into_iter().map(|tokens| Stretch { example: index, tokens }));
    }
}

/// What the tagger would score, and the rest of each span that it would start.
fn stretches(example: &Example) -> Vec<Range<usize>> {
    let (mut stretches, mut is_carried_on) = (Vec::<Range<usize>>::new(), false);
    for (at, token) in example.tokens.iter().enumerate() {
        let is_scored = token.is_candidate || is_carried_on;
        is_carried_on = is_scored && (token.seems_to_go_on || token.goes_on == Some(true));
        match stretches.last_mut() {
            Some(last) if is_scored && last.end == at => last.end += 1,
            _ => stretches.extend(is_scored.then_some(at..at + 1)),
        }
    }
    stretches
}
