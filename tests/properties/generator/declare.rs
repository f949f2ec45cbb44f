//! Makes the builder calls that a plan stands for, and keeps a way to read each value.
//!
//! Shrinking removes parameters, so a reference to a missing parameter is skipped.

use std::any::Any;
use std::cell::{Cell, RefCell};
use std::fmt::Debug;
use std::rc::Rc;

use argloom::types::{Shape, Yield};
use argloom::*;

use super::features::{Form, Trait};
use super::plan::{
    Condition, ConstraintSpec, Id, Item, Parameter, Plan, Shadow, SubcommandKind, Term,
};

/// The resolved value of one parameter.
#[derive(Debug)]
pub struct Value {
    pub id: Id,
    /// The `Debug` output of the value. A member of an omitted optional part may have none.
    pub text: Option<String>,
    pub source: Source,
    pub positions: Vec<usize>,
    pub origin: Option<Origin>,
    /// Whether each part that contains the parameter is present. Set by the key checks.
    pub is_in_present_part: Rc<Cell<bool>>,
}

type ValueReader = Box<dyn Fn(&Context) -> Value>;

/// Panics if a key that must have a value has none.
type KeyCheck = Box<dyn FnOnce(&mut Context)>;

/// The declarations of one command. A parse may define a default subcommand, and then not run it.
#[derive(Default)]
pub struct Declared {
    /// The subcommand names from the root to the command.
    pub path: Vec<&'static str>,
    pub ids: Vec<Id>,
    pub readers: Vec<ValueReader>,
    pub key_checks: Vec<KeyCheck>,
}

impl Plan {
    pub fn command(&self) -> Command {
        self.declare().0
    }

    pub(super) fn declare(&self) -> (Command, Rc<RefCell<Vec<Declared>>>) {
        let (mut cli, mut scope) = (Command::new(self.name), Scope::default());
        cli.settings().check_constraints_consistency(false);
        scope.define_command(&mut cli, self);
        (cli, scope.declared)
    }
}

/// The keys that the rest of a declaration can name.
#[derive(Clone, Default)]
struct Scope {
    path: Vec<&'static str>,
    keys: Vec<DeclaredKey>,
    first_subcommand: Option<Predicate>,
    declared: Rc<RefCell<Vec<Declared>>>,
}

#[derive(Clone)]
struct DeclaredKey {
    id: Id,
    operand: Operand,
    /// The innermost optional part that contains the parameter.
    part: Option<Operand>,
    has_value: Predicate,
    key: Rc<dyn Any>,
}

/// A key whose value is one string.
#[derive(Clone, Copy)]
enum TextKey {
    Optional(Key<Option<String>>),
    Required(Key<String>),
}

impl Scope {
    fn define_command(&mut self, cli: &mut Command, plan: &Plan) {
        self.declared
            .borrow_mut()
            .push(Declared { path: self.path.clone(), ..Declared::default() });
        plan.settings.iter().for_each(|setting| setting.apply(cli));
        self.first_subcommand = plan.subcommands.first().map(|sub| cli.subcommand_is(sub.name));
        let key_checks = self.add_items(cli, &plan.items);
        self.declared.borrow_mut().last_mut().unwrap().key_checks = key_checks;
        if plan.is_chain {
            let (scope, plans) = (self.clone(), plan.subcommands.clone());
            cli.chain(move |cli| scope.add_subcommands(cli, &plans, Scope::define_link));
        } else {
            self.add_subcommands(cli, &plan.subcommands, Scope::define_command);
        }
    }

    /// Only a link's handler can read its keys, so it appends their values to the state.
    fn define_link(&mut self, cli: &mut Command, plan: &Plan) {
        self.define_command(cli, plan);
        let mut declared = self.declared.borrow_mut();
        let Declared { readers, key_checks, .. } = declared.last_mut().unwrap();
        let (readers, key_checks) = (std::mem::take(readers), std::mem::take(key_checks));
        cli.handler(move |args| {
            let mut values: Vec<Value> = args.take_state().unwrap_or_default();
            values.extend(readers.iter().map(|read| read(args)));
            args.set_state(values);
            key_checks.into_iter().for_each(|check| check(args));
            Ok(())
        });
    }

