//! Trains the shipped name tagger, on labelled corpora and on much more text that a teacher labelled.

mod ballot;
mod examples;
mod namesakes;
mod source;

use anyhow::Result;
use fastrand::Rng;

use self::ballot::{Ballot, FOLDS, fold_of};
use self::examples::{ExampleWriter, scheme};
use self::namesakes::Namesakes;
use self::source::{Origin, Source};
use super::variants::{headings, renamed, run_together, without_commas};
use super::{Ingredients, Sections};
use crate::language::{Language, Vocabulary};
use crate::names::votes::Votes;
use crate::names::{Lexicon, Reader};
use crate::train::corpus::{Annotated, Corpus};
use crate::train::learner::network::{self, Examples, Parameters};
use crate::train::progress;

/// The share of sentences that are read again with another name: of ours, and of the rest.
const RENAMED: [f32; 2] = [0.15, 0.02];

pub fn train(corpora: Vec<Corpus>, ingredients: &Ingredients) -> Result<Sections> {
    let (lexicon, language) = (ingredients.lexicon()?, ingredients.language);
    let parameters = Parameters::new(ingredients.parameters(&[]))?;
    let sources =
        corpora.into_iter().zip(0..).map(|(corpus, number)| Source::new(corpus, number, &lexicon, language));
    let sources: Vec<Source> = sources.collect::<Result<_>>()?;
    let ballot = progress::step("Counting the names".to_owned(), || Ballot::of(&sources, language));
    let examples = progress::step("Describing the sentences".to_owned(), || {
        examples(&sources, &ballot, &lexicon, language)
    });
    let labels = scheme().into_iter().map(|label| label.map_or("O".to_owned(), |label| label.to_string()));
    let [network, crf] = network::train(examples, labels.collect(), parameters)?;
    let own = vec![("votes", ballot.table(None)), ("network", network), ("crf", crf)];
    Ok([ingredients.part_of_speech_sections()?, own].concat())
}

fn examples(sources: &[Source], ballot: &Ballot, lexicon: &Lexicon, language: Language) -> Examples {
    let (mut examples, mut random) = (Examples::default(), Rng::with_seed(0));
    let sources: Vec<&Source> = sources.iter().filter(|source| !source.is_foreign).collect();
    let namesakes = Namesakes::of(&sources, lexicon, language);
    for fold in 0..FOLDS {
        let votes = Votes::open(ballot.table(Some(fold)).into()).expect("a table just written opens");
        let (mut reader, mut vocabulary) =
            (Reader::new(language, lexicon.clone(), votes), Vocabulary::new(language));
        let mut writer = ExampleWriter::new(&mut examples, lexicon);
        for source in &sources {
            for original in source.corpus.documents.iter().filter(|document| fold_of(document) == fold) {
                let variants = variants(original, source, &namesakes, language, &mut random);
                for document in [original].into_iter().chain(&variants) {
                    document.each_sentence(&mut vocabulary, |sentence, marks| {
                        if let Some(features) = reader.read(sentence) {
                            writer.add(sentence, &features, marks, source);
                        }
                    });
                }
            }
        }
    }
    examples
}

fn variants(
    document: &Annotated,
    source: &Source,
    namesakes: &Namesakes<'_>,
    language: Language,
    random: &mut Rng,
) -> Vec<Annotated> {
    // Where capitals may be unlabelled names, a variant would teach nothing.
    if !source.gaps.is_none() {
        return Vec::new();
    }
    let share = RENAMED[usize::from(source.origin != Origin::Ours)];
    let mut variants = headings(document, language.words(), random);
    variants.extend(run_together(document, random));
    variants.extend(without_commas(document, random));
    variants
        .extend(renamed(document, share, random, |mention, random| namesakes.of_any_type(mention, random)));
    variants.extend(renamed(document, 2.0 * share, random, |mention, random| {
        (mention.label == "PER").then(|| namesakes.for_a_person(mention.name, random))?
    }));
    variants
}
