//! Runs a case in a simulated process, with its files in a per-thread directory.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use argloom::testing::{Output, Parsed, Runner};
use argloom::{Command, Context, Error, ExternalCommand, FaultKind, Replay};

use super::Case;
use super::declare::Value;
use super::features::{Form, Setting};
use super::plan::{Id, QUESTION};
use super::process::{DIRECTORY, Entry, Layer, Token};
use support::invariants::screen::to_os_string;

pub struct Run {
    pub output: Output,
    /// The parameters of the commands that the parse entered.
    pub declared: Vec<Id>,
    pub result: RunResult,
}

pub enum RunResult {
    Values(Box<Values>),
    Rejected(Box<Parsed<Context>>),
    /// Help, or a table of origins.
    Displayed,
}

pub struct Values {
    pub params: Vec<Value>,
    pub path: Vec<String>,
    pub extra: Vec<OsString>,
    pub external: Option<ExternalCommand>,
    pub replay: Option<Replay>,
    /// The `Debug` output of the context.
    pub debug: String,
}

impl Run {
    pub fn values(&self) -> Option<&Values> {
        if let RunResult::Values(values) = &self.result { Some(values) } else { None }
    }

    pub fn error(&self) -> Option<&Error> {
        if let RunResult::Rejected(parsed) = &self.result { parsed.error() } else { None }
    }

    pub fn error_kinds(&self) -> Vec<FaultKind> {
        self.error().map_or(&[][..], Error::faults).iter().map(|error| error.kind()).collect()
    }

    /// The parameters that the line protocol asked for, in order.
    pub fn list_prompted(&self) -> Vec<Id> {
        let prompt_count =
            self.output.stderr().lines().filter_map(|line| line.strip_prefix(QUESTION));
        prompt_count.filter_map(|rest| rest.split('x').next()?.parse().ok()).collect()
    }
}

impl Values {
    /// The values without their sources, one line for each.
    pub fn format_values(&self) -> Vec<String> {
        let Values { path, extra, external, .. } = self;
        let values = self.params.iter().map(|value| {
            format!("{} = {}", value.id, value.text.as_deref().unwrap_or("(left out)"))
        });
        values.chain([format!("{path:?}, extra {extra:?}, external {external:?}")]).collect()
    }
}

struct TempDir(PathBuf);

impl Drop for TempDir {
    fn drop(&mut self) {
        let _ = std::fs::remove_dir_all(&self.0);
    }
}

thread_local! {
    static HOME: TempDir = {
        let thread = format!("{:?}", std::thread::current().id()).replace(['(', ')'], "");
        let name = format!("properties-{}-{thread}", std::process::id());
        let directory = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
        std::fs::create_dir_all(directory.join("tool")).unwrap();
        TempDir(std::path::absolute(directory).unwrap())
    };
}

fn get_path(file: &str) -> PathBuf {
    HOME.with(|directory| directory.0.join(file))
}

fn expand(Token(bytes): &Token) -> OsString {
    match std::str::from_utf8(bytes).ok().and_then(|text| text.split_once(DIRECTORY)) {
        Some((start, file)) => [start.as_ref(), get_path(file).as_os_str()].join("".as_ref()),
        None => to_os_string(bytes),
    }
}

/// The text of one layer's file. If `is_profile`, the entries are in the default profile, beside a
/// profile that is not selected.
fn format_toml(entries: &[Entry], layer: Layer, is_profile: bool) -> String {
    let mut entries: Vec<&Entry> = entries.iter().filter(|entry| entry.layer == layer).collect();
    entries.sort_by_key(|entry| &entry.table);
    let mut text = String::new();
    for table in entries.chunk_by(|a, b| a.table == b.table) {
        let keys =
            [if is_profile { &["profiles", "dev"][..] } else { &[] }, &table[0].table].concat();
        if !keys.is_empty() {
            text += &format!("[{}]\n", keys.join("."));
        }
        text.extend(table.iter().map(|entry| format!("{}\n", entry.text)));
    }
    if is_profile {
        text += "[profiles.unselected]\np0x = 'unselected'\nunknown = 1\n";
    }
    text
}

/// Skips the write if the file already has `contents`, which is much faster.
fn write(file: &str, contents: &[u8]) -> PathBuf {
    let path = get_path(file);
    if std::fs::read(&path).ok().as_deref() != Some(contents) {
        let _ = std::fs::remove_file(&path);
        std::fs::write(&path, contents).unwrap();
    }
    path
}

impl Case {
    /// Writes the response files, and returns the arguments.
    pub fn prepare_args(&self) -> Vec<OsString> {
        let mut tokens = Vec::new();
        for (index, group) in self.process.args.iter().enumerate() {
            let expanded: Vec<OsString> = group.tokens.iter().map(expand).collect();
            if group.in_file {
                let file = write(
                    &format!("{index}.args"),
                    expanded.join("\n".as_ref()).as_encoded_bytes(),
                );
                tokens.push(["@".as_ref(), file.as_os_str()].join("".as_ref()));
            } else {
                tokens.extend(expanded);
            }
        }
        tokens
    }

