//! A case as clap reads it.

use clap::builder::PossibleValue;
use clap::error::ErrorKind;
use clap::{Arg, ArgAction, ArgMatches, value_parser};

use crate::model::{
    BARE_VALUE, CHOICE_ALIAS, CHOICES, Case, Command, DEFAULT, Kind, Outcome, Param, Parsed,
    Program, Relation, Rule, TERMINATOR, Trait,
};

pub fn parse(case: &Case) -> Outcome {
    let root = &case.program.root;
    let cli = command(root, &case.program).version("1").no_binary_name(true);
    match cli.try_get_matches_from(&case.line) {
        Ok(matches) => {
            let mut parsed = Parsed::default();
            read(root, &matches, &mut parsed);
            Outcome::Accepted(parsed)
        }
        Err(error) if error.kind() == ErrorKind::DisplayHelp => Outcome::Help,
        Err(error) if error.kind() == ErrorKind::DisplayVersion => Outcome::Version,
        Err(_) => Outcome::Rejected,
    }
}

fn command(described: &Command, program: &Program) -> clap::Command {
    let mut cli = clap::Command::new(described.name)
        .aliases(described.alias)
        .args_override_self(program.allow_repeats)
        .infer_long_args(program.match_prefixes)
        .infer_subcommands(program.match_prefixes)
        .subcommand_required(described.needs_subcommand);
    if described.external {
        cli = cli.external_subcommand_value_parser(value_parser!(String));
    }
    for param in &described.params {
        let rules = described.rules.iter().filter(|rule| rule.0 == param.id);
        cli = cli.arg(rules.fold(arg(param), |arg, &Rule(_, relation, other)| match relation {
            Relation::Conflicts => arg.conflicts_with(other),
            Relation::Overrides => arg.overrides_with(other),
            Relation::Requires => arg.requires(other),
        }));
    }
    let children = described.subcommands.iter();
    cli.subcommands(children.map(|child| command(child, program)))
}

fn arg(param: &Param) -> Arg {
    let mut arg = Arg::new(param.id).long(param.long).short(param.short);
    arg = arg.action(match param.kind {
        Kind::Flag => ArgAction::SetTrue,
        Kind::Counter => ArgAction::Count,
        _ if param.has(Trait::Multiple) => ArgAction::Append,
        _ => ArgAction::Set,
    });
    let bare = |arg: Arg| arg.num_args(0..=1).default_missing_value(BARE_VALUE);
    param.traits.iter().fold(arg, |arg, found| match *found {
        Trait::Global => arg.global(true),
        Trait::Required => arg.required(true),
        Trait::Default => arg.default_value(DEFAULT),
        Trait::Multiple if param.kind == Kind::Argument => arg.num_args(1..),
        Trait::Multiple => arg,
        Trait::Choices => arg.value_parser([
            PossibleValue::new(CHOICES[0]).alias(CHOICE_ALIAS),
            PossibleValue::new(CHOICES[1]),
        ]),
        Trait::Delimiter => arg.value_delimiter(','),
        Trait::Words(min, max) => arg.num_args(min..=max),
        Trait::Until => arg.value_terminator(TERMINATOR),
        Trait::DashValues => arg.allow_hyphen_values(true),
        Trait::Detached => bare(arg),
        Trait::EqualsOnly => bare(arg).require_equals(true),
        Trait::Trailing => arg.trailing_var_arg(true),
        Trait::AfterDashes => arg.last(true),
        Trait::Alone => arg.exclusive(true),
        Trait::HiddenName(name) => arg.alias(name),
    })
}

fn read(described: &Command, matches: &ArgMatches, parsed: &mut Parsed) {
    for param in &described.params {
        parsed.values.insert(param.id, value(param, matches));
    }
    let Some((name, inner)) = matches.subcommand() else {
        return;
    };
    if let Ok(Some(rest)) = inner.try_get_many::<String>("") {
        parsed.external = [name.to_owned()].into_iter().chain(rest.cloned()).collect();
    } else if let Some(child) = described.subcommands.iter().find(|c| c.name == name) {
        parsed.path.push(name.to_owned());
        read(child, inner, parsed);
    }
}

fn value(param: &Param, matches: &ArgMatches) -> Vec<Vec<String>> {
    let number = |number: u8| vec![vec![number.to_string()]];
    // An enum derived with `ValueEnum` reads an alias as its variant.
    let choice = |word: &String| match word.as_str() {
        CHOICE_ALIAS if param.has(Trait::Choices) => CHOICES[0].to_owned(),
        word => word.to_owned(),
    };
    match param.kind {
        Kind::Flag => number(matches.get_flag(param.id).into()),
        Kind::Counter => number(matches.get_count(param.id)),
        Kind::Option | Kind::Argument => {
            let occurrences = matches.get_occurrences(param.id).into_iter().flatten();
            let groups = occurrences.map(|words| words.map(choice).collect::<Vec<_>>());
            match param.words() {
                Some(_) => groups.collect(),
                None => groups.flatten().map(|word| vec![word]).collect(),
            }
        }
    }
}
