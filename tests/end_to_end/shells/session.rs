//! A shell on a pseudo-terminal, in a home folder of its own.

use std::fs;
use std::os::unix::fs::symlink;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;
use std::time::{Duration, Instant};

use support::programs;
use support::pty::Terminal;

pub const LEFT: &str = "\x02";
/// Opens the list of candidates in Elvish, where the tests' Tab also accepts the first of them.
pub const ELVISH_MENU: &str = "\x14";
const HOME: &str = "\x01";
const TIMEOUT: Duration = Duration::from_secs(60);

/// Each starts in its own way, so that two letters and a Tab give it.
pub const VALUES: [&str; 18] = [
    "a1 two  spaces",
    "b1$(touch ran)",
    "c1`touch ran`",
    "d1(touch ran)",
    "e1*?[a-z]{x,y}",
    "f1; touch ran & b | c > ran",
    "g1it's",
    "h1\"quoted\"",
    "i1back\\slash\\",
    "j1$HOME ~ #x",
    "k1!! !x",
    "l1日本語 é",
    "m1a:b=c@d",
    "n1'both'",
    "o1%s%n^",
    "p1\\n\\'",
    "q1/.../x",
    "r1'\"`",
];

/// These have more than one match, or are never offered.
const OTHER_VALUES: [&str; 6] = ["x a", "x'b", "y z1", "y z2", "z1\ntouch ran", "z2\x1b[31m\tb"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shell {
    Bash,
    /// The installed bash, less what 3.2 lacks: `compopt`, `COMP_TYPE`, and a cursor in characters.
    OldBash,
    Zsh,
    Fish,
    Nushell,
    Elvish,
}

impl Shell {
    pub fn named(test: &str) -> Shell {
        match test {
            "bash" => Shell::Bash,
            "old_bash" => Shell::OldBash,
            "zsh" => Shell::Zsh,
            "fish" => Shell::Fish,
            "nushell" => Shell::Nushell,
            "elvish" => Shell::Elvish,
            _ => panic!("{test} is not a shell"),
        }
    }

    /// Its name after `--completion`.
    pub fn name(self) -> &'static str {
        match self {
            Shell::Bash | Shell::OldBash => "bash",
            Shell::Zsh => "zsh",
            Shell::Fish => "fish",
            Shell::Nushell => "nushell",
            Shell::Elvish => "elvish",
        }
    }

    pub fn executable(self) -> &'static str {
        if self == Shell::Nushell { "nu" } else { self.name() }
    }

    /// Whether a backslash quotes the next character of a bare word.
    pub fn has_backslash(self) -> bool {
        !matches!(self, Shell::Nushell | Shell::Elvish)
    }

    /// The manual's line that loads the script of `program`.
    pub fn load(self, program: &str) -> String {
        match self {
            Shell::Bash => format!("eval \"$({program} --completion bash)\"\n"),
            Shell::OldBash => {
                let old = r#"unset COMP_TYPE; COMP_POINT=$(printf %s "${COMP_LINE:0:COMP_POINT}" | wc -c)"#;
                let script =
                    format!("{program} --completion bash | sed 's/^_argloom_.* {{$/& {old};/'");
                format!("eval \"$({script})\"\n")
            }
            Shell::Zsh => format!("source <({program} --completion zsh)\n"),
            Shell::Fish => format!("{program} --completion fish | source\n"),
            // Nushell reads that folder after its config.
            Shell::Nushell => format!(
                "{program} --completion nushell | save -f ($nu.user-autoload-dirs.0 | path join {program}.nu)\n"
            ),
            Shell::Elvish => format!("eval ({program} --completion elvish | slurp)\n"),
        }
    }

    /// The line that initializes the shell's completion system, if it needs one. Without it, a zsh
    /// script calls `compinit` itself, which reads every completion function and is much slower.
    pub fn format_completion_setup(self) -> String {
        static CACHED_COMPINIT: LazyLock<String> = LazyLock::new(|| {
            let dump_path = support::create_temp_dir("shells-compinit").join("dump");
            let line = format!("autoload -Uz compinit; compinit -C -d {dump_path:?}\n");
            programs::run(Command::new("zsh").env_remove("FPATH").args(["-fc", &line]));
            line
        });
        if self == Shell::Zsh { CACHED_COMPINIT.clone() } else { String::new() }
    }

    /// The arguments that make it read `.zshrc`, and what that file opens with. Zsh insists on this
    /// name, and the others take any.
    fn start_up(self) -> (&'static [&'static str], &'static str) {
        let bash = &["--noprofile", "--rcfile", ".zshrc"];
        match self {
            Shell::Bash => (bash, ""),
            Shell::OldBash => (bash, "BASH_COMPAT=32 BASH_VERSION=3.2.57; enable -n compopt"),
            Shell::Zsh => (&["-d"], "bindkey -e"),
            Shell::Fish => (&["-C", "source .zshrc"], ""),
            // Enter would pick from an open menu, so Ctrl-A closes it.
            Shell::Nushell => (
                &["--config", ".zshrc"],
                "$env.config.show_banner = false; $env.config.show_hints = false
                $env.config.keybindings ++= [{modifier: control, keycode: char_a, mode: emacs,
                    event: [{send: Esc} {edit: MoveToStart}]}]",
            ),
            Shell::Elvish => (
                &["-rc", ".zshrc", "-db", "/dev/null/none", "-sock", "/dev/null/none"],
                "fn show {|@words| e:show $@words }
                set edit:insert:binding[Ctrl-A] = $edit:move-dot-sol~
                set edit:insert:binding[Ctrl-B] = $edit:move-dot-left~
                set edit:insert:binding[Ctrl-T] = $edit:completion:start~
                set edit:insert:binding[Tab] = { edit:completion:smart-start; edit:completion:accept }",
            ),
        }
    }
}

