//! Viterbi and forward-backward over rows of a fixed width, which the compiler vectorises.

use super::Crf;

type Row<const LANES: usize> = [f32; LANES];

/// The transitions of one model, and scratch space for one sentence.
pub struct Lattice<const LANES: usize> {
    labels: usize,
    /// `into[to][from]` and `out_of[from][to]`; lanes without a label can never win.
    into: [Row<LANES>; LANES],
    out_of: [Row<LANES>; LANES],
    exp_into: [Row<LANES>; LANES],
    exp_out_of: [Row<LANES>; LANES],
    forward: Vec<Row<LANES>>,
    backward: Vec<Row<LANES>>,
    exp_states: Vec<Row<LANES>>,
}

impl<const LANES: usize> Lattice<LANES> {
    pub fn new(crf: &Crf) -> Self {
        let labels = crf.labels().len();
        let weight = |from: usize, to: usize| {
            if from < labels && to < labels { crf.transition(from, to) } else { f32::NEG_INFINITY }
        };
        let out_of: [Row<LANES>; LANES] =
            std::array::from_fn(|from| std::array::from_fn(|to| weight(from, to)));
        let into: [Row<LANES>; LANES] =
            std::array::from_fn(|to| std::array::from_fn(|from| weight(from, to)));
        Self {
            labels,
            into,
            out_of,
            exp_into: into.map(|row| row.map(f32::exp)),
            exp_out_of: out_of.map(|row| row.map(f32::exp)),
            forward: Vec::new(),
            backward: Vec::new(),
            exp_states: Vec::new(),
        }
    }

    /// Writes the best labelling of `states` to `path`.
    pub fn viterbi(&mut self, states: &[Row<LANES>], path: &mut Vec<u8>) {
        // Only maxima are kept going forward; the way back finds the one argmax that matters.
        self.forward.clear();
        let mut best = [0.0; LANES];
        for state in states {
            let scores: Row<LANES> = std::array::from_fn(|label| best[label] + state[label]);
            self.forward.push(scores);
            best = [f32::NEG_INFINITY; LANES];
            for (score, transitions) in scores.iter().zip(&self.out_of).take(self.labels) {
                for (best, transition) in best.iter_mut().zip(transitions) {
                    let candidate = score + transition;
                    *best = if *best > candidate { *best } else { candidate };
                }
            }
        }
        path.clear();
        path.resize(states.len(), 0);
        let mut onward = &[0.0; LANES];
        for (label, scores) in path.iter_mut().zip(&self.forward).rev() {
            let mut winner = (0, f32::NEG_INFINITY);
            for (from, (score, transition)) in scores.iter().zip(onward).take(self.labels).enumerate() {
                if score + transition > winner.1 {
                    winner = (from, score + transition);
                }
            }
            *label = winner.0 as u8;
            onward = &self.into[winner.0];
        }
    }

    /// Runs forward-backward, after which [`Self::marginals`] may be asked.
    pub fn sum_paths(&mut self, states: &[Row<LANES>]) {
        self.exp_states.clear();
        self.exp_states.extend(states.iter().map(|state| {
            let top = state[..self.labels].iter().copied().fold(f32::NEG_INFINITY, f32::max);
            // The floor keeps products clear of denormals, which are slow.
            std::array::from_fn(
                |label| if label < self.labels { (state[label] - top).max(-30.0).exp() } else { 0.0 },
            )
        }));
        sweep(self.exp_states.iter(), &self.exp_out_of[..self.labels], &mut self.forward);
        sweep(self.exp_states.iter().rev(), &self.exp_into[..self.labels], &mut self.backward);
        self.backward.reverse();
    }

    /// The probability of each label at one token.
    pub fn marginals(&self, at: usize) -> Row<LANES> {
        let (forward, state, backward) = (&self.forward[at], &self.exp_states[at], &self.backward[at]);
        normalised(std::array::from_fn(|label| forward[label] * state[label] * backward[label]))
    }
}

/// Records, for each token in turn, the weight of all paths that arrive at each label.
fn sweep<'a, const LANES: usize>(
    states: impl Iterator<Item = &'a Row<LANES>>,
    transitions: &[Row<LANES>],
    arrivals: &mut Vec<Row<LANES>>,
) {
    arrivals.clear();
    let mut arriving = [1.0; LANES];
    for state in states {
        arrivals.push(arriving);
        let leaving: Row<LANES> = normalised(std::array::from_fn(|label| arriving[label] * state[label]));
        arriving = [0.0; LANES];
        for (weight, row) in leaving.iter().zip(transitions) {
            for (sum, transition) in arriving.iter_mut().zip(row) {
                *sum += weight * transition;
            }
        }
    }
}

fn normalised<const LANES: usize>(row: Row<LANES>) -> Row<LANES> {
    let scale = row.iter().sum::<f32>().max(f32::MIN_POSITIVE).recip();
    row.map(|weight| weight * scale)
}
