//! Screenplays in Fountain.

use std::ops::Range;
use std::sync::LazyLock;

use regex::Regex;

use super::shared::inline::{self, Paragraphs, Reading, Rule};
use super::shared::lines::{Line, Lines};
use super::shared::{metadata, pattern};
use crate::text::builder::Builder;
use crate::text::closers::Closers;
use crate::text::format::{Names, with_backslashes};
use crate::text::{Format, Guard, Role, Section};

static RULES: LazyLock<Vec<Rule>> = LazyLock::new(|| {
    let emphasis = ["***", "**", "*", "_"].map(|marker| Rule::between(marker, Reading::Words));
    [Rule::new("\\", r"\\([*_\\])", Reading::Literal)].into_iter().chain(emphasis).collect()
});

/// The place and the time, without what stands before them and without the scene's number.
static SCENE: LazyLock<Regex> = LazyLock::new(|| {
    pattern(r"\A(?:(?i:int\.?/ext|ext\.?/int|int|ext|est|i/e)[. ] *([^#]*)|\.([[:alnum:]][^#]*))")
});

#[derive(Debug)]
pub struct Fountain;

impl Format for Fountain {
    fn names(&self) -> Names {
        Names { flag: "fountain", extensions: &["fountain", "spmd"], language_ids: &["fountain"] }
    }

    fn read(&self, source: &str, is_top: bool) -> Vec<Section> {
        let mut closers = Closers::default();
        let notes = notes(source, &mut closers);
        let without_notes = blanked(source, &notes);
        let mut blocks = Paragraphs::new(Builder::new(&without_notes), &RULES);
        blocks.out.closers = closers.for_another_source();
        notes
            .into_iter()
            .for_each(|note| blocks.out.comment(note.clone(), &source[note.start + 2..note.end - 2]));
        let mut lines = Lines::new(&without_notes, 0);
        if is_top {
            title_page(&mut blocks, &mut lines);
        }
        let mut follows_blank = true;
        while let Some(line) = lines.next() {
            if follows_blank && !line.is_blank() {
                blocks.section(line.start);
            }
            let is_followed = lines.peek().is_some_and(|next| !next.is_blank());
            read_line(&mut blocks, line, follows_blank, is_followed);
            follows_blank = line.is_blank();
        }
        blocks.end();
        blocks.out.finish()
    }

    fn as_source(&self, text: &str) -> String {
        with_backslashes(text, "\\*_")
    }
}

/// The notes and the boneyard.
fn notes(source: &str, closers: &mut Closers) -> Vec<Range<usize>> {
    static OPENER: LazyLock<Regex> = LazyLock::new(|| pattern(r"/\*|\[\["));
    let (mut notes, mut at) = (Vec::new(), 0);
    while let Some(opener) = OPENER.find_at(source, at) {
        let closer = if opener.as_str() == "/*" { "*/" } else { "]]" };
        let end = closers.of(source, opener.end(), opener.as_str(), closer).map(|closer| closer.end);
        notes.extend(end.map(|end| opener.start()..end));
        at = end.unwrap_or(opener.end());
    }
    notes
}

/// `source` with spaces in place of all but the line ends of `ranges`.
fn blanked(source: &str, ranges: &[Range<usize>]) -> String {
    let mut bytes = source.as_bytes().to_vec();
    for range in ranges {
        bytes[range.clone()]
            .iter_mut()
            .filter(|byte| !byte.is_ascii_whitespace())
            .for_each(|byte| *byte = b' ');
    }
    String::from_utf8_lossy(&bytes).into_owned()
}

fn title_page<'a>(blocks: &mut Paragraphs<'a>, lines: &mut Lines<'a>) {
    const KEYS: [&str; 10] = [
        "title",
        "credit",
        "author",
        "authors",
        "source",
        "draft date",
        "date",
        "contact",
        "language",
        "lang",
    ];
    let key_of = |line: Line<'_>| line.text.split_once(':').map(|(key, _)| key.to_ascii_lowercase());
    if !lines.peek().and_then(key_of).is_some_and(|key| KEYS.contains(&key.as_str())) {
        return;
    }
    while let Some(line) = lines.next_if(|line| !line.is_blank()) {
        let key = key_of(line).unwrap_or_default();
        let end =
            lines.pass_while(|next| !next.is_blank() && next.indent() > line.indent()).unwrap_or(line.end());
        let value = line.after(line.text.find(':').map_or(0, |colon| colon + 1)).at..end;
        match key.as_str() {
            "author" | "authors" | "source" => blocks.block(Role::Field, value, Guard::Free),
            key => {
                let key = key.trim_start_matches("draft ");
                metadata::add_field(&mut blocks.out, key, value.start, |out| {
                    inline::read(out, &RULES, value)
                });
            }
        }
    }
}

