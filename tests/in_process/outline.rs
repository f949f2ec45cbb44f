//! The read-only outline of a command tree.

use argloom::outline::{Name, Outline, ParamKind, ParamOutline, RuleOutline};
use argloom::{Args, ErrorKind, ExternalCommand, Secret, flag, option, subcommand};
use support::{CallCounter, build_tool};

argloom::args! {
    /// Keep files.
    ///
    /// - safely
    ///   and for long
    #[allow(dead_code)]
    struct Vault {
        color: bool = flag("-c, --color / --no-color").hidden_names("--colour").global(),
        /// How to get in.
        auth: Auth = group("Sign-in").constraint(mutually_exclusive()),
        action: Action = subcommands(),
    } => |cli| {
        cli.name("vault").version("2.0").epilog("Keep the key.").section("Storage");
    }

    #[allow(dead_code)]
    struct Auth {
        token: Option<Secret> = option("--token").choices(["t0k3n"]),
        user: Option<String> = option("--user").metavar("WHO").deprecated("use --token"),
    }

    #[allow(dead_code)]
    enum Action: subcommands {
        Keys(Keys) = subcommand("keys").hidden().section("Access"),
        /// Store files.
        Put {
            files: Vec<String> = argument("FILES").multiple().required(),
            size: Option<(u8, u8)> = option("--size").pair(),
            tags: Option<Vec<String>> = option("--tags").words(2..),
            pack: Option<Pack> = option("--pack").bare_value("zip"),
            level: u8 = option("--level").default(1),
            verbose: u8 = counter("-v").hidden(),
        } = subcommand("put").alias("p").hidden_alias("add").section("Storage") => |cli| {
            let either = (size, all_or_none().of((tags, pack)));
            cli.constrain(require_any().hidden(), either);
        },
        Plugin(ExternalCommand) = external_subcommand(),
    }

    enum Keys: subcommands {
        List = subcommand("list").default(),
        Drop = subcommand("drop").deprecated(""),
    }

    #[derive(Clone)]
    enum Pack: choices {
        /// Small.
        Zip = "zip" | "z",
        Tar = "tar",
    }
}

fn build_outline() -> Outline {
    Vault::command().outline().unwrap()
}

fn list_names(names: &[Name]) -> Vec<(&str, bool, bool)> {
    names.iter().map(|name| (name.text(), name.is_off(), name.is_hidden())).collect()
}

fn describe_constraint(constraint: &RuleOutline) -> (&str, String, bool) {
    (constraint.description(), constraint.params().join(" "), constraint.is_hidden())
}

#[test]
fn tree_holds_every_command_in_declaration_order() {
    fn format_tree(command: &Outline) -> String {
        let children: Vec<String> = command.subcommands().iter().map(format_tree).collect();
        format!("{}({})", command.name(), children.join(" "))
    }
    let vault = build_outline();
    assert_eq!(format_tree(&vault), "vault(keys(list() drop()) put() ())");
    let [keys, put, plugin] = vault.subcommands() else { panic!() };
    assert!(keys.is_hidden() && !put.is_hidden() && plugin.is_external() && !put.is_external());
    assert!(vault.needs_subcommand() && !keys.needs_subcommand() && !put.needs_subcommand());
    let [list, drop] = keys.subcommands() else { panic!() };
    assert_eq!((list.is_default(), list.deprecation()), (true, None));
    assert_eq!((drop.is_default(), drop.deprecation()), (false, Some("")));
}

#[test]
fn command_has_its_names_sections_and_help() {
    let vault = build_outline();
    assert_eq!(vault.help(), "Keep files.\n\n- safely\n  and for long");
    assert_eq!((vault.version(), vault.epilog()), (Some("2.0"), "Keep the key."));
    assert_eq!(vault.sections(), ["Storage", "Access"]);
    let put = &vault.subcommands()[1];
    assert_eq!((put.help(), put.section()), ("Store files.", Some("Storage")));
    assert_eq!(list_names(put.aliases()), [("p", false, false), ("add", false, true)]);
}

