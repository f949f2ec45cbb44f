//! The forms of `args!` that programs from clap need. They too must expand without a warning.
#![deny(warnings, missing_docs, unused_qualifications)]

use argloom::{Args, ExternalCommand};
use support::{into_result, render_help, with_args};

fn parse<T: Args>(arguments: &str) -> Result<T, String> {
    into_result(with_args(arguments).parse_as())
}

fn list_candidates<T: Args>(arguments: &[&str]) -> Vec<String> {
    let found = T::command().complete(arguments).unwrap();
    found.candidates().iter().map(|candidate| candidate.value().to_owned()).collect()
}

argloom::args! {
    #[derive(Clone, Copy, Debug, PartialEq)]
    enum Kind: choices {
        File = "file" | "f" | "regular",
        #[cfg(not(test))]
        Door = "door" | "o",
        Folder = "folder" | "d",
        Link = "link",
    }

    #[derive(Debug, PartialEq)]
    struct Search {
        kind: Option<Kind> = option("--type").env("TYPE"),
        size: Option<u32> = option("--size"),
    } => |cli| {
        cli.constrain(when(equals(kind, Kind::Folder)).then(accept_none()), size);
    }
}

#[test]
fn alias_is_its_choice_from_any_source_and_to_constraints() {
    let file = Search { kind: Some(Kind::File), size: None };
    assert_eq!(parse("--type regular").as_ref(), Ok(&file));
    assert_eq!(into_result(with_args("").env("TYPE", "f").parse_as()), Ok(file));
    assert_eq!(parse::<Search>("--type d --size 1"), parse("--type folder --size 1"));
    assert!(parse::<Search>("--type d --size 1").is_err());
    assert_eq!("d".parse::<Kind>().unwrap().to_string(), "folder");
}

#[test]
fn alias_is_never_shown() {
    assert!(render_help(Search::command(), "").contains("[choices: file, folder, link]"));
    assert_eq!(list_candidates::<Search>(&["--type", ""]), ["file", "folder", "link"]);
    let error = parse::<Search>("--type o").unwrap_err();
    assert!(error.ends_with("choose from file, folder, link."), "{error}");
}

argloom::args! {
    #[derive(Debug, PartialEq)]
    enum Top: subcommands {
        /// Build it.
        Build = subcommand("build"),
        Remote(Remote) = group("Sharing"),
        Plumbing(Plumbing) = flatten().hidden(),
        Plugins(Plugins) = flatten(),
    }

    #[derive(Debug, PartialEq)]
    enum Remote: subcommands {
        /// Send it.
        Push { force: bool = flag("--force") } = subcommand("push").alias("p"),
        Account(Account) = flatten(),
    }

    #[derive(Debug, PartialEq)]
    enum Account: subcommands {
        /// Sign in.
        Login = subcommand("login").section("Account"),
    }

    #[derive(Debug, PartialEq)]
    enum Plumbing: subcommands { Gc = subcommand("gc") }

    #[derive(Debug, PartialEq)]
    enum Plugins: subcommands { Other(ExternalCommand) = external_subcommand() }

    #[derive(Debug, PartialEq)]
    struct Tool { action: Option<Top> = subcommands() }

    #[allow(dead_code)]
    enum Speed: alternatives { Fast = flag("--fast") }

    #[allow(dead_code)]
    enum Mixed: subcommands { Speed(Speed) = flatten() }
}

#[test]
fn flattened_subcommands_come_wrapped_at_any_depth() {
    assert_eq!(parse("build"), Ok(Top::Build));
    assert_eq!(parse("p --force"), Ok(Top::Remote(Remote::Push { force: true })));
    assert_eq!(parse("login"), Ok(Top::Remote(Remote::Account(Account::Login))));
    assert_eq!(parse("gc"), Ok(Tool { action: Some(Top::Plumbing(Plumbing::Gc)) }));
    assert_eq!(parse(""), Ok(Tool { action: None }));
    assert!(parse::<Top>("").is_err());
    Top::command().verify().assert_ok();
}

