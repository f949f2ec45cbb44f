//! `hide_env_values` and `hide_default_value` mask the value of one source.

use argloom::testing::Runner;
use argloom::*;
use support::{RunnerExt, build_tool, with_args};

/// The table of `--show-origins` for `cli`.
fn render_origins(mut cli: Command, runner: Runner) -> String {
    cli.add(origins_flag());
    runner.args(["--show-origins"]).run(cli).stdout().to_owned()
}

fn build_url_option() -> Param<String, String> {
    option::<String>("--url").env("URL").default("pg://default")
}

#[test]
fn origins_mask_only_the_hidden_source() {
    for (hides_env, hides_default) in [(true, false), (false, true), (false, false)] {
        for arguments in ["", "--url pg://typed"] {
            let mut cli = build_tool();
            cli.add(
                build_url_option().hide_env_values(hides_env).hide_default_value(hides_default),
            );
            let table = render_origins(cli, with_args(arguments).env("URL", "pg://exported"));
            assert_eq!(table.contains("pg://exported"), !hides_env, "{table}");
            assert_eq!(table.contains("pg://default"), !hides_default, "{table}");
            assert_eq!(table.contains("pg://typed"), !arguments.is_empty(), "{table}");
            assert_eq!(table.contains("(hidden)"), hides_env || hides_default, "{table}");
        }
    }
}

#[test]
fn default_that_is_computed_from_a_masked_value_is_masked() {
    for runner in [with_args(""), with_args("").env("URL", "pg://exported")] {
        let mut cli = build_tool();
        let url = cli.add(build_url_option().hide_env_values(true).hide_default_value(true));
        cli.add(option::<String>("--replica").default_from(url, |url| format!("{url}/2")));
        let table = render_origins(cli, runner);
        assert!(table.contains("--replica  (hidden)") && !table.contains("pg://"), "{table}");
    }
}

#[test]
fn error_masks_an_invalid_environment_variable_but_not_a_typed_value() {
    let pin = || option::<u16>("--pin").env("PIN").hide_env_values(true);
    let mut cli = build_tool();
    cli.add(pin());
    let parsed = with_args("").env("PIN", "12x4").parse(cli);
    assert!(parsed.stderr().contains("environment variable PIN"), "{}", parsed.stderr());
    assert!(!format!("{}{:?}", parsed.stderr(), parsed.error()).contains("12x4"));
    assert_eq!(parsed.error().unwrap().faults()[0].word(), None);
    assert!(with_args("--pin 12x4").parse_one(pin()).unwrap_err().contains("'12x4'"));
}

#[test]
fn error_masks_an_invalid_default() {
    let pin = || option::<u16>("--pin").hide_default_value(true);
    for param in [pin().default_text("1234x"), pin().range(..10).default(1234)] {
        let error = with_args("").parse_one(param).unwrap_err();
        assert!(error.contains("--pin") && !error.contains("1234"), "{error}");
    }
}

#[test]
fn prompt_masks_a_hidden_default_and_still_takes_it() {
    let mut cli = build_tool();
    let url = cli.add(build_url_option().hide_default_value(true).prompt("URL"));
    let parsed = with_args("").terminal(true).stdin("\n").parse(cli);
    assert_eq!(parsed.stderr(), "URL [(hidden)]: \n");
    assert_eq!(parsed.into_value()[url], "pg://default");
}

#[test]
fn config_template_omits_a_hidden_default() {
    let mut cli = build_tool();
    cli.toml_config("tool").add(build_url_option().hide_default_value(true));
    let template = cli.toml_template().unwrap();
    assert!(template.contains("url") && !template.contains("pg://"), "{template}");
}

#[test]
fn derive_and_args_macro_mask_the_same_values() {
    #[derive(argloom::derive::Parser)]
    #[command(name = "tool")]
    #[expect(dead_code)]
    struct Derived {
        #[arg(long, env = "URL", hide_env_values = true)]
        #[arg(default_value = "pg://default", hide_default_value = true)]
        url: String,
    }
    argloom::args! {
        struct Declared {
            url: String = build_url_option().hide_env_values(true).hide_default_value(true),
        }
    }
    for cli in [Derived::command_with_key().0, Declared::command_with_key().0] {
        let table = render_origins(cli, with_args("").env("URL", "pg://exported"));
        assert_eq!(table.matches("(hidden)").count(), 2, "{table}");
        assert!(!table.contains("pg://"), "{table}");
    }
}

#[test]
fn origins_mask_the_hidden_default_of_a_pending_prompt() {
    let mut cli = build_tool();
    cli.add(build_url_option().hide_default_value(true).prompt("URL"));
    let table = render_origins(cli, Runner::new().terminal(true));
    assert!(table.contains("(hidden)") && !table.contains("pg://default"), "{table}");
}
