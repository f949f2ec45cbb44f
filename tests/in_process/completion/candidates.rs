//! Completion candidates, and the protocol by which a shell requests them.

use std::path::PathBuf;

use argloom::testing::Runner;
use argloom::{
    Command, PathCompletion, accept_none, argument, counter, equals, flag, is_set,
    mutually_exclusive, option, subcommand, when,
};

const EDGE_CASE_NAMES: [&str; 6] = ["a::b", "it's $5", "src/", "two\nlines", "tab\tbed", "a::b"];

fn build_tool() -> Command {
    let mut cli = Command::new("tool");
    cli.completion();
    cli.add(counter::<u8>("-v, --verbose").global());
    let color = cli.add(
        option::<String>("-c, --color")
            .choices([("auto", "If it is a terminal. Else not."), ("always", ""), ("never", "")])
            .help("When to colour."),
    );
    let plain = cli.add(flag("-p, --plain").env("PLAIN"));
    let fancy = cli.add(flag("--fancy"));
    cli.constrain(mutually_exclusive(), (plain, fancy));
    cli.constrain(when(equals(color, "always")).then(accept_none()), plain);
    cli.add(option::<PathBuf>("-o, --output"));
    cli.add(option::<PathBuf>("--into").directory());
    cli.add(option::<String>("--tags").multiple().delimiter(',').choices(["red", "green"]));
    cli.add(option::<String>("--name").complete_with(|_| EDGE_CASE_NAMES));
    cli.add(flag("--internal").hidden());
    cli.add(subcommand("start").alias("run").help("Start it.").define(|cmd| {
        cmd.add(argument::<String>("SPEED").choices(["fast", "slow", "-x"]));
        cmd.add(flag("--wait / --no-wait"));
    }));
    cli.add(subcommand("stop").alias("shut"));
    cli.add(subcommand("stash").alias("shelve").hidden());
    cli
}

/// The candidates for the last argument of `line`.
fn list_candidates(cli: Command, line: &str) -> Vec<String> {
    let completions = cli.complete(line.split(' ')).unwrap();
    completions.candidates().iter().map(|candidate| candidate.value().to_owned()).collect()
}

/// The reply to a script's request, which must be quiet and succeed.
#[track_caller]
fn get_reply_from(cli: Command, request: &[&str]) -> String {
    let runner = Runner::new().env("HOME", "/home/ann").args(["--argloom-complete"]);
    let output = runner.args(request).run(cli);
    assert_eq!((output.exit_code(), output.stderr()), (0, ""));
    output.stdout().to_owned()
}

#[track_caller]
fn get_reply(request: &[&str]) -> String {
    get_reply_from(build_tool(), request)
}

const NO_CANDIDATES: [&str; 0] = [];

#[test]
fn hidden_items_are_never_offered() {
    assert_eq!(list_candidates(build_tool(), "st"), ["start", "stop"]);
    assert_eq!(list_candidates(build_tool(), "she"), NO_CANDIDATES);
    assert_eq!(list_candidates(build_tool(), "--in"), ["--into"]);

    let mut cli = Command::new("tool");
    cli.group("Debugging").hidden().add(flag("--trace"));
    assert_eq!(list_candidates(cli, "-"), ["--help"]);
    let mut cli = Command::new("tool");
    cli.add(argument::<String>("MODE").choices(["god"]).hidden());
    assert_eq!(list_candidates(cli, ""), NO_CANDIDATES);
}

#[test]
fn alias_is_offered_only_when_no_name_matches() {
    assert_eq!(list_candidates(build_tool(), "s"), ["start", "stop"]);
    assert_eq!(list_candidates(build_tool(), "r"), ["run"]);
    assert_eq!(list_candidates(build_tool(), "run f"), ["fast"]);
}

#[test]
fn used_option_is_offered_again_only_if_it_repeats() {
    assert_eq!(list_candidates(build_tool(), "--fancy --f"), NO_CANDIDATES);
    assert_eq!(list_candidates(build_tool(), "-v --v"), ["--verbose"]);
    assert_eq!(list_candidates(build_tool(), "--tags red --t"), ["--tags"]);
}

#[test]
fn subcommand_offers_its_own_options_and_the_global_ones() {
    assert_eq!(
        list_candidates(build_tool(), "start -"),
        ["--wait", "--no-wait", "--verbose", "--help"]
    );
}

