//! Composes the vocabulary into a tree of commands, the same one on every run.
//!
//! The totals here are those of mise, a large real program: a wide root, and options, rules and
//! help that gather in a few commands.

use crate::model::{Alias, Choice, Command, Count, Field, Relation, Role, Rule, Value};
use crate::vocabulary::{
    COMMAND_DETAILS, FieldTemplate, GLOBAL_OPTIONS, GROUPS, Kind, MEASURED, MEASURED_OPTIONS,
    MEASURED_RULES, OPTION_DETAILS, OPTIONS, PROGRAM, PROGRAM_SUMMARY, ROOT_HIDDEN, ROOT_OPTIONS,
    ROOT_RULES, RuleTemplate, VERBS,
};

const FLAGS: usize = 506;
const VALUE_OPTIONS: usize = 185;
const CHOICE_OPTIONS: usize = 27;
const RULES: [(Relation, usize); 3] = [
    (Relation::Conflicts, 105),
    (Relation::Overrides, 40),
    (Relation::Requires, 25),
];
const ROOT_ALIASES: usize = 38;
const DEEPER_ALIASES: usize = 52;
const HIDDEN_ALIASES: usize = 25;
const HIDDEN_COMMANDS: usize = 29;
const COMMAND_HELP_BYTES: usize = 35_400;
const FIELD_HELP_BYTES: usize = 80_800;

/// The column at which the paragraphs of help are wrapped, as an author would in a doc comment.
const WRAP: usize = 90;

pub fn root() -> Command {
    let mut generator = TreeGenerator {
        state: 1,
        nodes: Vec::new(),
    };
    generator.create_commands();
    generator.add_options(FLAGS, |kind| matches!(kind, Kind::Flag | Kind::Counter));
    generator.add_options(CHOICE_OPTIONS, |kind| matches!(kind, Kind::Choice(_)));
    generator.add_options(VALUE_OPTIONS, |kind| {
        use Kind::{Integer, Path, Repeated, Text};
        matches!(kind, Text | Integer { .. } | Path | Repeated)
    });
    for (relation, total) in RULES {
        generator.add_relations(relation, total);
    }
    generator.add_aliases();
    generator.add_help();

    let mut root = assemble(&mut generator.nodes, &[]);
    root.measure(MEASURED);
    root
}

/// A command that is not attached to the tree yet.
struct Node {
    path: Vec<&'static str>,
    noun: &'static str,
    /// The command's share of the generated options. It is 0 where they are fixed.
    weight: usize,
    options: Vec<&'static FieldTemplate>,
    command: Command,
}

impl Node {
    fn new(path: Vec<&'static str>, noun: &'static str, summary: &str) -> Node {
        let command = Command {
            name: path.last().unwrap_or(&PROGRAM).to_string(),
            help: summary.replace("{noun}", noun),
            ..Command::default()
        };
        Node {
            path,
            noun,
            weight: 0,
            options: Vec::new(),
            command,
        }
    }

    fn add_option(&mut self, template: &'static FieldTemplate) {
        let field = build_field(template, self.noun);
        self.command.fields.insert(self.options.len(), field);
        self.options.push(template);
    }

    fn add_rules(&mut self, rules: &[RuleTemplate]) {
        self.command
            .rules
            .extend(rules.iter().map(|&(first, relation, second)| Rule {
                relation,
                first: first.to_owned(),
                second: second.to_owned(),
            }));
    }
}

fn build_field(&(name, short, kind, summary): &FieldTemplate, noun: &str) -> Field {
    let (role, value, count) = match kind {
        Kind::Flag => (Role::Flag, Value::Text, Count::Optional),
        Kind::Counter => (Role::Counter, Value::Text, Count::Optional),
        Kind::Text => (Role::Option, Value::Text, Count::Optional),
        Kind::Integer { default } => {
            let default = Count::Default(default.to_string());
            (Role::Option, Value::Integer, default)
        }
        Kind::Path => (Role::Option, Value::Path, Count::Optional),
        Kind::Repeated => (Role::Option, Value::Text, Count::Any),
        Kind::Choice(words) => {
            let choices = words.split_whitespace().map(|word| Choice {
                word: word.to_owned(),
                aliases: Vec::new(),
            });
            let value = Value::Choice(choices.collect());
            (Role::Option, value, Count::Optional)
        }
        Kind::Name => (Role::Argument, Value::Text, Count::Required),
        Kind::Paths => (Role::Argument, Value::Path, Count::Any),
    };
    Field {
        id: name.to_owned(),
        long: (role != Role::Argument).then(|| name.to_owned()),
        short,
        role,
        value,
        count,
        help: summary.replace("{noun}", noun),
        ..Field::default()
    }
}

