//! The cases of `scaling-argloom` for which clap or a companion crate has the feature.

use std::ffi::OsString;
use std::hint::black_box;

use clap::{Arg, ArgAction, Command, value_parser};
use outcome::{Case, SENTENCE, list_names};

const CASES: &[Case] = &[
    ("parse: positional arguments", |count| {
        let cli = create_command().arg(Arg::new("NAME").num_args(0..));
        assert_accepted(cli, list_names(count));
    }),
    ("parse: values of one option", |count| {
        let cli = create_command().arg(create_option("names").num_args(0..));
        assert_accepted(
            cli,
            ["--names".to_owned()].into_iter().chain(list_names(count)),
        );
    }),
    ("parse: overriding options", |count| {
        let cli = create_command()
            .arg(create_option("name").action(ArgAction::Append))
            .arg(create_flag("nameless").overrides_with_all(["name", "nameless"]));
        let args = ["--name=a", "--name=b", "--nameless"].into_iter().cycle();
        assert_accepted(cli, args.take(count).map(str::to_owned));
    }),
    ("parse: options", |count| {
        assert_accepted(
            create_options(count),
            list_names(count).map(|name| format!("--{name}=1")),
        );
    }),
    ("parse: subcommands", |count| {
        assert_accepted(create_subcommands(count), list_names(1))
    }),
    ("parse: constraints", |count| {
        assert_accepted(
            create_conflicts(count),
            list_names(count).map(|name| format!("--{name}")),
        );
    }),
    ("error: unknown option", |count| {
        render_exit(create_options(count), &["--nmae-000001"], 2)
    }),
    ("error: unknown subcommand", |count| {
        render_exit(create_subcommands(count), &["nmae-000001"], 2);
    }),
    ("error: invalid choice", |count| {
        render_exit(create_choices(count), &["--choice=nmae-000001"], 2);
    }),
    ("error: missing options", |count| {
        let options = list_names(count).map(|name| create_option(&name).required(true));
        render_exit(create_command().args(options), &[], 2);
    }),
    ("error: violated constraint", |count| {
        render_exit(
            create_conflicts(count),
            &["--name-000000", "--not-name-000000"],
            2,
        );
    }),
    ("help: sentences", |count| {
        render_help(create_command().about(SENTENCE.repeat(count)))
    }),
    ("help: options", |count| render_help(create_options(count))),
    ("help: subcommands", |count| {
        render_help(create_subcommands(count))
    }),
    ("help: constraints", |count| {
        render_help(create_conflicts(count))
    }),
    ("completion: options", |count| {
        complete(create_options(count), &["--"], count)
    }),
    ("completion: subcommands", |count| {
        complete(create_subcommands(count), &[""], count)
    }),
    ("completion: choices", |count| {
        complete(create_choices(count), &["--choice", ""], count)
    }),
    ("completion: constraints", |count| {
        complete(
            create_conflicts(count),
            &["--name-000000", "--"],
            2 * count - 2,
        );
    }),
    ("man page: options", |count| {
        render_man_pages(create_options(count))
    }),
    ("man page: subcommands", |count| {
        render_man_pages(create_subcommands(count))
    }),
];

fn main() {
    outcome::run_case(CASES);
}

fn create_command() -> Command {
    Command::new("scaling").no_binary_name(true)
}

fn create_option(name: &str) -> Arg {
    Arg::new(name.to_owned()).long(name.to_owned())
}

fn create_flag(name: &str) -> Arg {
    create_option(name).action(ArgAction::SetTrue)
}

fn create_options(count: usize) -> Command {
    let options = list_names(count).map(|name| create_option(&name));
    create_command().args(options.map(|arg| arg.value_parser(value_parser!(u32)).help(SENTENCE)))
}

fn create_subcommands(count: usize) -> Command {
    let subcommands = list_names(count)
        .rev()
        .map(|name| Command::new(name).about(SENTENCE));
    create_command().subcommands(subcommands)
}

fn create_choices(count: usize) -> Command {
    create_command().arg(create_option("choice").value_parser(Vec::from_iter(list_names(count))))
}

fn create_conflicts(count: usize) -> Command {
    create_command().args(list_names(count).flat_map(|name| {
        [
            create_flag(&name),
            create_flag(&format!("not-{name}")).conflicts_with(name),
        ]
    }))
}

fn assert_accepted(cli: Command, args: impl IntoIterator<Item = String>) {
    assert!(cli.try_get_matches_from(args).is_ok());
}

fn render_exit(cli: Command, args: &[&str], expected_exit_code: i32) {
    let exit = cli.try_get_matches_from(args).unwrap_err();
    assert_eq!(exit.exit_code(), expected_exit_code);
    black_box(exit.to_string());
}

fn render_help(cli: Command) {
    render_exit(cli, &["--help"], 0);
}

fn complete(mut cli: Command, args: &[&str], min_candidates: usize) {
    let args: Vec<OsString> = args.iter().map(OsString::from).collect();
    let cursor_index = args.len() - 1;
    let candidates = clap_complete::engine::complete(&mut cli, args, cursor_index, None).unwrap();
    assert!(candidates.len() >= min_candidates);
}

fn render_man_pages(cli: Command) {
    for command in cli.get_subcommands().chain([&cli]) {
        let mut page = Vec::new();
        clap_mangen::Man::new(command.clone())
            .render(&mut page)
            .unwrap();
        black_box(page);
    }
}
