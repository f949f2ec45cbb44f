//! Generates a call of a plan's command: as a JSON object and, where one exists, as the equivalent
//! command line. Both come from the plan, not from the schema.

use serde_json::{Map, Value, json};
use support::random::Random;

use crate::generator::features::{Form, ParamKind, Setting, TERMINATOR, Trait, Type};
use crate::generator::plan::{Id, Parameter, Plan, Shadow, SubcommandKind};

pub struct Call {
    pub object: Value,
    /// `None` if no command line has the same meaning.
    pub arguments: Option<Vec<String>>,
    /// The parameters that `arguments` gives.
    pub typed: Vec<Id>,
    /// Whether a member is `false`, 0 or empty, which hides the environment and config.
    pub has_empty_member: bool,
}

/// The commands from the root to a random one that no default subcommand follows.
pub fn generate_path<'a>(random: &mut Random, root: &'a Plan) -> Vec<&'a Plan> {
    let mut path = vec![root];
    while let [.., last] = path[..]
        && !last.subcommands.is_empty()
        && (last.subcommands.iter().any(|it| it.kind == SubcommandKind::Default)
            || random.percent(85))
    {
        path.push(&last.subcommands[random.below(last.subcommands.len())]);
    }
    path
}

/// The key of each parameter on `path` that has one, by the rule in the manual.
pub fn list_keys(path: &[&Plan]) -> Vec<(Id, String)> {
    let (mut keys, mut secondaries) = (Vec::<(Id, String)>::new(), Vec::new());
    for command in path.iter().rev() {
        for spec in command.parameters() {
            let original = match spec.shadow {
                Some(Shadow::SharedGlobal(id) | Shadow::Namesake(id)) => id,
                _ => spec.id,
            };
            let is_primary = !secondaries.contains(&original);
            // A name that variants share has a key if any of its declarations is visible.
            let has_namesake = || {
                command.parameters().iter().any(|it| it.shadow == Some(Shadow::Namesake(spec.id)))
            };
            if !(spec.has(Trait::Hidden) && has_namesake()) {
                secondaries.push(original);
            }
            let key = if spec.is_option() { spec.key() } else { spec.label() };
            let is_taken = keys.iter().any(|entry| entry.1 == key);
            if is_primary && !spec.has(Trait::Hidden) && spec.form.kind() != ParamKind::PromptOnly {
                keys.push((
                    spec.id,
                    if is_taken { format!("{}.{key}", command.name) } else { key },
                ));
            }
        }
    }
    keys
}

pub fn generate_call(random: &mut Random, path: &[&Plan]) -> Call {
    let call = Call {
        object: json!({}),
        arguments: Some(Vec::new()),
        typed: Vec::new(),
        has_empty_member: false,
    };
    let density = random.pick(&[10, 30, 30, 60]);
    let mut generator = CallGenerator { random, keys: list_keys(path), density, call };
    for (depth, command) in path.iter().enumerate() {
        if depth > 0 {
            generator.push_arguments([command.name.to_owned()]);
        }
        generator.add_command(command, depth + 1 == path.len());
    }
    generator.call
}

/// Replaces one member of `object` with a value of any type, or adds an unknown key.
pub fn corrupt_object(random: &mut Random, path: &[&Plan], object: &mut Value) {
    let values = json!([null, true, false, 0, 2.0, 2.5, -1, 300, "", "bee", "c", [], [[]], ["a"], [1, "a"], {}, {"k": 1}]);
    let mut keys: Vec<String> =
        path.iter().flat_map(|it| it.parameters()).map(Parameter::key).collect();
    keys.extend(list_keys(path).into_iter().map(|entry| entry.1).chain(["json-input".into()]));
    object[random.pick(&keys)] = random.pick(values.as_array().unwrap());
}

struct CallGenerator<'a> {
    random: &'a mut Random,
    keys: Vec<(Id, String)>,
    /// The percentage of optional parameters that are given.
    density: usize,
    call: Call,
}