    fn add_subcommands(
        &self,
        cli: &mut Command,
        plans: &[Plan],
        define: fn(&mut Scope, &mut Command, &Plan),
    ) {
        for plan in plans.iter().cloned() {
            let builder = match plan.kind {
                SubcommandKind::Named => subcommand(plan.name),
                SubcommandKind::Aliased => subcommand(plan.name).alias(plan.alias()),
                SubcommandKind::Hidden => subcommand(plan.name).hidden(),
                SubcommandKind::Default => subcommand(plan.name).default(),
            };
            let mut scope = self.clone();
            scope.path.push(plan.name);
            cli.add(builder.define(move |cmd| define(&mut scope, cmd, &plan)));
        }
    }

    fn add_items(&mut self, cli: &mut Command, items: &[Item]) -> Vec<KeyCheck> {
        let mut key_checks: Vec<KeyCheck> = Vec::new();
        for item in items {
            match item {
                Item::Parameter(spec) => spec.form.declare(&mut ParamBuilder {
                    cli,
                    scope: self,
                    key_checks: &mut key_checks,
                    spec,
                }),
                Item::Constraint(constraint, terms) => {
                    let operands = self.build_operands(terms);
                    if !operands.is_empty() {
                        cli.constrain(self.build_constraint(constraint), operands);
                    }
                }
                Item::Optional(members) => {
                    let (first, mut inner) = (self.keys.len(), Vec::new());
                    let part = cli.optional(|cli| inner = self.add_items(cli, members));
                    for entry in &mut self.keys[first..] {
                        entry.part.get_or_insert(part.into());
                    }
                    key_checks.push(Box::new(move |args| {
                        if args.take(part).is_some() {
                            inner.into_iter().for_each(|check| check(args));
                        }
                    }));
                }
                Item::Conditional(condition, members) => {
                    let (condition, mut inner) = (self.build_predicate(condition), Vec::new());
                    let part =
                        cli.enabled_if(condition, |cli| inner = self.add_items(cli, members));
                    key_checks.push(Box::new(move |args| {
                        if args.take(part).is_some() {
                            inner.into_iter().for_each(|check| check(args));
                        }
                    }));
                }
                Item::Tagged(spec, all) => self.add_tagged(cli, spec, all, &mut key_checks),
                Item::Alternatives(all) => {
                    let shared = Rc::new(RefCell::new(self.clone()));
                    let chosen = cli.alternatives(all.iter().cloned().map(|members| {
                        let scope = Rc::clone(&shared);
                        alternative(move |cli| scope.borrow_mut().add_alternative(cli, &members))
                    }));
                    *self = shared.take();
                    key_checks.push(Box::new(move |args| args.take(chosen)));
                }
            }
        }
        key_checks
    }

    fn add_tagged(
        &mut self,
        cli: &mut Command,
        spec: &Parameter,
        [a, b]: &[Vec<Item>; 2],
        key_checks: &mut Vec<KeyCheck>,
    ) {
        let shared = Rc::new(RefCell::new(self.clone()));
        let variants = build_choices().into_iter().zip([a.clone(), b.clone(), Vec::new()]);
        let variants = variants.map(|(choice, members)| {
            let scope = Rc::clone(&shared);
            variant(choice, move |cli| scope.borrow_mut().add_alternative(cli, &members))
        });
        let mut builder = ParamBuilder { cli, scope: self, key_checks, spec };
        let tag = spec.traits.iter().fold(builder.typed(), |tag, it| it.apply(tag, spec));
        let tag = if spec.form == Form::Defaulted { tag.default("a") } else { tag.required() };
        let tagged = builder.cli.tagged(tag, variants);
        *builder.scope = shared.take();
        builder.register(tagged.tag());
        key_checks.push(Box::new(move |args| args.take(tagged)));
    }

    /// The keys of an alternative must have values only if the user chose it.
    fn add_alternative(&mut self, cli: &mut Command, members: &[Item]) -> Yield<()> {
        let key_checks = self.add_items(cli, members);
        yields(move |args| key_checks.into_iter().for_each(|check| check(args)))
    }

    fn find_key(&self, id: Id) -> Option<&DeclaredKey> {
        self.keys.iter().find(|entry| entry.id == id)
    }

    fn find_text_key(&self, id: Id) -> Option<TextKey> {
        let key = &self.find_key(id)?.key;
        let optional = key.downcast_ref().copied().map(TextKey::Optional);
        optional.or(key.downcast_ref().copied().map(TextKey::Required))
    }

