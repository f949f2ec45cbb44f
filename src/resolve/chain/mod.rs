//! Resolves a chain: the parent once, then each link against the parent's values.
//!
//! Every part is checked before the first prompt, so no question precedes an error that is certain.

mod part;
mod resolver;

pub(crate) use resolver::{ChainResolver, PARENT};

use super::config::Coverage;
use super::{Pass, Purpose, Resolver};
use crate::error::{Error, ErrorKind, Fault, FaultKind, Source};
use crate::host::Stream;
use crate::i18n::{Message, messages};
use crate::key::index::PerParam;
use crate::model::{CommandStack, ParamSpec};
use crate::parser::RawValues;
use crate::text::ansi;
use crate::text::similar::Suggester;
use crate::value::Slot;

impl ChainResolver<'_> {
    /// Resolves every part from its `raw_values`.
    pub(crate) fn resolve(&mut self, raw_values: Vec<PerParam<RawValues>>) -> Result<(), Error> {
        let mut violations = Vec::new();
        for (number, raw_values) in raw_values.into_iter().enumerate() {
            // Without all of the config, a link would report values as missing that are not.
            let is_skipped = self.part(PARENT).config_coverage == Coverage::Partial;
            violations.push(self.try_run(number, |resolver| {
                if is_skipped {
                    return Ok(Vec::new());
                }
                resolver.collect_candidates(raw_values)?;
                resolver.check_before_prompts()
            })?);
        }
        self.report_errors(PARENT, violations)?;
        for number in self.numbers() {
            self.run(number, |resolver| resolver.add_deprecation_warnings());
        }
        self.ask_prompts()
    }

    /// Asks the parent's prompts, then each link's, and last the parent's confirmations.
    fn ask_prompts(&mut self) -> Result<(), Error> {
        let links = 1..=self.link_count();
        if self.part(PARENT).has_open_prompts {
            self.run_session(PARENT, Pass::BeforeConfirmations)?;
            let check = |number| self.try_run(number, |resolver| resolver.check_before_prompts());
            let violations = links.clone().map(check).collect::<Result<_, _>>()?;
            self.report_errors(1, violations)?;
        }
        for number in links.clone().chain([PARENT]) {
            if self.part(number).has_open_prompts || self.part(number).has_open_confirmations {
                self.run_session(number, Pass::Last)?;
            }
        }
        // A confirmation has turned its flag on since the links copied it.
        if self.part(PARENT).has_open_confirmations {
            links.for_each(|number| self.run(number, |resolver| resolver.copy_globals()));
        }
        Ok(())
    }

    fn run_session(&mut self, number: usize, pass: Pass) -> Result<(), Error> {
        let link_count = self.link_count();
        let violations = self.try_run(number, |resolver| {
            resolver.print_warnings();
            if number != PARENT && link_count > 1 {
                resolver.print_link_heading(number, link_count);
            }
            resolver.run_engine(pass)
        })?;
        self.report_errors(number, vec![violations])
    }

    /// Fails with the errors of the parts from `first` on, each of which has its `violations`.
    fn report_errors(&mut self, first: usize, violations: Vec<Vec<Fault>>) -> Result<(), Error> {
        let (mut errors, mut unknown_keys) = (Vec::new(), Vec::new());
        let names_links = self.link_count() > 1;
        for (number, violations) in (first..).zip(violations) {
            let old_count = errors.len();
            self.run(number, |resolver| {
                let Err(error) = resolver.report_errors(violations) else { return };
                for mut fault in error.into_faults() {
                    let stack = resolver.stack;
                    fault.message.push(" ", &suggest_link(stack, &fault));
                    match fault.kind {
                        // Every link reads the same config.
                        FaultKind::UnknownKey => {
                            let text = stack.format_message(&fault.message);
                            if unknown_keys.contains(&text) {
                                continue;
                            }
                            unknown_keys.push(text);
                        }
                        _ if number == PARENT => {}
                        FaultKind::UnknownCommand => fault.depth = Some(stack.depth() - 1),
                        _ if names_links => {
                            let name = ansi::escape(&stack.last().metadata.name);
                            fault.message =
                                messages::in_link(&number.to_string(), &name, &fault.message);
                        }
                        _ => {}
                    }
                    errors.push(fault);
                }
            });
            if errors.len() > old_count {
                self.record_failure(number);
            }
        }
        if errors.is_empty() { Ok(()) } else { Err(Error::new(ErrorKind::Usage, errors)) }
    }
}

impl Resolver<'_> {
    /// Resolves what does not wait for a prompt, and returns the violations that are certain.
    fn check_before_prompts(&mut self) -> Result<Vec<Fault>, Error> {
        self.copy_globals();
        self.has_open_confirmations = false;
        let is_explaining = self.purpose == Purpose::Explain;
        self.run_engine(if is_explaining { Pass::Last } else { Pass::BeforePrompts })
    }

    /// Gives each `from_global` field of a link a slot of its own, with a clone of the global's value.
    fn copy_globals(&mut self) {
        let (stack, link) = (self.stack, self.stack.last_frame());
        if !stack.is_link(stack.depth()) {
            return;
        }
        self.values.primary_indices.retain(|&(declared, _)| declared < link.start);
        for declarations in &link.shared_globals {
            let &[global, .., field] = &declarations[..] else { continue };
            let slot = &self.values.slots[global];
            if !slot.is_known() {
                continue;
            }
            let (&Slot { source, set, has_value, .. }, raw_tokens) =
                (slot, slot.raw_tokens.clone());
            match self.convert_value(global, stack.param(field)) {
                Ok(value) => {
                    self.values.slots[field] =
                        Slot { value, source, set, has_value, raw_tokens, ..Slot::UNKNOWN };
                }
                Err(error) => self.store_error(field, error),
            }
        }
    }

    /// Says which link the next prompts belong to, since its command may occur several times.
    fn print_link_heading(&self, number: usize, link_count: usize) {
        let (stack, depth) = (self.stack, self.stack.depth());
        let name = ansi::escape(&stack.last().metadata.name);
        let heading = messages::link_heading(&name, &number.to_string(), &link_count.to_string());
        let heading = stack.format_message(&heading);
        let has_color = stack.uses_color(depth, self.host, Stream::Err);
        let heading =
            if has_color { stack.settings(depth).theme().heading.apply(&heading) } else { heading };
        self.host.write_stderr(&(heading + "\n"));
    }
}

/// Suggests the links that resemble the invalid value of `error`, if the last command is a link and
/// the value went to a positional argument that did not need it.
fn suggest_link(stack: &CommandStack, error: &Fault) -> Message {
    let is_optional_positional = |param: &ParamSpec| {
        !param.is_option()
            && (!param.required || param.is_list_positional())
            && error.involves_param(param.id)
    };
    let is_candidate = stack.is_link(stack.depth())
        && (error.kind, error.source) == (FaultKind::InvalidValue, Some(Source::CommandLine))
        && stack.last().params.iter().any(|param| is_optional_positional(param));
    // A value that may be secret has no token.
    let Some(token) = error.token.as_ref().filter(|_| is_candidate) else {
        return Message::default();
    };
    let mut suggester = Suggester::new(token.as_encoded_bytes());
    for entry in stack.subcommand_owner().visible_subcommands() {
        suggester.consider(&entry.metadata.name);
    }
    messages::format_suggestion(&suggester)
}
