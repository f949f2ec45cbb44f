//! What holds at every kind of prompt on a real pseudo-terminal: in the editor, and in the line
//! protocol that `TERM=dumb` selects.
#![cfg(unix)]

use std::io::Write;
use std::os::unix::process::ExitStatusExt;
use std::path::PathBuf;
use std::process::{Command, Stdio};
use std::sync::LazyLock;
use support::programs;

use argloom::testing::Runner;
use argloom::{argument, confirmation};
use rustix::process::{Signal, kill_process_group};
use support::screen::{LEFT, Window, ctrl};

static WIZARD: LazyLock<PathBuf> = LazyLock::new(|| support::get_example_path("wizard"));

const TERMS: [&str; 2] = ["xterm", "dumb"];

fn create_command(program: impl Into<PathBuf>, args: &[&str], term: &str) -> Command {
    let mut command = Command::new(program.into());
    let examples = programs::get_example_directory();
    let path = format!("{}:{}", examples.display(), std::env::var("PATH").unwrap());
    command.args(args).env_clear().env("PATH", path).env("TERM", term).env("PS1", "$ ");
    command
}

fn open_window(program: impl Into<PathBuf>, args: &[&str], term: &str) -> Window {
    Window::open(create_command(program, args, term), (120, 50))
}

/// An interactive shell in which `line` has come as far as a password.
fn open_in_shell(line: &str, term: &str) -> Window {
    let mut window = open_window("bash", &["--norc", "--noprofile", "+o", "history"], term);
    window.wait_for_text("$ ▏").send(format!("{line}\r")).wait_for_text("Password: ▏");
    window
}

#[test]
fn dumb_terminal_gets_lines_and_no_escape_sequence() {
    let mut window = open_window(
        "init",
        &["--name=a", "--package=a", "--folder=a", "--with=ci", "--publish"],
        "dumb",
    );
    let question = "Kind (tool, library, service) [tool]: ▏";
    window
        .wait_for_screen(&[question])
        .send("servce\n")
        .wait_for_text(&format!("Did you mean 'service'?\n{question}"));
    window.send(format!("tool{LEFT}\n")).wait_for_text(&format!("do not work here.\n{question}"));
    window
        .send("service\n")
        .wait_for_text("Port [8080]: ▏")
        .send("\n")
        .wait_for_text("It listens on port 8080.");
    assert!(window.terminal.wait().success());
    assert!(!window.terminal.transcript().contains('\x1b'));
}

#[test]
fn echo_is_off_before_a_secret_is_asked_for() {
    // A race needs many attempts to show.
    for term in TERMS.repeat(if support::seeds::is_full_run() { 100 } else { 10 }) {
        let mut window = open_window("login", &["-u", "ann"], term);
        window.terminal.send_on_prompt("Password", "hunter2\r");
        assert!(window.terminal.wait().success());
        window.wait_for_text("Signed in to localhost as ann.");
        assert!(!window.terminal.transcript().contains("hunter2"), "{term}");
        assert!(window.terminal.is_cooked());
    }
}

#[test]
#[cfg(target_os = "linux")]
fn password_is_read_without_a_controlling_terminal() {
    for term in TERMS {
        let mut window = open_window("setsid", &["--wait", "login", "-u", "ann"], term);
        window.wait_for_text("Password: ▏").send("hunter2\n").wait_for_text("as ann.");
        assert!(window.terminal.wait().success());
        assert!(!window.terminal.transcript().contains("hunter2"));
    }
}

#[test]
fn ctrl_c_and_ctrl_d_end_any_prompt_with_the_terminal_restored() {
    for (term, kind) in TERMS.into_iter().flat_map(|term| [(term, "text"), (term, "secret")]) {
        for (keys, signal, code) in
            [(format!("hun{}", ctrl('c')), Some(2), None), (ctrl('d'), None, Some(1))]
        {
            let mut window = open_window(&*WIZARD, &[kind], term);
            window.wait_for_text("Name: ▏").send(keys);
            let status = window.terminal.wait();
            assert_eq!((status.signal(), status.code()), (signal, code), "{term} {kind}");
            assert!(window.terminal.is_cooked());
            assert!(kind == "text" || !window.terminal.transcript().contains("hun"));
        }
    }
}

#[test]
fn ctrl_c_at_a_password_stops_the_calling_script() {
    for term in TERMS {
        let mut window =
            open_window("bash", &["-c", "for h in a b; do login -u ann --host $h; done"], term);
        window.wait_for_text("Password: ▏").send(ctrl('c'));
        assert_eq!(window.terminal.wait().signal(), Some(2), "{term}");
        assert_eq!(window.text().matches("Password").count(), 1, "{term}");
    }
}

