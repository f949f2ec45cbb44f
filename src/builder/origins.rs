//! The flag and the setting that report where each value came from.

use super::{Param, flag, hooks};
use crate::i18n::messages;
use crate::model::Settings;

/// A global `--show-origins` flag. Instead of running, the program prints each parameter's value,
/// its source, and the values that it overrode. Secrets are masked, and no prompt is shown.
///
/// An invalid command line still prints the table, with the errors below it, and exits with 2.
///
/// ```
/// use argloom::{Command, option, origins_flag, testing::Runner};
///
/// let mut cli = Command::new("serve");
/// cli.add(option::<u16>("--port").env("PORT").default(80));
/// cli.add(origins_flag());
///
/// let output = Runner::new().env("PORT", "8080").args(["--show-origins"]).run(cli);
/// assert_eq!(output.stdout(), "\
/// serve:
///   --port  8080  environment variable PORT
///           80    overridden: default
/// ");
/// ```
pub fn origins_flag() -> Param<bool, bool> {
    let mut flag = flag("--show-origins").global().no_config();
    flag.spec.help.builtin_text = Some(|_| messages::origins_option_help());
    flag.spec.action.shows_origins = true;
    flag.spec.installers.push(hooks::origins);
    flag
}

impl Settings {
    /// Whether a parse records [`Context::origins`](crate::Context::origins). Off by default,
    /// because it copies every value's text and queries every source for every parameter.
    pub fn record_origins(&mut self, on: bool) -> &mut Self {
        self.record_origins = Some(on);
        self.installers.push(hooks::origins);
        self
    }
}
