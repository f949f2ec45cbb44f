//! The command line that does what a run did, without its questions.

use std::time::Duration;

use argloom::*;
use support::{build_piped_tool, with_args};

fn declare_text(name: &'static str) -> Param<String> {
    option(name).prompt("Question")
}

/// The replay's arguments, and after a `#` what it omits.
#[track_caller]
fn format_replay(declare: fn(&mut Command), arguments: &str, answers: &str) -> String {
    let cli = || {
        let mut cli = build_piped_tool();
        declare(&mut cli);
        cli
    };
    let replay = with_args(arguments).stdin(answers).parse(cli()).into_value().replay().unwrap();
    let mut shown: Vec<&str> = replay.args().iter().map(|arg| arg.to_str().unwrap()).collect();
    if replay.omitted().len() == 0 {
        let again = with_args("").args(replay.args()).parse(cli());
        assert_eq!((again.exit_code(), again.stderr()), (0, ""), "{replay}");
    } else {
        shown.extend(["#"].into_iter().chain(replay.omitted()));
    }
    shown.join(" ")
}

#[test]
fn there_is_no_replay_if_nothing_was_asked() {
    let mut cli = build_piped_tool();
    cli.add(declare_text("--name"));
    assert_eq!(with_args("--name a").parse(cli).into_value().replay(), None);
}

#[test]
fn each_answer_goes_to_its_own_command() {
    let declare: fn(&mut Command) = |cli| {
        cli.add(declare_text("--name"));
        cli.add(counter::<u8>("-v").global());
        cli.add(subcommand("add").alias("a").define(|cmd| {
            cmd.add(argument::<String>("FILE").prompt("File").required());
            cmd.add(declare_text("--name").multiple());
            cmd.add(flag("--force / --keep").prompt("Force"));
            cmd.add(declare_text("--size").pair::<u8>());
        }));
    };
    assert_eq!(
        format_replay(declare, "a -vv", "p\nf\nx, -y\nn\nw 2\n"),
        "--name=p a -vv f --name=x --name=-y --keep --size w 2"
    );
    assert_eq!(
        format_replay(declare, "--name p a --name x --size w 2", "-f\ny\n"),
        "--name p a --name x --size w 2 --force -- -f"
    );
}

#[test]
fn empty_answers_become_the_flag_that_stops_questions() {
    let declare: fn(&mut Command) = |cli| {
        cli.add(declare_text("--name"));
        cli.add(declare_text("--kind").default("bin"));
        cli.add(flag("--git").prompt("Git"));
        cli.add(no_input_flag());
    };
    assert_eq!(format_replay(declare, "", "a\n\nn\n"), "--name=a --no-input");
    assert_eq!(format_replay(declare, "", "a\nlib\ny\n"), "--name=a --kind=lib --git");
}

#[test]
fn without_that_flag_a_default_is_written_out_if_that_changes_nothing() {
    let declare: fn(&mut Command) = |cli| {
        cli.add(declare_text("--kind").default("bin"));
        let level = cli.add(declare_text("--level").default("6"));
        cli.add(option::<bool>("--tuned").default_if(is_set(level), true));
        let seconds = option_with("--wait", |text| text.parse().map(Duration::from_secs));
        cli.add(seconds.prompt("Wait").default(Duration::from_secs(5)));
        cli.add(declare_text("--note"));
        cli.add(confirmation("Sure"));
    };
    assert_eq!(
        format_replay(declare, "", "\n\n\n\ny\n"),
        "--kind=bin # --level --wait --note Sure"
    );
}

#[test]
fn question_that_the_other_answers_exclude_needs_no_argument() {
    let declare: fn(&mut Command) = |cli| {
        let ways = [cli.add(declare_text("--tag")), cli.add(declare_text("--commit"))];
        cli.constrain(require_one(), ways);
    };
    assert_eq!(format_replay(declare, "", "\nc\n"), "--commit=c");
}

