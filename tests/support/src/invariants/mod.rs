//! Checks that hold for any input. The property tests feed them seeded inputs, and the targets in
//! `fuzz` feed them the fuzzer's.

pub mod completion;
pub mod keys;
pub mod line;
mod markup;
pub mod page;
pub mod screen;
