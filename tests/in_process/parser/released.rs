//! Response files that were written for a release give the arguments that they gave then.

use argloom::testing::Runner;
use argloom::{argument, flag, option};

#[test]
fn response_file_for_version_0_2_opens_whole() {
    for file in ["words.txt", "bom-words.txt", "utf16-words.txt"] {
        let mut cli = support::build_tool();
        cli.settings().response_files(true);
        let names = cli.add(option::<String>("--name").multiple());
        let verbose = cli.add(flag("-v"));
        let rest = cli.add(argument::<String>("REST").multiple());

        let arg = format!("@{}/tests/fixtures/stored/0.2.0/{file}", env!("CARGO_MANIFEST_DIR"));
        let args = support::into_result(Runner::new().args([arg]).parse(cli)).unwrap();
        assert_eq!(args[names], ["two wörds", "a=b"]);
        assert!(args[verbose]);
        assert_eq!(args[rest], [" last ", "\"quoted\"", "#no comment"]);
    }
}

#[test]
fn response_file_for_version_0_3_keeps_an_empty_value() {
    let mut cli = support::build_tool();
    cli.settings().response_files(true);
    let name = cli.add(option::<String>("--name").required());
    let rest = cli.add(argument::<String>("REST").multiple());

    let token = format!("@{}/tests/fixtures/stored/0.3.0/words.txt", env!("CARGO_MANIFEST_DIR"));
    let args = support::into_result(Runner::new().args([token]).parse(cli)).unwrap();
    assert_eq!(args[name], "");
    assert_eq!(args[rest], ["first", "second"]);
}
