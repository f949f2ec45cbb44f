//! Applies the value of a [`ColorMode`] parameter to the library's own output.

use std::any::Any;

use super::{ConfigHook, Purpose, Resolver};
use crate::error::Source;
use crate::host::Host;
use crate::key::index::ParamIndex;
use crate::model::hooks::{Hook, HookId};
use crate::model::{ColorMode, CommandStack, ParamSpec};
use crate::parser::{Occurrence, OccurrenceStatus, OutputRequest, ParsedArgs, RawValues};

pub(crate) struct ColorHook {
    /// Runs after the match, with the request that ends the parse, if there is one.
    pub select_from_args: fn(&mut CommandStack, &Host, &ParsedArgs, Option<&OutputRequest>),
    pub(super) select_from_values: fn(&Resolver<'_>),
}

impl Hook for ColorHook {
    const ID: HookId = HookId::Color;
}

pub(crate) const COLOR: ColorHook = ColorHook { select_from_args, select_from_values };

fn select_from_args(
    stack: &mut CommandStack,
    host: &Host,
    parsed: &ParsedArgs,
    request: Option<&OutputRequest>,
) {
    let matched = parsed.occurrences.iter().filter_map(|occurrence| occurrence.param);
    let mut involved = matched.chain(parsed.indeterminate.iter().copied());
    // An error can leave the parameter's value indeterminate, so its occurrences are read instead.
    match parsed.occurrences.iter().rev().find_map(|it| parse_occurrence(stack, it)) {
        Some(mode) => stack.color.set(Some((Source::CommandLine, mode))),
        None if request.is_some() || involved.any(|index| stack.param(index).action.sets_color) => {
            select_from_other_sources(stack, host, parsed);
        }
        None => {}
    }
    // The matcher entered the subcommands that follow a help option only to find the parameter.
    while let Some(&OutputRequest::Help(depth, _)) = request
        && stack.depth() > depth
    {
        stack.leave_subcommand(Ok(()));
    }
}

fn parse_occurrence(stack: &CommandStack, occurrence: &Occurrence) -> Option<ColorMode> {
    let param = stack.param(occurrence.param?);
    if !param.action.sets_color || matches!(occurrence.status, OccurrenceStatus::Overridden { .. })
    {
        return None;
    }
    let tokens = occurrence.to_raw_tokens(param);
    if tokens.is_empty() && !param.value_is_optional() {
        return None;
    }
    get_mode(param, &*param.parse_tokens(tokens).ok()?)
}

/// Reads the environment, config and the default, for a parse that will not: it shows help, or
/// rejects the parameter's arguments. Other parameters are not converted, since their parsers may
/// have side effects.
fn select_from_other_sources(stack: &CommandStack, host: &Host, parsed: &ParsedArgs) {
    let mut resolver = Resolver::new(stack, host, ParsedArgs::default());
    resolver.purpose = Purpose::Lenient;
    let mut raw_values = parsed.clone().collect_raw_values(stack);
    iter_color_params(stack).for_each(|index| raw_values[index] = RawValues::default());
    resolver.add_args_and_env(raw_values);
    if let Some(ConfigHook { collect, .. }) = stack.hooks().get() {
        // A full parse reports the definition error.
        drop(collect(&mut resolver));
    }
    for index in iter_color_params(stack) {
        match resolver.record[index].selected() {
            Some(_) => resolver.convert_selected(index),
            None => resolver.store_default(index, resolver.compute_static_default(index, false)),
        }
    }
    select_from_values(&resolver);
}

fn select_from_values(resolver: &Resolver<'_>) {
    let stack = resolver.stack;
    let is_unknown = |index: ParamIndex| !resolver.values.slots[index].is_known();
    if matches!(stack.color.get(), Some((Source::CommandLine, _)))
        || iter_color_params(stack).all(is_unknown)
    {
        return;
    }
    let read_slot = |index: ParamIndex| {
        let slot = &resolver.values.slots[index];
        Some((slot.source, get_mode(stack.param(index), slot.value.as_deref()?)?))
    };
    let selected = iter_color_params(stack).filter_map(read_slot).max_by_key(|&(source, _)| source);
    stack.color.set(selected.filter(|&(source, mode)| {
        // A default is not the user's choice, so it overrides neither the setting nor `NO_COLOR`.
        source != Source::Default
            || (stack.settings(stack.depth()).get(|settings| settings.color).is_none()
                && (mode == ColorMode::Never || resolver.host.read_env("NO_COLOR").is_none()))
    }));
}

fn iter_color_params(stack: &CommandStack) -> impl Iterator<Item = ParamIndex> {
    stack.indices().filter(|&index| stack.param(index).action.sets_color && stack.is_primary(index))
}

/// The last item of `value`. An option without its optional value means `always`, as in `ls`.
fn get_mode(param: &ParamSpec, value: &dyn Any) -> Option<ColorMode> {
    let item = (0..).map_while(|index| param.container().item(value, index)).last()?;
    match item.downcast_ref::<Option<ColorMode>>() {
        Some(mode) => Some(mode.unwrap_or(ColorMode::Always)),
        None => item.downcast_ref().copied(),
    }
}
