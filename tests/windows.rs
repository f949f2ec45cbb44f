//! What is different on Windows: consoles, and the names of environment variables.
#![cfg(windows)]

use std::fs::File;
use std::os::windows::io::{AsRawHandle, RawHandle};

use argloom::testing::Runner;
use argloom::{ColorMode, Command, Exit, Theme, option};

const STDOUT: u32 = -11_i32 as u32;
const STDERR: u32 = -12_i32 as u32;
const PROCESSED_OUTPUT: u32 = 1;
const VIRTUAL_TERMINAL: u32 = 4;

#[link(name = "kernel32")]
unsafe extern "system" {
    safe fn AllocConsole() -> i32;
    safe fn FreeConsole() -> i32;
    safe fn GetStdHandle(stream: u32) -> RawHandle;
    fn SetStdHandle(stream: u32, handle: RawHandle) -> i32;
    fn GetConsoleMode(handle: RawHandle, mode: &mut u32) -> i32;
    fn SetConsoleMode(handle: RawHandle, mode: u32) -> i32;
}

/// The screen of the process's console. One that has none, as under CI, is given one.
fn open_console() -> File {
    let open = || File::options().read(true).write(true).open("CONOUT$");
    open().unwrap_or_else(|_| {
        let before = [STDOUT, STDERR].map(|stream| (stream, GetStdHandle(stream)));
        FreeConsole();
        assert_ne!(AllocConsole(), 0);
        // SAFETY: these are the streams that the process had, which the new console has replaced.
        before.into_iter().for_each(|(stream, handle)| _ = unsafe { SetStdHandle(stream, handle) });
        open().unwrap()
    })
}

/// Parses `arg` with a console as `stream`, ANSI off, and the other stream redirected. Returns the
/// `Exit`, and whether ANSI is on afterwards.
fn parse_on_console(stream: u32, color: ColorMode, arg: &str) -> (Exit, bool) {
    let console = open_console();
    let file = File::open(std::env::current_exe().unwrap()).unwrap();
    let (console, mut mode) = (console.as_raw_handle(), 0);
    let mut cli = Command::new("tool");
    cli.settings().theme(Theme::dark()).color(color);

    // The harness reports on another thread, and must not write while the streams are swapped.
    let _stdout = std::io::stdout().lock();
    let before = [STDOUT, STDERR].map(|stream| (stream, GetStdHandle(stream)));
    // SAFETY: both files stay open until the streams are put back.
    unsafe {
        assert_ne!(SetConsoleMode(console, PROCESSED_OUTPUT), 0);
        for (one, _) in before {
            SetStdHandle(one, if one == stream { console } else { file.as_raw_handle() });
        }
        let result = cli.try_parse_from([arg]);
        GetConsoleMode(console, &mut mode);
        before.into_iter().for_each(|(stream, handle)| _ = SetStdHandle(stream, handle));
        (result.unwrap_err(), mode & VIRTUAL_TERMINAL != 0)
    }
}

#[test]
fn ansi_is_enabled_for_the_stream_that_gets_colour() {
    for name in ["NO_COLOR", "CLICOLOR", "CLICOLOR_FORCE", "FORCE_COLOR", "TERM"] {
        // SAFETY: on Windows, setting an environment variable is always safe.
        unsafe { std::env::remove_var(name) };
    }

    for color in [ColorMode::Always, ColorMode::Auto] {
        let (help, enabled) = parse_on_console(STDOUT, color, "--help");
        assert!(enabled && help.to_string().contains('\x1b'), "{color:?}: {help:?}");
        assert!(parse_on_console(STDERR, color, "--wrong").1, "{color:?}");
    }
    let (help, enabled) = parse_on_console(STDERR, ColorMode::Auto, "--help");
    assert!(!enabled && !help.to_string().contains('\x1b'), "{help:?}");
    assert!(!parse_on_console(STDOUT, ColorMode::Never, "--help").1);
}

#[test]
fn runner_ignores_case_in_the_names_of_env_vars() {
    let mut cli = Command::new("tool");
    let path = cli.add(option::<String>("--path").env("PATH"));
    let summer = cli.add(option::<String>("--summer").env("ÉTÉ"));
    let runner = Runner::new().env("PATH", "first").env("Path", "second").env("été", "hot");
    let args = runner.parse(cli).into_value();
    assert_eq!((args[path].as_deref(), args[summer].as_deref()), (Some("second"), Some("hot")));
}
