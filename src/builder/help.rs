//! The help style, and the content of the brief (`-h`) and full (`--help`) pages.

use std::borrow::Cow;

use super::{Param, Subcommand};
use crate::help;
use crate::i18n::messages;
use crate::model::{Command, ConfigAccess, ParamSpec, Printout};
use crate::text::Text;

impl Command {
    /// Sets the description on the full help page and in manuals. A [brief](crate::Settings::brief_help)
    /// page then shows all of the [`help`](Self::help).
    #[doc(alias = "long_about")]
    pub fn full_help(&mut self, text: impl Into<Cow<'static, str>>) -> &mut Self {
        self.metadata.full_help = filter_non_empty(text.into());
        self
    }

    /// Sets the text at the start of the help page. In manuals it precedes the description.
    #[doc(alias = "before_help")]
    pub fn prolog(&mut self, text: impl Into<Cow<'static, str>>) -> &mut Self {
        self.presentation.prolog = Some(text.into());
        self
    }

    /// Sets the author, for manuals and a [template](Self::help_template). Subcommands inherit it.
    pub fn author(&mut self, author: impl Into<Cow<'static, str>>) -> &mut Self {
        self.presentation.author = Some(author.into());
        self
    }

    /// Sets the name shown in the version, a man page's footer and a
    /// [template](Self::help_template). Usage lines keep the name that is typed.
    pub fn display_name(&mut self, name: impl Into<Cow<'static, str>>) -> &mut Self {
        self.presentation.display_name = Some(name.into());
        self
    }

    /// Lists the parameters added after this call under `heading`, unless they have a group or a
    /// [heading](Param::heading) of their own. An empty `heading` restores the default.
    #[doc(alias = "next_help_heading")]
    pub fn next_heading(&mut self, heading: impl Into<Cow<'static, str>>) -> &mut Self {
        self.headings.push((self.params.len(), heading.into()));
        self
    }

    /// Renders this command's help from `template`, with clap's tags. Subcommands do not inherit
    /// it.
    ///
    /// | Tag | Stands for |
    /// |---|---|
    /// | `{name}`, `{bin}`, `{version}` | the [display name](Self::display_name), the command as it is typed, its version |
    /// | `{about}`, `{author}` | that text; with `-with-newline` or `-section`, one or two line breaks after it, if it is not empty |
    /// | `{before-help}`, `{after-help}` | the [prolog](Self::prolog) and two line breaks; two line breaks and the [epilog](Self::epilog) |
    /// | `{usage-heading}`, `{usage}` | `Usage:`, and what follows it |
    /// | `{all-args}` | every section, with its heading |
    /// | `{options}`, `{positionals}`, `{subcommands}` | those rows, with no heading |
    /// | `{tab}` | two spaces |
    ///
    /// Other text is written verbatim.
    ///
    /// ```
    /// use argloom::{Command, testing::Runner};
    ///
    /// let mut cli = Command::new("tool");
    /// cli.version("1.0").help_template("{name} {version}\n\n{usage-heading} {usage}");
    ///
    /// let help = Runner::new().args(["--help"]).run(cli);
    /// assert_eq!(help.stdout(), "tool 1.0\n\nUsage: tool [OPTIONS]\n");
    /// ```
    pub fn help_template(&mut self, template: impl Into<Cow<'static, str>>) -> &mut Self {
        let template = template.into();
        self.extensions.insert(help::HelpTemplate(Box::new(move |page, out| {
            help::write_template(&template, page, out)
        })));
        self
    }

    /// Whether the help page has a usage line and a section for each subcommand, instead of a list
    /// of subcommands. Off by default. Manuals, which have a page for each subcommand, and
    /// [`help_text`](crate::Context::help_text) keep the list.
    pub fn flatten_help(&mut self, on: bool) -> &mut Self {
        self.flatten_help = on;
        self
    }

    /// Like [`usage_args`](Self::usage_args), but each line of `forms` includes the command's name.
    #[doc(alias = "override_usage")]
    pub fn usage(&mut self, forms: impl Into<Cow<'static, str>>) -> &mut Self {
        self.presentation.usage = Some(forms.into());
        self
    }

    /// Replaces what follows the command's name in its usage line, in help, errors and manuals.
    /// Each line of `forms` is one way to call it.
    ///
    /// ```
    /// use argloom::{Command, testing::Runner};
    ///
    /// let mut cli = Command::new("copy");
    /// cli.usage_args("[OPTIONS] SOURCE DEST\n--list");
    ///
    /// let help = Runner::new().args(["--help"]).run(cli);
    /// assert!(help.stdout().starts_with("Usage: copy [OPTIONS] SOURCE DEST\n       copy --list\n"));
    /// ```
    pub fn usage_args(&mut self, forms: impl Into<Cow<'static, str>>) -> &mut Self {
        self.usage_args = Some(forms.into());
        self
    }

