//! Keys that are written more than once. As in clap, a later key replaces an earlier one, unless
//! the key adds to a list. A builder method that is called twice would often do neither.

use quote::quote;

use crate::keys::{self, Form};
use crate::model::Call;

/// The keys with a value whose second call would not undo the first.
const REPLACING: &str = "env long_flag short_flag subcommand_help_heading value_hint";

/// The keys whose lists form one condition.
const CONCATENATING: &str = "required_unless_present_all required_if_eq_all";

/// Removes each call that a later one replaces or absorbs.
pub fn merge_repeated_calls(calls: Vec<Call>) -> Vec<Call> {
    let mut merged: Vec<Call> = Vec::with_capacity(calls.len());
    for mut call in calls {
        if keys::contains_name(CONCATENATING, &call.key.name)
            && let Some(index) = merged.iter().position(|it| it.key.name == call.key.name)
        {
            let earlier = merged.remove(index);
            let (first, second) = (earlier.key.value, call.key.value);
            call.key.value = Some(quote!(::std::iter::chain(#first, #second)));
            call.refers_to_fields |= earlier.refers_to_fields;
        }
        merged.retain(|earlier| !replaces(&call, earlier));
        merged.push(call);
    }
    merged
}

fn replaces(later: &Call, earlier: &Call) -> bool {
    match later.form {
        Form::Boolean | Form::Negated | Form::Switch | Form::Cargo(_) => {
            later.target == earlier.target && later.method == earlier.method
        }
        _ => {
            later.key.name == earlier.key.name
                && keys::contains_name(REPLACING, &later.key.name)
                && !is_additional_hint(later)
                && !is_additional_hint(earlier)
        }
    }
}

/// A hint from a function such as `ValueHint::files_matching(..)`, which clap lacks, adds to the
/// parameter's other hints.
fn is_additional_hint(call: &Call) -> bool {
    call.key.name == "value_hint" && call.key.source_text().ends_with(')')
}
