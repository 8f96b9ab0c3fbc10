//! Tells the writer what a rename has left as it was.

use std::collections::BTreeMap;

use tower_lsp_server::ls_types::MessageType;

use crate::edit::Refusal;
use crate::language::counted;
use crate::lsp::outbox::Outbox;

/// A message lists this many places of each kind, and the log all of them.
const MOST_SHOWN: usize = 8;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Why {
    /// The client cannot ask about it.
    Doubtful,
    Refused(Refusal),
    OutsideProse,
}

impl Why {
    fn in_words(self) -> &'static str {
        match self {
            Self::Doubtful => "that may be someone or something else",
            Self::Refused(Refusal::MachineText) => "in a link's label, a template tag, a field or a slug",
            Self::Refused(Refusal::LinkedHeading) => "in a heading that a link points at",
            Self::Refused(Refusal::Markup | Refusal::Overlap) => "where the markup would break",
            Self::OutsideProse => "in front matter, code, a comment or a link's target",
        }
    }
}

#[derive(Default)]
pub struct Left {
    mentions: BTreeMap<Why, Vec<String>>,
    files: Vec<String>,
}

impl Left {
    pub fn add(&mut self, why: Why, file: &str, line: usize, words: &str) {
        self.mentions.entry(why).or_default().push(format!("{file}:{line} “{words}”"));
    }

    pub fn add_file(&mut self, file: String, reason: String) {
        self.files.push(format!("{file} ({reason})"));
    }

    pub fn tell(&self, outbox: &Outbox) {
        if self.mentions.is_empty() && self.files.is_empty() {
            return;
        }
        outbox.show(MessageType::WARNING, &self.in_words(MOST_SHOWN));
        if self.mentions.values().chain([&self.files]).any(|places| places.len() > MOST_SHOWN) {
            outbox.log(&self.in_words(usize::MAX));
        }
    }

    fn in_words(&self, most: usize) -> String {
        let part = |noun: &str, why: &str, places: &[String]| {
            let (count, shown) = (places.len(), places[..places.len().min(most)].join(", "));
            let rest = if count > most {
                format!(" and {} more, which the log lists", count - most)
            } else {
                String::new()
            };
            format!("{} {why}: {shown}{rest}.", counted(count, noun))
        };
        let mentions = self.mentions.iter().map(|(why, places)| part("mention", why.in_words(), places));
        let files = (!self.files.is_empty()).then(|| part("file", "unedited", &self.files));
        format!("the rename left {}", mentions.chain(files).collect::<Vec<_>>().join(" It left "))
    }
}
