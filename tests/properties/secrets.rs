//! No output contains a secret, and no error names a hidden option.

use argloom::{ErrorKind, FaultKind};

use crate::generator::features::{Form, Setting, Trait};
use crate::generator::plan::{ConstraintSpec, Id, Item, Parameter, Term};
use crate::generator::process::{SECRET, TokenGroup};
use crate::generator::{Case, Run};
use crate::search::{Verdict, check_property, ensure, mark_reached};

/// Whether the library can tell that `group` may hold the secret of `spec`. It cannot if the name
/// is mistyped, or that of a command which was not entered, and the tokens are then accepted as
/// something else; nor if a parameter that is not secret has the name too.
fn is_recognizable(case: &Case, run: &Run, group: &TokenGroup, spec: &Parameter) -> bool {
    let first = group.tokens[0].text();
    let name = if first.starts_with("--") { first.split('=').next().unwrap() } else { &first[..2] };
    let has_name = |it: &Parameter| {
        it.is_option()
            && (it.long() == name
                || case.plan.has(Setting::Prefixes) && it.long().starts_with(name)
                || it.short().as_deref() == Some(name)
                || it.has(Trait::HiddenName) && it.hidden_name() == name)
    };
    if case.plan.all_parameters().iter().any(|it| has_name(it) && !it.has(Trait::Secret)) {
        return false;
    }
    let mut errors = run.error().into_iter().flat_map(|error| error.faults());
    let mut earlier = case.process.args.iter().take_while(|other| !std::ptr::eq(*other, group));
    let is_option = !earlier.any(|other| other.tokens.contains(&"--".into()));
    has_name(spec) && run.declared.contains(&spec.id)
        || is_option
            && errors.any(|error| {
                error.kind() == FaultKind::UnknownOption && error.message().contains(name)
            })
}

/// The secrets that no output may hold.
fn list_protected(case: &Case, run: &Run) -> Vec<Id> {
    let is_protected = |spec: &&Parameter| {
        let mut groups = case.process.args.iter().filter(|group| group.secret == Some(spec.id));
        spec.has(Trait::Secret) && groups.all(|group| is_recognizable(case, run, group, spec))
    };
    case.plan.all_parameters().into_iter().filter(is_protected).map(|spec| spec.id).collect()
}

fn contains_any(text: &str, secrets: &[Id]) -> bool {
    let mut numbers = text
        .split(SECRET)
        .skip(1)
        .filter_map(|rest| rest.split(|c: char| !c.is_ascii_digit()).next()?.parse::<Id>().ok());
    numbers.any(|id| secrets.contains(&id))
}

fn get_output(run: &Run) -> String {
    format!("{}{}", run.output.stdout(), run.output.stderr())
}

fn check_has_secret(case: &Case, secrets: &[Id]) -> Verdict {
    mark_reached(contains_any(&case.process.to_string(), secrets))
}

#[test]
fn secret_is_in_no_error_prompt_or_replay() {
    check_property(1000, 39, check_no_secret_is_shown);
}

pub fn check_no_secret_is_shown(case: &Case) -> Verdict {
    let run = case.run();
    let secrets = list_protected(case, &run);
    let text = get_output(&run);
    ensure!("no secret is printed", !contains_any(&text, &secrets), "{text}");
    if let Some(error) = run.error() {
        let tokens: Vec<_> = error.faults().iter().map(|error| error.word()).collect();
        let text = format!("{error:?} {tokens:?}");
        ensure!("no fault holds a secret", !contains_any(&text, &secrets), "{text}");
    }
    if let Some(values) = run.values() {
        let text = format!("{:?}", values.replay);
        ensure!("no replay holds a secret", !contains_any(&text, &secrets), "{text}");
        let origins: Vec<_> = values.params.iter().map(|value| &value.origin).collect();
        let text = format!("{} {origins:?}", values.debug);
        ensure!("no origin holds a secret", !contains_any(&text, &secrets), "{text}");
    }
    check_has_secret(case, &secrets)
}

#[test]
fn secret_is_not_in_the_table_of_origins() {
    check_property(1000, 39, |case| {
        let mut case = case.clone();
        case.plan.enable(Setting::OriginsFlag);
        let secrets = list_protected(&case, &case.run_in(&case.runner()));
        let case = case.with(|process| process.args.insert(0, TokenGroup::new(["--show-origins"])));
        let text = get_output(&case.run());
        ensure!("no secret is in the table", !contains_any(&text, &secrets), "{text}");
        check_has_secret(&case, &secrets)
    });
}

#[test]
fn secret_in_forwarded_arguments_is_not_replayed() {
    check_property(400, 33, |case| {
        // A secret that is asked for makes a replay likely.
        let traits = vec![Trait::Secret, Trait::Prompt];
        let Some(&first) = case.plan.parameters().first() else { return mark_reached(false) };
        let spec = Parameter { id: 100, form: Form::Text, traits, shadow: None, ..first.clone() };
        let (name, secret) = (spec.long(), format!("{SECRET}{}", spec.id));
        let tokens = match case.seed % 3 {
            0 => vec![format!("{name}={secret}")],
            _ => vec![name, secret],
        };
        let mut case = case.with(|process| {
            process.args.retain(|group| group.secret.is_none());
            process.args.extend([TokenGroup::new(["--", "ext"]), TokenGroup::new(tokens)]);
            process.answers.push((spec.id, "a".into()));
        });
        case.plan.items.push(Item::Parameter(spec.clone()));
        case.plan.subcommands.clear();
        case.plan.enable([Setting::External, Setting::ExtraArgs][case.seed as usize % 2]);
        let run = case.run();
        let replay = run.values().and_then(|values| values.replay.as_ref());
        ensure!(
            "no replay holds it",
            !contains_any(&format!("{replay:?}"), &[spec.id]),
            "{replay:?}"
        );
        mark_reached(replay.is_some())
    });
}

#[test]
fn constraint_on_a_part_does_not_name_its_hidden_member() {
    check_property(400, 30, |case| {
        let is_plain = |it: &&Parameter| matches!(it.form, Form::Text | Form::Flag);
        let members = case.plan.all_parameters().into_iter().filter(is_plain).take(2);
        let [shown, hidden] = members.collect::<Vec<_>>()[..] else { return mark_reached(false) };
        let [shown, hidden] = [(shown, vec![]), (hidden, vec![Trait::Hidden])]
            .map(|(it, traits)| Parameter { traits, shadow: None, id: it.id + 100, ..it.clone() });
        let (name, mut case) = (hidden.long(), case.clone());
        let constraint = [
            ConstraintSpec::All,
            ConstraintSpec::Any,
            ConstraintSpec::One,
            ConstraintSpec::AllOrNone,
        ][case.seed as usize % 4]
            .clone();
        let first = case.plan.parameters().first().map(|it| Term::One(it.id));
        let terms = [Term::PartOf(shown.id)].into_iter().chain(first).collect();
        let part = Item::Optional(vec![Item::Parameter(shown), Item::Parameter(hidden)]);
        case.plan.items.extend([part, Item::Constraint(constraint, terms)]);
        let run = case.run();
        // A definition error is for the author, who needs every name.
        if run.error().is_some_and(|error| error.kind() == ErrorKind::Definition) {
            return mark_reached(false);
        }
        ensure!("it is in no fault", !get_output(&run).contains(&name), "{}", get_output(&run));
        mark_reached(run.error_kinds().contains(&FaultKind::Constraint))
    });
}
