//! The definition of one command: its parameters, groups, constraints, subcommands and settings.

use std::any::Any;
use std::borrow::Cow;
use std::cell::Cell;
use std::ffi::OsString;
use std::fmt;

use super::hooks::Hooks;
use super::{Extensions, IdGroup, Name, ParamSpec, Settings, SyntaxSettings};
use crate::code_size::drops::{Boxed, SharedDrop};
use crate::constraint::{Bound, Predicate};
use crate::error::BoxError;
use crate::key::{CommandId, ParamId};
use crate::text::Text;
use crate::value::Values;

/// The definition of a program, or of one of its subcommands.
///
/// Parsing consumes the command, so closures can own their captures. To parse more than once, as
/// tests do, write a function that builds the command.
///
/// ```
/// use argloom::{Command, argument, flag, option};
///
/// let mut cli = Command::new("greet");
/// cli.help("Say hello.").version("1.0");
/// let name = cli.add(argument::<String>("NAME").required());
/// let times = cli.add(option::<u8>("-n, --times").default(1).help("How often."));
/// let loud = cli.add(flag("--loud"));
///
/// // In a program: `let args = cli.parse();`
/// let args = cli.try_parse_from(["Ada", "-n3"])?;
/// assert_eq!((args[name].as_str(), args[times], args[loud]), ("Ada", 3, false));
/// # Ok::<(), argloom::Exit>(())
/// ```
pub struct Command {
    pub(crate) id: CommandId,
    pub(crate) metadata: SubcommandMetadata,
    /// The total number of option and subcommand names, which sizes the registry.
    pub(crate) name_count: usize,
    pub(crate) epilog: Text,
    pub(crate) full_epilog: Option<Text>,
    pub(crate) version: Option<Text>,
    pub(crate) full_version: Option<Text>,
    /// A custom usage line, without the command's name.
    pub(crate) usage_args: Option<Text>,
    pub(crate) presentation: SharedDrop<super::Presentation>,
    /// Each help heading, with the offset of the first parameter that it applies to.
    pub(crate) headings: SharedDrop<Vec<(usize, Text)>>,
    /// The display order of the next option or subcommand that sets none.
    pub(crate) next_order: Option<usize>,
    // A `ParamSpec` is large, so it stays in the box that the builder allocated.
    #[allow(clippy::vec_box)]
    pub(crate) params: SharedDrop<Vec<Box<ParamSpec>>>,
    /// The global positional arguments, each with its offset in `params`.
    pub(crate) global_arguments: SharedDrop<Vec<(usize, AddCopy)>>,
    pub(crate) groups: SharedDrop<Vec<GroupSpec>>,
    pub(crate) id_groups: SharedDrop<Vec<IdGroup>>,
    pub(crate) constraints: SharedDrop<CommandConstraints>,
    /// Each config source not yet loaded, with the parameter that names it.
    pub(crate) config_loaders: SharedDrop<Vec<(ParamId, Cell<Option<LoadConfig>>)>>,

    pub(crate) subcommands: SharedDrop<Vec<Boxed<SubcommandEntry>>>,
    /// The sections declared ahead of their subcommands, in display order.
    pub(crate) sections: SharedDrop<Vec<Section>>,
    pub(crate) subcommand_optional: bool,
    /// Set if the subcommands yield a value.
    pub(crate) yielded: Option<SubcommandYield>,
    /// Set if several of the subcommands may follow each other.
    pub(crate) chain: SharedDrop<Option<Box<super::ChainSpec>>>,

    pub(crate) settings: SharedDrop<Option<Box<Settings>>>,
    /// How often `settings` was borrowed mutably, for the command's [`Revision`](super::reentry::Revision).
    pub(crate) settings_access_count: usize,
    /// The syntax settings that subcommands do not inherit.
    pub(crate) syntax: SyntaxSettings,
    pub(crate) no_args_is_help: Option<bool>,
    pub(crate) flatten_help: bool,
    /// Set if the program's name selects the subcommand, so that usage lines omit the root's name.
    pub(crate) multicall: Option<DispatchProgramName>,
    /// Whether the first argument is the name of a multicall program.
    pub(crate) has_program_name: bool,
    pub(crate) completion: SharedDrop<Option<CompletionOption>>,

