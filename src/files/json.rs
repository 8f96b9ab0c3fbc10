//! Mends JSON that JavaScript writes and Rust refuses.

/// Turns each escape of half a surrogate pair into that of U+FFFD, which is as long in UTF-16.
pub fn without_lone_surrogates(json: &mut [u8]) {
    let escape_at = |json: &[u8], at: usize| {
        let digits = json.get(at..at + 6)?.strip_prefix(b"\\u")?;
        u16::from_str_radix(str::from_utf8(digits).ok()?, 16).ok()
    };
    let mut at = 0;
    while let Some(skipped) = json.get(at..).and_then(|rest| rest.iter().position(|&byte| byte == b'\\')) {
        at += skipped;
        at += match (escape_at(json, at), escape_at(json, at + 6)) {
            (Some(0xd800..0xdc00), Some(0xdc00..0xe000)) => 12,
            (Some(0xd800..0xe000), _) => {
                json[at..at + 6].copy_from_slice(b"\\ufffd");
                6
            }
            _ => 2,
        };
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn only_lone_halves_change() {
        let mut json = br#""\ud83d \ud83d\ude00 \\ud83d \ude00""#.to_vec();
        super::without_lone_surrogates(&mut json);
        assert_eq!(serde_json::from_slice::<String>(&json).unwrap(), "\u{fffd} 😀 \\ud83d \u{fffd}");
    }
}
