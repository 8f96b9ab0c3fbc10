//! Takes fixes through the door, and keeps those that do the markup no harm.

use super::{Finding, Fix, Safety};
use crate::document::Document;
use crate::edit::{Door, Edit, Refusal};

/// A fix with the edits that make it.
#[derive(Debug)]
pub struct Offer<'a> {
    pub fix: &'a Fix,
    pub edits: Vec<Edit>,
}

/// For each finding, those of its fixes that do the markup no harm.
pub fn offers<'a>(document: &Document, findings: &'a [Finding]) -> Vec<Vec<Offer<'a>>> {
    let mut offers: Vec<Vec<Offer<'a>>> = findings.iter().map(|_| Vec::new()).collect();
    let most_fixes = findings.iter().map(|finding| finding.fixes.len()).max().unwrap_or(0);
    let Some(door) = (most_fixes > 0).then(|| Door::of(document)) else { return offers };
    // A finding's fixes exclude each other, so all the first ones are tried, then all the second ones.
    for nth in 0..most_fixes {
        let nth_fix = |(index, finding): (usize, &'a Finding)| Some((index, finding.fixes.get(nth)?));
        let mut untried: Vec<(usize, &Fix)> = findings.iter().enumerate().filter_map(nth_fix).collect();
        while !untried.is_empty() {
            let verdicts =
                door.admit(&untried.iter().map(|(_, fix)| &fix.rewordings[..]).collect::<Vec<_>>());
            for ((index, fix), verdict) in std::mem::take(&mut untried).into_iter().zip(verdicts) {
                match verdict {
                    Ok(edits) => offers[index].push(Offer { fix, edits }),
                    Err(Refusal::Overlap) => untried.push((index, fix)),
                    Err(_) => {}
                }
            }
        }
    }
    offers
}

/// The fixes to make without asking: each is its finding's only one, and no less safe than `least_safe`.
/// They can all be made together.
pub fn unattended<'a>(document: &Document, findings: &'a [Finding], least_safe: Safety) -> Vec<Offer<'a>> {
    let fixes: Vec<&Fix> =
        findings.iter().filter_map(Finding::sole_fix).filter(|fix| fix.safety <= least_safe).collect();
    if fixes.is_empty() {
        return Vec::new();
    }
    let verdicts = Door::of(document).admit(&fixes.iter().map(|fix| &fix.rewordings[..]).collect::<Vec<_>>());
    fixes
        .into_iter()
        .zip(verdicts)
        .filter_map(|(fix, verdict)| Some(Offer { fix, edits: verdict.ok()? }))
        .collect()
}
