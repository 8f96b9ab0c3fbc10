//! Each test renames someone, since that shows whose every mention is.

use std::path::Path;

use super::{Cast, NameReader, PlacedRoll, Rename};
use crate::catalogue::{Models, built_in_tagger};
use crate::document::Document;
use crate::edit::{Door, spliced};
use crate::text::Syntax;

/// The files after renaming the name at the first `at` of the first file. A doubtful mention is left in `‹›`.
fn renamed(files: &[(&str, &str)], at: &str, to: &str) -> Vec<String> {
    let (models, mut tagger) = (Models::default(), built_in_tagger());
    let documents: Vec<_> =
        files.iter().map(|(_, text)| Document::new(text, Syntax::Markdown, &mut tagger)).collect();
    let readers: Vec<_> = documents
        .iter()
        .map(|document| NameReader::new(document, models.lexicon(document.language().unwrap()), 0.0))
        .collect();
    let names: Vec<_> = readers.iter().map(|&reader| PlacedRoll::of(reader)).collect();
    let rolls = files.iter().zip(&names).map(|((folder, _), names)| (Path::new(folder), &*names.roll));
    let cast = Cast::of(&rolls.collect::<Vec<_>>());
    let mention = names[0].mention_at(files[0].1.find(at).unwrap()).expect("a name");
    let rename = Rename::new(&cast, readers[0], (0, mention), to).expect("a member");
    let edited = |file: usize| {
        let (source, mut changes) = (files[file].1, Vec::new());
        for change in rename.changes(file, readers[file]) {
            match change.doubt {
                Some(_) => changes.push((change.range.clone(), format!("‹{}›", &source[change.range]))),
                None => {
                    let edits = Door::of(&documents[file]).admit(&[&change.rewordings]).remove(0).unwrap();
                    changes.extend(edits.iter().map(|edit| (edit.range(), edit.text().to_owned())));
                }
            }
        }
        spliced(source, changes.iter().map(|(range, text)| (range.clone(), text.as_str())))
    };
    (0..files.len()).map(edited).collect()
}

/// `text` is written as the result is expected, with `{old>new}` for a sure change and `‹old›` for a doubtful one.
/// The first sure change is the writer's.
#[track_caller]
fn check_files(files: &[(&str, &str)]) {
    let change = regex::Regex::new(r"\{(.*?)>(.*?)\}").unwrap();
    let before: Vec<String> =
        files.iter().map(|(_, text)| change.replace_all(text, "$1").replace(['‹', '›'], "")).collect();
    let after: Vec<_> = files.iter().map(|(_, text)| change.replace_all(text, "$2")).collect();
    let first = change.captures(files[0].1).unwrap();
    let at = &before[0][files[0].1[..first.get(0).unwrap().start()].replace(['‹', '›'], "").len()..];
    let files: Vec<_> =
        files.iter().zip(&before).map(|((folder, _), text)| (*folder, text.as_str())).collect();
    assert_eq!(renamed(&files, at, &first[2]), after);
}

#[track_caller]
fn check(text: &str) {
    check_files(&[("", text)]);
}

#[test]
fn short_forms_follow_the_full_name() {
    check(
        "{Nora Pemberton>Eva Byron} spoke. We thanked {Pemberton>Byron}, and {Nora>Eva} left. Signed, {N. Pemberton>E. Byron}.",
    );
    check(
        "We met {Nora Pemberton>Eva Byron}. The book is by {Nora J. Pemberton>Eva J. Byron}, or **{NORA PEMBERTON>EVA BYRON}**.",
    );
    check("We met {Ludwig van Rijn>Otto Hale}. Everyone liked {van Rijn>Hale}. {Van Rijn>Hale} smiled.");
    check("We met {Otto Hale>Ludwig van Rijn}. Everyone liked {Hale>van Rijn}. {Hale>Van Rijn} smiled.");
}

#[test]
fn titles_tell_a_family_apart() {
    check(
        "We met Mr {Thorne>Hale} and then Mrs Thorne. Mr. {Thorne>Hale} bowed, and Miss Thorne laughed at ‹Thorne›.",
    );
    check("We met Mr {Thorne>Hale}. Later Mr and Mrs ‹Thorne› left, as the ‹Thornes› always did.");
    check("We met {Helen Thorne>Helen Hale}, who chairs it. Ms {Thorne>Hale} said that Mr Thorne was ill.");
    check("We met {Helen Thorne>Helen Hale}. Helen waved, and Mrs ‹Thorne› scolded her.");
    check("We met Dr {Amara Okafor>Amara Hale}. Dr {Okafor>Hale} smiled.");
    check(
        "We met Mr {Thorne>Hale}.\n\nThe late Mr ‹Thorne› was kinder. Mr ‹Thorne› had built the mill.\n\nWas Mr ‹Thorne› rich?\n\nMr {Thorne>Hale} yawned.",
    );
    check("We met Mr {Thorne>Hale} and his sister, the daughter of Mr ‹Thorne› of Kent.");
    check("We met Lady {Catherine Ashby>Maud Ashby}. Lady {Catherine>Maud} frowned at Mr Ashby.");
}

