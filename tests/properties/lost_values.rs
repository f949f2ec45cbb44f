//! Under default settings, no value that a user typed, exported or configured is silently lost.
//!
//! The oracle reads only the plan, the process, and each parameter's final value and source. It
//! does not use origins, which come from the record that decides precedence.

use argloom::{FaultKind, Source};

use crate::generator::features::{Form, Setting, Trait};
use crate::generator::plan::{ConstraintSpec, Id, Item, Parameter, Plan, Term};
use crate::generator::process::{DIRECTORY, Entry, Layer, SECRET, TokenGroup};
use crate::generator::{Case, Values};
use crate::search::{Verdict, check_property, ensure, mark_reached};

/// One value of the user's.
#[derive(Debug)]
struct Input {
    source: Source,
    /// The argument, environment variable or config key.
    name: String,
    /// The parameters with that name. A subcommand can reuse the name of a global option.
    targets: Vec<Id>,
    /// The parameters that may have consumed it as a value instead.
    consumers: Vec<Id>,
    markers: Vec<String>,
    /// A later occurrence, or a config entry of higher precedence, sets the same parameter.
    is_overridden: bool,
}

/// The operands of one declared choice, each as its parameters.
type Choice = Vec<Vec<Id>>;

/// The numbered values and the secrets in `text`, which the generator writes so that they can be traced.
fn find_markers(text: &str) -> Vec<String> {
    let tokens = text.split(|c: char| !c.is_ascii_alphanumeric());
    // A value may be attached to a short option.
    let tokens = tokens.map(|token| token.trim_start_matches(|c: char| c.is_ascii_uppercase()));
    let is_marker = |token: &&str| {
        let number = token.strip_prefix('v').or(token.strip_prefix(SECRET));
        number.is_some_and(|number| number.parse::<u32>().is_ok())
    };
    tokens.filter(is_marker).map(String::from).collect()
}

fn accumulates_values(form: Form) -> bool {
    use Form::*;
    matches!(
        form,
        Paths
            | Repeated
            | Delimited
            | UnicodeList
            | DefaultList
            | Values
            | AnyValues
            | ValueLists
            | Terminated
            | Map
    )
}

fn contains_choice(constraint: &ConstraintSpec) -> bool {
    match constraint {
        ConstraintSpec::LastWins | ConstraintSpec::One => true,
        ConstraintSpec::And(constraints)
        | ConstraintSpec::Or(constraints)
        | ConstraintSpec::Either(_, constraints) => constraints.iter().any(contains_choice),
        ConstraintSpec::When(_, constraint) | ConstraintSpec::Rephrased(constraint) => {
            contains_choice(constraint)
        }
        _ => false,
    }
}

/// The choices that a plan declares, and its optional parts, each after those inside it.
#[derive(Default)]
struct Declarations {
    choices: Vec<Choice>,
    optional_parts: Vec<Vec<Id>>,
    /// The parameters in conditional parts and in variants.
    conditional: Vec<Id>,
}

impl Declarations {
    /// Returns the parameters that `items` declare.
    fn add_items(&mut self, items: &[Item]) -> Vec<Id> {
        let mut ids = Vec::new();
        for item in items {
            match item {
                Item::Parameter(parameter) => {
                    ids.push(parameter.id);
                    if parameter.has(Trait::Overrides) {
                        self.choices.push(vec![vec![parameter.id], vec![parameter.related]]);
                    }
                }
                Item::Constraint(constraint, terms) => _ = self.add_constraint(constraint, terms),
                Item::Optional(members) => {
                    let members = self.add_items(members);
                    ids.extend(&members);
                    self.optional_parts.push(members);
                }
                Item::Conditional(_, members) => ids.extend(self.add_conditional(members)),
                Item::Tagged(tag, variants) => {
                    ids.push(tag.id);
                    variants.iter().for_each(|members| ids.extend(self.add_conditional(members)));
                }
                Item::Alternatives(variants) => {
                    let choice: Choice = variants.iter().map(|it| self.add_items(it)).collect();
                    ids.extend(choice.concat());
                    self.choices.push(choice);
                }
            }
        }
        ids
    }

    fn add_conditional(&mut self, members: &[Item]) -> Vec<Id> {
        let ids = self.add_items(members);
        self.conditional.extend(&ids);
        ids
    }