#[test]
fn constraints_exclude_options_and_choices() {
    assert_eq!(list_candidates(build_tool(), "--plain --f"), NO_CANDIDATES);
    assert_eq!(list_candidates(build_tool(), "--color always --p"), NO_CANDIDATES);
    assert_eq!(list_candidates(build_tool(), "--plain --color a"), ["auto"]);
    assert_eq!(list_candidates(build_tool(), "--color always --color a"), ["auto", "always"]);
}

#[test]
fn environment_variable_excludes_a_conflicting_option_unless_precedence_resolves_the_conflict() {
    let request = ["--argloom-complete", "1", "fish", "tool --f"];
    for (has_precedence, expected) in [(false, ""), (true, "word\t--fancy\n")] {
        let mut cli = build_tool();
        cli.settings().stronger_source_wins(has_precedence);
        let output = Runner::new().env("PLAIN", "1").args(request).run(cli);
        assert_eq!((output.exit_code(), output.stdout()), (0, expected));
    }
}

#[test]
fn attached_values_complete() {
    assert_eq!(list_candidates(build_tool(), "--color=ne"), ["--color=never"]);
    assert_eq!(list_candidates(build_tool(), "-cnev"), ["-cnever"]);
    assert_eq!(list_candidates(build_tool(), "-vvc=n"), ["-vvc=never"]);
    assert_eq!(list_candidates(build_tool(), "--completion=f"), ["--completion=fish"]);
    assert_eq!(list_candidates(build_tool(), "--tags=red,g"), ["--tags=red,green"]);
    assert_eq!(list_candidates(build_tool(), "--fancy="), NO_CANDIDATES);
    assert_eq!(list_candidates(build_tool(), "-c"), ["-c"]);
}

#[test]
fn flag_in_the_same_cluster_counts_for_the_constraints() {
    assert_eq!(list_candidates(build_tool(), "-pca"), ["-pcauto"]);
}

#[test]
fn single_dash_name_wins_over_an_attached_value() {
    let mut cli = Command::new("tool");
    cli.add(option::<String>("-f").choices(["ini"]));
    cli.add(flag("-file"));
    assert_eq!(list_candidates(cli, "-fi"), ["-file"]);
}

#[test]
fn names_match_as_they_are_normalised() {
    let any_case = || {
        let mut cli = build_tool();
        cli.settings().normalize_tokens(str::to_lowercase);
        cli
    };
    assert_eq!(list_candidates(any_case(), "--FA"), ["--fancy"]);
    assert_eq!(list_candidates(any_case(), "STO"), ["stop"]);
    assert_eq!(list_candidates(any_case(), "--COLOR=n"), ["--COLOR=never"]);
    assert_eq!(list_candidates(any_case(), "--color N"), NO_CANDIDATES);
}

#[test]
fn options_end_at_a_double_dash() {
    assert_eq!(list_candidates(build_tool(), "start -- --"), NO_CANDIDATES);
    assert_eq!(list_candidates(build_tool(), "-- --color=n"), NO_CANDIDATES);
    assert_eq!(list_candidates(build_tool(), "start -- "), ["fast", "slow", "-x"]);
    assert_eq!(list_candidates(build_tool(), "start "), ["fast", "slow"]);
}

#[test]
fn nothing_follows_an_unknown_subcommand() {
    assert_eq!(list_candidates(build_tool(), "nonsense -"), NO_CANDIDATES);
}

#[test]
fn secret_has_no_candidates() {
    let vault = || {
        let mut cli = Command::new("vault");
        cli.add(option::<String>("--pin").choices(["1234"]).secret());
        cli.add(option::<String>("--token").secret().complete_with(|_| ["t0k3n"]));
        cli
    };
    assert_eq!(list_candidates(vault(), "--pin "), NO_CANDIDATES);
    assert_eq!(list_candidates(vault(), "--token="), NO_CANDIDATES);
}

#[test]
fn paths_are_left_to_the_shell() {
    let paths = |line: &str| build_tool().complete(line.split(' ')).unwrap().paths();
    assert_eq!(paths("--output "), Some(PathCompletion::Files));
    assert_eq!(paths("--into=a"), Some(PathCompletion::Directories));
    assert_eq!(paths("--color "), None);
}

#[test]
fn completion_never_prompts_runs_a_handler_or_computes_a_default() {
    let mut cli = Command::new("tool");
    let user = cli.completion().add(option::<String>("--user").prompt("User").required());
    cli.add(option::<String>("--host").default_with(|| panic!("computed")));
    cli.add(option::<String>("--home").default_from(user, |_| -> String { panic!("derived") }));
    cli.add(option::<u8>("--port").default_if(is_set(user), 1));
    cli.handler(|_| panic!("ran"));
    assert_eq!(get_reply_from(cli, &["1", "fish", "tool --user ann --po"]), "word\t--port\n");
}

