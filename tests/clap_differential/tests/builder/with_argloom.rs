//! A case as argloom reads it.

use std::cell::RefCell;
use std::rc::Rc;

use argloom::types::Shape;
use argloom::{
    Choice, Context, ErrorKind, Exit, argument, counter, external_subcommand, flag, option,
    subcommand,
};

use crate::model::{
    BARE_VALUE, CHOICE_ALIAS, CHOICES, Case, Command, DEFAULT, Kind, Outcome, Param, Parsed,
    Relation, Rule, TERMINATOR, Token, Trait,
};

type Groups = Vec<Vec<String>>;
type Read = Box<dyn Fn(&Context) -> Groups>;

/// How to read each parameter of the commands that have been defined.
type Readers = Rc<RefCell<Vec<(Token, Read)>>>;

pub fn parse(case: &Case) -> Outcome {
    let (program, readers) = (&case.program, Readers::default());
    let mut cli = argloom::Command::new(program.root.name);
    cli.version("1")
        .settings()
        .allow_repeats(program.allow_repeats)
        .match_prefixes(program.match_prefixes)
        .check_constraints_consistency(false);
    define(&mut cli, &program.root, &readers);
    match cli.try_parse_from(&case.line) {
        Ok(args) => Outcome::Accepted(read(&args, &readers)),
        Err(Exit::Help { .. }) => Outcome::Help,
        Err(Exit::Version { .. }) => Outcome::Version,
        Err(Exit::Error(error)) if error.kind() == ErrorKind::Usage => Outcome::Rejected,
        Err(other) => panic!("{other:?} from {}", program.root),
    }
}

fn read(args: &Context, readers: &Readers) -> Parsed {
    let readers = readers.borrow();
    let external = args.external_command().into_iter().flat_map(|external| {
        let words = [external.name().to_owned()].into_iter();
        words.chain(external.args().to_vec())
    });
    let path = args.subcommand_path().filter(|name| !name.is_empty());
    Parsed {
        path: path.map(str::to_owned).collect(),
        values: readers.iter().map(|(id, read)| (*id, read(args))).collect(),
        external: external.map(|word| word.into_string().unwrap()).collect(),
    }
}

fn define(cli: &mut argloom::Command, described: &Command, readers: &Readers) {
    for param in &described.params {
        let read = add(cli, param, &described.rules);
        readers.borrow_mut().push((param.id, read));
    }
    cli.subcommand_optional(!described.needs_subcommand);
    for child in &described.subcommands {
        let aliases = child.alias.into_iter();
        let entry = aliases.fold(subcommand(child.name), argloom::Subcommand::hidden_alias);
        let (child, readers) = (child.clone(), Rc::clone(readers));
        cli.add(entry.define(move |cmd| define(cmd, &child, &readers)));
    }
    if described.external {
        cli.add(external_subcommand());
    }
}

fn add(cli: &mut argloom::Command, param: &Param, rules: &[Rule]) -> Read {
    let names = param.names().join(", ");
    let number = |number: u8| vec![vec![number.to_string()]];
    let each = |words: &[String]| words.iter().map(|word| vec![word.clone()]).collect();
    let mut single = match param.kind {
        Kind::Flag => return finish(cli, flag(names), param, rules, move |&on| number(on.into())),
        Kind::Counter => {
            return finish(cli, counter(names), param, rules, move |&count| number(count));
        }
        Kind::Option => option::<String>(names),
        Kind::Argument => argument(param.id),
    };
    if param.has(Trait::Choices) {
        single = single.choices([Choice::new(CHOICES[0]).alias(CHOICE_ALIAS), CHOICES[1].into()]);
    }
    let required = param.has(Trait::Required);
    match (param.words(), param.has(Trait::Multiple)) {
        (Some((min, max)), true) => {
            finish(cli, single.words(min..=max).multiple(), param, rules, Clone::clone)
        }
        (Some((min, max)), false) => finish(cli, single.words(min..=max), param, rules, |words| {
            words.iter().cloned().collect()
        }),
        (None, true) => {
            let mut list = single.multiple();
            if param.has(Trait::Delimiter) {
                list = list.delimiter(',');
            }
            let list = if required { list.required() } else { list };
            finish(cli, list, param, rules, move |words| each(words))
        }
        (None, false) if required || param.has(Trait::Default) => {
            let one = if required { single.required() } else { single.default(DEFAULT) };
            finish(cli, one, param, rules, |word| vec![vec![word.clone()]])
        }
        (None, false) => finish(cli, single, param, rules, move |word| each(word.as_slice())),
    }
}

/// Applies the parameter's relations and the traits that do not change the key's type, and adds the parameter.
fn finish<T: 'static, V: Shape<T>>(
    cli: &mut argloom::Command,
    built: argloom::Param<T, V>,
    param: &Param,
    rules: &[Rule],
    groups: impl Fn(&V) -> Groups + 'static,
) -> Read {
    let own_rules = rules.iter().filter(|rule| rule.0 == param.id);
    let built =
        own_rules.fold(built.id(param.id), |built, &Rule(_, relation, other)| match relation {
            Relation::Conflicts => built.conflicts_with(other),
            Relation::Overrides => built.overrides_with(other),
            Relation::Requires => built.requires(other),
        });
    let key = cli.add(param.traits.iter().fold(built, |built, found| match *found {
        Trait::Global => built.global(),
        Trait::Until => built.until(TERMINATOR),
        Trait::DashValues => built.dash_values(),
        Trait::Detached => built.bare_value(BARE_VALUE).detached(),
        Trait::EqualsOnly => built.bare_value(BARE_VALUE).equals_only(),
        Trait::Trailing => built.trailing(),
        Trait::AfterDashes => built.after_dashes(),
        Trait::Alone => built.alone(),
        Trait::HiddenName(name) => built.hidden_names(format!("--{name}")),
        _ => built,
    }));
    Box::new(move |args| groups(&args[key]))
}
