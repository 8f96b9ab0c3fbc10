//! Tells Jordan the player from Jordan the country, or a person from the firm that bears their name.

use super::BareWord;
use crate::manuscript::Doubt;
use crate::manuscript::cues::{Cues, PlaceCue};
use crate::manuscript::person::Position;
use crate::names::NameType;

/// Goes through one file's uses of a word in turn.
pub(super) struct Kinds<'a> {
    word: &'a BareWord<'a>,
    /// Whether the file itself shows that a person bears the word.
    is_named_here: bool,
    /// What else the word may well be in this file.
    other_type: Option<NameType>,
    /// Whether some use in this file looks like that other thing.
    is_used_as_other: bool,
    /// The last use, and whether that was surely the person.
    last: Option<(Position, bool)>,
}

impl<'a> Kinds<'a> {
    pub(super) fn new(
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
    pub(super) fn next(&mut self, position: Position) -> (Option<NameType>, Option<Doubt>) {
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
