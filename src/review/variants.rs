//! Whether one spelling is a slip for another, or a different word.

use super::draft::Draft;
use super::spellings::{Spelling, Use};
use super::well_known::WELL_KNOWN;
use crate::document::Standing;
use crate::language::WordList;
use crate::names::lexicon::Entry;
use crate::names::lexicon::gazetteer::{CITY, COUNTRY, DEMONYM, GIVEN_NAME, REGION, SURNAME};
use crate::text::capitalised;

/// In shorter words, one letter makes a different name too often.
const SHORTEST: usize = 5;
/// A surname in common allows shorter ones: the longer of *Jon* and *John* has this many letters.
const SHORTEST_GIVEN_NAME: usize = 4;
/// The Jaro similarity above which such given names are alike: *Jon* and *John*, but not *Joan* and *John*.
const ALIKE: f64 = 0.85;
const LONGEST_ACRONYM: usize = 6;

/// A spelling that may be a slip, and the one that it would be a slip for.
pub struct Pair<'a> {
    draft: &'a Draft<'a>,
    rare: &'a Spelling<'a>,
    usual: &'a Spelling<'a>,
}

impl<'a> Pair<'a> {
    pub fn new(draft: &'a Draft<'a>, rare: &'a Spelling<'a>, usual: &'a Spelling<'a>) -> Self {
        Self { draft, rare, usual }
    }

    pub fn is_variant(&self) -> bool {
        // A heading may put any name in capitals.
        if self.rare.form == self.usual.form || self.rare.is_in_capitals() || self.are_two_identifiers() {
            return false;
        }
        if self.rare.bare == self.usual.bare {
            self.is_slip_of_case_or_accent()
        } else {
            self.is_slip_of_a_letter()
        }
    }

    /// A variable and its class, *getUser* and *GetUser*; or a program and its port, *Asciidoctor* and *AsciidoctorJ*.
    fn are_two_identifiers(&self) -> bool {
        let (rare, usual) = (&self.rare.form, &self.usual.form);
        let [rare_stem, usual_stem] = [rare, usual].map(|form| form.trim_end_matches(char::is_uppercase));
        (rare.chars().take(2).all(char::is_lowercase) && capitalised(rare) == *usual)
            || rare_stem == usual_stem
    }

    fn is_slip_of_case_or_accent(&self) -> bool {
        !self.entry(self.rare).is_usually_lowercase()
            && !self.has_capital_for_its_sentence()
            && (!self.usual.is_in_capitals() || self.usual_is_an_acronym())
            && !self.has_other_companions()
    }

    fn is_slip_of_a_letter(&self) -> bool {
        if !self.are_one_letter_apart() || self.usual.is_in_capitals() || self.rare_names_something_else() {
            return false;
        }
        if self.are_given_names_with_one_surname() {
            let (shorter, longer) = self.by_length();
            return !self.entry(self.rare).is_seldom_capitalised() && strsim::jaro(shorter, longer) > ALIKE;
        }
        self.usual.bare.chars().count() >= SHORTEST
            && self.start_alike()
            && !self.rare_is_known_in_its_own_right()
            && !self.are_ordinary_words()
    }

    fn entry(&self, spelling: &Spelling<'_>) -> Entry {
        self.draft.lexicon.entry_for_key(&spelling.form.to_lowercase())
    }

    /// The two without case or accents, the shorter first.
    fn by_length(&self) -> (&str, &str) {
        let (rare, usual) = (&self.rare.bare, &self.usual.bare);
        if rare.len() < usual.len() { (rare, usual) } else { (usual, rare) }
    }

    fn usual_is_a_person(&self) -> bool {
        self.usual.uses.iter().any(Use::is_of_a_person)
    }

    /// Even a name that starts in lower case may open a sentence with a capital: *EBay* for *eBay*.
    fn has_capital_for_its_sentence(&self) -> bool {
        self.usual.form.starts_with(char::is_lowercase)
            && self.rare.form.chars().skip(1).eq(self.usual.form.chars().skip(1))
            && self.rare.uses.iter().all(|own| own.range().start == own.span.sentence.start)
    }

