//! Finds a sentence's time expressions and reads them.

use std::ops::Range;

use super::features::{FeatureSet, TimeFeatures};
use super::grammar::{self, Explicit};
use super::look_alikes::is_look_alike;
use super::meaning::{Direction, Meaning, Modifier, Origin, When};
use super::neighbours::{self, Link};
use super::term::{Term, TermReader};
use super::{spans, tense};
use crate::language::{Case, Constituent, Habit, Sense, Sentence, Tense, Unit};
use crate::model::{Crf, Decoder, ModelError, ModelFile};

/// The confidence given to a date or time that the grammar leaves in no doubt.
const EXPLICIT_CONFIDENCE: f32 = 0.99;

#[derive(Clone, Debug)]
pub struct TimeModel {
    features: FeatureSet,
    crf: Crf,
    outside: usize,
}

impl TimeModel {
    pub fn open(file: &ModelFile) -> Result<Self, ModelError> {
        let features = match file.text("recipe")?.as_str() {
            "tomn" => FeatureSet::Paper,
            "time" => FeatureSet::Extended,
            other => return Err(ModelError::Recipe(other.to_owned())),
        };
        file.section("crf", |bytes| {
            let crf = Crf::open(bytes).filter(|crf| crf.labels().len() <= 4)?;
            let outside = crf.labels().iter().position(|label| label == "O")?;
            Some(Self { features, crf, outside })
        })
    }
}

/// A time expression in one sentence.
#[derive(Clone, Debug)]
pub struct Time {
    pub tokens: Range<usize>,
    pub constituents: Vec<Constituent>,
    pub confidence: f32,
    pub meaning: Meaning,
    pub tense: Option<Tense>,
    /// In the future of the writer, and not only in that of a story.
    pub is_promised: bool,
    /// Inside quotation marks. The caller sets this, since a quotation outlasts a sentence.
    pub is_quoted: bool,
    /// Whether its own words are relative: in "tomorrow at noon", not those of the noon.
    pub is_relative: bool,
    /// Whether it ends a range that the expression before it starts.
    pub ends_range: bool,
    /// Whether *to* or its like joins that range, as it also does the two dates of a change.
    pub follows_to: bool,
    /// The calendar dates and clock times in it, part by part.
    pub explicit: Vec<Explicit>,
}

pub struct TimeTagger {
    features: FeatureSet,
    outside: usize,
    decoder: Decoder<4>,
    reader: TermReader,
}

impl TimeTagger {
    pub fn new(model: &TimeModel) -> Self {
        Self {
            features: model.features,
            outside: model.outside,
            decoder: Decoder::new(model.crf.clone()),
            reader: TermReader::default(),
        }
    }

    pub fn forget_words(&mut self) {
        self.decoder.forget_words();
        self.reader = TermReader::default();
    }

    pub fn tag(&mut self, sentence: Sentence<'_>) -> Vec<Time> {
        if !self.reader.is_worth_reading(sentence) {
            return Vec::new();
        }
        self.reader.read(sentence);
        let explicit = grammar::explicit_mentions(&self.reader.terms);
        let spans = self.find_spans(sentence, &explicit);
        let TermReader { terms, pre_tags, .. } = &self.reader;
        let tokens = |span: &Range<usize>| terms[span.start].tokens.start..terms[span.end - 1].tokens.end;
        let later_links = spans.windows(2).map(|pair| neighbours::link(terms, &pair[0], &pair[1]));
        let links: Vec<Link> = std::iter::once(Link::None).chain(later_links).collect();
        let mut meanings: Vec<Meaning> =
            spans.iter().map(|span| grammar::read(terms, span.clone())).collect();
        let relative: Vec<bool> =
            meanings.iter().map(|meaning| meaning.when().is_none_or(When::is_relative)).collect();
        neighbours::share(terms, &spans, &links, &mut meanings);
        let mut times = Vec::new();
        for (((span, meaning), link), was_relative) in spans.iter().zip(meanings).zip(links).zip(relative) {
            let tokens = tokens(span);
            let has_time_token =
                pre_tags[tokens.clone()].iter().any(|pre_tag| pre_tag.class == Some(Constituent::TimeToken));
            let is_unlikely = self.features == FeatureSet::Extended
                && is_look_alike(sentence, terms, span.clone(), &meaning);
            if is_unlikely || (!has_time_token && matches!(meaning, Meaning::Unread(_))) {
                continue;
            }
            let own = explicit.iter().filter(|(_, terms)| span.start <= terms.start && terms.end <= span.end);
            let explicit: Vec<Explicit> = own.map(|(mention, _)| mention.clone()).collect();
            let inside = tokens.clone().map(|at| 1.0 - self.decoder.marginals(at)[self.outside]);
            let floor = if explicit.is_empty() { 0.0 } else { EXPLICIT_CONFIDENCE };
            // In "until 5pm, 6 May" the preposition governs both.
            let start = times
                .last()
                .filter(|_| link == Link::Adjacent)
                .map_or(tokens.start, |last: &Time| last.tokens.start);
            let tense = tense::around(sentence, start..tokens.end, meaning.when().and_then(When::cycle));
            let meaning = ahead_if_promised(meaning, &terms[..span.end], span.start, tense);
            times.push(Time {
                constituents: pre_tags[tokens.clone()]
                    .iter()
                    .map(|pre_tag| pre_tag.class.unwrap_or(Constituent::Modifier))
                    .collect(),
                confidence: inside.fold(1.0, f32::min).max(floor),
                is_quoted: false,
                is_promised: tense == Some(Tense::Future) && tense::speaks_from_now(sentence),
                is_relative: was_relative && meaning.when().is_some_and(When::is_relative),
                meaning,
                ends_range: link == Link::Range
                    && times.last().is_some_and(|last: &Time| last.tokens.end + 2 >= tokens.start),
                follows_to: terms[..span.start]
                    .last()
                    .is_some_and(|term| term.has(Sense::To) && term.case != Case::Symbols),
                tokens,
                tense,
                explicit,
            });
        }
        times
    }

