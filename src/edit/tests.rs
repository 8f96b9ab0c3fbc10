use std::sync::LazyLock;

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use pulldown_cmark::{Event, Options, Parser, Tag, TagEnd};

use super::{Door, Edit, Refusal, Rewording, applied};
use crate::catalogue::built_in_tagger;
use crate::document::{Document, Tagger};
use crate::files::TextFile;
use crate::text::{FileKind, Syntax};

/// Asks for `new` wherever the prose reads `old`, however it is wrapped.
fn verdicts(source: &str, old: &str, new: &str, tagger: &mut Tagger) -> Vec<Result<Vec<Edit>, Refusal>> {
    let document = Document::new(source, Syntax::Markdown, tagger);
    let pattern = regex::Regex::new(&regex::escape(old).replace(' ', r"\s+")).unwrap();
    let rewordings: Vec<[Rewording; 1]> = document
        .blocks()
        .flat_map(|block| {
            pattern
                .find_iter(block.block.prose.text())
                .map(move |found| [Rewording::new(block, found.range(), new)])
        })
        .collect();
    Door::of(&document).admit(&rewordings.iter().map(|own| &own[..]).collect::<Vec<_>>())
}

#[track_caller]
fn check(source: &str, old: &str, new: &str, expected: Result<&str, Refusal>) {
    let [verdict] = &verdicts(source, old, new, &mut built_in_tagger())[..] else {
        panic!("one place in {source}")
    };
    assert_eq!(
        verdict.as_ref().map(|edits| applied(source, edits)).map_err(|&why| why),
        expected.map(str::to_owned)
    );
}

#[test]
fn wrapped_words_keep_their_markers() {
    check("- On 1 July\n  2024 at last", "1 July 2024", "2024-07-01", Ok("- On 2024-07-01 at last"));
    check("> By Ada\n> Quill, then", "Ada Quill", "Eva de Vere", Ok("> By Eva de\n> Vere, then"));
    check("> 1. By Ada\r\n>    Quill.", "Ada Quill", "Eva", Ok("> 1. By Eva."));
    check("> By Ada de\n> Vere.", "Ada de Vere", "Eva Byron", Ok("> By Eva\n> Byron."));
    check("- By Ada\n  de Vere.", "Ada de Vere", "Eva Byron", Ok("- By Eva\n  Byron."));
    check("By **Ada** [Quill](a.md).", "Ada Quill", "Eva Byron", Ok("By **Eva** [Byron](a.md)."));
}

#[test]
fn new_words_stay_text() {
    check("| Ada | b |\n|---|---|", "Ada", "*E|va*", Ok("| \\*E\\|va\\* | b |\n|---|---|"));
    check("Ada wrote it.", "Ada", "1. Eva", Err(Refusal::Markup));
    check("Ada wrote it.", "Ada", "{{ Eva }}", Err(Refusal::Markup));
}

#[test]
fn markers_of_other_dialects_stay() {
    check("Ada\n~ Quill", "Ada ~ Quill", "Eva", Err(Refusal::Markup));
    check("| Ada | Quill |", "Ada | Quill", "Eva", Err(Refusal::Markup));
}

#[test]
fn links_keep_their_targets() {
    check("See [Ada].\n\n[ada]: /a", "Ada", "Eva", Err(Refusal::MachineText));
    check("See [Ada].\n\n[eva]: /e", "Ada", "Eva", Err(Refusal::Markup));
    check("See [[Ada]].", "Ada", "Eva", Err(Refusal::MachineText));
    check("# Ada\n\n[Up](#ada)", "Ada", "Eva", Err(Refusal::LinkedHeading));
    check("# Ada {#ada}\n\n[Up](#ada)", "Ada", "Eva", Ok("# Eva {#ada}\n\n[Up](#ada)"));
    check("See [Ada][1].\n\n[1]: /Ada", "Ada", "Eva", Ok("See [Eva][1].\n\n[1]: /Ada"));
}

#[test]
fn one_harmful_edit_does_not_cost_the_others() {
    let verdicts = verdicts("Ask Ada,\nAda and then Ada.", "Ada", "# 9", &mut built_in_tagger());
    assert_eq!(verdicts.iter().map(Result::is_ok).collect::<Vec<_>>(), [true, false, true]);
}

