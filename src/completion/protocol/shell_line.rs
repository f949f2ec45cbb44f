//! Tokenizes a shell's line, up to the cursor, into the arguments that the program would receive.
//!
//! Quotes and redirections are removed. Nothing is expanded or run: a variable, a glob or a
//! command substitution stays as the text that it is.

use crate::completion::shell::{Shell, is_powershell_quote};

/// Keywords that may precede a command's name. Fish sends them with the line.
const KEYWORDS: [&str; 10] =
    ["and", "or", "not", "!", "if", "else", "while", "begin", "command", "time"];

/// The kind of quotation that is open.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Quote {
    #[default]
    None,
    Single,
    Double,
    /// `$'it\'s'`.
    Dollar,
    /// Nushell's third kind.
    Backtick,
}

#[derive(Default)]
pub(super) struct ShellLine {
    /// The complete arguments after the program's name.
    pub args: Vec<String>,
    /// The token at the cursor.
    pub token: String,
    pub quote: Quote,
    /// The current token contains a variable or a substitution, so its value is unknown.
    pub has_expansion: bool,
    /// The current token is the target of a redirection.
    pub is_redirection_target: bool,
    /// PowerShell only: the byte offset in the token after its last unquoted comma, which starts a
    /// new array item.
    pub item_start: usize,
    /// The byte offset in the line at which the current token starts.
    pub token_start: usize,
    /// A token has started, even an empty one such as `''`.
    in_token: bool,
}

/// The unread part of the line.
struct UnreadChars<'a>(&'a str);

impl UnreadChars<'_> {
    fn next(&mut self) -> Option<char> {
        self.next_if(|_| true)
    }

    #[inline(never)]
    fn next_if(&mut self, predicate: fn(char) -> bool) -> Option<char> {
        let mut chars = self.0.chars();
        let next = chars.next().filter(|&c| predicate(c))?;
        self.0 = chars.as_str();
        Some(next)
    }

    /// Consumes `text` if it comes next.
    fn skip(&mut self, text: &str) -> bool {
        self.0.strip_prefix(text).map(|rest| self.0 = rest).is_some()
    }
}

/// Tokenizes `line`, which ends at the cursor.
pub(super) fn tokenize_line(line: &str, shell: Shell) -> ShellLine {
    tokenize_command(line, line.len(), shell)
}

/// The arguments of the same command that follow the token at the cursor. `input` is the tokenized
/// `line`, and `after` is the text after the cursor.
pub(super) fn tokenize_following(
    line: &str,
    input: &ShellLine,
    after: &str,
    shell: Shell,
) -> Vec<String> {
    let mut whole = tokenize_command(&format!("{line}{after}"), line.len(), shell);
    whole.end_token();
    let has_token = input.in_token || after.starts_with(|c: char| !c.is_whitespace());
    let skipped_count = input.args.len() + usize::from(has_token && !input.is_redirection_target);
    whole.args.into_iter().skip(skipped_count).collect()
}

/// Tokenizes `line` up to the first end of a command at or after the byte offset `cursor`.
fn tokenize_command(line: &str, cursor: usize, shell: Shell) -> ShellLine {
    let mut input = ShellLine::default();
    let mut chars = UnreadChars(line);
    loop {
        let offset = line.len() - chars.0.len();
        if !input.in_token {
            input.token_start = offset;
        }
        let Some(c) = chars.next() else { break };
        match (shell, input.quote, c) {
            (_, Quote::None, '|' | ';' | ')' | '\n') if offset >= cursor => break,
            (_, Quote::None, '}' | '#') if offset >= cursor && !input.in_token => break,
            (_, Quote::None, ' ' | '\t' | '\n') => input.end_token(),
            (Shell::Bash | Shell::Zsh | Shell::Fish, ..) => input.read_posix(c, &mut chars, shell),
            (Shell::Nushell, ..) => input.read_nushell(c, &mut chars),
            (Shell::Elvish, ..) => input.read_elvish(c, &mut chars),
            (Shell::PowerShell, ..) => input.read_powershell(c, &mut chars),
        }
    }
    let comes_before_program = |token: &&String| match shell {
        Shell::Bash | Shell::Zsh | Shell::Fish => is_keyword_or_assignment(token),
        Shell::PowerShell => matches!(token.as_str(), "&" | "."),
        Shell::Nushell | Shell::Elvish => false,
    };
    let prelude = input.args.iter().take_while(comes_before_program).count();
    let skipped = input.args.len().min(prelude + 1);
    input.args.drain(..skipped);
    input
}

