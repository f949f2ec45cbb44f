//! The stated limits: just inside each works, and past it is rejected in little time and memory.

use argloom::testing::Runner;
use argloom::*;

use support::RunnerExt;
use support::config::{build_tool, with_project_file};

const MEGABYTE: usize = 1 << 20;

fn get_error(text: &str) -> String {
    with_project_file(text).runner("").get_errors(build_tool())
}

#[test]
fn file_just_inside_the_limits_is_read() {
    assert_eq!(get_error(&"#".repeat(MEGABYTE)), "");
    assert_eq!(get_error(&format!("a = {}{}", "[".repeat(64), "]".repeat(64))), "");
    assert_eq!(get_error(&format!("a = [{}]", "1.5, ".repeat(150_000))), "");
    assert_eq!(get_error(&format!("a = '{}'", "[{.".repeat(150_000))), "");
}

#[test]
fn map_with_long_keys_just_inside_the_limit_is_read() {
    let entries: String = (0..16_000).map(|n| format!("k{n}=1\n")).collect();
    let map = option("--label").entries::<std::collections::BTreeMap<String, u8>>();
    let text = format!("[label.{}]\n{entries}", "x".repeat(1000));
    assert_eq!(with_project_file(text).parse_one(map).unwrap().len(), 16_000);
}

#[test]
fn excess_is_rejected() {
    assert!(get_error(&"#".repeat(MEGABYTE + 1)).contains("larger than"));
    let dotted = "a.".repeat(40);
    for deep in [
        format!("a = {}{}", "[".repeat(65), "]".repeat(65)),
        format!("a = {}", "[".repeat(MEGABYTE - 4)),
        format!("a = {}", "{a=".repeat(300_000)),
        format!("a = {}", "[}".repeat(300_000)),
        format!("{}a = 1", "a.".repeat(500_000)),
        format!("[{dotted}a]\n{dotted}a = 1"),
        format!("{dotted}a = {{ {dotted}a = 1 }}"),
    ] {
        assert!(get_error(&deep).ends_with("nested more than 64 deep."), "{}", &deep[..20]);
    }
    // Each dot makes a table, so these take the most memory for their size.
    let tables =
        |lines: usize| (0..lines).map(|n| format!("{n}.{dotted}a=1\n")).collect::<String>();
    assert_eq!(get_error(&tables(2380)), "");
    assert!(get_error(&tables(10_000)).ends_with("more than 100000 keys."));
    // Each entry of a map would copy the name of its table: 20 GB from a file of 939 KB.
    let entries: String = (0..50_000).map(|n| format!("k{n}=1\n")).collect();
    for header in ["label.", ""].map(|map| format!("[{map}{}]\n", "x".repeat(500_000))) {
        let map = option("--label").entries::<std::collections::BTreeMap<String, u8>>();
        let error = with_project_file(header + &entries).parse_one(map).unwrap_err();
        assert!(error.ends_with("add up to more than 16 MiB."), "{error}");
    }
    #[cfg(unix)]
    assert!(
        Runner::new().args(["--config=/dev/zero"]).get_errors(build_tool()).contains("larger than")
    );
}

#[test]
#[cfg(target_os = "linux")]
fn excess_is_rejected_under_a_cap_on_memory_and_time() {
    let capped = r#"ulimit -v 262144 && ulimit -t 20 && exec "$0" --exact config_limits::excess_is_rejected"#;
    let mut shell = std::process::Command::new("sh");
    shell.args(["-c", capped]).arg(std::env::current_exe().unwrap()).env("MALLOC_ARENA_MAX", "1");
    let output = shell.output().unwrap();
    assert!(String::from_utf8_lossy(&output.stdout).contains("1 passed"), "{output:?}");
}

#[test]
#[cfg(unix)]
fn pipe_that_the_user_did_not_name_is_never_opened() {
    let tree = support::config::ConfigTree::new();
    let made =
        std::process::Command::new("mkfifo").arg(tree.path(support::config::PROJECT)).status();
    assert!(made.unwrap().success());
    assert!(
        tree.runner("").get_errors(build_tool()).ends_with("it is a device or a pipe, not a file.")
    );
    let completing =
        tree.runner("--config").args([tree.path(support::config::PROJECT)]).args(["--h"]);
    assert_eq!(completing.complete(build_tool()).unwrap().candidates().len(), 1);
}

/// The sizes are such that quadratic work would not finish.
#[test]
fn many_keys_are_read_and_few_are_warned_of() {
    let keys = 30_000;
    let text: String = (0..keys).map(|n| format!("known-{n}={n}\nother-{n}=1\n")).collect();
    let mut cli = Command::new("tool");
    cli.toml_file(TomlFile::project("tool.toml"));
    let options: Vec<_> =
        (0..keys).map(|n| cli.add(option::<usize>(format!("--known-{n}")))).collect();
    let args = with_project_file(text).runner("").parse(cli).into_value();
    assert!(options.iter().enumerate().all(|(n, &key)| args[key] == Some(n)));
    assert_eq!(args.warnings().len(), 11);
    assert_eq!(args.warnings().last(), Some("29990 more config keys are not used."));
}
