//! Formats candidates for PowerShell, which replaces the token with a reply and quotes nothing.
//!
//! PowerShell parses `'my dir/'d`, `-fa.txt` and `red,blue` as several tokens, and replaces only the
//! last. A script that sends `span=yes` widens the replacement to the whole argument. Any other
//! script gets only the candidates that are right without that.
//!
//! Before version 7.3, PowerShell passes an argument that holds a double quote wrongly, and it reads
//! a program's output in the console's code page. So both directions are percent-encoded.

use super::reply::Reply;
use super::shell_line::{Quote, ShellLine, is_powershell_double_quote};
use crate::completion::candidates::Completions;
use crate::completion::shell::{Shell, is_powershell_quote};
use crate::host::Host;

pub(super) fn write_reply(
    completions: &Completions,
    line: &str,
    input: &ShellLine,
    has_span: bool,
    host: &Host,
    reply: &mut Reply,
) {
    let raw_token = &line[input.token_start..];
    if has_span && completions.paths.is_none() && !input.has_expansion {
        reply.push_record(&["span", &raw_token.encode_utf16().count().to_string()]);
    } else if has_adjacent_tokens(raw_token, input) {
        return;
    }
    // Without a span, only the last item of the array `a,b` is replaced.
    let kept = if has_span { "" } else { &input.token[..input.item_start] };
    for candidate in &completions.candidates {
        let item = candidate.value().strip_prefix(kept);
        let Some(item) = item.filter(|item| kept.is_empty() || is_bare(item)) else { continue };
        // On Windows, a program receives a tilde unexpanded.
        let item = match input.token.starts_with('~') {
            true => String::from_utf8_lossy(host.expand_home(item).as_os_str().as_encoded_bytes())
                .into_owned(),
            false => item.into(),
        };
        let text = if is_bare(&item) { item } else { Shell::PowerShell.quote(&item) };
        // A `CompletionResult` rejects an empty tooltip.
        let label = &candidate.value()[completions.head.len()..];
        let tooltip =
            if candidate.description().is_empty() { label } else { candidate.description() };
        reply.push_record(&[
            Reply::get_record_kind(candidate),
            &percent_encode(&text),
            &percent_encode(tooltip),
            &percent_encode(label),
        ]);
    }
}

/// Whether PowerShell parses the argument at the end of `line` as more than one token.
pub(super) fn is_split(line: &str, input: &ShellLine) -> bool {
    input.item_start > 0 || has_adjacent_tokens(&line[input.token_start..], input)
}

/// Whether `raw_token` continues after a quoted string, or after the end of a parameter name.
fn has_adjacent_tokens(raw_token: &str, input: &ShellLine) -> bool {
    let is_quote = |c| is_powershell_quote(c) || is_powershell_double_quote(c);
    if raw_token.starts_with(is_quote) {
        return input.quote == Quote::None && !raw_token.ends_with(is_quote);
    }
    let unquoted = raw_token.split(is_quote).next().unwrap_or_default();
    unquoted.starts_with('-') && !unquoted.starts_with("--") && unquoted.contains(['.', ':', ','])
}

/// Whether `token` is literal without quotes. After one dash, a dot or a colon would split it.
fn is_bare(token: &str) -> bool {
    let splits = token.starts_with('-') && !token.starts_with("--") && token.contains(['.', ':']);
    !splits && token.chars().all(|c| c.is_ascii_alphanumeric() || r"-_./\:=+".contains(c))
}

fn percent_encode(text: &str) -> String {
    let mut encoded = String::new();
    for byte in text.bytes() {
        match byte {
            b' '..=b'~' if byte != b'%' => encoded.push(byte.into()),
            _ => encoded.push_str(&format!("%{byte:02X}")),
        }
    }
    encoded
}

/// Decodes each `%XX` in `text`. A malformed escape is kept as it is.
pub(super) fn percent_decode(text: &str) -> String {
    let digit = |byte: u8| char::from(byte).to_digit(16).map(|digit| digit as u8);
    let (mut bytes, mut rest) = (Vec::new(), text.as_bytes());
    while let [first, after @ ..] = rest {
        let escaped = match rest {
            [b'%', high, low, after @ ..] => {
                digit(*high).zip(digit(*low)).map(|(high, low)| (high * 16 + low, after))
            }
            _ => None,
        };
        let (byte, after) = escaped.unwrap_or((*first, after));
        bytes.push(byte);
        rest = after;
    }
    String::from_utf8_lossy(&bytes).into_owned()
}
