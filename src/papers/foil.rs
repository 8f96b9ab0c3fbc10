//! The clauses that FOIL induces, and how they agree on a tag.

use std::fmt;

use rustc_hash::FxHashSet;
use serde::{Deserialize, Serialize};

use super::poveda::Described;

const PREDICATES: [&str; 3] = ["begin_time_exp", "inside_time_exp", "outside_time_exp"];
const INSIDE: usize = 1;
const OUTSIDE: usize = 2;

#[derive(Debug, Deserialize, Serialize)]
pub struct Clause {
    pub tag: usize,
    /// Each feature, and whether the token must have it or lack it.
    pub literals: Vec<(String, bool)>,
    /// The share of the training tokens that satisfy it which have its tag.
    pub confidence: f32,
}

pub fn open(bytes: &[u8]) -> Option<Vec<Clause>> {
    let clauses: Vec<Clause> = serde_json::from_slice(bytes).ok()?;
    clauses.iter().all(|clause| clause.tag < PREDICATES.len()).then_some(clauses)
}

/// As Prolog.
impl fmt::Display for Clause {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let literal = |(feature, is_wanted): &(String, bool)| {
            let atom = feature.replace('\\', "\\\\").replace('\'', "\\'");
            format!("{}'{atom}'(X)", if *is_wanted { "" } else { "\\+ " })
        };
        let body: Vec<String> = self.literals.iter().map(literal).collect();
        write!(f, "{}(X) :- {}. % {:.2}", PREDICATES[self.tag], body.join(", "), self.confidence)
    }
}

/// Greedy tags, each with a confidence: by the best clause for each tag, or by the sum of them all.
pub fn tag(clauses: &[Clause], described: &Described, sums: bool) -> Vec<(usize, f32)> {
    let (mut tags, mut confidences) = (Vec::new(), Vec::new());
    for _ in 0..described.len() {
        let features: FxHashSet<String> = described.after(&tags).into_iter().collect();
        let holds = |clause: &&Clause| {
            clause.literals.iter().all(|(name, wanted)| features.contains(name) == *wanted)
        };
        let mut support = [0.0_f32; 3];
        for &Clause { tag, confidence, .. } in clauses.iter().filter(holds) {
            support[tag] = if sums { support[tag] + confidence } else { support[tag].max(confidence) };
        }
        if tags.last().is_none_or(|&last| last == OUTSIDE) {
            support[INSIDE] = 0.0;
        }
        // With no support for any, the last is the largest, and that is O.
        let best = (0..support.len()).max_by(|&a, &b| support[a].total_cmp(&support[b])).unwrap_or(OUTSIDE);
        tags.push(best);
        confidences.push(support[best].min(1.0));
    }
    tags.into_iter().zip(confidences).collect()
}
