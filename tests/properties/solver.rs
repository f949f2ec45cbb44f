//! The solver against brute force: random commands, and every line that can be typed for each.
//!
//! `ARGLOOM_SEEDS=100000 cargo test --release --test properties solver` tries more commands.

mod namesakes;
mod shared_globals;

use std::collections::BTreeMap;

use argloom::testing::Runner;
use argloom::*;
use support::random::Random;
use support::seeds::{assert_reached_share, select_seeds};

const NAMES: [&str; 5] = ["--a", "--b", "--c", "--d", "--e"];

/// The values that constraints compare with. They are also answers to a yes/no prompt.
const VALUES: [&str; 2] = ["y", "n"];

/// A value that no constraint mentions.
const OTHER: &str = "z";

#[derive(Clone, Copy)]
enum Handle {
    Flag(Key<bool>),
    Optional(Key<Option<String>>),
    Plain(Key<String>),
    Map(Key<BTreeMap<String, String>>),
}

impl From<Handle> for Operand {
    fn from(handle: Handle) -> Self {
        match handle {
            Handle::Flag(key) => key.into(),
            Handle::Optional(key) => key.into(),
            Handle::Plain(key) => key.into(),
            Handle::Map(key) => key.into(),
        }
    }
}

/// How some of the parameters are asked for.
#[derive(Clone, Copy, PartialEq)]
enum Prompts {
    None,
    Always,
    IfNeeded,
}

/// One possible occurrence of a parameter on the command line.
#[derive(Clone)]
struct Occurrence {
    token: String,
    sets: bool,
}

/// A command drawn from a seed, and what can be typed for each of its parameters.
struct Sample {
    random: Random,
    prompts: Prompts,
    handles: Vec<Handle>,
    occurrences: Vec<Vec<Occurrence>>,
    prompted: Vec<usize>,
    /// The conditions on the subcommand that constraints may use.
    routes: Vec<Predicate>,
    /// Whether each flag that is no pair has an opposite.
    negatable: bool,
    /// Whether parameters may have an enabling condition, which a shared global must not.
    has_conditions: bool,
}

impl Sample {
    fn generate(seed: u64, prompts: Prompts) -> (Command, Sample) {
        Sample::generate_into(Command::new("tool"), seed, prompts, vec![], true)
    }

    /// Also has the subcommands `s` and `t`, which constraints may test, and perhaps `last_wins`.
    fn generate_with_order(seed: u64) -> (Command, Sample) {
        let mut cli = Command::new("tool");
        cli.subcommand_optional(seed.is_multiple_of(2));
        cli.add(subcommand("s"));
        cli.add(subcommand("t"));
        let routes = vec![cli.subcommand_is("s"), cli.subcommand_is("t"), cli.has_subcommand()];
        let (mut cli, mut sample) = Sample::generate_into(cli, seed, Prompts::None, routes, true);
        // An off name also overrides, which the solver does not model: it then allows too much.
        let plain =
            |&index: &usize| sample.occurrences[index].iter().all(|occurrence| occurrence.sets);
        let plain: Vec<usize> = (0..sample.handles.len()).filter(plain).collect();
        let conflicting = plain.into_iter().filter(|_| sample.random.percent(50));
        cli.constrain(last_wins(), Vec::from_iter(conflicting.map(|index| sample.handles[index])));
        (cli, sample)
    }

