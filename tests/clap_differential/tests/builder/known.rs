//! The differences that the manual lists, and how to recognize each in a case that has been shrunk.

use crate::model::{Case, Command, Kind, Outcome, Param, Relation, Trait};

macro_rules! differences {
    ($($Name:ident = $title:literal,)*) => {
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
        }
    };
}

differences! {
    HelpWins = "Help or version after an error",
    NegativeNumber = "A negative number",
    GlobalsMerge = "A global list or count at two depths",
    RulesAcrossDepths = "A constraint between options at two depths",
    RequiredValueNotWaived = "A required value whose type is not an `Option` or a list, beside a conflicting option",
    DefaultMeetsRequirement = "A requirement on an option with a default",
    RequiredBeforeSubcommand = "A subcommand's name where a required positional argument is expected",
    SubcommandAfterDashes = "A subcommand's name after `--`",
    InterruptedList = "An option or `--` among `SOURCE... DEST`",
    ExternalBeforeDashes = "An external subcommand beside an `after_dashes` argument",
    DashValueBeforeArgument = "A dash-prefixed argument after an option, where a `dash_values` positional argument is expected",
    OwnCluster = "`-j4` where a `dash_values` positional argument is expected",
    AmbiguousPrefix = "An ambiguous prefix where external subcommands are allowed",
}

impl Difference {
    pub fn classify(case: &Case) -> Option<Self> {
        let (ours, theirs) = case.outcomes();
        let facts = Facts { case, ours, theirs };
        Self::ALL.iter().copied().find(|&known| facts.show(known))
    }
}

struct Facts<'a> {
    case: &'a Case,
    ours: Outcome,
    theirs: Outcome,
}

impl Facts<'_> {
    /// Shrinking has removed all that plays no part, so what is left is part of the cause.
    fn show(&self, difference: Difference) -> bool {
        use Outcome::{Accepted, Help, Rejected, Version};
        let line = &self.case.line;
        let verdicts = (&self.ours, &self.theirs);
        let only_we_accept = matches!(verdicts, (Accepted(_), Rejected));
        let only_clap_accepts = matches!(verdicts, (Rejected, Accepted(_)));
        let both_accept = matches!(verdicts, (Accepted(_), Accepted(_)));
        let is_list = |param: &Param| param.kind == Kind::Argument && param.has(Trait::Multiple);
        let is_global = |param: &Param| param.has(Trait::Global);
        let excludes = self.has_rule(Relation::Conflicts)
            || self.has_rule(Relation::Overrides)
            || self.has_param(|param| param.has(Trait::Alone));
        let has_rule = excludes || self.has_rule(Relation::Requires);
        let parent_with = |expected: &dyn Fn(&Param) -> bool| {
            self.has_command(|c| !c.subcommands.is_empty() && c.params.iter().any(expected))
        };
        match difference {
            Difference::HelpWins => {
                matches!(verdicts, (Help | Version, Rejected) | (Help, Version)) && line.len() > 1
            }
            Difference::NegativeNumber => {
                let Accepted(ours) = &self.ours else { return false };
                let mut values = ours.values.values().flatten().flatten().chain(&ours.external);
                only_we_accept && values.any(|value| value == "-5")
            }
            Difference::GlobalsMerge => {
                let gathers = |p: &Param| p.kind == Kind::Counter || p.has(Trait::Multiple);
                both_accept && !has_rule && parent_with(&|p| is_global(p) && gathers(p))
            }
            Difference::RulesAcrossDepths => has_rule && parent_with(&is_global),
            Difference::RequiredValueNotWaived => {
                let is_required_value =
                    |p: &Param| p.has(Trait::Required) && !p.has(Trait::Multiple);
                only_clap_accepts && excludes && self.has_param(is_required_value)
            }
            Difference::DefaultMeetsRequirement => {
                let defaulted = self.has_param(|param| param.has(Trait::Default));
                only_we_accept && defaulted && self.has_rule(Relation::Requires)
            }
            Difference::RequiredBeforeSubcommand => self.has_command(|parent| {
                let required = |p: &&Param| p.kind == Kind::Argument && p.has(Trait::Required);
                let due = parent.params.iter().filter(required).count();
                let is_free =
                    |&index: &usize| !line[index].starts_with('-') && !self.names_subcommand(index);
                let too_early = |index: usize| (0..index).filter(is_free).count() < due;
                let names_child =
                    |index: usize| self.names_child(parent, index) && too_early(index);
                (0..line.len()).any(names_child)
            }),
            Difference::SubcommandAfterDashes => {
                let dashes = line.iter().position(|word| word == "--");
                dashes.is_some_and(|from| {
                    (from..line.len()).any(|index| self.names_subcommand(index))
                })
            }
            Difference::InterruptedList => {
                let before_last = |command: &Command| match &command.params[..] {
                    [.., list, last] => is_list(list) && last.has(Trait::Required),
                    _ => false,
                };
                self.has_command(before_last) && line.iter().any(|word| word.starts_with('-'))
            }
            Difference::ExternalBeforeDashes => {
                let waits = |param: &Param| param.has(Trait::AfterDashes);
                matches!(&self.ours, Accepted(ours) if !ours.external.is_empty())
                    && parent_with(&waits)
            }
            Difference::DashValueBeforeArgument => {
                let takes_dashes = |p: &Param| p.kind == Kind::Argument && p.has(Trait::DashValues);
                let dash_words = line.iter().filter(|word| word.starts_with('-')).count();
                self.has_param(takes_dashes)
                    && self.has_param(|param| param.kind == Kind::Option)
                    && dash_words > 1
            }
            Difference::OwnCluster => {
                let takes_dashes = |p: &Param| p.kind == Kind::Argument && p.has(Trait::DashValues);
                let has_value = |short: char| {
                    let mut clusters = line.iter().filter(|word| !word.starts_with("--"));
                    clusters.any(|word| {
                        word.starts_with('-')
                            && word.split_once(short).is_some_and(|(_, value)| !value.is_empty())
                    })
                };
                self.has_param(takes_dashes)
                    && self.has_param(|p| p.kind == Kind::Option && p.short.is_some_and(has_value))
            }
            Difference::AmbiguousPrefix => {
                let external =
                    matches!(&self.theirs, Accepted(theirs) if !theirs.external.is_empty());
                !both_accept && external && self.case.program.match_prefixes
            }
        }
    }

    fn has_command(&self, expected: impl Fn(&Command) -> bool) -> bool {
        self.case.program.root.all().into_iter().any(expected)
    }

    fn has_param(&self, expected: impl Fn(&Param) -> bool) -> bool {
        self.has_command(|command| command.params.iter().any(&expected))
    }

    fn has_rule(&self, relation: Relation) -> bool {
        self.has_command(|command| command.rules.iter().any(|rule| rule.1 == relation))
    }

    fn names_subcommand(&self, index: usize) -> bool {
        self.has_command(|parent| self.names_child(parent, index))
    }

    fn names_child(&self, parent: &Command, index: usize) -> bool {
        let word = &self.case.line[index];
        let by_prefix = self.case.program.match_prefixes;
        let spells = |name: &str| name == word || (by_prefix && name.starts_with(word));
        let named = |child: &Command| {
            spells(child.name) || child.alias.is_some_and(spells) || spells("help")
        };
        parent.subcommands.iter().any(named)
    }
}
