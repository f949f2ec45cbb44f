//! All declarations of a shared global have one value, one source and one list of occurrences.

use crate::generator::Case;
use crate::generator::plan::{Parameter, Shadow};
use crate::search::{ensure, mark_reached, search_where};

/// Whether the command line names a subcommand that declares a shared global.
fn invokes_shared_global(case: &Case) -> bool {
    let is_shared = |it: &&Parameter| matches!(it.shadow, Some(Shadow::SharedGlobal(_)));
    case.plan.commands().into_iter().any(|command| {
        command.parameters().iter().any(is_shared)
            && case.process.args.iter().any(|group| group.tokens == [command.name.into()])
    })
}

#[test]
fn declarations_of_a_shared_global_agree() {
    search_where(1000, 12, invokes_shared_global, |case| {
        let run = case.run();
        let Some(values) = run.values() else { return mark_reached(false) };
        let find_value = |id| values.params.iter().find(|value| value.id == id);
        let mut has_compared = false;
        for parameter in case.plan.all_parameters() {
            // A declaration in an optional part that is left out has no value.
            if let Some(Shadow::SharedGlobal(global)) = parameter.shadow
                && let (Some(local), Some(global)) = (find_value(parameter.id), find_value(global))
                && global.text.is_some()
            {
                let are_equal = (&local.text, local.source, &local.positions)
                    == (&global.text, global.source, &global.positions);
                ensure!("both keys have one value", are_equal, "{local:?}\n{global:?}");
                has_compared = true;
            }
        }
        mark_reached(has_compared)
    });
}