    /// Returns the parameters in `terms`.
    fn add_constraint(&mut self, constraint: &ConstraintSpec, terms: &[Term]) -> Vec<Id> {
        let list_members = |term: &Term| match term {
            Term::One(id) => vec![*id],
            Term::PartOf(id) => {
                let part = self.optional_parts.iter().find(|part| part.contains(id));
                part.cloned().unwrap_or(vec![*id])
            }
            Term::Nested(constraint, terms) => self.add_constraint(constraint, terms),
        };
        let operands: Choice = terms.iter().map(list_members).collect();
        let members = operands.concat();
        self.choices.extend(contains_choice(constraint).then_some(operands));
        members
    }
}

/// A case whose parse succeeded.
struct Oracle<'a> {
    case: &'a Case,
    values: &'a Values,
    /// The commands that ran, from the root down, and their parameters.
    commands: Vec<&'a Plan>,
    parameters: Vec<&'a Parameter>,
    /// All that the program receives, as text.
    visible: String,
}

impl<'a> Oracle<'a> {
    fn new(case: &'a Case, values: &'a Values) -> Self {
        let mut commands = vec![&case.plan];
        for name in &values.path {
            let parent = commands[commands.len() - 1];
            commands.extend(parent.subcommands.iter().find(|command| command.name == name));
        }
        let parameters = commands.iter().flat_map(|command| command.parameters()).collect();
        let texts: Vec<&str> = values.params.iter().filter_map(|it| it.text.as_deref()).collect();
        let visible = format!("{texts:?} {:?} {:?}", values.extra, values.external);
        Oracle { case, values, commands, parameters, visible }
    }

    fn find_ids(&self, matches: impl Fn(&Parameter) -> bool) -> Vec<Id> {
        self.parameters.iter().filter(|it| matches(it)).map(|it| it.id).collect()
    }

    /// The parameters that `matches`, and those that share their long name.
    fn find_targets(&self, matches: impl Fn(&Parameter) -> bool) -> Vec<Id> {
        let matching = || self.parameters.iter().filter(|it| matches(it));
        self.find_ids(|other| matching().any(|it| it.key() == other.key()))
    }

    fn find_named_options(&self, group: &TokenGroup) -> Vec<Id> {
        let argument = group.tokens[0].text();
        let name = argument.split('=').next().unwrap_or_default();
        self.find_targets(|it| {
            let (long, file_option) = (it.long(), it.long() + "-file");
            let names = [long.replace('x', ""), long, file_option, it.off_name(), it.hidden_name()];
            it.is_option()
                && (names.iter().any(|known| known == name)
                    || it.short().is_some_and(|short| name.starts_with(&short)))
        })
    }

    /// The markers in `text`, and in the secret's file that it names, unless that name is passed on.
    fn read_markers(&self, text: &str) -> Vec<String> {
        let mut files = self.case.process.secret_files.iter();
        let file = files
            .find(|(name, _)| text.ends_with(&format!("/{name}")) && !self.visible.contains(name));
        find_markers(file.map_or(text, |(_, contents)| contents))
    }

    fn list_typed_inputs(&self) -> Vec<Input> {
        let line = &self.case.process.args;
        let mut consumers = self.find_ids(|it| it.form.kind().is_positional());
        // The preceding option, if it takes a variable number of values.
        let mut preceding_variadic = Vec::new();
        let mut inputs = Vec::new();
        for (index, group) in line.iter().enumerate() {
            // The name of its response file was passed on as a value.
            if self.visible.contains(&format!("{index}.args")) {
                continue;
            }
            let targets = self.find_named_options(group);
            let is_target = |it: &Parameter| targets.contains(&it.id);
            let owners = if targets.is_empty() { &preceding_variadic } else { &targets };
            let replaced =
                self.find_ids(|it| owners.contains(&it.id) && !accumulates_values(it.form));
            let mut later = line[index + 1..].iter().flat_map(|it| self.find_named_options(it));
            let texts: Vec<String> = group.tokens.iter().map(|word| word.text()).collect();
            let variadic =
                self.find_ids(|it| is_target(it) && it.form.arity().0 < it.form.arity().1);
            if !targets.is_empty() {
                preceding_variadic.clone_from(&variadic);
            }
            inputs.push(Input {
                source: Source::CommandLine,
                name: texts[0].clone(),
                is_overridden: later.any(|id| replaced.contains(&id)),
                markers: self.read_markers(&texts.join(" ")),
                consumers: consumers.clone(),
                targets,
            });
            consumers.extend(variadic);
        }
        inputs.retain(|input| !input.targets.is_empty() || !input.markers.is_empty());
        inputs
    }

