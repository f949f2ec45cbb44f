//! The names of parameters in the constraints of one page.

use crate::constraint::describe::visibility::{self, VisibleCondition};
use crate::constraint::{Bound, ParamLookup, Predicate, Term, Vocabulary};
use crate::i18n::Message;
use crate::key::index::ParamIndex;
use crate::key::{CommandId, ParamId};
use crate::model::{CommandStack, ParamKind};
use crate::text::ansi;
use crate::value::Truth;

/// Omits what the page of the command at `depth` must not show: hidden parameters and
/// subcommands, and the names of a global option that a nearer option shadows.
pub(crate) struct PageNames<'a> {
    pub stack: &'a CommandStack,
    pub depth: usize,
}

impl PageNames<'_> {
    /// Whether the page may show `bound`, a constraint of the command at `own_depth`. An ancestor's
    /// is shown only if the page's command accepts all its visible operands.
    pub(super) fn can_show(&self, own_depth: usize, bound: &Bound) -> bool {
        let is_accepted = |&id: &ParamId| {
            let index = self.stack.index_on_page(self.depth, id);
            self.has_row(index) || self.stack.is_param_hidden(index)
        };
        own_depth == self.depth || Term::list_params(&bound.terms).iter().all(is_accepted)
    }

    /// Whether the page has a row for the parameter at `index`, unless that is hidden.
    pub(super) fn has_row(&self, index: ParamIndex) -> bool {
        let param = self.stack.param(index);
        (param.scope.global || self.stack.depth_of(index) == self.depth)
            && param.kind != ParamKind::Question
    }

    /// The unshadowed positive or `negated` names of `id`, if it is an ancestor's global option.
    fn list_inherited_names(&self, id: ParamId, negated: bool) -> Option<Vec<&str>> {
        let index = self.stack.index_on_page(self.depth, id);
        let is_inherited =
            self.stack.param(index).scope.global && self.stack.depth_of(index) < self.depth;
        is_inherited.then(|| {
            let names = self.stack.visible_names(self.depth, index).into_iter();
            names.filter(|name| name.negated == negated).map(|name| &*name.text).collect()
        })
    }
}

impl ParamLookup for PageNames<'_> {
    fn label(&self, id: ParamId) -> String {
        let index = self.stack.index_on_page(self.depth, id);
        let style = self.stack.settings(self.depth).help_style();
        if style.is_modern && self.stack.param(index).kind == ParamKind::Argument {
            let term = style.renderer().format_positional(self.stack, self.stack.param(index));
            let mut parts = term.trim_start_matches(['[', '-', ' ', '<']).split(['>', ']']);
            return ["<", parts.next().unwrap_or_default(), ">"].concat();
        }
        let (label, names) = (self.stack.label(id), self.list_inherited_names(id, false));
        match names.as_deref() {
            Some(names @ [.., last]) if !names.contains(&&*label) => ansi::escape(last),
            _ => label,
        }
    }

    fn full_label(&self, id: ParamId) -> String {
        self.label(id)
    }

    fn off_label(&self, id: ParamId) -> Option<String> {
        let own = self
            .stack
            .param(self.stack.index_on_page(self.depth, id))
            .visible_names()
            .find(|name| name.negated);
        let name = match self.list_inherited_names(id, true) {
            Some(names) => *names.first()?,
            None => &own?.text,
        };
        Some(ansi::escape(name))
    }

    fn format_message(&self, message: &Message) -> String {
        ParamLookup::format_message(self.stack, message)
    }

    fn is_subcommand_chosen(&self, command: CommandId, name: Option<&str>) -> Truth {
        let depth = self.stack.depth_of_command(command);
        if depth < self.depth {
            return self.stack.is_subcommand_chosen(command, name);
        }
        let mut visible = self.stack.command(depth).visible_subcommands();
        let is_listed = name.is_none_or(|name| visible.any(|entry| entry.metadata.name == name));
        if is_listed { Truth::Unknown } else { Truth::No }
    }

    fn is_secret(&self, id: ParamId) -> bool {
        self.stack.is_secret(id)
    }

    fn is_flag(&self, id: ParamId) -> bool {
        self.stack.is_flag(id)
    }

    fn is_needed(&self, id: ParamId, part: usize) -> bool {
        self.stack.is_needed(id, part)
    }

    fn is_hidden(&self, id: ParamId) -> bool {
        self.stack.is_hidden(id)
            || self.list_inherited_names(id, false).is_some_and(|names| names.is_empty())
    }

    fn simplify_for_display(&self, condition: &Predicate) -> VisibleCondition {
        visibility::simplify(condition, &|id| self.is_hidden(id), self)
    }

    fn has_default(&self, id: ParamId) -> bool {
        self.stack.has_default(id)
    }

    fn vocabulary(&self) -> &'static dyn Vocabulary {
        self.stack.settings(self.depth).constraint_vocabulary()
    }
}
