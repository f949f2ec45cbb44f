//! The full program, with `args!`: the typical one with a text prompt, a menu and a TOML file.

// The fields are read only through `Debug`.
#[allow(dead_code)]
#[path = "../../typical-argloom/src/actions.rs"]
mod actions;

use std::path::PathBuf;

argloom::args! {
    /// Keep snapshots of your files
    struct Stash {
        /// Where the snapshots are kept
        store: PathBuf = option("-s, --store").env("STASH_STORE").default(".stash").global(),
        /// Files to work on at once
        jobs: usize = option("-j, --jobs").default(4).global(),
        /// Seconds to wait for a lock
        timeout: Option<u64> = option("--timeout").global(),
        /// Say more; repeat it for more still
        verbose: u8 = counter("-v, --verbose").global(),
        /// Say nothing
        quiet: bool = flag("-q, --quiet").global(),
        /// Account that owns the snapshots
        account: String = option("--account").prompt("Account").required().global(),
        /// Region of the store
        region: Region = option("--region").prompt("Region").required().global(),
        action: actions::Action = subcommands(),
    } => |cli| {
        cli.name("stash").version("1.0.0").completion().toml_config("stash");
        cli.constrain(mutually_exclusive(), (verbose, quiet));
    }

    #[derive(Clone, Copy, Debug)]
    enum Region: choices {
        Europe = "europe",
        America = "america",
        Asia = "asia",
    }
}

fn main() {
    let args: Stash = argloom::Args::parse();
    outcome::finish(&args, |args| {
        let Stash {
            store,
            jobs,
            timeout,
            verbose,
            quiet,
            account,
            region,
            action,
        } = args;
        outcome::show(&[
            store, jobs, timeout, verbose, quiet, account, region, action,
        ]);
    });
}
