//! A validator's message reveals no part of a secret.

use std::collections::BTreeMap;

use argloom::types::Declare;
use argloom::{Command, Secret, option};

fn get_error(param: impl Declare, values: &[&str]) -> String {
    let mut cli = Command::new("tool");
    cli.add(param);
    cli.try_parse_from([&["--auth"], values].concat()).unwrap_err().to_string()
}

#[test]
fn message_that_quotes_one_token_is_replaced() {
    let secret = || option::<String>("--auth").secret();
    let map = secret().entries::<BTreeMap<_, String>>().validate(|entry| Err(entry.1.clone()));
    let list = secret().words(1..).validate(|items| Err(format!("{items:?}")));
    let pair = option::<String>("--auth").pair::<Secret>();
    let pair = pair.validate(|pair| Err(pair.1.expose().to_owned()));
    for error in [
        get_error(map, &["ada=hunter2"]),
        get_error(list, &["ada", "hunter2"]),
        get_error(pair, &["ada", "hunter2"]),
    ] {
        assert!(error.contains("--auth") && !error.contains("hunter2"), "{error}");
    }
}

#[test]
fn message_that_quotes_a_computed_default_is_replaced() {
    let mut cli = Command::new("tool");
    let token = cli.add(option::<Secret>("--token").required());
    let auth = option::<Secret>("--auth").validate(|auth| Err(auth.expose().to_owned()));
    cli.add(auth.default_from(token, Secret::clone));
    let error = cli.try_parse_from(["--token=hunter2"]).unwrap_err().to_string();
    assert!(error.contains("--auth") && !error.contains("hunter2"), "{error}");
}

#[test]
fn message_is_shown_if_it_quotes_no_secret() {
    let pair = || option::<String>("--auth").pair::<String>();
    let secret = pair().secret().validate(|_| Err("too short"));
    assert!(get_error(secret, &["ada", "hunter2"]).ends_with("too short"));
    let public = pair().validate(|pair| Err(format!("no user {}", pair.0)));
    assert!(get_error(public, &["ada", "x"]).ends_with("no user ada"));
}
