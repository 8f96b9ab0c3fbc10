//! Runs both taggers over a block.

use std::ops::Range;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;

use super::models::AnyTimeModel;
use super::{Found, Glossary, Models, NameFacts, Span, Standing, name_key, overlap};
use crate::comparison::ComparisonTagger;
use crate::language::{ByLanguage, Constituent, Language, Sentence, Vocabulary};
use crate::names::{Name, NameTagger, NameType, Names};
use crate::text::{Quotes, Segmented};
use crate::time::TimeTagger;

/// Each distinct word costs about two kilobytes of caches; past this many, start afresh.
const MOST_CACHED_WORDS: usize = 14_000;

/// What all the taggers of one project share.
#[derive(Debug, Default)]
pub struct Setup {
    pub models: Models,
    /// The language of a document that does not state its own. With none, it is detected.
    pub language: Option<Language>,
    /// The writer's own names with their types, and not-names with none.
    pub names: Vec<(String, Option<NameType>)>,
}

/// Models with their caches. Results never depend on what was tagged before.
#[derive(Default)]
pub struct Tagger {
    setup: Arc<Setup>,
    by_language: ByLanguage<Option<Box<LanguageTagger>>>,
}

impl Tagger {
    pub fn new(setup: Arc<Setup>) -> Self {
        Self { setup, ..Self::default() }
    }

    pub(super) fn usual_language(&self) -> Option<Language> {
        self.setup.language
    }

    /// A fault costs one block its spans. The panic hook logs it.
    pub(super) fn tag_or_skip(&mut self, prose: &str, language: Language) -> Vec<Span> {
        let own = &mut self.by_language[language as usize];
        let tagger = own.get_or_insert_with(|| Box::new(LanguageTagger::new(&self.setup, language)));
        catch_unwind(AssertUnwindSafe(|| tagger.tag(prose, &self.setup))).unwrap_or_else(|_| {
            *own = None;
            Vec::new()
        })
    }
}

enum AnyTimeTagger {
    Shipped(Box<TimeTagger>),
    Comparison(Box<ComparisonTagger>),
}

struct LanguageTagger {
    language: Language,
    vocabulary: Vocabulary,
    time: AnyTimeTagger,
    names: NameTagger,
    glossary: Glossary,
}

impl LanguageTagger {
    fn new(Setup { models, names, .. }: &Setup, language: Language) -> Self {
        Self {
            vocabulary: Vocabulary::new(language),
            language,
            time: match models.time(language) {
                AnyTimeModel::Shipped(model) => AnyTimeTagger::Shipped(TimeTagger::new(model).into()),
                AnyTimeModel::Comparison(model) => {
                    AnyTimeTagger::Comparison(ComparisonTagger::new(model.clone()).into())
                }
            },
            names: NameTagger::new(models.names(language)),
            glossary: Glossary::new(names, language),
        }
    }

    /// The spans of one block's prose, in order. Only candidates overlap, and the longest is first.
    fn tag(&mut self, prose: &str, setup: &Setup) -> Vec<Span> {
        let Segmented { tokens, sentences } = Segmented::new(prose, &self.vocabulary.language.orthography);
        let (mut spans, mut quotes) = (Vec::new(), Quotes::new(prose));
        for sentence in sentences {
            if self.vocabulary.words().len() > MOST_CACHED_WORDS {
                *self = Self::new(setup, self.language);
            }
            let sentence = self.vocabulary.sentence(prose, &tokens[sentence]);
            let mut times = match &mut self.time {
                AnyTimeTagger::Shipped(tagger) => tagger.tag(sentence),
                AnyTimeTagger::Comparison(tagger) => tagger.tag(sentence),
            };
            let mut names = self.names.tag(sentence);
            overlap::settle(sentence, &mut times, &mut names);
            let declared = self.glossary.apply(sentence, &mut times, &mut names);
            let Names { found, candidates } = names;
            for (names, standing) in
                [(declared, Standing::Declared), (found, Standing::Tagged), (candidates, Standing::Candidate)]
            {
                spans.extend(names.into_iter().map(|name| name_span(sentence, &name, standing)));
            }
            for mut time in times {
                time.is_quoted = quotes.is_open_at(sentence.tokens[time.tokens.start].start as usize);
                let (tokens, constituents) = (time.tokens.clone(), time.constituents.clone());
                spans.push(span(
                    sentence,
                    tokens,
                    &constituents,
                    time.confidence,
                    Found::Time(Box::new(time)),
                ));
            }
        }
        spans.sort_by_key(|span| span.range.start);
        spans
    }
}

/// *The Bennets*, *the Lucases*.
fn singular(key: &str) -> Option<&str> {
    key.strip_suffix("es").filter(|stem| stem.ends_with('s')).or_else(|| key.strip_suffix('s'))
}

fn name_span(sentence: Sentence<'_>, name: &Name, standing: Standing) -> Span {
    let tokens = name.tokens.clone();
    let key = |tokens: Range<usize>| name_key(tokens.map(|at| sentence.key(at)));
    let facts = NameFacts {
        keys: [key(tokens.clone()), key(tokens.start..tokens.start + 1), key(tokens.end - 1..tokens.end)],
        singular_key: singular(sentence.key(tokens.start))
            .filter(|_| tokens.len() == 1)
            .map(|own| name_key([own])),
        name_type: name.name_type,
        odds: name.odds,
        may_be_ordinary: name.may_be_ordinary,
        standing,
    };
    span(sentence, tokens, &name.constituents, name.confidence, Found::Name(facts))
}

fn span(
    sentence: Sentence<'_>,
    tokens: Range<usize>,
    constituents: &[Constituent],
    confidence: f32,
    found: Found,
) -> Span {
    let extent = |tokens: Range<usize>| {
        sentence.tokens[tokens.start].start as usize..sentence.tokens[tokens.end - 1].end as usize
    };
    let words = sentence.tokens[tokens.clone()].iter().map(|token| token.range());
    Span {
        range: extent(tokens),
        sentence: extent(0..sentence.len()),
        words: words.zip(constituents.iter().copied()).collect(),
        confidence,
        found,
    }
}
