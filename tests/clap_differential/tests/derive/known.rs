//! The differences that the manual lists, and how to recognize each in a case that has been shrunk.

use argloom::FaultKind;
use clap::error::ErrorKind;
use clap::{Arg, ArgAction, Command};
use differential::Outcome::{Accepted, Broken, Help, Rejected, Version};

use crate::case::Case;
use crate::facts::{Facts, Level};
use crate::lines::list_names;

macro_rules! differences {
    (|$facts:ident| $($Name:ident = $title:literal if $shown:expr;)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
        pub enum Difference {
            $($Name,)*
        }

        impl Difference {
            pub const ALL: &[Self] = &[$(Self::$Name,)*];

            /// The first cell of its row in the manual.
            pub fn title(self) -> &'static str {
                match self {
                    $(Self::$Name => $title,)*
                }
            }

            pub fn classify(case: &Case, command: &Command) -> Option<Self> {
                let $facts = &Facts::new(case, command);
                $(if $shown { return Some(Self::$Name); })*
                None
            }
        }
    };
}

differences! { |facts|
    SeveralErrors = "`kind()` of a command line with several errors" if has_several_errors(facts);
    SurplusArgument = "`kind()` of an argument that no positional argument has capacity for"
        if has_surplus_argument(facts);
    HelpWins = "Help or version after an error" if help_wins(facts);
    GlobalsMerge = "A global list or count at two depths" if globals_merge(facts);
    RulesAcrossDepths = "A constraint between options at two depths" if rule_across_depths(facts);
    DefaultMeetsRequirement = "A requirement on an option with a default" if default_meets(facts);
    RequiredBeforeSubcommand = "A subcommand's name where a required positional argument is expected"
        if required_before_subcommand(facts);
    SubcommandAfterDashes = "A subcommand's name after `--`" if subcommand_after_dashes(facts);
    InterruptedList = "An option or `--` among `SOURCE... DEST`" if interrupted_list(facts);
    StrongerSourceWins = "An environment variable against an option on the command line, under `overrides_with` or in a required group"
        if stronger_source_wins(facts);
    TypedGlobalHidesVariable = "An invalid or conflicting environment variable of a global option that is on the command line"
        if typed_global_hides_variable(facts);
    SwitchedOff = "A constraint on a flag that has an environment variable" if switched_off(facts);
    EmptyVariable = "An empty environment variable" if empty_variable(facts);
    NegativeNumber = "A negative number" if negative_number(facts);
    Lenient = "`-.5` as a number; `1` or `no` in a flag's environment variable" if lenient(facts);
    ChoiceAsListed = "A choice by its alias or in another case" if choice_as_listed(facts);
    OwnCluster = "`-j4` where a `dash_values` positional argument is expected"
        if own_cluster(facts);
    DashValueBeforeArgument = "A dash-prefixed argument after an option, where a `dash_values` positional argument is expected"
        if dash_value_before_argument(facts);
    ExternalBeforeDashes = "An external subcommand beside an `after_dashes` argument"
        if external_before_dashes(facts);
    DefaultIfDefault = "`default_value_if` on a field that was not given"
        if default_if_default(facts);
    OverriddenMember = "An overridden member of a group" if overridden_member(facts);
    DashAlias = "A subcommand's dash alias" if dash_alias(facts);
    VariableIsCut = "An environment variable for `num_args = 2`" if variable_is_cut(facts);
    DashesEndList = "`--` between a `dash_values` list and a `last` argument"
        if dashes_end_list(facts);
    RequiredMember = "A required member of an optional struct" if required_member(facts);
    ListOverridesItself = "A list that overrides itself" if list_overrides_itself(facts);
    EnvWithoutSubcommand = "An environment variable and no arguments, where a subcommand is required"
        if has_env_without_subcommand(facts);
    GlobalInOptionalStruct = "A global option of an optional struct, given after a subcommand"
        if has_global_in_optional_struct(facts);
    ComparedMissingValue = "`requires_if` and the like, on a flag with `default_missing_value`"
        if compares_missing_value(facts);
    Unworkable = "Contradictory constraints, or a cycle among defaults" if unworkable(facts);
}

/// Whether clap reports `expected`, and argloom accepts the input or finds another error.
fn only_clap_reports(facts: &Facts, expected: ErrorKind) -> bool {
    matches!(
        (&facts.case.ours, &facts.case.theirs),
        (Accepted(_) | Rejected(..), Rejected(kind, _)) if *kind == expected
    )
}

