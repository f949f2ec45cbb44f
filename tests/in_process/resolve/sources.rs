//! Automatic environment variables, and the keys of the application's own config sources.

use std::error::Error;

use argloom::testing::Runner;
use argloom::*;
use support::{build_tool, with_args};

/// Which of the flags in `names` the environment variable enables.
fn find_enabled<const N: usize>(names: [&'static str; N], env_var: &str) -> [bool; N] {
    let mut cli = build_tool();
    cli.settings().auto_envvar_prefix("APP");
    let keys = names.map(|name| cli.add(flag(name)));
    let args = Runner::new().env(env_var, "1").parse(cli).into_value();
    keys.map(|key| args[key])
}

#[test]
fn automatic_env_var_can_be_exported_and_its_literal_name_is_read_too() {
    assert_eq!(find_enabled(["--log.json"], "APP_LOG_JSON"), [true]);
    assert_eq!(find_enabled(["--log.json"], "APP_LOG.JSON"), [true]);
    assert_eq!(find_enabled(["--名", "--年"], "APP_U5E74"), [false, true]);
    assert_eq!(find_enabled(["--名", "--年"], "APP_年"), [false, true]);
}

#[test]
fn automatic_env_var_belongs_to_one_option() {
    assert_eq!(find_enabled(["-R", "-r"], "APP_R"), [false, true]);
    assert_eq!(find_enabled(["-R"], "APP_R"), [true]);
    assert_eq!(find_enabled(["--a.b", "--a-b"], "APP_A_B"), [false, true]);
    assert_eq!(find_enabled(["--a.b", "--a-b"], "APP_A.B"), [true, false]);
}

/// Lines such as `serve.jobs=4`.
struct Ini(&'static str);

impl Ini {
    fn entries(&self) -> impl Iterator<Item = (Vec<&str>, &str, &str)> {
        self.0.lines().map(|line| {
            let (name, text) = line.split_once('=').unwrap();
            let mut commands: Vec<&str> = name.split('.').collect();
            let key = commands.pop().unwrap();
            (commands, key, text)
        })
    }
}

impl ConfigSource for Ini {
    fn get(
        &self,
        request: &ConfigRequest<'_>,
    ) -> Result<Option<ConfigValue>, Box<dyn Error + Send + Sync>> {
        let found =
            self.entries().find(|entry| entry.0 == request.commands() && entry.1 == request.key());
        Ok(found.map(|entry| ConfigValue::new(entry.2)))
    }

    fn list_keys(&self) -> Vec<ConfigKey> {
        let keys = self.entries().map(|(commands, key, _)| ConfigKey::new(key).under(commands));
        keys.enumerate().map(|(index, key)| key.origin(format!("app.ini:{}", index + 1))).collect()
    }
}

fn build_command() -> (Command, Key<bool>) {
    let mut cli = build_tool();
    cli.add(flag("--dry-run"));
    let force = cli.add(flag("--force").no_config());
    cli.add(subcommand("other"));
    cli.add(subcommand("serve").define(|cmd| {
        cmd.add(option::<u8>("--jobs"));
    }));
    (cli, force)
}

#[test]
fn source_that_lists_its_keys_is_warned_of_those_on_the_path() {
    let (mut cli, force) = build_command();
    let profile = cli.add(option::<String>("--profile"));
    cli.config_from(profile, |_| {
        Ok(Ini("dry_run=1\ndry-run=1\nforce=1\nserve.job=1\nother.x=1\nsrve.a=1\nsrve.b=1"))
    });
    let parsed = with_args("serve").parse(cli);
    assert_eq!(
        parsed.stderr(),
        "warning: app.ini:2: unknown config key 'dry-run'. Did you mean 'dry_run'?
warning: app.ini:3: 'force' cannot be set in a config file.
warning: app.ini:4: unknown config key 'serve.job'. Did you mean 'jobs'?
warning: app.ini:6: unknown config table 'srve'. Did you mean 'serve'?
"
    );
    assert!(!parsed.into_value()[force]);
}

#[test]
fn default_map_is_checked_only_on_request() {
    let run = |map: DefaultMap| {
        let mut cli = build_command().0;
        cli.settings().default_map(map).unknown_config_keys(UnknownKeys::Refuse);
        support::into_result(with_args("serve").parse(cli)).err()
    };
    let map = DefaultMap::new().subcommand("serve", DefaultMap::new().value("job", "1"));
    assert_eq!(run(map.clone()), None);
    assert_eq!(
        run(map.check_keys()).unwrap(),
        "unknown config key 'serve.job'. Did you mean 'jobs'?"
    );
}

#[test]
fn value_is_not_dropped_for_a_conflict_that_another_loss_fixes() {
    let mut cli = build_tool();
    cli.settings().default_map(DefaultMap::new().value("weak", "true"));
    let [weak, strong, typed] = ["--weak", "--strong", "--typed"]
        .map(|name| cli.add(flag(name).env(name[2..].to_uppercase())));
    cli.constrain(accept_at_most(2), (weak, strong, typed));
    cli.constrain(mutually_exclusive(), (strong, typed)).settings().stronger_source_wins(true);
    let args = with_args("--typed").env("STRONG", "1").parse(cli).into_value();
    assert_eq!([weak, strong, typed].map(|key| args[key]), [true, false, true]);
}
