//! The stack of commands that a parse has entered, from the root down, and what they inherit.
//!
//! The parameters of all commands are indexed in one sequence, which [`Values`] shares.

mod frame;
mod inherited_settings;
mod lowering;
mod param_lookup;

use std::cell::Cell;

pub(crate) use frame::Frame;
use inherited_settings::InheritedSettings;
pub(crate) use lowering::RelationsHook;

use super::hooks::{HookId, Hooks};
use super::reentry::Reentry;
use super::{
    ColorMode, Command, Dependencies, Name, ParamSpec, RegistryTarget, SecretFileRole,
    SubcommandKind, Syntax, list_auto_env_names,
};
use crate::code_size::drops::SharedDrop;
use crate::constraint::Predicate;
use crate::error::{Error, ErrorKind, Fault, FaultKind, Source};
use crate::host::{Host, Stream};
use crate::i18n::{Localizer, Message, messages};
use crate::key::index::{ParamIndex, PerParam};
use crate::key::{CommandId, ParamId, panic_on_unrelated_key};
use crate::text::{ansi, push_separated};
use crate::value::{Slot, Values};

/// The maximum nesting depth of subcommands.
const MAX_DEPTH: usize = 64;

pub(crate) struct CommandStack {
    /// Never empty once the root command has been entered.
    pub frames: SharedDrop<Vec<Frame>>,
    pub completeness: Completeness,
    /// The commands above this depth have their final values. It is 0 except in a link of a chain.
    pub resolved_depth: usize,
    pub stdin: super::StdinClaim,
    /// The value of a `ColorMode` parameter, once it is known. It overrides the `color` setting.
    pub color: Cell<Option<(Source, ColorMode)>>,
    /// Whether any parameter in the stack is secret.
    has_secrets: bool,
    /// Whether any entered command declares a shared global. Most programs have none.
    has_shared_globals: bool,
    /// The frames of [probed](Self::probe_subcommand) subcommands, since `define` runs only once.
    probed: SharedDrop<Vec<ProbedFrame>>,
}

struct ProbedFrame {
    parent: CommandId,
    frame: Frame,
    entered: Result<(), Error>,
}

/// Whether a subcommand may still follow the last command.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Completeness {
    /// The command line is unparsed, is incomplete, or has an error at its subcommand.
    #[default]
    Open,
    Complete,
}

impl CommandStack {
    pub(crate) fn new(root: Command) -> Result<Self, Error> {
        let frames = Vec::with_capacity(if root.subcommands.is_empty() { 1 } else { 4 }).into();
        let mut stack = CommandStack {
            frames,
            completeness: Completeness::Open,
            resolved_depth: 0,
            stdin: Default::default(),
            color: Cell::new(None),
            has_secrets: false,
            has_shared_globals: false,
            probed: SharedDrop::default(),
        };
        stack.enter(root, None)?;
        Ok(stack)
    }

    /// Defines and pushes the last command's subcommand at `index`. It is pushed even on an error.
    pub(crate) fn enter_subcommand(&mut self, index: usize) -> Result<(), Error> {
        let id = self.last().id;
        let is_match =
            |known: &ProbedFrame| known.parent == id && known.frame.entry_index == Some(index);
        if let Some(position) = self.probed.iter().position(is_match) {
            let ProbedFrame { frame, entered, .. } = self.probed.swap_remove(position);
            self.frames.push(frame);
            return entered;
        }
        let parent = &mut self.last_frame_mut().command;
        let entry = &mut parent.subcommands[index];
        let mut command = Command::from_metadata(entry.metadata.clone(), parent.hooks);
        if let Some(define) = entry.define.take() {
            define(&mut command);
        }
        // A struct that is also used as a root command may have set another name.
        command.metadata.name.clone_from(&entry.metadata.name);
        if entry.kind != SubcommandKind::External {
            for ancestor in self.commands() {
                for (offset, add_copy) in &ancestor.global_arguments {
                    add_copy(&mut command, super::Original(&ancestor.params[*offset]));
                }
            }
        }
        self.enter(command, Some(index))?;
        if self.depth() > MAX_DEPTH {
            let message = messages::commands_too_deep(MAX_DEPTH);
            return Err(self.definition_error(FaultKind::TooDeep, message));
        }
        Ok(())
    }

    /// Evaluates `test` with the subcommand at `index` temporarily pushed. Returns `true` if the
    /// subcommand has a definition error, so that the caller enters it and reports the error.
    pub(crate) fn probe_subcommand(
        &mut self,
        index: usize,
        test: &dyn Fn(&mut CommandStack) -> bool,
    ) -> bool {
        let entered = self.enter_subcommand(index);
        let holds = entered.is_err() || test(self);
        self.leave_subcommand(entered);
        holds
    }

