//! CoNLL columns (names) and CoNLL-U (parts of speech).

use anyhow::{Context, Result, bail};

use super::{Annotated, Mark, detokenize};
use crate::language::Language;

/// Where a corpus has no documents, this many sentences make one, so that folds have some.
const SENTENCES_PER_DOCUMENT: usize = 20;

/// The CoNLL03 type for each label that the public corpora use. Others, such as dates, are O.
const TYPES: [(&str, &str); 4] = [
    ("PER", "per person politician writer scientist researcher musicalartist"),
    ("LOC", "loc location place gpe fac facility country installation"),
    (
        "ORG",
        "org organization organisation corporation group politicalparty band university institution business media",
    ),
    (
        "MISC",
        "misc oth other norp adjective nationality national language event object abstract veh product work_of_art creative-work law award election conference book poem album song magazine academicjournal programlang astronomicalobject",
    ),
];

fn conll_type(label: &str) -> Option<&'static str> {
    let label = label.to_lowercase();
    let label = if label.ends_with("deriv") { "misc" } else { &label };
    TYPES.iter().find(|(_, labels)| labels.split(' ').any(|known| known == label)).map(|&(code, _)| code)
}

/// A token, its tag and its line number.
type Row<'a> = (&'a str, &'a str, usize);

/// The rows of each sentence; `None` stands where a document starts.
fn sentences<'a>(
    file: &'a str,
    mut row: impl FnMut(&'a str) -> Result<Option<(&'a str, &'a str)>>,
) -> Result<Vec<Option<Vec<Row<'a>>>>> {
    let (mut sentences, mut rows) = (Vec::new(), Vec::new());
    for (line, number) in file.lines().chain([""]).zip(1..) {
        let starts_document = line.starts_with("-DOCSTART-") || line.starts_with("# newdoc");
        if line.trim().is_empty() || starts_document {
            sentences.extend((!rows.is_empty()).then(|| Some(std::mem::take(&mut rows))));
            sentences.extend(starts_document.then_some(None));
        } else if let Some((token, tag)) = row(line).with_context(|| format!("line {number}"))? {
            rows.push((token, tag, number));
        }
    }
    Ok(sentences)
}

fn documents(
    sentences: &[Option<Vec<Row<'_>>>],
    mut mark: impl FnMut(&mut Vec<Mark>, Row<'_>, std::ops::Range<usize>, bool) -> Result<()>,
) -> Result<Vec<Annotated>> {
    let glue_hyphens = detokenize::splits_hyphens(sentences.iter().flatten().flatten().map(|row| row.0));
    let most = if sentences.contains(&None) { usize::MAX } else { SENTENCES_PER_DOCUMENT };
    let mut documents = Vec::new();
    for group in sentences.split(Option::is_none).flat_map(|document| document.chunks(most)) {
        let mut document = Annotated::default();
        for rows in group.iter().flatten() {
            let tokens: Vec<&str> = rows.iter().map(|row| row.0).collect();
            let mut after_mark = false;
            for (&row, range) in
                rows.iter().zip(detokenize::append(&mut document.text, &tokens, glue_hyphens))
            {
                let end = range.end;
                mark(&mut document.marks, row, range, after_mark)?;
                after_mark = document.marks.last().is_some_and(|last| last.range.end == end);
            }
        }
        documents.push(document);
    }
    Ok(documents)
}

/// Reads IOB1, IOB2 or BILOU tags from `column`, counted from 1, or from the last.
pub fn read_conll(file: &str, column: Option<usize>) -> Result<Vec<Annotated>> {
    let sentences = sentences(file, |line| {
        let fields: Vec<&str> =
            if line.contains('\t') { line.split('\t').collect() } else { line.split_whitespace().collect() };
        let column = column.unwrap_or(fields.len()).max(2);
        let tag = fields.get(column - 1).with_context(|| format!("there is no column {column}"))?;
        Ok(Some((fields[0], tag.trim())))
    })?;
    documents(&sentences, |marks, (_, tag, line), range, after_mark| {
        let (place, label) = match tag.split_once('-') {
            Some((place @ ("B" | "I" | "L" | "E" | "U" | "S"), label)) => (place, conll_type(label)),
            None if tag == "O" => return Ok(()),
            _ => bail!("line {line}: {tag:?} is not a tag such as O, B-PER or I-PER"),
        };
        let continues = after_mark && matches!(place, "I" | "L" | "E");
        match (label, marks.last_mut()) {
            (Some(label), Some(last)) if continues && last.label == label => last.range.end = range.end,
            (Some(label), _) => marks.push(Mark { range, label: label.to_owned(), value: None }),
            (None, _) => {}
        }
        Ok(())
    })
}

pub fn read_conllu(file: &str) -> Result<Vec<Annotated>> {
    // A contraction such as "del" stays one word, with its preposition's tag.
    let (mut fused, mut skipped) = (None, false);
    let sentences = sentences(file, |line| match line.split('\t').collect::<Vec<_>>()[..] {
        _ if line.starts_with('#') || std::mem::take(&mut skipped) => Ok(None),
        [id, form, ..] if id.contains(['-', '.']) => {
            fused = Some(form).filter(|_| id.contains('-'));
            Ok(None)
        }
        [_, form, _, tag, ..] => {
            let whole = fused.take().filter(|whole| {
                tag == "ADP"
                    && Language::ALL.iter().any(|own| own.words().parts_of(&whole.to_lowercase()).is_some())
            });
            skipped = whole.is_some();
            Ok(Some((whole.unwrap_or(form), tag)))
        }
        _ => bail!("a CoNLL-U line has ten fields with tabs between"),
    })?;
    documents(&sentences, |marks, (_, tag, _), range, _| {
        // Sixteen labels fill the decoder's lanes exactly.
        let label = if tag == "SYM" { "PUNCT" } else { tag };
        marks.push(Mark { range, label: label.to_owned(), value: None });
        Ok(())
    })
}

#[cfg(test)]
mod tests {
    use super::{read_conll, read_conllu};

    #[test]
    fn conll_becomes_typed_text() {
        let file = "-DOCSTART- O\n\n`` O\nAda I-PERSON\nKing I-PERSON\nBob B-PER\n's O\nMay B-DATE\n'' O\n. O\n\nRome I-GPE\n";
        let documents = read_conll(file, None).unwrap();
        assert_eq!(documents[0].text, "\"Ada King Bob's May\".\n\nRome\n\n");
        assert_eq!(documents[0].marked(), [("Ada King", "PER"), ("Bob", "PER"), ("Rome", "LOC")]);
    }

    #[test]
    fn a_column_can_be_chosen_and_a_bad_one_is_named() {
        let file = "Ada\tNNP\tB-PER\tO\n";
        assert_eq!(read_conll(file, Some(3)).unwrap()[0].marked(), [("Ada", "PER")]);
        assert!(read_conll(file, Some(2)).unwrap_err().to_string().starts_with("line 1: \"NNP\""));
    }

    #[test]
    fn conllu_skips_comments_and_multiword_lines() {
        let file = "# text = It's\n1-2\tIt's\t_\t_\n1\tIt\tit\tPRON\n2\t's\tbe\tAUX\n";
        assert_eq!(read_conllu(file).unwrap()[0].marked(), [("It", "PRON"), ("'s", "AUX")]);
    }
}
