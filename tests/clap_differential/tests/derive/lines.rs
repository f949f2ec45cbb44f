//! Random lines and variables that follow what clap says of a program, with edge-case tokens among them.

use std::any::TypeId;

use clap::{Arg, ArgAction, Command};

use crate::case::Input;
use support::random::Random;

const EDGE_CASE_TOKENS: [&str; 18] = [
    "--",
    "--",
    "--",
    "-",
    "",
    ";",
    ";",
    "-5",
    "-2.5",
    "-z",
    "--zed",
    "zed",
    "-h",
    "--help",
    "-V",
    "--version",
    "help",
    "x",
];

pub struct InputGenerator(pub Random);

/// Those of the program's own.
pub fn arguments(command: &Command) -> impl Iterator<Item = &Arg> {
    command.get_arguments().filter(|arg| {
        use ArgAction::{Append, Count, Set, SetFalse, SetTrue};
        matches!(arg.get_action(), Append | Count | Set | SetFalse | SetTrue)
    })
}

/// Every way to write the name of a subcommand.
pub fn list_names(command: &Command) -> Vec<String> {
    let longs = command.get_long_flag().into_iter().chain(command.get_all_long_flag_aliases());
    let shorts = command.get_short_flag().into_iter().chain(command.get_all_short_flag_aliases());
    let names = [command.get_name()].into_iter().chain(command.get_all_aliases());
    let flags = longs.map(|long| format!("--{long}")).chain(shorts.map(|c| format!("-{c}")));
    names.map(String::from).chain(flags).collect()
}

impl InputGenerator {
    /// `command` has been built.
    pub fn input(&mut self, mut command: &Command) -> Input {
        let (mut input, needs_argument) =
            (Input::default(), command.is_arg_required_else_help_set());
        loop {
            self.fill(command, &mut input);
            let children: Vec<&Command> =
                command.get_subcommands().filter(|child| child.get_name() != "help").collect();
            if children.is_empty() || self.0.percent(20) {
                break;
            }
            command = self.0.pick(&children);
            let name = self.0.pick(&list_names(command));
            input.line.push(self.abbreviate(name));
        }
        if self.0.percent(2) && needs_argument {
            input = Input { line: vec!["--".into()], ..Input::default() };
        }
        while self.0.percent(16) {
            let index = self.0.below(input.line.len() + 1);
            input.line.insert(index, self.0.pick(&EDGE_CASE_TOKENS).into());
        }
        input
    }

    fn fill(&mut self, command: &Command, input: &mut Input) {
        let mut phrases = Vec::new();
        let mut positionals: Vec<&Arg> = command.get_positionals().collect();
        positionals.sort_by_key(|arg| arg.get_index());
        for arg in positionals {
            if self.0.percent(if arg.is_required_set() { 96 } else { 50 }) {
                let dashes = (arg.is_last_set() && self.0.percent(90)).then(|| "--".to_owned());
                phrases.push(dashes.into_iter().chain(self.values(arg)).collect());
            }
        }
        let shorts: Vec<char> = arguments(command).filter_map(Arg::get_short).collect();
        for arg in arguments(command) {
            let mut odds = if arg.is_required_set() { 96 } else { 35 };
            while !arg.is_positional() && self.0.percent(odds) {
                let index = if self.0.percent(50) { 0 } else { self.0.below(phrases.len() + 1) };
                phrases.insert(index, self.occurrence(arg, &shorts));
                odds = 20;
            }
            if let Some(name) = arg.get_env().filter(|_| self.0.percent(35)) {
                let value = if self.0.percent(10) { String::new() } else { self.value(arg) };
                input.variables.insert(name.to_string_lossy().into(), value);
            }
        }
        input.line.extend(phrases.concat());
    }

    fn abbreviate(&mut self, mut name: String) -> String {
        if self.0.percent(6) && name.len() > 3 {
            name.truncate(3 + self.0.below(name.len() - 3));
        }
        name
    }

    fn value(&mut self, arg: &Arg) -> String {
        let parser = arg.get_value_parser().type_id();
        let choices = arg.get_possible_values();
        let mut pool: Vec<&str> =
            choices.iter().flat_map(|choice| choice.get_name_and_aliases()).collect();
        if parser == TypeId::of::<bool>() {
            pool = vec!["true", "true", "true", "false", "false", "1", "no", "x"];
        } else if parser == TypeId::of::<u8>() {
            pool = vec!["1", "1", "2", "7"];
        } else if parser == TypeId::of::<i32>() {
            pool = vec!["1", "1", "+2", "-5"];
        } else if parser == TypeId::of::<f64>() {
            pool = vec!["1", "1.5", "-2.5", "-1e3", "-.5"];
        } else if parser == TypeId::of::<char>() {
            pool = vec!["x", "y"];
        } else if pool.is_empty() {
            pool = vec!["red", "red", "x", "y", "abc", "a b"];
        }
        let (word, delimiter) = (self.0.pick(&pool), arg.get_value_delimiter().unwrap_or(','));
        match self.0.below(if arg.get_value_delimiter().is_some() { 8 } else { 30 }) {
            0 => word.to_uppercase(),
            1 | 2 => format!("{word}{delimiter}{}", self.0.pick(&pool)),
            3 => self.0.pick(&["", "x", "300", "-z", "-5", "1,"]).into(),
            _ => word.into(),
        }
    }

    fn values(&mut self, arg: &Arg) -> Vec<String> {
        let range = arg.get_num_args().unwrap_or_default();
        let (least, most) = (range.min_values(), range.max_values().min(3));
        let count = match self.0.percent(8) {
            true => self.0.below(most + 2),
            false => least + self.0.below(most - least + 1),
        };
        (0..count).map(|_| self.value(arg)).collect()
    }

    fn occurrence(&mut self, arg: &Arg, shorts: &[char]) -> Vec<String> {
        let longs = arg.get_long().into_iter().chain(arg.get_all_aliases().unwrap_or_default());
        let own =
            arg.get_short().into_iter().chain(arg.get_all_short_aliases().unwrap_or_default());
        let names: Vec<String> =
            longs.map(|long| format!("--{long}")).chain(own.map(|c| format!("-{c}"))).collect();
        let name = self.0.pick(&names);
        let mut word = self.abbreviate(name);
        let is_long = word.starts_with("--");
        if !is_long && !shorts.is_empty() && self.0.percent(12) {
            word.insert(1, self.0.pick(shorts));
        }
        let mut values = self.values(arg);
        let odds = if arg.is_require_equals_set() { 80 } else { 30 };
        if self.0.percent(if values.is_empty() { 3 } else { odds }) {
            if is_long || self.0.percent(odds) {
                word.push('=');
            }
            word.extend(values.pop());
        }
        let end = arg.get_value_terminator().filter(|_| self.0.percent(60));
        [word].into_iter().chain(values).chain(end.map(ToString::to_string)).collect()
    }
}
