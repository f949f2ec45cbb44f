//! The words of `forge`, an imaginary tool for a hosting platform.
//!
//! In help text, `{noun}` stands for what the command acts on and `{key}` for the item's dotted
//! path. They keep the strings distinct, as a real tool's are.

use Kind::{Choice, Counter, Flag, Integer, Name, Path, Paths, Repeated, Text};

use crate::model::Relation::{self, Conflicts, Overrides, Requires};

/// What a field takes.
#[derive(Clone, Copy)]
pub enum Kind {
    /// `--force`.
    Flag,
    /// `-vv`.
    Counter,
    /// `--region eu`.
    Text,
    /// `--timeout 60`.
    Integer { default: u32 },
    /// `--file a.toml`.
    Path,
    /// `--label a --label b`.
    Repeated,
    /// One of these words.
    Choice(&'static str),
    /// A required argument.
    Name,
    /// Any number of arguments.
    Paths,
}

pub const PROGRAM: &str = "forge";
pub const PROGRAM_SUMMARY: &str = "Build, deploy and operate applications from the command line";

/// The command that `large.args` reaches.
pub const MEASURED: &[&str] = &["kube", "cluster", "pool", "create"];
pub const MEASURED_OPTIONS: &str = "description dry-run env file force format image json label \
    memory detach region replicas timeout wait no-header yes zone";

pub type RuleTemplate = (&'static str, Relation, &'static str);

/// `large.args` touches six of these, and breaks none.
pub const MEASURED_RULES: &[RuleTemplate] = &[
    ("wait", Conflicts, "detach"),
    ("dry-run", Conflicts, "wait"),
    ("dry-run", Conflicts, "force"),
    ("file", Conflicts, "image"),
    ("file", Conflicts, "env"),
    ("json", Conflicts, "no-header"),
    ("json", Overrides, "format"),
    ("description", Overrides, "file"),
    ("zone", Requires, "region"),
];

/// Six ways to say how much to print, of which the last given wins.
pub const ROOT_RULES: &[RuleTemplate] = &[
    ("profile", Conflicts, "account"),
    ("verbose", Overrides, "quiet"),
    ("verbose", Overrides, "mute"),
    ("verbose", Overrides, "debug"),
    ("verbose", Overrides, "wire-log"),
    ("verbose", Overrides, "log-level"),
    ("quiet", Overrides, "mute"),
    ("quiet", Overrides, "debug"),
    ("quiet", Overrides, "wire-log"),
    ("quiet", Overrides, "log-level"),
    ("mute", Overrides, "debug"),
    ("mute", Overrides, "wire-log"),
    ("mute", Overrides, "log-level"),
    ("debug", Overrides, "wire-log"),
    ("debug", Overrides, "log-level"),
    ("wire-log", Overrides, "log-level"),
];

/// A command with subcommands: its path, what it acts on, and its verbs.
pub type Group = (&'static str, &'static str, &'static str);

/// The root comes first.
#[rustfmt::skip]
pub const GROUPS: &[Group] = &[
    ("", "project", "attach audit build bundle check clean clone connect copy deploy diff doctor edit explain export \
        fetch format graph import init inspect install link lock login logout migrate open outdated promote prune \
        publish rollback run scale search shell status sync tag test trust unlink upgrade usage version watch whoami"),
    ("app", "application", "create delete list logs restart"),
    ("app domain", "custom domain", "create delete verify"),
    ("auth", "login session", "create delete status"),
    ("auth token", "personal token", "create list rotate"),
    ("cache", "build cache", "list prune show"),
    ("config", "setting", "export import list update"),
    ("database", "database", "create delete list restart"),
    ("database backup", "database backup", "create list restore"),
    ("database backup schedule", "backup schedule", "list update"),
    ("database user", "database user", "create delete rotate"),
    ("dns", "hosted zone", "create delete export list"),
    ("dns record", "zone record", "create delete list"),
    ("function", "function", "delete deploy list logs"),
    ("image", "container image", "build delete list verify"),
    ("job", "batch job", "list logs start stop"),
    ("kube", "control plane", "status sync"),
    ("kube cluster", "cluster", "create delete list"),
    ("kube cluster addon", "cluster extension", "disable enable"),
    ("kube cluster pool", "node pool", "create resize"),
    ("kube registry", "registry mirror", "create list"),
    ("monitor", "dashboard", "export list show"),
    ("monitor alert", "metric alert", "create disable enable"),
    ("network", "private network", "create delete list show"),
    ("network firewall", "firewall", "create delete list"),
    ("network firewall rule", "firewall rule", "create delete"),
    ("pipeline", "pipeline", "check list start watch"),
    ("plugin", "plugin", "disable enable list update"),
    ("queue", "message queue", "create delete list prune"),
    ("release", "release", "create list restore show"),
    ("secret", "secret", "create delete list rotate"),
    ("server", "virtual machine", "create delete list stop"),
    ("server snapshot", "snapshot", "create list restore"),
    ("storage", "storage account", "list status"),
    ("storage bucket", "bucket", "create list sync"),
    ("storage volume", "block volume", "create list resize"),
    ("team", "team", "create delete list show"),
    ("team member", "team member", "create list update"),
    ("webhook", "webhook", "create delete list verify"),
];

/// A field's name, short name, kind and summary.
pub type FieldTemplate = (&'static str, Option<char>, Kind, &'static str);

const NAME: Option<&FieldTemplate> =
    Some(&("name", None, Name, "Name or identifier of the {noun}"));
const FILES: Option<&FieldTemplate> = Some(&(
    "paths",
    None,
    Paths,
    "Files or directories that hold the {noun}",
));

/// Each verb, with its argument and its summary.
#[rustfmt::skip]
pub const VERBS: &[(&str, Option<&FieldTemplate>, &str)] = &[
    ("attach", NAME, "Join the terminal of a running process of the {noun}"),
    ("audit", None, "Report known vulnerabilities in what the {noun} depends on"),
    ("build", FILES, "Build the {noun} from its sources"),
    ("bundle", FILES, "Pack the {noun} into one archive for offline use"),
    ("check", FILES, "Look for mistakes in the {noun} without running it"),
    ("clean", None, "Remove what earlier builds of the {noun} left behind"),
    ("clone", NAME, "Start from a copy of an existing {noun}"),
    ("connect", NAME, "Open a tunnel to a private service of the {noun}"),
    ("copy", FILES, "Transfer files to or from the {noun}"),
    ("create", NAME, "Create a new {noun} and print its identifier"),
    ("delete", NAME, "Delete the {noun} and everything that it owns"),
    ("deploy", None, "Roll the {noun} out to the selected environment"),
    ("diff", FILES, "Show how the local {noun} differs from the deployed one"),
    ("disable", NAME, "Turn the {noun} off but keep its settings"),
    ("doctor", None, "Look for problems in the setup of the {noun}"),
    ("edit", None, "Open the definition of the {noun} in an editor"),
    ("enable", NAME, "Turn the {noun} on with its last settings"),
    ("explain", NAME, "Say where a setting of the {noun} comes from"),
    ("export", None, "Write every {noun} out in a portable form"),
    ("fetch", None, "Download what the {noun} needs without building it"),
    ("format", FILES, "Rewrite the files of the {noun} in the standard style"),
    ("graph", None, "Draw the dependencies among the parts of the {noun}"),
    ("import", FILES, "Read {noun}s from an earlier export"),
    ("init", None, "Set up a new {noun} in the current directory"),
    ("inspect", NAME, "Print everything that is known about a part of the {noun}"),
    ("install", FILES, "Add the tools that the {noun} asks for"),
    ("link", NAME, "Tie this directory to a remote {noun}"),
    ("list", None, "List the {noun}s that you have access to"),
    ("lock", None, "Record the exact versions that the {noun} uses"),
    ("login", None, "Sign in to the platform that hosts the {noun}"),
    ("logout", None, "Forget the credentials stored for the {noun}"),
    ("logs", NAME, "Print the recent log lines of the {noun}"),
    ("migrate", FILES, "Apply the pending schema changes of the {noun}"),
    ("open", None, "Show the {noun} in a browser"),
    ("outdated", None, "List the parts of the {noun} that have newer versions"),
    ("promote", NAME, "Move a release of the {noun} to the next stage"),
    ("prune", None, "Remove every {noun} that is no longer in use"),
    ("publish", FILES, "Upload the {noun} to its registry"),
    ("resize", NAME, "Change the capacity of the {noun} in place"),
    ("restart", NAME, "Stop the {noun} and start it again"),
    ("restore", NAME, "Go back to the state recorded in the {noun}"),
    ("rollback", None, "Return the {noun} to its previous release"),
    ("rotate", NAME, "Issue new credentials for the {noun} and retire the old"),
    ("run", NAME, "Run a task in the environment of the {noun}"),
    ("scale", NAME, "Change how many processes the {noun} runs"),
    ("search", NAME, "Find templates and add-ons for the {noun}"),
    ("shell", None, "Start a shell with the variables of the {noun}"),
    ("show", NAME, "Show the details and history of one {noun}"),
    ("start", NAME, "Start the {noun} if it is not running"),
    ("status", None, "Summarize the health of the current {noun}"),
    ("stop", NAME, "Stop the {noun} after its current work finishes"),
    ("sync", FILES, "Bring the remote {noun} in line with local files"),
    ("tag", NAME, "Give the current state of the {noun} a name"),
    ("test", FILES, "Run the tests of the {noun} in a fresh sandbox"),
    ("trust", FILES, "Allow the hooks of the {noun} to run on this machine"),
    ("unlink", None, "Detach this directory from its remote {noun}"),
    ("update", NAME, "Change some properties of an existing {noun}"),
    ("upgrade", None, "Move the {noun} to the newest versions that it allows"),
    ("usage", None, "Summarize what the {noun} has cost this month"),
    ("verify", NAME, "Confirm the ownership and integrity of the {noun}"),
    ("version", None, "Print the versions of the client and of the {noun}"),
    ("watch", None, "Follow the {noun} and report each change"),
    ("whoami", None, "Print the account that is acting on the {noun}"),
];

#[rustfmt::skip]
pub const GLOBAL_OPTIONS: &[FieldTemplate] = &[
    ("verbose", Some('v'), Counter, "Print each request and response as it happens"),
    ("profile", Some('p'), Text, "Use the account and defaults of this profile"),
    ("account", Some('A'), Text, "Act for this account, with no profile"),
    ("directory", Some('C'), Path, "Change to this directory before doing anything"),
    ("jobs", Some('j'), Integer { default: 4 }, "How many requests to run at once"),
    ("set", Some('S'), Repeated, "Override one setting for this run, as KEY=VALUE"),
    ("quiet", Some('q'), Flag, "Print nothing but results and errors"),
    ("mute", None, Flag, "Print nothing at all, and report only through the exit status"),
    ("debug", None, Flag, "Print what the client decides and why"),
    ("wire-log", None, Flag, "Print every byte that is sent and received"),
    ("log-level", None, Choice("wire debug notice warn fatal"), "Print the messages from this level up"),
    ("batch", Some('B'), Flag, "Never ask a question, and fail if one is needed"),
    ("no-color", None, Flag, "Never use color, even on a terminal"),
    ("offline", None, Flag, "Answer from the local cache and never use the network"),
    ("frozen", None, Flag, "Fail rather than change the lock file"),
];

/// The root's own options.
#[rustfmt::skip]
pub const ROOT_OPTIONS: &[FieldTemplate] = &[
    ("keep-going", Some('k'), Flag, "Carry on after a step has failed"),
    ("force", Some('f'), Flag, "Run steps even if they are up to date"),
    ("dry-run", Some('n'), Flag, "List the steps without running them"),
    ("endpoint", Some('e'), Text, "Talk to this server instead of the public one"),
    ("header", Some('H'), Repeated, "Add a header to every request"),
    ("pager", None, Text, "Show long output through this program"),
    ("no-rc", None, Flag, "Read no configuration file"),
    ("no-plugins", None, Flag, "Load no plugin"),
    ("stopwatch", None, Flag, "Print how long each step took"),
];

pub const ROOT_HIDDEN: &str =
    "account debug wire-log log-level keep-going force dry-run endpoint header stopwatch";

/// Short names are unique, so that any choice of options fits in one command.
#[rustfmt::skip]
pub const OPTIONS: &[FieldTemplate] = &[
    ("all", Some('a'), Flag, "Include every {noun}, even those that are archived"),
    ("cascade", None, Flag, "Apply the change to whatever depends on the {noun}"),
    ("detach", Some('d'), Flag, "Return at once and leave the {noun} working in the background"),
    ("dry-run", Some('n'), Flag, "Say what would happen to the {noun} without doing it"),
    ("encrypt", None, Flag, "Encrypt the data of the {noun} at rest"),
    ("fail-fast", None, Flag, "Stop at the first {noun} that reports an error"),
    ("follow", None, Flag, "Keep printing events from the {noun} until interrupted"),
    ("force", Some('f'), Flag, "Go ahead even if the {noun} is locked or in use"),
    ("ignore-missing", None, Flag, "Succeed quietly if the {noun} does not exist"),
    ("interactive", Some('i'), Flag, "Ask for each property of the {noun} in turn"),
    ("json", None, Flag, "Print the {noun} as JSON instead of a table"),
    ("no-cache", None, Flag, "Fetch the {noun} again instead of using a cached copy"),
    ("no-header", None, Flag, "Leave the column titles out of the {noun} table"),
    ("notify", None, Flag, "Send a message to the owners of the {noun} afterwards"),
    ("public", None, Flag, "Make the {noun} visible outside the organization"),
    ("brief", None, Flag, "Print only the identifier of the {noun}"),
    ("recursive", Some('R'), Flag, "Descend into everything nested under the {noun}"),
    ("skip-hooks", None, Flag, "Do not run the hooks configured for the {noun}"),
    ("strict", None, Flag, "Treat any warning about the {noun} as an error"),
    ("wait", Some('w'), Flag, "Block until the {noun} reaches a steady state"),
    ("web", None, Flag, "Open the page of the {noun} in a browser"),
    ("yes", Some('y'), Flag, "Do not ask for confirmation before changing the {noun}"),
    ("branch", Some('b'), Text, "Take the definition of the {noun} from this branch"),
    ("description", None, Text, "Free text to show beside the {noun} in listings"),
    ("filter", None, Text, "Keep only the {noun}s that match this expression"),
    ("format", None, Text, "Render each {noun} with this template"),
    ("image", None, Text, "Base image to run the {noun} on, with an optional tag"),
    ("message", Some('m'), Text, "Reason to record in the audit log of the {noun}"),
    ("owner", None, Text, "User or team that is responsible for the {noun}"),
    ("plan", None, Text, "Pricing plan that the {noun} is billed under"),
    ("region", Some('r'), Text, "Region that hosts the {noun}, such as eu-west-1"),
    ("revision", None, Text, "Act only if the {noun} is still at this revision"),
    ("since", None, Text, "Ignore activity on the {noun} before this date or duration"),
    ("sort", Some('s'), Text, "Order the {noun}s by this column"),
    ("zone", Some('z'), Text, "Availability zone to prefer for the {noun}"),
    ("interval", None, Integer { default: 5 }, "Seconds between two polls of the {noun}"),
    ("keep", Some('k'), Integer { default: 7 }, "How many old versions of the {noun} to retain"),
    ("limit", Some('L'), Integer { default: 30 }, "Greatest number of {noun}s to fetch"),
    ("memory", None, Integer { default: 512 }, "Memory to reserve for the {noun}, in mebibytes"),
    ("replicas", None, Integer { default: 1 }, "Number of copies of the {noun} to keep running"),
    ("retries", None, Integer { default: 3 }, "How often to try again if the {noun} is busy"),
    ("timeout", Some('t'), Integer { default: 60 }, "Give up on the {noun} after this many seconds"),
    ("layout", None, Choice("table wide tree csv json yaml toml"), "How to lay the {noun} out"),
    ("strategy", None, Choice("rolling replace canary"), "How to move the {noun} to its new state"),
    ("on-error", None, Choice("stop skip"), "What to do when the {noun} reports an error"),
    ("tier", None, Choice("free hobby standard premium dedicated"), "Service level of the {noun}"),
    ("runtime", None, Choice("c dart elixir go java kotlin lua node perl php python ruby rust swift"), "Language of the {noun}"),
    ("certificate", None, Path, "Trust this certificate when connecting to the {noun}"),
    ("file", Some('F'), Path, "Read the definition of the {noun} from this file"),
    ("log-file", None, Path, "Append the progress of the {noun} to this file"),
    ("output", Some('o'), Path, "Write the {noun} here instead of to standard output"),
    ("column", Some('c'), Repeated, "Property of the {noun} to print; may be repeated"),
    ("env", Some('e'), Repeated, "Variable to pass to the {noun}, as NAME=VALUE"),
    ("exclude", Some('x'), Repeated, "Skip any {noun} whose name matches this pattern"),
    ("label", Some('l'), Repeated, "Label to attach to the {noun}, as KEY=VALUE"),
];

pub const COMMAND_DETAILS: &[&str] = &[
    "This needs the `{key}` permission, which an administrator can grant for one {noun} or for \
     the whole project. Without it the request is refused and nothing changes.",
    "The request is recorded as `{key}` in the audit log. If it is interrupted it is safe to \
     run again: work that was already done on the {noun} is detected and skipped.",
    "Defaults come from the `{key}` table of the configuration file, then from the active \
     profile. The exit status is 0 on success and 1 if the {noun} could not be reached.",
    "Hooks registered for `{key}` run first, in the order of their names. A hook that fails \
     stops the command before the {noun} is touched, and its output is shown in full.",
];

pub const OPTION_DETAILS: &[&str] = &[
    "Set `{key}` in the configuration file to make this the default for every {noun}.",
    "This overrides `{key}` from the active profile, for this run only.",
    "An organization policy on `{key}` takes precedence, and a warning says when it has.",
    "Older servers ignore `{key}`; the {noun} then behaves as if it had not been given.",
    "Scripts should pass this explicitly, because `{key}` may differ between machines.",
];