    /// Capitals are part of an acronym's spelling, *NASA*, but only a style for a speaker's name, *HAMLET*.
    fn usual_is_an_acronym(&self) -> bool {
        let entry = self.entry(self.usual);
        self.usual.bare.len() <= LONGEST_ACRONYM
            && entry.gazetteers & (GIVEN_NAME | SURNAME | CITY | REGION | COUNTRY) == 0
            && entry.is_nearly_always_capitalised()
    }

    /// One letter is added, dropped or changed, or two are swapped. Codes with digits differ so on purpose.
    fn are_one_letter_apart(&self) -> bool {
        let (shorter, longer) = self.by_length();
        longer.len() - shorter.len() <= 1
            && longer.chars().all(|c| c.is_alphabetic() || c == '\'')
            && strsim::osa_distance(&self.rare.form.to_lowercase(), &self.usual.form.to_lowercase()) == 1
    }

    /// It is derived from the usual word, or is a country or a people, or is a real word in another full name.
    fn rare_names_something_else(&self) -> bool {
        let entry = self.entry(self.rare);
        let is_a_word = entry.is_entity_token() || entry.was_seen();
        self.differ_in_ending()
            || entry.gazetteers & (DEMONYM | COUNTRY) != 0
            || (is_a_word && self.has_other_companions())
    }

    /// An ending makes another word, not a slip: *Paul* and *Paula*, *Julio* and *Julia*, *Kansas* and *Kansans*.
    fn differ_in_ending(&self) -> bool {
        let (shorter, longer) = self.by_length();
        let (shorter, longer) =
            shorter.strip_suffix('s').zip(longer.strip_suffix('s')).unwrap_or((shorter, longer));
        let stem: usize =
            shorter.chars().zip(longer.chars()).take_while(|(a, b)| a == b).map(|(c, _)| c.len_utf8()).sum();
        let is_added_or_swapped = stem == shorter.len() || shorter.len() == longer.len();
        let has_an_ending_or_none = |word: &str| {
            word.len() == stem || self.draft.language.lists(WordList::DerivedEnding, &word[stem..])
        };
        is_added_or_swapped && has_an_ending_or_none(shorter) && has_an_ending_or_none(longer)
    }

    /// One surname makes one bearer likely, however well known both spellings are: *Jon Smith* and *John Smith*.
    fn are_given_names_with_one_surname(&self) -> bool {
        self.usual_is_a_person()
            && self.entry(self.rare).gazetteers & GIVEN_NAME != 0
            && self.share_a_companion()
            && self.by_length().1.len() >= SHORTEST_GIVEN_NAME
    }

    /// People seldom mistype a name's first letter, unless it sounds the same.
    fn start_alike(&self) -> bool {
        let initials = [self.rare, self.usual].map(|spelling| spelling.bare.as_bytes()[0]);
        initials[0] == initials[1] || matches!(initials, [b'c', b'k'] | [b'k', b'c'])
    }

    /// A place or a frequent word is meant as written, unless it is one name spelt by ear: *Katherine*, *Catherine*.
    fn rare_is_known_in_its_own_right(&self) -> bool {
        let entry = self.entry(self.rare);
        let sounds_alike =
            self.usual_is_a_person() && self.rare.bare.replace('k', "c") == self.usual.bare.replace('k', "c");
        entry.gazetteers & (CITY | REGION) != 0 || (entry.frequency >= WELL_KNOWN && !sounds_alike)
    }

    /// Titles and headings give capitals to words that a dictionary would check: *Planning* and *Planting*.
    fn are_ordinary_words(&self) -> bool {
        let (rare, usual) = (self.entry(self.rare), self.entry(self.usual));
        rare.is_usually_lowercase()
            || (usual.is_usually_lowercase() && rare.was_seen() && !self.usual_is_a_person())
    }

