//! The process boundary: the environment, the standard streams and terminal capabilities.
//!
//! Other modules reach the process through [`Host`], so that the test runner can fake it. The
//! exceptions, such as the prompt's terminal, apply only to a real host. `Host` is an enum, not a
//! trait object, so that a program that never prompts links no input code.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::ffi::{OsStr, OsString};
use std::io::{self, IsTerminal, Read, Write};
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::sync::atomic::{AtomicBool, Ordering};

use crate::code_size::drops::SharedDrop;

/// Whether a handler has read stdin. The next answer may then be in the standard library's
/// process-wide buffer.
static STDIN_IS_BUFFERED: AtomicBool = AtomicBool::new(false);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stream {
    Out,
    Err,
}

#[derive(Clone)]
pub(crate) enum Host {
    Process,
    Fake(Rc<FakeProcess>),
}

/// The in-memory process of the test runner.
#[derive(Default)]
pub(crate) struct FakeProcess {
    pub env: SharedDrop<Vec<(String, OsString)>>,
    pub stdin: RefCell<VecDeque<u8>>,
    pub stdout: RefCell<Vec<u8>>,
    pub stderr: RefCell<Vec<u8>>,
    pub terminal: bool,
    pub width: Option<usize>,
    pub color: bool,
    pub script: Option<KeyScript>,
}

/// Scripted key presses for the line editor, and the screens that it rendered.
pub(crate) struct KeyScript {
    /// The bytes that a terminal would send, with a pause after each burst.
    pub bursts: SharedDrop<RefCell<VecDeque<VecDeque<u8>>>>,
    pub screens: SharedDrop<RefCell<Vec<String>>>,
}

impl Host {
    /// Reads an environment variable. An empty value counts as unset.
    #[inline(never)]
    pub(crate) fn read_env(&self, name: &str) -> Option<OsString> {
        self.read_env_or_empty(name).filter(|value| !value.is_empty())
    }

    pub(crate) fn read_env_or_empty(&self, name: &str) -> Option<OsString> {
        match self {
            Host::Process => std::env::var_os(name),
            Host::Fake(fake) => {
                let found = fake.env.iter().rfind(|(key, _)| is_same_env_name(key, name));
                found.map(|(_, value)| value.clone())
            }
        }
    }

    #[inline(never)]
    pub(crate) fn write(&self, stream: Stream, bytes: &[u8]) -> io::Result<()> {
        match (self, stream) {
            (Host::Process, Stream::Out) => return io::stdout().write_all(bytes),
            (Host::Process, Stream::Err) => return io::stderr().write_all(bytes),
            (Host::Fake(fake), Stream::Out) => fake.stdout.borrow_mut().extend_from_slice(bytes),
            (Host::Fake(fake), Stream::Err) => fake.stderr.borrow_mut().extend_from_slice(bytes),
        }
        Ok(())
    }

    #[inline(never)]
    pub(crate) fn flush(&self, stream: Stream) -> io::Result<()> {
        match (self, stream) {
            (Host::Process, Stream::Out) => io::stdout().flush(),
            _ => Ok(()),
        }
    }

    /// Writes to stderr, ignoring a failure, which could not be reported anywhere.
    #[inline(never)]
    pub(crate) fn write_stderr(&self, text: &str) {
        let _ = self.write(Stream::Err, text.as_bytes());
    }

    pub(crate) fn is_terminal(&self, stream: Stream) -> bool {
        match (self, stream) {
            (Host::Process, Stream::Out) => io::stdout().is_terminal(),
            (Host::Process, Stream::Err) => io::stderr().is_terminal(),
            (Host::Fake(fake), _) => fake.terminal,
        }
    }

    pub(crate) fn is_stdin_terminal(&self) -> bool {
        match self {
            Host::Process => io::stdin().is_terminal(),
            Host::Fake(fake) => fake.terminal,
        }
    }

    /// The width of the terminal behind `stream`. A valid `COLUMNS` takes precedence.
    pub(crate) fn terminal_width(&self, stream: Stream) -> Option<usize> {
        let columns =
            self.read_env("COLUMNS").and_then(|text| text.to_str()?.parse::<usize>().ok());
        columns.filter(|&columns| columns > 0).or_else(|| match self {
            Host::Process => query_terminal_width(stream),
            Host::Fake(fake) => fake.width,
        })
    }