#[test]
fn ctrl_z_restores_the_terminal_and_fg_hides_the_rest_of_the_secret() {
    for term in TERMS {
        // Unlike bash, this shell leaves the terminal's modes as a stopped job left them.
        let mut window = open_window("sh", &["-i"], term);
        let ask = format!("{} twice\r", WIZARD.display());
        window
            .wait_for_text("$ ▏")
            .send(ask)
            .wait_for_text("Name: ▏")
            .send(format!("hun{}", ctrl('z')))
            .wait_for_text("\n$ ▏");
        assert!(window.terminal.is_cooked(), "{term}");
        window.send("fg\r").wait_for_text("Name: ▏").send("ter2\r").wait_for_text("confirm: ▏");
        assert!(!window.terminal.transcript().contains("ter2"), "{term}");
        window.send("hunter2\r").wait_for_text("Some(\"hunter2\")");
    }
}

#[test]
fn password_stays_hidden_after_a_stop_from_outside() {
    for term in TERMS {
        let mut window = open_in_shell("login -u ann", term);
        kill_process_group(window.terminal.foreground_job(), Signal::STOP).unwrap();
        window
            .wait_for_text("Stopped")
            .wait_for_text("$ ▏")
            .send("fg\r")
            .wait_for_text("Password: ▏");
        window.send("hunter2\r").wait_for_text("as ann.");
        assert!(!window.terminal.transcript().contains("hunter2"), "{term}");
    }
}

#[test]
fn secret_that_is_not_utf8_is_rejected() {
    for term in TERMS {
        let mut window = open_window(&*WIZARD, &["secret"], term);
        window
            .wait_for_text("Name: ▏")
            .send(b"p\xe4ss1\r")
            .wait_for_text("not UTF-8")
            .wait_for_text("Name: ▏");
        window.send("päss1\r").wait_for_text("Some(\"päss1\")");
    }
}

#[test]
fn second_line_of_a_pasted_password_reaches_nobody() {
    for term in TERMS {
        let mut window = open_in_shell("login -u ann", term);
        window
            .send("hunter2\recho second$((1 + 1))\r")
            .wait_for_text("were dropped")
            .wait_for_text("as ann.\n$ ▏");
        window.send("echo third$((1 + 2))\r").wait_for_text("third3");
        assert!(!window.terminal.transcript().contains("second"), "{term}");
    }
}

#[test]
fn prompt_ends_when_its_terminal_goes_away() {
    for term in TERMS {
        let mut window = open_window("sh", &["-c", "trap '' HUP; exec login -u ann"], term);
        window.wait_for_text("Password: ▏");
        assert_eq!(window.terminal.hang_up().code(), Some(1), "{term}");
    }
}

#[test]
fn redirected_stdout_gets_no_prompt_text() {
    for term in TERMS {
        let file = support::create_temp_dir("redirected-stdout").join("out");
        let login = create_command("login", &["-u", "ann"], term);
        let mut window = Window::open_with(login, (80, 24), |command| {
            command.stdout(std::fs::File::create(&file).unwrap());
        });
        window.wait_for_text("Password: ▏").send("hunter2\n");
        assert!(window.terminal.wait().success());
        assert_eq!(std::fs::read_to_string(file).unwrap(), "Signed in to localhost as ann.\n");
    }
}

#[test]
fn redirected_stderr_gets_lines_while_the_secret_stays_hidden() {
    let file = support::create_temp_dir("redirected-stderr").join("err");
    let mut window =
        Window::open_with(create_command(&*WIZARD, &["always"], "xterm"), (80, 24), |command| {
            command.stderr(std::fs::File::create(&file).unwrap());
        });
    window.terminal.wait_for_echo_off();
    window.send("hunter2\n").wait_for_screen(&["Some(\"hunter2\")"]);
    assert_eq!(std::fs::read_to_string(file).unwrap(), "Name: \n");
}

#[test]
fn piped_answer_is_read_after_the_handler_has_read_some_input() {
    let mut wizard = Command::new(&*WIZARD);
    wizard.arg("piped").stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null());
    let mut child = wizard.spawn().unwrap();
    child.stdin.take().unwrap().write_all(b"a\nn\n").unwrap();
    assert_eq!(child.wait_with_output().unwrap().stdout, b"false\n");
}

#[test]
fn shells_read_back_each_argument_of_a_replay() {
    let plain =
        ["", "a b", "it's", r"a\'b\\", "$(id) `id` !x", "~", "=ls", "*?{a,b}#;&|<>", "é\"", "%1"];
    let unprintable = ["a\nb", "%s\t$(x)\"!", "-a\tb", "--a=\r", "end\n\n", "\x1b[2J\u{202e}'\\7"];
    for shell in
        ["sh", "bash", "zsh", "fish"].into_iter().filter(|shell| programs::is_installed(shell))
    {
        let arguments = [&plain[..], &unprintable].concat();
        let mut cli = argloom::Command::new("printf");
        cli.add(argument::<String>("WORDS").multiple().trailing());
        cli.add(confirmation("Sure"));
        let replay = Runner::new()
            .terminal(true)
            .stdin("\n")
            .args(["%s/"])
            .args(&arguments)
            .parse(cli)
            .into_value()
            .replay()
            .unwrap()
            .to_string();
        // Only the line breaks that end a word are written as they are.
        assert!(!replay.replace("\n\n", "").contains(char::is_control));
        let printed = programs::run(Command::new(shell).args(["-c", &replay]));
        assert_eq!(printed, arguments.join("/") + "/", "{shell}: {replay}");
    }
}
