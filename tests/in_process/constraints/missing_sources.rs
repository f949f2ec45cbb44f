//! A constraint's error names the other sources of the parameters that it asks for.

use argloom::*;
use support::{RunnerExt, build_cloup_tool, build_tool, render_help, with_args};

const PASSWORD_NOTE: &str = "--password can also be set with PASSWORD or --password-file.";

fn build_login(mut cli: Command, constraint: Constraint) -> Command {
    let user = cli.add(option::<String>("--user").env("LOGIN"));
    let password = cli.add(option::<String>("--password").env("PASSWORD").or_file());
    cli.constrain(constraint, (user, password));
    cli
}

#[test]
fn only_the_missing_operand_has_a_note() {
    let get_errors = |cli| with_args("--user a").get_errors(build_login(cli, all_or_none()));
    assert_eq!(get_errors(build_tool()), format!("--user needs --password.\n{PASSWORD_NOTE}"));
    assert_eq!(
        get_errors(build_cloup_tool()),
        format!("with --user, --password is required.\n{PASSWORD_NOTE}")
    );
}

#[test]
fn each_candidate_has_a_note() {
    let error = with_args("").get_errors(build_login(build_tool(), require_any()));
    assert!(
        error.ends_with(&format!("\n--user can also be set with LOGIN.\n{PASSWORD_NOTE}")),
        "{error}"
    );
}

#[test]
fn conflict_has_no_note() {
    let cli = build_login(build_tool(), mutually_exclusive());
    assert_eq!(
        with_args("--user a --password b").get_errors(cli),
        "--password is not allowed with --user."
    );
}

#[test]
fn help_of_a_file_option_names_its_secret() {
    for cli in [build_tool(), build_cloup_tool()] {
        let page = render_help(build_login(cli, require_any()), "");
        assert!(page.contains("Read --password from this file;"), "{page}");
    }
}
