//! Programs that are installed under several names, each of which selects a subcommand.

use std::ffi::{OsStr, OsString};
use std::path::Path;

use crate::model::{CALLBACK_OPTION, Command, SubcommandKind};

impl Command {
    /// Whether the name that the program is run by selects its subcommand, as in BusyBox: a link
    /// `resize` to the program runs the subcommand `resize`. Off by default, and ignored on a
    /// subcommand.
    ///
    /// The file's extension is ignored, unless it is part of a subcommand's name. Under its own name,
    /// the program takes a subcommand as usual, unless a subcommand has that name too. Any other name
    /// is an external subcommand or an error. The arguments of
    /// [`try_parse_from`](Self::try_parse_from) and of a [`Runner`](crate::testing::Runner) start
    /// with the program's path.
    ///
    /// ```
    /// use argloom::{Command, subcommand};
    ///
    /// let mut cli = Command::new("images");
    /// cli.multicall(true).add(subcommand("resize"));
    /// assert!(cli.try_parse_from(["/usr/bin/resize"])?.subcommand_path().eq(["resize"]));
    /// # Ok::<(), argloom::Exit>(())
    /// ```
    pub fn multicall(&mut self, on: bool) -> &mut Self {
        self.multicall = on.then_some(dispatch_program_name);
        self
    }
}

/// Replaces the program's path, which starts `args`, with the name of its subcommand. The path is
/// removed if the other arguments are for `root` itself.
fn dispatch_program_name(root: &mut Command, args: &mut Vec<OsString>) {
    let Some((path, rest)) = args.split_first() else { return };
    let is_known = |name: &&OsStr| **name == *root.metadata.name || has_subcommand(root, name);
    let whole_name = Path::new(path).file_name().filter(is_known);
    let stem = whole_name.or(Path::new(path).file_stem()).unwrap_or(path).to_owned();
    let subcommand_name = stem.to_str().filter(|_| has_subcommand(root, &stem));
    if root.subcommands.is_empty() || (subcommand_name.is_none() && stem == *root.metadata.name) {
        root.multicall = None;
        args.remove(0);
    } else if rest.first().is_some_and(|first| is_completion_option(root, first)) {
        // A script is for one name. Another program may own the names of the other subcommands.
        match subcommand_name {
            Some(name) => root.metadata.name = name.to_owned().into(),
            None => root.multicall = None,
        }
        // The callback starts its command line with the root's name.
        root.has_program_name = subcommand_name.is_some() && rest[0] == CALLBACK_OPTION;
        args.remove(0);
    } else {
        (args[0], root.has_program_name) = (stem, true);
    }
}

fn has_subcommand(root: &Command, name: &OsStr) -> bool {
    let named = root.subcommands.iter().filter(|entry| entry.kind != SubcommandKind::External);
    named.map(|entry| &entry.metadata).any(|metadata| {
        *name == *metadata.name || metadata.aliases.iter().any(|alias| *name == *alias.text)
    })
}

/// Whether `token` requests a completion script, or is the callback of one.
fn is_completion_option(root: &Command, token: &OsStr) -> bool {
    let name = token.to_str().and_then(|token| token.split('=').next());
    let mut known_names = root.completion.iter().flat_map(|option| &option.names);
    token == CALLBACK_OPTION || known_names.any(|known| Some(&*known.text) == name)
}
