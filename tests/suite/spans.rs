//! What is a span and what is not, in sentences that no model was trained on.

use dateline::{Kind, Language};

use crate::support::spans;

/// Each line is a text with `[name|TYPE]` or `[time]` around exactly its spans of one family.
#[track_caller]
fn check(family: &str, lines: &str) {
    check_in(Language::English, family, lines);
}

#[track_caller]
pub fn check_in(language: Language, family: &str, lines: &str) {
    let wrong = lines.lines().map(str::trim).filter(|line| !line.is_empty()).filter_map(|expected| {
        let expected = expected.replace("\\n", "\n");
        let text = ["|PER", "|LOC", "|ORG", "|MISC", "[", "]"]
            .iter()
            .fold(expected.clone(), |text, mark| text.replace(mark, ""));
        let mut marked: Vec<String> = text.chars().map(String::from).collect();
        for span in spans(language, &text).iter().filter(|span| span.kind.family() == family) {
            marked[span.start].insert(0, '[');
            marked[span.end - 1] +=
                &if let Kind::Name(own) = span.kind { format!("|{}]", own.code()) } else { "]".to_owned() };
        }
        (marked.concat() != expected).then(|| format!("wanted {expected}\n   got {}", marked.concat()))
    });
    let wrong: Vec<String> = wrong.collect();
    assert!(wrong.is_empty(), "\n{}", wrong.join("\n"));
}

#[test]
fn the_forms_of_notes_are_found() {
    check(
        "time",
        "Dentist [Thu 3pm], then the school run.
        The roadmap slips to [Q3].
        Comments by [EOD Friday] please.
        Deployed [2026-03-11T09:00Z] without trouble.
        Sample taken [28-Aug-19] from the weir.
        Interviews start [w/c 4 May].
        The label went bust in [the '90s].
        The shop opens from [9] to [11am].
        We swim [every other Tuesday].",
    );
}

#[test]
fn a_conjunction_or_preposition_before_last_stays_outside() {
    check(
        "time",
        "The firm said that [last week] a customer found a fault.
        Prices fell following [last month]'s vote.",
    );
}

#[test]
fn look_alikes_are_not_times() {
    check(
        "time",
        "You may march in the sun, but do not fall.
        He came second, and sat down.
        Upgrade from version 2.10.3 to 3.1.
        Rovers won 3-1, and 21-15 on points.
        The sofa costs $1999 or £1850.
        About 2000 people came.
        See pp. 1914-1920 and page 12.
        Add 1/2 cup of milk and a quarter of the butter.
        She was in her late 40s when they marked the 31st anniversary.
        Clients MAY retry, and he has two thousand.
        Sales rose 3% year-on-year.
        The index stood at 67 [last Friday].
        The spring in the lock has snapped.
        Mr March spoke to April Smith about the Sunday Times.",
    );
}

#[test]
fn names_follow_conll() {
    check(
        "name",
        "President [Lula|PER] met the [Japanese|MISC] delegation in [New York|LOC].
        Mr [March|PER] left in March.
        April was a wet month.
        Till [Margaret|PER] entered the room, nobody spoke.
        She wrote to [June Taylor|PER] about the fence.
        [Ngozi Adeyemi|PER]'s report went to the [World Health Organization|ORG].
        [Australian|MISC] [Tom Moody|PER] took six wickets.
        Meeting Notes And Open Issues
        WHY WE LEFT [LONDON|LOC]
        \"Run, [Vaelor|PER]!\" shouted [Issendre|PER].
        Please send the PDF and the URLs of both APIs to our CEO.",
    );
}

#[test]
fn names_side_by_side_are_told_apart() {
    check(
        "name",
        "Present: [Helen Marsh|PER] [David Okoro|PER] [Priya Raman|PER]
        She gave [Martin Keane|PER] [Laura Finch|PER]'s address.
        The committee chose [Mary Louise Parker|PER] and [John Paul Reyes|PER].",
    );
}

#[test]
fn a_verb_that_opens_a_question_is_no_given_name() {
    check(
        "name",
        "Will [Peter|PER] sign?
        May [Helen Marsh|PER] borrow the van?
        [Will Harding|PER] was there too?
        [Will Harding|PER], is that you?
        [Will|PER] laughed.
        Will send the figures tonight.",
    );
}

#[test]
fn partners_before_a_legal_form_are_one_firm() {
    check(
        "name",
        "The accounts were audited by [Okafor and Lindqvist Ltd|ORG] last spring.
        He was agent for [Tregarthen & Sons|ORG].
        The case was between [Helen Marsh|PER] and [Quarnby Ltd|ORG] alone.
        Later [Okafor|PER] and [Lindqvist|PER] co-wrote a book.
        It sued [Microsoft|ORG] and [Quarnby Inc|ORG] for damages.",
    );
}

#[test]
fn a_library_is_a_name_and_a_file_is_not() {
    check("name", "The server runs on [Node.js|MISC], and starts from index.js or MainWindow.js.");
}

#[test]
fn the_whole_document_settles_a_name() {
    check(
        "name",
        r"[Dale Preston|PER] runs the farm.\n\nWe drove over to [Preston|PER], who was out.
        Mr [Lucas|PER] left. Mrs [Lucas|PER] stayed with Miss [Lucas|PER].\n\nWe dined at the [Lucases|PER].
        We asked Dr [Amber Wick|PER] about it.\n\n[Wick|PER] disagreed.
        [Bristol Water Company|ORG] put its prices up.\n\n[Bristol|LOC] has hard water.",
    );
}
