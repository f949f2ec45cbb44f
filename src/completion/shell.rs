//! The supported shells, and the rendering of their script templates.
//!
//! Users keep a script for years, so it does as little as possible. Logic that may need a fix, such
//! as quoting, is in the program.

use std::ffi::OsStr;
use std::fmt;
use std::str::FromStr;

use crate::value::{Choice, InvalidChoice};

/// A shell that argloom has a completion script for.
///
/// As a parameter's type, it has the shells as its choices, and also accepts `nu` and `pwsh`. A
/// program can use it to print the script from its own option or subcommand:
///
/// ```
/// use argloom::{Command, Shell, argument, subcommand, testing::Runner};
/// use std::io::Write;
///
/// let mut cli = Command::new("tool");
/// cli.completion_option_names("");
/// cli.add(subcommand("completions").define(|cmd| {
///     let shell = cmd.add(argument::<Shell>("SHELL").required());
///     cmd.handler(move |args| Ok(write!(args.stdout(), "{}", args[shell].script("tool"))?));
/// }));
///
/// let output = Runner::new().args(["completions", "zsh"]).run(cli);
/// assert!(output.stdout().starts_with("#compdef tool\n"));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Shell {
    /// Bash, from 3.2 on.
    Bash,
    /// Zsh.
    Zsh,
    /// Fish.
    Fish,
    /// Nushell.
    Nushell,
    /// Elvish.
    Elvish,
    /// PowerShell.
    PowerShell,
}

impl Shell {
    /// Every shell. A later release may add more.
    pub const ALL: &'static [Shell] =
        &[Shell::Bash, Shell::Zsh, Shell::Fish, Shell::Nushell, Shell::Elvish, Shell::PowerShell];

    /// The script that makes this shell complete the executable called `program`, whose command must
    /// have [completion](crate::Command::completion) turned on.
    ///
    /// The script does not depend on the command's definition, so a build script can generate it:
    ///
    /// ```no_run
    /// let output_directory = std::path::PathBuf::from(std::env::var_os("OUT_DIR").unwrap());
    /// for shell in argloom::Shell::ALL {
    ///     std::fs::write(output_directory.join(shell.file_name("tool")), shell.script("tool"))?;
    /// }
    /// # Ok::<(), std::io::Error>(())
    /// ```
    #[doc(alias = "generate")]
    pub fn script(self, program: &str) -> String {
        // `compinit` reads this line without regard to quotes, so only a plain name can be on it.
        let is_plain = !program.starts_with('-')
            && program.chars().all(|c| c.is_alphanumeric() || matches!(c, '-' | '_' | '.' | '+'));
        let is_tagged = self == Shell::Zsh && is_plain;
        let tag = if is_tagged { format!("#compdef {program}\n") } else { String::new() };
        // The name is substituted last, so that no part of it is read as a placeholder. A checkout
        // may have given the template CRLF line endings, which the shells reject.
        let body =
            self.template().replace("\r", "").replace("@FUNCTION@", &build_function_name(program));
        tag + &body.replace("@NAME@", &self.quote(program))
    }

    /// The name that this shell expects the [script](Self::script) to be saved under: `tool.bash`,
    /// `_tool`, `tool.fish`, `tool.nu`, `tool.elv` or `tool.ps1`.
    pub fn file_name(self, program: &str) -> String {
        match self {
            Shell::Bash => format!("{program}.bash"),
            Shell::Zsh => format!("_{program}"),
            Shell::Fish => format!("{program}.fish"),
            Shell::Nushell => format!("{program}.nu"),
            Shell::Elvish => format!("{program}.elv"),
            Shell::PowerShell => format!("{program}.ps1"),
        }
    }

    /// The user's shell, from the `SHELL` environment variable. On Windows, PowerShell if it is
    /// unset.
    pub fn from_env() -> Option<Shell> {
        match std::env::var_os("SHELL") {
            Some(path) => std::path::Path::new(&path).file_stem()?.to_str()?.parse().ok(),
            None => cfg!(windows).then_some(Shell::PowerShell),
        }
    }

    /// Looks up a shell by its name in the protocol, which has no aliases.
    pub(super) fn from_protocol_name(name: &OsStr) -> Option<Shell> {
        Shell::ALL.iter().copied().find(|shell| name == shell.name())
    }

    pub(super) fn from_name_or_alias(name: &str) -> Option<Shell> {
        Shell::ALL.iter().copied().find(|shell| name == shell.name() || shell.alias() == Some(name))
    }

    /// The name of the shell's executable, if it differs from the shell's name.
    fn alias(self) -> Option<&'static str> {
        match self {
            Shell::Nushell => Some("nu"),
            Shell::PowerShell => Some("pwsh"),
            _ => None,
        }
    }

    pub(super) fn name(self) -> &'static str {
        match self {
            Shell::Bash => "bash",
            Shell::Zsh => "zsh",
            Shell::Fish => "fish",
            Shell::Nushell => "nushell",
            Shell::Elvish => "elvish",
            Shell::PowerShell => "powershell",
        }
    }

    /// The script, in which `@NAME@` is the quoted program and `@FUNCTION@` an identifier for it.
    fn template(self) -> &'static str {
        match self {
            Shell::Bash => include_str!("scripts/complete.bash"),
            Shell::Zsh => include_str!("scripts/complete.zsh"),
            Shell::Fish => include_str!("scripts/complete.fish"),
            Shell::Nushell => include_str!("scripts/complete.nu"),
            Shell::Elvish => include_str!("scripts/complete.elv"),
            Shell::PowerShell => include_str!("scripts/complete.ps1"),
        }
    }

    /// Quotes `text` as one token, in which the shell expands nothing.
    pub(super) fn quote(self, text: &str) -> String {
        let quote_mark = if self == Shell::Nushell { '"' } else { '\'' };
        let mut quoted = String::from(quote_mark);
        for c in text.chars() {
            match (self, c) {
                (Shell::Bash | Shell::Zsh, '\'') => quoted.push_str(r"'\'"),
                (Shell::Fish, '\'' | '\\') | (Shell::Nushell, '"' | '\\') => quoted.push('\\'),
                (Shell::Elvish, '\'') => quoted.push(c),
                (Shell::PowerShell, _) if is_powershell_quote(c) => quoted.push(c),
                _ => {}
            }
            quoted.push(c);
        }
        quoted.push(quote_mark);
        quoted
    }
}

/// The shell's name in lower case, as `--completion` accepts it.
impl fmt::Display for Shell {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Shell {
    type Err = InvalidChoice;

    fn from_str(name: &str) -> Result<Self, InvalidChoice> {
        let choice = |shell: &Shell| {
            shell.alias().into_iter().fold(Choice::new(shell.name()), Choice::alias)
        };
        Shell::from_name_or_alias(name)
            .ok_or_else(|| InvalidChoice::new(Shell::ALL.iter().map(choice)).exhaustive())
    }
}

/// Whether PowerShell treats `c` as a single quote. Typographic quotes count.
pub(super) fn is_powershell_quote(c: char) -> bool {
    matches!(c, '\'' | '\u{2018}'..='\u{201b}')
}

/// Encodes `program` as a shell identifier. Distinct programs get distinct identifiers.
fn build_function_name(program: &str) -> String {
    let mut name = String::from("_argloom_");
    for byte in program.bytes() {
        if byte.is_ascii_alphanumeric() {
            name.push(byte.into());
        } else {
            name.push_str(&format!("_{byte:02x}"));
        }
    }
    name
}
