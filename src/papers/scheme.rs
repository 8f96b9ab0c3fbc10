//! Position-based tagging schemes.

use std::ops::Range;

/// A span's tokens and its type, which may be empty.
pub type Labelled<'a> = (Range<usize>, &'a str);

/// The letters for a token that begins, continues or ends a span, is one alone, or is outside;
/// then those for the tokens just before and just after a span.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Scheme([&'static str; 7]);

impl Scheme {
    pub const BIO: Self = Self(["B", "I", "I", "B", "O", "O", "O"]);

    pub fn named(name: &str) -> Option<Self> {
        Some(Self(match name {
            "io" => ["I", "I", "I", "I", "O", "O", "O"],
            "bio" => return Some(Self::BIO),
            "bilou" => ["B", "I", "L", "U", "O", "O", "O"],
            // BILOU under the letters that leave U to UGTO.
            "iobes" => ["B", "I", "E", "S", "O", "O", "O"],
            "bceun" => ["B", "C", "E", "U", "N", "N", "N"],
            "bceun-pre-post" => ["B", "C", "E", "U", "N", "PRE", "POST"],
            _ => return None,
        }))
    }

    pub fn is_outside(self, label: &str) -> bool {
        self.0[4..].contains(&label)
    }

    #[cfg(any(test, feature = "train"))]
    pub fn encode(self, len: usize, spans: &[Labelled<'_>]) -> Vec<String> {
        let [begin, inside, last, alone, outside, before, after] = self.0;
        let mut labels = vec![outside.to_owned(); len];
        for (tokens, _) in spans {
            for (at, letter) in [(tokens.start.wrapping_sub(1), before), (tokens.end, after)] {
                labels.get_mut(at).into_iter().for_each(|label| *label = letter.to_owned());
            }
        }
        for (tokens, kind) in spans {
            for at in tokens.clone() {
                let letter = match (at == tokens.start, at + 1 == tokens.end) {
                    (true, true) => alone,
                    (true, false) => begin,
                    (false, true) => last,
                    (false, false) => inside,
                };
                labels[at] = if kind.is_empty() { letter.to_owned() } else { format!("{letter}-{kind}") };
            }
        }
        labels
    }

    /// The traditional extraction. A scheme that marks ends yields only the spans that it closes.
    pub fn decode<'a>(self, labels: &[&'a str]) -> Vec<Labelled<'a>> {
        let [begin, inside, last, alone, ..] = self.0;
        let (mut spans, mut open): (Vec<Labelled<'a>>, Option<usize>) = (Vec::new(), None);
        for (at, label) in labels.iter().enumerate() {
            let (letter, kind) = label.split_once('-').unwrap_or((label, ""));
            if last == inside {
                match spans.last_mut() {
                    Some((tokens, own)) if letter == inside && tokens.end == at && *own == kind => {
                        tokens.end += 1
                    }
                    _ => spans.extend((!self.is_outside(letter)).then_some((at..at + 1, kind))),
                }
                continue;
            }
            let start = if letter == alone { Some(at) } else { open.filter(|_| letter == last) };
            spans.extend(start.map(|start| (start..at + 1, kind)));
            open = if letter == begin { Some(at) } else { open.filter(|_| letter == inside) };
        }
        spans
    }
}

#[cfg(test)]
mod tests {
    use super::Scheme;

    #[test]
    fn each_scheme_writes_its_letters_and_reads_them_back() {
        let spans = [(1..4, ""), (6..7, "")];
        for (name, letters) in [
            ("io", "O I I I O O I"),
            ("bio", "O B I I O O B"),
            ("bilou", "O B I L O O U"),
            ("bceun-pre-post", "PRE B C E POST PRE U"),
        ] {
            let scheme = Scheme::named(name).unwrap();
            assert_eq!(scheme.encode(7, &spans).join(" "), letters);
            assert_eq!(scheme.decode(&letters.split(' ').collect::<Vec<_>>()), spans);
        }
    }

    #[test]
    fn an_unclosed_span_is_dropped_and_types_are_kept() {
        assert_eq!(Scheme::named("bceun").unwrap().decode(&["B", "C", "N", "C", "E"]), []);
        assert_eq!(Scheme::BIO.decode(&["B-DATE", "I-DATE", "B-SET"]), [(0..2, "DATE"), (2..3, "SET")]);
    }
}
