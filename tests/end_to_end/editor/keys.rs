//! Keys as real terminals send them: whole, in pieces, and among the terminal's own replies.

use super::*;

fn open_password_prompt() -> Window {
    let mut window = open_wizard("signin", 80);
    window.wait_for_text("User: ▏").send("ann\r").wait_for_text("Password: ▏");
    window
}

/// Types the rest of the password, and checks that all of it arrived and none of it was shown.
#[track_caller]
fn finish_password(mut window: Window, rest: &str) {
    window.send(format!("{rest}\r")).wait_for_text("Note: ▏").send("\r");
    window.wait_for_screen(&["* User: ann", "* Password: (hidden)", "* Note: (none)", "ann true"]);
    let output = window.terminal.transcript();
    assert!(!output.contains("hun") && !output.contains("ter2"), "{output}");
}

#[test]
fn no_whole_sequence_leaves_a_password() {
    let keys = "^^[D ^^OD ^[1;3D ^Od ^b ^\t ^\x01 ^[3$ ^[[A ^[12;1R ^[?1;2c ^[I ^]11;rgb:0/0/0^\\ ^P>|x^\\";
    let keys = keys.replace('^', ESC).replace(' ', "");
    for (start, rest) in [("", "hunter2"), ("hun", "ter2")] {
        let mut window = open_password_prompt();
        window.send(start).send(&keys);
        finish_password(window, rest);
    }
}

#[test]
fn arrow_that_comes_a_byte_at_a_time_stays_in_a_password() {
    for (start, key, rest) in [("", LEFT, "hunter2"), ("hun", "\x1b\x1b[D", "ter2")] {
        let mut window = open_password_prompt();
        window.send(start).send_slowly(key, 80);
        finish_password(window, rest);
    }
}

#[test]
fn rest_of_a_key_that_comes_however_late_returns_to_the_password() {
    let mut window = open_password_prompt();
    window.send(ESC).wait_for_screen(&["? User: ann▏"]).send("[Dhun").wait_for_text("Password: ▏");
    finish_password(window, "ter2");
}

#[test]
fn escape_does_not_leave_a_password_that_is_half_typed() {
    let mut window = open_password_prompt();
    window
        .send("hun")
        .send(ESC)
        .wait_for_text("? Password:\n  Ctrl-U clears it, then Esc goes back");
    window.send("ter").wait_for_text("? Password:\n  Esc goes back");
    finish_password(window, "2");

    let mut window = open_password_prompt();
    window.send(format!("hun{}{ESC}", ctrl('u'))).wait_for_screen(&["? User: ann▏"]);
}

#[test]
fn keypad_shift_tab_and_replies_are_understood() {
    let mut window = open_wizard("many", 80);
    window
        .wait_for_text("> (none)")
        .send("\x1b\t")
        .wait_for_text("> item30")
        .send("\x1b[Z")
        .wait_for_text("> item29");
    window
        .send("\x1b[?64;1;2c\x1b]10;rgb:1/1/1\x07\x1bOq\x1bOw")
        .wait_for_text("? Name: 17▏\n> item17");
    window.send("\x1bOM").wait_for_screen(&["* Name: item17", "Some(\"item17\")"]);
}

#[test]
fn terminals_own_erase_and_kill_keys_are_honoured() {
    for term in ["xterm", "dumb"] {
        let mut shell = create_script(r#"stty erase '#' kill '^G'; exec "$0" text"#);
        shell.env("TERM", term);
        let mut window = Window::open(shell, (80, 24));
        window
            .wait_for_text("Name: ▏")
            .send("one")
            .wait_for_text("Name: one▏")
            .send(ctrl('g'))
            .wait_for_text("Name: ▏");
        window.send("twx#o\r").wait_for_text("Name: two\nSome(\"two\")");
    }
}

#[test]
fn ctrl_d_that_was_typed_before_the_question_aborts_it() {
    for term in ["xterm", "dumb"] {
        let mut shell = create_script(r#"read go; exec "$0" text"#);
        shell.env("TERM", term);
        Window::open(shell, (80, 24))
            .send(format!("\r{}", ctrl('d')))
            .wait_for_text("error: aborted.");
    }
}
