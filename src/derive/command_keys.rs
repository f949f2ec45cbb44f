//! The keys of `#[command]` that do not map directly to one public builder method.

use std::fmt::Display;

use super::texts::{IntoResettable, add_prefix};
use crate::help::HelpTemplate;
use crate::model::SubcommandYield;
use crate::text::Text;
use crate::value::IntoText;
use crate::{ColorMode, Command, FormatterSettings, Settings, Subcommand, Theme};

/// Replaces clap's width of 0, which disables wrapping.
const UNLIMITED_WIDTH: usize = 10_000;

super::extension_trait! {
    /// Keys for the metadata that a parent has without defining the subcommand.
    SubcommandKeys for Subcommand<T> {
        fn when(self, on: bool, apply: fn(Self) -> Self) -> Self {
            if on { apply(self) } else { self }
        }

        fn each_alias(self, dashes: &str, names: impl IntoIterator<Item: Display>) -> Self {
            names.into_iter().fold(self, |subcommand, name| subcommand.alias(add_prefix(dashes, name)))
        }

        fn each_hidden_alias(self, dashes: &str, names: impl IntoIterator<Item: Display>) -> Self {
            names.into_iter().fold(self, |subcommand, name| subcommand.hidden_alias(add_prefix(dashes, name)))
        }
    }
}

super::extension_trait! {
    /// Keys for the command. Those that affect parameters are called after the fields are declared.
    CommandKeys for Command {
        /// `no_args_is_help`, except that an environment variable counts as an argument.
        fn arg_required_else_help(&mut self, on: bool) -> &mut Self {
            self.count_env_as_args(on).no_args_is_help(on)
        }

        /// A field that is not an `Option` requires its subcommand, even if `on` is false.
        fn subcommand_required(&mut self, on: bool) -> &mut Self {
            let is_required_by_type = self.yielded == Some(SubcommandYield::Required);
            // In clap, only a field's type implies `arg_required_else_help`.
            if on && !is_required_by_type && self.no_args_is_help.is_none() {
                self.no_args_is_help(false);
            }
            self.subcommand_optional(!on && !is_required_by_type)
        }

        fn subcommand_help_heading(&mut self, title: impl IntoText) -> &mut Self {
            self.set_default_section(title.into_text())
        }

        fn set_help_template(&mut self, template: impl IntoResettable<String>) -> &mut Self {
            let template = template.into_help_text();
            self.extensions.remove::<HelpTemplate>();
            if template.is_empty() { self } else { self.help_template(template) }
        }

        fn override_usage(&mut self, forms: impl IntoResettable<String>) -> &mut Self {
            self.presentation.usage = Some(forms.into_help_text()).filter(|forms| !forms.is_empty());
            self
        }

        fn propagate_version(&mut self, on: bool) -> &mut Self {
            let (version, full_version) = (self.version.clone(), self.full_version.clone());
            if on {
                self.after_each_subcommand(move |command| {
                    if let (None, Some(version)) = (&command.version, version) {
                        command.version(version);
                        if let Some(full_version) = full_version {
                            command.full_version(full_version);
                        }
                    }
                    command.propagate_version(true);
                });
            }
            self
        }

        /// As in clap, the check runs only in a debug build.
        fn help_expected(&mut self, on: bool) -> &mut Self {
            if on && cfg!(debug_assertions) {
                for param in self.params.iter().filter(|param| param.help.text.is_empty()) {
                    let has_help = param.help.long_text.is_some() || param.help.builtin_text.is_some();
                    assert!(has_help, "`help_expected` is on, and {} has no help", param.label());
                }
                self.after_each_subcommand(|command| _ = command.help_expected(true));
            }
            self
        }

        fn next_help_heading(&mut self, title: impl IntoText) -> &mut Self {
            self.next_heading(title.into_text())
        }

        fn next_display_order(&mut self, order: impl DisplayOrder) -> &mut Self {
            self.set_next_display_order(order.get())
        }

        /// Implements `next_display_order = None`.
        fn sort_by_name(&mut self) -> &mut Self {
            self.order_by_name()
        }

        fn subcommand_value_name(&mut self, name: impl Into<Text>) -> &mut Self {
            self.set_subcommand_metavar(name.into())
        }

        /// The closure's result is ignored, so it may end with a call of a builder method.
        fn define<'c, R>(&'c mut self, define: impl FnOnce(&'c mut Command) -> R) -> () {
            define(self);
        }

        fn trailing_var_arg(&mut self, on: bool) -> &mut Self {
            if on { self.make_last_positional_trailing() } else { self }
        }

        fn allow_hyphen_values(&mut self, on: bool) -> &mut Self {
            if on { self.allow_dash_values_in_params() } else { self }
        }

        fn allow_negative_numbers(&mut self, on: bool) -> &mut Self {
            if on { self.allow_negative_numbers_in_params() } else { self }
        }

        fn subcommand_precedence_over_arg(&mut self, on: bool) -> &mut Self {
            self.end_lists_at_subcommands(on)
        }

        /// Does nothing: subcommands are always defined lazily.
        fn defer(&mut self, _: bool) -> &mut Self {
            self
        }

        /// Sets a flattened struct's `about` as the description of a command that has none.
        fn help_unless_set(&mut self, help: impl Into<Text>) -> &mut Self {
            if self.metadata.help.is_empty() { self.help(help) } else { self }
        }
    }
}

#[diagnostic::on_unimplemented(
    message = "`next_display_order` takes a number",
    note = "to sort by name, write `#[command(next_display_order = None)]` on the type"
)]
pub trait DisplayOrder {
    fn get(self) -> usize;
}

impl DisplayOrder for usize {
    fn get(self) -> usize {
        self
    }
}

super::extension_trait! {
    SettingsKeys for Settings {
        fn styles(&mut self, styles: impl Into<Theme>) -> &mut Self {
            self.theme(styles.into())
        }

        fn disable_colored_help(&mut self, on: bool) -> &mut Self {
            if on { self.color(ColorMode::Never) } else { self }
        }

        fn term_width(&mut self, width: usize) -> &mut Self {
            self.formatter(FormatterSettings::new().width(if width == 0 { UNLIMITED_WIDTH } else { width }))
        }

        fn max_term_width(&mut self, width: usize) -> &mut Self {
            let width = if width == 0 { UNLIMITED_WIDTH } else { width };
            self.formatter(FormatterSettings::new().max_width(width))
        }

        fn next_line_help(&mut self, on: bool) -> &mut Self {
            if on { self.formatter(FormatterSettings::new().col2_min_width(UNLIMITED_WIDTH)) } else { self }
        }

        fn disable_help_flag(&mut self, on: bool) -> &mut Self {
            if on { self.help_option_names("") } else { self }
        }

        fn disable_version_flag(&mut self, on: bool) -> &mut Self {
            if on { self.version_option_names("") } else { self }
        }

        fn infer_long_args(&mut self, on: bool) -> &mut Self {
            self.match_option_prefixes(on)
        }

        fn infer_subcommands(&mut self, on: bool) -> &mut Self {
            self.match_subcommand_prefixes(on)
        }
    }
}
