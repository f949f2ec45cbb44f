//! A program that speaks German throughout: its own texts, and argloom's from a Fluent file.
//!
//! ```text
//! cargo run --example german -- --help
//! cargo run --example german -- --kopien viele --lokal --server a.test
//! cargo run --example german
//! ```

mod fluent;

use std::io::Write;
use std::path::PathBuf;
use std::process::ExitCode;

use argloom::{Command, Error, argument, confirmation, flag, mutually_exclusive, option};
use fluent::Fluent;

fn main() -> ExitCode {
    let mut cli = Command::new("sichern");
    cli.help("Sichert einen Ordner.").version(env!("CARGO_PKG_VERSION"));
    let german = Fluent::new("de", include_str!("de.ftl")).expect("the built-in file is valid");
    cli.settings().catalogue(german).show_default(true);

    let folder = cli.add(
        argument::<PathBuf>("ORDNER")
            .directory()
            .exists()
            .prompt("Ordner")
            .required()
            .help("Was gesichert wird."),
    );
    let copies = cli.add(
        option::<u8>("--kopien")
            .metavar("ANZAHL")
            .range(1..=9)
            .default(3)
            .help("Wie viele Sicherungen bleiben."),
    );
    let local = cli.add(flag("--lokal").help("Auf diesem Rechner sichern."));
    let server =
        cli.add(option::<String>("--server").env("SERVER").help("Auf diesem Server sichern."));
    cli.constrain(mutually_exclusive(), (local, server));

    cli.handler(move |args| {
        if !args.ask(confirmation("Ältere Sicherungen löschen"))? {
            return Err(Error::failed("es wurde nichts gesichert.").into());
        }
        let target = args[server].as_deref().unwrap_or("diesem Rechner");
        let (folder, copies) = (args[folder].display(), args[copies]);
        Ok(writeln!(args.stdout(), "Plan: {folder} auf {target} sichern, {copies} behalten")?)
    });
    cli.run()
}
