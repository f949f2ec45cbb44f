//! `derive::complete` and `derive::mangen`.

use std::ffi::OsStr;
use std::fs;
use std::path::{Path, PathBuf};

use argloom::derive::complete::engine::ValueCompleter;
use argloom::derive::complete::{
    ArgValueCandidates, ArgValueCompleter, CompletionCandidate, Nushell, PathCompleter, Shell,
    generate, generate_to,
};
use argloom::derive::mangen::{self, Man};
use argloom::derive::{ArgAction, CommandFactory, Parser, Subcommand};
use argloom::testing::Runner;
use argloom::{CompletionRequest, ManSettings};

/// Run tasks.
#[derive(Parser)]
#[command(name = "task", version = "1.2", completion_option_names = "")]
struct Task {
    #[arg(long)]
    task_file: Option<PathBuf>,
    #[arg(long = "no-cache", action = ArgAction::SetFalse)]
    cache: bool,
    #[arg(long, num_args = 1..=2)]
    tags: Vec<String>,
    // The field must not shadow the function of the same name.
    #[arg(long, add = ArgValueCandidates::new(profiles))]
    profiles: Option<String>,
    #[arg(long, add = ArgValueCompleter::new(append_suffix))]
    output: Option<String>,
    #[command(subcommand)]
    action: Action,
}

#[derive(Subcommand)]
enum Action {
    Run {
        #[arg(add = ArgValueCompleter::with_request(describe_other_values))]
        recipe: String,
    },
}

#[derive(Parser)]
#[command(name = "plain")]
struct Plain {
    #[arg(allow_hyphen_values = true)]
    args: Vec<String>,
}

fn profiles() -> Vec<CompletionCandidate> {
    vec![
        CompletionCandidate::new("release").display_order(Some(2)),
        CompletionCandidate::new("debug").display_order(Some(1)).help(Some("Unoptimized".into())),
        CompletionCandidate::new("deprecated").hide(true),
    ]
}

fn append_suffix(prefix: &OsStr) -> Vec<CompletionCandidate> {
    vec![CompletionCandidate::new(".log").add_prefix(prefix)]
}

fn describe_other_values(request: &CompletionRequest<'_>) -> Vec<CompletionCandidate> {
    assert_eq!(request.get_one::<u8>("task_file"), None);
    assert_eq!(request.get_one::<u8>("undeclared"), None);
    let task_file = request.get_one::<PathBuf>("task_file");
    let tags: Vec<&String> = request.get_many("tags").into_iter().flatten().collect();
    vec![format!("{task_file:?} {:?} {tags:?}", request.get_one::<bool>("cache")).into()]
}

fn request_completions(shell: &str, line: &str) -> String {
    let runner = Runner::new().args(["--argloom-complete", "1", shell, line]);
    runner.run(Task::command()).stdout().to_owned()
}

fn create_directory(name: &str) -> PathBuf {
    let directory = Path::new(env!("CARGO_TARGET_TMPDIR")).join("companions").join(name);
    _ = fs::remove_dir_all(&directory);
    fs::create_dir_all(&directory).unwrap();
    directory
}

#[test]
fn candidates_are_sorted_and_hidden_ones_are_a_fallback() {
    let all = request_completions("fish", "task --profiles ");
    assert_eq!(all, "word\tdebug\tUnoptimized\nword\trelease\n");
    assert_eq!(request_completions("fish", "task --profiles de"), "word\tdebug\tUnoptimized\n");
    assert_eq!(request_completions("fish", "task --profiles dep"), "word\tdeprecated\n");
}

#[test]
fn completer_receives_the_prefix_of_the_value() {
    assert_eq!(request_completions("fish", "task --output=run"), "word\t--output=run.log\n");
}

#[test]
fn zsh_does_not_quote_a_completers_tilde() {
    assert_eq!(request_completions("zsh", "task --output ~/run"), "head\t~/\nword\trun.log\n");
}

#[test]
fn completer_reads_the_parents_values_by_id() {
    assert_eq!(request_completions("fish", "task run "), "word\tNone Some(true) []\n");
    assert_eq!(
        request_completions("fish", "task --tags a b --tags c --task-file ci --no-cache run "),
        "word\tSome(\"ci\") Some(false) [\"a\", \"b\", \"c\"]\n"
    );
}

#[test]
fn path_completer_filters_files_and_keeps_directories() {
    let directory = create_directory("paths");
    fs::create_dir(directory.join("src")).unwrap();
    for name in ["a.toml", "b.txt", ".hidden.toml", "src/c.toml"] {
        fs::write(directory.join(name), "").unwrap();
    }
    let complete = |completer: PathCompleter, prefix: &str| -> Vec<String> {
        let candidates = completer.current_dir(&directory).complete(prefix.as_ref());
        candidates.iter().map(|it| it.get_value().display().to_string()).collect()
    };
    let is_toml = |path: &Path| path.extension().is_some_and(|extension| extension == "toml");
    assert_eq!(complete(PathCompleter::file().stdio(), ""), ["a.toml", "b.txt", "src/", "-"]);
    assert_eq!(complete(PathCompleter::dir(), ""), ["src/"]);
    assert_eq!(complete(PathCompleter::any().filter(is_toml), ""), ["a.toml", "src/"]);
    assert_eq!(complete(PathCompleter::file(), "src/"), ["src/c.toml"]);
    assert_eq!(complete(PathCompleter::file(), "."), [".hidden.toml"]);
    assert_eq!(complete(PathCompleter::any(), "missing/"), [""; 0]);
}

