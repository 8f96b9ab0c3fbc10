//! A small network that gives a CRF its label scores, for one token at a time.
//!
//! A token is the sum of its attributes' vectors, passed through the first layer. The other layers
//! read the tokens in its [`views`].
//!
//! Its fields are length-prefixed: a [`Table`] of each attribute's vector, as `i8`, and then each
//! [`Layer`].

use std::ops::Range;
use std::sync::Arc;

use rustc_hash::FxHashMap;
use wide::i16x8;

use super::crf::MOST_LABELS;
use super::layer::{GROUP, Layer, whole};
use super::{Attribute, Bytes, Features, Table};

pub const VIEWS: usize = 14;
/// How far from its run a token can see.
const REACH: usize = 9;
/// The labels' scores, then [`GOES_ON`], then padding.
pub const OUTPUTS: usize = MOST_LABELS + GROUP;
/// The log-odds that the next token is part of the same span.
pub const GOES_ON: usize = MOST_LABELS;
/// Below this, about one chance in fifty, the next token is not worth scoring for its sake.
pub const LEAST_TO_GO_ON: f32 = -4.0;

const UNSEEN: u32 = u32::MAX;

/// The stretches of its sentence that the token at `at` is judged by. Each is read as the largest
/// of its tokens' vectors. `run` is the row of like tokens that it stands in.
pub fn views(at: usize, run: Range<usize>, len: usize) -> [Range<usize>; VIEWS] {
    let Range { start, end } = run;
    let before = |at: usize, far: usize, near: usize| at.saturating_sub(far)..at.saturating_sub(near - 1);
    let after = |at: usize, near: usize, far: usize| len.min(at + near)..len.min(at + far + 1);
    [
        before(at, 1, 1),
        at..at + 1,
        after(at, 1, 1),
        before(start, REACH, 4),
        before(start, 3, 3),
        before(start, 2, 2),
        before(start, 1, 1),
        start..start + 1,
        start..end,
        end - 1..end,
        after(end - 1, 1, 1),
        after(end - 1, 2, 2),
        after(end - 1, 3, 3),
        after(end - 1, 4, REACH),
    ]
}

#[derive(Clone, Debug)]
pub struct Network {
    vectors: Table,
    layers: Arc<[Layer]>,
}

impl Network {
    pub fn open(bytes: Bytes) -> Option<Self> {
        let (vectors, mut rest) = bytes.split_field()?;
        let mut layers = Vec::new();
        while !rest.is_empty() {
            let layer;
            (layer, rest) = rest.split_field()?;
            layers.push(Layer::open(layer)?);
        }
        let [token, first, ..] = &layers[..] else { return None };
        let fits = first.inputs() == VIEWS * token.outputs()
            && layers[1..].windows(2).all(|pair| pair[0].outputs() == pair[1].inputs())
            && layers.last()?.outputs() * GROUP == OUTPUTS;
        fits.then_some(Self { vectors: Table::open(vectors)?, layers: layers.into() })
    }

    #[cfg(any(test, feature = "train"))]
    pub fn write(vectors: Vec<(Attribute, Vec<u8>)>, layers: &[Vec<u8>]) -> Vec<u8> {
        let mut out = Vec::new();
        super::file::push_field(&mut out, &Table::write(vectors));
        layers.iter().for_each(|layer| super::file::push_field(&mut out, layer));
        out
    }
}

/// A network with its caches. It works out each distinct word once, and only when a view holds it.
pub struct Scorer {
    network: Network,
    /// The groups in a token's vector.
    width: usize,
    /// What each word, and each context, adds to a token's vector.
    parts: Vec<i16x8>,
    part_of_word: Vec<u32>,
    part_of_context: FxHashMap<u32, u32>,
    /// The vectors of the sentence's tokens.
    tokens: Vec<i16x8>,
    is_ready: Vec<bool>,
    attributes: Vec<Attribute>,
    input: Vec<i16x8>,
    output: Vec<i16x8>,
}

impl Scorer {
    pub fn new(network: Network) -> Self {
        let (parts, part_of_word, part_of_context, tokens, is_ready, attributes, input, output) =
            Default::default();
        let width = network.layers[0].outputs();
        Self {
            network,
            width,
            parts,
            part_of_word,
            part_of_context,
            tokens,
            is_ready,
            attributes,
            input,
            output,
        }
    }

    pub fn start_sentence(&mut self, len: usize) {
        self.tokens.resize(self.tokens.len().max(len * self.width), i16x8::ZERO);
        self.is_ready.clear();
        self.is_ready.resize(len, false);
    }

