//! The review rules: a document in, findings with fixes out.

mod date_style;
mod directives;
mod draft;
mod finding;
mod fix;
mod offer;
mod respelling;
mod rules;
mod spellings;
mod variants;
mod well_known;

use std::collections::BTreeMap;

use directives::Directives;
use draft::Draft;
pub use finding::{Finding, Rule, Severity};
pub use fix::{Fix, Safety};
pub use offer::{Offer, offers, unattended};
use rules::FOR_DATE_FIELDS;
pub use rules::RULES;

use crate::document::Analysis;
use crate::names::Lexicon;

/// The writer's choices, by rule id.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Policy {
    pub severities: BTreeMap<String, Severity>,
    /// Wordings that a rule is to pass over.
    pub ignored: BTreeMap<String, Vec<String>>,
}

/// Every finding of every rule that is on, in the order of the text.
pub fn review(analysis: &Analysis<'_>, lexicon: &Lexicon, policy: &Policy) -> Vec<Finding> {
    let draft = Draft::new(analysis, lexicon);
    let date_fields = analysis.of_date_fields();
    let date_fields = date_fields.as_ref().map(|fields| Draft::new(fields, lexicon));
    let directives = Directives::of(analysis.document);
    let mut findings = Vec::new();
    for rule in RULES {
        let severity = policy.severities.get(rule.id).copied().unwrap_or(rule.default);
        if severity == Severity::Off {
            continue;
        }
        let ignored = policy.ignored.get(rule.id).map_or(&[][..], Vec::as_slice);
        let drafts =
            [&draft].into_iter().chain(date_fields.as_ref().filter(|_| FOR_DATE_FIELDS.contains(&rule.id)));
        let found = drafts.flat_map(rule.check).map(|finding| Finding { rule: rule.id, severity, ..finding });
        findings.extend(found.filter(|finding| {
            !ignored.contains(&finding.words) && !directives.silence(rule.id, finding.range.start)
        }));
    }
    findings.sort_by_key(|finding| finding.range.start);
    findings
}

#[cfg(test)]
mod fixture;
#[cfg(test)]
mod tests;
