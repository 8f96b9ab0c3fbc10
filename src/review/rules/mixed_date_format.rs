//! A full date written unlike the others.

use std::collections::BTreeMap;

use jiff::civil::Date;

use crate::document::PlacedBlock;
use crate::edit::Rewording;
use crate::review::date_style::{DateStyle, Layout, with_article};
use crate::review::draft::{Dated, Draft};
use crate::review::{Finding, Rule, Safety, Severity, respelling};
use crate::text::{Guard, Role};
use crate::time::DateBody;

pub const RULE: Rule = Rule {
    id: "mixed-date-format",
    default: Severity::Hint,
    summary: "A full date written unlike the rest of the document.",
    details: "The formats are *11 March 2026*, *March 11, 2026*, *2026-03-11* and *11/03/2026*. One \
        prevails when at least two dates, and two thirds of them all, have it. Headings, paragraphs and \
        each table's cells are compared among themselves; timestamps, repeated stamps, quotations, linked titles, slugs, \
        fields and template tags pass. The fix rewrites the date in the prevailing style, and is **safe** where that cannot \
        change the meaning. It is only a suggestion where the century or the order of day and month is \
        a guess, in a heading or a block quote, and where the date may be a version, a name or a \
        field's value. A date that completes another (*3–5 May 2024*) gets no fix.",
    example: "It opened on 3 May 2024, closed on 9 June 2024 and reopened on July 1, 2024.",
    check,
};

struct Full<'a> {
    dated: Dated<'a>,
    date: Date,
    style: DateStyle,
}

/// Dates are compared only with others of their group.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Group {
    Paragraphs,
    Headings,
    Metadata,
    Table { section_start: usize },
}

impl Group {
    fn of(block: PlacedBlock<'_>) -> Self {
        let (prose, table) = (&block.block.prose, Self::Table { section_start: block.origin() });
        match prose.role {
            Role::Cell { .. } => table,
            // Jekyll allows a table with no header row, which CommonMark reads as a paragraph.
            Role::Paragraph if prose.text().starts_with('|') => table,
            Role::Paragraph | Role::ListItem | Role::Speaker => Self::Paragraphs,
            Role::Field | Role::DateField => Self::Metadata,
            Role::Heading(_) => Self::Headings,
        }
    }
}

fn check(draft: &Draft<'_>) -> Vec<Finding> {
    let mut groups: BTreeMap<Group, Vec<Full<'_>>> = BTreeMap::new();
    for full in draft.dates.iter().filter_map(|&dated| full_date(draft, dated)) {
        groups.entry(Group::of(full.dated.mention.block)).or_default().push(full);
    }
    // Most drafts keep to one format, and are spared the search for machine text.
    groups.retain(|_, group| group.iter().any(|full| full.style.layout != group[0].style.layout));
    for group in groups.values_mut() {
        group.retain(|full| !is_for_a_machine(draft, full.dated));
        drop_stamps(group);
    }
    groups.values().flat_map(|group| odd_ones(draft, group)).collect()
}

fn full_date<'a>(draft: &Draft<'_>, dated: Dated<'a>) -> Option<Full<'a>> {
    let (mention, date) = (dated.mention, dated.day_in(draft.analysis.likely_order)?);
    let is_timestamp =
        mention.block.text(dated.written.body.range.end..mention.span.range.end).starts_with('T');
    let is_the_writers = date.year() > 0 && !is_timestamp && !dated.is_cited();
    // No fix could keep to the style of "2024 July 19", so it counts for no format.
    let is_spelled_year_first = matches!(&dated.written.body.value,
        DateBody::Spelled { month, year: Some(year), .. } if year.range.start < month.range.start);
    (is_the_writers && !is_spelled_year_first).then(|| Full {
        dated,
        date,
        style: DateStyle::of(draft, dated),
    })
}

fn is_for_a_machine(draft: &Draft<'_>, Dated { mention, written, .. }: Dated<'_>) -> bool {
    let body = written.body.range.clone();
    mention.block.block.prose.guard(body.clone()) == Guard::Machine
        || mention.block.is_in_slug(body.clone())
        || draft.machine_text().touches(&mention.block.source_range(body))
}

