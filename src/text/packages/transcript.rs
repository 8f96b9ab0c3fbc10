//! A package's text, a paragraph a line, so that a line's number is its paragraph's.

use std::collections::BTreeMap;

use jiff::civil::Date;

use super::xml::Leaves;
use crate::text::{Comment, Field, Guard, OPAQUE, Prose, Role, Section};

pub struct Transcript {
    pub text: String,
    pub sections: Vec<Section>,
}

#[derive(Default)]
pub struct Transcriber {
    text: String,
    sections: Vec<Section>,
    /// They wait for the next paragraph.
    comments: Vec<String>,
    fields: Vec<Field>,
    /// How many bytes of text are marked as being in each language.
    languages: BTreeMap<String, usize>,
}

impl Transcriber {
    pub fn block(&mut self, block: Prose) {
        if block.is_blank() {
            return;
        }
        let last = self.sections.last().and_then(|section| section.blocks.last()).map(|last| last.role);
        let goes_on = matches!(
            (last, block.role),
            (Some(Role::Cell { .. }), Role::Cell { .. }) | (Some(Role::ListItem), Role::ListItem)
        );
        if !goes_on {
            self.sections.push(Section { start: self.text.len(), ..Section::default() });
        }
        let Some(section) = self.sections.last_mut() else { return };
        let at = self.text.len() - section.start;
        // Each stand-in has as many bytes as what it stands for.
        self.text += &block.text().replace(['\n', '\r', '\t'], " ").replace(OPAQUE, "…");
        self.text.push('\n');
        section.comments.extend(self.comments.drain(..).map(|text| Comment { range: at..at, text }));
        section.blocks.push(block.written_out_at(at));
    }

    pub fn paragraph(&mut self, text: &str, role: Role, is_quoted: bool) {
        let mut block = Prose::default();
        block.push_verbatim(text.trim(), 0, Guard::ReadOnly);
        (block.role, block.is_in_block_quote) = (role, is_quoted);
        self.block(block);
    }

    /// A comment on the paragraph that comes next.
    pub fn comment(&mut self, text: String) {
        self.comments.push(text);
    }

    pub fn field(&mut self, key: &str, value: &str) {
        self.fields.extend((!value.is_empty()).then(|| Field::new(key, value)));
    }

    /// An office document's title, language and day of making.
    pub fn properties(&mut self, properties: &Leaves, created: &str, modified: &str) {
        /// A file that was saved so long after it was made is a template's copy, or has no one day of writing.
        const MOST_DAYS: i32 = 60;
        let day = |name: &str| properties.text(name).get(..10)?.parse::<Date>().ok();
        let is_fresh = |created: &Date| {
            day(modified).is_none_or(|saved| (saved - *created).get_days().abs() <= MOST_DAYS)
        };
        self.field(
            Field::FILE_CREATED,
            &day(created).filter(is_fresh).map_or(String::new(), |own| own.to_string()),
        );
        self.field("title", properties.text("title"));
        self.field("lang", properties.text("language"));
    }

    /// Notes that the spelling checker was told that `text` is in `language`.
    pub fn count_language(&mut self, language: &str, text: &str) {
        let primary = language.split('-').next().unwrap_or(language);
        *self.languages.entry(primary.to_owned()).or_default() += text.len();
    }

    pub(super) fn finish(mut self) -> Transcript {
        let commonest = std::mem::take(&mut self.languages).into_iter().max_by_key(|&(_, count)| count);
        self.field(Field::USUAL_LANGUAGE, &commonest.unwrap_or_default().0);
        if self.sections.is_empty() {
            self.sections.push(Section::default());
        }
        self.sections[0].fields = self.fields;
        Transcript { text: self.text, sections: self.sections }
    }
}
