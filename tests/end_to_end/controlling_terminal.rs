//! The default prompt mode in real processes: questions go to the controlling terminal, and piped
//! stdin is data.
#![cfg(unix)]

use std::process::Command;
use std::time::{Duration, Instant};

use support::programs;
use support::screen::Window;

const TERMS: [&str; 2] = ["xterm", "dumb"];
const TIMEOUT: Duration = Duration::from_secs(60);

/// Runs `script` on a pseudo-terminal, with the examples in `PATH`.
fn open_script(script: &str, term: &str) -> Window {
    let examples = programs::get_example_directory().display();
    let mut shell = Command::new("sh");
    shell.args(["-c", script]).env_clear().env("TERM", term).env("NO_COLOR", "1");
    shell.env("PATH", format!("{examples}:{}", std::env::var("PATH").unwrap()));
    Window::open(shell, (120, 50))
}

#[test]
fn password_is_asked_on_the_terminal_and_piped_data_arrives_whole() {
    // The data is larger than a pipe's buffer, and is not UTF-8.
    let data: Vec<u8> =
        b"BEGIN;\n".iter().copied().chain((0..=255).cycle().take(200_000)).collect();
    for term in TERMS {
        let directory = support::create_temp_dir("piped-login");
        std::fs::write(directory.join("data"), &data).unwrap();
        let script = format!("cd {directory:?}; cat data | {{ login -u ann && cat >received; }}");
        let mut window = open_script(&script, term);
        window
            .wait_for_text("Password: ▏")
            .send("hunter2\r")
            .wait_for_text("Signed in to localhost as ann.");
        assert!(window.terminal.wait().success() && window.terminal.is_cooked(), "{term}");
        assert!(!window.terminal.transcript().contains("hunter2"), "{term}");
        assert!(std::fs::read(directory.join("received")).unwrap() == data, "{term}");
    }
}

#[test]
fn confirmation_is_not_answered_by_piped_data() {
    for term in TERMS {
        for (answer, expected) in [("\r", "aborted."), ("y\r", "Plan: destroy web")] {
            let mut window = open_script("echo y | { deploy down web; sed s/^/data:/; }", term);
            window
                .wait_for_text(if term == "dumb" { "[y/N]: ▏" } else { "[y/N] ▏" })
                .send(answer)
                .wait_for_text(expected)
                .wait_for_text("data:y");
        }
    }
}

#[test]
fn menu_is_shown_while_stdin_is_a_pipe() {
    let mut window = open_script("echo row | { login; sed s/^/data:/; }", "xterm");
    window.wait_for_text("> Token").send("\r").wait_for_text("Token: ▏").send("t0k3n\r");
    window.wait_for_text("with a token.").wait_for_text("data:row");
}

#[test]
fn examples_ask_for_what_is_missing() {
    for (script, exchanges, expected) in [
        ("login", &[("Username", "ann"), ("Password", "pw")][..], "as ann."),
        ("vcs commit", &[("Message", "Asked")], "commit the staged changes as \"Asked\""),
        ("vcs clone host/repo --user ann", &[("Password", "pw")], "as ann, with a password"),
        ("deploy up web --key-name ops --tag v1 -n", &[("Provider", "ec2")], "ec2 instances"),
    ] {
        let mut window = open_script(script, "dumb");
        for (question, answer) in exchanges {
            window.wait_for_text(question).wait_for_text(": ▏").send(format!("{answer}\r"));
        }
        window.wait_for_text(expected);
    }
}

#[test]
fn nothing_is_asked_if_stderr_is_redirected() {
    for input in ["", "echo hunter2 |"] {
        let mut window = open_script(&format!("{input} login -u ann 2>&1 | cat"), "xterm");
        window.wait_for_text("--password");
        window.terminal.wait();
        assert!(!window.text().contains("Password:"), "{}", window.text());
    }
}

#[test]
#[cfg(target_os = "linux")]
fn idle_pipe_is_not_awaited_without_a_controlling_terminal() {
    let (reader, _open_writer) = std::io::pipe().unwrap();
    let mut login = Command::new("setsid");
    login
        .arg("--wait")
        .arg(support::get_example_path("login"))
        .args(["-u", "ann"])
        .env_remove("APP_TOKEN");

    // Stderr is a terminal here, but not the controlling one.
    let mut on_terminal = Command::new("setsid");
    on_terminal.args(login.get_args()).env_remove("APP_TOKEN");
    let mut window = Window::open_with(on_terminal, (120, 50), |command| {
        command.stdin(reader.try_clone().unwrap());
    });
    assert_eq!(window.wait_for_text("--password").terminal.wait().code(), Some(2));

    let mut child = login.stdin(reader).stderr(std::process::Stdio::piped()).spawn().unwrap();
    let start = Instant::now();
    while child.try_wait().unwrap().is_none() {
        assert!(start.elapsed() < TIMEOUT, "login waits for the pipe");
        std::thread::sleep(Duration::from_millis(5));
    }
    let output = child.wait_with_output().unwrap();
    assert_eq!(output.status.code(), Some(2));
    assert!(String::from_utf8_lossy(&output.stderr).contains("--password"));
}
