//! TOML config files: layers, values, errors, the template and the schema.

mod errors;
mod layers;
mod opt_out;
mod profiles;
mod project_files;
mod raw_text;
mod released;
mod shared_globals;
mod stdin_readers;
mod tables;
mod template_and_schema;
mod values;
