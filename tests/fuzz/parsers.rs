//! Fuzzes the parser that `PARSER` names: text, formats, model, frames or corpus.

#![no_main]

use std::sync::LazyLock;

use dateline::fuzzing;

static PARSER: LazyLock<fn(&[u8])> = LazyLock::new(|| match std::env::var("PARSER").as_deref() {
    Ok("text") => fuzzing::text,
    Ok("formats") => fuzzing::formats,
    Ok("model") => fuzzing::model,
    Ok("frames") => fuzzing::frames,
    Ok("corpus") => fuzzing::corpus,
    _ => panic!("set PARSER to text, formats, model, frames or corpus"),
});

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| PARSER(bytes));
