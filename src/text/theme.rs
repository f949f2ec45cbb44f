//! Styles for the parts of a help page, an error and a prompt.

use anstyle::{AnsiColor, Style};

use super::{ansi, push_all};

/// The appearance of one part of the output: an [`anstyle::Style`] and an optional text transform.
///
/// The transform applies with or without colour, so colour never changes the layout.
///
/// ```
/// use argloom::anstyle::Style;
/// use argloom::{TextStyle, Theme};
///
/// let theme = Theme::dark().heading(TextStyle::new(Style::new().bold()).transform(str::to_uppercase));
/// ```
#[derive(Clone, Copy, Debug, Default)]
pub struct TextStyle {
    /// `None` if the theme does not set the part.
    style: Option<Style>,
    transform: Option<fn(&str) -> String>,
}

impl TextStyle {
    pub(crate) const PLAIN: Self = TextStyle { style: None, transform: None };

    /// A style with no transform.
    pub const fn new(style: Style) -> Self {
        TextStyle { style: Some(style), transform: None }
    }

    /// Sets a function that changes the text before layout.
    #[must_use]
    pub const fn transform(mut self, transform: fn(&str) -> String) -> Self {
        self.transform = Some(transform);
        self
    }

    /// The style, without the transform.
    pub fn style(&self) -> Style {
        self.style.unwrap_or_default()
    }

    /// Transforms `text`, and wraps it in the style's escape sequences.
    ///
    /// A [`HelpFormatter`](crate::HelpFormatter) strips the sequences if colour is off.
    pub fn render(&self, text: &str) -> String {
        self.apply(text)
    }

    /// This style, or `fallback` if the theme does not set the part.
    pub(crate) fn or(self, fallback: TextStyle) -> TextStyle {
        if self.style.is_none() && self.transform.is_none() { fallback } else { self }
    }

    /// The same transform, with `style`.
    pub(crate) fn with_style(self, style: Style) -> TextStyle {
        TextStyle { style: Some(style), ..self }
    }

    /// The same transform, with no style.
    pub(crate) fn without_color(self) -> TextStyle {
        TextStyle { style: None, ..self }
    }

    pub(crate) fn has_transform(self) -> bool {
        self.transform.is_some()
    }

    /// Transforms the text between the escape sequences of `text`.
    #[inline(never)]
    pub(crate) fn transform_text(&self, text: &str) -> String {
        let Some(transform) = self.transform else { return text.into() };
        let mut transformed = String::new();
        for (run, sequence) in ansi::split_sequences(text) {
            if !run.is_empty() {
                transformed += &transform(run);
            }
            transformed += sequence;
        }
        transformed
    }

    /// Wraps `text` in the style's escape sequences. The style is restored after each reset in `text`.
    #[inline(never)]
    pub(crate) fn paint(&self, text: &str) -> String {
        let Some(style) = self.style.filter(|_| !text.is_empty()) else { return text.into() };
        let mut painted = String::new();
        let mut needs_style = true;
        for (run, sequence) in ansi::split_sequences(text) {
            if needs_style {
                painted += &style.to_string();
            }
            push_all(&mut painted, &[run, sequence]);
            needs_style = sequence == ansi::RESET;
        }
        format!("{painted}{style:#}")
    }

    #[inline(never)]
    pub(crate) fn apply(&self, text: &str) -> String {
        self.paint(&self.transform_text(text))
    }
}

impl From<Style> for TextStyle {
    fn from(style: Style) -> Self {
        TextStyle::new(style)
    }
}

