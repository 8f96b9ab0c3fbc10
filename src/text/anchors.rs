//! The headings that links point at. A heading's anchor is made of its words, so it changes with them.

use std::sync::LazyLock;

use percent_encoding::percent_decode_str;
use regex::Regex;
use rustc_hash::FxHashSet;
use unicode_normalization::UnicodeNormalization;

static FRAGMENT: LazyLock<Regex> = LazyLock::new(|| {
    let pattern = r#"(?x)
        \[\[ [^\]\#\n]* \# ([^\]|\n]+)
        | \[\[ (?: file: [^\]\n]* :: )? \* ([^\]\n]+) \]   # Org
        | << (?: [^\s>\#]* \# )? ([^>,\n]+)                # AsciiDoc
        | xref: (?: [^\s\[\#]* \# )? ([^\s\[]+)
        | ` (?: [^`<]* < )? ([^`<>]+) >? `_ (?-u:\b)              # reStructuredText
        | (?-u:\b) ([[:alnum:]]+) _ (?: [\s.,;:)] | $ )
        | (?: \]\( | \]: [\ \t]* | ["'] ) [^\s"'()\#]* \# ([^\s"'()<>]+)"#;
    Regex::new(pattern).expect("the pattern is valid")
});

#[derive(Debug, Default)]
pub struct Anchors(FxHashSet<String>);

impl Anchors {
    /// Adds what follows the `#` in each link of `source`, whichever file it leads to.
    pub fn add_links_of(&mut self, source: &str) {
        for link in FRAGMENT.captures_iter(source) {
            let (_, [fragment]) = link.extract();
            let fragment = percent_decode_str(fragment).decode_utf8_lossy();
            self.0.insert(key(&fragment));
            // Site generators number the second heading with the same words.
            let numbered = fragment.rsplit_once(['-', '_']).filter(|(_, number)| number.len() == 1);
            self.0.extend(numbered.map(|(words, _)| key(words)));
        }
    }

    pub fn point_at(&self, heading: &str) -> bool {
        let key = key(heading);
        // Pandoc and kramdown drop whatever stands before the first letter.
        let from_first_letter = key.trim_start_matches(char::is_numeric);
        [&key, from_first_letter].iter().any(|key| !key.is_empty() && self.0.contains(*key))
    }
}

/// What the anchors of all site generators have in common: the letters and digits.
fn key(words: &str) -> String {
    words.nfd().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

#[cfg(test)]
mod tests {
    use super::Anchors;

    #[test]
    fn each_kind_of_link_finds_its_heading() {
        for source in [
            "[a](#zoë-quills-day)",
            "[a](b.md#zo%C3%AB-quills-day-1 'title')",
            "[a]: b/#zoe-quill-s-day",
            "[[b#Zoë Quill's day|a]]",
            "[[*Zoë Quill's day][a]]",
            "<<_zoë_quills_day,a>>",
            "xref:b.adoc#zoe-quills-day[a]",
            "See `Zoë Quill's day`_.",
            "<a href=\"#zoe_quills_day\">",
        ] {
            let mut anchors = Anchors::default();
            anchors.add_links_of(source);
            assert!(anchors.point_at("Zoë Quill’s day") && !anchors.point_at("Zoë Quill"), "{source}");
        }
    }
}
