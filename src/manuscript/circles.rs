//! Groups the files that are about the same people. Only within such a circle is *Tom* surely one man.

use std::cmp::Reverse;
use std::path::Path;

use rustc_hash::FxHashMap;

use super::Roll;
use super::form::Name;
use crate::names::NameType;

/// A folder with more drafts than this may be a blog, whose posts have nothing to do with each other.
const LARGEST_SINGLE_WORK: usize = 12;
/// How many of a file's most mentioned people stand for it.
const LEADS: usize = 5;
/// Someone who leads in one of this many files of a folder is what those files are about.
const ONE_FILE_IN: usize = 3;

/// What two files may have in common.
#[derive(PartialEq, Eq, Hash)]
enum Tie<'a> {
    SmallFolder(&'a Path),
    TwoLeads(&'a Name, &'a Name),
    FoldersLead(&'a Path, &'a Name),
}

/// Each circle's files, as indices in order. A file is given as its folder and its roll.
pub fn circles(files: &[(&Path, &Roll)]) -> Vec<Vec<usize>> {
    let mut folder_sizes: FxHashMap<&Path, usize> = FxHashMap::default();
    files.iter().for_each(|(folder, _)| *folder_sizes.entry(folder).or_default() += 1);
    let mut tied: FxHashMap<Tie<'_>, Vec<usize>> = FxHashMap::default();
    for (index, &(folder, roll)) in files.iter().enumerate() {
        let leads = leads(roll);
        let pairs = leads
            .iter()
            .flat_map(|a| leads.iter().filter(|b| a.words[0] < b.words[0]).map(|b| Tie::TwoLeads(a, b)));
        let in_folder = leads.iter().map(|lead| Tie::FoldersLead(folder, lead));
        for tie in pairs.chain(in_folder).chain([Tie::SmallFolder(folder)]) {
            tied.entry(tie).or_default().push(index);
        }
    }
    tied.retain(|tie, files| match tie {
        Tie::SmallFolder(_) => files.len() <= LARGEST_SINGLE_WORK,
        Tie::TwoLeads(..) => true,
        Tie::FoldersLead(folder, _) => ONE_FILE_IN * files.len() >= folder_sizes[folder],
    });
    // Each file points at an earlier one of its circle, or at itself if it is the first.
    let mut earlier: Vec<usize> = (0..files.len()).collect();
    for pair in tied.values().flat_map(|files| files.windows(2)) {
        let (a, b) = (first_of(&mut earlier, pair[0]), first_of(&mut earlier, pair[1]));
        earlier[a.max(b)] = a.min(b);
    }
    let mut circles = vec![Vec::new(); files.len()];
    (0..files.len()).for_each(|file| circles[first_of(&mut earlier, file)].push(file));
    circles.retain(|circle| !circle.is_empty());
    circles
}

fn first_of(earlier: &mut [usize], mut file: usize) -> usize {
    while earlier[file] != file {
        earlier[file] = earlier[earlier[file]];
        file = earlier[file];
    }
    file
}

fn leads(roll: &Roll) -> Vec<&Name> {
    let mut counts: Vec<(usize, &Name)> = roll.forms.iter().map(|form| (0, &form.name)).collect();
    let people = roll.uses.iter().filter(|own| own.cues.judged == Some(NameType::Person));
    people.for_each(|own| counts[own.form].0 += 1);
    counts.retain(|&(count, _)| count > 0);
    counts.sort_by_key(|&(count, _)| Reverse(count));
    counts.into_iter().take(LEADS).map(|(_, name)| name).collect()
}
