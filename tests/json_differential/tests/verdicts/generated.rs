//! Seeded properties over the commands of the shared generator.

use std::ffi::OsString;
use std::sync::atomic::{AtomicUsize, Ordering};

use argloom::testing::Runner;
use serde_json::Value;
use support::random::Random;

use crate::calls::{Call, corrupt_object, generate_call, generate_path, list_keys, prepare_plan};
use crate::generator::features::{Setting, Trait};
use crate::generator::plan::Plan;
use crate::generator::process::{Process, SECRET};
use crate::generator::{Case, Run};
use crate::search::{Evidence, Verdict, check_property, ensure, mark_reached};
use crate::validation::{Schema, add_input};

const CALLS_PER_CASE: usize = 12;

/// How often each comparison was made, with a rejected and with an accepted object.
static EXACT_COUNTS: [AtomicUsize; 2] = [const { AtomicUsize::new(0) }; 2];
static INEXACT_COUNTS: [AtomicUsize; 2] = [const { AtomicUsize::new(0) }; 2];
static COMMAND_LINE_COUNTS: [AtomicUsize; 2] = [const { AtomicUsize::new(0) }; 2];

fn increment_count(counts: &[AtomicUsize; 2], is_accepted: bool) {
    counts[usize::from(is_accepted)].fetch_add(1, Ordering::Relaxed);
}

fn list_names(path: &[&Plan]) -> Vec<&'static str> {
    path[1..].iter().map(|command| command.name).collect()
}

/// A runner with `args`, after the program's name if the command is a multicall program.
fn prepare_runner(case: &Case, args: impl IntoIterator<Item: Into<OsString>>) -> Runner {
    let args: Vec<OsString> = args.into_iter().map(Into::into).collect();
    case.prepare_runner().args(case.to_argv(&args))
}

/// Runs on a terminal, where a prompt would abort the parse.
fn run_input(case: &Case, path: &[&Plan], object: &Value) -> Run {
    case.run_in(&add_input(prepare_runner(case, list_names(path)).terminal(true), object))
}

/// `case` with no environment variable and no config, as a schema assumes.
fn isolate_case(case: &Case) -> Case {
    let mut case = case.with(|process| *process = Process::default());
    prepare_plan(&mut case.plan);
    case.plan.disable(Setting::DefaultMap);
    case.plan.disable(Setting::UnstableSource);
    case
}

/// Compares `input`, the run of `call` as JSON, with its command line. Returns whether it has one.
fn compare_with_command_line(case: &Case, call: &Call, input: &Run) -> Verdict {
    let Some(arguments) = &call.arguments else { return mark_reached(false) };
    let mut case = case.clone();
    case.plan.disable(Setting::PipedAnswers);
    // A value such as `a` would abbreviate the subcommand `add`, so the line would differ.
    case.plan.disable(Setting::Prefixes);
    let typed = case.run_in(&prepare_runner(&case, arguments));
    // `last_wins` picks by the order of the arguments, which an object does not have.
    let mut values = typed.values().into_iter().flat_map(|values| &values.params);
    if values.any(|value| call.typed.contains(&value.id) && value.positions.is_empty()) {
        return mark_reached(false);
    }
    let format_values = |run: &Run| run.values().map(|values| values.format_values());
    ensure!(
        "the input and the command line give the same verdict and values",
        format_values(input) == format_values(&typed),
        "{}\n{:?}\n{}{arguments:?}\n{:?}\n{}",
        call.object,
        format_values(input),
        input.output.stderr(),
        format_values(&typed),
        typed.output.stderr()
    );
    mark_reached(true)
}

