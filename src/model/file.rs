//! The container: a versioned, checksummed list of named sections.
//!
//! All numbers are little-endian: the magic, the version (`u32`), the XXH3-64 of all that
//! follows (`u64`), then for each section its name and its content, each after a `u32` length.

use std::ops::{Deref, Range};
use std::sync::Arc;

use xxhash_rust::xxh3::xxh3_64;

const MAGIC: &[u8; 8] = b"DATELINE";
const VERSION: u32 = 1;
const HEADER_LEN: usize = 20;

/// Why some bytes cannot be used as a model.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum ModelError {
    #[error("this is not a Dateline model")]
    NotAModel,
    #[error("the model has format version {0}, but this Dateline reads version {VERSION}: upgrade Dateline")]
    Version(u32),
    #[error("the model is damaged or cut short: its checksum does not match")]
    Checksum,
    #[error("the model's `{0}` section is missing or malformed")]
    Section(&'static str),
    #[error("the model was trained with the recipe `{0}`, which cannot be used here")]
    Recipe(String),
}

/// A view of model bytes, which are used where they lie and never copied.
#[derive(Clone, Debug)]
pub enum Bytes {
    Embedded(&'static [u8]),
    Loaded(Arc<[u8]>, Range<usize>),
}

impl Bytes {
    pub fn slice(&self, range: Range<usize>) -> Option<Self> {
        self.get(range.clone())?;
        Some(match self {
            Self::Embedded(bytes) => Self::Embedded(&bytes[range]),
            Self::Loaded(bytes, own) => {
                Self::Loaded(bytes.clone(), own.start + range.start..own.start + range.end)
            }
        })
    }

    pub fn u32_at(&self, at: usize) -> Option<usize> {
        Some(u32::from_le_bytes(*self.get(at..)?.first_chunk()?) as usize)
    }

    /// Splits off the length-prefixed field at the start.
    pub fn split_field(&self) -> Option<(Self, Self)> {
        let end = self.u32_at(0)?.checked_add(4)?;
        Some((self.slice(4..end)?, self.slice(end..self.len())?))
    }
}

impl From<Vec<u8>> for Bytes {
    fn from(bytes: Vec<u8>) -> Self {
        let whole = 0..bytes.len();
        Self::Loaded(bytes.into(), whole)
    }
}

impl Deref for Bytes {
    type Target = [u8];

    fn deref(&self) -> &[u8] {
        match self {
            Self::Embedded(bytes) => bytes,
            Self::Loaded(bytes, range) => &bytes[range.clone()],
        }
    }
}

#[derive(Clone, Debug)]
pub struct ModelFile {
    sections: Vec<(Bytes, Bytes)>,
}

impl ModelFile {
    pub fn open(bytes: Bytes) -> Result<Self, ModelError> {
        if !bytes.starts_with(MAGIC) {
            return Err(ModelError::NotAModel);
        }
        let mut rest = bytes.slice(HEADER_LEN..bytes.len()).ok_or(ModelError::Checksum)?;
        match bytes.u32_at(MAGIC.len()).map(|version| version as u32) {
            Some(VERSION) | None => {}
            Some(other) => return Err(ModelError::Version(other)),
        }
        // Hashing an embedded model would page all of it in at start-up; a test checks those.
        let trusted = matches!(bytes, Bytes::Embedded(_));
        if !trusted && bytes[12..HEADER_LEN] != xxh3_64(&rest).to_le_bytes() {
            return Err(ModelError::Checksum);
        }
        let mut sections = Vec::new();
        while !rest.is_empty() {
            let (name, after) = rest.split_field().ok_or(ModelError::Section("index"))?;
            let (content, after) = after.split_field().ok_or(ModelError::Section("index"))?;
            sections.push((name, content));
            rest = after;
        }
        Ok(Self { sections })
    }

    /// Hands the section called `name` to `read`, which returns `None` if it is malformed.
    pub fn section<T>(
        &self,
        name: &'static str,
        read: impl FnOnce(Bytes) -> Option<T>,
    ) -> Result<T, ModelError> {
        let found = self.sections.iter().find(|(own, _)| **own == *name.as_bytes());
        found.and_then(|(_, content)| read(content.clone())).ok_or(ModelError::Section(name))
    }

    pub fn text(&self, name: &'static str) -> Result<String, ModelError> {
        self.section(name, |bytes| String::from_utf8(bytes.to_vec()).ok())
    }

    #[cfg(any(test, feature = "train"))]
    pub fn write(sections: &[(&str, &[u8])]) -> Vec<u8> {
        let mut body = Vec::new();
        for (name, content) in sections {
            push_field(&mut body, name.as_bytes());
            push_field(&mut body, content);
        }
        let checksum = xxh3_64(&body).to_le_bytes();
        [MAGIC.as_slice(), &VERSION.to_le_bytes(), &checksum, &body].concat()
    }
}

#[cfg(any(test, feature = "train"))]
pub fn push_field(out: &mut Vec<u8>, field: &[u8]) {
    out.extend((field.len() as u32).to_le_bytes());
    out.extend(field);
}

#[cfg(test)]
mod tests {
    use super::{ModelError, ModelFile};

    fn open(bytes: &[u8]) -> Result<String, ModelError> {
        ModelFile::open(bytes.to_vec().into())?.text("recipe")
    }

    #[test]
    fn every_cut_and_every_flipped_bit_is_refused() {
        let good = ModelFile::write(&[("recipe", b"tomn"), ("other", b"12345678")]);
        assert_eq!(open(&good).as_deref(), Ok("tomn"));
        for at in 0..good.len() {
            assert!(open(&good[..at]).is_err());
            let mut flipped = good.clone();
            flipped[at] ^= 4;
            assert!(open(&flipped).is_err());
        }
    }

    #[test]
    fn errors_name_their_cause() {
        let mut newer = ModelFile::write(&[]);
        assert_eq!(open(&newer), Err(ModelError::Section("recipe")));
        newer[8] = 9;
        assert_eq!(open(&newer), Err(ModelError::Version(9)));
        assert_eq!(open(b"# Notes"), Err(ModelError::NotAModel));
    }
}