#[test]
fn option_has_its_names_and_marks() {
    let vault = build_outline();
    let [color, token, user] = vault.params() else { panic!() };
    let names = [
        ("-c", false, false),
        ("--color", false, false),
        ("--no-color", true, false),
        ("--colour", false, true),
    ];
    assert_eq!(list_names(color.names()), names);
    assert!(color.is_global() && !user.is_global());
    assert!(token.is_secret() && token.choices().is_empty());
    assert_eq!((user.metavar(), user.deprecation()), (Some("WHO"), Some("use --token")));
}

#[test]
fn parameter_has_its_arity_and_choices() {
    let vault = build_outline();
    let params = vault.subcommands()[1].params();
    let arity = |param: &ParamOutline| {
        let arguments = (param.min_words(), param.max_words());
        (param.kind(), arguments, param.is_multiple(), param.is_required())
    };
    let expected = [
        (ParamKind::Argument, (1, Some(1)), true, true),
        (ParamKind::Option, (2, Some(2)), false, false),
        (ParamKind::Option, (2, None), false, false),
        (ParamKind::Option, (0, Some(1)), false, false),
        (ParamKind::Option, (1, Some(1)), false, false),
        (ParamKind::Counter, (0, Some(0)), false, false),
    ];
    assert_eq!(params.iter().map(arity).collect::<Vec<_>>(), expected);
    assert!(params[5].is_hidden());
    let zip = &params[3].choices()[0];
    assert_eq!((zip.name(), zip.help()), ("zip", "Small."));
    assert_eq!(list_names(zip.aliases()), [("z", false, true)]);
}

#[test]
fn parameter_has_its_types_range_default_and_variables() {
    use argloom::outline::ValueType;
    use std::ops::Bound;

    let mut cli = build_tool();
    cli.settings().auto_envvar_prefix("TOOL");
    cli.add(option::<u8>("--size").range(1..9).pair::<String>().default_text("2 cm").env("SIZE"));
    cli.add(option::<String>("--token").default("hunter2").secret());
    let outline = cli.outline().unwrap();
    let [size, token] = outline.params() else { panic!("expected two parameters") };
    assert_eq!(size.value_types(), [ValueType::Integer, ValueType::Text]);
    assert_eq!((size.min_value(), size.max_value()), (Bound::Included("1"), Bound::Excluded("9")));
    assert_eq!(size.default().unwrap(), ["2", "cm"]);
    assert_eq!(size.env_names(), ["SIZE", "TOOL_SIZE"]);
    assert_eq!(token.default(), None);
}

#[test]
fn groups_and_constraints_name_their_parameters() {
    let vault = build_outline();
    let [group] = vault.groups() else { panic!() };
    assert_eq!((group.title(), group.help()), ("Sign-in", "How to get in."));
    assert_eq!(group.params(), ["--token", "--user"]);
    assert_eq!(group.rule(), vault.rules().first());
    assert_eq!(
        describe_constraint(&vault.rules()[0]),
        ("at most one of these is allowed", "--token --user".into(), false)
    );

    let [hidden] = vault.subcommands()[1].rules() else { panic!() };
    assert_eq!(
        describe_constraint(hidden),
        ("at least one of these is required", "--size --tags --pack".into(), true)
    );
    assert_eq!(hidden.nested()[0].params(), ["--tags", "--pack"]);
}

#[test]
fn nothing_is_computed() {
    let (calls, mut cli) = (CallCounter::default(), build_tool());
    cli.add(option::<u8>("--jobs").default_with(calls.wrap_default(4)));
    assert!(!cli.outline().unwrap().params()[0].is_required());
    assert_eq!(calls.count(), 0);
}

#[test]
fn definition_error_at_any_depth_is_an_error() {
    let mut cli = build_tool();
    cli.add(subcommand("twice").define(|cmd| {
        cmd.add(flag("-x"));
        cmd.add(flag("-x"));
    }));
    let error = cli.outline().unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Definition);
    assert!(error.to_string().contains("'-x' is declared twice"), "{error}");
}
