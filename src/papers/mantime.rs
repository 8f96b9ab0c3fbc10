//! ManTIME (Filannino, Brown and Nenadic 2013): its features and its post-processing.

use super::categories::Category;
use super::{Attributes, Observed, chunks};
use crate::language::Case;
use crate::model::{Attribute, Choices, Table};
use crate::names::lexicon::{PHRASE, gazetteer};

/// Keys a word to two bytes for each of its WordNet columns; zero where it has none.
pub const WORDNET: Attribute = Attribute::named("mantime.wordnet");
pub const WORDNET_COLUMNS: usize = 23;
/// Keys a word to its shares of B, I and O in the human-labelled data, in 255ths.
pub const PRIOR: Attribute = Attribute::named("mantime.prior");
pub const LABELS: [&str; 3] = ["B", "I", "O"];
const B: usize = 0;
const I: usize = 1;
const O: usize = 2;
const SWITCH_ABOVE: f32 = 0.87;

const COLUMN: Attribute = Attribute::named("mantime.column");
#[rustfmt::skip]
const TEMPLATES: [&[isize]; 14] = [
    &[0], &[-1], &[-2], &[1], &[2], &[-2, -1], &[-1, 0], &[0, 1], &[1, 2], &[-1, 1], &[-2, 2],
    &[-2, -1, 0], &[-1, 0, 1], &[0, 1, 2],
];

/// A column's value for one token; `None` for false or empty.
type Cell = Option<u64>;

fn text(text: &str) -> Cell {
    (!text.is_empty()).then(|| COLUMN.text(text).0)
}

fn flag(is_set: bool) -> Cell {
    is_set.then_some(1)
}

pub fn features(observed: &Observed<'_>, choices: &Choices, wordnet: Option<&Table>) -> Attributes {
    let row = |at: usize| {
        let mut row = morphological(observed, at);
        if choices.lists("groups", "syntactic") {
            row.extend([&observed.chunks[at], chunks::prepositional(&observed.chunks, at)].map(text));
        }
        if choices.lists("groups", "gazetteers") {
            row.extend(gazetteers(observed, at));
        }
        row.extend(wordnet.into_iter().flat_map(|wordnet| senses(wordnet, observed.sentence.key(at))));
        row
    };
    let rows: Vec<Vec<Cell>> = (0..observed.len()).map(row).collect();
    let cell =
        |at: usize, offset, column: usize| observed.near(at, offset).and_then(|near| rows[near][column]);
    let columns = rows.first().map_or(0, Vec::len);
    let token = |at: usize| {
        let mut own = Vec::new();
        for (template, offsets) in TEMPLATES.iter().enumerate() {
            for column in 0..columns {
                let cells = || offsets.iter().map(|&offset| cell(at, offset, column));
                // A template whose cells are all false adds only a constant.
                if cells().any(|cell| cell.is_some()) {
                    let name = COLUMN.number((column * TEMPLATES.len() + template) as u64);
                    own.push(cells().fold(name, |all, cell| all.number(cell.unwrap_or(0))));
                }
            }
        }
        own
    };
    Attributes((0..observed.len()).map(token).collect())
}

fn morphological(observed: &Observed<'_>, at: usize) -> Vec<Cell> {
    let (word, form) = (observed.sentence.word(at), observed.form(at));
    let class = |c: char| match c {
        _ if c.is_uppercase() => 'X',
        _ if c.is_alphabetic() => 'x',
        _ if c.is_numeric() => 'd',
        _ => c,
    };
    let texts = [
        form,
        &word.key,
        observed.sentence.lemma(at),
        &form.chars().map(class).collect::<String>(),
        &word.shape(),
        word.prefix(3).unwrap_or(&word.key),
        word.suffix(3).unwrap_or(&word.key),
        &observed.without(at, char::is_alphabetic),
        &observed.without(at, char::is_alphanumeric),
        &observed.parts_of_speech[at],
        &word.tense.map_or(String::new(), |tense| format!("{tense:?}")),
    ]
    .map(text);
    let all = |test: fn(char) -> bool| form.chars().all(test);
    let has_dot = form.contains('.') && form.len() > 1;
    let flags = [
        form.starts_with(char::is_uppercase),
        form.ends_with('s'),
        word.case == Case::Lower,
        all(char::is_alphabetic),
        all(char::is_numeric),
        all(char::is_alphanumeric),
        word.case == Case::Capitalised,
        word.case == Case::Upper,
        word.case == Case::Upper && has_dot,
        form.replace(',', "").parse::<u64>().is_ok(),
        has_dot && form.parse::<f64>().is_ok(),
        has_dot && all(|c| c.is_numeric() || c == '.'),
        word.is_opener,
        observed.reader.pre_tags[at].kind == "DATE",
    ];
    let categories = (0..Category::COUNT).map(|bit| observed.categories[at] >> bit & 1 == 1);
    texts.into_iter().chain(flags.into_iter().chain(categories).map(flag)).collect()
}

