//! A vector for each attribute. They learn by AdaGrad, which gives a rare attribute longer steps.

use std::ops::Range;

use crate::model::Attribute;

/// Keeps an attribute's first steps short.
const FIRST_SQUARES: f32 = 0.01;

pub struct Vectors {
    width: usize,
    pub values: Vec<f32>,
    pub slopes: Vec<f32>,
    /// By attribute, its summed squares of slopes, and whether it has new slopes.
    squares: Vec<f32>,
    is_touched: Vec<bool>,
    touched: Vec<u32>,
}

impl Vectors {
    pub fn new(count: usize, width: usize) -> Self {
        let zeros = vec![0.0; count * width];
        let (squares, is_touched) = (vec![FIRST_SQUARES; count], vec![false; count]);
        Self { width, values: zeros.clone(), slopes: zeros, squares, is_touched, touched: Vec::new() }
    }

    fn place(&self, id: u32) -> Range<usize> {
        id as usize * self.width..(id as usize + 1) * self.width
    }

    pub fn add_to(&self, sum: &mut [f32], id: u32) {
        sum.iter_mut().zip(&self.values[self.place(id)]).for_each(|(sum, value)| *sum += value);
    }

    pub fn note_slopes(&mut self, id: u32, slopes: &[f32]) {
        let place = self.place(id);
        self.slopes[place].iter_mut().zip(slopes).for_each(|(sum, slope)| *sum += slope);
        if !std::mem::replace(&mut self.is_touched[id as usize], true) {
            self.touched.push(id);
        }
    }

    pub fn step(&mut self, rate: f32) {
        while let Some(id) = self.touched.pop() {
            let place = self.place(id);
            let (slopes, squares) = (&mut self.slopes[place.clone()], &mut self.squares[id as usize]);
            *squares += slopes.iter().map(|slope| slope * slope).sum::<f32>() / self.width as f32;
            let length = rate / squares.sqrt();
            self.values[place]
                .iter_mut()
                .zip(slopes)
                .for_each(|(value, slope)| *value -= length * std::mem::take(slope));
            self.is_touched[id as usize] = false;
        }
    }

    /// Zeroes all but the `most` vectors that matter most, and says by id which are left. `attributes` has each one's uses.
    pub fn prune(&mut self, attributes: &[(Attribute, u32)], most: usize) -> Vec<bool> {
        let weigh = |(&(_, uses), vector): (&(Attribute, u32), &[f32])| {
            vector.iter().map(|value| value * value).sum::<f32>() * (uses as f32).sqrt()
        };
        let weights: Vec<f32> = attributes.iter().zip(self.values.chunks(self.width)).map(weigh).collect();
        let mut ids: Vec<usize> = (0..weights.len()).collect();
        ids.sort_by(|&a, &b| weights[b].total_cmp(&weights[a]));
        let mut is_kept = vec![true; weights.len()];
        for id in ids.into_iter().skip(most) {
            let place = self.place(id as u32);
            self.values[place].fill(0.0);
            is_kept[id] = false;
        }
        is_kept
    }

    /// In steps of `unit`, without those that are all zeros.
    pub fn compile(&self, attributes: &[(Attribute, u32)], unit: f32) -> Vec<(Attribute, Vec<u8>)> {
        let steps =
            |vector: &[f32]| Vec::from_iter(vector.iter().map(|value| (value / unit).round() as i8 as u8));
        let vectors =
            attributes.iter().map(|&(attribute, _)| attribute).zip(self.values.chunks(self.width).map(steps));
        vectors.filter(|(_, vector)| vector.iter().any(|&step| step != 0)).collect()
    }
}
