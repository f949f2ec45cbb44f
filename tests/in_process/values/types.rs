//! From text to typed values: types, choices, checks, paths and tuples.

use std::ffi::OsString;
use std::net::Ipv4Addr;
use std::num::NonZero;
use std::path::PathBuf;
use std::time::Duration;

use argloom::testing::Runner;
use argloom::*;
use support::{RunnerExt, build_tool, with_args};

/// The value that `param`, named `-x`, parses from the argument; or the reason why it is invalid.
fn parse_value<T: 'static>(param: Param<T>, arg: &str) -> Result<T, String> {
    let prefix = format!("invalid value '{arg}' for '-x': ");
    Runner::new()
        .args(["-x", arg])
        .parse_one(param.required())
        .map_err(|error| error.replace(&prefix, ""))
}

#[test]
fn any_from_str_type_is_read_and_its_error_shown() {
    assert_eq!(parse_value(option("-x"), "10.0.0.1"), Ok(Ipv4Addr::new(10, 0, 0, 1)));
    assert_eq!(
        parse_value(option::<Ipv4Addr>("-x"), "10"),
        Err("invalid IPv4 address syntax".into())
    );
}

#[test]
fn bad_number_says_what_is_wrong_with_it() {
    assert_eq!(parse_value(option::<u8>("-x"), "1.5").unwrap_err(), "it is not a whole number.");
    assert_eq!(parse_value(option::<u8>("-x"), "256").unwrap_err(), "it is too large.");
    assert_eq!(parse_value(option::<i8>("-x"), "-129").unwrap_err(), "it is too small.");
    assert_eq!(parse_value(option::<u8>("-x"), "-1").unwrap_err(), "it cannot be negative.");
    assert_eq!(parse_value(option::<NonZero<u8>>("-x"), "0").unwrap_err(), "it cannot be zero.");
    assert_eq!(parse_value(option::<f64>("-x"), "one").unwrap_err(), "it is not a number.");
}

#[test]
fn char_must_be_one_character() {
    assert_eq!(parse_value(option::<char>("-x"), "é"), Ok('é'));
    assert_eq!(parse_value(option::<char>("-x"), "ab").unwrap_err(), "it must be one character.");
}

#[test]
fn boolean_reads_the_usual_literals() {
    for (arguments, expected) in [("true Yes ON 1 y", true), ("FALSE no off 0 n", false)] {
        arguments
            .split(' ')
            .for_each(|arg| assert_eq!(parse_value(option("-x"), arg), Ok(expected)));
    }
    assert_eq!(
        parse_value(option::<bool>("-x"), "maybe").unwrap_err(),
        "expected yes or no (or true/false, on/off, 1/0)."
    );
}

#[test]
fn parser_closure_reads_options_arguments_and_text_defaults() {
    let seconds = |text: &str| text.parse().map(Duration::from_secs).map_err(|_| "use seconds.");
    assert_eq!(parse_value(option_with("-x", seconds), "1h"), Err("use seconds.".into()));
    assert_eq!(
        with_args("3").parse_one(argument_with("WAIT", seconds)),
        Ok(Some(Duration::from_secs(3)))
    );
    assert_eq!(
        with_args("").parse_one(option_with("-x", seconds).default_text("9")),
        Ok(Duration::from_secs(9))
    );
}

#[test]
fn validators_run_in_order_on_every_item() {
    let even = || {
        option::<u8>("-x")
            .range(..9)
            .validate(|n| if n % 2 == 0 { Ok(()) } else { Err("it is odd.") })
    };
    assert_eq!(parse_value(even(), "9").unwrap_err(), "it must be less than 9.");
    assert_eq!(
        with_args("-x2 -x3").parse_one(even().multiple()).unwrap_err(),
        "invalid value '3' for '-x': it is odd."
    );
}

#[test]
fn range_respects_its_ends_and_rejects_nan() {
    let share = || option::<f64>("-x").range(0.0..1.0);
    assert_eq!(parse_value(share(), "0"), Ok(0.0));
    for arg in ["1", "-0.1", "NaN"] {
        assert_eq!(
            parse_value(share(), arg).unwrap_err(),
            "it must be at least 0 and less than 1."
        );
    }
}

#[test]
fn choice_is_exact_unless_case_is_ignored() {
    let format = || option::<String>("-x").choices(["Json", "É"]);
    assert_eq!(parse_value(format(), "xml").unwrap_err(), "choose from Json, É.");
    assert!(parse_value(format(), "json").is_err());
    assert_eq!(parse_value(format().ignore_case(), "JSON"), Ok("Json".into()));
    assert_eq!(parse_value(format().ignore_case(), "é"), Ok("É".into()));
    assert_eq!(
        parse_value(option::<String>("-x").choices(["a", "A"]).ignore_case(), "A"),
        Ok("A".into())
    );
}

