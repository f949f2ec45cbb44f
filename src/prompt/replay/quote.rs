//! Quotes an argument so that the user's shell passes it unchanged.

use std::ffi::OsStr;
use std::fmt::Write;

use crate::text::ansi;

pub(super) fn quote(token: &OsStr) -> String {
    if cfg!(windows) {
        quote_for_powershell(&token.to_string_lossy())
    } else {
        quote_for_posix(token)
    }
}

fn is_plain(c: char) -> bool {
    c.is_ascii_alphanumeric() || "-_./:=+,@".contains(c) || (!c.is_ascii() && c.is_alphanumeric())
}

/// Whether `c` is invisible or would control the terminal.
fn is_unprintable(c: char) -> bool {
    ansi::escape(c.encode_utf8(&mut [0; 4])).chars().ne([c])
}

/// `--name='a b'` reads better than `'--name=a b'`.
fn split_after_name(text: &str) -> (&str, &str) {
    let is_name = |&end: &usize| text.starts_with('-') && text[..end].chars().all(is_plain);
    let end = text.find('=').filter(is_name);
    text.split_at(end.map_or(0, |position| position + 1))
}

fn quote_for_posix(token: &OsStr) -> String {
    let bytes = token.as_encoded_bytes();
    if let Some(text) = token.to_str().filter(|text| !text.contains(is_unprintable)) {
        return quote_printable(text);
    }
    // Only `printf` can produce such a byte in all of sh, bash, zsh and fish. Command substitution
    // strips trailing newlines, so those are quoted literally.
    let newline_count = bytes.iter().rev().take_while(|&&byte| byte == b'\n').count();
    let (body, end) = bytes.split_at(bytes.len() - newline_count);
    let (name, _) = split_after_name(body.utf8_chunks().next().map_or("", |chunk| chunk.valid()));
    let mut quoted = String::from(name);
    if body.len() > name.len() {
        quoted.push_str("\"$(printf '");
        for (position, &byte) in body[name.len()..].iter().enumerate() {
            let is_safe = matches!(byte, b' '..=b'~')
                && !b"'\"\\%!()$`".contains(&byte)
                && (position, byte) != (0, b'-');
            let _ = match is_safe {
                true => quoted.write_char(byte.into()),
                false => write!(quoted, "\\{byte:03o}"),
            };
        }
        quoted.push_str("')\"");
    }
    if !end.is_empty() {
        let _ = write!(quoted, "'{}'", "\n".repeat(newline_count));
    }
    quoted
}

fn quote_printable(text: &str) -> String {
    // Zsh expands a leading equals sign.
    if !text.is_empty() && !text.starts_with('=') && text.chars().all(is_plain) {
        return text.to_owned();
    }
    let (name, value) = split_after_name(text);
    // Fish reads a backslash inside single quotes as an escape, so that goes outside them too.
    format!("{name}'{}'", value.replace('\\', "\0").replace('\'', r"'\''").replace('\0', r"'\\'"))
}

fn quote_for_powershell(text: &str) -> String {
    // A comma makes a list, and a name with one dash ends at a dot or a colon.
    let splits = text.starts_with('-') && !text.starts_with("--") && text.contains(['.', ':']);
    let is_bare = |c| c == '\\' || (is_plain(c) && !",@".contains(c));
    if !text.is_empty() && !splits && text != "--" && text.chars().all(is_bare) {
        return text.to_owned();
    }
    // Double quotes suit `cmd` as well, as long as nothing needs an escape.
    let mut quoted = String::from('"');
    for c in text.chars() {
        let _ = match c {
            '"' | '$' | '`' | '\u{201c}'..='\u{201e}' => write!(quoted, "`{c}"),
            _ if is_unprintable(c) => write!(quoted, "$([char]{})", u32::from(c)),
            _ => quoted.write_char(c),
        };
    }
    quoted + "\""
}

#[cfg(test)]
mod tests {
    use super::quote_for_powershell;

    #[test]
    fn powershell_quoting_prevents_expansion() {
        assert_eq!(quote_for_powershell(r"--dir=C:\work"), r"--dir=C:\work");
        assert_eq!(quote_for_powershell("--name=a b"), "\"--name=a b\"");
        assert_eq!(quote_for_powershell("$(x) \"`\x1b"), "\"`$(x) `\"``$([char]27)\"");
    }
}
