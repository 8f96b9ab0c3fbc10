//! The network's weights so far, and one step of learning: forward, the CRF's slopes, and back.

use fastrand::Rng;
use ndarray::{Array2, ArrayView2, Axis, Ix2};

use super::batch::{Batch, Stretch};
use super::dense::{Dense, Weights};
use super::examples::{Examples, Token};
use super::parameters::Parameters;
use super::vectors::Vectors;
use crate::model::{GOES_ON, LEAST_TO_GO_ON, Lattice, MOST_LABELS, OUTPUTS, VIEWS, larger, row};
use crate::train::learner::LabelSet;

type Row = [f32; MOST_LABELS];

/// There are few transitions, and they must grow large.
const TRANSITION_RATE: f32 = 3.0;

pub struct Fit {
    parameters: Parameters,
    pub random: Rng,
    pub vectors: Vectors,
    /// The token's layer, two hidden ones, and the scores'.
    pub layers: [Dense; 4],
    pub transitions: Weights<Ix2>,
    lattice: Lattice<MOST_LABELS>,
}

/// What each layer was given, and what the first and the last gave.
struct Trace {
    inputs: [Array2<f32>; 4],
    tokens: Array2<f32>,
    scores: Array2<f32>,
}

impl Fit {
    pub fn new(attributes: usize, labels: usize, parameters: Parameters) -> Self {
        let (mut random, [vector, token, first, second]) = (Rng::with_seed(0), parameters.widths);
        let shapes = [(vector, token), (VIEWS * token, first), (first, second), (second, OUTPUTS)];
        Self {
            parameters,
            vectors: Vectors::new(attributes, vector),
            layers: shapes.map(|(inputs, outputs)| Dense::new(inputs, outputs, &mut random)),
            transitions: Weights::new(Array2::zeros((labels, labels))),
            lattice: Lattice::new(labels, |_, _| 0.0),
            random,
        }
    }

    /// `pace` is the share of the full rates to use.
    pub fn learn(&mut self, batch: &Batch, examples: &mut Examples, pace: f32) {
        let trace = self.forward(batch);
        let slopes = self.judge(batch, examples, &trace.scores);
        self.back(batch, &trace, slopes);
        let Parameters { rate, vector_rate, .. } = self.parameters;
        self.vectors.step(pace * vector_rate);
        self.layers.iter_mut().for_each(|layer| layer.step(pace * rate));
        self.transitions.step(pace * rate * TRANSITION_RATE);
        self.lattice.set_transitions(|from, to| self.transitions.values[(from, to)]);
    }

    /// What the attributes that are shown count for, to make up for the hidden ones.
    fn attribute_weight(&self) -> f32 {
        (1.0 - self.parameters.dropout).recip()
    }

    fn unit_weight(&self) -> f32 {
        (1.0 - self.parameters.unit_dropout).recip()
    }

    fn forward(&mut self, batch: &Batch) -> Trace {
        let [vector, width, ..] = self.parameters.widths;
        let mut sums = vec![0.0; batch.seen.len() * vector];
        for (sum, own) in sums.chunks_mut(vector).zip(&batch.seen) {
            batch.attributes[own.clone()].iter().for_each(|&id| self.vectors.add_to(sum, id));
        }
        let sums = matrix(sums, vector) * self.attribute_weight();
        let tokens = self.layers[0].apply(sums.view()).as_standard_layout().into_owned();
        let mut viewed = vec![0.0; batch.views.len() * VIEWS * width];
        for (largest, view) in viewed.chunks_mut(width).zip(batch.views.iter().flatten()) {
            for token in flat(&tokens)[view.start * width..view.end * width].chunks(width) {
                largest.iter_mut().zip(token).for_each(|(largest, &own)| *largest = larger(own, *largest));
            }
        }
        let viewed = matrix(viewed, VIEWS * width);
        let (hidden_below, weight) = ((self.parameters.unit_dropout * 256.0) as u8, self.unit_weight());
        let shown =
            |sum: f32| if self.random.u8(..) >= hidden_below { larger(sum * weight, 0.0) } else { 0.0 };
        let first = self.layers[1].apply(viewed.view()).mapv_into(shown);
        let second = self.layers[2].apply(first.view()).mapv_into(|sum| larger(sum, 0.0));
        Trace { scores: self.layers[3].apply(second.view()), inputs: [sums, viewed, first, second], tokens }
    }

    /// The slopes of the scores. Notes those of the transitions, and what the network made of each example.
    fn judge(&mut self, batch: &Batch, examples: &mut Examples, scores: &Array2<f32>) -> Array2<f32> {
        let (mut slopes, mut start) = (Array2::zeros(scores.raw_dim()), 0);
        batch.stretches.iter().for_each(|stretch| examples.all[stretch.example].disagreement = 0.0);
        for Stretch { example, tokens } in &batch.stretches {
            let (example, rows) = (&mut examples.all[*example], start..start + tokens.len());
            let tokens = &mut example.tokens[tokens.clone()];
            let by_label = self.label_slopes(tokens, scores.slice_axis(Axis(0), rows.clone().into()));
            start = rows.end;
            for ((at, token), by_label) in rows.zip(tokens).zip(by_label) {
                slopes.row_mut(at).iter_mut().zip(by_label).for_each(|(slope, own)| *slope = own);
                example.disagreement =
                    by_label.into_iter().map(f32::abs).fold(example.disagreement, f32::max);
                let odds = scores[(at, GOES_ON)];
                token.seems_to_go_on = odds > LEAST_TO_GO_ON;
                let miss = |goes_on: bool| (1.0 + (-odds).exp()).recip() - f32::from(goes_on);
                slopes[(at, GOES_ON)] = token.goes_on.map_or(0.0, miss);
            }
        }
        // Slopes this small would end as denormals.
        slopes.mapv_into(|slope| if slope.abs() < 1e-6 { 0.0 } else { slope })
    }

