//! Operations on `Command` and `Settings` for the keys of `#[command]`.

use std::mem;

use crate::builder::{Param, Subcommand, hooks};
use crate::code_size::sorting;
use crate::key::Key;
use crate::model::hooks::Hooks;
use crate::model::macros::switches;
use crate::model::{Command, ParamKind, ParamSpec, Section, Settings};
use crate::text::Text;
use crate::value::Shape;

/// The display order that clap gives to an item without one.
const DEFAULT_DISPLAY_ORDER: usize = 999;

impl Settings {
    switches! {
        /// `match_prefixes`, for long options only.
        pub(crate) match_option_prefixes => syntax.long_prefixes,
        /// `match_prefixes`, for subcommands only.
        pub(crate) match_subcommand_prefixes => syntax.subcommand_prefixes,
    }
}

impl Command {
    /// Creates a root command with the name and descriptions of `subcommand`.
    pub(crate) fn from_subcommand(mut subcommand: Subcommand) -> Self {
        Command::from_metadata(mem::take(&mut subcommand.entry.metadata), Hooks::default())
    }

    switches! {
        /// Whether a set environment variable counts as an argument for `no_args_is_help`.
        pub(crate) count_env_as_args => syntax.variables_are_args,
        /// Whether a subcommand is rejected after another argument.
        pub(crate) exclude_subcommands_after_args => syntax.args_exclude_subcommands,
        /// The setting `subcommands_end_lists`, for this command only.
        pub(crate) end_lists_at_subcommands => syntax.subcommands_end_lists,
        /// Whether the arguments of an external subcommand must be UTF-8.
        pub(crate) require_unicode_external => syntax.unicode_external,
    }

    /// Whether this command's required parameters may be omitted if a subcommand is given.
    pub(crate) fn waive_requirements_for_subcommands(&mut self, on: bool) -> &mut Self {
        hooks::relations(&mut self.hooks);
        self.syntax.subcommand_waives = Some(on);
        self
    }

    /// Replaces the definition of the parameter `key` with the result of `redefine`.
    pub(crate) fn redefine_param<T: 'static, V: Shape<T>>(
        &mut self,
        key: Key<V>,
        redefine: impl FnOnce(Param<T, V>) -> Param<T, V>,
    ) {
        let index = key.id.index as usize;
        let param = redefine(Param::from_spec(self.params.remove(index).into()));
        param.spec.install_hooks(&mut self.hooks);
        self.params.insert(index, param.spec.into_box());
    }

    /// Runs `amend` on each subcommand added so far, after that subcommand is defined.
    pub(crate) fn after_each_subcommand(
        &mut self,
        amend: impl FnOnce(&mut Command) + Clone + 'static,
    ) {
        for entry in self.subcommands.iter_mut() {
            let (define, amend) = (entry.define.take(), amend.clone());
            entry.define = Some(Box::new(move |command| {
                if let Some(define) = define {
                    define(command);
                }
                amend(command);
            }));
        }
        if let Some(chain) = &mut *self.chain {
            let declare = std::mem::replace(&mut chain.declare, Box::new(|_| ()));
            chain.declare = Box::new(move |command| {
                declare(command);
                command.after_each_subcommand(amend.clone());
            });
        }
    }

    /// Lists the subcommands that have no section under `title`, unless `title` is empty.
    pub(crate) fn set_default_section(&mut self, title: Text) -> &mut Self {
        let section = Section { title, sorted: false };
        for entry in self.subcommands.iter_mut().filter(|_| !section.title.is_empty()) {
            entry.metadata.section.get_or_insert_with(|| section.clone());
        }
        self
    }

    /// Sets the placeholder for the subcommand in usage lines.
    pub(crate) fn set_subcommand_metavar(&mut self, metavar: Text) -> &mut Self {
        self.presentation.subcommand_placeholder = Some(metavar);
        self
    }

    /// Numbers the options and subcommands that are added next, starting at `order`.
    pub(crate) fn set_next_display_order(&mut self, order: usize) -> &mut Self {
        self.next_order = Some(order);
        self
    }

    /// Sorts the options and subcommands that have no display order by name.
    pub(crate) fn order_by_name(&mut self) -> &mut Self {
        let options = self.params.iter_mut().filter_map(|param| {
            let name = param.names.first()?.without_dashes().to_lowercase();
            Some((name, &mut param.help.display_order))
        });
        let subcommands = self.subcommands.iter_mut().map(|entry| &mut entry.metadata);
        let subcommands = subcommands.map(|it| (it.name.to_lowercase(), &mut it.display_order));
        let mut rows: Vec<_> = options.chain(subcommands).collect();
        sorting::sort_by(&mut rows, |a, b| a.0.cmp(&b.0));
        for (position, (_, order)) in (DEFAULT_DISPLAY_ORDER..).zip(rows) {
            order.get_or_insert(position);
        }
        self
    }

    /// Applies [`Param::trailing`] to the last positional argument, if that argument is a list.
    pub(crate) fn make_last_positional_trailing(&mut self) -> &mut Self {
        if let Some(last) = self.params.iter_mut().rfind(|it| it.kind == ParamKind::Argument) {
            last.syntax.trailing |= last.is_list_positional();
        }
        self
    }

    /// Applies [`Param::dash_values`] to the parameters added so far.
    pub(crate) fn allow_dash_values_in_params(&mut self) -> &mut Self {
        self.for_each_valued_param(|param| param.syntax.dash_values = true)
    }

    /// Applies [`Param::allow_negative_numbers`] to the parameters added so far.
    pub(crate) fn allow_negative_numbers_in_params(&mut self) -> &mut Self {
        self.for_each_valued_param(|param| param.syntax.allow_negative_numbers = true)
    }

    fn for_each_valued_param(&mut self, amend: fn(&mut ParamSpec)) -> &mut Self {
        let takes_value = |kind| matches!(kind, ParamKind::Option | ParamKind::Argument);
        self.params.iter_mut().filter(|it| takes_value(it.kind)).for_each(|param| amend(param));
        self
    }
}