#[derive(Debug, PartialEq)]
struct Fast(bool);

impl std::str::FromStr for Fast {
    type Err = InvalidChoice;

    fn from_str(arg: &str) -> Result<Self, InvalidChoice> {
        match arg {
            "fast" | "slow" => Ok(Fast(arg == "fast")),
            _ => Err(InvalidChoice::new([Choice::new("fast").help("Hurry."), "slow".into()])),
        }
    }
}

#[test]
fn required_and_multiple_go_in_either_order() {
    let files = || argument::<String>("FILE").required().multiple();
    assert_eq!(with_args("a b").parse_one(files()), Ok(vec!["a".into(), "b".into()]));
    assert_eq!(with_args("").parse_one(files()).unwrap_err(), "missing argument 'FILE'.");
}

#[test]
fn type_brings_its_own_choices() {
    assert_eq!(parse_value(option("-x").ignore_case(), "FAST"), Ok(Fast(true)));
    assert_eq!(
        with_args("").parse_one(option::<Fast>("-x").required()).unwrap_err(),
        "missing option '-x'. Choose from: fast, slow."
    );
}

#[test]
fn path_checks_look_at_the_disk() {
    let root = env!("CARGO_MANIFEST_DIR");
    let check = |param: Param<PathBuf>, name: &str| {
        let error = Runner::new().args(["-x", &format!("{root}/{name}")]).parse_one(param).err()?;
        Some(error.rsplit(": ").next()?.to_owned())
    };
    assert_eq!(check(option("-x").exists(), "absent").unwrap(), "it does not exist.");
    assert_eq!(check(option("-x").file(), "src").unwrap(), "it is a directory, not a file.");
    assert_eq!(check(option("-x").directory(), "Cargo.toml").unwrap(), "it is not a directory.");
    assert_eq!(check(option("-x").file(), "absent"), None);
    assert_eq!(check(option("-x").file().exists(), "Cargo.toml"), None);
    assert_eq!(check(option("-x").directory().exists(), "src"), None);
}

#[cfg(any(unix, windows))]
#[test]
fn paths_keep_what_is_not_unicode_and_text_rejects_it() {
    #[cfg(unix)]
    let raw: OsString = std::os::unix::ffi::OsStringExt::from_vec(b"a\xff".to_vec());
    #[cfg(windows)]
    let raw: OsString = std::os::windows::ffi::OsStringExt::from_wide(&[0x61, 0xd800]);
    let after = |prefix: &str| Runner::new().args([OsString::from_iter([prefix.as_ref(), &*raw])]);
    for runner in [
        after("--in="),
        after("-i"),
        after("-i="),
        with_args("-i").args([&raw]),
        with_args("").env("IN", &raw),
    ] {
        assert_eq!(runner.parse_one(option("-i, --in").env("IN")), Ok(Some(PathBuf::from(&raw))));
    }
    assert_eq!(after("").parse_one(argument("WORD")), Ok(Some(raw.clone())));
    assert_eq!(
        after("-ix,").parse_one(option::<OsString>("-i").multiple().delimiter(',')).unwrap()[1],
        raw
    );
    assert!(
        after("")
            .parse_one(argument::<String>("WORD"))
            .unwrap_err()
            .ends_with("it is not valid Unicode.")
    );
}

#[test]
fn tuples_take_a_fixed_number_of_values() {
    assert_eq!(with_args("-x 1 -2").parse_one(option::<i8>("-x").array()), Ok(Some([1, -2])));
    assert_eq!(
        with_args("-x1 2 -x=3 4").parse_one(option::<u8>("-x").nargs(2).multiple()),
        Ok(vec![vec![1, 2], vec![3, 4]])
    );
    assert_eq!(
        with_args("a 1 on").parse_one(argument::<char>("X").triple()),
        Ok(Some(('a', 1u8, true)))
    );
    assert_eq!(with_args("").parse_one(option::<u8>("-x").array().default([1, 2])), Ok([1, 2]));
}

#[test]
fn tuple_error_names_the_count_or_the_bad_value() {
    let limit = || option::<String>("-x").choices(["cpu"]).pair::<u8>().env("X");
    assert_eq!(with_args("-x cpu").parse_one(limit()).unwrap_err(), "'-x' needs 2 values.");
    assert_eq!(
        with_args("-x cpu y").parse_one(limit()).unwrap_err(),
        "invalid value 'y' for '-x': it is not a whole number."
    );
    assert_eq!(
        with_args("").env("X", "cpu 1 2").parse_one(limit()).unwrap_err(),
        "invalid value 'cpu 1 2' for '-x' (from environment variable X): expected 2 values, got 3."
    );
}

#[test]
fn check_before_a_tuple_applies_to_each_value_of_its_default_too() {
    let size = || option::<u8>("-x").range(1..).array::<2>();
    assert!(with_args("-x 1 0").parse_one(size()).is_err());
    assert!(with_args("").parse_one(size().default([1, 0])).is_err());
}

