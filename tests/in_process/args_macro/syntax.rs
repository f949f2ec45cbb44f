//! Structs and enums from `args!`. Its expansion must give no warning, here or under Clippy.
#![deny(warnings, missing_docs, unused_qualifications)]

use std::path::PathBuf;

use argloom::testing::Runner;
use argloom::{Args, Secret, Section};
use net::{Client, Tls};
use support::{build_tool, into_result, render_help, with_args};

fn parse<T: Args>(arguments: &str) -> Result<T, String> {
    into_result(with_args(arguments).parse_as())
}

/// Groups that are declared in one module and used in another.
pub mod net {
    argloom::args! {
        /// A client certificate.
        #[derive(Debug, PartialEq)]
        pub struct Client {
            /// Its file.
            pub cert: String = option("--cert").required(),
            /// Its key.
            pub key: String = option("--key").required(),
        }

        /// Transport security.
        #[derive(Debug, PartialEq)]
        pub struct Tls {
            /// The authority.
            pub ca: String = option("--ca").required(),
            /// Who is calling.
            pub client: Option<Client> = flatten(),
        }
    }
}

/// A program may have a type with the name of one of argloom's, or of the prelude's.
mod shadowed {
    #![allow(dead_code)]

    struct Command;
    struct Context;
    struct Result;
    struct Vec;

    argloom::args! {
        enum Level: choices { Low = "low" }
        enum Pick: alternatives { Level(Level) = option("--level") }
        enum Action: subcommands { Run(Pick) = subcommand("run") }
        struct Empty {}
    }
}

argloom::args! {
    /// Copy a database.
    ///
    /// It stays online.
    #[derive(Debug, PartialEq)]
    struct Backup {
        /// Database to read.
        name: String = argument("NAME").prompt("Name").required(),
        /// File to write.
        dest: PathBuf = option("--dest").default_from(name, |name| format!("{name}.bak").into()),
        /// How to pack it.
        pack: Pack = group("Packing").constraint(mutually_exclusive()),
        /// This is not the help.
        verbose: u8 = counter("-v").help("Say more."),
    } => |cli| {
        cli.name("tool").version("1.0").settings().show_default(true).show_constraints(true);
        cli.constrain(when(is_set(pack.fast)).then(accept_none()), verbose);
    }

    #[derive(Debug, PartialEq)]
    struct Pack {
        /// Do not compress.
        fast: bool = flag("--fast"),
        level: u8 = option("--level").range(1..=9).default(6),
    }
}

fn build_backup_command() -> (argloom::Command, argloom::types::Yield<Backup>) {
    use argloom::*;
    let mut cli = build_tool();
    let name =
        cli.add(argument::<String>("NAME").prompt("Name").required().help("Database to read."));
    let dest = option::<PathBuf>("--dest").default_from(name, |name| format!("{name}.bak").into());
    let dest = cli.add(dest.help("File to write."));
    let mut group = cli.group("Packing");
    let fast = group
        .help("How to pack it.")
        .constraint(mutually_exclusive())
        .add(flag("--fast").help("Do not compress."));
    let level = group.add(option("--level").range(1..=9).default(6));
    let verbose = cli.add(counter("-v").help("Say more."));
    cli.help("Copy a database.\n\nIt stays online.").version("1.0");
    cli.settings().show_default(true).show_constraints(true);
    cli.constrain(when(is_set(fast)).then(accept_none()), verbose);
    let build = yields(move |args| Backup {
        name: args.take(name),
        dest: args.take(dest),
        pack: Pack { fast: args[fast], level: args[level] },
        verbose: args[verbose],
    });
    (cli, build)
}

#[test]
fn macro_and_builder_give_the_same_help_values_and_errors() {
    for arguments in
        ["", "db -vv --level 1", "--help", "--version", "db --fast --level 0 -v", "db --dst x"]
    {
        let runner = with_args(arguments).terminal(true).stdin("asked\n");
        let (cli, build) = build_backup_command();
        let (declared, built) = (runner.parse_as::<Backup>(), runner.parse(cli));
        assert_eq!(*declared, *built, "{arguments}");
        if declared.value().is_some() {
            assert_eq!(declared.into_value(), built.into_value().take(build));
        }
    }
}

argloom::args! {
    #[derive(Clone, Debug, Default, PartialEq)]
    #[non_exhaustive]
    pub(crate) struct Attributed {
        #[cfg(test)]
        /// Kept.
        pub(crate) kept: bool = flag("--kept"),
        /// Dropped.
        #[cfg(not(test))]
        dropped: Missing = missing(),
        #[allow(dead_code)]
        r#type: Option<String> = option("--type"),
    }

    #[cfg(not(test))]
    struct Attributed { field: Missing = missing() }

    #[derive(Debug)]
    struct Login { password: Secret = option("--password").required() }
}

