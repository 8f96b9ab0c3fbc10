//! A program that uses every item of the released library. Most faults would keep it from compiling.

use std::fmt::Debug;
use std::hash::Hash;

use dateline::{Constituent, Kind, Language, NameType, Options, Span, Syntax, TimeType, Token};

/// It has no wildcard, so a new variant breaks it as it would a user's.
fn code_of(kind: Kind) -> &'static str {
    match kind {
        Kind::Time(TimeType::Date) => "DATE",
        Kind::Time(TimeType::Time) => "TIME",
        Kind::Time(TimeType::Duration) => "DURATION",
        Kind::Time(TimeType::Set) => "SET",
        Kind::Name(NameType::Person) => "PER",
        Kind::Name(NameType::Place) => "LOC",
        Kind::Name(NameType::Organisation) => "ORG",
        Kind::Name(NameType::Other) => "MISC",
    }
}

fn letter_of(tag: Constituent) -> char {
    match tag {
        Constituent::TimeToken | Constituent::Trigger => 'T',
        Constituent::Modifier => 'M',
        Constituent::Numeral => 'N',
        Constituent::Uncommon => 'U',
        Constituent::GenericModifier => 'G',
    }
}

/// The traits that a user may have relied on.
const _: fn() = || {
    fn is_data<T: Clone + Debug + PartialEq + serde::Serialize + Send + Sync>() {}
    fn is_key<T: Copy + Debug + Eq + Hash + Send + Sync>() {}
    fn is_ordered<T: Ord>() {}
    fn has_default<T: Copy + Debug + Default + Send + Sync>() {}
    let _ = [is_data::<Span>, is_data::<Token>, is_key::<Kind>, is_key::<TimeType>, is_key::<NameType>];
    let _ = [is_key::<Constituent>, is_key::<Language>, is_ordered::<NameType>];
    let _ = [has_default::<Options>, has_default::<Syntax>, has_default::<Language>];
};

#[test]
fn a_program_written_against_the_release_still_works() {
    let options =
        Options::default().language(Language::English).reference_date(jiff::civil::date(2026, 3, 11));
    let found: Vec<Span> = dateline::tag("Due *3 May 2026*.", &options.syntax(Syntax::Markdown));
    let [Span { start, end, line, column, text, kind, value, confidence, tokens, .. }] = &found[..] else {
        panic!("{found:?}")
    };
    assert_eq!([*start, *end, *line, *column], [5usize, 15, 1, 6]);
    assert_eq!((text.as_str(), value.as_deref()), ("3 May 2026", Some("2026-05-03")));
    assert_eq!((kind.family(), kind.code()), ("time", code_of(*kind)));
    assert!((0.0..=1.0f32).contains(confidence));
    let Token { text, tag, .. } = &tokens[1];
    assert_eq!((text.as_str(), tag.letter(), tag.description()), ("May", letter_of(*tag), "time token"));

    assert_eq!([TimeType::Set.code(), NameType::Other.code()], ["SET", "MISC"]);
    assert_eq!([Language::Spanish, Language::Italian].map(Language::code), ["es", "it"]);
    assert_eq!("en-GB".parse::<Language>(), Ok::<_, String>(Language::default()));
    assert_ne!(Syntax::Plain, Syntax::CommitMessage);
}
