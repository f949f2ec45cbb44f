//! The warning about a flag that is on by default and cannot be turned off.

use argloom::derive::{ArgAction, CommandFactory, Parser};
use argloom::{Command, flag};

fn list_warned_params(command: Command) -> Vec<String> {
    let report = command.verify();
    report.assert_ok();
    report.warnings().iter().flat_map(|warning| warning.params()).map(String::from).collect()
}

#[test]
fn verify_warns_only_of_flags_that_nothing_turns_off() {
    #[derive(Parser)]
    struct Cli {
        #[arg(long, default_value_t = true)]
        typed: bool,
        #[arg(long, default_value = "true")]
        text: bool,
        #[arg(long, default_value_t = true, off = "no-pair")]
        pair: bool,
        #[arg(long, default_value_t = true, env)]
        env: bool,
        #[arg(long, default_value_t = true, action = ArgAction::Set)]
        valued: bool,
        #[arg(long, default_value_t = true, action = ArgAction::SetFalse)]
        set_false: bool,
        #[arg(long, default_value_t = true, default_missing_value = "false")]
        missing: bool,
        #[arg(long, default_value_t = true, default_value_if("valued", "false", "false"))]
        conditional: bool,
    }
    assert_eq!(list_warned_params(Cli::command()), ["--typed", "--text"]);
}

#[test]
fn automatic_negation_turns_a_flag_off() {
    for is_negatable in [false, true] {
        let mut cli = Command::new("tool");
        cli.settings().negatable_flags(is_negatable);
        cli.add(flag("--cache").default(true));
        assert_eq!(list_warned_params(cli).is_empty(), is_negatable);
    }
}
