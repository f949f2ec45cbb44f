//! The standard streams of a handler: the process's, or the test runner's.

use std::fmt;
use std::io::{self, Write};

use crate::host::{Host, Stream};

pub(super) struct HostWriter(pub Host, pub Stream);

/// Marks the error from a closed stdout, which ends a run quietly. Any other broken pipe is a
/// failure.
#[derive(Debug)]
pub(crate) struct StdoutClosed(io::Error);

impl StdoutClosed {
    pub(crate) fn is_cause(error: &(dyn std::error::Error + 'static)) -> bool {
        let inner = error.downcast_ref::<io::Error>().and_then(io::Error::get_ref);
        inner.is_some_and(|inner| inner.is::<StdoutClosed>())
    }
}

impl fmt::Display for StdoutClosed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl std::error::Error for StdoutClosed {}

impl HostWriter {
    fn tag_closed_stdout(&self, error: io::Error) -> io::Error {
        let is_closed = matches!((self.1, error.kind()), (Stream::Out, io::ErrorKind::BrokenPipe));
        if is_closed { io::Error::new(error.kind(), StdoutClosed(error)) } else { error }
    }
}

impl Write for HostWriter {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.write(self.1, bytes).map_err(|error| self.tag_closed_stdout(error))?;
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush(self.1).map_err(|error| self.tag_closed_stdout(error))
    }
}
