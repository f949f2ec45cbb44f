//! The keys of `#[arg]` that do not map directly to one public builder method.

use std::fmt::Display;

use super::builder::ValueRange;
use super::texts::{IntoOsText, OsText, add_prefix, collect_os_strings};
use crate::model::ParamKind;
use crate::text::Text;
use crate::value::IntoText;
use crate::{Param, Printout};

/// What an option does when it is given, for `#[arg(action = ..)]`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ArgAction {
    /// Takes a value, and may occur only once.
    Set,
    /// Takes a value at each occurrence.
    Append,
    /// Sets a `bool` to true.
    SetTrue,
    /// Sets a `bool` to false; the default is true. Constraints and config files see a flag that is
    /// on when given.
    SetFalse,
    /// Counts the occurrences.
    Count,
    /// Prints brief help for a short name, and full help for a long name.
    Help,
    /// Prints brief help.
    HelpShort,
    /// Prints full help.
    HelpLong,
    /// Prints the version.
    Version,
}

super::extension_trait! {
    ParamKeys for Param<T, V> {
        fn when(self, on: bool, apply: fn(Self) -> Self) -> Self {
            if on { apply(self) } else { self }
        }

        fn visible_name(self, name: impl Into<Text>) -> Self {
            self.add_name(name.into(), false)
        }

        fn hidden_name(self, name: impl Into<Text>) -> Self {
            self.add_name(name.into(), true)
        }

        fn negated_name(self, name: impl Into<Text>) -> Self {
            self.add_negated_name(name.into())
        }

        fn each_visible_name(self, dashes: &str, names: impl IntoIterator<Item: Display>) -> Self {
            names.into_iter().fold(self, |param, name| param.visible_name(add_prefix(dashes, name)))
        }

        fn each_hidden_name(self, dashes: &str, names: impl IntoIterator<Item: Display>) -> Self {
            names.into_iter().fold(self, |param, name| param.hidden_name(add_prefix(dashes, name)))
        }

        fn value_names(self, names: impl IntoIterator<Item: Display>) -> Self {
            let names: Vec<String> = names.into_iter().map(|name| name.to_string()).collect();
            self.metavar(names.join(" "))
        }

        fn value_delimiter(self, delimiter: impl Into<Option<char>>) -> Self {
            match delimiter.into() {
                Some(delimiter) => self.delimiter(delimiter),
                None => self.clear_delimiter(),
            }
        }

        fn use_value_delimiter(self, on: bool) -> Self {
            if on { self.delimiter_unless_set(',') } else { self.clear_delimiter() }
        }

        /// The macro has already created a flag or a counter, unless `action` is computed at run time.
        #[track_caller]
        fn action(self, action: ArgAction) -> Self {
            let param = match action {
                ArgAction::Set | ArgAction::Append => return self,
                ArgAction::Count => return self.coerce_to(ParamKind::Counter),
                ArgAction::SetTrue => self,
                ArgAction::SetFalse => self.store_false(),
                ArgAction::Help => self.set_printout(Printout::Help),
                ArgAction::HelpShort => self.set_printout(Printout::BriefHelp),
                ArgAction::HelpLong => self.set_printout(Printout::FullHelp),
                ArgAction::Version => self.set_printout(Printout::Version),
            };
            param.coerce_to(ParamKind::Flag)
        }

        /// For a field whose type cannot represent an occurrence without values.
        fn require_value(self) -> Self {
            self.reject_empty_occurrences()
        }

        /// Must follow the other keys that affect syntax. `missing` is `default_missing_values`.
        fn num_args(self, range: impl Into<ValueRange>, missing: Option<Vec<OsText>>) -> Self {
            self.set_value_count(range.into(), missing)
        }

        fn default_value(self, value: impl IntoOsText) -> Self {
            self.default_raw(value.into_os_text())
        }

        fn default_values(self, values: impl IntoIterator<Item: IntoOsText>) -> Self {
            self.default_raw_list(collect_os_strings(values))
        }

        fn next_line_help(self, on: bool) -> Self {
            self.set_linear_layout(on)
        }

        fn help_heading(self, title: impl IntoText) -> Self {
            self.heading(title.into_text())
        }
    }
}

#[cfg(feature = "prompt")]
super::extension_trait! {
    PromptKeys for Param<T, V> {
        fn question(self, text: impl Into<Text>) -> Self {
            let text = text.into();
            self.into_question(text.clone()).prompt(text)
        }
    }
}

#[cfg(feature = "completion")]
super::extension_trait! {
    CompletionKeys for Param<T, V> {
        fn add_completer(self, completer: impl Into<super::complete::ArgValueCompleter>) -> Self {
            let completer = completer.into();
            self.complete_with(move |request| completer.list_candidates(request))
        }
    }
}
