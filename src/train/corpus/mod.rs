//! Reads labelled corpora into raw text with marked ranges, whatever their format.

mod columns;
mod detokenize;
mod jsonl;
mod labelled;
mod markup;

use std::io::Read;
use std::ops::Range;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use jiff::civil::Date;

use crate::language::{Language, Sentence, Vocabulary, detect};
use crate::names::NameType;
use crate::text::{self, Segmented, Syntax};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Task {
    Time,
    Names,
    PartOfSpeech,
}

/// A labelled stretch of a document's text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Mark {
    pub range: Range<usize>,
    /// A TIMEX3 type (empty if the corpus has none), a CoNLL03 type or a part of speech.
    pub label: String,
    pub value: Option<String>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Annotated {
    pub text: String,
    pub date: Option<Date>,
    /// In order, and never overlapping.
    pub marks: Vec<Mark>,
}

#[derive(Debug)]
pub struct Corpus {
    pub name: String,
    pub task: Task,
    pub documents: Vec<Annotated>,
}

impl Corpus {
    /// Reads a file or a folder of files. `FILE@N` takes CoNLL tags from column N, not the last.
    pub fn read(argument: &str) -> Result<Self> {
        let with_column =
            argument.rsplit_once('@').and_then(|(path, column)| Some((path, Some(column.parse().ok()?))));
        let (path, column) = with_column.unwrap_or((argument, None));
        let (mut task, mut documents) = (None, Vec::new());
        for file in files(Path::new(path))? {
            let name = file.to_string_lossy().to_lowercase();
            let extension = name.trim_end_matches(".gz").rsplit('.').next().unwrap_or("");
            // In a folder, other files and plain text are notes about the corpus.
            if file != Path::new(path) && !LABELLED.contains(&extension) {
                continue;
            }
            let (own_task, read) =
                parse(extension, &read_text(&file)?, column).with_context(|| file.display().to_string())?;
            ensure!(*task.get_or_insert(own_task) == own_task, "{path} mixes corpora for different tasks");
            documents.extend(read);
        }
        let task =
            task.with_context(|| format!("{path} holds no .tml, .xml, .jsonl, .conll or .conllu file"))?;
        Ok(Self { name: argument.to_owned(), task, documents })
    }

    /// The language of most of the text, if Dateline has it.
    pub fn language(&self) -> Option<Language> {
        detect(self.documents.iter().map(|document| document.text.as_str())).ok()
    }

    /// Whether the corpus sets out to mark `label`, as opposed to having a stray few.
    pub fn covers(&self, label: &str) -> bool {
        const LEAST_PERCENT: usize = 3;
        let marks = || self.documents.iter().flat_map(|document| &document.marks);
        100 * marks().filter(|mark| mark.label == label).count() >= LEAST_PERCENT * marks().count()
    }

    pub fn is_labelled(&self) -> bool {
        self.documents.iter().any(|document| !document.marks.is_empty())
    }

    pub fn has_label(&self, label: &str) -> bool {
        self.documents.iter().flat_map(|document| &document.marks).any(|mark| mark.label == label)
    }
}

const LABELLED: [&str; 11] =
    ["tml", "xml", "sgm", "sgml", "labelled", "jsonl", "conll", "iob", "iob2", "bio", "conllu"];

pub fn parse(extension: &str, text: &str, column: Option<usize>) -> Result<(Task, Vec<Annotated>)> {
    Ok(match extension {
        "tml" | "xml" | "sgm" | "sgml" => (Task::Time, vec![markup::read(text)?]),
        "labelled" => labelled::read(text)?,
        "jsonl" => {
            let documents = jsonl::read(text)?;
            let mut marks = documents.iter().flat_map(|document| &document.marks);
            let has_names = marks.any(|mark| NameType::from_code(&mark.label).is_some());
            (if has_names { Task::Names } else { Task::Time }, documents)
        }
        "conll" | "iob" | "iob2" | "bio" => (Task::Names, columns::read_conll(text, column)?),
        "conllu" => (Task::PartOfSpeech, columns::read_conllu(text)?),
        "txt" => (Task::Names, unlabelled(text)),
        _ => bail!("a corpus file ends in .tml, .xml, .jsonl, .conll or .conllu"),
    })
}

