//! Conversion of text to typed values, and their validation.

mod delimiters;
mod home_directory;
mod maps;
mod secret_parts;
mod types;
mod validation;
