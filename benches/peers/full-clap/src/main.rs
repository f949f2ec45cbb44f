//! The full program, with clap's derive, clap_complete, dialoguer, etcetera, serde and toml.
//!
//! Its file holds only the top command's settings, where argloom's may hold every option.

// The fields are read only through `Debug`.
#[allow(dead_code)]
#[path = "../../typical-clap/src/actions.rs"]
mod actions;

use std::error::Error;
use std::path::PathBuf;
use std::{fs, io};

use clap as parser;
use clap::{ArgAction, CommandFactory, Parser, ValueEnum};
use etcetera::BaseStrategy;
use serde::Deserialize;

/// Keep snapshots of your files
#[derive(Parser)]
#[command(name = "stash", version = "1.0.0", arg_required_else_help = true)]
struct Stash {
    /// Where the snapshots are kept
    #[arg(short, long, env = "STASH_STORE", global = true)]
    store: Option<PathBuf>,
    /// Files to work on at once
    #[arg(short, long, global = true)]
    jobs: Option<usize>,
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
    #[arg(long, global = true)]
    account: Option<String>,
    /// Region of the store
    #[arg(long, global = true)]
    region: Option<Region>,
    /// Read settings from this file
    #[arg(long, value_name = "FILE", global = true)]
    config: Option<PathBuf>,
    /// Print the completion script for this shell
    #[arg(long, value_name = "SHELL")]
    completion: Option<clap_complete::Shell>,
    #[command(subcommand)]
    action: Option<actions::Action>,
}

#[derive(Clone, Copy, Debug, Deserialize, ValueEnum)]
#[serde(rename_all = "lowercase")]
enum Region {
    Europe,
    America,
    Asia,
}

#[derive(Default, Deserialize)]
struct Config {
    store: Option<PathBuf>,
    jobs: Option<usize>,
    timeout: Option<u64>,
    account: Option<String>,
    region: Option<Region>,
}

fn read_config(named: Option<PathBuf>) -> Result<Config, Box<dyn Error>> {
    let usual = etcetera::choose_base_strategy()?
        .config_dir()
        .join("stash/config.toml");
    match fs::read_to_string(named.as_ref().unwrap_or(&usual)) {
        Err(error) if named.is_none() && error.kind() == io::ErrorKind::NotFound => {
            Ok(Config::default())
        }
        text => Ok(toml::from_str(&text?)?),
    }
}

fn main() -> Result<(), Box<dyn Error>> {
    let args = Stash::parse();
    if let Some(shell) = args.completion {
        clap_complete::generate(shell, &mut Stash::command(), "stash", &mut io::stdout());
        return Ok(());
    }
    let Some(action) = args.action else {
        let kind = clap::error::ErrorKind::MissingSubcommand;
        Stash::command().error(kind, "a command is required").exit();
    };
    let config = read_config(args.config)?;
    let store = args
        .store
        .or(config.store)
        .unwrap_or_else(|| ".stash".into());
    let jobs = args.jobs.or(config.jobs).unwrap_or(4);
    let timeout = args.timeout.or(config.timeout);
    let account = match args.account.or(config.account) {
        Some(account) => account,
        None => dialoguer::Input::new()
            .with_prompt("Account")
            .interact_text()?,
    };
    let region = match args.region.or(config.region) {
        Some(region) => region,
        None => {
            let menu = dialoguer::Select::new().with_prompt("Region").default(0);
            Region::value_variants()[menu.items(["europe", "america", "asia"]).interact()?]
        }
    };
    let values = (
        store,
        jobs,
        timeout,
        args.verbose,
        args.quiet,
        account,
        region,
        action,
    );
    outcome::finish(
        &values,
        |(store, jobs, timeout, verbose, quiet, account, region, action)| {
            outcome::show(&[
                store, jobs, timeout, verbose, quiet, account, region, action,
            ]);
        },
    );
    Ok(())
}
