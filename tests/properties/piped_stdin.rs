//! Under the default prompt mode, piped stdin is data: a parse leaves all of it unread.

use argloom::testing::Runner;
use argloom::{Command, PromptMode};

use crate::generator::Case;
use crate::generator::features::Setting;
use crate::search::{Verdict, check_property, ensure, mark_reached};

/// Rows that most prompts would accept as answers.
const DATA: &str = "1\n1\na\na\ny\ny\n\n1\n";

/// What is left of stdin after a successful parse.
fn read_remaining_stdin(runner: &Runner, command: Command) -> Option<String> {
    let parsed = runner.clone().stdin(DATA).parse(command);
    parsed.value().map(|args| std::io::read_to_string(args.stdin()).unwrap())
}

/// Whether the user may have named stdin as a file, as in `--token-file -`.
fn may_name_stdin(case: &Case) -> bool {
    let arguments = case.process.args.iter().flat_map(|group| &group.tokens);
    let env_vars = case.process.env_vars.iter().map(|(_, value)| value);
    arguments.chain(env_vars).any(|text| text.0 == b"-" || text.0.ends_with(b"=-"))
}

fn check_stdin_is_unread(case: &Case, runner: &Runner) -> Verdict {
    let mut case = case.clone();
    case.plan.disable(Setting::PipedAnswers);
    if may_name_stdin(&case) {
        return mark_reached(false);
    }
    let remaining = read_remaining_stdin(runner, case.plan.command());
    let is_whole = remaining.as_ref().is_none_or(|text| text == DATA);
    ensure!("stdin is unread", is_whole, "{remaining:?}");

    // A failed parse returns no context, so its output is compared instead.
    let [with_data, without_data] = [DATA, ""].map(|data| case.run_in(&runner.clone().stdin(data)));
    let (actual, expected) = (&with_data.output, &without_data.output);
    ensure!("stdin changes no output", actual == expected, "{actual:?}\n{expected:?}");

    // A case is evidence only if it has a prompt that would have read the pipe.
    let mut opted_in = case.plan.command();
    opted_in.settings().prompt_mode(PromptMode::Always);
    let output = case.runner().stdin(DATA).parse(opted_in);
    mark_reached(remaining.is_some() && output.stderr().contains(crate::generator::plan::QUESTION))
}

#[test]
fn piped_stdin_is_unread_without_a_terminal() {
    check_property(1000, 10, |case| check_stdin_is_unread(case, &case.runner()));
}

#[test]
fn piped_stdin_is_unread_while_a_terminal_is_asked() {
    check_property(300, 8, |case| {
        check_stdin_is_unread(case, &case.runner().typing("\n1\n\na\n".repeat(8)))
    });
}
