//! Features of the part-of-speech tagger, whose labels are the Universal Dependencies tags.

use super::Lexicon;
use super::lexicon::Entry;
use crate::language::{NameRole, Sentence};
use crate::model::{Attribute, Crf, Decoder, Features, Reach, Sink};

const FORM: Attribute = Attribute::named("pos.form");
const KEY: Attribute = Attribute::named("pos.key");
const SHAPE: Attribute = Attribute::named("pos.shape");
const PREFIX: Attribute = Attribute::named("pos.prefix");
const SUFFIX: Attribute = Attribute::named("pos.suffix");
const BROWN: Attribute = Attribute::named("pos.brown");
const CAPITALISED: Attribute = Attribute::named("pos.capitalised");
const PLACE: Attribute = Attribute::named("pos.place");

/// The lexicon's entry for each word of a vocabulary, by id.
#[derive(Default)]
pub struct WordFacts(Vec<(Entry, Option<NameRole>)>);

impl WordFacts {
    /// Looks up the words that are new since the last call.
    pub fn catch_up(&mut self, sentence: Sentence<'_>, lexicon: &Lexicon) {
        let vocabulary = sentence.vocabulary;
        let new_words = vocabulary.words()[self.0.len()..].iter();
        self.0.extend(new_words.map(|word| (lexicon.entry(word), vocabulary.language.name_role(&word.key))));
    }

    pub fn entry(&self, id: usize) -> Entry {
        self.0[id].0
    }

    pub fn role(&self, id: usize) -> Option<NameRole> {
        self.0[id].1
    }
}

/// Tags parts of speech for their own sake. UGTO has the decoder inside its describer.
pub struct PartOfSpeechTagger {
    pub lexicon: Lexicon,
    crf: Crf,
    decoder: Decoder<16>,
    facts: WordFacts,
}

impl PartOfSpeechTagger {
    pub fn new(lexicon: Lexicon, crf: Crf) -> Self {
        Self { lexicon, decoder: Decoder::new(crf.clone()), crf, facts: WordFacts::default() }
    }

    pub fn tag(&mut self, sentence: Sentence<'_>) -> Vec<String> {
        self.facts.catch_up(sentence, &self.lexicon);
        let path = self.decoder.decode(&PartOfSpeechFeatures::new(sentence, &self.facts));
        path.iter().map(|&label| self.crf.labels()[usize::from(label)].clone()).collect()
    }
}

pub struct PartOfSpeechFeatures<'a> {
    sentence: Sentence<'a>,
    facts: &'a WordFacts,
    first_word: usize,
}

impl<'a> PartOfSpeechFeatures<'a> {
    pub fn new(sentence: Sentence<'a>, facts: &'a WordFacts) -> Self {
        Self { sentence, facts, first_word: sentence.first_word() }
    }
}

impl Features for PartOfSpeechFeatures<'_> {
    fn len(&self) -> usize {
        self.sentence.len()
    }

    fn word_id(&self, at: usize) -> usize {
        self.sentence.id(at)
    }

    fn word(&self, at: usize, sink: &mut impl Sink) {
        let (word, entry) = (self.sentence.word(at), self.facts.entry(self.word_id(at)));
        sink.add(FORM.text(&word.form), Reach::Own);
        sink.add(KEY.text(&word.key), Reach::One);
        sink.add(SHAPE.text(&word.shape()), Reach::One);
        sink.add(CAPITALISED.number(entry.capitalised).number(word.case as u8), Reach::Own);
        if let Some(prefix) = word.prefix(2) {
            sink.add(PREFIX.text(prefix), Reach::Own);
        }
        for suffix in (1..=4).filter_map(|chars| word.suffix(chars)) {
            sink.add(SUFFIX.text(suffix), Reach::Own);
        }
        for (bits, reach) in [(4, Reach::Two), (8, Reach::One), (16, Reach::Own)] {
            if let Some(prefix) = entry.brown_prefix(bits) {
                sink.add(BROWN.number(prefix), reach);
            }
        }
    }

    fn context_id(&self, at: usize) -> u32 {
        let opens = at == self.first_word;
        u32::from(opens) | u32::from(self.sentence.word(at).has_capital()) << 1
    }

    fn context(&self, at: usize, sink: &mut impl Sink) {
        sink.add(PLACE.number(self.context_id(at)), Reach::Own);
    }
}
