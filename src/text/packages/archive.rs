//! Unpacks the parts of an archive that hold text, within a limit.

use std::fmt::Debug;
use std::io::{Cursor, Read};

use anyhow::{Context, Result, bail, ensure};
use zip::ZipArchive;

use super::transcript::{Transcriber, Transcript};
use crate::text::format::Names;

/// For all the parts that are read, together. Pictures are not read. A thousand pages of Word are about 20 MB.
const MOST_UNPACKED: u64 = 50_000_000;

pub trait Package: Debug + Sync {
    fn names(&self) -> Names;

    /// Writes out the paragraphs in reading order, with the document's fields and comments.
    fn transcribe(&self, archive: &mut Archive<'_>, out: &mut Transcriber) -> Result<()>;

    fn open(&self, bytes: &[u8]) -> Result<Transcript> {
        /// Office keeps its older formats in such a file, and a newer one that has a password.
        const COMPOUND_FILE: &[u8] = b"\xd0\xcf\x11\xe0";
        if bytes.starts_with(COMPOUND_FILE) {
            bail!(
                "it has a password, or is in Word's older format; save it as .{} with none",
                self.names().flag
            );
        }
        let zip = ZipArchive::new(Cursor::new(bytes))
            .with_context(|| format!("it is not a zip archive, as every .{} file is", self.names().flag))?;
        let mut out = Transcriber::default();
        self.transcribe(&mut Archive { zip, left: MOST_UNPACKED }, &mut out)?;
        Ok(out.finish())
    }
}

pub struct Archive<'a> {
    zip: ZipArchive<Cursor<&'a [u8]>>,
    left: u64,
}

impl Archive<'_> {
    pub fn has(&self, name: &str) -> bool {
        self.zip.index_for_name(name).is_some()
    }

    /// The text of a part that the document cannot do without.
    pub fn part(&mut self, name: &str) -> Result<String> {
        ensure!(self.has(name), "the archive lacks its part {name}");
        let damaged = || format!("its part {name} cannot be unpacked");
        let too_large = || format!("it unpacks to more than the limit of {} MB", MOST_UNPACKED / 1_000_000);
        let (part, mut bytes) = (self.zip.by_name(name).with_context(damaged)?, Vec::new());
        ensure!(part.size() <= self.left, too_large());
        // The size that it declares may be false. Parts may also share their packed bytes, so those count too.
        let packed = part.compressed_size();
        part.take(self.left + 1).read_to_end(&mut bytes).with_context(damaged)?;
        self.left = self.left.checked_sub(packed.max(bytes.len() as u64)).with_context(too_large)?;
        let (text, _, has_faults) = encoding_rs::UTF_8.decode(&bytes);
        ensure!(
            !has_faults || text.trim_start().starts_with('<'),
            "its part {name} is encrypted, or is not text"
        );
        Ok(text.into_owned())
    }

    /// The same, or nothing if the archive lacks it.
    pub fn optional_part(&mut self, name: &str) -> Result<String> {
        if self.has(name) { self.part(name) } else { Ok(String::new()) }
    }
}