impl CallGenerator<'_> {
    fn push_arguments(&mut self, more: impl IntoIterator<Item = String>) {
        self.call
            .arguments
            .iter_mut()
            .zip([more])
            .for_each(|(arguments, more)| arguments.extend(more));
    }

    /// The key of `spec`, if this call gives it.
    fn select_key(&mut self, spec: &Parameter) -> Option<String> {
        let key = self.keys.iter().find(|entry| entry.0 == spec.id)?.1.clone();
        let is_required = matches!(
            spec.form,
            Form::Required | Form::RequiredArgument | Form::Paths | Form::AbortOnDecline
        );
        self.random.percent(if is_required { 90 } else { self.density }).then_some(key)
    }

    fn add_command(&mut self, command: &Plan, is_last: bool) {
        let mut takes_more = false;
        for spec in command.parameters().into_iter().filter(|spec| spec.is_option()) {
            if let Some(key) = self.select_key(spec) {
                if spec.has(Trait::OrFile) && !key.contains('.') && self.random.percent(20) {
                    // Any readable file will do as the secret.
                    self.call.object[format!("{key}-file")] = "Cargo.toml".into();
                    self.push_arguments([format!("{}-file=Cargo.toml", spec.long())]);
                    self.call.typed.push(spec.id);
                    takes_more = false;
                    if self.random.percent(70) {
                        continue;
                    }
                }
                let (value, occurrences) = self.generate_option(spec);
                self.call.object[key] = value;
                if let Some(last) = occurrences.last() {
                    self.call.typed.push(spec.id);
                    takes_more = is_open_ended(spec, last);
                }
                self.push_arguments(occurrences.concat());
            }
        }
        self.add_positionals(command, is_last, takes_more);
    }

    /// `takes_more` says whether the preceding option would take a positional argument as its value.
    fn add_positionals(&mut self, command: &Plan, is_last: bool, takes_more: bool) {
        let (mut has_gap, mut lacks_required, mut count) = (false, false, 0);
        let (mut is_expressible, mut has_list) = (true, false);
        for spec in command.parameters().into_iter().filter(|it| it.form.kind().is_positional()) {
            let (kind, is_required) = (spec.form.kind(), spec.form == Form::RequiredArgument);
            let Some(key) = self.select_key(spec) else {
                has_gap |= kind == ParamKind::Positional;
                lacks_required |= is_required;
                continue;
            };
            let length = if kind == ParamKind::Positional { 1 } else { 1 + self.random.below(2) };
            let tokens: Vec<String> =
                (0..length).map(|_| self.generate_text(spec, false)).collect();
            self.call.object[key] =
                if kind == ParamKind::Positional { json!(tokens[0]) } else { json!(tokens) };
            is_expressible &= is_last || matches!(kind, ParamKind::Positional | ParamKind::List);
            if kind == ParamKind::AfterDashes {
                self.push_arguments(["--".to_owned()]);
            } else {
                is_expressible &= !takes_more && (is_required || !has_gap);
                has_list |= kind != ParamKind::Positional;
                count += 1;
            }
            self.call.typed.push(spec.id);
            self.push_arguments(tokens);
        }
        // A required positional argument takes a later one's value, or the name of a subcommand.
        let loses_value = lacks_required && (count > 0 || !is_last);
        // A list gets only the values that no other positional argument takes.
        if !is_expressible || loses_value || (has_list && has_gap) {
            self.call.arguments = None;
        }
    }

    /// A value that `is_attached` to its option's name may look like anything.
    fn generate_text(&mut self, spec: &Parameter, is_attached: bool) -> String {
        match spec.form.value_type() {
            Type::Number => self.random.pick(&["1", "7", "7", "49", "50", "0"]).into(),
            Type::Text if spec.has(Trait::Choices) => {
                self.random.pick(&["a", "a", "a", "b", "b", "z"]).into()
            }
            Type::Text if is_attached && self.random.percent(25) => {
                self.random.pick(&["--force", "@file", "-", "", "a b", "sub", "é\"\\"]).into()
            }
            _ => self.random.pick(&["a", "a", "b", "value"]).into(),
        }
    }

    /// The JSON value of an option, and its equivalent occurrences.
    fn generate_option(&mut self, spec: &Parameter) -> (Value, Vec<Vec<String>>) {
        let name = spec.long();
        let count = match spec.form {
            // An empty list that replaces a default has no command line.
            Form::DefaultList => 1 + self.random.below(2),
            _ => self.random.pick(&[0, 1, 1, 1, 2, 2]),
        };
        let is_list = matches!(
            spec.form,
            Form::Paths
                | Form::Repeated
                | Form::Delimited
                | Form::UnicodeList
                | Form::DefaultList
                | Form::Values
                | Form::AnyValues
                | Form::ValueLists
                | Form::Terminated
        );
        self.call.has_empty_member |= count == 0;
        match spec.form.value_type() {
            Type::Bool if count > 0 => (true.into(), vec![vec![name]]),
            Type::Bool if spec.has_off_name() => (false.into(), vec![vec![spec.off_name()]]),
            Type::Bool => (false.into(), Vec::new()),
            Type::Count => (count.into(), vec![vec![name]; count]),
            Type::Entry => {
                let entries = (0..count).map(|index| (format!("k{index}"), "a=b".into()));
                let occurrences = (0..count).map(|index| vec![format!("{name}=k{index}=a=b")]);
                (Map::from_iter(entries).into(), occurrences.collect())
            }
            _ if spec.form == Form::AnyValues && count == 0 => (json!([]), vec![vec![name]]),
            _ if is_list => {
                let (items, occurrences): (Vec<_>, _) =
                    (0..count).map(|_| self.generate_item(spec)).unzip();
                (items.into(), occurrences)
            }
            _ => {
                let (item, occurrence) = self.generate_item(spec);
                (item, vec![occurrence])
            }
        }
    }

    fn generate_item(&mut self, spec: &Parameter) -> (Value, Vec<String>) {
        let (name, (min, max)) = (spec.long(), spec.form.arity());
        match spec.form {
            Form::Bare | Form::Detached | Form::EqualsOnly if self.random.percent(40) => {
                (true.into(), vec![name])
            }
            Form::Pair => {
                let first = self.generate_text(spec, false);
                (json!([first.parse::<u8>().unwrap(), "b"]), vec![name, first, "b".into()])
            }
            Form::BoundedValues | Form::ValueLists | Form::Terminated => {
                let length = min + self.random.below(max - min + 1);
                let tokens: Vec<_> = (0..length).map(|_| self.generate_text(spec, false)).collect();
                let terminator = (spec.form == Form::Terminated).then(|| TERMINATOR.into());
                (json!(tokens), [name].into_iter().chain(tokens).chain(terminator).collect())
            }
            _ => {
                let token = self.generate_text(spec, true);
                let argument = format!("{name}={token}");
                let is_number = spec.form.value_type() == Type::Number;
                (
                    if is_number { token.parse::<u8>().unwrap().into() } else { token.into() },
                    vec![argument],
                )
            }
        }
    }
}

/// Whether `occurrence` of the option `spec` may take the next argument as one more value.
fn is_open_ended(spec: &Parameter, occurrence: &[String]) -> bool {
    let (min, max) = spec.form.arity();
    min != max && spec.form != Form::Terminated && !occurrence[0].contains('=')
}

/// Makes every subcommand's name and every option reachable on the command lines of this module.
pub fn prepare_plan(plan: &mut Plan) {
    plan.enable(Setting::JsonInterface);
    plan.enable(Setting::NamesEndLists);
    // With this setting, `false` stands for a generated name.
    plan.disable(Setting::Negatable);
}