#[test]
fn completer_sees_earlier_arguments_as_the_program_would() {
    let seen = |shell: &str, arg: &str| {
        let mut cli = Command::new("tool");
        let first = cli.completion().add(argument::<String>("FIRST").required());
        cli.add(
            argument::<String>("SECOND")
                .complete_with(move |request| request.values().get(first).cloned()),
        );
        let reply = get_reply_from(cli, &["1", shell, &format!("tool {arg} ")]);
        reply.trim_start_matches("word\t").trim_end().to_owned()
    };
    assert_eq!(seen("zsh", r#"a\ 'b\ '"c\"\d""#), r#"a b\ c"\d"#);
    assert_eq!(seen("zsh", r"$'it\'s'"), "it's");
    assert_eq!(seen("fish", r"'it\'s'"), "it's");
    assert_eq!(seen("zsh", "$(a (b) c)`d e`"), "$(a (b) c)`d e`");
    assert_eq!(seen("zsh", "2>&1 >log < in a"), "a");
    assert_eq!(seen("fish", "~/a"), "/home/ann/a");
}

/// Saved scripts send these requests and read these replies. Add to this test; never change it.
#[test]
fn version_1_is_answered_as_it_always_was() {
    let bash = |line: &str, piece: &str, kind: &str| {
        get_reply(&["1", "bash", line, &format!("piece={piece}"), &format!("type={kind}")])
    };
    assert_eq!(bash("tool --color=a", "a", "9"), "word\tauto\nword\talways\n");
    assert_eq!(bash("tool --name a::", "", "9"), "word\tb\n");
    assert_eq!(bash("tool --name i", "i", "9"), "word\tit\\'s\\ \\$5\n");
    assert_eq!(bash("tool --name \"i", "i", "9"), "word\tit's \\$5\"\n");
    assert_eq!(bash("tool --name s", "s", "9"), "stem\tsrc/\n");
    assert_eq!(bash("tool st", "st", "63"), "word\tstart  -- Start it.\nword\tstop\n");
    assert_eq!(bash("tool --output=a", "a", "9"), "files\n");

    assert_eq!(
        get_reply(&["1", "zsh", "tool --color=a"]),
        "head\t--color=\nword\tauto\tIf it is a terminal.\nword\talways\n"
    );
    assert_eq!(get_reply(&["1", "zsh", "tool --into=a"]), "head\t--into=\ndirectories\n");
    assert_eq!(get_reply(&["1", "fish", "tool --color=n"]), "word\t--color=never\n");
    assert_eq!(
        get_reply(&["1", "fish", "tool --name "]),
        "word\ta::b\nword\tit's $5\nstem\tsrc/\n"
    );

    let mut any_case = build_tool();
    any_case.settings().normalize_tokens(str::to_lowercase);
    assert_eq!(get_reply_from(any_case, &["1", "zsh", "tool STO"]), "loose\nword\tstop\n");
}

#[test]
fn unknown_field_is_ignored() {
    assert_eq!(get_reply(&["1", "fish", "tool sto", "mood=good", "?"]), "word\tstop\n");
}

#[test]
fn request_that_is_not_understood_gets_an_empty_reply() {
    let requests: [&[&str]; 7] = [
        &[],
        &["1"],
        &["1", "fish"],
        &["2", "fish", "tool st"],
        &["1", "tcsh", "tool st"],
        &["1", "bash", "tool st"],
        &["1", "bash", "tool st", "piece=other"],
    ];
    requests.into_iter().for_each(|request| assert_eq!(get_reply(request), ""));
}

#[test]
fn invalid_definition_gets_an_empty_reply() {
    let mut cli = build_tool();
    cli.add(flag("--fancy"));
    assert_eq!(get_reply_from(cli, &["1", "fish", "tool --"]), "");
}

#[test]
fn argument_with_an_unquoted_dollar_is_not_continued() {
    assert_eq!(get_reply(&["1", "fish", "tool --name \"it's $"]), "");
    assert_eq!(get_reply(&["1", "fish", "tool --name \"it's \\$"]), "word\tit's $5\n");
}

#[test]
fn redirection_takes_a_file() {
    assert_eq!(get_reply(&["1", "fish", "tool --color > ne"]), "files\n");
}

#[test]
fn every_short_line_of_edge_case_tokens_gets_a_well_formed_reply() {
    // Only the options that `pieces` name, since the command is built for each of many requests.
    let build_command = || {
        let mut cli = Command::new("tool");
        cli.completion();
        cli.add(option::<String>("-c").choices([("auto", "If it is a terminal."), ("never", "")]));
        cli.add(option::<String>("--tags").multiple().delimiter(',').choices(["red", "green"]));
        cli.add(option::<String>("--name").complete_with(|_| EDGE_CASE_NAMES));
        cli.add(subcommand("start"));
        cli
    };
    let pieces =
        &[" ", "'", "\"", "\\", "`", "$", "(", ">", "é", "\n", "-c", "--name=", "--tags=", ","];
    for (a, b, c) in pieces
        .iter()
        .flat_map(|a| pieces.iter().flat_map(move |b| pieces.iter().map(move |c| (a, b, c))))
    {
        let line = format!("tool {a}{b}{c}");
        for shell in ["bash", "zsh", "fish", "nushell", "elvish", "powershell"] {
            let request = ["1", shell, &line, &format!("piece={c}"), "type=9"];
            let reply = get_reply_from(build_command(), &request);
            for kind in reply.lines().filter_map(|record| record.split('\t').next()) {
                assert!(["word", "stem", "head", "files"].contains(&kind), "{line:?}: {reply}");
            }
        }
    }
}

#[test]
fn paths_that_a_shell_cannot_find_are_listed() {
    let directory = support::create_temp_dir("completion-paths");
    for name in ["sub", ".git"] {
        std::fs::create_dir(directory.join(name)).unwrap();
    }
    std::fs::write(directory.join("a.txt"), "").unwrap();
    let arg = format!("-o{}/", directory.display());
    let line = format!("tool '{}", arg.replace('\\', r"\\"));
    assert_eq!(get_reply(&["1", "fish", &line]), format!("word\t{arg}a.txt\nstem\t{arg}sub/\n"));
}

#[test]
fn callback_is_a_definition_error_until_completion_is_enabled() {
    let runner = Runner::new().args(["--argloom-complete", "1", "fish", "tool "]);
    let output = runner.run(Command::new("tool"));
    assert_eq!((output.exit_code(), output.stdout()), (70, ""));
    assert!(output.stderr().contains("completion_option_names"), "{output:?}");
}

#[test]
fn help_and_errors_name_the_shells() {
    let help = Runner::new().args(["--help"]).run(build_tool());
    assert!(help.stdout().contains("--completion <SHELL>"));
    let arguments = Vec::from_iter(help.stdout().split_whitespace()).join(" ");
    assert!(arguments.contains("SHELL is bash, zsh, fish, nushell, elvish or powershell."));

    let output = Runner::new().args(["--completion", "tcsh"]).run(build_tool());
    assert_eq!((output.exit_code(), output.stdout()), (2, ""));
    let shells = "bash, zsh, fish, nushell, elvish, powershell";
    assert!(output.stderr().contains(&format!("for '--completion': choose from {shells}.\n")));
}

#[test]
fn completion_on_a_subcommand_is_a_definition_error() {
    let mut cli = Command::new("tool");
    cli.add(subcommand("sub").define(|cmd| {
        cmd.completion();
    }));
    assert_eq!(Runner::new().args(["sub", "--completion", "bash"]).run(cli).exit_code(), 70);
}

#[test]
fn default_subcommand_offers_no_name_that_its_parent_would_take() {
    let offered = |is_wrapper: bool, arguments: &[&str]| {
        let mut cli = Command::new("tool");
        cli.add(flag("--fast"));
        if is_wrapper {
            cli.add(argument::<String>("WORD").dash_values());
        }
        cli.add(subcommand("run").default().define(|run| {
            run.add(flag("--fast"));
            run.add(flag("--force"));
        }));
        let found = cli.complete(arguments).unwrap();
        Vec::from_iter(found.candidates().iter().map(|candidate| candidate.value().to_owned()))
    };
    assert_eq!(offered(false, &["--fast", "--f"]), ["--force"]);
    assert_eq!(offered(true, &["--f"]), ["--fast"]);
    assert_eq!(offered(false, &["--", "--f"]), [""; 0]);
}

#[test]
fn choice_that_a_list_has_already_is_not_offered_again() {
    for (arg, expected) in [("red,", "red,green"), ("red", "red")] {
        let found = build_tool().complete(["--tags", arg]).unwrap();
        let values: Vec<_> = found.candidates().iter().map(|found| found.value()).collect();
        assert_eq!(values, [expected]);
    }
}
