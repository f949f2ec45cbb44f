//! The typical program, with clap's derive and clap_complete.

// The fields are read only through `Debug`.
#[allow(dead_code)]
mod actions;

use std::path::PathBuf;

use clap as parser;
use clap::{ArgAction, CommandFactory, Parser};

/// Keep snapshots of your files
#[derive(Parser)]
#[command(name = "stash", version = "1.0.0", arg_required_else_help = true)]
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
    /// Print the completion script for this shell
    #[arg(long, value_name = "SHELL")]
    completion: Option<clap_complete::Shell>,
    #[command(subcommand)]
    action: Option<actions::Action>,
}

fn main() {
    let args = Stash::parse();
    if let Some(shell) = args.completion {
        clap_complete::generate(
            shell,
            &mut Stash::command(),
            "stash",
            &mut std::io::stdout(),
        );
        return;
    }
    let Some(action) = &args.action else {
        let kind = clap::error::ErrorKind::MissingSubcommand;
        Stash::command().error(kind, "a command is required").exit();
    };
    outcome::finish(
        &args,
        |Stash {
             store,
             jobs,
             timeout,
             verbose,
             quiet,
             ..
         }| {
            outcome::show(&[store, jobs, timeout, verbose, quiet, action]);
        },
    );
}
