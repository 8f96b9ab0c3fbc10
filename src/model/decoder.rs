//! Labels sentences, summing each distinct word's weights only once.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::attribute::WINDOW;
use super::lattice::Lattice;
use super::row::{lanes_where, row};
use super::{Attribute, Crf, Features, Reach, Sink};

/// What one token adds to the label scores of the five tokens around it.
type Window<const LANES: usize> = [[f32; LANES]; WINDOW];

/// A label that leads all others by this much is about a hundred thousand times as likely.
const SURE_LEAD: f32 = 12.0;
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
    pending: Pending,
    path: Vec<u8>,
    /// The tokens whose marginals are ready.
    summed: Range<usize>,
}

/// The attributes whose weights are still to be added.
#[derive(Default)]
struct Pending(Vec<Attribute>);

impl Sink for Pending {
    fn add(&mut self, attribute: Attribute, _: Reach) {
        self.0.push(attribute);
    }
}

impl Pending {
    #[inline]
    fn settle<const LANES: usize>(&mut self, crf: &Crf, window: &mut Window<LANES>) {
        if !self.0.is_empty() {
            crf.add_weights(&self.0, window);
            self.0.clear();
        }
    }
}

impl<const LANES: usize> Decoder<LANES> {
    pub fn new(crf: Crf) -> Self {
        assert!(crf.labels().len() <= LANES, "labels are checked when a model opens");
        Self {
            lattice: Lattice::new(crf.labels().len(), |from, to| crf.transition(from, to)),
            crf,
            windows: Vec::new(),
            window_of_word: Vec::new(),
            window_of_context: FxHashMap::default(),
            states: Vec::new(),
            pending: Pending::default(),
            path: Vec::new(),
            summed: 0..0,
        }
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
            let (word, context) = (&self.windows[word], &self.windows[context]);
            for place in 0..WINDOW {
                states[place] =
                    row(|label| states[place][label] + word[place][label] + context[place][label]);
            }
            sentence.pairs(at, &mut self.pending);
            self.pending.settle(&self.crf, states);
        }
        self.summed = 0..0;
        self.lattice.viterbi(&self.states[WINDOW / 2..][..len], &mut self.path);
        &self.path
    }

    /// Labels `window` of the sentence last decoded again, as well as it can with no `barred`
    /// label at `at`. `before` is the label to its left.
    pub fn relabel(
        &mut self,
        window: Range<usize>,
        before: Option<u8>,
        at: usize,
        barred: &[usize],
    ) -> Vec<u8> {
        const NEVER: f32 = -1e6;
        let mut states = self.states[WINDOW / 2..][window.clone()].to_vec();
        barred.iter().for_each(|&label| states[at - window.start][label] = NEVER);
        if let Some(before) = before {
            let labels = 0..self.crf.labels().len();
            labels.for_each(|label| states[0][label] += self.crf.transition(before.into(), label));
        }
        let mut path = Vec::new();
        self.lattice.viterbi(&states, &mut path);
        self.summed = 0..0;
        path
    }

    /// The probability of each label at one token of the sentence last decoded.
    pub fn marginals(&mut self, at: usize) -> [f32; LANES] {
        if !self.summed.contains(&at) {
            // Paths agree at a token that is beyond doubt, so what lies past it changes nothing.
            let states = &self.states[WINDOW / 2..][..self.path.len()];
            let is_sure = |&at: &usize| {
                let floor = states[at][usize::from(self.path[at]) % LANES] - SURE_LEAD;
                lanes_where::<LANES>(|label| label < self.crf.labels().len() && states[at][label] > floor)
                    .count_ones()
                    == 1
            };
            let start = (0..at).rfind(is_sure).unwrap_or(0);
            let end = (at + 2..states.len()).find(is_sure).map_or(states.len(), |last| last + 1);
            self.lattice.sum_paths(&states[start..end]);
            self.summed = start..end;
        }
        self.lattice.marginals(at - self.summed.start)
    }

    fn word_window(&mut self, sentence: &impl Features, at: usize) -> usize {
        let id = sentence.word_id(at);
        if id >= self.window_of_word.len() {
            self.window_of_word.resize(id + 1, UNSEEN);
        }
        if self.window_of_word[id] == UNSEEN {
            let mut window = [[0.0; LANES]; WINDOW];
            sentence.word(at, &mut self.pending);
            self.pending.settle(&self.crf, &mut window);
            self.window_of_word[id] = self.windows.len() as u32;
            self.windows.push(window);
        }
        self.window_of_word[id] as usize
    }

    fn context_window(&mut self, sentence: &impl Features, at: usize) -> usize {
        *self.window_of_context.entry(sentence.context_id(at)).or_insert_with(|| {
            let mut window = [[0.0; LANES]; WINDOW];
            sentence.context(at, &mut self.pending);
            self.pending.settle(&self.crf, &mut window);
            self.windows.push(window);
            self.windows.len() as u32 - 1
        }) as usize
    }
}
