//! clap's `Styles`, and their conversion to a `Theme`.

use anstyle::{AnsiColor, Style};

use crate::Theme;

macro_rules! styles {
    ($($(#[$doc:meta])* $part:ident $get:ident,)*) => {
        /// The styles of help and errors, for `#[command(styles = ..)]`. They convert to a [`Theme`],
        /// which has more parts.
        #[derive(Clone, Debug)]
        #[must_use]
        pub struct Styles {
            $($part: Style,)*
        }

        impl Styles {
            /// No styles at all.
            pub const fn plain() -> Self {
                Styles { $($part: Style::new(),)* }
            }

            $(
                $(#[$doc])*
                pub const fn $part(mut self, style: Style) -> Self {
                    self.$part = style;
                    self
                }

                #[doc = concat!("Returns the style set by [`", stringify!($part), "`](Self::", stringify!($part), ").")]
                pub const fn $get(&self) -> &Style {
                    &self.$part
                }
            )*
        }
    };
}

styles! {
    /// Styles headings.
    header get_header,
    /// Styles `Usage:`. A theme has one style for all headings, so this style applies only if
    /// [`header`](Self::header) is plain.
    usage get_usage,
    /// Styles the names of options and commands.
    literal get_literal,
    /// Styles placeholders such as `<FILE>`.
    placeholder get_placeholder,
    /// Styles the `error:` label.
    error get_error,
    /// Styles the hints and answers of prompts.
    valid get_valid,
    /// Styles the `warning:` label, and constraints in help.
    invalid get_invalid,
    /// Styles a row's notes, such as its choices.
    context get_context,
    /// Styles a row's default value. A plain style falls back to [`context`](Self::context).
    context_value get_context_value,
}

impl Styles {
    /// Cargo's colours.
    #[doc(alias = "CLAP_STYLING")]
    pub const CARGO: Self = {
        let heading = AnsiColor::BrightGreen.on_default().bold();
        let literal = AnsiColor::BrightCyan.on_default().bold();
        // The dark yellow of Windows consoles is hard to read.
        let warning = if cfg!(windows) { AnsiColor::BrightYellow } else { AnsiColor::Yellow };
        Styles::plain()
            .header(heading)
            .usage(heading)
            .literal(literal)
            .placeholder(AnsiColor::Cyan.on_default())
            .error(AnsiColor::BrightRed.on_default().bold())
            .valid(literal)
            .invalid(warning.on_default().bold())
    };

    /// clap's default styles.
    pub const fn styled() -> Self {
        let bold = Style::new().bold();
        Styles::plain()
            .header(bold.underline())
            .usage(bold.underline())
            .literal(bold)
            .error(AnsiColor::Red.on_default().bold())
            .valid(AnsiColor::Green.on_default())
            .invalid(AnsiColor::Yellow.on_default())
    }
}

impl Default for Styles {
    fn default() -> Self {
        Styles::styled()
    }
}

impl From<Styles> for Theme {
    fn from(styles: Styles) -> Self {
        let or = |first: Style, second| if first.is_plain() { second } else { first };
        Theme::plain()
            .heading(or(styles.header, styles.usage))
            .invoked_command(styles.literal)
            .col1(styles.literal)
            .prompt(styles.literal)
            .placeholder(styles.placeholder)
            .error(styles.error)
            .prompt_hint(styles.valid)
            .prompt_answer(styles.valid)
            .warning(styles.invalid)
            .constraint(styles.invalid)
            .note(styles.context)
            .default_value(or(styles.context_value, styles.context))
    }
}
