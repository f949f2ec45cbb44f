//! `--interactive` on a random command, with random answers.

use argloom::testing::{Keystroke, Parsed, Runner};
use argloom::{Context, ErrorKind, interactive_flag};

use super::check_seeds;
use super::plan::{Plan, PromptKind, Value};
use support::random::Random;

const MAX_INPUTS: usize = 60;

fn parse(plan: &Plan, runner: &Runner) -> (Parsed<Context>, Option<Vec<Value>>) {
    let (mut cli, handles) = plan.command();
    cli.add(interactive_flag());
    let parsed = runner.parse(cli);
    let read = |args| handles.iter().map(|handle| handle.value(args)).collect();
    let values = parsed.value().map(read);
    (parsed, values)
}

/// Keys that answer a field, a menu or the checklist, or go back.
pub fn script_keys(mut runner: Runner, random: &mut Random) -> Runner {
    use Keystroke::*;
    for _ in 0..MAX_INPUTS {
        runner = runner.press([End, Ctrl('u'), Home]);
        runner = match random.below(10) {
            0 => runner.press([Escape]),
            1..=4 => {
                let keys =
                    (0..random.below(6)).map(|_| random.pick(&[Down, Down, Space, Space, Left]));
                runner.press(Vec::from_iter(keys)).press([Enter])
            }
            _ => runner.typing(random.pick(&["", "a", "b", "y", "n", "1"])).press([Enter]),
        };
    }
    runner
}

fn script_lines(runner: Runner, random: &mut Random) -> Runner {
    let lines = ["", "a", "b", "y", "n", "p0", "p1", "p0 p2", "p1, p3", "p2 p4"];
    let input: String = (0..MAX_INPUTS).map(|_| format!("{}\n", random.pick(&lines))).collect();
    runner.terminal(true).stdin(input)
}

#[test]
fn printed_line_gives_the_same_values_whatever_is_answered() {
    check_seeds(2000, 60, |plan, random| {
        let mut plan = plan.clone();
        if random.percent(60) {
            plan.params.iter_mut().for_each(|param| param.prompt_kind = PromptKind::Never);
        }
        let runner = plan.runner(&plan.typed()).args(["--interactive"]);
        let script = if random.percent(50) { script_keys } else { script_lines };
        let (parsed, values) = parse(&plan, &script(runner, random));
        let Some(replay) = parsed.value().map(|args| args.replay().unwrap()) else {
            // The wizard can give any parameter a value, so only an invalid line may fail.
            let mut promptable = plan.clone();
            promptable.params.iter_mut().for_each(|param| param.prompt_kind = PromptKind::Always);
            let has_failed = parsed.error().is_some_and(|it| it.kind() != ErrorKind::Aborted);
            let is_fault = has_failed && !plan.has_closure() && promptable.is_answerable();
            return if is_fault { Err(parsed.stderr().to_owned()) } else { Ok(false) };
        };
        if replay.omitted().len() > 0 {
            // Only a declared prompt has answers that no argument expresses.
            let has_prompt = plan.params.iter().any(|it| it.prompt_kind == PromptKind::Always);
            return if has_prompt { Ok(false) } else { Err(parsed.stderr().to_owned()) };
        }
        let (again, replayed) = parse(&plan, &Runner::new().args(replay.args()));
        if parsed.stderr().ends_with(&format!("  {replay}\n")) && values == replayed {
            Ok(true)
        } else {
            Err(format!("{}{}{values:?}\n{replayed:?}", parsed.stderr(), again.stderr()))
        }
    });
}