#[test]
fn secret_is_left_out_wherever_it_came_from_and_may_still_be_asked() {
    let declare: fn(&mut Command) = |cli| {
        cli.add(declare_text("--user").default("ann"));
        let pin = cli.add(declare_text("-p, --pin").secret().required());
        cli.add(declare_text("--url").default_from(pin, |pin| format!("db://{pin}")));
        cli.add(argument::<Secret>("KEY"));
        cli.add(argument::<String>("NOTE"));
        cli.add(no_input_flag());
    };
    assert_eq!(format_replay(declare, "", "\nhunter2\n\n"), "--user=ann # --pin --url");
    assert_eq!(
        format_replay(declare, "-phunter2 hunter3 note", "bo\nu\n"),
        "--user=bo --url=u # --pin KEY NOTE"
    );
}

#[test]
fn variadic_values_end_where_they_did() {
    let declare: fn(&mut Command) = |cli| {
        cli.add(declare_text("--pane").words(1..));
        cli.add(declare_text("--exec").words(1..).dash_values().until(";").multiple());
        cli.add(argument::<String>("PATH"));
        cli.add(argument::<String>("REST").multiple().after_dashes());
    };
    assert_eq!(
        format_replay(declare, "p -- -r", "a, b\nrm, -i, ;, ls\n"),
        "p --pane a b --exec rm -i ; --exec=ls -- -r"
    );
    let declare: fn(&mut Command) = |cli| {
        cli.add(declare_text("--pane").words(1..));
        cli.add(argument::<String>("PATH").required());
    };
    assert_eq!(format_replay(declare, "p", "a, b\n"), "p --pane a b");
}

#[test]
fn replay_is_shown_only_on_a_terminal_and_only_if_asked_for() {
    for (shown, terminal, expected) in [
        (true, true, "To do this again, except for --pin:\n  tool --name=a\n"),
        (true, false, ""),
        (false, true, ""),
    ] {
        let mut cli = build_piped_tool();
        cli.add(declare_text("--name"));
        cli.add(declare_text("--pin").secret());
        if shown {
            cli.show_replay();
        }
        let output = with_args("").stdin("a\n1\n").terminal(terminal).run(cli);
        assert_eq!(output.stderr().rsplit_once("Question: \n").unwrap().1, expected);
    }
}

#[test]
fn typed_arguments_stay_as_they_were() {
    let shadowed: fn(&mut Command) = |cli| {
        cli.add(option::<String>("-o, --output").global());
        cli.add(subcommand("sub").define(|cmd| {
            cmd.add(option::<String>("--output"));
            cmd.add(declare_text("--name"));
        }));
    };
    assert_eq!(format_replay(shadowed, "sub -o json", "n\n"), "sub -o json --name=n");
    let extra: fn(&mut Command) = |cli| {
        cli.settings().allow_extra_args(true);
        cli.add(flag("--force"));
        cli.add(declare_text("--name"));
    };
    assert_eq!(format_replay(extra, "-- --force", "n\n"), "--name=n -- --force");
    let steps: fn(&mut Command) = |cli| {
        cli.add(option::<String>("--step").words(1..).multiple());
        cli.add(argument::<String>("FILE").prompt("File"));
    };
    assert_eq!(format_replay(steps, "--step a --step b c", "f\n"), "f --step a --step b c");
    let overridden: fn(&mut Command) = |cli| {
        let conflicting = [cli.add(flag("--json").env("JSON")), cli.add(flag("--csv"))];
        cli.constrain(last_wins(), conflicting);
        cli.add(declare_text("--name"));
    };
    assert_eq!(format_replay(overridden, "--json --csv", "n\n"), "--json --csv --name=n");
}

#[test]
fn answers_go_before_the_arguments_that_end_options() {
    let wrapper: fn(&mut Command) = |cli| {
        cli.add(declare_text("--name"));
        cli.add(option::<String>("--exec").words(1..).dash_values());
        cli.add(argument::<String>("COMMAND").multiple().trailing());
    };
    assert_eq!(format_replay(wrapper, "ls -l", "n\n"), "--name=n ls -l");
    assert_eq!(format_replay(wrapper, "--exec rm -i", "n\n"), "--name=n --exec rm -i");
}

#[test]
fn subcommand_reads_its_answers_though_its_parent_wants_options_first() {
    let declare: fn(&mut Command) = |cli| {
        cli.allow_interspersed_args(false).add(subcommand("sub").define(|cmd| {
            cmd.add(declare_text("--name"));
        }));
    };
    assert_eq!(format_replay(declare, "sub", "n\n"), "sub --name=n");
}

