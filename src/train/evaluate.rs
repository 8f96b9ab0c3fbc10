//! Runs the whole pipeline on a corpus's raw text and scores it against the labels.

use std::fmt;
use std::sync::Arc;

use anyhow::{Result, ensure};
use serde::Serialize;
use unicode_segmentation::UnicodeSegmentation;

use super::corpus::{Annotated, Corpus, Mark, Task};
use super::score::{Calibration, Score, Tally, canonical, overlapping, percentage};
use crate::catalogue::Models;
use crate::document::{Analysis, Context, Document, Kind, Mention, Tagger};
use crate::language::{Language, Vocabulary};
use crate::names::PartOfSpeechTagger;
use crate::text::Syntax;

/// Characters of context on each side of a mistake.
const EXCERPT: usize = 40;

#[derive(Debug, Default, Serialize)]
pub struct Report {
    pub corpus: String,
    pub gold: usize,
    #[serde(flatten, serialize_with = "as_map")]
    pub scores: Vec<(&'static str, Score)>,
    #[serde(flatten, serialize_with = "as_map")]
    pub figures: Vec<(&'static str, f64)>,
    #[serde(skip)]
    pub mistakes: Vec<String>,
}

fn as_map<T: Serialize, S: serde::Serializer>(
    pairs: &[(&'static str, T)],
    serializer: S,
) -> Result<S::Ok, S::Error> {
    serializer.collect_map(pairs.iter().map(|(name, value)| (name, value)))
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{} ({} labels)", self.corpus, self.gold)?;
        for (name, Score { precision, recall, f1, interval: [low, high] }) in &self.scores {
            writeln!(
                f,
                "  {:<18} P {precision:6.2}  R {recall:6.2}  F1 {f1:6.2}  ({low:.1} to {high:.1})",
                name.replace('_', " ")
            )?;
        }
        self.figures
            .iter()
            .try_for_each(|(name, figure)| writeln!(f, "  {:<18}   {figure:6.2}", name.replace('_', " ")))
    }
}

/// Where the spans to be scored come from.
pub enum Guesser<'a> {
    /// With the corpus's language, if that is known.
    Models(Arc<Models>, Option<Language>),
    /// Another tagger's output, a document each.
    Saved(&'a [Annotated]),
}

impl Guesser<'_> {
    fn types_names(&self) -> bool {
        match self {
            Self::Models(models, language) => models.names(language.unwrap_or_default()).is_typed(),
            Self::Saved(_) => true,
        }
    }
}

const MEASURES: usize = 7;

pub fn evaluate(corpus: &Corpus, guesser: &Guesser<'_>) -> Result<Report> {
    ensure!(corpus.is_labelled(), "{} has no labels", corpus.name);
    let gold = corpus.documents.iter().map(|document| document.marks.len()).sum();
    let mut report = Report { corpus: corpus.name.clone(), gold, ..Report::default() };
    let guesses: Vec<Vec<(Mark, f32)>> = match guesser {
        Guesser::Models(models, language) if corpus.task == Task::PartOfSpeech => {
            report
                .figures
                .push(("accuracy", part_of_speech_accuracy(corpus, models, language.unwrap_or_default())));
            return Ok(report);
        }
        Guesser::Models(models, language) => {
            let mut tagger = Tagger::without_settings(models.clone(), *language);
            corpus.documents.iter().map(|document| guess(document, corpus.task, &mut tagger)).collect()
        }
        Guesser::Saved(saved) => {
            let is_aligned =
                saved.iter().map(|own| &own.text).eq(corpus.documents.iter().map(|own| &own.text));
            ensure!(is_aligned, "the guesses are not for the texts of {}", corpus.name);
            saved.iter().map(|own| own.marks.iter().map(|mark| (mark.clone(), 1.0)).collect()).collect()
        }
    };
    // Where a corpus has next to no MISC, its O does not mean "not a name".
    let skips_misc = corpus.task == Task::Names && !corpus.covers("MISC");
    let (mut tallies, mut calibration) = (Vec::new(), Calibration::default());
    for (document, guesses) in corpus.documents.iter().zip(guesses) {
        let kept =
            |mark: &Mark| (!(skips_misc && mark.label == "MISC")).then(|| bare(mark, document, corpus.task));
        let gold: Vec<Mark> = document.marks.iter().filter_map(kept).collect();
        let (guesses, confidences): (Vec<Mark>, Vec<f32>) =
            guesses.iter().filter_map(|(mark, confidence)| Some((kept(mark)?, *confidence))).unzip();
        for (guess, confidence) in guesses.iter().zip(confidences) {
            let is_right = |gold: &Mark| {
                gold.range == guess.range && (corpus.task == Task::Time || gold.label == guess.label)
            };
            calibration.add(confidence, overlapping(&gold, guess).any(is_right));
        }
        tallies.push(tally(corpus.task, &document.text, &gold, &guesses));
        report.mistakes.extend(mistakes(document, &gold, &guesses));
    }
    let [strict, relaxed, typed, value, verbatim, strict_typed, by_token] =
        std::array::from_fn(|measure| tallies.iter().map(|own| own[measure]).collect::<Vec<Tally>>());
    let total = |tallies: &[Tally]| tallies.iter().copied().sum::<Tally>();
    let has_types = !corpus.has_label("") && (corpus.task != Task::Names || guesser.types_names());
    let mut shown = match corpus.task {
        Task::Time => vec![("strict", &strict), ("relaxed", &relaxed), ("by_token", &by_token)],
        _ => vec![("untyped", &strict), ("untyped_relaxed", &relaxed)],
    };
    shown.extend(has_types.then_some(("typed", &typed)));
    shown.extend((has_types && corpus.task == Task::Time).then_some(("strict_typed", &strict_typed)));
    if total(&value).gold > 0 {
        shown.extend([("value", &value), ("value_verbatim", &verbatim)]);
    }
    report.scores = shown.into_iter().map(|(name, tallies)| (name, Score::of(tallies))).collect();
    if corpus.task == Task::Time && has_types {
        report.figures.push(("type_accuracy", percentage(total(&typed).found, total(&relaxed).found)));
    }
    if matches!(guesser, Guesser::Models(..)) {
        report.figures.push(("calibration_error", calibration.error()));
    }
    Ok(report)
}

/// Strict, relaxed, typed, value, verbatim value, strict with the type, and by token.
fn tally(task: Task, text: &str, gold: &[Mark], guesses: &[Mark]) -> [Tally; MEASURES] {
    let (valued, unvalued): (Vec<Mark>, Vec<Mark>) =
        gold.iter().cloned().partition(|mark| mark.value.is_some());
    let judged: Vec<Mark> =
        guesses.iter().filter(|guess| overlapping(&unvalued, guess).next().is_none()).cloned().collect();
    [
        Tally::of(gold, guesses, |gold, guess| gold.range == guess.range),
        Tally::of(gold, guesses, |_, _| true),
        Tally::of(gold, guesses, |gold, guess| {
            gold.label == guess.label && (task == Task::Time || gold.range == guess.range)
        }),
        Tally::of(&valued, &judged, same_value),
        Tally::of(&valued, &judged, |gold, guess| gold.value == guess.value),
        Tally::of(gold, guesses, |gold, guess| gold.range == guess.range && gold.label == guess.label),
        Tally::of(&words(gold, text), &words(guesses, text), |_, _| true),
    ]
}

/// A mark for each word of each mark.
fn words(marks: &[Mark], text: &str) -> Vec<Mark> {
    let words = marks.iter().flat_map(|mark| {
        let words =
            text[mark.range.clone()].split_word_bound_indices().filter(|(_, word)| !word.trim().is_empty());
        words.map(|(at, word)| mark.range.start + at..mark.range.start + at + word.len())
    });
    words.map(|range| Mark { range, label: String::new(), value: None }).collect()
}

fn same_value(gold: &Mark, guess: &Mark) -> bool {
    gold.value.as_deref().map(canonical) == guess.value.as_deref().map(canonical)
}

fn guess(document: &Annotated, task: Task, tagger: &mut Tagger) -> Vec<(Mark, f32)> {
    let tagged = Document::new(&document.text, Syntax::Plain, tagger);
    let analysis = Analysis::new(&tagged, &Context { reference_date: document.date, ..Context::today() });
    let wanted = analysis
        .mentions
        .iter()
        .filter(|mention| matches!(mention.kind, Kind::Time(_)) == (task == Task::Time));
    let mark = |mention: &Mention<'_>| Mark {
        range: mention.range.clone(),
        label: mention.kind.code().to_owned(),
        value: mention.time().and_then(|(_, resolved, _)| Some(resolved.value.as_ref().ok()?.timex())),
    };
    wanted.map(|mention| (mark(mention), mention.confidence)).collect()
}

/// Corpora disagree on a name's leading "the", closing "'s" and full stop, so none of them counts.
fn bare(mark: &Mark, document: &Annotated, task: Task) -> Mark {
    let mut range = mark.range.clone();
    let text = &document.text[range.clone()];
    if task == Task::Names && text.len() > 4 {
        range.start +=
            if text.get(..4).is_some_and(|start| start.eq_ignore_ascii_case("the ")) { 4 } else { 0 };
        range.end -=
            ["'s", "’s"].iter().find(|ending| text.ends_with(**ending)).map_or(0, |ending| ending.len());
    }
    if task == Task::Names && range.len() > 1 && document.text[range.clone()].ends_with('.') {
        range.end -= 1;
    }
    Mark { range, ..mark.clone() }
}

fn mistakes(document: &Annotated, gold: &[Mark], guesses: &[Mark]) -> Vec<String> {
    let text = &document.text;
    let describe = |mark: &Mark| {
        format!("[{}] {} {}", &text[mark.range.clone()], mark.label, mark.value.as_deref().unwrap_or(""))
    };
    let line = |fault: &str, mark: &Mark, guessed: String| {
        let before =
            &text[text.floor_char_boundary(mark.range.start.saturating_sub(EXCERPT))..mark.range.start];
        let after = &text[mark.range.end..text.floor_char_boundary(mark.range.end + EXCERPT)];
        format!("{fault}: {before}{} {after}{guessed}", describe(mark)).replace(char::is_control, " ")
    };
    let wrong = gold.iter().filter_map(|mark| {
        let near: Vec<&Mark> = overlapping(guesses, mark).collect();
        let fault = match near[..] {
            [] => "missed",
            [guess] if mark.value.is_some() && !same_value(mark, guess) => "value",
            [guess] if guess.range == mark.range && !mark.label.is_empty() && guess.label != mark.label => {
                "type"
            }
            [guess] if guess.range == mark.range => return None,
            _ => "extent",
        };
        Some(line(fault, mark, near.iter().map(|guess| format!(" => {}", describe(guess))).collect()))
    });
    let spurious = guesses.iter().filter(|guess| overlapping(gold, guess).next().is_none());
    wrong.chain(spurious.map(|guess| line("spurious", guess, String::new()))).collect()
}

fn part_of_speech_accuracy(corpus: &Corpus, models: &Models, language: Language) -> f64 {
    let model = models.names(language);
    let mut tagger = PartOfSpeechTagger::new(model.lexicon.clone(), model.part_of_speech.clone());
    let (mut vocabulary, mut right, mut all) = (Vocabulary::new(language), 0, 0);
    for document in &corpus.documents {
        document.each_sentence(&mut vocabulary, |sentence, marks| {
            let labels = tagger.tag(sentence).into_iter().zip(marks);
            right += labels.filter(|(label, mark)| mark.is_some_and(|mark| mark.label == *label)).count();
            all += marks.len();
        });
    }
    percentage(right, all)
}