    /// Pops the last subcommand. Entering it again restores its frame, and returns `entered`.
    pub(crate) fn leave_subcommand(&mut self, entered: Result<(), Error>) {
        if let Some(frame) = self.frames.pop() {
            let parent = self.last().id;
            self.probed.push(ProbedFrame { parent, frame, entered });
        }
    }

    pub(super) fn enter(
        &mut self,
        mut command: Command,
        entry_index: Option<usize>,
    ) -> Result<(), Error> {
        if let Some(Reentry(resume)) = command.extensions.remove() {
            return resume(self, command, entry_index);
        }
        lowering::push_command(self, command, entry_index)
    }

    /// An error in the definition of the last command.
    #[cold]
    pub(crate) fn definition_error(&self, kind: FaultKind, error: Message) -> Error {
        let message = messages::in_command(&self.command_path(self.depth()), &error);
        let message = Message::text(&ansi::escape_lines(&message.to_string()));
        Error::new(ErrorKind::Definition, vec![Fault::new(kind, message)])
    }

    /// The hooks of every command in the stack.
    pub(crate) fn hooks(&self) -> &Hooks {
        &self.last().hooks
    }

    pub(crate) fn syntax(&self, depth: usize) -> Syntax {
        self.frames[depth].syntax
    }

    pub(crate) fn has_secrets(&self) -> bool {
        self.has_secrets
    }

    /// The parent's entry for the command at `depth`; `None` for the root or an out-of-range depth.
    pub(crate) fn subcommand_entry(&self, depth: usize) -> Option<&super::SubcommandEntry> {
        let index = self.frames.get(depth)?.entry_index?;
        Some(&self.command(depth - 1).subcommands[index])
    }

    /// Whether the last command is an external subcommand.
    pub(crate) fn is_external(&self) -> bool {
        self.subcommand_entry(self.depth()).is_some_and(|it| it.kind == SubcommandKind::External)
    }

    /// The depth of the last command that has a name, and so a usage line and a help page.
    pub(crate) fn named_depth(&self) -> usize {
        self.depth() - usize::from(self.is_external())
    }

    /// The localizer of the last command.
    #[inline(never)]
    pub(crate) fn localizer(&self) -> Localizer {
        let mut localizer = self
            .settings(self.depth())
            .get(|settings| settings.localizer.clone())
            .unwrap_or_default();
        localizer.is_cloup = !self.settings(self.depth()).has_modern_style();
        localizer
    }

    /// Formats `message` with the last command's localizer.
    #[inline(never)]
    pub(crate) fn format_message(&self, message: &Message) -> String {
        self.localizer().format(message)
    }

    /// The help of the parameter at `index`.
    #[inline(never)]
    pub(crate) fn param_help(&self, index: ParamIndex) -> String {
        let param = self.param(index);
        match (&*param.help.text, &param.help.long_text, param.help.builtin_text) {
            ("", Some(full), _) => String::from(&**full),
            ("", None, Some(builtin)) => self.format_message(&builtin(param)),
            (help, ..) => help.into(),
        }
    }

    /// The depth of the last command. The root is at depth 0.
    pub(crate) fn depth(&self) -> usize {
        self.frames.len() - 1
    }

    pub(crate) fn command(&self, depth: usize) -> &Command {
        &self.frames[depth].command
    }

    pub(crate) fn last_frame(&self) -> &Frame {
        &self.frames[self.depth()]
    }

    pub(crate) fn last(&self) -> &Command {
        self.command(self.depth())
    }

    pub(crate) fn last_frame_mut(&mut self) -> &mut Frame {
        let depth = self.depth();
        &mut self.frames[depth]
    }

    /// The commands, from the root down.
    pub(crate) fn commands(&self) -> impl DoubleEndedIterator<Item = &Command> {
        self.frames.iter().map(|frame| &frame.command)
    }

    /// The names of the commands down to `depth`: `tool remote add`.
    #[inline(never)]
    pub(crate) fn command_path(&self, depth: usize) -> String {
        let frames = &self.frames[self.command(0).first_typed_depth().min(depth)..=depth];
        let mut path = String::new();
        // An external subcommand has no name.
        for frame in frames.iter().filter(|frame| !frame.command.metadata.name.is_empty()) {
            push_separated(&mut path, " ", &frame.command.metadata.name);
        }
        path
    }

    /// One past the index of the last parameter.
    #[inline(never)]
    pub(crate) fn end(&self) -> ParamIndex {
        self.frames.last().map_or(ParamIndex::FIRST, Frame::end)
    }

