//! Converts the record to [`Origin`]s: each candidate's value, source and status.

use std::any::Any;
use std::ffi::OsString;
use std::path::PathBuf;

use super::{Origin, OriginStatus};
use crate::constraint::describe;
use crate::error::Source;
use crate::i18n::{Message, messages};
use crate::key::index::ParamIndex;
use crate::model::{ParamKind, ParamSpec, StaticDefault};
use crate::parser::{FileLine, Occurrence, OccurrenceStatus, Secrecy, TokenOutcome};
use crate::resolve::Resolver;
use crate::resolve::record::CandidateStatus::{
    self, Cleared, Indeterminate, Lost, Overridden, Used,
};
use crate::resolve::record::{CandidateContent, DefaultCase, Loss, Provenance, ValueCandidate};
use crate::text::ansi;
use crate::value::{Slot, Tokens};

/// The origin of each parameter that is not inherited by a link, after `resolver` has finished.
pub(crate) fn collect_origins(resolver: &Resolver<'_>) -> Vec<Origin> {
    let stack = resolver.stack;
    let mut occurrences = stack.new_table(Vec::new);
    for occurrence in resolver.record.args.occurrences.iter().rev() {
        if let Some(index) = occurrence.param {
            occurrences[stack.primary_index(index)].push(occurrence);
        }
    }
    let mut origins = Vec::new();
    for index in stack.unresolved_indices().filter(|&index| stack.is_primary(index)) {
        let (param, slot) = (stack.param(index), &resolver.values.slots[index]);
        let occurrences = &occurrences[index];
        origins.push(OriginBuilder { resolver, index, param, slot, occurrences }.build());
    }
    origins
}

/// Builds the origin of one parameter.
struct OriginBuilder<'e> {
    resolver: &'e Resolver<'e>,
    index: ParamIndex,
    param: &'e ParamSpec,
    slot: &'e Slot,
    /// The parameter's occurrences, in reverse order.
    occurrences: &'e [&'e Occurrence],
}

