//! Labels sentences, summing each distinct word's weights only once.

use rustc_hash::FxHashMap;

use super::attribute::WINDOW;
use super::lattice::Lattice;
use super::{Attribute, Crf, Features, Reach, Sink};

/// What one token adds to the label scores of the five tokens around it.
type Window<const LANES: usize> = [[f32; LANES]; WINDOW];

const UNSEEN: u32 = u32::MAX;

/// A CRF of up to `LANES` labels, with its caches.
pub struct Decoder<const LANES: usize> {
    crf: Crf,
    lattice: Lattice<LANES>,
    windows: Vec<Window<LANES>>,
    window_of_word: Vec<u32>,
    window_of_context: FxHashMap<u32, u32>,
    /// The sentence's label scores, with two rows of margin at each end.
    states: Vec<[f32; LANES]>,
    path: Vec<u8>,
    summed: bool,
}

struct Adder<'a, const LANES: usize>(&'a Crf, &'a mut Window<LANES>);

impl<const LANES: usize> Sink for Adder<'_, LANES> {
    fn add(&mut self, attribute: Attribute, _: Reach) {
        self.0.add_weights(attribute, self.1);
    }
}

impl<const LANES: usize> Decoder<LANES> {
    pub fn new(crf: Crf) -> Self {
        assert!(crf.labels().len() <= LANES, "labels are checked when a model opens");
        Self {
            lattice: Lattice::new(&crf),
            crf,
            windows: Vec::new(),
            window_of_word: Vec::new(),
            window_of_context: FxHashMap::default(),
            states: Vec::new(),
            path: Vec::new(),
            summed: false,
        }
    }

    /// Drops the caches. Call it when word ids change their meaning.
    pub fn forget_words(&mut self) {
        self.windows.clear();
        self.window_of_word.clear();
        self.window_of_context.clear();
    }

    /// The best label for each token, as indices into [`Crf::labels`].
    pub fn decode(&mut self, sentence: &impl Features) -> &[u8] {
        let len = sentence.len();
        self.states.clear();
        self.states.resize(len + WINDOW - 1, [0.0; LANES]);
        for at in 0..len {
            let (word, context) = (self.word_window(sentence, at), self.context_window(sentence, at));
            let states: &mut Window<LANES> =
                self.states[at..].first_chunk_mut().expect("the margin is there");
            let added = self.windows[word].as_flattened().iter().zip(self.windows[context].as_flattened());
            for (state, (word, context)) in states.as_flattened_mut().iter_mut().zip(added) {
                *state += word + context;
            }
            sentence.pairs(at, &mut Adder(&self.crf, states));
        }
        self.summed = false;
        self.lattice.viterbi(&self.states[WINDOW / 2..][..len], &mut self.path);
        &self.path
    }

    /// The probability of each label at one token of the sentence last decoded.
    pub fn marginals(&mut self, at: usize) -> [f32; LANES] {
        if !self.summed {
            self.lattice.sum_paths(&self.states[WINDOW / 2..][..self.path.len()]);
            self.summed = true;
        }
        self.lattice.marginals(at)
    }

    fn word_window(&mut self, sentence: &impl Features, at: usize) -> usize {
        let id = sentence.word_id(at);
        if id >= self.window_of_word.len() {
            self.window_of_word.resize(id + 1, UNSEEN);
        }
        if self.window_of_word[id] == UNSEEN {
            let mut window = [[0.0; LANES]; WINDOW];
            sentence.word(at, &mut Adder(&self.crf, &mut window));
            self.window_of_word[id] = self.windows.len() as u32;
            self.windows.push(window);
        }
        self.window_of_word[id] as usize
    }

    fn context_window(&mut self, sentence: &impl Features, at: usize) -> usize {
        *self.window_of_context.entry(sentence.context_id(at)).or_insert_with(|| {
            let mut window = [[0.0; LANES]; WINDOW];
            sentence.context(at, &mut Adder(&self.crf, &mut window));
            self.windows.push(window);
            self.windows.len() as u32 - 1
        }) as usize
    }
}
