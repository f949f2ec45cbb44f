//! What each kind of TOML value is read as.

use std::path::PathBuf;

use argloom::*;

use support::config::{PROJECT, with_project_file};

#[test]
fn scalars_are_read_as_the_parameters_type() {
    assert_eq!(with_project_file("n = 1_000").parse_one(option::<u16>("--n")), Ok(Some(1000)));
    assert_eq!(with_project_file("n = '8080'").parse_one(option::<u16>("--n")), Ok(Some(8080)));
    assert_eq!(with_project_file("n = 0o755").parse_one(option::<u16>("--n")), Ok(Some(0o755)));
    assert_eq!(
        with_project_file("n = 18446744073709551615").parse_one(option::<u64>("--n")),
        Ok(Some(u64::MAX))
    );
    assert_eq!(
        with_project_file("n = -inf").parse_one(option::<f64>("--n")),
        Ok(Some(f64::NEG_INFINITY))
    );
    assert_eq!(with_project_file("n = 2").parse_one(option::<f64>("--n")), Ok(Some(2.0)));
    assert_eq!(with_project_file("verbose = 2").parse_one(counter::<u8>("-v, --verbose")), Ok(2));
    assert_eq!(with_project_file("loud = 'yes'").parse_one(flag("--loud")), Ok(true));
}

#[test]
fn text_keeps_a_number_or_a_date_as_it_is_written() {
    for written in ["1.10", "0xFF", "2026-01-15", "2026-01-15T08:30:00Z", "07:32:00", "true"] {
        let read =
            with_project_file(format!("text = {written}")).parse_one(option::<String>("--text"));
        assert_eq!(read, Ok(Some(written.into())));
    }
}

#[test]
fn any_long_name_is_a_key_with_dashes_or_underscores() {
    for key in ["dry-run", "dry_run", "pretend", "old_name"] {
        let param = flag("-n, --dry-run, --pretend").hidden_names("--old-name");
        assert_eq!(with_project_file(format!("{key} = true")).parse_one(param), Ok(true), "{key}");
    }
    assert_eq!(
        with_project_file("no-color = true").parse_one(flag("--color / --no-color").default(true)),
        Ok(false)
    );
    assert_eq!(
        with_project_file("[server]\nport = 1")
            .parse_one(option::<u8>("--port").config_key("server.port")),
        Ok(Some(1))
    );
    assert_eq!(with_project_file("r = true").parse_one(flag("-R")), Ok(false));
}

#[test]
fn argument_has_a_key_only_if_it_is_given_one() {
    assert_eq!(with_project_file("name = 'x'").parse_one(argument::<String>("NAME")), Ok(None));
    assert_eq!(
        with_project_file("name = 'x'").parse_one(argument::<String>("NAME").config_key("name")),
        Ok(Some("x".into()))
    );
}

#[test]
fn items_of_an_array_are_never_split() {
    let tags = |text: &str| {
        with_project_file(text)
            .parse_one(option::<String>("--tag").multiple().delimiter(','))
            .unwrap()
    };
    assert_eq!(tags("tag = ['a b', 'c,d']"), ["a b", "c,d"]);
    assert_eq!(tags("tag = 'a b,c'"), ["a b", "c"]);
}

#[test]
fn tuple_is_an_array_or_a_string_with_its_delimiter() {
    assert_eq!(
        with_project_file("size = [640, 480]").parse_one(option::<u16>("--size").array::<2>()),
        Ok(Some([640, 480]))
    );
    let limits = |text: &str| {
        with_project_file(text)
            .parse_one(option::<String>("--limit").pair::<String>().delimiter('=').multiple())
    };
    let both = vec![("cpu".into(), "4".into()), ("env".into(), "a=b".into())];
    assert_eq!(limits("limit = ['cpu=4', 'env=a=b']"), Ok(both.clone()));
    assert_eq!(limits("limit = [['cpu', 4], ['env', 'a=b']]"), Ok(both));
    assert!(limits("limit = ['cpu', '4']").unwrap_err().ends_with("expected 2 values, got 1."));
}

#[test]
fn variadic_values_are_an_array_or_an_array_of_arrays() {
    let pane = |text: &str| with_project_file(text).parse_one(option::<u8>("--pane").words(1..=3));
    assert_eq!(pane("pane = [1, 2]"), Ok(Some(vec![1, 2])));
    assert_eq!(pane("pane = 1"), Ok(Some(vec![1])));
    assert!(pane("pane = []").unwrap_err().ends_with("expected at least one value, got 0."));
    assert!(
        pane("pane = [1, 2, 3, 4]").unwrap_err().ends_with("expected at most 3 values, got 4.")
    );

    let exec = |text: &str| {
        with_project_file(text)
            .parse_one(option::<String>("--exec").words(1..).until(";").multiple())
            .unwrap()
    };
    assert_eq!(exec("exec = [['rm', '-i', ';'], ['echo']]"), [vec!["rm", "-i", ";"], vec!["echo"]]);
    assert_eq!(exec("exec = ['rm', '-i']"), [["rm", "-i"]]);
}

#[test]
fn values_that_make_one_flat_list_are_a_plain_array() {
    let only = option::<u8>("--only").multiple().words(1..=2);
    assert_eq!(with_project_file("only = [1, 2, 3]").parse_one(only), Ok(vec![1, 2, 3]));
    let spans = option::<u8>("--span").words(2..=2).multiple();
    assert_eq!(
        with_project_file("span = [[1, 2], [3, 4]]").parse_one(spans),
        Ok(vec![vec![1, 2], vec![3, 4]])
    );
    let ids = || option::<u8>("--id").multiple().optional();
    assert_eq!(
        (with_project_file("id = [1]").parse_one(ids()), with_project_file("").parse_one(ids())),
        (Ok(Some(vec![1])), Ok(None))
    );
}

