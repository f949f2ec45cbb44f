//! The typical program, with usage-rs. It does not check the range of `--level`.

// The fields of the subcommands are read only through `Debug`.
#![allow(dead_code)]

use std::path::PathBuf;

use usage_rs::{Cli, Subcommands, ValueEnum};

/// Keep snapshots of your files
#[derive(Cli)]
#[usage(bin = "stash", version = "1.0.0", completion)]
struct Stash {
    /// Where the snapshots are kept
    #[usage(short, long, env = "STASH_STORE", default = ".stash", global)]
    store: PathBuf,
    /// Files to work on at once
    #[usage(short, long, default = "4", global)]
    jobs: usize,
    /// Seconds to wait for a lock
    #[usage(long, global)]
    timeout: Option<u64>,
    /// Say more; repeat it for more still
    #[usage(short, long, count, global)]
    verbose: u8,
    /// Say nothing
    #[usage(short, long, conflicts = "--verbose", global)]
    quiet: bool,
    #[usage(subcommand)]
    action: Action,
}

#[derive(Debug, Subcommands)]
enum Action {
    /// Save a snapshot of some folders
    Save {
        /// Folders to save
        #[usage(required)]
        paths: Vec<PathBuf>,
        /// Leave out what matches this pattern
        #[usage(short, long, var)]
        exclude: Vec<String>,
        /// Label the snapshot
        #[usage(short, long, var)]
        tag: Vec<String>,
        /// Compress at this level
        #[usage(long, default = "3")]
        level: u8,
        /// Do not compress
        #[usage(long, conflicts = "--level")]
        raw: bool,
        /// Stay on one file system
        #[usage(short = 'x', long)]
        one_file_system: bool,
        /// Only say what would be saved
        #[usage(short = 'n', long)]
        dry_run: bool,
    },
    /// Restore the files of a snapshot
    Restore {
        /// Snapshot to read
        snapshot: String,
        /// Folder to write to
        #[usage(long)]
        target: PathBuf,
        /// Restore only what matches this pattern
        #[usage(short, long, var)]
        include: Vec<String>,
        /// Replace files that exist
        #[usage(long)]
        overwrite: bool,
        /// Keep replaced files under this suffix
        #[usage(long, requires = "--overwrite")]
        suffix: Option<String>,
    },
    /// List the snapshots
    #[usage(alias = "ls")]
    List {
        /// How to show them
        #[usage(short, long, value_enum, default = "table")]
        format: Format,
        /// Show only those with this label
        #[usage(short, long)]
        tag: Option<String>,
        /// Show at most this many
        #[usage(long)]
        limit: Option<usize>,
        /// Show the oldest first
        #[usage(short, long)]
        reverse: bool,
    },
    /// Remove old snapshots
    Prune {
        /// Keep this many of the newest
        #[usage(long, required_unless("--keep-daily", "--keep-weekly"))]
        keep_last: Option<u32>,
        /// Keep one a day for this many days
        #[usage(long)]
        keep_daily: Option<u32>,
        /// Keep one a week for this many weeks
        #[usage(long)]
        keep_weekly: Option<u32>,
        /// Only say what would be removed
        #[usage(short = 'n', long)]
        dry_run: bool,
    },
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum Format {
    /// Aligned columns
    Table,
    /// One object a line
    Json,
    /// Comma-separated values
    Csv,
}

fn main() {
    let args = Stash::parse();
    outcome::finish(
        &args,
        |Stash {
             store,
             jobs,
             timeout,
             verbose,
             quiet,
             action,
         }| {
            outcome::show(&[store, jobs, timeout, verbose, quiet, action]);
        },
    );
}
