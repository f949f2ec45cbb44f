//! A constraint whose only operand is a struct applies to the struct's fields.

use argloom::{
    Args, Command, flag, flatten, mutually_exclusive, require_all, require_one, subcommand,
};

use support::{RunnerExt, build_tool, into_result, with_args};

argloom::args! {
    #[allow(dead_code)]
    struct Login {
        user: Option<String> = option("--user"),
        host: Option<String> = option("--host"),
    }

    enum Format: alternatives {
        Json = flag("--json"),
        Csv = flag("--csv"),
    }

    #[allow(dead_code)]
    struct Export {
        login: Login = flatten(),
        format: Format = flatten(),
        proxy: Option<Login> = flatten().prefix("proxy"),
    }

    #[allow(dead_code)]
    struct Connect {
        login: Login = flatten(),
    } => |cli| {
        cli.constrain(require_all(), login);
    }
}

/// A command with `require_all` on a flattened `T`.
fn require_all_of<T: Args>() -> Command {
    let mut cli = build_tool();
    let nested = cli.add(flatten::<T>());
    cli.constrain(require_all(), nested);
    cli
}

#[track_caller]
fn assert_requires_each_field(build_command: impl Fn() -> Command) {
    assert_eq!(with_args("--user u").get_errors(build_command()), "--host is required.");
    assert_eq!(with_args("--user u --host h").get_errors(build_command()), "");
}

#[test]
fn builder_and_args_macro_require_each_field() {
    assert_requires_each_field(require_all_of::<Login>);
    assert_requires_each_field(Connect::command);
}

#[test]
fn derive_requires_each_field() {
    use argloom::derive::Parser;

    #[derive(argloom::derive::Args)]
    #[allow(dead_code)]
    struct DerivedLogin {
        #[arg(long)]
        user: Option<String>,
        #[arg(long)]
        host: Option<String>,
    }

    #[derive(Parser)]
    #[command(constrain(require_all(), login))]
    #[allow(dead_code)]
    struct DerivedConnect {
        #[command(flatten)]
        login: DerivedLogin,
    }

    assert_requires_each_field(<DerivedConnect as Args>::command);
}

#[test]
fn optional_struct_and_enum_stay_one_operand() {
    assert_eq!(with_args("--user u").get_errors(require_all_of::<Option<Login>>()), "");
    assert_ne!(with_args("").get_errors(require_all_of::<Option<Login>>()), "");
    assert_eq!(with_args("--csv").get_errors(require_all_of::<Format>()), "");
}

#[test]
fn optional_struct_and_enum_are_one_field_of_a_struct() {
    let get_error = |args| with_args(args).get_errors(require_all_of::<Export>());
    assert_eq!(get_error("--user u --host h --csv --proxy-host p"), "");
    assert_eq!(get_error("--user u --csv --proxy-host p"), "--host is required.");
    assert!(get_error("--user u --host h --csv").contains("--proxy-user"));
}

#[test]
fn constraint_inside_an_optional_struct_sees_the_fields() {
    let build_command = || {
        let mut cli = build_tool();
        cli.add(flatten::<Option<Connect>>());
        cli
    };
    assert_eq!(with_args("").get_errors(build_command()), "");
    assert!(with_args("--user u").get_errors(build_command()).contains("--host"));
}

#[test]
fn struct_beside_another_operand_is_one_operand() {
    let get_error = |args, is_nested: bool| {
        let mut cli = build_tool();
        let (login, local) = (cli.add(flatten::<Login>()), cli.add(flag("--local")));
        match is_nested {
            true => cli.constrain(require_one(), (local, require_all().of(login))),
            false => cli.constrain(require_one(), (local, login)),
        };
        with_args(args).get_errors(cli)
    };
    assert_eq!(get_error("--user u", false), "");
    assert_eq!(get_error("--user u --host h", false), "");
    assert!(get_error("--user u", true).contains("--host"));
}

#[test]
fn group_subcommand_and_context_check_apply_to_the_fields() {
    assert_requires_each_field(|| {
        let mut cli = build_tool();
        let login = cli.add(flatten::<Login>());
        cli.group("Login").constraint(require_all()).include(login);
        cli
    });

    let mut cli = build_tool();
    let login = cli.add(flatten::<Login>());
    cli.add(subcommand("run").define(move |cmd| _ = cmd.constrain(require_all(), login)));
    assert_eq!(with_args("--user u run").get_errors(cli), "--host is required.");

    let mut cli = build_tool();
    let login = cli.add(flatten::<Login>());
    let args = into_result(with_args("--user u --host h").parse(cli)).unwrap();
    assert!(args.check(mutually_exclusive(), login).is_err());
}
