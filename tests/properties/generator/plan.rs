//! A command as data, and its random generation.

use std::fmt;

use super::features::{Form, ParamKind, Setting, Trait};
use support::random::Random;

/// The number of a parameter in the whole tree. Its names are made from it.
pub type Id = usize;

#[derive(Clone)]
pub struct Plan {
    pub name: &'static str,
    pub kind: SubcommandKind,
    pub settings: Vec<Setting>,
    pub items: Vec<Item>,
    pub subcommands: Vec<Plan>,
    /// Whether the subcommands form a chain. Only `ChainCase` sets it.
    pub is_chain: bool,
}

/// How a subcommand is reached.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum SubcommandKind {
    Named,
    Aliased,
    Hidden,
    Default,
}

#[derive(Clone, Debug)]
pub enum Item {
    Parameter(Parameter),
    Constraint(ConstraintSpec, Vec<Term>),
    Optional(Vec<Item>),
    Alternatives(Vec<Vec<Item>>),
    Conditional(Condition, Vec<Item>),
    /// The tag, and the members of its variants `a` and `b`. The variant `c` has none.
    Tagged(Parameter, [Vec<Item>; 2]),
}

#[derive(Clone)]
pub struct Parameter {
    pub id: Id,
    pub form: Form,
    pub traits: Vec<Trait>,
    pub shadow: Option<Shadow>,
    /// `condition`, `input` and `related` serve the forms and traits that need them. The
    /// parameter's own id means none.
    pub condition: Condition,
    pub input: Id,
    pub related: Id,
}

/// One name of an ancestor's global option or of another variant's option, declared again.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Shadow {
    Long(Id),
    Short(Id),
    /// The long name and the string id, so that both declarations are one shared global.
    SharedGlobal(Id),
    /// Every name of an option in another variant of the same tagged enum.
    Namesake(Id),
}

#[derive(Clone, Debug)]
pub enum Term {
    One(Id),
    /// The optional part that the parameter is in, or else the parameter.
    PartOf(Id),
    Nested(ConstraintSpec, Vec<Term>),
}

#[derive(Clone, Debug)]
pub enum ConstraintSpec {
    Exclusive,
    LastWins,
    Forbidden,
    All,
    One,
    Any,
    AllOrNone,
    OneOrTwo,
    And(Box<[ConstraintSpec; 2]>),
    Or(Box<[ConstraintSpec; 2]>),
    When(Condition, Box<ConstraintSpec>),
    Either(Condition, Box<[ConstraintSpec; 2]>),
    Rephrased(Box<ConstraintSpec>),
}

#[derive(Clone, Debug)]
pub enum Condition {
    Never,
    IsSet(Id),
    HasValue(Id),
    EqualsA(Id),
    IsShort(Id),
    Subcommand,
    Not(Box<Condition>),
    And(Box<[Condition; 2]>),
    Or(Box<[Condition; 2]>),
}

impl Parameter {
    pub fn has(&self, expected: Trait) -> bool {
        self.traits.contains(&expected)
    }

    pub fn is_option(&self) -> bool {
        self.form.kind().is_option()
    }

    pub fn takes_values(&self) -> bool {
        self.form.arity().1 > 0
    }

    pub fn has_prompt(&self) -> bool {
        self.form.kind() == ParamKind::PromptOnly
            || self.form == Form::AbortOnDecline
            || self.has(Trait::Prompt)
            || self.has(Trait::PromptIfNeeded)
    }

    pub fn has_off_name(&self) -> bool {
        matches!(self.form, Form::OnOff | Form::OnByDefault)
    }

    /// The long name without dashes. The `x` keeps one name from being a prefix of another.
    pub fn key(&self) -> String {
        match self.shadow {
            _ if self.has(Trait::Prefixed) => format!("p{}-x", self.id),
            Some(Shadow::Long(id) | Shadow::SharedGlobal(id) | Shadow::Namesake(id)) => {
                format!("p{id}x")
            }
            _ => format!("p{}x", self.id),
        }
    }

    pub fn long(&self) -> String {
        format!("--{}", self.key())
    }