    fn generate_into(
        mut cli: Command,
        seed: u64,
        prompts: Prompts,
        routes: Vec<Predicate>,
        may_have_conditions: bool,
    ) -> (Command, Sample) {
        let mut random = Random::new(seed);
        let negatable = random.percent(25);
        let has_conditions = random.percent(40) && may_have_conditions;
        let (handles, occurrences, prompted) = (vec![], vec![], vec![]);
        let mut sample = Sample {
            random,
            prompts,
            handles,
            occurrences,
            prompted,
            routes,
            negatable,
            has_conditions,
        };
        cli.settings().negatable_flags(negatable);
        cli.settings().check_constraints_consistency(false);
        let count = 2 + sample.random.below(if prompts == Prompts::None { 4 } else { 3 });
        let split = sample.random.below(2 * count);
        (0..split.min(count)).for_each(|_| sample.add_param(&mut cli));
        if split < count && split > 0 && has_conditions && sample.random.percent(70) {
            cli.enabled_if(sample.generate_predicate(1), |cli| {
                (split..count).for_each(|_| sample.add_param(cli));
                if sample.random.percent(50) {
                    let (constraint, operands) = sample.generate_bound_constraint(1);
                    cli.constrain(constraint, operands);
                }
            });
        } else if split < count {
            cli.optional(|cli| (split..count).for_each(|_| sample.add_param(cli)));
        }
        for _ in 0..=sample.random.below(2) {
            let (constraint, operands) = sample.generate_bound_constraint(2);
            cli.constrain(constraint, operands);
        }
        (cli, sample)
    }

    fn add_param(&mut self, cli: &mut Command) {
        let name = NAMES[self.handles.len()];
        let has_prompt = self.random.percent(65) && self.prompts != Prompts::None;
        self.prompted.extend(has_prompt.then_some(self.handles.len()));
        let (handle, occurrences) = if self.random.percent(35) {
            self.add_flag(cli, name, has_prompt)
        } else if !has_prompt && self.random.percent(20) {
            self.add_map(cli, name)
        } else {
            self.add_option(cli, name, has_prompt)
        };
        self.handles.push(handle);
        self.occurrences.push(occurrences);
    }

    fn add_flag(
        &mut self,
        cli: &mut Command,
        name: &str,
        has_prompt: bool,
    ) -> (Handle, Vec<Occurrence>) {
        let mut occurrences = vec![Occurrence { token: name.into(), sets: true }];
        let mut param = flag(name.to_owned());
        if self.random.percent(40) || has_prompt {
            occurrences.push(Occurrence { token: format!("--no{name}"), sets: false });
            param = flag(format!("{name} / --no{name}"));
        } else if self.negatable {
            occurrences.push(Occurrence { token: format!("--no{}", &name[1..]), sets: false });
        }
        param = self.add_relations(param);
        if let Some(condition) = self.pick_enabling_condition() {
            param = param.enabled_if(condition);
        }
        if has_prompt && self.prompts == Prompts::IfNeeded {
            return (Handle::Flag(cli.add(param.prompt_if_needed(name.to_owned()))), occurrences);
        } else if has_prompt {
            param = param.prompt(name.to_owned());
        }
        if let Some(condition) = self.pick_dependency() {
            param = param.default_if(condition, self.random.percent(70));
        }
        if let Some(condition) = self.pick_dependency() {
            param = param.set_if(condition, self.random.percent(70));
        }
        (Handle::Flag(cli.add(param.default(self.random.percent(20)))), occurrences)
    }

    /// Sometimes, with shorthands for constraints about the parameters so far.
    fn add_relations<T, V>(&mut self, mut param: Param<T, V>) -> Param<T, V> {
        // A subcommand that declares the same id shares the parameter.
        param = param.id(NAMES[self.handles.len()]).global();
        while !self.handles.is_empty() && self.random.percent(25) {
            let other = Operand::from(self.random.pick(&self.handles));
            let relate = [Param::conflicts_with, Param::requires];
            param = self.random.pick(&relate)(param, other);
        }
        param
    }

    /// A conflict can waive its `required`.
    fn add_map(&mut self, cli: &mut Command, name: &str) -> (Handle, Vec<Occurrence>) {
        let param = self.add_relations(option::<String>(name.to_owned()));
        let key = match self.random.percent(50) {
            true => cli.add(param.required().entries()),
            false => cli.add(param.entries()),
        };
        (Handle::Map(key), vec![Occurrence { token: format!("{name}=k=y"), sets: true }])
    }

