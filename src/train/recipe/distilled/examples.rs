//! Turns labelled sentences into the network's examples.

use super::source::{Origin, Source};
use crate::language::{Constituent, Sentence};
use crate::model::{Attribute, Features};
use crate::names::{Label, Lexicon, NameType, NetworkFeatures, possible_labels};
use crate::train::corpus::Mark;
use crate::train::learner::LabelSet;
use crate::train::learner::network::{Bag, Example, Examples, Token};
use crate::train::recipe::conventions::Gaps;

/// O, each constituent of each type but a person's trigger, and a fresh start for each type.
pub fn scheme() -> Vec<Option<Label>> {
    use Constituent::{GenericModifier, Trigger, Uncommon};
    let labels = NameType::ALL.into_iter().flat_map(|own| {
        let kinds = [(Uncommon, false), (GenericModifier, false), (Trigger, false), (Uncommon, true)];
        let kinds = kinds
            .into_iter()
            .filter(move |&(constituent, _)| (constituent, own) != (Trigger, NameType::Person));
        kinds.map(move |(constituent, starts_anew)| {
            Some(Label { constituent, name_type: Some(own), starts_anew })
        })
    });
    [None].into_iter().chain(labels).collect()
}

/// For the sentences of one vocabulary.
pub struct ExampleWriter<'a> {
    examples: &'a mut Examples,
    scheme: Vec<Option<Label>>,
    lexicon: &'a Lexicon,
    /// By word id, its attributes as it is, and as if it were unfamiliar.
    bags: Vec<Option<[Bag; 2]>>,
}

impl<'a> ExampleWriter<'a> {
    pub fn new(examples: &'a mut Examples, lexicon: &'a Lexicon) -> Self {
        Self { examples, scheme: scheme(), lexicon, bags: Vec::new() }
    }

    pub fn add(
        &mut self,
        sentence: Sentence<'_>,
        features: &NetworkFeatures<'_>,
        marks: &[Option<&Mark>],
        source: &Source,
    ) {
        if u16::try_from(sentence.len()).is_err() {
            return;
        }
        let token = |at: usize| {
            let ([word, unfamiliar_word], run) = (self.word_bags(features, at), features.run(at));
            let mut context = Vec::from_iter(source.habits);
            features.context(at, &mut context);
            features.pairs(at, &mut context);
            let right = self.right_labels(sentence, marks, at, source.gaps);
            let goes_on = marks[at].is_some() && marks.get(at + 1) == Some(&marks[at]);
            Token {
                word,
                unfamiliar_word,
                context: self.examples.bag(&context),
                run: run.start as u16..run.end as u16,
                possible: possible_labels(&self.scheme, Label::constituent_of(sentence, at)),
                right,
                is_candidate: features.is_candidate(at),
                goes_on: (right.count_ones() == 1).then_some(goes_on),
                seems_to_go_on: false,
            }
        };
        let tokens = (0..marks.len()).map(token).collect();
        self.examples.all.push(Example {
            tokens,
            is_silver: source.origin != Origin::Ours,
            disagreement: 1.0,
        });
    }

    fn word_bags(&mut self, features: &NetworkFeatures<'_>, at: usize) -> [Bag; 2] {
        let id = features.word_id(at);
        self.bags.resize(self.bags.len().max(id + 1), None);
        *self.bags[id].get_or_insert_with(|| {
            let mut attributes: [Vec<Attribute>; 2] = Default::default();
            features.word(at, &mut attributes[0]);
            features.unfamiliar_word(at, &mut attributes[1]);
            attributes.map(|own| self.examples.bag(&own))
        })
    }

    fn right_labels(
        &self,
        sentence: Sentence<'_>,
        marks: &[Option<&Mark>],
        at: usize,
        gaps: Gaps,
    ) -> LabelSet {
        let set = |wanted: &dyn Fn(Option<Label>) -> bool| {
            let bits = self.scheme.iter().zip(0..).map(|(&label, bit)| LabelSet::from(wanted(label)) << bit);
            bits.sum::<LabelSet>() & possible_labels(&self.scheme, Label::constituent_of(sentence, at))
        };
        let Some((mark, name_type)) =
            marks[at].and_then(|mark| Some((mark, NameType::from_code(&mark.label)?)))
        else {
            if gaps.is_none() {
                return 1;
            }
            let unlabelled = gaps.at(sentence, at, self.lexicon);
            let is_open = |label: Label| {
                !label.starts_anew && label.name_type.is_some_and(|own| unlabelled[own as usize])
            };
            return set(&|label| label.is_none_or(is_open));
        };
        let last = marks[..at].last().copied().flatten();
        let starts_anew = last.is_some_and(|last| last != mark && last.label == mark.label);
        set(&|label| {
            label.is_some_and(|label| label.name_type == Some(name_type) && label.starts_anew == starts_anew)
        })
    }
}
