//! Properties of TOML files, for random values and commands. `ARGLOOM_SEEDS` sets the number of
//! cases.

use std::fmt::Debug;
use std::path::PathBuf;
use std::time::Duration;

use argloom::types::Shape;
use argloom::*;

use support::config::{ConfigTree, PROJECT, USER, build_tool, with_project_file};
use support::into_result;
use support::random::Random;
use support::seeds::{assert_reached_share, select_seeds};

const FULL_SEED_COUNT: u64 = 200;

fn generate_text(random: &mut Random) -> String {
    let fragments = [
        "a", "Z", " ", ",", "=", "\"", "'", "\\", "\n", "\r\n", "\t", "#", "[", "é", "🦀",
        "\u{7f}", "-", "1", ";",
    ];
    (0..random.below(6)).map(|_| random.pick(&fragments)).collect()
}

fn generate_integer(random: &mut Random) -> i64 {
    let small = random.below(2000) as i64 - 1000;
    random.pick(&[small, small, 0, i64::MIN, i64::MAX])
}

fn generate_float(random: &mut Random) -> f64 {
    generate_integer(random) as f64 * random.pick(&[1.0, 0.1, 1e-30, 1e200])
}

fn generate_list<T>(random: &mut Random, min_count: usize, make: fn(&mut Random) -> T) -> Vec<T> {
    (0..min_count + random.below(3)).map(|_| make(random)).collect()
}

/// Writes a value as TOML, in one of the ways that it can be.
trait ToToml {
    fn to_toml(&self, random: &mut Random) -> String;
}

impl ToToml for String {
    fn to_toml(&self, random: &mut Random) -> String {
        if !self.contains(|c: char| c == '\'' || c.is_control()) && random.percent(50) {
            return format!("'{self}'");
        }
        serde_json::to_string(self).unwrap().replace('\u{7f}', "\\u007F")
    }
}

impl ToToml for i64 {
    fn to_toml(&self, random: &mut Random) -> String {
        match random.below(4) {
            0 => format!("\"{self}\""),
            1 if *self >= 0 => format!("{self:#x}"),
            2 => format!("{self:+}"),
            _ => self.to_string(),
        }
    }
}

impl ToToml for f64 {
    fn to_toml(&self, _: &mut Random) -> String {
        format!("{self:?}")
    }
}

impl ToToml for bool {
    fn to_toml(&self, _: &mut Random) -> String {
        self.to_string()
    }
}

impl ToToml for (String, i64) {
    fn to_toml(&self, random: &mut Random) -> String {
        format!("[{}, {}]", self.0.to_toml(random), self.1.to_toml(random))
    }
}

impl<T: ToToml> ToToml for Vec<T> {
    fn to_toml(&self, random: &mut Random) -> String {
        let separator = random.pick(&[",", ", ", ", # note\n  "]);
        format!(
            "[{}]",
            self.iter().map(|item| item.to_toml(random)).collect::<Vec<_>>().join(separator)
        )
    }
}

#[track_caller]
fn assert_round_trip<T: 'static, V: Shape<T> + ToToml + PartialEq + Debug>(
    random: &mut Random,
    param: Param<T, V>,
    value: V,
) {
    let key = random.pick(&["my-key", "my_key", "'my-key'"]);
    let mut file = format!("{key} = {}\n", value.to_toml(random));
    if random.percent(30) {
        file = format!("\u{FEFF}{}", file.replace('\n', "\r\n"));
    }
    assert_eq!(with_project_file(&file).parse_one(param), Ok(value), "{file}");
}

#[test]
fn values_written_as_a_file_parse_back_the_same() {
    const NAME: &str = "--my-key";
    for seed in select_seeds(FULL_SEED_COUNT) {
        let random = &mut Random::new(seed);
        macro_rules! check {
            ($param:expr, $value:expr) => {{
                let value = $value;
                assert_round_trip(random, $param, value)
            }};
        }
        check!(option::<String>(NAME).required(), generate_text(random));
        check!(option::<i64>(NAME).required(), generate_integer(random));
        check!(option::<f64>(NAME).required(), generate_float(random));
        check!(flag(NAME), random.percent(50));
        check!(
            option::<String>(NAME).multiple().delimiter(','),
            generate_list(random, 0, generate_text)
        );
        check!(
            option::<String>(NAME).words(1..).required(),
            generate_list(random, 1, generate_text)
        );
        check!(
            option::<String>(NAME).pair::<i64>().delimiter('=').multiple(),
            generate_list(random, 0, |random| (generate_text(random), generate_integer(random)))
        );
        check!(
            option::<String>(NAME).words(1..).until(";").multiple(),
            generate_list(random, 0, |random| generate_list(random, 1, generate_text))
        );
    }
}

type ValueReader = Box<dyn Fn(&Context) -> String>;

