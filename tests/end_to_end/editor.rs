//! The line editor and menus on a real pseudo-terminal, as the screen shows them.
#![cfg(unix)]

mod answers;
mod going_back;
mod keys;
mod pasting;
mod scrolling;

use std::os::unix::process::ExitStatusExt;
use std::path::PathBuf;
use std::process::Command;
use std::sync::LazyLock;
use support::programs;

use support::screen::*;

static WIZARD: LazyLock<PathBuf> = LazyLock::new(|| support::get_example_path("wizard"));

const MENU_TIPS: &str = "  Up and Down move, typing filters";

fn create_command(program: PathBuf, arguments: &str) -> Command {
    let mut command = Command::new(program);
    command.args(arguments.split_whitespace()).env_clear().env("TERM", "xterm");
    command
}

fn open_wizard(arguments: &str, columns: u16) -> Window {
    Window::open(create_command(WIZARD.clone(), arguments), (columns, 24))
}

fn open_example(name: &str, arguments: &str, columns: u16) -> Window {
    Window::open(create_command(support::get_example_path(name), arguments), (columns, 24))
}

/// A shell that runs `script`, in which `$0` is the wizard.
fn create_script(script: &str) -> Command {
    let mut shell = create_command("/bin/sh".into(), "-c");
    shell.arg(script).arg(&*WIZARD).env("PATH", std::env::var_os("PATH").unwrap());
    shell
}

fn open_text_prompt(columns: u16) -> Window {
    let mut window = open_wizard("text", columns);
    window.wait_for_screen(&["? Name: ▏"]);
    window
}

#[test]
fn cursor_keys_move_and_the_others_delete_around_the_cursor() {
    let mut window = open_text_prompt(80);
    window.send("one two three").wait_for_screen(&["? Name: one two three▏"]);
    for (keys, line) in [
        (LEFT.repeat(2), "one two thr▏ee"),
        (RIGHT.into(), "one two thre▏e"),
        (BACKSPACE.into(), "one two thr▏e"),
        (HOME.into(), "▏one two thre"),
        (DELETE.into(), "▏ne two thre"),
        (END.into(), "ne two thre▏"),
        (ctrl('w'), "ne two ▏"),
        (ctrl('a') + "o", "o▏ne two"),
        (ctrl('d'), "o▏e two"),
        (ctrl('e') + "six", "oe two six▏"),
        (LEFT.repeat(4) + &ctrl('k'), "oe two▏"),
        (LEFT.repeat(3) + &ctrl('u'), "▏two"),
    ] {
        window.send(keys).wait_for_screen(&[&format!("? Name: {line}")]);
    }
    window.send("\r").wait_for_screen(&["* Name: two", "Some(\"two\")", "▏"]);
    assert!(window.terminal.wait().success() && window.terminal.is_cooked());
}

#[test]
fn wide_and_combined_characters_are_edited_whole() {
    let mut window = open_text_prompt(80);
    window.send(format!("a日本b{LEFT}{LEFT}")).wait_for_screen(&["? Name: a日▏本b"]);
    window.send(format!("{BACKSPACE}e\u{301}👩‍🚀🇫🇷{LEFT}{BACKSPACE}{BACKSPACE}{DELETE}\r"));
    window.wait_for_text("Some(\"a本b\")");
}

#[test]
fn line_longer_than_the_screen_wraps_and_is_edited_anywhere() {
    let mut window = open_text_prompt(16);
    window.send("abcdef日本語0123456789xyz").wait_for_screen(&[
        "? Name: abcdef",
        "日本語012345678",
        "9xyz▏",
    ]);
    window.send(format!("{HOME}{RIGHT}_")).wait_for_screen(&[
        "? Name: a_▏bcdef",
        "日本語012345678",
        "9xyz",
    ]);
    window.send(RIGHT.repeat(5)).wait_for_screen(&["? Name: a_bcdef", "▏日本語012345678", "9xyz"]);
    window.send(ctrl('k')).wait_for_screen(&["? Name: a_bcdef▏"]);
}

#[test]
fn line_taller_than_the_screen_scrolls_with_the_cursor() {
    let mut window = Window::open(create_command(WIZARD.clone(), "text"), (13, 2));
    window
        .wait_for_text("Name:")
        .send("aaaabbbbbbbbbbbbccccccccccccdd")
        .wait_for_screen(&["cccccccccccc", "dd▏"]);
    window.send(HOME).wait_for_screen(&["? Name: ▏aaaa", "bbbbbbbbbbbb"]);
}