fn has_several_errors(facts: &Facts) -> bool {
    let (Rejected(ours, _), Rejected(_, theirs)) = (&facts.case.ours, &facts.case.theirs) else {
        return false;
    };
    // A rejected subcommand or occurrence, and help for no arguments, hide earlier errors.
    let hides_repeat =
        matches!(ours.faults[..], [FaultKind::UnknownCommand | FaultKind::UnexpectedValue])
            && theirs.contains("used multiple times");
    let shows_help = shows_help_for_no_arguments(facts);
    let hides_overridden = facts
        .list_named_in_error()
        .into_iter()
        .any(|arg| theirs.contains("invalid value") && facts.is_in_declared_choice(arg));
    facts.case.has_several_errors()
        || hides_overridden
        || hides_repeat
        || shows_help && facts.line.len() > 1
}

fn has_surplus_argument(facts: &Facts) -> bool {
    use ErrorKind::*;
    let (Rejected(ours, _), Rejected(theirs, _)) = (&facts.case.ours, &facts.case.theirs) else {
        return false;
    };
    let has_positionals = facts.args().any(Arg::is_positional);
    let source = facts.case.program.source;
    match (&ours.faults[..], theirs) {
        (
            [FaultKind::UnexpectedArgument],
            ArgumentConflict | WrongNumberOfValues | TooManyValues,
        )
        | ([FaultKind::UnknownCommand], UnknownArgument | WrongNumberOfValues | TooManyValues)
            if has_positionals =>
        {
            true
        }
        ([FaultKind::UnknownCommand], ArgumentConflict) => source.contains("args_conflicts_with"),
        // clap ignores an empty program name.
        ([FaultKind::UnknownCommand], _) => source.contains("multicall") && facts.line == [""],
        _ => false,
    }
}

fn is_list(arg: &Arg) -> bool {
    matches!(arg.get_action(), ArgAction::Append | ArgAction::Count)
}

fn parents<'a>(facts: &'a Facts) -> &'a [Level<'a>] {
    &facts.levels[..facts.levels.len() - 1]
}

fn help_wins(facts: &Facts) -> bool {
    let verdicts = (&facts.case.ours, &facts.case.theirs);
    let is_cluster = |word: &String| word.len() > 2 && !word.starts_with("--") && word != "help";
    // Under `multicall` the program's name can be the error.
    let has_more = facts.line.len() > 1
        || facts.line.iter().any(is_cluster)
        || facts.case.program.source.contains("multicall");
    matches!(verdicts, (Help | Version, Rejected(..)) | (Help, Version)) && has_more
}

fn globals_merge(facts: &Facts) -> bool {
    facts
        .find_differing()
        .is_some_and(|arg| arg.is_global_set() && is_list(arg) && facts.depths(arg) > 1)
}

/// A global option is typed at one depth, and a rule that names it is about another.
fn rule_across_depths(facts: &Facts) -> bool {
    let is_about_rules = match (&facts.case.ours, &facts.case.theirs) {
        (Rejected(kinds, _), Accepted(_)) => {
            kinds.faults.iter().all(|&kind| kind == FaultKind::Constraint)
        }
        // A subcommand's parameter overrides one side of the conflict.
        (Accepted(_), Rejected(ErrorKind::ArgumentConflict, _)) => {
            let is_overridden = |arg: &Arg| arg.is_global_set() && facts.is_in_declared_choice(arg);
            facts.list_named_in_error().into_iter().any(is_overridden)
        }
        (Accepted(_), Rejected(kind, _)) => *kind == ErrorKind::MissingRequiredArgument,
        (Accepted(_), Accepted(_)) => facts.find_differing().is_some_and(|arg| {
            let overrides = |arg: &Arg| facts.has_key(arg, "overrides_with");
            facts.has_key(arg, "default_value_if")
                || overrides(arg)
                || arg.is_global_set() && facts.args().any(overrides)
        }),
        _ => false,
    };
    let is_typed_elsewhere =
        |arg: &Arg| arg.is_global_set() && (1..facts.levels.len()).contains(&facts.depths(arg));
    is_about_rules && facts.args().any(is_typed_elsewhere)
}

fn default_meets(facts: &Facts) -> bool {
    let has_default = |arg: &&Arg| facts.has_key(arg, "default_value");
    only_clap_reports(facts, ErrorKind::MissingRequiredArgument)
        && facts.list_named_in_error().iter().any(has_default)
}