    pub(crate) fn supports_color(&self, stream: Stream) -> bool {
        let env_equals = |name: &str, text: &str| self.read_env(name).map(|value| value == text);
        if self.read_env("NO_COLOR").is_some() {
            return false;
        }
        if env_equals("FORCE_COLOR", "0") == Some(false)
            || env_equals("CLICOLOR_FORCE", "0") == Some(false)
        {
            self.enable_ansi(stream);
            return true;
        }
        if env_equals("TERM", "dumb") == Some(true) || env_equals("CLICOLOR", "0") == Some(true) {
            return false;
        }
        match self {
            Host::Process => self.is_terminal(stream) && self.enable_ansi(stream),
            Host::Fake(fake) => fake.color,
        }
    }

    /// Whether stderr is a terminal that can move its cursor. A fake one can only with a `script`.
    pub(crate) fn can_move_cursor(&self) -> bool {
        self.read_env("TERM").is_none_or(|name| name != "dumb")
            && match self {
                Host::Process => self.is_terminal(Stream::Err) && self.enable_ansi(Stream::Err),
                Host::Fake(fake) => fake.script.is_some(),
            }
    }

    /// The user's home directory. A faked host has only the one that its environment names.
    pub(crate) fn home_dir(&self) -> Option<PathBuf> {
        match self {
            Host::Process => std::env::home_dir(),
            Host::Fake(_) => {
                let profile = self.read_env("USERPROFILE").filter(|_| cfg!(windows));
                profile.or_else(|| self.read_env("HOME")).map(PathBuf::from)
            }
        }
    }

    /// Replaces a leading `~/` in `path` with the home directory.
    pub(crate) fn expand_home(&self, path: &str) -> PathBuf {
        self.try_expand_home(path.as_ref()).map_or_else(|| path.into(), PathBuf::from)
    }

    /// Like [`expand_home`](Self::expand_home), but `None` if `path` does not start with `~/` or the
    /// home directory is unknown.
    pub(crate) fn try_expand_home(&self, path: &OsStr) -> Option<OsString> {
        let &[b'~', next, ..] = path.as_encoded_bytes() else { return None };
        let mut home =
            std::path::is_separator(next.into()).then(|| self.home_dir())??.into_os_string();
        home.push(crate::text::os::slice(path, 1..path.len()));
        Some(home)
    }

    /// Enables escape sequences on `stream`, which only a Windows console needs. Returns whether
    /// they are supported.
    pub(crate) fn enable_ansi(&self, stream: Stream) -> bool {
        // The terminals of MSYS2 and Git Bash are not consoles, but they set `TERM`.
        let emulated =
            || self.read_env("TERM").is_some_and(|term| term != "dumb" && term != "cygwin");
        matches!(self, Host::Fake(_)) || enable_in_console(stream) || emulated()
    }

    /// Whether opening `file` would read stdin: it is an [alias](is_stdin_alias), or the same pipe.
    pub(crate) fn is_stdin(&self, file: &Path) -> bool {
        is_stdin_alias(file) || (matches!(self, Host::Process) && is_stdin_pipe(file))
    }

    /// Reads from stdin, through the standard library's buffer.
    pub(crate) fn read(&self, buffer: &mut [u8]) -> io::Result<usize> {
        match self {
            Host::Process => {
                STDIN_IS_BUFFERED.store(true, Ordering::Relaxed);
                io::stdin().read(buffer)
            }
            Host::Fake(fake) => fake.stdin.borrow_mut().read(buffer),
        }
    }

    /// Reads up to and including a line feed, and at most `limit` bytes. Empty at end of input. A
    /// fake terminal echoes the line if `echo` is set.
    pub(crate) fn read_line(&self, limit: usize, echo: bool) -> io::Result<Vec<u8>> {
        match self {
            Host::Process => {
                match open_unbuffered_stdin().filter(|_| !STDIN_IS_BUFFERED.load(Ordering::Relaxed))
                {
                    Some(mut input) => read_line_from(&mut input, limit),
                    None => read_line_from(&mut io::stdin(), limit),
                }
            }
            Host::Fake(fake) => {
                let line = read_line_from(&mut *fake.stdin.borrow_mut(), limit)?;
                if fake.terminal && echo {
                    self.write(Stream::Err, &line)?;
                }
                Ok(line)
            }
        }
    }
}

