//! The library's `tag`, beside a baseline that only splits the text into words.
//!
//! `DATELINE_BOOK=FILE cargo bench` takes a book; the default is the example draft, repeated.

use std::hint::black_box;

use criterion::{Criterion, Throughput};
use dateline::{Options, Syntax};
use unicode_segmentation::UnicodeSegmentation;

const PAGE_BYTES: usize = 3000;

fn main() {
    let read = |path: &str| std::fs::read_to_string(path).unwrap_or_else(|error| panic!("{path}: {error}"));
    let book = std::env::var("DATELINE_BOOK")
        .map_or_else(|_| read("examples/draft.md").repeat(500), |path| read(&path));
    let mut criterion = Criterion::default().sample_size(20).configure_from_args();
    for (name, text) in [("page", &book[..book.floor_char_boundary(PAGE_BYTES)]), ("book", &book)] {
        let mut group = criterion.benchmark_group(name);
        group.throughput(Throughput::Elements(text.split_whitespace().count() as u64));
        group.bench_function("split words", |bench| bench.iter(|| black_box(text).unicode_words().count()));
        for (name, syntax) in [("tag plain text", Syntax::Plain), ("tag Markdown", Syntax::Markdown)] {
            let options = Options::default().syntax(syntax);
            group.bench_function(name, |bench| bench.iter(|| dateline::tag(black_box(text), &options)));
        }
    }
    criterion.final_summary();
}
