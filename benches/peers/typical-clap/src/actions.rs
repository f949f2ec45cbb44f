//! The subcommands, which the full program shares, and those with argloom's derive.

use std::path::PathBuf;

use crate::parser::{ArgGroup, Subcommand, ValueEnum, value_parser};

#[derive(Debug, Subcommand)]
pub enum Action {
    /// Save a snapshot of some folders
    Save {
        /// Folders to save
        #[arg(required = true)]
        paths: Vec<PathBuf>,
        /// Leave out what matches this pattern
        #[arg(short, long)]
        exclude: Vec<String>,
        /// Label the snapshot
        #[arg(short, long)]
        tag: Vec<String>,
        /// Compress at this level
        #[arg(long, value_parser = value_parser!(u8).range(1..=19), default_value_t = 3)]
        level: u8,
        /// Do not compress
        #[arg(long, conflicts_with = "level")]
        raw: bool,
        /// Stay on one file system
        #[arg(short = 'x', long)]
        one_file_system: bool,
        /// Only say what would be saved
        #[arg(short = 'n', long)]
        dry_run: bool,
    },
    /// Restore the files of a snapshot
    Restore {
        /// Snapshot to read
        snapshot: String,
        /// Folder to write to
        #[arg(long)]
        target: PathBuf,
        /// Restore only what matches this pattern
        #[arg(short, long)]
        include: Vec<String>,
        /// Replace files that exist
        #[arg(long)]
        overwrite: bool,
        /// Keep replaced files under this suffix
        #[arg(long, requires = "overwrite")]
        suffix: Option<String>,
    },
    /// List the snapshots
    #[command(visible_alias = "ls")]
    List {
        /// How to show them
        #[arg(short, long, value_enum, default_value_t = Format::Table)]
        format: Format,
        /// Show only those with this label
        #[arg(short, long)]
        tag: Option<String>,
        /// Show at most this many
        #[arg(long)]
        limit: Option<usize>,
        /// Show the oldest first
        #[arg(short, long)]
        reverse: bool,
    },
    /// Remove old snapshots
    #[command(group = ArgGroup::new("keep").required(true).multiple(true))]
    Prune {
        /// Keep this many of the newest
        #[arg(long, group = "keep")]
        keep_last: Option<u32>,
        /// Keep one a day for this many days
        #[arg(long, group = "keep")]
        keep_daily: Option<u32>,
        /// Keep one a week for this many weeks
        #[arg(long, group = "keep")]
        keep_weekly: Option<u32>,
        /// Only say what would be removed
        #[arg(short = 'n', long)]
        dry_run: bool,
    },
}

#[derive(Clone, Copy, Debug, ValueEnum)]
pub enum Format {
    /// Aligned columns
    Table,
    /// One object a line
    Json,
    /// Comma-separated values
    Csv,
}
