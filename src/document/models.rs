//! The pair of models that tags a language.

use crate::language::Language;
use crate::model::{Bytes, ModelError, ModelFile};
use crate::names::NameModel;
use crate::time::TimeModel;

static ENGLISH_TIME: &[u8] = include_bytes!("../../models/en-time.dlm");
static ENGLISH_NAMES: &[u8] = include_bytes!("../../models/en-names.dlm");

#[derive(Clone, Debug)]
pub struct Models {
    pub language: Language,
    pub time: TimeModel,
    pub names: NameModel,
}

impl Models {
    #[cfg(test)]
    pub fn built_in(language: Language) -> Self {
        Self::with_replacements(language, &[]).expect("the built-in models are sound")
    }

    /// The built-in models, each replaced by the last of `files` that does the same task.
    pub fn with_replacements(language: Language, files: &[ModelFile]) -> Result<Self, ModelError> {
        let file_for = |task: &str, built_in: fn(Language) -> Result<ModelFile, ModelError>| {
            let does_task = |file: &&ModelFile| {
                file.text("task").is_ok_and(|own| own == task)
                    && file.text("language").is_ok_and(|code| code == language.code())
            };
            files.iter().rfind(does_task).cloned().map_or_else(|| built_in(language), Ok)
        };
        Ok(Self {
            language,
            time: TimeModel::open(&file_for("time", Self::built_in_time)?)?,
            names: NameModel::open(&file_for("names", Self::built_in_names)?)?,
        })
    }

    /// Checks that `bytes` hold a model that can replace a built-in one.
    pub fn open_replacement(bytes: Vec<u8>) -> Result<ModelFile, ModelError> {
        let file = ModelFile::open(bytes.into())?;
        match file.text("task")?.as_str() {
            "time" => drop(TimeModel::open(&file)?),
            _ => drop(NameModel::open(&file)?),
        }
        Ok(file)
    }

    fn built_in_time(language: Language) -> Result<ModelFile, ModelError> {
        match language {
            Language::English => ModelFile::open(Bytes::Embedded(ENGLISH_TIME)),
        }
    }

    pub fn built_in_names(language: Language) -> Result<ModelFile, ModelError> {
        match language {
            Language::English => ModelFile::open(Bytes::Embedded(ENGLISH_NAMES)),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::{ENGLISH_NAMES, ENGLISH_TIME, Models};

    #[test]
    fn the_built_in_models_pass_their_checksums() {
        for bytes in [ENGLISH_TIME, ENGLISH_NAMES] {
            assert_eq!(Models::open_replacement(bytes.to_vec()).err(), None);
        }
    }
}