/// Adds options with all kinds of defaults, and constraints and conditions over those in `scope`.
fn populate(cli: &mut Command, random: &mut Random, scope: &mut Vec<Operand>) -> Vec<ValueReader> {
    let mut readers: Vec<ValueReader> = Vec::new();
    for _ in 0..1 + random.below(6) {
        let name = format!("--o-{}", scope.len());
        let condition = (!scope.is_empty()).then(|| is_set(random.pick(scope)));
        macro_rules! add {
            ($param:expr) => {{
                let key = cli.add($param.help(generate_text(random)));
                readers.push(Box::new(move |args| format!("{:?}", args[key])));
                scope.push(key.into());
            }};
        }
        match random.below(18) {
            0 => add!(option::<String>(name).default(generate_text(random))),
            1 => add!(option::<i64>(name).default(generate_integer(random))),
            2 => add!(option::<f64>(name).default(generate_float(random))),
            3 => add!(flag(name)),
            4 => add!(flag(format!("{name} / --no{}", &name[1..])).default(random.percent(50))),
            5 => add!(flag(name).optional()),
            6 => add!(counter::<u8>(name)),
            7 => add!(option::<String>(name).multiple().delimiter(',').default(generate_list(
                random,
                0,
                generate_text
            ))),
            8 => add!(option::<String>(name).multiple().default_text(generate_text(random))),
            9 => add!(option::<PathBuf>(name).default(random.pick(&["logs", "/tmp", "~/x", "-"]))),
            10 if let Some(condition) = condition.clone() => {
                add!(option::<i64>(name).default_if(condition, 1).default(2))
            }
            11 if let Some(condition) = condition => add!(flag(name).set_if(condition, true)),
            12 => add!(option::<String>(name).prompt("Name").default("ann")),
            13 => {
                add!(
                    option::<String>(name)
                        .pair::<i64>()
                        .default((generate_text(random), generate_integer(random)))
                )
            }
            14 => add!(option::<String>(name).words(1..).default(generate_list(
                random,
                1,
                generate_text
            ))),
            15 => add!(
                option_with(name, |text| text.parse().map(Duration::from_secs))
                    .default(Duration::from_secs(9))
            ),
            16 => add!(flag(name).no_project_config()),
            _ => add!(option::<String>(name)),
        }
    }
    for _ in 0..random.below(3) {
        let picked = random.distinct(scope.len().min(2), scope.len());
        let operands: Vec<Operand> = picked.into_iter().map(|index| scope[index].clone()).collect();
        let constraint = match random.below(4) {
            0 => mutually_exclusive(),
            1 => all_or_none(),
            2 => require_any(),
            _ => when(is_set(random.pick(scope))).then(accept_none()).into(),
        };
        cli.constrain(constraint, operands);
    }
    readers
}

/// A command whose subcommand prints every value.
fn generate_command(seed: u64) -> Command {
    let (mut random, mut scope, mut cli) = (Random::new(seed), Vec::new(), build_tool());
    cli.settings().unknown_config_keys(UnknownKeys::Refuse).check_constraints_consistency(false);
    cli.settings().prompt_mode(PromptMode::Always);
    let mut readers = populate(&mut cli, &mut random, &mut scope);
    cli.add(subcommand("db.copy").define(move |cmd| {
        readers.append(&mut populate(cmd, &mut random, &mut scope));
        cmd.handler(move |args| {
            Err(readers.iter().map(|read| read(args) + "; ").collect::<String>().into())
        });
    }));
    cli
}

#[test]
fn template_uncommented_is_valid_and_changes_nothing() {
    let mut reached_count = 0;
    for seed in select_seeds(FULL_SEED_COUNT) {
        let template = generate_command(seed).toml_template().unwrap();
        let has_settings = template.lines().any(|line| line.starts_with("# "));
        let uncommented: String = template
            .lines()
            .map(|line| line.strip_prefix('#').unwrap_or(line).to_owned() + "\n")
            .collect();
        // An error also says which file a value came from, which is left out here.
        let run = |tree: &ConfigTree| {
            let output =
                tree.runner("db.copy").stdin("bob\n".repeat(12)).run(generate_command(seed));
            let lines = output
                .stderr()
                .lines()
                .filter(|line| output.exit_code() == 1 || line.starts_with("error:"));
            let without_origin = |line: &str| match line.split_once(" (from key ") {
                Some((before, after)) => before.to_owned() + after.split_once(')').unwrap().1,
                None => line.to_owned(),
            };
            (output.exit_code(), lines.map(without_origin).collect::<Vec<_>>())
        };
        let tree = ConfigTree::new();
        let without = run(&tree);
        reached_count += u64::from(has_settings && without.0 == 1);
        let tree = tree.with(PROJECT, &template);
        assert_eq!(run(&tree), without, "seed {seed}:\n{template}");
        assert_eq!(run(&tree.with(PROJECT, &uncommented)), without, "seed {seed}:\n{uncommented}");

        // The examples too are valid TOML, with keys that the command has.
        let all = template.lines().filter_map(|line| {
            line.trim_start_matches('#')
                .strip_prefix(" o-")
                .map(|rest| format!("o-{rest}\n"))
                .or(line.starts_with('[').then(|| format!("{line}\n")))
        });
        let parsed = ConfigTree::new()
            .with(USER, all.collect::<String>())
            .runner("db.copy")
            .parse(generate_command(seed));
        let error = into_result(parsed).err().unwrap_or_default();
        let names_origin =
            |line: &str| line.contains("from key") || line.contains("its entry (key");
        assert!(
            !error.lines().any(|line| line.contains("config.toml:") && !names_origin(line)),
            "seed {seed}: {error}"
        );
        serde_json::from_str::<serde_json::Value>(&generate_command(seed).toml_schema().unwrap())
            .unwrap();
    }
    assert_reached_share(reached_count, FULL_SEED_COUNT, 72);
}
