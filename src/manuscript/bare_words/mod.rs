//! Whose a word is when it stands alone: *Jane*, *Darcy*, *Jordan*.

mod kinds;

use std::collections::BTreeSet;

use kinds::Kinds;

use super::company::{Company, HABITUAL, Owner};
use super::cues::{Cues, PlaceCue};
use super::person::{Person, Position, Usage};
use super::{Doubt, Roll};
use crate::language::Sex;
use crate::names::NameType;

/// Someone who is first named after the word has stood alone this often did not start that habit.
const LATE: usize = 5;
/// A minor namesake may be meant for this many paragraphs with names, after each time that they are named.
const MINOR_SCENE: usize = 3;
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
    /// Pairs of people who may be one: the word's bearer, and a minor namesake who was passed over.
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
            let (owner, minor) = if is_introduced_everywhere {
                let local =
                    self.candidates.iter().copied().filter(|&index| self.person(index).files.contains(&file));
                self.owner(&local.collect::<Vec<_>>(), positions)
            } else {
                throughout.clone()
            };
            let index =
                if let Owner::Known(index) = owner { index } else { self.newcomer(owner, &mut newcomers) };
            reading.rivals.extend(minor.iter().map(|&rival| (index, rival)));
            let is_named_here = named_in.contains(&file) || self.candidates.is_empty();
            let mut kinds = Kinds::new(self, positions, is_named_here, is_seldom_a_place);
            for &position in positions {
                let is_in_their_scene = minor.iter().any(|&rival| self.follows(rival, position, MINOR_SCENE));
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

    /// Whose the uses at `positions` are, and the minor namesakes who were passed over.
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
        let uses = |index: usize| self.person(index).positions.len();
        let most_uses = candidates.iter().map(|&index| uses(index)).max().unwrap_or(0);
        // Often it is no more than a word that the tagger has glued to the name.
        let is_walk_on = |&index: &usize| uses(index) == 1 && most_uses >= 2 * HABITUAL;
        let is_minor = |index: &usize| is_latecomer(index) || is_walk_on(index);
        let (mut minor, early): (Vec<usize>, Vec<usize>) = candidates.iter().copied().partition(is_minor);
        if !early.is_empty() {
            return (self.man_of_the_family(&early).map_or(Self::only(&early), Owner::Known), minor);
        }
        // A heroine may be named in full only late; but then her family is much spoken of.
        minor.sort_by_key(|&index| self.person(index).positions[0]);
        let is_of_a_known_family = |&index: &usize| {
            let relatives =
                self.person(index).surnames.iter().flat_map(|surname| self.company.with_word(surname));
            relatives.map(|(_, person)| person.positions.len()).sum::<usize>() >= 2 * HABITUAL
        };
        let owner = minor.iter().position(is_of_a_known_family).map(|at| minor.remove(at));
        (owner.map_or(Owner::Unknown, Owner::Known), minor)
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
