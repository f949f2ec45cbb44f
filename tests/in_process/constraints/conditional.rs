//! `enabled_if` and tagged enums, in the builder.

use std::cell::RefCell;
use std::path::PathBuf;
use std::rc::Rc;

use argloom::testing::{Keystroke, Runner};
use argloom::types::Tagged;
use argloom::*;
use support::{
    CallCounter, RunnerExt, build_piped_tool, build_tool, into_result, render_help, with_args,
};

#[derive(Debug, PartialEq)]
enum Provider {
    Local,
    Ec2 { region: String, key: String, spot: bool },
    Gce { region: String, cpus: u8 },
}

fn ec2(region: &str, key: &str) -> Provider {
    Provider::Ec2 { region: region.into(), key: key.into(), spot: false }
}

fn gce(region: &str, cpus: u8) -> Provider {
    Provider::Gce { region: region.into(), cpus }
}

fn add_provider(cli: &mut Command) -> Tagged<Provider> {
    let declare_ec2 = |cli: &mut Command| {
        let region = cli.add(option("--region").env("AWS_REGION").default("us-east-1"));
        let key = cli.add(option("--key").env("AWS_KEY").prompt("Key").required());
        let spot = cli.add(flag("--spot"));
        yields(move |args| Provider::Ec2 {
            region: args.take(region),
            key: args.take(key),
            spot: args[spot],
        })
    };
    let declare_gce = |cli: &mut Command| {
        let region = cli.add(option("--region").choices(["europe", "asia"]).default("europe"));
        let cpus = cli.add(option("--cpus").env("GCE_CPUS").prompt("CPUs").default(2));
        yields(move |args| Provider::Gce { region: args.take(region), cpus: args[cpus] })
    };
    let variants = [
        variant("local", |_| yields(|_| Provider::Local)),
        variant(Choice::new("ec2").alias("aws"), declare_ec2),
        variant("gce", declare_gce),
    ];
    cli.tagged(option("--provider").env("PROVIDER").prompt("Provider"), variants)
}

fn build_launcher() -> Command {
    let mut cli = build_tool();
    add_provider(&mut cli);
    cli
}

fn parse_provider(runner: Runner, mut cli: Command) -> Result<Provider, String> {
    let provider = add_provider(&mut cli);
    into_result(runner.parse(cli)).map(|mut args| args.take(provider))
}

fn parse(runner: Runner) -> Result<Provider, String> {
    parse_provider(runner, build_tool())
}

fn complete(cli: Command, args: &str) -> Vec<String> {
    let completions = cli.complete(args.split(' ')).unwrap();
    completions.candidates().iter().map(|it| it.value().to_owned()).collect()
}

#[test]
fn tag_selects_the_variant_and_each_has_its_own_default() {
    assert_eq!(parse(with_args("--provider local")), Ok(Provider::Local));
    assert_eq!(parse(with_args("--provider aws --key k")), Ok(ec2("us-east-1", "k")));
    assert_eq!(parse(with_args("--provider gce")), Ok(gce("europe", 2)));
    build_launcher().verify().assert_no_warnings();
}

#[test]
fn shared_name_goes_to_the_enabled_declaration_wherever_the_tag_comes_from() {
    assert_eq!(parse(with_args("--region asia --provider gce")), Ok(gce("asia", 2)));
    assert_eq!(parse(with_args("--region x --key k").env("PROVIDER", "ec2")), Ok(ec2("x", "k")));
    let answered = with_args("--region asia").stdin("gce\n4\n");
    assert_eq!(parse_provider(answered, build_piped_tool()), Ok(gce("asia", 4)));
    let error = parse(with_args("--region x --provider gce")).unwrap_err();
    assert!(error.contains("europe, asia"), "{error}");
}

#[test]
fn typed_option_of_a_disabled_variant_is_an_error_that_names_the_condition() {
    let error = |runner| parse(runner).unwrap_err();
    assert_eq!(
        error(with_args("--provider gce --spot")),
        "--spot is allowed only with --provider=ec2."
    );
    assert_eq!(
        error(with_args("--region x").env("PROVIDER", "local")),
        "--region is allowed only with --provider=ec2 or --provider=gce.\n\
         --provider comes from environment variable PROVIDER."
    );
}

