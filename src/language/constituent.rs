//! The tags of the TOMN and UGTO schemes, less O.

/// The part that a word plays in its span.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Constituent {
    /// TOMN's T: *Friday*, *years*, *2026*.
    TimeToken,
    /// TOMN's M: *last*, *ago*, *the*.
    Modifier,
    /// TOMN's N: *three*, *14th*.
    Numeral,
    /// UGTO's U: *Lovelace*.
    Uncommon,
    /// UGTO's G: *of*, *and*.
    GenericModifier,
    /// UGTO's T: *University*, *River*.
    Trigger,
}

impl Constituent {
    /// The scheme's letter for it.
    pub fn letter(self) -> char {
        match self {
            Self::TimeToken | Self::Trigger => 'T',
            Self::Modifier => 'M',
            Self::Numeral => 'N',
            Self::Uncommon => 'U',
            Self::GenericModifier => 'G',
        }
    }

    /// What the letter stands for.
    pub fn description(self) -> &'static str {
        match self {
            Self::TimeToken => "time token",
            Self::Modifier => "modifier",
            Self::Numeral => "numeral",
            Self::Uncommon => "uncommon word",
            Self::GenericModifier => "generic modifier",
            Self::Trigger => "trigger word",
        }
    }
}
