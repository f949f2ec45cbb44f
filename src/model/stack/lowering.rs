//! The passes that validate and complete a command's definition when it enters the stack.

use super::{CommandStack, Frame};
use crate::error::{Error, FaultKind};
use crate::model::hooks::{Hook, HookId};
use crate::model::param::set_false::negate_defaults;
use crate::model::shared_globals::{link_shared_globals, merge_shared_globals};
use crate::model::{
    ChainDefinitionHook, Command, ConditionsHook, Registry, Syntax, add_file_options,
    add_negated_names, expand_struct_operands, validation,
};

/// Turns the relations of the last command into constraints.
pub(crate) struct RelationsHook(pub fn(&mut CommandStack) -> Result<(), Error>);

impl Hook for RelationsHook {
    const ID: HookId = HookId::Relations;
}

/// Pushes `command` on `stack`, even if it has a definition error.
pub(super) fn push_command(
    stack: &mut CommandStack,
    mut command: Command,
    entry_index: Option<usize>,
) -> Result<(), Error> {
    let mut syntax = Syntax::DEFAULT;
    let commands = stack.commands().chain([&command]);
    commands.flat_map(|command| &*command.settings).for_each(|set| syntax.apply(&set.syntax));
    syntax.apply(&command.syntax);
    if let Some(settings) = &*command.settings {
        command.hooks.install_all(&settings.installers);
    }
    let has_secret_files = command.hooks.contains(HookId::SecretFiles);
    let added = if has_secret_files { add_file_options(&mut command) } else { Ok(()) };
    for param in command.params.iter_mut().filter(|param| param.value.stores_false) {
        negate_defaults(param);
    }
    stack.has_secrets |= command.params.iter().any(|param| param.secret);
    let built = validation::check(&command).and_then(|()| Registry::build(&command));
    let (registry, error) = match built {
        Ok(registry) => (registry, added.err()),
        Err(error) => (Registry::default(), Some(error.message())),
    };
    let (start, shared_globals) = (stack.end(), Vec::new());
    stack.frames.push(Frame { command, registry, start, entry_index, syntax, shared_globals });
    match error {
        Some(error) => Err(stack.definition_error(FaultKind::BadDeclaration, error)),
        None => lower_last_command(stack),
    }
}

/// Runs the passes that need the last command's ancestors.
fn lower_last_command(stack: &mut CommandStack) -> Result<(), Error> {
    let depth = stack.depth();
    link_shared_globals(stack)?;
    stack.has_shared_globals |= !stack.last_frame().shared_globals.is_empty();
    if let Some(ChainDefinitionHook(finish_definition)) = stack.hooks().get() {
        finish_definition(stack)?;
    }
    if stack.settings(depth).get(|settings| settings.negatable_flags) == Some(true) {
        add_negated_names(stack);
    }
    if stack.syntax(depth).normalize_choices
        && let Some(normalize) = stack.settings(depth).get(|it| it.normalize.clone())
    {
        for param in &mut stack.last_frame_mut().command.params {
            param.value.reader.normalize.get_or_insert_with(|| normalize.clone());
        }
    }
    if stack.hooks().contains(HookId::Constraints) {
        expand_struct_operands(stack);
    }
    if let Some(ConditionsHook(link_conditional_params)) = stack.hooks().get() {
        link_conditional_params(stack)?;
    }
    if let Some(RelationsHook(lower_relations)) = stack.hooks().get() {
        lower_relations(stack)?;
    }
    merge_shared_globals(stack)
}
