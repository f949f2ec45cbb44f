//! How an answer is split into the items of a list.

use std::path::PathBuf;

use argloom::testing::Runner;
use argloom::types::Shape;
use argloom::*;
use support::RunnerExt;

/// The value of `param` after `answer` is piped to its prompt, or the error text.
fn parse_answer<T: 'static, V: Shape<T>>(param: Param<T, V>, answer: &str) -> Result<V, String> {
    Runner::new().stdin(answer).prompt_one(param.prompt("Items"))
}

fn build_list<T: std::str::FromStr<Err: std::fmt::Display> + 'static>() -> Param<T, Vec<T>> {
    option::<T>("--item").multiple()
}

#[test]
fn text_splits_at_commas_that_are_not_quoted() {
    for (answer, expected) in [
        ("Ann Other", &["Ann Other"][..]),
        ("a,b c", &["a", "b c"]),
        ("a , b,, c,", &["a", "b", "c"]),
        ("1,000", &["1", "000"]),
        (r#""Other, Ann", b"#, &["Other, Ann", "b"]),
        (r#"a,"b,c""#, &["a", "b,c"]),
        (r#"" a ", """#, &[" a ", ""]),
        (r#""say ""a,b""", c"#, &[r#"say "a,b""#, "c"]),
        (r#"say "a, b", "c" d"#, &[r#"say "a, b""#, r#""c" d"#]),
        (r#"5" disk, 3" disk"#, &[r#"5" disk"#, r#"3" disk"#]),
    ] {
        assert_eq!(parse_answer(build_list::<String>(), answer).unwrap(), expected, "{answer}");
    }
}

#[test]
fn unclosed_quote_is_rejected() {
    assert_eq!(
        parse_answer(build_list::<String>(), r#"a, "b, c"#).unwrap_err(),
        "cannot read an answer for '--item': a double quote is not closed."
    );
}

#[test]
fn path_keeps_colons_semicolons_and_spaces() {
    let paths = parse_answer(option::<PathBuf>("--path").multiple(), "12:30.tar, a b;c").unwrap();
    assert_eq!(paths, ["12:30.tar", "a b;c"].map(PathBuf::from));
}

#[test]
fn numbers_split_at_white_space_too() {
    for (answer, expected) in [
        ("1 2\t3,4", &[1, 2, 3, 4][..]),
        ("1, 200", &[1, 200]),
        ("80,443", &[80, 443]),
        ("0,100,200", &[0, 100, 200]),
        ("1,2000", &[1, 2000]),
    ] {
        assert_eq!(parse_answer(build_list::<i32>(), answer).unwrap(), expected, "{answer}");
    }
}

#[test]
fn number_with_thousands_separators_is_rejected() {
    for number in ["1,000", "-1,000", "1,500", "25,000", "1,234,567", "1,00,000", "12,050.75"] {
        let error = parse_answer(build_list::<f64>(), &format!("7, {number} 8")).unwrap_err();
        assert!(error.contains(&format!("'{number}' may be one number or several")), "{error}");
    }
    let error = parse_answer(build_list::<u32>().secret(), "1,000").unwrap_err();
    assert!(error.contains("may be one number") && !error.contains("000"), "{error}");
}

#[test]
fn choices_split_at_white_space_unless_it_is_part_of_one() {
    let choices = || option::<String>("--on").choices(["cdn", "e mail", "a,b"]).multiple();
    for (answer, expected) in [
        ("cdn cdn", &["cdn", "cdn"][..]),
        ("cdn,e mail", &["cdn", "e mail"]),
        ("a,b", &["a,b"]),
        (r#"cdn "e mail" "a,b""#, &["cdn", "e mail", "a,b"]),
    ] {
        assert_eq!(parse_answer(choices(), answer).unwrap(), expected, "{answer}");
    }
}

#[test]
fn delimiter_replaces_the_comma() {
    let names = || build_list::<String>().delimiter(';');
    assert_eq!(parse_answer(names(), "Doe, J; Roe, K").unwrap(), ["Doe, J", "Roe, K"]);
    assert_eq!(parse_answer(names(), "Doe, J").unwrap(), ["Doe, J"]);
    assert_eq!(parse_answer(build_list::<u32>().delimiter(','), "1,500").unwrap(), [1, 500]);
}

#[test]
fn tuple_splits_at_commas_or_else_at_white_space() {
    let pair = || option::<String>("--pair").pair::<u8>();
    assert_eq!(parse_answer(pair(), "a 1"), Ok(Some(("a".into(), 1))));
    assert_eq!(parse_answer(pair(), "a b,1"), Ok(Some(("a b".into(), 1))));
    let pairs = parse_answer(pair().multiple().delimiter('='), r#"a=1,"b,c = 2""#).unwrap();
    assert_eq!(pairs, [("a".into(), 1), ("b,c".into(), 2)]);
}

mod in_the_editor {
    use super::*;
    use support::build_tool;

    /// The items of `param` after `keys` are typed at its prompt.
    fn type_keys(param: Param<String, Vec<String>>, keys: &str) -> Vec<String> {
        let mut cli = build_tool();
        let key = cli.add(param.prompt("Items"));
        Runner::new().typing(keys).parse(cli).into_value().take(key)
    }

    #[test]
    fn pasted_lines_split_at_line_breaks_and_commas() {
        let keys = "\x1b[200~a b\n\nc, \"d, e\"\x1b[201~\n";
        assert_eq!(type_keys(build_list(), keys), ["a b", "c", "d, e"]);
    }

    #[test]
    fn edited_default_keeps_its_items() {
        let items = ["Doe, J", "5\" disk", "\"a\" b", "say \"hi", " x"];
        assert_eq!(
            type_keys(build_list().default(items), "\t, z\n"),
            [&items[..], &["z"]].concat()
        );
        let delimited = build_list().delimiter(';').default(["Doe, J", "b"]);
        assert_eq!(type_keys(delimited, "\t;z\n"), ["Doe, J", "b", "z"]);
    }

    #[test]
    fn completed_item_with_a_comma_stays_one_item() {
        let names = || build_list().complete_with(|_| ["Doe, J", "Ann Other"]);
        assert_eq!(type_keys(names(), "D\t, Ann O\t\n"), ["Doe, J", "Ann Other"]);
        assert_eq!(type_keys(names(), "\"Doe, \t\n"), ["Doe, J"]);
    }
}
