//! The links of a chain are independent, and the other properties hold in each.

use std::slice::from_ref;

use argloom::{ErrorKind, Source};

use crate::completion::check_candidates;
use crate::generator::chain::{ChainCase, remove_trait};
use crate::generator::features::{ParamKind, Setting, Trait};
use crate::generator::process::EDGE_CASE_TOKENS;
use crate::generator::process::{Layer, TokenGroup};
use crate::generator::{Case, Value};
use crate::search::{Verdict, ensure, mark_reached, search_where};
use crate::secrets::check_no_secret_is_shown;
use support::random::Random;

#[track_caller]
fn check_chains(full_count: u64, min_percent: u64, property: fn(&Case) -> Verdict) {
    search_where(full_count, min_percent, |case| !case.plan.subcommands.is_empty(), property);
}

/// The values of the parent and of the links, if `case` parses without prompts.
fn parse_values(case: &Case) -> Option<(Vec<String>, Vec<String>)> {
    let run = case.run_in(&case.runner());
    let is_parents = |value: &&Value| case.plan.parameters().iter().any(|it| it.id == value.id);
    let (parent, links): (Vec<_>, Vec<_>) = run.values()?.params.iter().partition(is_parents);
    let format = |values: Vec<&Value>| {
        values.iter().map(|it| format!("{} = {:?} from {:?}", it.id, it.text, it.source)).collect()
    };
    Some((format(parent), format(links)))
}

/// Whether `link` is the only link of its line, and a name after it would start another.
fn is_complete_link(chain: &ChainCase, link: &[TokenGroup]) -> bool {
    let case = chain.with_links(&[link.to_vec()]);
    let run = case.run_in(&case.runner());
    let Some(values) = run.values().filter(|values| values.path.len() == 1) else { return false };
    let takes_a_name = |value: &Value| {
        case.plan.all_parameters().iter().any(|it| {
            let kind = it.form.kind();
            it.id == value.id
                && kind.is_positional()
                && (matches!(value.source, Source::Env | Source::Config | Source::Implied)
                    || (kind == ParamKind::TrailingList && value.source == Source::CommandLine))
        })
    };
    let mut tokens = case.process.args.iter().flat_map(|group| &group.tokens);
    !values.params.iter().any(takes_a_name) && tokens.all(|token| token.0 != b"--")
}

#[test]
fn each_link_has_the_values_that_it_has_alone() {
    check_chains(600, 6, |case| {
        let mut chain = ChainCase::new(case, false);
        // These sources depend on the other links: on their secrets, and on their queries.
        chain.parent.process.entries.retain(|entry| entry.layer != Layer::Project);
        chain.parent.plan.disable(Setting::UnstableSource);
        let mut links = std::mem::take(&mut chain.links);
        links.retain(|link| is_complete_link(&chain, link));
        let parse_alone = |link: &Vec<_>| parse_values(&chain.with_links(from_ref(link)));
        let alone: Vec<_> = links.iter().filter_map(parse_alone).collect();
        // A condition on the subcommand may give the parent different values.
        if alone.len() < 2 || alone.iter().any(|(parent, _)| *parent != alone[0].0) {
            return mark_reached(false);
        }
        let joined = chain.with_links(&links);
        let expected = alone.iter().flat_map(|(_, link)| link.clone()).collect();
        let actual = parse_values(&joined);
        let stderr = || joined.run_in(&joined.runner()).output.stderr().to_owned();
        let expected = Some((alone[0].0.clone(), expected));
        ensure!(
            "the values agree",
            actual == expected,
            "{joined}{actual:?}\n{expected:?}\n{}",
            stderr()
        );
        mark_reached(true)
    });
}