impl OriginBuilder<'_> {
    fn build(&self) -> Origin {
        let candidates = &self.resolver.record[self.index];
        let declared = ValueCandidate {
            provenance: Provenance::Default(DefaultCase::Static),
            content: CandidateContent::Computed,
            secrecy: Secrecy::secret_if(self.param.has_masked_default()),
        };
        let used = candidates.selected().unwrap_or(&declared);
        let (text, file_line) = (self.format_selected(used), self.find_file_line());
        let mut origin = self.build_row(used, Used, text, file_line);
        for occurrence in self.occurrences {
            let outcome = match occurrence.status {
                OccurrenceStatus::Kept => continue,
                OccurrenceStatus::Replaced => Overridden,
                OccurrenceStatus::Overridden { by } => Lost(Loss::Overridden(by)),
            };
            let candidate = self.to_candidate(occurrence);
            let text = self.format_candidate(&candidate);
            origin.displaced.push(self.build_row(&candidate, outcome, text, occurrence.file_line));
        }
        for (candidate, outcome) in candidates.iter_statuses() {
            let is_unread = matches!(candidate.provenance, Provenance::Unread);
            if outcome != Used && !is_unread {
                let text = self.format_candidate(candidate);
                origin.displaced.push(self.build_row(candidate, outcome, text, None));
            }
        }
        let is_decided = !matches!(used.content, CandidateContent::Unknown);
        if used.provenance.source() != Source::Default
            && is_decided
            && let Some(text) = format_static_default(self.param)
        {
            origin.displaced.push(self.build_row(&declared, Overridden, Some(text), None));
        }
        origin
    }

    /// The response file line of the parameter's only kept occurrence.
    fn find_file_line(&self) -> Option<FileLine> {
        let mut kept = self.occurrences.iter().filter(|it| it.status == OccurrenceStatus::Kept);
        kept.next()?.file_line.filter(|_| kept.next().is_none())
    }

    fn to_candidate(&self, occurrence: &Occurrence) -> ValueCandidate {
        let content = match self.param.kind {
            ParamKind::Flag
                if !occurrence.negated
                    && let Some(tokens) = self.param.list_bare_tokens() =>
            {
                CandidateContent::Tokens(tokens)
            }
            ParamKind::Flag => CandidateContent::Flag(!occurrence.negated),
            ParamKind::Counter => CandidateContent::Tokens(Tokens::one("1")),
            _ => CandidateContent::Tokens(occurrence.to_raw_tokens(self.param)),
        };
        ValueCandidate { provenance: Provenance::CommandLine, content, secrecy: occurrence.secrecy }
    }

    fn format_candidate(&self, candidate: &ValueCandidate) -> Option<String> {
        match &candidate.content {
            CandidateContent::Flag(on) => Some(on.to_string()),
            // The value is a secret, so any text is masked.
            CandidateContent::InFile(_) => Some(String::new()),
            content => format_tokens(self.param, content),
        }
    }

    fn format_selected(&self, used: &ValueCandidate) -> Option<String> {
        let format_parsed = || format_value(self.param, self.value()?);
        match (&used.provenance, &used.content) {
            (Provenance::Answer(_), CandidateContent::Unknown) => format_static_default(self.param),
            (Provenance::Answer(_) | Provenance::Implied(_), _) => {
                format_parsed().or_else(|| self.format_candidate(used))
            }
            (Provenance::Default(case), content) => format_parsed().or_else(|| {
                let declared = || format_static_default(self.param);
                let is_declared = matches!(case, DefaultCase::Static);
                self.value()?;
                format_tokens(self.param, content).or_else(|| declared().filter(|_| is_declared))
            }),
            _ => self.format_candidate(used),
        }
    }

    fn value(&self) -> Option<&dyn Any> {
        self.slot.value.as_deref().filter(|&value| self.param.is_present(value))
    }

    /// Describes the source of `candidate`. `file_line` is its line in a response file.
    fn describe(
        &self,
        candidate: &ValueCandidate,
        outcome: CandidateStatus,
        file_line: Option<FileLine>,
    ) -> Message {
        let stack = self.resolver.stack;
        let describe_condition = |condition| describe::describe_predicate(condition, true, stack);
        match (&candidate.provenance, &candidate.content, self.param.dependencies()) {
            _ if self.resolver.record[self.index].is_disabled
                && outcome == Used
                && let Some(condition) = self.param.enabling_condition() =>
            {
                messages::origin_disabled(&describe::describe_predicate(condition, false, stack))
            }
            (Provenance::Answer(_), CandidateContent::Unknown, _) => messages::origin_to_be_asked(),
            (Provenance::Unread, ..) | (_, CandidateContent::Unknown, _) => {
                messages::origin_unknown()
            }
            (_, CandidateContent::InFile(file), _) => file.origin.clone(),
            (Provenance::CommandLine, ..) if let Some(file_line) = file_line => {
                Message::text(&self.resolver.record.args.format_file_line(file_line))
            }
            (Provenance::CommandLine, ..) => messages::origin_command_line(),
            (Provenance::File(key), ..) => match &key.file.profile {
                Some(profile) => messages::origin_in_profile(&key.location(), profile),
                None => Message::text(&key.location()),
            },
            (Provenance::Answer(_), ..) => messages::origin_prompt(),
            (Provenance::Implied(at), _, Some(dependencies)) => {
                messages::origin_implied(&describe_condition(&dependencies.implied[*at].0))
            }
            (Provenance::Default(_), ..) if outcome != Used => messages::origin_default(),
            (Provenance::Default(_), ..) if self.value().is_none() => {
                // The default waits for an indeterminate value or an answer.
                let waits = !self.slot.is_known()
                    && self.param.sources.dependencies.is_some()
                    && self.resolver.record[self.index].selected().is_none();
                if waits { messages::origin_unknown() } else { messages::origin_none() }
            }
            (Provenance::Default(DefaultCase::Conditional(at)), _, Some(dependencies)) => {
                messages::origin_default_if(&describe_condition(&dependencies.conditional[*at].0))
            }
            (Provenance::Default(DefaultCase::Derived(at)), _, Some(dependencies)) => {
                let label = |&id| Message::text(&stack.param(stack.index_of(id)).label());
                let inputs: Vec<Message> =
                    dependencies.derived[*at].inputs.iter().map(label).collect();
                messages::origin_default_from(&messages::join_series(&inputs, messages::list_and))
            }
            (Provenance::Default(_), ..) => match *self.param.sources.default {
                Some(StaticDefault::Lazy(_)) => messages::origin_default_computed(),
                Some(_) => messages::origin_default(),
                None => messages::origin_none(),
            },
            (from, ..) => from.describe().unwrap_or_default(),
        }
    }

    fn build_row(
        &self,
        candidate: &ValueCandidate,
        outcome: CandidateStatus,
        text: Option<String>,
        file_line: Option<FileLine>,
    ) -> Origin {
        let stack = self.resolver.stack;
        let from = self.describe(candidate, outcome, file_line);
        let winner = match outcome {
            Lost(Loss::Dropped(winner) | Loss::Overridden(winner)) => {
                Some(stack.param(winner).label())
            }
            _ => None,
        };
        let name = winner.as_deref().unwrap_or_default();
        let (status, description) = match outcome {
            Used => (OriginStatus::Used, from),
            Overridden => (OriginStatus::Overridden, messages::origin_overridden(&from)),
            Indeterminate => (OriginStatus::Overridden, messages::origin_in_doubt(&from)),
            Cleared => (OriginStatus::Overridden, messages::origin_cleared(&from)),
            Lost(Loss::Dropped(_)) => {
                (OriginStatus::Dropped, messages::origin_dropped(&from, name))
            }
            Lost(Loss::Overridden(_)) => {
                (OriginStatus::Erased, messages::origin_erased(&from, name))
            }
        };
        let token_outcome = match self.slot.value {
            Some(_) => TokenOutcome::Accepted,
            None => TokenOutcome::Rejected,
        };
        let is_masked = candidate.secrecy.must_mask(token_outcome);
        let hidden = || stack.format_message(&messages::hidden_value());
        Origin {
            command: ansi::escape(&stack.command_path(stack.depth_of(self.index))),
            param: self.param.label(),
            value: text.map(|text| if is_masked { hidden() } else { text }),
            source: candidate.provenance.source(),
            description: stack.format_message(&description),
            variable: match &candidate.provenance {
                Provenance::Env(name) => Some(name.clone()),
                _ => None,
            },
            file: match &candidate.provenance {
                Provenance::File(key) => Some((key.file.path.clone(), key.line)),
                _ => None,
            },
            status,
            rival: winner,
            displaced: Vec::new(),
        }
    }
}

