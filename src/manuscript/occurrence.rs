//! Finds the names in a document's prose, each with its title, particles and suffix.

use std::ops::Range;

use super::Doubt;
use super::cues::Cues;
use super::form::{Form, Name, key};
use super::surroundings::Surroundings;
use crate::document::{Document, Kind, PlacedBlock, Span, Standing};
use crate::language::{GIVEN_NAMES, Language, People, Title};
use crate::names::lexicon::gazetteer::{GIVEN_NAME, SURNAME};
use crate::names::{Lexicon, NameType};
use crate::text::is_invisible_joiner;

/// A name where it stands. Its ranges are in its block's prose.
pub struct Occurrence<'a> {
    pub block: PlacedBlock<'a>,
    /// Without its title and its suffix.
    pub range: Range<usize>,
    /// With them.
    pub whole: Range<usize>,
    pub name: Name,
    pub cues: Cues,
}

/// Reads the names of one document.
#[derive(Clone, Copy)]
pub struct NameReader<'a> {
    pub document: &'a Document,
    pub(super) language: Language,
    pub(super) lexicon: &'a Lexicon,
    min_confidence: f32,
}

/// The words of a name in `text[range]`. Each initial of *J.R.R.* is one, with its full stop.
pub fn words_of(text: &str, range: Range<usize>) -> Vec<Range<usize>> {
    let (mut words, mut start) = (Vec::new(), None);
    for (at, c) in text[range.clone()].char_indices().map(|(at, c)| (range.start + at, c)) {
        if c.is_whitespace() || c == ',' {
            words.extend(start.take().map(|start| start..at));
        } else if c == '.' && start.is_some_and(|start| text[start..at].chars().count() == 1) {
            words.extend(start.take().map(|start| start..at + 1));
        } else {
            start = start.or(Some(at));
        }
    }
    words.extend(start.map(|start| start..range.end));
    words
}

impl<'a> NameReader<'a> {
    /// A span that is less sure than `min_confidence` counts as a name only if it is one elsewhere.
    pub fn new(document: &'a Document, lexicon: &'a Lexicon, min_confidence: f32) -> Self {
        let language = document.language().unwrap_or_default();
        Self { document, language, lexicon, min_confidence }
    }

    /// One mention of the roll, as a reader sees it, without its title.
    pub fn words_of_mention(self, index: usize) -> Option<String> {
        self.nth_occurrence(index).map(|occurrence| occurrence.block.words(occurrence.range))
    }

