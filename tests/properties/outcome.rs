//! For any input, a parse gives every value or fails cleanly.

use argloom::testing::Runner;
use argloom::{ErrorKind, FaultKind};

use crate::generator::features::Setting;
use crate::generator::process::{SECRET, Token};
use crate::generator::{Case, Run};
use crate::search::{Verdict, check_property, ensure, mark_reached};
use support::invariants::screen::is_unsafe;
use support::random::Random;

/// A runner with random answers on stdin.
fn with_random_answers(case: &Case) -> Runner {
    let random = &mut Random::new(!case.seed);
    let answers: Vec<Vec<u8>> = (0..random.below(16)).map(|_| Token::random(random).0).collect();
    case.runner().stdin(answers.join(&b'\n'))
}

fn check_run(case: &Case, run: &Run, terminal: bool) -> Verdict {
    let (stdout, stderr) = (run.output.stdout(), run.output.stderr());
    // A terminal echoes whatever is typed.
    ensure!("output is only text", terminal || !stderr.contains(is_unsafe), "{stderr:?}");
    let is_typed = case.process.args.iter().any(|group| group.secret.is_some());
    let shown = [stdout, stderr].concat();
    let shown = shown + &run.output.screens().concat();
    ensure!("no secret is shown", is_typed || !shown.contains(SECRET), "{shown}");
    if let Some(error) = run.error() {
        ensure!("a refusal leaves stdout empty", stdout.is_empty(), "{stdout}");
        let has_reason = !error.faults().is_empty() && !error.to_string().contains(is_unsafe);
        ensure!("a refusal says why", has_reason, "{error:?}");
        let is_expected = match error.kind() {
            ErrorKind::Usage => true,
            ErrorKind::Aborted => {
                terminal
                    || run.list_prompted().last().is_some_and(|&id| case.plan.is_confirmation(id))
            }
            _ => error.faults()[0].kind() == FaultKind::Contradiction,
        };
        ensure!("only contradictory rules are the author's fault", is_expected, "{stderr}");
    }
    mark_reached(run.values().is_some())
}

#[test]
fn piped_answers_fail_cleanly_or_fill_every_key() {
    check_property(1200, 20, |case| {
        let mut case = case.clone();
        case.plan.enable(Setting::PipedAnswers);
        check_run(&case, &case.run_in(&with_random_answers(&case)), false)
    });
}

#[test]
fn answers_on_a_terminal_fail_cleanly_or_fill_every_key() {
    check_property(1200, 22, |case| {
        check_run(case, &case.run_in(&with_random_answers(case).terminal(true)), true)
    });
}

#[test]
fn random_keys_fail_cleanly_or_fill_every_key() {
    use support::invariants::keys;

    check_property(600, 22, |case| {
        let random = &mut Random::new(!case.seed);
        let bursts = keys::generate_bursts(&mut |bound| random.below(bound));
        let runner = bursts.into_iter().fold(case.runner().press([]), Runner::typing);
        let run = case.run_in(&runner);
        if !run.output.screens().is_empty() && run.values().is_some() {
            keys::check_screens(&run.output, 80);
        }
        let replay = run.values().and_then(|values| values.replay.as_ref());
        let replay = replay.map(ToString::to_string).unwrap_or_default();
        let shown = run.output.screens().concat() + run.output.stderr() + &replay;
        ensure!("screens and the replay are only text", !shown.contains(is_unsafe), "{shown:?}");
        let is_typed = case.process.args.iter().any(|group| group.secret.is_some());
        ensure!("no secret is replayed", is_typed || !replay.contains(SECRET), "{replay}");
        check_run(case, &run, true)
    });
}

#[test]
fn any_command_can_be_verified() {
    check_property(300, 49, |case| mark_reached(case.plan.command().verify().is_ok()));
}

#[cfg(feature = "derive")]
#[test]
fn rendering_help_first_does_not_change_a_parse() {
    check_property(600, 20, |case| {
        // Help queries this source, whose next value then differs.
        let mut case = case.clone();
        case.plan.disable(Setting::UnstableSource);
        let summarize = |run: Run| {
            let values = run.values().map(|values| values.format_values());
            (values, run.output.stdout().to_owned(), run.output.stderr().to_owned())
        };
        let expected = summarize(case.run_in(&case.runner()));
        let actual = summarize(case.run_prepared(&case.runner(), |cli| {
            assert_eq!(cli.render_long_help(), cli.render_long_help());
        }));
        ensure!("the outcome is the same", actual == expected, "{actual:?}\n{expected:?}");
        mark_reached(actual.0.is_some())
    });
}
