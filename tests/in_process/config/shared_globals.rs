//! A config file sets a shared global once, under the restrictions of all its declarations.

use argloom::*;

use support::config::{ConfigTree, PROJECT, USER, build_tool};

/// The values of the global and of `tool push`'s declaration, when `file` contains `content`.
fn parse_both(
    (file, content): (&str, &str),
    global: Param<String>,
    local: Param<String>,
) -> [Option<String>; 2] {
    let tree = ConfigTree::new();
    std::fs::create_dir_all(tree.path(file).parent().unwrap()).unwrap();
    std::fs::write(tree.path(file), content).unwrap();
    let mut cli = build_tool();
    let global = cli.add(global.id("url").global());
    let local = cli.subcommands([subcommand("push").define(|cmd| cmd.add(local.id("url")))]);
    let mut args = tree.runner("push").parse(cli).into_value();
    assert_eq!(args.warnings().len(), usize::from(args[global].is_none()), "{content}");
    [args.take(global), args.take(local)]
}

fn declare_url() -> Param<String> {
    option("--url")
}

#[test]
fn the_subcommands_table_overrides_the_top_level_for_both_keys() {
    let values = parse_both((USER, "url = 'a'\n[push]\nurl = 'b'"), declare_url(), declare_url());
    assert_eq!(values, [Some("b".into()), Some("b".into())]);
}

#[test]
fn a_restriction_on_either_declaration_applies_to_both_tables() {
    type Restrict = fn(Param<String>) -> Param<String>;
    let restrictions: [(&str, Restrict); 4] = [
        (USER, Param::no_config),
        (PROJECT, Param::no_project_config),
        (PROJECT, Param::secret),
        (PROJECT, |param| param.value_hint(ValueHint::commands())),
    ];
    for (file, restrict) in restrictions {
        for content in ["url = 'x'", "[push]\nurl = 'x'"] {
            let parse = |global, local| parse_both((file, content), global, local);
            assert_eq!(parse(declare_url(), declare_url()), [Some("x".into()), Some("x".into())]);
            assert_eq!(parse(restrict(declare_url()), declare_url()), [None, None], "{content}");
            assert_eq!(parse(declare_url(), restrict(declare_url())), [None, None], "{content}");
        }
    }
}
