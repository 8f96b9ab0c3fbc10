//! Trains the three machines at once, by coordinate descent on the dual, so that they share kernels.

use crate::model::Attribute;
use crate::papers::svm::{Machines, Margins};

/// The soft margin of YamCha, which the paper used.
const COST: f32 = 1.0;
const TOLERANCE: f32 = 0.05;
const MOST_ROUNDS: usize = 8;
/// After each pass over all examples, so many go over the support vectors only.
const INNER_PASSES: usize = 10;

/// Takes each token's features with its tag, and returns a model file's `vectors` section.
pub fn train(examples: &[(Vec<Attribute>, usize)], degree: i32) -> Vec<u8> {
    let mut random = fastrand::Rng::with_seed(0);
    let mut weights = vec![Margins::default(); examples.len()];
    let is_support = |own: &Margins| *own != Margins::default();
    for _ in 0..MOST_ROUNDS {
        // Starting afresh drops the vectors that have lost their weight.
        let (mut machines, mut places) = (Machines::new(degree), vec![None; examples.len()]);
        for example in (0..examples.len()).filter(|&example| is_support(&weights[example])) {
            places[example] = Some(machines.weights.len());
            machines.add(&examples[example].0, weights[example]);
        }
        let (mut order, mut worst): (Vec<usize>, f32) = ((0..examples.len()).collect(), 0.0);
        for pass in 0..=INNER_PASSES {
            random.shuffle(&mut order);
            for &example in &order {
                let (vector, tag) = &examples[example];
                let violation = step(&machines, vector, *tag, &mut weights[example]);
                worst = if pass == 0 { worst.max(violation) } else { worst };
                match places[example] {
                    Some(place) => machines.weights[place] = weights[example],
                    None if is_support(&weights[example]) => {
                        places[example] = Some(machines.weights.len());
                        machines.add(vector, weights[example]);
                    }
                    None => {}
                }
            }
            order.retain(|&example| is_support(&weights[example]));
        }
        if worst < TOLERANCE {
            break;
        }
    }
    let support = examples.iter().zip(weights).filter(|(_, own)| is_support(own));
    support.flat_map(|((vector, _), own)| Machines::write(vector, own)).collect()
}

/// Moves one example's weights to their best values, and says how far its margins were out.
fn step(machines: &Machines, vector: &[Attribute], tag: usize, weights: &mut Margins) -> f32 {
    let (margins, own_kernel) = (machines.margins(vector), machines.kernel(vector.len()));
    let mut worst: f32 = 0.0;
    for (machine, weight) in weights.iter_mut().enumerate() {
        let sign = if machine == tag { 1.0 } else { -1.0 };
        let moved = sign * (sign * *weight + (1.0 - sign * margins[machine]) / own_kernel).clamp(0.0, COST);
        worst = worst.max((moved - *weight).abs() * own_kernel);
        *weight = moved;
    }
    worst
}

#[test]
fn a_quadratic_kernel_learns_what_a_linear_one_cannot() {
    let example =
        |(a, b): (u8, u8)| (vec![Attribute(a.into()), Attribute(2 + u64::from(b))], usize::from(a ^ b));
    let examples = [(0, 0), (0, 1), (1, 0), (1, 1)].map(example);
    let fits = |degree: i32| {
        let machines = Machines::open(&train(&examples, degree), degree).unwrap();
        examples.iter().all(|(vector, tag)| machines.margins(vector)[*tag] > 0.5)
    };
    assert_eq!([fits(1), fits(2)], [false, true]);
}