    fn list_exported_inputs(&self) -> Vec<Input> {
        let mut inputs = Vec::new();
        for (name, value) in &self.case.process.env_vars {
            let stem = name.trim_suffix("_FILE");
            let targets = self.find_targets(|it| {
                let suffix = format!("_{}", it.key().replace('-', "_").to_uppercase());
                let is_automatic = self.case.plan.has(Setting::AutoEnvVars) && it.is_option();
                (stem == name || it.has(Trait::OrFile))
                    && (it.has(Trait::EnvVar) && it.env_var() == stem
                        || is_automatic && stem.ends_with(&suffix))
            });
            // An empty environment variable is unset.
            if !targets.is_empty() && !value.0.is_empty() {
                inputs.push(Input {
                    source: Source::Env,
                    name: name.clone(),
                    targets,
                    consumers: Vec::new(),
                    markers: self.read_markers(&value.text()),
                    is_overridden: false,
                });
            }
        }
        inputs
    }

    /// Whether the user and the author left `entry` in effect for the commands that ran.
    fn is_in_effect(&self, entry: &Entry) -> bool {
        let is_typed = |prefix| {
            self.case.process.args.iter().any(|group| group.tokens[0].text().starts_with(prefix))
        };
        let names: Vec<&str> = self.commands[1..].iter().map(|command| command.name).collect();
        self.case.plan.has(Setting::Toml)
            && !self.commands.iter().any(|command| command.has(Setting::ReadsNoConfig))
            && names.starts_with(&entry.table)
            && match entry.layer {
                Layer::Named => is_typed("--config=") && !self.visible.contains("--config="),
                _ => !is_typed("--no-config"),
            }
    }

    fn list_configured_inputs(&self) -> Vec<Input> {
        let entries = || self.case.process.entries.iter().filter(|entry| self.is_in_effect(entry));
        let get_rank = |entry: &Entry| (entry.layer as usize, entry.table.len());
        let mut inputs = Vec::new();
        for entry in entries() {
            let (key, value) = entry.text.split_once(" = ").unwrap();
            let targets = self.find_targets(|it| it.key() == key);
            // `false` asks for no value.
            if !targets.is_empty() && value != "false" {
                let has_key = |other: &Entry| other.text.starts_with(&format!("{key} = "));
                inputs.push(Input {
                    source: Source::Config,
                    name: key.into(),
                    targets,
                    consumers: Vec::new(),
                    markers: find_markers(value),
                    is_overridden: entries()
                        .any(|it| has_key(it) && get_rank(it) > get_rank(entry)),
                });
            }
        }
        inputs
    }

    fn has_source(&self, ids: &[Id], accepts: impl Fn(Source) -> bool) -> bool {
        self.values.params.iter().any(|value| ids.contains(&value.id) && accepts(value.source))
    }

    /// Whether `input` is an environment or config value for a parameter whose part is disabled.
    fn is_disabled(&self, input: &Input, conditional: &[Id]) -> bool {
        let mut values = self.values.params.iter().filter(|it| input.targets.contains(&it.id));
        input.source != Source::CommandLine
            && values.any(|it| conditional.contains(&it.id) && !it.is_in_present_part.get())
    }

    fn is_used(&self, input: &Input) -> bool {
        let visible_markers = find_markers(&self.visible);
        let has_markers = input.markers.iter().all(|marker| visible_markers.contains(marker));
        if input.targets.is_empty() {
            return has_markers;
        }
        // An option that is passed on as a value keeps its name.
        has_markers && self.has_source(&input.targets, |source| source == input.source)
            || input.source == Source::CommandLine
                && self.visible.contains(&input.name.replace(DIRECTORY, ""))
    }

