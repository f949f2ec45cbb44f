//! Config files that were written for a release give the values that they gave then.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use argloom::{DefaultMap, TomlFile, counter, flag, option, subcommand};

use support::config::build_file_tool;

#[test]
fn file_for_version_0_2_opens_whole() {
    let directory = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures/stored/0.2.0");
    let directory = std::path::absolute(directory).unwrap();
    for file in ["config.toml", "bom-config.toml", "utf16-config.toml"] {
        let mut cli = build_file_tool(TomlFile::at(directory.join(file)));
        cli.settings().unknown_config_keys(argloom::UnknownKeys::Refuse);
        let port = cli.add(option::<u16>("--port").required().global());
        let retries = cli.add(option::<u8>("--retries").required());
        let mask = cli.add(option::<u32>("--mask").required());
        let ratio = cli.add(option::<f64>("--ratio").required());
        let version = cli.add(option::<String>("--version").required());
        let since = cli.add(option::<String>("--since").required());
        let dry_run = cli.add(flag("--dry-run"));
        let color = cli.add(flag("--color/--no-color").default(true));
        let verbose = cli.add(counter("-v, --verbose"));
        let name = cli.add(option::<String>("--name").hidden_names("--old-name").required());
        let pattern = cli.add(option::<String>("--pattern").required());
        let tag = cli.add(option::<String>("--tag").multiple());
        let host = cli.add(option::<String>("--host").multiple().delimiter(','));
        let size = cli.add(option::<u32>("--size").array::<2>().required());
        let limit = cli.add(option::<String>("--limit").array::<2>().delimiter('=').multiple());
        let exec = cli.add(option::<String>("--exec").words(1..).multiple());
        let pager = cli.add(option::<String>("--pager").bare_value("less").required());
        let out = cli.add(option::<PathBuf>("--out").required());
        let log = cli.add(option::<PathBuf>("--log").required());
        let server = cli.add(option::<String>("--server").config_key("server.name").required());
        cli.add(subcommand("push").define(|cmd| {
            let force = cmd.add(flag("--force"));
            cmd.constrain(argloom::require_all(), force);
        }));

        let args = support::into_result(support::with_args("push").parse(cli)).unwrap();
        assert_eq!((args[port], args[retries], args[mask], args[ratio]), (22, 3, 18, 1.1));
        assert_eq!((args[dry_run], args[color], args[verbose]), (true, false, 2_u8));
        let texts = [version, since, name, pattern, pager].map(|key| args[key].as_str());
        assert_eq!(texts, ["1.10", "2026-01-15", "tab\tand é", r"C:\Users\ann", "less"]);
        assert_eq!(args[server].lines().collect::<Vec<_>>(), ["two", "lines"]);
        assert_eq!(args[tag], ["a b", "c,d"]);
        assert_eq!(args[host], ["one", "two"]);
        assert_eq!(args[size], [640, 480]);
        assert_eq!(args[limit], [["cpu", "4"], ["disk", "2"]]);
        assert_eq!(args[exec], [&["rm", "-i"][..], &["echo"]]);
        assert_eq!([&args[out], &args[log]], [&directory.join("logs"), Path::new("-")]);
    }
}

#[test]
fn file_for_version_0_3_opens_whole() {
    let file =
        Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures/stored/0.3.0/config.toml");
    let mut cli = build_file_tool(TomlFile::at(std::path::absolute(file).unwrap()));
    cli.settings().unknown_config_keys(argloom::UnknownKeys::Refuse);
    cli.settings().default_map(DefaultMap::new().value("retries", "3"));
    let retries = cli.add(option::<u8>("--retries"));
    let labels = cli.add(option::<String>("--label").pair::<String>().multiple());
    let mirror = cli.add(option::<PathBuf>("--mirror").required());
    let limits = cli.add(option("--limit").entries::<BTreeMap<String, u8>>());
    let hosts = ["src", "dest."]
        .map(|prefix| cli.prefixed(prefix, |cli| cli.add(option::<String>("--host").required())));

    let args = support::into_result(support::with_args("").parse(cli)).unwrap();
    assert_eq!(args[retries], None);
    assert_eq!(args[labels], [("tier".into(), "web".into()), ("a b".into(), "c".into())]);
    assert_eq!(args[mirror], Path::new("https://example.com/a"));
    assert_eq!(args[limits], BTreeMap::from([("cpu".into(), 4), ("disk.free".into(), 2)]));
    assert_eq!(hosts.map(|key| &args[key]), ["one", "two"]);
}

#[test]
fn file_for_version_0_4_opens_whole() {
    let file =
        Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures/stored/0.4.0/config.toml");
    let mut cli = build_file_tool(TomlFile::at(std::path::absolute(file).unwrap()));
    cli.settings().unknown_config_keys(argloom::UnknownKeys::Refuse);
    cli.add(option::<String>("--profile").config_profile("profiles"));
    let host = cli.add(option::<String>("--host").required());
    let retries = cli.add(option::<u8>("--retries").required());

    let args = support::into_result(support::with_args("").parse(cli)).unwrap();
    assert_eq!((args[host].as_str(), args[retries]), ("staging.test", 2));
}
