//! CoNLL columns: the token, its constituent tag, its IOB2 tag.

use std::fmt::Write;

use crate::cli::escape::terminal;
use crate::document::Analysis;
use crate::text::Segmented;

pub fn render(analysis: &Analysis<'_>) -> String {
    let mut out = "-DOCSTART-\tO\tO\n\n".to_owned();
    for block in analysis.document.blocks() {
        let prose = block.block.prose.text();
        let Segmented { tokens, sentences } = Segmented::new(prose, &analysis.language.words().orthography);
        for sentence in sentences {
            for token in &tokens[sentence] {
                let word = analysis.mention_at(block.source_range(token.range()).start).and_then(|mention| {
                    let index = mention.span.words.iter().position(|(word, _)| *word == token.range())?;
                    Some(format!(
                        "{}\t{}-{}",
                        mention.span.words[index].1.letter(),
                        if index == 0 { 'B' } else { 'I' },
                        mention.kind.code()
                    ))
                });
                let _ = writeln!(
                    out,
                    "{}\t{}",
                    terminal(&block.words(token.range())),
                    word.as_deref().unwrap_or("O\tO")
                );
            }
            out.push('\n');
        }
    }
    out
}