    fn add_option(
        &mut self,
        cli: &mut Command,
        name: &str,
        has_prompt: bool,
    ) -> (Handle, Vec<Occurrence>) {
        let mut values = VALUES.to_vec();
        let mut param = self.add_relations(option::<String>(name.to_owned()));
        if self.random.percent(50) {
            param =
                param.choices(VALUES.map(|token| Choice::new(token).alias(token.to_uppercase())));
        } else {
            values.push(OTHER);
        }
        param = match self.random.below(16) {
            0 => param.bare_value(VALUES[0]).detached(),
            1 => param.equals_only(),
            2 => param.hidden_names(format!("{name}-old")),
            3 => param.alone(),
            4 if !self.handles.is_empty() => param.alone_except(self.pick_handles()),
            _ => param,
        };
        // A default would keep a prompt from being needed.
        let needed = has_prompt && self.prompts == Prompts::IfNeeded;
        if needed {
            param = param.prompt_if_needed(name.to_owned());
        } else if has_prompt {
            param = param.prompt(name.to_owned());
        }
        while let Some(condition) = (!needed).then(|| self.pick_dependency()).flatten() {
            param = param.default_if(condition, self.random.pick(&VALUES));
        }
        while let Some(condition) = self.pick_dependency() {
            param = param.set_if(condition, self.random.pick(&VALUES));
        }
        let handle = match self.random.below(6) {
            kind if let Some(condition) = self.pick_enabling_condition() => {
                let param = match kind {
                    0 | 1 => param.required().optional(),
                    2 if !needed => param.default(self.random.pick(&values)).optional(),
                    _ => param,
                };
                Handle::Optional(cli.add(param.enabled_if(condition)))
            }
            0 => Handle::Plain(cli.add(param.required())),
            1 if !needed => Handle::Plain(cli.add(param.default(self.random.pick(&values)))),
            _ => Handle::Optional(cli.add(param)),
        };
        let typed = |token| Occurrence { token: format!("{name}={token}"), sets: true };
        (handle, values.iter().map(typed).collect())
    }

    /// Sometimes, a condition on the parameters so far.
    fn pick_dependency(&mut self) -> Option<Predicate> {
        (!self.handles.is_empty() && self.random.percent(22)).then(|| self.generate_predicate(1))
    }

    fn pick_enabling_condition(&mut self) -> Option<Predicate> {
        let is_conditional = self.has_conditions && self.random.percent(40);
        (is_conditional && !self.handles.is_empty()).then(|| self.generate_predicate(1))
    }

    fn pick_handles(&mut self) -> Vec<Handle> {
        let count = 1 + self.random.below(self.handles.len());
        let picked = self.random.distinct(count, self.handles.len());
        picked.into_iter().map(|index| self.handles[index]).collect()
    }

    fn generate_predicate(&mut self, depth: usize) -> Predicate {
        if !self.routes.is_empty() && self.random.percent(30) {
            return self.random.pick(&self.routes);
        }
        let (token, truth) = (self.random.pick(&VALUES), self.random.percent(50));
        match (self.random.below(if depth == 0 { 6 } else { 9 }), self.random.pick(&self.handles)) {
            (0, handle) => is_set(handle),
            (1, _) => all_set(self.pick_handles()),
            (2, _) => any_set(self.pick_handles()),
            (3, Handle::Flag(key)) => has_value(key),
            (3, Handle::Optional(key)) => has_value(key),
            (3, Handle::Plain(key)) => has_value(key),
            (3..=5, Handle::Map(key)) => has_value(key),
            (4 | 5, Handle::Flag(key)) => equals(key, truth),
            (4 | 5, Handle::Optional(key)) => equals(key, token),
            (4 | 5, Handle::Plain(key)) => equals(key, token),
            (6, _) => !self.generate_predicate(depth - 1),
            (7, _) => self.generate_predicate(depth - 1) & self.generate_predicate(depth - 1),
            _ => self.generate_predicate(depth - 1) | self.generate_predicate(depth - 1),
        }
    }

