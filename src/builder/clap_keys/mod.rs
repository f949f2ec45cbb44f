//! Builder operations that exist only for clap's attribute keys.
//!
//! `derive` implements each key by calling builder methods, and never writes to the model. The
//! methods here cover what the public builder cannot express.

mod arg_group;
mod command;
mod globals;
mod param;

pub use arg_group::ArgGroup;
pub(crate) use param::OsText;
