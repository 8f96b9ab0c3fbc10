//! The markup within a paragraph.

use std::sync::LazyLock;

use regex::Captures;

use crate::text::builder::Builder;
use crate::text::formats::shared::inline::{Reading, Rule};
use crate::text::formats::shared::is_ordinal_suffix;

pub static RULES: LazyLock<Vec<Rule>> = LazyLock::new(|| {
    vec![
        Rule::between("``", Reading::Opaque),
        Rule::between("**", Reading::Literal),
        Rule::between("*", Reading::Literal),
        Rule::word("`", r"`([^`<]*?)\s*<[^`<>]*>`__?", Reading::Link),
        Rule::word("`", r"`([^`]+)`__", Reading::Link),
        Rule::word("` _`", r"`([^`]+)`_|_`([^`]+)`", Reading::Label),
        Rule::word("`", r"`[^`]+`(?::[\w:-]+:)?", Reading::Opaque),
        Rule::new(r"\ :sup", r"(?:\\ )?:sup(?:erscript)?:`([^`]+)`", Reading::With(superscript)),
        Rule::word(":", r":(?:emphasis|strong|title|dfn|abbr|guilabel):`([^`]+)`", Reading::Literal),
        Rule::word(":", r":(?:ref|doc|term|download|any):`([^`<]+?)\s*<[^`<>]*>`", Reading::Link),
        Rule::word(":", r":[A-Za-z][A-Za-z0-9:+._-]*:`[^`]+`", Reading::Opaque),
        Rule::word("[", r"\[[^\s\[\]]+\]_", Reading::Nothing),
        Rule::word("|", r"\|[^\s|](?:[^|]*[^\s|])?\|_{0,2}", Reading::Opaque),
        Rule::new("\\", r"\\(?:\s|(.))", Reading::Literal),
        // The end of a link of one word, and the colons before a literal block.
        Rule::new("_", r"__?(?<after>[\s.,;:!?)]|\z)", Reading::Nothing),
        Rule::new("::", r"::\z", Reading::As(":")),
    ]
});

fn superscript(out: &mut Builder<'_>, at: usize, found: &Captures<'_>) {
    let whole = at..at + found[0].len();
    if is_ordinal_suffix(&found[1]) { out.replaced(&found[1], whole) } else { out.opaque(whole) }
}
