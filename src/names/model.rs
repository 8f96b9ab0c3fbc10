//! Opens a name model of any recipe.

use super::distilled::{DistilledLabeller, DistilledModel};
use super::labeller::{Labeller, LinearLabeller};
use super::tagger::{NameTagger, Splitting};
use super::{FeatureSet, Knowledge, Label, Lexicon};
use crate::model::{Choices, Crf, ModelError, ModelFile, Table};

/// A trained name tagger. It carries its own lexicon and part-of-speech tagger, so it
/// keeps working when the built-in ones change.
#[derive(Clone, Debug)]
pub struct NameModel {
    pub lexicon: Lexicon,
    pub part_of_speech: Crf,
    crf: Crf,
    scores: Scores,
    splitting: Splitting,
    labels: Vec<Option<Label>>,
}

/// Where the CRF's label scores come from.
#[derive(Clone, Debug)]
enum Scores {
    Weights { features: FeatureSet, induced: Table },
    Network(DistilledModel),
}

impl NameModel {
    pub fn open(file: &ModelFile) -> Result<Self, ModelError> {
        let choices = Choices::of(file);
        let by_runs = choices.get("extraction") == "non-o";
        let label = |text: &String| {
            Label::parse(text).map(|own| Label { starts_anew: own.starts_anew && !by_runs, ..own })
        };
        let weights =
            |features| Ok(Scores::Weights { features, induced: file.section("induced", Table::open)? });
        let scores = match file.text("recipe")?.as_str() {
            "ugto" | "ugto-untyped" => weights(FeatureSet::of_paper(&choices)),
            "names" => weights(FeatureSet::Extended),
            "distilled" => DistilledModel::open(file).map(Scores::Network),
            other => Err(ModelError::Recipe(other.to_owned())),
        }?;
        let crf = file.section("crf", Crf::open)?;
        Ok(Self {
            lexicon: file.section("lexicon", Lexicon::open)?,
            part_of_speech: file.section("part-of-speech", Crf::open)?,
            labels: crf.labels().iter().map(label).collect(),
            splitting: match scores {
                Scores::Network(_) => Splitting::People,
                Scores::Weights { .. } if choices.get("edges") == "labels" => Splitting::None,
                Scores::Weights { .. } => Splitting::All,
            },
            scores,
            crf,
        })
    }

    /// A tagger with empty caches.
    pub fn tagger(&self) -> NameTagger {
        let Self { lexicon, part_of_speech, crf, labels, .. } = self;
        let labeller: Box<dyn Labeller> = match self.scores.clone() {
            Scores::Weights { features, induced } => {
                let (lexicon, part_of_speech) = (lexicon.clone(), part_of_speech.clone());
                Box::new(LinearLabeller::new(
                    Knowledge { features, lexicon, part_of_speech, induced },
                    crf,
                    labels,
                ))
            }
            Scores::Network(model) => {
                Box::new(DistilledLabeller::new(&model, lexicon, part_of_speech, crf, labels))
            }
        };
        NameTagger::new(labeller, labels.clone(), self.splitting)
    }

    #[cfg(feature = "train")]
    pub fn is_typed(&self) -> bool {
        self.labels.iter().flatten().any(|label| label.name_type.is_some())
    }
}
