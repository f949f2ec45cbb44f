//! The text of a range of valid values, for help and errors.

use std::ops::Bound;

use super::InvalidReason;
use crate::i18n::{Message, messages};

/// A range of valid values, formatted for help.
pub(crate) struct RangeDescription {
    /// The range in Cloup's style, such as `1<=x<9`.
    pub text: String,
    /// Both bounds, if the range has both, and how many of them are exclusive.
    pub endpoints: Option<(String, String, u8)>,
    /// The lower and upper bounds, each with whether it is exclusive.
    pub limits: [Option<(String, bool)>; 2],
}

impl RangeDescription {
    /// Returns `None` if the range is unbounded at both ends.
    pub(crate) fn new(low: Bound<String>, high: Bound<String>) -> Option<Self> {
        let limits = [low, high].map(|bound| match bound {
            Bound::Included(text) => Some((text, false)),
            Bound::Excluded(text) => Some((text, true)),
            Bound::Unbounded => None,
        });
        let or_equal = |is_exclusive: bool| if is_exclusive { "" } else { "=" };
        let (text, endpoints) = match limits.clone() {
            [None, None] => return None,
            [Some((low, open)), None] => (format!("x>{}{low}", or_equal(open)), None),
            [None, Some((high, open))] => (format!("x<{}{high}", or_equal(open)), None),
            [Some((low, low_open)), Some((high, high_open))] => (
                format!("{low}<{}x<{}{high}", or_equal(low_open), or_equal(high_open)),
                Some((low, high, u8::from(low_open) + u8::from(high_open))),
            ),
        };
        Some(RangeDescription { text, endpoints, limits })
    }

    /// `1 to 50`, `at least 1`, `more than 0 and at most 1`.
    pub(crate) fn describe(&self) -> Message {
        let low = |(min, exclusive): &(String, bool)| match exclusive {
            true => messages::above_note(min),
            false => messages::at_least_note(min),
        };
        let high = |(max, exclusive): &(String, bool)| match exclusive {
            true => messages::below_note(max),
            false => messages::at_most_note(max),
        };
        match &self.limits {
            [Some((min, false)), Some((max, false))] => messages::range_note(min, max),
            [Some(min), Some(max)] => messages::list_and(&low(min), &high(max)),
            [min, max] => min.as_ref().map(low).or(max.as_ref().map(high)).unwrap_or_default(),
        }
    }
}

/// The error for a value outside `bounds`, with a message for each help style.
pub(crate) fn describe_range_error(bounds: Option<RangeDescription>) -> InvalidReason {
    InvalidReason::Builtin(bounds.map_or_else(messages::not_accepted, |bounds| {
        let modern = match &bounds.limits {
            [Some((_, false)), Some((_, false))] => messages::out_of_range(&bounds.describe()),
            _ => messages::must_be(&bounds.describe()),
        };
        Message::by_style(&messages::out_of_range(&Message::text(&bounds.text)), &modern)
    }))
}
