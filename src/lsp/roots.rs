//! The workspace's folders.

use std::path::{Path, PathBuf};

use tower_lsp_server::ls_types::Uri;

use crate::files::{path_of_uri, real_path_within, uri_of_path};

/// Each folder's path, with its URI as the client gave it.
#[derive(Clone, Default)]
pub struct Roots(Vec<(PathBuf, Uri)>);

impl Roots {
    pub fn add<'a>(&mut self, uris: impl Iterator<Item = &'a Uri>) {
        self.0.extend(uris.filter_map(|uri| Some((path_of_uri(uri.as_str())?, uri.clone()))));
    }

    pub fn remove(&mut self, uri: &Uri) {
        self.0.retain(|(path, _)| Some(path) != path_of_uri(uri.as_str()).as_ref());
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn paths(&self) -> impl Iterator<Item = &Path> {
        self.0.iter().map(|(path, _)| path.as_path())
    }

    /// Where the search for a document's settings starts. An unsaved buffer belongs to the workspace.
    pub fn folder_of<'a>(&'a self, path: Option<&'a Path>) -> Option<&'a Path> {
        path.and_then(Path::parent).or(self.paths().next())
    }

    /// The path from the nearest root, by its letters or else by where its links lead.
    pub fn path_within(&self, path: &Path) -> Option<PathBuf> {
        let within = |root: &Path| {
            path.strip_prefix(root).ok().map(Path::to_owned).or_else(|| real_path_within(root, path))
        };
        self.paths().filter_map(within).min_by_key(|within| within.as_os_str().len())
    }

    /// Whether `path` seems to be in the workspace, but is a link to a file elsewhere.
    pub fn is_left_by(&self, path: &Path) -> bool {
        self.paths().any(|root| path.starts_with(root))
            && self.paths().all(|root| real_path_within(root, path).is_none())
    }

    /// Starts as the client spelt the root, so that the client knows it for one of its own.
    pub fn uri_of(&self, path: &Path) -> Option<Uri> {
        let from_root = |(root, uri): &(PathBuf, Uri)| {
            let (root_uri, within) = (uri.as_str(), uri_of_path(path.strip_prefix(root).ok()?));
            Some(format!("{}/{within}", root_uri.strip_suffix('/').unwrap_or(root_uri)))
        };
        self.0.iter().find_map(from_root)?.parse().ok()
    }
}
