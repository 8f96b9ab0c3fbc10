//! Runs a time finder and a name finder over a block.

use std::ops::Range;
use std::sync::Arc;

use super::panics::Panics;
use super::{Found, Glossary, NameFacts, Span, Standing, name_key, overlap};
use crate::language::{ByLanguage, Constituent, Language, Sentence, Vocabulary};
use crate::names::{Name, NameFinder, NameType, Names};
use crate::text::{Prose, Quotes, Role, Segmented};
use crate::time::TimeFinder;

/// Each distinct word costs about two kilobytes of caches; past this many, start afresh.
const MOST_CACHED_WORDS: usize = 14_000;

/// Makes each language's finders, with empty caches. This is all that `document/` knows of models.
pub trait Finders: Send + Sync {
    fn time_finder(&self, language: Language) -> Box<dyn TimeFinder>;
    fn name_finder(&self, language: Language) -> Box<dyn NameFinder>;
}

/// What all the taggers of one project share.
pub struct Setup {
    pub finders: Arc<dyn Finders>,
    /// The language of a document that does not state its own. With none, it is detected.
    pub language: Option<Language>,
    /// The writer's own names with their types, and not-names with none.
    pub names: Vec<(String, Option<NameType>)>,
}

/// What the markup says that a block holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Content {
    Anything,
    OnePerson,
    Dates,
}

/// All that a block's spans depend on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Reading<'a> {
    prose: &'a str,
    content: Content,
    links: &'a [Range<usize>],
}

impl<'a> Reading<'a> {
    pub fn of(prose: &'a Prose) -> Self {
        let content = match prose.role {
            Role::Speaker => Content::OnePerson,
            Role::DateField => Content::Dates,
            _ => Content::Anything,
        };
        Self { prose: prose.text(), content, links: prose.links() }
    }
}

/// Finders with their caches. Results never depend on what was tagged before.
pub struct Tagger {
    setup: Arc<Setup>,
    by_language: ByLanguage<Option<LanguageTagger>>,
    pub(super) panics: Panics,
}

impl Tagger {
    pub fn new(setup: Arc<Setup>) -> Self {
        Self { setup, by_language: Default::default(), panics: Panics::from_environment() }
    }

    /// A tagger that no settings govern. With no language, each document's is detected.
    #[cfg(any(test, fuzzing, feature = "train"))]
    pub fn without_settings(finders: Arc<dyn Finders>, language: Option<Language>) -> Self {
        Self::new(Arc::new(Setup { finders, language, names: Vec::new() }))
    }

    pub(super) fn usual_language(&self) -> Option<Language> {
        self.setup.language
    }

    /// A contained panic costs one block its spans, and the finders their caches, which it may have spoilt.
    pub(super) fn tag_or_skip(&mut self, reading: Reading<'_>, language: Language) -> Vec<Span> {
        let own = &mut self.by_language[language as usize];
        let tagger = own.get_or_insert_with(|| LanguageTagger::new(&self.setup, language));
        let tag = || match reading.content {
            Content::Anything => tagger.tag(reading, &self.setup),
            Content::OnePerson => tagger.person(reading.prose),
            Content::Dates => {
                tagger.tag(reading, &self.setup).into_iter().filter(|own| own.time().is_some()).collect()
            }
        };
        self.panics.run(tag).unwrap_or_else(|| {
            *own = None;
            Vec::new()
        })
    }
}

struct LanguageTagger {
    language: Language,
    vocabulary: Vocabulary,
    time: Box<dyn TimeFinder>,
    names: Box<dyn NameFinder>,
    glossary: Glossary,
}

impl LanguageTagger {
    fn new(Setup { finders, names, .. }: &Setup, language: Language) -> Self {
        Self {
            vocabulary: Vocabulary::new(language),
            language,
            time: finders.time_finder(language),
            names: finders.name_finder(language),
            glossary: Glossary::new(names, language),
        }
    }