/// In these, `@` is prose that may change, and `%` is not.
const INLINE: [&str; 24] = [
    "@",
    "see @ now",
    "**@**",
    "_@_,",
    "~~@~~",
    "(@)",
    "“@”",
    "<b>@</b>",
    "[@](a.md)",
    "[@][label]",
    "![@](a.png)",
    "[[note|@]]",
    "`%`",
    "$%$",
    "[%]",
    "[%][]",
    "[[%]]",
    "[it](<%>)",
    "<a title=\"%\">it</a>",
    "{{< ref \"%\" >}}",
    "{¶ include % ¶}",
    "[due:: %]",
    "<!-- % -->",
    "a &amp; b",
];
/// What starts a block's first line, and its later ones.
const BLOCKS: [(&str, &str); 8] = [
    ("", ""),
    ("- ", "  "),
    ("> ", "> "),
    ("> ", ""),
    ("1. ", "   "),
    ("> - [ ] ", ">   "),
    ("[^1]: ", "    "),
    ("## ", ""),
];
const OLD: [&str; 3] = ["Ada Quill", "1 July 2024", "2024-07-01"];
const NEW: [&str; 10] = [
    "Eva",
    "Eva de Vere",
    "July 1, 2024",
    "1. Eva",
    "- Eva",
    "Eva > *Bo*",
    "a|b",
    "label",
    "[Eva](x)",
    "Eva {{",
];

/// A document, and the words in it to change.
fn markdown() -> impl Strategy<Value = (String, &'static str)> {
    let inline = (prop::sample::select(&INLINE[..]), any::<[bool; 2]>());
    let block = (prop::sample::select(&BLOCKS[..]), prop::collection::vec(inline, 1..5), any::<bool>());
    let line_end = prop::sample::select(&["\n", "\r\n"][..]);
    (prop::collection::vec(block, 1..5), prop::sample::select(&OLD[..]), line_end).prop_map(
        |(blocks, old, line_end)| {
            let mut source = String::new();
            for ((first, later), inlines, is_tight) in blocks {
                source += first;
                for (inline, [wraps_inside, wraps_after]) in inlines {
                    let line_break = format!("\n{later}");
                    let words = if wraps_inside { old.replacen(' ', &line_break, 1) } else { old.to_owned() };
                    source += &inline.replace('@', &words).replace('%', old).replace('¶', "%");
                    source += if wraps_after { &line_break } else { " " };
                    source += "and ";
                }
                source += if is_tight { "so\n" } else { "so\n\n" };
            }
            (format!("{source}\n| {old} |\n|---|\n\n[label]: /a\n[{old}]: /b\n").replace('\n', line_end), old)
        },
    )
}

static HTML_TAG: LazyLock<regex::Regex> = LazyLock::new(|| regex::Regex::new("<[^<>]*>").unwrap());

/// The whole document as a renderer reads it, with no help from the door: its markup, and its words.
fn rendered(source: &str) -> (Vec<Event<'_>>, String) {
    let left_out = Options::ENABLE_SMART_PUNCTUATION | Options::ENABLE_OLD_FOOTNOTES;
    let options = (Options::all() - left_out) | Options::ENABLE_FOOTNOTES;
    let (mut markup, mut words, mut in_code) = (Vec::new(), String::new(), false);
    for (event, range) in Parser::new_ext(source, options).into_offset_iter() {
        in_code = (in_code || matches!(event, Event::Start(Tag::CodeBlock(_))))
            && event != Event::End(TagEnd::CodeBlock);
        match event {
            Event::Text(text) if !in_code => words += &text,
            // Two prices, which this parser alone takes for maths.
            Event::InlineMath(text) if source[range.end..].starts_with(|c: char| c.is_ascii_digit()) => {
                words += &text
            }
            Event::Html(line) => {
                markup
                    .extend(HTML_TAG.find_iter(&line).map(|tag| Event::Html(tag.as_str().to_owned().into())));
                words += &HTML_TAG.replace_all(&line, "");
            }
            Event::SoftBreak => words.push(' '),
            event => markup.push(event),
        }
    }
    (markup, words.split_whitespace().collect::<Vec<_>>().join(" "))
}