    pub(crate) state: SharedDrop<Vec<Box<dyn Any>>>,
    /// The handler, help callbacks, TOML files, and the closures that build a subcommand's or an enum's value.
    pub(crate) extensions: Extensions,
    pub(crate) hooks: Hooks,
}

/// Adds a copy of a global positional argument to a subcommand. Both form one shared global.
pub(crate) type AddCopy = fn(&mut Command, Original<'_>);

/// The parent's definition of a global positional argument. Opaque to generated code.
#[allow(missing_debug_implementations)]
#[cfg_attr(not(feature = "derive"), allow(dead_code, unreachable_pub))]
pub struct Original<'a>(pub(crate) &'a ParamSpec);

/// Interprets the program's path, which is the first of the arguments.
pub(crate) type DispatchProgramName = fn(&mut Command, &mut Vec<OsString>);

pub(crate) type Define = Box<dyn FnOnce(&mut Command)>;

/// Loads a config source. Returns `None` if the parameter that names it has no value.
pub(crate) type LoadConfig = Box<dyn FnOnce(&Values) -> Option<Result<(), BoxError>>>;

/// Whether the user must choose a subcommand that yields a value.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum SubcommandYield {
    Required,
    Optional,
}

/// The first argument of a completion script's request.
pub(crate) const CALLBACK_OPTION: &str = "--argloom-complete";

/// The option that prints a completion script.
#[derive(Clone)]
pub(crate) struct CompletionOption {
    pub names: Vec<Name>,
    pub metavar: fn() -> crate::i18n::Message,
    /// Whether names added later are hidden too.
    pub hidden: bool,
}

/// The part of a subcommand's definition that is available without running its `define` closure.
#[derive(Clone, Default)]
pub(crate) struct SubcommandMetadata {
    pub name: Text,
    pub help: Text,
    pub full_help: Option<Text>,
    pub display_order: Option<usize>,
    pub aliases: Vec<Name>,
    /// The note appended to the deprecation warning. It may be empty.
    pub deprecated: Option<Text>,
    pub short_help: Option<Text>,
    pub section: Option<Section>,
}

impl SubcommandMetadata {
    pub(crate) fn visible_aliases(&self) -> impl Iterator<Item = &str> {
        self.aliases.iter().filter(|alias| !alias.hidden).map(|alias| &*alias.text)
    }
}

/// A lazily defined subcommand.
#[derive(Default)]
pub(crate) struct SubcommandEntry {
    pub metadata: SubcommandMetadata,
    pub kind: SubcommandKind,
    pub hidden: bool,
    pub yields: bool,
    pub define: Option<Define>,
}

/// How a subcommand is selected.
#[derive(Clone, Copy, PartialEq, Eq, Default)]
pub(crate) enum SubcommandKind {
    #[default]
    Named,
    /// By name, or when the command line names no subcommand.
    Default,
    /// By any argument that names no other subcommand. It has no name of its own.
    External,
}

#[derive(Default)]
pub(crate) struct GroupSpec {
    pub title: Text,
    pub help: Text,
    pub hidden: bool,
    /// The index of the enclosing group, which is always lower than this group's.
    pub parent: Option<usize>,
    /// The index of the constraint shown beside the title.
    pub constraint: Option<usize>,
    /// The condition of the conditional parts that enclose the group.
    pub condition: Option<Predicate>,
}

#[derive(Default)]
pub(crate) struct CommandConstraints {
    pub bounds: Vec<Bound>,
    /// The index of the latest constraint generated for an optional struct or for alternatives, and
    /// its parameters. A group of exactly those parameters shows it beside its title.
    pub title_constraint: Option<(usize, std::ops::Range<usize>)>,
    pub atomic_operands: Vec<super::AtomicOperand>,
}

/// A titled list of subcommands in help. Sections with the same title are one section.
///
/// ```
/// use argloom::{Command, Section, subcommand};
///
/// const HISTORY: Section = Section::new("Examine the history").sorted();
///
/// let mut cli = Command::new("vcs");
/// cli.add(subcommand("show").section(HISTORY));
/// cli.add(subcommand("log").section(HISTORY));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub struct Section {
    pub(crate) title: Text,
    pub(crate) sorted: bool,
}

