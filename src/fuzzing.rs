//! Ways into our own parsers, for the targets in tests/fuzz. Each may panic only on a fault.

use std::sync::{Arc, LazyLock};

use crate::catalogue::{CustomModel, Models};
use crate::document::{Analysis, Document, Tagger};
use crate::language::Language;
use crate::model::ModelFile;
use crate::project::{Project, Settings};
use crate::text::{FileKind, Syntax, contract};

/// Markup, the tokenizer, the date grammar and the review rules, with every fix applied.
pub fn text(bytes: &[u8]) {
    static PROJECT: LazyLock<Project> = LazyLock::new(|| {
        let settings = Settings::from_toml("rules.relative-date = 'hint'").expect("the settings are sound");
        Project::load(None, &settings, &[]).expect("the settings are sound")
    });
    let Some((&choice, bytes)) = bytes.split_first() else { return };
    let (text, choice) = (String::from_utf8_lossy(bytes), usize::from(choice));
    let language = Language::ALL.get(choice % 4).copied().map(Ok);
    let syntax = chosen(choice / 4).format().unwrap_or(Syntax::Plain.into());
    let document = PROJECT.with_tagger(|tagger| Document::in_language(&text, syntax, language, tagger));
    let analysis = Analysis::new(&document, &PROJECT.context(None));
    assert!(
        analysis.mentions.windows(2).all(|pair| pair[0].range.end <= pair[1].range.start),
        "spans overlap"
    );
    for mention in &analysis.mentions {
        drop((crate::Span::of(mention, &document), mention.meaning_in_words()));
    }
    for offer in crate::review::offers(&document, &PROJECT.review(&analysis)).into_iter().flatten() {
        crate::edit::applied(&text, &offer.edits);
    }
}

fn chosen(choice: usize) -> FileKind {
    FileKind::all().nth(choice % FileKind::all().count()).unwrap_or_default()
}

/// The formats alone, which is far quicker. A package gets the text as each of its parts.
pub fn formats(bytes: &[u8]) {
    let Some((&choice, bytes)) = bytes.split_first() else { return };
    match chosen(choice.into()) {
        FileKind::Text(format) => contract::assert_kept(format, &String::from_utf8_lossy(bytes)),
        FileKind::Package(package) => {
            if let Ok(transcript) = package.open(&contract::archive_of(bytes)) {
                contract::assert_in_order(&transcript.text, &transcript.sections);
            }
        }
    }
}

/// A model file, with its checksum mended so that the sections are reached.
pub fn model(bytes: &[u8]) {
    let mut bytes = bytes.to_vec();
    if let Some((header, body)) = bytes.split_at_mut_checked(20) {
        header[12..].copy_from_slice(&xxhash_rust::xxh3::xxh3_64(body).to_le_bytes());
    }
    if let Ok(model) = ModelFile::open(bytes.into()).and_then(|file| CustomModel::open(&file)) {
        let language = Some(model.language);
        let mut tagger = Tagger::without_settings(Arc::new(Models::with(&[model])), language);
        Document::new("Ada Lovelace met us last Friday at 3pm.", Syntax::Plain, &mut tagger);
    }
}

/// The protocol's frames.
pub fn frames(bytes: &[u8]) {
    crate::lsp::read_frames(bytes);
}

/// Every corpus format.
#[cfg(feature = "train")]
pub fn corpus(bytes: &[u8]) {
    let text = String::from_utf8_lossy(bytes);
    for extension in ["tml", "jsonl", "conll", "conllu", "labelled"] {
        for document in
            crate::train::parse_corpus(extension, &text, None).map_or(Vec::new(), |parsed| parsed.1)
        {
            assert!(
                document.marks.iter().all(|mark| document.text.get(mark.range.clone()).is_some()),
                "a mark is astray"
            );
        }
    }
}
