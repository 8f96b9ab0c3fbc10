//! A dense layer that learns, by Adam (Kingma and Ba 2015).

use fastrand::Rng;
use ndarray::{Array2, ArrayView2, Axis, Dimension, Ix1, Ix2, Zip};

use crate::model::Layer;

type Array<D> = ndarray::Array<f32, D>;

/// How much of the running means of the slopes, and of their squares, each step keeps.
const MEMORY: [f32; 2] = [0.9, 0.995];
/// The share of a weight that a step takes away, for each unit of the rate.
const DECAY: f32 = 0.02;

pub struct Weights<D: Dimension> {
    pub values: Array<D>,
    pub slopes: Array<D>,
    means: Array<D>,
    mean_squares: Array<D>,
}

impl<D: Dimension> Weights<D> {
    pub fn new(values: Array<D>) -> Self {
        let zeros = || Array::zeros(values.raw_dim());
        Self { slopes: zeros(), means: zeros(), mean_squares: zeros(), values }
    }

    /// The running means start at zero, so the rate must start low.
    pub fn step(&mut self, rate: f32) {
        let Self { values, slopes, means, mean_squares } = self;
        Zip::from(values).and(slopes).and(means).and(mean_squares).for_each(
            |value, slope, mean, mean_square| {
                // The small addends keep the means of a dead unit clear of denormals, which are slow.
                *mean = MEMORY[0] * *mean + (1.0 - MEMORY[0]) * *slope + 1e-20;
                *mean_square = MEMORY[1] * *mean_square + (1.0 - MEMORY[1]) * *slope * *slope + 1e-12;
                *value -= rate * (*mean / mean_square.sqrt() + DECAY * *value);
                *slope = 0.0;
            },
        );
    }
}

pub struct Dense {
    /// A row for each output.
    pub weights: Weights<Ix2>,
    pub biases: Weights<Ix1>,
}

impl Dense {
    pub fn new(inputs: usize, outputs: usize, random: &mut Rng) -> Self {
        let widest = (3.0 / inputs as f32).sqrt();
        let weights = Array2::from_shape_simple_fn((outputs, inputs), || widest * (2.0 * random.f32() - 1.0));
        // The attributes' vectors start at zero, and only a unit that fires can learn.
        Self { weights: Weights::new(weights), biases: Weights::new(Array::from_elem(outputs, 0.05)) }
    }

    /// Takes and gives a row for each example.
    pub fn apply(&self, input: ArrayView2<'_, f32>) -> Array2<f32> {
        input.dot(&self.weights.values.t()) + &self.biases.values
    }

    /// Notes its own slopes, given those of its output, and returns those of its input.
    pub fn pass_back(&mut self, input: ArrayView2<'_, f32>, slopes: &Array2<f32>) -> Array2<f32> {
        self.weights.slopes = slopes.t().dot(&input);
        self.biases.slopes = slopes.sum_axis(Axis(0));
        slopes.dot(&self.weights.values)
    }

    pub fn step(&mut self, rate: f32) {
        self.weights.step(rate);
        self.biases.step(rate);
    }

    /// As [`Layer::write`] has it.
    pub fn compile(&self, input_unit: f32, output_unit: f32) -> Vec<u8> {
        let rows = self.weights.values.rows().into_iter().map(|row| row.to_vec());
        Layer::write(
            &rows.zip(self.biases.values.iter().copied()).collect::<Vec<_>>(),
            input_unit,
            output_unit,
        )
    }
}
