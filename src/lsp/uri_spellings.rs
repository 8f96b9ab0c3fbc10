//! Some clients send URIs that tower-lsp-server refuses, and compare ours with theirs letter by letter.
//! So URIs are escaped on the way in, and given their own spelling back on the way out.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use percent_encoding::{AsciiSet, CONTROLS, utf8_percent_encode};
use serde_json::Value;

/// What some clients leave raw in a URI.
const RAW_IN_URIS: &AsciiSet = &CONTROLS
    .add(b' ')
    .add(b'[')
    .add(b']')
    .add(b'"')
    .add(b'<')
    .add(b'>')
    .add(b'\\')
    .add(b'^')
    .add(b'`')
    .add(b'{')
    .add(b'|')
    .add(b'}');

/// The client's spelling of each URI that escaping changed, by its escaped form.
#[derive(Clone, Default)]
pub struct UriSpellings(Arc<Mutex<BTreeMap<String, String>>>);

impl UriSpellings {
    fn lock(&self) -> MutexGuard<'_, BTreeMap<String, String>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn escape_all(&self, message: &mut Value) {
        respell(message, &mut |uri| {
            let escaped = escaped(uri);
            if escaped == uri {
                self.lock().remove(uri);
            } else {
                self.lock().insert(escaped.clone(), uri.to_owned());
            }
            escaped
        });
    }

    /// Whether [`Self::restore_all`] could change anything in these frames.
    pub fn occur_in(&self, frames: &[u8]) -> bool {
        !self.lock().is_empty() && frames.contains(&b'%')
    }

    /// A file that the client has never named takes the spelling of its folder, as far as that goes.
    pub fn restore_all(&self, message: &mut Value) {
        let spellings = self.lock();
        respell(message, &mut |uri| {
            let folders = uri.rmatch_indices('/').flat_map(|(at, _)| [at + 1, at]);
            let mut known = [uri.len()]
                .into_iter()
                .chain(folders)
                .filter_map(|end| Some((spellings.get(&uri[..end])?, end)));
            known.next().map_or(uri.to_owned(), |(spelling, end)| format!("{spelling}{}", &uri[end..]))
        });
    }
}

/// Changes each URI in a message, except in a command's arguments, which come back to us as they are.
fn respell(value: &mut Value, spelling: &mut impl FnMut(&str) -> String) {
    match value {
        Value::Array(items) => items.iter_mut().for_each(|item| respell(item, spelling)),
        Value::Object(fields) => {
            for (key, field) in fields {
                match (key.as_str(), field) {
                    ("uri" | "rootUri", Value::String(uri)) => *uri = spelling(uri),
                    ("changes", Value::Object(by_uri)) => {
                        *by_uri = std::mem::take(by_uri)
                            .into_iter()
                            .map(|(uri, edits)| (spelling(&uri), edits))
                            .collect();
                    }
                    ("arguments", _) => {}
                    (_, field) => respell(field, spelling),
                }
            }
        }
        _ => {}
    }
}

fn escaped(uri: &str) -> String {
    let encoded = utf8_percent_encode(uri, RAW_IN_URIS).to_string();
    let mut parts = encoded.split('%');
    let first = parts.next().unwrap_or_default().to_owned();
    parts.fold(first, |uri, part| {
        let is_escape =
            part.as_bytes().get(..2).is_some_and(|digits| digits.iter().all(u8::is_ascii_hexdigit));
        uri + if is_escape { "%" } else { "%25" } + part
    })
}
