//! The subcommands, which the full program shares.

use std::path::PathBuf;

argloom::args! {
    #[derive(Debug)]
    pub enum Action: subcommands {
        /// Save a snapshot of some folders
        Save {
            /// Folders to save
            paths: Vec<PathBuf> = argument("PATHS").required().multiple(),
            /// Leave out what matches this pattern
            exclude: Vec<String> = option("-e, --exclude").multiple(),
            /// Label the snapshot
            tag: Vec<String> = option("-t, --tag").multiple(),
            /// Compress at this level
            level: u8 = option("--level").range(1..=19).default(3),
            /// Do not compress
            raw: bool = flag("--raw"),
            /// Stay on one file system
            one_file_system: bool = flag("-x, --one-file-system"),
            /// Only say what would be saved
            dry_run: bool = flag("-n, --dry-run"),
        } = subcommand("save") => |cmd| {
            cmd.constrain(mutually_exclusive(), (level, raw));
        },
        /// Restore the files of a snapshot
        Restore {
            /// Snapshot to read
            snapshot: String = argument("SNAPSHOT").required(),
            /// Folder to write to
            target: PathBuf = option("--target").required(),
            /// Restore only what matches this pattern
            include: Vec<String> = option("-i, --include").multiple(),
            /// Replace files that exist
            overwrite: bool = flag("--overwrite"),
            /// Keep replaced files under this suffix
            suffix: Option<String> = option("--suffix"),
        } = subcommand("restore") => |cmd| {
            cmd.constrain(when(is_set(suffix)).then(require_all()), overwrite);
        },
        /// List the snapshots
        List {
            /// How to show them
            format: Format = option("-f, --format").default(Format::Table),
            /// Show only those with this label
            tag: Option<String> = option("-t, --tag"),
            /// Show at most this many
            limit: Option<usize> = option("--limit"),
            /// Show the oldest first
            reverse: bool = flag("-r, --reverse"),
        } = subcommand("list").alias("ls"),
        /// Remove old snapshots
        Prune {
            /// Keep this many of the newest
            keep_last: Option<u32> = option("--keep-last"),
            /// Keep one a day for this many days
            keep_daily: Option<u32> = option("--keep-daily"),
            /// Keep one a week for this many weeks
            keep_weekly: Option<u32> = option("--keep-weekly"),
            /// Only say what would be removed
            dry_run: bool = flag("-n, --dry-run"),
        } = subcommand("prune") => |cmd| {
            cmd.constrain(require_any(), (keep_last, keep_daily, keep_weekly));
        },
    }

    #[derive(Clone, Copy, Debug)]
    pub enum Format: choices {
        /// Aligned columns
        Table = "table",
        /// One object a line
        Json = "json",
        /// Comma-separated values
        Csv = "csv",
    }
}
