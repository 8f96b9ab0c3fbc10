//! Trains a name tagger that needs little text, on corpora that differ in what they label.

use anyhow::Result;

use super::conventions::{self, Gaps};
use super::variants::headings;
use super::{Ingredients, Sections, ugto, weak_labels};
use crate::language::{Constituent, Sentence};
use crate::names::{FeatureSet, Label, Lexicon, NameType};
use crate::train::corpus::{Annotated, Corpus, Mark};
use crate::train::learner::{LabelSet, PartialLearner};

const PARAMETERS: [(&str, &str); 6] = [
    ("c1", "0.5"),
    ("c2", "1"),
    ("rate", "0.05"),
    ("dropout", "0.1"),
    ("eagerness", "0.5"),
    ("max_iterations", "8"),
];

/// O, each constituent of each type, and a fresh start for as many types as the decoder has room for.
fn scheme() -> Vec<Option<Label>> {
    let label = |constituent: Constituent, name_type: NameType, starts_anew: bool| {
        Some(Label { constituent, name_type: Some(name_type), starts_anew })
    };
    let constituents = [Constituent::Uncommon, Constituent::GenericModifier, Constituent::Trigger];
    let typed = NameType::ALL
        .into_iter()
        .flat_map(|own| constituents.map(|constituent| label(constituent, own, false)));
    let anew = [NameType::Person, NameType::Place, NameType::Other]
        .map(|own| label(Constituent::Uncommon, own, true));
    [None].into_iter().chain(typed).chain(anew).collect()
}

pub fn train(mut corpora: Vec<Corpus>, ingredients: &Ingredients) -> Result<Sections> {
    let (lexicon, scheme) = (ingredients.lexicon()?, scheme());
    let names = scheme.iter().map(|label| label.map_or("O".to_owned(), |label| label.to_string()));
    let mut learner = PartialLearner::new(names.collect(), ingredients.parameters(&PARAMETERS))?;
    let gaps = corpora.iter_mut().map(|corpus| {
        if corpus.is_labelled() {
            return conventions::harmonise(corpus, &lexicon, ingredients.language);
        }
        weak_labels::label(corpus, &lexicon, ingredients.language);
        Gaps::ANYWHERE
    });
    let gaps: Vec<Gaps> = gaps.collect();
    let with_gaps = corpora
        .iter()
        .zip(gaps)
        .flat_map(|(corpus, gaps)| corpus.documents.iter().map(move |own| (own, gaps)));
    let (documents, gaps): (Vec<&Annotated>, Vec<Gaps>) = with_gaps.unzip();
    let mut random = fastrand::Rng::with_seed(0);
    let mut sections = ugto::describe(
        &documents,
        FeatureSet::Extended,
        ingredients,
        // Where capitals may be unlabelled names, a heading would teach nothing.
        |index, document| {
            if gaps[index].is_none() {
                headings(document, ingredients.language.words(), &mut random)
            } else {
                Vec::new()
            }
        },
        |index, sentence, features, marks| {
            let allowed =
                (0..marks.len()).map(|at| allowed(&scheme, sentence, marks, at, gaps[index], &lexicon));
            learner.add(features, &allowed.collect::<Vec<_>>());
        },
    )?;
    sections.push(("crf", learner.train()?));
    Ok(sections)
}

fn allowed(
    scheme: &[Option<Label>],
    sentence: Sentence<'_>,
    marks: &[Option<&Mark>],
    at: usize,
    gaps: Gaps,
    lexicon: &Lexicon,
) -> LabelSet {
    let set = |wanted: &dyn Fn(Option<Label>) -> bool| {
        scheme.iter().zip(0..).map(|(&label, bit)| LabelSet::from(wanted(label)) << bit).sum::<LabelSet>()
    };
    let constituent = Label::constituent_of(sentence, at);
    let Some(mark) = marks[at] else {
        let unlabelled = gaps.at(sentence, at, lexicon);
        let is_open = |label: Label| {
            label.constituent == constituent
                && !label.starts_anew
                && label.name_type.is_some_and(|own| unlabelled[own as usize])
        };
        return set(&|label| label.is_none_or(is_open));
    };
    let name_type = NameType::from_code(&mark.label);
    if name_type.is_none() {
        return set(&|label| {
            label.is_some_and(|label| label.constituent == constituent && !label.starts_anew)
        });
    }
    let follows_its_like =
        marks[..at].last().copied().flatten().is_some_and(|last| last != mark && last.label == mark.label);
    let anew = set(&|label| label.is_some_and(|label| label.starts_anew && label.name_type == name_type));
    if follows_its_like && anew != 0 {
        return anew;
    }
    set(&|label| label == Some(Label { constituent, name_type, starts_anew: false }))
}
