//! A completed line is run, and the program parses the value that was offered.

use super::session::{LEFT, Session, Shell, VALUES};

behaviours! {
    [bash, old_bash, zsh, fish, nushell, elvish] => program_receives_the_offered_value;
    // Fish and Nushell give a completer no text after the cursor.
    [bash, old_bash, zsh, elvish] => completer_reads_options_after_the_cursor;
}

fn program_receives_the_offered_value(shell: Shell) {
    let mut session = Session::start(shell);
    for value in VALUES {
        assert_eq!(
            session.run_completed_line(&format!("awkward --value {}\t", &value[..2])),
            value
        );
    }
    for (keys, expected) in [
        ("awkward --mo\tf\t", "fast"),
        ("awkward --tags red,l\t", "red><light blue"),
        ("awkward -fbuild.t\t", "build.tar"),
        ("awkward -f my\to\t", "my disks/old one.tar"),
    ] {
        assert_eq!(session.run_completed_line(keys), expected, "{keys:?}");
    }
}

fn completer_reads_options_after_the_cursor(shell: Shell) {
    let mut session = Session::start(shell);
    for (prefix, after, expected) in [
        ("", " -n kafka", "pod-kafka"),
        ("p", " -n 'a b' | cat", "pod-a b"),
        ("p", " ; echo -n kafka", "pod-default"),
    ] {
        let keys = format!("awkward --pod {prefix}{after}{}\t", LEFT.repeat(after.len()));
        assert_eq!(session.run_completed_line(&keys), expected, "{keys:?}");
    }
}
