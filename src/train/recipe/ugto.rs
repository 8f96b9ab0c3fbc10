//! Trains UGTO as its paper has it, and induces the uncommon words for every name recipe.

use anyhow::Result;
use rustc_hash::FxHashMap;

use super::{Ingredients, Recipe, Sections};
use crate::language::{Sentence, Vocabulary};
use crate::model::Table;
use crate::names::{COMMON, Describer, ENTITY, FeatureSet, Knowledge, Label, NameFeatures, NameType};
use crate::papers::Scheme;
use crate::train::corpus::{Annotated, Corpus, Mark, marked_spans};
use crate::train::progress;

/// Each document's uncommon words are induced from the other folds, so that in training
/// they are as fallible as they will be on new text.
const FOLDS: usize = 10;
/// The paper's R for imperfect annotation: the share of a word's uses that must be in names.
pub const ENTITY_RATE: f64 = 0.95;

/// For each spelling and fold, its uses outside and inside names.
type Uses = FxHashMap<String, [[u32; 2]; FOLDS]>;

pub fn train(recipe: Recipe, corpora: &[Corpus], ingredients: &Ingredients) -> Result<Sections> {
    let mut learner = ingredients.learner(&[("c2", "1"), ("max_iterations", "150")])?;
    let documents: Vec<&Annotated> = corpora.iter().flat_map(|corpus| &corpus.documents).collect();
    let mut sections = describe(
        &documents,
        FeatureSet::of_paper(&ingredients.choices),
        ingredients,
        |_, _| Vec::new(),
        |_, sentence, features, marks| {
            if let Some(scheme) = Scheme::named(ingredients.choices.get("scheme")) {
                return learner.add(
                    features,
                    &scheme.encode(marks.len(), &marked_spans(marks, recipe == Recipe::Ugto)),
                );
            }
            let label = |at: usize, mark: &Mark| Label {
                constituent: Label::constituent_of(sentence, at),
                name_type: NameType::from_code(&mark.label).filter(|_| recipe == Recipe::Ugto),
                starts_anew: false,
            };
            let labels = marks
                .iter()
                .enumerate()
                .map(|(at, mark)| mark.map_or("O".to_owned(), |mark| label(at, mark).to_string()));
            learner.add(features, &labels.collect::<Vec<_>>());
        },
    )?;
    sections.push(("crf", learner.train()?));
    Ok(sections)
}

/// Hands `learn` each sentence of each document and of its `variants`, with the document's index.
/// Returns the sections that the features need at run time.
pub fn describe(
    documents: &[&Annotated],
    features: FeatureSet,
    ingredients: &Ingredients,
    mut variants: impl FnMut(usize, &Annotated) -> Vec<Annotated>,
    mut learn: impl FnMut(usize, Sentence<'_>, &NameFeatures<'_>, &[Option<&Mark>]),
) -> Result<Sections> {
    let (lexicon, part_of_speech) = ingredients.part_of_speech()?;
    let uses = count_uses(documents, &mut Vocabulary::new(ingredients.language));
    progress::step("Describing the sentences".to_owned(), || {
        for fold in 0..FOLDS {
            let induced = Table::open(induce(&uses, Some(fold)).into()).expect("a table just written opens");
            let knowledge = Knowledge {
                features,
                lexicon: lexicon.clone(),
                part_of_speech: part_of_speech.clone(),
                induced,
            };
            let (mut describer, mut vocabulary) =
                (Describer::new(knowledge), Vocabulary::new(ingredients.language));
            for (index, &original) in documents.iter().enumerate().skip(fold).step_by(FOLDS) {
                for document in [original].into_iter().chain(&variants(index, original)) {
                    document.each_sentence(&mut vocabulary, |sentence, marks| {
                        learn(index, sentence, &describer.describe(sentence), marks);
                    });
                }
            }
        }
    });
    Ok([ingredients.part_of_speech_sections()?, vec![("induced", induce(&uses, None))]].concat())
}

fn count_uses(documents: &[&Annotated], vocabulary: &mut Vocabulary) -> Uses {
    let mut uses = Uses::default();
    for (index, document) in documents.iter().enumerate() {
        document.each_sentence(vocabulary, |sentence, marks| {
            for (at, mark) in marks.iter().enumerate() {
                uses.entry(sentence.word(at).form.clone()).or_default()[index % FOLDS]
                    [usize::from(mark.is_some())] += 1;
            }
        });
    }
    uses
}

/// Sorts the words seen outside `held_out` into common ones and the paper's list L.
fn induce(uses: &Uses, held_out: Option<usize>) -> Vec<u8> {
    let entries = uses.iter().filter_map(|(form, folds)| {
        let counted = folds.iter().enumerate().filter(|&(fold, _)| Some(fold) != held_out);
        let (outside, inside) =
            counted.fold((0, 0), |(outside, inside), (_, counts)| (outside + counts[0], inside + counts[1]));
        let list =
            if f64::from(inside) >= ENTITY_RATE * f64::from(inside + outside) { ENTITY } else { COMMON };
        (inside + outside > 0).then(|| (list.text(form), Vec::new()))
    });
    Table::write(entries.collect())
}