/// A blank line ends a document, and any other a paragraph.
fn unlabelled(text: &str) -> Vec<Annotated> {
    const MOST_LINES: usize = 40;
    let documents = text.split("\n\n").map(|document| document.lines().collect::<Vec<_>>());
    let parts = documents.flat_map(|lines| {
        lines.chunks(MOST_LINES).map(|part| part.join("\n\n") + "\n\n").collect::<Vec<_>>()
    });
    parts.map(|text| Annotated { text, ..Annotated::default() }).collect()
}

/// The spans that a sentence's tokens are marked with, and their types if those are wanted.
pub fn marked_spans<'a>(marks: &[Option<&'a Mark>], typed: bool) -> Vec<(Range<usize>, &'a str)> {
    let mut end = 0;
    let runs = marks.chunk_by(|a, b| a == b).filter_map(|run| {
        end += run.len();
        Some((end - run.len()..end, if typed { run[0]?.label.as_str() } else { run[0].map(|_| "")? }))
    });
    runs.collect()
}

/// The files at or under `path`, in an order that is the same everywhere.
pub fn files(path: &Path) -> Result<Vec<PathBuf>> {
    let walk = ignore::WalkBuilder::new(path).standard_filters(false).sort_by_file_path(Path::cmp).build();
    let entries: Result<Vec<_>, _> = walk.map(|entry| entry.map(ignore::DirEntry::into_path)).collect();
    Ok(entries?.into_iter().filter(|path| path.is_file()).collect())
}

/// Reads UTF-8, through gzip if the name ends in `.gz`.
pub fn read_text(path: &Path) -> Result<String> {
    let read = || -> std::io::Result<String> {
        let (mut file, mut text) = (std::fs::File::open(path)?, String::new());
        if path.extension().is_some_and(|extension| extension == "gz") {
            flate2::read::MultiGzDecoder::new(file).read_to_string(&mut text)?;
        } else {
            file.read_to_string(&mut text)?;
        }
        Ok(text.strip_prefix('\u{feff}').map(str::to_owned).unwrap_or(text))
    };
    read().with_context(|| format!("cannot read {}", path.display()))
}

impl Annotated {
    /// Cuts the text as the tagger would, and gives each token the mark that it falls in.
    pub fn each_sentence(
        &self,
        vocabulary: &mut Vocabulary,
        mut visit: impl FnMut(Sentence<'_>, &[Option<&Mark>]),
    ) {
        self.each_placed_sentence(vocabulary, |sentence, marks, _| visit(sentence, marks));
    }

    /// The same, with each token's range in the text.
    pub fn each_placed_sentence(
        &self,
        vocabulary: &mut Vocabulary,
        mut visit: impl FnMut(Sentence<'_>, &[Option<&Mark>], &[Range<usize>]),
    ) {
        let mark_at = |place: &Range<usize>| {
            let mark = self.marks.get(self.marks.partition_point(|mark| mark.range.end <= place.start));
            mark.filter(|mark| mark.range.start < place.end)
        };
        for section in text::sections(&self.text, Syntax::Plain.into(), true) {
            for prose in &section.blocks {
                let Segmented { tokens, sentences } =
                    Segmented::new(prose.text(), &vocabulary.language.orthography);
                let in_section = tokens.iter().map(|token| prose.source_range(token.range()));
                let places: Vec<Range<usize>> =
                    in_section.map(|range| section.start + range.start..section.start + range.end).collect();
                let marks: Vec<Option<&Mark>> = places.iter().map(mark_at).collect();
                for own in sentences {
                    visit(
                        vocabulary.sentence(prose.text(), &tokens[own.clone()]),
                        &marks[own.clone()],
                        &places[own],
                    );
                }
            }
        }
    }
}

#[cfg(test)]
impl Annotated {
    fn marked(&self) -> Vec<(&str, &str)> {
        self.marks.iter().map(|mark| (&self.text[mark.range.clone()], mark.label.as_str())).collect()
    }
}
