//! What the name tagger asks of a CRF, and the CRF with one weight for each attribute and label.

use super::{Describer, Knowledge, Label};
use crate::language::Sentence;
use crate::model::{Crf, Decoder, MOST_LABELS};

/// A number for each label.
pub type Row = [f32; MOST_LABELS];

pub trait Labeller: Send {
    /// Writes each token's best label to `path`, or empties it if the sentence can hold no name.
    fn label(&mut self, sentence: Sentence<'_>, path: &mut Vec<Option<Label>>);

    /// The probability of each label, at a token in or beside a name of the sentence last labelled.
    fn marginals(&mut self, at: usize) -> Row;

    /// Whether those probabilities come true as often as they say.
    fn is_calibrated(&self) -> bool;

    /// Whether a word of that sentence is known to name a place when it stands alone.
    fn is_place(&self, sentence: Sentence<'_>, at: usize) -> bool;

    /// Whether a word of that sentence is also written in lower case, and nothing there treats it as a name.
    fn may_be_ordinary(&mut self, sentence: Sentence<'_>, at: usize) -> bool;
}

pub struct LinearLabeller {
    describer: Describer,
    decoder: Decoder<MOST_LABELS>,
    labels: Vec<Option<Label>>,
}

impl LinearLabeller {
    pub fn new(knowledge: Knowledge, crf: &Crf, labels: &[Option<Label>]) -> Self {
        Self {
            describer: Describer::new(knowledge),
            decoder: Decoder::new(crf.clone()),
            labels: labels.to_vec(),
        }
    }
}

impl Labeller for LinearLabeller {
    fn label(&mut self, sentence: Sentence<'_>, path: &mut Vec<Option<Label>>) {
        path.clear();
        if self.describer.may_hold_a_name(sentence) {
            let best = self.decoder.decode(&self.describer.describe(sentence)).iter().zip(sentence.tokens);
            path.extend(
                best.map(|(&label, token)| self.labels[usize::from(label)].filter(|_| !token.opaque)),
            );
        }
    }

    fn marginals(&mut self, at: usize) -> Row {
        self.decoder.marginals(at)
    }

    fn is_calibrated(&self) -> bool {
        false
    }

    /// Users' models must go on tagging as they did.
    fn is_place(&self, _: Sentence<'_>, _: usize) -> bool {
        false
    }

    fn may_be_ordinary(&mut self, sentence: Sentence<'_>, at: usize) -> bool {
        self.describer.may_be_ordinary(sentence, at)
    }
}
