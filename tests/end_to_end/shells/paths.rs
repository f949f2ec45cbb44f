//! Files and directories, whether the shell lists them or the program does.

use std::fs;

use super::scripts::load_released;
use super::session::{Session, Shell};

behaviours! {
    [bash, old_bash, zsh, fish, nushell, elvish] => paths_complete, hints_complete;
    [bash, zsh, fish] => released_script_completes_hints;
    [bash, zsh, fish, elvish] => file_name_with_a_newline_is_whole;
    [bash, old_bash] => bash_still_completes_users_globs_and_variables;
}

fn paths_complete(shell: Shell) {
    let mut session = Session::start(shell);
    let in_home = format!("{}/build.tar", session.home.display());
    // Nushell puts no space after a path that it finds.
    let space = if shell == Shell::Nushell { " " } else { "" };
    session.check(&format!("deploy launch web --archive bu\t{space}X"), &["build.tar", "X"]);
    session.check("deploy launch web --archive=bu\tX", &["--archive=build.tar", "X"]);
    session.check("deploy launch web --archive my\to\t", &["my disks/old one.tar"]);
    session.check("deploy launch web --archive 'my disks/o\t", &["my disks/old one.tar"]);
    session.check("deploy launch web --archive at:n\t", &["at:noon.tar"]);
    session.check("deploy launch web --archive ~/bu\t", &[&in_home]);
    match shell {
        // A variable cannot be part of a bare word.
        Shell::Nushell => {}
        Shell::Elvish => session.check("deploy launch web --archive $E:HOME/bu\t", &[&in_home]),
        _ => session.check("deploy launch web --archive $HOME/bu\t", &[&in_home]),
    }
    let in_home = format!("{}/my disks/X", session.home.display());
    session.check("deploy destroy web --backup-to ~/my\tX", &[&in_home]);
    session.check("deploy destroy web --backup-to bac\tX", &["backups/X"]);
    session.check("deploy destroy web --backup-to=bac\tX", &["--backup-to=backups/X"]);
    session.check("awkward -fmy\to\t", &["-fmy disks/old one.tar"]);
    session.check("awkward --files a,bu\t", &["a,build.tar"]);
    session.check("deploy launch web --tag bu\tX", &["buX"]);
    session.run("cd 'my disks'");
    session.check("deploy launch web --archive \t", &["--archive", "old one.tar"]);
}

fn hints_complete(shell: Shell) {
    check_hints(shell, Session::start(shell));
}

fn released_script_completes_hints(shell: Shell) {
    check_hints(shell, Session::with(shell, "awkward", &load_released(shell, "0.1.0")));
}

fn check_hints(shell: Shell, mut session: Session) {
    fs::create_dir(session.home.join(".ssh")).unwrap();
    fs::write(session.home.join(".ssh/config"), "Host quarry\n").unwrap();
    for file in ["build.log", "my disks/older.txt", "price $5.tar", "price.txt"] {
        fs::write(session.home.join(file), "").unwrap();
    }
    session.check("awkward --tar bu\tX", &["build.tar", "X"]);
    session.check("awkward --tar=pr\tX", &["--tar=price $5.tar", "X"]);
    session.check("awkward --tar my\to\t", &["my disks/old one.tar"]);
    let in_home = |path: &str| format!("{}/{path}", session.home.display());
    let (build, price) = (in_home("build.tar"), in_home("price $5.tar"));
    session.check("awkward --tar ~/bu\t", &[&build]);
    session.check("awkward --tar ~/pr\t", &[&price]);
    if shell.has_backslash() {
        session.check("awkward --tar $HOME/bu\t", &[&build]);
        session.check("awkward --tar $HOME/pr\t", &[&price]);
    }

    session.check("awkward --base bl\tX", &["blank", "X"]);
    session.check("awkward --base backl\t", &["backlog.txt"]);
    session.check("awkward --in bac\tX", &["backups/X"]);
    session.check("awkward --run awkw\tX", &["awkward", "X"]);
    session.check("awkward --run bin/dep\t", &["bin/deploy"]);
    session.check("awkward --as roo\tX", &["root", "X"]);
    session.check("awkward --on quarr\tX", &["quarry", "X"]);
    session.check("awkward --on ann@quarr\tX", &["ann@quarry", "X"]);
}

fn file_name_with_a_newline_is_whole(shell: Shell) {
    let mut session = Session::start(shell);
    fs::write(session.home.join("two\nlines"), "").unwrap();
    fs::create_dir(session.home.join("one\nfolder")).unwrap();
    // The terminal puts a carriage return before each line feed.
    session.check("deploy launch web --archive tw\t", &["two\r\nlines"]);
    // Elvish leaves these to the program, and zsh does not see that such a name is a folder's.
    if matches!(shell, Shell::Bash | Shell::Fish) {
        session.check("deploy launch web --archive=tw\t", &["--archive=two\r\nlines"]);
        session.check("deploy destroy web --backup-to on\tX", &["one\r\nfolder/X"]);
    }
}

fn bash_still_completes_users_globs_and_variables(shell: Shell) {
    let mut session = Session::start(shell);
    // With globbing off and a backslash before the tilde, the words show what Tab did.
    session.run("set -f");
    let escape_tilde = "\x1d~";
    for option in ["launch web --archive", "destroy web --backup-to"] {
        let words = session.words_after(&format!("deploy {option} ~roo\t\x01{escape_tilde}\\"));
        assert!(words.contains("<~root"), "{words}");
    }
    session.check("deploy launch web --archive bui*\t", &["build.tar"]);
    session.check("deploy launch web --tag $AWKWARD_NAM\t", &["awkward"]);
}
