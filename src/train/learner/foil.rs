//! FOIL (Quinlan 1990) for predicates of one argument: covering, with literals chosen by gain.

use rustc_hash::FxHashMap;

use crate::papers::foil::Clause;

/// FOIL's default for the accuracy of a clause.
const LEAST_ACCURACY: f32 = 0.8;
/// These two stand in for its limit on a clause's length in bits.
const MOST_LITERALS: usize = 6;
const FEWEST_COVERED: usize = 2;

#[derive(Default)]
pub struct Foil {
    numbers: FxHashMap<String, u32>,
    names: Vec<String>,
    /// For each feature, the examples that have it.
    holders: Vec<Vec<u32>>,
    /// Each example's features in order, and its tag.
    examples: Vec<(Vec<u32>, usize)>,
}

/// A feature, and whether it is wanted.
type Literal = (u32, bool);

impl Foil {
    pub fn add(&mut self, features: Vec<String>, tag: usize) {
        let mut number = |name: String| {
            *self.numbers.entry(name).or_insert_with_key(|name| {
                self.names.push(name.clone());
                self.holders.push(Vec::new());
                self.names.len() as u32 - 1
            })
        };
        let mut own: Vec<u32> = features.into_iter().map(&mut number).collect();
        own.sort_unstable();
        own.iter().for_each(|&feature| self.holders[feature as usize].push(self.examples.len() as u32));
        self.examples.push((own, tag));
    }

    /// The clauses for one tag.
    pub fn induce(&self, tag: usize) -> Vec<Clause> {
        let (mut positives, negatives): (Vec<u32>, Vec<u32>) =
            (0..self.examples.len() as u32).partition(|&example| self.examples[example as usize].1 == tag);
        let (in_negatives, mut clauses) = (self.count(&negatives), Vec::new());
        while let Some(first) = self.best_literal(&positives, &negatives, &in_negatives, false) {
            let mut literals = vec![first];
            let [mut covered, mut wrong] = [&positives, &negatives].map(|all| self.satisfying(all, first));
            while !wrong.is_empty() && literals.len() < MOST_LITERALS {
                let Some(literal) = self.best_literal(&covered, &wrong, &self.count(&wrong), true) else {
                    break;
                };
                (covered, wrong) = (self.satisfying(&covered, literal), self.satisfying(&wrong, literal));
                literals.push(literal);
            }
            let holders = self.holders[first.0 as usize].clone();
            let satisfied =
                literals.iter().fold(holders, |all, &literal| self.satisfying(&all, literal)).len();
            let confidence = 1.0 - wrong.len() as f32 / satisfied as f32;
            if confidence >= LEAST_ACCURACY && covered.len() >= FEWEST_COVERED {
                let named = |(feature, is_wanted): Literal| (self.names[feature as usize].clone(), is_wanted);
                clauses.push(Clause { tag, literals: literals.into_iter().map(named).collect(), confidence });
            }
            positives.retain(|example| covered.binary_search(example).is_err());
        }
        clauses
    }

    fn count(&self, examples: &[u32]) -> Vec<u32> {
        let mut counts = vec![0; self.names.len()];
        examples
            .iter()
            .flat_map(|&own| &self.examples[own as usize].0)
            .for_each(|&own| counts[own as usize] += 1);
        counts
    }

    fn satisfying(&self, examples: &[u32], (feature, is_wanted): Literal) -> Vec<u32> {
        let has_it = |example: u32| self.examples[example as usize].0.binary_search(&feature).is_ok();
        examples.iter().copied().filter(|&example| has_it(example) == is_wanted).collect()
    }

    /// The literal with the greatest information gain, if any has one.
    fn best_literal(
        &self,
        positives: &[u32],
        negatives: &[u32],
        in_negatives: &[u32],
        may_negate: bool,
    ) -> Option<Literal> {
        let information = |right: u32, wrong: u32| (f64::from(right) / f64::from(right + wrong)).log2();
        let (all_right, all_wrong) = (positives.len() as u32, negatives.len() as u32);
        let (before, mut best) = (information(all_right, all_wrong), (0.0, None));
        for ((right, &wrong), feature) in self.count(positives).into_iter().zip(in_negatives).zip(0..) {
            let negated = (may_negate && wrong > 0).then(|| (all_right - right, all_wrong - wrong, false));
            for (right, wrong, is_wanted) in [(right, wrong, true)].into_iter().chain(negated) {
                if right as usize >= FEWEST_COVERED && f64::from(right) * -before > best.0 {
                    let gain = f64::from(right) * (information(right, wrong) - before);
                    best = if gain > best.0 { (gain, Some((feature, is_wanted))) } else { best };
                }
            }
        }
        best.1
    }
}

#[test]
fn a_conjunction_with_a_negation_is_found() {
    let mut foil = Foil::default();
    for (features, tag) in
        [("may in", 0), ("may on", 0), ("may you", 2), ("you in", 2), ("on in", 2)].repeat(3)
    {
        foil.add(features.split(' ').map(String::from).collect(), tag);
    }
    let printed: Vec<String> = foil.induce(0).iter().map(ToString::to_string).collect();
    assert_eq!(printed, [r"begin_time_exp(X) :- 'may'(X), \+ 'you'(X). % 1.00"]);
}
