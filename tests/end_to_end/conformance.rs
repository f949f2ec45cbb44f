//! The recorded cases in `fixtures`, whose README has their format.

use std::fs::{self, File};
use std::path::Path;
use std::process::{Command, Output};
use std::sync::mpsc;
use std::time::Duration;

use serde_json::Value;
use unicode_width::UnicodeWidthStr;

macro_rules! suites {
    ($($name:ident)*) => {$(
        #[test]
        fn $name() {
            run_suite(stringify!($name));
        }
    )*};
}
suites!(complete defaults edge_cases grammar groups help interactions layers pages parse);
suites!(prompts regressions resolve rules syntax verify);

fn run_suite(suite: &str) {
    let fixtures = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures");
    let cases = fs::read_to_string(fixtures.join(format!("{suite}.jsonl"))).unwrap();
    let directory = support::create_temp_dir(&format!("conformance-{suite}"));
    let (mut runs, mut failures) = (0, Vec::new());
    for line in cases.lines() {
        let case: Value = serde_json::from_str(line).unwrap();
        fs::write(directory.join("spec.json"), case["spec"].to_string()).unwrap();
        for run in case["runs"].as_array().unwrap() {
            runs += 1;
            if let Err(why) =
                run_driver(&directory, run).and_then(|actual| check(&run["expect"], &actual))
            {
                failures.push(format!("{} {}: {why}", case["name"], run["argv"]));
            }
        }
    }
    assert!(runs > 0, "the suite is empty");
    let shown = failures[..failures.len().min(5)].join("\n\n");
    assert!(failures.is_empty(), "{} of {runs} runs failed:\n{shown}", failures.len());
}

fn run_driver(directory: &Path, run: &Value) -> Result<Output, String> {
    fs::write(directory.join("stdin"), run["stdin"].as_str().unwrap_or_default()).unwrap();
    for (name, text) in run["files"].as_object().into_iter().flatten() {
        let file = directory.join(name);
        fs::create_dir_all(file.parent().unwrap()).unwrap();
        fs::write(file, text.as_str().unwrap()).unwrap();
    }
    let mode = run["mode"].as_str().filter(|&mode| mode != "parse");
    let env = run["env"].as_object().into_iter().flatten();
    let mut command = Command::new(support::get_example_path("from_json"));
    command
        .args(mode.map(|mode| format!("--{mode}")))
        .arg(directory.join("spec.json"))
        .args(list_strings(&run["argv"]))
        .current_dir(directory)
        .env_clear()
        .env("COLUMNS", "81")
        .envs(env.map(|(name, value)| (name, value.as_str().unwrap())))
        .stdin(File::open(directory.join("stdin")).unwrap());
    let (sender, receiver) = mpsc::channel();
    std::thread::spawn(move || sender.send(command.output().unwrap()).is_ok());
    receiver.recv_timeout(Duration::from_secs(30)).map_err(|error| error.to_string())
}

fn check(expect: &Value, output: &Output) -> Result<(), String> {
    let stdout = &*String::from_utf8_lossy(&output.stdout);
    let stderr = &*String::from_utf8_lossy(&output.stderr);
    let json: Value = serde_json::from_str(stdout).unwrap_or_default();
    let lines = |text: &str| -> Vec<String> {
        text.trim_end_matches('\n').split('\n').map(|line| line.trim_end().to_owned()).collect()
    };
    if !output.status.success() && !stdout.is_empty() {
        return Err(format!("a failed run wrote to stdout:\n{stdout}"));
    }
    for (key, want) in expect.as_object().unwrap() {
        let stream = if key.starts_with("stderr") { stderr } else { stdout };
        let holds = match key.as_str() {
            "exit" => output.status.code().map(i64::from) == want.as_i64(),
            "stdout" | "stderr" => lines(stream) == lines(want.as_str().unwrap()),
            "stdout_has" | "stderr_has" => {
                list_strings(want).iter().all(|text| stream.contains(text))
            }
            "stdout_lacks" | "stderr_lacks" => {
                !list_strings(want).iter().any(|text| stream.contains(text))
            }
            "max_width" => {
                lines(stdout).iter().all(|line| line.width() as u64 <= want.as_u64().unwrap())
            }
            "candidates" => {
                sort_strings(stdout.lines().collect()) == sort_strings(list_strings(want))
            }
            "values" | "sources" => (want.as_object().unwrap().iter()).all(|(id, want)| {
                json[key].get(id).is_some_and(|actual| is_json_equal(actual, want))
            }),
            "path" | "extra" | "external" | "satisfiable" | "unusable" => json[key] == *want,
            _ => panic!("no such check: {key}"),
        };
        if !holds {
            return Err(format!("want {key} {want}, got {}\n{stdout}{stderr}", output.status));
        }
    }
    Ok(())
}

/// Equality in which `1` is `1.0`.
fn is_json_equal(a: &Value, b: &Value) -> bool {
    match (a, b) {
        (Value::Array(a), Value::Array(b)) => {
            a.len() == b.len() && a.iter().zip(b).all(|(a, b)| is_json_equal(a, b))
        }
        _ if a.is_f64() || b.is_f64() => a.as_f64() == b.as_f64(),
        _ => a == b,
    }
}

fn list_strings(list: &Value) -> Vec<&str> {
    list.as_array().into_iter().flatten().map(|text| text.as_str().unwrap()).collect()
}

fn sort_strings(mut texts: Vec<&str>) -> Vec<&str> {
    texts.sort_unstable();
    texts
}
