//! Precision, recall and F1, counted as in TempEval-3 and CoNLL03.

use serde::Serialize;

use super::corpus::Mark;

#[derive(Clone, Copy, Debug, Default)]
pub struct Tally {
    pub right_guesses: usize,
    pub guesses: usize,
    pub found: usize,
    pub gold: usize,
}

/// Percentages.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub struct Score {
    pub precision: f64,
    pub recall: f64,
    pub f1: f64,
    /// Where F1 falls in 95% of a thousand resamplings of the documents.
    pub interval: [f64; 2],
}

pub fn percentage(part: usize, whole: usize) -> f64 {
    100.0 * part as f64 / whole.max(1) as f64
}

pub fn overlap(a: &Mark, b: &Mark) -> bool {
    a.range.start < b.range.end && b.range.start < a.range.end
}

impl Tally {
    /// Counts a guess as right, and a gold mark as found, if anything on the other side agrees.
    pub fn of(gold: &[Mark], guesses: &[Mark], agree: impl Fn(&Mark, &Mark) -> bool) -> Self {
        Self {
            right_guesses: guesses
                .iter()
                .filter(|guess| overlapping(gold, guess).any(|gold| agree(gold, guess)))
                .count(),
            found: gold
                .iter()
                .filter(|gold| overlapping(guesses, gold).any(|guess| agree(gold, guess)))
                .count(),
            guesses: guesses.len(),
            gold: gold.len(),
        }
    }

    fn precision_recall_f1(self) -> [f64; 3] {
        let (precision, recall) =
            (percentage(self.right_guesses, self.guesses), percentage(self.found, self.gold));
        [precision, recall, 2.0 * precision * recall / (precision + recall).max(f64::MIN_POSITIVE)]
    }
}

impl std::iter::Sum for Tally {
    fn sum<I: Iterator<Item = Self>>(tallies: I) -> Self {
        tallies.fold(Self::default(), |a, b| Self {
            right_guesses: a.right_guesses + b.right_guesses,
            guesses: a.guesses + b.guesses,
            found: a.found + b.found,
            gold: a.gold + b.gold,
        })
    }
}

impl Score {
    /// From a tally for each document.
    pub fn of(tallies: &[Tally]) -> Self {
        let [precision, recall, f1] = tallies.iter().copied().sum::<Tally>().precision_recall_f1();
        let mut random = fastrand::Rng::with_seed(0);
        let mut resample = || {
            tallies
                .iter()
                .map(|_| tallies[random.usize(..tallies.len())])
                .sum::<Tally>()
                .precision_recall_f1()[2]
        };
        let mut resampled: Vec<f64> = (0..1000).map(|_| resample()).collect();
        resampled.sort_by(f64::total_cmp);
        Self { precision, recall, f1, interval: [resampled[25], resampled[974]] }
    }
}

/// For each tenth of the scale of confidence: its guesses, and how far their confidence exceeds their rightness.
#[derive(Default)]
pub struct Calibration([(usize, f64); 10]);

impl Calibration {
    pub fn add(&mut self, confidence: f32, is_right: bool) {
        let (guesses, excess) = &mut self.0[((confidence * 10.0) as usize).min(9)];
        *guesses += 1;
        *excess += f64::from(confidence) - f64::from(u8::from(is_right));
    }

    /// The expected calibration error, in percentage points.
    pub fn error(&self) -> f64 {
        let guesses: usize = self.0.iter().map(|&(guesses, _)| guesses).sum();
        100.0 * self.0.iter().map(|(_, excess)| excess.abs()).sum::<f64>() / guesses.max(1) as f64
    }
}

/// Those of `marks`, which are in order, that overlap `other`.
pub fn overlapping<'a>(marks: &'a [Mark], other: &'a Mark) -> impl Iterator<Item = &'a Mark> {
    let first = marks.partition_point(|mark| mark.range.end <= other.range.start);
    marks[first..].iter().take_while(|mark| overlap(mark, other))
}

/// One spelling for values that say the same: `T15` and `T15:00:00`, `2014` and `2014-XX-XX`.
pub fn canonical(value: &str) -> &str {
    let mut value = value;
    let is_clock = value.contains('T') && !value.starts_with('P');
    let is_dated = value.starts_with(|c: char| c.is_ascii_digit());
    while let Some(shorter) =
        value.strip_suffix(if is_clock { ":00" } else { "-XX" }).filter(|_| is_clock || is_dated)
    {
        value = shorter;
    }
    value
}

#[cfg(test)]
mod tests {
    use super::{Mark, Tally, canonical};

    #[test]
    fn strict_and_relaxed_differ_on_a_partial_match() {
        let marks = |ranges: &[(usize, usize)]| {
            ranges
                .iter()
                .map(|&(start, end)| Mark { range: start..end, label: String::new(), value: None })
                .collect::<Vec<_>>()
        };
        let (gold, guesses) = (marks(&[(0, 4), (10, 20)]), marks(&[(0, 4), (10, 12), (30, 31), (40, 41)]));
        assert_eq!(
            Tally::of(&gold, &guesses, |a, b| a.range == b.range).precision_recall_f1()[..2],
            [25.0, 50.0]
        );
        assert_eq!(Tally::of(&gold, &guesses, |_, _| true).precision_recall_f1()[..2], [50.0, 100.0]);
    }

    #[test]
    fn calibration_error_is_the_gap_between_confidence_and_rightness() {
        let mut calibration = super::Calibration::default();
        [(0.5, true), (0.5, false), (1.0, true), (1.0, false)]
            .into_iter()
            .for_each(|(own, right)| calibration.add(own, right));
        assert_eq!(calibration.error(), 25.0);
    }

    #[test]
    fn only_empty_fields_are_dropped_from_values() {
        assert_eq!(canonical("2026-03-11T15:00:00"), "2026-03-11T15");
        assert_eq!(canonical("2014-XX-XX"), "2014");
        assert_eq!(canonical("XXXX-XX-XX"), "XXXX-XX-XX");
    }
}