/// Distributes options, constraints and help among the commands, with a linear congruential
/// generator.
struct TreeGenerator {
    state: u64,
    nodes: Vec<Node>,
}

impl TreeGenerator {
    fn below(&mut self, limit: usize) -> usize {
        self.state = self
            .state
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1);
        (self.state >> 33) as usize % limit
    }

    /// The index of a node, chosen in proportion to `weight`.
    fn pick(&mut self, weight: impl Fn(&Node) -> usize) -> usize {
        let mut left = self.below(self.nodes.iter().map(&weight).sum());
        let reached = |node| {
            left.checked_sub(weight(node))
                .map(|rest| left = rest)
                .is_none()
        };
        let index = self.nodes.iter().position(reached);
        index.expect("the draw is below the sum of the weights")
    }

    /// Creates every command, with its positional argument and its fixed options.
    fn create_commands(&mut self) {
        for &(words, noun, verbs) in GROUPS {
            let path: Vec<_> = words.split_whitespace().collect();
            let summary = "Inspect and manage the {noun}s of the current project";
            self.nodes.push(Node::new(path.clone(), noun, summary));
            for verb in verbs.split_whitespace() {
                let found = VERBS.iter().find(|(name, ..)| *name == verb);
                let &(_, argument, summary) = found.expect("a group names only known verbs");
                let mut leaf = Node::new([&path[..], &[verb]].concat(), noun, summary);
                let argument = argument.map(|template| build_field(template, noun));
                leaf.command.fields.extend(argument);
                if leaf.path == MEASURED {
                    let listed = |name| MEASURED_OPTIONS.split_whitespace().any(|w| w == name);
                    let options = OPTIONS.iter().filter(|(name, ..)| listed(*name));
                    options.for_each(|option| leaf.add_option(option));
                    leaf.add_rules(MEASURED_RULES);
                } else {
                    // Most commands have a few options, and one in fourteen has many.
                    leaf.weight = if self.below(14) == 0 { 24 } else { 3 };
                }
                self.nodes.push(leaf);
            }
        }
        let root = &mut self.nodes[0];
        root.command.help = PROGRAM_SUMMARY.to_owned();
        for option in GLOBAL_OPTIONS.iter().chain(ROOT_OPTIONS) {
            root.add_option(option);
        }
        for (index, field) in root.command.fields.iter_mut().enumerate() {
            field.global = index < GLOBAL_OPTIONS.len();
            field.hidden = ROOT_HIDDEN.split_whitespace().any(|id| id == field.id);
        }
        root.add_rules(ROOT_RULES);
    }

    /// Adds options of the kinds that `accepts` allows, until the program has `total` of them.
    fn add_options(&mut self, total: usize, accepts: fn(Kind) -> bool) {
        let options = self.nodes.iter().flat_map(|node| &node.options);
        let present = options.filter(|option| accepts(option.2)).count();
        let unused = |node: &Node| -> Vec<&'static FieldTemplate> {
            let has = |name| node.options.iter().any(|option| option.0 == name);
            let options = OPTIONS.iter();
            options.filter(|o| accepts(o.2) && !has(o.0)).collect()
        };
        let mut missing = total - present;
        while missing > 0 {
            let index = self.pick(|node| node.weight);
            let unused = unused(&self.nodes[index]);
            if !unused.is_empty() {
                let option = unused[self.below(unused.len())];
                self.nodes[index].add_option(option);
                missing -= 1;
            }
        }
    }

    /// Adds rules between options that have none yet, most of them where there are many options.
    fn add_relations(&mut self, relation: Relation, total: usize) {
        let rules = self.nodes.iter().flat_map(|node| &node.command.rules);
        let mut missing = total - rules.filter(|rule| rule.relation == relation).count();
        while missing > 0 {
            let index = self.pick(|node| node.weight.min(1) * node.options.len().pow(2));
            let count = self.nodes[index].options.len();
            let picks = [self.below(count), self.below(count)];
            let node = &mut self.nodes[index];
            let pair = picks.map(|pick| node.options[pick]);
            let names = pair.map(|option| option.0);
            let joins =
                |rule: &Rule| names.contains(&&*rule.first) && names.contains(&&*rule.second);
            // The parsers differ on whether a default takes part in a rule.
            let defaulted = pair.iter().any(|o| matches!(o.2, Kind::Integer { .. }));
            if names[0] != names[1] && !defaulted && !node.command.rules.iter().any(joins) {
                node.add_rules(&[(names[0], relation, names[1])]);
                missing -= 1;
            }
        }
    }

    /// Assigns aliases, and hides some commands.
    fn add_aliases(&mut self) {
        let total = ROOT_ALIASES + DEEPER_ALIASES;
        for number in 0..total {
            let index = self.pick(|node| match node.path.len() {
                0 => 0,
                depth => usize::from((depth == 1) == (number < ROOT_ALIASES)),
            });
            let command = &mut self.nodes[index].command;
            command.aliases.push(Alias {
                name: format!("{}{number}", &command.name[..2]),
                hidden: number * HIDDEN_ALIASES % total < HIDDEN_ALIASES,
            });
        }
        for _ in 0..HIDDEN_COMMANDS {
            let index = self.pick(|node| usize::from(node.weight > 0 && !node.command.hidden));
            self.nodes[index].command.hidden = true;
        }
    }

    /// Adds paragraphs until the help is as long as it should be.
    fn add_help(&mut self) {
        let mut bytes: usize = self.nodes.iter().map(|node| node.command.help.len()).sum();
        while bytes < COMMAND_HELP_BYTES {
            let index = self.pick(|_| 1);
            let details = COMMAND_DETAILS[self.below(COMMAND_DETAILS.len())];
            let node = &mut self.nodes[index];
            let text = format_paragraph(details, node.noun, &node.path.join("."));
            bytes += text.len();
            node.command.help += &text;
        }
        let fields = self.nodes.iter().flat_map(|node| &node.command.fields);
        let mut bytes: usize = fields.map(|field| field.help.len()).sum();
        while bytes < FIELD_HELP_BYTES {
            let index = self.pick(|node| node.command.fields.len());
            let field = self.below(self.nodes[index].command.fields.len());
            let details = OPTION_DETAILS[self.below(OPTION_DETAILS.len())];
            let node = &mut self.nodes[index];
            let field = &mut node.command.fields[field];
            let key = [&node.path[..], &[&field.id]].concat().join(".");
            let text = format_paragraph(details, node.noun, &key);
            bytes += text.len();
            field.help += &text;
        }
    }
}