    /// Sets the text at the end of the full help page and of manuals, instead of the
    /// [`epilog`](Self::epilog). A [brief](crate::Settings::brief_help) page still shows the `epilog`, if
    /// any.
    #[doc(alias = "after_long_help")]
    pub fn full_epilog(&mut self, text: impl Into<Cow<'static, str>>) -> &mut Self {
        self.full_epilog = Some(text.into());
        self
    }

    /// Sets the text that `--version` prints after the name. A short name of the option, such as
    /// `-V`, still prints the [`version`](Self::version).
    #[doc(alias = "long_version")]
    pub fn full_version(&mut self, text: impl Into<Cow<'static, str>>) -> &mut Self {
        let text = text.into();
        self.version
            .get_or_insert_with(|| text.lines().next().unwrap_or_default().to_owned().into());
        self.full_version = Some(text);
        self
    }
}

impl<T> Subcommand<T> {
    /// Like [`Command::full_help`]. The parent's help page shows the [`help`](Self::help).
    #[doc(alias = "long_about")]
    pub fn full_help(mut self, text: impl Into<Cow<'static, str>>) -> Self {
        self.entry.metadata.full_help = filter_non_empty(text.into());
        self
    }

    /// Sets the subcommand's position in its help section, lowest first. The default is its index
    /// in the list, from 0.
    pub fn display_order(mut self, position: usize) -> Self {
        self.entry.metadata.display_order = Some(position);
        self
    }
}

impl<V> Param<bool, V> {
    /// Makes a flag print help or the version, as the built-in options do. Use it to give them your
    /// own text, heading or position. The flag replaces the built-in names that it shares.
    ///
    /// ```
    /// use argloom::{Command, Printout, flag, testing::Runner};
    ///
    /// let mut cli = Command::new("du");
    /// cli.add(flag("-?, -h, --help").help("Explain.").prints(Printout::Help));
    ///
    /// let help = Runner::new().args(["-?"]).run(cli);
    /// assert!(help.stdout().ends_with("  -?, -h, --help  Explain.\n"));
    /// ```
    pub fn prints(mut self, printout: Printout) -> Self {
        set_printout(&mut self.spec, printout);
        self
    }
}

impl<T, V> Param<T, V> {
    /// Sets the help text for the full page and manuals. A [brief](crate::Settings::brief_help) page then
    /// shows all of the [`help`](Self::help).
    #[doc(alias = "long_help")]
    pub fn full_help(mut self, text: impl Into<Cow<'static, str>>) -> Self {
        self.spec.help.long_text = filter_non_empty(text.into());
        self
    }

    /// Lists the parameter under `heading` in help. Unlike a [group](Command::group), a heading
    /// affects only help. An empty `heading` selects the default section.
    #[doc(alias = "help_heading")]
    pub fn heading(mut self, heading: impl Into<Cow<'static, str>>) -> Self {
        self.spec.help.heading = Some(heading.into());
        self
    }

    /// Sets an option's position in its help section, lowest first. The default is its index among
    /// the command's parameters, from 0. Positional arguments stay in command-line order.
    pub fn display_order(mut self, position: usize) -> Self {
        self.spec.help.display_order = Some(position);
        self
    }

    /// Whether help and manuals list the parameter's choices. Overrides [`Settings::show_choices`](crate::Settings::show_choices).
    #[doc(alias = "hide_possible_values")]
    pub fn show_choices(mut self, show: bool) -> Self {
        self.spec.help.show_choices = Some(show);
        self
    }

    /// Hides the parameter from the [brief](crate::Settings::brief_help) help page.
    #[doc(alias = "hide_short_help")]
    pub fn full_help_only(mut self) -> Self {
        self.spec.help.long_help_only = true;
        self
    }
}

pub(super) fn set_printout(param: &mut ParamSpec, printout: Printout) {
    param.action.prints = Some(printout);
    param.sources.config_access = ConfigAccess::Never;
    param.help.builtin_text = Some(match printout {
        Printout::Version => |_| messages::version_option_help(),
        _ => |_| messages::help_option_help(),
    });
}

fn filter_non_empty(text: Text) -> Option<Text> {
    (!text.is_empty()).then_some(text)
}