#[test]
fn enter_takes_the_default_and_tab_brings_it_in() {
    let mut window = open_example("init", "--name Atlas", 80);
    window.wait_for_screen(&[
        "? Package [atlas]: ▏",
        "  Its name in code.",
        "  Tab edits the default",
    ]);
    window.send("\t2").wait_for_screen(&["? Package [atlas]: atlas2▏", "  Its name in code."]);
    window
        .send("\r")
        .wait_for_text("? Folder [./atlas2]: ▏")
        .send("\r")
        .wait_for_text("* Folder: ./atlas2\n");
}

#[test]
fn menu_starts_on_the_default_and_shows_each_choices_help() {
    let mut window = open_example("init", "--name a --package a --folder a", 80);
    let menu = |marked: [char; 3]| {
        [
            "? Kind: ▏\n  What to build.".to_owned(),
            format!("{} tool     A program that runs and exits.", marked[0]),
            format!("{} library  Code for other projects.", marked[1]),
            format!("{} service  A program that listens on a port.", marked[2]),
            MENU_TIPS.to_owned(),
        ]
        .join("\n")
    };
    window.wait_for_screen(&[&menu(['>', ' ', ' '])]);
    window.send(DOWN).wait_for_screen(&[&menu([' ', '>', ' '])]);
    window.send(UP.repeat(2)).wait_for_screen(&[&menu([' ', ' ', '>'])]);
    window.send("\r").wait_for_text("* Kind: service\n? Port [8080]: ▏");
}

#[test]
fn long_menu_is_paged_and_typing_filters_it() {
    let mut window = open_wizard("many", 80);
    window.wait_for_text("> (none)\n  item1\n").wait_for_text("  item9\n  1 of 31\n");
    window
        .send(PAGE_DOWN)
        .wait_for_text("? Name:\n  item1\n")
        .wait_for_text("> item10\n  11 of 31\n");
    window.send("0").wait_for_screen(&[
        "? Name: 0▏",
        "> item10",
        "  item20",
        "  item30",
        MENU_TIPS,
    ]);
    window.send(DOWN).send("\r").wait_for_screen(&["* Name: item20", "Some(\"item20\")"]);
}

#[test]
fn enter_takes_the_exact_match() {
    let mut window = open_wizard("many", 80);
    window.wait_for_text("item9").send(format!("{END}item3")).wait_for_text("> item3\n  item30\n");
    window.send("\r").wait_for_screen(&["* Name: item3", "Some(\"item3\")"]);
}

#[test]
fn list_of_choices_has_checkboxes() {
    let mut window = open_wizard("list", 80);
    window.wait_for_text("> [ ] cdn\n  [x] mail\n  [ ] queue\n");
    window
        .send(format!(" {DOWN} que "))
        .wait_for_text("? Name:\n  [x] cdn\n  [ ] mail\n> [x] queue\n");
    window.send("\r").wait_for_screen(&["* Name: cdn, queue", "[\"cdn\", \"queue\"]"]);
}

#[test]
fn menus_follow_earlier_answers_and_the_constraints_also_after_going_back() {
    let mut window = open_wizard("trip", 80);
    window
        .wait_for_text("> fr")
        .send("\r")
        .wait_for_text("> paris\n  lyon\n")
        .send("ly\r")
        .wait_for_text("  train\n  plane\n");
    window.send(ESC).wait_for_text("* Land: fr\n? City:\n  paris\n> lyon\n");
    window.send(ESC).wait_for_screen(&["? Land: ▏", "> fr", "  de", MENU_TIPS]);
    window.send("de\r").wait_for_text("> bonn\n  kiel\n").send("\r");
    let tips = format!("{MENU_TIPS}, Esc goes back");
    window.wait_for_screen(&["* Land: de", "* City: bonn", "? By: ▏", "> boat", "  train", &tips]);
}

#[test]
fn tab_completes_paths_and_a_tilde_is_expanded() {
    let home = support::create_temp_dir("editor-home");
    std::fs::create_dir(home.join("notes")).unwrap();
    for file in ["notes/draft one", "notes/draft two"] {
        std::fs::write(home.join(file), "").unwrap();
    }
    let mut wizard = create_command(WIZARD.clone(), "path");
    wizard.env("HOME", &home);
    let mut window = Window::open(wizard, (200, 24));
    window.wait_for_text("File:").send("~/n\t").wait_for_text("? File: ~/notes/▏");
    window
        .send("\t")
        .wait_for_text("? File: ~/notes/draft ▏\n  ~/notes/draft one\n  ~/notes/draft two\n");
    window
        .send("\t\t")
        .wait_for_text("? File: ~/notes/draft two▏\n  ~/notes/draft one\n> ~/notes/draft two");
    window.send("\r").wait_for_text(&format!("Some({:?})", home.join("notes/draft two")));
}

