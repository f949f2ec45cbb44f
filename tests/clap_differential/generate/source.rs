//! A program as Rust source.

use crate::author::{Children, Command, Field};

pub fn render(program: &Command) -> String {
    let mut source = Source::default();
    source.structure("Parser", "Cli", program, &program.keys);
    source.items.reverse();
    source.items.concat()
}

#[derive(Default)]
struct Source {
    items: Vec<String>,
}

fn attribute(name: &str, keys: &[String]) -> String {
    if keys.is_empty() { String::new() } else { format!("#[{name}({})] ", keys.join(", ")) }
}

fn doc_comment(is_present: bool, subject: &str) -> String {
    if is_present { format!("/** About {subject}! */ ") } else { String::new() }
}

fn lines(fields: &[Field]) -> String {
    let line = |Field { name, rust_type, keys, .. }: &Field| {
        format!("    {}{name}: {rust_type},\n", attribute("arg", keys))
    };
    fields.iter().map(line).collect()
}

impl Source {
    fn item(&mut self, derive: &str, head: String, body: String) {
        self.items.push(format!("#[derive(Debug, {derive})] {head} {{\n{body}}}\n"));
    }

    fn structure(&mut self, derive: &str, name: &str, command: &Command, keys: &[String]) {
        let body = self.body(name, command);
        let doc = doc_comment(command.has_doc_comment, name);
        self.item(derive, format!("{doc}{}pub struct {name}", attribute("command", keys)), body);
    }

    /// The fields of a struct or a variant. The names of their types start with `path`.
    fn body(&mut self, path: &str, command: &Command) -> String {
        let mut body = lines(&command.fields);
        if let Some(part) = &command.part {
            let name = format!("{path}Part");
            let doc = doc_comment(part.has_doc_comment, &name);
            let head = format!("{doc}{}struct {name}", attribute("group", &part.keys));
            self.item("Args", head, lines(&part.fields));
            body +=
                &format!("    #[command(flatten)] part: {},\n", part.holder.replace("$T", &name));
        }
        if let Some(children) = &command.children {
            let holder = children.holder.replace("$T", &self.enumeration(path, children));
            body += &format!("    #[command(subcommand)] command: {holder},\n");
        }
        body
    }

    fn enumeration(&mut self, path: &str, children: &Children) -> String {
        let mut variants: Vec<String> =
            children.commands.iter().map(|command| self.variant(path, command)).collect();
        if let Some(last) = variants.last_mut().filter(|_| children.flattens_last) {
            let flattened = format!("    #[command(flatten)] More({path}More),\n");
            self.item("Subcommand", format!("enum {path}More"), std::mem::replace(last, flattened));
        }
        if let Some(word) = children.external {
            variants.push(format!("    #[command(external_subcommand)] Other(Vec<{word}>),\n"));
        }
        if children.has_skipped {
            variants.push("    #[command(skip)] Zed,\n".into());
        }
        let name = format!("{path}Command");
        let doc = doc_comment(children.has_doc_comment, &name);
        let head = format!("{doc}{}enum {name}", attribute("command", &children.keys));
        self.item("Subcommand", head, variants.concat());
        name
    }

    fn variant(&mut self, parent: &str, command: &Command) -> String {
        let (name, mut keys) = (command.name, command.keys.clone());
        let path = format!("{parent}{name}");
        let has_fields = !command.fields.is_empty() || command.part.is_some();
        let content = match &command.children {
            None if !has_fields => String::new(),
            Some(children) if !has_fields => {
                keys.push("subcommand".into());
                format!("({})", self.enumeration(&path, children))
            }
            _ if command.is_tuple => {
                let is_for_fields =
                    |key: &String| key.starts_with("rename") || key.starts_with("group");
                let own: Vec<String>;
                (own, keys) = keys.into_iter().partition(is_for_fields);
                self.structure("Args", &path, command, &own);
                format!("({path})")
            }
            _ => format!(" {{\n{}    }}", self.body(&path, command).replace("    ", "        ")),
        };
        let doc = doc_comment(command.has_doc_comment && !command.is_tuple, &path);
        format!("    {doc}{}{name}{content},\n", attribute("command", &keys))
    }
}