    /// How much likelier each label is among all labellings than among the right ones.
    fn label_slopes(&mut self, tokens: &[Token], scores: ArrayView2<'_, f32>) -> Vec<Row> {
        let mut expect = |labels: fn(&Token) -> LabelSet| {
            let outside: Row = row(|label| if label == 0 { 0.0 } else { f32::NEG_INFINITY });
            let states = tokens.iter().zip(scores.rows()).map(|(token, scores)| {
                row(|label| if labels(token) >> label & 1 == 1 { scores[label] } else { f32::NEG_INFINITY })
            });
            self.lattice
                .expectations(&[outside].into_iter().chain(states).chain([outside]).collect::<Vec<_>>())
        };
        let ((all, all_steps), (right, right_steps)) =
            (expect(|token| token.possible), expect(|token| token.right));
        for ((from, to), slope) in self.transitions.slopes.indexed_iter_mut() {
            *slope += all_steps[from][to] - right_steps[from][to];
        }
        (1..=tokens.len()).map(|at| row(|label| all[at][label] - right[at][label])).collect()
    }

    fn back(&mut self, batch: &Batch, Trace { inputs, tokens, .. }: &Trace, mut slopes: Array2<f32>) {
        for (layer, weight) in [(3, 1.0), (2, self.unit_weight()), (1, 1.0)] {
            slopes = self.layers[layer].pass_back(inputs[layer].view(), &slopes);
            slopes.zip_mut_with(&inputs[layer], |slope, &input| {
                *slope = if input > 0.0 { *slope * weight } else { 0.0 }
            });
        }
        // Each slope goes to the token that was the largest in its view.
        let [vector, width, ..] = self.parameters.widths;
        let (slopes, mut by_token) = (slopes.as_standard_layout().into_owned(), vec![0.0; tokens.len()]);
        let by_view = flat(&slopes).chunks(width).zip(flat(&inputs[1]).chunks(width));
        for ((slopes, largest), view) in by_view.zip(batch.views.iter().flatten()) {
            let place = view.start * width..view.end * width;
            for (sums, token) in
                by_token[place.clone()].chunks_mut(width).zip(flat(tokens)[place].chunks(width))
            {
                for (((sum, own), largest), slope) in sums.iter_mut().zip(token).zip(largest).zip(slopes) {
                    *sum += if own == largest { *slope } else { 0.0 };
                }
            }
        }
        let slopes =
            self.layers[0].pass_back(inputs[0].view(), &matrix(by_token, width)) * self.attribute_weight();
        for (slopes, own) in flat(&slopes.as_standard_layout().into_owned()).chunks(vector).zip(&batch.seen) {
            batch.attributes[own.clone()].iter().for_each(|&id| self.vectors.note_slopes(id, slopes));
        }
    }
}

fn matrix(values: Vec<f32>, width: usize) -> Array2<f32> {
    Array2::from_shape_vec((values.len() / width, width), values).expect("the rows are whole")
}

fn flat(matrix: &Array2<f32>) -> &[f32] {
    matrix.as_slice().expect("it is laid out row by row")
}

#[cfg(test)]
mod tests {
    use ndarray::Array2;

    use super::{Batch, Fit, OUTPUTS, Parameters};
    use crate::model::views;

    /// Four tokens of two attributes each, of which two tokens are scored.
    fn batch() -> Batch {
        Batch {
            stretches: Vec::new(),
            views: vec![views(1, 1..3, 4), views(2, 1..3, 4)],
            seen: (0..4).map(|token| 2 * token..2 * token + 2).collect(),
            attributes: vec![0, 1, 2, 3, 4, 0, 5, 2],
        }
    }

    #[test]
    fn the_slopes_are_those_of_the_scores() {
        const NUDGE: f32 = 1e-3;
        let parameters = Parameters::new([("unit_dropout", "0"), ("vector_width", "8")]).unwrap();
        let (mut fit, batch) = (Fit::new(6, 3, parameters), batch());
        fit.vectors.values.iter_mut().for_each(|value| *value = fit.random.f32() - 0.5);
        // The loss is a weighted sum of the scores, so these are the scores' own slopes.
        let shares = Array2::from_shape_simple_fn((2, OUTPUTS), || fit.random.f32() - 0.5);
        let trace = fit.forward(&batch);
        fit.back(&batch, &trace, shares.clone());
        let mut wanted = fit.vectors.slopes.clone();
        wanted.extend(fit.layers.iter().flat_map(|layer| layer.weights.slopes.row(1).to_vec()));
        let mut slope = |weight: &dyn Fn(&mut Fit) -> &mut f32| {
            let [above, below, _] = [NUDGE, -2.0 * NUDGE, NUDGE].map(|change| {
                *weight(&mut fit) += change;
                (fit.forward(&batch).scores * &shares).sum()
            });
            (above - below) / (2.0 * NUDGE)
        };
        let mut found: Vec<f32> = (0..6 * 8).map(|at| slope(&|fit| &mut fit.vectors.values[at])).collect();
        for (layer, inputs) in trace.inputs.iter().enumerate() {
            found.extend(
                (0..inputs.ncols()).map(|at| slope(&|fit| &mut fit.layers[layer].weights.values[(1, at)])),
            );
        }
        let size = |slopes: &mut dyn Iterator<Item = f32>| slopes.map(f32::abs).sum::<f32>();
        let error = size(&mut found.iter().zip(&wanted).map(|(found, wanted)| found - wanted));
        assert!(error < 0.02 * size(&mut wanted.iter().copied()), "{error}");
    }
}
