//! Between paths and `file:` URIs (RFC 8089), with Windows drives and network shares.

use std::path::{Path, PathBuf};

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, percent_encode};

const ESCAPED_IN_PATHS: &AsciiSet =
    &NON_ALPHANUMERIC.remove(b'/').remove(b'.').remove(b'-').remove(b'_').remove(b'~');

/// A `file:` URI for an absolute path, and a relative reference for any other.
pub fn uri_of_path(path: &Path) -> String {
    if cfg!(windows) {
        return uri_of_windows_path(&path.to_string_lossy());
    }
    let escaped = percent_encode(path.as_os_str().as_encoded_bytes(), ESCAPED_IN_PATHS);
    format!("{}{escaped}", if path.is_absolute() { "file://" } else { "" })
}

/// The path that a `file:` URI names on this machine.
pub fn path_of_uri(uri: &str) -> Option<PathBuf> {
    let (host, path) = host_and_path(uri)?;
    #[cfg(unix)]
    return host
        .is_empty()
        .then(|| <std::ffi::OsString as std::os::unix::ffi::OsStringExt>::from_vec(path).into());
    #[cfg(not(unix))]
    Some(windows_path(&host, &String::from_utf8(path).ok()?).into())
}

/// Both unescaped. The host is empty for this machine.
fn host_and_path(uri: &str) -> Option<(String, Vec<u8>)> {
    let (_, rest) = uri.split_once(':').filter(|(scheme, _)| scheme.eq_ignore_ascii_case("file"))?;
    let (host, path) = match rest.strip_prefix("//") {
        Some(rest) => rest.split_at(rest.find('/').unwrap_or(rest.len())),
        None => ("", rest),
    };
    let host = if host.eq_ignore_ascii_case("localhost") { "" } else { host };
    Some((percent_decode_str(host).decode_utf8_lossy().into_owned(), percent_decode_str(path).collect()))
}

fn starts_with_drive(path: &str) -> bool {
    matches!(path.as_bytes(), [letter, b':', ..] if letter.is_ascii_alphabetic())
}

#[cfg(any(test, not(unix)))]
fn windows_path(host: &str, path: &str) -> String {
    let path = match path.strip_prefix('/') {
        _ if starts_with_drive(host) => format!("{host}{path}"),
        _ if !host.is_empty() => format!("//{host}{path}"),
        Some(rest) if starts_with_drive(rest) => rest.to_owned(),
        _ => path.to_owned(),
    };
    path.replace('/', "\\")
}

fn uri_of_windows_path(path: &str) -> String {
    let path = path.replacen(r"\\?\UNC\", r"\\", 1).replacen(r"\\?\", "", 1).replace('\\', "/");
    let escaped = |text: &str| percent_encode(text.as_bytes(), ESCAPED_IN_PATHS).to_string();
    match path.strip_prefix("//") {
        Some(share) => format!("file://{}", escaped(share)),
        None if starts_with_drive(&path) => format!("file:///{}{}", &path[..2], escaped(&path[2..])),
        None => escaped(&path),
    }
}

#[cfg(test)]
mod tests {
    use super::{host_and_path, uri_of_windows_path, windows_path};

    fn on_windows(uri: &str) -> String {
        let (host, path) = host_and_path(uri).unwrap();
        windows_path(&host, &String::from_utf8(path).unwrap())
    }

    #[test]
    fn windows_drives_and_shares_go_both_ways() {
        for (uri, path) in [
            ("file:///c:/My%20book/a.md", r"c:\My book\a.md"),
            ("file://server/share/%C3%A9.md", r"\\server\share\é.md"),
            ("file://wsl%24/Debian/a.md", r"\\wsl$\Debian\a.md"),
        ] {
            assert_eq!((on_windows(uri), uri_of_windows_path(path)), (path.to_owned(), uri.to_owned()));
        }
        assert_eq!(on_windows("file:///c%3A/a.md"), r"c:\a.md");
        assert_eq!(on_windows("file:////server/share/a.md"), r"\\server\share\a.md");
        assert_eq!(uri_of_windows_path(r"\\?\UNC\server\share\a.md"), "file://server/share/a.md");
        assert_eq!(uri_of_windows_path(r"part\a.md"), "part/a.md");
    }

    #[cfg(unix)]
    #[test]
    fn another_machines_file_is_not_taken_for_a_local_one() {
        use super::path_of_uri;
        assert_eq!(path_of_uri("file://localhost/a%20b.md"), Some("/a b.md".into()));
        assert_eq!([path_of_uri("file://server/etc/a.md"), path_of_uri("git:/a.md")], [None, None]);
    }
}
