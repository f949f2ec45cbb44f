//! What only bash does: listing on request, and calls from the bash-completion package.

use std::path::Path;

use super::scripts::load_released;
use super::session::{LEFT, Session, Shell, VALUES};
use support::programs;

behaviours! {
    [bash] =>
        lone_match_is_inserted_as_a_word_when_a_list_is_asked_for,
        words_complete_after_another_command,
        released_script_does_not_double_a_break_after_another_command;
    [old_bash] => old_bash_lists_words_without_descriptions;
}

const LIST: &str = "\x1b?";
const PACKAGE: &str = "/usr/share/bash-completion/bash_completion";

fn lone_match_is_inserted_as_a_word_when_a_list_is_asked_for(shell: Shell) {
    let scripts = [shell.load("deploy") + &shell.load("awkward"), load_released(shell, "0.1.0")];
    for script in scripts {
        let mut session = Session::with(shell, "awkward", &script);
        // Readline from 8.1 inserts a lone match if the last completion failed. An older one lists it.
        let failure = "deploy zzz\t\x15";
        let words = session.words_after(&format!("{failure}deploy lau{LIST}"));
        assert!(["<launch>", "<lau>"].contains(&&*words), "{words}");
        let words = session.words_after(&format!("{failure}awkward --value b1{LIST}"));
        assert!(words.ends_with("<b1$(touch ran)>") || words.ends_with("<b1>"), "{words}");
    }
}

/// A bash that has loaded the bash-completion package, and then `scripts`.
fn with_package(shell: Shell, scripts: &str) -> Option<Session> {
    programs::check_installed("bash-completion", Path::new(PACKAGE).exists())
        .then(|| Session::with(shell, "awkward", &format!("source {PACKAGE}\n{scripts}")))
}

fn breaks_are_not_doubled(session: &mut Session) {
    for before in ["sudo", "time"] {
        let keys = format!("{before} deploy launch web --project p --provider=\t");
        session.check(&keys, &["--provider=gce"]);
        session.check(&format!("{before} deploy logs web --stream app:\tm\t"), &["app::main"]);
        session.check(&format!("{before} deploy logs web --stream app::\tX"), &["app::X"]);
    }
}

fn words_complete_after_another_command(shell: Shell) {
    let scripts = shell.load("deploy") + &shell.load("awkward");
    let Some(mut session) = with_package(shell, &scripts) else { return };
    breaks_are_not_doubled(&mut session);
    for (value, quote) in VALUES.into_iter().flat_map(|value| ["", "'", "\""].map(|q| (value, q))) {
        session.check(&format!("sudo awkward --value {quote}{}\tX", &value[..2]), &[value, "X"]);
    }
    session.check("sudo awkward --value m1a:b=c@\t", &["m1a:b=c@d"]);
    session.check("sudo awkward --value 'a1 t\t", &["a1 two  spaces"]);
    session.check("sudo deploy launch web --archive=bu\t", &["--archive=build.tar"]);
    session.check(&format!("sudo deploy la web -h{}\t", LEFT.repeat(7)), &["launch", "web", "-h"]);

    // The package splits a path at its space, and gives the first half as the program.
    session.install("my", "touch ran");
    session.check("sudo ./my\\ disks/deploy la\t\x01\x0bx y", &["y"]);
}

fn released_script_does_not_double_a_break_after_another_command(shell: Shell) {
    if let Some(mut session) = with_package(shell, &load_released(shell, "0.1.0")) {
        breaks_are_not_doubled(&mut session);
    }
}

fn old_bash_lists_words_without_descriptions(shell: Shell) {
    let mut session = Session::start(shell);
    session.terminal.send("deploy s\t\t");
    assert!(!session.expect("status").contains("--"));
    session.check("c\tX", &["scale", "X"]);
}
