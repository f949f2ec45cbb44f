//! `#[derive(Parser)]` and the other derives.

mod borrowed_commands;
mod builder_keys;
mod clap_semantics;
mod clap_type_names;
mod commands;
mod companions;
mod conditional;
mod constraints;
mod error_kinds;
mod extension_keys;
mod field_values;
mod fields;
mod global_positionals;
mod help;
mod key_tables;
mod logging_options;
mod rejected_keys;
mod typed_value_parser;
mod values;
mod variant_attributes;

use argloom::testing::Runner;
use argloom::{Args, FaultKind};

fn create_runner(line: &str) -> Runner {
    Runner::new().args(line.split_whitespace()).columns(100)
}

#[track_caller]
fn parse<T: Args>(line: &str) -> T {
    create_runner(line).parse_as().into_value()
}

/// The kind of the first error in `line`.
#[track_caller]
fn get_error_kind<T: Args>(line: &str) -> FaultKind {
    create_runner(line).parse_as::<T>().error().expect("the line is valid").faults()[0].kind()
}

fn get_output<T: Args>(line: &str) -> String {
    let output = create_runner(line).parse_as::<T>();
    format!("{}{}", output.stdout(), output.stderr())
}
