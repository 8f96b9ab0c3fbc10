//! Our own sentences: one a line, with `[marks]` or `[marks|TYPE]`, and `{slots}` to fill.
//!
//! `$slot = one | another` lists a slot's fillers, which may hold marks and slots themselves.

use std::collections::BTreeMap;

use anyhow::{Context, Result, ensure};
use fastrand::Rng;

use super::{Annotated, Mark, Task};

/// How many sentences a line with slots stands for, and how often one without is repeated.
const DRAWS: [usize; 2] = [12, 3];
const DEEPEST_SLOT: usize = 8;
const LONGEST_SENTENCE: usize = 10_000;

type Slots<'a> = BTreeMap<&'a str, Vec<&'a str>>;

/// Marks with types are names; marks without are time expressions.
pub fn read(file: &str) -> Result<(Task, Vec<Annotated>)> {
    let (mut slots, mut random, mut documents) = (Slots::new(), Rng::with_seed(0), Vec::new());
    for (line, number) in file.lines().zip(1..).filter(|(line, _)| !line.is_empty() && !line.starts_with('#'))
    {
        if let Some((slot, fillers)) = line.strip_prefix('$').and_then(|line| line.split_once(" = ")) {
            slots.entry(slot).or_default().extend(fillers.split(" | "));
            continue;
        }
        for _ in 0..DRAWS[usize::from(!line.contains('{'))] {
            let sentence = fill(line, &slots, &mut random, 0).and_then(|filled| marked(&filled));
            documents.push(sentence.with_context(|| format!("line {number}"))?);
        }
    }
    let has_types = documents.iter().flat_map(|document| &document.marks).any(|mark| !mark.label.is_empty());
    Ok((if has_types { Task::Names } else { Task::Time }, documents))
}

fn fill(mut line: &str, slots: &Slots<'_>, random: &mut Rng, depth: usize) -> Result<String> {
    let mut filled = String::new();
    while let Some((before, rest)) = line.split_once('{') {
        let slot;
        (slot, line) = rest.split_once('}').context("a { is not closed")?;
        ensure!(
            depth < DEEPEST_SLOT && filled.len() < LONGEST_SENTENCE,
            "the slot {slot:?} goes on too long"
        );
        let fillers = slots.get(slot).with_context(|| format!("the slot {slot:?} is not listed above"))?;
        filled = filled + before + &fill(fillers[random.usize(..fillers.len())], slots, random, depth + 1)?;
    }
    Ok(filled + line)
}

fn marked(mut line: &str) -> Result<Annotated> {
    let mut document = Annotated::default();
    while let Some((before, rest)) = line.split_once('[') {
        let inside;
        (inside, line) = rest.split_once(']').context("a [ is not closed")?;
        let (text, label) = inside.split_once('|').unwrap_or((inside, ""));
        ensure!(!text.is_empty(), "a mark is empty");
        let start = document.text.len() + before.len();
        document.text.extend([before, text]);
        document.marks.push(Mark { range: start..start + text.len(), label: label.to_owned(), value: None });
    }
    document.text.extend([line, "\n\n"]);
    Ok(document)
}

#[cfg(test)]
mod tests {
    use super::{Task, read};

    #[test]
    fn slots_are_filled_and_marks_are_placed() {
        let (task, documents) = read("$who = Ada | Zoë\n$P = [{who} King|PER]\nAsk {P}.").unwrap();
        assert_eq!(task, Task::Names);
        for name in ["Ada King", "Zoë King"] {
            assert!(documents.iter().any(|document| document.marked() == [(name, "PER")]));
        }
    }

    #[test]
    fn a_fault_names_its_line() {
        let error = |file| format!("{:#}", read(file).unwrap_err());
        assert_eq!(error("\nOn {day}."), "line 2: the slot \"day\" is not listed above");
        assert_eq!(error("$a = {a}\n{a}"), "line 2: the slot \"a\" goes on too long");
    }
}
