//! The typical program, with `args!`.

// The fields are read only through `Debug`.
#[allow(dead_code)]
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
        action: actions::Action = subcommands(),
    } => |cli| {
        cli.name("stash").version("1.0.0").completion();
        cli.constrain(mutually_exclusive(), (verbose, quiet));
    }
}

fn main() {
    let args: Stash = argloom::Args::parse();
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
