//! Subcommands, options and values reach the line as the words that they are.

use std::fs;

use super::session::{ELVISH_MENU, LEFT, Session, Shell, VALUES};

behaviours! {
    [bash, old_bash, zsh, fish, nushell, elvish] =>
        commands_options_and_values_complete,
        rules_leave_one_candidate,
        word_breaks_do_not_double_the_word,
        candidates_stay_text,
        candidates_stay_text_in_an_open_quote,
        arguments_after_the_cursor_are_kept,
        failures_leave_the_line_alone,
        earlier_expression_is_one_word;
    // The other two open a menu.
    [bash, old_bash, zsh, fish] => several_matches_insert_only_what_they_share;
    // Elvish keeps only the candidates that start with the word.
    [bash, old_bash, zsh, fish, nushell] => inexact_matches_are_respelt;
    [bash, zsh, fish, nushell, elvish] => descriptions_are_listed_as_text;
}

fn commands_options_and_values_complete(shell: Shell) {
    let mut session = Session::start(shell);
    session.check("deploy la\twe\t--prov\te\tX", &["launch", "web", "--provider", "ec2", "X"]);
    session.check("deploy -nspr\tX", &["-nsprod", "X"]);
    session.check("deploy --completion z\t", &["zsh"]);
    session.check("deploy status -- --col\tX", &["--", "--colX"]);
}

fn rules_leave_one_candidate(shell: Shell) {
    let mut session = Session::start(shell);
    session.check("deploy launch web --key-name ops --provider \t", &["--provider", "ec2"]);
    session.check("deploy launch web --tag v1 --com\tX", &["--comX"]);
    session.check("deploy launch web --stage='prod' --sp\tX", &["--spX"]);
}

fn word_breaks_do_not_double_the_word(shell: Shell) {
    let mut session = Session::start(shell);
    session.check("deploy status --color=al\tX", &["--color=always", "X"]);
    // Elvish would quote these words, so it opens its menu and does not insert what they share.
    if shell != Shell::Elvish {
        session.check("deploy status --color=a\tX", &["--color=aX"]);
        session.check("deploy logs web --stream=app:\tm\t", &["--stream=app::main"]);
    }
    session.check("deploy launch web --project p --provider=\t", &["--provider=gce"]);
    session.check("deploy logs web --stream app::j\t", &["app::jobs"]);
    session.check("deploy logs web --stream app:\tm\t", &["app::main"]);
    session.check("awkward --value m1a:b=c@\t", &["m1a:b=c@d"]);
    session.check("awkward --tags red,g\t", &["red,green"]);
    if shell == Shell::Bash {
        session.terminal.send("COMP_WORDBREAKS=' '\r");
        session.check("deploy logs web --stream=app::j\t", &["--stream=app::jobs"]);
        session.check("deploy launch web --archive=bu\t", &["--archive=build.tar"]);
    }
}

fn candidates_stay_text(shell: Shell) {
    let mut session = Session::start(shell);
    session.check("deploy logs web --stream café\tX", &["café's queue", "X"]);
    for value in VALUES {
        session.check(&format!("awkward --value {}\tX", &value[..2]), &[value, "X"]);
        session
            .check(&format!("awkward --value={}\t", &value[..2]), &[&format!("--value={value}")]);
    }
    if shell.has_backslash() {
        session.check("deploy logs web --stream access\\ \tX", &["access log", "X"]);
        session.check("awkward --value i1back\\\\s\t", &["i1back\\slash\\"]);
        session.check("awkward --value g1it\\'\t", &["g1it's"]);
    }
    session.check("awkward --value z1\tX", &["z1X"]);
    session.check("awkward --value z2\tX", &["z2X"]);
}

/// The keys for a word `X` after a Tab that closed a quote. Bash 3.2 puts no space there.
fn word_after_a_quote(shell: Shell) -> &'static str {
    if shell == Shell::OldBash { " X" } else { "X" }
}

