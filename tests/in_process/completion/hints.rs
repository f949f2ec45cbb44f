//! Hints: what they complete, and that they check nothing.

use std::fs;
use std::path::{Path, PathBuf};

use argloom::testing::Runner;
use argloom::{Command, Completions, Param, PathCompletion, ValueHint, argument, option};

fn build_tool<T: 'static>(param: Param<T, Option<T>>) -> Command {
    let mut cli = Command::new("tool");
    cli.completion().add(param);
    cli
}

fn build_hinted(hint: ValueHint) -> Command {
    build_tool(option::<String>("--x").value_hint(hint))
}

fn list_values(completions: &Completions) -> Vec<&str> {
    completions.candidates().iter().map(|candidate| candidate.value()).collect()
}

/// A temporary directory with empty files, and a subdirectory for each name that ends in a slash.
fn create_directory(name: &str, entries: &[&str]) -> PathBuf {
    let directory = support::create_temp_dir(name);
    for entry in entries {
        match entry.strip_suffix('/') {
            Some(entry) => fs::create_dir(directory.join(entry)).unwrap(),
            None => fs::write(directory.join(entry), "").unwrap(),
        }
    }
    directory
}

/// The names in `directory` that a shell receives.
fn list_names(cli: Command, directory: &Path) -> Vec<String> {
    let request = ["--argloom-complete", "1", "fish", "tool --x ~/"];
    let output = Runner::new().env("HOME", directory).args(request).run(cli);
    output.stdout().lines().map(|record| record.split_once("\t~/").unwrap().1.to_owned()).collect()
}

#[test]
fn hint_works_on_any_type_and_checks_nothing() {
    let cli = || build_tool(option::<u8>("--x").value_hint(ValueHint::directories()));
    assert_eq!(cli().complete(["--x", ""]).unwrap().paths(), Some(PathCompletion::Directories));
    assert_eq!(Runner::new().args(["--x", "7"]).run(cli()).exit_code(), 0);
    let hints = [ValueHint::files_matching("*.toml"), ValueHint::users(), ValueHint::commands()];
    for hint in hints {
        assert_eq!(
            Runner::new().args(["--x", "no such thing"]).run(build_hinted(hint)).exit_code(),
            0
        );
    }
}

#[test]
fn pattern_keeps_matching_files_and_every_directory() {
    let names = ["a.toml", "B.TOML", "a.toml.bak", "é.yml", "ab.yml", "toml", ".c.toml", "sub/"];
    let directory = create_directory("hints-pattern", &names);
    let matching =
        |pattern| list_names(build_hinted(ValueHint::files_matching(pattern)), &directory);
    assert_eq!(matching("*.toml"), ["B.TOML", "a.toml", "sub/"]);
    assert_eq!(matching("?.yml"), ["sub/", "é.yml"]);
    assert_eq!(matching("a*.*l*"), ["a.toml", "a.toml.bak", "ab.yml", "sub/"]);
    assert_eq!(matching("toml"), ["sub/", "toml"]);
    assert_eq!(matching(""), ["sub/"]);

    let both = ["*.bak", "ab.*"].map(ValueHint::files_matching);
    let both = both.into_iter().fold(option::<PathBuf>("--x"), Param::value_hint);
    assert_eq!(list_names(build_tool(both), &directory), ["a.toml.bak", "ab.yml", "sub/"]);
}

#[test]
fn hint_for_any_file_overrides_a_pattern() {
    let param = option::<String>("--x").value_hint(ValueHint::files_matching("*.toml"));
    let found = build_tool(param.value_hint(ValueHint::files())).complete(["--x", ""]).unwrap();
    assert_eq!((found.paths(), found.file_patterns()), (Some(PathCompletion::Files), &[][..]));
}

#[test]
fn hints_add_to_a_completer_and_to_choices() {
    let param = || option::<String>("--x").value_hint(ValueHint::directories());
    for param in [param().complete_with(|_| ["here"]), param().choices(["here"])] {
        let found = build_tool(param).complete(["--x=h"]).unwrap();
        assert_eq!(list_values(&found), ["--x=here"]);
        assert_eq!(found.paths(), Some(PathCompletion::Directories));
    }
}

