//! A random command with prompts, kept as data so that a test can reason about it.

use argloom::testing::Runner;
use argloom::*;

use support::random::Random;

/// A value as these commands hold it. A flag is `y` or `n`.
pub type Value = Option<String>;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Form {
    Text,
    Choice,
    Flag,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum PromptKind {
    Never,
    Always,
    IfNeeded,
}

/// A test of an earlier parameter.
#[derive(Clone, Copy, Debug)]
pub struct Condition {
    param: usize,
    /// Whether it tests for the value `a`, rather than for being set.
    by_value: bool,
    expected: bool,
}

#[derive(Clone, Copy, Debug)]
pub enum Fallback {
    None,
    Fixed,
    If(Condition),
    /// The value of an earlier parameter, if it has one.
    From(usize),
    ImpliedIf(Condition),
}

#[derive(Clone, Debug)]
pub struct Parameter {
    pub form: Form,
    pub prompt_kind: PromptKind,
    pub required: bool,
    pub fallback: Fallback,
    /// The value on the command line.
    pub typed: Option<&'static str>,
}

#[derive(Clone, Debug)]
struct ConstraintSpec {
    count: usize,
    condition: Option<Condition>,
    operands: Vec<usize>,
}

#[derive(Clone, Debug)]
pub struct Plan {
    pub params: Vec<Parameter>,
    constraints: Vec<ConstraintSpec>,
    has_no_input_flag: bool,
}

#[derive(Clone, Copy)]
pub enum Handle {
    Optional(Key<Option<String>>),
    Required(Key<String>),
    Flag(Key<bool>),
}

impl Form {
    /// One value of each kind that the constraints can tell apart.
    pub fn values(self) -> [&'static str; 2] {
        if self == Form::Flag { ["y", "n"] } else { ["a", "b"] }
    }
}

impl Plan {
    pub fn random(seed: u64) -> Plan {
        let random = &mut Random::new(seed);
        let mut params: Vec<Parameter> = Vec::new();
        let condition = |random: &mut Random, params: &[Parameter]| {
            let param = random.below(params.len());
            let by_value = params[param].form != Form::Flag && random.percent(50);
            Condition { param, by_value, expected: random.percent(70) }
        };
        for index in 0..2 + random.below(4) {
            let form =
                random.pick(&[Form::Text, Form::Text, Form::Choice, Form::Choice, Form::Flag]);
            let texts: Vec<usize> =
                (0..index).filter(|&index| params[index].form != Form::Flag).collect();
            let fallback = match random.below(10) {
                0 => Fallback::Fixed,
                1 if index > 0 => Fallback::If(condition(random, &params)),
                2 if index > 0 => Fallback::ImpliedIf(condition(random, &params)),
                3..=5 if form != Form::Flag && !texts.is_empty() => {
                    Fallback::From(random.pick(&texts))
                }
                _ => Fallback::None,
            };
            params.push(Parameter {
                form,
                prompt_kind: random.pick(&[
                    PromptKind::Never,
                    PromptKind::Always,
                    PromptKind::Always,
                    PromptKind::IfNeeded,
                    PromptKind::IfNeeded,
                ]),
                required: form != Form::Flag && random.percent(25),
                fallback,
                typed: random.percent(15).then(|| random.pick(&form.values())),
            });
        }
        let constraints = (0..random.below(3)).map(|_| {
            let operands = 1 + random.below(params.len().min(3));
            ConstraintSpec {
                count: random.below(6),
                condition: random.percent(50).then(|| condition(random, &params)),
                operands: random.distinct(operands, params.len()),
            }
        });
        Plan {
            constraints: constraints.collect(),
            params,
            has_no_input_flag: seed.is_multiple_of(2),
        }
    }

    /// Whether a closure decides a value, which the solver cannot see through.
    pub fn has_closure(&self) -> bool {
        self.params.iter().any(|param| matches!(param.fallback, Fallback::From(_)))
    }

    /// Whether a closure decides if a prompt is needed at all.
    pub fn has_closure_before_need(&self) -> bool {
        self.params.iter().any(|param| {
            param.prompt_kind == PromptKind::IfNeeded && matches!(param.fallback, Fallback::From(_))
        })
    }

    pub fn command(&self) -> (Command, Vec<Handle>) {
        let mut cli = Command::new("tool");
        cli.settings().check_constraints_consistency(false);
        let mut handles: Vec<Handle> = Vec::new();
        for (n, param) in self.params.iter().enumerate() {
            let handle = param.declare(n, &mut cli, &handles);
            handles.push(handle);
        }
        for spec in &self.constraints {
            let counts = [
                require_all,
                require_one,
                require_any,
                all_or_none,
                mutually_exclusive,
                accept_none,
            ];
            let constraint = match spec.condition {
                Some(condition) => {
                    when(condition.predicate(&handles)).then(counts[spec.count]()).into()
                }
                None => counts[spec.count](),
            };
            let operands: Vec<Operand> =
                spec.operands.iter().map(|&index| handles[index].operand()).collect();
            cli.constrain(constraint, operands);
        }
        if self.has_no_input_flag {
            cli.add(no_input_flag());
        }
        (cli, handles)
    }

    /// A process whose command line gives each parameter its value in `values`.
    pub fn runner(&self, values: &[Option<&str>]) -> Runner {
        let args = self.params.iter().zip(values).enumerate();
        Runner::new().args(args.filter_map(|(n, (param, value))| match (param.form, (*value)?) {
            (Form::Flag, "y") => Some(format!("--p{n}")),
            (Form::Flag, _) => Some(format!("--no-p{n}")),
            (_, value) => Some(format!("--p{n}={value}")),
        }))
    }

    pub fn typed(&self) -> Vec<Option<&'static str>> {
        self.params.iter().map(|param| param.typed).collect()
    }

    /// Whether any answers could make the line valid. It tries them all as options, with no prompts.
    pub fn is_answerable(&self) -> bool {
        let mut lines = vec![self.typed()];
        for (index, param) in self.params.iter().enumerate() {
            if param.prompt_kind != PromptKind::Never && param.typed.is_none() {
                let with =
                    |line: &Vec<_>, value| [&line[..index], &[value], &line[index + 1..]].concat();
                let values = [None].into_iter().chain(param.form.values().map(Some));
                lines = values
                    .flat_map(|value| lines.iter().map(move |line| with(line, value)))
                    .collect();
            }
        }
        lines.iter().any(|line| {
            let (mut cli, handles) = self.command();
            cli.settings().prompt_mode(PromptMode::Never);
            let parsed = self.runner(line).parse(cli);
            // A `prompt_if_needed` prompt never runs while the default gives a value.
            parsed.value().is_some_and(|args| {
                self.params.iter().zip(line).all(|(param, value)| {
                    param.prompt_kind != PromptKind::IfNeeded
                        || *value == param.typed
                        || !param.has_default(args, &handles)
                })
            })
        })
    }
}

