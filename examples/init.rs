//! A project wizard whose later defaults follow from earlier answers. Esc goes back a question, and
//! at the end it prints the command line that would do the same.
//!
//! ```text
//! cargo run --example init
//! cargo run --example init -- --name "Word Count" --kind service --no-input
//! ```

use std::io::{self, Write};
use std::path::PathBuf;

use argloom::{Args, PromptMode, Theme};

argloom::args! {
    #[derive(Clone, Copy, PartialEq)]
    enum Kind: choices {
        /// A program that runs and exits.
        Tool = "tool",
        /// Code for other projects.
        Library = "library",
        /// A program that listens on a port.
        Service = "service",
    }

    /// Set up a new project.
    struct Init {
        /// What the project is called.
        name: String = option("--name").prompt("Project name").required(),
        /// Its name in code.
        package: String = option::<String>("--package")
            .prompt("Package")
            .validate(|name| if name.contains(' ') { Err("it cannot have spaces.") } else { Ok(()) })
            .default_from(name, |name| name.to_lowercase().replace(' ', "-")),
        /// Where to create it.
        folder: PathBuf = option("--folder")
            .directory()
            .prompt("Folder")
            .default_from(package, |package| PathBuf::from(".").join(package)),
        /// What to build.
        kind: Kind = option("--kind").prompt("Kind").default(Kind::Tool),
        /// The port that a service listens on.
        port: Option<u16> = option("--port")
            .range(1..)
            .prompt("Port")
            .default_if(equals(kind, Kind::Service), 8080),
        /// Whether to publish releases.
        publish: bool = flag("--publish / --no-publish")
            .prompt("Publish releases")
            .default_if(equals(kind, Kind::Library), true),
        /// What else to set up.
        extras: Vec<String> = option("--with")
            .choices([
                ("git", "A repository, with a first commit."),
                ("ci", "A job that runs the tests."),
                ("docs", "A folder for the manual."),
            ])
            .multiple()
            .delimiter(',')
            .prompt("Also set up"),
    } => |cli| {
        cli.settings().theme(Theme::dark()).show_default(true);
        // Stdin carries no data for this program, so a script may pipe its answers in.
        cli.settings().prompt_mode(PromptMode::Always);
        cli.show_replay().add(no_input_flag());
        cli.constrain(when(!equals(kind, Kind::Service)).then(accept_none()), port);
    }
}

fn main() -> io::Result<()> {
    let init = Init::parse();
    let mut out = io::stdout();
    writeln!(
        out,
        "{}: a {} named {} in {}",
        init.name,
        init.kind,
        init.package,
        init.folder.display()
    )?;
    if let Some(port) = init.port {
        writeln!(out, "It listens on port {port}.")?;
    }
    if !init.extras.is_empty() {
        writeln!(out, "It comes with {}.", init.extras.join(", "))?;
    }
    if init.publish {
        writeln!(out, "Its releases are published.")?;
    }
    Ok(())
}
