//! A parser-independent description of a program.

/// The program, or one of its subcommands.
#[derive(Default)]
pub struct Command {
    pub name: String,
    pub aliases: Vec<Alias>,
    pub hidden: bool,
    pub help: String,
    pub fields: Vec<Field>,
    pub rules: Vec<Rule>,
    pub subcommands: Vec<Command>,
    pub subcommand_optional: bool,
    /// Whether a measured line passes through it, so that the program prints its values.
    pub measured: bool,
}

/// A further name of a command, an option or a choice.
pub struct Alias {
    pub name: String,
    pub hidden: bool,
}

/// An option or an argument.
#[derive(Default)]
pub struct Field {
    /// Unique in its command. Rules name fields by it.
    pub id: String,
    pub long: Option<String>,
    pub short: Option<char>,
    /// Further names, with their dashes.
    pub aliases: Vec<Alias>,
    pub role: Role,
    pub value: Value,
    pub count: Count,
    pub help: String,
    pub metavar: Option<String>,
    pub global: bool,
    pub hidden: bool,
    pub delimiter: Option<char>,
    pub bare_value: Option<String>,
    pub placement: Placement,
}

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Role {
    #[default]
    Flag,
    Counter,
    Option,
    Argument,
}

/// The type of the values that a field takes.
#[derive(Default)]
pub enum Value {
    #[default]
    Text,
    Integer,
    Path,
    Choice(Vec<Choice>),
}

pub struct Choice {
    pub word: String,
    pub aliases: Vec<String>,
}

/// How many values an option or an argument has.
#[derive(Default, PartialEq)]
pub enum Count {
    #[default]
    Optional,
    Required,
    Default(String),
    Any,
    AtLeastOne,
}

/// Where on the command line a field finds its values.
#[derive(Default, PartialEq)]
pub enum Placement {
    #[default]
    Plain,
    Detached,
    Trailing,
    AfterDashes,
}

/// A relation between two fields of one command.
pub struct Rule {
    pub relation: Relation,
    pub first: String,
    pub second: String,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Relation {
    Conflicts,
    /// The later one on the line wins.
    Overrides,
    /// The first needs the second.
    Requires,
}

impl Field {
    pub fn is_list(&self) -> bool {
        matches!(self.count, Count::Any | Count::AtLeastOne)
    }

    /// Its short and its long name, with their dashes.
    pub fn names(&self) -> impl Iterator<Item = String> {
        let short = self.short.map(|short| format!("-{short}"));
        let long = self.long.as_ref().map(|long| format!("--{long}"));
        short.into_iter().chain(long)
    }
}

impl Command {
    /// Calls `visit` on this command and on all below it, parents first.
    pub fn for_each(&mut self, visit: &mut impl FnMut(&mut Command)) {
        visit(self);
        for child in &mut self.subcommands {
            child.for_each(visit);
        }
    }

    /// Marks the commands that a line's `words` pass through.
    pub fn measure(&mut self, words: &[&str]) {
        self.measured = true;
        for (index, word) in words.iter().enumerate() {
            let named = |child: &&mut Command| {
                child.name == *word || child.aliases.iter().any(|alias| alias.name == *word)
            };
            if let Some(child) = self.subcommands.iter_mut().find(named) {
                return child.measure(&words[index + 1..]);
            }
        }
    }

    /// Keeps the fields that `keep` accepts, and the rules among them.
    pub fn retain_fields(&mut self, keep: impl FnMut(&Field) -> bool) {
        self.fields.retain(keep);
        let kept = |id: &String| self.fields.iter().any(|field| field.id == *id);
        self.rules
            .retain(|rule| kept(&rule.first) && kept(&rule.second));
    }

    /// The fields that `field` is the first of a rule with.
    pub fn related(&self, field: &Field, relation: Relation) -> Vec<&Field> {
        self.rules
            .iter()
            .filter(|rule| rule.relation == relation && rule.first == field.id)
            .filter_map(|rule| self.fields.iter().find(|other| other.id == rule.second))
            .collect()
    }
}
