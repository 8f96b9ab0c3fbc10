//! A name spelled two ways.

use std::ops::Range;

use rustc_hash::FxHashMap;
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use crate::document::{PlacedBlock, Span, Standing};
use crate::names::lexicon::gazetteer::{CITY, COUNTRY, DEMONYM, GIVEN_NAME, REGION, SURNAME};
use crate::review::draft::Draft;
use crate::review::{Finding, Rule, Severity, rewrite};
use crate::text::normalise;

pub const RULE: Rule = Rule {
    id: "name-variant",
    default: Severity::Warning,
    summary: "A rare spelling, casing or accenting of a name that the draft uses often.",
    details: "The usual form must stand at least three times, and three times as often as the rare one, \
        which differs by one letter, by case or by accents. Possessives, plurals, demonyms, capitals in \
        headings and your own declared names pass. So does a word that is well known in its own right \
        (Niger beside Nigeria, Paula beside Paul), or that goes with a different first name or surname. \
        The fix is the usual form.",
    example: "Sorensen won. Sorensen thanked the club, and Sorensen left. Nobody saw Sorenson again.",
    check,
};

const LEAST_USES: usize = 3;
const RATIO: usize = 3;
/// In shorter words, one letter makes a different name too often.
const SHORTEST: usize = 5;
/// A lexicon frequency of about three uses in a million words.
const WELL_KNOWN: u8 = 4;

/// One word of a name, where it stands.
#[derive(Clone)]
struct Use<'a> {
    block: PlacedBlock<'a>,
    span: &'a Span,
    index: usize,
}

impl Use<'_> {
    fn range(&self) -> Range<usize> {
        self.span.words[self.index].0.clone()
    }

    /// The words before and after it in its name.
    fn companions(&self) -> [Option<&str>; 2] {
        [self.index.wrapping_sub(1), self.index + 1]
            .map(|index| self.span.words.get(index).map(|(word, _)| self.block.text(word.clone())))
    }

    fn standing(&self) -> Option<Standing> {
        self.span.name().map(|name| name.standing)
    }
}

struct Spelling<'a> {
    form: String,
    /// In lower case, without accents.
    bare: String,
    uses: Vec<Use<'a>>,
}

fn check(draft: &Draft<'_>) -> Vec<Finding> {
    let spellings = spellings(draft);
    let is_usual = |spelling: &&Spelling<'_>| {
        spelling.uses.len() >= LEAST_USES
            && 2 * spelling.uses.iter().filter(|own| own.standing() != Some(Standing::Candidate)).count()
                >= spelling.uses.len()
    };
    // Two words one edit apart share their first or their last two letters.
    let mut usual_by_end: FxHashMap<&[u8], Vec<&Spelling<'_>>> = FxHashMap::default();
    for usual in spellings.iter().filter(is_usual) {
        ends(&usual.bare).for_each(|end| usual_by_end.entry(end).or_default().push(usual));
    }
    let mut findings = Vec::new();
    for rare in
        spellings.iter().filter(|rare| rare.uses.iter().all(|own| own.standing() != Some(Standing::Declared)))
    {
        let near = ends(&rare.bare).filter_map(|end| usual_by_end.get(end)).flatten();
        let originals = near
            .filter(|usual| usual.uses.len() >= RATIO * rare.uses.len() && is_variant(draft, rare, usual));
        let Some(usual) = originals.max_by_key(|usual| (usual.uses.len(), &usual.form)) else { continue };
        let times =
            if rare.uses.len() == 1 { "once".to_owned() } else { format!("{} times", rare.uses.len()) };
        let message =
            format!("\"{}\" appears {times}, but \"{}\" {} times", rare.form, usual.form, usual.uses.len());
        findings.extend(rare.uses.iter().map(|own| {
            Finding::new(own.block, own.range(), message.clone())
                .related_to(
                    usual.uses[0].block.source_range(usual.uses[0].range()),
                    format!("\"{}\" is first used here", usual.form),
                )
                .with_fix(format!("Change to {}", usual.form), rewrite(own.block, own.range(), &usual.form))
        }));
    }
    findings
}

fn ends(bare: &str) -> impl Iterator<Item = &[u8]> {
    [bare.as_bytes().first_chunk::<2>(), bare.as_bytes().last_chunk::<2>()]
        .into_iter()
        .flatten()
        .map(|end| &end[..])
}

/// Every word of every name, and every other word that could be one, by spelling.
fn spellings<'a>(draft: &Draft<'a>) -> Vec<Spelling<'a>> {
    let mut as_typed: FxHashMap<&str, Vec<Use<'a>>> = FxHashMap::default();
    for block in draft.analysis.document.blocks() {
        let mut taken_to = 0;
        for span in block.block.spans.iter().filter(|span| span.name().is_some()) {
            if span.range.start >= taken_to {
                taken_to = span.range.end;
                for (index, (word, _)) in span.words.iter().enumerate() {
                    as_typed.entry(block.text(word.clone())).or_default().push(Use { block, span, index });
                }
            }
        }
    }
    let mut by_form: FxHashMap<String, Vec<Use<'a>>> = FxHashMap::default();
    for (typed, uses) in as_typed.into_iter().filter(|(typed, _)| typed.contains(char::is_uppercase)) {
        by_form.entry(normalise(typed)).or_default().extend(uses);
    }
    let spelling = |(form, mut uses): (String, Vec<Use<'a>>)| {
        uses.sort_by_key(|own| own.block.origin() + own.range().start);
        Spelling {
            bare: form
                .nfd()
                .filter(|&c| !is_combining_mark(c))
                .flat_map(char::to_lowercase)
                .map(without_stroke)
                .collect(),
            form,
            uses,
        }
    };
    by_form.into_iter().map(spelling).collect()
}

