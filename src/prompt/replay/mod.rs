//! Builds the command line that reproduces a run without its prompts.
//!
//! The original arguments are preserved: [`segment`] splits them and removes secrets, [`answer`]
//! formats each answer as arguments, and [`layout`] inserts those.

mod answer;
pub(crate) mod chain;
mod layout;
mod quote;
mod segment;

use std::ffi::OsString;
use std::fmt;

use crate::code_size::sorting;
use crate::error::Source;
use crate::host::Stream;
use crate::i18n::{Message, messages};
use crate::key::index::{ParamIndex, PerParam};
use crate::model::{CommandStack, ParamKind};
use crate::parser::{Occurrence, TokenOutcome, find_secret_option_in};
use crate::resolve::record::{Provenance, Record, UnansweredPrompt};
use crate::runtime::context::Context;
use crate::text::ansi;
use crate::value::Tokens;
use answer::{format_answer, is_implicit_off};
use layout::{ReplayLayout, Unrepresentable};

/// A command line that reproduces a run without its prompts. See [`Context::replay`].
///
/// `Display` quotes it for a POSIX shell or fish, and on Windows for PowerShell. It never contains
/// a secret, whether answered at a prompt or passed as an argument.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Replay {
    program: String,
    args: Vec<OsString>,
    omitted: Vec<String>,
}

impl Replay {
    /// The arguments after the program name, unquoted. Those of a
    /// [multicall](crate::Command::multicall) program start with the name that selected the subcommand.
    pub fn args(&self) -> &[OsString] {
        &self.args
    }

    /// The labels of the parameters that the command line omits: secrets, and answers that no
    /// argument can express, such as the answer to a [`question`](crate::question).
    pub fn omitted(&self) -> impl ExactSizeIterator<Item = &str> {
        self.omitted.iter().map(String::as_str)
    }
}

impl fmt::Display for Replay {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // A name such as `cargo lint` is several tokens.
        let program = self.program.split_terminator(' ').map(|token| quote::quote(token.as_ref()));
        let tokens: Vec<String> =
            program.chain(self.args.iter().map(|token| quote::quote(token))).collect();
        f.write_str(&tokens.join(" "))
    }
}

impl Context {
    /// The command line that would give the same values without questions, if the parse asked any:
    /// the original arguments, with the answers inserted.
    /// [`Command::show_replay`](crate::Command::show_replay) prints it for you.
    ///
    /// Empty answers become the command's [`no_input_flag`](crate::no_input_flag), or without one,
    /// the defaults that they took. The environment and config files are assumed unchanged.
    ///
    /// ```
    /// use argloom::{Command, option, testing::Runner};
    ///
    /// let mut cli = Command::new("login");
    /// cli.add(option::<String>("--user").prompt("User"));
    /// cli.add(option::<String>("--password").prompt("Password").secret());
    ///
    /// let args = Runner::new().terminal(true).stdin("ann\nhunter2\n").parse(cli).into_value();
    /// let replay = args.replay().unwrap();
    /// assert_eq!(replay.to_string(), "login --user=ann");
    /// assert!(replay.omitted().eq(["--password"]));
    /// ```
    pub fn replay(&self) -> Option<Replay> {
        let mut replay = match self.state() {
            Some(chain::ChainReplay(replay)) => Some(replay.clone()),
            None => self.record.unanswered.as_ref().map(|_| ReplayBuilder::new(self).build()),
        }?;
        if self.stack.command(0).first_typed_depth() > 0 {
            // An argument that must precede the subcommand's name needs the program's own name.
            let has_positional = self.stack.frames[0].params().any(|(index, param)| {
                let source = self.values.slots[index].source;
                param.kind == ParamKind::Argument
                    && (source == Source::Prompt
                        || (source == Source::Default && param.prompt().is_some()))
            });
            let root_name = std::mem::take(&mut replay.program);
            if has_positional
                || replay
                    .args
                    .first()
                    .is_none_or(|first| first.as_encoded_bytes().starts_with(b"-"))
            {
                replay.args.insert(0, root_name.into());
            }
        }
        Some(replay)
    }
}

