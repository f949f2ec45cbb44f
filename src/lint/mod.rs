//! `Command::verify`: finds definition errors and misleading definitions.

mod custom_constraints;
mod namesakes;
pub(crate) mod verify;
mod warnings;

pub use verify::Report;