#[test]
fn attributes_derives_and_cfg_pass_through() {
    assert_eq!(parse("--kept"), Ok(Attributed { kept: true, ..Attributed::default() }));
    assert!(render_help(Attributed::command(), "").starts_with(
        "Usage: argloom [OPTIONS]\n\nOptions:\n      --kept         Kept.\n      --type <TYPE>\n"
    ));
}

#[test]
fn derived_debug_hides_a_secret() {
    let login: Login = parse("--password x").unwrap();
    assert_eq!(
        (login.password.expose(), &*format!("{login:?}")),
        ("x", "Login { password: Secret(..) }")
    );
}

argloom::args! {
    #[derive(Debug, PartialEq)]
    struct Serve {
        tls: Option<Tls> = group("TLS"),
        port: u16 = option("--port").default_if(is_set(tls), 443).default(80),
        anonymous: bool = flag("--anonymous"),
    } => |cli| {
        cli.constrain(mutually_exclusive(), (anonymous, tls.client.cert));
    }
}

#[test]
fn optional_struct_is_none_or_whole_at_any_depth() {
    let tls = |arguments| parse::<Serve>(arguments).map(|serve| (serve.tls, serve.port));
    let client = Some(Client { cert: "c".into(), key: "k".into() });
    assert_eq!(tls(""), Ok((None, 80)));
    assert_eq!(tls("--ca a"), Ok((Some(Tls { ca: "a".into(), client: None }), 443)));
    assert_eq!(tls("--ca a --cert c --key k"), Ok((Some(Tls { ca: "a".into(), client }), 443)));
}

#[test]
fn part_of_an_optional_struct_names_what_is_missing() {
    assert_eq!(parse::<Serve>("--ca a --key k").unwrap_err(), "--key needs --cert.");
    assert_eq!(
        parse::<Serve>("--cert c --key k").unwrap_err(),
        "--ca is required with --cert and --key."
    );
}

#[test]
fn struct_comes_with_its_context_when_asked() {
    let (cli, key) = Serve::command_with_key();
    let mut args = with_args("--ca a").parse(cli).into_value();
    assert!(args.is_set(key.tls.ca) && !args.is_set(key.port));
    assert_eq!(args.take(key).port, 443);
}

#[test]
fn nested_struct_can_be_hidden_or_constrained_without_a_heading() {
    let cli = || {
        let mut cli = build_tool();
        cli.add(argloom::group::<Option<Client>>("Certificate").hidden());
        cli.add(argloom::flatten::<Pack>().constraint(argloom::accept_none()).hidden());
        cli
    };
    assert_eq!(render_help(cli(), ""), render_help(build_tool(), ""));
    assert_eq!(
        into_result(with_args("--fast").parse(cli())).unwrap_err(),
        "--fast is not allowed."
    );
}

#[test]
fn constraint_names_an_inner_field_at_any_depth() {
    assert_eq!(
        parse::<Serve>("--anonymous --ca a --cert c --key k").unwrap_err(),
        "--cert is not allowed with --anonymous."
    );
}

argloom::args! {
    #[derive(Clone, Copy, Debug, PartialEq)]
    enum Format: choices {
        /// For programs.
        Json = "json",
        #[cfg(not(test))]
        Xml = "xml",
        Table = "table",
    }

    #[derive(Debug, PartialEq)]
    enum Auth: alternatives {
        /// Do not sign in.
        Anonymous = flag("--anonymous"),
        Token(String) = option("--token").env("TOKEN"),
        Cert(Client) = flatten(),
        Login {
            user: String = option("--user").required(),
            password: String = option("--password").prompt("Password").required(),
        },
    }

    #[derive(Debug, PartialEq)]
    enum Action: subcommands {
        /// Show what is stored.
        List {
            format: Format = option("--format").default(Format::Table),
            client: Option<Client> = group("Certificate"),
        } = subcommand("list").alias("ls"),
        /// Sign out.
        Out = subcommand("out").section(Section::new("Account").sorted()),
        /// Sign in.
        In { auth: Auth = group("Sign-in") } = subcommand("in").section("Account"),
        Check(Box<Client>) = subcommand("check"),
        Cache(Option<Cache>) = subcommand("cache").hidden(),
        #[cfg(not(test))]
        Dropped(Missing) = missing(),
    } => |cli| {
        cli.name("tool").settings().show_subcommand_aliases(true);
    }

    #[derive(Debug, PartialEq)]
    enum Cache: subcommands {
        Clear = subcommand("clear"),
        Never {} = subcommand("never") => |cmd| {
            cmd.help(String::from_utf8(vec![0xff]).expect("it is defined lazily"));
        },
    }
}

