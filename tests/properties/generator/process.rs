//! The inputs of a run: arguments, environment variables, files and prompt answers. Most are valid,
//! so that runs reach the later stages.

use std::fmt;

use super::features::{Form, ParamKind, Setting, TERMINATOR, Trait, Type, UNICODE_DELIMITER};
use super::plan::{Id, Parameter, Plan, SubcommandKind};
use support::random::Random;

pub const EDGE_CASE_TOKENS: &[&[u8]] = &[
    b"",
    b"-",
    b"--",
    b"--=",
    b"sub",
    b"-v",
    b"-v=",
    b"-vxo",
    b"-o",
    b"-o=",
    b"--out=\xff",
    b"-c",
    b"--point",
    b"-file",
    b"-1",
    b"-2.5",
    b"-\xc3\xa9\xc3",
    b"--\x1b[2J\r",
    "–out".as_bytes(),
    "\u{202e}\n".as_bytes(),
];

/// Only a secret parameter is given this text. Its id follows.
pub const SECRET: &str = "hunter";

#[derive(Clone, Default)]
pub struct Process {
    pub args: Vec<TokenGroup>,
    pub env_vars: Vec<(String, Token)>,
    pub entries: Vec<Entry>,
    /// The name and text of each file that holds a secret.
    pub secret_files: Vec<(String, String)>,
    /// The answers to a parameter's prompt, in order.
    pub answers: Vec<(Id, Token)>,
}

/// Tokens that belong together, such as an option and its values.
#[derive(Clone)]
pub struct TokenGroup {
    pub tokens: Vec<Token>,
    /// Whether the tokens are in a response file.
    pub in_file: bool,
    /// The secret parameter that the tokens are meant for.
    pub secret: Option<Id>,
}

#[derive(Clone, PartialEq)]
pub struct Token(pub Vec<u8>);

/// One line of a TOML file.
#[derive(Clone, Debug)]
pub struct Entry {
    pub layer: Layer,
    /// The subcommands that lead to its table.
    pub table: Vec<&'static str>,
    pub text: String,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Layer {
    User,
    Project,
    Named,
}

impl Layer {
    pub const ALL: [Layer; 3] = [Layer::User, Layer::Project, Layer::Named];

    pub fn file(self) -> &'static str {
        match self {
            Layer::User => "tool/config.toml",
            Layer::Project => "tool.toml",
            Layer::Named => "named.toml",
        }
    }
}

/// The placeholder, in a token, for the directory that holds the files.
pub const DIRECTORY: &str = "$PWD/";

impl<T: Into<Vec<u8>>> From<T> for Token {
    fn from(bytes: T) -> Self {
        Token(bytes.into())
    }
}

impl Token {
    pub fn text(&self) -> String {
        String::from_utf8_lossy(&self.0).into_owned()
    }

    /// Mostly a value that some parameter accepts; otherwise any bytes.
    pub fn random(random: &mut Random) -> Self {
        match random.below(12) {
            0 => Token((0..random.below(6)).map(|_| random.below(256) as u8).collect()),
            1 => random.pick(EDGE_CASE_TOKENS).into(),
            _ => random.pick(&["a", "b", "1", "7", "y", "n", "1 2", ""]).into(),
        }
    }
}

impl TokenGroup {
    pub fn new<W: Into<Token>>(tokens: impl IntoIterator<Item = W>) -> Self {
        TokenGroup {
            tokens: tokens.into_iter().map(Into::into).collect(),
            in_file: false,
            secret: None,
        }
    }
}

impl Process {
    pub fn random(random: &mut Random, program: &Plan) -> Self {
        let mut path = vec![program];
        while let [.., last] = path[..] {
            if last.subcommands.is_empty() || random.percent(15) {
                break;
            }
            path.push(&last.subcommands[random.below(last.subcommands.len())]);
        }
        let mut generator =
            ProcessGenerator { random, path: &path, process: Process::default(), value_count: 0 };
        for (depth, command) in path.iter().enumerate() {
            generator.push_command(depth);
            for parameter in command.parameters() {
                generator.set_env_var(parameter, depth);
                generator.write_entries(parameter, depth);
            }
        }
        generator.push_extra_args();
        program
            .all_parameters()
            .into_iter()
            .for_each(|parameter| generator.prepare_answers(parameter));
        generator.process
    }
}

