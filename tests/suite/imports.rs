//! The folders and files of `src/` import one way, in the order that docs/architecture.md gives.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use syn::visit::Visit;

/// A module or an item, by its path from the crate's root.
type Address = Vec<String>;

/// A grammar's rules call one another by nature: an offset counts from a date, and a date may be an offset.
const MAY_HAVE_CIRCLES: &str = "time/read/grammar";

/// The paths that one file spells out, tests aside.
#[derive(Default)]
struct Paths {
    all: Vec<Address>,
    /// What each `use` brings in, by the name that it then has.
    by_name: BTreeMap<String, Address>,
}

impl Paths {
    fn add_use(&mut self, prefix: &[String], tree: &syn::UseTree) {
        let longer = |ident: &syn::Ident| [prefix, &[ident.to_string()]].concat();
        let (ident, name) = match tree {
            syn::UseTree::Path(path) => return self.add_use(&longer(&path.ident), &path.tree),
            syn::UseTree::Group(group) => {
                return group.items.iter().for_each(|own| self.add_use(prefix, own));
            }
            syn::UseTree::Glob(_) => return self.all.push(prefix.to_vec()),
            syn::UseTree::Name(own) => (&own.ident, &own.ident),
            syn::UseTree::Rename(own) => (&own.ident, &own.rename),
        };
        self.all.push(longer(ident));
        self.by_name.insert(name.to_string(), longer(ident));
    }
}

/// A test may reach for anything, such as the built-in models.
fn is_for_tests(attributes: &[syn::Attribute]) -> bool {
    let says_test = |own: &syn::Attribute| own.parse_args::<syn::Ident>().is_ok_and(|word| word == "test");
    attributes.iter().any(|own| own.path().is_ident("cfg") && says_test(own))
}

impl Visit<'_> for Paths {
    fn visit_item_mod(&mut self, module: &syn::ItemMod) {
        if !is_for_tests(&module.attrs) {
            syn::visit::visit_item_mod(self, module);
        }
    }

    fn visit_item_use(&mut self, item: &syn::ItemUse) {
        self.add_use(&[], &item.tree);
    }

    fn visit_path(&mut self, path: &syn::Path) {
        self.all.push(path.segments.iter().map(|segment| segment.ident.to_string()).collect());
        syn::visit::visit_path(self, path);
    }
}

struct Crate(BTreeMap<Address, Paths>);

impl Crate {
    /// Takes each file's path within `src/`, and its source.
    fn of(files: &[(impl AsRef<str>, impl AsRef<str>)]) -> Self {
        let modules = files.iter().map(|(file, source)| {
            let names = file.as_ref().trim_end_matches(".rs").split('/');
            let mut paths = Paths::default();
            let parsed = syn::parse_file(source.as_ref());
            paths.visit_file(&parsed.unwrap_or_else(|error| panic!("{}: {error}", file.as_ref())));
            (names.filter(|name| !["mod", "lib"].contains(name)).map(str::to_owned).collect(), paths)
        });
        Self(modules.collect())
    }

    /// The module that defines what `path` names in the module `from`, through any re-exports.
    fn definer(&self, from: &Address, path: &[String]) -> Address {
        let mut module = from.clone();
        for (at, name) in path.iter().enumerate() {
            let child = [&module[..], std::slice::from_ref(name)].concat();
            match name.as_str() {
                "crate" => module.clear(),
                "super" => drop(module.pop()),
                _ if self.0.contains_key(&child) => module = child,
                _ => {
                    let used = self.0.get(&module).and_then(|paths| paths.by_name.get(name));
                    let export = used.filter(|_| at > 0);
                    return export.map_or(module.clone(), |export| self.definer(&module, export));
                }
            }
        }
        module
    }

