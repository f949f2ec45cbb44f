//! The JSON interface, as options and as methods.

use std::ffi::OsString;
use std::path::PathBuf;

use super::{Param, flag, hooks, option};
use crate::error::{Error, Exit};
use crate::host::Host;
use crate::i18n::{Message, messages};
use crate::json::{self, InputSource, Request};
use crate::model::{Command, CommandStack, JsonOption, ParamSpec};
use crate::parser::{MatchMode, match_args};
use crate::runtime::WarningOutput;
use crate::runtime::context::Context;
use crate::value::PathKind;

fn configure<T, V>(
    param: Param<T, V>,
    role: JsonOption,
    help: fn(&ParamSpec) -> Message,
) -> Param<T, V> {
    let mut param = param.global().no_config();
    param.spec.help.builtin_text = Some(help);
    param.spec.action.json_option = Some(role);
    param
}

/// With the Cargo feature `json`.
impl Command {
    /// Adds three global options, with which another program can read this one and call it:
    ///
    /// | Option | Does the same as |
    /// |---|---|
    /// | `--json-help` | [`json_help`](Self::json_help) |
    /// | `--json-schema` | [`json_schema`](Self::json_schema) |
    /// | `--json-input FILE` | [`json_input`](Self::json_input), on the file's text; `-` is stdin |
    ///
    /// ```
    /// use argloom::{Command, option, testing::Runner};
    ///
    /// let mut cli = Command::new("serve");
    /// let port = cli.add(option::<u16>("--port").required());
    /// cli.json_interface();
    ///
    /// let runner = Runner::new().args(["--json-input", "-"]).stdin(r#"{"port": 8080}"#);
    /// assert_eq!(runner.parse(cli).into_value()[port], 8080);
    /// ```
    pub fn json_interface(&mut self) -> &mut Self {
        let mut input = option::<PathBuf>("--json-input");
        // `PathKind::File` only sets the placeholder. Reading reports an unreadable file.
        input.spec.value.reader.path.kind = PathKind::File;
        self.add(configure(flag("--json-help"), JsonOption::Help, |_| {
            messages::json_help_option_help()
        }));
        self.add(configure(flag("--json-schema"), JsonOption::Schema, |_| {
            messages::json_schema_option_help()
        }));
        self.add(configure(input, JsonOption::Input, |_| messages::json_input_option_help()));
        hooks::json(&mut self.hooks);
        self
    }

    /// Describes every visible command, parameter and constraint as one JSON document.
    ///
    /// No environment variable or config is read, and no computed default runs. Fails only on a
    /// definition error.
    pub fn json_help(self) -> Result<String, Error> {
        json::render_help(&mut CommandStack::new(self)?)
    }

    /// Generates the JSON Schema (2020-12) of the input to the subcommand that `path` names, with
    /// its ancestors' parameters and all constraints. An empty `path` names this command.
    ///
    /// A validator accepts exactly the objects that [`json_input`](Self::json_input) does, if no
    /// environment variable or config supplies a value. The schema accepts what only a closure
    /// could reject, and names that in its description.
    pub fn json_schema(
        mut self,
        path: impl IntoIterator<Item: Into<OsString>>,
    ) -> Result<String, Error> {
        self.set_json_request(Request::Schema);
        let (mut stack, path) =
            (CommandStack::new(self)?, path.into_iter().map(Into::into).collect());
        let mut parsed = match_args(&mut stack, path, MatchMode::Whole, &Host::Process)?;
        json::render_schema(&mut stack, &mut parsed)
    }

    /// Like [`try_parse_from`](Self::try_parse_from), with the values in the JSON object `input`.
    /// `args` names the subcommand, and may give other parameters.
    ///
    /// A key is a long name without its dashes, or a positional argument's name. Nothing prompts,
    /// and an error [prints](Error::print) as JSON.
    pub fn json_input(
        self,
        args: impl IntoIterator<Item: Into<OsString>>,
        input: &str,
    ) -> Result<Context, Exit> {
        let args = args.into_iter().map(Into::into).collect();
        self.with_json_input(input).parse_with(&Host::Process, args, WarningOutput::Caller)
    }

    /// Makes the next parse read the JSON object `input`.
    pub(crate) fn with_json_input(mut self, input: &str) -> Self {
        self.set_json_request(Request::Input(InputSource::Text(input.into())));
        self
    }

    fn set_json_request(&mut self, request: Request) {
        self.extensions.insert(request);
        hooks::json(&mut self.hooks);
    }
}