fn is_keyword_or_assignment(token: &str) -> bool {
    let after_name = token.bytes().find(|&byte| !byte.is_ascii_alphanumeric() && byte != b'_');
    KEYWORDS.contains(&token) || after_name == Some(b'=')
}

pub(super) fn is_powershell_double_quote(c: char) -> bool {
    matches!(c, '"' | '\u{201c}'..='\u{201e}')
}

/// What `c` means after Nushell's backslash or PowerShell's backtick.
fn unescape_char(c: char) -> char {
    match c {
        'n' => '\n',
        'r' => '\r',
        't' => '\t',
        _ => c,
    }
}

impl ShellLine {
    /// Consumes `c` with the quoting of bash, zsh or fish.
    fn read_posix(&mut self, c: char, chars: &mut UnreadChars<'_>, shell: Shell) {
        match (self.quote, c) {
            (Quote::None, '<' | '>') if !chars.0.starts_with('(') => self.read_redirection(chars),
            (Quote::None, '\'') => self.open(Quote::Single),
            (Quote::None, '"') => self.open(Quote::Double),
            (Quote::None, '$') if shell != Shell::Fish && chars.skip("'") => {
                self.open(Quote::Dollar);
            }
            (Quote::Single | Quote::Dollar, '\'') | (Quote::Double, '"') => self.close(),
            (Quote::Single, '\\') if shell != Shell::Fish => self.push(c),
            (_, '\\') => self.read_escape(chars.next(), shell),
            (Quote::None, '(') => self.read_substitution(c, ')', chars),
            (Quote::None, '`') if shell != Shell::Fish => self.read_substitution(c, c, chars),
            (Quote::None | Quote::Double, '$' | '`') if c == '$' || shell != Shell::Fish => {
                self.push_expansion(c);
            }
            _ => self.push(c),
        }
    }

    /// Nushell has removed the redirections, and separates the tokens of an expression by spaces.
    fn read_nushell(&mut self, c: char, chars: &mut UnreadChars<'_>) {
        match (self.quote, c) {
            (Quote::None, '\'') => self.open(Quote::Single),
            (Quote::None, '"') => self.open(Quote::Double),
            (Quote::None, '`') => self.open(Quote::Backtick),
            (Quote::Single, '\'') | (Quote::Double, '"') | (Quote::Backtick, '`') => self.close(),
            (Quote::Double, '\\') => {
                chars.next().into_iter().for_each(|c| self.push(unescape_char(c)))
            }
            (Quote::None, '(') => self.read_substitution(c, ')', chars),
            (Quote::None, '[') if !self.in_token => self.read_substitution(c, ']', chars),
            (Quote::None, '$') if !self.in_token => {
                self.push_expansion(c);
                while let Some(c) = chars.next_if(|c| c.is_alphanumeric() || c == '_') {
                    self.push(c);
                }
                // `$env` and `$nu` are records, so the next token is a field: `$env.HOME`.
                if matches!(self.token.as_str(), "$env" | "$nu") && chars.skip(" ") {
                    self.push('.');
                }
            }
            _ => self.push(c),
        }
    }

    /// Elvish has evaluated the arguments, and its script has put each in single quotes. The text
    /// after the cursor is as the user typed it.
    fn read_elvish(&mut self, c: char, chars: &mut UnreadChars<'_>) {
        match (self.quote, c) {
            (Quote::None, '\'') => self.open(Quote::Single),
            (Quote::None, '"') => self.open(Quote::Double),
            (Quote::Single, '\'') if !chars.skip("'") => self.close(),
            (Quote::Double, '"') => self.close(),
            (Quote::Double, '\\') => {
                chars.next().into_iter().for_each(|c| self.push(unescape_char(c)))
            }
            (Quote::None, '(') => self.read_substitution(c, ')', chars),
            _ => self.push(c),
        }
    }

