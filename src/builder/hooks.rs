//! The installers of the [hooks](crate::model::hooks). Only this file names the code behind one.

use crate::model::hooks::Hooks;
use crate::{help, model, parser, resolve, runtime};

/// Installs what constraints and dependent values need.
pub(super) fn constraints(hooks: &mut Hooks) {
    hooks.install(&resolve::ConstraintsHook(resolve::apply_constraints));
    hooks.install(&help::CONSTRAINT_HELP);
}

pub(super) fn conditions(hooks: &mut Hooks) {
    constraints(hooks);
    hooks.install(&model::ConditionsHook(model::link_conditional_params));
    hooks.install(&help::CONDITION_HELP);
}

pub(crate) fn relations(hooks: &mut Hooks) {
    constraints(hooks);
    hooks.install(&model::RelationsHook(model::lower_relations));
}

#[cfg(feature = "prompt")]
pub(super) fn prompts(hooks: &mut Hooks) {
    constraints(hooks);
    hooks.install(&resolve::PromptsHook(crate::prompt::session::run_session));
}

#[cfg(feature = "prompt")]
pub(super) fn confirmations(hooks: &mut Hooks) {
    prompts(hooks);
    hooks.install(&crate::prompt::session::CONFIRMATIONS);
}

#[cfg(feature = "prompt")]
pub(super) fn replay(hooks: &mut Hooks) {
    hooks.install(&runtime::ReplayHook(crate::prompt::replay::print_replay));
}

#[cfg(feature = "prompt")]
pub(super) fn wizard(hooks: &mut Hooks) {
    prompts(hooks);
    hooks.install(&crate::prompt::session::wizard::WIZARD);
}

#[cfg(feature = "completion")]
pub(super) fn completion(hooks: &mut Hooks) {
    hooks.install(&runtime::CompletionHook {
        reply_if_asked: crate::completion::reply_if_requested,
        script: crate::completion::render_script,
    });
}

pub(super) fn chain(hooks: &mut Hooks) {
    hooks.install(&model::ChainDefinitionHook(model::finish_chain_definition));
    hooks.install(&parser::LinksHook(parser::match_links));
    hooks.install(&runtime::chain::ChainHook(|stack, args, host, warning_output| {
        let outcome = runtime::chain::parse_chain(stack, args, host, warning_output);
        #[cfg(feature = "prompt")]
        let outcome = outcome.map(crate::prompt::replay::chain::record_chain_replay);
        outcome
    }));
}

pub(super) fn response_files(hooks: &mut Hooks) {
    hooks.install(&parser::Matcher::RESPONSE_FILES);
}

pub(super) fn secret_files(hooks: &mut Hooks) {
    hooks.install(&resolve::SECRET_FILES);
}

pub(super) fn config_sources(hooks: &mut Hooks) {
    hooks.install(&resolve::CONFIG);
}

#[cfg(feature = "toml")]
pub(super) fn toml_files(hooks: &mut Hooks) {
    config_sources(hooks);
    hooks.install(&resolve::TomlFilesHook(resolve::load_files));
}

#[cfg(feature = "toml")]
pub(super) fn profiles(hooks: &mut Hooks) {
    hooks.install(&resolve::PROFILES);
}

pub(super) fn color(hooks: &mut Hooks) {
    hooks.install(&resolve::COLOR);
}

pub(super) fn origins(hooks: &mut Hooks) {
    hooks.install(&runtime::OriginsHook {
        resolve: resolve::origins::resolve_with_origins,
        take_request: resolve::origins::OriginsRequest::take,
        collect: resolve::origins::collect_origins,
        collect_blocks: resolve::origins::collect_blocks,
        render_table: resolve::origins::render_table,
    });
}

#[cfg(feature = "json")]
pub(super) fn json(hooks: &mut Hooks) {
    hooks.install(&crate::json::JSON_HOOK);
}
