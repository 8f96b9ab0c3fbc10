//! What explains a capital, and what shows that one starts a name.

use std::ops::Range;

use crate::language::{Case, NameRole, Sentence, WordList};

/// First in its sentence or its quotation, where any word takes a capital.
pub fn opens(sentence: Sentence<'_>, at: usize, first_word: usize) -> bool {
    at == first_word
        || (sentence.is_glued(at) && !sentence.is_glued(at - 1) && matches!(sentence.key(at - 1), "\"" | "'"))
}

/// Whether most words have capitals, as in a heading.
pub fn is_headline(sentence: Sentence<'_>) -> bool {
    let (mut capitals, mut long_lower) = (0, 0);
    for word in (0..sentence.len()).map(|at| sentence.word(at)) {
        capitals += usize::from(word.has_capital());
        long_lower += usize::from(word.case == Case::Lower && word.key.len() > 4);
    }
    long_lower == 0 && capitals >= 2 && 2 * capitals >= sentence.len()
}

/// Whether an ordinary word would have this capital too.
pub fn is_explained(sentence: Sentence<'_>, at: usize, in_headline: bool) -> bool {
    in_headline || sentence.word(at).case == Case::Upper || opens(sentence, at, sentence.first_word())
}

/// Whether a word has a capital and is no title or function word.
pub fn could_be_name(sentence: Sentence<'_>, at: usize) -> bool {
    let word = sentence.word(at);
    let role = || sentence.vocabulary.language.name_role(&word.key);
    word.has_capital()
        && word.key.len() > 1
        && !word.is_opener
        && !matches!(role(), Some(NameRole::PersonTrigger | NameRole::GenericModifier))
}

/// Whether what follows the word treats it as someone. `part` gives a token's part of speech.
pub fn is_subject<'a>(sentence: Sentence<'_>, at: usize, part: impl Fn(usize) -> Option<&'a str>) -> bool {
    let (language, next) = (sentence.vocabulary.language, sentence.key(at + 1));
    match part(at + 1) {
        _ if language.lists(WordList::Possessive, next) || language.tense(next).is_some() => true,
        Some("VERB" | "AUX") | None => true,
        Some("ADV") => matches!(part(at + 2), Some("VERB" | "AUX")),
        Some("CCONJ") => at + 2 < sentence.len() && sentence.word(at + 2).has_capital(),
        _ => matches!(next, "," | "!" | "?" | "." | ":"),
    }
}

/// Gives each token the run of capitalised words that it stands in, or an empty range.
pub fn runs_of_capitals(sentence: Sentence<'_>, runs: &mut Vec<Range<usize>>) {
    let first_word = sentence.first_word();
    let capital = |at: usize| {
        let opener = || sentence.word(at).is_opener && opens(sentence, at, first_word);
        at < sentence.len() && sentence.word(at).has_capital() && sentence.word(at).form != "I" && !opener()
    };
    let hyphen = |at: usize| sentence.is_glued(at) && sentence.key(at) == "-" && capital(at + 1);
    runs.clear();
    while runs.len() < sentence.len() {
        let start = runs.len();
        if capital(start) {
            let len = (start..).take_while(|&at| capital(at) || hyphen(at)).count();
            runs.resize(start + len, start..start + len);
        } else {
            runs.push(0..0);
        }
    }
}