#[test]
fn secret_is_not_hinted() {
    let cli = build_tool(option::<String>("--x").secret().value_hint(ValueHint::files()));
    assert_eq!(cli.complete(["--x", ""]).unwrap().paths(), None);
}

#[test]
fn commands_are_the_programs_on_the_path() {
    let program = |name: &str| format!("{name}{}", std::env::consts::EXE_SUFFIX);
    let names = [&*program("make"), &program("mv"), &program("cp"), "memo.txt", "more/"];
    let directory = create_directory("hints-commands", &names);
    #[cfg(unix)]
    for name in ["make", "mv", "cp"] {
        use std::os::unix::fs::PermissionsExt;
        fs::set_permissions(directory.join(name), fs::Permissions::from_mode(0o755)).unwrap();
    }
    let path = std::env::join_paths([&directory, &directory.join("gone"), &directory]).unwrap();
    let complete = |arg: &str| {
        let runner = Runner::new().env("PATH", &path).args(["--x", arg]);
        runner.complete(build_hinted(ValueHint::commands())).unwrap()
    };
    assert_eq!((list_values(&complete("m")), complete("m").paths()), (vec!["make", "mv"], None));
    assert_eq!(complete("./m").paths(), Some(PathCompletion::Files));
}

#[test]
fn arguments_after_a_program_are_files() {
    let paths = |line: &str| {
        let mut cli = Command::new("tool");
        cli.add(option::<String>("--exec").words(1..).value_hint(ValueHint::commands()));
        cli.add(
            argument::<String>("COMMAND").multiple().trailing().value_hint(ValueHint::commands()),
        );
        Runner::new().args(line.split(' ')).complete(cli).unwrap().paths()
    };
    assert_eq!([paths("m"), paths("--exec m")], [None; 2]);
    assert_eq!([paths("make m"), paths("--exec make m")], [Some(PathCompletion::Files); 2]);
}

#[test]
fn users_are_the_systems() {
    let home = create_directory("hints-users", &["rosa/", "Public/", "roster"]).join("rosa");
    let runner = Runner::new().env("HOME", home).args(["--x", ""]);
    let found = runner.complete(build_hinted(ValueHint::users())).unwrap();
    assert!(
        list_values(&found).contains(&if cfg!(windows) { "rosa" } else { "root" }),
        "{found:?}"
    );
    assert!(!list_values(&found).contains(&"Public") && !list_values(&found).contains(&"roster"));
}

#[test]
fn hosts_come_from_the_users_ssh_files() {
    let home = create_directory("hints-hosts", &[".ssh/"]);
    let config = "Host zq-b zq-a # zq-note\r\n  HostName zq-real\nhost=\"zq-c\"\nHost zq-* !zq-d\n";
    fs::write(home.join(".ssh/config"), config).unwrap();
    let known =
        b"zq-e,[zq-f]:2222 ssh-ed25519 zq-key\n@revoked zq-g key\n|1|a|b key\n\xff\nzq-a key";
    fs::write(home.join(".ssh/known_hosts"), known).unwrap();
    let complete = |arg: &str| {
        let runner = Runner::new().env("HOME", &home).args([arg]);
        runner.complete(build_hinted(ValueHint::hosts())).unwrap()
    };
    assert_eq!(
        list_values(&complete("--x=zq")),
        ["a", "b", "c", "e", "f"].map(|end| format!("--x=zq-{end}"))
    );
    assert_eq!(list_values(&complete("--x=ann@zq-f")), ["--x=ann@zq-f"]);
}

#[test]
fn only_whole_lines_from_the_start_of_a_huge_file_are_read() {
    let home = create_directory("hints-huge", &[".ssh/", ".ssh/config/"]);
    let filler = "#".repeat((1 << 20) - "zq-first key\n\nzq-c".len());
    fs::write(home.join(".ssh/known_hosts"), format!("zq-first key\n{filler}\nzq-cut key\n"))
        .unwrap();
    let runner = Runner::new().env("HOME", home).args(["--x", "zq"]);
    assert_eq!(
        list_values(&runner.complete(build_hinted(ValueHint::hosts())).unwrap()),
        ["zq-first"]
    );
}
