//! Candidates that depend on the rest of the command line, and that the parser then accepts.

use argloom::testing::Runner;
use argloom::{Command, argument, flag, mutually_exclusive, option, subcommand};

/// The reply to `line`, in which `^` marks the cursor, with spaces for tabs.
fn request_reply(mut cli: Command, line: &str) -> Vec<String> {
    cli.completion_option_names("");
    let (before, after) = line.split_once('^').unwrap();
    let request = ["--argloom-complete", "1", "fish", before, &format!("after={after}")];
    let output = Runner::new().args(request).run(cli);
    output.stdout().lines().map(|record| record.replace('\t', " ")).collect()
}

#[test]
fn option_that_requires_equals_is_completed_with_it() {
    let mut cli = Command::new("tool");
    cli.add(option::<String>("--mode").equals_only());
    cli.add(option::<String>("--more").equals_only().bare_value("all"));
    assert_eq!(request_reply(cli, "tool --m^"), ["stem --mode=", "word --more"]);
}

fn define_get(cmd: &mut Command) {
    let namespace = cmd.add(option::<String>("-n").default("default"));
    cmd.add(argument::<String>("POD").complete_with(move |request| {
        request.values().get(namespace).map(|namespace| format!("pod-{namespace}"))
    }));
    let formats = (cmd.add(flag("--json")), cmd.add(flag("--yaml")));
    cmd.constrain(mutually_exclusive(), formats);
}

#[test]
fn options_after_the_cursor_count_as_typed() {
    let request = |line| {
        let mut cli = Command::new("tool");
        cli.add(subcommand("get").default().define(define_get));
        request_reply(cli, line)
    };
    for line in ["tool get ^ -n kafka", "tool get p^x --bad -nkafka", "tool p^ -n 'kafka'"] {
        assert_eq!(request(line), ["word pod-kafka"], "{line}");
    }
    for line in ["tool get ^ -- -n kafka", "tool get -- ^ -n kafka", "tool get ^ | cat -n kafka"] {
        assert_eq!(request(line), ["word pod-default"], "{line}");
    }
    assert_eq!(request("tool get --j^ web"), ["word --json"]);
    assert!(request("tool get --j^ web --yaml").is_empty());
}

#[test]
fn default_subcommand_offers_no_value_that_its_parent_would_take() {
    let request = |line| {
        let mut cli = Command::new("tool");
        cli.add(argument::<String>("PROFILE").choices(["prod"]));
        cli.add(subcommand("get").default().define(define_get));
        request_reply(cli, line)
    };
    assert_eq!(request("tool p^"), ["word prod"]);
    assert_eq!(request("tool prod p^"), ["word pod-default"]);
    assert_eq!(request("tool prod -- ^"), ["word pod-default"]);
}

#[test]
fn positional_argument_after_a_list_counts_as_supplied() {
    let mut cli = Command::new("tool");
    let all = cli.add(flag("--all"));
    cli.add(argument::<String>("SOURCES").multiple());
    let target = cli.add(argument::<String>("TARGET"));
    cli.constrain(mutually_exclusive(), (all, target));
    assert!(request_reply(cli, "tool a --a^").is_empty());
}

#[test]
fn option_of_a_subcommand_selects_it_before_a_required_argument() {
    let mut cli = Command::new("tool");
    cli.add(argument::<String>("PROFILE").required());
    cli.add(subcommand("get").define(define_get));
    assert_eq!(request_reply(cli, "tool get -n kafka ^"), ["word pod-kafka"]);
}

#[test]
fn computed_choices_filter_their_parameter_and_its_inputs() {
    let request = |line| {
        let mut cli = Command::new("trip");
        let land = cli.add(option::<String>("--land").choices(["fr", "de"]).required());
        let city = option::<String>("--city").complete_with(|_| ["paris", "bonn"]);
        cli.add(city.choices_from(land, |land| [if land == "fr" { "paris" } else { "bonn" }]));
        request_reply(cli, line)
    };
    assert_eq!(request("trip --city ^"), ["word paris", "word bonn"]);
    assert_eq!(request("trip --land de --city ^"), ["word bonn"]);
    assert_eq!(request("trip --city paris --land ^"), ["word fr"]);
    assert_eq!(request("trip --land=^ --city bonn"), ["word --land=de"]);
}

#[test]
fn default_subcommand_offers_no_token_that_an_option_of_its_parent_claims() {
    let complete = |token: &str| {
        let mut cli = Command::new("tool");
        cli.add(flag("-m, --mode"));
        cli.add(flag("-q"));
        cli.add(flag("--log"));
        cli.add(subcommand("get").default().define(|cmd| {
            cmd.add(option::<String>("-m, --mode").choices(["all", "q"]));
            cmd.add(option::<String>("--scope").choices(["all"]));
            cmd.add(option::<std::path::PathBuf>("--log"));
            cmd.add(option::<std::path::PathBuf>("--output"));
        }));
        cli.complete([token]).unwrap()
    };
    for token in ["--mode=", "--mode=a", "-m=", "-mq"] {
        assert_eq!(complete(token).candidates(), [], "{token}");
    }
    assert_eq!(complete("-ma").candidates(), ["-mall".into()]);
    assert_eq!(complete("--scope=").candidates(), ["--scope=all".into()]);
    assert_eq!(complete("--log=").paths(), None);
    assert_eq!(complete("--output=").paths(), Some(argloom::PathCompletion::Files));
}