    /// The spans of the sentence just read, as ranges of terms.
    fn find_spans(
        &mut self,
        sentence: Sentence<'_>,
        explicit: &[(Explicit, Range<usize>)],
    ) -> Vec<Range<usize>> {
        let TermReader { terms, pre_tags, .. } = &self.reader;
        let path = self.decoder.decode(&TimeFeatures::new(self.features, sentence, &self.reader));
        let mut runs =
            spans::runs(terms, |at| usize::from(path[at]) != self.outside && !sentence.tokens[at].opaque);
        let extended = self.features == FeatureSet::Extended;
        if extended {
            for certain in explicit.iter().map(|(_, terms)| terms.clone()).chain(grammar::sure_years(terms)) {
                spans::include(&mut runs, certain);
            }
        }
        let mut found: Vec<Range<usize>> = runs
            .into_iter()
            .flat_map(|run| spans::split_at_linkers(terms, pre_tags, run))
            .map(|span| spans::trim(terms, span))
            .collect();
        found.retain(|span| !span.is_empty());
        if extended {
            found = found
                .into_iter()
                .map(|span| spans::trim(terms, spans::without_complement(terms, span)))
                .filter(|span| !span.is_empty())
                .map(|span| spans::without_stray_number(terms, span))
                .flat_map(|span| spans::split_by_grammar(terms, span))
                .collect();
        }
        for at in 0..found.len() {
            let free = at.checked_sub(1).map_or(0, |before| found[before].end)
                ..found.get(at + 1).map_or(terms.len(), |after| after.start);
            let widened = spans::take_in_modifiers(terms, found[at].clone(), free.clone());
            found[at] = spans::settle_article(terms, widened, free.start);
        }
        if extended {
            spans::add_range_ends(terms, &mut found);
        }
        // A token that the reader split in two belongs to one span.
        found.dedup_by(|next, last| {
            terms[next.start].tokens.start < terms[last.end - 1].tokens.end && {
                last.end = next.end;
                true
            }
        });
        found
    }
}

/// *Will open in three weeks* names a date; *built it in three weeks* gives a duration.
fn ahead_if_promised(meaning: Meaning, terms: &[Term], start: usize, tense: Option<Tense>) -> Meaning {
    let after_in = start > 0
        && terms[start - 1].has(Sense::In)
        && !terms[start - 1].has(Sense::Per)
        && !terms[start].has(Sense::The);
    // Where another word says "from now", this one does so only of short waits.
    let is_long = matches!(&meaning, Meaning::Duration(amount, _) if amount.finest_unit() > Some(Unit::Week));
    let after_in = after_in && !(is_long && terms[start].allows(Habit::LongExtents));
    let is_ahead = (after_in && matches!(tense, Some(Tense::Future | Tense::Present)))
        || (start > 0 && terms[start - 1].has(Sense::FromNow) && !terms[start].has(Sense::The));
    match meaning {
        Meaning::Duration(amount, modifier)
            if is_ahead && !amount.is_vague() && matches!(modifier, None | Some(Modifier::Approx)) =>
        {
            Meaning::Point(
                When::Shift(Box::new(When::Origin(Origin::Speech)), Direction::Forward, amount),
                modifier,
            )
        }
        other => other,
    }
}
