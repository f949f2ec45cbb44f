//! The name under which the crate being compiled depends on argloom.
//!
//! A derive has no `$crate`, so this module reads the manifests. A TOML library would add seconds
//! to every clean build, so the module parses only enough TOML to find the `package` key.

use std::path::{Path, PathBuf};
use std::{env, fs};

const PACKAGE: &str = "argloom";
const QUOTES: [&str; 4] = ["\"\"\"", "'''", "\"", "'"];

pub fn find_library_name() -> String {
    let directory = env::var_os("CARGO_MANIFEST_DIR").map(PathBuf::from);
    let rename = directory.and_then(|directory| find_rename(&directory));
    rename.as_deref().unwrap_or(PACKAGE).replace('-', "_")
}

fn find_rename(directory: &Path) -> Option<String> {
    let manifest = |directory: &Path| fs::read_to_string(directory.join("Cargo.toml")).ok();
    let package_manifest = manifest(directory)?;
    // A workspace member inherits a dependency under the name that the workspace declares.
    let may_inherit = package_manifest.contains("workspace");
    let ancestors = directory.ancestors().skip(1).filter(|_| may_inherit).filter_map(manifest);
    let inherited = ancestors.flat_map(|it| find_renames(&it));
    let mut renames = find_renames(&package_manifest).into_iter().chain(inherited);
    renames.find(|name| depends_on(&package_manifest, name))
}

/// The names of the dependencies that have `package = "argloom"`.
fn find_renames(manifest: &str) -> Vec<String> {
    // Fast path: this function runs for each derive, and most manifests rename nothing.
    if !manifest.contains("\"argloom\"") && !manifest.contains("'argloom'") {
        return Vec::new();
    }
    let rename = |(path, value): (Vec<&str>, &str)| match path[..] {
        [.., table, name, "package"] if table.ends_with("dependencies") && value == PACKAGE => {
            Some(name.to_owned())
        }
        _ => None,
    };
    parse_entries(manifest).into_iter().filter_map(rename).collect()
}

fn depends_on(manifest: &str, name: &str) -> bool {
    parse_entries(manifest).iter().any(|(path, _)| match path[..] {
        [table, found, ..] | ["target", _, table, found, ..] if table.ends_with("dependencies") => {
            found == name
        }
        _ => false,
    })
}

/// The dotted path of each key, with the first token of the key's value.
fn parse_entries(manifest: &str) -> Vec<(Vec<&str>, &str)> {
    let (mut entries, mut path) = (Vec::new(), Vec::new());
    // The length of the path of the current table, then of each open inline table or array.
    let mut depths = vec![0];
    let mut tokens = tokenize(manifest).into_iter().peekable();
    let mut in_value = false;
    while let Some(token) = tokens.next() {
        match token {
            Token::Punct('[') if !in_value && depths.len() == 1 => {
                path.clear();
                while let Some(token) = tokens.next_if(|token| *token != Token::Punct('\n')) {
                    path.extend(token.text());
                }
                depths[0] = path.len();
            }
            Token::Punct('=') => {
                in_value = true;
                entries.push((path.clone(), tokens.peek().and_then(Token::text).unwrap_or("")));
            }
            Token::Punct('[' | '{') => {
                in_value = false;
                depths.push(path.len());
            }
            Token::Punct(']' | '}') if depths.len() > 1 => drop(depths.pop()),
            Token::Punct('\n' | ',') => {
                in_value = false;
                path.truncate(depths[depths.len() - 1]);
            }
            Token::Text(key) if !in_value => path.push(key),
            _ => {}
        }
    }
    entries
}

#[derive(PartialEq)]
enum Token<'a> {
    /// A bare key or value, or a string without its quotes.
    Text(&'a str),
    Punct(char),
}

impl<'a> Token<'a> {
    fn text(&self) -> Option<&'a str> {
        match self {
            Token::Text(text) => Some(text),
            Token::Punct(_) => None,
        }
    }
}

fn tokenize(mut rest: &str) -> Vec<Token<'_>> {
    let is_bare = |c: char| c.is_alphanumeric() || c == '-' || c == '_';
    let mut tokens = Vec::new();
    while let Some(first) = rest.chars().next() {
        let len = if let Some(quote) = QUOTES.iter().find(|quote| rest.starts_with(*quote)) {
            let text = scan_string(quote, &rest[quote.len()..]);
            tokens.push(Token::Text(text));
            rest.len().min(text.len() + 2 * quote.len())
        } else if first == '#' {
            rest.find('\n').unwrap_or(rest.len())
        } else if is_bare(first) {
            let len = rest.find(|c| !is_bare(c)).unwrap_or(rest.len());
            tokens.push(Token::Text(&rest[..len]));
            len
        } else {
            tokens.push(Token::Punct(first));
            first.len_utf8()
        };
        rest = &rest[len..];
    }
    tokens.retain(|token| !matches!(token, Token::Punct(' ' | '\t' | '\r' | '.')));
    tokens
}

/// The contents of the string at the start of `rest`, up to the closing `quote`.
fn scan_string<'a>(quote: &str, rest: &'a str) -> &'a str {
    let mut characters = rest.char_indices();
    while let Some((index, character)) = characters.next() {
        if rest[index..].starts_with(quote) {
            return &rest[..index];
        } else if character == '\\' && quote.starts_with('"') {
            characters.next();
        }
    }
    rest
}

#[cfg(test)]
mod tests {
    use super::{depends_on, find_renames};

    #[test]
    fn a_rename_is_found_in_each_form_of_table() {
        let manifests = [
            "[dependencies]\ncli = { features = [\"derive\", \"toml\"], package = \"argloom\" }",
            "[dependencies]\r\nlog = \"0.4\"\r\n\"cli\".package = 'argloom' # why\r\n",
            "[[bin]]\nname = \"a\"\n[dev-dependencies.cli]\nfeatures = [\n\"derive\",\n]\npackage = \"argloom\"",
            "[target.'cfg(unix)'.dependencies]\ncli = {\n version = \"0.3\",\n package = \"argloom\",\n}",
            "[package]\ndescription = \"\"\"\n[a] \\\" \"\n\"\"\"\n[dependencies]\ncli={package=\"argloom\"}",
        ];
        for manifest in manifests {
            assert_eq!(find_renames(manifest), ["cli"], "{manifest}");
            assert!(depends_on(manifest, "cli"), "{manifest}");
        }
    }

    #[test]
    fn comments_strings_and_other_tables_rename_nothing() {
        let manifest = "[package]\nname = \"argloom\"\nreadme = '''\n[dependencies.a]\npackage = \"argloom\"'''\n\
            [dependencies]\n# b = { package = \"argloom\" }\nargloom = \"0.3\"";
        assert!(find_renames(manifest).is_empty());
    }

    #[test]
    fn a_workspace_rename_applies_only_if_inherited() {
        let root = "[workspace.dependencies]\ncli = { package = \"argloom\" }";
        assert_eq!(find_renames(root), ["cli"]);
        assert!(!depends_on(root, "cli"));
        assert!(depends_on("[dependencies]\ncli.workspace = true", "cli"));
    }
}
