//! The builder's methods as keys, with the fields in scope.

use std::collections::{BTreeMap, HashMap};

use argloom::derive::{Args, CommandFactory, Parser, Subcommand};
use argloom::{FaultKind, Secret, is_set, mutually_exclusive, require_all, require_one, when};

use super::{create_runner, get_error_kind, get_output, parse};

#[test]
fn key_can_name_a_later_field() {
    #[derive(Parser)]
    struct Cli {
        #[arg(long, prompt = "File", default_from(name, |name| format!("{name}.bak")))]
        dest: String,
        #[arg(long, default_if(is_set(fast), 1), default = 6, range = 1..=9)]
        level: u8,
        #[arg(long, set_if(is_set(fast), "none"), conflicts_with = quiet)]
        log: Option<String>,
        #[arg(long, prompt = "Database")]
        name: String,
        #[arg(long)]
        fast: bool,
        #[arg(long)]
        quiet: bool,
    }
    let cli = create_runner("").terminal(true).stdin("orders\n\n").parse_as::<Cli>().into_value();
    assert_eq!((&*cli.name, &*cli.dest, cli.level, cli.log), ("orders", "orders.bak", 6, None));
    let cli = parse::<Cli>("--name a --dest b --fast");
    assert_eq!(
        (cli.level, cli.log.as_deref(), cli.fast, cli.quiet),
        (1, Some("none"), true, false)
    );
    assert_eq!(get_error_kind::<Cli>("--name a --dest b --level 10"), FaultKind::InvalidValue);
    assert_eq!(get_error_kind::<Cli>("--name a --dest b --log x --quiet"), FaultKind::Constraint);
    Cli::command().debug_assert();
}

#[test]
fn field_does_not_hide_a_function_of_its_name() {
    fn port(secure: &bool) -> u16 {
        if *secure { 443 } else { 80 }
    }
    #[derive(Parser)]
    struct Cli {
        #[arg(long)]
        secure: bool,
        #[arg(long, default_from(secure, |secure| port(secure)))]
        port: u16,
    }
    let cli = parse::<Cli>("--secure");
    assert_eq!((cli.secure, cli.port), (true, 443));
}

#[test]
fn struct_takes_constraints_over_its_fields() {
    #[derive(Parser)]
    #[command(constrain(require_one(), (token, require_all().of((user, password)))))]
    #[command(define = |cli| {
        cli.constrain(when(cli.has_subcommand()).then(require_all()), token);
    })]
    struct Cli {
        #[arg(long, secret)]
        token: Option<String>,
        #[arg(long)]
        user: Option<String>,
        #[arg(long)]
        password: Option<Secret>,
        #[command(subcommand)]
        action: Option<Action>,
    }
    #[derive(Subcommand)]
    enum Action {
        Renew,
    }
    let cli = parse::<Cli>("--user a --password b");
    assert!(
        cli.token.is_none() && cli.user.is_some() && cli.password.is_some() && cli.action.is_none()
    );
    for line in ["", "--user a", "--token t --user a --password b", "--user a --password b renew"] {
        assert_eq!(get_error_kind::<Cli>(line), FaultKind::Constraint, "{line}");
    }
}

#[test]
fn group_has_a_title_a_constraint_and_a_prefix() {
    #[derive(Parser)]
    struct Cli {
        #[command(flatten)]
        packing: Packing,
        /// Where to read.
        #[command(flatten, title = "Source", prefix = "src")]
        from: Server,
        #[command(flatten, prefix = "dest")]
        to: Option<Server>,
    }
    #[derive(Args)]
    #[group(title = "Compression", constraint = mutually_exclusive())]
    struct Packing {
        #[arg(long, default_value_t = 6)]
        level: u8,
        #[arg(long)]
        raw: bool,
    }
    #[derive(Args)]
    struct Server {
        #[arg(long)]
        host: String,
    }
    let cli = parse::<Cli>("--src-host a --raw");
    assert!(cli.packing.raw && cli.packing.level == 6 && cli.from.host == "a" && cli.to.is_none());
    assert_eq!(parse::<Cli>("--src-host a --dest-host b").to.unwrap().host, "b");
    assert_eq!(get_error_kind::<Cli>("--src-host a --raw --level 1"), FaultKind::Constraint);
    let page = get_output::<Cli>("--help");
    assert!(page.contains("Compression") && page.contains("Where to read"), "{page}");
}

#[test]
fn enum_that_derives_args_is_a_set_of_alternatives() {
    #[derive(Parser)]
    struct Cli {
        #[command(flatten)]
        auth: Auth,
    }
    #[derive(Args, Debug, PartialEq)]
    enum Auth {
        Anonymous,
        #[arg(short, long)]
        Token(String),
        Password {
            #[arg(long)]
            user: String,
            #[arg(long)]
            password: String,
        },
    }
    assert_eq!(parse::<Cli>("--anonymous").auth, Auth::Anonymous);
    assert_eq!(parse::<Cli>("-t x").auth, Auth::Token("x".into()));
    let both = Auth::Password { user: "a".into(), password: "b".into() };
    assert_eq!(parse::<Cli>("--user a --password b").auth, both);
    for line in ["", "--user a", "--anonymous --token x"] {
        assert_eq!(get_error_kind::<Cli>(line), FaultKind::Constraint, "{line}");
    }
}

#[test]
fn secret_file_and_map_follow_a_prefix() {
    #[derive(Args)]
    struct Account {
        #[arg(long, env = "TOKEN", or_file)]
        token: Secret,
        #[arg(long, env = "LABELS", required = true)]
        label: HashMap<String, u8>,
        #[arg(long, default_value = "a=1, b=2")]
        limit: BTreeMap<String, u8>,
    }
    #[derive(Parser)]
    struct Cli {
        #[command(flatten, prefix = "src")]
        from: Account,
    }
    let runner =
        create_runner("--src-token-file -").env("SRC_LABELS", "a=1,b=2").stdin("hunter2\n");
    let Account { token, label, limit } = runner.parse_as::<Cli>().into_value().from;
    assert_eq!((token.expose(), label["b"], limit["b"]), ("hunter2", 2, 2));
    assert!(Cli::try_parse_from(["tool", "--src-token", "x"]).is_err());
}

#[test]
fn settings_listings_and_ready_made_flags_are_keys() {
    #[derive(Parser)]
    #[command(auto_envvar_prefix = "APP", no_input_flag, match_prefixes, completion)]
    struct Cli {
        #[arg(long, off = "no-cache")]
        cache: Option<bool>,
        #[arg(question = "Sure")]
        sure: bool,
        #[command(subcommand)]
        action: Action,
    }
    #[derive(Debug, PartialEq, Subcommand)]
    enum Action {
        #[command(default, section = "Daily")]
        Run,
        Stop,
    }
    let cli = create_runner("")
        .env("APP_CACHE", "1")
        .terminal(true)
        .stdin("y\n")
        .parse_as::<Cli>()
        .into_value();
    assert_eq!((cli.cache, cli.sure, cli.action), (Some(true), true, Action::Run));
    let cli = parse::<Cli>("--no-input --no-cache sto");
    assert_eq!((cli.cache, cli.sure, cli.action), (Some(false), false, Action::Stop));
    assert!(get_output::<Cli>("-h").contains("Daily:"));
}
