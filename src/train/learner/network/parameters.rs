//! What `--set` can change about the network and its training.

use anyhow::{Context, Result, ensure};

use crate::model::GROUP;

#[derive(Clone, Copy, Debug)]
pub struct Parameters {
    /// The sizes of an attribute's vector, a token's, and the two hidden layers.
    pub widths: [usize; 4],
    pub most_vectors: usize,
    pub fewest_uses: u32,
    pub passes: usize,
    /// How many times a pass reads each sentence that is not silver.
    pub repeats: usize,
    /// The share of the silver sentences that a later pass reads though the network agreed with them.
    pub review: f32,
    pub rate: f32,
    pub vector_rate: f32,
    /// The share of attributes hidden at each step, so that none is relied on alone.
    pub dropout: f32,
    pub unit_dropout: f32,
    /// The share of names shown as if they were unknown.
    pub forgetting: f32,
    /// What is added to O's trained score, since drafts have fewer names than the training text.
    pub caution: f32,
    /// What the trained scores are divided by. It changes no label, only how sure each is.
    pub temperature: f32,
}

const DEFAULTS: [(&str, f32); 16] = [
    ("vector_width", 32.0),
    ("token_width", 48.0),
    ("first_width", 96.0),
    ("second_width", 64.0),
    ("most_vectors", 16_000.0),
    ("fewest_uses", 10.0),
    ("max_iterations", 8.0),
    ("repeats", 2.0),
    ("review", 0.3),
    ("rate", 0.002),
    ("vector_rate", 0.1),
    ("dropout", 0.2),
    ("unit_dropout", 0.1),
    ("forgetting", 0.15),
    ("caution", 0.5),
    ("temperature", 1.4),
];

impl Parameters {
    /// Later `settings` win.
    pub fn new<'a>(settings: impl IntoIterator<Item = (&'a str, &'a str)>) -> Result<Self> {
        let mut values = DEFAULTS;
        for (name, value) in settings {
            let known = || DEFAULTS.map(|(name, _)| name).join(", ");
            let own = values.iter_mut().find(|(own, _)| *own == name);
            let own = own.with_context(|| format!("this recipe's parameters are {}, not {name}", known()))?;
            let value = value.parse().ok().filter(|value: &f32| value.is_finite() && *value >= 0.0);
            own.1 = value.with_context(|| format!("{name} must be a number, 0 or more"))?;
        }
        let get = |name: &str| values.iter().find(|(own, _)| *own == name).expect("it has a default").1;
        let widths =
            ["vector_width", "token_width", "first_width", "second_width"].map(|name| get(name) as usize);
        ensure!(
            widths.iter().all(|width| (GROUP..256).contains(width) && width.is_multiple_of(GROUP)),
            "a width must be a multiple of {GROUP}, below 256"
        );
        ensure!(get("dropout") < 1.0 && get("unit_dropout") < 1.0, "a dropout must be below 1");
        ensure!(get("temperature") > 0.0, "temperature must be above 0");
        Ok(Self {
            widths,
            most_vectors: get("most_vectors") as usize,
            fewest_uses: get("fewest_uses") as u32,
            passes: get("max_iterations") as usize,
            repeats: get("repeats") as usize,
            review: get("review"),
            rate: get("rate"),
            vector_rate: get("vector_rate"),
            dropout: get("dropout"),
            unit_dropout: get("unit_dropout"),
            forgetting: get("forgetting"),
            caution: get("caution"),
            temperature: get("temperature"),
        })
    }
}