    /// Both stand before or after the same capitalised word.
    fn share_a_companion(&self) -> bool {
        let is_shared = |side: usize, word: &str| {
            word.starts_with(char::is_uppercase)
                && self.usual.uses.iter().any(|other| other.companions()[side] == Some(word))
        };
        let has_one = |own: &Use<'_>| {
            let mut companions = own.companions().into_iter().enumerate();
            companions.any(|(side, word)| word.is_some_and(|word| is_shared(side, word)))
        };
        self.rare.uses.iter().any(has_one)
    }

    /// Another first name or surname shows another bearer: *Tom Sorenson* is not *Karen Sorensen*.
    pub fn has_other_companions(&self) -> bool {
        let is_accompanied = |own: &Use<'_>| {
            own.standing() != Some(Standing::Candidate) && own.companions().iter().any(Option::is_some)
        };
        self.rare.uses.iter().any(is_accompanied) && !self.share_a_companion()
    }
}

#[cfg(test)]
mod tests {
    use super::{Draft, Pair};
    use crate::catalogue::{Models, built_in_tagger};
    use crate::document::{Analysis, Context, Document};
    use crate::review::spellings::spellings;
    use crate::text::Syntax;

    /// Each text has the usual word, and then the rare one, in `[brackets]`.
    #[track_caller]
    fn check(predicate: fn(&Pair<'_>) -> bool, true_of: &str, false_of: &str) {
        for (marked, expected) in [(true_of, true), (false_of, false)] {
            let text = format!("We asked {} again.", marked.replace(['[', ']'], ""));
            let document = Document::new(&text, Syntax::Plain, &mut built_in_tagger());
            let (analysis, models) = (Analysis::new(&document, &Context::today()), Models::default());
            let draft = Draft::new(&analysis, models.lexicon(analysis.language));
            let spellings = spellings(&draft);
            let spelling = |nth: usize| {
                let word = marked.split(['[', ']']).nth(nth).unwrap();
                spellings.iter().find(|own| own.form == word).unwrap_or_else(|| panic!("{word} is no name"))
            };
            assert_eq!(predicate(&Pair::new(&draft, spelling(3), spelling(1))), expected, "{marked}");
        }
    }

    #[test]
    fn case() {
        check(|pair| pair.has_capital_for_its_sentence(), "[eBay]. [EBay] asked", "[eBay] and [EBay]");
        check(|pair| pair.usual_is_an_acronym(), "[NASA] and [Nasa]", "[HENRY] and [Henry]");
    }

    #[test]
    fn letters() {
        check(|pair| pair.are_one_letter_apart(), "[Okonkwo] and [Okonwko]", "[Okonkwo] and [Okankwa]");
        check(|pair| pair.are_one_letter_apart(), "[Ibsen] and [Ibbsen]", "[Voyager1] and [Voyager2]");
        check(|pair| pair.differ_in_ending(), "[Julio] and [Julia]", "[Julio] and [Jolio]");
        check(|pair| pair.start_alike(), "[Karsten] and [Carsten]", "[Karsten] and [Marsten]");
    }

    #[test]
    fn companions() {
        let (same, other) = ("[John] Hartley and [Jon] Hartley", "[John] Hartley and [Jon] Baxter");
        check(|pair| pair.are_given_names_with_one_surname(), same, other);
        check(|pair| pair.has_other_companions(), other, same);
    }

    #[test]
    fn what_the_lexicon_knows() {
        check(|pair| pair.rare_names_something_else(), "[Zambia] and [Gambia]", "[Zambia] and [Zanbia]");
        check(
            |pair| pair.rare_is_known_in_its_own_right(),
            "[Merlin] and [Berlin]",
            "[Katherine] and [Catherine]",
        );
        check(|pair| pair.are_ordinary_words(), "[Planning] and [Planting]", "[Planning] and [Plannning]");
    }
}
