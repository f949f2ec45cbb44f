//! A window that is too small leaves no stale rows, in view or above it.

use super::*;

fn format_finished_rows(range: std::ops::RangeInclusive<usize>) -> String {
    range.map(|n| format!("* Q{n}: {n}\n")).collect()
}

#[test]
fn going_back_past_the_top_of_the_window_leaves_nothing_behind() {
    let mut window = Window::open(create_command(WIZARD.clone(), "tall"), (40, 5));
    window.wait_for_text("Q1: ▏").send("1\r2\r3\r4\r5\r6\r7\r");
    window.wait_for_screen(&[&(format_finished_rows(5..=7) + "? Q8: ▏"), "  Esc goes back"]);
    window.send(ESC.repeat(6)).wait_for_screen(&["* Q1: 1", "? Q2: 2▏", "  Esc goes back"]);
    // The lines before a question are there to be read, so they scroll, and all before them.
    let all = format_finished_rows(1..=8) + "one\ntwo\nthree\nfour\nfive";
    window.send("\r\r\r\r\r\r8\r").wait_for_screen(&[&all, "? Sure [y/N]: ▏", "  Esc goes back"]);
    window.send("y\r").wait_for_screen(&[&all, "* Sure: yes"]);
}

#[test]
fn questions_that_were_held_back_are_shown_at_the_end() {
    let mut window = Window::open(create_command(WIZARD.clone(), "tall"), (40, 4));
    window.wait_for_text("Q1: ▏").send("1\r2\r3\r4\r5\r6\r").wait_for_text("Q7: ▏").send(ctrl('d'));
    window.wait_for_screen(&[&(format_finished_rows(1..=6) + "? Q7:"), "error: aborted."]);
}

#[test]
fn narrowed_window_has_each_row_once_as_the_questions_go_on() {
    let mut window = Window::open(create_script(r#"seq 6; exec "$0" tall"#), (40, 7));
    let long = "日本語".repeat(4);
    window.wait_for_text("Q1: ▏").send(format!("1\r{long}x\r3")).wait_for_text("? Q3: 3▏");
    window.resize(19, 7).send("\r4\r5\r6\r7\r").wait_for_text("? Q8: ▏");
    let (above, wrapped) = ("1\n2\n3\n4\n5\n6\n* Q1: 1", "* Q2: 日本語日本語\n日本語日本語x");
    window.send(ESC.repeat(5)).wait_for_screen(&[above, wrapped, "? Q3: 3▏", "  Esc goes back"]);
    window.send(ESC.repeat(2)).wait_for_screen(&["1\n2\n3\n4\n5\n6", "? Q1: 1▏"]);
}
