//! A file finder that reads its command line as a program written with clap would.
//!
//! ```text
//! cargo run --features derive --example find -- -h
//! cargo run --features derive --example find -- -t f -e rs macro src tests
//! cargo run --features derive --example find -- -x wc -l \; -e md "" docs
//! ```

use std::ffi::{OsStr, OsString};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode};
use std::{fs, slice};

use argloom::derive::{ArgAction, Args, Parser, ValueEnum};
use argloom::mutually_exclusive;

/// Find files by name.
///
/// Of two flags that contradict each other the later wins, so a shell alias can set one and a
/// command line undo it.
#[derive(Parser)]
#[command(name = "find", version, args_override_self = true, completion)]
struct Find {
    /// Text that the name must contain.
    pattern: Option<String>,
    /// Folders to search.
    #[arg(value_name = "FOLDER", default_value = ".", directory)]
    roots: Vec<PathBuf>,
    #[command(flatten)]
    filter: Filter,
    #[command(flatten)]
    action: Action,
}

#[derive(Args)]
#[group(title = "Filters")]
struct Filter {
    /// Keep only entries of this kind.
    #[arg(short = 't', long = "type", value_name = "TYPE")]
    kinds: Vec<Kind>,
    /// Keep only names with this extension.
    #[arg(short, long = "extension", value_name = "EXT")]
    extensions: Vec<OsString>,
    /// Go no more than this many levels down.
    #[arg(short = 'd', long, alias = "maxdepth", range = 1..)]
    max_depth: Option<usize>,
    /// Include names that start with a dot.
    #[arg(short = 'H', long, off = "no-hidden")]
    hidden: bool,
    /// Ignore case. This is the default for a pattern with no capital letter.
    #[arg(short, long)]
    ignore_case: bool,
    /// Match case exactly.
    #[arg(short = 's', long, overrides_with = "ignore_case")]
    case_sensitive: bool,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Kind {
    #[value(alias = "f")]
    File,
    #[value(aliases = ["dir", "d"])]
    Directory,
    #[value(alias = "l")]
    Symlink,
}

#[derive(Args)]
#[group(title = "Actions", constraint = mutually_exclusive())]
struct Action {
    /// Run a command for each entry.
    ///
    /// Its words go up to a `;` or the end of the line. The path replaces `{}`, or comes last.
    #[arg(short = 'x', long, value_name = "CMD")]
    #[arg(num_args = 1.., allow_hyphen_values = true, value_terminator = ";")]
    exec: Vec<Vec<OsString>>,
    /// Run a command once, with all the entries.
    #[arg(short = 'X', long, value_name = "CMD", action = ArgAction::Set)]
    #[arg(num_args = 1.., allow_hyphen_values = true, value_terminator = ";")]
    exec_batch: Option<Vec<OsString>>,
    /// End each path with a null byte, for `xargs -0`.
    #[arg(short = '0', long)]
    print0: bool,
}

fn main() -> ExitCode {
    let find = Find::parse();
    let (mut found, mut complete) = (Vec::new(), true);
    for root in &find.roots {
        complete &= find.search(root, 1, &mut found);
    }
    match find.action.apply(&found) {
        Ok(true) if complete => ExitCode::SUCCESS,
        Ok(_) => ExitCode::FAILURE,
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("find: {error}");
            ExitCode::FAILURE
        }
    }
}

impl Find {
    /// Adds the matches under `directory` to `found`. Returns whether every entry could be read.
    fn search(&self, directory: &Path, depth: usize, found: &mut Vec<PathBuf>) -> bool {
        let entries = match list_entries(directory) {
            Ok(entries) => entries,
            Err(error) => {
                eprintln!("find: {}: {error}", escape_path(directory));
                return false;
            }
        };
        let mut complete = true;
        for (name, kind) in entries {
            if name.as_encoded_bytes().starts_with(b".") && !self.filter.hidden {
                continue;
            }
            let path = directory.join(&name);
            if self.matches(&name, kind) {
                found.push(path.clone());
            }
            if kind == Kind::Directory && self.filter.max_depth.is_none_or(|max| depth < max) {
                complete &= self.search(&path, depth + 1, found);
            }
        }
        complete
    }

    fn matches(&self, name: &OsStr, kind: Kind) -> bool {
        let Filter { kinds, extensions, ignore_case, case_sensitive, .. } = &self.filter;
        let (pattern, text) = (self.pattern.as_deref().unwrap_or(""), name.to_string_lossy());
        let exact = *case_sensitive || (!ignore_case && pattern.contains(char::is_uppercase));
        let named = match exact {
            true => text.contains(pattern),
            false => text.to_lowercase().contains(&pattern.to_lowercase()),
        };
        let extension = Path::new(name).extension().unwrap_or_default();
        named
            && (kinds.is_empty() || kinds.contains(&kind))
            && (extensions.is_empty() || extensions.iter().any(|wanted| wanted == extension))
    }
}

/// The entries of `directory`, sorted by name.
fn list_entries(directory: &Path) -> io::Result<Vec<(OsString, Kind)>> {
    let mut entries = Vec::new();
    for entry in fs::read_dir(directory)? {
        let entry = entry?;
        let kind = match entry.file_type()? {
            kind if kind.is_symlink() => Kind::Symlink,
            kind if kind.is_dir() => Kind::Directory,
            _ => Kind::File,
        };
        entries.push((entry.file_name(), kind));
    }
    entries.sort_by(|a, b| a.0.cmp(&b.0));
    Ok(entries)
}

impl Action {
    /// Returns whether every command succeeded.
    fn apply(&self, paths: &[PathBuf]) -> io::Result<bool> {
        if let Some(arguments) = &self.exec_batch {
            return Ok(paths.is_empty() || run_command(arguments, paths)?);
        }
        let (mut out, mut succeeded) = (io::stdout().lock(), true);
        for path in paths {
            if self.print0 {
                out.write_all(&[path.as_os_str().as_encoded_bytes(), b"\0"].concat())?;
            } else if self.exec.is_empty() {
                writeln!(out, "{}", escape_path(path))?;
            }
            for arguments in &self.exec {
                succeeded &= run_command(arguments, slice::from_ref(path))?;
            }
        }
        out.flush()?;
        Ok(succeeded)
    }
}

fn run_command(arguments: &[OsString], paths: &[PathBuf]) -> io::Result<bool> {
    let (program, args) = (&arguments[0], &arguments[1..]);
    let mut command = Command::new(program);
    for arg in args {
        if arg == "{}" {
            command.args(paths)
        } else {
            command.arg(arg)
        };
    }
    if !args.iter().any(|arg| arg == "{}") {
        command.args(paths);
    }
    let failed = |error| io::Error::other(format!("cannot run {program:?}: {error}"));
    Ok(command.status().map_err(failed)?.success())
}

/// A file's name may hold anything, and a terminal would act on a control character.
fn escape_path(path: &Path) -> String {
    path.to_string_lossy().replace(char::is_control, "?")
}
