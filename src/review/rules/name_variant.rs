//! A name spelled two ways.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::document::Standing;
use crate::edit::Rewording;
use crate::language::WordList;
use crate::review::draft::Draft;
use crate::review::spellings::{Spelling, Use, spellings};
use crate::review::variants::Pair;
use crate::review::well_known::{is_better_known, looks_more_careful};
use crate::review::{Finding, Rule, Severity};

pub const RULE: Rule = Rule {
    id: "name-variant",
    default: Severity::Warning,
    summary: "A rare spelling, casing or accenting of a name that the draft uses often.",
    details: "The usual form must stand at least three times, and a form used more than once must be \
        six times rarer. They differ by one letter, by case or by accents. Possessives, plurals, \
        demonyms, other endings, capitals in headings and your own declared names pass. So does a word \
        that is well known in its own right (Niger beside Nigeria, Paula beside Paul), that goes with a \
        different first name or surname, or that is quoted or set beside the usual form on purpose. \
        It suggests the usual form; but where the rarer form is the well-known spelling (Malcolm beside \
        Malcom), and the other stands ten times or fewer, it points at the other. `--unsafe-fixes` leaves \
        a rare form that may be right: one with an accent or a capital more, or in a stranger's full name.",
    example: "Sorensen won. Sorensen thanked the club, and Sorensen left. Nobody saw Sorenson again.",
    check,
};

const LEAST_USES: usize = 3;
/// A spelling that comes back is more often meant.
const RATIO_TO_A_REPEAT: usize = 6;
/// An odd spelling that stands more often than this is the writer's choice.
const MOST_REPEATED_SLIPS: usize = 10;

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
    for rare in spellings.iter().filter(|rare| !is_declared(rare)) {
        let near = ends(&rare.bare).filter_map(|end| usual_by_end.get(end)).flatten();
        let originals = near.filter(|usual| {
            (rare.uses.len() == 1 || usual.uses.len() >= RATIO_TO_A_REPEAT * rare.uses.len())
                && (Pair::new(draft, rare, usual).is_variant() || is_slip_repeated(draft, rare, usual))
                && !is_on_purpose(draft, rare, usual)
        });
        let Some(usual) = originals.max_by_key(|usual| (usual.uses.len(), &usual.form)) else { continue };
        let message =
            format!("\"{}\" appears {}, but \"{}\" {}", rare.form, times(rare), usual.form, times(usual));
        let is_rare_one_right = is_better_known(draft.lexicon, rare, usual) && !is_declared(usual);
        if is_rare_one_right && usual.uses.len() <= MOST_REPEATED_SLIPS {
            let message = format!(
                "\"{}\" appears {}, but the well-known spelling \"{}\" {}",
                usual.form,
                times(usual),
                rare.form,
                times(rare)
            );
            findings.extend(slips(usual, rare, message));
        } else {
            let may_be_right =
                is_rare_one_right || looks_more_careful(rare, usual) || is_among_strangers(rare, usual);
            findings.extend(slips(rare, usual, message).map(|slip| slip.needing_judgement(may_be_right)));
        }
    }
    // Two well-known spellings may point at the same slip.
    findings.sort_by(|a, b| (a.range.start, &a.message).cmp(&(b.range.start, &b.message)));
    findings.dedup_by_key(|finding| finding.range.start);
    findings
}

fn times(spelling: &Spelling<'_>) -> String {
    if spelling.uses.len() == 1 { "once".to_owned() } else { format!("{} times", spelling.uses.len()) }
}

fn is_declared(spelling: &Spelling<'_>) -> bool {
    spelling.uses.iter().any(|own| own.standing() == Some(Standing::Declared))
}

/// A finding on each use of `wrong`.
fn slips(wrong: &Spelling<'_>, right: &Spelling<'_>, message: String) -> impl Iterator<Item = Finding> {
    let first_right = right.uses[0].block.source_range(right.uses[0].range());
    wrong.uses.iter().map(move |own| {
        Finding::new(own.block, own.range(), message.clone())
            .related_to(first_right.clone(), format!("\"{}\" is first used here", right.form))
            .suggesting(
                format!("Change to {}", right.form),
                [Rewording::new(own.block, own.range(), &right.form)],
            )
    })
}

/// Whether `usual` would be taken for a slip, had it been the rarer of the two.
fn is_slip_repeated(draft: &Draft<'_>, rare: &Spelling<'_>, usual: &Spelling<'_>) -> bool {
    usual.uses.len() <= MOST_REPEATED_SLIPS
        && !is_declared(usual)
        && rare.uses.iter().all(Use::is_of_a_person)
        && Pair::new(draft, usual, rare).is_variant()
        && is_better_known(draft.lexicon, rare, usual)
        && !Pair::new(draft, rare, usual).has_other_companions()
}

fn ends(bare: &str) -> impl Iterator<Item = &[u8]> {
    [bare.as_bytes().first_chunk::<2>(), bare.as_bytes().last_chunk::<2>()]
        .into_iter()
        .flatten()
        .map(|end| &end[..])
}

