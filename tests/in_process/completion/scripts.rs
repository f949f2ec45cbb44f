//! How a program provides its scripts: the built-in option, and `Shell`.

use argloom::testing::{Output, Runner};
use argloom::{Command, ManSettings, Shell, argument, flag};

fn build_tool(set_up: impl FnOnce(&mut Command) -> &mut Command) -> Command {
    let mut cli = Command::new("tool");
    set_up(&mut cli).add(flag("--compact"));
    cli
}

fn run(cli: Command, line: &str) -> Output {
    Runner::new().args(line.split(' ')).run(cli)
}

fn get_reply(cli: Command, line: &str) -> String {
    Runner::new().args(["--argloom-complete", "1", "fish", line]).run(cli).stdout().to_owned()
}

#[test]
fn option_prints_what_the_function_gives() {
    let aliases = [("nu".to_owned(), &Shell::Nushell), ("pwsh".to_owned(), &Shell::PowerShell)];
    for (name, shell) in Shell::ALL.iter().map(|shell| (shell.to_string(), shell)).chain(aliases) {
        let script = shell.script("tool");
        assert_eq!(
            run(build_tool(Command::completion), &format!("--completion {name}")).stdout(),
            script
        );
        assert!(script.contains("--argloom-complete") && !script.contains("@NAME@"), "{script}");
        assert_eq!(name.parse(), Ok(*shell));
    }
}

#[test]
fn functions_keep_their_released_names() {
    assert!(Shell::Bash.script("my-tool").contains("\n_argloom_my_2dtool() {\n"));
    assert!(Shell::Zsh.script("my-tool").contains("\n_argloom_my_2dtool() {\n"));
    assert!(Shell::Fish.script("my-tool").contains("\nfunction _argloom_my_2dtool\n"));
}

#[test]
fn name_is_quoted_in_the_powershell_script() {
    let script = Shell::PowerShell.script("a'b’$(c)");
    assert!(script.contains("\n    $name = 'a''b’’$(c)'\n"), "{script}");
}

#[test]
fn each_script_has_a_file_name() {
    let names = Vec::from_iter(Shell::ALL.iter().map(|shell| shell.file_name("tool")));
    assert_eq!(names, ["tool.bash", "_tool", "tool.fish", "tool.nu", "tool.elv", "tool.ps1"]);
}

#[test]
fn shell_as_a_parameter_has_choices() {
    let cli = || {
        let mut cli = Command::new("tool");
        cli.completion_option_names("").add(argument::<Shell>("SHELL").required());
        cli
    };
    assert_eq!(get_reply(cli(), "tool p"), "word\tpowershell\n");
    assert_eq!(run(cli(), "nu").exit_code(), 0);
    let output = run(cli(), "tcsh");
    assert!(output.stderr().contains("bash, zsh, fish, nushell, elvish, powershell"), "{output:?}");
}

#[test]
fn renamed_option_goes_by_its_new_names_everywhere() {
    let cli = || build_tool(|cli| cli.completion_option_names("-C, --shell-setup").completion());
    assert_eq!(run(cli(), "-Czsh").stdout(), Shell::Zsh.script("tool"));
    assert_eq!(run(cli(), "--completion zsh").exit_code(), 2);
    assert!(run(cli(), "--help").stdout().contains("-C, --shell-setup <SHELL>"));
    assert!(run(cli(), "-C tcsh").stderr().contains("'tcsh' for '--shell-setup'"));
    assert_eq!(get_reply(cli(), "tool --shell-setup=e"), "word\t--shell-setup=elvish\n");
}

#[test]
fn hidden_option_works_but_is_never_shown() {
    let orders: [fn(&mut Command) -> &mut Command; 3] = [
        Command::completion_option_hidden,
        |cli| cli.completion_option_hidden().completion_option_names("--completion"),
        |cli| cli.completion_option_names("--completion").completion_option_hidden(),
    ];
    for set_up in orders {
        let cli = || build_tool(set_up);
        assert_eq!(run(cli(), "--completion fish").stdout(), Shell::Fish.script("tool"));
        assert_eq!(get_reply(cli(), "tool --comp"), "word\t--compact\n");
        let shown = [
            run(cli(), "--help").stdout().to_owned(),
            run(cli(), "--completiom").stderr().to_owned(),
            cli().markdown().unwrap(),
            cli().man_pages(ManSettings::new("2026-01-15")).unwrap()[0].text().to_owned(),
        ];
        assert!(shown.iter().all(|text| !text.contains("completion")), "{shown:?}");
    }
}

#[test]
fn without_the_option_a_script_is_still_answered() {
    let cli = || build_tool(|cli| cli.completion_option_names(""));
    assert_eq!(run(cli(), "--completion zsh").exit_code(), 2);
    assert!(!run(cli(), "--help").stdout().contains("SHELL"));
    assert_eq!(get_reply(cli(), "tool --comp"), "word\t--compact\n");
}
