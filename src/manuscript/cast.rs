//! Everyone and everything that the files name, and whose each mention is.

use std::path::Path;

use rustc_hash::FxHashMap;

use super::bare_words::{self, Referent};
use super::circles::circles;
use super::company::Company;
use super::form::{Fit, Form, is_in_capitals, with_one_capital};
use super::person::Person;
use super::{Doubt, Roll};
use crate::names::NameType;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct MemberId(usize);

/// A person, or a place or other thing with a name.
#[derive(Debug)]
pub struct Member {
    pub name_type: NameType,
    /// Of a thing, only the form counts.
    person: Person,
    /// Namesakes who may be the same, though their names do not fit.
    rivals: Vec<MemberId>,
    has_sure_mention: bool,
}

impl Member {
    /// The fullest form, as it is written.
    pub fn name(&self) -> &str {
        &self.person.form.written
    }

    fn words(&self) -> &[String] {
        &self.person.form.name.words
    }

    fn may_be(&self, other: &Self) -> bool {
        match (self.name_type == NameType::Person, other.name_type == NameType::Person) {
            (true, true) => self.person.may_be(&other.person),
            // A firm goes by its first word.
            (false, false) => {
                let is_short_for = |short: &Self, long: &Self| {
                    long.name_type == NameType::Organisation
                        && short.name_type != NameType::Place
                        && short.words() == &long.words()[..1]
                };
                is_short_for(self, other) || is_short_for(other, self)
            }
            // The tagger may have mistaken its kind, unless the world knows the word as such a thing.
            (is_person, _) => {
                let (person, thing) = if is_person { (self, other) } else { (other, self) };
                thing.person.form.famous_as.is_none()
                    && !thing.person.form.is_on_the_map
                    && person.person.may_be(&thing.person)
                    && thing.words().len() <= person.words().len()
            }
        }
    }
}

/// Whose a mention is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bearer {
    Sure(MemberId),
    /// The likeliest, and why it may be another.
    Doubtful(MemberId, Doubt),
}

impl Bearer {
    pub fn likeliest(self) -> MemberId {
        let (Self::Sure(member) | Self::Doubtful(member, _)) = self;
        member
    }
}

#[derive(Debug, Default)]
pub struct Cast {
    members: Vec<Member>,
    /// By file, then by mention. A capitalised word that is no name has none.
    bearers: Vec<Vec<Option<Bearer>>>,
    /// By file.
    circles: Vec<usize>,
}

/// Who is the same in every circle: a thing by its words, and a person by a first and a last name.
#[derive(Default)]
struct Register {
    things: FxHashMap<Vec<String>, MemberId>,
    people: FxHashMap<[String; 2], Vec<MemberId>>,
}

impl Cast {
    /// Each file is given as its folder and its roll, in reading order, and is known by its index from then on.
    pub fn of(files: &[(&Path, &Roll)]) -> Self {
        let bearers = files.iter().map(|(_, roll)| vec![None; roll.uses.len()]).collect();
        let mut cast = Self { members: Vec::new(), bearers, circles: vec![0; files.len()] };
        let mut register = Register::default();
        for (index, circle) in circles(files).iter().enumerate() {
            circle.iter().for_each(|&file| cast.circles[file] = index);
            cast.add_circle(
                circle,
                &circle.iter().map(|&file| files[file].1).collect::<Vec<_>>(),
                &mut register,
            );
        }
        cast
    }

    fn add_circle(&mut self, files: &[usize], rolls: &[&Roll], register: &mut Register) {
        let mut company = Company::of(rolls);
        let mut forms: Vec<_> =
            company.usages.values().map(|usage| (usage.positions[0], usage.form)).collect();
        forms.sort_by_key(|&(first, _)| first);
        let mut readings = Vec::new();
        for (_, form) in forms {
            let reading = if form.is_bare() {
                bare_words::read(&mut company, rolls, &form.name.words[0])
            } else {
                let usage = &company.usages[&form.name];
                let person = company.by_name.get(&form.name).map(|&index| Referent::Person(index));
                let referents = person
                    .or(usage.name_type().map(Referent::Thing))
                    .map(|own| vec![(own, None); usage.positions.len()]);
                bare_words::Reading { referents: referents.unwrap_or_default(), rivals: Vec::new() }
            };
            readings.push((form, reading));
        }
        let known_before = self.members.len();
        let ids: Vec<MemberId> =
            company.people.iter().map(|person| self.enrol_person(person, known_before, register)).collect();
        for (form, reading) in readings {
            for (&(file, index), (referent, doubt)) in
                company.usages[&form.name].positions.iter().zip(reading.referents)
            {
                let member = match referent {
                    Referent::Person(index) => ids[index],
                    Referent::Thing(name_type) => self.enrol_thing(form, name_type, register),
                };
                let is_shared = self.members[member.0].person.is_shared;
                let doubt =
                    doubt.or(rolls[file].uses[index].cues.doubt).or(is_shared.then_some(Doubt::Shared));
                self.members[member.0].has_sure_mention |= doubt.is_none();
                self.bearers[files[file]][index] =
                    Some(doubt.map_or(Bearer::Sure(member), |doubt| Bearer::Doubtful(member, doubt)));
            }
            for (owner, rival) in reading.rivals {
                self.members[ids[owner].0].rivals.push(ids[rival]);
            }
        }
    }

