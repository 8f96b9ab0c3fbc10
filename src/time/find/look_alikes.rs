//! Spans that the CRF takes for times, and that their neighbours show to be something else.

use std::ops::Range;

use crate::language::{Case, Sense, Sentence, Unit, WordList};
use crate::time::read::{Meaning, Named, Place, When};
use crate::time::terms::Term;

pub fn is_look_alike(sentence: Sentence<'_>, terms: &[Term], span: Range<usize>, meaning: &Meaning) -> bool {
    let suspect = Suspect::new(sentence, terms, span, meaning);
    suspect.counts_something()
        || suspect.is_spelled_out_count()
        || suspect.is_stressed_verb()
        || suspect.is_page_number()
        || suspect.is_ordinary_noun()
        || suspect.is_piece_of_a_compound()
        || suspect.is_an_age()
        || suspect.ranks_a_noun()
}

/// A span with what the grammar made of it, and the terms on either side.
struct Suspect<'a> {
    sentence: Sentence<'a>,
    meaning: &'a Meaning,
    before: &'a [Term],
    /// Never empty.
    own: &'a [Term],
    next: Option<&'a Term>,
    tokens: Range<usize>,
}

impl<'a> Suspect<'a> {
    fn new(sentence: Sentence<'a>, terms: &'a [Term], span: Range<usize>, meaning: &'a Meaning) -> Self {
        Self {
            sentence,
            meaning,
            before: &terms[..span.start],
            next: terms.get(span.end),
            tokens: terms[span.start].tokens.start..terms[span.end - 1].tokens.end,
            own: &terms[span],
        }
    }

    fn last(&self) -> &Term {
        &self.own[self.own.len() - 1]
    }

    /// The index of the token so many places before the span. It may lie outside the sentence.
    fn token_before(&self, places: usize) -> usize {
        self.tokens.start.wrapping_sub(places)
    }

    fn token_is_in(&self, list: WordList, at: usize) -> bool {
        self.sentence.vocabulary.language.lists(list, self.sentence.key(at))
    }

    /// A number before a measure is a quantity: *del 4%*, *a 1960 miliardi*.
    fn counts_something(&self) -> bool {
        self.last().is_number() && self.token_is_in(WordList::Counted, self.tokens.end)
    }

    /// Round thousands in words are a year only after "in": not in *he has two thousand*.
    fn is_spelled_out_count(&self) -> bool {
        matches!(self.meaning.when(), Some(When::Era(..)))
            && self.own[0].is_number()
            && self.last().has(Sense::Number(1000))
            && !self.before.last().is_some_and(|term| term.has(Sense::In))
    }

    /// Specifications write their verbs in capitals, and one is a month too: *clients MAY retry*.
    fn is_stressed_verb(&self) -> bool {
        matches!(self.meaning.when(), Some(When::Named(Named::Month(_), Place::Open)))
            && matches!(self.own, [Term { case: Case::Upper, .. }])
            && self.token_is_in(WordList::Homograph, self.tokens.start)
            && !self.token_is_in(WordList::TakesDate, self.token_before(1))
            && self.next.is_some_and(|next| next.case == Case::Lower)
    }

    /// A long book's pages are numbered like years, at either end of a range: *pages 1914–1920*.
    fn is_page_number(&self) -> bool {
        /// From the second number back over the dash and the first.
        const REACH: usize = 3;
        let mut nearby = self.before.iter().rev().take(REACH);
        matches!(self.meaning.when(), Some(When::Era(Unit::Year, _)))
            && self.own.len() == 1
            && nearby
                .find(|term| !term.is_number() && !term.has(Sense::Dash))
                .is_some_and(|word| self.token_is_in(WordList::Page, word.tokens.start))
    }

    /// Without "a" or "some", a word for a stretch of time measures none: *it saves time*.
    fn is_ordinary_noun(&self) -> bool {
        matches!(self.meaning, Meaning::Duration(amount, _) if amount.0.is_empty())
            && !self.own.iter().any(|term| term.has_any(&[Sense::A, Sense::Few]))
    }

    /// A bare unit inside a hyphenated word is no length: *year-on-year*, *day-release*.
    fn is_piece_of_a_compound(&self) -> bool {
        let is_hyphen = |at: usize| {
            self.sentence.key(at) == "-" && self.sentence.is_glued(at) && self.sentence.is_glued(at + 1)
        };
        matches!(self.meaning, Meaning::Duration(..))
            && matches!(self.own, [Term { senses: [Sense::Unit(_), ..], .. }])
            && (is_hyphen(self.token_before(1)) || is_hyphen(self.tokens.end))
    }

    /// A decade that somebody owns is one of their life, and not of a century: *in her late forties*.
    fn is_an_age(&self) -> bool {
        matches!(self.meaning.when(), Some(When::ShortEra(Unit::Decade, _)))
            && !self.own[0].has(Sense::The)
            && (1..=2).any(|places| self.token_is_in(WordList::Owner, self.token_before(places)))
    }

    /// An ordinal before a noun is no day, unless a preposition says so: *marking the 31st anniversary*.
    fn ranks_a_noun(&self) -> bool {
        use Sense::{After, And, At, Before, By, From, Is, Or, To};
        let leads_to_a_date = |term: &Term| term.has_any(&[At, By, From, To, Before, After, Is, And, Or]);
        matches!(self.meaning.when(), Some(When::Named(Named::DayOfMonth(_), Place::Open)))
            && matches!(self.own, [article, _] if article.has(Sense::The))
            && self.before.last().is_some_and(|term| !leads_to_a_date(term))
            && self.next.is_some_and(Term::is_ordinary_word)
    }
}

#[cfg(test)]
mod tests {
    use super::Suspect;
    use crate::language::Language::{self, English, Italian};
    use crate::time::find::fixture::with_span;
    use crate::time::read::grammar;

    /// The span in `[brackets]` is a look-alike for this reason, and the one in `time` for none.
    #[track_caller]
    fn check(language: Language, reason: fn(&Suspect<'_>) -> bool, look_alike: &str, time: &str) {
        for (marked, expected) in [(look_alike, true), (time, false)] {
            let verdicts = with_span(language, marked, |sentence, terms, span| {
                let meaning = grammar::read(terms, span.clone());
                let for_any_reason = super::is_look_alike(sentence, terms, span.clone(), &meaning);
                [reason(&Suspect::new(sentence, terms, span, &meaning)), for_any_reason]
            });
            assert_eq!(verdicts, [expected; 2], "{marked}");
        }
    }

    #[test]
    fn quantities() {
        check(Italian, |own| own.counts_something(), "Vale [1820] milioni.", "Era il [1820] ormai.");
        check(
            English,
            |own| own.is_spelled_out_count(),
            "It seats [two thousand].",
            "Built in [two thousand].",
        );
        check(English, |own| own.is_page_number(), "On pages 1201–[1340].", "It ran 1201–[1340].");
        check(English, |own| own.is_an_age(), "A man in his [sixties].", "His hits of [the sixties].");
        check(English, |own| own.ranks_a_noun(), "They won [the 12th] race.", "Pay by [the 12th] please.");
    }

    #[test]
    fn ordinary_words() {
        check(English, |own| own.is_stressed_verb(), "Servers [MAY] refuse.", "Due in [MAY] or later.");
        check(English, |own| own.is_ordinary_noun(), "We lost [time].", "We lost [some time].");
        check(English, |own| own.is_piece_of_a_compound(), "Buy a [week]-pass.", "Per [week] - or so.");
    }
}