impl Section {
    /// A section that lists its subcommands in the order in which they were added.
    ///
    /// For a title that is built at run time, use `Section::from`.
    pub const fn new(title: &'static str) -> Self {
        Section { title: Cow::Borrowed(title), sorted: false }
    }

    /// Lists the subcommands by name.
    pub const fn sorted(mut self) -> Self {
        self.sorted = true;
        self
    }
}

impl From<&'static str> for Section {
    fn from(title: &'static str) -> Self {
        Section::new(title)
    }
}

impl From<String> for Section {
    fn from(title: String) -> Self {
        Section { title: title.into(), sorted: false }
    }
}

impl Command {
    #[inline(never)]
    pub(crate) fn from_metadata(metadata: SubcommandMetadata, hooks: Hooks) -> Self {
        Command {
            id: CommandId::generate(),
            metadata,
            name_count: 0,
            epilog: Text::Borrowed(""),
            full_epilog: None,
            version: None,
            full_version: None,
            usage_args: None,
            presentation: SharedDrop::default(),
            headings: SharedDrop::default(),
            next_order: None,
            params: SharedDrop::default(),
            global_arguments: SharedDrop::default(),
            groups: SharedDrop::default(),
            id_groups: SharedDrop::default(),
            constraints: SharedDrop::default(),
            config_loaders: SharedDrop::default(),
            subcommands: SharedDrop::default(),
            sections: SharedDrop::default(),
            subcommand_optional: false,
            yielded: None,
            chain: SharedDrop::default(),
            settings: SharedDrop::default(),
            settings_access_count: 0,
            syntax: SyntaxSettings::default(),
            no_args_is_help: None,
            flatten_help: false,
            multicall: None,
            has_program_name: false,
            completion: SharedDrop::default(),
            state: SharedDrop::default(),
            extensions: Extensions::default(),
            hooks,
        }
    }

    /// For a root command, the depth of the command whose name starts the command line.
    pub(crate) fn first_typed_depth(&self) -> usize {
        usize::from(self.multicall.is_some())
    }

    pub(crate) fn param_id(&self, index: usize) -> ParamId {
        ParamId { command: self.id, index: index as u32 }
    }

    pub(crate) fn constraints(&self) -> &[Bound] {
        &self.constraints.bounds
    }

    /// The conditions of the command's constraints, defaults, implied values and parameters.
    pub(crate) fn list_conditions(&self) -> Vec<&Predicate> {
        let mut conditions = Vec::new();
        self.constraints().iter().for_each(|bound| bound.collect_conditions(&mut conditions));
        let dependencies = self.params.iter().filter_map(|param| param.dependencies());
        for found in dependencies {
            conditions.extend(found.conditions().map(|case| &case.0).chain(&found.enabled));
        }
        conditions
    }

    /// The index of the default or the external subcommand.
    #[inline(never)]
    pub(crate) fn find_subcommand_by_kind(&self, kind: SubcommandKind) -> Option<usize> {
        self.subcommands.iter().position(|entry| entry.kind == kind)
    }

    /// Whether the command line may omit the subcommand.
    pub(crate) fn is_subcommand_optional(&self) -> bool {
        self.subcommand_optional || self.find_subcommand_by_kind(SubcommandKind::Default).is_some()
    }

    /// The subcommands that help, suggestions and completion show.
    pub(crate) fn visible_subcommands(&self) -> impl Iterator<Item = &SubcommandEntry> {
        self.subcommands.iter().map(|entry| &**entry).filter(|entry| !entry.hidden)
    }

    /// Whether `param` is hidden, directly or by an enclosing group.
    pub(crate) fn is_param_hidden(&self, param: &ParamSpec) -> bool {
        let group = |index: Option<usize>| self.groups.get(index?);
        let mut enclosing_groups =
            std::iter::successors(group(param.group), |inner| group(inner.parent));
        param.help.hidden || enclosing_groups.any(|group| group.hidden)
    }
}

impl fmt::Debug for Command {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let params: Vec<&Text> = self.params.iter().map(|param| &param.name).collect();
        let subcommands: Vec<&Text> =
            self.subcommands.iter().map(|entry| &entry.metadata.name).collect();
        f.debug_struct("Command")
            .field("name", &self.metadata.name)
            .field("params", &params)
            .field("subcommands", &subcommands)
            .finish_non_exhaustive()
    }
}