fn required_before_subcommand(facts: &Facts) -> bool {
    let is_value_due = only_clap_reports(facts, ErrorKind::InvalidValue)
        && facts.levels.len() > 1
        && facts.case.program.source.contains("subcommand_precedence_over_arg")
        && matches!(&facts.case.theirs, Rejected(_, text) if text.contains("a value is required"));
    is_value_due
        || parents(facts).iter().any(|level| {
            let due = level.command.get_positionals().filter(|arg| arg.is_required_set()).count();
            level.words.iter().filter(|word| !word.starts_with('-')).count() < due
        })
}

fn subcommand_after_dashes(facts: &Facts) -> bool {
    matches!(facts.case.theirs, Rejected(..))
        && parents(facts).iter().any(|level| level.words.iter().any(|word| word == "--"))
}

fn interrupted_list(facts: &Facts) -> bool {
    facts.levels.iter().any(|level| {
        let positionals: Vec<&Arg> = level.command.get_positionals().collect();
        matches!(positionals[..], [list, last] if is_list(list) && last.is_required_set())
            && level.words.iter().any(|word| word.starts_with('-'))
    })
}

fn stronger_source_wins(facts: &Facts) -> bool {
    let is_dropped = |arg: &Arg| {
        facts.variable(arg).is_some() && facts.depths(arg) == 0 && facts.is_in_declared_choice(arg)
    };
    !facts.line.is_empty()
        && match (&facts.case.ours, &facts.case.theirs) {
            (Accepted(_) | Rejected(..), Rejected(ErrorKind::ArgumentConflict, _)) => {
                facts.args().any(is_dropped)
            }
            // A dropped value is not parsed.
            (Accepted(_) | Rejected(..), Rejected(..)) => facts
                .list_named_in_error()
                .into_iter()
                .any(|arg| facts.variable(arg).is_some() && facts.is_in_declared_choice(arg)),
            (Accepted(_), Accepted(_)) => facts.find_differing().is_some_and(is_dropped),
            _ => false,
        }
}

/// clap reads a global option's environment variable at each depth where the option is not typed.
fn typed_global_hides_variable(facts: &Facts) -> bool {
    let is_overridden =
        |arg: &Arg| arg.is_global_set() && facts.variable(arg).is_some() && facts.depths(arg) > 0;
    matches!(facts.case.ours, Accepted(_))
        && facts.levels.len() > 1
        && facts.list_named_in_error().into_iter().any(is_overridden)
}

fn is_switch(arg: &Arg) -> bool {
    !arg.get_action().takes_values()
}

/// The rules of clap see that it is there, and its text. Ours see whether it is on.
fn switched_off(facts: &Facts) -> bool {
    let is_off = |arg: &Arg| {
        let word = facts.variable(arg).map(str::to_lowercase);
        let offs: &[&str] = match arg.get_action() {
            ArgAction::SetFalse => &["true"],
            _ => &["0", "no", "false"],
        };
        is_switch(arg) && word.is_some_and(|word| offs.contains(&&*word))
    };
    let is_compared = |arg: &Arg| {
        let test = format!("({:?}, \"", arg.get_id().as_str());
        let is_tested =
            facts.case.program.source.contains(&test) || facts.has_key(arg, "requires_if");
        is_switch(arg) && is_tested && facts.variable(arg).is_some_and(|word| word != "true")
    };
    facts.args().any(|arg| (is_off(arg) || is_compared(arg)) && facts.find_differing() != Some(arg))
}

/// Unsetting the empty variables leaves argloom's outcome unchanged, and no unknown difference.
fn empty_variable(facts: &Facts) -> bool {
    let mut input = facts.case.input.clone();
    input.variables.retain(|_, value| !value.is_empty());
    if input == facts.case.input {
        return false;
    }
    let unset = Case::run(facts.case.program, input);
    unset.ours == facts.case.ours
        && (!unset.differs()
            || Difference::classify(&unset.shrink(), facts.levels[0].command).is_some())
}

/// argloom takes a negative number as a value, where clap reports an unknown option.
fn negative_number(facts: &Facts) -> bool {
    let (Accepted(_) | Rejected(..), Rejected(ErrorKind::UnknownArgument, message)) =
        (&facts.case.ours, &facts.case.theirs)
    else {
        return false;
    };
    // clap's message names only the first short option of a cluster.
    let is_rejected_number = |word: &String| {
        word.starts_with('-')
            && word[1..].starts_with(|first: char| first.is_ascii_digit())
            && message.contains(&format!("'{}", &word[..2]))
    };
    facts.line.iter().any(is_rejected_number)
}