    /// Writes the config files, and returns a runner with no arguments and no stdin.
    pub fn prepare_runner(&self) -> Runner {
        for layer in Layer::ALL {
            let is_profile = self.plan.has(Setting::Profiles) && self.seed % 4 != layer as u64;
            write(layer.file(), format_toml(&self.process.entries, layer, is_profile).as_bytes());
        }
        for (name, text) in &self.process.secret_files {
            write(name, text.as_bytes());
        }
        let names = ["PWD", "XDG_CONFIG_HOME", "APPDATA"].into_iter();
        let runner = names.fold(Runner::new(), |runner, name| runner.env(name, get_path("")));
        let env_vars = self.process.env_vars.iter();
        env_vars.fold(runner, |runner, (name, value)| runner.env(name, expand(value)))
    }

    pub fn runner(&self) -> Runner {
        self.prepare_runner().args(self.to_argv(&self.prepare_args()))
    }

    /// A runner for the `replay` of a run of this case.
    pub fn replay_runner(&self, replay: &Replay) -> Runner {
        match self.find_link_name(&self.prepare_args()) {
            Some(_) => self.prepare_runner().args(replay.args()),
            None => self.prepare_runner().args(self.to_argv(replay.args())),
        }
    }

    /// The subcommand that `args` start with, if a multicall program can be run by its name.
    fn find_link_name(&self, args: &[OsString]) -> Option<&'static str> {
        let needs_positional =
            self.plan.parameters().iter().any(|it| it.form == Form::RequiredArgument);
        let mut names = self.plan.subcommands.iter().map(|subcommand| subcommand.name);
        let name = names.find(|name| args.first().is_some_and(|first| first == name));
        name.filter(|_| self.plan.has(Setting::Multicall) && !needs_positional)
    }

    /// `args` as a parse expects them: for a multicall program, they start with its path.
    pub fn to_argv(&self, args: &[OsString]) -> Vec<OsString> {
        match self.find_link_name(args) {
            Some(name) => [&[format!("/bin/{name}.exe").into()], &args[1..]].concat(),
            None if self.plan.has(Setting::Multicall) => [&["/bin/tool".into()], args].concat(),
            None => args.to_vec(),
        }
    }

    /// Panics if the parse succeeds and a key that must have a value has none.
    pub fn run_in(&self, runner: &Runner) -> Run {
        self.run_prepared(runner, |_| {})
    }

    /// Like [`run_in`](Self::run_in), and calls `prepare` on the complete command first.
    pub fn run_prepared(&self, runner: &Runner, prepare: fn(&mut Command)) -> Run {
        let (mut cli, declared) = self.plan.declare();
        prepare(&mut cli);
        let parsed = runner.parse(cli);
        let (output, mut commands) = (Output::clone(&parsed), declared.take());
        let declared = commands.iter().flat_map(|command| command.ids.clone()).collect();
        let result = if parsed.error().is_some() {
            RunResult::Rejected(parsed.into())
        } else if parsed.value().is_some() {
            let mut args = parsed.into_value();
            let path: Vec<&str> = args.subcommand_path().collect();
            commands.retain(|declared| path.starts_with(&declared.path));
            args.invoke().unwrap();
            let link_values: Vec<Value> = args.take_state().unwrap_or_default();
            let values = Values {
                params: commands
                    .iter()
                    .flat_map(|declared| &declared.readers)
                    .map(|read| read(&args))
                    .chain(link_values)
                    .collect(),
                path: args.subcommand_path().map(String::from).collect(),
                extra: args.extra_args().to_vec(),
                external: args.external_command(),
                replay: args.replay(),
                debug: format!("{args:?}"),
            };
            commands
                .into_iter()
                .flat_map(|declared| declared.key_checks)
                .for_each(|check| check(&mut args));
            RunResult::Values(values.into())
        } else {
            RunResult::Displayed
        };
        Run { output, declared, result }
    }

    /// Runs the case on a terminal, and gives each prompt its prepared answers.
    pub fn run(&self) -> Run {
        self.run_with_prompts(self.runner())
    }

    /// A runner's stdin is fixed in advance, so each prompt is discovered by a run that reaches end
    /// of input.
    pub fn run_with_prompts(&self, runner: Runner) -> Run {
        let (runner, mut remaining) = (runner.terminal(true), self.process.answers.clone());
        let mut answers: Vec<Vec<u8>> = Vec::new();
        let mut prompt_count = 0;
        loop {
            let run = self.run_in(&runner.clone().stdin(answers.concat()));
            if run.error().is_none_or(|error| error.kind() != argloom::ErrorKind::Aborted) {
                return run;
            }
            let asked = run.list_prompted();
            let is_confirmation = std::mem::replace(&mut prompt_count, asked.len()) == asked.len();
            let prepared = remaining.iter().position(|(id, _)| Some(id) == asked.last());
            match (&answers[..], prepared) {
                ([.., last], _) if is_confirmation && answers.len() < 2 * prompt_count => {
                    answers.push(last.clone())
                }
                (_, Some(index)) if !is_confirmation => {
                    answers.push([&remaining.remove(index).1.0[..], b"\n"].concat())
                }
                _ => return run,
            }
        }
    }
}