    /// The index of every parameter, in order.
    pub(crate) fn indices(&self) -> impl DoubleEndedIterator<Item = ParamIndex> + Clone + use<> {
        ParamIndex::FIRST.up_to(self.end())
    }

    /// A table with an item from `fill` for each parameter.
    pub(crate) fn new_table<T>(&self, fill: impl FnMut() -> T) -> PerParam<T> {
        PerParam::new(self.end(), fill)
    }

    /// The depth of the command that declares the parameter at `index`.
    #[inline(never)]
    pub(crate) fn depth_of(&self, index: ParamIndex) -> usize {
        self.frames.iter().rposition(|frame| frame.start <= index).unwrap_or(0)
    }

    #[inline(never)]
    pub(crate) fn param(&self, index: ParamIndex) -> &ParamSpec {
        let mut frames = self.frames.iter().rev();
        let found =
            frames.find_map(|frame| frame.command.params.get(index.offset_from(frame.start)));
        found.map_or_else(|| panic_on_unrelated_key(), |param| &**param)
    }

    pub(crate) fn id_of(&self, index: ParamIndex) -> ParamId {
        self.param(index).id
    }

    /// The index of the parameter that `id` declares: for a shared global, its primary declaration's.
    #[inline(never)]
    pub(crate) fn index_of(&self, id: ParamId) -> ParamIndex {
        self.primary_index(self.declared_index(id))
    }

    /// The index of the declaration `id` itself, whose names and help may differ from the primary's.
    #[inline(never)]
    pub(crate) fn declared_index(&self, id: ParamId) -> ParamIndex {
        self.frames[self.depth_of_command(id.command)].start.at_offset(id.index as usize)
    }

    #[inline(never)]
    pub(crate) fn depth_of_command(&self, id: CommandId) -> usize {
        let depth = self.frames.iter().position(|frame| frame.command.id == id);
        depth.unwrap_or_else(|| panic_on_unrelated_key())
    }

    #[inline(never)]
    pub(crate) fn is_param_hidden(&self, index: ParamIndex) -> bool {
        self.command(self.depth_of(index)).is_param_hidden(self.param(index))
    }

    /// A table with an unresolved slot for each parameter.
    pub(crate) fn unknown_values(&self) -> Values {
        let subcommands = self.frames[1..].iter().map(|frame| (frame.command.id, frame.start));
        let mut primary_indices = Vec::new();
        for declarations in self.shared_globals() {
            primary_indices.extend(declarations.iter().map(|&index| (index, declarations[0])));
        }
        Values {
            root: self.command(0).id,
            subcommands: subcommands.collect(),
            primary_indices,
            slots: self.new_table(|| Slot::UNKNOWN),
        }
    }

