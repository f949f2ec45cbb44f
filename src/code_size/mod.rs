//! Shared drop and sort routines, which keep generic code from being compiled once per type.

pub(crate) mod drops;
pub(crate) mod sorting;