#[test]
fn enum_is_a_set_of_choices() {
    assert_eq!(parse("ls --format json"), Ok(Action::List { format: Format::Json, client: None }));
    assert_eq!(format!("{:>6}", Format::Json), "  json");
    assert_eq!(
        parse::<Action>("ls --format xml").unwrap_err(),
        "invalid value 'xml' for '--format': choose from json, table."
    );
}

#[test]
fn enum_is_a_set_of_subcommands_that_nest_and_stay_lazy() {
    assert_eq!(parse("out"), Ok(Action::Out));
    assert_eq!(parse("cache"), Ok(Action::Cache(None)));
    assert_eq!(parse("cache clear"), Ok(Action::Cache(Some(Cache::Clear))));
    assert!(
        matches!(parse("check --cert c --key k"), Ok(Action::Check(client)) if client.key == "k")
    );
}

#[test]
fn subcommands_are_listed_with_sections_aliases_and_doc_comments() {
    let page = render_help(Action::command(), "");
    assert_eq!(
        &page[page.find("Account:").unwrap()..],
        "\
Account:
  in         Sign in.
  out        Sign out.

Other commands:
  list (ls)  Show what is stored.
  check      A client certificate.
  help       Show the help of a command.

Options:
  -h, --help  Show this message and exit.
"
    );
}

#[test]
fn enum_is_a_set_of_alternatives() {
    assert_eq!(parse("--anonymous"), Ok(Auth::Anonymous));
    assert_eq!(
        parse("--cert c --key k"),
        Ok(Auth::Cert(Client { cert: "c".into(), key: "k".into() }))
    );
    assert_eq!(parse::<Option<Auth>>(""), Ok(None));
    assert_eq!(
        parse::<Auth>("--anonymous --token t").unwrap_err(),
        "--token is not allowed with --anonymous."
    );
}

#[test]
fn help_prompts_and_completion_follow_the_alternatives() {
    let page = render_help(Action::command(), "in");
    let expected = "\
Sign-in:
  [exactly one of these is required: --anonymous; --token; --cert with --key;
  --user with --password]

      --anonymous            Do not sign in.
";
    assert!(page.contains(expected), "{page}");

    let asked = with_args("--user u").terminal(true).stdin("p\n").parse_as::<Auth>();
    assert_eq!(asked.into_value(), Auth::Login { user: "u".into(), password: "p".into() });
    let unasked = with_args("").env("TOKEN", "t").parse_as::<Auth>();
    assert_eq!((unasked.stderr(), unasked.value()), ("", Some(&Auth::Token("t".into()))));

    let offered = Auth::command().complete(["--cert=c", "--"]).unwrap();
    assert!(offered.candidates().iter().map(|candidate| candidate.value()).eq(["--key", "--help"]));
}

argloom::args! {
    #[derive(Debug, PartialEq)]
    enum Target: alternatives {
        Local = flag("--local"),
        Remote {
            host: String = option("--host").required(),
            port: u16 = option("--port").default(22),
        },
    }

    #[derive(Debug, PartialEq)]
    enum Mode: alternatives {
        Run(Target) = flatten(),
        List = flag("--list"),
    }
}

#[test]
fn alternatives_nest() {
    assert_eq!(parse("--host h"), Ok(Mode::Run(Target::Remote { host: "h".into(), port: 22 })));
    assert_eq!(parse("--list"), Ok(Mode::List));
    assert!(parse::<Mode>("--local --port 1").is_err() && parse::<Mode>("--local --list").is_err());
}

#[test]
fn missing_alternative_lists_only_what_each_needs() {
    assert_eq!(
        parse::<Target>("").unwrap_err(),
        "exactly one of these is required:\n  --local\n  --host"
    );
    let nested = parse::<Mode>("").unwrap_err();
    assert!(!nested.contains(" and "), "{nested}");
}

#[test]
fn declared_constraints_verify() {
    for command in [Backup::command(), Serve::command(), Auth::command(), <Option<Auth>>::command()]
    {
        command.verify().assert_ok();
    }
}

macro_rules! large {
    ([$($field:ident)*] [$($Variant:ident)*]) => {
        argloom::args! {
            struct Wide {$(
                /// A documented field,
                /// on two lines.
                $field: u32 = option(concat!("--", stringify!($field))).default(1),
            )*}

            #[allow(dead_code)]
            enum Many: subcommands {$(
                /// A documented subcommand,
                /// on two lines.
                $Variant {
                    /// Its option.
                    n: Option<u32> = option("-n"),
                } = subcommand(stringify!($Variant)),
            )*}
        }

        impl Wide {
            fn sum(&self) -> u32 {
                [$(self.$field),*].iter().sum()
            }
        }
    };
}