macro_rules! theme {
    ($($(#[$doc:meta])* $part:ident: $Part:ident,)*) => {
        /// A part of the output that a [`Theme`] styles, for [`Theme::get`].
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum ThemePart {
            $(
                #[doc = concat!("What [`Theme::", stringify!($part), "`] styles.")]
                $Part,
            )*
        }

        /// The styles of help pages, errors and prompts. Start from a preset and change any part.
        ///
        /// ```
        /// use argloom::anstyle::AnsiColor;
        /// use argloom::{Command, Theme};
        ///
        /// let mut cli = Command::new("tool");
        /// cli.settings().theme(Theme::dark().col1(AnsiColor::Green.on_default()));
        /// ```
        #[derive(Clone, Debug, Default)]
        #[must_use]
        pub struct Theme {
            $(pub(crate) $part: TextStyle,)*
        }

        impl Theme {
            /// No styles. This is the theme of Cloup's style.
            pub const fn plain() -> Self {
                Theme { $($part: TextStyle::PLAIN,)* }
            }

            /// The style of one part, for a custom page or message.
            ///
            /// ```
            /// use argloom::{Theme, ThemePart};
            ///
            /// assert_eq!(Theme::plain().get(ThemePart::Heading).render("Notes"), "Notes");
            /// assert!(Theme::dark().get(ThemePart::Heading).render("Notes").starts_with('\x1b'));
            /// ```
            pub fn get(&self, part: ThemePart) -> TextStyle {
                match part {
                    $(ThemePart::$Part => self.$part,)*
                }
            }

            $(
                $(#[$doc])*
                pub fn $part(mut self, style: impl Into<TextStyle>) -> Self {
                    self.$part = style.into();
                    self
                }
            )*
        }
    };
}

theme! {
    /// Styles the command's name in the usage line.
    invoked_command: InvokedCommand,
    /// Styles the command's description.
    command_help: CommandHelp,
    /// Styles headings, `Usage:` included.
    heading: Heading,
    /// Styles the `[constraint]` beside a group's heading and, in the modern style, a row's constraints.
    constraint: Constraint,
    /// Styles the description under a group's heading.
    section_help: SectionHelp,
    /// Styles the first column: the names of options and subcommands.
    col1: Col1,
    /// Styles the second column: the help of options and subcommands.
    col2: Col2,
    /// Styles a command's aliases.
    alias: Alias,
    /// Styles the brackets and commas around aliases. They are unstyled by default.
    alias_secondary: AliasSecondary,
    /// Styles placeholders such as `<FILE>`, in the modern style.
    placeholder: Placeholder,
    /// Styles a row's default, in the modern style.
    default_value: DefaultValue,
    /// Styles a row's other notes, such as its choices and environment variable, in the modern style; and the
    /// help and tips under a question.
    note: Note,
    /// Styles Markdown's `code`, in the modern style. Code is bold by default.
    code: Code,
    /// Styles the text at the end of the page.
    epilog: Epilog,
    /// Styles the `error:` label.
    error: Error,
    /// Styles the `warning:` label.
    warning: Warning,
    /// Styles a prompt's question.
    prompt: Prompt,
    /// Styles the choices and the default that a prompt shows.
    prompt_hint: PromptHint,
    /// Styles the answer to a finished question, and the selected row of a menu.
    prompt_answer: PromptAnswer,
}

pub(crate) static PLAIN: Theme = Theme::plain();

pub(crate) static CLAP: Theme = {
    let bold = Style::new().bold();
    Theme {
        invoked_command: TextStyle::new(bold),
        heading: TextStyle::new(bold.underline()),
        constraint: TextStyle::new(AnsiColor::Yellow.on_default()),
        col1: TextStyle::new(bold),
        error: TextStyle::new(AnsiColor::Red.on_default().bold()),
        warning: TextStyle::new(AnsiColor::Yellow.on_default().bold()),
        prompt: TextStyle::new(bold),
        prompt_hint: TextStyle::new(AnsiColor::Green.on_default()),
        prompt_answer: TextStyle::new(AnsiColor::Green.on_default()),
        ..Theme::plain()
    }
};

impl Theme {
    /// Colours for a terminal with a dark background.
    pub fn dark() -> Self {
        Theme::with_colors(AnsiColor::BrightYellow, AnsiColor::BrightCyan, AnsiColor::BrightMagenta)
            .error(AnsiColor::BrightRed.on_default().bold())
    }

    /// Colours for a terminal with a light background.
    pub fn light() -> Self {
        Theme::with_colors(AnsiColor::Magenta, AnsiColor::Blue, AnsiColor::Green)
            .error(AnsiColor::Red.on_default().bold())
    }

    /// clap's theme: bold and underlined headings, bold names, and a red error label. This theme
    /// suits any background, and is the default.
    pub fn clap() -> Self {
        CLAP.clone()
    }

    fn with_colors(heading: AnsiColor, name: AnsiColor, constraint: AnsiColor) -> Self {
        let (heading, name) = (heading.on_default().bold(), name.on_default());
        Theme::plain()
            .invoked_command(name.bold())
            .heading(heading)
            .constraint(constraint.on_default())
            .section_help(Style::new().italic())
            .col1(name)
            .alias(name.italic())
            .placeholder(name.italic())
            .note(Style::new().dimmed())
            .default_value(Style::new().dimmed())
            .code(name)
            .warning(heading)
            .prompt(Style::new().bold())
            .prompt_hint(name)
            .prompt_answer(AnsiColor::Green.on_default())
    }
}
