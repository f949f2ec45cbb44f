//! Random programs that both parsers can declare, and random lines for them.

use crate::model::Trait::*;
use crate::model::{Case, Command, Kind, Param, Program, Relation, Rule, Token, Trait};

/// Some share a prefix, and one shares its start with `help`.
const LONGS: [Token; 16] = [
    "all", "alpha", "color", "count", "dry", "exec", "file", "force", "head", "jobs", "keep",
    "list", "mode", "name", "out", "quiet",
];
const SHORTS: &str = "abcdefgijklmnopq";
const COMMANDS: [(Token, Token); 4] =
    [("run", "go"), ("remove", "rm"), ("show", "sh"), ("add", "a")];
const IDS: [[Token; 8]; 3] = [
    ["A0", "A1", "A2", "A3", "A4", "A5", "A6", "A7"],
    ["B0", "B1", "B2", "B3", "B4", "B5", "B6", "B7"],
    ["C0", "C1", "C2", "C3", "C4", "C5", "C6", "C7"],
];
const VALUES: [Token; 7] = ["red", "red", "green", "r", "x", "x,y", "red,green"];
const EDGE_CASE_TOKENS: [Token; 16] = [
    "--", "--", "--", "-", "", ";", ";", "-5", "-z", "--zed", "-h", "--help", "-V", "help", "run",
    "a=b",
];
const ANY: usize = usize::MAX;

const OPTION_FORMS: &[&[Trait]] = &[
    &[],
    &[],
    &[Required],
    &[Default],
    &[DashValues],
    &[Multiple],
    &[Multiple, Delimiter],
    &[Detached],
    &[EqualsOnly],
    &[Words(2, 2)],
    &[Words(0, 2)],
    &[Words(1, ANY)],
    &[Words(1, 3), Multiple],
    &[Words(1, ANY), Until],
    &[Words(1, ANY), Until, DashValues, Multiple],
];

const ARGUMENT_FORMS: &[&[&[Trait]]] = &[
    &[],
    &[],
    &[],
    &[&[]],
    &[&[Required]],
    &[&[DashValues]],
    &[&[Required], &[Default]],
    &[&[Multiple]],
    &[&[Required], &[Multiple, Required]],
    &[&[Multiple, Required], &[Required]],
    &[&[Multiple, Trailing]],
    &[&[Required], &[Multiple, DashValues]],
    &[&[], &[Multiple, AfterDashes]],
    &[&[Multiple], &[Multiple, AfterDashes]],
];

/// Makes its choices with a linear congruential generator.
pub struct Generator(u64);

impl Generator {
    pub fn new(seed: u64) -> Self {
        Generator(seed.wrapping_mul(0x9e37_79b9_7f4a_7c15))
    }

    fn below(&mut self, limit: usize) -> usize {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (self.0 >> 33) as usize % limit
    }

    fn one_in(&mut self, count: usize) -> bool {
        self.below(count) == 0
    }

    fn pick<T: Clone>(&mut self, items: &[T]) -> T {
        items[self.below(items.len())].clone()
    }

    fn draw<T>(&mut self, items: &mut Vec<T>) -> T {
        items.swap_remove(self.below(items.len()))
    }

    pub fn program(&mut self) -> Program {
        Program {
            root: self.command("tool", 0, &[]),
            allow_repeats: self.one_in(3),
            match_prefixes: self.one_in(4),
        }
    }

