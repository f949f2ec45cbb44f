//! Shell completion: the `--completion` option, and each parameter's completer.

use std::borrow::Cow;

use super::Param;
use crate::completion::{self, Candidate, CompletionRequest};
use crate::model::{Command, CompletionOption, Name, parse_names};

impl Command {
    /// Adds `--completion SHELL`, which prints the program's shell completion script. Call it on
    /// the root command, whose name must be the executable's.
    ///
    /// | Shell | In its start-up file | Or save the script as |
    /// |---|---|---|
    /// | `bash` | `eval "$(tool --completion bash)"` | `~/.local/share/bash-completion/completions/tool` |
    /// | `zsh` | `source <(tool --completion zsh)`, after `compinit` | `_tool`, in a directory of `$fpath` |
    /// | `fish` | `tool --completion fish \| source` | `~/.config/fish/completions/tool.fish` |
    /// | `nushell` | | `tool.nu`, in a directory of `$nu.user-autoload-dirs` |
    /// | `elvish` | `eval (tool --completion elvish \| slurp)` | `~/.config/elvish/lib/tool.elv`, then `use tool` |
    /// | `powershell` | `tool --completion powershell \| Out-String \| Invoke-Expression` | `tool.ps1`, run from `$PROFILE` |
    ///
    /// The script does not depend on the command's definition, so it never goes stale, and a saved
    /// one works with every later release. On each Tab it runs the program with
    /// `--argloom-complete` as the first argument, and the parse ends in
    /// [`Exit::Completion`](crate::Exit::Completion). So parse before doing anything that is slow
    /// or has a side effect.
    ///
    /// ```
    /// use argloom::{Command, testing::Runner};
    ///
    /// let mut cli = Command::new("tool");
    /// cli.completion();
    ///
    /// let script = Runner::new().args(["--completion", "zsh"]).run(cli);
    /// assert!(script.stdout().starts_with("#compdef tool\n"));
    /// ```
    pub fn completion(&mut self) -> &mut Self {
        self.enable_completion();
        self
    }

    /// Turns [completion](Self::completion) on, with other names for its option, such as
    /// `"--shell-setup"`. An empty list removes the option, for a program that prints
    /// [`Shell::script`](crate::Shell::script) in its own way.
    pub fn completion_option_names(&mut self, names: impl Into<Cow<'static, str>>) -> &mut Self {
        let option = self.enable_completion();
        option.names.clear();
        parse_names(&names.into(), option.hidden, &mut option.names);
        self
    }

    /// Turns [completion](Self::completion) on, with an option that works but is never shown,
    /// suggested or completed.
    pub fn completion_option_hidden(&mut self) -> &mut Self {
        let option = self.enable_completion();
        option.hidden = true;
        option.names.iter_mut().for_each(|name| name.hidden = true);
        self
    }

    fn enable_completion(&mut self) -> &mut CompletionOption {
        super::hooks::completion(&mut self.hooks);
        self.completion.get_or_insert_with(|| CompletionOption {
            names: vec![Name::visible(completion::DEFAULT_OPTION_NAME.into())],
            metavar: crate::i18n::messages::shell_placeholder,
            hidden: false,
        })
    }
}

impl<T, V> Param<T, V> {
    /// Completes the parameter's value with what `completer` returns, instead of its choices or
    /// paths. Candidates that do not start with the typed prefix, or that contain a control
    /// character, are dropped. The shell adds no space after one that ends in `/`.
    ///
    /// The completer of a [secret](Self::secret) is not called: the shell would show its values.
    ///
    /// ```
    /// use argloom::{Command, option};
    ///
    /// let mut cli = Command::new("logs");
    /// let stage = cli.add(option::<String>("--stage").default("dev"));
    /// cli.add(option::<String>("--service").complete_with(move |request| {
    ///     let stage = request.values().get(stage).map_or("dev", String::as_str);
    ///     ["api", "web"].map(|name| format!("{name}-{stage}"))
    /// }));
    ///
    /// let completions = cli.complete(["--stage", "prod", "--service", "a"])?;
    /// assert_eq!(completions.candidates()[0].value(), "api-prod");
    /// # Ok::<(), argloom::Error>(())
    /// ```
    #[doc(alias("shell_complete", "ArgValueCompleter"))]
    pub fn complete_with<C: IntoIterator<Item: Into<Candidate>>>(
        mut self,
        completer: impl Fn(&CompletionRequest<'_>) -> C + 'static,
    ) -> Self {
        let completer = completion::Completer(Box::new(move |request| {
            completer(request).into_iter().map(Into::into).collect()
        }));
        *self.spec.completion.completer = Some(Box::new(completer));
        self
    }
}
