//! Runs one rule over a small Markdown draft.
//!
//! A draft marks what the rule must underline, and nothing else may be: `On [31 June].`
//! A bracket of its own is written `\[` or `\]`.

use super::{Finding, Policy, RULES, Rule, Safety, Severity, offers, review, unattended};
use crate::catalogue::{Models, built_in_tagger};
use crate::document::{Analysis, Context, Document};
use crate::edit::applied;
use crate::text::Syntax;

pub struct Fixture(pub &'static Rule);

struct Reviewed {
    source: String,
    document: Document,
    findings: Vec<Finding>,
}

fn without_marks(marked: &str) -> String {
    let (mut source, mut characters) = (String::new(), marked.chars().peekable());
    while let Some(c) = characters.next() {
        match c {
            '[' | ']' => {}
            '\\' => source.push(characters.next_if(|next| matches!(next, '[' | ']')).unwrap_or(c)),
            _ => source.push(c),
        }
    }
    source
}

fn with_marks(source: &str, findings: &[Finding]) -> String {
    let escaped = |text: &str| text.replace('[', r"\[").replace(']', r"\]");
    let (mut marked, mut copied_to) = (String::new(), 0);
    for Finding { range, .. } in findings {
        marked +=
            &format!("{}[{}]", escaped(&source[copied_to..range.start]), escaped(&source[range.clone()]));
        copied_to = range.end;
    }
    marked + &escaped(&source[copied_to..])
}

impl Fixture {
    fn run(&self, source: String) -> Reviewed {
        let document = Document::new(&source, Syntax::Markdown, &mut built_in_tagger());
        let severity = |rule: &Rule| {
            (rule.id.to_owned(), if rule.id == self.0.id { Severity::Warning } else { Severity::Off })
        };
        let policy = Policy { severities: RULES.iter().map(severity).collect(), ..Policy::default() };
        let context = Context { today: jiff::civil::date(2026, 3, 11), ..Context::today() };
        let analysis = Analysis::new(&document, &context);
        let findings = review(&analysis, Models::default().lexicon(analysis.language), &policy);
        Reviewed { source, document, findings }
    }

    /// Checks that the rule underlines just what is marked.
    #[track_caller]
    fn reviewed(&self, marked: &str) -> Reviewed {
        let reviewed = self.run(without_marks(marked));
        assert_eq!(with_marks(&reviewed.source, &reviewed.findings), marked);
        reviewed
    }

    #[track_caller]
    pub fn fires(&self, marked: &str, message: &str) {
        let messages: Vec<_> = self.reviewed(marked).findings.into_iter().map(|own| own.message).collect();
        assert_eq!(messages, [message], "{marked}");
    }

    /// There is nothing to mark, so brackets are the draft's own.
    #[track_caller]
    pub fn is_silent(&self, source: &str) {
        assert_eq!(self.run(source.to_owned()).findings, [], "{source}");
    }

    /// [`Self::fixes`] for a text in the language `code`, written on Wednesday 11 March 2026.
    #[track_caller]
    pub fn fixes_in(&self, code: &str, marked: &str, expected: &[&str]) {
        let stated = |text: &&str| format!("---\nlang: {code}\ndate: 2026-03-11\n---\n{text}");
        let expected: Vec<String> = expected.iter().map(stated).collect();
        self.fixes(&stated(&marked), &expected.iter().map(String::as_str).collect::<Vec<_>>());
    }

    /// Checks the text that each fix gives, and that the rule is content with it.
    #[track_caller]
    pub fn fixes(&self, marked: &str, expected: &[&str]) {
        let Reviewed { source, document, findings } = self.reviewed(marked);
        let fixed =
            offers(&document, &findings).into_iter().flatten().map(|offer| applied(&source, &offer.edits));
        assert_eq!(fixed.collect::<Vec<_>>(), expected, "{marked}");
        for fixed in expected {
            self.is_silent(fixed);
        }
    }

    /// Checks that there is one finding, and how safe its fix is, if it has one.
    #[track_caller]
    pub fn is_fixed(&self, marked: &str, expected: Option<Safety>) {
        let Reviewed { document, findings, .. } = self.reviewed(marked);
        let offers = offers(&document, &findings);
        let safeties: Vec<_> = offers.iter().map(|own| own.first().map(|offer| offer.fix.safety)).collect();
        assert_eq!(safeties, [expected], "{marked}");
    }

    /// Checks the text after every finding's only suggestion is taken.
    #[track_caller]
    pub fn is_mended(&self, marked: &str, expected: &str) {
        let Reviewed { source, document, findings } = self.reviewed(marked);
        let taken = unattended(&document, &findings, Safety::Suggestion);
        assert_eq!(
            applied(&source, &taken.into_iter().flat_map(|offer| offer.edits).collect::<Vec<_>>()),
            expected
        );
    }

    /// Checks that no suggestion would be taken unasked.
    #[track_caller]
    pub fn is_left_alone(&self, marked: &str) {
        self.is_mended(marked, &without_marks(marked));
    }
}

#[test]
#[should_panic = "On [31 June]."]
fn a_mark_in_the_wrong_place_fails() {
    Fixture(&RULES[1]).fires("On [31] June.", "There is no 31 June: the month has 30 days");
}

#[test]
fn comments_switch_a_rule_off() {
    let rule = Fixture(&RULES[1]);
    let only_july = |source: &str| rule.fires(source, "There is no 32 July: the month has 31 days");
    only_july("On 31 June. <!-- dateline-disable-line -->\nOn [32 July].");
    only_july(
        "<!-- dateline-disable-next-line impossible-date -- a quotation -->\n\nOn 31 June.\nOn [32 July].",
    );
    only_july("<!-- dateline-disable-next-block -->\n- On 31 June.\n- On 31 April.\n\nOn [32 July].");
    only_july(
        "<!-- dateline-disable -->\nOn 31 June.\n\n<!-- dateline-enable impossible-date -->\nOn [32 July].",
    );
    only_july("<!-- dateline-disable-file name-variant -->\nOn [32 July]. `<!-- dateline-disable-file -->`");
    rule.is_silent("On 31 June.\n\n<!-- dateline-disable-file -->");
}

#[test]
fn the_reference_page_is_generated_from_the_rules() {
    let mut page = "# Review rules\n\n<!-- Generated from src/review/rules by `UPDATE_DOCS=1 cargo test`. -->\n\n\
        A rule stays silent when it is unsure. [Settings](settings.md) has the ways to change or silence one.\n\
        [Fixes and rename](editing.md) says what is safe, and what is only a suggestion.\n"
        .to_owned();
    for rule in RULES {
        let [finding] = &Fixture(rule).run(rule.example.to_owned()).findings[..] else {
            panic!("{} must fire once on its example", rule.id)
        };
        let Rule { id, summary, details, example, .. } = rule;
        let default = rule.default.word();
        page += &format!(
            "\n## `{id}`\n\n{summary} Default: **{default}**.\n\n```text\n{example}\n```\n\n> {}\n\n{details}\n",
            finding.message
        );
    }
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/rules.md");
    if std::env::var_os("UPDATE_DOCS").is_some() {
        std::fs::write(path, &page).unwrap();
    }
    assert_eq!(
        std::fs::read_to_string(path).unwrap().replace("\r\n", "\n"),
        page,
        "run UPDATE_DOCS=1 cargo test"
    );
}