    fn build_operands(&self, terms: &[Term]) -> Vec<Operand> {
        let operand = |term: &Term| match term {
            Term::One(id) => Some(self.find_key(*id)?.operand.clone()),
            Term::PartOf(id) => self
                .find_key(*id)
                .map(|entry| entry.part.as_ref().unwrap_or(&entry.operand).clone()),
            Term::Nested(constraint, terms) => {
                let inner = self.build_operands(terms);
                (!inner.is_empty()).then(|| self.build_constraint(constraint).of(inner).into())
            }
        };
        terms.iter().filter_map(operand).collect()
    }

    fn build_constraint(&self, constraint: &ConstraintSpec) -> Constraint {
        let both = |constraints: &[ConstraintSpec; 2]| {
            (self.build_constraint(&constraints[0]), self.build_constraint(&constraints[1]))
        };
        match constraint {
            ConstraintSpec::Exclusive => mutually_exclusive(),
            ConstraintSpec::LastWins => last_wins(),
            ConstraintSpec::Forbidden => accept_none(),
            ConstraintSpec::All => require_all(),
            ConstraintSpec::One => require_one(),
            ConstraintSpec::Any => require_any(),
            ConstraintSpec::AllOrNone => all_or_none(),
            ConstraintSpec::OneOrTwo => accept_between(1, 2),
            ConstraintSpec::And(constraints) => both(constraints).0 & both(constraints).1,
            ConstraintSpec::Or(constraints) => both(constraints).0 | both(constraints).1,
            ConstraintSpec::When(condition, constraint) => {
                when(self.build_predicate(condition)).then(self.build_constraint(constraint)).into()
            }
            ConstraintSpec::Either(condition, constraints) => when(self.build_predicate(condition))
                .then(both(constraints).0)
                .otherwise(both(constraints).1),
            ConstraintSpec::Rephrased(constraint) => {
                self.build_constraint(constraint).rephrased_error("{error} ({param_list})")
            }
        }
    }

    fn build_predicate(&self, condition: &Condition) -> Predicate {
        let found = match condition {
            Condition::Never => None,
            Condition::IsSet(id) => self.find_key(*id).map(|entry| is_set(entry.operand.clone())),
            Condition::HasValue(id) => self.find_key(*id).map(|entry| entry.has_value.clone()),
            Condition::EqualsA(id) => self.find_text_key(*id).map(|key| match key {
                TextKey::Optional(key) => equals(key, "a"),
                TextKey::Required(key) => equals(key, "a"),
            }),
            Condition::IsShort(id) => self.find_text_key(*id).map(|key| match key {
                TextKey::Optional(key) => predicate(key, "it is short", |text| {
                    text.as_ref().is_some_and(|text| text.len() < 2)
                }),
                TextKey::Required(key) => predicate(key, "it is short", |text| text.len() < 2),
            }),
            Condition::Subcommand => self.first_subcommand.clone(),
            Condition::Not(inner) => Some(!self.build_predicate(inner)),
            Condition::And(both) => {
                Some(self.build_predicate(&both[0]) & self.build_predicate(&both[1]))
            }
            Condition::Or(both) => {
                Some(self.build_predicate(&both[0]) | self.build_predicate(&both[1]))
            }
        };
        found.unwrap_or_else(|| any_set(Vec::<Operand>::new()))
    }
}

fn build_choices() -> [Choice; 3] {
    ["a".into(), Choice::new("b").alias("bee"), Choice::new("c").hidden()]
}

/// The context in which a row of `Form` builds its parameter.
pub struct ParamBuilder<'a> {
    cli: &'a mut Command,
    scope: &'a mut Scope,
    key_checks: &'a mut Vec<KeyCheck>,
    spec: &'a Parameter,
}

