//! Works out what a rename changes in each file, and how sure each change is.

mod agreement;
mod leftovers;
mod parts;

use std::ops::Range;

use parts::Swaps;
use rustc_hash::FxHashSet;

use super::cast::Bearer;
use super::form::{is_in_capitals, key, with_one_capital};
use super::occurrence::Occurrence;
use super::{Cast, Doubt, MemberId, NameReader};
use crate::document::PlacedBlock;
use crate::edit::Rewording;
use crate::language::{GIVEN_NAMES, Habit};
use crate::names::NameType;
use crate::text::{capitalised, without_marks};

/// What becomes of one mention.
pub struct Change {
    /// In the source.
    pub range: Range<usize>,
    /// The mention as it reads now, with its title.
    pub old: String,
    /// `None` if the mention is surely the renamed one's.
    pub doubt: Option<Doubt>,
    pub rewordings: Vec<Rewording>,
}

/// Whether a mention is the renamed one's.
enum Claim {
    Sure,
    Doubtful(Doubt),
    SomeoneElses,
}

pub struct Rename<'a> {
    cast: &'a Cast,
    subject: MemberId,
    look_alikes: FxHashSet<MemberId>,
    /// By file.
    is_about_subject: Vec<bool>,
    /// The file and the mention that the writer chose, which needs no confirming.
    chosen: (usize, usize),
    swaps: Swaps,
    /// Otherwise a mention in capitals is just how the name is written, as with NASA.
    has_lower_case: bool,
}

impl<'a> Rename<'a> {
    /// Renames the bearer of mention number `mention` of `file`, which `reader` reads.
    /// `None` if that is no name, or if `typed` is empty.
    pub fn new(
        cast: &'a Cast,
        reader: NameReader<'_>,
        (file, mention): (usize, usize),
        typed: &str,
    ) -> Option<Self> {
        let subject = cast.bearers(file).get(mention).copied()??.likeliest();
        let chosen = reader.nth_occurrence(mention)?;
        let (people, mut old) = (reader.people(), chosen.block.words(chosen.range.clone()));
        let mut words: Vec<&str> = typed.split_whitespace().collect();
        // The title and the suffix are outside the edit, but a writer may type them again.
        if words.len() > 1 && chosen.name.title.is_some() && people.title(words[0]) == chosen.name.title {
            words.remove(0);
        }
        if words.len() > 1
            && chosen.name.suffix.is_some()
            && people.suffix(words[words.len() - 1]) == chosen.name.suffix
        {
            words.pop();
        }
        let mut new = Some(words.join(" ").trim_end_matches(',').to_owned()).filter(|new| !new.is_empty())?;
        let has_lower_case = cast.member(subject).name().contains(char::is_lowercase);
        if has_lower_case && is_in_capitals(&old) {
            old = with_one_capital(&old);
            new = if is_in_capitals(&new) { with_one_capital(&new) } else { new };
        }
        let has_second_given_name = [&old, &new].iter().any(|name| {
            matches!(name.split(' ').collect::<Vec<_>>()[..], [_, second, _] if GIVEN_NAMES.has(&without_marks(&key(second))))
        });
        let two_surnames = reader.language.grammar().has(Habit::TwoSurnames) && !has_second_given_name;
        Some(Self {
            cast,
            subject,
            look_alikes: cast.look_alikes(subject).collect(),
            is_about_subject: cast.files_about(subject),
            chosen: (file, mention),
            swaps: Swaps::new(people, &old, &new, two_surnames),
            has_lower_case,
        })
    }

    /// Whether a file may have anything to change, going by its roll.
    pub fn may_concern(&self, file: usize) -> bool {
        let mut members = self.cast.bearers(file).iter().flatten().map(|bearer| bearer.likeliest());
        self.is_about_subject[file] || members.any(|member| self.look_alikes.contains(&member))
    }

    /// The changes to one file, in order. `reader` reads the text that the cast was made of.
    pub fn changes(&self, file: usize, reader: NameReader<'_>) -> Vec<Change> {
        let mut bearers = self.cast.bearers(file).iter().enumerate();
        let mut changes = Vec::new();
        for block in reader.document.blocks() {
            // The stretches that are dealt with: changed, or surely someone else's.
            let mut settled = Vec::new();
            for (occurrence, (index, &bearer)) in reader.occurrences(block).into_iter().zip(&mut bearers) {
                let Some(bearer) = bearer else { continue };
                let is_chosen = (file, index) == self.chosen;
                match if is_chosen { Claim::Sure } else { self.claim(bearer, &occurrence, file) } {
                    Claim::Sure => changes.extend(self.change_of(reader, &occurrence, None)),
                    Claim::Doubtful(doubt) => {
                        changes.extend(self.change_of(reader, &occurrence, Some(doubt)))
                    }
                    Claim::SomeoneElses if self.may_hold_the_name(bearer, &occurrence) => continue,
                    Claim::SomeoneElses => {}
                }
                settled.push(occurrence.whole);
            }
            if self.is_about_subject[file] {
                changes.extend(self.leftovers(reader, block, &settled));
            }
        }
        changes.sort_by_key(|change| change.range.start);
        changes
    }