    fn read_powershell(&mut self, c: char, chars: &mut UnreadChars<'_>) {
        let is_double = is_powershell_double_quote;
        match (self.quote, c) {
            (Quote::None, _) if is_powershell_quote(c) => self.open(Quote::Single),
            (Quote::None, _) if is_double(c) => self.open(Quote::Double),
            (Quote::Single, _) if is_powershell_quote(c) => {
                self.close_unless_doubled(chars.next_if(is_powershell_quote));
            }
            (Quote::Double, _) if is_double(c) => {
                self.close_unless_doubled(chars.next_if(is_double));
            }
            (Quote::None | Quote::Double, '`') => match chars.next() {
                // A backtick at the end of a line continues the command on the next.
                Some('\r' | '\n') if self.quote == Quote::None => self.end_token(),
                next => next.into_iter().for_each(|c| self.push(unescape_char(c))),
            },
            (Quote::None | Quote::Double, '$') => self.push_expansion(c),
            (Quote::None, '(') => self.read_substitution(c, ')', chars),
            (Quote::None, '>') if matches!(self.token.as_str(), "" | "*" | "1" | "2") => {
                self.in_token = false;
                self.read_redirection(chars);
            }
            (Quote::None, ',') => {
                self.push(c);
                self.item_start = self.token.len();
            }
            _ => self.push(c),
        }
    }

    fn close_unless_doubled(&mut self, second: Option<char>) {
        match second {
            Some(quote) => self.push(quote),
            None => self.close(),
        }
    }

    fn close(&mut self) {
        self.quote = Quote::None;
    }

    fn push_expansion(&mut self, c: char) {
        self.has_expansion = true;
        self.push(c);
    }

    #[inline(never)]
    fn push(&mut self, c: char) {
        self.in_token = true;
        self.token.push(c);
    }

    fn open(&mut self, quote: Quote) {
        (self.in_token, self.quote) = (true, quote);
    }

    fn end_token(&mut self) {
        (self.has_expansion, self.item_start) = (false, 0);
        let token = std::mem::take(&mut self.token);
        if std::mem::take(&mut self.in_token) && !std::mem::take(&mut self.is_redirection_target) {
            self.args.push(token);
        }
    }

    /// Skips the rest of `>`, `2>>`, `&>` or `>&`.
    fn read_redirection(&mut self, chars: &mut UnreadChars<'_>) {
        if self.token == "&" || self.token.bytes().all(|byte| byte.is_ascii_digit()) {
            self.in_token = false;
        }
        self.end_token();
        while chars.next_if(|c| matches!(c, '<' | '>' | '&' | '|')).is_some() {}
        self.is_redirection_target = true;
    }

    /// Consumes the character after a backslash.
    fn read_escape(&mut self, next: Option<char>, shell: Shell) {
        match (self.quote, next) {
            (_, None) | (Quote::None | Quote::Double, Some('\n')) => {}
            (Quote::Double, Some('`')) if shell != Shell::Fish => self.push('`'),
            (Quote::Double, Some('!')) if shell == Shell::Zsh => self.push('!'),
            (Quote::None, Some(c))
            | (Quote::Double, Some(c @ ('"' | '\\' | '$')))
            | (Quote::Single | Quote::Dollar, Some(c @ ('\'' | '\\'))) => self.push(c),
            (_, Some(c)) => {
                self.push('\\');
                self.push(c);
            }
        }
    }

    /// Consumes a substitution such as `$(date -u)` as part of one token.
    fn read_substitution(&mut self, open: char, close: char, chars: &mut UnreadChars<'_>) {
        self.push_expansion(open);
        let mut depth = 1usize;
        while depth > 0 {
            let Some(c) = chars.next() else { break };
            self.push(c);
            depth = if c == close { depth - 1 } else { depth + usize::from(c == open) };
        }
    }
}
