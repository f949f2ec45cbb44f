//! Which parameters a project's config file may set. Such a file comes with a repository that
//! someone else may have written.

use crate::key::index::{ParamIndex, PerParam};
use crate::model::{CommandStack, ConfigAccess, ParamKind, ParamSpec, ValueHint};
use crate::value::ValueKind;

/// Why a project's config file may not set a parameter.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum ProjectRestriction {
    /// The parameter is sensitive, or the value of a sensitive parameter depends on it.
    Sensitive,
    /// A command on the stack accepts a secret, which any other value could redirect.
    CommandAcceptsSecret,
}

/// Whether `param` holds a secret, skips a confirmation, names a program, or is declared restricted.
fn is_sensitive(param: &ParamSpec) -> bool {
    let is_switch =
        param.kind == ParamKind::Counter || param.value.reader.kind == ValueKind::Boolean;
    matches!(param.sources.config_access, ConfigAccess::NotInProject | ConfigAccess::Never)
        || param.secret
        || param.action.disables_prompts
        || param.action.aborts_on_decline
        || (is_switch && param.prompt().is_some())
        || param.completion.hints.iter().any(ValueHint::names_program)
}

/// The restriction on each parameter; `None` if a project's file may set it.
pub(crate) fn get_project_restrictions(
    stack: &CommandStack,
) -> PerParam<Option<ProjectRestriction>> {
    let is_exempt =
        |index: ParamIndex| stack.param(index).sources.config_access == ConfigAccess::AlsoInProject;
    // The parent of a chain is resolved without its links on the stack.
    let chain = stack.chain();
    let accepts_secret = stack.indices().any(|index| stack.param(index).secret)
        || chain.is_some_and(|chain| chain.has_secrets);
    let baseline = accepts_secret.then_some(ProjectRestriction::CommandAcceptsSecret);
    let mut restrictions: PerParam<_> =
        stack.indices().map(|index| baseline.filter(|_| !is_exempt(index))).collect();

    // Any declaration of a shared global can make it sensitive.
    let sensitive = stack.indices().filter(|&index| is_sensitive(stack.param(index)));
    let mut pending: Vec<ParamIndex> = sensitive.map(|index| stack.primary_index(index)).collect();
    pending.extend_from_slice(chain.map_or(&[], |chain| &chain.sensitive_inputs));
    // The source that a `config_from` parameter selects is not restricted, so the parameter is.
    for (id, _) in stack.frames.iter().flat_map(|frame| &frame.command.config_loaders) {
        pending.push(stack.index_of(*id));
    }
    while let Some(index) = pending.pop() {
        if !is_exempt(index) && restrictions[index] != Some(ProjectRestriction::Sensitive) {
            restrictions[index] = Some(ProjectRestriction::Sensitive);
            pending.append(&mut stack.inputs_of(index));
        }
    }
    restrictions
}
