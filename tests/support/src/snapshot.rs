//! Comparison of output with a checked-in file. With `ARGLOOM_BLESS=1` the file is rewritten instead.

use std::fs;
use std::path::Path;

/// Compares `actual` with the file at `path`. The error is a diff.
pub fn compare_with_file(actual: &str, path: &Path) -> Result<(), String> {
    let expected = fs::read_to_string(path).ok();
    if expected.as_deref() == Some(actual) {
        return Ok(());
    } else if std::env::var_os("ARGLOOM_BLESS").is_some() {
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, actual).unwrap();
        return Ok(());
    }
    let diff = diffy::create_patch(expected.as_deref().unwrap_or_default(), actual);
    Err(format!("{diff}ARGLOOM_BLESS=1 rewrites {}\n", path.display()))
}

/// Asserts that `actual` equals the file `tests/snapshots/{name}`.
#[track_caller]
pub fn assert_snapshot(name: &str, actual: impl AsRef<str>) {
    let path = crate::get_repository_root().join("tests/snapshots").join(name);
    if let Err(diff) = compare_with_file(actual.as_ref(), &path) {
        panic!("{diff}");
    }
}
