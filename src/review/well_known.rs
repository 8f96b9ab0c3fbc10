//! Which of two spellings of a name the world at large uses.

use super::spellings::Spelling;
use crate::names::Lexicon;

/// A lexicon frequency of about one use in a million words.
pub const WELL_KNOWN: u8 = 3;
/// Two steps of frequency are sixteen times as many uses.
const FAR_COMMONER: u8 = 2;
/// The lexicon counts words in lower case, so it cannot know these.
const INNER_CAPITALS: [&str; 24] = [
    "AsciiDoc",
    "ChatGPT",
    "eBay",
    "FedEx",
    "GitHub",
    "GitLab",
    "iOS",
    "iPad",
    "iPhone",
    "JavaScript",
    "LaTeX",
    "LibreOffice",
    "LinkedIn",
    "macOS",
    "NumPy",
    "OpenStreetMap",
    "PayPal",
    "PlayStation",
    "PowerPoint",
    "TikTok",
    "TypeScript",
    "WhatsApp",
    "WordPress",
    "YouTube",
];

/// Whether people write `rare`, and hardly ever `usual`.
pub fn is_better_known(lexicon: &Lexicon, rare: &Spelling<'_>, usual: &Spelling<'_>) -> bool {
    let [rare_key, usual_key] = [rare, usual].map(|spelling| spelling.form.to_lowercase());
    if rare_key == usual_key {
        let is_known = |form: &str| INNER_CAPITALS.contains(&form) || lexicon.has_spelling(form);
        return has_inner_capital(&rare.form) && is_known(&rare.form) && !is_known(&usual.form);
    }
    let [rare_frequency, usual_frequency] =
        [rare_key, usual_key].map(|key| lexicon.entry_for_key(&key).frequency);
    // Nobody types an accent by accident, whatever the world does.
    let has_lost_accent = rare.bare == usual.bare && rare.form.is_ascii();
    usual_frequency < WELL_KNOWN
        && rare_frequency >= WELL_KNOWN.max(usual_frequency + FAR_COMMONER)
        && !has_lost_accent
}

/// Whether `rare` has something that is seldom typed by accident, and `usual` lacks it.
pub fn looks_more_careful(rare: &Spelling<'_>, usual: &Spelling<'_>) -> bool {
    let has_more_accents = !rare.form.is_ascii() && usual.form.is_ascii();
    rare.bare == usual.bare
        && (has_more_accents || (has_inner_capital(&rare.form) && !has_inner_capital(&usual.form)))
}

/// McDonald has one; MCdonald is a slow finger on the shift key.
fn has_inner_capital(form: &str) -> bool {
    form.chars()
        .zip(form.chars().skip(1))
        .any(|(first, second)| first.is_lowercase() && second.is_uppercase())
}