    fn claim(&self, bearer: Bearer, occurrence: &Occurrence<'_>, file: usize) -> Claim {
        let has_old_word =
            || self.swaps.swaps.iter().any(|swap| occurrence.name.words.last() == Some(&swap.key));
        match bearer {
            Bearer::Sure(member) if member == self.subject => Claim::Sure,
            Bearer::Doubtful(member, doubt)
                if member == self.subject || self.look_alikes.contains(&member) =>
            {
                Claim::Doubtful(doubt)
            }
            Bearer::Sure(member) if self.look_alikes.contains(&member) => Claim::Doubtful(Doubt::Unproven),
            // "Mr and Mrs Thorne" is filed under Mrs Thorne, and "to Jordan" under the place or the player.
            Bearer::Doubtful(_, doubt @ (Doubt::OtherKind | Doubt::Shared))
                if self.is_about_subject[file]
                    && has_old_word()
                    && (doubt == Doubt::OtherKind || occurrence.cues.doubt == Some(doubt)) =>
            {
                Claim::Doubtful(doubt)
            }
            _ => Claim::SomeoneElses,
        }
    }

    /// *Lucas Lodge* and *the Bennets* are others' names, but follow from the one that changes.
    fn may_hold_the_name(&self, bearer: Bearer, occurrence: &Occurrence<'_>) -> bool {
        let is_person = |member: MemberId| self.cast.member(member).name_type == NameType::Person;
        let words = &occurrence.name.words;
        let is_plural = !self.swaps.swaps.iter().any(|swap| words.contains(&swap.key));
        is_plural || (words.len() > 1 && !(is_person(bearer.likeliest()) && is_person(self.subject)))
    }

    fn change_of(
        &self,
        reader: NameReader<'_>,
        occurrence: &Occurrence<'_>,
        doubt: Option<Doubt>,
    ) -> Option<Change> {
        let Occurrence { block, range, whole, .. } = occurrence;
        let range = self.with_particles(*block, range.clone());
        let new = self.swaps.apply(reader.people(), &block.words(range.clone()));
        let change = self.change(reader, *block, range.clone(), new, doubt)?;
        Some(Change { old: block.words(whole.start.min(range.start)..whole.end), ..change })
    }

    /// The tagger may leave out the *de* of *de Bourgh*.
    fn with_particles(&self, block: PlacedBlock<'_>, range: Range<usize>) -> Range<usize> {
        let first = block.text(range.clone()).split_whitespace().next().map(key);
        let swap = self.swaps.swaps.iter().find(|swap| Some(&swap.key) == first.as_ref());
        let mut start = range.start;
        for particle in swap.into_iter().flat_map(|swap| swap.old_particles().split_whitespace().rev()) {
            let before = block.text(0..start).trim_end();
            match before.rsplit(|c: char| !c.is_alphabetic()).next() {
                Some(word) if key(word) == key(particle) => start = before.len() - word.len(),
                _ => return range,
            }
        }
        start..range.end
    }

    /// `None` if the words stay as they are.
    fn change(
        &self,
        reader: NameReader<'_>,
        block: PlacedBlock<'_>,
        range: Range<usize>,
        mut new: String,
        doubt: Option<Doubt>,
    ) -> Option<Change> {
        let old = block.words(range.clone());
        if self.has_lower_case && is_in_capitals(&old) {
            new = new.to_uppercase();
        }
        let before =
            block.text(0..range.start).trim_end_matches(|c: char| c.is_whitespace() || "\"“‘«(".contains(c));
        let opens_sentence = block
            .block
            .spans
            .iter()
            .any(|span| span.sentence.start >= before.len() && span.sentence.start <= range.start);
        let starts_with_particle =
            new.split_once(' ').is_some_and(|(first, _)| reader.people().particles.contains(first));
        if opens_sentence && starts_with_particle {
            new = capitalised(&new);
        }
        (new != old).then(|| Change {
            range: block.source_range(range.clone()),
            rewordings: agreement::rewordings(reader.language, block, range, &new),
            old,
            doubt,
        })
    }
}
