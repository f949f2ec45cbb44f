//! Alternatives and tagged variants accept the same attributes.

use argloom::derive::Args;

use super::parse;

#[derive(Args, Debug, PartialEq)]
enum Login {
    Token(#[arg(long)] String),
    #[command(rename_all = "snake_case")]
    User {
        #[arg(long)]
        user_name: String,
    },
}

#[test]
fn alternative_has_the_keys_on_its_unnamed_field() {
    assert_eq!(parse::<Login>("--token t"), Login::Token("t".into()));
}

#[test]
fn alternative_renames_its_fields() {
    assert_eq!(parse::<Login>("--user_name ada"), Login::User { user_name: "ada".into() });
}