#[test]
fn true_stands_for_an_option_without_its_optional_value() {
    let color = |text: &str| {
        with_project_file(text).parse_one(option::<String>("--color").bare_value("always"))
    };
    assert_eq!(color("color = true"), Ok(Some("always".into())));
    assert_eq!(color("color = 'never'"), Ok(Some("never".into())));
    assert_eq!(color("color = false"), Ok(None));
    let jobs =
        |text: &str| with_project_file(text).parse_one(option::<u8>("--jobs").optional_value());
    assert_eq!((jobs("jobs = true"), jobs("jobs = 2")), (Ok(Some(None)), Ok(Some(Some(2)))));
}

#[test]
fn alias_of_a_choice_is_accepted() {
    let param = option::<String>("--type").choices([Choice::new("file").alias("f")]);
    assert_eq!(with_project_file("type = 'f'").parse_one(param), Ok(Some("file".into())));
}

#[test]
fn relative_path_starts_at_its_file() {
    let tree = with_project_file("out = ['logs', '-', '~/x']\nmount = ['name', 'data']");
    let paths = tree.parse_one(option::<PathBuf>("--out").multiple().project_config()).unwrap();
    assert_eq!(paths, [tree.path("work/logs"), "-".into(), tree.path("home/x")]);
    let mount = tree.parse_one(option::<String>("--mount").pair::<PathBuf>());
    assert_eq!(mount, Ok(Some(("name".into(), tree.path("work/data")))));
    let tree = with_project_file("in = 'tool.toml'");
    assert_eq!(tree.parse_one(option::<PathBuf>("--in").exists()), Ok(Some(tree.path(PROJECT))));
}

#[test]
fn bom_and_line_ends_do_not_change_a_value() {
    let clean = "# Zoë\nnote = \"\"\"\nä\n🦀\"\"\"\n";
    let marked = format!("\u{FEFF}{}", clean.replace('\n', "\r\n"));
    let utf16 =
        |bytes: fn(u16) -> [u8; 2]| marked.encode_utf16().flat_map(bytes).collect::<Vec<u8>>();
    for saved in [
        clean.into(),
        marked.clone().into_bytes(),
        utf16(u16::to_le_bytes),
        utf16(u16::to_be_bytes),
    ] {
        assert_eq!(
            with_project_file(saved).parse_one(option::<String>("--note")),
            Ok(Some("ä\n🦀".into()))
        );
    }
}

#[test]
fn url_and_program_are_not_paths_beside_the_file() {
    let tree =
        with_project_file("run = ['vim', 'bin/edit', 'https://a.test/x', 'git+ssh://a.test']");
    let run = || option::<PathBuf>("--run").multiple().project_config();
    let rest = [tree.path("work/bin/edit"), "https://a.test/x".into(), "git+ssh://a.test".into()];
    let programs = tree.parse_one(run().value_hint(ValueHint::commands())).unwrap();
    assert_eq!((&programs[0], &programs[1..]), (&PathBuf::from("vim"), &rest[..]));
    assert_eq!(tree.parse_one(run()).unwrap()[0], tree.path("work/vim"));
}

#[test]
#[cfg(target_os = "linux")]
fn paths_in_a_stream_start_at_the_working_directory() {
    use std::os::fd::AsRawFd;
    let tree = support::config::ConfigTree::new().with("x.toml", "out = 'logs'");
    let file = std::fs::File::open(tree.path("x.toml")).unwrap();
    for directory in ["/dev/fd", "/proc/self/fd"] {
        let mut cli = support::config::build_tool();
        let out = cli.add(option::<PathBuf>("--out"));
        let runner = tree.runner(&format!("--config {directory}/{}", file.as_raw_fd()));
        assert_eq!(runner.parse(cli).into_value()[out], Some("logs".into()));
    }
}

#[test]
fn escapes_in_text_mean_what_toml_says() {
    let text = with_project_file(r#"text = "\x1b[1m\x41\u00e9\\x64\t""#)
        .parse_one(option::<String>("--text"));
    assert_eq!(text, Ok(Some("\x1b[1mAé\\x64\t".into())));
    let tree = with_project_file(r#"out = "caf\u00e9""#);
    assert_eq!(tree.parse_one(option::<PathBuf>("--out")), Ok(Some(tree.path("work/café"))));
}

#[test]
fn list_of_pairs_is_a_table_too() {
    let limits = |text: &str| {
        with_project_file(text)
            .parse_one(option::<String>("--limit").pair::<u8>().delimiter('=').multiple())
    };
    let pairs = vec![("z=z".into(), 4), ("disk.max".into(), 16)];
    assert_eq!(limits("[limit]\n'z=z' = '4'\ndisk.max = 0x10"), Ok(pairs.clone()));
    assert_eq!(limits("limit = { 'z=z' = 4, 'disk.max' = 16 }"), Ok(pairs));
    assert_eq!(limits("[limit]"), Ok(Vec::new()));
    assert!(limits("limit.cpu = [1]").unwrap_err().contains("tool.toml:1"));
}

#[test]
fn integral_float_is_an_integer() {
    let read =
        |text: &str| with_project_file(format!("n = {text}")).parse_one(option::<u16>("--n"));
    assert_eq!([read("2.0"), read("1_000.0"), read("1e3")], [2, 1000, 1000].map(|n| Ok(Some(n))));
    for text in ["2.5", "inf", r#""2.0""#] {
        assert!(read(text).unwrap_err().ends_with("it is not a whole number."), "{text}");
    }
}