large! {
    [
        f0 f1 f2 f3 f4 f5 f6 f7 f8 f9 f10 f11 f12 f13 f14 f15 f16 f17 f18 f19 f20 f21 f22 f23 f24
        f25 f26 f27 f28 f29 f30 f31 f32 f33 f34 f35 f36 f37 f38 f39 f40 f41 f42 f43 f44 f45 f46 f47
        f48 f49 f50 f51 f52 f53 f54 f55 f56 f57 f58 f59 f60 f61 f62 f63 f64 f65 f66 f67 f68 f69 f70
        f71 f72 f73 f74 f75 f76 f77 f78 f79 f80 f81 f82 f83 f84 f85 f86 f87 f88 f89 f90 f91 f92 f93
        f94 f95 f96 f97 f98 f99 f100 f101 f102 f103 f104 f105 f106 f107 f108 f109 f110 f111 f112
        f113 f114 f115 f116 f117 f118 f119 f120 f121 f122 f123 f124 f125 f126 f127 f128 f129 f130
        f131 f132 f133 f134 f135 f136 f137 f138 f139 f140 f141 f142 f143 f144 f145 f146 f147 f148
        f149
    ]
    [
        V0 V1 V2 V3 V4 V5 V6 V7 V8 V9 V10 V11 V12 V13 V14 V15 V16 V17 V18 V19 V20 V21 V22 V23 V24
        V25 V26 V27 V28 V29 V30 V31 V32 V33 V34 V35 V36 V37 V38 V39 V40 V41 V42 V43 V44 V45 V46 V47
        V48 V49 V50 V51 V52 V53 V54 V55 V56 V57 V58 V59 V60 V61 V62 V63 V64 V65 V66 V67 V68 V69 V70
        V71 V72 V73 V74 V75 V76 V77 V78 V79 V80 V81 V82 V83 V84 V85 V86 V87 V88 V89 V90 V91 V92 V93
        V94 V95 V96 V97 V98 V99 V100 V101 V102 V103 V104 V105 V106 V107 V108 V109 V110 V111 V112
        V113 V114 V115 V116 V117 V118 V119 V120 V121 V122 V123 V124 V125 V126 V127 V128 V129 V130
        V131 V132 V133 V134 V135 V136 V137 V138 V139 V140 V141 V142 V143 V144 V145 V146 V147 V148
        V149 V150 V151 V152 V153 V154 V155 V156 V157 V158 V159 V160 V161 V162 V163 V164 V165 V166
        V167 V168 V169 V170 V171 V172 V173 V174 V175 V176 V177 V178 V179 V180 V181 V182 V183 V184
        V185 V186 V187 V188 V189 V190 V191 V192 V193 V194 V195 V196 V197 V198 V199
    ]
}

#[test]
fn large_struct_and_enum_parse_on_a_small_stack() {
    let parse = || {
        assert_eq!(Runner::new().args(["--f149", "11"]).parse_as::<Wide>().into_value().sum(), 160);
        assert!(matches!(parse("V199 -n7"), Ok(Many::V199 { n: Some(7) })));
        assert_eq!(
            render_help(Many::command(), "").matches("A documented subcommand").count(),
            200
        );
    };
    std::thread::Builder::new().stack_size(1 << 20).spawn(parse).unwrap().join().unwrap();
}

argloom::args! {
    /// A library's own program.
    struct Library {
        fast: bool = flag("--fast"),
    } => |cli| {
        cli.name("library").version("9").epilog("By the library.");
    }

    /// The application.
    struct Application {
        library: Library = group("Library"),
        inner: Option<Inner> = subcommands(),
    } => |cli| {
        cli.name("app");
    }

    enum Inner: subcommands {
        Embedded(Library) = subcommand("embedded"),
    }

    #[derive(Debug, PartialEq)]
    enum Speed: choices {
        Fast = "fast",
        Slow = "slow",
    }
}

#[test]
fn struct_that_is_also_a_program_does_not_rename_its_host() {
    let page = |arguments: &[&str]| {
        Runner::new().args(arguments).run(Application::command()).stdout().to_owned()
    };
    let host = page(&["--help"]);
    assert!(
        host.contains("The application.")
            && !host.contains("--version")
            && !host.contains("By the"),
        "{host}"
    );
    assert!(page(&["embedded", "--help"]).contains("Usage: app embedded [OPTIONS]"));

    let parsed = Runner::new().args(["--fast", "embedded"]).parse_as::<Application>().into_value();
    assert!(
        parsed.library.fast
            && matches!(parsed.inner, Some(Inner::Embedded(Library { fast: false })))
    );
}

#[test]
fn choices_enum_parses_outside_a_command_too() {
    assert_eq!("slow".parse(), Ok(Speed::Slow));
    assert_eq!("quick".parse::<Speed>().unwrap_err().to_string(), "choose from fast, slow.");
}