/// Prints the replay on stderr, unless the answers came from a pipe or the wizard has printed it.
pub(crate) fn print_replay(context: &Context) {
    let (stack, host) = (&context.stack, &context.host);
    let mode = stack.settings(stack.depth()).get(|settings| settings.prompt_mode);
    let is_interactive = host.is_stdin_terminal() || mode != Some(crate::model::PromptMode::Always);
    if is_interactive && context.record.args.wizard_depth.is_none() {
        write_replay(context);
    }
}

pub(super) fn write_replay(context: &Context) {
    let (stack, host) = (&context.stack, &context.host);
    let Some(replay) = context.replay() else { return };
    let names: Vec<Message> = replay.omitted().map(Message::text).collect();
    let heading = match &names[..] {
        [] => messages::replay_heading(),
        _ => messages::replay_heading_without(&messages::join_series(&names, messages::list_and)),
    };
    let theme = stack.settings(stack.depth()).theme();
    let text = format!("{}\n  {replay}\n", theme.note.apply(&stack.format_message(&heading)));
    let color = stack.uses_color(stack.depth(), host, Stream::Err);
    host.write_stderr(&if color { text.as_str().into() } else { ansi::strip_styles(&text) });
}

struct ReplayBuilder<'a> {
    stack: &'a CommandStack,
    record: &'a Record,
    /// The index and tokens of each non-secret answer, in question order.
    answers: Vec<(ParamIndex, &'a Tokens)>,
    unanswered: &'a [UnansweredPrompt],
    /// Whether the replay omits the parameter.
    omitted: PerParam<bool>,
    /// Whether the parameter occurred on the original command line.
    was_typed: PerParam<bool>,
    /// Whether a link of a chain follows the arguments.
    is_continued: bool,
    /// Whether a link needs the `--no-input` flag for its empty answers.
    needs_no_input_flag: bool,
}

impl<'a> ReplayBuilder<'a> {
    fn new(Context { stack, record, .. }: &'a Context) -> Self {
        let unanswered = record.unanswered.as_deref().unwrap_or_default();
        let mut omitted = stack.new_table(|| false);
        let (mut answers, mut steps) = (Vec::new(), stack.new_table(|| None));
        for index in stack.indices() {
            let Some(candidate) = record[index].selected() else { continue };
            if let Provenance::Answer(step) = candidate.provenance {
                steps[index] = Some(step);
                let is_secret = candidate.secrecy.must_mask(TokenOutcome::Accepted);
                match candidate.content.tokens().filter(|_| !is_secret) {
                    Some(tokens) => answers.push((index, tokens)),
                    None => omitted[index] = true,
                }
            }
        }
        sorting::sort_by(&mut answers, |a, b| steps[a.0].cmp(&steps[b.0]));
        let mut was_typed = stack.new_table(|| false);
        for occurrence in &record.args.occurrences {
            occurrence.param.into_iter().for_each(|index| was_typed[index] = true);
            if !is_masked(occurrence) {
                continue;
            }
            let named =
                |token: &OsString| Some(find_secret_option_in(stack, token.as_encoded_bytes())?.0);
            let secret = occurrence.param.or_else(|| occurrence.tokens.iter().find_map(named));
            if let Some(index) = secret {
                omitted[index] = true;
            }
        }
        let (is_continued, needs_no_input_flag) = (false, false);
        ReplayBuilder {
            stack,
            record,
            answers,
            unanswered,
            omitted,
            was_typed,
            is_continued,
            needs_no_input_flag,
        }
    }

    fn build(self) -> Replay {
        let with_flag = self.find_no_input_flag().and_then(|flag| self.build_with_flag(flag));
        with_flag.unwrap_or_else(|| self.build_without_flag())
    }

    fn find_no_input_flag(&self) -> Option<ParamIndex> {
        self.stack.indices().find(|&index| self.stack.param(index).action.disables_prompts)
    }

