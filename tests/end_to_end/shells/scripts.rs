//! How a script is loaded, and which program it runs.

use std::fs;
use std::os::unix::fs::symlink;

use super::session::{Session, Shell, VALUES};

behaviours! {
    [bash, old_bash, zsh, fish, nushell, elvish] =>
        program_is_found_however_it_is_called,
        program_name_stays_text,
        earlier_output_swallows_no_candidate,
        script_ignores_what_later_releases_add,
        other_programs_complete_as_before;
    [bash, zsh, fish, nushell, elvish] => alias_does_not_run_a_program_of_its_name;
    // Nushell's script is always a saved one.
    [bash, zsh, fish, elvish] => saved_script_answers_the_first_tab;
    [bash, zsh, fish] => script_of_version_0_1_still_completes;
    [bash, zsh, fish, nushell, elvish] => script_of_version_0_2_still_completes;
    [bash, zsh, fish, nushell, elvish] => script_of_version_0_4_still_completes;
}

fn program_is_found_however_it_is_called(shell: Shell) {
    let mut session = Session::start(shell);
    match shell {
        Shell::Nushell => session.check("^deploy e> /dev/null la\t", &["launch"]),
        Shell::Elvish => session.check("deploy 2>/dev/null la\t", &["launch"]),
        _ => session.check("A=1 deploy 2>/dev/null la\t", &["launch"]),
    }
    // Bash leaves the words after `command` to the bash-completion package.
    if matches!(shell, Shell::Zsh | Shell::Fish) {
        session.check("command deploy la\t", &["launch"]);
    }

    let real = fs::read_link(session.home.join("bin/deploy")).unwrap();
    for path in ["backups/deploy", "my disks/deploy", "bin/deploy.exe", "backups/deploy.exe"] {
        symlink(&real, session.home.join(path)).unwrap();
    }
    // Fish completes only a command whose name is on the `PATH`.
    session.install("bin/deploy", "exit 1");
    let spellings: &[&str] = match shell {
        Shell::Nushell => &["^'./my disks/deploy'", "`./my disks/deploy`"],
        Shell::Elvish => &["$E:HOME/backups/deploy", "'./my disks/deploy'", "~/'my disks'/deploy"],
        _ => &[
            "$HOME/backups/deploy",
            "\"$HOME/my disks/deploy\"",
            r"./my\ disks/deploy",
            "'./my disks/deploy'",
            "~/'my disks'/deploy",
        ],
    };
    let anywhere = ["./backups/deploy", "~/backups/deploy", "deploy.exe", "./backups/deploy.exe"];
    for program in anywhere.iter().chain(spellings) {
        session.check(&format!("{program} la\t"), &["launch"]);
    }
    if shell.has_backslash() {
        session.check("\"./$(touch ran)/deploy\" la\t\x01\x0bx y", &["y"]);
    }
}

fn alias_does_not_run_a_program_of_its_name(shell: Shell) {
    let alias = match shell {
        Shell::Bash | Shell::OldBash => "alias zap=deploy; complete -F _argloom_deploy zap",
        Shell::Zsh => "zap() { deploy $@ }; compdef zap=deploy",
        Shell::Fish => "function zap; deploy $argv; end; complete -c zap -f -a '(_argloom_deploy)'",
        Shell::Nushell => "alias zap = deploy",
        Shell::Elvish => {
            "set edit:completion:arg-completer[zap] = $edit:completion:arg-completer[deploy]"
        }
    };
    let mut session = Session::after(shell, alias);
    session.install("bin/zap", "touch ran");
    session.check("zap la\t", &["launch"]);
}

fn other_programs_complete_as_before(shell: Shell) {
    let mut session = Session::start(shell);
    session.check("other bui\t", &["build.tar"]);
    if shell == Shell::Nushell {
        let completer = "{|token, place| [$'($token.text)-($place.command.0)'] }";
        let setup = format!("$env.config.completions.external.completer = {completer}");
        let mut session = Session::after(shell, &setup);
        session.check("other m\t", &["m-other"]);
        session.check("deploy la\t", &["launch"]);
        let transcript = session.terminal.transcript();
        assert!(!transcript.contains("deprecated"), "{transcript}");
    }
}

