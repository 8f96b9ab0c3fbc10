//! Whose a word is when it stands alone: *Jane*, *Darcy*, *Jordan*.

use std::collections::BTreeSet;

use super::company::Company;
use super::cues::{Cues, PlaceCue};
use super::person::{Person, Position, Usage};
use super::{Doubt, Roll};
use crate::language::Sex;
use crate::names::NameType;

/// A word that stands alone this often is what a character goes by.
const HABITUAL: usize = 10;
/// Someone who is first named after the word has stood alone this often did not start that habit.
const LATE: usize = 5;
/// Such a latecomer may be meant for this many paragraphs with names, after each time that they are named.
const LATECOMERS_SCENE: usize = 3;
/// A word that is as seldom used of a place as once in this many times is a person's throughout.
const SELDOM: usize = 20;

/// What one use of a bare word stands for.
#[derive(Clone, Copy)]
pub enum Referent {
    /// An index into the company's people.
    Person(usize),
    Thing(NameType),
}

#[derive(Default)]
pub struct Reading {
    /// For each of the word's positions. None are given if it is no name.
    pub referents: Vec<(Referent, Option<Doubt>)>,
    /// Pairs of people who may be one: the word's bearer, and a latecomer who was passed over.
    pub rivals: Vec<(usize, usize)>,
}

/// Reads every use of one bare word. It may add people to the company, for whom the word is all that is known.
pub fn read(company: &mut Company<'_>, rolls: &[&Roll], word: &str) -> Reading {
    let Some(usage) = company.bare_usage(word) else { return Reading::default() };
    let word = BareWord::new(company, rolls, usage);
    let (reading, newcomers) = word.read();
    company.people.extend(newcomers);
    reading
}

struct BareWord<'a> {
    company: &'a Company<'a>,
    rolls: &'a [&'a Roll],
    usage: &'a Usage<'a>,
    word: &'a str,
    /// Everyone who could go by it.
    candidates: Vec<usize>,
}

/// Whose the word is in one file.
#[derive(Clone, Copy, PartialEq)]
enum Owner {
    Known(usize),
    /// Someone who is never named more fully, as far as we can tell.
    Unknown,
    Several,
}

