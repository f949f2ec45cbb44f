//! Lossless slicing of an `OsStr`, without `unsafe`.

use std::ffi::{OsStr, OsString};
use std::ops::Range;

/// Copies `range` of the encoded bytes of `text`. Each end must be adjacent to valid UTF-8.
#[inline(never)]
pub(crate) fn slice(text: &OsStr, range: Range<usize>) -> OsString {
    let bytes = text.as_encoded_bytes();
    cfg_select! {
        unix => <OsStr as std::os::unix::ffi::OsStrExt>::from_bytes(&bytes[range]).to_owned(),
        windows => {
            use std::os::windows::ffi::{OsStrExt, OsStringExt};
            // A sequence of four bytes is two UTF-16 code units, and a shorter sequence is one.
            let count_units = |bytes: &[u8]| -> usize {
                let leading = bytes.iter().filter(|&&byte| byte & 0xc0 != 0x80);
                leading.map(|&byte| if byte >= 0xf0 { 2 } else { 1 }).sum()
            };
            let units = text.encode_wide().skip(count_units(&bytes[..range.start]));
            OsString::from_wide(&units.take(count_units(&bytes[range])).collect::<Vec<u16>>())
        }
        _ => String::from_utf8_lossy(&bytes[range]).into_owned().into(),
    }
}

/// Splits `text` at each of the `separators`, and appends at most `max_count` parts, empty ones
/// included.
pub(crate) fn split(
    text: &OsStr,
    separators: &[char],
    max_count: usize,
    parts: &mut Vec<OsString>,
) {
    let (bytes, mut start) = (text.as_encoded_bytes(), 0);
    for _ in 1..max_count {
        let Some(separator) = find_any(&bytes[start..], separators) else { break };
        parts.push(slice(text, start..start + separator.start));
        start += separator.end;
    }
    parts.push(slice(text, start..bytes.len()));
}

/// The byte range of the first occurrence of any of `characters` in the encoded `bytes`.
pub(crate) fn find_any(bytes: &[u8], characters: &[char]) -> Option<Range<usize>> {
    for offset in 0..bytes.len() {
        for &character in characters {
            if starts_with(&bytes[offset..], character) {
                return Some(offset..offset + character.len_utf8());
            }
        }
    }
    None
}

pub(crate) fn count_char(text: &OsStr, character: char) -> usize {
    let bytes = text.as_encoded_bytes();
    (0..bytes.len()).filter(|&offset| starts_with(&bytes[offset..], character)).count()
}

pub(crate) fn starts_with(bytes: &[u8], character: char) -> bool {
    match bytes {
        [first, ..] if character.is_ascii() => *first == character as u8,
        _ => bytes.starts_with(character.encode_utf8(&mut [0; 4]).as_bytes()),
    }
}

#[inline(never)]
pub(crate) fn join_with_spaces(parts: &[OsString]) -> OsString {
    parts.join(OsStr::new(" "))
}
