//! `--color` as the process-wide choice of the crate `colorchoice`, which `anstream` reads, under
//! the names of `colorchoice_clap`.

pub use super::ColorChoice;
use crate::i18n::messages;
use crate::{Args, Command, Context, Key, option};

/// The global option `--color <WHEN>`, for `#[command(flatten)]`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Color {
    /// The option's value, by default `auto`.
    pub color: ColorChoice,
}

impl Color {
    /// Makes the option's value the process-wide choice.
    pub fn write_global(&self) {
        self.as_choice().write_global();
    }

    /// The option's value, in the type of `colorchoice`.
    pub fn as_choice(&self) -> colorchoice::ColorChoice {
        match self.color {
            ColorChoice::Auto => colorchoice::ColorChoice::Auto,
            ColorChoice::Always => colorchoice::ColorChoice::Always,
            ColorChoice::Never => colorchoice::ColorChoice::Never,
        }
    }
}

impl Args for Color {
    type Keys = Key<ColorChoice>;

    fn declare(command: &mut Command) -> Self::Keys {
        let mut color = option("--color").id("color").metavar("WHEN").global();
        color.spec.help.builtin_text = Some(|_| messages::color_option_help());
        command.add(color.default(ColorChoice::Auto))
    }

    fn take(key: Self::Keys, context: &mut Context) -> Self {
        Color { color: context.take(key) }
    }
}