impl<'a> BareWord<'a> {
    fn new(company: &'a Company<'a>, rolls: &'a [&'a Roll], usage: &'a Usage<'a>) -> Self {
        let word = usage.form.name.words[0].as_str();
        let goes_by_it = |(_, person): &(usize, &Person)| {
            (person.has_surname(word) || person.given_name() == Some(word)) && !person.always_has_rank
        };
        let mut candidates: Vec<usize> =
            company.with_word(word).filter(goes_by_it).map(|(index, _)| index).collect();
        // With nobody else to be, "Nelson" is Lord Nelson.
        if candidates.is_empty() {
            candidates.extend(
                company
                    .with_word(word)
                    .filter(|(_, person)| person.has_surname(word))
                    .map(|(index, _)| index),
            );
        }
        Self { company, rolls, usage, word, candidates }
    }

    fn person(&self, index: usize) -> &'a Person {
        &self.company.people[index]
    }

    fn cues(&self, (file, index): Position) -> Cues {
        self.rolls[file].uses[index].cues
    }

    fn block(&self, (file, index): Position) -> usize {
        self.rolls[file].uses[index].block
    }

    /// The reading, and the people that it adds to the company.
    fn read(&self) -> (Reading, Vec<Person>) {
        let mut reading = Reading::default();
        match self.usage.name_type() {
            None if self.candidates.is_empty() => return (reading, Vec::new()),
            Some(name_type) if self.candidates.is_empty() && name_type != NameType::Person => {
                let is_known_as_such = self.usage.form.famous_as.is_some() || self.usage.form.is_on_the_map;
                let doubt =
                    |position| (is_known_as_such && self.cues(position).acts).then_some(Doubt::OtherKind);
                reading.referents =
                    self.usage.positions.iter().map(|&at| (Referent::Thing(name_type), doubt(at))).collect();
                return (reading, Vec::new());
            }
            _ => {}
        }
        let named_in: BTreeSet<usize> =
            self.candidates.iter().flat_map(|&index| &self.person(index).files).copied().collect();
        // Articles each introduce their own Tom; a novel's chapters rely on the reader to remember him.
        let is_introduced_everywhere = self.usage.files().all(|file| named_in.contains(&file));
        let throughout = self.owner(&self.candidates, &self.usage.positions);
        let is_seldom_a_place = self.is_seldom_a_place();
        let mut newcomers: Vec<(Owner, Person)> = Vec::new();
        for positions in self.usage.positions.chunk_by(|a, b| a.0 == b.0) {
            let file = positions[0].0;
            let (owner, latecomers) = if is_introduced_everywhere {
                let local =
                    self.candidates.iter().copied().filter(|&index| self.person(index).files.contains(&file));
                self.owner(&local.collect::<Vec<_>>(), positions)
            } else {
                throughout.clone()
            };
            let index =
                if let Owner::Known(index) = owner { index } else { self.newcomer(owner, &mut newcomers) };
            reading.rivals.extend(latecomers.iter().map(|&latecomer| (index, latecomer)));
            let is_named_here = named_in.contains(&file) || self.candidates.is_empty();
            let mut kinds = Kinds::new(self, positions, is_named_here, is_seldom_a_place);
            for &position in positions {
                let is_in_their_scene =
                    latecomers.iter().any(|&rival| self.follows(rival, position, LATECOMERS_SCENE));
                let (thing, doubt) = kinds.next(position);
                let doubt = doubt.or(is_in_their_scene.then_some(Doubt::Shared));
                reading.referents.push((thing.map_or(Referent::Person(index), Referent::Thing), doubt));
            }
        }
        (reading, newcomers.into_iter().map(|(_, person)| person).collect())
    }

    /// The index that the person who is known by this word alone will have.
    fn newcomer(&self, owner: Owner, newcomers: &mut Vec<(Owner, Person)>) -> usize {
        let at = newcomers.iter().position(|(own, _)| *own == owner).unwrap_or_else(|| {
            newcomers.push((
                owner,
                Person { is_shared: owner == Owner::Several, sex: None, ..Person::new(self.usage.form) },
            ));
            newcomers.len() - 1
        });
        self.company.people.len() + at
    }

    /// Whose the uses at `positions` are, and the latecomers who were passed over.
    fn owner(&self, candidates: &[usize], positions: &[Position]) -> (Owner, Vec<usize>) {
        if positions.len() < HABITUAL {
            return (Self::only(candidates), Vec::new());
        }
        let is_latecomer = |&index: &usize| {
            let person = self.person(index);
            person.given_name() == Some(self.word)
                && person.positions[0] > positions[LATE - 1]
                && person.positions.len() < LATE
        };
        let (mut latecomers, early): (Vec<usize>, Vec<usize>) =
            candidates.iter().copied().partition(is_latecomer);
        if !early.is_empty() {
            return (self.man_of_the_family(&early).map_or(Self::only(&early), Owner::Known), latecomers);
        }
        // A heroine may be named in full only late; but then her family is much spoken of.
        latecomers.sort_by_key(|&index| self.person(index).positions[0]);
        let is_of_a_known_family = |&index: &usize| {
            let relatives =
                self.person(index).surnames.iter().flat_map(|surname| self.company.with_word(surname));
            relatives.map(|(_, person)| person.positions.len()).sum::<usize>() >= 2 * HABITUAL
        };
        let owner = latecomers.iter().position(is_of_a_known_family).map(|at| latecomers.remove(at));
        (owner.map_or(Owner::Unknown, Owner::Known), latecomers)
    }

    fn only(candidates: &[usize]) -> Owner {
        match candidates {
            [] => Owner::Unknown,
            [only] => Owner::Known(*only),
            _ => Owner::Several,
        }
    }

    /// Where titles are the custom, a bare surname is the man's: *Darcy* is never Miss Darcy.
    fn man_of_the_family(&self, candidates: &[usize]) -> Option<usize> {
        let is_woman = |&index: &usize| self.person(index).likely_sex() == Some(Sex::Female);
        let (women, men): (Vec<usize>, Vec<usize>) = candidates.iter().copied().partition(is_woman);
        let [man] = men[..] else { return None };
        let goes_by_another_name = |&index: &usize| {
            let woman = self.person(index);
            !woman.titles.is_empty()
                || woman.given_name().is_some_and(|given| self.company.bare_usage(given).is_some())
        };
        let is_surname = candidates.iter().all(|&index| self.person(index).has_surname(self.word));
        let is_mostly_his =
            self.person(man).positions.len() >= HABITUAL && !self.person(man).titles.is_empty();
        (is_surname && is_mostly_his && women.iter().all(goes_by_another_name)).then_some(man)
    }

    /// Whether someone was named more fully before `position`, in its block or one of the few before.
    fn follows(&self, person: usize, position: Position, blocks: usize) -> bool {
        let named = &self.person(person).positions;
        let last = named[..named.partition_point(|&own| own < position)].last();
        last.is_some_and(|&last| last.0 == position.0 && self.block(position) - self.block(last) <= blocks)
    }

    fn is_seldom_a_place(&self) -> bool {
        let positions = &self.usage.positions;
        let as_place =
            positions.iter().filter(|&&position| self.cues(position).place == PlaceCue::Likely).count();
        positions.len() >= SELDOM * as_place.max(1) && self.usage.name_type() == Some(NameType::Person)
    }
}