    /// It reuses no name of `globals`, which clap rejects.
    fn command(&mut self, name: Token, depth: usize, globals: &[Param]) -> Command {
        let mut longs = LONGS.to_vec();
        longs.retain(|&long| {
            !globals.iter().any(|p| [p.long, p.hidden_name()].contains(&Some(long)))
        });
        let mut shorts: Vec<char> = SHORTS.chars().collect();
        shorts.retain(|&short| globals.iter().all(|param| param.short != Some(short)));
        let has_children = depth < 2 && self.one_in(2 + depth);

        let mut ids = IDS[depth].into_iter();
        let mut params = Vec::new();
        for id in ids.by_ref().take(1 + self.below(4)) {
            let kind = self.pick(&[
                Kind::Flag,
                Kind::Flag,
                Kind::Counter,
                Kind::Option,
                Kind::Option,
                Kind::Option,
            ]);
            let mut traits = Vec::new();
            if kind == Kind::Option {
                traits.extend(self.pick(OPTION_FORMS));
                traits.extend(self.one_in(4).then_some(Choices));
            }
            if !traits.contains(&Required) {
                traits.extend((has_children && self.one_in(3)).then_some(Global));
                traits.extend(self.one_in(20).then_some(Alone));
            }
            let long = Some(self.draw(&mut longs));
            if self.one_in(8) {
                traits.push(HiddenName(self.draw(&mut longs)));
            }
            let short = (!self.one_in(4)).then(|| self.draw(&mut shorts));
            params.push(Param { id, kind, long, short, traits });
        }
        let rules = self.rules(&params);
        if !has_children || self.one_in(3) {
            let forms = self.pick(ARGUMENT_FORMS).iter().zip(ids);
            params.extend(forms.map(|(traits, id)| Param {
                id,
                kind: Kind::Argument,
                long: None,
                short: None,
                traits: traits.to_vec(),
            }));
        }

        let mut command = Command { name, params, rules, ..Command::default() };
        if has_children {
            let own = command.params.iter().filter(|param| param.has(Global));
            let globals: Vec<Param> = globals.iter().chain(own).cloned().collect();
            let mut names = COMMANDS.to_vec();
            for _ in 0..1 + self.below(3) {
                let (name, alias) = self.draw(&mut names);
                let mut child = self.command(name, depth + 1, &globals);
                child.alias = self.one_in(2).then_some(alias);
                command.subcommands.push(child);
            }
            command.needs_subcommand = self.one_in(2);
            command.external = self.one_in(5);
        }
        command
    }

    /// clap lets a global option's rules name only other global options.
    fn rules(&mut self, options: &[Param]) -> Vec<Rule> {
        let mut rules = Vec::new();
        for (index, first) in options.iter().enumerate() {
            for second in &options[..index] {
                if first.has(Global) == second.has(Global) && self.one_in(4) {
                    let relations = [Relation::Conflicts, Relation::Overrides, Relation::Requires];
                    rules.push(Rule(first.id, self.pick(&relations), second.id));
                }
            }
        }
        rules
    }

    /// A line that follows the declaration, with some edge-case tokens among it.
    pub fn case(&mut self, program: &Program) -> Case {
        let mut line = Vec::new();
        let (mut command, mut globals) = (&program.root, Vec::new());
        loop {
            let mut known: Vec<&Param> = command.params.iter().collect();
            known.extend(&globals);
            let mut used = known.clone();
            used.retain(|param| param.has(Required) && !self.one_in(8));
            for _ in 0..self.below(4) {
                used.insert(self.below(used.len() + 1), self.pick(&known));
            }
            for param in used {
                self.occurrence(param, &known, &mut line);
            }
            if command.subcommands.is_empty() || self.one_in(5) {
                break;
            }
            globals.extend(command.params.iter().filter(|param| param.has(Global)));
            command = &command.subcommands[self.below(command.subcommands.len())];
            let name = command.alias.filter(|_| self.one_in(2)).unwrap_or(command.name);
            line.push(self.abbreviate(name).to_owned());
        }
        while self.one_in(3) {
            line.insert(self.below(line.len() + 1), self.pick(&EDGE_CASE_TOKENS).to_owned());
        }
        Case { program: program.clone(), line }
    }

    fn abbreviate(&mut self, name: Token) -> Token {
        if self.one_in(12) { &name[..=self.below(name.len())] } else { name }
    }

    fn occurrence(&mut self, param: &Param, known: &[&Param], line: &mut Vec<String>) {
        let count = match (param.kind, param.words()) {
            (Kind::Flag | Kind::Counter, _) => 0,
            (_, Some(_)) => self.below(4),
            _ if param.has(Detached) || param.has(EqualsOnly) => self.below(2),
            _ => 1,
        };
        let mut values: Vec<String> = (0..count).map(|_| self.pick(&VALUES).to_owned()).collect();
        let Some(long) = param.long else {
            line.extend(param.has(AfterDashes).then(|| "--".to_owned()));
            return line.extend(values);
        };
        let mut word = match param.short.filter(|_| self.one_in(2)) {
            Some(short) => {
                let before = self.pick(known).short.filter(|_| self.one_in(5));
                ['-'].into_iter().chain(before).chain([short]).collect()
            }
            None => {
                let long = param.hidden_name().filter(|_| self.one_in(2)).unwrap_or(long);
                format!("--{}", self.abbreviate(long))
            }
        };
        if self.one_in(if values.is_empty() { 20 } else { 3 }) {
            if word.starts_with("--") || self.one_in(2) {
                word.push('=');
            }
            word.extend(values.pop());
        }
        line.push(word);
        line.extend(values);
        line.extend((param.has(Until) && self.one_in(2)).then(|| ";".to_owned()));
    }
}