    /// Whether a declared choice has `input` in one operand, and in another a value that beats it.
    fn loses_choice(&self, input: &Input, choices: &[Choice], typed: &[Id]) -> bool {
        let beats_input = |operand: &Vec<Id>| {
            // Only config has layers; and an argument that overrides may itself be overridden.
            let wins = |it| it > input.source || it == input.source && it != Source::Env;
            self.has_source(operand, wins) || operand.iter().any(|id| typed.contains(id))
        };
        let has_input = |operand: &Vec<Id>| {
            input.targets.iter().chain(&input.consumers).any(|id| operand.contains(id))
        };
        choices.iter().any(|choice| {
            let operands = || choice.iter().enumerate();
            operands().filter(|(_, operand)| has_input(operand)).any(|(index, _)| {
                operands().any(|(other, operand)| other != index && beats_input(operand))
            })
        })
    }
}

fn check_no_value_is_lost(case: &Case) -> Verdict {
    let run = case.run();
    let Some(values) = run.values() else { return mark_reached(false) };
    let oracle = Oracle::new(case, values);
    let mut declarations = Declarations::default();
    oracle.commands.iter().for_each(|command| _ = declarations.add_items(&command.items));

    let mut inputs = oracle.list_typed_inputs();
    let mut typed: Vec<Id> = inputs.iter().flat_map(|input| input.targets.clone()).collect();
    if let Some(positional) = inputs.iter().rfind(|input| input.targets.is_empty()) {
        typed.extend(&positional.consumers);
    }
    inputs.extend(oracle.list_exported_inputs());
    inputs.extend(oracle.list_configured_inputs());
    let stderr = run.output.stderr();
    for input in &inputs {
        let is_overridden =
            input.is_overridden || oracle.has_source(&input.targets, |it| it > input.source);
        // A value that leaves a confirmation off is used to ask for it.
        let is_confirmed = input.targets.iter().any(|&id| case.plan.is_confirmation(id))
            && oracle.has_source(&input.targets, |it| it == Source::Prompt);
        let has_warning = stderr.lines().any(|line| {
            line.to_lowercase().starts_with("warning")
                && line.contains(&format!("{}'", input.name))
                && !line.contains("deprecated")
        });
        ensure!(
            "a value is used, overridden, disabled, or named in a warning",
            oracle.is_used(input)
                || is_overridden
                || oracle.is_disabled(input, &declarations.conditional)
                || is_confirmed
                || oracle.loses_choice(input, &declarations.choices, &typed)
                || has_warning,
            "{input:?}\n{:?}\n{stderr}",
            values.format_values()
        );
    }
    mark_reached(!inputs.is_empty())
}

/// `case` without the settings that let a value be dropped, or an option be consumed as a value.
fn remove_opt_ins(case: &Case) -> Case {
    let mut case = case.clone();
    case.plan.disable(Setting::SourceWins);
    case.plan.disable(Setting::DashValues);
    case
}

#[test]
fn successful_parse_loses_no_value() {
    check_property(1000, 25, |case| check_no_value_is_lost(&remove_opt_ins(case)));
}

#[test]
fn oracle_detects_the_values_that_stronger_source_wins_drops() {
    let loses_value = |seed| {
        let mut case = remove_opt_ins(&Case::new(seed));
        case.plan.enable(Setting::SourceWins);
        check_no_value_is_lost(&case).is_err()
    };
    assert!((0..2000).any(loses_value));
}

#[test]
fn constraint_error_names_each_variable_and_config_key_that_causes_it() {
    check_property(1000, 3, |case| {
        let case = remove_opt_ins(case);
        let run = case.run();
        let kinds = run.error_kinds();
        if kinds.is_empty() || kinds.iter().any(|&kind| kind != FaultKind::Constraint) {
            return mark_reached(false);
        }
        let variables = case.process.env_vars.iter().enumerate().map(|(index, (name, _))| {
            (format!("variable {name}"), case.with(|it| _ = it.env_vars.remove(index)))
        });
        let entries = case.process.entries.iter().enumerate().map(|(index, entry)| {
            let key = entry.text.split(" = ").next().unwrap();
            (format!("{key}' in "), case.with(|it| _ = it.entries.remove(index)))
        });
        let error = run.error().unwrap().to_string();
        let mut has_cause = false;
        for (name, reduced) in variables.chain(entries) {
            if reduced.run().values().is_some() {
                ensure!("the error names its cause", error.contains(&name), "{name}\n{error}");
                has_cause = true;
            }
        }
        mark_reached(has_cause)
    });
}
