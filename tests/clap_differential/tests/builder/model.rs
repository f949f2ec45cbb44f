//! A program, a line and what comes of it, in terms that both parsers can be given.

use std::collections::BTreeMap;
use std::fmt;

use crate::{with_argloom, with_clap};

pub type Token = &'static str;

/// The choices of every parameter that has some, and an alias of the first.
pub const CHOICES: [Token; 2] = ["red", "green"];
pub const CHOICE_ALIAS: Token = "r";
pub const DEFAULT: Token = "green";
pub const BARE_VALUE: Token = "red";
pub const TERMINATOR: Token = ";";

#[derive(Clone)]
pub struct Case {
    pub program: Program,
    pub line: Vec<String>,
}

#[derive(Clone)]
pub struct Program {
    pub root: Command,
    pub allow_repeats: bool,
    pub match_prefixes: bool,
}

#[derive(Clone, Default)]
pub struct Command {
    pub name: Token,
    pub alias: Option<Token>,
    pub params: Vec<Param>,
    pub rules: Vec<Rule>,
    pub subcommands: Vec<Command>,
    pub needs_subcommand: bool,
    pub external: bool,
}

#[derive(Clone)]
pub struct Param {
    /// Unique in the program.
    pub id: Token,
    pub kind: Kind,
    pub long: Option<Token>,
    pub short: Option<char>,
    pub traits: Vec<Trait>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    Flag,
    Counter,
    Option,
    Argument,
}

/// Each is named after the method of argloom's that gives it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Trait {
    Global,
    Required,
    Default,
    Multiple,
    Choices,
    Delimiter,
    Words(usize, usize),
    Until,
    DashValues,
    /// With a bare value.
    Detached,
    /// With a bare value.
    EqualsOnly,
    Trailing,
    AfterDashes,
    Alone,
    HiddenName(Token),
}

#[derive(Clone, Copy, Debug)]
pub struct Rule(pub Token, pub Relation, pub Token);

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Relation {
    Conflicts,
    Overrides,
    Requires,
}

#[derive(Debug, PartialEq)]
pub enum Outcome {
    Accepted(Parsed),
    Rejected,
    Help,
    Version,
}

#[derive(Debug, Default, PartialEq)]
pub struct Parsed {
    pub path: Vec<String>,
    /// By id: for each occurrence that is kept apart, its words. A flag or a counter has its number.
    pub values: BTreeMap<Token, Vec<Vec<String>>>,
    pub external: Vec<String>,
}

impl Case {
    /// What argloom makes of it, and what clap does.
    pub fn outcomes(&self) -> (Outcome, Outcome) {
        (with_argloom::parse(self), with_clap::parse(self))
    }
}

impl Command {
    /// This command and all below it.
    pub fn all(&self) -> Vec<&Command> {
        let below = self.subcommands.iter().flat_map(Command::all);
        [self].into_iter().chain(below).collect()
    }
}

impl Param {
    pub fn has(&self, expected: Trait) -> bool {
        self.traits.contains(&expected)
    }

    pub fn words(&self) -> Option<(usize, usize)> {
        self.traits.iter().find_map(|found| match found {
            Trait::Words(min, max) => Some((*min, *max)),
            _ => None,
        })
    }

    pub fn hidden_name(&self) -> Option<Token> {
        self.traits.iter().find_map(|found| match found {
            Trait::HiddenName(name) => Some(*name),
            _ => None,
        })
    }

    /// Its short and its long name, with their dashes.
    pub fn names(&self) -> Vec<String> {
        let short = self.short.map(|short| format!("-{short}"));
        let long = self.long.map(|long| format!("--{long}"));
        short.into_iter().chain(long).collect()
    }
}

impl fmt::Display for Command {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {{", self.name)?;
        for param in &self.params {
            let (id, kind, names) = (param.id, param.kind, param.names().join(" "));
            write!(f, " {id}: {kind:?} {names} {:?};", param.traits)?;
        }
        for Rule(first, relation, second) in &self.rules {
            write!(f, " {first} {relation:?} {second};")?;
        }
        for child in &self.subcommands {
            write!(f, " {child}")?;
        }
        let needs = if self.needs_subcommand { " needed" } else { "" };
        let external = if self.external { " external" } else { "" };
        write!(f, "{external}{needs} }}")
    }
}

impl fmt::Display for Case {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (ours, theirs) = self.outcomes();
        let program = &self.program;
        let repeats = if program.allow_repeats { " repeats" } else { "" };
        let prefixes = if program.match_prefixes { " prefixes" } else { "" };
        writeln!(f, "{}{repeats}{prefixes} on {:?}", program.root, self.line)?;
        write!(f, "  argloom: {ours:?}\n  clap:    {theirs:?}")
    }
}
