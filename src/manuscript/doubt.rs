//! Why a mention may not be whose it seems.

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Doubt {
    /// It fits, but nothing shows that it is the same bearer: *Tom* in an unrelated file, or *Lizzy*.
    Unproven,
    /// Several people fit it: *Miss Bennet*, *Mr and Mrs Thorne*.
    Shared,
    /// The words around it hint at someone else: *the late Mr Darcy*.
    Namesake,
    /// The same word names a person and something else: *to Jordan*.
    OtherKind,
    /// It may be a common word with a capital: *Rose* petals fell.
    OrdinaryWord,
    /// It is part of another name, which may or may not follow it: *Lucas* Lodge.
    InLongerName,
    /// It is the plural of a surname, which others bear too: the *Bennets*.
    Family,
}

impl Doubt {
    pub fn in_words(self) -> &'static str {
        match self {
            Self::Unproven => "may be another of that name",
            Self::Shared => "fits more than one person",
            Self::Namesake => "may be a relative or a namesake",
            Self::OtherKind => "names a person and a place or thing",
            Self::OrdinaryWord => "may be an ordinary word or a date",
            Self::InLongerName => "is part of a longer name",
            Self::Family => "is the whole family",
        }
    }
}
