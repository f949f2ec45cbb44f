//! Definitions that the generator does not produce: large counts, number types and clap's keys.

use std::collections::BTreeMap;
use std::num::NonZeroI8;

use argloom::derive::{Args, CommandFactory, Parser, ValueEnum};
use argloom::*;
use serde_json::{Map, Value, json};
use support::random::Random;

use crate::validation::{Schema, is_accepted};

/// Asserts that both verdicts agree on each of `objects`, and that some are accepted and some not.
#[track_caller]
fn assert_exact(build_cli: impl Fn() -> Command, objects: impl IntoIterator<Item = Value>) {
    let schema = Schema::compile(build_cli().json_schema([""; 0]).unwrap());
    assert!(schema.claims_exactness(&Value::Null), "{}", schema.text);
    let mut is_seen = [false; 2];
    for object in objects {
        let verdict = is_accepted(build_cli(), &object);
        assert_eq!(schema.accepts(&object), verdict, "{object}\n{}", schema.text);
        is_seen[usize::from(verdict)] = true;
    }
    assert_eq!(is_seen, [true; 2]);
}

/// Every object that omits each key of `candidates`, or has one of the values in its array.
fn enumerate_objects(candidates: Value) -> Vec<Value> {
    let mut objects = vec![json!({})];
    for (key, values) in candidates.as_object().unwrap() {
        for mut object in objects.clone() {
            for value in values.as_array().unwrap() {
                object[key] = value.clone();
                objects.push(object.clone());
            }
        }
    }
    objects
}

fn build_counted(constraint: &Constraint, operand_count: usize) -> Command {
    let mut cli = Command::new("tool");
    cli.settings().check_constraints_consistency(false);
    let flags = (0..operand_count).map(|index| cli.add(flag(format!("--f{index}"))));
    let flags: Vec<_> = flags.collect();
    cli.constrain(constraint, flags).json_interface();
    cli
}

#[test]
fn counts_are_exact_up_to_the_stated_size() {
    let random = &mut Random::new(1);
    for (min, max, operand_count) in
        [(2, 3, 4), (3, 3, 5), (2, 4, 7), (6, 6, 7), (30, 33, 64), (1, 1, 200)]
    {
        let objects = (min - 1..=max + 1).flat_map(|count| [count; 6]).map(|count| {
            let chosen = random.distinct(count, operand_count).into_iter();
            Map::from_iter(chosen.map(|index| (format!("f{index}"), true.into()))).into()
        });
        assert_exact(|| build_counted(&accept_between(min, max), operand_count), objects);
    }
}

#[test]
fn every_type_has_its_exact_range_and_shape() {
    let build_cli = || {
        let mut cli = Command::new("tool");
        cli.add(option::<u8>("--byte").range(1..200));
        cli.add(option::<u64>("--size"));
        cli.add(option::<i64>("--offset"));
        cli.add(option::<NonZeroI8>("--step"));
        cli.add(option::<f64>("--ratio").range(0.0..1.0));
        cli.add(option::<f64>("--scale").choices(["0.5", "2"]));
        cli.add(option::<u8>("--level").choices(["01", "2"]));
        cli.add(option::<bool>("--enabled").bare_value("true"));
        cli.add(option::<std::path::PathBuf>("--out"));
        cli.add(option::<String>("--mode").choices([Choice::new("a").alias("b")]).ignore_case());
        cli.add(option::<u8>("--point").array::<2>().multiple());
        cli.add(option::<String>("--entry").pair::<u8>().delimiter('='));
        cli.add(option::<u8>("--some").multiple().words(2..));
        cli.add(option::<String>("--limits").entries::<BTreeMap<_, u8>>());
        cli.add(counter::<i8>("--verbose"));
        cli.add(counter::<u8>("--tries").range(1..=2));
        cli.json_interface();
        cli
    };
    let keys = "byte size offset step ratio scale level enabled out mode point entry some limits verbose tries";
    let values: Value = json!([
        null, true, false, -129, -1, 0, -0.0, 0.5, 1, 2, 2.0, 2e2, 199, 256, i64::MIN, u64::MAX, 1e30,
        "", "a", "A", "b", "01", "2", [], [1], [1, 2], [1, 2, 3], [[1, 2]], [[1]], ["a", 1], ["a", 256],
        {}, {"a": 1}, {"": 1}, {"a": "1"},
    ]);
    let to_objects =
        |key: &'static str| values.as_array().unwrap().iter().map(move |value| json!({key: value}));
    assert_exact(build_cli, keys.split(' ').flat_map(to_objects));
}

#[test]
fn clap_relations_are_exact() {
    #[derive(Clone, PartialEq, ValueEnum)]
    enum Format {
        Text,
        Csv,
    }

    #[derive(Parser)]
    #[command(json_interface)]
    #[allow(dead_code)]
    struct Cli {
        #[arg(long, default_value = "text")]
        format: Format,
        #[arg(long, required_if_eq("format", "csv"), conflicts_with = "quiet")]
        separator: Option<String>,
        #[arg(long, requires_if("all", "jobs"))]
        tags: Vec<String>,
        #[arg(long, default_value_if("quiet", "true", "1"), required_unless_present = "tags")]
        jobs: Option<u8>,
        #[arg(long)]
        quiet: bool,
        #[arg(long, exclusive = true)]
        list: bool,
    }

    let objects = enumerate_objects(json!({
        "format": ["text", "csv"], "separator": [";"], "tags": [[], ["a"], ["a", "all"]],
        "jobs": [2], "quiet": [true, false], "list": [true],
    }));
    assert_exact(Cli::command, objects);
}

#[test]
fn tagged_enums_and_conditional_groups_are_exact() {
    #[derive(Args)]
    #[group(tag = "provider")]
    #[allow(dead_code)]
    enum Provider {
        Local,
        Ec2 {
            #[arg(long)]
            region: String,
            #[arg(long, choices = ["small", "large"], default = "small")]
            size: String,
        },
        Gce {
            #[arg(long)]
            size: u8,
            #[arg(long)]
            spot: bool,
        },
    }

    #[derive(Args)]
    #[allow(dead_code)]
    struct Tls {
        #[arg(long)]
        cert: String,
    }

    #[derive(Parser)]
    #[command(json_interface)]
    #[allow(dead_code)]
    struct Cli {
        #[command(flatten)]
        provider: Provider,
        #[arg(long, default = "http")]
        scheme: String,
        #[command(flatten, enabled_if = !equals(scheme, "http"))]
        tls: Option<Tls>,
    }

    let objects = enumerate_objects(json!({
        "provider": ["local", "ec2", "gce"], "region": ["eu"], "size": ["large", "2", 2],
        "spot": [true, false], "scheme": ["http", "https"], "cert": ["pem"],
    }));
    assert_exact(Cli::command, objects);
}