#[test]
fn missing_option_of_the_enabled_variant_names_the_condition() {
    let error = parse(with_args("--provider ec2")).unwrap_err();
    assert!(error.starts_with("--key is required with --provider=ec2. "), "{error}");
    assert!(error.contains("AWS_KEY"), "{error}");
}

#[test]
fn sources_of_a_missing_option_precede_the_origin_of_the_tag() {
    assert_eq!(
        parse(Runner::new().env("PROVIDER", "ec2")).unwrap_err(),
        "--key is required with --provider=ec2. It can also be set with AWS_KEY.\n\
         --provider comes from environment variable PROVIDER."
    );
}

#[test]
fn conflict_with_a_conditional_value_names_the_source_that_enables_it() {
    let get_errors = |args: &str| {
        let mut cli = build_tool();
        let remote = cli.add(flag("--remote").env("REMOTE"));
        let mut host = None;
        cli.enabled_if(is_set(remote), |cli| {
            host = Some(cli.add(option::<String>("--host").env("HOST")));
        });
        let host = host.unwrap();
        cli.add(option::<String>("--mode").set_if(is_set(host), "ssh"));
        let offline = cli.add(flag("--offline"));
        cli.constrain(mutually_exclusive(), (host, offline));
        with_args(args).env("REMOTE", "1").env("HOST", "a").get_errors(cli)
    };
    let note = "\n--remote comes from environment variable REMOTE.\n\
                To remove --host, unset the environment variable HOST.";
    for error in ["--mode local", "--offline"].map(get_errors) {
        assert!(error.ends_with(note), "{error}");
    }
    let error = get_errors("--host b --offline");
    assert!(!error.contains("REMOTE"), "{error}");
}

#[test]
fn invalid_tag_is_the_only_error() {
    let error = parse(with_args("--provider ec3 --spot --region x")).unwrap_err();
    assert!(error.contains("ec3") && !error.contains("--spot") && !error.contains("--key"));
}

#[test]
fn environment_of_a_disabled_variant_is_ignored_even_if_invalid() {
    let with_env = |args| with_args(args).env("AWS_REGION", "eu-west-1").env("GCE_CPUS", "many");
    assert_eq!(parse(with_env("--provider ec2 --key k")), Ok(ec2("eu-west-1", "k")));
    assert_eq!(parse(with_env("--provider gce --cpus 1")), Ok(gce("europe", 1)));
    assert!(parse(with_env("--provider gce")).unwrap_err().contains("GCE_CPUS"));
}

#[test]
fn config_source_is_not_queried_for_a_disabled_variant() {
    struct Recorder(Rc<RefCell<Vec<String>>>);
    impl ConfigSource for Recorder {
        fn get(
            &self,
            request: &ConfigRequest<'_>,
        ) -> Result<Option<ConfigValue>, Box<dyn std::error::Error + Send + Sync>> {
            self.0.borrow_mut().push(request.key().to_owned());
            match request.key() {
                "provider" => Ok(Some(ConfigValue::new("gce"))),
                "region" => Ok(Some(ConfigValue::new("asia"))),
                "cpus" => Ok(None),
                _ => Err("the keychain is locked".into()),
            }
        }
    }
    let (mut cli, keys) = (build_tool(), Rc::default());
    cli.settings().config(Recorder(Rc::clone(&keys)));
    assert_eq!(parse_provider(Runner::new(), cli), Ok(gce("asia", 2)));
    assert_eq!(*keys.borrow(), ["provider", "region", "cpus"]);
}

#[test]
fn only_the_chosen_variant_is_prompted_for_and_the_environment_keeps_the_menu_whole() {
    let mut cli = build_tool();
    let provider = add_provider(&mut cli);
    let runner = Runner::new().env("AWS_REGION", "eu-west-1").typing("gce\r8\r");
    let parsed = runner.parse(cli);
    let menu = &parsed.screens()[0];
    assert!(["local", "ec2", "gce"].iter().all(|name| menu.contains(name)), "{menu}");
    assert!(parsed.screens().iter().all(|screen| !screen.contains("Key")));
    assert_eq!(parsed.into_value().take(provider), gce("europe", 8));
}

