//! `--color=never` removes all colour, wherever the parser accepts it.

use crate::generator::Case;
use crate::generator::features::Setting;
use crate::generator::process::TokenGroup;
use crate::search::{check_property, ensure, mark_reached};
use support::random::Random;

fn insert_arg(case: &Case, index: usize, token: &str) -> Case {
    case.with(|process| process.args.insert(index, TokenGroup::new([token])))
}

/// Everything that `case` prints on a terminal that supports colour.
fn capture_output(case: &Case) -> String {
    let output = case.run_with_prompts(case.runner().color(true)).output;
    [output.stdout(), output.stderr()].concat()
}

#[test]
fn color_option_applies_to_all_output() {
    check_property(300, 20, |case| {
        let mut case = case.clone();
        case.plan.enable(Setting::ColorOption);
        let first = insert_arg(&case, 0, "--color=never");
        let text = capture_output(&first);
        ensure!("nothing is coloured", !text.contains('\x1b'), "{text}");

        // If moving the option changes no value, it is still parsed as an option.
        let index = Random::new(case.seed).below(case.process.args.len() + 1);
        let moved = insert_arg(&case, index, "--color=never");
        let [before, after] =
            [&first, &moved].map(|it| it.run().values().map(|it| it.format_values()));
        if before.is_none() || before != after {
            return mark_reached(false);
        }
        let page = capture_output(&insert_arg(&moved, 0, "--help"));
        ensure!("help is not coloured", !page.contains('\x1b'), "at {index}: {page}");
        let expected = capture_output(&insert_arg(&first, 0, "--help"));
        ensure!("help is the same page", page == expected, "at {index}: {page}\n{expected}");
        mark_reached(true)
    });
}