    /// For each folder, which of its files and folders import which others.
    fn imports(&self) -> BTreeMap<String, BTreeSet<(String, String)>> {
        let mut imports: BTreeMap<_, BTreeSet<_>> = BTreeMap::new();
        for (from, paths) in &self.0 {
            for to in paths.all.iter().map(|path| self.definer(from, path)) {
                if let Some(fork) = from.iter().zip(&to).position(|(a, b)| a != b) {
                    imports
                        .entry(from[..fork].join("/"))
                        .or_default()
                        .insert((from[fork].clone(), to[fork].clone()));
                }
            }
        }
        imports
    }

    /// The imports within `folder` that go against `order`, or that it has no place for.
    fn imports_against(&self, folder: &str, order: &[&str]) -> Vec<String> {
        let place = |name: &str| order.iter().position(|own| *own == name);
        let is_upward =
            |(from, to): &(String, String)| place(to).zip(place(from)).is_some_and(|(to, from)| to < from);
        let imports = self.imports().remove(folder).unwrap();
        imports.into_iter().filter(|own| !is_upward(own)).map(|(from, to)| format!("{from} → {to}")).collect()
    }

    /// The imports that lie on a circle, or lead from one circle to another.
    fn circles(&self) -> Vec<String> {
        let mut circles = Vec::new();
        for (folder, mut imports) in
            self.imports().into_iter().filter(|(folder, _)| folder != MAY_HAVE_CIRCLES)
        {
            let is_loose_end = |(from, to): &(String, String), all: &BTreeSet<(String, String)>| {
                !all.iter().any(|other| other.1 == *from) || !all.iter().any(|other| other.0 == *to)
            };
            while let Some(end) = imports.iter().find(|own| is_loose_end(own, &imports)).cloned() {
                imports.remove(&end);
            }
            circles.extend(imports.iter().map(|(from, to)| format!("{folder}/: {from} → {to}")));
        }
        circles
    }
}

fn dateline() -> Crate {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let is_product = |path: &Path| {
        let is_apart =
            ["tests.rs", "fixture.rs", "fuzzing.rs", "main.rs"].iter().any(|name| path.ends_with(name));
        path.extension().is_some_and(|ending| ending == "rs") && !is_apart
    };
    let paths =
        ignore::Walk::new(&root).map(|entry| entry.unwrap().into_path()).filter(|path| is_product(path));
    let files = paths.map(|path| {
        let name = path.strip_prefix(&root).unwrap().to_str().unwrap().replace('\\', "/");
        (name, std::fs::read_to_string(path).unwrap())
    });
    Crate::of(&files.collect::<Vec<_>>())
}

/// The first column of the table under `heading`.
fn documented_order(heading: &str) -> Vec<&'static str> {
    let (_, section) = include_str!("../../docs/architecture.md").split_once(heading).unwrap();
    let rows =
        section.lines().take_while(|line| !line.starts_with('#')).filter_map(|line| line.strip_prefix("| `"));
    rows.map(|row| row.split(['/', '.']).next().unwrap()).collect()
}

#[test]
fn folders_import_only_those_above_them() {
    assert_eq!(dateline().imports_against("", &documented_order("## The folders")), [""; 0]);
    assert_eq!(dateline().imports_against("time", &documented_order("### Inside `time/`")), [""; 0]);
}

#[test]
fn no_files_import_one_another_in_a_circle() {
    assert_eq!(dateline().circles(), [""; 0]);
}

#[test]
fn a_wrong_import_is_found_through_a_re_export_and_outside_a_use() {
    let faulty = Crate::of(&[
        ("low/mod.rs", "pub use a::A; pub use b::B;"),
        ("low/a.rs", "use super::{B as Other};"),
        ("low/b.rs", "fn f() -> crate::low::A { crate::high::make() }"),
        ("low/c.rs", "use super::A; #[cfg(test)] mod tests { use crate::top::T; }"),
        ("high.rs", ""),
        ("top.rs", "use crate::high;"),
    ]);
    assert_eq!(faulty.imports_against("", &["low", "high", "top"]), ["low → high"]);
    assert_eq!(faulty.circles(), ["low/: a → b", "low/: b → a"]);
}
