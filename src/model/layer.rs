//! A dense layer in whole numbers, which is fast and gives the same sums on every machine.
//!
//! Two length-prefixed fields: each output's unit and bias, as `f32`; and the weights, as `i8`, an
//! output's after another's.

use wide::{i16x8, i32x4};

use super::Bytes;

/// Inputs and outputs come in groups of this many, which fill a SIMD register.
pub const GROUP: usize = 8;

#[derive(Debug)]
pub struct Layer {
    /// For each group of outputs, and each group of inputs in turn, the weights of each output.
    weights: Vec<[i16x8; GROUP]>,
    units: Vec<[f32; GROUP]>,
    pub biases: Vec<[f32; GROUP]>,
}

impl Layer {
    pub fn open(bytes: Bytes) -> Option<Self> {
        let (numbers, rest) = bytes.split_field()?;
        let (weights, _) = rest.split_field()?;
        let numbers: Vec<f32> = numbers.as_chunks().0.iter().map(|&own| f32::from_le_bytes(own)).collect();
        let (groups, outputs) = (numbers.as_chunks::<{ 2 * GROUP }>().0, numbers.len() / 2);
        let inputs = weights.len().checked_div(outputs).filter(|&inputs| inputs > 0)?;
        let is_sound = inputs.is_multiple_of(GROUP)
            && inputs * groups.len() * GROUP == weights.len()
            && numbers.iter().all(|number| number.abs() < 1e6);
        let group_at =
            |start: usize| i16x8::from_array(std::array::from_fn(|at| (weights[start + at] as i8).into()));
        let starts = (0..outputs)
            .step_by(GROUP)
            .flat_map(|output| (0..inputs).step_by(GROUP).map(move |input| output * inputs + input));
        is_sound.then(|| Self {
            weights: starts.map(|start| std::array::from_fn(|row| group_at(start + row * inputs))).collect(),
            units: groups.iter().map(|group| std::array::from_fn(|at| group[2 * at])).collect(),
            biases: groups.iter().map(|group| std::array::from_fn(|at| group[2 * at + 1])).collect(),
        })
    }

    /// How many groups it takes.
    pub fn inputs(&self) -> usize {
        self.weights.len() / self.outputs()
    }

    /// How many groups it gives.
    pub fn outputs(&self) -> usize {
        self.units.len()
    }

    /// The weighted sums of `input`, without the biases.
    pub fn sums<'a>(&'a self, input: &'a [i16x8]) -> impl Iterator<Item = [f32; GROUP]> + 'a {
        self.weights.chunks_exact(input.len()).zip(&self.units).map(move |(weights, units)| {
            let mut sums = [i32x4::ZERO; GROUP];
            for (weights, &input) in weights.iter().zip(input) {
                for output in 0..GROUP {
                    sums[output] += weights[output].dot(input);
                }
            }
            super::row::row(|output| sums[output].reduce_add() as f32 * units[output])
        })
    }

    pub fn apply<'a>(&'a self, input: &'a [i16x8]) -> impl Iterator<Item = [f32; GROUP]> + 'a {
        self.sums(input).zip(&self.biases).map(|(sums, biases)| super::row::row(|at| sums[at] + biases[at]))
    }

    /// `rows` has each output's weights and bias. A step of an input is worth `input_unit`, and one
    /// of an output `output_unit`.
    #[cfg(any(test, feature = "train"))]
    pub fn write(rows: &[(Vec<f32>, f32)], input_unit: f32, output_unit: f32) -> Vec<u8> {
        let (mut numbers, mut weights, mut out) = (Vec::new(), Vec::new(), Vec::new());
        for (row, bias) in rows {
            let unit = row.iter().map(|weight| weight.abs()).fold(1e-6, f32::max) / f32::from(i8::MAX);
            numbers
                .extend([unit * input_unit, *bias].iter().flat_map(|own| (own / output_unit).to_le_bytes()));
            weights.extend(row.iter().map(|weight| (weight / unit).round() as i8 as u8));
        }
        super::file::push_field(&mut out, &numbers);
        super::file::push_field(&mut out, &weights);
        out
    }
}

/// Cuts each number to a whole one that fits.
pub fn whole(numbers: [f32; GROUP]) -> i16x8 {
    i16x8::from_array(numbers.map(|number| number as i16))
}

#[cfg(test)]
mod tests {
    use super::{Layer, whole};

    fn rows(outputs: usize, inputs: usize) -> Vec<(Vec<f32>, f32)> {
        let weight = |output: usize, input: usize| ((output * 7 + input * 3) % 11) as f32 / 10.0 - 0.5;
        (0..outputs)
            .map(|output| ((0..inputs).map(|input| weight(output, input)).collect(), output as f32))
            .collect()
    }

    #[test]
    fn it_agrees_with_exact_arithmetic() {
        let (rows, input) = (rows(16, 24), Vec::from_iter((0..24).map(|at| (at * at % 50 - 20) as f32)));
        let layer = Layer::open(Layer::write(&rows, 0.5, 2.0).into()).unwrap();
        let groups: Vec<_> = input.as_chunks().0.iter().copied().map(whole).collect();
        let outputs: Vec<f32> = layer.apply(&groups).flatten().collect();
        assert_eq!(outputs.len(), 16);
        for (output, (weights, bias)) in outputs.iter().zip(&rows) {
            let exact =
                weights.iter().zip(&input).map(|(weight, input)| weight * input * 0.5).sum::<f32>() + bias;
            assert!((output * 2.0 - exact).abs() < 0.2, "{output} for {exact}");
        }
    }

    #[test]
    fn a_shape_that_does_not_fill_its_groups_is_refused() {
        for (outputs, inputs) in [(0, 8), (8, 0), (9, 8), (8, 12)] {
            assert!(Layer::open(Layer::write(&rows(outputs, inputs), 1.0, 1.0).into()).is_none());
        }
    }
}
