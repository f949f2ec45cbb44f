//! clap's keys for constraints, as extension methods that generated code calls by the same names.

use std::borrow::Cow;

use crate::builder::{ArgGroup, Param};
use crate::model::{Command, Id, Relation};
use crate::text::Text;

/// The condition of `default_value_if` and `requires_if`. A string converts to
/// [`Equals`](Self::Equals).
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ArgPredicate {
    /// The parameter is [set](crate::is_set).
    IsPresent,
    /// One of the parameter's raw values equals this string.
    Equals(Cow<'static, str>),
}

impl<S: Into<Cow<'static, str>>> From<S> for ArgPredicate {
    fn from(text: S) -> Self {
        ArgPredicate::Equals(text.into())
    }
}

impl ArgPredicate {
    fn into_expected(self) -> Option<Text> {
        match self {
            ArgPredicate::IsPresent => None,
            ArgPredicate::Equals(text) => Some(text),
        }
    }
}

/// The last argument of `default_value_if`: a string, or `None` for no default.
#[derive(Debug)]
pub struct DefaultText(Option<Text>);

impl From<&'static str> for DefaultText {
    fn from(text: &'static str) -> Self {
        Some(text).into()
    }
}

impl From<Option<&'static str>> for DefaultText {
    fn from(text: Option<&'static str>) -> Self {
        DefaultText(text.map(Text::Borrowed))
    }
}

impl From<String> for DefaultText {
    fn from(text: String) -> Self {
        DefaultText(Some(text.into()))
    }
}

super::extension_trait! {
    /// The constraint keys of `#[arg]` that the builder expresses differently.
    ParamConstraintKeys for Param<T, V> {
        /// `required`, for a field whose type stays an `Option`, a `Vec` or a `bool`.
        fn mark_required(self, on: bool) -> Self {
            self.set_required(on)
        }

        fn exclusive(self, on: bool) -> Self {
            if on { self.alone() } else { self }
        }

        fn group(self, id: impl Into<Text>) -> Self {
            self.with_relation(Relation::Member(id.into()))
        }

        fn groups(self, ids: impl IntoIterator<Item: Into<Id>>) -> Self {
            let ids = ids.into_iter().filter_map(|id| id.into().into_text());
            ids.fold(self, ParamConstraintKeys::group)
        }

        fn conflicts_with_all(self, others: impl IntoIterator<Item: Into<Id>>) -> Self {
            others.into_iter().fold(self, Param::conflicts_with)
        }

        fn overrides_with_all(self, others: impl IntoIterator<Item: Into<Id>>) -> Self {
            others.into_iter().fold(self, Param::overrides_with)
        }

        fn requires_all(self, others: impl IntoIterator<Item: Into<Id>>) -> Self {
            others.into_iter().fold(self, Param::requires)
        }

        fn requires_if(self, predicate: impl Into<ArgPredicate>, other: impl Into<Id>) -> Self {
            self.with_relation(Relation::Requires(predicate.into().into_expected(), other.into()))
        }

        fn requires_ifs(
            self,
            cases: impl IntoIterator<Item = (impl Into<ArgPredicate>, impl Into<Id>)>,
        ) -> Self {
            cases.into_iter().fold(self, |param, (predicate, other)| param.requires_if(predicate, other))
        }

        fn required_unless_present(self, other: impl Into<Id>) -> Self {
            self.required_unless_present_all([other])
        }

        fn required_unless_present_any(self, others: impl IntoIterator<Item: Into<Id>>) -> Self {
            others.into_iter().fold(self, Param::required_unless_present)
        }

        fn required_unless_present_all(self, others: impl IntoIterator<Item: Into<Id>>) -> Self {
            self.with_relation(Relation::RequiredUnless(others.into_iter().map(Into::into).collect()))
        }

        fn required_if_eq(self, other: impl Into<Id>, text: impl Into<Text>) -> Self {
            self.required_if_eq_all([(other, text)])
        }

        fn required_if_eq_any(
            self,
            cases: impl IntoIterator<Item = (impl Into<Id>, impl Into<Text>)>,
        ) -> Self {
            cases.into_iter().fold(self, |param, (other, text)| param.required_if_eq(other, text))
        }

        fn required_if_eq_all(
            self,
            cases: impl IntoIterator<Item = (impl Into<Id>, impl Into<Text>)>,
        ) -> Self {
            let cases = cases.into_iter().map(|(other, text)| (other.into(), text.into()));
            self.with_relation(Relation::RequiredIf(cases.collect()))
        }

        fn default_value_if(
            self,
            other: impl Into<Id>,
            predicate: impl Into<ArgPredicate>,
            default: impl Into<DefaultText>,
        ) -> Self {
            let (other, text, default) = (other.into(), predicate.into().into_expected(), default.into().0);
            self.with_relation(Relation::DefaultIf { other, text, default })
        }

        fn default_value_ifs(
            self,
            cases: impl IntoIterator<
                Item = (impl Into<Id>, impl Into<ArgPredicate>, impl Into<DefaultText>),
            >,
        ) -> Self {
            cases.into_iter().fold(self, |param, (other, predicate, default)| {
                param.default_value_if(other, predicate, default)
            })
        }
    }
}

super::extension_trait! {
    /// The constraint keys of `#[command]` and `#[group]`.
    CommandConstraintKeys for Command {
        fn param_count(&self) -> usize {
            self.params.len()
        }

        /// Adds the group of a struct, whose fields are the parameters from index `first` on.
        fn struct_group(&mut self, group: ArgGroup, first: usize) -> &mut Self {
            self.add_arg_group(group, Some(first))
        }

        fn arg_group(&mut self, group: ArgGroup) -> &mut Self {
            self.add_arg_group(group, None)
        }

        /// [`struct_group`](Self::struct_group) for a group without keys, which needs no
        /// constraint.
        fn add_field_group(&mut self, id: &'static str, first: usize) -> &mut Self {
            self.name_params(id, first)
        }

        fn arg_groups(&mut self, groups: impl IntoIterator<Item = ArgGroup>) -> &mut Self {
            groups.into_iter().fold(self, Command::arg_group)
        }

        fn subcommand_negates_reqs(&mut self, on: bool) -> &mut Self {
            self.waive_requirements_for_subcommands(on)
        }

        fn args_conflicts_with_subcommands(&mut self, on: bool) -> &mut Self {
            self.exclude_subcommands_after_args(on);
            if on { self.subcommand_negates_reqs(true) } else { self }
        }
    }
}