fn lenient(facts: &Facts) -> bool {
    let is_truth = |word: &str| ["1", "no", "true", "false"].contains(&&*word.to_lowercase());
    let reads_truth = |arg: &&Arg| {
        arg.get_value_parser().type_id() == std::any::TypeId::of::<bool>()
            && (facts.variable(arg).is_some_and(is_truth)
                || facts.depths(arg) > 0 && !is_switch(arg))
    };
    only_clap_reports(facts, ErrorKind::InvalidValue)
        && facts.list_named_in_error().iter().any(reads_truth)
        || matches!(facts.case.theirs, Rejected(..))
            && facts.line.iter().any(|word| word.starts_with("-.5"))
}

fn choice_as_listed(facts: &Facts) -> bool {
    let (Accepted(ours), Accepted(theirs)) = (&facts.case.ours, &facts.case.theirs) else {
        return false;
    };
    let listed = |text: &str| text.to_lowercase().replace("\"r\"", "\"red\"");
    facts.find_differing().is_some_and(|arg| !arg.get_possible_values().is_empty())
        && listed(ours) == listed(theirs)
}

fn takes_dashes(level: &Level) -> bool {
    level.command.get_positionals().any(Arg::is_allow_hyphen_values_set)
}

fn own_cluster(facts: &Facts) -> bool {
    facts.levels.iter().filter(|level| takes_dashes(level)).any(|level| {
        let options = || level.command.get_arguments().filter(|arg| !is_switch(arg));
        let has_value = |word: &String| {
            let start = Level { command: level.command, words: std::slice::from_ref(word) };
            word.len() > 2 && !word.starts_with("--") && options().any(|arg| start.names(arg))
        };
        level.words.iter().any(has_value)
    })
}

fn dash_value_before_argument(facts: &Facts) -> bool {
    facts.levels.iter().filter(|level| takes_dashes(level)).any(|level| {
        level.words.windows(2).any(|pair| {
            let first = Level { command: level.command, words: &pair[..1] };
            let takes_value = |arg: &Arg| !is_switch(arg) && first.names(arg);
            pair[1].starts_with('-') && level.command.get_arguments().any(takes_value)
        })
    })
}

fn external_before_dashes(facts: &Facts) -> bool {
    let is_external = match &facts.case.ours {
        Accepted(ours) => ours.contains("Other("),
        _ => {
            only_clap_reports(facts, ErrorKind::UnknownArgument)
                && facts.case.program.source.contains("external_subcommand")
        }
    };
    is_external && facts.args().any(Arg::is_last_set)
}

/// clap takes a default for presence, if its field comes first.
fn default_if_default(facts: &Facts) -> bool {
    let has_default = |arg: &Arg| is_switch(arg) || facts.has_key(arg, "default_value");
    let depends_on_default = |arg: &Arg| {
        let conditions = facts.key_text(arg, "default_value_if");
        facts.args().any(|other| {
            has_default(other)
                && facts.depths(other) == 0
                && conditions.contains(&format!("({:?},", other.get_id().as_str()))
        })
    };
    facts.find_differing().is_some_and(depends_on_default)
}

fn overridden_member(facts: &Facts) -> bool {
    let is_typed =
        |arg: &Arg| facts.depths(arg) > 0 || arg.is_positional() && !facts.line.is_empty();
    let overrides = |arg: &Arg| facts.has_key(arg, "overrides") && is_typed(arg);
    let has_group = facts.case.program.source.contains("group");
    let differs_in_part = match (&facts.case.ours, &facts.case.theirs) {
        (Accepted(ours), Accepted(theirs)) => {
            ours.matches("part: None").count() > theirs.matches("part: None").count()
        }
        _ => false,
    };
    let lacks_member = matches!(
        (&facts.case.ours, &facts.case.theirs),
        (Rejected(_, message), Accepted(_)) if message.contains("one of these is required")
    );
    let breaks_rule = lacks_member
        || only_clap_reports(facts, ErrorKind::ArgumentConflict)
        || only_clap_reports(facts, ErrorKind::MissingRequiredArgument) && facts.line.len() > 1;
    (differs_in_part || breaks_rule && has_group) && facts.args().any(overrides)
}

fn unworkable(facts: &Facts) -> bool {
    let Broken(why) = &facts.case.ours else {
        return false;
    };
    why.contains("depend on each other")
        || why.contains("no command line can satisfy") && !matches!(facts.case.theirs, Accepted(_))
}