    /// Whether an answer has no argument once there is a `--no-input` flag.
    fn has_empty_answer(&self) -> bool {
        let is_off = |&(index, tokens): &_| is_implicit_off(self.stack.param(index), tokens);
        !self.unanswered.is_empty() || self.answers.iter().any(is_off)
    }

    /// A `--no-input` flag replaces every empty answer, but cannot be used if an omitted parameter
    /// still needs its prompt.
    fn build_with_flag(&self, no_input_flag: ParamIndex) -> Option<Replay> {
        if self.omitted.iter().any(|&omitted| omitted) {
            return None;
        }
        Some(self.create_replay(self.build_args(Some(no_input_flag)).ok()?))
    }

    fn build_without_flag(mut self) -> Replay {
        loop {
            match self.build_args(None) {
                Ok(args) => return self.create_replay(args),
                // Each iteration omits one more parameter, so the loop terminates.
                Err(Unrepresentable(index)) => self.omitted[index] = true,
            }
        }
    }

    fn create_replay(&self, args: Vec<OsString>) -> Replay {
        let omitted = self.stack.indices().filter(|&index| self.omitted[index]);
        let omitted = omitted.map(|index| self.stack.param(index).label()).collect();
        Replay { program: self.stack.command(0).metadata.name.to_string(), args, omitted }
    }

    fn build_args(
        &self,
        no_input_flag: Option<ParamIndex>,
    ) -> Result<Vec<OsString>, Unrepresentable> {
        let (stack, args) = (self.stack, &self.record.args);
        let segments =
            segment::split_segments(stack, args, &|occurrence| self.should_keep(occurrence));
        let mut layout = ReplayLayout::new(stack, args, segments, self.is_continued);
        let mut insert = |index: ParamIndex, tokens: Option<&Tokens>| {
            if self.omitted[index] {
                return Ok(());
            }
            let segment = tokens.and_then(|tokens| format_answer(stack, index, tokens));
            layout.insert(segment.ok_or(Unrepresentable(index))?)
        };
        for &(index, tokens) in &self.answers {
            if no_input_flag.is_none() || !is_implicit_off(stack.param(index), tokens) {
                insert(index, Some(tokens))?;
            }
        }
        match no_input_flag {
            Some(flag) if self.needs_no_input_flag || self.has_empty_answer() => {
                insert(flag, Some(&Tokens::one("true")))?
            }
            Some(_) => {}
            None => {
                for UnansweredPrompt { index, default } in self.unanswered {
                    // A default's display form may not be parseable.
                    let is_parseable = |tokens: &&Tokens| {
                        stack.param(*index).parse_tokens((*tokens).clone()).is_ok()
                    };
                    insert(*index, default.as_ref().filter(is_parseable))?;
                }
            }
        }
        layout.finish()
    }

    fn should_keep(&self, occurrence: &Occurrence) -> bool {
        if let Some(index) = occurrence.param {
            // A confirmation's answer replaces the negated name that turned its flag off.
            let provenance = self.record[self.stack.primary_index(index)].provenance();
            let is_replaced = self.stack.param(index).action.aborts_on_decline
                && matches!(provenance, Some(Provenance::Answer(_)));
            return !self.omitted[index]
                && !is_replaced
                && !self.stack.param(index).action.starts_wizard;
        }
        let (stack, depth) = (self.stack, usize::from(occurrence.depth));
        let args = &self.record.args;
        // An omitted positional argument would consume the extra tokens, and an external
        // subcommand's next token would become its name.
        let would_shift = if depth > stack.named_depth() {
            let name = args.occurrences.get(args.occurrences.len() - args.external.len());
            name.is_some_and(is_masked)
        } else {
            stack.frames[depth].params().any(|(index, param)| {
                param.kind == ParamKind::Argument && self.omitted[index] && self.was_typed[index]
            })
        };
        !is_masked(occurrence) && !would_shift
    }
}

fn is_masked(occurrence: &Occurrence) -> bool {
    occurrence.secrecy.must_mask(TokenOutcome::Accepted)
}