fn read_line(blocks: &mut Paragraphs<'_>, line: Line<'_>, follows_blank: bool, is_followed: bool) {
    let cue = line.text.split(['(', '^']).next().unwrap_or("").trim_ascii_end();
    let is_in_capitals = cue.contains(char::is_uppercase) && !cue.contains(char::is_lowercase);
    let is_transition =
        is_in_capitals && line.text.ends_with(':') || line.text.starts_with('>') && !line.text.ends_with('<');
    let scene = follows_blank
        .then(|| SCENE.captures(line.text))
        .flatten()
        .and_then(|found| found.get(1).or(found.get(2)));
    if line.is_blank() || line.text.starts_with("===") || (follows_blank && is_transition) {
        blocks.end();
    } else if line.text.starts_with('#') {
        let level = line.text.len() - line.text.trim_start_matches('#').len();
        blocks.block(Role::Heading(level.min(5) as u8), line.after(level).range(), Guard::Free);
    } else if let Some(scene) = scene {
        blocks.block(Role::Heading(6), line.place(scene), Guard::Free);
    } else if line.text.starts_with(['!', '~', '=', '>']) {
        blocks.start(Role::Paragraph, line.after(1).range());
    } else if follows_blank
        && is_followed
        && (cue.starts_with('@') || is_in_capitals && !cue.ends_with(['!', '?']))
    {
        speakers(blocks, line.at + usize::from(cue.starts_with('@'))..line.at + cue.len());
    } else if line.text.starts_with('(') && line.text.ends_with(')') {
        blocks.block(Role::Paragraph, line.range(), Guard::Free);
    } else {
        blocks.add(Role::Paragraph, line.range());
    }
}

/// A cue may name several who speak at once.
fn speakers(blocks: &mut Paragraphs<'_>, cue: Range<usize>) {
    static BETWEEN: LazyLock<Regex> = LazyLock::new(|| pattern(" AND | Y | E | *[&/] *"));
    let mut start = cue.start;
    for between in BETWEEN.find_iter(&blocks.out.source[cue.clone()]) {
        blocks.block(Role::Speaker, start..cue.start + between.start(), Guard::Free);
        start = cue.start + between.end();
    }
    blocks.block(Role::Speaker, start..cue.end, Guard::Free);
}

#[cfg(test)]
mod tests {
    use crate::text::formats::fixture::Fixture;

    const FOUNTAIN: Fixture = Fixture(&super::Fountain);

    #[test]
    fn cues_are_speakers() {
        FOUNTAIN.reads(
            "INT. SHED - DAY #1#\n\nBANG\n\nMAY (V.O.)\n(softly)\nOne *two*.\n\n@McCoy & ADA ^\nThree\n\nCUT TO:",
            &["###### SHED - DAY", "BANG", "@ MAY", "(softly)", "One two.", "@ McCoy", "@ ADA", "Three"],
        );
    }

    #[test]
    fn notes_and_the_boneyard_are_comments() {
        let source = "One [[A note]] two\n\n/* May\n\nJune */\n\nThree /*\n\nFour";
        FOUNTAIN.reads(source, &["One two", "Three /*", "Four"]);
        FOUNTAIN.has_comments(source, &["A note", "May\n\nJune"]);
    }

    #[test]
    fn the_title_page_gives_metadata() {
        let source = "Title:\n    _One_\nAuthor: Ada\nDraft date: 5/13/2024\n\nTwo";
        FOUNTAIN.has_fields(source, &["title=One", "date=5/13/2024"]);
        FOUNTAIN.reads(source, &["field: One", "field: Ada", "date: 5/13/2024", "Two"]);
    }
}
