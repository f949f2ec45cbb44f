//! A paste is text for one question.

use super::*;

#[test]
fn pasted_paragraph_answers_no_question_and_reaches_no_shell() {
    let mut window = Window::open(create_script(r#"PS1='$ ' exec sh -i"#), (200, 24));
    window
        .wait_for_text("$ ▏")
        .send(format!("{} wipe\r", WIZARD.display()))
        .wait_for_text("? Name: ▏");
    window.paste("a\tb\nnote\ny\necho ran$((1 + 1))\n");
    window.wait_for_text("? Name: a\\tb\n  note\n  y\n  echo ran$((1 + 1))▏");
    window.send("\r").wait_for_text("? Note: ▏").send("\r").wait_for_text("everything [y/N]: ▏");
    window
        .paste("y\n")
        .wait_for_text("? Delete everything [y/N]: y▏")
        .send(format!("{BACKSPACE}\r"));
    window.wait_for_text(
        "* Delete everything: no\nSome(\"a\\tb\\nnote\\ny\\necho ran$((1 + 1))\")\n$ ▏",
    );
    assert!(!window.has_bracketed_paste() && !window.text().contains("ran2"));
}

#[test]
fn paste_is_text_in_a_menu_and_in_a_secret() {
    let mut window = open_wizard("list", 80);
    window
        .wait_for_text("[x] mail")
        .paste("cdn queue\n")
        .wait_for_text("? Name: cdn queue▏\n  Nothing matches.");
    window.send("\r").wait_for_screen(&["* Name: cdn, queue", "[\"cdn\", \"queue\"]"]);

    let mut window = open_wizard("masked", 80);
    window.wait_for_text("Name: ▏").paste("a\t\x03\x15b\n").wait_for_screen(&["? Name: *****▏"]);
    window.send("\r").wait_for_text(r#"Some("a\t\u{3}\u{15}b")"#);
}

#[test]
fn pasted_column_is_a_list() {
    let mut window = open_wizard("tags", 80);
    window.wait_for_text("Name: ▏").paste("le havre\nlyon\n").wait_for_text("lyon▏").send("\r");
    window.wait_for_screen(&["* Name: le havre, lyon", "[\"le havre\", \"lyon\"]"]);
}

#[test]
fn keys_typed_ahead_answer_one_question_after_another() {
    let mut window = open_wizard("wipe", 80);
    window.wait_for_text("Name: ▏").send("a\rb\ry\r");
    window.wait_for_screen(&["* Name: a", "* Note: b", "* Delete everything: yes", "Some(\"a\")"]);
}

#[test]
fn pastes_are_bracketed_no_longer_than_a_question_lasts() {
    for (kind, keys, last) in [
        ("text", ctrl('c'), "? Name:\n▏"),
        ("text", ctrl('d'), "aborted."),
        ("exits", "a\r".into(), "* Name: a"),
        ("panics", "a\r".into(), "no luck"),
    ] {
        let mut window =
            Window::open(create_script(&format!("trap : INT; \"$0\" {kind}; echo end")), (200, 24));
        assert!(window.wait_for_text("Name: ▏").has_bracketed_paste());
        window.send(keys).wait_for_text(last.trim_end_matches('▏')).wait_for_text("\nend");
        assert!(!window.has_bracketed_paste(), "{kind}");
    }
}

#[test]
fn pastes_are_bracketed_again_after_a_stop() {
    let mut window = Window::open(create_script(r#"PS1='$ ' exec sh -i"#), (200, 24));
    window
        .wait_for_text("$ ▏")
        .send(format!("{} text\r", WIZARD.display()))
        .wait_for_text("? Name: ▏");
    assert!(!window.send(ctrl('z')).wait_for_text("\n$ ▏").has_bracketed_paste());
    window.send("fg\r").wait_for_text("? Name: ▏").paste("a\nb").wait_for_text("? Name: a\n  b▏");
}
