//! A chain as a `Vec` field, in the derive and in `args!`.

use argloom::derive::{Parser, Subcommand};
use support::{into_result, render_help, with_args};

#[derive(Debug, PartialEq, Parser)]
#[command(name = "tool", version = "1.0", propagate_version = true)]
struct Tool {
    #[arg(short, global = true)]
    quiet: bool,
    #[command(subcommand)]
    steps: Vec<Step>,
}

#[derive(Debug, PartialEq, Subcommand)]
enum Step {
    #[command(visible_alias = "b")]
    Blur {
        #[arg(short, default_value_t = 1)]
        radius: u8,
    },
    Log {
        #[arg(from_global)]
        quiet: bool,
    },
    #[command(flatten)]
    Output(Output),
    #[command(external_subcommand)]
    Plugin(Vec<String>),
}

#[derive(Debug, PartialEq, Subcommand)]
enum Output {
    Save { file: String },
}

fn save(file: &str) -> Step {
    Step::Output(Output::Save { file: file.into() })
}

#[test]
fn derive_reads_a_vec_of_subcommands() {
    let tool: Tool = with_args("blur -r 2 save a b save b lint save").parse_as().into_value();
    let plugin = Step::Plugin(vec!["lint".into(), "save".into()]);
    let expected =
        [Step::Blur { radius: 2 }, save("a"), Step::Blur { radius: 1 }, save("b"), plugin];
    assert_eq!(tool.steps, expected);
}

#[test]
fn from_global_has_the_value_in_every_link() {
    let tool: Tool = with_args("log blur -q log").parse_as().into_value();
    let log = || Step::Log { quiet: true };
    assert_eq!(tool, Tool { quiet: true, steps: vec![log(), Step::Blur { radius: 1 }, log()] });
}

#[test]
fn from_global_has_the_parents_confirmation() {
    #[derive(Debug, Parser)]
    struct Confirming {
        #[arg(long, global = true, prompt = "Quiet", abort_on_decline)]
        quiet: bool,
        #[command(subcommand)]
        steps: Vec<Step>,
    }

    let tool: Confirming = with_args("log").terminal(true).stdin("y\n").parse_as().into_value();
    assert_eq!(tool.steps, [Step::Log { quiet: true }]);
}

#[test]
fn propagated_version_reaches_a_repeated_command() {
    assert_eq!(with_args("blur blur -V").parse_as::<Tool>().stdout(), "tool-blur 1.0\n");
}

#[test]
fn chain_needs_a_link_unless_it_is_optional() {
    #[derive(Debug, Parser)]
    struct Optional {
        #[command(subcommand)]
        steps: Option<Vec<Output>>,
    }

    #[derive(Debug, Parser)]
    #[command(subcommand_required = false)]
    struct MayBeEmpty {
        #[command(subcommand)]
        steps: Vec<Output>,
    }

    let error = into_result(with_args("-q").parse_as::<Tool>()).unwrap_err();
    assert!(error.starts_with("missing command."), "{error}");
    let count_steps =
        |args| with_args(args).parse_as::<Optional>().into_value().steps.map(|it| it.len());
    assert_eq!([count_steps(""), count_steps("save a save b")], [None, Some(2)]);
    assert_eq!(with_args("").parse_as::<MayBeEmpty>().into_value().steps, []);
    assert!(render_help(<Optional as argloom::Args>::command(), "").contains(" [COMMAND]...\n"));
}

#[test]
fn chain_may_belong_to_a_subcommand() {
    #[derive(Debug, PartialEq, Parser)]
    enum Outer {
        Edit {
            input: String,
            #[command(subcommand)]
            steps: Vec<Output>,
        },
    }

    let Outer::Edit { input, steps } = with_args("edit x save a save b").parse_as().into_value();
    assert_eq!((input.as_str(), steps.len()), ("x", 2));
}

#[test]
fn args_macro_reads_a_vec_of_subcommands() {
    argloom::args! {
        struct Calculator {
            operations: Vec<Operation> = subcommands(),
        }

        #[derive(Debug, PartialEq)]
        enum Operation: subcommands {
            Add { term: i32 = argument("TERM").required() } = subcommand("add"),
            Negate = subcommand("negate"),
        }
    }

    let calculator: Calculator = with_args("add -3 negate add 4").parse_as().into_value();
    let expected = [Operation::Add { term: -3 }, Operation::Negate, Operation::Add { term: 4 }];
    assert_eq!(calculator.operations, expected);
}
