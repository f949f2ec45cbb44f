//! A program on a real pseudo-terminal.

use std::fs::File;
use std::io::{Read, Write};
use std::os::unix::process::CommandExt;
use std::process::{Child, Command, ExitStatus};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use rustix::event::{PollFd, PollFlags, Timespec, poll};
use rustix::fs::{Mode, OFlags};
use rustix::process::Signal;
use rustix::pty::{OpenptFlags, grantpt, openpt, ptsname, unlockpt};
use rustix::termios::{LocalModes, Winsize, tcgetattr, tcsetwinsize};

pub const TIMEOUT: Duration = Duration::from_secs(60);

const SIG_DFL: usize = 0;

unsafe extern "C" {
    fn signal(number: i32, handler: usize) -> usize;
}

pub struct Terminal {
    /// The controller side of the pty. The reader thread holds a weak reference, so that `hang_up`
    /// can close it.
    controller: Option<Arc<File>>,
    /// Kept open so that the terminal's modes can be read after the program ends.
    device: File,
    child: Child,
    output: Arc<Mutex<Vec<u8>>>,
    /// The number of output bytes that `expect` has consumed.
    consumed_len: usize,
}

impl Terminal {
    /// Starts `command` with the terminal as its three streams.
    pub fn spawn(command: Command) -> Self {
        Self::spawn_sized(command, (160, 50), |_| {})
    }

    /// Like `spawn`, with these columns and rows, and `redirect` free to point a stream elsewhere.
    pub fn spawn_sized(
        mut command: Command,
        (ws_col, ws_row): (u16, u16),
        redirect: impl FnOnce(&mut Command),
    ) -> Self {
        let master = openpt(OpenptFlags::RDWR | OpenptFlags::NOCTTY).unwrap();
        rustix::io::fcntl_setfd(&master, rustix::io::FdFlags::CLOEXEC).unwrap();
        grantpt(&master).unwrap();
        unlockpt(&master).unwrap();
        let name = ptsname(&master, Vec::new()).unwrap();
        let flags = OFlags::RDWR | OFlags::NOCTTY | OFlags::CLOEXEC;
        let device = File::from(rustix::fs::open(name, flags, Mode::empty()).unwrap());
        tcsetwinsize(&device, Winsize { ws_row, ws_col, ws_xpixel: 0, ws_ypixel: 0 }).unwrap();

        let copy = || device.try_clone().unwrap();
        command.stdin(copy()).stdout(copy()).stderr(copy());
        redirect(&mut command);
        let controlling = copy();
        // SAFETY: all these calls are single system calls that neither allocate nor take a lock.
        unsafe {
            command.pre_exec(move || {
                // A test run that was started in the background ignores these, and so would the child.
                for ignored in [Signal::INT, Signal::QUIT, Signal::TSTP, Signal::TTIN, Signal::TTOU]
                {
                    signal(ignored.as_raw(), SIG_DFL);
                }
                rustix::process::setsid()?;
                Ok(rustix::process::ioctl_tiocsctty(&controlling)?)
            });
        }
        let child = command.spawn().unwrap();

        let (controller, output) = (Arc::new(File::from(master)), Arc::new(Mutex::new(Vec::new())));
        let (reader, shared) = (Arc::downgrade(&controller), Arc::clone(&output));
        std::thread::spawn(move || {
            let mut buffer = [0; 4096];
            while let Some(reader) = reader.upgrade() {
                let timeout = Timespec { tv_sec: 0, tv_nsec: 50_000_000 };
                if poll(&mut [PollFd::new(&*reader, PollFlags::IN)], Some(&timeout)) == Ok(1) {
                    let Ok(count @ 1..) = (&*reader).read(&mut buffer) else { break };
                    shared.lock().unwrap().extend_from_slice(&buffer[..count]);
                }
            }
        });
        Terminal { controller: Some(controller), device, child, output, consumed_len: 0 }
    }

    fn controller(&self) -> &File {
        self.controller.as_ref().unwrap()
    }

    pub fn send(&mut self, keys: impl AsRef<[u8]>) {
        self.controller().write_all(keys.as_ref()).unwrap();
    }

    /// Sends `keys` as soon as `question` is printed, without sleeping between polls.
    pub fn send_on_prompt(&mut self, question: &str, keys: &str) {
        let start = Instant::now();
        while !self.transcript().contains(question) {
            assert!(start.elapsed() < TIMEOUT, "timed out waiting for {question:?}");
            std::thread::yield_now();
        }
        self.send(keys);
    }

    pub fn resize(&self, ws_col: u16, ws_row: u16) {
        tcsetwinsize(&self.device, Winsize { ws_row, ws_col, ws_xpixel: 0, ws_ypixel: 0 }).unwrap();
    }

    /// Closes the terminal, and waits for the program to end.
    pub fn hang_up(&mut self) -> ExitStatus {
        self.controller = None;
        self.wait()
    }

    /// The foreground process group of the terminal.
    pub fn foreground_job(&self) -> rustix::process::Pid {
        rustix::termios::tcgetpgrp(self.controller()).unwrap()
    }

    /// The output from byte `start` on.
    pub fn output_from(&self, start: usize) -> Vec<u8> {
        self.output.lock().unwrap()[start..].to_vec()
    }

    /// Everything that has been printed or echoed.
    pub fn transcript(&self) -> String {
        String::from_utf8_lossy(&self.output.lock().unwrap()).into_owned()
    }

    /// Waits for `text`, and returns the output between the previous match and this one.
    #[track_caller]
    pub fn expect(&mut self, text: &str) -> String {
        let index = self.wait_until(text, |terminal| {
            let output = terminal.output.lock().unwrap();
            output[terminal.consumed_len..]
                .windows(text.len())
                .position(|part| part == text.as_bytes())
        });
        let skipped =
            String::from_utf8_lossy(&self.output.lock().unwrap()[self.consumed_len..][..index])
                .into_owned();
        self.consumed_len += index + text.len();
        skipped
    }

    pub fn is_echoing(&self) -> bool {
        tcgetattr(&self.device).unwrap().local_modes.contains(LocalModes::ECHO)
    }

    /// Whether the terminal echoes, edits lines and sends signals, as it did at the start.
    pub fn is_cooked(&self) -> bool {
        let cooked = LocalModes::ECHO | LocalModes::ICANON | LocalModes::ISIG | LocalModes::IEXTEN;
        tcgetattr(&self.device).unwrap().local_modes.contains(cooked)
    }

    #[track_caller]
    pub fn wait_for_echo_off(&mut self) {
        self.wait_until("echo off", |terminal| (!terminal.is_echoing()).then_some(()));
    }

    #[track_caller]
    pub fn wait(&mut self) -> ExitStatus {
        self.wait_until("the end", |terminal| terminal.child.try_wait().unwrap())
    }

    #[track_caller]
    pub fn wait_until<T>(
        &mut self,
        description: &str,
        mut found: impl FnMut(&mut Self) -> Option<T>,
    ) -> T {
        let start = Instant::now();
        loop {
            if let Some(found) = found(self) {
                return found;
            }
            assert!(
                start.elapsed() < TIMEOUT,
                "timed out waiting for {description:?} after:\n{}",
                self.transcript()
            );
            std::thread::sleep(Duration::from_millis(5));
        }
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}