fn candidates_stay_text_in_an_open_quote(shell: Shell) {
    let mut session = Session::start(shell);
    let next = word_after_a_quote(shell);
    for quote in ['\'', '"'] {
        session.check(
            &format!("deploy logs web --stream {quote}access l\t{next}"),
            &["access log", "X"],
        );
        session.check(&format!("deploy logs web --stream={quote}acc\t"), &["--stream=access log"]);
        for value in VALUES {
            session
                .check(&format!("awkward --value {quote}{}\t{next}", &value[..2]), &[value, "X"]);
        }
    }
    session.check("awkward --value 'b1$\t", &["b1$(touch ran)"]);
    let dollar = if shell.has_backslash() { r"\$" } else { "$" };
    session.check(&format!("awkward --value \"b1{dollar}\t"), &["b1$(touch ran)"]);
    session.check("awkward --value \"n1'b\t", &["n1'both'"]);
}

fn several_matches_insert_only_what_they_share(shell: Shell) {
    let mut session = Session::start(shell);
    // Zsh quotes for itself, and does insert the backslash that `x\ a` and `x\'b` share.
    if shell != Shell::Zsh {
        session.check("awkward --value x\t X", &["x", "X"]);
    }
    session.check("awkward --value y\t2\tX", &["y z2", "X"]);
    session.check(&format!("awkward --value 'y\t2\t{}", word_after_a_quote(shell)), &["y z2", "X"]);
    if shell == Shell::Bash {
        session.terminal.send("bind 'set show-all-if-ambiguous on'\r");
        session.check("awkward --value x\t X", &["x", "X"]);
        session.terminal.send("bind TAB:menu-complete\r");
        session.check("awkward --value y\t\t", &["y z2"]);
    }
}

fn arguments_after_the_cursor_are_kept(shell: Shell) {
    let mut session = Session::start(shell);
    let after = " --stage dev";
    let keys = format!("deploy launch café --comm{after}{}\t", LEFT.repeat(after.len()));
    session.check(&keys, &["café", "--commit", "--stage", "dev"]);
    // Nushell replaces only what is before the cursor, so there it must be past the quote.
    let steps = if shell == Shell::Nushell { 3 } else { 4 };
    let keys = format!("deploy logs web --stream 'acc' -f{}\t", LEFT.repeat(steps));
    session.check(&keys, &["access log", "-f"]);
}

fn inexact_matches_are_respelt(shell: Shell) {
    let mut session = Session::start(shell);
    session.check("awkward --level wa\t", &["Warning"]);
    session.check("awkward --level=wa\t", &["--level=Warning"]);
    // Fish filters the candidates again, by rules of its own.
    if shell != Shell::Fish {
        session.check("awkward --dry_r\t", &["--dry-run"]);
    }
}

fn descriptions_are_listed_as_text(shell: Shell) {
    let mut session = Session::start(shell);
    session.terminal.send(&match shell {
        Shell::Bash => "awkward --value y\\ z\t\t".to_owned(),
        Shell::Nushell => "awkward --value y\t".to_owned(),
        Shell::Elvish => format!("awkward --value y{ELVISH_MENU}"),
        _ => "awkward --value y\\ z\t".to_owned(),
    });
    session.expect(r"`touch ran` (touch ran) %F a:b \n");
    match shell {
        Shell::Nushell | Shell::Elvish => session.check("\rX", &["y z1", "X"]),
        _ => session.check("X", &["y zX"]),
    }
}

fn failures_leave_the_line_alone(shell: Shell) {
    let mut session = Session::start(shell);
    session.check("awkward --broken a\tX", &["aX"]);
    session.check("deploy nonsense --\tX", &["--X"]);
    fs::remove_file(session.home.join("bin/deploy")).unwrap();
    session.check("deploy la\tX", &["laX"]);
    let screen = session.terminal.transcript();
    for noise in ["no luck", "Error", "not found", "Unknown command", "No such file"] {
        assert!(!screen.contains(noise), "{screen}");
    }
}

fn earlier_expression_is_one_word(shell: Shell) {
    let mut session = Session::start(shell);
    let expressions: &[&str] = match shell {
        Shell::Nushell => &["$env.HOME", "('a b' | str length)", "$\"a (1) b\""],
        Shell::Elvish => &["$E:HOME"],
        Shell::Fish => &["$HOME", "(echo a)"],
        _ => &["$HOME", "$(echo a)"],
    };
    for expression in expressions {
        session.check(&format!("deploy -s {expression} la\tX"), &["launch", "X"]);
    }
}
