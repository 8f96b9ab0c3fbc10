//! The variant of its recipe that a model is: a `name=value` line for each choice.

use super::ModelFile;

#[derive(Clone, Debug, Default)]
pub struct Choices(pub Vec<(String, String)>);

impl Choices {
    pub const SECTION: &'static str = "choices";

    /// A recipe with nothing to choose has no such section.
    pub fn of(file: &ModelFile) -> Self {
        let text = file.text(Self::SECTION).unwrap_or_default();
        let pairs = text.lines().filter_map(|line| line.split_once('='));
        Self(pairs.map(|(name, value)| (name.to_owned(), value.to_owned())).collect())
    }

    /// Empty for a choice that the recipe lacks.
    pub fn get(&self, name: &str) -> &str {
        self.0.iter().find(|(own, _)| own == name).map_or("", |(_, value)| value)
    }

    /// Whether a choice that takes a list, such as `without=lemmas,pre-tags`, has `item`.
    pub fn lists(&self, name: &str, item: &str) -> bool {
        self.get(name).split(',').any(|own| own == item)
    }
}

impl std::fmt::Display for Choices {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.0.iter().try_for_each(|(name, value)| writeln!(f, "{name}={value}"))
    }
}
