//! The replay of a run gives the same values, and asks only for what it says that it omits.

use argloom::Source;

use crate::generator::plan::Id;
use crate::generator::process::SECRET;
use crate::search::{check_property, ensure, mark_reached};

#[test]
fn replay_gives_the_same_values() {
    check_property(1500, 11, |case| {
        let run = case.run();
        let Some((first, replay)) = run.values().and_then(|it| Some((it, it.replay.as_ref()?)))
        else {
            return mark_reached(false);
        };
        let parameters = case.plan.all_parameters();
        let is_omitted = |id: Id| {
            let mut labels = parameters.iter().filter(|it| it.id == id).map(|it| it.label());
            labels.any(|label| replay.omitted().any(|omitted| omitted == label))
        };
        // If typed arguments are omitted, the rest may parse differently. The user is told to add
        // them.
        let lacks_arguments = case.process.args.iter().any(|group| {
            group.secret.is_some() || group.tokens.iter().any(|token| token.text().contains(SECRET))
        }) || first
            .params
            .iter()
            .any(|it| is_omitted(it.id) && !run.list_prompted().contains(&it.id));
        if lacks_arguments && replay.omitted().len() > 0 {
            return mark_reached(false);
        }

        // A repeated prompt gets the answer that was accepted before.
        let (prompted, mut accepted) = (run.list_prompted(), case.clone());
        for (index, id) in prompted.iter().enumerate() {
            if prompted[index + 1..].contains(id) {
                let rejected = accepted.process.answers.iter().position(|answer| answer.0 == *id);
                accepted.process.answers.remove(rejected.unwrap());
            }
        }
        let replayed = accepted.run_with_prompts(case.replay_runner(replay));
        let omitted: Vec<&str> = replay.omitted().collect();
        let context = format!(
            "{}replay: {replay}\nomitted: {omitted:?}\n{}{}",
            run.output.stderr(),
            replayed.output.stdout(),
            replayed.output.stderr(),
        );
        // Until an omitted answer is given, the questions that it ruled out are open too.
        let answered = first.params.iter().filter(|value| value.source == Source::Prompt);
        let missing: Vec<Id> = answered.map(|it| it.id).filter(|&id| is_omitted(id)).collect();
        let may_ask = |id| is_omitted(id) || (!missing.is_empty() && prompted.contains(&id));
        ensure!(
            "it asks only what it omits",
            replayed.list_prompted().into_iter().all(may_ask),
            "{context}"
        );
        if !missing.iter().all(|id| replayed.list_prompted().contains(id)) {
            return mark_reached(false);
        }
        ensure!("it is accepted", replayed.values().is_some(), "{context}");
        let second = replayed.values().unwrap();
        let (before, after) = (first.format_values(), second.format_values());
        // An omitted optional part computes a lazy default only to show it in a prompt.
        let is_unused = |index: usize| {
            first.params.get(index).is_some_and(|value| value.source == Source::Default)
                && second.params[index].text.is_none()
        };
        let is_same = before.len() == after.len()
            && (0..before.len()).all(|index| before[index] == after[index] || is_unused(index));
        ensure!("the values are the same", is_same, "{context}{before:?}\n{after:?}");

        let typed = || first.params.iter().filter(|value| value.source == Source::CommandLine);
        let typed: Vec<Id> = typed().map(|value| value.id).collect();
        let [before, after] = [first, second].map(|values| {
            let own = values.params.iter().filter(|value| typed.contains(&value.id));
            let mut positions: Vec<(usize, Id)> = own
                .flat_map(|value| value.positions.iter().map(|&index| (index, value.id)))
                .collect();
            positions.sort();
            positions.into_iter().map(|(_, id)| id).collect::<Vec<_>>()
        });
        ensure!(
            "what was typed keeps its order",
            before == after,
            "{context}{before:?}\n{after:?}"
        );
        mark_reached(true)
    });
}