    pub fn short(&self) -> Option<String> {
        let id = if let Some(Shadow::Short(id) | Shadow::Namesake(id)) = self.shadow {
            id
        } else {
            self.id
        };
        let letter = "ABCDEFGHIJKLMNOPQRSTUWXYZ".chars().nth(id);
        letter.filter(|_| !self.has(Trait::Prefixed)).map(|letter| format!("-{letter}"))
    }

    pub fn off_name(&self) -> String {
        format!("--no-{}", self.key())
    }

    pub fn hidden_name(&self) -> String {
        match self.has(Trait::Prefixed) {
            true => format!("--p{}-old", self.id),
            false => format!("--old{}x", self.id),
        }
    }

    pub fn env_var(&self) -> String {
        format!("P{}{}", self.id, if self.has(Trait::Prefixed) { "_X" } else { "" })
    }

    /// `name` as declared, without the group prefix. All prefixed parameters declare the same
    /// names.
    pub fn unprefixed(&self, name: String) -> String {
        name.replace(&format!("p{}-", self.id), "").replace(&format!("P{}_", self.id), "")
    }

    pub fn question(&self) -> String {
        format!("{QUESTION}{}x", self.id)
    }

    /// The name that messages use.
    pub fn label(&self) -> String {
        match self.form.kind() {
            ParamKind::PromptOnly => self.question(),
            ParamKind::Switch | ParamKind::Named => self.long(),
            _ => format!("ARG{}X", self.id),
        }
    }
}

/// The prefix of every prompt. The parameter's id follows.
pub const QUESTION: &str = "Ask p";

impl Plan {
    pub fn random(random: &mut Random) -> Self {
        PlanGenerator { random, next_id: 0, conditional_ids: Vec::new() }.generate_command(
            "tool",
            0,
            Vec::new(),
        )
    }

    /// The parameters of this command, without those of its subcommands.
    pub fn parameters(&self) -> Vec<&Parameter> {
        collect_parameters(&self.items)
    }

    /// This command and its descendants.
    pub fn commands(&self) -> Vec<&Plan> {
        std::iter::once(self).chain(self.subcommands.iter().flat_map(Plan::commands)).collect()
    }

    pub fn all_parameters(&self) -> Vec<&Parameter> {
        self.commands().into_iter().flat_map(Plan::parameters).collect()
    }

    pub fn is_confirmation(&self, id: Id) -> bool {
        self.all_parameters().iter().any(|it| it.id == id && it.form == Form::AbortOnDecline)
    }

    pub fn has(&self, setting: Setting) -> bool {
        self.settings.contains(&setting)
    }

    pub fn enable(&mut self, setting: Setting) {
        if !self.has(setting) {
            self.settings.push(setting);
        }
    }

    /// Removes `setting` from this command and its descendants.
    pub fn disable(&mut self, setting: Setting) {
        self.settings.retain(|&it| it != setting);
        self.subcommands.iter_mut().for_each(|subcommand| subcommand.disable(setting));
    }

    pub fn alias(&self) -> String {
        format!("{}-too", self.name)
    }
}

fn collect_parameters(items: &[Item]) -> Vec<&Parameter> {
    let mut found = Vec::new();
    for item in items {
        match item {
            Item::Parameter(parameter) => found.push(parameter),
            Item::Constraint(..) => {}
            Item::Optional(inner) | Item::Conditional(_, inner) => {
                found.extend(collect_parameters(inner))
            }
            Item::Tagged(tag, all) => {
                found.push(tag);
                found.extend(all.iter().flat_map(|it| collect_parameters(it)));
            }
            Item::Alternatives(all) => {
                found.extend(all.iter().flat_map(|it| collect_parameters(it)))
            }
        }
    }
    found
}

/// The names of the subcommands at each depth.
const NAMES: [[&str; 2]; 2] = [["sub", "run"], ["add", "del"]];

struct PlanGenerator<'a> {
    random: &'a mut Random,
    next_id: Id,
    /// The parameters in conditional parts, which cannot be shared globals.
    conditional_ids: Vec<Id>,
}

