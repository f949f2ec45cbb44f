//! Parsing attributes into keys and doc comments.
//!
//! A key's value stays an unparsed token stream. Only the compiler parses the value, so any
//! expression is accepted, and an IDE can complete a partial one.

use proc_macro2::{Delimiter, Spacing, Span, TokenStream, TokenTree};
use syn::{Attribute, Expr, Ident, Lit, Meta};

use crate::diagnostics::Diagnostics;

#[derive(Clone, Copy, PartialEq)]
pub enum Attr {
    Arg,
    Command,
    Group,
    Value,
    /// The legacy `#[clap]`, which is accepted in place of any other attribute.
    Clap,
}

impl Attr {
    pub fn name(self) -> &'static str {
        match self {
            Attr::Arg => "arg",
            Attr::Command => "command",
            Attr::Group => "group",
            Attr::Value => "value",
            Attr::Clap => "clap",
        }
    }
}

/// `name`, `name = value` or `name(values)`.
#[derive(Clone)]
pub struct Key {
    pub attr: Attr,
    pub ident: Ident,
    pub name: String,
    pub value: Option<TokenStream>,
}

impl Key {
    /// A key that the source implies. Its errors are reported at `span`.
    pub fn new(attr: Attr, name: &str, span: Span, value: Option<TokenStream>) -> Self {
        Key { attr, ident: Ident::new(name, span), name: name.into(), value }
    }

    /// The key's value, if the value is a single literal.
    pub fn literal(&self) -> Option<Lit> {
        syn::parse2(self.value.clone()?).ok()
    }

    pub fn string(&self) -> Option<String> {
        match self.literal()? {
            Lit::Str(text) => Some(text.value()),
            _ => None,
        }
    }

    /// The source text of the value without spaces, for comparison with well-known expressions.
    pub fn source_text(&self) -> String {
        self.value.as_ref().map(|value| value.to_string().replace(' ', "")).unwrap_or_default()
    }

    /// The identifiers in the value that may be local variables or called functions.
    pub fn identifiers(&self) -> Identifiers {
        let mut identifiers = Identifiers::default();
        self.value.iter().for_each(|value| identifiers.collect(value.clone()));
        identifiers
    }
}

#[derive(Default)]
pub struct Identifiers {
    pub variables: Vec<Ident>,
    pub functions: Vec<Ident>,
}

impl Identifiers {
    fn collect(&mut self, tokens: TokenStream) {
        let tokens: Vec<TokenTree> = tokens.into_iter().collect();
        for (index, token) in tokens.iter().enumerate() {
            match (token, &tokens[..index], &tokens[index + 1..]) {
                (TokenTree::Group(group), ..) => self.collect(group.stream()),
                (_, [.., a, b], _)
                    if is_punct(b, '.') && !is_punct(a, '.')
                        || is_punct(a, ':') && is_punct(b, ':') => {}
                (_, _, [a, b, ..]) if is_punct(a, ':') && is_punct(b, ':') => {}
                (TokenTree::Ident(name), _, [TokenTree::Group(call), ..])
                    if call.delimiter() == Delimiter::Parenthesis =>
                {
                    self.functions.push(name.clone());
                }
                (TokenTree::Ident(name), ..) => self.variables.push(name.clone()),
                _ => {}
            }
        }
    }
}

pub fn is_punct(token: &TokenTree, expected: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == expected)
}

/// The attributes of an item, a field or a variant.
pub struct Attributes<'d> {
    pub keys: Vec<Key>,
    /// The lines of the doc comment, without leading and trailing blank lines.
    pub doc: Vec<String>,
    pub diagnostics: &'d Diagnostics,
}

impl<'d> Attributes<'d> {
    /// Parses doc comments and the `known` attributes. Others may belong to another derive.
    pub fn parse(attributes: &[Attribute], known: &[Attr], diagnostics: &'d Diagnostics) -> Self {
        let mut parsed = Attributes { keys: Vec::new(), doc: Vec::new(), diagnostics };
        for attribute in attributes {
            let Some(name) = attribute.path().get_ident().map(Ident::to_string) else { continue };
            match (&attribute.meta, known.iter().find(|attr| attr.name() == name)) {
                (Meta::NameValue(doc), None) if name == "doc" => parsed.add_doc(&doc.value),
                (Meta::List(list), Some(&attr)) => parsed.add_keys(attr, &list.tokens),
                (meta, Some(_)) => diagnostics.add(
                    meta,
                    format!("write the attribute keys in brackets: `#[{name}(key, ..)]`"),
                ),
                (_, None) => {}
            }
        }
        while parsed.doc.pop_if(|line| line.trim().is_empty()).is_some() {}
        parsed
    }

    /// Removes the keys called `name`, and returns the last.
    pub fn take(&mut self, name: &str) -> Option<Key> {
        self.keys.extract_if(.., |key| key.name == name).last()
    }

    /// Like [`take`](Self::take), and reports a key that has no value.
    pub fn take_valued(&mut self, name: &str) -> Option<Key> {
        self.take_any(&[name])
    }

