//! Origins name the value that was used and its source, and the origins table fails when the run
//! does.

use argloom::{ErrorKind, FaultKind, OriginStatus, Source};

use crate::generator::features::{Form, Setting, Trait, Type};
use crate::generator::plan::Parameter;
use crate::generator::process::TokenGroup;
use crate::generator::{Case, Value, Values};
use crate::search::{check_property, ensure, mark_reached};

/// The numbered values in `text`, which the user gives only once each.
fn find_markers(text: &str) -> Vec<&str> {
    let is_marker = |token: &&str| token.strip_prefix('v').unwrap_or(token).parse::<u32>().is_ok();
    let last_part = |token| str::rsplit(token, ['/', '\\']).next().unwrap_or_default();
    let tokens = text.split(|c| " ,\"[](){}=:。、".contains(c)).map(last_part);
    let mut markers: Vec<&str> = tokens.filter(is_marker).collect();
    // The entries of a map are in no order.
    if text.split(|c: char| !c.is_alphanumeric()).any(|token| token.starts_with('k')) {
        markers.sort();
    }
    markers
}

/// Whether `spec` is a secret, is computed from one, or may have been given an argument meant for one.
fn may_be_secret(case: &Case, values: &Values, spec: &Parameter) -> bool {
    let parameters = case.plan.all_parameters();
    let input = parameters.iter().find(|it| it.id == spec.input && it.id != spec.id);
    let value = |id| values.params.iter().find(|value| value.id == id);
    let is_typed = |id| value(id).is_some_and(|value| !value.positions.is_empty());
    let has_dash_prefix = |value: &Value| value.text.as_ref().is_some_and(|it| it.contains("\"-"));
    let has_stray_option = !values.extra.is_empty() || values.params.iter().any(has_dash_prefix);
    let has_secret = parameters.iter().any(|it| it.has(Trait::Secret));
    // An optional argument may be the remainder of an unquoted secret.
    let first_position = |id| value(id).and_then(|value| value.positions.first());
    let precedes = |it: &Parameter| {
        let is_separate = |group: &TokenGroup| {
            let name = group.tokens[0].text();
            let is_bare = name.len() == 2 || name.starts_with("--") && !name.contains('=');
            group.secret == Some(it.id) && (group.tokens.len() > 1 || is_bare)
        };
        it.has(Trait::Secret)
            && first_position(it.id) < value(spec.id).unwrap().positions.last()
            && (!it.is_option() || case.process.args.iter().any(is_separate))
    };
    spec.has(Trait::Secret)
        || spec.has(Trait::OrFile)
        || spec.has(Trait::HidesEnv)
            && value(spec.id).is_some_and(|value| value.source == Source::Env)
        || spec.has(Trait::HidesDefault)
        || matches!(spec.form, Form::Derived | Form::MaybeDerived)
            && input.is_some_and(|input| may_be_secret(case, values, input))
        || has_secret && has_stray_option && is_typed(spec.id)
        || !spec.is_option() && parameters.iter().any(|it| value(it.id).is_some() && precedes(it))
}

#[test]
fn origins_name_the_value_that_was_used() {
    check_property(800, 29, |case| {
        let mut recording = case.clone();
        recording.plan.enable(Setting::RecordOrigins);
        let (plain, run) = (case.run(), recording.run());
        let [before, after] = [&plain, &run].map(|run| run.values().map(|it| it.format_values()));
        ensure!("recording them changes nothing", before == after, "{before:?}\n{after:?}");
        let Some(values) = run.values() else { return mark_reached(false) };

        let parameters = case.plan.all_parameters();
        for value in &values.params {
            let spec = parameters.iter().find(|it| it.id == value.id).unwrap();
            let origin = value.origin.as_ref().unwrap();
            let context = format!("{value:?}");
            let statuses = || origin.displaced().iter().map(|displaced| displaced.status());
            let is_alone = statuses().all(|status| status != OriginStatus::Used);
            ensure!(
                "one value is used",
                origin.status() == OriginStatus::Used && is_alone,
                "{context}"
            );
            ensure!("its source is the value's", origin.source() == value.source, "{context}");
            ensure!("it is the parameter's", origin.param() == spec.label(), "{context}");

            let (text, shown) = (value.text.as_deref().unwrap_or(""), origin.value().unwrap_or(""));
            if shown == "(hidden)" {
                ensure!("only a secret is hidden", may_be_secret(case, values, spec), "{context}");
                continue;
            }
            let is_plain = !text.contains("\\x") && !text.contains("\\u");
            let is_same = match spec.form.value_type() {
                Type::Bool if ["true", "false"].contains(&shown) => text.contains(shown),
                Type::Bool => true,
                _ => !is_plain || find_markers(text) == find_markers(shown),
            };
            ensure!("it shows the value", is_same, "{context}");

            let written = match (origin.variable(), origin.file().zip(origin.line())) {
                (Some(name), _) => {
                    let found = case.process.env_vars.iter().find(|variable| variable.0 == name);
                    found.map(|variable| variable.1.text())
                }
                (_, Some((file, line))) => {
                    let text = std::fs::read_to_string(file).unwrap_or_default();
                    text.lines().nth(line - 1).map(String::from)
                }
                _ => {
                    ensure!("a variable is named", origin.source() != Source::Env, "{context}");
                    continue;
                }
            };
            let has_value = written.as_ref().is_some_and(|written| {
                !is_plain
                    || spec.form.value_type() == Type::Bool
                    || find_markers(written.split_once(" = ").map_or(written, |(_, value)| value))
                        == find_markers(text)
            });
            ensure!("the place that it names has the value", has_value, "{context}\n{written:?}");
        }
        mark_reached(true)
    });
}

#[test]
fn origins_table_fails_exactly_when_the_real_run_does() {
    check_property(800, 84, |case| {
        let mut case = case.clone();
        case.plan.enable(Setting::OriginsFlag);
        let real = case.run();
        let table =
            case.with(|it| it.args.insert(0, TokenGroup::new(["--show-origins"]))).run().output;
        let context = format!("{}\n{}{}", real.output.stderr(), table.stdout(), table.stderr());
        let is_rejected = table.exit_code() != 0;
        let reports_failure =
            (table.stdout().to_owned() + table.stderr()).contains("would not run");
        if real.values().is_some() {
            ensure!(
                "a line that runs is not refused",
                !is_rejected && !reports_failure,
                "{context}"
            );
            return mark_reached(true);
        }
        // Without a subcommand, the user asks about the program itself. With no arguments at all,
        // the help page replaces the error for the missing subcommand.
        let lacks_subcommand = real.error_kinds().contains(&FaultKind::MissingCommand)
            || case.prepare_args().is_empty() && real.output.stderr().contains("\nCommands:\n");
        let must_fail = real.error().is_some_and(|error| error.kind() == ErrorKind::Usage)
            && real.list_prompted().is_empty()
            && !lacks_subcommand;
        ensure!("a line that does not run is refused", !must_fail || is_rejected, "{context}");
        mark_reached(must_fail)
    });
}
