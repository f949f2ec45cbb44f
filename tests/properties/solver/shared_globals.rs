//! The solver against brute force, for a subcommand that declares its parent's globals again with
//! other choices, defaults, implied values and constraints.

use super::*;

/// Larger samples take most of the time, and cover no other interaction.
const MAX_LINE_COUNT: usize = 260;

fn build_command(seed: u64) -> (Command, Sample) {
    let (mut cli, mut root) =
        Sample::generate_into(Command::new("tool"), seed, Prompts::None, vec![], false);
    let globals = root.handles.clone();
    cli.add(subcommand("s").define(move |cli| {
        let mut local = Sample {
            random: Random::new(!seed),
            prompts: Prompts::None,
            handles: vec![],
            occurrences: vec![],
            prompted: vec![],
            routes: vec![],
            negatable: false,
            has_conditions: false,
        };
        for (global, name) in globals.iter().zip(NAMES).take(1 + local.random.below(globals.len()))
        {
            let (handle, _) = match global {
                Handle::Flag(_) => local.add_flag(cli, name, false),
                Handle::Map(_) => local.add_map(cli, name),
                Handle::Optional(_) | Handle::Plain(_) => local.add_option(cli, name, false),
            };
            // A constraint may use the key of either declaration.
            let handle = local.random.pick(&[handle, *global]);
            local.handles.push(handle);
        }
        let (constraint, operands) = local.generate_bound_constraint(1);
        cli.constrain(constraint, operands);
    }));
    // The subcommand may add either kind of off name. A line with an unknown name is just invalid.
    for ((occurrences, handle), name) in root.occurrences.iter_mut().zip(&root.handles).zip(NAMES) {
        if let Handle::Flag(_) = handle {
            occurrences.truncate(1);
            let off_names = [format!("--no{name}"), format!("--no{}", &name[1..])];
            occurrences.extend(off_names.map(|token| Occurrence { token, sets: false }));
        }
    }
    (cli, root)
}

/// Every other option that sets a value goes before the subcommand's name.
fn build_arguments<'a>(assignment: &Assignment<'a>) -> Vec<&'a str> {
    let mut arguments = vec!["s"];
    for (index, occurrence) in assignment.iter().flatten().enumerate() {
        let position = if occurrence.sets && index % 2 == 0 { 0 } else { arguments.len() };
        arguments.insert(position, &occurrence.token);
    }
    arguments
}

#[test]
fn verify_and_completion_agree_with_brute_force() {
    let mut compared_count = 0;
    for seed in select_seeds(100) {
        let sample = build_command(seed).1;
        let mut valid = sample.list_assignments();
        if valid.len() > MAX_LINE_COUNT {
            continue;
        }
        valid.retain(|assignment| {
            let parsed =
                Runner::new().args(build_arguments(assignment)).parse(build_command(seed).0);
            assert!(matches!(parsed.exit_code(), 0 | 2), "seed {seed}: {}", parsed.stderr());
            parsed.exit_code() == 0
        });
        let can_set = |start: &Assignment<'_>, index: usize| {
            let mut extensions = valid.iter().filter(|full| extends(full, start, |_| true));
            extensions.any(|full| full[index].is_some_and(|occurrence| occurrence.sets))
        };

        let report = build_command(seed).0.verify();
        let is_contradiction = |error: &Fault| error.kind() == FaultKind::Contradiction;
        let (local, root): (Vec<&Fault>, Vec<&Fault>) =
            report.findings().iter().partition(|error| error.message().contains("'tool s'"));
        // The solver assumes valid defaults, and the other declaration's choices may exclude one.
        let has_invalid_default = local.iter().any(|it| it.kind() == FaultKind::InvalidDefault);
        if has_invalid_default || root.into_iter().any(is_contradiction) {
            continue;
        }
        let has_contradiction = local.iter().copied().any(is_contradiction);
        assert_eq!(has_contradiction, valid.is_empty(), "seed {seed}\n{report}");

        compared_count += u64::from(!valid.is_empty());
        let mut random = Random::new(seed);
        for full in valid.iter().step_by(1 + valid.len() / 4) {
            let start: Assignment =
                full.iter().map(|occurrence| occurrence.filter(|_| random.percent(40))).collect();
            let typed = build_arguments(&start);
            let actual = build_command(seed).0.complete(typed.iter().chain(&["--"])).unwrap();
            for (index, name) in NAMES.iter().enumerate().take(start.len()) {
                let is_offered =
                    actual.candidates().iter().any(|it| it.value().trim_suffix('=') == *name);
                let may_occur =
                    start[index].is_none() || matches!(sample.handles[index], Handle::Map(_));
                let expected = may_occur && can_set(&start, index);
                assert_eq!(is_offered, expected, "seed {seed}: {name} after {typed:?}");
            }
        }
    }
    assert_reached_share(compared_count, 100, 20);
}
