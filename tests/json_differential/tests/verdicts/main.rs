//! A validator, `--json-input` and the command line agree.
//!
//! `ARGLOOM_SEEDS` and `ARGLOOM_FULL` select the cases, as in `tests/properties`.

mod calls;
mod constraints;
mod generated;
mod recorded;
mod toml_files;
mod validation;

#[allow(dead_code, unused_imports)]
#[path = "../../../properties/generator/mod.rs"]
mod generator;
#[allow(dead_code)]
#[path = "../../../properties/search.rs"]
mod search;

// The modules of `from_json` expect to be at the crate's root.
#[path = "../../../../examples/from_json/command.rs"]
mod command;
#[allow(dead_code)]
#[path = "../../../../examples/from_json/param.rs"]
mod param;
#[path = "../../../../examples/from_json/rule.rs"]
mod rule;
