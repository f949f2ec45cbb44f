//! Programs whose name selects the subcommand.

use argloom::testing::Runner;
use argloom::*;

use support::with_args;

fn build_images() -> Command {
    let mut cli = Command::new("images");
    cli.multicall(true).completion();
    cli.add(option::<String>("--user").prompt("User").global());
    cli.add(subcommand("resize").alias("scale").define(|cmd| {
        cmd.add(option::<u8>("--width").prompt("Width"));
    }));
    cli.add(subcommand("crop"));
    cli
}

fn run(args: &str) -> String {
    let output = with_args(args).run(build_images());
    [output.stdout(), output.stderr()].concat()
}

#[test]
fn stem_of_the_path_selects_the_subcommand() {
    for args in ["resize", "/bin/resize", "./resize.exe", "scale.sh", "/bin/images resize"] {
        let context = with_args(args).parse(build_images()).into_value();
        assert!(context.subcommand_path().eq(["resize"]), "{args}");
    }
    assert!(run("./resiz").contains("Did you mean 'resize'?"));
}

#[test]
fn subcommand_may_have_the_name_of_the_program_or_a_dot() {
    for name in ["images", "resize.fast"] {
        let mut cli = build_images();
        cli.add(subcommand(name));
        let context = with_args(&format!("/bin/{name}")).parse(cli).into_value();
        assert!(context.subcommand_path().eq([name]));
    }
}

#[test]
fn usage_shows_the_name_that_was_typed() {
    assert!(run("./resize -h").starts_with("Usage: resize [OPTIONS]\n"));
    assert!(
        run("./resize -x").ends_with("Usage: resize [OPTIONS]\nTry 'resize --help' for help.\n")
    );
    assert!(run("./images resize -h").starts_with("Usage: images resize [OPTIONS]\n"));
    assert!(run("./images -h").starts_with("Usage: images [OPTIONS] <COMMAND>\n"));
}

#[test]
fn replay_starts_with_the_name_that_was_typed() {
    for (args, expected) in [
        ("./resize", "resize --user=ann --width=3"),
        ("./images resize", "images --user=ann resize --width=3"),
    ] {
        let runner = with_args(args).terminal(true).stdin("ann\n3\n");
        assert_eq!(
            runner.parse(build_images()).into_value().replay().unwrap().to_string(),
            expected
        );
    }
}

#[test]
fn each_name_has_its_own_completion_script() {
    assert_eq!(run("./resize --completion bash"), Shell::Bash.script("resize"));
    assert_eq!(run("./images --completion=bash"), Shell::Bash.script("images"));
}

#[test]
fn completion_callback_completes_the_subcommand() {
    let complete = |program: &str, line: &str| {
        let runner = Runner::new().args([program, "--argloom-complete", "1", "fish", line]);
        runner.run(build_images()).stdout().to_owned()
    };
    assert_eq!(complete("/bin/resize", "resize --w"), "word\t--width\n");
    assert_eq!(complete("/bin/images", "images resize --w"), "word\t--width\n");
    assert_eq!(complete("/bin/images", "images c"), "word\tcrop\n");
}

#[test]
fn peek_reads_the_options_of_the_subcommand() {
    let mut cli = Command::new("images");
    let user = cli.multicall(true).add(option::<String>("--user").global());
    cli.add(subcommand("resize"));
    let values = cli.peek_from(["/bin/resize", "--user=ann"]).unwrap();
    assert_eq!(values.get(user).unwrap().as_deref(), Some("ann"));
}

#[test]
fn macros_declare_a_multicall_program() {
    #[derive(Debug, derive::Parser, PartialEq)]
    #[command(name = "images", multicall = true)]
    enum Derived {
        Resize,
    }
    assert_eq!(<Derived as derive::Parser>::parse_from(["/bin/resize.sh"]), Derived::Resize);
    assert_eq!(with_args("/bin/resize").parse_as::<Derived>().into_value(), Derived::Resize);

    args! {
        #[derive(Debug, PartialEq)]
        enum Declared: subcommands {
            Resize = subcommand("resize"),
        }
    }
    let (mut cli, key) = Declared::command_with_key();
    cli.multicall(true);
    assert_eq!(with_args("/bin/resize").parse(cli).into_value().take(key), Declared::Resize);
}

#[test]
fn unknown_program_name_is_never_a_value_or_an_option() {
    let configurations: [fn(&mut Command); 4] = [
        |cli| _ = cli.settings().response_files(true),
        |cli| _ = cli.subcommand_optional(true).add(argument::<String>("FILE")),
        |cli| _ = cli.subcommand_optional(true).allow_extra_args(true),
        |cli| {
            let define = |cmd: &mut Command| _ = cmd.add(argument::<String>("FILE").multiple());
            cli.add(subcommand("remove").default().define(define));
        },
    ];
    for configure in configurations {
        for name in ["images-v2", "-sh", "@file", "--"] {
            let mut cli = build_images();
            configure(&mut cli);
            let parsed = with_args(name).parse(cli);
            let kinds =
                parsed.error().map(|error| error.faults().iter().map(Fault::kind).collect());
            assert_eq!(kinds, Some(vec![FaultKind::UnknownCommand]), "{name}");
        }
    }
    assert!(run("./images-v2 --help").contains("Commands:"));
}

#[test]
fn program_name_is_not_a_positional_argument_of_the_root() {
    let mut cli = Command::new("images");
    let directory = cli.multicall(true).add(argument::<String>("DIR").required().env("DIR"));
    cli.add(subcommand("resize").define(|cmd| _ = cmd.add(argument::<String>("MODE"))));
    cli.add(subcommand("crop"));
    let context = with_args("/bin/resize crop").env("DIR", "out").parse(cli).into_value();
    assert!(context.subcommand_path().eq(["resize"]));
    assert_eq!(context[directory], "out");

    let mut cli = Command::new("images");
    let files = cli.multicall(true).add(argument::<String>("FILE").multiple());
    assert_eq!(with_args("/bin/other a").parse(cli).into_value()[files], ["a"]);
}

#[test]
fn replay_starts_with_the_program_name_if_the_root_has_a_positional_argument() {
    let mut cli = Command::new("images");
    cli.multicall(true).add(argument::<String>("DIR").required().prompt("Directory"));
    cli.add(subcommand("resize"));
    let context = with_args("./resize").terminal(true).stdin("out\n").parse(cli).into_value();
    assert_eq!(context.replay().unwrap().to_string(), "images out resize");
}

#[test]
fn replay_of_a_chain_has_a_global_option_once() {
    let mut cli = Command::new("images");
    cli.multicall(true).add(no_input_flag());
    cli.chain(|chain| {
        chain.add(subcommand("crop").define(|cmd| {
            cmd.add(option::<u8>("--width").prompt("Width"));
        }));
    });
    let context = with_args("./crop crop").terminal(true).stdin("1\n\n").parse(cli).into_value();
    assert_eq!(context.replay().unwrap().to_string(), "images --no-input crop --width=1 crop");
}
