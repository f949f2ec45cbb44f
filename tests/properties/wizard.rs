//! The line that `--interactive` prints, for commands with every feature.

use argloom::Source;

use crate::generator::features::Setting;
use crate::generator::process::{SECRET, TokenGroup};
use crate::prompt_session::wizard::script_keys;
use crate::search::{check_property, ensure, mark_reached};
use support::random::Random;

#[test]
fn printed_line_parses_to_the_same_values() {
    check_property(1500, 15, |case| {
        let (mut case, random) = (case.clone(), &mut Random::new(case.seed));
        if !case.plan.has(Setting::InteractiveFlag) {
            case.plan.settings.push(Setting::InteractiveFlag);
        }
        // The wizard queries this source more often than the replay does, so its value differs.
        case.plan.disable(Setting::UnstableSource);
        let args = &mut case.process.args;
        args.truncate(random.below(args.len() + 1));
        args.insert(0, TokenGroup::new(["--interactive"]));
        let run = case.run_in(&script_keys(case.runner(), random));
        let Some((first, replay)) = run.values().and_then(|it| Some((it, it.replay.as_ref()?)))
        else {
            return mark_reached(false);
        };
        // A token that may be a secret is omitted even if no parameter is named for it.
        let mut tokens = case.process.args.iter().flat_map(|group| &group.tokens);
        if replay.omitted().len() > 0 || tokens.any(|token| token.text().contains(SECRET)) {
            return mark_reached(false);
        }
        let replayed = case.run_in(&case.replay_runner(replay));
        let context = format!("{}{}", run.output.stderr(), replayed.output.stderr());
        ensure!("it is accepted", replayed.values().is_some(), "{context}");
        let second = replayed.values().unwrap();
        // An omitted optional part computes a lazy default only to show it in a prompt.
        let is_unused = |line: &String| {
            first.params.iter().any(|it| {
                it.source == Source::Default
                    && line.starts_with(&format!("{} = ", it.id))
                    && second.params.iter().any(|other| other.id == it.id && other.text.is_none())
            })
        };
        // Going back to a menu changes the order in which the commands are defined.
        let [before, after] = [first, second].map(|values| {
            let mut lines = values.format_values();
            lines.retain(|line| !is_unused(line));
            lines.sort();
            lines
        });
        ensure!("the values are the same", before == after, "{context}{before:?}\n{after:?}");
        mark_reached(true)
    });
}
