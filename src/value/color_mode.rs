//! `ColorMode`, which is both a setting and a type of value.

use std::fmt;
use std::str::FromStr;

use super::InvalidChoice;
use super::from_arg::is_same_type;

/// When output has colour. The derive also exports the type under clap's name, `ColorChoice`.
///
/// A parameter of this type has the choices `auto`, `always` and `never`. Its value also applies to
/// help, errors, warnings and prompts. If the user gave it, it overrides the
/// [`color`](crate::Settings::color) setting and `NO_COLOR`.
///
/// ```
/// use argloom::{ColorMode, Command, option};
///
/// let mut cli = Command::new("tool");
/// let color = cli.add(option::<ColorMode>("--color").default(ColorMode::Auto));
/// assert_eq!(cli.try_parse_from(["--color=never"])?[color], ColorMode::Never);
/// # Ok::<(), argloom::Exit>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[doc(alias = "ColorChoice")]
pub enum ColorMode {
    /// On a terminal. `NO_COLOR` turns colour off; otherwise `FORCE_COLOR` or `CLICOLOR_FORCE` turns
    /// it on, and `TERM=dumb` or `CLICOLOR=0` off.
    #[default]
    Auto,
    /// Always.
    Always,
    /// Never.
    Never,
}

impl ColorMode {
    pub(crate) const ALL: [Self; 3] = [ColorMode::Auto, ColorMode::Always, ColorMode::Never];

    /// Whether a parameter with items of type `T` holds a mode. The test is constant, so other
    /// programs link no code for such a parameter.
    #[inline(always)]
    pub(crate) fn is_item_type<T: 'static>() -> bool {
        is_same_type::<T, Self>() || is_same_type::<T, Option<Self>>()
    }

    pub(crate) fn as_str(self) -> &'static str {
        match self {
            ColorMode::Auto => "auto",
            ColorMode::Always => "always",
            ColorMode::Never => "never",
        }
    }

    pub(super) fn list_choices() -> InvalidChoice {
        InvalidChoice::new(Self::ALL.map(Self::as_str)).exhaustive()
    }
}

impl fmt::Display for ColorMode {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.as_str())
    }
}

impl FromStr for ColorMode {
    /// `String`, as in clap.
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        let mode = Self::ALL.into_iter().find(|mode| mode.as_str() == name);
        mode.ok_or_else(|| Self::list_choices().to_string())
    }
}
