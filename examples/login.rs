//! Signs in with a token, or with a user name and a password, asking only for what is missing.
//!
//! ```text
//! cargo run --features derive --example login                    # offers both ways in a menu
//! cargo run --features derive --example login -- -u ann          # asks for the password
//! APP_TOKEN=t0k3n cargo run --features derive --example login    # asks nothing
//! ```

use std::io::{self, Write};

use argloom::derive::{Args, Parser};
use argloom::{Secret, Theme};

/// Sign in to a server.
#[derive(Parser)]
#[command(no_input_flag, theme = Theme::dark())]
struct Login {
    #[command(flatten)]
    credentials: Credentials,
    /// The server.
    #[arg(long, default_value = "localhost")]
    host: String,
}

#[derive(Args)]
#[group(title = "Credentials")]
enum Credentials {
    /// An API token.
    #[arg(long, env = "APP_TOKEN", prompt_if_needed = "Token")]
    Token(Secret),
    Account {
        /// Your account.
        #[arg(short, long, prompt = "Username")]
        username: String,
        /// Its password.
        #[arg(long, prompt = "Password")]
        password: Secret,
    },
}

fn main() -> io::Result<()> {
    let Login { credentials, host } = Login::parse();
    let how = match credentials {
        Credentials::Token(_) => "with a token".to_owned(),
        Credentials::Account { username, .. } => format!("as {username}"),
    };
    writeln!(io::stdout(), "Signed in to {host} {how}.")
}
