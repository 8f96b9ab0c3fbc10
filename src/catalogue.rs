//! The models that tag each language: the built-in ones, or a user's own of any recipe.
//! None is opened until its language is met.

use std::sync::{Arc, OnceLock};

use crate::document::Finders;
use crate::language::{ByLanguage, Language};
use crate::model::{Bytes, ModelError, ModelFile};
use crate::names::{Lexicon, NameFinder, NameModel};
use crate::papers::{PaperModel, PaperTagger};
use crate::time::{TimeFinder, TimeModel, TimeTagger};

/// Each language's time model and name model.
static BUILT_IN: ByLanguage<[&[u8]; 2]> = [
    [include_bytes!("../models/en-time.dlm"), include_bytes!("../models/en-names.dlm")],
    [include_bytes!("../models/es-time.dlm"), include_bytes!("../models/es-names.dlm")],
    [include_bytes!("../models/it-time.dlm"), include_bytes!("../models/it-names.dlm")],
];

/// A model that has been checked, to be used in place of a built-in one.
#[derive(Clone, Debug)]
pub struct CustomModel {
    pub language: Language,
    model: Model,
}

#[derive(Clone, Debug)]
enum Model {
    Time(AnyTimeModel),
    Names(Box<NameModel>),
}

impl CustomModel {
    pub fn open(file: &ModelFile) -> Result<Self, ModelError> {
        let language = file.section("language", |code| str::from_utf8(&code).ok()?.parse().ok())?;
        let model = match file.text("task")?.as_str() {
            "time" if file.text("recipe")? == "time" => {
                Model::Time(AnyTimeModel::Shipped(TimeModel::open(file)?))
            }
            "time" => Model::Time(AnyTimeModel::Paper(PaperModel::open(file)?.into())),
            _ => Model::Names(NameModel::open(file)?.into()),
        };
        Ok(Self { language, model })
    }
}

#[derive(Clone, Debug)]
enum AnyTimeModel {
    Shipped(TimeModel),
    Paper(Arc<PaperModel>),
}

#[derive(Debug, Default)]
pub struct Models {
    time: ByLanguage<OnceLock<AnyTimeModel>>,
    names: ByLanguage<OnceLock<NameModel>>,
}

impl Models {
    /// The built-in models, each replaced by the last of `custom` for its task and language.
    pub fn with(custom: &[CustomModel]) -> Self {
        let mut models = Self::default();
        for CustomModel { language, model } in custom.iter().cloned() {
            match model {
                Model::Time(model) => models.time[language as usize] = model.into(),
                Model::Names(model) => models.names[language as usize] = (*model).into(),
            }
        }
        models
    }

    fn time(&self, language: Language) -> &AnyTimeModel {
        let open = || TimeModel::open(&built_in(BUILT_IN[language as usize][0])).map(AnyTimeModel::Shipped);
        self.time[language as usize].get_or_init(|| open().expect("the built-in models are sound"))
    }

    pub fn names(&self, language: Language) -> &NameModel {
        let open = || NameModel::open(&Self::built_in_names(language));
        self.names[language as usize].get_or_init(|| open().expect("the built-in models are sound"))
    }

    /// What the name model knows of words, which the review rules and the cast ask too.
    pub fn lexicon(&self, language: Language) -> &Lexicon {
        &self.names(language).lexicon
    }

    pub fn built_in_names(language: Language) -> ModelFile {
        built_in(BUILT_IN[language as usize][1])
    }
}

impl Finders for Models {
    fn time_finder(&self, language: Language) -> Box<dyn TimeFinder> {
        match self.time(language) {
            AnyTimeModel::Shipped(model) => Box::new(TimeTagger::new(model)),
            AnyTimeModel::Paper(model) => Box::new(PaperTagger::new(model.clone())),
        }
    }

    fn name_finder(&self, language: Language) -> Box<dyn NameFinder> {
        Box::new(self.names(language).tagger())
    }
}

#[cfg(test)]
pub fn built_in_tagger() -> crate::document::Tagger {
    crate::document::Tagger::without_settings(Arc::new(Models::default()), None)
}

fn built_in(bytes: &'static [u8]) -> ModelFile {
    ModelFile::open(Bytes::Embedded(bytes)).expect("the built-in models are sound")
}

#[cfg(test)]
mod tests {
    use super::{BUILT_IN, CustomModel, Language, ModelFile};

    #[test]
    fn the_built_in_models_pass_their_checksums_and_know_their_language() {
        for (language, files) in Language::ALL.into_iter().zip(BUILT_IN) {
            for bytes in files {
                let file = ModelFile::open(bytes.to_vec().into()).unwrap();
                assert_eq!(CustomModel::open(&file).unwrap().language, language);
            }
        }
    }
}
