//! The YAML or TOML header of a file.

/// The header's extent and the few fields that Dateline reads from it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct FrontMatter {
    /// Bytes up to and including the closing line; 0 when there is no header.
    pub len: usize,
    pub date: Option<String>,
    pub language: Option<String>,
}

impl FrontMatter {
    /// A header must close within this many bytes, so that an edit need look no further.
    pub const LIMIT: usize = 64 * 1024;

    /// Reads the header at the start of `head`.
    pub fn read(head: &str) -> Self {
        Self::try_read(head).unwrap_or_default()
    }

    fn try_read(head: &str) -> Option<Self> {
        let mut lines = head.split_inclusive(['\n', '\r']);
        let opener = lines.next()?;
        let (closers, separator) = match opener.trim_start_matches('\u{feff}').trim_end() {
            "---" => (["---", "..."], ':'),
            "+++" => (["+++", "+++"], '='),
            _ => return None,
        };
        let mut header = Self { len: opener.len(), ..Self::default() };
        let mut has_field = false;
        for line in lines {
            header.len += line.len();
            if closers.contains(&line.trim_end()) {
                return has_field.then_some(header);
            }
            let field = line.split_once(separator);
            // Prose between two horizontal rules is not a header.
            if !has_field && field.is_none() && !line.trim().is_empty() && !line.starts_with('#') {
                return None;
            }
            let Some((key, value)) = field else { continue };
            has_field = true;
            let value = value.split(" #").next().unwrap_or(value);
            let value = Some(value.trim().trim_matches(['"', '\'']).to_owned());
            match key.trim_end().to_ascii_lowercase().as_str() {
                "date" => header.date = value,
                "lang" | "language" => header.language = value,
                _ => {}
            }
        }
        None
    }
}

#[cfg(test)]
mod tests {
    use super::FrontMatter;

    #[test]
    fn reads_yaml_and_toml() {
        for header in
            ["---\ndate: '2026-03-11' # due\nlang: en\n---\n", "+++\ndate = 2026-03-11\nlang = \"en\"\n+++\n"]
        {
            let read = FrontMatter::read(&format!("{header}Body"));
            assert_eq!(read.len, header.len());
            assert_eq!(read.date.as_deref(), Some("2026-03-11"));
            assert_eq!(read.language.as_deref(), Some("en"));
        }
    }

    #[test]
    fn rules_and_unclosed_headers_are_text() {
        assert_eq!(FrontMatter::read("---\nOnce upon a time\n---\n").len, 0);
        assert_eq!(FrontMatter::read("---\ndate: 2026-03-11\n").len, 0);
    }
}