/// B or I for given names, cities, nationalities, countries and festivals.
fn gazetteers(observed: &Observed<'_>, at: usize) -> Vec<Cell> {
    const LONGEST: usize = 3;
    let (sentence, Some(lexicon)) = (observed.sentence, observed.lexicon) else { return Vec::new() };
    let lists = |start: usize, end: usize| match end - start {
        _ if end > sentence.len() || !sentence.word(start).has_capital() => 0,
        1 => lexicon.entry_for_key(sentence.key(start)).gazetteers,
        _ => lexicon
            .phrase((start..end).fold(PHRASE, |all, at| all.text(sentence.key(at))))
            .map_or(0, |own| own[0]),
    };
    let place = |list: u8| {
        let mut starts = (at + 1).saturating_sub(LONGEST)..=at;
        let start =
            starts.find(|&start| (at + 1..=start + LONGEST).any(|end| lists(start, end) & list != 0))?;
        Some(1 + u64::from(start < at))
    };
    let is_festival =
        |at: usize| observed.categories.get(at).is_some_and(|own| own & Category::Festivity.bit() != 0);
    let festival = is_festival(at).then(|| 1 + u64::from(is_festival(at.wrapping_sub(1))));
    let listed = [gazetteer::GIVEN_NAME, gazetteer::CITY, gazetteer::DEMONYM, gazetteer::COUNTRY].map(place);
    listed.into_iter().chain([festival]).collect()
}

fn senses(wordnet: &Table, key: &str) -> [Cell; WORDNET_COLUMNS] {
    let mut bases =
        ["", "s", "es", "d", "ed", "ing"].into_iter().filter_map(|ending| key.strip_suffix(ending));
    let (cells, _) = bases.find_map(|base| wordnet.get(WORDNET.text(base))).unwrap_or_default().as_chunks();
    std::array::from_fn(|column| {
        cells.get(column).map(|&own| u16::from_le_bytes(own).into()).filter(|&own| own != 0)
    })
}

/// Probabilistic correction, the BIO fixer, the threshold switcher and the fixer again.
/// `marginals` and `priors` are in the order of [`LABELS`].
pub fn post_process(marginals: &[[f32; 3]], priors: &[Option<[f32; 3]>]) -> Vec<&'static str> {
    let likeliest = |odds: [f32; 3]| (0..3).max_by(|&a, &b| odds[a].total_cmp(&odds[b])).unwrap_or(O);
    let corrected = |(own, prior): (&[f32; 3], &Option<[f32; 3]>)| {
        likeliest(prior.map_or(*own, |prior| std::array::from_fn(|label| own[label] + prior[label])))
    };
    let mut labels: Vec<usize> = marginals.iter().zip(priors).map(corrected).collect();
    fix(&mut labels);
    for (label, prior) in labels.iter_mut().zip(priors) {
        *label = prior.filter(|prior| prior[likeliest(*prior)] > SWITCH_ABOVE).map_or(*label, likeliest);
    }
    fix(&mut labels);
    labels.into_iter().map(|label| LABELS[label]).collect()
}

/// O I becomes B I, and expressions that touch become one.
fn fix(labels: &mut [usize]) {
    for at in 1..labels.len() {
        if labels[at - 1..=at] == [O, I] {
            labels[at - 1] = B;
        }
    }
    for at in 1..labels.len() {
        if labels[at] == B && labels[at - 1] != O {
            labels[at] = I;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::post_process;

    const B: [f32; 3] = [0.9, 0.0, 0.1];
    const I: [f32; 3] = [0.0, 0.9, 0.1];
    const O: [f32; 3] = [0.0, 0.0, 1.0];

    #[test]
    fn the_fixer_mends_the_papers_examples() {
        assert_eq!(post_process(&[O, I, I, O], &[None; 4]), ["B", "I", "I", "O"]);
        assert_eq!(post_process(&[B, B], &[None; 2]), ["B", "I"]);
    }

    #[test]
    fn a_prior_tips_a_doubt_and_a_strong_one_overrules() {
        assert_eq!(
            post_process(&[[0.4, 0.0, 0.6], O], &[Some([0.7, 0.0, 0.3]), Some([0.8, 0.0, 0.2])]),
            ["B", "O"]
        );
        assert_eq!(post_process(&[O], &[Some(B)]), ["B"]);
    }
}
