//! Adafre and de Rijke (2005): basic and list features, and the search for missed expressions.

use super::categories::Category;
use super::{Attributes, Observed, Scheme};
use crate::language::Constituent;
use crate::model::{Attribute, Choices, Crf, Decoder};

const WORD: Attribute = Attribute::named("adafre.word");
const PATTERN: Attribute = Attribute::named("adafre.pattern");
const LISTED: Attribute = Attribute::named("adafre.listed");
const BIGRAM: Attribute = Attribute::named("adafre.bigram");

/// The search labels this many tokens on each side of a trigger again.
const REACH: usize = 3;

fn is_core(observed: &Observed<'_>, at: usize) -> bool {
    observed.reader.pre_tags[at].class == Some(Constituent::TimeToken)
        && !observed.form(at).contains(|c: char| c.is_ascii_digit())
}

pub fn features(observed: &Observed<'_>, choices: &Choices) -> Attributes {
    let (sentence, has_list) = (observed.sentence, choices.get("features") == "list");
    let token = |at: usize| {
        let mut own = vec![PATTERN.text(&sentence.word(at).shape())];
        for (place, near) in (-2..=2).filter_map(|offset| Some((offset as u8, observed.near(at, offset)?))) {
            own.push(WORD.number(place).text(sentence.key(near)));
            if has_list && is_core(observed, near) {
                own.push(LISTED.number(place));
                if near.abs_diff(at) == 1 {
                    let pair = BIGRAM.number(place).text(&sentence.word(near).shape());
                    own.extend([
                        pair.text(&sentence.word(at).shape()),
                        pair.text(sentence.key(at)).number(true),
                    ]);
                }
            }
        }
        own
    };
    Attributes((0..observed.len()).map(token).collect())
}

/// Gives each trigger word that `path` leaves outside the next-best labelling that has it inside.
pub fn recover(
    observed: &Observed<'_>,
    scheme: Scheme,
    crf: &Crf,
    decoder: &mut Decoder<16>,
    path: &mut [u8],
) {
    let outside: Vec<usize> =
        (0..crf.labels().len()).filter(|&label| scheme.is_outside(&crf.labels()[label])).collect();
    let too_common = Category::Coreference.bit() | Category::Ordinal.bit();
    for at in (0..path.len()).filter(|&at| is_core(observed, at) && observed.categories[at] & too_common == 0)
    {
        if outside.contains(&path[at].into()) {
            let window = at.saturating_sub(REACH)..path.len().min(at + REACH + 1);
            let before = window.start.checked_sub(1).map(|before| path[before]);
            path[window.clone()].copy_from_slice(&decoder.relabel(window, before, at, &outside));
        }
    }
}
