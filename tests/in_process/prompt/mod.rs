//! Prompts, menus and replay.

mod answers;
mod confirmations;
mod home_directory;
mod list_answers;
mod menus;
mod replay;
mod session;
mod wizard;

use argloom::Command;
use argloom::testing::Runner;

/// The questions asked, without the errors that ended the parse.
fn list_prompts(runner: Runner, cli: Command) -> String {
    let parsed = runner.parse(cli);
    let error_count = parsed.error().map_or(0, |error| error.faults().len());
    parsed.stderr().rsplitn(error_count + 1, "error:").last().unwrap().to_owned()
}
