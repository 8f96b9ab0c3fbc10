//! The format of the word lists: `key = entry, entry`, continued on indented lines.

/// Every entry of a list with its key, in order. `#` starts a comment line.
pub fn entries(list: &str) -> impl Iterator<Item = (&str, &str)> {
    let mut key = "";
    let lines = list.lines().filter(|line| !line.starts_with('#'));
    lines.flat_map(move |line| {
        let entries = match line.split_once(" = ") {
            Some((new_key, entries)) => {
                key = new_key.trim_end();
                entries
            }
            None => line,
        };
        let entries = entries.trim().split(", ").map(|entry| match entry.trim_end_matches(',') {
            "" if !entry.is_empty() => ",",
            word => word,
        });
        let key = key;
        entries.filter(|entry| !entry.is_empty()).map(move |entry| (key, entry))
    })
}
