//! The examples, run as programs.

use std::io::Write;
use std::process::{Command, Stdio};

/// Runs `[NAME=value].. example args..`. Returns stdout, or on failure the first error.
fn run_example(arguments: &str, stdin: &str) -> Result<String, String> {
    let arguments = Vec::from_iter(arguments.split(' '));
    let (env, arguments) =
        arguments.split_at(arguments.iter().position(|word| !word.contains('=')).unwrap());
    let (reader, mut writer) = std::io::pipe().unwrap();
    writer.write_all(stdin.as_bytes()).unwrap();
    drop(writer);
    let output = Command::new(support::get_example_path(arguments[0]))
        .args(&arguments[1..])
        .env_clear()
        .envs(env.iter().filter_map(|pair| pair.split_once('=')))
        .stdin(Stdio::from(reader))
        .output()
        .unwrap();
    let [stdout, stderr] =
        [output.stdout, output.stderr].map(|text| String::from_utf8(text).unwrap());
    if output.status.success() {
        return Ok(stdout);
    }
    assert_eq!(stdout, "");
    let (_, error) = stderr.split_once("error: ").or(stderr.split_once("Error: ")).expect(&stderr);
    Err(error.split("\nUsage: ").next().unwrap().trim_end().to_owned())
}

#[test]
fn deploy_prints_its_plan() {
    assert_eq!(
        run_example("deploy up web --key-name ops --tag v1 --spot -n -p ec2", "").unwrap(),
        "\
Plan: launch web in dev (dry run)
  - fetch release v1
  - start 2 spot ec2 instances in us-east-1
  - allow SSH with key ops
"
    );
    assert_eq!(
        run_example("DEPLOY_STAGE=prod deploy scale api --min 1 --max 3", "").unwrap(),
        "Plan: scale api in prod\n  - run 1 to 3 instances\n"
    );
}

#[test]
fn deploy_says_what_to_change() {
    for (arguments, expected) in [
        ("launch web -p gce --tag v1", "--project is required with --provider=gce."),
        (
            "launch web -p gce --project p --tag v1 --spot -s prod",
            "--spot is not allowed with --stage=prod.",
        ),
        ("scale web --min 1", "--min needs --max."),
        ("scale web --min 3 --max 1", "--min cannot be above --max."),
    ] {
        assert_eq!(run_example(&format!("deploy {arguments}"), "").unwrap_err(), expected);
    }
}

#[test]
fn deploy_destroys_nothing_without_a_confirmation() {
    assert_eq!(
        run_example("deploy down web --yes", "").unwrap(),
        "Plan: destroy web in dev\n  - delete every instance\n"
    );
    assert_eq!(
        run_example("deploy down web", "y\n").unwrap_err(),
        "this needs confirmation. Pass '--yes' to proceed without a prompt."
    );
}

#[test]
fn login_takes_no_password_from_a_pipe() {
    assert_eq!(
        run_example("APP_TOKEN=t login", "").unwrap(),
        "Signed in to localhost with a token.\n"
    );
    assert_eq!(
        run_example("APP_TOKEN=t login -u bob --password pw", "").unwrap(),
        "Signed in to localhost as bob.\n"
    );
    assert_eq!(run_example("login -u bob", "pw\n").unwrap_err(), "--username needs --password.");
}

#[test]
fn init_follows_earlier_answers() {
    let directory = std::path::Path::new(".").join("word-count").display().to_string();
    assert_eq!(
        run_example("init", "Word Count\n\n\nservice\n\n\n").unwrap(),
        format!(
            "Word Count: a service named word-count in {directory}\nIt listens on port 8080.\n"
        )
    );
    assert_eq!(
        run_example("init --name a --folder b --kind library --no-input", "").unwrap(),
        "a: a library named a in b\nIts releases are published.\n"
    );
}

#[test]
fn pipeline_runs_its_steps_in_order() {
    assert_eq!(
        run_example("pipeline save a.png resize -w 800 blur resize --scale 50 -v save blur", "")
            .unwrap(),
        "\
save as a.png (1600x1200)
resize to 800 pixels (800x600)
blur with radius 1 (800x600)
resize to 400 pixels (400x300)
save as blur (400x300)
"
    );
    assert_eq!(
        run_example("pipeline save a.png caption", "").unwrap_err(),
        "in command 2 ('caption'): missing option '--text'."
    );
}

#[test]
fn vcs_runs_its_subcommands() {
    for (arguments, expected) in [
        ("ci -am Fix", "commit every change as \"Fix\""),
        ("commit --amend", "add the staged changes to the last commit"),
        ("push", "push to origin"),
        ("log -n2 --format oneline", "show 2 commits, oneline"),
        ("remote", "list the remotes"),
        ("remote rm origin", "stop tracking origin"),
    ] {
        assert_eq!(
            run_example(&format!("vcs {arguments}"), ""),
            Ok(format!("Would {expected}.\n"))
        );
    }
    assert_eq!(run_example("vcs add -A x", "").unwrap_err(), "--all is not allowed with PATH.");
}