#[test]
fn no_admitted_edit_changes_anything_but_its_words() {
    let config =
        Config { cases: 1500, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() };
    let (tagger, counts) = (std::cell::RefCell::new(built_in_tagger()), std::cell::Cell::new([0, 0]));
    let tags = regex::Regex::new(r"\{\{<.*?>\}\}|\{%.*?%\}|\[due::.*?\]").unwrap();
    proptest!(config, |((source, old) in markdown(), new in prop::sample::select(&NEW[..]), mask in any::<u64>())| {
        let verdicts = verdicts(&source, old, new, &mut tagger.borrow_mut());
        let admitted: Vec<&Vec<Edit>> = verdicts.iter().flatten().collect();
        counts.set([counts.get()[0] + admitted.len(), counts.get()[1] + verdicts.len() - admitted.len()]);
        // A writer may confirm all of them, or any few.
        let some = admitted.iter().enumerate().filter(|(index, _)| mask >> (index % 64) & 1 == 1).map(|(_, edits)| *edits);
        for taken in [admitted.clone(), some.collect()] {
            let edited = applied(&source, &taken.iter().copied().flatten().cloned().collect::<Vec<_>>());
            let ((old_markup, old_words), (new_markup, new_words)) = (rendered(&source), rendered(&edited));
            prop_assert_eq!(old_markup, new_markup, "{}", edited);
            prop_assert!(tags.find_iter(&source).map(|tag| tag.as_str()).eq(tags.find_iter(&edited).map(|tag| tag.as_str())), "{}", edited);
            prop_assert_eq!(new_words.replace(new, old), old_words.replace(new, old), "{}", edited);
        }
    });
    let [admitted, refused] = counts.get();
    assert!(admitted > 2000 && refused > 2000, "{admitted} admitted, {refused} refused");
}

#[test]
#[ignore = "needs a folder of Markdown drafts in DATELINE_DRAFTS"]
fn rewording_every_span_of_real_drafts_harms_no_markup() {
    let folder = std::env::var("DATELINE_DRAFTS").expect("DATELINE_DRAFTS names a folder");
    let tags = regex::Regex::new(r"(?s)\{\{.*?\}\}|\{%.*?%\}").unwrap();
    // CommonMark would take its indented body for code.
    let admonition = regex::Regex::new(r"(?m)^( *)(?:!!!|\?\?\?) ").unwrap();
    let tags_of = |text: &str| Vec::from_iter(tags.find_iter(text).map(|tag| tag.as_str().to_owned()));
    let (mut tagger, mut admitted, mut refused, mut harmed) = (built_in_tagger(), 0, 0, Vec::new());
    let is_markdown =
        |path: &std::path::Path| FileKind::of(path).is_some_and(|kind| kind.names().flag == "markdown");
    let paths = ignore::Walk::new(folder).flatten().map(ignore::DirEntry::into_path);
    for path in paths.filter(|path| path.is_file() && is_markdown(path)) {
        let source = TextFile::open(&path).unwrap().text;
        let document = Document::new(&source, Syntax::Markdown, &mut tagger);
        let spans =
            document.blocks().flat_map(|block| document.spans(block).map(move |(span, ..)| (block, span)));
        let rewordings: Vec<[Rewording; 1]> = spans
            .zip(NEW[..3].iter().cycle())
            .map(|((block, span), &new)| [Rewording::new(block, span.range.clone(), new)])
            .collect();
        let verdicts = Door::of(&document).admit(&rewordings.iter().map(|own| &own[..]).collect::<Vec<_>>());
        admitted += verdicts.iter().filter(|verdict| verdict.is_ok()).count();
        refused += verdicts.iter().filter(|verdict| verdict.is_err()).count();
        let edited = applied(&source, &Vec::from_iter(verdicts.into_iter().flatten().flatten()));
        let [source, edited] = [&source, &edited].map(|text| admonition.replace_all(text, "$1-   "));
        let (before, after) = (rendered(&source).0, rendered(&edited).0);
        if before != after || tags_of(&source) != tags_of(&edited) {
            let first = before.iter().zip(&after).find(|(before, after)| before != after);
            harmed.push(format!("{}: {first:?}", path.display()));
        }
    }
    println!("{admitted} edits admitted, {refused} refused");
    assert!(harmed.is_empty(), "{harmed:#?}");
    assert!(admitted > 10 * refused, "too few edits were tried, or admitted");
}
