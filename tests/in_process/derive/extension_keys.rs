//! Keys from a program's own traits, and the functions that `validate` accepts.

use std::path::{Path, PathBuf};

use argloom::derive::Parser;
use argloom::{Command, FaultKind, Param};

use super::{get_error_kind, get_output, parse};

trait HouseStyle {
    fn house_style(&mut self) -> &mut Self;
    /// `Iterator` has a method of this name too.
    fn zip(&mut self, first: &str, second: &str);
}

impl HouseStyle for Command {
    fn house_style(&mut self) -> &mut Self {
        self.version("9.9")
    }

    fn zip(&mut self, first: &str, second: &str) {
        self.epilog(format!("{first}{second}"));
    }
}

trait HouseParam {
    fn house_style(self, name: &'static str) -> Self;
}

impl<T, V> HouseParam for Param<T, V> {
    fn house_style(self, name: &'static str) -> Self {
        self.metavar(name)
    }
}

#[test]
fn method_of_an_extension_trait_is_a_key() {
    #[derive(Parser)]
    #[command(house_style, zip("Good", "bye"))]
    struct Tool {
        #[arg(long, house_style = "FIRST")]
        from: Option<u8>,
        #[arg(long, house_style("LAST"))]
        to: Option<u8>,
    }
    let help = get_output::<Tool>("--help");
    for expected in ["--from <FIRST>", "--to <LAST>", "--version", "Goodbye"] {
        assert!(help.contains(expected), "{expected}\n{help}");
    }
}

fn check_ascii(text: &str) -> Result<(), &'static str> {
    if text.is_ascii() { Ok(()) } else { Err("use ASCII.") }
}

#[test]
fn validator_takes_the_value_or_what_it_dereferences_to() {
    fn check_path(path: &Path) -> Result<(), &'static str> {
        check_ascii(path.to_str().unwrap())
    }
    #[expect(clippy::ptr_arg)]
    fn check_string(text: &String) -> Result<(), &'static str> {
        check_ascii(text)
    }
    fn check_generic<T: AsRef<str>>(text: &T) -> Result<(), &'static str> {
        check_ascii(text.as_ref())
    }
    #[derive(Parser)]
    struct Tool {
        #[arg(short, validate = check_ascii)]
        a: Vec<String>,
        #[arg(short, validate(check_path))]
        b: Option<PathBuf>,
        #[arg(short, validate = check_string)]
        c: Option<String>,
        #[arg(short, validate = check_generic)]
        d: Option<String>,
        #[arg(short, validate = |text| check_ascii(text.as_str()))]
        e: Option<String>,
        #[arg(short, validate = |text: &str| check_ascii(text.trim()))]
        f: Option<String>,
        #[arg(short, validate = move |path: &Path| check_path(path.strip_prefix("/").unwrap_or(path)))]
        g: Option<PathBuf>,
    }
    for letter in 'a'..='g' {
        parse::<Tool>(&format!("-{letter} e"));
        assert_eq!(get_error_kind::<Tool>(&format!("-{letter} é")), FaultKind::InvalidValue);
    }
}
