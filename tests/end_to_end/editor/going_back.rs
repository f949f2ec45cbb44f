//! Going back loses nothing.

use super::*;

#[test]
fn answers_half_typed_text_and_selections_are_offered_again() {
    let mut window = open_example("init", "", 80);
    window
        .wait_for_text("name:")
        .send("A\rb\r\rserv\r81\ry\r")
        .wait_for_text("[ ] git")
        .send(format!("{DOWN} d"));
    window.wait_for_text("? Also set up: d▏");
    for question in ["releases [y/N]: y▏", "Port [8080]: 81▏", "> service", "Folder [./b]: ▏"]
    {
        window.send(ESC).wait_for_text(question);
    }
    window
        .send("half")
        .send(ESC)
        .wait_for_text("? Package [a]: b▏")
        .send("\r")
        .wait_for_text("Folder [./b]: half▏");
    window.send("\r\r\r\r").wait_for_text("* Kind: service\n* Port: 81\n* Publish releases: yes\n");
    window.wait_for_text("? Also set up: d▏").send(BACKSPACE).wait_for_text("[x] ci").send("\r");
    window.wait_for_text("A: a service named b in half\nIt listens on port 81.\nIt comes with ci.");
}

#[test]
fn default_that_was_taken_follows_a_changed_answer() {
    let mut window = open_example("init", "", 80);
    window
        .wait_for_text("name:")
        .send("A\r\r")
        .wait_for_text("Folder")
        .send(ESC)
        .wait_for_text("? Package")
        .send(ESC);
    window
        .wait_for_text("? Project name: A▏")
        .send("B\r\r")
        .wait_for_text("* Package: ab\n? Folder [./ab]: ▏");
}

#[test]
fn choice_is_offered_again_only_while_it_is_one() {
    let mut window = open_wizard("trip", 80);
    window
        .wait_for_text("> fr")
        .send("\rly\r")
        .wait_for_text("plane")
        .send(UP)
        .wait_for_text("> plane");
    window
        .send(ESC)
        .wait_for_text("> lyon")
        .send(ESC)
        .wait_for_text("> fr")
        .send("\r\r")
        .wait_for_text("> plane");
    window
        .send(ESC)
        .wait_for_text("> lyon")
        .send(ESC)
        .wait_for_text("> fr")
        .send("de\r")
        .wait_for_text("> bonn\n  kiel");
    window.send("\r").wait_for_text("> boat\n  train\n  Up");
}

#[test]
fn secret_is_kept_by_enter_and_replaced_by_typing() {
    for (first, second) in [("hunter2", ""), ("wrong", "hunter2")] {
        let mut window = open_wizard("signin", 80);
        window
            .wait_for_text("User: ▏")
            .send("ann\r")
            .wait_for_text("Password: ▏")
            .send(format!("{first}\r"));
        window.wait_for_text("Note: ▏").send(ESC);
        window.wait_for_screen(&[
            "* User: ann",
            "? Password: (hidden)▏",
            "  Enter keeps the answer, Esc goes back",
        ]);
        window
            .send(format!("{LEFT}{second}\r"))
            .wait_for_text("Note: ▏")
            .send("\r")
            .wait_for_text("ann true");
    }
}
