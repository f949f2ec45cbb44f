//! Resolves the parameters that select a profile, and applies their profiles to the loaded files.

use super::Resolver;
use super::config::{Coverage, iter_no_config_flags};
use crate::code_size::sorting;
use crate::config::toml::LoadedFiles;
use crate::config::toml::profiles::{Selector, list_selectors};
use crate::config::{self, ConfigScope};
use crate::error::{Error, Source};
use crate::host::Host;
use crate::key::index::ParamIndex;
use crate::model::CommandStack;
use crate::model::hooks::{Hook, HookId};
use crate::value::{InvalidValue, Truth, Values};

/// The code behind `config_profile`.
pub(crate) struct ProfilesHook {
    pub(super) apply: fn(&mut Resolver<'_>, &mut LoadedFiles) -> Result<Coverage, Error>,
    /// The profiles that the parameter at the index can select, given the values so far.
    #[cfg_attr(not(feature = "completion"), expect(dead_code))]
    pub list_names: fn(&CommandStack, &Host, &Values, ParamIndex) -> Vec<String>,
}

impl Hook for ProfilesHook {
    const ID: HookId = HookId::Profiles;
}

pub(crate) const PROFILES: ProfilesHook =
    ProfilesHook { apply: apply_profiles, list_names: list_profile_names };

fn apply_profiles(
    resolver: &mut Resolver<'_>,
    loaded: &mut LoadedFiles,
) -> Result<Coverage, Error> {
    let stack = resolver.stack;
    let mut selectors = list_selectors(stack);
    sorting::remove_duplicates(&mut selectors, |a, b| a.index.cmp(&b.index));
    loaded.check_profile_tables();
    for &selector in &selectors {
        resolver.add_file_values(selector.index, loaded.take_selections(stack, selector));
    }
    let ids: Vec<_> = selectors.iter().map(|selector| stack.id_of(selector.index)).collect();
    // A file that could not be read may select a profile.
    let mut coverage = if loaded.is_incomplete { Coverage::Partial } else { Coverage::Whole };
    if !resolver.resolve_and_pin(&ids, &mut coverage)? {
        return Ok(Coverage::Partial);
    }
    for selector in selectors {
        if resolver.apply_selected_profile(loaded, selector) == Coverage::Partial {
            coverage = Coverage::Partial;
        }
    }
    Ok(coverage)
}

impl Resolver<'_> {
    fn apply_selected_profile(
        &mut self,
        loaded: &mut LoadedFiles,
        selector: Selector<'_>,
    ) -> Coverage {
        let (stack, index) = (self.stack, selector.index);
        let slot = &self.values.slots[index];
        let item = slot.value.as_deref().and_then(|it| stack.param(index).container().item(it, 0));
        let Some(name) = item.and_then(|item| item.downcast_ref::<String>()) else {
            return if slot.is_known() { Coverage::Whole } else { Coverage::Partial };
        };
        if loaded.apply_profile(stack, self.host, index, name)
            || loaded.is_incomplete
            || slot.source == Source::Default
        {
            return Coverage::Whole;
        }
        let skipping_flag = find_given_no_config_flag(stack, &self.values);
        let Some(reason) = loaded.explain_unknown_profile(stack, selector, name, skipping_flag)
        else {
            return Coverage::Whole;
        };
        let error = self.invalid_value_error(index, &InvalidValue::new(name.as_ref(), reason));
        self.store_error(index, error.into());
        Coverage::Partial
    }
}

fn list_profile_names(
    stack: &CommandStack,
    host: &Host,
    values: &Values,
    index: ParamIndex,
) -> Vec<String> {
    let scope = match config::declared_config_scope(stack) {
        ConfigScope::Nothing => return Vec::new(),
        _ if find_given_no_config_flag(stack, values).is_some() => ConfigScope::Named,
        scope => scope,
    };
    let loaded = config::toml::load(stack, host, values, scope, false);
    loaded.list_profile_names(stack.primary_index(index)).into_iter().map(String::from).collect()
}

fn find_given_no_config_flag(stack: &CommandStack, values: &Values) -> Option<ParamIndex> {
    iter_no_config_flags(stack).find(|&index| values.slots[index].has_value == Truth::Yes)
}
