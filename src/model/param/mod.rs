//! The type-erased definition of one parameter.

mod action;
mod conversion;
mod default_tokens;
mod help;
mod home_directory;
pub(super) mod set_false;
mod sources;
mod splitting;
mod value;

use std::any::Any;
use std::ffi::{OsStr, OsString};

#[cfg(feature = "json")]
pub(crate) use action::JsonOption;
use action::ParamAction;
pub(crate) use help::DisplayedDefaults;
use help::ParamHelp;
pub(crate) use sources::{ConfigAccess, StaticDefault};
use sources::{ParamSources, PromptSpec};
use value::ValueSpec;
pub(crate) use value::Zero;

use super::hooks::{Hooks, Installer};
use super::presentation::{Rank, compute_rank};
use super::{
    Dependencies, Name, ParamSyntax, Relation, SecretFileRole, Syntax, ValueHint, parse_names,
};
use crate::code_size::drops::{Boxed, SharedDrop};
use crate::constraint::Predicate;
use crate::error::ParamLabel;
use crate::host::Host;
use crate::key::ParamId;
use crate::text::{Text, ansi, push_separated};
use crate::value::{Arity, Container, ItemParser, ValueKind, ValueRange, ValueReader};

/// The kind of a parameter.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ParamKind {
    /// An option that takes a value.
    Option,
    /// An option that is on or off.
    Flag,
    /// An option that counts how often it is given.
    Counter,
    /// A positional argument.
    Argument,
    /// A parameter that only a prompt asks for.
    Question,
}

/// The definition of one parameter.
pub(crate) struct ParamSpec {
    /// Assigned when the parameter is added to a command.
    pub id: ParamId,
    pub kind: ParamKind,
    /// As declared: a positional argument's name, a question's text, or an option's name list.
    pub name: Text,
    /// An option's names. Any other parameter has none.
    pub names: Vec<Name>,
    /// The id by which other definitions refer to the parameter; empty if it has none.
    pub string_id: Text,
    /// The index of the parameter's option group in its command.
    pub group: Option<usize>,
    pub required: bool,
    pub secret: bool,
    pub help: ParamHelp,
    pub syntax: ParamSyntax,
    pub scope: ParamScope,
    pub action: ParamAction,
    pub constraints: ParamConstraints,
    pub sources: ParamSources,
    pub value: ValueSpec,
    pub completion: ParamCompletion,
    /// The hooks that the parameter installs in its command.
    pub installers: SharedDrop<Vec<Installer>>,
}

/// Which subcommands accept a parameter.
#[derive(Default)]
pub(crate) struct ParamScope {
    pub global: bool,
    /// Whether the parameter is a positional argument that is copied into every subcommand.
    pub inherited: bool,
    /// Set for a `from_global` field, which only receives the value of an ancestor's global.
    pub from_global: Option<&'static super::shared_globals::FromGlobal>,
}

/// The constraints that a parameter declares on other parameters.
#[derive(Default)]
pub(crate) struct ParamConstraints {
    /// Set if the parameter is exclusive: the parameters that may still be given with it.
    pub alone_except: SharedDrop<Option<Vec<ParamId>>>,
    pub relations: SharedDrop<Vec<Relation>>,
    /// Installs the hooks that `relations` need.
    pub hook: Option<Installer>,
}

/// How a parameter's value is completed.
#[derive(Default)]
pub(crate) struct ParamCompletion {
    /// A `completion::Completer`, whose type belongs to that later module.
    pub completer: SharedDrop<Option<Box<dyn Any>>>,
    pub hints: SharedDrop<Vec<ValueHint>>,
}

impl ParamSpec {
    #[inline(never)]
    pub(crate) fn new(
        kind: ParamKind,
        name: Text,
        parser: ItemParser,
        arity: Arity,
    ) -> Boxed<Self> {
        let reader = ValueReader::new(parser);
        let mut param = Boxed::from(Box::new(ParamSpec {
            id: ParamId::UNASSIGNED,
            kind,
            name,
            names: Vec::new(),
            string_id: Text::Borrowed(""),
            group: None,
            required: false,
            secret: reader.kind == ValueKind::Secret,
            help: ParamHelp::default(),
            syntax: ParamSyntax::default(),
            scope: ParamScope::default(),
            action: ParamAction::default(),
            constraints: ParamConstraints::default(),
            sources: ParamSources::default(),
            value: ValueSpec::new(reader, arity),
            completion: ParamCompletion::default(),
            installers: SharedDrop::default(),
        }));
        if param.is_option() {
            let ParamSpec { name, names, .. } = &mut *param;
            names.reserve_exact(2);
            parse_names(name, false, names);
        }
        param
    }