    /// Like [`take_valued`](Self::take_valued), for `names` that are synonyms.
    pub fn take_any(&mut self, names: &[&str]) -> Option<Key> {
        let key = self.keys.extract_if(.., |key| names.contains(&&*key.name)).last()?;
        if key.value.is_none() {
            let name = &key.name;
            self.diagnostics.add(&key.ident, format!("write a value: `{name} = ..`"));
        }
        key.value.is_some().then_some(key)
    }

    /// Like [`take`](Self::take), and reports a key that has a value.
    pub fn take_bare(&mut self, name: &str) -> Option<Key> {
        let key = self.take(name)?;
        if let Some(value) = &key.value {
            self.diagnostics.add(value, format!("write `{name}` alone: it takes no value"));
        }
        Some(key)
    }

    pub fn has(&self, name: &str) -> bool {
        self.keys.iter().any(|key| key.name == name)
    }

    fn add_doc(&mut self, value: &Expr) {
        let Expr::Lit(syn::ExprLit { lit: Lit::Str(text), .. }) = value else { return };
        for line in text.value().split('\n') {
            if !self.doc.is_empty() || !line.trim().is_empty() {
                self.doc.push(line.trim_prefix(' ').to_owned());
            }
        }
    }

    fn add_keys(&mut self, attr: Attr, tokens: &TokenStream) {
        let diagnostics = self.diagnostics;
        for tokens in split_at_commas(tokens) {
            let (ident, value) = match &tokens[..] {
                [TokenTree::Ident(key)] => (key, None),
                [TokenTree::Ident(key), TokenTree::Group(values)]
                    if values.delimiter() == Delimiter::Parenthesis =>
                {
                    let mut values: Vec<TokenTree> = values.stream().into_iter().collect();
                    values.pop_if(|token| is_punct(token, ','));
                    (key, (!values.is_empty()).then(|| values.into_iter().collect()))
                }
                [TokenTree::Ident(key), TokenTree::Punct(punct), value @ ..]
                    if punct.as_char() == '=' =>
                {
                    if value.is_empty() {
                        diagnostics.add(key, format!("write a value after `{key} =`"));
                        continue;
                    }
                    (key, Some(value.iter().cloned().collect()))
                }
                [TokenTree::Ident(key), next, ..] => {
                    diagnostics
                        .add(next, format!("write `,`, `= value` or `(values)` after `{key}`"));
                    continue;
                }
                [first, ..] => {
                    diagnostics.add(first, "write `key`, `key = value` or `key(values)` here");
                    continue;
                }
                [] => continue,
            };
            self.keys.push(Key { attr, ident: ident.clone(), name: ident.to_string(), value });
        }
    }
}

/// Splits at the commas between keys, but not at the commas in `f::<A, B>` or `|a, b|`.
pub fn split_at_commas(tokens: &TokenStream) -> Vec<Vec<TokenTree>> {
    let mut keys = Vec::new();
    let mut key: Vec<TokenTree> = Vec::new();
    let (mut angle_depth, mut in_parameters, mut in_type) = (0_usize, false, false);
    for token in tokens.clone() {
        // A `meta` fragment from a `macro_rules!` macro is wrapped in an invisible group.
        if let (TokenTree::Group(group), []) = (&token, &key[..])
            && group.delimiter() == Delimiter::None
        {
            keys.extend(split_at_commas(&group.stream()));
            continue;
        }
        let joined_to = |punct: char| {
            matches!(key.last(), Some(TokenTree::Punct(last))
                if last.as_char() == punct && last.spacing() == Spacing::Joint)
        };
        let follows_operand = match key.last() {
            Some(TokenTree::Ident(ident)) => ident != "move",
            Some(TokenTree::Punct(punct)) => punct.as_char() == '?',
            other => other.is_some(),
        };
        match &token {
            TokenTree::Punct(punct) => match punct.as_char() {
                ',' if angle_depth == 0 && !in_parameters => {
                    keys.push(std::mem::take(&mut key));
                    in_type = false;
                    continue;
                }
                '|' if in_parameters => in_parameters = false,
                '|' => in_parameters = !follows_operand && !joined_to('|'),
                _ if in_parameters => {}
                '<' if angle_depth > 0 || in_type || !(follows_operand || joined_to('<')) => {
                    angle_depth += 1
                }
                '>' if joined_to('-') => in_type = true,
                '>' => angle_depth = angle_depth.saturating_sub(1),
                ':' => {}
                _ => in_type = false,
            },
            TokenTree::Ident(ident) if ident == "as" => in_type = true,
            _ => {}
        }
        key.push(token);
    }
    keys.push(key);
    keys
}

#[cfg(test)]
mod tests {
    use super::split_at_commas;

    #[test]
    fn only_top_level_commas_split_keys() {
        let values = [
            "pair::<String, Vec<u8>>",
            "<T as Reads<A, B>>::read",
            "|a, b: Map<K, V>| a < b",
            "move |a, b| a | b",
            "|s: &str| -> Result<A, B> { read(s) }",
            "|| a || b",
            "read as fn(&str) -> Result<A, B>",
            "1 << 20",
            "a <= b",
            "N as usize * 2 < M",
            "0..=1",
        ];
        for value in values {
            let keys = split_at_commas(&format!("long, key = {value}, short").parse().unwrap());
            assert_eq!(keys.len(), 3, "{value}");
        }
    }
}
