//! Tells text from tags in HTML, whether it is a whole page or what Markdown passes through.

use std::ops::Range;
use std::sync::LazyLock;

use html5gum::emitters::callback::{CallbackEmitter, CallbackEvent};
use html5gum::{Span, Tokenizer};
use regex::Regex;

use super::{is_ordinal_suffix, pattern};

/// Elements whose content is not prose.
const RAW: &[&str] =
    &["code", "kbd", "math", "pre", "samp", "script", "style", "sup", "svg", "textarea", "tt", "var"];

/// Elements that a sentence runs through.
const INLINE: &[&str] = &[
    "a", "abbr", "acronym", "b", "bdi", "bdo", "big", "cite", "data", "del", "dfn", "em", "font", "i", "ins",
    "mark", "nobr", "q", "s", "small", "span", "strike", "strong", "sub", "time", "u", "wbr",
];

pub enum Token {
    /// With its entities still in it.
    Text,
    Start(Tag),
    End(String),
    Comment,
}

#[derive(Default)]
pub struct Tag {
    /// In lower case.
    pub name: String,
    pub is_self_closing: bool,
    /// Each name, and where its value is.
    attributes: Vec<(String, Range<usize>)>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Flow {
    Inline,
    Raw,
    /// It ends a sentence.
    Break,
}

impl Tag {
    pub fn attribute(&self, name: &str) -> Option<Range<usize>> {
        self.attributes.iter().find(|(own, _)| own == name).map(|(_, value)| value.clone())
    }
}

/// What an element does to the sentence around it. `after` is the source that follows its tag.
pub fn flow(name: &str, after: &str) -> Flow {
    let superscript = || after[..after.floor_char_boundary(4)].split('<').next().unwrap_or("");
    if INLINE.contains(&name) || (name == "sup" && is_ordinal_suffix(superscript())) {
        Flow::Inline
    } else if RAW.contains(&name) {
        Flow::Raw
    } else {
        Flow::Break
    }
}

/// The tokens of `source[range]`, with offsets into `source`. A tag that never closes is left out.
pub fn tokens(source: &str, range: Range<usize>) -> impl Iterator<Item = (Token, Range<usize>)> {
    let (origin, mut tag, mut tag_start) = (range.start, Tag::default(), 0);
    let name_of = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
    let emitter = CallbackEmitter::new(move |event: CallbackEvent<'_>, span: Span<usize>| {
        let place = origin + span.start..origin + span.end;
        match event {
            CallbackEvent::OpenStartTag { name } => {
                (tag, tag_start) = (Tag { name: name_of(name), ..Tag::default() }, place.start)
            }
            CallbackEvent::AttributeName { name } => {
                tag.attributes.push((name_of(name), place.end..place.end))
            }
            CallbackEvent::AttributeValue { .. } => tag.attributes.last_mut()?.1 = place,
            CallbackEvent::CloseStartTag { self_closing } => {
                let mut tag = Tag { is_self_closing: self_closing, ..std::mem::take(&mut tag) };
                tag.attributes
                    .retain(|(_, value)| value.end <= place.end && source.get(value.clone()).is_some());
                return Some((Token::Start(tag), tag_start..place.end));
            }
            CallbackEvent::EndTag { name } => return Some((Token::End(name_of(name)), place)),
            CallbackEvent::String { .. } => return Some((Token::Text, place)),
            CallbackEvent::Comment { .. } => return Some((Token::Comment, place)),
            _ => {}
        }
        None
    });
    let (end, mut read_to) = (range.end, range.start);
    Tokenizer::new_with_emitter(&source[range], emitter).flatten().filter_map(move |(token, place)| {
        // At the end of its input, and around a stray `<`, the tokenizer's spans can be a byte or two out.
        let start = source.ceil_char_boundary(place.start.clamp(read_to, end));
        read_to = source.ceil_char_boundary(place.end.clamp(start, end));
        (start < read_to).then_some((token, start..read_to))
    })
}

/// What a comment says.
pub fn comment_text(comment: &str) -> &str {
    let text = comment.strip_prefix("<!--").unwrap_or("");
    text.strip_suffix("-->").unwrap_or(text)
}

/// The stretches of `source[range]`, each with what it stands for if it is an entity.
pub fn with_entities(source: &str, range: Range<usize>) -> Vec<(Range<usize>, Option<String>)> {
    static ENTITY: LazyLock<Regex> = LazyLock::new(|| pattern("&#?[A-Za-z0-9]{1,32};"));
    let (mut stretches, mut read_to) = (Vec::new(), range.start);
    for entity in ENTITY.find_iter(&source[range.clone()]) {
        let decoded = html_escape::decode_html_entities(entity.as_str());
        if decoded != entity.as_str() {
            let place = range.start + entity.start()..range.start + entity.end();
            stretches.push((std::mem::replace(&mut read_to, place.end)..place.start, None));
            stretches.push((place, Some(decoded.into_owned())));
        }
    }
    stretches.push((read_to..range.end, None));
    stretches
}
