//! A file of any kind, ready to be tagged.

use std::io::Read;
use std::path::Path;

use anyhow::Result;

use super::text_file::{TextFile, read_within_limit};
use crate::document::{Document, Tagger};
use crate::language::Language;
use crate::text::{FileKind, Format, Transcript};

pub enum Content {
    Text(TextFile, &'static dyn Format),
    /// A package's text, a paragraph a line.
    Transcript(Transcript),
}

impl Content {
    /// Reads a file as its name says, or else as plain text.
    pub fn open(path: &Path) -> Result<Self> {
        Self::read(std::fs::File::open(path)?, FileKind::of(path).unwrap_or_default())
    }

    pub fn read(reader: impl Read, kind: FileKind) -> Result<Self> {
        Ok(match kind {
            FileKind::Text(format) => Self::Text(TextFile::read(reader)?, format),
            FileKind::Package(package) => Self::Transcript(package.open(&read_within_limit(reader)?)?),
        })
    }

    pub fn document(&self, language: Option<Language>, tagger: &mut Tagger) -> Document {
        match self {
            Self::Text(file, format) => Document::in_language(&file.text, *format, language.map(Ok), tagger),
            Self::Transcript(transcript) => Document::of_transcript(transcript, language.map(Ok), tagger),
        }
    }
}
