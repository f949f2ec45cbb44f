//! Calls the entry point that `ENTRY_POINT` names. Those that parse have a deprecated flag and a
//! prompt.

use argloom::derive::Parser;
use argloom::derive::complete::CompleteEnv;
use argloom::{Args, Command, Exit, flag, subcommand};

#[derive(Parser)]
#[expect(dead_code)]
struct Derived {
    #[arg(long, deprecated = "Use --new.")]
    old: bool,
    #[arg(long, prompt = "Name")]
    name: Option<String>,
}

argloom::args! {
    struct Declared {
        old: bool = flag("--old").deprecated("Use --new."),
        name: Option<String> = option("--name").prompt("Name"),
    }
}

fn build_multicall() -> Command {
    let mut cli = Command::new("images");
    cli.multicall(true).add(subcommand("resize").define(|cmd| _ = cmd.add(flag("--width"))));
    cli.add(subcommand("rotate"));
    cli
}

fn main() -> Result<(), Exit> {
    match std::env::var("ENTRY_POINT").unwrap().as_str() {
        "derive" => <Derived as Parser>::try_parse().map(drop),
        "args" => Declared::try_parse().map(drop),
        "complete_env" => {
            CompleteEnv::with_factory(build_multicall).complete();
            Ok(())
        }
        _ => Declared::command_with_key().0.try_parse().map(drop),
    }
}
