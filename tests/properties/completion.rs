//! Every completion candidate extends the prefix, and the parser accepts it.

use std::ffi::OsString;

use argloom::{ErrorKind, FaultKind};

use crate::generator::Case;
use crate::generator::features::{Form, Trait};
use crate::generator::plan::{ConstraintSpec, Item, Plan, Term};
use crate::search::{Verdict, check_property, ensure, mark_reached};
use support::random::Random;

/// Whether every constraint only forbids, so that no later argument can fix a violation.
fn has_only_prohibitions(plan: &Plan) -> bool {
    plan.commands().iter().flat_map(|command| &command.items).all(|item| match item {
        Item::Parameter(spec) => {
            !matches!(spec.form, Form::Implied | Form::ImpliedFlag)
                && !spec.has(Trait::Requires)
                && !spec.has(Trait::Overrides)
        }
        Item::Constraint(ConstraintSpec::Exclusive, terms) => {
            !terms.iter().any(|term| matches!(term, Term::Nested(..)))
        }
        _ => false,
    })
}

/// The errors in `args` that no later argument can fix.
fn list_permanent_errors(case: &Case, args: &[OsString]) -> Vec<(FaultKind, String)> {
    let run = case.run_in(&argloom::testing::Runner::new().args(case.to_argv(args)));
    let is_permanent = |error: &&argloom::Fault| match error.kind() {
        FaultKind::UnknownOption
        | FaultKind::UnknownCommand
        | FaultKind::UnexpectedArgument
        | FaultKind::UnexpectedValue
        | FaultKind::Repeated
        | FaultKind::Ambiguous => true,
        FaultKind::InvalidValue => error.value_source() == Some(argloom::Source::CommandLine),
        FaultKind::Constraint => has_only_prohibitions(&case.plan),
        _ => false,
    };
    let errors = run.error().into_iter().flat_map(|error| error.faults());
    errors.filter(is_permanent).map(|error| (error.kind(), error.message().to_owned())).collect()
}

#[test]
fn every_candidate_is_accepted() {
    check_property(700, 34, |case| check_candidates(case, 5));
}

/// Completes after at most `max_index` of the arguments of `case`.
pub fn check_candidates(case: &Case, max_index: usize) -> Verdict {
    let random = &mut Random::new(!case.seed);
    let prefix = random.pick(&["", "", "-", "--", "--p", "--p0x=", "-Ba"]);
    let mut args = case.prepare_args();
    args.truncate(random.below(max_index + 1));
    let with = |last: &str| [&args[..], &[last.into()]].concat();
    let Ok(completions) = case.prepare_runner().args(with(prefix)).complete(case.plan.command())
    else {
        return mark_reached(false);
    };
    // A definition error in a default subcommand hides the line's other errors.
    let run = case.run_in(&argloom::testing::Runner::new().args(case.to_argv(&args)));
    let is_defined = run.error().is_none_or(|error| error.kind() != ErrorKind::Definition);
    let is_valid = is_defined && list_permanent_errors(case, &args).is_empty();
    for candidate in completions.candidates().iter().map(|candidate| candidate.value()) {
        let context = format!("{args:?} and {prefix:?} give {candidate:?}");
        ensure!("it goes on from the word", candidate.starts_with(prefix), "{context}");
        let parameters = case.plan.all_parameters();
        let mut owners =
            parameters.iter().filter(|it| it.long() == candidate.trim_suffix('=')).peekable();
        let is_hidden = owners.peek().is_some() && owners.all(|it| it.has(Trait::Hidden));
        ensure!("it is not hidden", !is_hidden && !candidate.contains("-old"), "{context}");
        let mut errors = list_permanent_errors(case, &with(candidate));
        // A subcommand's name is a required argument's value once another such name follows.
        let is_fixed = |name: &str| {
            list_permanent_errors(case, &[with(candidate), vec![name.into()]].concat()).is_empty()
        };
        let mut names = case.plan.commands().into_iter().skip(1).map(|command| command.name);
        let is_unknown = errors.iter().any(|error| error.0 == FaultKind::UnknownOption);
        if is_unknown && names.any(is_fixed) {
            continue;
        }
        let value = format!("'{}'", candidate.rsplit('=').next().unwrap());
        errors.retain(|(kind, message)| match kind {
            // It was the user who named the option again.
            FaultKind::Repeated => !prefix.contains(['=', 'B']),
            // The user has yet to type the value.
            FaultKind::InvalidValue if candidate.ends_with('=') => false,
            // Any further argument moves an earlier one into the list of `LIST... LAST`.
            FaultKind::InvalidValue => message.contains(&value) || candidate.starts_with('-'),
            _ => true,
        });
        ensure!("it is accepted", !is_valid || errors.is_empty(), "{context}\n{errors:?}");
    }
    mark_reached(is_valid && !completions.candidates().is_empty())
}