#[test]
fn tab_asks_the_parameters_completer() {
    let mut window = open_wizard("completed", 80);
    window
        .wait_for_text("Name:")
        .send("\t")
        .wait_for_text("? Name: w▏\n  web     Storefront\n  worker  Job queue\n");
    window.send("o\t").wait_for_screen(&["? Name: worker▏", "  Tab completes"]);
}

#[test]
fn escape_goes_back_with_the_answer_to_edit_and_does_nothing_at_the_first_question() {
    let mut window = open_example("init", "", 80);
    window.wait_for_text("Project name:").send("At").send(ESC).send(ctrl('e')).send("las\r");
    window.wait_for_text("* Project name: Atlas\n? Package [atlas]: ▏");
    window.send(ESC).wait_for_screen(&["? Project name: Atlas▏", "  What the project is called."]);
    window.send(" Two\r").wait_for_text("* Project name: Atlas Two\n? Package [atlas-two]: ▏");
}

#[test]
fn alternatives_are_a_menu() {
    let mut window = open_example("login", "", 80);
    window.wait_for_screen(&[
        "? Credentials: ▏",
        "> Token                  An API token.",
        "  Username and Password",
        MENU_TIPS,
    ]);
    window.send("\r").wait_for_text("* Credentials: Token\n? Token: ▏");
    window
        .send(ESC)
        .wait_for_text("> Token")
        .send(format!("{DOWN}\r"))
        .wait_for_text("Username: ▏")
        .send("ann\r");
    window.wait_for_text("Password: ▏").send("hunter2\r").wait_for_screen(&[
        "* Credentials: Username and Password",
        "* Username: ann",
        "* Password: (hidden)",
        "Signed in to localhost as ann.",
    ]);
    assert!(!window.terminal.transcript().contains("hunter2"));
}

#[test]
fn repetition_folds_away_and_a_mismatch_starts_again() {
    let mut window = open_wizard("twice", 80);
    window
        .wait_for_text("Name:")
        .send("one\r")
        .wait_for_text("* Name: (hidden)\n? Repeat to confirm: ▏");
    window
        .send("two\r")
        .wait_for_screen(&["? Name: ▏", "  error: the two answers for 'Name' differ."]);
    window.send("six\rsix\r").wait_for_screen(&["* Name: (hidden)", "Some(\"six\")"]);
}

#[test]
fn finished_question_folds_to_one_row_of_a_narrow_window() {
    let mut window = open_example("init", "", 24);
    window.wait_for_text("name:").send("A name that is far too long\r").wait_for_text("Package");
    assert!(window.text().starts_with("* Project ...: A nam...\n? Package"), "{}", window.text());
}

#[test]
fn resized_window_is_drawn_again() {
    // A terminal makes room for the rows that it wraps by scrolling, so some other text comes first.
    let mut shell = create_command("/bin/sh".into(), "-c");
    shell.arg("printf '.\\n%.0s' 1 2 3 4 5 6 7 8 9 10; exec \"$0\" --package a --folder a");
    shell.arg(support::get_example_path("init"));
    let mut window = Window::open(shell, (80, 24));
    let above = ["."; 10].join("\n");
    window
        .wait_for_text("name:")
        .send("A project of some length\r")
        .wait_for_text("listens on a port.");
    window.resize(30, 24).wait_for_screen(&[
        &above,
        "* Project name: A project of s",
        "ome length",
        "? Kind: ▏",
        "  What to build.",
        "> tool     A program that ...",
        "  library  Code for other ...",
        "  service  A program that ...",
        "  A program that runs and",
        "  exits.",
        "  Up and Down move",
        "  typing filters",
        "  Esc goes back",
    ]);
    let help = "  What the project is called.";
    window.send(ESC).wait_for_screen(&[
        &above,
        "? Project name: A project of",
        "some length▏",
        help,
    ]);
    let narrow = "? Project\nname: A pro\nject of som\ne length▏\n  What the\n  project\n  is";
    window.resize(12, 24).wait_for_screen(&[&above, narrow]);
    window.resize(80, 24).wait_for_screen(&[
        &above,
        "? Project name: A project of some length▏",
        help,
    ]);
}