#[test]
fn a_title_goes_with_a_given_name_where_the_text_shows_that() {
    check(
        "We met Miss {Rachel Adair>Eva Adair}. Miss {Rachel>Eva} smiled. Dearest {Rachel>Eva}, write soon.",
    );
    check(
        &format!(
            "We met {{Rachel Adair>Eva Adair}}. Miss {{Rachel>Eva}}¬—she sang. {}",
            "We saw {Rachel>Eva}. ".repeat(10)
        )
        .replace('¬', "\u{2060}"),
    );
    check("We met {Thomas Adair>Otto Adair}, and then Mr ‹Thomas›.");
}

#[test]
fn a_word_that_two_people_bear_is_neithers_for_sure() {
    check(
        "We met {Helen Thorne>Eva Hale} and Clara Thorne. {Helen>Eva} liked Clara, but Miss ‹Thorne› was shy.",
    );
    check("We met {Tom Adair>Jim Adair} and Tom Lund. Then ‹Tom› left.");
    check("We met {George W. Finch>Otto W. Hale} and ‹George H. W. Finch›.");
}

#[test]
fn a_son_is_not_his_father() {
    check(
        "We met {Carl Dunn>Otto Hale} Jr. and Carl Dunn Sr. there. Then {Dunn>Hale} Jr. thanked ‹Dunn› again.",
    );
    check("We met {Carl Dunn>Otto Hale} at home, and ‹Carl Dunn›, Jr. at work.");
}

#[test]
fn spanish_and_italian_names() {
    check(
        "Ayer habló {Elena Márquez Prieto>Inés Ruiz Pardo} en el pleno. La señora {Márquez>Ruiz} dijo que no, y el señor Márquez calló. Votaron Pedro {y Elena Márquez>e Inés Ruiz}.",
    );
    check(
        "Ieri ha parlato {Anna De Santis>Marta Conti} nella sala del consiglio. La dottoressa {De Santis>Conti} ha detto di no, e poi sono usciti Luca {ed Anna De Santis>e Marta Conti}.",
    );
}

#[test]
fn a_place_is_not_its_namesake() {
    check(
        "We met {Leo Chad>Leo Hale}. {Chad>Hale} had a cold.\n\nIt is hot in ‹Chad›, and we drove to ‹Chad›. ‹Chad› is vast.",
    );
    check("We met {Tom Ashby>Tom Hale} at ‹Ashby› Lodge.");
    check_files(&[
        ("", "We met {Anna Paris>Anna Hale}."),
        ("", "We live in Paris, and trains run from Paris to Lyon."),
    ]);
}

#[test]
fn an_ordinary_word_is_never_sure() {
    check(
        "We met {Hope Adair>Eva Adair}. {Hope>Eva} laughed. ‹Hope› faded with the light, and we had no hope.",
    );
    check("We met {May Adair>Eva Adair} on 3 May 2024. “‹May› Tom come in?” {May>Eva} nodded.");
}

#[test]
fn a_speaker_in_minutes_is_sure() {
    check(
        "Present: {Grant Adair>Otto Adair}\n\n- {Grant>Otto}: Decisions on Friday.\n- {Grant>Otto}: Agreed.",
    );
}

#[test]
fn a_pet_name_is_offered() {
    check("We met {Margaret Adair>Eva Adair}, whom her father called ‹Peggy›.");
}

#[test]
fn possessives_are_mended_but_quotation_marks_are_not() {
    check(
        "We met {Silas>Tom} there. It was {Silas’>Tom’s} dog, or {Silas's>Tom's}. ‘I saw {Silas>Tom}’ was all she said.",
    );
    check("We met {Silas>Tom} there. 'That is {Silas'>Tom's} dog,' she said.");
    check("We met {Silas>Miles} there. It was {Silas'>Miles'} dog.");
}

#[test]
fn chapters_share_their_people_and_unrelated_files_do_not() {
    let first = ("book", "We met {Nora Pemberton>Eva Byron}. Then {Nora>Eva} left.");
    check_files(&[first, ("book", "At noon {Nora>Eva} woke."), ("notes", "Ring ‹Nora› about the boiler.")]);
    check_files(&[first, ("notes", "Is {Nora Pemberton>Eva Byron} too kind? Make {Nora>Eva} ruder.")]);
    check_files(&[first, ("book", "We met Nora Lund. Then Nora left.")]);
    let mut blog = vec![first, ("book", "At noon ‹Nora› woke.")];
    blog.resize(20, ("book", "Nothing happened."));
    check_files(&blog);
}

#[test]
fn a_minor_namesake_does_not_unseat_a_main_character() {
    let habit = "We saw {Nora>Eva} there.\n\n".repeat(12);
    let others = "We saw Otto.\n\n".repeat(4);
    check(&format!(
        "We met {{Nora Pemberton>Eva Pemberton}}.\n\n{habit}We met ‹Nora Lund›, and ‹Nora› left.\n\n{others}{habit}"
    ));
}