/// Dates that close their paragraphs after the same words, again and again, were put there by a program:
/// "Comment by … posted on 2025-05-02:".
fn drop_stamps(dates: &mut Vec<Full<'_>>) {
    const REPEATS_OF_A_STAMP: usize = 3;
    let wording = |full: &Full<'_>| {
        let (text, range) = (full.dated.mention.block.block.prose.text(), &full.dated.mention.span.range);
        let lead: Vec<&str> = text[..range.start].split_whitespace().rev().take(2).collect();
        (lead.len() == 2 && text[range.end..].trim_end() == ":").then(|| lead.join(" "))
    };
    let mut repeats: BTreeMap<String, usize> = BTreeMap::new();
    dates.iter().filter_map(wording).for_each(|own| *repeats.entry(own).or_default() += 1);
    dates.retain(|full| wording(full).is_none_or(|own| repeats[&own] < REPEATS_OF_A_STAMP));
}

fn odd_ones(draft: &Draft<'_>, dates: &[Full<'_>]) -> Vec<Finding> {
    let mut counts: Vec<(&Full<'_>, usize)> = Vec::new();
    for full in dates {
        match counts.iter_mut().find(|(first, _)| first.style.layout == full.style.layout) {
            Some((_, count)) => *count += 1,
            None => counts.push((full, 1)),
        }
    }
    let Some((usual, count)) =
        counts.into_iter().find(|&(_, count)| count >= 2 && 3 * count >= 2 * dates.len())
    else {
        return Vec::new();
    };
    let unsettled = draft.analysis.date_order.is_none();
    let finding = |odd: &Full<'_>| {
        let (block, body, rewritten) =
            (odd.dated.mention.block, &odd.dated.written.body, usual.style.write(odd.date));
        let (start, text) = with_article(draft.language, block, body.range.start, rewritten.clone());
        let is_ambiguous = matches!(body.value, DateBody::Numeric(date) if date.evident_order().is_none() && date.fields[0] != date.fields[1]);
        let example = usual.dated.mention.block.words(usual.dated.written.body.range.clone());
        let finding = Finding::new(
            block,
            body.range.clone(),
            format!(
                "{} is written unlike the {count} dates such as {example}",
                block.words(body.range.clone())
            ),
        )
        .related_to(usual.dated.mention.range.clone(), "The prevailing format".to_owned());
        if respelling::completes_a_shorter_date(draft, odd.dated) {
            return finding;
        }
        let safety = respelling::safety(draft, odd.dated, odd.date, &usual.style);
        let rewording = Rewording::new(block, start..body.range.end, text);
        finding.with_fix(format!("Change to {rewritten}"), safety, vec![rewording]).needing_judgement(
            safety == Safety::Suggestion
                && unsettled
                && (is_ambiguous || usual.style.layout == Layout::Numeric),
        )
    };
    dates.iter().filter(|full| full.style.layout != usual.style.layout).map(finding).collect()
}

#[cfg(test)]
mod tests {
    use crate::review::Safety;
    use crate::review::fixture::Fixture;

    const RULE: Fixture = Fixture(&super::RULE);

    #[test]
    fn rewrites_in_the_prevailing_style() {
        RULE.fixes(
            "On Jan. 3rd, 2024, June 9, 2024 and [2024-10-01].",
            &["On Jan. 3rd, 2024, June 9, 2024 and Oct. 1st, 2024."],
        );
        RULE.fixes(
            "On 2024-05-03, 2024-06-09 and [1 July 2024].",
            &["On 2024-05-03, 2024-06-09 and 2024-07-01."],
        );
    }

    #[test]
    fn a_spelled_date_with_its_year_first_sets_no_style() {
        RULE.is_silent("We met on 2024 July 19, on 2024 August 2 and on 2024-10-01.");
    }

    #[test]
    fn markup_and_line_breaks_inside_the_date_stay() {
        let draft = |date| format!("> It was 3 May 2024, then 9 June 2024, then {date}.");
        RULE.fixes(&draft("**[July** 1,\n> 2024]"), &[&draft("**1** July\n> 2024")]);
    }

    const SPELLED: &str = "It opened on 3 May 2024, closed on 9 June 2024, and was sold on 10 June 2024.";

