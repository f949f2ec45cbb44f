//! A program on a pseudo-terminal, with a terminal emulator that renders its output.

use std::process::Command;

use super::pty::Terminal;

pub const UP: &str = "\x1b[A";
pub const DOWN: &str = "\x1b[B";
pub const RIGHT: &str = "\x1b[C";
pub const LEFT: &str = "\x1b[D";
pub const HOME: &str = "\x1b[H";
pub const END: &str = "\x1b[F";
pub const DELETE: &str = "\x1b[3~";
pub const PAGE_DOWN: &str = "\x1b[6~";
pub const BACKSPACE: &str = "\x7f";
pub const ESC: &str = "\x1b";

pub fn ctrl(letter: char) -> String {
    char::from(letter as u8 & 0x1f).into()
}

/// `text` as a bracketed paste.
pub fn wrap_paste(text: &str) -> String {
    format!("\x1b[200~{}\x1b[201~", text.replace('\n', "\r"))
}

pub struct Window {
    pub terminal: Terminal,
    pub emulator: avt::Terminal,
    /// The number of output bytes that the emulator has received.
    fed_len: usize,
}

impl Window {
    pub fn open(command: Command, size: (u16, u16)) -> Self {
        Self::open_with(command, size, |_| {})
    }

    /// Like `open`, with `redirect` free to point a stream elsewhere.
    pub fn open_with(
        command: Command,
        (columns, rows): (u16, u16),
        redirect: impl FnOnce(&mut Command),
    ) -> Self {
        Window {
            terminal: Terminal::spawn_sized(command, (columns, rows), redirect),
            emulator: avt::Terminal::with_scrollback(columns.into(), rows.into(), None).unwrap(),
            fed_len: 0,
        }
    }

    pub fn send(&mut self, keys: impl AsRef<[u8]>) -> &mut Self {
        self.terminal.send(keys);
        self
    }

    /// Pastes `text`, bracketed only if the program has enabled that mode.
    pub fn paste(&mut self, text: &str) -> &mut Self {
        let keys =
            if self.has_bracketed_paste() { wrap_paste(text) } else { text.replace('\n', "\r") };
        self.send(keys)
    }

    pub fn has_bracketed_paste(&self) -> bool {
        let output = self.terminal.transcript();
        output.rfind("\x1b[?2004h") > output.rfind("\x1b[?2004l")
    }

    /// Sends each byte by itself, `delay_ms` milliseconds after the last.
    pub fn send_slowly(&mut self, keys: &str, delay_ms: u64) -> &mut Self {
        for byte in keys.bytes() {
            std::thread::sleep(std::time::Duration::from_millis(delay_ms));
            self.send([byte]);
        }
        self
    }

    pub fn resize(&mut self, columns: u16, rows: u16) -> &mut Self {
        self.feed_output();
        self.emulator.resize(columns.into(), rows.into());
        self.terminal.resize(columns, rows);
        self
    }

    fn feed_output(&mut self) {
        let unread = self.terminal.output_from(self.fed_len);
        // An incomplete UTF-8 sequence stays unread until its remaining bytes arrive.
        let text = unread.utf8_chunks().next().map_or("", |chunk| chunk.valid());
        self.emulator.feed(text);
        self.fed_len += text.len();
    }

    /// All rows, including the scrollback, without trailing whitespace.
    pub fn text(&mut self) -> String {
        self.text_with_cursor()
            .replace('▏', "")
            .lines()
            .map(str::trim_end)
            .collect::<Vec<_>>()
            .join("\n")
            .trim_end()
            .into()
    }

    /// The rows in view, with an escape sequence for each attribute of each run of cells.
    pub fn styled_text(&mut self) -> String {
        let mut text = String::new();
        let rows = self.text().lines().count();
        for row in self.emulator.screen().visible_rows().take(rows) {
            let cells = &row.cells()[..row.text().trim_end().chars().count()];
            for run in cells.chunk_by(|a, b| a.pen() == b.pen()) {
                let pen = run[0].pen();
                let color = match pen.foreground() {
                    Some(avt::Color::Indexed(index @ 0..8)) => Some(30 + index),
                    Some(avt::Color::Indexed(index @ 8..16)) => Some(82 + index),
                    _ => None,
                };
                let codes =
                    [Some(0), pen.is_bold().then_some(1), pen.is_faint().then_some(2), color];
                text.extend(codes.iter().flatten().map(|code| format!("\x1b[{code}m")));
                text.extend(run.iter().map(avt::Cell::char));
            }
            text.push('\n');
        }
        text
    }

    /// Like `text`, with `▏` before the cell that the cursor is in.
    fn text_with_cursor(&mut self) -> String {
        self.feed_output();
        let (screen, cursor) = (self.emulator.screen(), self.emulator.cursor());
        let scrolled = screen.all_rows().count() - self.emulator.size().1;
        let mut text = String::new();
        for (index, row) in screen.all_rows().enumerate() {
            let mut line = String::new();
            for (column, cell) in row.cells().iter().enumerate() {
                if (index, column) == (scrolled + cursor.row, cursor.col) {
                    line.push('▏');
                }
                line.extend((cell.width() > 0).then(|| cell.char()));
            }
            text += line.trim_end();
            text.push('\n');
        }
        text.trim_end().to_owned()
    }

    /// Waits until the screen is exactly these rows. If one has a `▏`, the cursor must be there.
    #[track_caller]
    pub fn wait_for_screen(&mut self, rows: &[&str]) -> &mut Self {
        let expected = rows.join("\n");
        let read_text = if expected.contains('▏') { Self::text_with_cursor } else { Self::text };
        self.wait_until(&expected, |window| read_text(window) == expected)
    }

    /// Waits until `text` is somewhere on the screen. It may hold a `▏` for the cursor.
    #[track_caller]
    pub fn wait_for_text(&mut self, text: &str) -> &mut Self {
        self.wait_until(text, |window| {
            window.text().contains(text) || window.text_with_cursor().contains(text)
        })
    }

    #[track_caller]
    fn wait_until(&mut self, expected: &str, is_ready: impl Fn(&mut Self) -> bool) -> &mut Self {
        let start = std::time::Instant::now();
        while !is_ready(self) {
            assert!(
                start.elapsed() < super::pty::TIMEOUT,
                "timed out waiting for:\n{expected}\nThe screen has:\n{}",
                self.text_with_cursor()
            );
            std::thread::sleep(std::time::Duration::from_millis(5));
        }
        self
    }
}