/// `template` filled in and wrapped, after a blank line.
fn format_paragraph(template: &str, noun: &str, key: &str) -> String {
    let filled = template.replace("{noun}", noun).replace("{key}", key);
    let (mut text, mut column) = ("\n".to_owned(), WRAP);
    for word in filled.split(' ') {
        let wraps = column + word.len() >= WRAP;
        column = if wraps { 0 } else { column + 1 } + word.len();
        text.push(if wraps { '\n' } else { ' ' });
        text += word;
    }
    text
}

/// Takes the command at `path` out of `nodes`, with all that is below it.
fn assemble(nodes: &mut [Node], path: &[&'static str]) -> Command {
    let mut command = Command::default();
    let mut children = Vec::new();
    for node in nodes.iter_mut() {
        if node.path == path {
            command = std::mem::take(&mut node.command);
        } else if node.path.split_last().is_some_and(|(_, up)| up == path) {
            children.push(node.path.clone());
        }
    }
    children.sort();
    command.subcommands = children.iter().map(|path| assemble(nodes, path)).collect();
    command
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use super::*;

    fn total(count: impl Fn(&Command) -> usize) -> usize {
        let mut sum = 0;
        root().for_each(&mut |command| sum += count(command));
        sum
    }

    fn options(command: &Command) -> usize {
        let fields = command.fields.iter();
        fields.filter(|field| field.role != Role::Argument).count()
    }

    #[test]
    fn tree_has_the_shape_that_the_manual_states() {
        let root = root();
        let mut level = vec![&root];
        for expected in [69, 91, 42, 8, 0] {
            level = level.iter().flat_map(|up| &up.subcommands).collect();
            assert_eq!(level.len(), expected);
        }
        assert_eq!(total(options), 718);
        assert_eq!(total(|command| command.aliases.len()), 90);
        assert_eq!(total(|command| command.rules.len()), 170);
        assert_eq!(root.fields.iter().filter(|field| field.global).count(), 15);
        assert_eq!((options(&root), root.rules.len()), (24, 16));
    }

    #[test]
    fn measured_command_is_one_of_the_heavy_ones() {
        let measured =
            |command: &Command| usize::from(command.measured && command.name == "create");
        assert_eq!(total(|command| measured(command) * options(command)), 18);
        assert_eq!(total(|command| measured(command) * command.rules.len()), 9);
    }

    #[test]
    fn most_help_is_too_distinct_for_the_linker_to_merge() {
        let mut texts = Vec::new();
        root().for_each(&mut |command| {
            texts.push(command.help.clone());
            texts.extend(command.fields.iter().map(|field| field.help.clone()));
        });
        let distinct = texts.iter().collect::<HashSet<_>>();
        let bytes: usize = distinct.iter().map(|text| text.len()).sum();
        assert!(bytes >= 100_000, "{bytes} bytes of distinct help");
    }
}
