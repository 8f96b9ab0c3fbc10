//! A date that will mean something else when it is read.

use crate::document::Mention;
use crate::language::Unit;
use crate::review::date_style::DateStyle;
use crate::review::draft::{Draft, words_around};
use crate::review::{Finding, Rule, Severity, rewrite};
use crate::time::{Period, TimeOfDay};

pub const RULE: Rule = Rule {
    id: "relative-date",
    default: Severity::Off,
    summary: "A date such as \"next Friday\", in text that will be read later.",
    details: "It finds dates that count from the day of writing. The fix pins the absolute date; \
        `check --fix` applies it only when the reference date is stated.",
    example: "---\ndate: 2026-03-11\n---\nThe results are due next Friday.",
    check,
};

fn check(draft: &Draft<'_>) -> Vec<Finding> {
    let style = DateStyle::usual_spelled(draft);
    draft.analysis.mentions.iter().filter_map(|mention| relative(draft, mention, &style)).collect()
}

fn relative(draft: &Draft<'_>, mention: &Mention<'_>, style: &DateStyle) -> Option<Finding> {
    let (time, resolved, reference) = mention.time()?;
    let period = resolved
        .period()
        .filter(|_| time.is_relative && time.meaning.when().is_some_and(|when| when.is_deictic()))?;
    let date = style.write(period.start);
    let (preposition, pinned) = match (period.grain, period.time) {
        (Unit::Day, Some(TimeOfDay::Clock(clock))) => {
            ("at", format!("{:02}:{:02} on {date}", clock.hour, clock.minute))
        }
        (Unit::Day, Some(part)) => ("on", format!("the {part} of {date}")),
        (Unit::Day, None) => ("on", date),
        (Unit::Weekend, _) => ("on", format!("the weekend of {date}")),
        (Unit::Week, _) => ("in", format!("the week of {date}")),
        _ => ("in", Period::to_string(&period)),
    };
    let (block, (before, after)) = (mention.block, words_around(mention));
    // "In two weeks" loses its own preposition.
    let range = if before == "in" {
        block.text(0..mention.span.range.start).trim_end().len() - 2
    } else {
        mention.span.range.start
    }..mention.span.range.end;
    let stands_bare = before == "in"
        || !(draft.language.lists("takes-date", &before) || draft.language.lists("subject-of", &after));
    let mut text = if stands_bare { format!("{preposition} {pinned}") } else { pinned.clone() };
    if range.start == mention.span.sentence.start && block.text(range.clone()).starts_with(char::is_uppercase)
    {
        text = text[..1].to_uppercase() + &text[1..];
    }
    let finding = Finding::new(
        block,
        mention.span.range.clone(),
        format!("\"{}\" means {pinned} only when read on the day of writing", mention.words()),
    );
    Some(
        finding
            .with_fix(format!("Pin to {pinned}"), rewrite(block, range, &text))
            .needing_judgement(!reference.is_stated() || time.meaning.modifier().is_some()),
    )
}

#[cfg(test)]
mod tests {
    use crate::review::fixture::Fixture;

    const RULE: Fixture = Fixture(&super::RULE);

    #[test]
    fn pins_with_the_preposition_that_the_sentence_needs() {
        for (before, after) in [
            ("We ship *next Friday*.", "We ship *on 20 March 2026*."),
            ("Reply by tomorrow.", "Reply by 12 March 2026."),
            ("Last month we moved.", "In February 2026 we moved."),
            ("We will ship in three days.", "We will ship on 14 March 2026."),
        ] {
            let dated = |text| format!("---\ndate: 2026-03-11\n---\n{text}");
            RULE.fixes(&dated(before), &[&dated(after)]);
        }
    }

    #[test]
    fn near_misses() {
        RULE.is_silent(
            "It opened on 3 May 2024, closed the next day, and stays shut for three weeks every winter.",
        );
    }
}