#[test]
fn flattened_subcommands_are_listed_as_the_command_s_own() {
    let page = render_help(Top::command(), "");
    let listing = "Sharing:\n  push (p)   Send it.\n\nAccount:\n  login      Sign in.\n\n\
                   Other commands:\n  build      Build it.\n  help       Show the help of a command.\n  \
                   <COMMAND>  Run an external command.\n\nOptions:";
    assert!(page.contains(listing), "{page}");
}

#[test]
fn external_variant_keeps_its_arguments() {
    let Ok(Top::Plugins(Plugins::Other(other))) = parse("lint --help -- x") else { panic!() };
    assert_eq!(other.name(), "lint");
    assert_eq!(other.args(), ["--help", "--", "x"]);
}

#[test]
#[should_panic(expected = "only an enum of subcommands can be flattened into one")]
fn alternatives_cannot_be_flattened_into_subcommands() {
    Mixed::command();
}

/// It has no `FromStr`, `Default` or `Clone`.
#[derive(Debug, PartialEq)]
struct Url(String);

argloom::args! {
    #[derive(Debug, PartialEq)]
    struct Remotely {
        attempts: u32 => 0,
        host: String = option("--host").required(),
        /// This is no help.
        url: Url => Url(format!("https://{host}")),
        #[cfg(not(test))]
        dropped: Missing => missing(),
    }

    #[derive(Debug, PartialEq)]
    enum Fetch: subcommands {
        Get {
            part: Option<Remotely> = flatten(),
            is_local: bool => part.is_none(),
        } = subcommand("get"),
    }
}

#[test]
fn field_that_is_no_parameter_is_computed_from_earlier_ones() {
    let part = Remotely { attempts: 0, host: "a".into(), url: Url("https://a".into()) };
    assert_eq!(parse("get --host a"), Ok(Fetch::Get { part: Some(part), is_local: false }));
    assert_eq!(parse("get"), Ok(Fetch::Get { part: None, is_local: true }));
    assert!(!render_help(Remotely::command(), "").contains("no help"));
}

argloom::args! {
    #[derive(Debug, Default, PartialEq)]
    struct Shapes {
        only: Option<Vec<u8>> = option("--only").multiple().optional(),
        panes: Option<Vec<u8>> = option("--panes").words(0..),
        log: Option<Option<u8>> = option("--log").optional_value(),
    }
}

#[test]
fn optional_lists_and_values_tell_absent_from_empty() {
    assert_eq!(parse(""), Ok(Shapes::default()));
    let bare = Shapes { only: None, panes: Some(vec![]), log: Some(None) };
    assert_eq!(parse("--panes --log"), Ok(bare));
    let full = Shapes { only: Some(vec![1, 2]), panes: Some(vec![3, 4]), log: Some(Some(5)) };
    assert_eq!(parse("--only 1 --only 2 --panes 3 4 --log=5"), Ok(full));
}

macro_rules! forwarded {
    ($vis:vis $Name:ident, $field:ident: $Type:ty = $param:expr, |$cli:ident| $block:block) => {
        argloom::args! { $vis struct $Name { $vis $field: $Type = $param } => |$cli| $block }
    };
}

forwarded!(pub(crate) Forwarded, jobs: u8 = argloom::option("-j").default(1), |cli| {
    cli.version("2");
});

#[test]
fn another_macro_can_pass_its_fragments_on() {
    assert_eq!(parse::<Forwarded>("-j3").unwrap().jobs, 3);
    assert!(render_help(Forwarded::command(), "").contains("--version"));
}

mod without_imports {
    pub(super) fn last_wins() -> u16 {
        80
    }

    argloom::args! {
        pub(super) struct Tool {
            pub(super) port: u16 = option("--port").default(self::last_wins()),
            pub(super) fast: bool = flag("--fast"),
            pub(super) slow: bool = flag("--slow"),
        } => |cli| {
            cli.constrain(last_wins(), (fast, slow));
            cli.add(origins_flag());
        }
    }
}

#[test]
fn builder_functions_need_no_import_and_a_path_reaches_a_programs_own() {
    let tool = parse::<without_imports::Tool>("--fast --slow").unwrap();
    assert_eq!((tool.port, tool.fast, tool.slow), (without_imports::last_wins(), false, true));
}
