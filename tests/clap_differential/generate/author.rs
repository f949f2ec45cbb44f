//! Draws a program. A few are ones that clap rejects, and the comparison passes those over.

use crate::forms::{self, Form, Item};
use support::random::Random;

/// Each has a first letter of its own, and some share more than that with `help` or a subcommand.
const FIELDS: [&str; 12] = [
    "all",
    "color",
    "dry_run",
    "exec",
    "file",
    "ipv4_addr",
    "jobs",
    "keep",
    "mode",
    "out_dir",
    "quiet",
    "r#type",
];
const VARIANTS: [(&str, char); 4] = [("Run", 'X'), ("Remove", 'Y'), ("ShowAll", 'Z'), ("Hex", 'W')];

#[derive(Default)]
pub struct Command {
    pub name: &'static str,
    pub keys: Vec<String>,
    pub fields: Vec<Field>,
    pub part: Option<Part>,
    pub children: Option<Children>,
    /// As a variant, it holds a struct of its own.
    pub is_tuple: bool,
    pub has_doc_comment: bool,
}

#[derive(Clone)]
pub struct Field {
    pub name: &'static str,
    /// What rules call it.
    pub id: String,
    pub rust_type: String,
    pub keys: Vec<String>,
    /// A value that it accepts.
    word: &'static str,
}

/// A flattened struct.
pub struct Part {
    /// The field's type, with `$T` for the struct.
    pub holder: &'static str,
    pub keys: Vec<String>,
    pub fields: Vec<Field>,
    pub has_doc_comment: bool,
}

pub struct Children {
    pub has_doc_comment: bool,
    pub holder: &'static str,
    pub keys: Vec<String>,
    pub commands: Vec<Command>,
    /// The type of an external subcommand's words.
    pub external: Option<&'static str>,
    /// The last command is in an enum of its own.
    pub flattens_last: bool,
    pub has_skipped: bool,
}

pub fn program(seed: u64) -> Command {
    let mut author = ProgramGenerator(Random::new(seed));
    if author.0.percent(2) {
        let (keys, children) = (split("multicall = true"), Some(author.children(1, &[])));
        return Command { name: "Cli", keys, children, ..Command::default() };
    }
    author.command("Cli", 0, &[])
}

fn split(keys: &str) -> Vec<String> {
    keys.split("; ").filter(|key| !key.is_empty()).map(String::from).collect()
}

fn quoted(text: &str) -> String {
    format!("{text:?}")
}

impl Field {
    fn has(&self, start: &str) -> bool {
        self.keys.iter().any(|key| key.starts_with(start))
    }

    fn is_required(&self) -> bool {
        let is_plain = !self.rust_type.contains('<') && self.rust_type != "bool";
        self.has("required =") || is_plain && !self.has("default_value") && !self.has("action")
    }
}

struct ProgramGenerator(Random);

impl ProgramGenerator {
    fn command(&mut self, name: &'static str, depth: usize, globals: &[Field]) -> Command {
        let mut names = FIELDS.to_vec();
        names.retain(|name| globals.iter().all(|global| global.name != *name));
        let has_children = self.0.percent([45, 20, 0][depth]);
        let mut command = Command { name, is_tuple: self.0.percent(40), ..Command::default() };
        command.has_doc_comment = self.0.percent(30);

        let count = [2, 0, 0][depth] + self.0.below(3);
        command.fields = self.options(count, &mut names, has_children);
        if self.0.percent(if has_children { 20 } else { 55 }) {
            for &form in self.0.pick(forms::ARGUMENTS) {
                command.fields.push(self.field(form, &mut names));
            }
            let ends_in_list = command.fields.last().is_some_and(|last| {
                last.rust_type.starts_with("Vec") && !last.has("last") && !last.has("raw")
            });
            if ends_in_list && self.0.percent(15) {
                command.keys.push("trailing_var_arg = true".into());
            }
        }
        if self.0.percent([30, 10, 0][depth]) {
            let holder = self.0.pick(&["$T", "$T", "$T", "Option<$T>", "Box<$T>"]);
            let fields = self.options(2, &mut names, has_children);
            let keys = match self.0.below(8) {
                0 | 1 => Vec::new(),
                2 if holder == "$T" => split("skip"),
                3 => split(&format!("id = \"part\"; args = [{:?}]", fields[0].id)),
                4 => split(&format!("arg = {:?}; required = true", fields[1].id)),
                _ => self.group_keys(&command.fields),
            };
            command.part = Some(Part { holder, keys, fields, has_doc_comment: self.0.percent(50) });
        }
        self.relate(&mut command, globals);
        if !globals.is_empty() && self.0.percent(30) {
            let mut shared = self.0.pick(globals);
            shared.keys.retain(|key| !key.starts_with("global") || self.0.percent(50));
            command.fields.push(shared);
        }
        if self.0.percent([50, 20, 20][depth]) {
            command.keys.extend(split(self.0.pick(forms::COMMANDS)));
        }
        self.declare_builtins(&mut command);
        if has_children {
            if self.0.percent(60) && !command.keys.iter().any(|key| key.contains("version")) {
                command.keys.extend(split(self.0.pick(forms::PARENTS)));
            }
            let in_part = command.part.iter().flat_map(|part| &part.fields);
            let own = command.fields.iter().chain(in_part).filter(|field| field.has("global"));
            let globals: Vec<Field> = globals.iter().chain(own).cloned().collect();
            command.children = Some(self.children(depth + 1, &globals));
        }
        command
    }