fn dash_alias(facts: &Facts) -> bool {
    let aliases = || {
        let children = facts.levels.iter().flat_map(|level| level.command.get_subcommands());
        children.flat_map(list_names).filter(|alias| alias.starts_with('-'))
    };
    let follows_words = aliases().any(|alias| facts.line.iter().skip(1).any(|it| *it == alias));
    let is_inferred = facts.case.program.source.contains("infer_subcommands")
        && facts.line.iter().any(|word| aliases().any(|it| it != *word && it.starts_with(word)));
    let is_misread = match &facts.case.ours {
        Rejected(ours, _) if ours.faults == [FaultKind::MissingValue] => true,
        Rejected(_, message) => {
            message.contains("cannot follow") && facts.levels.iter().any(takes_dashes)
        }
        _ => false,
    };
    let is_unknown_to_clap = only_clap_reports(facts, ErrorKind::UnknownArgument);
    (is_misread || is_unknown_to_clap) && follows_words || is_inferred
}

fn dashes_end_list(facts: &Facts) -> bool {
    facts.levels.iter().any(|level| {
        let has_last = level.command.get_positionals().any(Arg::is_last_set);
        takes_dashes(level) && has_last && level.words.iter().skip(1).any(|word| word == "--")
    })
}

fn required_member(facts: &Facts) -> bool {
    let is_absent = |arg: &Arg| arg.is_required_set() && facts.depths(arg) == 0;
    match (&facts.case.ours, &facts.case.theirs) {
        (Rejected(_, fault), Accepted(theirs)) => {
            theirs.contains("part: Some")
                && fault.contains(" is required with ")
                && facts.args().any(is_absent)
        }
        (Accepted(ours), Rejected(ErrorKind::MissingRequiredArgument, _)) => {
            ours.contains("part: None") && facts.list_named_in_error().into_iter().any(is_absent)
        }
        _ => false,
    }
}

fn variable_is_cut(facts: &Facts) -> bool {
    let takes_several = |arg: &Arg| arg.get_num_args().is_some_and(|range| range.min_values() > 1);
    let is_cut = |arg: &Arg| takes_several(arg) && facts.variable(arg).is_some();
    match (&facts.case.ours, &facts.case.theirs) {
        (Accepted(_), Accepted(_)) => facts.find_differing().is_some_and(is_cut),
        (Rejected(kinds, _), Accepted(_) | Rejected(..)) => {
            kinds.faults[..] == [FaultKind::InvalidValue] && facts.args().any(is_cut)
        }
        (Accepted(_), Rejected(..)) => facts.list_named_in_error().into_iter().any(is_cut),
        _ => false,
    }
}

fn list_overrides_itself(facts: &Facts) -> bool {
    facts.args().any(|arg| {
        let key = format!("overrides_with = {:?}", arg.get_id().as_str());
        let uses = facts.line.iter().filter(|word| {
            let words = std::slice::from_ref(*word);
            Level { command: facts.levels[0].command, words }.names(arg)
        });
        let is_repeated = uses.count() > 1 || matches!(arg.get_action(), ArgAction::Count);
        is_list(arg) && facts.has_key(arg, &key) && facts.depths(arg) > 0 && is_repeated
    })
}

fn shows_help_for_no_arguments(facts: &Facts) -> bool {
    use argloom::derive::error::ErrorKind::DisplayHelpOnMissingArgumentOrSubcommand as NoArguments;
    matches!(&facts.case.ours, Rejected(ours, _) if ours.kind == NoArguments)
}

fn has_env_without_subcommand(facts: &Facts) -> bool {
    shows_help_for_no_arguments(facts)
        && matches!(facts.case.theirs, Rejected(..))
        && facts.levels.last().is_some_and(|level| level.command.is_subcommand_required_set())
        && facts.args().any(|arg| facts.variable(arg).is_some())
}

fn has_global_in_optional_struct(facts: &Facts) -> bool {
    let (Accepted(ours), Accepted(theirs)) = (&facts.case.ours, &facts.case.theirs) else {
        return false;
    };
    let is_given_below =
        |arg: &Arg| arg.is_global_set() && facts.levels[1..].iter().any(|level| level.names(arg));
    ours.matches("part: None").count() < theirs.matches("part: None").count()
        && facts.args().any(is_given_below)
}

fn compares_missing_value(facts: &Facts) -> bool {
    facts.args().any(|arg| {
        let comparison = format!("({:?}, \"", arg.get_id().as_str());
        is_switch(arg)
            && facts.has_key(arg, "default_missing_value")
            && facts.depths(arg) > 0
            && (facts.has_key(arg, "requires_if")
                || facts.case.program.source.contains(&comparison))
    })
}
