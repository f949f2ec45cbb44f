//! Reads a text file in UTF-8 or UTF-16, up to a size limit.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

/// Why a file could not be read as text.
#[derive(Debug)]
pub(crate) enum ReadError {
    /// The file could not be opened or read. A missing file has [`io::ErrorKind::NotFound`].
    Io(io::Error),
    /// The file has more than `limit` bytes.
    TooLarge { limit: usize },
    /// The file has a UTF-32 byte-order mark.
    Utf32,
    /// The file has a zero byte, so it is UTF-16 without a byte-order mark, or is not text.
    ZeroBytes,
    /// `line`, counted from 1, is not valid UTF-8. The file is probably in a legacy code page.
    NotUtf8 { line: usize },
    /// The file has a UTF-16 byte-order mark, but `line` is not valid UTF-16.
    NotUtf16 { line: usize },
}

/// Reads the file at `path`, without its byte-order mark. Line endings are preserved.
pub(crate) fn read_text(path: &Path, limit: usize) -> Result<String, ReadError> {
    // Windows reports a directory as a file to which access is denied.
    let refine = |error| if path.is_dir() { io::ErrorKind::IsADirectory.into() } else { error };
    read_all(&mut File::open(path).map_err(|error| ReadError::Io(refine(error)))?, limit)
}

/// Like [`read_text`], for a stream.
pub(crate) fn read_all(file: &mut dyn Read, limit: usize) -> Result<String, ReadError> {
    // A pipe or a device has no size, so one extra byte detects that the limit is exceeded.
    let mut bytes = Vec::new();
    file.take((limit as u64).saturating_add(1)).read_to_end(&mut bytes).map_err(ReadError::Io)?;
    if bytes.len() > limit {
        return Err(ReadError::TooLarge { limit });
    }
    decode(&bytes)
}

/// Splits `text` into lines. A line ends in CR, or in LF after any number of CRs: converting LF to CRLF
/// twice gives two.
pub(crate) fn split_lines(text: &str) -> impl Iterator<Item = &str> {
    text.split_terminator('\n').flat_map(|line| line.trim_end_matches('\r').split('\r'))
}

/// Whether `line` looks empty in an editor.
pub(crate) fn is_blank(line: &str) -> bool {
    line.chars().all(is_invisible)
}

/// `text` without its trailing line breaks and blank lines. Its last line keeps trailing spaces.
pub(crate) fn trim_trailing_lines(text: &str) -> &str {
    let visible_end = text.trim_end_matches(is_invisible).len();
    match text[visible_end..].find(['\r', '\n']) {
        _ if visible_end == 0 => "",
        Some(offset) => &text[..visible_end + offset],
        None => text,
    }
}

/// White space, a zero-width space, or a stray byte-order mark.
fn is_invisible(character: char) -> bool {
    character.is_whitespace() || matches!(character, '\u{200B}' | '\u{FEFF}')
}

fn decode(bytes: &[u8]) -> Result<String, ReadError> {
    let not_utf16 = |lossy| ReadError::NotUtf16 { line: find_invalid_line(lossy) };
    let text = match bytes {
        // The little-endian mark of UTF-16 is a prefix of that of UTF-32.
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => Err(ReadError::Utf32),
        [0xFF, 0xFE, rest @ ..] => {
            String::from_utf16le(rest).map_err(|_| not_utf16(String::from_utf16le_lossy(rest)))
        }
        [0xFE, 0xFF, rest @ ..] => {
            String::from_utf16be(rest).map_err(|_| not_utf16(String::from_utf16be_lossy(rest)))
        }
        _ if bytes.contains(&0) => Err(ReadError::ZeroBytes),
        [0xEF, 0xBB, 0xBF, rest @ ..] | rest => {
            str::from_utf8(rest).map(String::from).map_err(|error| ReadError::NotUtf8 {
                line: count_lines(&rest[..error.valid_up_to()]),
            })
        }
    }?;
    if text.contains('\0') { Err(ReadError::ZeroBytes) } else { Ok(text) }
}

/// The line number of the first replacement character in lossily decoded text.
fn find_invalid_line(lossy: String) -> usize {
    count_lines(lossy.split(char::REPLACEMENT_CHARACTER).next().unwrap_or_default().as_bytes())
}

fn count_lines(text: &[u8]) -> usize {
    text.split(|&byte| byte == b'\n').count()
}

#[cfg(test)]
mod tests {
    use std::assert_matches;

    use super::*;

    const SAMPLE: &str = "name = \"Zoë 🦀\"\r\nport = 1\n";

    fn encode_utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
        text.encode_utf16().flat_map(bytes).collect()
    }

    #[test]
    fn supported_encodings_decode_to_the_same_text() {
        let marked = format!("\u{FEFF}{SAMPLE}");
        for bytes in [
            SAMPLE.as_bytes().to_vec(),
            marked.as_bytes().to_vec(),
            encode_utf16(&marked, u16::to_le_bytes),
            encode_utf16(&marked, u16::to_be_bytes),
        ] {
            assert_eq!(decode(&bytes).unwrap(), SAMPLE);
        }
    }

    #[test]
    fn unsupported_encodings_have_distinct_errors() {
        assert_matches!(decode(b"a = 1\nb = \"Zo\xEB\"\n"), Err(ReadError::NotUtf8 { line: 2 }));
        assert_matches!(decode(&encode_utf16(SAMPLE, u16::to_le_bytes)), Err(ReadError::ZeroBytes));
        assert_matches!(decode(b"\xFF\xFE\0\0a\0\0\0"), Err(ReadError::Utf32));
        let truncated = b"\xFF\xFEa\0\n\0b";
        assert_matches!(decode(truncated), Err(ReadError::NotUtf16 { line: 2 }));
        let lone_surrogate = b"\xFF\xFE\0\xD8a\0";
        assert_matches!(decode(lone_surrogate), Err(ReadError::NotUtf16 { line: 1 }));
    }

    #[test]
    fn size_limit_is_inclusive() {
        let path = Path::new(concat!(env!("CARGO_MANIFEST_DIR"), "/LICENSE-MIT"));
        let size = std::fs::read(path).unwrap().len();
        assert_eq!(read_text(path, size).unwrap().len(), size);
        assert_matches!(read_text(path, size - 1), Err(ReadError::TooLarge { .. }));
    }
}
