//! The entry points that read the process's own arguments: `try_parse` and `CompleteEnv`.

use std::process::Command;

fn create_command(entry_point: &str) -> Command {
    let mut command = Command::new(support::get_example_path("entry_points"));
    command.arg("--old").env("ENTRY_POINT", entry_point).env("NO_COLOR", "1");
    command
}

#[test]
fn entry_point_that_returns_no_context_prints_the_warnings() {
    for (entry_point, expected_count) in [("derive", 1), ("args", 1), ("builder", 0)] {
        let output = create_command(entry_point).output().unwrap();
        let stderr = String::from_utf8(output.stderr).unwrap();
        assert!(output.status.success(), "{stderr}");
        assert_eq!(stderr.matches("Use --new.").count(), expected_count, "{entry_point}");
    }
}

#[test]
#[cfg(unix)]
fn every_entry_point_prints_the_warnings_before_a_prompt() {
    for entry_point in ["derive", "args", "builder"] {
        let mut command = create_command(entry_point);
        command.env("TERM", "dumb");
        let mut window = support::screen::Window::open(command, (120, 24));
        window.wait_for_text("Use --new.\nName: ▏").send("Ada\r").wait_for_text("Ada\n");
        assert!(window.terminal.wait().success());
        assert_eq!(window.text().matches("warning:").count(), 1, "{entry_point}");
    }
}

#[test]
#[cfg(unix)]
fn complete_env_completes_the_name_that_a_multicall_program_is_run_by() {
    use std::os::unix::process::CommandExt;

    let run_as = |program: &str, args: &[&str]| {
        let mut command = Command::new(support::get_example_path("entry_points"));
        command.arg0(program).args(args).env("ENTRY_POINT", "complete_env").env("COMPLETE", "zsh");
        String::from_utf8(command.output().unwrap().stdout).unwrap()
    };
    for (name, token, expected) in [("resize", "--w", "--width"), ("images", "ro", "rotate")] {
        let program = format!("/usr/bin/{name}");
        assert!(run_as(&program, &[]).starts_with(&format!("#compdef {name}\n")));
        let request = ["--argloom-complete", "1", "zsh", &format!("{name} {token}")];
        assert_eq!(run_as(&program, &request), format!("\nword\t{expected}\n"));
    }
}
