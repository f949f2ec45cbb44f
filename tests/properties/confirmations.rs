//! A parse succeeds only if each confirmation is given, and asks for one only as its last step.

use argloom::{ErrorKind, Source};

use crate::generator::Case;
use crate::generator::features::Form;
use crate::generator::plan::{Condition, Id, Item, Parameter};
use crate::search::{check_property, ensure, mark_reached};

const CONFIRMATION: Id = 100;

/// `case` with one more confirmation, which is declared first and gets `answer`.
fn add_confirmation(case: &Case, answer: &str) -> Case {
    let mut case = case.with(|process| process.answers.push((CONFIRMATION, answer.into())));
    let confirmation = Parameter {
        id: CONFIRMATION,
        form: Form::AbortOnDecline,
        traits: Vec::new(),
        shadow: None,
        condition: Condition::Never,
        input: CONFIRMATION,
        related: CONFIRMATION,
    };
    case.plan.items.insert(0, Item::Parameter(confirmation));
    case
}

#[test]
fn declined_confirmation_never_yields_values() {
    check_property(500, 24, |case| {
        let run = add_confirmation(case, "n").run();
        let context = run.output.stderr();
        ensure!("there are no values", run.values().is_none(), "{context}");
        let was_asked = run.list_prompted().contains(&CONFIRMATION);
        let is_aborted = run.error().is_some_and(|error| error.kind() == ErrorKind::Aborted);
        ensure!("a declined confirmation aborts", !was_asked || is_aborted, "{context}");
        mark_reached(was_asked)
    });
}

#[test]
fn only_confirmations_follow_a_confirmation() {
    check_property(500, 24, |case| {
        let case = add_confirmation(case, "y");
        let run = case.run();
        let (prompted, context) = (run.list_prompted(), run.output.stderr());
        let Some(position) = prompted.iter().position(|&id| id == CONFIRMATION) else {
            ensure!("no values are unconfirmed", run.values().is_none(), "{context}");
            return mark_reached(false);
        };
        let is_confirmation = |&id: &Id| case.plan.is_confirmation(id);
        ensure!("it is last", prompted[position..].iter().all(is_confirmation), "{context}");
        let is_invalid = run.error().is_some_and(|error| error.kind() != ErrorKind::Aborted);
        ensure!("the line is valid", !is_invalid, "{context}");
        if let Some(values) = run.values() {
            let value = &values.params[0];
            let is_on = (value.text.as_deref(), value.source) == (Some("true"), Source::Prompt);
            ensure!("the flag is on", is_on, "{value:?}");
        }
        mark_reached(true)
    });
}
