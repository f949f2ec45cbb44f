//! Placeholders for the methods of disabled Cargo features.
//!
//! rustc names the feature behind a missing type or function, but not behind a missing method. Each
//! placeholder has an unsatisfiable bound, whose diagnostic names the feature. The derive and `args!`
//! expand to the same methods, so they report the same error.

macro_rules! placeholders {
    ($feature:literal, $Bound:ident, $message:literal; $(
        $Type:ty $(where $($T:ident),*)? { $($method:ident($($argument:tt),*))* }
    )*) => {
        #[cfg(not(feature = $feature))]
        const _: () = {
            #[diagnostic::on_unimplemented(message = $message, label = "the feature is disabled")]
            pub trait $Bound {}

            $(#[doc(hidden)]
            impl $(<$($T),*>)? $Type {
                // The lifetime defers the check of the bound to the call site.
                $(pub fn $method<R>(&self $(, $argument: impl Sized)*) -> R
                where
                    for<'a> &'a (): $Bound,
                {
                    unreachable!()
                })*
            })*
        };
    };
}
pub(crate) use placeholders;

placeholders! {
    "prompt", PromptFeature, "this requires argloom's Cargo feature `prompt`";
    crate::Param<T, V> where T, V {
        prompt(_) prompt_if_needed(_) prompt_from(_, _) question(_) confirm() mask(_) editor() ask()
        abort_on_decline()
    }
    crate::Command { show_replay() }
    crate::Context { ask(_) replay() }
}

placeholders! {
    "completion", CompletionFeature, "this requires argloom's Cargo feature `completion`";
    crate::Param<T, V> where T, V { complete_with(_) }
    crate::Command { completion() completion_option_names(_) completion_option_hidden() complete(_) }
}

placeholders! {
    "docgen", DocgenFeature, "this requires argloom's Cargo feature `docgen`";
    crate::Command { man_pages(_) markdown() }
}

placeholders! {
    "json", JsonFeature, "this requires argloom's Cargo feature `json`";
    crate::Command { json_interface() json_help() json_schema(_) json_input(_, _) }
}
