//! Viterbi and forward-backward over rows of a fixed width, which the compiler vectorises.

use super::row::{Row, exp, lanes, lanes_where, larger, largest, normalised, row};

/// The transitions of one model, and scratch space for one sentence.
pub struct Lattice<const LANES: usize> {
    labels: usize,
    /// 0 in each lane that has a label, and minus infinity in the others.
    barred: Row<LANES>,
    /// `catch_up[leader][other]`: the most that `other` can gain on `leader` in one transition.
    catch_up: [Row<LANES>; LANES],
    /// `into[to][from]` and `out_of[from][to]`; lanes without a label can never win.
    into: [Row<LANES>; LANES],
    out_of: [Row<LANES>; LANES],
    exp_into: [Row<LANES>; LANES],
    exp_out_of: [Row<LANES>; LANES],
    forward: Vec<Row<LANES>>,
    /// For each token, a bit for each label that a best path may pass through.
    contenders: Vec<u32>,
    backward: Vec<Row<LANES>>,
    exp_states: Vec<Row<LANES>>,
}

impl<const LANES: usize> Lattice<LANES> {
    pub fn new(labels: usize, transition: impl Fn(usize, usize) -> f32) -> Self {
        let (never, none) = ([[f32::NEG_INFINITY; LANES]; LANES], [[0.0; LANES]; LANES]);
        let (forward, backward, exp_states) = Default::default();
        let mut lattice = Self {
            labels,
            barred: row(|lane| if lane < labels { 0.0 } else { f32::NEG_INFINITY }),
            catch_up: none,
            contenders: Vec::new(),
            into: never,
            out_of: never,
            exp_into: none,
            exp_out_of: none,
            forward,
            backward,
            exp_states,
        };
        lattice.set_transitions(transition);
        let gain = |leader: usize, other: usize| {
            (0..labels).map(|to| lattice.out_of[other][to] - lattice.out_of[leader][to]).fold(0.0, f32::max)
        };
        lattice.catch_up = std::array::from_fn(|leader| {
            row(|other| if leader.max(other) < labels { gain(leader, other) } else { 0.0 })
        });
        lattice
    }

    /// Changes what [`Self::sum_paths`] uses. [`Self::viterbi`] needs a new lattice.
    pub fn set_transitions(&mut self, transition: impl Fn(usize, usize) -> f32) {
        for (from, to) in (0..self.labels).flat_map(|from| (0..self.labels).map(move |to| (from, to))) {
            let (weight, exp) = (transition(from, to), transition(from, to).exp());
            (self.out_of[from][to], self.into[to][from]) = (weight, weight);
            (self.exp_out_of[from][to], self.exp_into[to][from]) = (exp, exp);
        }
    }

    /// Writes the best labelling of `states` to `path`.
    pub fn viterbi(&mut self, states: &[Row<LANES>], path: &mut Vec<u8>) {
        // Only maxima are kept going forward; the way back finds the one argmax that matters.
        self.forward.clear();
        self.contenders.clear();
        let mut best = [0.0; LANES];
        for state in states {
            let scores: Row<LANES> = row(|label| best[label] + state[label] + self.barred[label]);
            let top = largest(scores);
            let leader = lanes_where::<LANES>(|label| scores[label] >= top).trailing_zeros() as usize % LANES;
            // Most labels are too far behind for any transition to make up the gap.
            let contenders = lanes_where::<LANES>(|label| scores[label] + self.catch_up[leader][label] > top)
                | 1 << leader;
            best = [f32::NEG_INFINITY; LANES];
            for from in lanes(contenders) {
                best = row(|to| larger(best[to], scores[from % LANES] - top + self.out_of[from % LANES][to]));
            }
            self.forward.push(scores);
            self.contenders.push(contenders);
        }
        path.clear();
        path.resize(states.len(), 0);
        let mut onward = &[0.0; LANES];
        for ((label, scores), &contenders) in path.iter_mut().zip(&self.forward).zip(&self.contenders).rev() {
            let total = |from: usize| scores[from % LANES] + onward[from % LANES];
            let winner =
                lanes(contenders).reduce(|a, b| if total(b) > total(a) { b } else { a }).unwrap_or(0);
            *label = winner as u8;
            onward = &self.into[winner % LANES];
        }
    }

    /// Runs forward-backward, after which [`Self::marginals`] may be asked.
    pub fn sum_paths(&mut self, states: &[Row<LANES>]) {
        self.exp_states.clear();
        self.exp_states.extend(states.iter().map(|state| {
            let state: Row<LANES> = row(|label| state[label] + self.barred[label]);
            let top = largest(state);
            // The floor keeps products clear of denormals, which are slow.
            row(|label| exp(larger(state[label] - top, -30.0)))
        }));
        sweep(self.exp_states.iter(), &self.exp_out_of[..self.labels], &mut self.forward);
        sweep(self.exp_states.iter().rev(), &self.exp_into[..self.labels], &mut self.backward);
        self.backward.reverse();
    }

    /// The probability of each label at one token.
    pub fn marginals(&self, at: usize) -> Row<LANES> {
        let (forward, state, backward) = (&self.forward[at], &self.exp_states[at], &self.backward[at]);
        normalised(row(|label| forward[label] * state[label] * backward[label]))
    }

    /// Each token's marginals, and how often each transition is expected to be taken.
    #[cfg(feature = "train")]
    pub fn expectations(&mut self, states: &[Row<LANES>]) -> (Vec<Row<LANES>>, [Row<LANES>; LANES]) {
        self.sum_paths(states);
        let marginals: Vec<Row<LANES>> = (0..states.len()).map(|at| self.marginals(at)).collect();
        let mut taken = [[0.0; LANES]; LANES];
        for at in 1..states.len() {
            let onward: Row<LANES> = row(|to| self.exp_states[at][to] * self.backward[at][to]);
            for (from, &share) in marginals[at - 1].iter().enumerate().filter(|(_, share)| **share > 1e-5) {
                let next: Row<LANES> = normalised(row(|to| self.exp_out_of[from][to] * onward[to]));
                taken[from] = row(|to| taken[from][to] + share * next[to]);
            }
        }
        (marginals, taken)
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
        let leaving: Row<LANES> = normalised(row(|label| arriving[label] * state[label]));
        arriving = [0.0; LANES];
        for from in 0..transitions.len().min(LANES) {
            arriving = row(|to| arriving[to] + leaving[from] * transitions[from][to]);
        }
    }
}
