//! Shows what a format reads in a small source.

use crate::text::{Format, OPAQUE, Role, Section, contract};

pub struct Fixture(pub &'static dyn Format);

impl Fixture {
    fn read(&self, source: &str) -> Vec<Section> {
        contract::assert_kept(self.0, source);
        self.0.read(source, true)
    }

    /// Checks the blocks, as [`shown`] writes them, with either kind of line end.
    #[track_caller]
    pub fn reads(&self, source: &str, expected: &[&str]) {
        for source in [source.to_owned(), source.replace('\n', "\r\n")] {
            assert_eq!(shown(&self.read(&source)), expected);
        }
    }

    /// Checks the fields, each as `key=value`.
    #[track_caller]
    pub fn has_fields(&self, source: &str, expected: &[&str]) {
        assert_eq!(fields(&self.read(source)), expected);
    }

    #[track_caller]
    pub fn has_comments(&self, source: &str, expected: &[&str]) {
        let comments = self.read(source).into_iter().flat_map(|section| section.comments);
        assert_eq!(comments.map(|comment| comment.text.trim().to_owned()).collect::<Vec<_>>(), expected);
    }
}

/// Each block on one line, after a sign for its role. `□` is a placeholder, and `¶` a forced end of a sentence.
pub fn shown(sections: &[Section]) -> Vec<String> {
    let blocks = sections.iter().flat_map(|section| &section.blocks).map(|block| {
        let role = match block.role {
            Role::Paragraph => String::new(),
            Role::Heading(level) => "#".repeat(level.into()),
            Role::ListItem => "-".to_owned(),
            Role::Cell { row } => format!("{row}|"),
            Role::Speaker => "@".to_owned(),
            Role::Field => "field:".to_owned(),
            Role::DateField => "date:".to_owned(),
        };
        let text = block.text().trim().replace('\r', "").replace(OPAQUE, "□").replace("\n\n", " ¶ ");
        let quote = if block.is_in_block_quote { ">" } else { "" };
        format!("{quote} {role} {text}").split_ascii_whitespace().collect::<Vec<_>>().join(" ")
    });
    blocks.collect()
}

pub fn fields(sections: &[Section]) -> Vec<String> {
    let fields = sections.iter().flat_map(|section| &section.fields);
    fields.map(|field| format!("{}={}", field.key, field.value)).collect()
}