#[test]
fn delimiter_splits_values_and_env_vars() {
    let tags = || option::<String>("-t").env("T").multiple().delimiter(',');
    assert_eq!(with_args("-t a,b -t c").parse_one(tags()).unwrap(), ["a", "b", "c"]);
    assert_eq!(with_args("").env("T", "a b,c").parse_one(tags()).unwrap(), ["a b", "c"]);
}

#[test]
fn last_part_of_a_delimited_tuple_keeps_its_delimiters() {
    let define = option::<String>("-D").pair::<String>().delimiter('=');
    assert_eq!(
        with_args("-D url=x?a=b").parse_one(define),
        Ok(Some(("url".into(), "x?a=b".into())))
    );
}

#[test]
fn counter_is_checked_like_any_number() {
    assert_eq!(with_args("-vv -v").parse_one(counter::<u8>("-v")), Ok(3));
    assert_eq!(with_args("").parse_one(counter::<u8>("-v").range(1..)), Ok(0));
    assert_eq!(
        with_args("-vvv").parse_one(counter::<u8>("-v").range(..=2)).unwrap_err(),
        "invalid value '3' for '-v': it must be at most 2."
    );
}

#[test]
fn required_list_cannot_be_empty_and_required_flag_may_be_off() {
    assert_eq!(
        with_args("").parse_one(argument::<u8>("n").multiple().required()).unwrap_err(),
        "missing argument 'N'."
    );
    let choose = || flag("--on / --off").optional().required();
    assert_eq!(with_args("--off").parse_one(choose()), Ok(false));
    assert_eq!(with_args("").parse_one(choose()).unwrap_err(), "missing option '--on' or '--off'.");
}

#[test]
#[should_panic(expected = "call `multiple` before giving a default or an implied value")]
fn changing_the_type_after_a_default_panics() {
    let always = !is_set(build_tool().add(flag("-a")));
    let _ = option::<u8>("-x").default_if(always, 1).multiple();
}

#[test]
#[should_panic(expected = "this key belongs to an unrelated command")]
fn key_of_an_unrelated_command_panics() {
    let (mut one, mut other) = (build_tool(), build_tool());
    let key = one.add(flag("-a"));
    other.add(flag("-a"));
    let _ = with_args("-a").parse(other).into_value()[key];
}

#[test]
#[should_panic(expected = "this key belongs to an unrelated command")]
fn constraint_on_a_key_of_an_unrelated_command_panics() {
    let mut cli = build_tool();
    cli.constrain(require_all(), build_tool().add(flag("-a")));
    with_args("").run(cli);
}

#[test]
#[should_panic(expected = "this typed key has no value: it was already taken")]
fn taken_value_is_gone() {
    let mut cli = build_tool();
    let key = cli.add(flag("-a"));
    let mut args = with_args("-a").parse(cli).into_value();
    assert!(args.take(key) && args.get(key).is_none() && args.is_set(key));
    let _ = args[key];
}

#[test]
fn tuple_in_one_argument_names_the_delimiter_that_it_lacks() {
    let label = option::<String>("-x").pair::<String>().delimiter('=');
    assert_eq!(
        parse_value(label, "env").unwrap_err(),
        "expected 2 values with '=' between them, got 1."
    );
}

#[test]
fn empty_path_is_an_error() {
    let path = || option::<PathBuf>("--out");
    type Declare<'a> = &'a dyn Fn(&mut Command);
    let declarations: [(Declare<'_>, &[&str]); 4] = [
        (&|cli| _ = cli.add(path()), &["--out", ""]),
        (&|cli| _ = cli.add(path().multiple().delimiter(',')), &["--out=a,,b"]),
        (&|cli| _ = cli.add(option::<u8>("--out").pair::<PathBuf>()), &["--out", "1", ""]),
        (&|cli| _ = cli.add(argument::<PathBuf>("FILE").multiple()), &["a", ""]),
    ];
    for (declare, arguments) in declarations {
        let mut cli = build_tool();
        declare(&mut cli);
        assert!(Runner::new().args(arguments).get_errors(cli).ends_with("the path is empty."));
    }
}

#[test]
fn no_choices_admit_no_value_from_any_source() {
    let profile = || option::<String>("--profile").choices([""; 0]).env("PROFILE");
    assert_eq!(with_args("").parse_one(profile()), Ok(None));
    for rejected in [
        with_args("--profile a").parse_one(profile()).err(),
        with_args("--profile=").parse_one(profile()).err(),
        with_args("").env("PROFILE", "a").parse_one(profile()).err(),
        with_args("").parse_one(profile().default("a")).err(),
        with_args("--profile a b").parse_one(profile().array::<2>()).err(),
    ] {
        assert!(rejected.unwrap().starts_with("invalid value"));
    }
}