impl Parameter {
    fn declare(&self, n: usize, cli: &mut Command, earlier: &[Handle]) -> Handle {
        if self.form == Form::Flag {
            let flag = self.with_prompt(n, flag(format!("--p{n} / --no-p{n}")));
            return Handle::Flag(cli.add(match self.fallback {
                Fallback::Fixed => flag.default(true),
                Fallback::If(condition) => flag.default_if(condition.predicate(earlier), true),
                Fallback::ImpliedIf(condition) => flag.set_if(condition.predicate(earlier), true),
                _ => flag,
            }));
        }
        let text = self.with_prompt(n, option::<String>(format!("--p{n}")));
        let text = if self.form == Form::Choice { text.choices(["a", "b"]) } else { text };
        let text = match self.fallback {
            Fallback::None => text,
            Fallback::Fixed => return Handle::Required(cli.add(text.default("a"))),
            Fallback::If(condition) => text.default_if(condition.predicate(earlier), "a"),
            Fallback::ImpliedIf(condition) => text.set_if(condition.predicate(earlier), "b"),
            Fallback::From(input) => match earlier[input] {
                Handle::Optional(key) => text.maybe_default_from(key, Option::clone),
                Handle::Required(key) => text.maybe_default_from(key, |text| Some(text.clone())),
                Handle::Flag(_) => unreachable!(),
            },
        };
        match self.required {
            true => Handle::Required(cli.add(text.required())),
            false => Handle::Optional(cli.add(text)),
        }
    }

    fn with_prompt<T, V>(&self, n: usize, param: Param<T, V>) -> Param<T, V> {
        match self.prompt_kind {
            PromptKind::Never => param,
            PromptKind::Always => param.prompt(format!("Q{n}")),
            PromptKind::IfNeeded => param.prompt_if_needed(format!("Q{n}")),
        }
    }

    fn has_default(&self, args: &Context, handles: &[Handle]) -> bool {
        match self.fallback {
            Fallback::None | Fallback::ImpliedIf(_) => false,
            Fallback::Fixed => true,
            Fallback::If(condition) => condition.holds(args, handles),
            Fallback::From(input) => handles[input].value(args).is_some(),
        }
    }
}

impl Condition {
    fn predicate(self, handles: &[Handle]) -> Predicate {
        let test = match handles[self.param] {
            Handle::Optional(key) if self.by_value => equals(key, "a"),
            Handle::Required(key) if self.by_value => equals(key, "a"),
            Handle::Optional(key) => is_set(key),
            Handle::Required(key) => is_set(key),
            Handle::Flag(key) => is_set(key),
        };
        if self.expected { test } else { !test }
    }

    fn holds(self, args: &Context, handles: &[Handle]) -> bool {
        let handle = handles[self.param];
        let is_a = handle.value(args).as_deref() == Some("a");
        self.expected == if self.by_value { is_a } else { handle.is_set(args) }
    }
}

impl Handle {
    fn operand(self) -> Operand {
        match self {
            Handle::Optional(key) => key.into(),
            Handle::Required(key) => key.into(),
            Handle::Flag(key) => key.into(),
        }
    }

    pub fn value(self, args: &Context) -> Value {
        match self {
            Handle::Optional(key) => args[key].clone(),
            Handle::Required(key) => Some(args[key].clone()),
            Handle::Flag(key) => Some(if args[key] { "y" } else { "n" }.to_owned()),
        }
    }

    pub fn source(self, args: &Context) -> Source {
        match self {
            Handle::Optional(key) => args.source(key),
            Handle::Required(key) => args.source(key),
            Handle::Flag(key) => args.source(key),
        }
    }

    fn is_set(self, args: &Context) -> bool {
        match self {
            Handle::Flag(key) => args.is_set(key),
            _ => self.source(args) != Source::Default,
        }
    }
}