/// Tells the person from the place or the firm, through one file's uses of a word in turn.
struct Kinds<'a> {
    word: &'a BareWord<'a>,
    /// Whether the file itself shows that a person bears the word.
    is_named_here: bool,
    /// What else the word may well be in this file.
    other_type: Option<NameType>,
    /// Whether some use in this file looks like that other thing.
    is_used_as_other: bool,
    /// The block of the last use, and whether that was surely the person.
    last: Option<(Position, bool)>,
}

impl<'a> Kinds<'a> {
    fn new(
        word: &'a BareWord<'a>,
        positions: &[Position],
        is_named_here: bool,
        is_seldom_a_place: bool,
    ) -> Self {
        let (form, mut cues) = (word.usage.form, positions.iter().map(|&position| word.cues(position)));
        let is_tagged_as_place =
            |cues: Cues| cues.tagged == Some(NameType::Place) && cues.place != PlaceCue::None;
        let is_a_town_here = form.is_on_the_map && cues.clone().any(is_tagged_as_place);
        let other_type =
            form.famous_as.or(is_a_town_here.then_some(NameType::Place)).filter(|_| !is_seldom_a_place);
        let is_used_as_other = cues.any(|cues| match other_type {
            Some(NameType::Place) => cues.place == PlaceCue::Likely || is_tagged_as_place(cues),
            _ => other_type.is_some() && cues.tagged == other_type,
        });
        Self { word, is_named_here, other_type, is_used_as_other, last: None }
    }

    /// The type of the thing that a use more likely names, if it is not the person; and any doubt.
    fn next(&mut self, position: Position) -> (Option<NameType>, Option<Doubt>) {
        let (thing, is_sure) = self.kind(position);
        self.last = Some((position, thing.is_none() && is_sure));
        (thing, (!is_sure).then_some(Doubt::OtherKind))
    }

    fn kind(&self, position: Position) -> (Option<NameType>, bool) {
        let (cues, form) = (self.word.cues(position), self.word.usage.form);
        let judged_other = cues.judged.filter(|&judged| judged != NameType::Person);
        let is_known_as_other = form.famous_as.is_some() || form.is_on_the_map;
        let is_placed = cues.place == PlaceCue::Likely
            && (cues.tagged == Some(NameType::Place) || self.other_type == Some(NameType::Place));
        match (self.other_type, judged_other) {
            _ if cues.acts => (None, true),
            (Some(_), Some(judged)) if !self.is_named_here && is_known_as_other => (Some(judged), true),
            _ if is_placed => (is_known_as_other.then_some(NameType::Place), false),
            // The tagger often takes an invented name for a place, where no full name guides it.
            (None, Some(_)) => (
                None,
                self.is_named_here
                    || self.word.usage.name_type() == Some(NameType::Person)
                    || cues.place == PlaceCue::None && !is_known_as_other,
            ),
            (None, None) => (None, true),
            (Some(other), _) if cues.place != PlaceCue::None => {
                ((cues.tagged == Some(other)).then_some(other), false)
            }
            (Some(_), _) if self.is_used_as_other => (None, self.follows_the_person(position)),
            (Some(_), _) => (None, self.is_named_here),
        }
    }

    /// Whether the word's last use in this block, alone or in a full name, was the person.
    fn follows_the_person(&self, position: Position) -> bool {
        let last = self.last.filter(|&(last, _)| self.word.block(last) == self.word.block(position));
        let named_since = |&index: &usize| {
            self.word.follows(index, position, 0)
                && last.is_none_or(|(last, _)| {
                    self.word.person(index).positions.iter().any(|&own| last < own && own < position)
                })
        };
        last.is_some_and(|(_, was_the_person)| was_the_person) || self.word.candidates.iter().any(named_since)
    }
}