    pub(super) fn nth_occurrence(self, index: usize) -> Option<Occurrence<'a>> {
        self.document.blocks().flat_map(|block| self.occurrences(block)).nth(index)
    }

    pub(super) fn people(self) -> &'static People {
        self.language.people()
    }

    pub(super) fn form(self, occurrence: &Occurrence<'_>) -> Form {
        // A title says who a lone surname is, but a full name is known without one.
        let shown = if occurrence.name.words.len() == 1 { &occurrence.whole } else { &occurrence.range };
        let written = occurrence.block.words(shown.start..occurrence.whole.end);
        Form::new(occurrence.name.clone(), written, self.lexicon, self.language)
    }

    /// In order. They include the capitalised words that may be names, if the cast knows them.
    pub(super) fn occurrences(self, block: PlacedBlock<'a>) -> Vec<Occurrence<'a>> {
        let mut standing = self.document.spans(block).peekable();
        let (mut found, mut taken_to) = (Vec::<Occurrence<'a>>::new(), 0);
        for span in block.block.spans.iter() {
            let judged = standing.next_if(|(own, ..)| std::ptr::eq(*own, span));
            let is_in_the_way = standing.peek().is_some_and(|(next, ..)| next.range.start < span.range.end);
            let name_type = match judged {
                Some((_, Kind::Name(name_type), confidence)) => {
                    (confidence >= self.min_confidence).then_some(name_type)
                }
                None if span.range.start >= taken_to
                    && !is_in_the_way
                    && self.is_worth_asking(block, span) =>
                {
                    None
                }
                _ => {
                    taken_to = taken_to.max(judged.map_or(0, |_| span.range.end));
                    continue;
                }
            };
            taken_to = span.range.end;
            for occurrence in self.read(block, span, name_type) {
                // The tagger may have taken this name's title for a name, or its suffix.
                while found.pop_if(|last| last.range.start >= occurrence.whole.start).is_some() {}
                if found.last().is_none_or(|last| last.whole.end <= occurrence.range.start) {
                    found.push(occurrence);
                }
            }
        }
        found
    }

    /// Every sentence starts with a capital, and few of those words could be anyone's name.
    fn is_worth_asking(self, block: PlacedBlock<'_>, span: &Span) -> bool {
        let entry = || self.lexicon.entry_for_key(&key(block.text(span.range.clone())));
        span.name()
            .is_some_and(|name| !name.may_be_ordinary || entry().gazetteers & (GIVEN_NAME | SURNAME) != 0)
    }

    /// One occurrence, or two if the span has taken in the word that opens its sentence.
    fn read(self, block: PlacedBlock<'a>, span: &Span, judged: Option<NameType>) -> Vec<Occurrence<'a>> {
        let text = block.block.prose.text();
        // A word joiner before a dash is no part of the name, and has to stay.
        let visible = text[span.range.clone()].trim_end_matches(|c| is_invisible_joiner(c) || c == '’');
        let words = words_of(text, span.range.start..span.range.start + visible.len());
        let around = Surroundings::new(text, span.sentence.clone(), span.range.clone());
        // In minutes and scripts, the tagger may run a speaker's name on into the speech.
        if let [first, _, ..] = &words[..]
            && let Some(speaker) = text[first.clone()].strip_suffix(':')
            && !speaker.is_empty()
            && around.opens_sentence()
        {
            let speaker = std::iter::once(first.start..first.start + speaker.len());
            return Vec::from_iter(self.occurrence(block, span, speaker.collect(), None));
        }
        let is_declared = span.name().is_some_and(|name| name.standing == Standing::Declared);
        let has_stray_opener = !is_declared && self.has_stray_opener(text, &words, &around, judged);
        if !has_stray_opener {
            return Vec::from_iter(self.occurrence(block, span, words, judged));
        }
        let mut opener = self.occurrence(block, span, words[..1].to_vec(), None);
        opener.iter_mut().for_each(|opener| opener.cues.doubt = Some(Doubt::OrdinaryWord));
        opener.into_iter().chain(self.occurrence(block, span, words[1..].to_vec(), judged)).collect()
    }

    /// Whether the tagger has taken the word before a name for part of it: *Dearest* Lizzy; *Will* Tom come?
    fn has_stray_opener(
        self,
        text: &str,
        words: &[Range<usize>],
        around: &Surroundings<'_>,
        judged: Option<NameType>,
    ) -> bool {
        let [first, second, ..] = words else { return false };
        let (people, written) = (self.people(), &text[first.clone()]);
        let (first, second) = (key(written), key(&text[second.clone()]));
        let entry = self.lexicon.entry_for_key(&first);
        let is_no_name =
            entry.is_usually_lowercase() && !GIVEN_NAMES.has(&first) && people.title(written).is_none();
        let is_before_a_person = judged == Some(NameType::Person)
            && entry.gazetteers & GIVEN_NAME == 0
            && GIVEN_NAMES.has(&second);
        let is_explained_by_its_place = (people.auxiliaries.contains(first.as_str())
            && around.is_in_question())
            || (is_no_name && (judged.is_none() || is_before_a_person));
        people.endearments.contains(first.as_str()) || (around.opens_sentence() && is_explained_by_its_place)
    }

    fn occurrence(
        self,
        block: PlacedBlock<'a>,
        span: &Span,
        mut words: Vec<Range<usize>>,
        mut judged: Option<NameType>,
    ) -> Option<Occurrence<'a>> {
        let (text, people) = (block.block.prose.text(), self.people());
        let around = |range: Range<usize>| Surroundings::new(text, span.sentence.clone(), range);
        let mut whole = words.first()?.start..words.last()?.end;
        let mut title = None;
        while let Some(own) = self.title_inside(text, &words, judged) {
            title = Some(own);
            words.remove(0);
        }
        if title.is_none()
            && let Some((own, start, particles)) = self.title_before(around(whole.clone()))
        {
            title = self.is_borne(own, text, &words, judged).then_some(own);
            if title.is_some() {
                whole.start = start;
                words.splice(0..0, particles);
            }
        }
        judged = title.map(|_| NameType::Person).or(judged);
        let mut suffix = None;
        if judged.is_none_or(|judged| judged == NameType::Person) {
            let next = around(whole.clone()).word_after_comma();
            if let Some(own) =
                people.suffix(&text[words[words.len() - 1].clone()]).filter(|_| words.len() > 1)
            {
                suffix = Some(own);
                words.pop();
            } else if let Some((own, next)) =
                next.and_then(|next| Some((people.suffix(&text[next.clone()])?, next)))
            {
                (suffix, whole.end) = (Some(own), next.end);
            }
        }
        let keys = keys_without_particles(people, text, &words);
        let (range, name) = (words[0].start..words[words.len() - 1].end, Name { title, words: keys, suffix });
        let cues = Cues::of(self.language, self.lexicon, span, &name, &around(whole.clone()), judged);
        Some(Occurrence { block, range, whole, name, cues })
    }

    fn title_inside(self, text: &str, words: &[Range<usize>], judged: Option<NameType>) -> Option<Title> {
        let [first, rest @ ..] = words else { return None };
        let title = self.people().title(&text[first.clone()]).filter(|_| !rest.is_empty())?;
        // Don Draper is no don, and King Street no king.
        let is_given_name = GIVEN_NAMES.has(&key(&text[first.clone()])) && self.language == Language::English;
        (!is_given_name && self.is_borne(title, text, rest, judged)).then_some(title)
    }

    /// The title, where it starts, and the particles between it and the name: *Miss de* Bourgh.
    fn title_before(self, around: Surroundings<'_>) -> Option<(Title, usize, Vec<Range<usize>>)> {
        let mut particles = Vec::new();
        for word in around.words_before() {
            let written = around.text(word.clone());
            if let Some(title) = self.people().title(written) {
                // "El presidente de Francia" names no Monsieur de Francia.
                let is_whole = particles.is_empty() || !title.is_distinctive();
                return is_whole.then_some((title, word.start, particles));
            }
            self.people().particles.get(written)?;
            particles.insert(0, word);
        }
        None
    }

    /// Whether a title makes a person of `words`, as *General* does not of *Motors*.
    fn is_borne(self, title: Title, text: &str, words: &[Range<usize>], judged: Option<NameType>) -> bool {
        let is_plain_word = |word: &Range<usize>| {
            self.lexicon.entry_for_key(&key(&text[word.clone()])).is_usually_lowercase()
        };
        match judged {
            None | Some(NameType::Person) => true,
            _ if title.is_distinctive() => {
                title.word != "saint" && judged != Some(NameType::Place) && !words.iter().any(is_plain_word)
            }
            _ => !words[1..].iter().any(is_plain_word),
        }
    }
}

/// The last word always counts, and so does a capitalised first one that is a given name, such as *Al*.
fn keys_without_particles(people: &People, text: &str, words: &[Range<usize>]) -> Vec<String> {
    let keys = words.iter().enumerate().map(|(index, word)| (index, key(&text[word.clone()])));
    let counts = |(index, key): &(usize, String)| {
        !is_particle(people, &text[words[*index].clone()], key, *index) || index + 1 == words.len()
    };
    keys.filter(counts).map(|(_, key)| key).collect()
}

/// Whether the word at `index` of a name is a particle. An initial is none: *Y. Tanaka*.
pub fn is_particle(people: &People, written: &str, key: &str, index: usize) -> bool {
    let may_be_a_name = written.starts_with(char::is_uppercase)
        && (key.len() == 1 || (index == 0 && matches!(key, "al" | "della")));
    people.particles.contains(key) && !may_be_a_name
}
