//! Scripted keystrokes, for testing the line editor and menus.

use super::{Output, Runner};

/// A key that types no text, for [`Runner::press`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Keystroke {
    /// Accepts the answer.
    Enter,
    /// Goes back one prompt.
    Escape,
    /// Completes the answer, or inserts the default.
    Tab,
    /// Shift+Tab: selects the previous completion.
    BackTab,
    /// Toggles a checkbox, or types a space.
    Space,
    /// Deletes before the cursor.
    Backspace,
    /// Deletes under the cursor.
    Delete,
    /// The up arrow.
    Up,
    /// The down arrow.
    Down,
    /// The left arrow.
    Left,
    /// The right arrow.
    Right,
    /// The start of the line, or of the menu.
    Home,
    /// The end of the line, or of the menu.
    End,
    /// A page up in a menu.
    PageUp,
    /// A page down in a menu.
    PageDown,
    /// Ctrl and an ASCII letter. `Ctrl('c')` aborts, and sends no signal.
    Ctrl(char),
}

impl Keystroke {
    /// The bytes that a terminal sends for this key.
    #[track_caller]
    fn to_bytes(self) -> Vec<u8> {
        let text = match self {
            Keystroke::Enter => "\r",
            Keystroke::Escape => "\x1b",
            Keystroke::Tab => "\t",
            Keystroke::BackTab => "\x1b[Z",
            Keystroke::Space => " ",
            Keystroke::Backspace => "\x7f",
            Keystroke::Delete => "\x1b[3~",
            Keystroke::Up => "\x1b[A",
            Keystroke::Down => "\x1b[B",
            Keystroke::Right => "\x1b[C",
            Keystroke::Left => "\x1b[D",
            Keystroke::Home => "\x1b[H",
            Keystroke::End => "\x1b[F",
            Keystroke::PageUp => "\x1b[5~",
            Keystroke::PageDown => "\x1b[6~",
            Keystroke::Ctrl(letter) => {
                assert!(letter.is_ascii_alphabetic(), "`Keystroke::Ctrl` takes an ASCII letter");
                return vec![letter as u8 & 0x1f];
            }
        };
        text.into()
    }
}

impl Runner {
    /// Appends `keys` to the keystroke script.
    ///
    /// A runner with a script is a terminal that has the line editor and menus. It has 24 rows, and
    /// 80 [columns](Self::columns) by default. Prompts then read the script, not
    /// [`stdin`](Self::stdin), and abort at its end.
    ///
    /// ```
    /// use argloom::testing::Keystroke::{Down, Enter};
    /// use argloom::{Command, option, testing::Runner};
    ///
    /// let mut cli = Command::new("new");
    /// cli.add(option::<String>("--name").prompt("Name"));
    /// cli.add(option::<String>("--kind").choices(["bin", "lib"]).prompt("Kind").required());
    ///
    /// let output = Runner::new().typing("atlas").press([Enter, Down, Enter]).run(cli);
    /// assert_eq!(output.stderr(), "* Name: atlas\n* Kind: lib\n");
    /// assert!(output.screens().last().unwrap().contains("  bin\n> lib\n"));
    /// ```
    ///
    /// # Panics
    ///
    /// If a [`Keystroke::Ctrl`] does not hold an ASCII letter.
    #[track_caller]
    pub fn press(mut self, keys: impl IntoIterator<Item = Keystroke>) -> Self {
        let bursts = self.keys.get_or_insert_default();
        for key in keys {
            bursts.push(key.to_bytes());
        }
        self
    }

    /// Types `text`, as part of the same script as [`press`](Self::press). Its bytes are read as a
    /// terminal's are, so a line break is Enter.
    pub fn typing(mut self, text: impl Into<Vec<u8>>) -> Self {
        self.keys.get_or_insert_default().push(text.into());
        self
    }
}

impl Output {
    /// The screen contents before each [scripted key](Runner::press), without styles.
    /// [`stderr`](Self::stderr) has only the text that the prompts left on the screen.
    pub fn screens(&self) -> &[String] {
        &self.screens
    }
}
