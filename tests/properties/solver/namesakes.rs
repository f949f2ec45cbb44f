//! A tagged enum whose variants share an option's name, against brute force.

use argloom::testing::Runner;
use argloom::*;
use support::random::Random;
use support::seeds::select_seeds;

const VARIANTS: [&str; 3] = ["a", "b", "c"];

/// Each variant may have the flags `--x` and `--y`, and constrains those that it has.
fn build_command(seed: u64) -> Command {
    let (mut cli, random) = (Command::new("tool"), &mut Random::new(seed));
    cli.settings().check_constraints_consistency(false);
    let variants = VARIANTS.map(|name| {
        let mut names = vec!["--x", "--y"];
        names.retain(|_| random.percent(65));
        let constraints = [require_all, require_one, mutually_exclusive, all_or_none, accept_none];
        let constraint = random.pick(&constraints)();
        variant(name, move |cli| {
            let flags = Vec::from_iter(names.into_iter().map(|name| cli.add(flag(name))));
            cli.constrain(constraint, flags);
        })
    });
    cli.tagged(option("--tag").prompt("Tag"), variants);
    cli
}

#[test]
fn completion_and_prompts_allow_exactly_the_variants_that_accept_the_shared_flags() {
    for seed in select_seeds(100) {
        let is_valid = |flags: &[&str], tag: &str| {
            Runner::new().args(flags).args(["--tag", tag]).parse(build_command(seed)).exit_code()
                == 0
        };
        let subsets: [&[&str]; 4] = [&[], &["--x"], &["--y"], &["--x", "--y"]];
        for typed in subsets {
            let supersets =
                || subsets.into_iter().filter(|all| typed.iter().all(|it| all.contains(it)));
            let complete = |rest: &[&str]| {
                let completions = build_command(seed).complete([typed, rest].concat()).unwrap();
                Vec::from_iter(completions.candidates().iter().map(|it| it.value().to_owned()))
            };
            let is_reachable = |flags| VARIANTS.iter().any(|tag| is_valid(flags, tag));
            let is_declared = |name: &&str| {
                let parsed = Runner::new().args([name]).parse(build_command(seed));
                parsed.error().unwrap().faults()[0].kind() != FaultKind::UnknownOption
            };
            if !typed.iter().all(is_declared) {
                continue;
            }
            let mut tags = VARIANTS.to_vec();
            tags.retain(|tag| supersets().any(|flags| is_valid(flags, tag)));
            assert_eq!(complete(&["--tag", ""]), tags, "seed {seed}, after {typed:?}");
            for name in ["--x", "--y"].into_iter().filter(|name| !typed.contains(name)) {
                let expected =
                    supersets().any(|flags| flags.contains(&name) && is_reachable(flags));
                assert_eq!(complete(&[name]) == [name], expected, "seed {seed}, {typed:?} {name}");
            }
            let runner = Runner::new().args(typed).terminal(true).stdin("a\nb\nc\n");
            let parsed = runner.parse(build_command(seed));
            let context = format!("seed {seed}, {typed:?}\n{}", parsed.stderr());
            assert_eq!(parsed.exit_code() == 0, is_reachable(typed), "{context}");
            assert_eq!(parsed.stderr().starts_with("error:"), !is_reachable(typed), "{context}");
        }
    }
}
