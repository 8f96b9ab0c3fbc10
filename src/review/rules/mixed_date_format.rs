//! A full date written unlike the others.

use jiff::civil::Date;

use crate::review::date_style::{DateStyle, Layout, with_article};
use crate::review::draft::{Dated, Draft};
use crate::review::{Finding, Rule, Severity, rewrite};
use crate::text::Role;
use crate::time::{Anchors, DateBody, Meaning};

pub const RULE: Rule = Rule {
    id: "mixed-date-format",
    default: Severity::Hint,
    summary: "A full date written unlike the rest of the document.",
    details: "The formats are *11 March 2026*, *March 11, 2026*, *2026-03-11* and *11/03/2026*. One \
        prevails when at least two dates, and two thirds of them all, have it. Headings, table cells \
        and paragraphs are compared among themselves; timestamps and quotations pass. The fix \
        rewrites the date in the prevailing style.",
    example: "It opened on 3 May 2024, closed on 9 June 2024 and reopened on July 1, 2024.",
    check,
};

struct Full<'a> {
    dated: Dated<'a>,
    date: Date,
    style: DateStyle,
}

fn check(draft: &Draft<'_>) -> Vec<Finding> {
    let mut groups: [Vec<Full<'_>>; 3] = Default::default();
    for full in draft.dates.iter().filter_map(|&dated| full_date(draft, dated)) {
        let group = match full.dated.mention.block.block.prose.role {
            Role::Paragraph => 0,
            Role::Heading(_) => 1,
            Role::Cell => 2,
        };
        groups[group].push(full);
    }
    groups.iter().flat_map(|group| odd_ones(draft, group)).collect()
}

fn full_date<'a>(draft: &Draft<'_>, dated: Dated<'a>) -> Option<Full<'a>> {
    let (mention, order) = (dated.mention, draft.analysis.likely_order);
    let when = Some(dated.written.when()).filter(|when| when.is_absolute())?;
    let date = Anchors::at(draft.analysis.reference.date, order)
        .resolve(&Meaning::Point(when, None))
        .period()?
        .start;
    let is_timestamp =
        mention.block.text(dated.written.body.range.end..mention.span.range.end).starts_with('T');
    let is_the_writers = date.year() > 0 && !is_timestamp && !mention.span.time()?.is_quoted;
    is_the_writers.then(|| Full { dated, date, style: DateStyle::of(draft, dated) })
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
        Finding::new(
            block,
            body.range.clone(),
            format!(
                "{} is written unlike the {count} dates such as {example}",
                block.words(body.range.clone())
            ),
        )
        .related_to(usual.dated.mention.range.clone(), "The prevailing format".to_owned())
        .with_fix(format!("Change to {rewritten}"), rewrite(block, start..body.range.end, &text))
        .needing_judgement(unsettled && (is_ambiguous || usual.style.layout == Layout::Numeric))
    };
    dates.iter().filter(|full| full.style.layout != usual.style.layout).map(finding).collect()
}

#[cfg(test)]
mod tests {
    use crate::review::fixture::Fixture;

    const RULE: Fixture = Fixture(&super::RULE);

    #[test]
    fn rewrites_in_the_prevailing_style() {
        RULE.fixes(
            "On Jan. 3rd, 2024, June 9, 2024 and 2024-10-01.",
            &["On Jan. 3rd, 2024, June 9, 2024 and Oct. 1st, 2024."],
        );
        RULE.fixes(
            "On 2024-05-03, 2024-06-09 and 1 July 2024.",
            &["On 2024-05-03, 2024-06-09 and 2024-07-01."],
        );
    }

    #[test]
    fn markup_and_line_breaks_inside_the_date_stay() {
        let draft = |date| format!("> It was 3 May 2024, then 9 June 2024, then {date}.");
        RULE.fixes(&draft("**July** 1,\n> 2024"), &[&draft("**1** July\n> 2024")]);
    }

    #[test]
    fn spanish_and_italian() {
        let draft =
            |date| format!("Abrió el 3 de mayo de 2024, cerró el 9 de junio de 2024 y volvió el {date}.");
        RULE.fixes_in("es", &draft("01/07/2024"), &[&draft("1 de julio de 2024")]);
        let draft = |date| format!("Aprì il 3 maggio 2024, chiuse il 9 giugno 2024 e riaprì {date}.");
        RULE.fixes_in("it", &draft("il 2024-07-08"), &[&draft("l'8 luglio 2024")]);
    }

    #[test]
    fn near_misses() {
        RULE.is_silent("On 3 May 2024 and June 9, 2024.");
        RULE.is_silent("# 2024-07-01\n\nOn 3 May 2024, 9 June 2024, July 1 and 2024-07-01T09:00Z she wrote “on July 1, 2024”.");
    }
}