    /// Installs the hooks that the parameter needs.
    pub(crate) fn install_hooks(&self, hooks: &mut Hooks) {
        hooks.install_all(&self.installers);
        hooks.install_all(self.constraints.hook.as_slice());
    }

    #[cfg(feature = "toml")]
    pub(crate) fn set_profile_selector(&mut self, table: Text, check: sources::CheckSelector) {
        *self.sources.profile = Some(Box::new(sources::ProfileSelector { table, check }));
    }

    pub(crate) fn set_container(&mut self, container: &'static dyn Container) {
        self.value.container = Some(container);
    }

    pub(crate) fn container(&self) -> &'static dyn Container {
        self.value.container.expect("a parameter is used only once it is added")
    }

    pub(crate) fn is_option(&self) -> bool {
        matches!(self.kind, ParamKind::Option | ParamKind::Flag | ParamKind::Counter)
    }

    pub(crate) fn visible_names(&self) -> impl Iterator<Item = &Name> {
        self.names.iter().filter(|name| !name.hidden && !name.automatic)
    }

    /// The name used in messages: the first visible long name, or else the first name.
    #[inline(never)]
    pub(crate) fn primary_name(&self) -> &str {
        let long = self.visible_names().find(|name| !name.negated && !name.is_short());
        long.or(self.names.first()).map_or(&self.name, |name| &name.text)
    }

    /// The first negated name. It is hidden only if all negated names are.
    pub(crate) fn negated_name(&self) -> Option<&str> {
        self.names.iter().find(|name| name.negated).map(|name| &*name.text)
    }

    /// Whether the flag is a declared on/off pair, which counts as given when turned off.
    pub(crate) fn is_flag_pair(&self) -> bool {
        self.names.iter().any(|name| name.negated && !name.automatic)
    }

    pub(crate) fn dependencies(&self) -> Option<&Dependencies> {
        self.sources.dependencies.as_deref()
    }

    pub(crate) fn guard(&self) -> Option<&Predicate> {
        self.dependencies()?.guard.as_ref()
    }

    pub(crate) fn prompt(&self) -> Option<&PromptSpec> {
        self.sources.prompt.as_deref().filter(|prompt| prompt.has_text())
    }

    /// Whether the parameter has a prompt that the constraints steer, unlike a confirmation's.
    pub(crate) fn has_ordinary_prompt(&self) -> bool {
        self.prompt().is_some() && !self.action.aborts_on_decline
    }

    /// Whether a missing value is an error, unless the parameter's optional group is omitted.
    #[inline(never)]
    pub(crate) fn needs_value(&self) -> bool {
        let has_no_empty_value = self.value.arity == Arity::One && self.value.zero.is_none();
        self.required || (has_no_empty_value && self.guard().is_none())
    }

    /// Whether a default always supplies a value, provided that the default's inputs have values.
    pub(crate) fn has_default(&self) -> bool {
        let computed = |found: &Dependencies| found.derived.iter().any(|derived| derived.always);
        self.sources.default.is_some() || self.dependencies().is_some_and(computed)
    }

    /// The number of tokens that one occurrence with a value consumes.
    #[inline(never)]
    pub(crate) fn tokens_per_occurrence(&self) -> ValueRange {
        match (self.kind, self.syntax.token_count) {
            (ParamKind::Flag | ParamKind::Counter, _) => ValueRange::EMPTY,
            (_, Some(token_count)) => token_count,
            _ if self.value.delimiter.is_some() || self.syntax.optional_value => ValueRange::SINGLE,
            _ => self.value.reader.token_count,
        }
    }

    /// Whether the option can be given with or without its value.
    pub(crate) fn value_is_optional(&self) -> bool {
        self.syntax.optional_value
            || (self.syntax.bare_value.is_some() && self.tokens_per_occurrence().min > 0)
    }

    /// Whether this is a positional argument that takes a variable number of tokens.
    pub(crate) fn is_list_positional(&self) -> bool {
        self.kind == ParamKind::Argument
            && (self.value.arity == Arity::Many || self.tokens_per_occurrence().varies())
    }

    /// Whether this list consumes every argument from its first one onward.
    pub(crate) fn is_trailing(&self) -> bool {
        let syntax = &self.syntax;
        syntax.trailing || (syntax.dash_values && !syntax.after_dashes && self.is_list_positional())
    }

    /// The escaped name used in messages: `--output`, `FILE`.
    #[inline(never)]
    pub(crate) fn label(&self) -> String {
        match (self.kind, &self.help.metavar) {
            // With an id, the name is a code identifier, and users see only the placeholder.
            (ParamKind::Argument, Some(metavar)) if !self.string_id.is_empty() => {
                ansi::escape(metavar)
            }
            (ParamKind::Argument, _) => ansi::escape(&self.primary_name().to_ascii_uppercase()),
            _ => ansi::escape(self.primary_name()),
        }
    }

    #[inline(never)]
    pub(crate) fn to_label(&self) -> ParamLabel {
        ParamLabel { id: Some(self.id), label: self.label() }
    }

    /// The label followed by the other names: `--output (-o)`.
    pub(crate) fn full_label(&self) -> String {
        let label = self.label();
        let mut others = String::new();
        for name in self.visible_names().filter(|name| !name.negated && name.text != label) {
            push_separated(&mut others, ", ", &ansi::escape(&name.text));
        }
        if others.is_empty() { label } else { format!("{label} ({others})") }
    }

    /// Whether any config source may set the parameter.
    pub(crate) fn is_configurable(&self) -> bool {
        self.sources.config_access != ConfigAccess::Never
    }

    /// The name in config sources and generated environment variables: `dry_run` for `--dry-run`.
    pub(crate) fn config_name(&self) -> String {
        if let Some(key) = &self.sources.config_key {
            return key.to_string();
        }
        let letters = self.primary_name().trim_start_matches('-').chars();
        letters.map(|c| if matches!(c, '-' | ' ') { '_' } else { c.to_ascii_lowercase() }).collect()
    }

    /// The parameter that receives the value: the secret for a file option, otherwise this one.
    pub(crate) fn recipient(&self) -> ParamId {
        let SecretFileRole::NamesFileOf(secret) = self.sources.file_role else { return self.id };
        secret
    }

    pub(crate) fn may_be_implied(&self) -> bool {
        self.dependencies().is_some_and(|found| !found.implied.is_empty())
    }

    pub(crate) fn rank(&self) -> Rank {
        let display_order = self.help.display_order.filter(|_| self.is_option());
        compute_rank(display_order, self.recipient().index as usize)
    }

    pub(crate) fn has_item_type_of(&self, other: &ParamSpec) -> bool {
        self.container().item_type() == other.container().item_type()
    }

    /// Reads the environment variable `name`. Without `allow_empty_env`, an empty one is unset.
    pub(crate) fn read_env(&self, host: &Host, name: &str) -> Option<OsString> {
        host.read_env_or_empty(name)
            .filter(|value| self.syntax.allow_empty_env || !value.is_empty())
    }

    /// Whether this is a flag whose static default is true.
    pub(crate) fn is_on_by_default(&self) -> bool {
        let value = match self.sources.default.as_ref().filter(|_| self.kind == ParamKind::Flag) {
            Some(StaticDefault::Literal(literal)) => self.convert_literal(literal),
            Some(StaticDefault::Text(text)) => {
                self.parse_tokens(self.split_text((**text).into())).ok()
            }
            Some(StaticDefault::Lazy(_)) | None => None,
        };
        value.is_some_and(|value| self.counts_as_set(&*value))
    }

    /// Removes a flag's redundant default of `false`, so that help does not show it.
    pub(crate) fn remove_false_default(&mut self) {
        let is_false = match &*self.sources.default {
            Some(StaticDefault::Text(text)) => text == "false",
            Some(StaticDefault::Literal(literal)) => literal.downcast_ref() == Some(&false),
            _ => false,
        };
        if is_false && self.kind == ParamKind::Flag {
            *self.sources.default = None;
        }
    }

    /// The number of tokens that this argument needs to have a value.
    pub(crate) fn min_tokens(&self) -> usize {
        self.tokens_per_occurrence().min.max(1)
    }

    pub(crate) fn max_tokens(&self) -> usize {
        if self.value.arity == Arity::Many { usize::MAX } else { self.tokens_per_occurrence().max }
    }

    /// Whether a separate value may look like an option, or be `--`, under the command's `syntax`.
    pub(crate) fn takes_dashes(&self, syntax: Syntax) -> bool {
        let must_follow = self.syntax.token_count.is_none() && !self.value_is_optional();
        self.syntax.dash_values || (syntax.dash_values && must_follow)
    }

    /// Whether this parameter accepts `token` as a negative number, even if it names an option.
    pub(crate) fn claims_number(&self, token: &OsStr) -> bool {
        let in_number = |byte: &u8| matches!(byte, b'0'..=b'9' | b'.' | b'e' | b'E' | b'-' | b'+');
        self.syntax.allow_negative_numbers
            && matches!(token.as_encoded_bytes(),
                [b'-', b'0'..=b'9', rest @ ..] | [b'-', b'.', b'0'..=b'9', rest @ ..]
                    if rest.iter().all(in_number))
    }

    pub(crate) fn is_list_or_count(&self) -> bool {
        self.value.arity == Arity::Many || self.kind == ParamKind::Counter
    }

    /// Whether each occurrence adds to the parameter's value instead of replacing it.
    pub(crate) fn accumulates(&self) -> bool {
        self.is_list_or_count() || self.kind == ParamKind::Argument
    }
}