    /// All the words of `prose` as one person's name, unless the writer's own lists say otherwise.
    fn person(&mut self, prose: &str) -> Vec<Span> {
        let tokens = Segmented::new(prose, &self.vocabulary.language.orthography).tokens;
        let sentence = self.vocabulary.sentence(prose, &tokens);
        // "GUARD #2" is a guard.
        let len = tokens.iter().take_while(|token| !token.opaque).count();
        let found = Vec::from_iter((len > 0).then(|| Name::certain(sentence, 0..len, NameType::Person)));
        let mut names = Names { found, candidates: Vec::new() };
        let declared = self.glossary.apply(sentence, &mut Vec::new(), &mut names);
        let all = declared.iter().map(|name| (name, Standing::Declared));
        let all = all.chain(names.found.iter().map(|name| (name, Standing::Marked)));
        all.map(|(name, standing)| name_span(sentence, name, standing)).collect()
    }

    /// The spans of one block's prose, in order. Only candidates overlap, and the longest is first.
    fn tag(&mut self, Reading { prose, links, .. }: Reading<'_>, setup: &Setup) -> Vec<Span> {
        let Segmented { mut tokens, sentences } =
            Segmented::new(prose, &self.vocabulary.language.orthography);
        for link in links {
            let inside = tokens.partition_point(|token| token.range().end <= link.end);
            if let Some(last) = tokens[..inside].last_mut().filter(|last| last.range().end > link.start) {
                last.ends_link = true;
            }
        }
        let (mut spans, mut quotes) = (Vec::new(), Quotes::new(prose));
        for sentence in sentences {
            if self.vocabulary.words().len() > MOST_CACHED_WORDS {
                *self = Self::new(setup, self.language);
            }
            let sentence = self.vocabulary.sentence(prose, &tokens[sentence]);
            let mut times = self.time.find(sentence);
            let mut names = self.names.find(sentence);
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

/// A family goes by its surname in the plural: *the Bennets*, *the Lucases*.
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
        starts_with_place: name.starts_with_place,
        is_calibrated: name.is_calibrated,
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

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use super::{Finders, Panics, Tagger};
    use crate::catalogue::Models;
    use crate::document::Document;
    use crate::language::{Language, Sentence};
    use crate::names::{NameFinder, Names};
    use crate::text::Syntax;
    use crate::time::TimeFinder;

    /// Finds times as shipped. Its name finder panics on one word, and ever after.
    #[derive(Default)]
    struct Faulty {
        is_spoilt: bool,
    }

    impl Finders for Faulty {
        fn time_finder(&self, language: Language) -> Box<dyn TimeFinder> {
            Models::default().time_finder(language)
        }

        fn name_finder(&self, _: Language) -> Box<dyn NameFinder> {
            Box::new(Self::default())
        }
    }

    impl NameFinder for Faulty {
        fn find(&mut self, sentence: Sentence<'_>) -> Names {
            self.is_spoilt |= sentence.prose.contains("Boom");
            assert!(!self.is_spoilt, "a fault in the finder");
            Names::default()
        }
    }

    fn spans_by_block(mut tagger: Tagger) -> Vec<usize> {
        let document =
            Document::new("Due today.\n\nBoom today.\n\nDue tomorrow.", Syntax::Plain, &mut tagger);
        document.blocks().map(|block| block.block.spans.len()).collect()
    }

    fn faulty_tagger() -> Tagger {
        Tagger::without_settings(Arc::new(Faulty::default()), None)
    }

    #[test]
    fn for_a_writer_a_panic_costs_one_block_its_spans() {
        assert_eq!(spans_by_block(Tagger { panics: Panics::Contained, ..faulty_tagger() }), [1, 0, 1]);
    }

    /// `.cargo/config.toml` sees to this.
    #[test]
    #[should_panic = "a fault in the finder"]
    fn in_a_test_a_panic_comes_through() {
        spans_by_block(faulty_tagger());
    }
}