    fn generate_constraint(&mut self, operands: usize, depth: usize) -> Constraint {
        let n = self.random.below(operands + 1);
        match self.random.below(if depth == 0 { 9 } else { 15 }) {
            0 => require_all(),
            1 => accept_none(),
            2 => all_or_none(),
            3 => mutually_exclusive(),
            4 => require_one(),
            5 => require_at_least(n),
            6 => accept_at_most(n),
            7 => require_exactly(n),
            8 => accept_between(n, n + 1),
            9 => {
                self.generate_constraint(operands, depth - 1)
                    & self.generate_constraint(operands, depth - 1)
            }
            10 => {
                self.generate_constraint(operands, depth - 1)
                    | self.generate_constraint(operands, depth - 1)
            }
            11 | 12 => when(self.generate_predicate(1))
                .then(self.generate_constraint(operands, depth - 1))
                .into(),
            _ => when(self.generate_predicate(1))
                .then(self.generate_constraint(operands, depth - 1))
                .otherwise(self.generate_constraint(operands, depth - 1)),
        }
    }

    fn generate_bound_constraint(&mut self, depth: usize) -> (Constraint, Vec<Operand>) {
        let mut operands: Vec<Operand> = self.pick_handles().into_iter().map(Into::into).collect();
        if depth > 0 && self.random.percent(35) {
            let (constraint, inner) = self.generate_bound_constraint(depth - 1);
            operands[0] = constraint.of(inner).into();
        }
        (self.generate_constraint(operands.len(), 2), operands)
    }

    /// Every command line: for each parameter, one of its occurrences or none.
    fn list_assignments(&self) -> Vec<Assignment<'_>> {
        let occurrences = self.occurrences.iter();
        product(
            occurrences
                .map(|occurrences| occurrences.iter().map(Some).chain([None]).collect())
                .collect(),
        )
    }
}

type Assignment<'a> = Vec<Option<&'a Occurrence>>;

fn product<T: Clone>(axes: Vec<Vec<T>>) -> Vec<Vec<T>> {
    axes.iter().fold(vec![vec![]], |rows, axis| {
        let longer = |row: &Vec<T>, item| [&row[..], std::slice::from_ref(item)].concat();
        rows.iter().flat_map(|row| axis.iter().map(move |item| longer(row, item))).collect()
    })
}

fn list_tokens<'a>(assignment: &Assignment<'a>) -> Vec<&'a str> {
    assignment.iter().flatten().map(|occurrence| occurrence.token.as_str()).collect()
}

/// Whether `full` has all of `start`, and nothing more but for the parameters that are `open`.
fn extends(full: &Assignment<'_>, start: &Assignment<'_>, open: impl Fn(usize) -> bool) -> bool {
    full.iter().zip(start).enumerate().all(|(index, (full, start))| {
        full.map(|occurrence| &occurrence.token) == start.map(|occurrence| &occurrence.token)
            || (start.is_none() && open(index))
    })
}

