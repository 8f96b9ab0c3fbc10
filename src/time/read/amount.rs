//! Lengths of time.

use std::fmt::Write;

use crate::language::Unit;

/// So many of each unit, largest first. A count of `None` is vague: *a few days*.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Amount(pub Vec<(Option<f64>, Unit)>);

impl Amount {
    pub fn of(count: f64, unit: Unit) -> Self {
        Self(vec![(Some(count), unit)])
    }

    pub fn is_vague(&self) -> bool {
        self.0.is_empty() || self.0.iter().any(|(count, _)| count.is_none())
    }

    pub fn finest_unit(&self) -> Option<Unit> {
        self.0.iter().map(|&(_, unit)| unit).min()
    }

    /// The same length in the units of ISO 8601, with fractions carried down where that is exact.
    pub fn in_iso_units(&self) -> Vec<(Option<f64>, Unit)> {
        let mut parts: Vec<(Option<f64>, Unit)> = Vec::new();
        let mut add = |count: Option<f64>, unit: Unit| match parts.iter_mut().find(|part| part.1 == unit) {
            Some(part) => part.0 = part.0.zip(count).map(|(a, b)| a + b),
            None => parts.push((count, unit)),
        };
        for &(count, unit) in &self.0 {
            let (factor, unit) = match unit {
                Unit::Weekend => (2.0, Unit::Day),
                Unit::Fortnight => (2.0, Unit::Week),
                Unit::Season | Unit::Quarter => (3.0, Unit::Month),
                Unit::HalfYear => (6.0, Unit::Month),
                Unit::Decade => (10.0, Unit::Year),
                Unit::Century => (100.0, Unit::Year),
                Unit::Millennium => (1000.0, Unit::Year),
                other => (1.0, other),
            };
            let count = count.map(|count| count * factor);
            let smaller = match unit {
                Unit::Year => Some((12.0, Unit::Month)),
                Unit::Day => Some((24.0, Unit::Hour)),
                Unit::Hour => Some((60.0, Unit::Minute)),
                Unit::Minute => Some((60.0, Unit::Second)),
                _ => None,
            };
            match count.zip(smaller) {
                Some((count, (ratio, smaller)))
                    if count.fract() > 0.0 && (count.fract() * ratio).fract() == 0.0 =>
                {
                    if count >= 1.0 {
                        add(Some(count.trunc()), unit);
                    }
                    add(Some(count.fract() * ratio), smaller);
                }
                _ => add(count, unit),
            }
        }
        parts.sort_by_key(|&(_, unit)| std::cmp::Reverse(unit));
        parts
    }

    /// The TIMEX3 value, such as `P3W`, `PT1H30M` or `PXY`.
    pub fn timex(&self) -> String {
        match self.0.as_slice() {
            [] => return "PXX".to_owned(),
            [(None, Unit::Decade)] => return "PXDE".to_owned(),
            [(None, Unit::Century)] => return "PXCE".to_owned(),
            _ => {}
        }
        let mut value = "P".to_owned();
        for (count, unit) in self.in_iso_units() {
            if unit < Unit::Day && !value.contains('T') {
                value.push('T');
            }
            let letter = match unit {
                Unit::Second => 'S',
                Unit::Minute | Unit::Month => 'M',
                Unit::Hour => 'H',
                Unit::Day => 'D',
                Unit::Week => 'W',
                _ => 'Y',
            };
            let _ = match count {
                Some(count) => write!(value, "{count}{letter}"),
                None => write!(value, "X{letter}"),
            };
        }
        value
    }
}