impl ParamBuilder<'_> {
    pub fn names(&self) -> String {
        self.spec.short().map_or(String::new(), |short| short + ", ")
            + &self.spec.unprefixed(self.spec.long())
    }

    pub fn on_off_names(&self) -> String {
        format!("{} / {}", self.names(), self.spec.unprefixed(self.spec.off_name()))
    }

    pub fn question(&self) -> String {
        self.spec.question()
    }

    pub fn condition(&self) -> Predicate {
        self.scope.build_predicate(&self.spec.condition)
    }

    pub fn typed<T: FromArg>(&self) -> Param<T> {
        if self.spec.is_option() { option(self.names()) } else { argument(self.spec.label()) }
    }

    pub fn text(&self) -> Param<String> {
        let (text, input) = (self.typed(), self.scope.find_text_key(self.spec.input));
        let after = |input: &str| if input == "a" { vec!["a"] } else { vec!["a", "b"] };
        match input.filter(|_| self.spec.has(Trait::ComputedChoices)) {
            Some(TextKey::Required(key)) => text.choices_from(key, move |input| after(input)),
            Some(TextKey::Optional(key)) => {
                text.choices_from(key, move |input| after(input.as_deref().unwrap_or_default()))
            }
            None if self.spec.has(Trait::Choices) => text.choices(build_choices()),
            None => text,
        }
    }

    pub fn derived(&self) -> Param<String, String> {
        match self.scope.find_text_key(self.spec.input) {
            Some(TextKey::Required(key)) => self.text().default_from(key, String::clone),
            Some(TextKey::Optional(key)) => {
                self.text().default_from(key, |input| input.clone().unwrap_or("b".into()))
            }
            None => self.text().default_text("b"),
        }
    }

    pub fn maybe_derived(&self) -> Param<String> {
        match self.scope.find_text_key(self.spec.input) {
            Some(TextKey::Optional(key)) => self.text().maybe_default_from(key, Option::clone),
            _ => self.text(),
        }
    }

    /// Quotes the input in the prompt, where the properties of secrets would find it.
    fn compute_prompt<T, V>(&self, param: Param<T, V>) -> Param<T, V> {
        let question = self.question();
        match self.scope.find_text_key(self.spec.input) {
            Some(TextKey::Required(key)) => {
                param.prompt_from(key, move |input| format!("{question} for {input}"))
            }
            Some(TextKey::Optional(key)) => {
                param.prompt_from(key, move |input| format!("{question} for {input:?}"))
            }
            None => param,
        }
    }

    pub fn add<T: 'static, V: Shape<T> + Debug>(&mut self, param: Param<T, V>) {
        let (spec, id) = (self.spec, self.spec.id);
        let related = self.scope.find_key(spec.related).map(|entry| entry.operand.clone());
        let param = spec.traits.iter().fold(param, |param, param_trait| {
            match (param_trait, related.clone()) {
                (Trait::Conflicts, Some(related)) => param.conflicts_with(related),
                (Trait::Requires, Some(related)) => param.requires(related),
                (Trait::Overrides, Some(related)) => param.overrides_with(related),
                (Trait::ComputedPrompt, _) => self.compute_prompt(param),
                _ => param_trait.apply(param, spec),
            }
        });
        let shared = if let Some(Shadow::SharedGlobal(global)) = spec.shadow { global } else { id };
        let param = param.id(format!("id{shared}"));
        let prefix = if spec.has(Trait::Prefixed) { format!("p{id}") } else { String::new() };
        let key = self.cli.prefixed(&prefix, |cli| cli.add(param));
        self.register(key);
    }

    /// Makes `key` available to later declarations, and to the run that reads the values.
    fn register<V: Debug + 'static>(&mut self, key: Key<V>) {
        let id = self.spec.id;
        let entry = DeclaredKey {
            id,
            operand: key.into(),
            part: None,
            has_value: has_value(key),
            key: Rc::new(key),
        };
        self.scope.keys.push(entry);
        let is_in_present_part = Rc::new(Cell::new(false));
        let is_checked = Rc::clone(&is_in_present_part);
        self.key_checks.push(Box::new(move |args| {
            _ = (&args[key], args.is_set(key));
            is_checked.set(true);
        }));
        let mut declared = self.scope.declared.borrow_mut();
        let declared = declared.last_mut().unwrap();
        declared.ids.push(id);
        declared.readers.push(Box::new(move |args| Value {
            id,
            text: args.get(key).map(|value| format!("{value:?}")),
            source: args.source(key),
            positions: args.positions(key),
            origin: args.origin(key).cloned(),
            is_in_present_part: Rc::clone(&is_in_present_part),
        }));
    }
}

/// A config source that returns a different value on every call.
#[derive(Default)]
pub struct UnstableSource(Cell<u8>);

impl ConfigSource for UnstableSource {
    fn get(
        &self,
        request: &ConfigRequest<'_>,
    ) -> Result<Option<ConfigValue>, Box<dyn std::error::Error + Send + Sync>> {
        let answer = || ConfigValue::new(self.0.replace(self.0.get() + 1).to_string());
        Ok((request.key() == "p0x").then(answer))
    }
}