/// [`Host::read`] as a [`Read`].
pub(crate) struct HostStdin(pub Host);

impl Read for HostStdin {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.read(buffer)
    }
}

/// Whether `file` is `/dev/stdin`, `/dev/fd/0` or `/proc/self/fd/0`, directly or through symbolic
/// links. Links are followed one at a time, because on Linux the last one leads to the open file.
pub(crate) fn is_stdin_alias(file: &Path) -> bool {
    const MAX_LINKS: usize = 40;
    let is_alias = |link: &PathBuf| {
        let directory = || Path::new(".").join(link.parent()?).canonicalize().ok();
        match link.file_name().and_then(|name| name.to_str()) {
            Some("stdin") => directory().is_some_and(|found| found == Path::new("/dev")),
            Some("0") => directory().is_some_and(|found| {
                ["/dev/fd", "/proc/self/fd", "/proc/thread-self/fd"]
                    .iter()
                    .any(|known| Path::new(known).canonicalize().is_ok_and(|known| known == found))
            }),
            _ => false,
        }
    };
    let follow = |link: &PathBuf| Some(link.parent()?.join(link.read_link().ok()?));
    cfg!(unix)
        && std::iter::successors(Some(file.to_owned()), follow)
            .take(MAX_LINKS)
            .any(|link| is_alias(&link))
}

/// Whether `file` is the pipe that stdin reads, as `/dev/fd/3` is after `3<&0`.
#[cfg(unix)]
fn is_stdin_pipe(file: &Path) -> bool {
    use std::os::unix::fs::{FileTypeExt, MetadataExt};
    let identify =
        |file: std::fs::Metadata| file.file_type().is_fifo().then(|| (file.dev(), file.ino()));
    file.metadata().ok().and_then(identify).is_some_and(|pipe| {
        open_unbuffered_stdin().and_then(|stdin| identify(stdin.metadata().ok()?)) == Some(pipe)
    })
}

#[cfg(not(unix))]
fn is_stdin_pipe(_: &Path) -> bool {
    false
}

/// Windows ignores case in the names of environment variables.
fn is_same_env_name(a: &str, b: &str) -> bool {
    a == b || (cfg!(windows) && a.to_uppercase() == b.to_uppercase())
}

#[cfg(any(unix, windows))]
fn query_terminal_width(stream: Stream) -> Option<usize> {
    let size = match stream {
        Stream::Out => terminal_size::terminal_size_of(io::stdout()),
        Stream::Err => terminal_size::terminal_size_of(io::stderr()),
    };
    size.map(|(width, _)| usize::from(width.0))
}

#[cfg(not(any(unix, windows)))]
fn query_terminal_width(_: Stream) -> Option<usize> {
    None
}

/// Each stream is enabled separately, because the other may be redirected.
#[cfg(windows)]
fn enable_in_console(stream: Stream) -> bool {
    use winapi_util::console::Console;
    let console = match stream {
        Stream::Out => Console::stdout(),
        Stream::Err => Console::stderr(),
    };
    console.and_then(|mut console| console.set_virtual_terminal_processing(true)).is_ok()
}

#[cfg(not(windows))]
fn enable_in_console(_: Stream) -> bool {
    true
}

/// Stdin without a buffer, so that the input after an answer is left for a child process.
fn open_unbuffered_stdin() -> Option<std::fs::File> {
    cfg_select! {
        unix => Some(std::os::fd::AsFd::as_fd(&io::stdin()).try_clone_to_owned().ok()?.into()),
        _ => None,
    }
}

/// Reads up to and including a line feed, and at most `limit` bytes.
pub(crate) fn read_line_from(input: &mut dyn Read, limit: usize) -> io::Result<Vec<u8>> {
    let mut line = Vec::new();
    let mut byte = [0];
    while line.len() < limit && line.last() != Some(&b'\n') {
        match input.read(&mut byte) {
            Ok(0) => break,
            Ok(_) => line.push(byte[0]),
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            Err(error) => return Err(error),
        }
    }
    Ok(line)
}
