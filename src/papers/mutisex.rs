//! MuTiSEX (Rigo and Lavelli 2011): the features of its Table I.

use super::{Attributes, Observed};
use crate::model::Attribute;

/// The vector p1 has the categories of these places.
const P1: std::ops::RangeInclusive<isize> = -3..=4;

pub fn features(observed: &Observed<'_>) -> Attributes {
    let sentence = observed.sentence;
    let columns = |at: usize| {
        let trigram = |template: Attribute, view: &dyn Fn(usize) -> String| {
            (-1..=1).fold(template, |all, offset| {
                all.text(&observed.near(at, offset).map(view).unwrap_or_default())
            })
        };
        // A word in several categories is given the letter of the first.
        let letter = |offset: isize| {
            observed.near(at, offset).map_or(0, |near| observed.categories[near]).trailing_zeros()
        };
        [
            Attribute::named("mutisex.token").text(sentence.key(at)),
            Attribute::named("mutisex.pos").text(&observed.parts_of_speech[at]),
            Attribute::named("mutisex.p2").number(observed.categories[at]),
            Attribute::named("mutisex.abs").text(&sentence.word(at).shape()),
            P1.fold(Attribute::named("mutisex.p1"), |all, offset| all.number(letter(offset))),
            trigram(Attribute::named("mutisex.3pos"), &|near| observed.parts_of_speech[near].clone()),
            trigram(Attribute::named("mutisex.3stm"), &|near| sentence.lemma(near).to_owned()),
        ]
    };
    let columns: Vec<[Attribute; 7]> = (0..observed.len()).map(columns).collect();
    let token = |at: usize| {
        let letters: Vec<char> = sentence.key(at).chars().collect();
        let trigrams =
            letters.windows(3).map(|own| Attribute::named("mutisex.3gr").text(&String::from_iter(own)));
        // The paper does not give its CRF++ templates. Ours show the first four columns two places away.
        let near =
            [-2, -1, 1, 2].into_iter().filter_map(|offset| Some((offset as u8, observed.near(at, offset)?)));
        let context =
            near.flat_map(|(place, near)| columns[near][..4].iter().map(move |own| own.number(place)));
        columns[at].into_iter().chain(trigrams).chain(context).collect()
    };
    Attributes((0..observed.len()).map(token).collect())
}
