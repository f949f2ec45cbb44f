//! What a shrunk input makes use of, by clap's account of the program.

use clap::{Arg, Command};
use differential::Outcome;

use crate::case::Case;
use crate::lines::{arguments, list_names};

pub struct Facts<'a> {
    pub case: &'a Case,
    pub line: &'a [String],
    /// The commands that the line names, from the program down.
    pub levels: Vec<Level<'a>>,
}

pub struct Level<'a> {
    pub command: &'a Command,
    /// Those between its name and its subcommand's.
    pub words: &'a [String],
}

impl<'a> Facts<'a> {
    pub fn new(case: &'a Case, mut command: &'a Command) -> Self {
        let (line, mut levels, mut start) = (&case.input.line[..], Vec::new(), 0);
        let infers = case.program.source.contains("infer_subcommands");
        for (index, word) in line.iter().enumerate() {
            let spells =
                |name: &String| name == word || infers && word != "--" && name.starts_with(word);
            let is_named = |child: &&Command| list_names(child).iter().any(spells);
            if let Some(child) = command.get_subcommands().find(is_named) {
                levels.push(Level { command, words: &line[start..index] });
                (command, start) = (child, index + 1);
            }
        }
        levels.push(Level { command, words: &line[start..] });
        Facts { case, line, levels }
    }

    pub fn args(&self) -> impl Iterator<Item = &'a Arg> {
        self.levels.iter().flat_map(|level| arguments(level.command))
    }

    /// The number of commands among whose words the option is.
    pub fn depths(&self, arg: &Arg) -> usize {
        self.levels.iter().filter(|level| level.names(arg)).count()
    }

    pub fn variable(&self, arg: &Arg) -> Option<&'a str> {
        self.case.input.variables.get(arg.get_env()?.to_str()?).map(String::as_str)
    }

    /// Whether `arg` is on either side of `overrides_with`, or in a required group that allows one member.
    pub fn is_in_declared_choice(&self, arg: &Arg) -> bool {
        let quoted_id = format!("{:?}", arg.get_id().as_str());
        let overrides_arg =
            |other: &Arg| self.key_text(other, "overrides_with").contains(&quoted_id);
        let mut groups = self.levels.iter().flat_map(|level| level.command.get_groups());
        self.has_key(arg, "overrides_with")
            || self.args().any(overrides_arg)
            || groups.any(|group| {
                group.is_required_set()
                    && !group.clone().is_multiple()
                    && group.get_args().any(|id| id == arg.get_id())
            })
    }

    /// Whether the field of `arg` has a key that starts so.
    pub fn has_key(&self, arg: &Arg, start: &str) -> bool {
        !self.key_text(arg, start).is_empty()
    }

    /// The field's declaration from that key on.
    pub fn key_text(&self, arg: &Arg, start: &str) -> &'static str {
        self.declarations(arg).find_map(|line| Some(&line[line.find(start)?..])).unwrap_or_default()
    }

    fn declarations(&self, arg: &Arg) -> impl Iterator<Item = &'static str> {
        let name = get_field_name(arg);
        let names = [format!(" {name}: "), format!("r#{name}: ")];
        self.case
            .program
            .source
            .lines()
            .filter(move |line| names.iter().any(|it| line.contains(it)))
    }

    /// If both accept the line, the first field that they fill differently.
    pub fn find_differing(&self) -> Option<&'a Arg> {
        let (Outcome::Accepted(ours), Outcome::Accepted(theirs)) =
            (&self.case.ours, &self.case.theirs)
        else {
            return None;
        };
        let same = ours.bytes().zip(theirs.bytes()).take_while(|(a, b)| a == b).count();
        let name = ours[..same].rsplit_once(": ")?.0.rsplit(' ').next()?;
        self.args().find(|arg| get_field_name(arg) == name)
    }

    /// Those that clap's error names.
    pub fn list_named_in_error(&self) -> Vec<&'a Arg> {
        let Outcome::Rejected(_, text) = &self.case.theirs else {
            return Vec::new();
        };
        let is_named = |arg: &&Arg| {
            let name = arg.to_string();
            text.contains(name.trim_matches(['<', '>', '[', ']', '.']))
        };
        self.args().filter(is_named).collect()
    }
}

impl Level<'_> {
    pub fn names(&self, arg: &Arg) -> bool {
        let longs = arg.get_long().into_iter().chain(arg.get_all_aliases().unwrap_or_default());
        let longs: Vec<&str> = longs.collect();
        let shorts =
            arg.get_short().into_iter().chain(arg.get_all_short_aliases().unwrap_or_default());
        let shorts: Vec<char> = shorts.collect();
        self.words.iter().filter_map(|word| word.split('=').next()).any(|word| {
            match word.strip_prefix("--") {
                Some(start) => {
                    !start.is_empty() && longs.iter().any(|long| long.starts_with(start))
                }
                None => word.starts_with('-') && word.chars().take(3).any(|c| shorts.contains(&c)),
            }
        })
    }
}

fn get_field_name(arg: &Arg) -> &str {
    arg.get_id().as_str().trim_start_matches("the_").trim_end_matches("_id")
}