    fn children(&mut self, depth: usize, globals: &[Field]) -> Children {
        let count = 1 + self.0.below(2);
        let mut commands = Vec::new();
        for index in self.0.distinct(count, VARIANTS.len()) {
            let (name, letter) = VARIANTS[index];
            let mut command = self.command(name, depth, globals);
            if self.0.percent(70) {
                let keys = self.0.pick(forms::VARIANTS).replace("$N", &name.to_lowercase());
                command.keys.extend(split(&keys.replace("$C", &letter.to_string())));
            }
            commands.push(command);
        }
        let external = self.0.pick(&["String", "OsString"]);
        Children {
            holder: self.0.pick(&["$T", "Option<$T>"]),
            keys: split(self.0.pick(&["", "", "", "", r#"rename_all = "snake_case""#])),
            commands,
            has_doc_comment: self.0.percent(30),
            external: self.0.percent(15).then_some(external),
            flattens_last: self.0.percent(15),
            has_skipped: self.0.percent(10),
        }
    }

    fn field(&mut self, (holder, keys): Form, names: &mut Vec<&'static str>) -> Field {
        let name = names.swap_remove(self.0.below(names.len()));
        let fits = |item: &&Item| !keys.contains("$E") || !item.3.is_empty();
        let items: Vec<&Item> = forms::ITEMS.iter().filter(fits).collect();
        let &Item(item, own_keys, word, expression) = match holder {
            _ if holder.contains("$T") => self.0.pick(&items),
            "u8" => &Item("", "", "1", ""),
            _ => &Item("", "", "true", ""),
        };
        let keys = keys.replace("$W", &quoted(word)).replace("$E", expression);
        let mut keys = [split(&keys), split(own_keys)].concat();
        let bare = name.trim_start_matches("r#");
        let mut id = bare.to_owned();
        if self.0.percent(8) {
            id = self.0.pick(&[format!("the_{bare}"), format!("{bare}_id")]);
            keys.push(format!("{} = {id:?}", self.0.pick(&["id", "name"])));
        }
        if !keys.contains(&"env".into()) && self.0.percent(20) {
            keys.push(self.0.pick(&["env".into(), format!("env = \"TOOL_{bare}\"")]));
        }
        Field { name, id, rust_type: holder.replace("$T", item), keys, word }
    }

    fn options(
        &mut self,
        count: usize,
        names: &mut Vec<&'static str>,
        may_be_global: bool,
    ) -> Vec<Field> {
        let mut fields = Vec::new();
        for _ in 0..count.min(names.len().saturating_sub(2)) {
            let table = if self.0.percent(40) { forms::FLAGS } else { forms::OPTIONS };
            let form = self.0.pick(table);
            let mut field = self.field(form, names);
            let bare = field.name.trim_start_matches("r#");
            let spell = |keys: &str| {
                split(&keys.replace("$N", bare).replace("$C", &bare[..1].to_uppercase()))
            };
            let list_names = ["short; long", "short; long", "long", "short", r#"long = "with-$N""#];
            // An id names the keys after it, and `$N_id` keeps the field's first letter.
            let index = if field.id.ends_with("_id") { field.keys.len() } else { 0 };
            field.keys.splice(index..index, spell(self.0.pick(&list_names)));
            if self.0.percent(15) {
                field.keys.extend(spell(self.0.pick(forms::ALIASES)));
            }
            if self.0.percent(4) {
                field.keys.push(format!("overrides_with = {:?}", field.id));
            }
            if may_be_global && !field.is_required() && self.0.percent(35) {
                field.keys.push("global = true".into());
            }
            fields.push(field);
        }
        fields
    }

    fn group_keys(&mut self, outsiders: &[Field]) -> Vec<String> {
        let usable = if outsiders.is_empty() { &forms::GROUPS[..4] } else { forms::GROUPS };
        let other = outsiders.first().map_or(String::new(), |field| quoted(&field.id));
        split(&self.0.pick(usable).replace("$A", &other))
    }

    /// Adds groups, and the constraints among the command's fields and the globals that it inherits.
    fn relate(&mut self, command: &mut Command, globals: &[Field]) {
        let mut members = Vec::new();
        if command.fields.len() > 1 && self.0.percent(25) {
            let (outsiders, rest) = command.fields.split_at_mut(self.0.below(2));
            let mut group = String::from(r#"ArgGroup::new("set")"#);
            for key in self.group_keys(outsiders) {
                group += &format!(".{})", key.replacen(" = ", "(", 1));
            }
            for member in rest.iter_mut().take(2) {
                members.push(member.name);
                match self.0.below(4) {
                    _ if member.has("global") => group += &format!(".args([{:?}])", member.id),
                    0 => member.keys.push(r#"group = "set""#.into()),
                    1 => member.keys.push(r#"groups = ["set"]"#.into()),
                    _ => group += &format!(".arg({:?})", member.id),
                }
            }
            command
                .keys
                .push(self.0.pick(&[format!("group({group})"), format!("groups = [{group}]")]));
        }
        let in_part = command.part.iter_mut().flat_map(|part| &mut part.fields);
        let mut fields: Vec<&mut Field> = command.fields.iter_mut().chain(in_part).collect();
        let all: Vec<Field> =
            fields.iter().map(|field| (**field).clone()).chain(globals.to_vec()).collect();
        for field in &mut fields {
            // clap lets the constraints of a global option name only other global options.
            let may_name = |other: &&Field| {
                other.name != field.name && (other.has("global") || !field.has("global"))
            };
            let others: Vec<&Field> = all.iter().filter(may_name).collect();
            if others.is_empty() || !self.0.percent(35) {
                continue;
            }
            let rule = self.0.pick(forms::RULES);
            if rule.starts_with("required") && (field.is_required() || field.has("global")) {
                continue;
            }
            let (first, second) = (self.0.pick(&others), self.0.pick(&others));
            let takes_group = (rule.starts_with("conflicts") || rule.starts_with("requires"))
                && !members.contains(&field.name);
            let names_group = takes_group && !members.is_empty() && !field.has("global");
            let first_id = if names_group && self.0.percent(50) { "set" } else { &first.id };
            let rule = rule.replace("$A", &quoted(first_id)).replace("$B", &quoted(&second.id));
            field
                .keys
                .push(rule.replace("$V", &quoted(first.word)).replace("$W", &quoted(field.word)));
        }
    }

    /// Help and version as fields, and a field that is no parameter.
    fn declare_builtins(&mut self, command: &mut Command) {
        let mut add = |name: &'static str, rust_type: &str, keys: &str| {
            let (id, rust_type) = (name.into(), rust_type.into());
            command.fields.push(Field { name, id, rust_type, keys: split(keys), word: "" });
        };
        if command.keys.contains(&"disable_help_flag = true".into()) && self.0.percent(70) {
            let action = self.0.pick(&["Help", "HelpShort", "HelpLong"]);
            add(
                "help",
                self.0.pick(&["Option<bool>", "Option<String>", "Vec<u8>"]),
                &format!("short = '?'; long; action = ArgAction::{action}"),
            );
        }
        if command.keys.contains(&"disable_version_flag = true".into()) && self.0.percent(70) {
            add(
                "version",
                self.0.pick(&["()", "Option<String>"]),
                "short; long; action = ArgAction::Version",
            );
        }
        if self.0.percent(5) {
            add("unread", "u8", self.0.pick(&["skip", "skip = 7u8"]));
        }
    }
}