pub struct Session {
    shell: Shell,
    pub terminal: Terminal,
    /// Both the home folder and the current one.
    pub home: PathBuf,
    /// How much of the transcript has been waited for.
    seen: usize,
    /// How many times the shell has been told where the cursor is.
    reports: usize,
}

impl Session {
    /// A shell that has loaded both programs' scripts by the documented line.
    pub fn start(shell: Shell) -> Self {
        Session::after(shell, "")
    }

    /// Like `start`, with `setup` run after the scripts.
    pub fn after(shell: Shell, setup: &str) -> Self {
        let scripts = shell.load("deploy") + &shell.load("awkward");
        Session::with(shell, "awkward", &(shell.format_completion_setup() + &scripts + setup))
    }

    /// A shell that has run `setup`, and in which the awkward program goes by `name`.
    pub fn with(shell: Shell, name: &str, setup: &str) -> Self {
        let home = create_home();
        let (arguments, prelude) = shell.start_up();
        let ready = if shell == Shell::Nushell { "print READY" } else { "echo READY" };
        fs::write(home.join(".zshrc"), format!("{prelude}\n{setup}\n{ready}\n")).unwrap();

        let mut command = create_command(shell.executable(), &home);
        command.args(arguments).env("AWKWARD_NAME", name);
        let terminal = Terminal::spawn(command);
        let mut session = Session { shell, terminal, home, seen: 0, reports: 0 };
        session.expect("READY");
        session.wait_for_prompt();
        session
    }

    /// Waits for `text`, and returns what came between the last text waited for and it. Meanwhile it
    /// tells a shell that asks where the cursor is.
    #[track_caller]
    pub fn expect(&mut self, text: &str) -> String {
        let start = Instant::now();
        loop {
            let screen = self.terminal.transcript();
            while self.reports < screen.matches("\x1b[6n").count() {
                self.terminal.send("\x1b[1;1R");
                self.reports += 1;
            }
            if let Some((between, _)) = screen[self.seen..].split_once(text) {
                self.seen += between.len() + text.len();
                return between.to_owned();
            }
            assert!(start.elapsed() < TIMEOUT, "waited in vain for {text:?} after:\n{screen}");
            std::thread::sleep(Duration::from_millis(2));
        }
    }