fn saved_script_answers_the_first_tab(shell: Shell) {
    let setup = match shell {
        // What bash-completion does: load the file on the first Tab, and have bash try again.
        Shell::Bash => {
            "deploy --completion bash >backups/deploy
            load() { source backups/$1 && return 124; }; complete -D -F load"
        }
        Shell::Zsh => {
            "deploy --completion zsh >backups/_deploy
            fpath=(~/backups $fpath); autoload -Uz compinit; compinit -u -D"
        }
        Shell::Elvish => {
            "mkdir -p .config/elvish/lib
            deploy --completion elvish >.config/elvish/lib/deploy.elv; use deploy"
        }
        _ => "deploy --completion fish >backups/deploy.fish; set -p fish_complete_path ~/backups",
    };
    let mut session = Session::with(shell, "awkward", setup);
    session.check("deploy la\tX", &["launch", "X"]);
    session.check("deploy sc\tX", &["scale", "X"]);
}

/// The lines that load what the release `version` printed for the two programs.
pub fn load_released(shell: Shell, version: &str) -> String {
    let directory = format!("{}/tests/fixtures/scripts/{version}", env!("CARGO_MANIFEST_DIR"));
    let load = |name| match shell {
        Shell::Nushell => format!("source '{directory}/{name}.nu'\n"),
        Shell::Elvish => format!("eval (slurp < '{directory}/{name}.elv')\n"),
        _ => format!("source '{directory}/{name}.{}'\n", shell.name()),
    };
    shell.format_completion_setup() + &["deploy", "awkward"].map(load).concat()
}

fn script_of_version_0_4_still_completes(shell: Shell) {
    check_released_scripts(shell, &load_released(shell, "0.4.0"));
}

fn script_of_version_0_2_still_completes(shell: Shell) {
    let mut setup = load_released(shell, "0.2.0");
    // Nushell runs that script in the background, and drops the result if a key arrives first. The
    // current script of a third program makes it run before the next key.
    if shell == Shell::Nushell {
        setup += &format!("AWKWARD_NAME=third {}", shell.load("awkward"));
    }
    check_released_scripts(shell, &setup);
}

fn check_released_scripts(shell: Shell, setup: &str) {
    let mut session = Session::with(shell, "awkward", setup);
    session.check("deploy la\t", &["launch"]);
    session.check("deploy status --color=al\t", &["--color=always"]);
    session.check("deploy launch web --archive bu\t", &["build.tar"]);
    for value in VALUES {
        session.check(&format!("awkward --value {}\t", &value[..2]), &[value]);
    }
}

fn script_of_version_0_1_still_completes(shell: Shell) {
    let mut session = Session::with(shell, "awkward", &load_released(shell, "0.1.0"));
    session.check("deploy la\twe\t--prov\te\tX", &["launch", "web", "--provider", "ec2", "X"]);
    session.check("deploy logs web --stream=app:\tm\t", &["--stream=app::main"]);
    session.check("deploy launch web --archive my\to\t", &["my disks/old one.tar"]);
    session.check("deploy destroy web --backup-to=bac\tX", &["--backup-to=backups/X"]);
    session.check("awkward --files a,bu\t", &["a,build.tar"]);
    session.check("awkward --level=wa\t", &["--level=Warning"]);
    for value in VALUES {
        session.check(&format!("awkward --value {}\tX", &value[..2]), &[value, "X"]);
    }
    print_first(&session);
    session.check("deploy la\tX", &["launch", "X"]);
}

fn program_name_stays_text(shell: Shell) {
    let name = "a'; touch ran; '$(touch ran)`touch ran`\"(touch ran)\ntouch ran @FUNCTION@ \\";
    let mut session = Session::with(shell, name, &shell.load("awkward"));
    session.check("awkward X", &["X"]);
    let screen = session.terminal.transcript();
    for noise in ["rror", "xception", "not found", "nexpected"] {
        assert!(!screen.contains(noise), "{screen}");
    }
}

/// Makes `deploy` print before it parses: bytes that are not text, and a line that it does not end.
fn print_first(session: &Session) {
    let real = fs::read_link(session.home.join("bin/deploy")).unwrap();
    let body = format!(r#"printf 'Starting \377\nLoading... '; exec '{}' "$@""#, real.display());
    session.install("bin/deploy", &body);
}

fn earlier_output_swallows_no_candidate(shell: Shell) {
    let mut session = Session::start(shell);
    print_first(&session);
    session.check("deploy la\tX", &["launch", "X"]);
    session.check("deploy status --color=al\t", &["--color=always"]);
    session.check("deploy launch web --archive bu\t", &["build.tar"]);
}

fn script_ignores_what_later_releases_add(shell: Shell) {
    let mut session = Session::start(shell);
    let reply = r"colour\tred\nnovelty\n\nword\tlaunch\tStart.\tlaunch\tmore\tfields\n";
    session.install("bin/deploy", &format!("printf '{reply}'"));
    session.check("deploy \t", &["launch"]);
}