/// Calls `check` with each seed's sample, a way to build its command, and its valid lines.
fn for_each_sample(
    full_count: u64,
    prompts: Prompts,
    mut check: impl FnMut(u64, &Sample, &dyn Fn() -> Command, &[Assignment<'_>]),
) {
    for seed in select_seeds(full_count) {
        let (sample, build) =
            (Sample::generate(seed, prompts).1, || Sample::generate(seed, prompts).0);
        let mut valid = sample.list_assignments();
        valid.retain(|assignment| {
            let mut cli = build();
            cli.settings().prompt_mode(PromptMode::Never);
            let code = Runner::new().args(list_tokens(assignment)).parse(cli).exit_code();
            assert!(matches!(code, 0 | 2), "seed {seed}: exit code {code}");
            code == 0
        });
        check(seed, &sample, &build, &valid);
    }
}

/// The command's help with all of its constraints and defaults, to explain a failure.
fn describe(mut cli: Command) -> String {
    cli.settings().show_constraints(true).show_default(true);
    Runner::new().args(["--help"]).run(cli).stdout().to_owned()
}

#[test]
fn verify_agrees_with_brute_force() {
    for_each_sample(150, Prompts::None, |seed, sample, build, valid| {
        let usable = |index: usize| {
            valid
                .iter()
                .any(|assignment| assignment[index].is_some_and(|occurrence| occurrence.sets))
        };
        let unusable = (0..sample.occurrences.len()).filter(|&index| !usable(index));
        let expected: Vec<_> = match valid {
            [] => vec![(FaultKind::Contradiction, None)],
            _ => unusable.map(|index| (FaultKind::Unusable, Some(NAMES[index]))).collect(),
        };
        let report = build().verify();
        let actual = report.findings().iter().map(|error| (error.kind(), error.params().next()));
        assert_eq!(Vec::from_iter(actual), expected, "seed {seed}\n{}", describe(build()));
        assert_eq!(report.undecided().len(), 0, "seed {seed}");
    });
}

#[test]
fn verify_agrees_with_brute_force_on_subcommands_and_last_wins() {
    for seed in select_seeds(60) {
        let sample = Sample::generate_with_order(seed).1;
        let (mut usable, mut reachable) = (vec![false; sample.handles.len()], Vec::new());
        for (assignment, route) in sample
            .list_assignments()
            .iter()
            .flat_map(|assignment| [None, Some("s"), Some("t")].map(|route| (assignment, route)))
        {
            let (cli, rebuilt) = Sample::generate_with_order(seed);
            let parsed = Runner::new().args(list_tokens(assignment)).args(route).parse(cli);
            let Some(args) = parsed.value() else { continue };
            reachable.push(route);
            for (index, handle) in rebuilt.handles.iter().enumerate() {
                let kept = match *handle {
                    Handle::Flag(key) => args.positions(key),
                    Handle::Optional(key) => args.positions(key),
                    Handle::Plain(key) => args.positions(key),
                    Handle::Map(key) => args.positions(key),
                };
                usable[index] |=
                    !kept.is_empty() && assignment[index].is_some_and(|occurrence| occurrence.sets);
            }
        }
        let unusable = (0..usable.len()).filter(|&index| !usable[index]);
        let mut expected: Vec<_> =
            unusable.map(|index| (FaultKind::Unusable, Some(NAMES[index]))).collect();
        let unreachable = ["s", "t"].into_iter().filter(|name| !reachable.contains(&Some(name)));
        expected.extend(unreachable.map(|_| (FaultKind::Contradiction, None)));
        if reachable.is_empty() {
            expected = vec![(FaultKind::Contradiction, None)];
        }
        let report = Sample::generate_with_order(seed).0.verify();
        let actual = report.findings().iter().map(|error| (error.kind(), error.params().next()));
        assert_eq!(Vec::from_iter(actual), expected, "seed {seed}\n{report}");
    }
}

#[test]
fn completion_offers_exactly_the_options_that_lead_to_a_valid_line() {
    let (full_count, mut reached_count) = (60, 0);
    for_each_sample(full_count, Prompts::None, |seed, sample, build, valid| {
        reached_count += u64::from(!valid.is_empty());
        let mut random = Random::new(!seed);
        let open = |assignment: &Assignment<'_>| {
            valid.iter().any(|full| extends(full, assignment, |_| true))
        };
        for full in
            (0..4).filter(|_| !valid.is_empty()).map(|index| &valid[index * valid.len() / 4])
        {
            let start: Assignment =
                full.iter().map(|occurrence| occurrence.filter(|_| random.percent(50))).collect();
            let mut expected = Vec::new();
            let is_map = |index: usize| matches!(sample.handles[index], Handle::Map(_));
            for index in (0..start.len()).filter(|&index| start[index].is_none() || is_map(index)) {
                for occurrence in &sample.occurrences[index] {
                    let mut next = start.clone();
                    next[index] = Some(occurrence);
                    expected.extend(occurrence.token.split('=').next().filter(|_| open(&next)));
                }
            }
            expected.dedup();
            expected.push("--help");
            let typed = list_tokens(&start);
            for prefix in ["--", "--no"] {
                // An opposite that help leaves out waits for `--no`.
                let is_opposite = |name: &str| name.starts_with("--no-") && name.len() == 6;
                let is_listed = |name: &&str| prefix == "--no" || !is_opposite(name);
                let actual = build().complete(typed.iter().chain(&[prefix])).unwrap();
                let names = actual.candidates().iter().map(Candidate::value);
                let actual = names.map(|name| name.trim_suffix('=')).filter(is_listed);
                let expected_names =
                    expected.iter().copied().filter(|name| name.starts_with(prefix));
                let (actual, expected_names) =
                    (Vec::from_iter(actual), Vec::from_iter(expected_names.filter(is_listed)));
                assert_eq!(
                    actual,
                    expected_names,
                    "seed {seed}, after {typed:?}\n{}",
                    describe(build())
                );
            }
        }
    });
    assert_reached_share(reached_count, full_count, 70);
}

#[test]
fn env_vars_are_dropped_only_in_a_conflict_and_leave_a_valid_line() {
    for_each_sample(60, Prompts::None, |seed, sample, build, valid| {
        let (mut random, assignments) = (Random::new(!seed), sample.list_assignments());
        let is_valid = |assignment: &Assignment<'_>| {
            valid.iter().any(|full| list_tokens(full) == list_tokens(assignment))
        };
        for _ in 0..10 {
            let full = random.pick(&assignments);
            let mut runner = Runner::new();
            for (occurrence, name) in full.iter().zip(NAMES) {
                let Some(Occurrence { token, sets }) = occurrence else { continue };
                let text = token.split_once('=').map_or(VALUES[usize::from(!sets)], |pair| pair.1);
                runner = match random.percent(50) {
                    true => runner.env(format!("T_{}", name[2..].to_uppercase()), text),
                    false => runner.args([token]),
                };
            }
            let (mut cli, rebuilt) = Sample::generate(seed, Prompts::None);
            cli.settings().auto_envvar_prefix("T");
            let parsed = runner.parse(cli);
            let context =
                || format!("seed {seed}, {:?}\n{}", list_tokens(&full), describe(build()));
            let Some(args) = parsed.value() else {
                assert!(!is_valid(&full), "refused: {}{}", context(), parsed.stderr());
                continue;
            };
            let source = |index: usize| match rebuilt.handles[index] {
                Handle::Flag(key) => args.source(key),
                Handle::Optional(key) => args.source(key),
                Handle::Plain(key) => args.source(key),
                Handle::Map(key) => args.source(key),
            };
            let keep = |index| matches!(source(index), Source::CommandLine | Source::Env);
            let kept: Assignment =
                (0..full.len()).map(|index| full[index].filter(|_| keep(index))).collect();
            let dropped = |index: usize| full[index].is_some() && source(index) == Source::Default;
            assert!(is_valid(&kept), "accepted {:?}: {}", list_tokens(&kept), context());
            assert!(!(is_valid(&full) && (0..full.len()).any(dropped)), "dropped: {}", context());
        }
    });
}

