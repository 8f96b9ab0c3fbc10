//! HTML and XHTML.

use std::ops::Range;
use std::sync::LazyLock;

use jiff::civil::Date;
use regex::Regex;

use super::shared::tags::{self, Flow, Tag, Token};
use super::shared::{front_matter, metadata, pattern};
use crate::text::builder::{Builder, Mark};
use crate::text::format::Names;
use crate::text::{Field, Format, Guard, Role, Section};

#[derive(Debug)]
pub struct Html;

impl Format for Html {
    fn names(&self) -> Names {
        Names {
            flag: "html",
            extensions: &["html", "htm", "xhtml"],
            language_ids: &["html", "xhtml", "htmldjango"],
        }
    }

    fn read(&self, source: &str, is_top: bool) -> Vec<Section> {
        let mut out = Builder::new(source).joining_lines();
        let mut at = front_matter::read(&mut out, is_top);
        let lower = source.to_ascii_lowercase();
        let mut reader = Reader { out, lower: &lower, link: None, time: None, table: (0, 0), header_end: 0 };
        // A line that starts with a tag is tokenized afresh, so that a half-typed tag cannot swallow it.
        static FRESH_LINE: LazyLock<Regex> = LazyLock::new(|| pattern(r"\n[ \t]*<[A-Za-z/!]"));
        let mut end = 0;
        while at < source.len() {
            if end <= at {
                end = FRESH_LINE.find_at(source, at).map_or(source.len(), |line| line.end() - 2);
            }
            at = reader.stretch(at..end);
        }
        reader.out.finish()
    }

    fn as_source(&self, text: &str) -> String {
        html_escape::encode_text(text).into_owned()
    }
}

struct Reader<'a> {
    out: Builder<'a>,
    /// The source in lower case, in which to look for closing tags.
    lower: &'a str,
    link: Option<Mark>,
    /// The open `<time>`, with the day that it gives.
    time: Option<(Mark, Option<Date>)>,
    /// Where the last table ends, and the row that it has reached.
    table: (usize, u32),
    header_end: usize,
}

impl<'a> Reader<'a> {
    /// Reads `range` up to its end, or past an element that has no prose, and gives the place that it has reached.
    fn stretch(&mut self, range: Range<usize>) -> usize {
        for (token, at) in tags::tokens(self.out.source, range.clone()) {
            let passed_to = match token {
                Token::Text => {
                    add_text(&mut self.out, at);
                    None
                }
                Token::Comment => self.comment(at),
                Token::Start(tag) => self.start(&tag, at, range.end),
                Token::End(name) => {
                    self.end(&name, at);
                    None
                }
            };
            if let Some(place) = passed_to {
                return place;
            }
        }
        range.end
    }

    /// Gives the comment's end, if it runs on past `at`.
    fn comment(&mut self, at: Range<usize>) -> Option<usize> {
        let source = self.out.source;
        let runs_on = source[at.clone()].starts_with("<!--") && !source[at.clone()].ends_with("-->");
        let end = runs_on
            .then(|| self.out.closers.of(self.lower, at.start + 4, "<!--", "-->"))
            .flatten()
            .map(|own| own.end);
        let whole = at.start..end.unwrap_or(at.end);
        self.out.comment(whole.clone(), tags::comment_text(&source[whole]));
        end
    }

