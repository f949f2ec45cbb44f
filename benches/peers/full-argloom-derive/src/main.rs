//! The full program, with argloom's derive: the typical one with a text prompt, a menu and a TOML file.

// The fields are read only through `Debug`.
#[allow(dead_code)]
#[path = "../../typical-clap/src/actions.rs"]
mod actions;

use std::path::PathBuf;

use argloom::derive::{self as parser, ArgAction, Parser, ValueEnum};

/// Keep snapshots of your files
#[derive(Parser)]
#[command(name = "stash", version = "1.0.0", completion, toml_config = "stash")]
struct Stash {
    /// Where the snapshots are kept
    #[arg(
        short,
        long,
        env = "STASH_STORE",
        default_value = ".stash",
        global = true
    )]
    store: PathBuf,
    /// Files to work on at once
    #[arg(short, long, default_value_t = 4, global = true)]
    jobs: usize,
    /// Seconds to wait for a lock
    #[arg(long, global = true)]
    timeout: Option<u64>,
    /// Say more; repeat it for more still
    #[arg(short, long, action = ArgAction::Count, global = true)]
    verbose: u8,
    /// Say nothing
    #[arg(short, long, conflicts_with = "verbose", global = true)]
    quiet: bool,
    /// Account that owns the snapshots
    #[arg(long, prompt = "Account", global = true)]
    account: String,
    /// Region of the store
    #[arg(long, prompt = "Region", global = true)]
    region: Region,
    #[command(subcommand)]
    action: actions::Action,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum Region {
    Europe,
    America,
    Asia,
}

fn main() {
    let args = Stash::parse();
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