#[test]
fn prompts_can_finish_exactly_the_lines_that_typing_could() {
    check_prompts(Prompts::Always);
}

#[test]
fn needed_prompts_finish_the_same_lines_and_leave_a_valid_one_alone() {
    check_prompts(Prompts::IfNeeded);
}

fn check_prompts(prompts: Prompts) {
    for_each_sample(100, prompts, |seed, sample, build, valid| {
        let mut random = Random::new(!seed);
        let full = random.pick(&sample.list_assignments());
        let start: Assignment =
            full.iter().map(|occurrence| occurrence.filter(|_| random.percent(30))).collect();
        let has_prompt = |index| sample.prompted.contains(&index);
        let expected = valid.iter().any(|full| extends(full, &start, has_prompt));

        // On a terminal a rejected answer is asked again, so cycling through them all must end.
        let answers = "\ny\nn\nz\n".repeat(NAMES.len());
        let parsed =
            Runner::new().args(list_tokens(&start)).terminal(true).stdin(answers).parse(build());
        let context = || {
            format!(
                "seed {seed}, {:?}\n{}{}",
                list_tokens(&start),
                describe(build()),
                parsed.stderr()
            )
        };
        assert_eq!(parsed.exit_code(), if expected { 0 } else { 2 }, "{}", context());
        assert!(expected || parsed.stderr().starts_with("error:"), "asked in vain: {}", context());
        if prompts == Prompts::IfNeeded
            && valid.iter().any(|full| list_tokens(full) == list_tokens(&start))
        {
            assert_eq!(parsed.stderr(), "", "{}", context());
        }
    });
}