#[test]
fn default_subcommand_is_named_if_its_answer_would_go_to_the_parent() {
    let declare: fn(&mut Command) = |cli| {
        cli.add(option::<String>("--name"));
        cli.add(subcommand("log").default().define(|cmd| {
            cmd.add(declare_text("--name"));
            cmd.add(argument::<String>("REV"));
        }));
    };
    assert_eq!(format_replay(declare, "", "n\n"), "log --name=n");
    assert_eq!(format_replay(declare, "main", "n\n"), "main --name=n");
    assert_eq!(format_replay(declare, "-- -x", "n\n"), "log --name=n -- -x");
}

#[test]
fn answer_that_would_be_misread_is_omitted() {
    let declare: fn(&mut Command) = |cli| {
        cli.add(declare_text("--pane").words(1..));
        cli.add(argument::<String>("FIRST").prompt("First"));
        cli.add(argument::<String>("SECOND").prompt("Second"));
    };
    assert_eq!(format_replay(declare, "", "a, -b\n\nx\n"), "# --pane FIRST SECOND");
    let before_typed: fn(&mut Command) = |cli| {
        cli.add(flag("-v"));
        cli.add(argument::<String>("FROM").prompt("From"));
        cli.add(argument::<String>("TO").required());
    };
    assert_eq!(format_replay(before_typed, "-v b", "-a\n"), "-v -- -a b");
    assert_eq!(format_replay(before_typed, "b -v", "-a\n"), "b -v # FROM");
}

#[test]
fn extra_arguments_stay_though_a_positional_got_no_answer() {
    let declare: fn(&mut Command) = |cli| {
        cli.settings().allow_extra_args(true);
        cli.add(argument::<String>("REST").multiple().after_dashes().prompt("Rest"));
    };
    assert_eq!(format_replay(declare, "extra", "\n"), "extra # REST");
}

#[test]
fn origins_flag_does_not_stand_for_empty_answers() {
    let declare: fn(&mut Command) = |cli| {
        cli.add(origins_flag());
        cli.add(declare_text("--kind").default("bin"));
    };
    assert_eq!(format_replay(declare, "", "\n"), "--kind=bin");
}

#[test]
fn secret_is_cut_out_of_clusters_and_of_arguments_that_nothing_took() {
    let external: fn(&mut Command) = |cli| {
        cli.add(declare_text("--name"));
        cli.add(flag("-v"));
        cli.add(option::<Secret>("-t, --token"));
        cli.add(external_subcommand());
    };
    assert_eq!(format_replay(external, "-vthunter2 ext", "n\n"), "-v --name=n ext # --token");
    assert_eq!(
        format_replay(external, "ext --token hunter2 -a b --token=hunter3 c", "n\n"),
        "--name=n ext -a b c # --token"
    );
    let extra: fn(&mut Command) = |cli| {
        cli.settings().allow_extra_args(true);
        cli.add(declare_text("--name"));
        cli.add(option::<Secret>("--token"));
        cli.add(argument::<String>("FILE"));
    };
    assert_eq!(format_replay(extra, "a -- --token hunter2", "n\n"), "a --name=n -- # --token");
    assert_eq!(format_replay(extra, "--token=hunter2 a.txt", "n\n"), "a.txt --name=n # --token");
}

#[test]
fn empty_answer_is_omitted_though_a_closure_reads_it() {
    let mut cli = build_piped_tool();
    let name = cli.add(argloom::option::<String>("--name").prompt("Name"));
    let is_short = argloom::predicate(name, "it is short", |name| {
        name.as_ref().is_some_and(|name| name.len() < 2)
    });
    cli.constrain(argloom::when(!is_short).then(argloom::accept_none()), name);
    let args = argloom::testing::Runner::new().stdin("\n").parse(cli).into_value();
    assert!(args.replay().unwrap().omitted().eq(["--name"]));
}

#[test]
fn typed_value_does_not_become_a_subcommand_after_an_answer() {
    let declare = |cli: &mut Command| {
        cli.add(argument::<String>("SOURCE").multiple().prompt("Sources"));
        cli.add(argument::<String>("TARGET").required());
        cli.subcommand_optional(true).add(subcommand("run"));
    };
    assert_eq!(format_replay(declare, "run", "a\n"), "-- a run");
}