#[test]
fn going_back_over_the_tag_discards_the_variant_and_the_replay_follows() {
    let mut cli = build_tool();
    let provider = add_provider(&mut cli);
    let runner = Runner::new().env("AWS_REGION", "eu-west-1").typing("ec2\r");
    let runner = runner.press([Keystroke::Escape, Keystroke::Down]).typing("\r8\r");
    let mut args = runner.parse(cli).into_value();
    assert_eq!(args.replay().unwrap().to_string(), "tool --provider=gce --cpus=8");
    assert_eq!(args.take(provider), gce("europe", 8));
}

#[test]
fn completion_offers_the_options_and_values_of_the_chosen_variant() {
    let complete = |args| complete(build_launcher(), args);
    assert_eq!(complete("--provider gce --"), ["--region", "--cpus", "--help"]);
    assert_eq!(complete("--provider local --"), ["--help"]);
    assert_eq!(complete("--provider gce --region "), ["europe", "asia"]);
    assert_eq!(complete("--provider ec2 --region "), [""; 0]);
    assert_eq!(complete("--spot --provider "), ["ec2"]);
    assert_eq!(complete("--region asia --provider "), ["ec2", "gce"]);
}

#[test]
fn help_gives_each_variant_a_section() {
    let expected = "\
Usage: tool [OPTIONS] --provider <PROVIDER>

Options:
      --provider <PROVIDER>  [required] [choices: local, ec2, gce]
                             [env: PROVIDER]
  -h, --help                 Show this message and exit.

Options with --provider=ec2:
      --region <REGION>      [default: us-east-1] [env: AWS_REGION]
      --key <KEY>            [required] [env: AWS_KEY]
      --spot

Options with --provider=gce:
      --region <REGION>      [choices: europe, asia] [default: europe]
      --cpus <CPUS>          [default: 2] [env: GCE_CPUS]
";
    assert_eq!(render_help(build_launcher(), ""), expected);
}

#[test]
fn origins_say_why_a_parameter_is_disabled() {
    let mut cli = build_launcher();
    cli.add(origins_flag());
    let output = with_args("--provider gce --show-origins").env("AWS_KEY", "k1").run(cli);
    assert!(output.stdout().contains("disabled, as --provider is not ec2"), "{}", output.stdout());
    assert!(!output.stdout().contains("k1"));
}

#[test]
fn lenient_parse_reads_only_the_enabled_parameters() {
    let peek = |args| {
        let mut cli = build_tool();
        let gzip = cli.add(flag("--gzip"));
        let level = cli.add(option::<u8>("--level").env("LEVEL").enabled_if(is_set(gzip)));
        *with_args(args).env("LEVEL", "3").peek(cli).unwrap().get(level).unwrap()
    };
    assert_eq!((peek(""), peek("--gzip")), (None, Some(3)));
}

#[test]
fn disabled_parameter_is_empty_and_computes_no_default() {
    let calls = CallCounter::default();
    let parse = |args| {
        let mut cli = build_tool();
        let gzip = is_set(cli.add(flag("--gzip")));
        let level = option::<u8>("--level").default_with(calls.wrap_default(6)).optional();
        let level = cli.add(level.enabled_if(gzip.clone()));
        let crc = cli.add(flag("--crc / --no-crc").default(true).enabled_if(gzip));
        into_result(with_args(args).parse(cli)).map(|args| (args[level], args[crc]))
    };
    assert_eq!((parse(""), calls.count()), (Ok((None, false)), 0));
    assert_eq!((parse("--gzip"), calls.count()), (Ok((Some(6), true)), 1));
    assert_eq!(parse("--no-crc"), Err("--no-crc is allowed only with --gzip.".into()));
}