    pub(crate) fn settings(&self, depth: usize) -> InheritedSettings<'_> {
        InheritedSettings { stack: self, depth }
    }

    #[inline(never)]
    pub(crate) fn uses_color(&self, depth: usize, host: &Host, stream: Stream) -> bool {
        let selected = self.color.get().map(|(_, mode)| mode);
        match selected.or(self.settings(depth).get(|settings| settings.color)).unwrap_or_default() {
            ColorMode::Auto => host.supports_color(stream),
            ColorMode::Always => {
                host.enable_ansi(stream);
                true
            }
            ColorMode::Never => false,
        }
    }

    /// The environment variables that help and messages show for the parameter at `index`.
    #[inline(never)]
    pub(crate) fn format_env_names(&self, index: ParamIndex) -> Option<String> {
        let names = &self.param(index).sources.env;
        if names.is_empty() {
            list_auto_env_names(self, index).first().cloned()
        } else {
            Some(names.join(", "))
        }
    }

    /// Finds the option named exactly `name` in the command at `depth` or among inherited globals.
    /// Returns its index, and whether `name` is a negated name.
    #[inline(never)]
    pub(crate) fn find_declared_option(
        &self,
        depth: usize,
        name: &[u8],
    ) -> Option<(ParamIndex, bool)> {
        for (position, frame) in self.frames[..=depth].iter().enumerate().rev() {
            if let Some(RegistryTarget::Param { index, negated }) =
                frame.registry.find(&frame.command, name)
                && (position == depth || frame.command.params[index].scope.global)
            {
                return Some((frame.start.at_offset(index), negated));
            }
        }
        None
    }

    /// The names of the option at `index` that help and completion show for the command at `depth`:
    /// those that are neither hidden nor shadowed.
    #[inline(never)]
    pub(crate) fn visible_names(&self, depth: usize, index: ParamIndex) -> Vec<&Name> {
        let find = |name: &Name| self.find_declared_option(depth, name.text.as_bytes());
        let names = self.param(index).visible_names();
        let matched = self.first_namesake(index);
        names.filter(|name| find(name).is_some_and(|found| found.0 == matched)).collect()
    }

    /// The declarations of each shared global, the primary one first. A global that is shared at
    /// several depths is listed once for each, the deepest first.
    pub(crate) fn shared_globals(&self) -> impl Iterator<Item = &[ParamIndex]> {
        self.frames.iter().rev().flat_map(|frame| &frame.shared_globals).map(Vec::as_slice)
    }

    /// All declarations of the parameter at `index`, the primary one first. Empty unless the
    /// parameter is a shared global.
    #[inline(never)]
    pub(crate) fn shared_declarations(&self, index: ParamIndex) -> &[ParamIndex] {
        if !self.has_shared_globals {
            return &[];
        }
        self.shared_globals().find(|indices| indices.contains(&index)).unwrap_or_default()
    }

    /// All declarations of the parameter at `index`, shared or not, the primary one first.
    pub(crate) fn declarations(&self, index: ParamIndex) -> impl Iterator<Item = ParamIndex> {
        let shared = self.shared_declarations(index);
        shared.iter().copied().chain(shared.is_empty().then_some(index))
    }

    /// The index of the primary declaration of the parameter at `index`.
    pub(crate) fn primary_index(&self, index: ParamIndex) -> ParamIndex {
        self.shared_declarations(index).first().copied().unwrap_or(index)
    }

    pub(crate) fn is_primary(&self, index: ParamIndex) -> bool {
        self.primary_index(index) == index
    }

    /// The declaration of the parameter `id` that the help page of the command at `depth` lists.
    pub(crate) fn index_on_page(&self, depth: usize, id: ParamId) -> ParamIndex {
        let declared = self.declared_index(id);
        let is_listed = |&index: &ParamIndex| {
            self.depth_of(index) <= depth && self.param(index).scope.from_global.is_none()
        };
        self.declarations(declared).find(is_listed).unwrap_or(declared)
    }

    pub(crate) fn param_mut(&mut self, index: ParamIndex) -> &mut ParamSpec {
        let depth = self.depth_of(index);
        let frame = &mut self.frames[depth];
        &mut frame.command.params[index.offset_from(frame.start)]
    }

    /// The index of the [recipient](ParamSpec::recipient) of the parameter at `index`.
    pub(crate) fn recipient(&self, index: ParamIndex) -> ParamIndex {
        if self.hooks().contains(HookId::SecretFiles) {
            self.index_of(self.param(index).recipient())
        } else {
            self.primary_index(index)
        }
    }

    /// Maps the index of `--token` to the index of `--token-file`, and vice versa.
    pub(crate) fn secret_file_counterpart(&self, index: ParamIndex) -> Option<ParamIndex> {
        match self.param(self.primary_index(index)).sources.file_role {
            SecretFileRole::HasOption(other) | SecretFileRole::NamesFileOf(other) => {
                Some(self.index_of(other))
            }
            SecretFileRole::None | SecretFileRole::WantsOption => None,
        }
    }

    /// The conditions of every constraint, conditional default and implied value.
    pub(crate) fn conditions(&self) -> Vec<&Predicate> {
        self.commands().flat_map(Command::list_conditions).collect()
    }

    /// The parameters that the parameter at `index` depends on.
    pub(crate) fn inputs_of(&self, index: ParamIndex) -> Vec<ParamIndex> {
        let ids = self.param(index).dependencies().map_or_else(Vec::new, Dependencies::list_inputs);
        ids.into_iter().map(|id| self.index_of(id)).collect()
    }

    /// Whether the last command shows its help when given no arguments.
    pub(crate) fn shows_help_without_args(&self) -> bool {
        let command = self.last();
        command.no_args_is_help.unwrap_or_else(|| {
            !command.subcommands.is_empty()
                && !command.is_subcommand_optional()
                && self.settings(self.depth()).has_modern_style()
        })
    }

    /// The name of the command at `depth` in version output.
    pub(crate) fn display_name(&self, depth: usize) -> String {
        let own = self.command(depth).presentation.display_name.as_deref();
        let is_named = |above: usize| self.command(above).presentation.display_name.is_some();
        match own {
            Some(name) => name.into(),
            None if (0..depth).any(is_named) => {
                format!("{}-{}", self.display_name(depth - 1), self.command(depth).metadata.name)
            }
            None => self.command_path(depth),
        }
    }
}