fn without_stroke(c: char) -> char {
    match c {
        'ø' => 'o',
        'ł' => 'l',
        'đ' => 'd',
        'ı' => 'i',
        other => other,
    }
}

fn is_variant(draft: &Draft<'_>, rare: &Spelling<'_>, usual: &Spelling<'_>) -> bool {
    let in_capitals = |spelling: &Spelling<'_>| !spelling.form.contains(char::is_lowercase);
    if rare.form == usual.form || rare.bare.len().abs_diff(usual.bare.len()) > 1 || in_capitals(rare) {
        return false;
    }
    let entry = |spelling: &Spelling<'_>| draft.lexicon.entry_for_key(&spelling.form.to_lowercase());
    if rare.bare == usual.bare {
        let is_ordinary = (1..=4).contains(&entry(rare).capitalised);
        // NASA is an acronym, but HAMLET is a speaker's name.
        let is_acronym = usual.bare.len() <= 6
            && entry(usual).gazetteers & (GIVEN_NAME | SURNAME | CITY | REGION | COUNTRY) == 0
            && entry(usual).capitalised >= 6;
        return !is_ordinary && (!in_capitals(usual) || is_acronym) && !has_other_companions(rare, usual);
    }
    let (shorter, longer) = if rare.bare.len() < usual.bare.len() {
        (&rare.bare, &usual.bare)
    } else {
        (&usual.bare, &rare.bare)
    };
    if in_capitals(usual)
        || strsim::osa_distance(shorter, longer) > 1
        || !longer.chars().all(|c| c.is_alphabetic() || c == '\'')
    {
        return false;
    }
    let (known, known_usual) = (entry(rare), entry(usual));
    let is_derived = longer
        .strip_prefix(shorter.as_str())
        .is_some_and(|ending| draft.language.lists("derived-ending", ending));
    if is_derived || (known.gazetteers & (DEMONYM | COUNTRY) != 0) || has_other_companions(rare, usual) {
        return false;
    }
    // Paul and Paula, Julio and Julia may be kin; Jon Smith and John Smith are one man.
    let differs_at_end = longer.starts_with(shorter.trim_end_matches(|c: char| "aeiouy".contains(c)))
        && known.gazetteers & known_usual.gazetteers & GIVEN_NAME != 0;
    if shares_a_companion(rare, usual) && longer.len() > 3 {
        return !differs_at_end && !(1..=3).contains(&known.capitalised);
    }
    let is_listed_apart = known.gazetteers & (CITY | REGION) != 0 || (differs_at_end && known.frequency > 0);
    longer.chars().count() >= SHORTEST
        && known.frequency < WELL_KNOWN
        && !(1..=4).contains(&known.capitalised)
        && !is_listed_apart
}

fn shares_a_companion(rare: &Spelling<'_>, usual: &Spelling<'_>) -> bool {
    let is_shared = |side: usize, word: &str| {
        word.starts_with(char::is_uppercase)
            && usual.uses.iter().any(|other| other.companions()[side] == Some(word))
    };
    rare.uses.iter().any(|own| {
        own.companions()
            .into_iter()
            .enumerate()
            .any(|(side, word)| word.is_some_and(|word| is_shared(side, word)))
    })
}

/// Tom Sorenson is not Karen Sorensen.
fn has_other_companions(rare: &Spelling<'_>, usual: &Spelling<'_>) -> bool {
    let is_accompanied = |own: &Use<'_>| {
        own.standing() != Some(Standing::Candidate) && own.companions().iter().any(Option::is_some)
    };
    rare.uses.iter().any(is_accompanied) && !shares_a_companion(rare, usual)
}

#[cfg(test)]
mod tests {
    use crate::review::fixture::Fixture;

    const RULE: Fixture = Fixture(&super::RULE);

    fn draft(usual: &str, rare: &str) -> String {
        format!(
            "We asked {usual} first. Later {usual} wrote back, and we thanked {usual}. Then we visited {rare} again."
        )
    }

    #[test]
    fn finds_spelling_case_and_accents() {
        for (usual, rare) in [
            ("Sorensen", "Sorenson"),
            ("GitHub", "Github"),
            ("Zoë", "Zoe"),
            ("John Hartley", "Jon Hartley"),
            ("Okonkwo", "Okonwko"),
        ] {
            RULE.fixes(&draft(usual, rare), &[&draft(usual, usual)]);
        }
        RULE.fires(
            &draft("Sorensen", "Sorenson's house"),
            "\"Sorenson\" appears once, but \"Sorensen\" 3 times",
        );
    }

    #[test]
    fn markup_inside_the_name_stays() {
        RULE.fixes(&draft("Sorensen", "**S**orenson"), &[&draft("Sorensen", "**S**orensen")]);
    }

    #[test]
    fn near_misses() {
        for (usual, rare) in [
            ("Nigeria", "Niger"),
            ("Paul", "Paula"),
            ("Paul Hartley", "Paula Hartley"),
            ("Iraq", "Iran"),
            ("Bennet", "the Bennets"),
            ("Zamunda", "the Zamundan king"),
            ("Sorensen", "SORENSEN"),
            ("Karen Sorensen", "Tom Sorenson"),
        ] {
            RULE.is_silent(&draft(usual, rare));
        }
        RULE.is_silent("We asked Sorensen and Sorenson.");
    }
}
