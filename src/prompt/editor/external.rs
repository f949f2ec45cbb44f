//! Edits a long answer in the user's external editor.

use std::ffi::{OsStr, OsString};
use std::fs::{self, DirBuilder, File};
use std::hash::{BuildHasher, RandomState};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use crate::host::Host;
use crate::i18n::{Message, messages};
use crate::prompt::MAX_ANSWER_BYTES;
use crate::text::ansi;

/// Opens `text` in `$VISUAL` or `$EDITOR`, and returns the saved bytes.
pub(crate) fn compose(
    host: &Host,
    device: Option<(&File, &File)>,
    text: &str,
) -> Result<Vec<u8>, Message> {
    let default_editor = OsString::from(if cfg!(windows) { "notepad" } else { "vi" });
    let editor = host.read_env("VISUAL").or_else(|| host.read_env("EDITOR"));
    // A fake host has no default editor, so that a test cannot block in one.
    let editor = editor.or(matches!(host, Host::Process).then_some(default_editor));
    let editor = editor.ok_or_else(messages::no_editor)?;
    run_editor(host, device, &editor, text).map_err(|error| {
        messages::editor_failed(&ansi::escape_input(&editor), &ansi::escape(&error.to_string()))
    })
}

fn run_editor(
    host: &Host,
    device: Option<(&File, &File)>,
    editor: &OsStr,
    text: &str,
) -> io::Result<Vec<u8>> {
    let directory = TempDirectory::new()?;
    let path = directory.0.join("answer.txt");
    let mut options = File::options();
    #[cfg(unix)]
    std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
    let line_end = if text.is_empty() { "" } else { "\n" };
    write!(options.write(true).create_new(true).open(&path)?, "{text}{line_end}")?;

    let mut command = build_shell_command(editor, &path, &directory.0);
    match (device, host) {
        (Some((input, output)), _) => command
            .stdin(input.try_clone()?)
            .stdout(output.try_clone()?)
            .stderr(output.try_clone()?),
        // Stdout may be redirected to a file that is meant for the program's output.
        (None, Host::Process) => command.stdout(io::stderr()),
        (None, Host::Fake(_)) => command.stdin(Stdio::null()).stdout(Stdio::null()),
    };
    let status = command.status()?;
    if !status.success() {
        return Err(io::Error::other(status.to_string()));
    }
    let mut saved = Vec::new();
    // Enough bytes to detect an overlong answer after CRLF normalization.
    File::open(&path)?.take(4 * MAX_ANSWER_BYTES as u64).read_to_end(&mut saved)?;
    Ok(saved)
}

/// `editor` is a command line, such as `code --wait`. A signal that terminates this process also
/// reaches the shell, which then removes `directory`.
#[cfg(not(windows))]
fn build_shell_command(editor: &OsStr, file: &Path, directory: &Path) -> Command {
    let mut script = OsString::from(r#"trap 'rm -rf "$2"; exit 130' HUP INT QUIT TERM; "#);
    script.extend([editor, r#" "$1""#.as_ref()]);
    let mut command = Command::new("/bin/sh");
    command.arg("-c").arg(script).arg("sh").args([file, directory]);
    command
}

/// `editor` is a command line, such as `code --wait`.
#[cfg(windows)]
fn build_shell_command(editor: &OsStr, file: &Path, _: &Path) -> Command {
    let mut line = OsString::from("/d /s /c \"");
    line.extend([editor, " \"".as_ref(), file.as_os_str(), "\"\"".as_ref()]);
    let mut command = Command::new("cmd");
    std::os::windows::process::CommandExt::raw_arg(&mut command, line);
    command
}

/// A temporary directory with mode 0700. Dropping it also removes the editor's backup files.
struct TempDirectory(PathBuf);

impl TempDirectory {
    fn new() -> io::Result<TempDirectory> {
        let name = format!("answer-{:016x}", RandomState::new().hash_one(std::process::id()));
        let path = std::env::temp_dir().join(name);
        let builder = &mut DirBuilder::new();
        #[cfg(unix)]
        std::os::unix::fs::DirBuilderExt::mode(builder, 0o700);
        builder.create(&path)?;
        Ok(TempDirectory(path))
    }
}

impl Drop for TempDirectory {
    fn drop(&mut self) {
        let _ = fs::remove_dir_all(&self.0);
    }
}
