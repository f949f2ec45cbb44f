//! A multicall program parses like an ordinary one whose first argument is the subcommand.

use crate::generator::Case;
use crate::generator::features::{Form, Setting};
use crate::search::{ensure, mark_reached, search_where};

/// The subcommand that the first argument names, unless a positional argument may consume that.
fn find_first_subcommand(case: &Case) -> Option<&'static str> {
    let first = case.process.args.first().filter(|group| !group.in_file)?;
    let mut names = case.plan.subcommands.iter().map(|subcommand| subcommand.name);
    let needs_positional =
        case.plan.parameters().iter().any(|it| it.form == Form::RequiredArgument);
    names.find(|&name| first.tokens == [name.into()] && !needs_positional)
}

#[test]
fn program_name_is_equivalent_to_the_first_argument() {
    search_where(
        300,
        20,
        |case| find_first_subcommand(case).is_some(),
        |case| {
            // Shrinking may remove the subcommand.
            let Some(name) = find_first_subcommand(case) else { return mark_reached(false) };
            let (mut ordinary, mut multicall) = (case.clone(), case.clone());
            ordinary.plan.disable(Setting::Multicall);
            multicall.plan.enable(Setting::Multicall);
            let expected = ordinary.run();

            let runner = case.prepare_runner().args(["/bin/tool"]).args(case.prepare_args());
            let output = &multicall.run_with_prompts(runner).output;
            ensure!("its own name changes nothing", *output == expected.output, "{output:?}");

            let by_link = multicall.run();
            let [before, after] =
                [&expected, &by_link].map(|run| run.values().map(|it| it.format_values()));
            ensure!("the values are the same", before == after, "{before:?}\n{after:?}");
            let stderr = by_link.output.stderr();
            ensure!(
                "usage omits the root",
                !stderr.contains(&format!("Usage: tool {name}")),
                "{stderr}"
            );
            mark_reached(before.is_some())
        },
    );
}