#[test]
fn one_link_has_the_values_of_an_ordinary_subcommand() {
    check_chains(600, 8, |case| {
        let chain = ChainCase::new(case, true);
        let chained = chain.with_links(chain.links.get(..1).unwrap_or_default());
        let mut ordinary = chained.clone();
        ordinary.plan.is_chain = false;
        let link_count = chained.run_in(&chained.runner()).values().map(|values| values.path.len());
        let (Some(actual), Some(expected)) = (parse_values(&chained), parse_values(&ordinary))
        else {
            return mark_reached(false);
        };
        // Unlike a link, an ordinary subcommand can change its parent's values.
        let is_comparable = link_count == Some(1) && actual.0 == expected.0;
        ensure!(
            "the values agree",
            !is_comparable || actual == expected,
            "{chained}{actual:?}\n{expected:?}"
        );
        mark_reached(is_comparable)
    });
}

#[test]
fn malformed_chain_causes_no_panic() {
    check_chains(500, 70, |case| {
        let random = &mut Random::new(case.seed);
        let case = ChainCase::new(case, true).join_links().with(|process| {
            for _ in 0..=random.below(3) {
                let special: [&[u8]; 4] = [b"help", b"run", b"-h", b"--show-origins"];
                let token = random.pick(&[EDGE_CASE_TOKENS, &special, &special].concat());
                process.args.insert(random.below(process.args.len() + 1), TokenGroup::new([token]));
            }
        });
        let run = case.run();
        let is_explained = run
            .error()
            .is_none_or(|error| error.faults().iter().all(|fault| !fault.message().is_empty()));
        ensure!("each error has a message", is_explained, "{case}{}", run.output.stderr());
        drop(case.runner().peek(case.plan.command()));
        drop(case.runner().complete(case.plan.command()));
        mark_reached(run.error().is_some())
    });
}

#[test]
fn every_candidate_in_a_chain_is_accepted() {
    check_chains(300, 28, |case| {
        let case = ChainCase::new(case, true).join_links();
        check_candidates(&case, case.prepare_args().len())
    });
}

#[test]
fn no_link_shows_a_secret() {
    check_chains(500, 50, |case| {
        check_no_secret_is_shown(&ChainCase::new(case, true).join_links())
    });
}

#[test]
fn replay_of_a_chain_gives_the_same_values() {
    check_chains(600, 3, |case| {
        // A secret, and an empty answer without `--no-input`, would be omitted from the replay.
        let mut case = case.clone();
        for removed in [Trait::Secret, Trait::OrFile] {
            remove_trait(&mut case.plan, removed);
            case.plan.subcommands.iter_mut().for_each(|link| remove_trait(link, removed));
        }
        if case.seed % 3 != 0 {
            case.plan.enable(Setting::NoInputFlag);
        }
        let mut chain = ChainCase::new(&case, true);
        let mut links = std::mem::take(&mut chain.links);
        links.retain(|link| {
            let case = chain.with_links(from_ref(link));
            let run = case.run_in(&case.runner().terminal(true));
            run.error().is_none_or(|error| error.kind() == ErrorKind::Aborted)
        });
        if links.len() < 2 {
            return mark_reached(false);
        }
        let case = chain.with_links(&links);
        let run = case.run();
        let Some((first, replay)) = run.values().and_then(|it| Some((it, it.replay.as_ref()?)))
        else {
            return mark_reached(false);
        };
        if replay.omitted().len() > 0 {
            return mark_reached(false);
        }
        let replayed = case.run_in(&case.replay_runner(replay).terminal(true));
        let context =
            format!("{case}{}replay: {replay}\n{}", run.output.stderr(), replayed.output.stderr());
        let second = replayed.values().filter(|_| replayed.list_prompted().is_empty());
        ensure!("it is accepted without prompts", second.is_some(), "{context}");
        let second = second.unwrap();
        // An omitted optional part computes a lazy default only to show it in a prompt.
        let is_same = |(a, b): (&Value, &Value)| {
            a.text == b.text || (a.source == Source::Default && b.text.is_none())
        };
        let are_same =
            first.path == second.path && first.params.iter().zip(&second.params).all(is_same);
        ensure!(
            "the values are the same",
            are_same,
            "{context}{:?}\n{:?}",
            first.params,
            second.params
        );
        mark_reached(first.path.len() > 1)
    });
}