    fn value(&self, tag: &Tag, name: &str) -> &'a str {
        tag.attribute(name).map_or("", |value| &self.out.source[value])
    }

    /// Where the closing tag starts, for an element that may hold others of its kind.
    fn end_of(&mut self, tag: &Tag, at: &Range<usize>) -> usize {
        self.out
            .closers
            .find(self.lower, at.end, &format!("</{}", tag.name))
            .map_or(at.end, |closer| closer.start)
    }

    /// Gives the end of an element whose content is passed over.
    fn start(&mut self, tag: &Tag, at: Range<usize>, stretch_end: usize) -> Option<usize> {
        let flow = tags::flow(&tag.name, &self.out.source[at.end..]);
        let is_note_marker =
            ["epub:type", "role"].iter().any(|name| self.value(tag, name).contains("noteref"));
        match tag.name.as_str() {
            _ if (flow == Flow::Raw || is_note_marker) && !tag.is_self_closing => {
                return Some(self.pass_over(tag, at, stretch_end, is_note_marker));
            }
            "a" => self.link = Some(self.out.mark()),
            "q" => self.out.replaced("“", at),
            "time" => self.start_time(tag, at),
            "br" => self.out.end_sentence(at),
            "img" => self.image(tag, at),
            "meta" => self.meta(tag),
            _ if flow == Flow::Break => self.start_block(tag, at),
            _ => {}
        }
        None
    }

    fn pass_over(&mut self, tag: &Tag, at: Range<usize>, stretch_end: usize, is_note_marker: bool) -> usize {
        let (name, closers) = (tag.name.as_str(), &mut self.out.closers);
        let closer = closers.of(self.lower, at.end, &format!("<{name}>"), &format!("</{name}>"));
        let end = closer.map_or(stretch_end, |closer| closer.end);
        match name {
            "pre" | "script" | "style" | "textarea" => self.out.start_block(self.out.block().role),
            // A placeholder after a full stop would join two sentences.
            _ if is_note_marker
                || (name == "sup" && !self.out.block().text().ends_with(char::is_alphanumeric)) => {}
            _ => self.out.opaque(at.start..end),
        }
        end
    }

    fn start_block(&mut self, tag: &Tag, at: Range<usize>) {
        // In `<li><p>`, the paragraph is the item.
        let outer = self.out.block().role;
        let is_first_child = outer != Role::Paragraph && self.out.block().text().trim().is_empty();
        self.end_block();
        if !is_first_child {
            self.out.section(at.start);
        }
        let role = match tag.name.as_str() {
            "h1" | "h2" | "h3" | "h4" | "h5" | "h6" => {
                return self.out.start_anchored_heading(tag.name.as_bytes()[1] - b'0');
            }
            "li" | "dt" | "dd" => Role::ListItem,
            "td" | "th" => Role::Cell { row: if at.start < self.table.0 { self.table.1.max(1) } else { 1 } },
            "title" if !tag.is_self_closing => Role::Field,
            "p" | "div" if is_first_child => outer,
            _ => Role::Paragraph,
        };
        match tag.name.as_str() {
            "html" | "body" => {
                let language = ["lang", "xml:lang"]
                    .map(|name| self.value(tag, name))
                    .into_iter()
                    .find(|own| !own.is_empty());
                self.out.field(at.start, Field::new("lang", language.unwrap_or("")));
            }
            "header" => self.header_end = self.end_of(tag, &at),
            "blockquote" => {
                let end = self.end_of(tag, &at);
                self.out.quote(at.start..end);
            }
            "table" | "ul" | "ol" | "dl" => {
                let end = self.end_of(tag, &at);
                self.out.hold_section_to(end);
                self.table = if tag.name == "table" { (end, 0) } else { self.table };
            }
            "tr" => self.table.1 += 1,
            _ => {}
        }
        self.out.start_block(role);
    }

    fn end(&mut self, name: &str, at: Range<usize>) {
        match name {
            "a" => self.link.take().into_iter().for_each(|mark| self.out.link_since(mark)),
            "q" => self.out.replaced("”", at),
            "time" => {
                if let Some((mark, Some(day))) = self.time.take() {
                    self.out.day_since(mark, day);
                }
                self.out.guard = Guard::Free;
            }
            "title" => {
                self.out.field(at.start, Field::new("title", self.out.block().text()));
                self.end_block();
            }
            _ if tags::flow(name, "") == Flow::Break => self.end_block(),
            _ => {}
        }
    }

    fn end_block(&mut self) {
        (self.link, self.time, self.out.guard) = (None, None, Guard::Free);
        self.out.end_block();
    }

    fn start_time(&mut self, tag: &Tag, at: Range<usize>) {
        let value = self.value(tag, "datetime");
        let says_published = |name: &&str| self.value(tag, name).to_ascii_lowercase().contains("published");
        if at.start < self.header_end
            || tag.attribute("pubdate").is_some()
            || ["itemprop", "class"].iter().any(says_published)
        {
            self.out.field(at.start, Field::new("published", value));
        }
        self.time = Some((self.out.mark(), value.get(..10).and_then(|day| day.parse().ok())));
        // New words would no longer say what the attribute says.
        self.out.guard = if value.is_empty() { Guard::Free } else { Guard::Machine };
    }

    fn image(&mut self, tag: &Tag, at: Range<usize>) {
        let Some(description) = tag.attribute("alt").filter(|own| !own.is_empty()) else { return };
        self.out.end_sentence(at.start..description.start);
        self.out.guarded(Guard::WordsOnly, |out| add_text(out, description.clone()));
        self.out.end_sentence(description.end..at.end);
    }

    fn meta(&mut self, tag: &Tag) {
        let name = ["name", "property", "itemprop", "http-equiv"].map(|name| self.value(tag, name)).concat();
        let key = match Field::key_of(&name).trim_start_matches("dcterms").trim_start_matches("dc") {
            "date" | "dateissued" | "issued" | "created" | "citationdate" => "date",
            "articlepublishedtime" | "datepublished" | "pubdate" => "published",
            "language" | "contentlanguage" => "language",
            "description" => "description",
            _ => return,
        };
        if let Some(value) = tag.attribute("content") {
            metadata::add_field(&mut self.out, key, value.start, |out| {
                out.guarded(Guard::WordsOnly, |out| add_text(out, value))
            });
        }
    }
}