impl PlanGenerator<'_> {
    /// `scope` has the parameters that can be named: the ancestors', and those declared so far.
    fn generate_command(
        &mut self,
        name: &'static str,
        depth: usize,
        mut scope: Vec<Parameter>,
    ) -> Plan {
        let probabilities = Setting::PERCENTS.iter();
        let settings =
            probabilities.filter(|(_, percents)| self.random.percent(percents[depth.min(1)]));
        let settings = settings.map(|&(setting, _)| setting).collect();
        let has_subcommands = depth < NAMES.len() && self.random.percent([55, 25][depth]);

        let can_be_shadowed = |it: &&Parameter| it.has(Trait::Global) && !it.has(Trait::Prefixed);
        let mut globals: Vec<Parameter> = scope.iter().filter(can_be_shadowed).cloned().collect();
        let mut items = Vec::new();
        for _ in 0..=self.random.below(4) {
            let mut option = self.generate_parameter(&scope, |kind| !kind.is_positional());
            if option.is_option() && !globals.is_empty() && self.random.percent(30) {
                let global = globals.swap_remove(self.random.below(globals.len()));
                let (id, is_shared) = (global.id, self.random.percent(60));
                option.traits.retain(|&it| it != Trait::Prefixed);
                option.shadow = Some(self.random.pick(&[Shadow::Long(id), Shadow::Short(id)]));
                if is_shared && global.shadow.is_none() && !self.conditional_ids.contains(&id) {
                    let shadow = Some(Shadow::SharedGlobal(id));
                    // The global uses its own id for "none", which here would be a cycle.
                    let condition = Condition::Never;
                    option = Parameter { id: option.id, shadow, condition, ..global };
                    for reference in [&mut option.input, &mut option.related] {
                        *reference = if *reference == id { option.id } else { *reference };
                    }
                    // The local declaration inherits the traits that it omits. The process depends
                    // on these two.
                    let is_needed = |it| matches!(it, Trait::Secret | Trait::Choices);
                    option.traits.retain(|&it| is_needed(it) || self.random.percent(60));
                }
            }
            scope.push(option.clone());
            items.push(Item::Parameter(option));
        }
        if self.random.percent(if has_subcommands { 25 } else { 65 }) {
            items.extend(self.generate_positionals(&mut scope));
        }
        if self.random.percent(20) {
            items.push(Item::Optional(self.generate_part(&mut scope)));
        }
        if self.random.percent(8) {
            items.push(Item::Alternatives(vec![
                self.generate_part(&mut scope),
                self.generate_part(&mut scope),
            ]));
        }
        if self.random.percent(12) {
            let condition = match has_subcommands && self.random.percent(30) {
                true => Condition::Not(Condition::Subcommand.into()),
                false => self.generate_condition(&scope),
            };
            items.push(Item::Conditional(condition, self.generate_conditional_part(&mut scope)));
        }
        if self.random.percent(8) {
            items.push(self.generate_tagged(&mut scope));
        }
        if self.random.percent(10) {
            // This parameter can read a key of the parts above, which has no value when they are
            // omitted.
            scope.push(self.generate_parameter(&scope, ParamKind::is_option));
            items.extend(scope.last().cloned().map(Item::Parameter));
        }
        for _ in 0..self.random.pick(&[0, 0, 1, 1, 2]) {
            items.push(Item::Constraint(
                self.generate_constraint(&scope),
                self.generate_terms(&scope),
            ));
        }
        if self.random.percent(25) {
            items.push(Item::Constraint(ConstraintSpec::LastWins, self.generate_terms(&scope)));
        }

        let mut subcommands = Vec::new();
        if has_subcommands {
            if self.random.percent(15) {
                let constraint = ConstraintSpec::When(
                    Condition::Subcommand,
                    self.generate_constraint(&scope).into(),
                );
                items.push(Item::Constraint(constraint, self.generate_terms(&scope)));
            }
            let kinds = [
                [SubcommandKind::Named, SubcommandKind::Default],
                [SubcommandKind::Aliased, SubcommandKind::Hidden],
            ];
            for (name, [usual, rare]) in NAMES[depth].into_iter().zip(kinds) {
                if subcommands.is_empty() || self.random.percent(40) {
                    let kind = if self.random.percent(30) { rare } else { usual };
                    let plan = self.generate_command(name, depth + 1, scope.clone());
                    subcommands.push(Plan { kind, ..plan });
                }
            }
        }
        Plan { name, kind: SubcommandKind::Named, settings, items, subcommands, is_chain: false }
    }

    fn generate_parameter(
        &mut self,
        scope: &[Parameter],
        accepts: impl Fn(ParamKind) -> bool,
    ) -> Parameter {
        let accepted = Form::WEIGHTS.iter().filter(|(form, _)| accepts(form.kind()));
        let forms: Vec<Form> = accepted.flat_map(|&(form, weight)| vec![form; weight]).collect();
        let mut parameter = Parameter {
            id: self.next_id,
            form: self.random.pick(&forms),
            traits: Vec::new(),
            shadow: None,
            condition: self.generate_condition(scope),
            input: self.pick_text_input(scope),
            related: scope.get(self.random.below(scope.len() + 1)).map_or(self.next_id, |it| it.id),
        };
        self.next_id += 1;
        for &(it, percent) in Trait::PERCENTS {
            if it.applies(&parameter) && self.random.percent(percent) {
                parameter.traits.push(it);
            }
        }
        parameter
    }

    fn generate_positionals(&mut self, scope: &mut Vec<Parameter>) -> Vec<Item> {
        let mut kinds: Vec<ParamKind> = Vec::new();
        let mut items = Vec::new();
        for _ in 0..=self.random.below(3) {
            let argument = self.generate_parameter(scope, |kind| match kind {
                ParamKind::Positional => !kinds.contains(&ParamKind::TrailingList),
                ParamKind::List | ParamKind::TrailingList => {
                    kinds.iter().all(|&earlier| earlier == ParamKind::Positional)
                }
                _ => kind == ParamKind::AfterDashes,
            });
            kinds.push(argument.form.kind());
            scope.push(argument.clone());
            items.push(Item::Parameter(argument));
            if kinds.contains(&ParamKind::AfterDashes) {
                break;
            }
        }
        items
    }

    /// The members of an optional struct, or of one alternative.
    fn generate_part(&mut self, scope: &mut Vec<Parameter>) -> Vec<Item> {
        let (first, mut items) = (scope.len(), Vec::new());
        for _ in 0..=self.random.below(2) {
            scope.push(self.generate_parameter(scope, ParamKind::is_option));
            items.extend(scope.last().cloned().map(Item::Parameter));
        }
        if self.random.percent(15) {
            items.push(Item::Optional(self.generate_part(scope)));
        }
        if self.random.percent(20) {
            items.push(Item::Constraint(
                self.generate_constraint(&scope[first..]),
                self.generate_terms(&scope[first..]),
            ));
        }
        items
    }

    fn generate_conditional_part(&mut self, scope: &mut Vec<Parameter>) -> Vec<Item> {
        let first = self.next_id;
        let mut items = self.generate_part(scope);
        if self.random.percent(15) {
            let condition = self.generate_condition(scope);
            items.push(Item::Conditional(condition, self.generate_part(scope)));
        }
        self.conditional_ids.extend(first..self.next_id);
        items
    }

    fn generate_tagged(&mut self, scope: &mut Vec<Parameter>) -> Item {
        use Trait::*;
        let mut tag = self.generate_parameter(&[], |kind| kind == ParamKind::Named);
        tag.form = self.random.pick(&[Form::Required, Form::Defaulted]);
        tag.traits.retain(|it| matches!(it, EnvVar | Prompt | PromptIfNeeded | Global | Hidden));
        tag.traits.push(Choices);
        // No constraint names the namesakes, since `last_wins` must not.
        let mut first = self.generate_parameter(scope, ParamKind::is_option);
        first.traits.retain(|it| !matches!(it, Prefixed | HiddenName | Overrides));
        let shadow = Some(Shadow::Namesake(first.id));
        let mut second = Parameter { id: self.next_id, shadow, ..first.clone() };
        self.next_id += 1;
        for reference in [&mut second.input, &mut second.related] {
            *reference = if *reference == first.id { second.id } else { *reference };
        }
        let is_syntax =
            |it| matches!(it, Secret | OrFile | Global | Repeats | AllowsNegatives | Choices);
        second.traits.retain(|&it| is_syntax(it) || self.random.percent(60));
        let variants = [first, second].map(|namesake| {
            let mut members = self.generate_conditional_part(scope);
            members.push(Item::Parameter(namesake));
            members
        });
        self.conditional_ids.push(tag.id);
        scope.push(tag.clone());
        Item::Tagged(tag, variants)
    }

    /// A parameter that a computed value can read, if there is one.
    fn pick_text_input(&mut self, scope: &[Parameter]) -> Id {
        let texts = scope.iter().filter(|it| matches!(it.form, Form::Text | Form::Required));
        let ids: Vec<Id> = texts.map(|it| it.id).collect();
        if ids.is_empty() { self.next_id } else { self.random.pick(&ids) }
    }

    fn generate_condition(&mut self, scope: &[Parameter]) -> Condition {
        if scope.is_empty() {
            return Condition::Never;
        }
        let id = scope[self.random.below(scope.len())].id;
        match self.random.below(12) {
            0 => Condition::And(
                [self.generate_condition(scope), self.generate_condition(scope)].into(),
            ),
            1 => Condition::Or(
                [self.generate_condition(scope), self.generate_condition(scope)].into(),
            ),
            2 | 3 => Condition::Not(self.generate_condition(scope).into()),
            4 | 5 => Condition::EqualsA(self.pick_text_input(scope)),
            6 => Condition::IsShort(self.pick_text_input(scope)),
            7 => Condition::HasValue(id),
            _ => Condition::IsSet(id),
        }
    }

    fn generate_constraint(&mut self, scope: &[Parameter]) -> ConstraintSpec {
        match self.random.below(18) {
            0 => ConstraintSpec::All,
            1 => ConstraintSpec::One,
            2 => ConstraintSpec::Any,
            3 => ConstraintSpec::AllOrNone,
            4 => ConstraintSpec::OneOrTwo,
            5 => ConstraintSpec::And(
                [self.generate_constraint(scope), self.generate_constraint(scope)].into(),
            ),
            6 => ConstraintSpec::Or(
                [self.generate_constraint(scope), ConstraintSpec::Forbidden].into(),
            ),
            7 => ConstraintSpec::When(
                self.generate_condition(scope),
                self.generate_constraint(scope).into(),
            ),
            8 | 9 => ConstraintSpec::When(
                self.generate_condition(scope),
                ConstraintSpec::Forbidden.into(),
            ),
            10 => ConstraintSpec::Either(
                self.generate_condition(scope),
                [ConstraintSpec::Forbidden, ConstraintSpec::Any].into(),
            ),
            11 => ConstraintSpec::Rephrased(self.generate_constraint(scope).into()),
            _ => ConstraintSpec::Exclusive,
        }
    }

    fn generate_terms(&mut self, scope: &[Parameter]) -> Vec<Term> {
        let count = scope.len().min(self.random.pick(&[1, 2, 2, 2, 3]));
        let mut terms = Vec::new();
        for index in self.random.distinct(count, scope.len()) {
            terms.push(match self.random.below(10) {
                0 => Term::Nested(self.generate_constraint(scope), self.generate_terms(scope)),
                1..5 => Term::PartOf(scope[index].id),
                _ => Term::One(scope[index].id),
            });
        }
        terms
    }
}

impl fmt::Debug for Parameter {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}: {:?} {:?}", self.id, self.label(), self.form, self.traits)?;
        if let Some(shadow) = self.shadow {
            write!(f, " shadowing {shadow:?}")?;
        }
        if !matches!(self.condition, Condition::Never) {
            write!(f, " if {:?}", self.condition)?;
        }
        if self.related != self.id {
            write!(f, " against {}", self.related)?;
        }
        if self.input != self.id {
            write!(f, " from {}", self.input)?;
        }
        Ok(())
    }
}

impl fmt::Display for Plan {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "command {} ({:?}) {:?}", self.name, self.kind, self.settings)?;
        for item in &self.items {
            writeln!(f, "    {item:?}")?;
        }
        for line in self.subcommands.iter().map(Plan::to_string).collect::<String>().lines() {
            writeln!(f, "    {line}")?;
        }
        Ok(())
    }
}
