//! Recognises URLs, paths, handles and identifiers in running text.

use std::ops::Range;
use std::sync::LazyLock;

use regex::bytes::{Regex, RegexBuilder};

static OPAQUE: LazyLock<Regex> = LazyLock::new(|| {
    let pattern = r#"(?x)
        (?: \b [A-Za-z][A-Za-z0-9+.-]* :// | \b www\. | \b mailto: ) .*
        | [\w.+-]+ @ [\w-]+ (?: \. [\w-]+ )+
        | (?: ^ | \B ) [@\#] [\w\x80-\xC9][\w\x80-\xC9/-]*
        | \B \$ [A-Z]{1,5} \b
        | ^ [(\["']? (?: ~ | \.\.? )? / [\w.-]+ / .*
        | \b [A-Za-z] : \\ .*
        | [\w./\\-]* \w \. (?: md|txt|rs|py|js|ts|json|toml|ya?ml|html?|css|pdf|png|jpe?g|gif|svg
                             |csv|docx?|xlsx?|pptx?|zip|gz|sh|exe|xml|log|lock|rst|tex|cpp|lua ) \b
        | \b [a-z0-9][a-z0-9.-]* \. (?: com|org|net|edu|gov|io|dev|co|uk|ly ) \b (?: / .* )?
        | [A-Za-z0-9]+ (?: (?: _+ | :: ) [A-Za-z0-9]+ )+"#;
    let mut builder = RegexBuilder::new(pattern);
    builder.unicode(false).build().expect("the pattern is valid")
});

/// *Node.js* and its like are names, though they look like files.
fn is_library(text: &str) -> bool {
    let is_word = |stem: &str| stem.chars().skip(1).all(|c| c.is_ascii_lowercase() || c.is_ascii_digit());
    text.starts_with(char::is_uppercase) && text.strip_suffix(".js").is_some_and(is_word)
}

/// The stretches of `chunk`, which holds no white space, that are not prose.
pub fn ranges(chunk: &str) -> Vec<Range<usize>> {
    let bytes = chunk.as_bytes();
    let suspicious = bytes.windows(2).any(|pair| match pair[0] {
        b'@' | b'#' | b'\\' | b'/' => true,
        b'$' | b'.' | b':' => pair[1].is_ascii_alphabetic(),
        b'_' => pair[1].is_ascii_alphanumeric(),
        _ => false,
    });
    if !suspicious {
        return Vec::new();
    }
    let closers = |c: char| c != '/' && !c.is_alphanumeric();
    let found = OPAQUE.find_iter(bytes).filter_map(|found| {
        let text = chunk.get(found.range())?.trim_end_matches(closers);
        (!text.is_empty() && !is_library(text)).then(|| found.start()..found.start() + text.len())
    });
    found.collect()
}
