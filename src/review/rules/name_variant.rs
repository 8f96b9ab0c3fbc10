//! A name spelled two ways.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::document::Standing;
use crate::edit::Rewording;
use crate::names::NameType;
use crate::names::lexicon::gazetteer::{CITY, COUNTRY, DEMONYM, GIVEN_NAME, REGION, SURNAME};
use crate::review::draft::Draft;
use crate::review::spellings::{Spelling, Use, spellings};
use crate::review::well_known::{WELL_KNOWN, is_better_known, looks_more_careful};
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
/// In shorter words, one letter makes a different name too often.
const SHORTEST: usize = 5;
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
                && (is_variant(draft, rare, usual) || is_slip_repeated(draft, rare, usual))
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
    let is_person = |own: &Use<'_>| own.span.name().is_some_and(|name| name.name_type == NameType::Person);
    usual.uses.len() <= MOST_REPEATED_SLIPS
        && !is_declared(usual)
        && rare.uses.iter().all(is_person)
        && is_variant(draft, usual, rare)
        && is_better_known(draft.lexicon, rare, usual)
        && !has_other_companions(rare, usual)
}

fn ends(bare: &str) -> impl Iterator<Item = &[u8]> {
    [bare.as_bytes().first_chunk::<2>(), bare.as_bytes().last_chunk::<2>()]
        .into_iter()
        .flatten()
        .map(|end| &end[..])
}

fn is_variant(draft: &Draft<'_>, rare: &Spelling<'_>, usual: &Spelling<'_>) -> bool {
    let in_capitals = |spelling: &Spelling<'_>| !spelling.form.contains(char::is_lowercase);
    if rare.form == usual.form || rare.bare.len().abs_diff(usual.bare.len()) > 1 || in_capitals(rare) {
        return false;
    }
    let entry = |spelling: &Spelling<'_>| draft.lexicon.entry_for_key(&spelling.form.to_lowercase());
    if rare.bare == usual.bare {
        let is_ordinary = entry(rare).is_usually_lower_case();
        let opens_sentence = rare.uses.iter().all(|own| own.range().start == own.span.sentence.start);
        if opens_sentence
            && rare.form.chars().skip(1).eq(usual.form.chars().skip(1))
            && usual.form.starts_with(char::is_lowercase)
        {
            return false;
        }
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
    let is_one_edit = || strsim::osa_distance(&rare.form.to_lowercase(), &usual.form.to_lowercase()) == 1;
    if in_capitals(usual) || !longer.chars().all(|c| c.is_alphabetic() || c == '\'') || !is_one_edit() {
        return false;
    }
    let (known, known_usual) = (entry(rare), entry(usual));
    let is_person =
        usual.uses.iter().any(|own| own.span.name().is_some_and(|name| name.name_type == NameType::Person));
    let is_ordinary = known.is_usually_lower_case()
        || (known_usual.is_usually_lower_case() && !is_person && known.frequency > 0);
    let is_a_word = known.gazetteers != 0 || known.frequency > 0;
    if differ_in_ending(draft, shorter, longer)
        || known.gazetteers & (DEMONYM | COUNTRY) != 0
        || (is_a_word && has_other_companions(rare, usual))
    {
        return false;
    }
    // Jon Smith and John Smith are one man, however well known both spellings are.
    if is_person && known.gazetteers & GIVEN_NAME != 0 && shares_a_companion(rare, usual) && longer.len() > 3
    {
        return !(1..=3).contains(&known.capitalised) && strsim::jaro(shorter, longer) > 0.85;
    }
    let initials = [&rare.bare, &usual.bare].map(|word| word.as_bytes()[0]);
    let starts_alike = initials[0] == initials[1] || matches!(initials, [b'c', b'k'] | [b'k', b'c']);
    // Katherine and Catherine are both well known, but as one name.
    let sounds_alike = is_person && rare.bare.replace('k', "c") == usual.bare.replace('k', "c");
    usual.bare.chars().count() >= SHORTEST
        && starts_alike
        && (known.frequency < WELL_KNOWN || sounds_alike)
        && !is_ordinary
        && known.gazetteers & (CITY | REGION) == 0
}

/// Egypt and Egyptian, Paul and Paula, Julio and Julia, Kansas and Kansans.
fn differ_in_ending(draft: &Draft<'_>, shorter: &str, longer: &str) -> bool {
    let (shorter, longer) =
        shorter.strip_suffix('s').zip(longer.strip_suffix('s')).unwrap_or((shorter, longer));
    let stem: usize =
        shorter.chars().zip(longer.chars()).take_while(|(a, b)| a == b).map(|(c, _)| c.len_utf8()).sum();
    let is_added_or_swapped = stem == shorter.len() || shorter.len() == longer.len();
    is_added_or_swapped
        && [shorter, longer]
            .iter()
            .all(|word| word.len() == stem || draft.language.lists("derived-ending", &word[stem..]))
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
            .any(|word| draft.language.lists("other-spelling", word.trim_start_matches('(')));
        let is_gloss = |between: &str| {
            between.contains(['(', '/'])
                || between.split_whitespace().any(|word| draft.language.lists("or", word))
        };
        let (to_the_left, to_the_right) = (
            before.rsplit_once(&usual.form).map(|parts| parts.1),
            after.split_once(&usual.form).map(|parts| parts.0),
        );
        is_enclosed || is_announced || [to_the_left, to_the_right].into_iter().flatten().any(is_gloss)
    })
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
            ("Katherine", "Catherine"),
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
    fn a_repeated_slip_does_not_outvote_the_well_known_spelling() {
        for (slip, right) in
            [("Micheal Reeve", "Michael Reeve"), ("Elizabth", "Elizabeth"), ("Github", "GitHub")]
        {
            RULE.is_mended(&draft(slip, right), &draft(right, right));
        }
        RULE.is_mended(&draft("Github", "GIthub"), &draft("Github", "Github"));
    }

    #[test]
    fn a_spelling_that_the_writer_keeps_to_is_never_replaced_unasked() {
        let text = "We saw Micheal Reeve. ".repeat(12) + "We saw Michael Reeve.";
        RULE.fires(&text, "\"Michael\" appears once, but \"Micheal\" 12 times");
        RULE.is_mended(&text, &text);
        for (usual, careful) in [("Zorbahub", "ZorbaHub"), ("Okonkwe", "Okonkwé")] {
            RULE.fixes(&draft(usual, careful), &[&draft(usual, usual)]);
            RULE.is_mended(&draft(usual, careful), &draft(usual, careful));
        }
    }

    #[test]
    fn a_strangers_name_is_never_replaced_unasked() {
        let text = draft("Anders Okonkwo", "Tessaly Okonwko");
        RULE.fixes(&text, &[&draft("Anders Okonkwo", "Tessaly Okonkwo")]);
        RULE.is_mended(&text, &text);
    }

    #[test]
    fn markup_inside_the_name_stays() {
        RULE.fixes(&draft("Sorensen", "**S**orenson"), &[&draft("Sorensen", "**S**orensen")]);
    }

    #[test]
    fn spanish_and_italian() {
        let draft = |name| {
            format!("Vimos a Martínez. Luego Martínez llamó, y Martínez se fue. Nadie volvió a ver a {name}.")
        };
        RULE.fixes_in("es", &draft("Martinez"), &[&draft("Martínez")]);
        let draft =
            |name| format!("Vidi Brambilla. Poi Brambilla chiamò, e Brambilla partì. Nessuno rivide {name}.");
        RULE.fixes_in("it", &draft("Brambila"), &[&draft("Brambilla")]);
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
