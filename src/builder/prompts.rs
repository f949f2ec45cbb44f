//! Defining prompts: questions, masked input, an external editor, and the replay.

use std::borrow::Cow;
use std::rc::Rc;

use super::{Param, flag, hooks};
use crate::i18n::messages;
use crate::model::{Command, ComputedText, ParamKind, ParamSpec};
use crate::text::{Text, ansi};
use crate::value::{FromArg, Inputs, Shape, Values};

/// A parameter that has no command-line syntax, and gets its value from a prompt.
///
/// Add it to a command, or prompt for it directly with [`Context::ask`](crate::Context::ask) or
/// [`Param::ask`].
pub fn question<T: FromArg>(text: impl Into<Cow<'static, str>>) -> Param<T> {
    let text = text.into();
    Param::with_type_parser(ParamKind::Question, text.clone()).prompt(text)
}

/// A yes/no [`question`]. An empty answer is no, unless the parameter has a default.
pub fn confirmation(text: impl Into<Cow<'static, str>>) -> Param<bool, bool> {
    let text = text.into();
    Param::with_zero(ParamKind::Question, text.clone()).prompt(text)
}

/// A global `--interactive` flag, which asks for the rest of the command line: the subcommand, what
/// is required, and the optional parameters that the user selects. No parameter needs a prompt.
///
/// The equivalent command line is then printed to stderr, and the parse returns its values. Where
/// the [`PromptMode`](crate::PromptMode) allows no prompt, the flag is an error.
///
/// ```
/// use argloom::{Command, argument, flag, interactive_flag, testing::Runner};
///
/// let mut cli = Command::new("greet");
/// cli.add(argument::<String>("NAME").required());
/// cli.add(flag("--loud"));
/// cli.add(interactive_flag());
///
/// let output = Runner::new().args(["--interactive"]).terminal(true).stdin("Ada\nloud\n").run(cli);
/// assert!(output.stderr().ends_with("greet Ada --loud\n"));
/// ```
pub fn interactive_flag() -> Param<bool, bool> {
    let mut flag = flag("--interactive").global().no_config();
    flag.spec.help.builtin_text = Some(|_| messages::interactive_option_help());
    flag.spec.action.starts_wizard = true;
    flag.spec.installers.push(hooks::wizard);
    flag
}

impl<T, V> Param<T, V> {
    /// Prompts for the value when the command line, the environment and the config give none,
    /// unless a constraint excludes the parameter. An empty answer takes the default. So does a run
    /// without a terminal: see [`PromptMode`](crate::PromptMode).
    ///
    /// ```
    /// use argloom::{Command, option, testing::Runner};
    ///
    /// let mut cli = Command::new("backup");
    /// let name = cli.add(option::<String>("--name").prompt("Name").required());
    /// let dest = cli.add(option::<String>("--dest").prompt("File").default_from(name, |name| format!("{name}.bak")));
    ///
    /// let args = Runner::new().terminal(true).stdin("orders\n\n").parse(cli).into_value();
    /// assert_eq!(args[dest], "orders.bak");
    /// ```
    pub fn prompt(mut self, question: impl Into<Cow<'static, str>>) -> Self {
        set_prompt(&mut self.spec, question.into(), false);
        self
    }

    /// Like [`prompt`](Self::prompt), but prompts only when no default yields a value and the
    /// command line is invalid without one.
    pub fn prompt_if_needed(mut self, question: impl Into<Cow<'static, str>>) -> Self {
        set_prompt(&mut self.spec, question.into(), true);
        self
    }

    /// Prompts with the text that `compute` returns for the values of `keys`, which are resolved,
    /// and prompted for, first. The text is one line: its control characters are escaped.
    ///
    /// `compute` is not called if one of `keys` has no value, or a secret or masked one. The text is
    /// then that of [`prompt`](Self::prompt) or [`prompt_if_needed`](Self::prompt_if_needed), if
    /// the parameter has either, and otherwise its name.
    pub fn prompt_from<K: Inputs, R: Into<String>>(
        mut self,
        keys: K,
        compute: impl Fn(K::Refs<'_>) -> R + 'static,
    ) -> Self {
        let compute =
            Rc::new(move |values: &Values| Some(ansi::escape(&compute(keys.read(values)?).into())));
        self.spec.installers.push(hooks::prompts);
        self.spec.sources.prompt.get_or_insert_default().computed =
            Some(ComputedText { inputs: keys.ids().0, compute });
        self
    }

    /// Makes the prompt ask twice, and reject answers that differ.
    #[doc(alias = "confirmation_prompt")]
    pub fn confirm(mut self) -> Self {
        self.spec.sources.prompt.get_or_insert_default().confirm = true;
        self
    }
}

fn set_prompt(param: &mut ParamSpec, question: Text, only_if_needed: bool) {
    param.installers.push(hooks::prompts);
    let prompt = param.sources.prompt.get_or_insert_default();
    (prompt.text, prompt.only_if_needed) = (Some(question), only_if_needed);
}

impl Param<bool, bool> {
    /// Makes the flag a confirmation. If the flag is off, the user is asked after every other
    /// prompt, and only if the command line is valid. "Yes" turns the flag on. "No", which is the
    /// default, [aborts](crate::ErrorKind::Aborted). Where no prompt is possible, the parse fails
    /// with an error that names the flag.
    ///
    /// The text is that of [`prompt`](Self::prompt) or [`prompt_from`](Self::prompt_from), or else
    /// "Continue?". To skip the question in some cases, turn the flag on with
    /// [`default_if`](Self::default_if).
    ///
    /// ```
    /// use argloom::{Command, argument, flag, testing::Runner};
    ///
    /// let mut cli = Command::new("drop");
    /// let table = cli.add(argument::<String>("table").required());
    /// cli.add(flag("--yes").prompt_from(table, |table| format!("Drop {table}?")).abort_on_decline());
    ///
    /// let output = Runner::new().args(["users"]).terminal(true).stdin("n\n").run(cli);
    /// assert_eq!(output.stderr(), "Drop users? [y/N]: n\nerror: aborted.\n");
    /// ```
    #[doc(alias = "confirmation_option")]
    pub fn abort_on_decline(mut self) -> Self {
        self.spec.installers.push(hooks::confirmations);
        self.spec.action.aborts_on_decline = true;
        // The engine, which asks the question, runs for any parameter that has dependencies.
        self.spec.sources.dependencies.get_or_insert_default();
        self
    }
}

impl<T: 'static, V: Shape<T>> Param<T, V> {
    /// Makes the parameter a [`secret`](Self::secret) whose prompt echoes `mask` for each character
    /// typed, which reveals the value's length.
    pub fn mask(mut self, mask: char) -> Self {
        self.spec.sources.prompt.get_or_insert_default().mask = Some(mask);
        self.secret()
    }

    /// Lets the user write the prompt's answer in `$VISUAL` or `$EDITOR`, which Tab opens.
    ///
    /// The text is in a private temporary file for as long as the editor runs. It has no effect on a
    /// secret or a menu, or where answers are read a line at a time.
    pub fn editor(mut self) -> Self {
        self.spec.sources.prompt.get_or_insert_default().compose = Some(crate::prompt::compose);
        self
    }
}

impl Command {
    /// After the user has answered prompts, prints the equivalent non-interactive command line to
    /// stderr. It applies to subcommands too. See [`Context::replay`](crate::Context::replay).
    ///
    /// [`parse`](Self::parse) and [`run`](Self::run) print it; `try_parse` does not.
    pub fn show_replay(&mut self) -> &mut Self {
        hooks::replay(&mut self.hooks);
        self
    }
}
