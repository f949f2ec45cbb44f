//! A leading `~/` in a `PathBuf` is expanded where no shell could have done it.

use std::collections::BTreeMap;
use std::path::PathBuf;

use argloom::testing::Runner;
use argloom::*;

use support::{RunnerExt, build_tool, render_help, with_args};

fn create_runner(arguments: &str) -> Runner {
    with_args(arguments).env("HOME", "/home/ann")
}

fn declare_output() -> Param<PathBuf> {
    option("-o, --out")
}

#[track_caller]
fn parse_list(runner: Runner, param: Param<PathBuf, Vec<PathBuf>>) -> Vec<String> {
    runner.parse_one(param).unwrap().iter().map(|path| path.display().to_string()).collect()
}

#[test]
fn attached_value_is_expanded_and_a_separate_one_is_kept() {
    let runner = create_runner("--out=~/a -o~/b -o=~/c --out ~/d --out=~e --out=f/~/g --out=~");
    assert_eq!(
        parse_list(runner, declare_output().multiple()),
        ["/home/ann/a", "/home/ann/b", "/home/ann/c", "~/d", "~e", "f/~/g", "~"]
    );
    assert_eq!(parse_list(create_runner("~/a"), argument("FILE").multiple()), ["~/a"]);
}

#[test]
fn other_types_and_a_missing_home_keep_the_tilde() {
    assert_eq!(
        create_runner("-n=~/a").parse_one(option::<String>("-n").required()).unwrap(),
        "~/a"
    );
    assert_eq!(parse_list(with_args("--out=~/a"), declare_output().multiple()), ["~/a"]);
}

#[test]
fn path_after_a_delimiter_is_expanded() {
    let declare_list = || declare_output().multiple().delimiter(',');
    assert_eq!(parse_list(create_runner("--out ~/a,~/b"), declare_list()), ["~/a", "/home/ann/b"]);
    let with_comma = with_args("--out=~/a").env("HOME", "/home/a,b");
    assert_eq!(parse_list(with_comma, declare_list()), ["~/a"]);

    let mounts = option::<String>("-m").entries::<BTreeMap<_, PathBuf>>();
    let expected = [("~/key".to_owned(), PathBuf::from("/home/ann/a"))];
    assert_eq!(create_runner("-m=~/key=~/a").parse_one(mounts), Ok(expected.into()));
}

#[test]
fn env_var_config_and_defaults_are_expanded() {
    let expected = Ok(PathBuf::from("/home/ann/a"));
    let runner = create_runner("");
    assert_eq!(runner.parse_one(declare_output().default("~/a")), expected);
    assert_eq!(runner.parse_one(declare_output().default_text("~/a")), expected);
    assert_eq!(runner.parse_one(declare_output().default_with(|| Ok("~/a".into()))), expected);
    assert_eq!(
        create_runner("--out").parse_one(declare_output().bare_value("~/a").required()),
        expected
    );
    assert_eq!(parse_list(runner, declare_output().multiple().default(["~/a"])), ["/home/ann/a"]);

    let list = declare_output().multiple().env("OUT").env_delimiter(':');
    let runner = create_runner("").env("OUT", "~/a:~/b");
    assert_eq!(parse_list(runner, list), ["/home/ann/a", "/home/ann/b"]);

    let mut cli = build_tool();
    cli.settings().default_map(DefaultMap::new().value("out", "~/a"));
    let output = cli.add(declare_output().required());
    assert_eq!(Ok(create_runner("").parse(cli).into_value().take(output)), expected);
}

#[test]
fn conditional_values_are_expanded_but_a_derived_default_keeps_its_input() {
    let mut cli = build_tool();
    let input = cli.add(argument::<PathBuf>("INPUT").required());
    let log = cli.add(option::<PathBuf>("--log").default_if(is_set(input), "~/log"));
    let cache = cli.add(option::<PathBuf>("--cache").set_if(is_set(input), "~/cache"));
    let output = cli.add(declare_output().default_from(input, |input| input.with_extension("o")));
    let args = create_runner("~/a.c").parse(cli).into_value();
    assert_eq!(args[log], Some("/home/ann/log".into()));
    assert_eq!(args[cache], Some("/home/ann/cache".into()));
    assert_eq!(args[output], PathBuf::from("~/a.o"));
}

#[test]
fn help_shows_the_default_unexpanded() {
    let mut cli = build_tool();
    cli.add(declare_output().default("~/a"));
    assert!(render_help(cli, "").contains("[default: ~/a]"));
}

#[test]
fn response_file_is_expanded_before_paths_are_checked() {
    let home = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join("home-directory");
    std::fs::create_dir_all(&home).unwrap();
    let file = home.join("args");
    std::fs::write(&file, "--out\n~/args\n~/name\n~/args\n").unwrap();
    let mut cli = build_tool();
    cli.settings().response_files(true);
    let output = cli.add(declare_output().exists().required());
    let log = cli.add(option::<PathBuf>("--log").exists().default("~/args"));
    let pair = cli.add(argument::<String>("PAIR").pair::<PathBuf>().required());
    let runner = Runner::new().args([format!("@{}", file.display())]).env("HOME", &home);
    let args = runner.parse(cli).into_value();
    assert_eq!([&args[output], &args[log]], [&file, &file]);
    assert_eq!(args[pair], ("~/name".to_owned(), file));
}