    pub fn scores(&mut self, sentence: &impl Features, at: usize, run: Range<usize>) -> [f32; OUTPUTS] {
        let views = views(at, run, sentence.len());
        for seen in views.iter().flat_map(Range::clone) {
            if !std::mem::replace(&mut self.is_ready[seen], true) {
                self.read_token(sentence, seen);
            }
        }
        self.input.clear();
        self.input.resize(VIEWS * self.width, i16x8::ZERO);
        for (largest, view) in self.input.chunks_exact_mut(self.width).zip(views) {
            for token in self.tokens[view.start * self.width..view.end * self.width].chunks_exact(self.width)
            {
                largest.iter_mut().zip(token).for_each(|(largest, &own)| *largest = own.max(*largest));
            }
        }
        let [_, hidden @ .., last] = &self.network.layers[..] else { unreachable!("checked on opening") };
        for layer in hidden {
            self.output.clear();
            self.output.extend(layer.apply(&self.input).map(|sums| whole(sums).max(i16x8::ZERO)));
            std::mem::swap(&mut self.input, &mut self.output);
        }
        let mut scores = [0.0; OUTPUTS];
        scores
            .as_chunks_mut()
            .0
            .iter_mut()
            .zip(last.apply(&self.input))
            .for_each(|(own, group)| *own = group);
        scores
    }

    fn read_token(&mut self, sentence: &impl Features, at: usize) {
        let (word_id, context_id) = (sentence.word_id(at), sentence.context_id(at));
        self.part_of_word.resize(self.part_of_word.len().max(word_id + 1), UNSEEN);
        if self.part_of_word[word_id] == UNSEEN {
            sentence.word(at, &mut self.attributes);
            self.part_of_word[word_id] = self.add_part(true);
        }
        let context = self.part_of_context.get(&context_id).copied().unwrap_or_else(|| {
            sentence.context(at, &mut self.attributes);
            let part = self.add_part(false);
            *self.part_of_context.entry(context_id).or_insert(part)
        });
        let cached = self.parts.len();
        sentence.pairs(at, &mut self.attributes);
        let pairs = (!self.attributes.is_empty()).then(|| self.add_part(false));
        let token = &mut self.tokens[at * self.width..][..self.width];
        token.copy_from_slice(&self.parts[self.part_of_word[word_id] as usize..][..self.width]);
        for part in [context].into_iter().chain(pairs) {
            token
                .iter_mut()
                .zip(&self.parts[part as usize..])
                .for_each(|(sum, &own)| *sum = sum.saturating_add(own));
        }
        self.parts.truncate(cached);
    }

    /// Passes the waiting attributes through the first layer, and says where in `parts` the result is.
    fn add_part(&mut self, with_biases: bool) -> u32 {
        let (layer, start) = (&self.network.layers[0], self.parts.len());
        self.input.clear();
        self.input.resize(layer.inputs(), i16x8::ZERO);
        self.network.vectors.each(&self.attributes, |vector| {
            for (sum, group) in self.input.iter_mut().zip(vector.as_chunks::<GROUP>().0) {
                *sum += i16x8::from_array(group.map(|byte| (byte as i8).into()));
            }
        });
        self.attributes.clear();
        if with_biases {
            self.parts.extend(layer.apply(&self.input).map(whole));
        } else {
            self.parts.extend(layer.sums(&self.input).map(whole));
        }
        start as u32
    }
}

#[cfg(test)]
mod tests {
    use super::{GROUP, Layer, Network, OUTPUTS, VIEWS, views};

    fn network(shapes: &[(usize, usize)]) -> Vec<u8> {
        let layer = |&(inputs, outputs): &(usize, usize)| {
            Layer::write(&vec![(vec![0.5; inputs], 0.0); outputs], 1.0, 1.0)
        };
        Network::write(Vec::new(), &shapes.iter().map(layer).collect::<Vec<_>>())
    }

    #[test]
    fn layers_that_do_not_fit_together_or_are_cut_short_are_refused() {
        let (token, hidden, last) = ((GROUP, GROUP), (VIEWS * GROUP, GROUP), (GROUP, OUTPUTS));
        let good = network(&[token, hidden, last]);
        assert!(Network::open(good.clone().into()).is_some());
        assert!((0..good.len()).all(|len| Network::open(good[..len].to_vec().into()).is_none()));
        for shapes in [&[token, last][..], &[token, hidden], &[token, hidden, (2 * GROUP, OUTPUTS)]] {
            assert!(Network::open(network(shapes).into()).is_none(), "{shapes:?}");
        }
    }

    #[test]
    fn no_view_leaves_the_sentence() {
        for len in 1..12 {
            for at in 0..len {
                for run in [at..at + 1, 0..len] {
                    assert!(views(at, run, len).iter().all(|view| view.start <= view.end && view.end <= len));
                }
            }
        }
    }
}
