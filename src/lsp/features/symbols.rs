//! A document's cast and timeline, and names across the workspace.

use std::collections::BTreeMap;
use std::ops::Range;

use ropey::Rope;
use tower_lsp_server::ls_types::{
    self as lsp, DocumentSymbol, DocumentSymbolResponse, Location, SymbolInformation, SymbolKind, Uri,
};

use crate::document::{Analysis, Cast, Kind, Mention};
use crate::files::TextFile;
use crate::lsp::index::Summary;
use crate::lsp::open_document::OpenDocument;
use crate::lsp::positions::Positions;
use crate::lsp::state::State;
use crate::names::NameType;

const MOST_RESULTS: usize = 256;

fn symbol_kind(kind: Kind) -> SymbolKind {
    // From the first eighteen kinds, which every client knows.
    match kind {
        Kind::Name(NameType::Person) => SymbolKind::VARIABLE,
        Kind::Name(NameType::Place) => SymbolKind::PACKAGE,
        Kind::Name(NameType::Organisation) => SymbolKind::CLASS,
        Kind::Name(NameType::Other) => SymbolKind::STRING,
        Kind::Time(_) => SymbolKind::NUMBER,
    }
}

#[expect(deprecated, reason = "the protocol's struct still has the field")]
fn symbol(name: String, detail: String, kind: SymbolKind, range: lsp::Range) -> DocumentSymbol {
    DocumentSymbol {
        name,
        detail: Some(detail),
        kind,
        tags: None,
        deprecated: None,
        range,
        selection_range: range,
        children: None,
    }
}

#[expect(deprecated, reason = "the protocol's struct still has the field")]
fn flat(name: String, container: &str, kind: SymbolKind, location: Location) -> SymbolInformation {
    SymbolInformation {
        name,
        kind,
        tags: None,
        deprecated: None,
        location,
        container_name: Some(container.to_owned()),
    }
}

pub fn in_document(open: &OpenDocument, nested: bool) -> Option<DocumentSymbolResponse> {
    let (analysis, positions) = (open.analysis()?, open.positions());
    let groups = [("Cast", cast(&analysis, positions)), ("Timeline", timeline(&analysis, positions))];
    if !nested {
        let members = groups
            .into_iter()
            .flat_map(|(group, members)| members.into_iter().map(move |member| (group, member)));
        return Some(
            members
                .map(|(group, member)| {
                    flat(member.name, group, member.kind, Location::new(open.uri.clone(), member.range))
                })
                .collect::<Vec<_>>()
                .into(),
        );
    }
    let groups = groups.into_iter().filter_map(|(name, members)| {
        let range = lsp::Range::new(
            members.iter().map(|member| member.range.start).min()?,
            members.iter().map(|member| member.range.end).max()?,
        );
        let group = symbol(name.to_owned(), members.len().to_string(), SymbolKind::NAMESPACE, range);
        Some(DocumentSymbol { selection_range: members[0].range, children: Some(members), ..group })
    });
    Some(groups.collect::<Vec<_>>().into())
}

/// Each name once, under its fullest form, the most mentioned first.
fn cast(analysis: &Analysis<'_>, positions: Positions<'_>) -> Vec<DocumentSymbol> {
    let names = || {
        analysis.mentions.iter().filter_map(|mention| match mention.kind {
            Kind::Name(name_type) => Some((&*mention.span.name()?.form, name_type, mention)),
            Kind::Time(_) => None,
        })
    };
    let cast = Cast::new(names().map(|(form, name_type, _)| (form, name_type)));
    let mut by_identity: BTreeMap<String, Vec<&Mention<'_>>> = BTreeMap::new();
    names().for_each(|(form, name_type, mention)| {
        by_identity.entry(cast.identity(form, name_type)).or_default().push(mention)
    });
    let mut members: Vec<Vec<&Mention<'_>>> = by_identity.into_values().collect();
    members.sort_by_key(|mentions| (std::cmp::Reverse(mentions.len()), mentions[0].range.start));
    let member = |mentions: &Vec<&Mention<'_>>| {
        let fullest = mentions.iter().min_by_key(|mention| std::cmp::Reverse(mention.span.words.len()))?;
        let detail = format!(
            "{}, {} mention{}",
            fullest.kind.word(),
            mentions.len(),
            if mentions.len() == 1 { "" } else { "s" }
        );
        Some(symbol(fullest.words(), detail, symbol_kind(fullest.kind), positions.range(&mentions[0].range)))
    };
    members.iter().filter_map(member).collect()
}

fn timeline(analysis: &Analysis<'_>, positions: Positions<'_>) -> Vec<DocumentSymbol> {
    let mut dated: Vec<_> =
        analysis.mentions.iter().filter_map(|mention| Some((mention.time()?.1.period()?, mention))).collect();
    dated.sort_by_key(|(period, _)| period.calendar_order());
    dated
        .into_iter()
        .map(|(period, mention)| {
            symbol(
                format!("{} {}", period.timex(), mention.words()),
                period.to_string(),
                symbol_kind(mention.kind),
                positions.range(&mention.range),
            )
        })
        .collect()
}

/// The first mention in each file of each name that has all the words of `query`.
pub fn in_workspace(state: &State, query: &str) -> Vec<SymbolInformation> {
    let query = query.to_lowercase();
    let matching = |summary: &Summary| -> Vec<(String, NameType, Range<usize>)> {
        let names = summary
            .names
            .iter()
            .filter(|(form, _)| query.split_whitespace().all(|word| form.to_lowercase().contains(word)));
        names.map(|(form, (name_type, range))| (form.to_string(), *name_type, range.clone())).collect()
    };
    let mut symbols = Vec::new();
    let add = |symbols: &mut Vec<SymbolInformation>,
               uri: &Uri,
               rope: &Rope,
               names: Vec<(String, NameType, Range<usize>)>| {
        let positions = Positions { rope, encoding: state.abilities.encoding };
        // The file may have changed since it was indexed a moment ago.
        for (form, name_type, range) in
            names.into_iter().filter(|(_, _, range)| range.end <= rope.len_bytes())
        {
            let kind = Kind::Name(name_type);
            symbols.push(flat(
                form,
                kind.word(),
                symbol_kind(kind),
                Location::new(uri.clone(), positions.range(&range)),
            ));
        }
    };
    for open in state.documents.values().filter(|open| !open.is_ignored()) {
        add(&mut symbols, &open.uri, open.document.rope(), matching(&Summary::of(&open.document)));
    }
    for (path, file) in state.files_not_open() {
        let names = matching(&file.summary);
        if names.is_empty() || symbols.len() >= MOST_RESULTS {
            continue;
        }
        if let (Some(uri), Ok(file)) = (Uri::from_file_path(&path), TextFile::open(&path)) {
            add(&mut symbols, &uri, &Rope::from_str(&file.text), names);
        }
    }
    symbols.truncate(MOST_RESULTS);
    symbols
}