#[test]
fn constraints_and_nested_conditions_apply_only_in_an_enabled_part() {
    let parse = |args| {
        let mut cli = build_tool();
        let remote = cli.add(flag("--remote"));
        let part = cli.enabled_if(is_set(remote), |cli| {
            let (ssh, http) = (cli.add(flag("--ssh")), cli.add(flag("--http")));
            cli.constrain(require_one(), (ssh, http));
            cli.enabled_if(!is_set(ssh), |cli| cli.add(option::<u16>("--port").required()))
        });
        into_result(with_args(args).parse(cli)).map(|mut args| args.take(part))
    };
    assert_eq!(parse(""), Ok(None));
    assert_eq!(parse("--remote --ssh"), Ok(Some(None)));
    assert_eq!(parse("--remote --http --port 1"), Ok(Some(Some(1))));
    assert!(parse("--remote --port 1").unwrap_err().contains("exactly one of these is required"));
    assert!(parse("--port 1").unwrap_err().starts_with("--port is allowed only if"));
}

#[test]
fn optional_struct_in_an_enabled_part_computes_no_default_while_omitted() {
    let (mut cli, calls) = (build_tool(), CallCounter::default());
    let remote = cli.add(flag("--remote"));
    cli.enabled_if(is_set(remote), |cli| {
        cli.optional(|cli| {
            cli.add(option::<u8>("--retries").default_with(calls.wrap_default(1)));
            cli.add(option::<String>("--proxy"));
        })
    });
    assert_eq!((with_args("--remote").get_errors(cli), calls.count()), (String::new(), 0));
}

#[test]
fn precedence_resolves_a_conflict_that_an_answer_enables() {
    let mut cli = build_piped_tool();
    let remote = cli.add(flag("--remote").prompt("Remote"));
    let host = cli.enabled_if(is_set(remote), |cli| {
        let host = cli.add(option::<String>("--host").env("HOST"));
        let socket = cli.add(option::<String>("--socket"));
        cli.constrain(require_one(), (host, socket));
        host
    });
    let parsed = with_args("--socket s").env("HOST", "h").stdin("y\n").parse(cli);
    assert_eq!(into_result(parsed).map(|mut args| args.take(host)), Ok(Some(None)));
}

#[test]
fn secret_file_of_a_disabled_part_is_not_opened() {
    let get_errors = |runner: Runner| {
        let mut cli = build_tool();
        let remote = cli.add(flag("--remote"));
        let token = option::<Secret>("--token").env("TOKEN").or_file().required();
        cli.enabled_if(is_set(remote), |cli| cli.add(token));
        runner.env("TOKEN_FILE", "no-such-file").get_errors(cli)
    };
    assert_eq!(get_errors(Runner::new()), "");
    assert!(get_errors(with_args("--remote")).contains("it does not exist"));
    assert_eq!(
        get_errors(with_args("--token-file -").stdin("s")),
        "--token-file is allowed only with --remote."
    );
}

#[test]
fn omitted_secret_with_a_file_option_is_none_in_a_given_optional_struct() {
    let mut cli = build_tool();
    let remote = cli.add(flag("--remote"));
    let token = cli.enabled_if(is_set(remote), |cli| {
        *cli.optional(|cli| {
            (cli.add(option::<String>("--token").or_file()), cli.add(flag("--tls")))
        })
    });
    assert_eq!(with_args("--remote --tls").parse(cli).into_value()[token.0], None);
}

#[test]
fn typed_shared_name_is_not_replaced_by_an_implied_value() {
    let mut cli = build_tool();
    let fast = is_set(cli.add(flag("--fast")));
    cli.add(option::<u8>("--level").set_if(fast.clone(), 1).enabled_if(fast.clone()));
    cli.add(option::<u8>("--level").enabled_if(!fast));
    let error = with_args("--fast --level 9").get_errors(cli);
    assert!(error.contains("--level") && error.contains("--fast"), "{error}");
}

#[test]
fn required_positional_takes_no_token_while_disabled() {
    let parse = |args| {
        let mut cli = build_tool();
        let copy = cli.add(flag("--copy"));
        let from = cli.enabled_if(is_set(copy), |cli| cli.add(argument::<u8>("FROM").required()));
        let to = cli.add(argument::<u8>("TO").required());
        into_result(with_args(args).parse(cli)).map(|mut args| (args.take(from), args[to]))
    };
    assert_eq!(parse("2"), Ok((None, 2)));
    assert_eq!(parse("--copy 1 2"), Ok((Some(1), 2)));
    assert_eq!(parse("--copy 2"), Err("FROM is required with --copy.".into()));
    assert_eq!(parse("1 2"), Err("FROM is allowed only with --copy.".into()));
}

