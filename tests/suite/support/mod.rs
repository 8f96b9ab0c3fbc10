mod client;
mod folder;

pub use client::{Client, capable};
pub use folder::Folder;
use proptest::test_runner::{Config, RngSeed};

/// Seeded, so that a failure can be repeated. `PROPTEST_CASES` and `PROPTEST_RNG_SEED` search further.
pub fn seeded(cases: u32) -> Config {
    let is_set = |name| std::env::var_os(name).is_some();
    let usual = Config::default();
    Config {
        cases: if is_set("PROPTEST_CASES") { usual.cases } else { cases },
        rng_seed: if is_set("PROPTEST_RNG_SEED") { usual.rng_seed } else { RngSeed::Fixed(1) },
        failure_persistence: None,
        max_shrink_iters: 400,
        ..usual
    }
}

/// The spans of plain text written on Wednesday 11 March 2026.
pub fn spans(language: dateline::Language, text: &str) -> Vec<dateline::Span> {
    dateline::tag(
        text,
        &dateline::Options::default().language(language).reference_date(jiff::civil::date(2026, 3, 11)),
    )
}

/// The same few sentences in each format of text.
pub const SAMPLES: [&str; 10] = [
    "draft.adoc",
    "draft.eml",
    "draft.fountain",
    "draft.html",
    "draft.ipynb",
    "draft.mdx",
    "draft.org",
    "draft.rst",
    "draft.tex",
    "draft.typ",
];

pub fn sample(name: &str) -> String {
    std::fs::read_to_string(format!("{}/tests/data/formats/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}