struct ProcessGenerator<'a> {
    random: &'a mut Random,
    /// The commands that the user means to run.
    path: &'a [&'a Plan],
    process: Process,
    /// Values are numbered, so that each can be traced to its source.
    value_count: usize,
}

impl ProcessGenerator<'_> {
    fn generate_value(&mut self, spec: &Parameter) -> String {
        const SPECIAL_VALUES: [&str; 10] =
            ["a", "a", "--force", "-z", "-5", "a b", "a,b", "@x", "sub", "it's"];
        self.value_count += 1;
        match spec.form.value_type() {
            Type::Bool => self.random.pick(&["true", "true", "false"]).into(),
            Type::Count => self.random.below(3).to_string(),
            Type::Entry if spec.has(Trait::Secret) => {
                format!("k{}={SECRET}{}", self.value_count, spec.id)
            }
            Type::Entry => format!("k{0}=v{0}", self.value_count),
            _ if spec.has(Trait::Secret) && !self.random.percent(20) => {
                format!("{SECRET}{}", spec.id)
            }
            Type::Number => (1 + self.value_count % 49).to_string(),
            Type::Text if spec.has(Trait::Choices) => {
                self.random.pick(&["a", "a", "a", "b", "b", "bee"]).into()
            }
            Type::Text if spec.form == Form::UnicodeList && self.random.percent(50) => {
                let first = self.value_count;
                format!("v{first}。{UNICODE_DELIMITER}{}", self.generate_value(spec))
            }
            Type::Text if self.random.percent(20) => self.random.pick(&SPECIAL_VALUES).into(),
            Type::Text | Type::Path => format!("v{}", self.value_count),
        }
    }

    fn generate_values(&mut self, spec: &Parameter, at_least: usize) -> Vec<String> {
        let (min, max) = spec.form.arity();
        let count = (min + self.random.below(max - min + 1)).max(at_least);
        (0..count).map(|_| self.generate_value(spec)).collect()
    }

    /// Sometimes saves a secret's value in a file, and returns the file's path.
    fn write_secret_file(&mut self, spec: &Parameter) -> Option<String> {
        if !spec.has(Trait::OrFile) || !self.random.percent(50) {
            return None;
        }
        let name = format!("{}.secret", self.process.secret_files.len());
        let text = self.generate_values(spec, 1).join(" ") + self.random.pick(&["", "\n", "\r\n"]);
        self.process.secret_files.push((name.clone(), text));
        Some(format!("{DIRECTORY}{name}"))
    }

    fn generate_occurrence(&mut self, spec: &Parameter) -> TokenGroup {
        if let Some(file) = self.write_secret_file(spec) {
            return TokenGroup::new([format!("{}-file", spec.long()), file]);
        }
        let mut name = match (self.random.below(8), spec.short()) {
            (0..=2, Some(short)) => short,
            (3, _) if spec.has(Trait::HiddenName) => spec.hidden_name(),
            (4 | 5, _) if spec.has_off_name() => spec.off_name(),
            (4, _)
                if spec.form.value_type() == Type::Bool && self.path[0].has(Setting::Negatable) =>
            {
                spec.off_name()
            }
            (6, _) if self.path[0].has(Setting::Prefixes) => spec.long().replace('x', ""),
            _ => spec.long(),
        };
        if spec.has(Trait::Secret) && self.random.percent(10) {
            name = spec.long().replace('x', "y");
        }
        let mut tokens = self.generate_values(spec, 0);
        let must_attach = matches!(spec.form, Form::Bare | Form::EqualsOnly);
        match &mut tokens[..] {
            [token] if must_attach || self.random.percent(40) => {
                let is_attached = name.len() == 2 && !must_attach && self.random.percent(50);
                *token = format!("{name}{}{token}", if is_attached { "" } else { "=" });
            }
            _ => {
                tokens.insert(0, name);
                if spec.form == Form::Terminated && self.random.percent(80) {
                    tokens.push(TERMINATOR.into());
                }
            }
        }
        TokenGroup { secret: spec.has(Trait::Secret).then_some(spec.id), ..TokenGroup::new(tokens) }
    }

    fn should_give(&mut self, spec: &Parameter) -> bool {
        let is_required =
            matches!(spec.form, Form::Required | Form::RequiredArgument | Form::Paths);
        self.random.percent(match () {
            () if spec.has_prompt() => 20,
            () if is_required => 90,
            () if spec.is_option() => 40,
            () => 70,
        })
    }

    /// The command's name, options and arguments.
    fn push_command(&mut self, depth: usize) {
        let plan = self.path[depth];
        match plan.kind {
            // The name of a multicall program replaces the arguments of the root.
            _ if depth == 0
                && plan.has(Setting::Multicall)
                && self.path.len() > 1
                && self.random.percent(70) =>
            {
                return;
            }
            _ if depth == 0 => {}
            SubcommandKind::Default if self.random.percent(60) => {}
            SubcommandKind::Aliased if self.random.percent(50) => self.push_args([plan.alias()]),
            _ => self.push_args([plan.name]),
        }
        let mut groups = Vec::new();
        for argument in plan.parameters().into_iter().filter(|it| it.form.kind().is_positional()) {
            if self.should_give(argument) {
                // A value meant for a secret positional argument may go to another one, which then
                // shows it.
                let mut unmasked = argument.clone();
                unmasked.traits.retain(|&it| it != Trait::Secret || plan.parameters().len() == 1);
                let tokens = self.generate_values(&unmasked, 1);
                let is_dashed = tokens[0].starts_with(['-', '@']) && self.random.percent(80);
                if argument.form.kind() == ParamKind::AfterDashes || is_dashed {
                    groups.push(TokenGroup::new(["--"]));
                }
                groups.push(TokenGroup::new(tokens));
            }
        }
        let dashes = groups.iter().position(|group| group.tokens == ["--".into()]);
        let mut max_index = dashes.unwrap_or(groups.len());
        for (owner, command) in self.path.iter().enumerate() {
            for option in command.parameters().into_iter().filter(|it| it.is_option()) {
                let mut is_typed = match () {
                    () if owner == depth => self.should_give(option),
                    () if owner < depth && option.has(Trait::Global) => self.random.percent(30),
                    () => option.has(Trait::Secret) && self.random.percent(8),
                };
                while is_typed {
                    let index =
                        if self.random.percent(50) { 0 } else { self.random.below(max_index + 1) };
                    groups.insert(index, self.generate_occurrence(option));
                    max_index += 1;
                    is_typed = self.random.percent(15);
                }
            }
        }
        self.process.args.append(&mut groups);
    }

    fn push_args<W: Into<Token>>(&mut self, tokens: impl IntoIterator<Item = W>) {
        self.process.args.push(TokenGroup::new(tokens));
    }

    /// Adds the arguments that no parameter of the plan consumes.
    fn push_extra_args(&mut self) {
        let (program, last) = (self.path[0], self.path[self.path.len() - 1]);
        let forwarding = [Setting::External, Setting::ExtraArgs, Setting::IgnoreUnknown];
        if forwarding.iter().any(|&setting| last.has(setting)) && self.random.percent(70) {
            let tokens: [&[&str]; 4] =
                [&["ext"], &["ext", "--force"], &["--", "--force"], &["ext", "--", "sub"]];
            let tokens = self.random.pick(&tokens);
            self.push_args(tokens.iter().copied());
            for option in self.path.iter().flat_map(|command| command.parameters()) {
                if option.is_option() && option.has(Trait::Secret) && self.random.percent(80) {
                    let group = self.generate_occurrence(option);
                    self.process.args.push(group);
                }
            }
        }
        let mut first = Vec::new();
        if self.process.entries.iter().any(|entry| entry.layer == Layer::Named) {
            first.push(format!("--config={DIRECTORY}{}", Layer::Named.file()));
        }
        for (setting, percent, token) in
            [(Setting::NoInputFlag, 15, "--no-input"), (Setting::NoConfigFlag, 25, "--no-config")]
        {
            if program.has(setting) && self.random.percent(percent) {
                first.push(token.into());
            }
        }
        self.process.args.splice(..0, first.into_iter().map(|token| TokenGroup::new([token])));
        if self.random.percent(12) {
            let index = self.random.below(self.process.args.len() + 1);
            let noise = [Token::random(self.random), "--".into(), "--help".into()];
            let token = noise[self.random.pick(&[0, 0, 0, 1, 1, 2])].clone();
            self.process.args.insert(index, TokenGroup::new([token]));
        }
        if program.has(Setting::ResponseFiles) {
            self.process.args.iter_mut().for_each(|it| it.in_file = self.random.percent(25));
        }
    }

    fn set_env_var(&mut self, spec: &Parameter, depth: usize) {
        let name = if spec.has(Trait::EnvVar) {
            spec.env_var()
        } else if self.path[0].has(Setting::AutoEnvVars) && spec.shadow.is_none() {
            let commands = self.path[..=depth].iter().map(|command| command.name);
            format!("{}_{}", commands.collect::<Vec<_>>().join("_"), spec.key().replace('-', "_"))
                .to_uppercase()
        } else {
            return;
        };
        if let Some(file) = self.write_secret_file(spec).filter(|_| self.random.percent(50)) {
            self.process.env_vars.push((format!("{name}_FILE"), file.into()));
        }
        if self.random.percent(35) {
            let value = match self.random.below(20) {
                0 => Token::random(self.random),
                1 => "".into(),
                2..6 if spec.form == Form::Map => {
                    [self.generate_value(spec), self.generate_value(spec)].join(",").into()
                }
                _ => self.generate_values(spec, 1).join(" ").into(),
            };
            self.process.env_vars.push((name, value));
        }
    }

    fn write_entries(&mut self, spec: &Parameter, depth: usize) {
        if !(cfg!(feature = "toml") && self.path[0].has(Setting::Toml) && spec.is_option()) {
            return;
        }
        for layer in Layer::ALL {
            // In a deeper table, the key may be that of a parameter which shadows this one.
            let may_descend = spec.has(Trait::Global) && !spec.has(Trait::Secret);
            let deeper = if may_descend { self.random.below(self.path.len() - depth) } else { 0 };
            let table: Vec<&str> =
                self.path[1..=depth + deeper].iter().map(|command| command.name).collect();
            let start = format!("{} = ", spec.key());
            let is_taken = self.process.entries.iter().any(|entry| {
                (entry.layer, &entry.table) == (layer, &table) && entry.text.starts_with(&start)
            });
            if !is_taken && self.random.percent(15) {
                let tokens = self.generate_values(spec, 1);
                let is_withdrawn = spec.form.value_type() != Type::Text && self.random.percent(20);
                let value = match (spec.form, &tokens[..]) {
                    _ if is_withdrawn => "false".into(),
                    (form, [token]) if form.kind() == ParamKind::Switch => token.clone(),
                    (Form::Map, [token]) => format!("{{ {}\" }}", token.replace('=', " = \"")),
                    (Form::ValueLists | Form::Terminated, _) => format!("[{tokens:?}]"),
                    (form, [token]) if form.arity().1 == 1 => format!("{token:?}"),
                    _ => format!("{tokens:?}"),
                };
                self.process.entries.push(Entry { layer, table, text: start + &value });
            }
        }
    }

    /// The later answers are used when an earlier one is rejected.
    fn prepare_answers(&mut self, spec: &Parameter) {
        if !spec.has_prompt() {
            return;
        }
        let is_empty = self.random.percent(30);
        for is_empty in [is_empty, !is_empty, false] {
            let answer = match spec.form.value_type() {
                _ if is_empty => String::new(),
                Type::Bool => self.random.pick(&["y", "n"]).into(),
                _ => self.generate_values(spec, 1).join(", "),
            };
            self.process.answers.push((spec.id, answer.into()));
        }
    }
}

impl fmt::Debug for Token {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "\"{}\"", self.0.escape_ascii())
    }
}

impl fmt::Display for Process {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line:")?;
        for TokenGroup { tokens, in_file, .. } in &self.args {
            write!(f, " {}{tokens:?}", if *in_file { "@" } else { "" })?;
        }
        writeln!(f, "\nvariables: {:?}", self.env_vars)?;
        writeln!(
            f,
            "files: {:?} {:?}\nanswers: {:?}",
            self.entries, self.secret_files, self.answers
        )
    }
}