    #[test]
    fn the_same_date_respelled_is_safe() {
        for odd in [
            "It fell on [July 1, 2024].",
            "- Due [2024-07-01], at last",
            "It fell on [25/07/2024].",
            "From [2024-07-01] to 2 July 2024.",
        ] {
            RULE.is_fixed(&format!("{SPELLED}\n\n{odd}"), Some(Safety::Safe));
        }
        RULE.is_fixed("On 25/03/2024, 26/03/2024 and [27 March 2024].", Some(Safety::Safe));
    }

    #[test]
    fn a_guess_or_a_possible_label_is_a_suggestion() {
        for odd in [
            "It fell on [01/07/2024].",
            "It fell on [25/07/24].",
            "> It fell on [July 1, 2024].",
            "Modified: [2024-07-01]",
            "We ship [2024.07.01] today.",
            "The version that we pin is [2022-11-28].",
            "Use a format such as [2024-07-01].",
            r"See \[[2024-07-01]\] below.",
        ] {
            RULE.is_fixed(&format!("{SPELLED}\n\n{odd}"), Some(Safety::Suggestion));
        }
        RULE.is_fixed("On 25/03/2024, 26/03/2024 and [2 April 2024].", Some(Safety::Suggestion));
        RULE.is_fixed(
            "On May 3, 2024, June 9, 2024 and at the [1 July 2024] meeting.",
            Some(Safety::Suggestion),
        );
        RULE.is_fixed("# 3 May 2024\n\n# 9 June 2024\n\n# [2024-07-01]", Some(Safety::Suggestion));
    }

    #[test]
    fn a_date_that_completes_another_is_not_rewritten() {
        for odd in ["3–[5 May 2024]", "3 and [4 May 2024]", "28 April to [5 May 2024]"] {
            RULE.is_fixed(&format!("On 2024-01-13, 2024-01-14 and 2024-01-15. Then came {odd}."), None);
        }
    }

    #[test]
    fn dates_for_machines_are_not_compared() {
        for odd in [
            "{% post_url 2024-07-01 %}",
            "due:: 2024-07-01",
            "See posts/2024-07-01 now.",
            "[2024-07-01]\n\n[2024-07-01]: /x",
        ] {
            RULE.is_silent(&format!("{SPELLED}\n\n{odd}"));
        }
    }

    #[test]
    fn titles_and_stamps_are_not_the_writers() {
        RULE.is_silent(&format!("{SPELLED}\n\nSee [Notes for July 1, 2024](https://example.org)."));
        RULE.is_silent(
            &("It fell on July 1, 2024.\n\n".to_owned() + &"Ada replied on 2024-07-02:\n\n".repeat(3)),
        );
    }

    #[test]
    fn spanish_and_italian() {
        let draft =
            |date| format!("Abrió el 3 de mayo de 2024, cerró el 9 de junio de 2024 y volvió el {date}.");
        RULE.fixes_in("es", &draft("[01/07/2024]"), &[&draft("1 de julio de 2024")]);
        let draft = |date| format!("Aprì il 3 maggio 2024, chiuse il 9 giugno 2024 e riaprì {date}.");
        RULE.fixes_in("it", &draft("il [2024-07-08]"), &[&draft("l'8 luglio 2024")]);
    }

    #[test]
    fn each_table_has_a_format_of_its_own() {
        let log = "| Day |\n| --- |\n| 2024-05-03 |\n| 2024-06-09 |\n";
        RULE.is_fixed(&format!("{log}| [July 1, 2024] |\n"), Some(Safety::Safe));
        RULE.is_silent(&format!("{log}\n| Due |\n| --- |\n| July 1, 2024 |\n| July 3-5, 2024 |\n"));
        RULE.is_silent("| 2024-05-03 | a |\n| 2024-06-09 | b |\n\n| Due | July 1, 2024 |\n");
    }

    #[test]
    fn near_misses() {
        RULE.is_silent("On 3 May 2024 and June 9, 2024.");
        RULE.is_silent("# 2024-07-01\n\nOn 3 May 2024, 9 June 2024, July 1 and 2024-07-01T09:00Z she wrote “on July 1, 2024”.");
    }
}
