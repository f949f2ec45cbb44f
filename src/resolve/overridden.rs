//! Validates the command-line values that later arguments replaced or overrode.

use crate::error::Source;
use crate::model::{CommandStack, ParamKind};
use crate::parser::{OccurrenceStatus, ParsedArgs, TokenOutcome};

/// Appends one error for each parameter that has an invalid replaced or overridden value.
pub(crate) fn validate_overridden_values(stack: &CommandStack, args: &mut ParsedArgs) {
    for occurrence in args.occurrences.iter().filter(|it| it.status != OccurrenceStatus::Kept) {
        let Some(index) = occurrence.param else { continue };
        let (param, depth) = (stack.param(index), usize::from(occurrence.depth));
        // Which namesake's parser applies is not known yet.
        if param.kind != ParamKind::Option
            || param.has_namesakes()
            || args.indeterminate.contains(&index)
        {
            continue;
        }
        if let Err(invalid) = param.parse_tokens(occurrence.to_raw_tokens(param)) {
            let is_masked = occurrence.secrecy.must_mask(TokenOutcome::Rejected);
            let error = param.invalid_value_error(&invalid, None, is_masked);
            let mut error = args.prepend_file_line(error, occurrence.file_line);
            error.depth = Some(depth);
            args.faults.push(error.with_source(Source::CommandLine));
            args.indeterminate.push(index);
        }
    }
}