/// Adds text with its entities decoded, and with a placeholder for each of a template's tags.
fn add_text(out: &mut Builder<'_>, range: Range<usize>) {
    static TEMPLATE_TAG: LazyLock<Regex> = LazyLock::new(|| pattern(r"\{\{[^{}]*\}\}|\{%[^{}]*%\}"));
    let source = out.source;
    let mut start = range.start;
    let tags = TEMPLATE_TAG
        .find_iter(&source[range.clone()])
        .map(|own| range.start + own.start()..range.start + own.end());
    for tag in tags.chain(std::iter::once(range.end..range.end)) {
        for (stretch, entity) in tags::with_entities(source, start..tag.start) {
            match entity {
                Some(decoded) => out.replaced(&decoded, stretch),
                None => out.text(stretch),
            }
        }
        start = tag.end;
        if !tag.is_empty() {
            out.opaque(tag);
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::text::formats::fixture::Fixture;

    const HTML: Fixture = Fixture(&super::Html);

    #[test]
    fn a_sentence_runs_through_inline_elements() {
        HTML.reads("<P>Met <b title='May >'>Ren&eacute;</b>\n\n  <a href=May>on</a> 3<sup>rd</sup> May.<sup>1</sup><br>a < b", &["Met René on 3rd May. ¶ a < b"]);
        HTML.reads(
            "<p>In 1914<a epub:type=\"noteref\">2</a> <img alt=\"One\"> {{ May }}</p>",
            &["In 1914 ¶ One ¶ □"],
        );
    }

    #[test]
    fn scripts_code_and_comments_are_not_prose() {
        let source = "<script>\n<p>May\n</SCRIPT>\n<style/>\n<!-- A\n<p>note -->\n<p>One <code>May</code><pre>\n<b>May</pre>";
        HTML.reads(source, &["One □"]);
        HTML.has_comments(source, &["A\n<p>note"]);
    }

    #[test]
    fn headings_lists_quotations_and_tables_have_their_roles() {
        HTML.reads(
            "<h2>One</h2>\n<ul>\n<li>\n<p>Two\n</ul>\n<blockquote>\n<p>Three\n<p>Four</blockquote>Five",
            &["## One", "- Two", "> Three", "> Four", "Five"],
        );
        HTML.reads("<table>\n<tr><th>a<th>b\n<tr><td>c<td>d</table>", &["1| a", "1| b", "2| c", "2| d"]);
    }

    #[test]
    fn the_head_and_the_header_give_metadata() {
        HTML.has_fields(
            "<html xml:lang=\"it\"><title>One</title><meta name=\"DC.date\" content=\"2024-05-03\">\
             <header><time datetime=\"2024-05-04\">a</time></header><time datetime=\"1999-01-01\">b</time>",
            &["lang=it", "title=One", "date=2024-05-03", "published=2024-05-04"],
        );
    }

    #[test]
    fn half_typed_markup_costs_no_more_than_its_block() {
        for broken in ["<a href=\"", "<!--", "<script>", "<code>", "<blockquote>", "<b"] {
            HTML.reads(
                &format!("<p>One</p>\n<p>{broken}</p>\n<p class=\"a\">Two</p>\n<!-- b -->"),
                &["One", "Two"],
            );
        }
    }
}
