//! Rows of a fixed width, which the compiler turns into SIMD registers.

pub type Row<const LANES: usize> = [f32; LANES];

/// `std::array::from_fn`, which is not always inlined, and then runs several times slower.
#[inline(always)]
pub fn row<const LANES: usize>(lane: impl Fn(usize) -> f32) -> Row<LANES> {
    let mut row = [0.0; LANES];
    let mut at = 0;
    while at < LANES {
        row[at] = lane(at);
        at += 1;
    }
    row
}

/// Adds in pairs, which vectorises; a running sum does not.
#[inline(always)]
pub fn normalised<const LANES: usize>(weights: Row<LANES>) -> Row<LANES> {
    let [a, b, c, d] = row(|lane| (0..LANES / 4).map(|quarter| weights[4 * quarter + lane]).sum());
    let scale = ((a + b) + (c + d)).max(f32::MIN_POSITIVE).recip();
    row(|lane| weights[lane] * scale)
}

#[inline(always)]
pub fn larger(a: f32, b: f32) -> f32 {
    if a > b { a } else { b }
}

#[inline(always)]
pub fn largest<const LANES: usize>(scores: Row<LANES>) -> f32 {
    let [a, b, c, d] =
        row(|lane| (1..LANES / 4).fold(scores[lane], |top, quarter| larger(top, scores[4 * quarter + lane])));
    larger(larger(a, c), larger(b, d))
}

/// A bit for each lane that passes `test`.
#[inline(always)]
pub fn lanes_where<const LANES: usize>(test: impl Fn(usize) -> bool) -> u32 {
    (0..LANES).fold(0, |bits, lane| bits | u32::from(test(lane)) << lane)
}

pub fn lanes(bits: u32) -> impl Iterator<Item = usize> {
    let rests = std::iter::successors(Some(bits), |bits| Some(bits & bits.wrapping_sub(1)));
    rests.take_while(|&bits| bits != 0).map(|bits| bits.trailing_zeros() as usize)
}

/// `e` to a power between -80 and 0, to about six digits, in steps that vectorise.
#[inline(always)]
pub fn exp(power: f32) -> f32 {
    /// Adding this rounds to a whole number, and leaves it in the low bits.
    const ROUNDER: f32 = 12_582_912.0;
    let rounded = power * std::f32::consts::LOG2_E + ROUNDER;
    let rest = power - (rounded - ROUNDER) * std::f32::consts::LN_2;
    let series = 1.0
        + rest * (1.0 + rest * (1.0 / 2.0 + rest * (1.0 / 6.0 + rest * (1.0 / 24.0 + rest * (1.0 / 120.0)))));
    f32::from_bits(series.to_bits().wrapping_add(rounded.to_bits() << 23))
}

#[cfg(test)]
mod tests {
    #[test]
    fn exp_agrees_with_the_standard_one() {
        for power in (0..8000).map(|step| step as f32 / -100.0) {
            assert!((super::exp(power) / power.exp() - 1.0).abs() < 2e-5, "{power}");
        }
    }
}