    /// The members from `known_before` on are of this circle, which has told its own people apart.
    fn enrol_person(&mut self, person: &Person, known_before: usize, register: &mut Register) -> MemberId {
        let words = &person.form.name.words;
        if !person.form.is_full() || person.is_shared {
            return self.enrol(NameType::Person, person.clone());
        }
        let namesakes =
            register.people.entry([words[0].clone(), words[words.len() - 1].clone()]).or_default();
        let is_same = |id: &&MemberId| {
            let known = &self.members[id.0].person;
            id.0 < known_before
                && known.allows(&person.form)
                && person.allows(&known.form)
                && known.form.fit(&person.form) == Fit::Firm
        };
        if let [&id] = namesakes.iter().filter(is_same).collect::<Vec<_>>()[..] {
            let known = &mut self.members[id.0].person;
            // The fullest form tells Ada K. Quill from an Ada B. Quill still to come.
            if words.len() > known.form.name.words.len() {
                known.form = person.form.clone();
            }
            return id;
        }
        namesakes.push(MemberId(self.members.len()));
        self.enrol(NameType::Person, person.clone())
    }

    fn enrol_thing(&mut self, form: &Form, name_type: NameType, register: &mut Register) -> MemberId {
        register.things.get(&form.name.words).copied().unwrap_or_else(|| {
            register.things.insert(form.name.words.clone(), MemberId(self.members.len()));
            self.enrol(name_type, Person::new(form))
        })
    }

    fn enrol(&mut self, name_type: NameType, mut person: Person) -> MemberId {
        // A full name may stand only as a signature.
        if name_type == NameType::Person && person.form.is_full() && is_in_capitals(&person.form.written) {
            person.form.written = with_one_capital(&person.form.written);
        }
        self.members.push(Member { name_type, person, rivals: Vec::new(), has_sure_mention: false });
        MemberId(self.members.len() - 1)
    }

    pub fn member(&self, id: MemberId) -> &Member {
        &self.members[id.0]
    }

    /// For each mention in a file's roll.
    pub fn bearers(&self, file: usize) -> &[Option<Bearer>] {
        &self.bearers[file]
    }

    /// The indices of the mentions in a file that count as a member's: the sure ones, or else all.
    pub fn mentions(&self, member: MemberId, file: usize) -> impl Iterator<Item = usize> {
        let is_theirs = move |bearer: Bearer| bearer.likeliest() == member && self.counts(bearer);
        self.bearers[file]
            .iter()
            .enumerate()
            .filter(move |(_, own)| own.is_some_and(is_theirs))
            .map(|(index, _)| index)
    }

    /// A doubtful mention is listed only if its member would otherwise have none.
    pub fn counts(&self, bearer: Bearer) -> bool {
        matches!(bearer, Bearer::Sure(_)) || !self.members[bearer.likeliest().0].has_sure_mention
    }

    /// The other members who may be `id` all the same.
    pub(super) fn look_alikes(&self, id: MemberId) -> impl Iterator<Item = MemberId> {
        let own = self.member(id);
        let may_be_it = move |&other: &MemberId| {
            let member = self.member(other);
            other != id && (own.rivals.contains(&other) || member.rivals.contains(&id) || own.may_be(member))
        };
        (0..self.members.len()).map(MemberId).filter(may_be_it)
    }

    /// For each file, whether it tells a story in which `id` is mentioned.
    pub(super) fn files_about(&self, id: MemberId) -> Vec<bool> {
        let mut is_about = vec![false; self.circles.len()];
        for (&circle, bearers) in self.circles.iter().zip(&self.bearers) {
            is_about[circle] |= bearers.iter().flatten().any(|bearer| bearer.likeliest() == id);
        }
        self.circles.iter().map(|&circle| is_about[circle]).collect()
    }
}