    /// Nushell and Elvish lose keys that are typed while a command runs.
    fn wait_for_prompt(&mut self) {
        match self.shell {
            Shell::Nushell => _ = self.expect("\x1b]133;B"),
            Shell::Elvish => _ = self.expect("\x1b[?2004h"),
            _ => {}
        }
    }

    /// Runs `command` at the prompt.
    pub fn run(&mut self, command: &str) {
        self.words_after(&format!("x; {command}"));
    }

    /// Types `keys`, and gives the words that the shell then makes of the line, less the program.
    #[track_caller]
    pub fn words_after(&mut self, keys: &str) -> String {
        self.terminal.send(format!("{keys}{HOME}show \r"));
        self.expect("WORDS<");
        self.expect(">");
        let words = self.expect("END");
        self.wait_for_prompt();
        assert!(!self.home.join("ran").exists(), "{keys:?} ran a command");
        words
    }

    /// Types `keys`, runs the line, and returns the values that the `awkward` program parsed.
    #[track_caller]
    pub fn run_completed_line(&mut self, keys: &str) -> String {
        self.terminal.send(format!("{keys}{HOME}\r"));
        self.expect("RECEIVED<");
        let values = self.expect(">END");
        self.wait_for_prompt();
        values
    }

    /// Checks the last words of the line after `keys`.
    #[track_caller]
    pub fn check(&mut self, keys: &str, end: &[&str]) {
        let words = self.words_after(keys);
        let end: String = end.iter().map(|word| format!("<{word}>")).collect();
        assert!(words.ends_with(&end), "in {:?}, {keys:?} gave {words}, not {end}", self.shell);
    }

    /// Puts a shell script with this `body` at `path` in the home folder.
    pub fn install(&self, path: &str, body: &str) {
        let (source, program) = (self.home.join(".source"), self.home.join(path));
        fs::write(&source, format!("#!/bin/sh\n{body}\n")).unwrap();
        let _ = fs::remove_file(&program);
        // Copied by another process: a file that this one has open for writing cannot be run.
        programs::run(Command::new("install").arg(source).arg(program));
    }
}

/// A command that runs `executable` in `home`, with only the environment variables of the tests.
pub fn create_command(executable: &str, home: &Path) -> Command {
    let mut command = Command::new(executable);
    command.current_dir(home).env_clear();
    command.env("PATH", format!("{}/bin:{}", home.display(), std::env::var("PATH").unwrap()));
    command.env("HOME", home).env("TERM", "xterm").env("INPUTRC", "/dev/null");
    command.env("XDG_CONFIG_HOME", home.join(".config"));
    command.env("LC_ALL", if cfg!(target_os = "macos") { "en_US.UTF-8" } else { "C.UTF-8" });
    command.env("AWKWARD_VALUES", [&VALUES[..], &OTHER_VALUES].concat().join("\x1f"));
    command
}

pub fn create_home() -> PathBuf {
    let test = std::thread::current().name().unwrap().replace("::", "-");
    let home = support::create_temp_dir(&format!("shells-{test}"));
    // Without its folder, fish starts a job that reads every man page.
    let configs = [".local/share/fish/generated_completions", ".config/nushell/autoload"];
    for folder in ["bin", "backups", "my disks"].into_iter().chain(configs) {
        fs::create_dir_all(home.join(folder)).unwrap();
    }
    for file in ["build.tar", "my disks/old one.tar", "backlog.txt", "at:noon.tar"] {
        fs::write(home.join(file), "").unwrap();
    }
    symlink(support::get_example_path("deploy"), home.join("bin/deploy")).unwrap();
    symlink(support::get_example_path("awkward"), home.join("bin/awkward")).unwrap();
    symlink(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/programs/show"), home.join("bin/show"))
        .unwrap();
    home
}