#[test]
fn invalid_definitions_name_their_cause() {
    let verify = |declare: fn(&mut Command, Predicate)| {
        let mut cli = build_tool();
        let condition = is_set(cli.add(flag("--a")));
        declare(&mut cli, condition);
        cli.verify().to_string()
    };
    fn text(condition: Predicate) -> Param<String> {
        option("--x").enabled_if(condition)
    }
    type Define = fn(&mut Command, Predicate);
    let cases: [(Define, &str); 8] = [
        (|cli, a| _ = (cli.add(text(a)), cli.add(option::<u8>("--x"))), "declared twice."),
        (|cli, a| _ = (cli.add(text(a.clone())), cli.add(text(a))), "can both hold"),
        (|cli, a| _ = (cli.add(text(a.clone())), cli.add(flag("--x").enabled_if(!a))), "differ"),
        (|cli, a| _ = (cli.add(text(a.clone())), cli.add(text(!a).secret())), "differ"),
        (|cli, a| _ = cli.add(text(a).required()), "must be an `Option`"),
        (
            |cli, a| _ = (cli.add(text(a.clone()).overrides_with("a")), cli.add(text(!a))),
            "cannot be under `last_wins`",
        ),
        (
            |cli, a| {
                cli.add(argument::<PathBuf>("A").enabled_if(a));
                cli.add(argument::<PathBuf>("B"));
            },
            "follows a conditional positional",
        ),
        (
            |cli, a| {
                cli.add(text(a).id("x").global());
                cli.add(subcommand("run").define(|cli| _ = cli.add(option::<u8>("--x").id("x"))));
            },
            "the global 'x' is conditional",
        ),
    ];
    for (declare, expected) in cases {
        assert!(verify(declare).contains(expected), "{expected}: {}", verify(declare));
    }
}

#[test]
fn template_names_the_condition_and_the_schema_accepts_each_declaration_of_a_key() {
    let build = || {
        let mut cli = build_tool();
        let variants = [
            variant("disk", |cli| _ = cli.add(option::<u8>("--size"))),
            variant("vm", |cli| _ = cli.add(option::<String>("--size").choices(["s", "m"]))),
        ];
        cli.toml_config("tool").tagged(option("--kind"), variants);
        cli
    };
    let template = build().toml_template().unwrap();
    assert!(template.contains("## Applies only if --kind is disk or --kind is vm.\n## size = "));
    let schema: serde_json::Value = serde_json::from_str(&build().toml_schema().unwrap()).unwrap();
    let size = schema["properties"]["size"]["anyOf"].to_string();
    assert!(size.contains("255") && size.contains(r#"["s","m"]"#), "{size}");
    let get_errors = |file| with_args("--config=-").stdin(file).get_errors(build());
    assert_eq!(get_errors("kind = 'vm'\nsize = 's'"), "");
    assert!(get_errors("kind = 'disk'\nsize = 's'").contains("key 'size'"));
}

#[test]
fn disabled_confirmation_is_not_asked() {
    let get_errors = |args| {
        let mut cli = build_tool();
        let purge = cli.add(flag("--purge"));
        cli.add(flag("--yes").abort_on_decline().enabled_if(is_set(purge)));
        with_args(args).get_errors(cli)
    };
    assert_eq!((get_errors(""), get_errors("--purge --yes")), (String::new(), String::new()));
    assert!(get_errors("--purge").contains("needs confirmation"));
}

#[test]
fn wizard_offers_only_the_options_of_the_chosen_variant() {
    let mut cli = build_tool();
    cli.add(interactive_flag());
    let provider = add_provider(&mut cli);
    let parsed = with_args("--interactive").typing("ec2\rk\r\r").parse(cli);
    let screens = parsed.screens().concat();
    assert!(screens.contains("--spot") && !screens.contains("--cpus"), "{screens}");
    assert_eq!(parsed.into_value().take(provider), ec2("us-east-1", "k"));
}