/// The default that is known without running the author's code.
fn format_static_default(param: &ParamSpec) -> Option<String> {
    match param.sources.default.as_ref()? {
        StaticDefault::Literal(literal) => {
            format_value(param, &*param.convert_literal(literal)?).filter(|text| !text.is_empty())
        }
        StaticDefault::Text(text) => Some(format_token(text)),
        StaticDefault::Lazy(_) => None,
    }
}

/// Escapes one token, and quotes it if it is empty or contains white space.
fn format_token(part: &str) -> String {
    let text = ansi::escape(part);
    let needs_quotes = part.is_empty() || part.contains(char::is_whitespace);
    if needs_quotes { format!("\"{text}\"") } else { text }
}

/// Formats the tokens in `content`, with spaces within an item and commas between items.
fn format_tokens(param: &ParamSpec, content: &CandidateContent) -> Option<String> {
    let tokens = content.tokens()?;
    let is_unsplit =
        matches!(content, CandidateContent::Tokens(_)) && param.part_delimiter().is_some();
    let equals = param.value.delimiter.filter(|_| param.value.reader.is_map());
    let separator = equals.unwrap_or(' ').to_string();
    let item = |tokens: &[OsString]| {
        let parts = tokens.iter().map(|token| format_token(&token.to_string_lossy()));
        parts.collect::<Vec<_>>().join(&separator)
    };
    let items: Vec<String> = match tokens {
        _ if tokens.is_empty() => vec!["[]".to_owned()],
        Tokens::Grouped(groups) => groups.items().map(item).collect(),
        // Before conversion, a token that contains delimiters is a whole item.
        _ if is_unsplit => tokens.chunks(1).map(item).collect(),
        _ => tokens.chunks(param.value.reader.token_count.max.max(1)).map(item).collect(),
    };
    Some(items.join(", "))
}

/// Formats `value`, which is possible only if the author declared a literal or the type is a
/// standard one.
fn format_value(param: &ParamSpec, value: &dyn Any) -> Option<String> {
    let parts: Vec<String> = match param.value.format {
        Some(format) => format(value),
        None if param.secret => vec![String::new()],
        None => (0..)
            .map_while(|at| param.container().item(value, at))
            .map(format_standard_type)
            .collect::<Option<_>>()?,
    };
    let parts: Vec<String> = parts.iter().map(|part| format_token(part)).collect();
    Some(param.join_parts(&parts))
}

fn format_standard_type(item: &dyn Any) -> Option<String> {
    macro_rules! first_of {
        ($($Type:ty)*) => { None$(.or_else(|| item.downcast_ref::<$Type>().map(<$Type>::to_string)))* };
    }
    let raw = item.downcast_ref::<PathBuf>().map(|path| path.as_os_str());
    let raw = raw.or_else(|| Some(item.downcast_ref::<OsString>()?));
    let raw = raw.map(|text| text.to_string_lossy().into_owned());
    raw.or_else(
        || first_of!(String bool char f32 f64 u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize),
    )
}
