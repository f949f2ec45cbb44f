//! Chained subcommands.

mod completion;
mod config;
mod definitions;
mod features;
mod front_ends;
mod handlers;
mod prompts;
mod syntax;

use argloom::testing::Runner;
use argloom::types::{Chain, Chosen};
use argloom::*;

/// Declares a link's parameters, and returns a reader that formats their values.
type Define = fn(&mut Command) -> Box<dyn Fn(&Context) -> String>;

/// A `Define` for a link with one parameter.
macro_rules! with_param {
    ($param:expr) => {
        |cmd| {
            let key = cmd.add($param);
            Box::new(move |args| format!("{:?}", args[key]))
        }
    };
}
use with_param;

/// Adds a chain in which each link yields its name and its formatted values.
fn add_chain(cli: &mut Command, links: &[(&'static str, Define)]) -> Chain<Chosen<String>> {
    let links = links.to_vec();
    cli.chain(move |cli| {
        cli.subcommands(links.iter().map(|&(name, define)| {
            subcommand(name).define(move |cmd| {
                let read = define(cmd);
                yields(move |args| format!("{name} {}", read(args)))
            })
        }))
    })
}

const IMAGE_LINKS: &[(&str, Define)] = &[
    ("resize", with_param!(option::<u32>("-w, --width").required())),
    ("blur", with_param!(option::<u8>("-r, --radius").default(1))),
    ("save", with_param!(argument::<String>("FILE").required())),
];

/// What the links yield, separated by semicolons, or the error's messages.
fn parse_chain(runner: &Runner, mut cli: Command, links: &[(&'static str, Define)]) -> String {
    let chain = add_chain(&mut cli, links);
    match support::into_result(runner.parse(cli)) {
        Ok(mut args) => args.take(chain).join("; "),
        Err(messages) => messages,
    }
}
