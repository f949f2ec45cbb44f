//! What a question says about its answer, and the kinds of answer that it takes.

use super::*;

#[test]
fn list_says_how_it_is_written_and_shows_how_it_was_read() {
    let mut window = open_wizard("tags", 80);
    window.wait_for_screen(&["? Name: ▏", r#"  a list, with ", " between items"#]);
    window.send("a b,\"c,d\"\r").wait_for_screen(&[r#"* Name: a b, "c,d""#, r#"["a b", "c,d"]"#]);
}

#[test]
fn map_is_asked_for_as_entries() {
    let mut window = open_wizard("labels", 80);
    let format = r#"  a list of KEY=VALUE, with ", " between entries"#;
    window.wait_for_screen(&["? Name: ▏", format]).send("a\r");
    window.wait_for_screen(&[
        "? Name: a▏",
        "  error: invalid answer 'a': expected KEY=VALUE.",
        format,
    ]);
    window.send("=1 b=2\r").wait_for_screen(&["* Name: a=1, b=2", r#"{"a": 1, "b": 2}"#]);
}

#[test]
fn error_is_cleared_when_the_answer_is_edited() {
    let mut window = open_example("init", "--name a", 80);
    let help = "  Its name in code.";
    let error = "  error: invalid answer 'a b': it cannot have spaces.";
    window.wait_for_text("Package").send(format!("a b\r{LEFT}")).wait_for_screen(&[
        "? Package [a]: a ▏b",
        error,
        help,
    ]);
    window.send(BACKSPACE).wait_for_screen(&["? Package [a]: a▏b", help]);
}

#[test]
fn choice_is_shown_by_its_label_and_found_by_its_value_or_its_help() {
    for filter in ["goo", "gce", "engine"] {
        let mut window = open_wizard("cloud", 80);
        window.wait_for_text("> (none)\n  Amazon  Elastic compute.\n  Google  Compute engine.\n");
        window.send(filter).wait_for_screen(&[
            &format!("? Name: {filter}▏"),
            "> Google  Compute engine.",
            MENU_TIPS,
        ]);
        window.send("\r").wait_for_screen(&["* Name: Google", "Some(\"gce\")"]);
    }
}

#[test]
fn right_selects_all_that_are_listed_and_left_none() {
    let mut window = open_wizard("list", 80);
    window
        .wait_for_text("Right checks all, Left none")
        .send(RIGHT)
        .wait_for_text("> [x] cdn\n  [x] mail\n  [x] queue");
    window.send(LEFT).wait_for_text("> [ ] cdn\n  [ ] mail\n  [ ] queue");
    window.send(format!("q{RIGHT}\r")).wait_for_screen(&["* Name: queue", "[\"queue\"]"]);
}

#[test]
fn optional_question_with_a_default_can_be_answered_with_nothing() {
    let mut window = open_wizard("port", 80);
    window.wait_for_screen(&["? Port [80]: ▏", "  Tab edits the default, Ctrl-X omits it"]);
    window
        .send(ctrl('x'))
        .wait_for_text("* Port: (none)\n? Note: ▏")
        .send(ESC)
        .wait_for_text("? Port [80]: (none)▏");
    window.send("\r\r").wait_for_screen(&["* Port: (none)", "* Note: (none)", "None"]);
}

#[test]
fn mask_shows_the_length_of_a_secret_and_no_more() {
    for term in ["xterm", "dumb"] {
        let mut wizard = create_command(WIZARD.clone(), "masked");
        wizard.env("TERM", term);
        let mut window = Window::open(wizard, (80, 24));
        window
            .wait_for_text("Name: ▏")
            .send("hün日x")
            .wait_for_text("Name: *****▏")
            .send(BACKSPACE)
            .wait_for_text("Name: ****▏");
        assert!(!window.terminal.transcript().contains("hün"));
        window.send("\r").wait_for_text("Some(\"hün日\")");
    }
}

/// The wizard's long question, with `editor` as a script and a temporary directory of its own.
fn open_with_editor(name: &str, editor: &str) -> (Window, PathBuf) {
    let directory = support::create_temp_dir(name);
    std::fs::create_dir(directory.join("tmp")).unwrap();
    std::fs::write(directory.join("edit"), editor).unwrap();
    let mut shell = create_script(r#"exec "$0" long"#);
    shell.current_dir(&directory).env("TMPDIR", directory.join("tmp"));
    shell.env("VISUAL", "sh edit").env("EDITOR", "false");
    let mut window = Window::open(shell, (80, 24));
    window.wait_for_screen(&["? Name: ▏", "  Tab opens your editor, Enter accepts"]);
    (window, directory.join("tmp"))
}

fn is_empty(directory: &std::path::Path) -> bool {
    directory.read_dir().unwrap().next().is_none()
}

#[test]
fn long_answer_is_written_in_the_users_editor_in_a_private_file() {
    let editor = r#"ls -ld "${1%/*}" "$1" | cut -c1-10; read line; echo "$line" >>"$1"; : >"$1~""#;
    let (mut window, tmp) = open_with_editor("editor-long", editor);
    window.send("one\t").wait_for_screen(&["drwx------", "-rw-------", "▏"]);
    assert!(window.terminal.is_cooked() && !window.has_bracketed_paste());
    window.send("two\r").wait_for_text("two\n? Name: one\n  two▏");
    assert!(is_empty(&tmp));
    window.send("\r").wait_for_text("* Name: one\\ntwo\nSome(\"one\\ntwo\")");
}

#[test]
fn editor_that_fails_loses_no_text_and_leaves_no_file() {
    let (mut window, tmp) = open_with_editor("editor-fails", r#"echo lost >"$1"; exit 3"#);
    window
        .send("one\t")
        .wait_for_text("? Name: one▏\n  error: the editor 'sh edit' failed: exit status: 3");
    assert!(is_empty(&tmp));

    let (mut window, tmp) = open_with_editor("editor-interrupted", "echo waiting; read line");
    window.send("one\t").wait_for_text("waiting").send(ctrl('c'));
    assert_eq!(window.terminal.wait().signal(), Some(2));
    window.terminal.wait_until("the file to go", |_| is_empty(&tmp).then_some(()));
}

#[test]
fn password_is_asked_on_the_terminal_while_stdin_is_a_pipe() {
    for (term, redirect, folded) in [
        ("xterm", "", "* Password: (hidden)"),
        ("xterm", "2>/dev/null", "* Password: (hidden)"),
        ("dumb", "2>/dev/null", "Password:"),
    ] {
        let mut shell = create_script(&format!(r#"printf 'a\nb\n' | "$0" load {redirect}"#));
        shell.env("TERM", term);
        let mut window = Window::open(shell, (80, 24));
        window
            .wait_for_text("Password: ▏")
            .send("hunter2\r")
            .wait_for_screen(&[folded, r#""a\nb\n" true"#]);
        assert!(window.terminal.wait().success() && window.terminal.is_cooked());
    }
}

#[test]
#[cfg(target_os = "linux")]
fn data_is_never_taken_for_the_password_where_there_is_no_terminal() {
    let mut window = Window::open(create_script(r#"echo row | setsid --wait "$0" load"#), (80, 24));
    window.wait_for_text("error: missing option '--password'.");
}

#[test]
fn dumb_terminal_takes_a_long_answer_whole() {
    let long = "0123456789".repeat(600);
    let mut window = Window::open(create_script(r#"TERM=dumb "$0" text | wc -c"#), (80, 24));
    window.wait_for_text("Name: ▏").send(format!("{long}\r"));
    window.wait_for_text(&format!("789\n{}", format!("Some({long:?})\n").len()));

    // Where its echo could not be shown, the terminal edits the line, and has a limit.
    if cfg!(target_os = "linux") {
        let mut window = Window::open(create_script(r#""$0" always-text 2>&1 | cat"#), (200, 24));
        window
            .wait_for_text("Name: ▏")
            .send(format!("{long}\r"))
            .wait_for_text("takes only 4095 bytes in a line");
    }
}