#[test]
fn generated_scripts_complete_the_bin_name() {
    let (mut command, directory) = (Task::command(), create_directory("scripts"));
    for &shell in Shell::ALL {
        let mut script = Vec::new();
        generate(shell, &mut command, "tk", &mut script);
        assert_eq!(script, shell.script("tk").as_bytes());
        let path = generate_to(shell, &mut command, "tk", &directory).unwrap();
        assert_eq!(fs::read(path).unwrap(), script);
    }
    let path = generate_to(Nushell, &mut command, "task", &directory).unwrap();
    assert_eq!((path, command.get_name()), (directory.join("task.nu"), "task"));
    assert!(directory.join("_tk.ps1").exists());
}

#[test]
#[should_panic = "Add `#[command(completion_option_names = \"\")]`"]
fn generate_panics_without_a_completion_key() {
    generate(Shell::Bash, &mut Plain::command(), "plain", &mut Vec::new());
}

#[test]
fn generate_to_writes_nothing_without_a_completion_key() {
    let directory = create_directory("no_key");
    let error = generate_to(Shell::Bash, &mut Plain::command(), "plain", &directory).unwrap_err();
    assert!(error.to_string().contains("completion_option_names"), "{error}");
    assert_eq!(directory.read_dir().unwrap().count(), 0);
}

#[test]
fn request_is_a_definition_error_without_a_completion_key() {
    let request = ["plain", "--argloom-complete", "1", "fish", "plain "];
    let Err(exit) = Plain::try_parse_from(request) else { panic!("the request was parsed") };
    assert_eq!(exit.exit_code(), 70);
    assert!(exit.to_string().contains("completion_option_names"), "{exit}");
    let later_argument = Plain::try_parse_from(["plain", "x", "--argloom-complete"]).unwrap();
    assert_eq!(later_argument.args, ["x", "--argloom-complete"]);
}

#[test]
fn generate_ignores_a_closed_pipe() {
    let (reader, mut writer) = std::io::pipe().unwrap();
    drop(reader);
    let mut command = Task::command();
    generate(Shell::Bash, &mut command, "tk", &mut writer);
    assert_eq!(command.get_bin_name(), Some("tk"));
}

#[test]
fn man_renders_the_root_page() {
    let mut page = Vec::new();
    Man::new(Task::command()).date("2026-01-15").render(&mut page).unwrap();
    let expected = Task::command().man_pages(ManSettings::new("2026-01-15")).unwrap();
    assert_eq!(page, expected[0].text().as_bytes());
}

#[test]
fn man_settings_are_escaped_in_the_title_line() {
    let man = Man::new(Task::command()).title("Tasks").section("8").source("Acme\n.so x");
    let path = man.manual("The \"Acme\" Manual").generate_to(create_directory("page")).unwrap();
    assert!(path.ends_with("task.8"));
    let page = fs::read_to_string(path).unwrap();
    let expected = r#".TH "Tasks" "8" "" "Acme .so x" "The \(dqAcme\(dq Manual""#;
    assert_eq!(page.lines().next(), Some(expected));
}

#[test]
fn generate_to_writes_a_page_for_each_command() {
    let directory = create_directory("pages");
    mangen::generate_to(Task::command(), &directory).unwrap();
    let mut names: Vec<_> =
        directory.read_dir().unwrap().map(|it| it.unwrap().file_name()).collect();
    names.sort();
    assert_eq!(names, ["task-run.1", "task.1"]);
}

#[test]
fn chained_command_completes_and_parses_after_rendering() {
    #[derive(Parser)]
    #[command(name = "img", flatten_help = true, completion)]
    struct Img {
        #[arg(long)]
        preset: Option<String>,
        #[command(subcommand)]
        steps: Vec<Step>,
    }

    #[derive(Debug, PartialEq, Subcommand)]
    enum Step {
        Scale {
            #[arg(long)]
            width: Option<u8>,
            #[arg(long, add = ArgValueCompleter::with_request(|request| {
                let values = (request.get_one::<String>("preset"), request.get_one::<u8>("width"));
                vec![format!("{values:?}").into()]
            }))]
            label: Option<String>,
        },
    }

    let line = "--preset web scale --width 1 scale --width 2 --label ";
    let mut command = Img::command();
    assert_eq!(command.render_help(), command.render_help());
    let completions = command.clone().complete(line.split(' ')).unwrap();
    assert_eq!(completions.candidates(), ["(Some(\"web\"), Some(2))".into()]);

    let (mut command, key) = <Img as argloom::Args>::command_with_key();
    command.render_help();
    let img: Img = command.try_parse_from(["scale", "--width=1", "scale"]).unwrap().take(key);
    assert_eq!(img.steps, [Some(1), None].map(|width| Step::Scale { width, label: None }));
}