#[test]
fn validator_input_and_command_line_agree() {
    check_property(1000, 35, |case| {
        let (case, random) = (&isolate_case(case), &mut Random::new(case.seed));
        let path = generate_path(random, &case.plan);
        let runner = prepare_runner(case, list_names(&path)).args(["--json-schema"]);
        let output = case.run_in(&runner).output;
        if output.exit_code() == 70 {
            return mark_reached(false);
        }
        ensure!("every command has a schema", output.exit_code() == 0, "{}", output.stderr());
        let schema = Schema::compile(output.stdout().into());
        let mut has_accepted = false;
        for _ in 0..CALLS_PER_CASE {
            let mut call = generate_call(random, &path);
            if random.percent(20) {
                corrupt_object(random, &path, &mut call.object);
                call.arguments = None;
            }
            let input = run_input(case, &path, &call.object);
            let (is_valid, is_accepted) = (schema.accepts(&call.object), input.values().is_some());
            let is_exact = schema.claims_exactness(&call.object);
            ensure!(
                "the validator accepts what the parser does, and more only if the schema says so",
                is_valid == is_accepted || (is_valid && !is_exact),
                "{}: valid is {is_valid}\n{}{}",
                call.object,
                input.output.stderr(),
                schema.text
            );
            let error: Option<Value> = serde_json::from_str(input.output.stderr()).ok();
            ensure!(
                "a rejection is a usage error in JSON",
                is_accepted || (input.output.exit_code() == 2 && error.is_some()),
                "{}: {:?}",
                call.object,
                input.output
            );
            increment_count(if is_exact { &EXACT_COUNTS } else { &INEXACT_COUNTS }, is_accepted);
            if let Evidence::Reached = compare_with_command_line(case, &call, &input)? {
                increment_count(&COMMAND_LINE_COUNTS, is_accepted);
            }
            has_accepted |= is_accepted && is_exact;
        }
        mark_reached(has_accepted)
    });
    println!("objects [rejected, accepted] under an exact schema: {EXACT_COUNTS:?}");
    println!("under a schema that names a closure: {INEXACT_COUNTS:?}");
    println!("with an equivalent command line: {COMMAND_LINE_COUNTS:?}");
}

#[test]
fn input_has_the_precedence_of_the_command_line() {
    check_property(1000, 55, |case| {
        let (mut case, random) = (case.clone(), &mut Random::new(case.seed));
        prepare_plan(&mut case.plan);
        let path = generate_path(random, &case.plan);
        let call = generate_call(random, &path);
        if call.has_empty_member {
            return mark_reached(false);
        }
        compare_with_command_line(&case, &call, &run_input(&case, &path, &call.object))
    });
}

#[test]
fn documents_show_no_hidden_parameter_and_errors_no_secret() {
    check_property(300, 90, |case| {
        let (case, random) = (&isolate_case(case), &mut Random::new(case.seed));
        let path = generate_path(random, &case.plan);
        let run =
            |option| case.run_in(&prepare_runner(case, list_names(&path)).args([option])).output;
        let (help, schema) = (run("--json-help"), run("--json-schema"));
        let documents = [help.stdout(), schema.stdout()].concat();
        let params = case.plan.all_parameters();
        for hidden in params.iter().filter(|spec| spec.has(Trait::Hidden)) {
            let name = if hidden.is_option() { hidden.key() } else { hidden.label() };
            let is_shared = params.iter().any(|it| it.id != hidden.id && it.key() == hidden.key());
            ensure!(
                "no document names a hidden parameter",
                is_shared || !documents.contains(&name),
                "{name}\n{documents}"
            );
        }
        for (id, key) in list_keys(&path) {
            if params.iter().any(|spec| spec.id == id && spec.has(Trait::Secret)) {
                let value =
                    serde_json::json!([SECRET, [SECRET], [[SECRET, SECRET]], {SECRET: [SECRET]}]);
                let object = serde_json::json!({key: random.pick(value.as_array().unwrap())});
                let output = run_input(case, &path, &object).output;
                ensure!(
                    "no error quotes a secret",
                    !output.stderr().contains(SECRET),
                    "{}",
                    output.stderr()
                );
            }
        }
        mark_reached(help.exit_code() == 0)
    });
}
