//! A string that `Debug` does not print.

use std::convert::Infallible;
use std::fmt;
use std::str::FromStr;

/// A password or token that stays out of `Debug` output, for a struct that derives `Debug`.
///
/// A parameter of this type is [`secret`](crate::Param::secret) automatically.
///
/// ```
/// use argloom::{Command, Secret, option};
///
/// let mut cli = Command::new("login");
/// let token = cli.add(option::<Secret>("--token").required());
/// let args = cli.try_parse_from(["--token", "hunter2"])?;
/// assert_eq!(args[token].expose(), "hunter2");
/// assert_eq!(format!("{:?}", args[token]), "Secret(..)");
/// # Ok::<(), argloom::Exit>(())
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Secret(String);

impl Secret {
    /// The secret text.
    pub fn expose(&self) -> &str {
        &self.0
    }
}

impl From<String> for Secret {
    fn from(text: String) -> Self {
        Secret(text)
    }
}

impl From<&str> for Secret {
    fn from(text: &str) -> Self {
        Secret(text.to_owned())
    }
}

impl FromStr for Secret {
    type Err = Infallible;

    fn from_str(text: &str) -> Result<Self, Infallible> {
        Ok(text.into())
    }
}

impl fmt::Debug for Secret {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Secret(..)")
    }
}
