//! Trains a CRF with crfsuite, and compiles its weights for our decoder.

use std::path::Path;

use anyhow::{Context, Result, ensure};
use crfsuite::{Algorithm, GraphicalModel, Item, Trainer};

use super::index::FeatureIndex;
use crate::model::{CrfWeights, Features, MOST_LABELS};
use crate::train::progress;

pub struct Lbfgs {
    /// Boxed, because crfsuite keeps a pointer to it.
    trainer: Box<Trainer>,
    index: FeatureIndex,
    tokens: usize,
}

impl Lbfgs {
    /// Prepares L-BFGS with crfsuite's `parameters`, of which later ones win.
    pub fn new<'a>(parameters: impl IntoIterator<Item = (&'a str, &'a str)>) -> Result<Self> {
        let mut trainer = Box::new(Trainer::new(false));
        trainer.select(Algorithm::LBFGS, GraphicalModel::CRF1D)?;
        trainer.set("feature.possible_transitions", "1")?;
        for (name, value) in parameters {
            ensure!(value.parse::<f64>().is_ok(), "{name} must be a number, not {value:?}");
            trainer
                .set(name, value)
                .with_context(|| format!("crfsuite's parameters are {}", trainer.params().join(", ")))?;
        }
        Ok(Self { trainer, index: FeatureIndex::default(), tokens: 0 })
    }

    pub fn add(&mut self, sentence: &impl Features, labels: &[String]) {
        let items = self.items(sentence);
        self.tokens += labels.len();
        self.trainer.append(&items, labels, 0).expect("crfsuite takes any sequence");
    }

    /// crfsuite wants strings, so it is given each feature's number.
    fn items(&mut self, sentence: &impl Features) -> Vec<Item> {
        let attribute = |number: u32| crfsuite::Attribute::new(number.to_string(), 1.0);
        self.index
            .encode(sentence)
            .into_iter()
            .map(|seen| seen.into_iter().map(attribute).collect())
            .collect()
    }

    /// Trains, and returns a model file's `crf` section.
    pub fn train(mut self) -> Result<Vec<u8>> {
        self.train_in(tempfile::tempdir()?.path())
    }

    fn train_in(&mut self, folder: &Path) -> Result<Vec<u8>> {
        ensure!(self.tokens > 0, "the corpora hold nothing to learn from");
        let (model, dump) = (folder.join("model"), folder.join("dump"));
        let model = model.to_str().context("the temporary folder's name is not UTF-8")?;
        let message =
            format!("Training on {} tokens with {} features", self.tokens, self.index.features.len());
        progress::step(message, || self.trainer.train(model, -1))?;
        crfsuite::Model::from_file(model)?.dump_file(&dump)?;
        let weights =
            self.read_dump(&std::fs::read_to_string(dump)?).context("cannot read crfsuite's weights")?;
        ensure!(
            weights.labels.len() <= MOST_LABELS,
            "the corpora use {} labels; a model holds {MOST_LABELS}",
            weights.labels.len()
        );
        Ok(weights.compile())
    }

    /// The dump is the only way that crfsuite gives out its weights.
    fn read_dump(&self, dump: &str) -> Option<CrfWeights> {
        let part = |name: &str| {
            let (_, rest) = dump.split_once(&format!("{name} = {{\n"))?;
            Some(
                rest.lines()
                    .take_while(|&line| line != "}")
                    .map(|line| line.split_whitespace().collect::<Vec<_>>()),
            )
        };
        let labels: Vec<String> =
            part("LABELS")?.map(|fields| Some((*fields.get(1)?).to_owned())).collect::<Option<_>>()?;
        let label = |name: &str| labels.iter().position(|label| label == name.trim_end_matches(':'));
        let mut weights = CrfWeights::default();
        for fields in part("TRANSITIONS")? {
            let [_, from, _, to, weight] = fields[..] else { return None };
            weights.transitions.push((label(from)?, label(to)?, weight.parse().ok()?));
        }
        for fields in part("STATE_FEATURES")? {
            let [_, index, _, to, weight] = fields[..] else { return None };
            let (attribute, place) = *self.index.features.get(index.parse::<usize>().ok()?)?;
            weights.states.push((attribute, place, label(to)?, weight.parse().ok()?));
        }
        Some(CrfWeights { labels, ..weights })
    }
}

#[cfg(test)]
pub mod tests {
    use super::Lbfgs;
    use crate::model::{Attribute, Crf, Decoder, Features, Reach, Sink};

    pub struct Digits(pub Vec<u8>);

    impl Features for Digits {
        fn len(&self) -> usize {
            self.0.len()
        }
        fn word_id(&self, at: usize) -> usize {
            self.0[at].into()
        }
        fn word(&self, at: usize, sink: &mut impl Sink) {
            sink.add(Attribute::named("word").number(self.0[at]), Reach::Two);
        }
        fn context_id(&self, at: usize) -> u32 {
            at as u32 % 3
        }
        fn context(&self, at: usize, sink: &mut impl Sink) {
            sink.add(Attribute::named("place").number(self.context_id(at)), Reach::One);
        }
        fn pairs(&self, at: usize, sink: &mut impl Sink) {
            sink.add(Attribute::named("pair").number(self.0[at] % 4).number(self.0[at / 2] % 4), Reach::Own);
        }
    }

    #[test]
    fn our_decoder_gives_crfsuites_labels_and_marginals() {
        let mut draws = (0u64..).map(|n| Attribute::named("seed").number(n).0);
        let mut draw = |below: u64| (draws.next().unwrap() % below) as u8;
        let mut learner = Lbfgs::new([("c1", "0.05"), ("c2", "0.1"), ("max_iterations", "60")]).unwrap();
        let mut held_out = Vec::new();
        for round in 0..300 {
            let sentence = Digits((0..1 + draw(30)).map(|_| draw(40)).collect());
            // Labels depend on the word, on the one before and on chance, so marginals are spread.
            let label = |at: usize| {
                format!("L{}", (sentence.0[at] + sentence.0[at.saturating_sub(1)] % 2 + draw(5) / 4) % 13)
            };
            let labels: Vec<String> = (0..sentence.len()).map(label).collect();
            if round < 250 {
                learner.add(&sentence, &labels);
            } else {
                held_out.push(sentence);
            }
        }
        let folder = tempfile::tempdir().unwrap();
        let crf = Crf::open(learner.train_in(folder.path()).unwrap().into()).unwrap();
        let model = crfsuite::Model::from_file(folder.path().join("model").to_str().unwrap()).unwrap();
        let mut theirs = model.tagger().unwrap();
        let mut ours = Decoder::<16>::new(crf.clone());
        for sentence in &held_out {
            let expected = theirs.tag(&learner.items(sentence)).unwrap();
            let path: Vec<_> =
                ours.decode(sentence).iter().map(|&label| crf.labels()[usize::from(label)].clone()).collect();
            assert_eq!(path, expected);
            for at in 0..sentence.len() {
                for (label, marginal) in crf.labels().iter().zip(ours.marginals(at)) {
                    let expected = theirs.marginal(label, at as i32).unwrap();
                    assert!(
                        (f64::from(marginal) - expected).abs() < 1e-3,
                        "{label} at {at}: {marginal} and {expected}"
                    );
                }
            }
        }
    }
}