#[test]
fn smallest_window_still_takes_answers() {
    let mut window = Window::open(create_command(WIZARD.clone(), "trip"), (1, 1));
    window.terminal.wait_for_echo_off();
    window.send("de\rkiel\rtr\r");
    assert!(window.terminal.wait().success());
}

#[test]
fn questions_are_themed_on_stderr_and_stdout_gets_nothing() {
    let file = support::create_temp_dir("editor-stdout").join("out");
    let mut wizard = create_command(WIZARD.clone(), "trip");
    wizard.env("LANG", "C.UTF-8");
    let mut window = Window::open_with(wizard, (80, 24), |command| {
        command.stdout(std::fs::File::create(&file).unwrap());
    });
    window.wait_for_text("? Land: ▏\n❯ fr\n");
    let pen = |row: usize, column: usize| {
        *window.emulator.screen().row(row).unwrap().cells()[column].pen()
    };
    assert!(pen(0, 2).is_bold() && pen(1, 2).foreground().is_some() && pen(2, 2).is_default());
    window
        .send("\r")
        .wait_for_text("paris")
        .send(ESC)
        .wait_for_text("❯ fr")
        .send("\r\rx\r")
        .wait_for_text("error:");
    window.send(format!("{BACKSPACE}\r")).wait_for_screen(&[
        "✓ Land: fr",
        "✓ City: paris",
        "✓ By: boat",
    ]);
    assert!(window.terminal.wait().success());
    assert_eq!(std::fs::read_to_string(file).unwrap(), "");
}

#[test]
fn text_before_the_question_is_preserved() {
    let mut shell = Command::new("sh");
    shell.args(["-c", "printf Working...; exec \"$0\" text"]).arg(&*WIZARD).env_clear();
    Window::open(shell, (40, 24)).wait_for_text("Name:").send("a\r").wait_for_screen(&[
        "Working...",
        "* Name: a",
        "Some(\"a\")",
    ]);
}

#[test]
fn wizard_prints_a_line_that_does_the_same() {
    let mut window = open_example("init", "", 200);
    window
        .wait_for_text("name:")
        .send("Ann's $app\rapp\r\rserv\r81\r\r\r")
        .wait_for_text("port 81.");
    let screen = window.text();
    let (line, result) = screen.split_once("questions:\n  ").unwrap().1.split_once('\n').unwrap();
    assert_eq!(
        line,
        r"init --name='Ann'\''s $app' --package=app --kind=service --port=81 --no-input"
    );
    for shell in
        ["sh", "bash", "zsh", "fish"].into_iter().filter(|shell| programs::is_installed(shell))
    {
        let directory = programs::get_example_directory();
        let again = programs::run(
            Command::new(shell).args(["-c", &format!("./{line}")]).current_dir(directory),
        );
        assert_eq!(again.trim_end(), result, "{shell}");
    }
}

#[test]
fn terminal_is_restored_on_ctrl_c_and_ctrl_d_at_every_kind_of_question() {
    for kind in ["text", "secret", "many", "list"] {
        for (key, signal, code, last) in
            [('c', Some(2), None, "▏"), ('d', None, Some(1), "error: aborted.")]
        {
            let mut window = open_wizard(kind, 80);
            window.wait_for_text("Name:").send(ctrl(key));
            let status = window.terminal.wait();
            assert_eq!((status.signal(), status.code()), (signal, code), "{kind}");
            window.wait_for_screen(&["? Name:", last]);
            assert!(window.terminal.is_cooked(), "{kind}");
        }
    }
}

#[test]
fn terminal_is_restored_however_the_authors_code_ends() {
    for (kind, code, said) in
        [("panics", 101, "no luck"), ("exits", 7, "* Name: a"), ("fails", 2, "no home")]
    {
        let mut window = open_wizard(kind, 200);
        window.wait_for_text("Name:").send("a\r").wait_for_text(said);
        assert_eq!(window.terminal.wait().code(), Some(code));
        assert!(window.terminal.is_cooked(), "{kind}");
    }
}

#[test]
fn validator_that_hangs_can_be_interrupted() {
    let mut window = open_wizard("slow", 80);
    window.wait_for_text("Name:").send("a\r").wait_for_text("* Name: a");
    window.terminal.wait_until("cooked modes", |terminal| terminal.is_cooked().then_some(()));
    window.send(ctrl('c'));
    assert_eq!(window.terminal.wait().signal(), Some(2));
}
