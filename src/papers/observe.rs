//! What all the papers' systems know of a sentence.

use super::{categories, chunks};
use crate::language::Sentence;
use crate::model::{Attribute, Crf, Features, Reach, Sink};
use crate::names::{Lexicon, PartOfSpeechTagger};
use crate::time::TermReader;

pub struct Observer {
    reader: TermReader,
    /// `None` for a system that uses no parts of speech.
    tagger: Option<PartOfSpeechTagger>,
}

pub struct Observed<'a> {
    pub sentence: Sentence<'a>,
    pub reader: &'a TermReader,
    pub lexicon: Option<&'a Lexicon>,
    /// Empty, like `chunks`, without a part-of-speech tagger.
    pub parts_of_speech: Vec<String>,
    pub chunks: Vec<String>,
    /// A bit for each of [`categories::Category`] that the token belongs to.
    pub categories: Vec<u32>,
}

impl Observer {
    pub fn new(part_of_speech: Option<(Lexicon, Crf)>) -> Self {
        let tagger = part_of_speech.map(|(lexicon, crf)| PartOfSpeechTagger::new(lexicon, crf));
        Self { reader: TermReader::default(), tagger }
    }

    pub fn observe<'a>(&'a mut self, sentence: Sentence<'a>) -> Observed<'a> {
        self.reader.read(sentence);
        let parts_of_speech = self.tagger.as_mut().map_or(Vec::new(), |tagger| tagger.tag(sentence));
        Observed {
            sentence,
            reader: &self.reader,
            lexicon: self.tagger.as_ref().map(|tagger| &tagger.lexicon),
            chunks: chunks::of(&parts_of_speech),
            parts_of_speech,
            categories: categories::of(sentence, &self.reader),
        }
    }
}

impl Observed<'_> {
    pub fn len(&self) -> usize {
        self.sentence.len()
    }

    /// The token `offset` places from `at`, if the sentence has one.
    pub fn near(&self, at: usize, offset: isize) -> Option<usize> {
        at.checked_add_signed(offset).filter(|&near| near < self.len())
    }

    pub fn form(&self, at: usize) -> &str {
        &self.sentence.word(at).form
    }

    pub fn without(&self, at: usize, dropped: fn(char) -> bool) -> String {
        self.form(at).replace(dropped, "")
    }
}

/// Each token's attributes, with their windows already spelled out.
pub struct Attributes(pub Vec<Vec<Attribute>>);

impl Features for Attributes {
    fn len(&self) -> usize {
        self.0.len()
    }

    fn word_id(&self, _: usize) -> usize {
        0
    }

    fn word(&self, _: usize, _: &mut impl Sink) {}

    fn context_id(&self, _: usize) -> u32 {
        0
    }

    fn context(&self, _: usize, _: &mut impl Sink) {}

    fn pairs(&self, at: usize, sink: &mut impl Sink) {
        self.0[at].iter().for_each(|&attribute| sink.add(attribute, Reach::Own));
    }
}