/// The writer quotes the rare form, or sets it beside the usual one, or calls it a spelling.
fn is_on_purpose(draft: &Draft<'_>, rare: &Spelling<'_>, usual: &Spelling<'_>) -> bool {
    const NEARBY: usize = 25;
    rare.uses.iter().any(|own| {
        let (name, sentence) = (&own.span.range, &own.span.sentence);
        let (before, after) =
            (own.block.text(sentence.start..name.start), own.block.text(name.end..sentence.end));
        let is_enclosed = own.span.words.len() == 1
            && before.ends_with(['"', '“', '('])
            && after.starts_with(['"', '”', ')']);
        let (before, after) = (
            &before[before.floor_char_boundary(before.len().saturating_sub(NEARBY))..],
            &after[..after.floor_char_boundary(NEARBY)],
        );
        let is_announced = before
            .split_whitespace()
            .rev()
            .take(2)
            .any(|word| draft.language.lists(WordList::OtherSpelling, word.trim_start_matches('(')));
        let is_gloss = |between: &str| {
            between.contains(['(', '/'])
                || between.split_whitespace().any(|word| draft.language.lists(WordList::Or, word))
        };
        let (to_the_left, to_the_right) = (
            before.rsplit_once(&usual.form).map(|parts| parts.1),
            after.split_once(&usual.form).map(|parts| parts.0),
        );
        is_enclosed || is_announced || [to_the_left, to_the_right].into_iter().flatten().any(is_gloss)
    })
}

/// In a list of authors, Zhen Wu is as likely to be right as the three who are called Zheng.
fn is_among_strangers(rare: &Spelling<'_>, usual: &Spelling<'_>) -> bool {
    let is_in_full_name = |own: &Use<'_>| own.likely_companions().iter().any(Option::is_some);
    let full_names: FxHashSet<_> =
        usual.uses.iter().filter(|own| is_in_full_name(own)).map(Use::likely_companions).collect();
    let never_stands_alone = usual.uses.iter().all(is_in_full_name);
    let is_stranger = |own: &Use<'_>| {
        is_in_full_name(own)
            && (full_names.len() > 2
                || (never_stands_alone && !full_names.contains(&own.likely_companions())))
    };
    rare.uses.iter().any(is_stranger)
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
            ("Sorensen", "[Sorenson]"),
            ("GitHub", "[Github]"),
            ("Zoë", "[Zoe]"),
            ("Katherine", "[Catherine]"),
            ("John Hartley", "[Jon] Hartley"),
            ("Okonkwo", "[Okonwko]"),
        ] {
            RULE.fixes(&draft(usual, rare), &[&draft(usual, usual)]);
        }
        RULE.fires(
            &draft("Sorensen", "[Sorenson]'s house"),
            "\"Sorenson\" appears once, but \"Sorensen\" 3 times",
        );
    }

    #[test]
    fn a_repeated_slip_does_not_outvote_the_well_known_spelling() {
        for (slip, right) in
            [("[Micheal] Reeve", "Michael Reeve"), ("[Elizabth]", "Elizabeth"), ("[Github]", "GitHub")]
        {
            RULE.is_mended(&draft(slip, right), &draft(right, right));
        }
        RULE.is_mended(&draft("Github", "[GIthub]"), &draft("Github", "Github"));
    }

    #[test]
    fn a_spelling_that_the_writer_keeps_to_is_never_replaced_unasked() {
        let text = "We saw Micheal Reeve. ".repeat(12) + "We saw [Michael] Reeve.";
        RULE.fires(&text, "\"Michael\" appears once, but \"Micheal\" 12 times");
        RULE.is_left_alone(&text);
        for (usual, careful) in [("Zorbahub", "[ZorbaHub]"), ("Okonkwe", "[Okonkwé]")] {
            RULE.fixes(&draft(usual, careful), &[&draft(usual, usual)]);
            RULE.is_left_alone(&draft(usual, careful));
        }
    }

    #[test]
    fn a_strangers_name_is_never_replaced_unasked() {
        let text = draft("Anders Okonkwo", "Tessaly [Okonwko]");
        RULE.fixes(&text, &[&draft("Anders Okonkwo", "Tessaly Okonkwo")]);
        RULE.is_left_alone(&text);
    }

    #[test]
    fn markup_inside_the_name_stays() {
        RULE.fixes(&draft("Sorensen", "**[S**orenson]"), &[&draft("Sorensen", "**S**orensen")]);
    }

    #[test]
    fn spanish_and_italian() {
        let draft = |name| {
            format!("Vimos a Martínez. Luego Martínez llamó, y Martínez se fue. Nadie volvió a ver a {name}.")
        };
        RULE.fixes_in("es", &draft("[Martinez]"), &[&draft("Martínez")]);
        let draft =
            |name| format!("Vidi Brambilla. Poi Brambilla chiamò, e Brambilla partì. Nessuno rivide {name}.");
        RULE.fixes_in("it", &draft("[Brambila]"), &[&draft("Brambilla")]);
    }

    #[test]
    fn near_misses() {
        RULE.is_silent("We use Quilldoc. Quilldoc is fast, and Quilldoc is free. We also use QuilldocJ.");
        RULE.is_silent("Call GetLedger. GetLedger asks GetLedger, which is kept in getLedger.");
        for (usual, rare) in [
            ("Nigeria", "Niger"),
            ("Paul", "Paula"),
            ("Paul Hartley", "Paula Hartley"),
            ("Iraq", "Iran"),
            ("Bennet", "the Bennets"),
            ("Zamunda", "the Zamundan king"),
            ("Kansas", "the Kansans"),
            ("Sorensen", "SORENSEN"),
            ("Karen Sorensen", "Tom Sorenson"),
        ] {
            RULE.is_silent(&draft(usual, rare));
        }
        RULE.is_silent("We asked Sorensen and Sorenson.");
        for rare in
            ["“Sorenson”", "the village, also spelled Sorenson,", "Sorensen (or Sorenson)", "Horensen"]
        {
            RULE.is_silent(&draft("Sorensen", rare));
        }
    }
}
