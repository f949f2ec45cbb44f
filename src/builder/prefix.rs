//! Name prefixes, which let a command have the same parameters more than once.

use std::rc::Rc;

use super::nest::DeclarationMark;
use crate::model::{Command, Name, ParamKind, ParamSpec, to_env_name};

impl Command {
    /// Adds `prefix` to the parameters that `declare` adds, so that a command can have them twice.
    /// For a struct, use [`prefix`](crate::types::Nest::prefix).
    ///
    /// | Declared | Under `"src"` |
    /// |---|---|
    /// | `-H, --host` | `--src-host`; a short name is dropped, or becomes `--src-H` if there is no long one |
    /// | `--tls / --no-tls` | `--src-tls / --no-src-tls` |
    /// | the positional argument `FILE` | `SRC_FILE` |
    /// | the environment variable `DB_HOST` | `SRC_DB_HOST` |
    /// | the config key `host` | `src_host` |
    /// | the [id](crate::Param::id) `host` | `src_host`, also where other parameters refer to it |
    /// | the prompt `Host` | `Host (src)` |
    ///
    /// A prefix that ends in punctuation gets no dash: `"src."` gives `--src.host`.
    ///
    /// ```
    /// use argloom::{Command, Key, option};
    ///
    /// fn host(cli: &mut Command) -> Key<String> {
    ///     cli.add(option("--host").default("localhost"))
    /// }
    ///
    /// let mut cli = Command::new("copy");
    /// let (from, to) = (cli.prefixed("src", host), cli.prefixed("dest", host));
    ///
    /// let args = cli.try_parse_from(["--dest-host", "backup"])?;
    /// assert_eq!((&*args[from], &*args[to]), ("localhost", "backup"));
    /// # Ok::<(), argloom::Exit>(())
    /// ```
    pub fn prefixed<K>(&mut self, prefix: &str, declare: impl FnOnce(&mut Command) -> K) -> K {
        let first = self.mark_declarations();
        let keys = declare(self);
        self.apply_prefix(first, prefix);
        keys
    }

    /// Adds `prefix` to the parameters and id groups declared since `first`.
    pub(super) fn apply_prefix(&mut self, first: DeclarationMark, prefix: &str) {
        if prefix.is_empty() {
            return;
        }
        let stem = prefix.trim_end_matches(['-', '_', '.', ':']);
        let separator = if stem == prefix { "-" } else { &prefix[stem.len()..] };
        self.prefix_ids(first.param, first.id_group, &format!("{}_", stem.replace('-', "_")));
        for param in &mut self.params[first.param..] {
            prefix_names(param, stem, separator);
        }
    }
}

fn prefix_names(param: &mut ParamSpec, stem: &str, separator: &str) {
    let has_long = |names: &[Name], negated: bool| {
        names.iter().any(|name| name.negated == negated && !name.is_short() && !name.hidden)
    };
    let keeps_short = [false, true].map(|negated| !has_long(&param.names, negated));
    param.names.retain(|name| !name.is_short() || keeps_short[usize::from(name.negated)]);
    for name in &mut param.names {
        name.text = match name.without_dashes().strip_prefix("no-") {
            Some(negated) => format!("--no-{stem}{separator}{negated}").into(),
            None => format!("--{stem}{separator}{}", name.without_dashes()).into(),
        };
    }
    match param.kind {
        ParamKind::Argument => param.name = format!("{}_{}", to_env_name(stem), param.name).into(),
        ParamKind::Question => param.name = format!("{} ({stem})", param.name).into(),
        ParamKind::Option | ParamKind::Flag | ParamKind::Counter => {}
    }
    for env_name in param.sources.env.iter_mut() {
        *env_name = format!("{}_{env_name}", to_env_name(stem)).into();
    }
    if let Some(key) = &mut param.sources.config_key {
        *key = format!("{stem}{separator}{key}").replace('-', "_").into();
    }
    let Some(prompt) = param.sources.prompt.as_mut() else { return };
    if let Some(question) = &mut prompt.text {
        *question = format!("{question} ({stem})").into();
    }
    if let Some(text) = &mut prompt.computed {
        let (compute, stem) = (Rc::clone(&text.compute), stem.to_owned());
        text.compute = Rc::new(move |values| Some(format!("{} ({stem})", compute(values)?)));
    }
}
