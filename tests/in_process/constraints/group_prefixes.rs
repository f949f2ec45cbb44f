//! One group, used twice under prefixes.

use argloom::testing::Runner;
use argloom::*;
use support::{build_tool, into_result, render_help, with_args};

argloom::args! {
    #[derive(Debug, PartialEq)]
    struct Server {
        host: String = option("-H, --host").env("DB_HOST").default("localhost"),
        tls: bool = flag("--tls / --no-tls").default(true),
        port: u16 = option("--port").default_if(has_value(tls), 443).default(80),
        socket: Option<String> = option("--socket").conflicts_with("host"),
        user: Option<String> = option("-u").config_key("user"),
        password: Option<String> = option("--password").id("secret"),
    } => |cli| {
        cli.constrain(all_or_none(), (user, password));
    }

    #[derive(Debug)]
    struct Transfer {
        from: Server = group("Source").prefix("src"),
        to: Server = group("Destination").prefix("dest"),
        anonymous: bool = flag("--anonymous").conflicts_with("dest_secret"),
    } => |cli| {
        cli.settings().auto_envvar_prefix("COPY");
    }
}

fn parse_transfer(runner: Runner) -> Result<Transfer, String> {
    into_result(runner.parse_as())
}

#[test]
fn each_use_has_its_own_names_and_defaults() {
    let Transfer { from, to, anonymous } =
        parse_transfer(with_args("--src-host a --no-dest-tls")).unwrap();
    assert_eq!((&*from.host, from.tls, from.port), ("a", true, 443));
    assert_eq!((&*to.host, to.tls, to.port, anonymous), ("localhost", false, 80, false));
    for arguments in ["--host a", "-H a"] {
        assert!(parse_transfer(with_args(arguments)).unwrap_err().starts_with("no such option"));
    }
    Transfer::command().verify().assert_ok();
}

#[test]
fn constraints_and_ids_bind_each_use_apart() {
    assert!(parse_transfer(with_args("--src-socket s --dest-host h")).is_ok());
    assert!(parse_transfer(with_args("--anonymous --src-u me --src-password p")).is_ok());
    for (arguments, named) in [
        ("--dest-socket s --dest-host h", ["--dest-socket", "--dest-host"]),
        ("--src-u me", ["--src-u", "--src-password"]),
        ("--anonymous --dest-u me --dest-password p", ["--anonymous", "--dest-password"]),
    ] {
        let errors = parse_transfer(with_args(arguments)).unwrap_err();
        assert!(named.iter().all(|name| errors.contains(name)), "{errors}");
    }
}

#[test]
fn env_vars_follow_the_prefix() {
    let runner =
        with_args("").env("DB_HOST", "x").env("DEST_DB_HOST", "b").env("COPY_SRC_PORT", "1");
    let Transfer { from, to, .. } = parse_transfer(runner).unwrap();
    assert_eq!((&*from.host, from.port, &*to.host, to.port), ("localhost", 1, "b", 443));
}

#[test]
fn config_keys_follow_the_prefix() {
    let (mut cli, key) = Transfer::command_with_key();
    let config = DefaultMap::new().value("src_user", "me").value("src_password", "p");
    cli.settings().config(config.value("dest_host", "b"));
    let Transfer { from, to, .. } = with_args("").parse(cli).into_value().take(key);
    assert_eq!((from.user.as_deref(), &*to.host, to.user), (Some("me"), "b", None));
}

#[test]
fn help_lists_each_use_under_its_title() {
    let page = render_help(Transfer::command(), "");
    let (source, destination) =
        page.split_once("Source:").unwrap().1.split_once("Destination:").unwrap();
    assert!(source.contains("--src-tls / --no-src-tls") && !source.contains("--dest"), "{page}");
    assert!(destination.contains("--dest-host") && !destination.contains("--src"), "{page}");
}

#[test]
fn prefixes_nest() {
    let mut cli = build_tool();
    let nightly = cli.add(flatten::<Transfer>().prefix("nightly."));
    let runner = with_args("--nightly.src-host a").env("NIGHTLY_DEST_DB_HOST", "b");
    let Transfer { from, to, .. } = runner.parse(cli).into_value().take(nightly);
    assert_eq!([from.host, to.host], ["a", "b"]);
}

#[test]
fn optional_use_is_none_until_one_of_its_own_is_given() {
    let mut cli = build_tool();
    let keys = ["src", "dest"].map(|prefix| cli.add(flatten::<Option<Server>>().prefix(prefix)));
    let mut args = with_args("--dest-port 1").parse(cli).into_value();
    assert_eq!(keys.map(|key| args.take(key).map(|server| server.port)), [None, Some(1)]);
}

#[test]
fn questions_say_which_use_they_are_for_and_replay_has_the_prefixed_names() {
    let mut cli = build_tool();
    for prefix in ["src", "dest"] {
        cli.prefixed(prefix, |cli| cli.add(option::<String>("--host").prompt("Host")));
    }
    let parsed = with_args("").terminal(true).stdin("a\nb\n").parse(cli);
    assert!(["Host (src)", "Host (dest)"].iter().all(|text| parsed.stderr().contains(text)));
    let replay = parsed.into_value().replay().unwrap().to_string();
    assert_eq!(replay.replace('=', " "), "tool --src-host a --dest-host b");
}

#[test]
fn arguments_are_told_apart_in_errors() {
    let mut cli = build_tool();
    for prefix in ["src", "dest"] {
        cli.prefixed(prefix, |cli| cli.add(argument::<String>("FILE").required()));
    }
    assert_eq!(
        into_result(with_args("a").parse(cli)).unwrap_err(),
        "missing argument 'DEST_FILE'."
    );
}

#[test]
fn name_with_its_prefix_missing_or_misplaced_is_suggested() {
    assert_eq!(
        parse_transfer(with_args("--host a")).unwrap_err(),
        "no such option '--host'. Did you mean '--src-host' or '--dest-host'?"
    );
    assert_eq!(
        parse_transfer(with_args("--dest-no-tls")).unwrap_err(),
        "no such option '--dest-no-tls'. Did you mean '--no-dest-tls'?"
    );
}

#[test]
fn opposite_of_a_prefixed_name_is_not_suggested() {
    let mut cli = build_tool();
    cli.prefixed("src", |cli| cli.add(flag("--verify")));
    let error = into_result(with_args("--src-no-verify").parse(cli)).err();
    assert_eq!(error.as_deref(), Some("no such option '--src-no-verify'."));
}
