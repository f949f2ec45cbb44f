//! The `Tty` of platforms without terminal modes, and of builds without the `hidden-input` feature.

use std::fs::File;
use std::io;

use super::{Input, Signal};
use crate::prompt::terminal::decoder::Decoder;

/// Uninhabited: `new` fails, and callers read whole lines instead.
pub(in crate::prompt) enum Tty {}

impl Tty {
    pub(in crate::prompt) fn new(_: Option<&File>) -> io::Result<Tty> {
        Err(io::ErrorKind::Unsupported.into())
    }

    pub(in crate::prompt) fn truncates_lines(&self) -> bool {
        match *self {}
    }

    pub(in crate::prompt) fn supports_ansi(&self) -> bool {
        match *self {}
    }

    pub(in crate::prompt) fn acquire(&mut self) -> io::Result<()> {
        match *self {}
    }

    pub(in crate::prompt) fn release(&mut self) {
        match *self {}
    }

    pub(in crate::prompt::terminal) fn read(&mut self, _: &Decoder) -> io::Result<Input> {
        match *self {}
    }

    pub(in crate::prompt) fn has_input(&self) -> bool {
        match *self {}
    }

    pub(in crate::prompt) fn poll_input(&self) -> bool {
        match *self {}
    }

    pub(in crate::prompt) fn raise(&mut self, _: Signal) {
        match *self {}
    }
}
