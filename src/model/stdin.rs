//! Exclusive use of stdin. A second reader would get no data, or data that was meant for the first.

use std::cell::OnceCell;
use std::path::Path;

use crate::host::Host;
use crate::i18n::{Message, messages};

#[derive(Clone)]
pub(crate) enum StdinReader {
    /// Prompts read one line each, so they share stdin with each other.
    Prompt,
    /// The label of the parameter or response file that reads stdin to its end.
    File(String),
}

/// The first reader of stdin in one parse.
#[derive(Clone, Default)]
pub(crate) struct StdinClaim(OnceCell<StdinReader>);

impl StdinClaim {
    /// Registers `reader`. The error names the reader that was registered earlier.
    pub(crate) fn acquire(&self, reader: StdinReader) -> Result<(), Message> {
        match (self.0.get(), reader) {
            (Some(StdinReader::File(label)), _) => Err(messages::input_is_taken(label)),
            (Some(StdinReader::Prompt), StdinReader::File(_)) => {
                Err(messages::input_is_taken_by_prompt())
            }
            (_, reader) => {
                self.0.get_or_init(|| reader);
                Ok(())
            }
        }
    }

    /// The label of the reader that has read stdin to its end, if there is one.
    pub(crate) fn get_consumer(&self) -> Option<&String> {
        match self.0.get()? {
            StdinReader::File(label) => Some(label),
            StdinReader::Prompt => None,
        }
    }
}

/// Whether `file`, the value of an option that names an input file, is `-` or a path to stdin.
pub(crate) fn names_stdin(file: &Path, host: &Host) -> bool {
    file.as_os_str() == "-" || host.is_stdin(file)
}
