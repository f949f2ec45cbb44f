//! The number of values that one occurrence of a parameter takes.

#![cfg_attr(not(feature = "derive"), allow(unreachable_pub))]

use std::ops::{self, Bound, RangeBounds};

use crate::error::ClapErrorKind;

/// The number of values per occurrence, for `#[arg(num_args = ..)]`. A number or any range of
/// `usize` converts to this type.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ValueRange {
    pub(crate) min: usize,
    /// Inclusive. `usize::MAX` if the range is unbounded.
    pub(crate) max: usize,
}

impl ValueRange {
    /// No values.
    pub const EMPTY: Self = ValueRange::exactly(0);
    /// Exactly one value.
    pub const SINGLE: Self = ValueRange::exactly(1);

    /// The same as `range.into()`.
    #[cfg(feature = "derive")]
    pub fn new(range: impl Into<Self>) -> Self {
        range.into()
    }

    pub(crate) const fn exactly(count: usize) -> Self {
        ValueRange { min: count, max: count }
    }

    /// clap's kind for the error of giving `count` values, which is outside the range.
    pub(crate) fn classify_wrong_count(self, count: usize) -> ClapErrorKind {
        match count {
            _ if !self.varies() => ClapErrorKind::WrongNumberOfValues,
            _ if count < self.min => ClapErrorKind::TooFewValues,
            _ => ClapErrorKind::TooManyValues,
        }
    }

    pub(crate) fn from_bounds(start: Bound<&usize>, end: Bound<&usize>) -> Self {
        let min = match start {
            Bound::Included(&min) => min,
            Bound::Excluded(&below) => below.saturating_add(1),
            Bound::Unbounded => 0,
        };
        let max = match end {
            Bound::Included(&max) => max,
            Bound::Excluded(&above) => above.saturating_sub(1),
            Bound::Unbounded => usize::MAX,
        };
        ValueRange { min, max }
    }

    pub(crate) fn varies(self) -> bool {
        self.min != self.max
    }
}

impl From<usize> for ValueRange {
    fn from(count: usize) -> Self {
        ValueRange::exactly(count)
    }
}

macro_rules! impl_from_range {
    ($($Range:ty,)*) => {$(
        impl From<$Range> for ValueRange {
            fn from(range: $Range) -> Self {
                ValueRange::from_bounds(range.start_bound(), range.end_bound())
            }
        }
    )*};
}

impl_from_range! {
    ops::Range<usize>,
    ops::RangeInclusive<usize>,
    ops::RangeFrom<usize>,
    ops::RangeTo<usize>,
    ops::RangeToInclusive<usize>,
    ops::RangeFull,
}
