//! Styles command-line syntax: the term of a row, and the usage line.

use crate::text::styled::StyledLine;
use crate::text::theme::{TextStyle, Theme};

/// Appends `syntax`, with its option names and placeholders styled, but not its punctuation.
pub(super) fn push_syntax(line: &mut StyledLine, syntax: &str, theme: &Theme) {
    let is_styled = line.is_affected_by(theme.col1) || line.is_affected_by(theme.placeholder);
    // Splitting could cut one of the author's escape sequences.
    if !is_styled || syntax.contains(char::is_control) {
        return line.push(syntax, TextStyle::PLAIN);
    }
    for (index, token) in syntax.split(' ').enumerate() {
        line.push_plain(if index == 0 { "" } else { " " });
        let (start, end, style) = match find_option(token) {
            Some(start) => {
                let length = token[start..].find([',', '[', ']', ')', '=']);
                (start, length.map_or(token.len(), |length| start + length), theme.col1)
            }
            None if matches!(token, "|" | "/") => (0, 0, TextStyle::PLAIN),
            None => (0, token.trim_end_matches(')').len(), theme.placeholder),
        };
        let rest = &token[end..];
        line.push_plain(&token[..start]);
        line.push(&token[start..end], style);
        line.push(rest, if rest.contains('<') { theme.placeholder } else { TextStyle::PLAIN });
    }
}

/// The offset of the option name in `token`, if only brackets precede it.
fn find_option(token: &str) -> Option<usize> {
    let start = token.bytes().position(|byte| !matches!(byte, b'[' | b'('))?;
    token[start..].starts_with('-').then_some(start)
}

/// Appends the arguments of a usage line. A bracketed group that fits in `width` is not wrapped, and
/// neither is an option with its value.
pub(super) fn push_usage(line: &mut StyledLine, args: &str, theme: &Theme, width: usize) {
    let (mut group_start, mut option_start) = (0, 0);
    let (mut bracket_depth, mut follows_option) = (0usize, false);
    for token in args.split_ascii_whitespace() {
        line.push_separator(" ");
        if !(token == "|" || (follows_option && token.starts_with('<'))) {
            option_start = line.len();
            if bracket_depth == 0 {
                group_start = line.len();
            }
        }
        let token_start = line.len();
        push_syntax(line, token, theme);
        for byte in token.bytes() {
            match byte {
                b'[' | b'(' => bracket_depth += 1,
                b']' | b')' => bracket_depth = bracket_depth.saturating_sub(1),
                _ => {}
            }
        }
        if option_start < token_start {
            line.keep_together(option_start, width);
        }
        if group_start < option_start && bracket_depth == 0 {
            line.keep_together(group_start, width);
        }
        follows_option = find_option(token).is_some();
    }
}
