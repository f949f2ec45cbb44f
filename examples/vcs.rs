//! A git-like tool, declared with the macro, that says what it would do.
//!
//! ```text
//! cargo run --example vcs -- --help
//! cargo run --example vcs -- commit -am "Fix the build"
//! ```

use std::io::{self, Write};
use std::path::PathBuf;

use argloom::{Args, Secret, Section, Theme};

const START: Section = Section::new("Start a working area");
const CHANGE: Section = Section::new("Work on a change");
const SHARE: Section = Section::new("Collaborate").sorted();

argloom::args! {
    /// Keep the history of a folder.
    struct Vcs {
        /// Run as if started in this folder.
        folder: PathBuf = option("-C").directory().default(".").global(),
        /// Say more. Repeat it for more still.
        verbose: u8 = counter("-v, --verbose").global(),
        action: Action = subcommands(),
    } => |cli| {
        cli.name("vcs").version(env!("CARGO_PKG_VERSION"));
        cli.settings().theme(Theme::dark());
    }

    enum Action: subcommands {
        /// Create an empty repository.
        Init = subcommand("init").section(START),
        Clone(CloneArgs) = subcommand("clone").section(START),
        /// Stage files for the next commit.
        Add {
            /// The files to stage.
            paths: Vec<PathBuf> = argument("PATH").multiple(),
            /// Stage every changed file.
            all: bool = flag("-A, --all"),
        } = subcommand("add").section(CHANGE) => |cmd| {
            cmd.constrain(require_one(), (paths, all));
        },
        /// Record the staged changes.
        Commit {
            /// Stage every changed file first.
            all: bool = flag("-a, --all"),
            message: Message = group("Message"),
        } = subcommand("commit").alias("ci").section(CHANGE),
        /// Show the commits, newest first.
        Log {
            /// How to show each commit.
            format: Format = option("--format").default(Format::Medium),
            /// Stop after this many.
            limit: Option<usize> = option("-n, --max-count"),
        } = subcommand("log"),
        /// Manage the repositories that this one tracks.
        Remote(Option<Remote>) = subcommand("remote").section(SHARE),
        /// Send commits to a remote.
        Push {
            remote: String = argument("REMOTE").default("origin"),
            login: Option<Login> = group("Sign-in"),
        } = subcommand("push").section(SHARE),
    }

    /// Copy a repository into a new folder.
    struct CloneArgs {
        /// The repository to copy.
        url: String = argument("URL").required(),
        /// Where to put it; by default, the last part of the URL.
        into: PathBuf = argument("FOLDER").default_from(url, |url| url.rsplit('/').take(1).collect()),
        login: Option<Login> = group("Sign-in"),
    }

    struct Login {
        /// Your account on the server.
        user: String = option("--user").required(),
        /// Its password. You are asked for it if it is missing.
        password: Secret = option("--password").prompt_if_needed("Password").required(),
    }

    enum Message: alternatives {
        /// Use this text.
        Text(String) = option("-m, --message").prompt("Message"),
        /// Read the text from a file.
        File(PathBuf) = option("-F, --file").file().exists(),
        /// Keep the last commit's message, and replace that commit.
        Amend = flag("--amend"),
    }

    #[derive(Clone, Copy)]
    enum Format: choices {
        /// The title alone.
        Oneline = "oneline",
        /// The author, date and message.
        Medium = "medium",
    }

    enum Remote: subcommands {
        /// Track another repository.
        Add {
            name: String = argument("NAME").required(),
            url: String = argument("URL").required(),
        } = subcommand("add"),
        /// Stop tracking one.
        Remove {
            name: String = argument("NAME").required(),
        } = subcommand("remove").alias("rm"),
    }
}

fn main() -> io::Result<()> {
    let vcs = Vcs::parse();
    let mut out = io::stdout();
    if vcs.verbose > 0 {
        writeln!(out, "In {}:", vcs.folder.display())?;
    }
    writeln!(out, "Would {}.", describe(vcs.action))
}

fn describe(action: Action) -> String {
    match action {
        Action::Init => "create a repository".to_owned(),
        Action::Clone(CloneArgs { url, into, login }) => {
            format!("copy {url} into {}{}", into.display(), describe_login(login))
        }
        Action::Add { all: true, .. } => "stage every changed file".to_owned(),
        Action::Add { paths, .. } => format!("stage {paths:?}"),
        Action::Commit { all, message } => {
            let what = if all { "every change" } else { "the staged changes" };
            match message {
                Message::Text(text) => format!("commit {what} as {text:?}"),
                Message::File(file) => {
                    format!("commit {what} with the message in {}", file.display())
                }
                Message::Amend => format!("add {what} to the last commit"),
            }
        }
        Action::Log { format, limit: None } => format!("show every commit, {format}"),
        Action::Log { format, limit: Some(limit) } => format!("show {limit} commits, {format}"),
        Action::Remote(None) => "list the remotes".to_owned(),
        Action::Remote(Some(Remote::Add { name, url })) => format!("track {url} as {name}"),
        Action::Remote(Some(Remote::Remove { name })) => format!("stop tracking {name}"),
        Action::Push { remote, login } => format!("push to {remote}{}", describe_login(login)),
    }
}

fn describe_login(login: Option<Login>) -> String {
    login.map_or_else(String::new, |Login { user, password }| {
        format!(
            " as {user}, {} a password",
            if password.expose().is_empty() { "without" } else { "with" }
        )
    })
}
