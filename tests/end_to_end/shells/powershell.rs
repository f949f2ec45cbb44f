//! PowerShell, driven through `TabExpansion2`. Each test runs all its lines in one process.

use std::fs;

use support::programs;

use super::session::{VALUES, create_command, create_home};

const LOAD_SCRIPT: &str = "awkward --completion powershell | Out-String | Invoke-Expression";

/// Completes each line of `lines.txt` at its tab character, as an editor does if there is exactly one
/// match, and runs the result.
const DRIVER: &str = r#"
foreach ($case in Get-Content lines.txt) {
    $line = $case.Replace("`t", '')
    $global:LASTEXITCODE = 7
    $result = [Management.Automation.CommandCompletion]::CompleteInput(
        $line, $case.IndexOf("`t"), $null, [PowerShell]::Create('CurrentRunspace'))
    if ($result.CompletionMatches.Count -eq 1) {
        $line = $line.Remove($result.ReplacementIndex, $result.ReplacementLength)
        $line = $line.Insert($result.ReplacementIndex, $result.CompletionMatches[0].CompletionText)
    }
    "$LASTEXITCODE`t$line`t$(try { Invoke-Expression $line 2>$null } catch { })"
}
"#;

struct Outcome {
    /// `$LASTEXITCODE` after the completion. It was 7 before.
    exit_code: String,
    line: String,
    stdout: String,
}

/// Runs `setup`, then completes and runs each of `lines`. `None` if PowerShell is not installed.
fn complete_and_run<'a>(setup: &str, lines: impl Iterator<Item = &'a str>) -> Option<Vec<Outcome>> {
    if !programs::is_installed("pwsh") {
        return None;
    }
    let (home, lines) = (create_home(), Vec::from_iter(lines));
    fs::write(home.join("lines.txt"), lines.join("\n")).unwrap();
    fs::write(home.join(".driver.ps1"), format!("{setup}\n{DRIVER}")).unwrap();
    let mut command = create_command("pwsh", &home);
    command.env("POWERSHELL_TELEMETRY_OPTOUT", "1").env("POWERSHELL_UPDATECHECK", "Off");
    let stdout = programs::run(command.args(["-NoProfile", "-Command", ". ./.driver.ps1"]));
    assert!(!home.join("ran").exists(), "a candidate ran as a command");
    let parse_outcome = |record: &str| {
        let mut fields = record.split('\t').map(String::from);
        let [exit_code, line, stdout] = [(); 3].map(|()| fields.next().unwrap());
        Outcome { exit_code, line, stdout }
    };
    let outcomes = Vec::from_iter(stdout.lines().map(parse_outcome));
    assert_eq!(outcomes.len(), lines.len(), "{stdout}");
    Some(outcomes)
}

#[test]
fn program_receives_the_offered_value() {
    let mut cases = Vec::from(
        [
            ("awkward -f 'my disks/'o\t", "my disks/old one.tar"),
            ("awkward -f 'my disks/o\t'", "./my disks/old one.tar"),
            ("awkward -f bu\t", "./build.tar"),
            ("awkward -fbuild.t\t", "build.tar"),
            ("awkward -fat:n\t", "at:noon.tar"),
            ("awkward --files a,bu\t", "a><build.tar"),
            ("awkward --tags red,l\t", "red><light blue"),
            ("awkward --tags=red,g\t", "red><green"),
            ("awkward --mode=f\t", "fast"),
            ("awkward --pod \t -n kafka", "pod-kafka"),
            ("$null = '😀'; awkward --pod p\t -n 'é 😀' | Write-Output", "pod-é 😀"),
            ("./bin/awkward --pod p\t", "pod-default"),
        ]
        .map(|(line, expected)| (line.to_owned(), expected)),
    );
    for start in ["--value ", "--value=", "--value '"] {
        cases.extend(VALUES.map(|value| (format!("awkward {start}{}\t", &value[..2]), value)));
    }
    let lines = cases.iter().map(|case| case.0.as_str());
    let Some(outcomes) = complete_and_run(LOAD_SCRIPT, lines) else { return };
    for ((typed, expected), Outcome { exit_code, line, stdout }) in cases.iter().zip(outcomes) {
        assert_eq!(stdout, format!("RECEIVED<{expected}>END"), "{typed:?} became {line:?}");
        assert_eq!(exit_code, "7", "{typed:?}");
    }
}

#[track_caller]
fn assert_completed_lines(setup: &str, cases: &[(&str, &str)]) {
    let Some(outcomes) = complete_and_run(setup, cases.iter().map(|case| case.0)) else { return };
    let lines = Vec::from_iter(outcomes.iter().map(|outcome| outcome.line.as_str()));
    assert_eq!(lines, Vec::from_iter(cases.iter().map(|case| case.1)));
}

#[test]
fn scripts_load_repeatedly_and_leave_other_commands_unchanged() {
    let load_other = LOAD_SCRIPT.replace("awkward", "deploy");
    assert_completed_lines(
        &format!("Set-StrictMode -Version Latest; {LOAD_SCRIPT}; {load_other}; {LOAD_SCRIPT}"),
        &[
            ("awkward --mo\t", "awkward --mode="),
            ("awkward --tags red,l\t", "awkward --tags 'red,light blue'"),
            ("awkward --level bu\t", "awkward --level bu"),
            ("deploy --completion z\t", "deploy --completion zsh"),
            ("Get-Item bu\t", "Get-Item ./build.tar"),
            ("Get-Locatio\t", "Get-Location"),
        ],
    );
}

#[test]
fn script_of_version_0_2_gets_no_candidate_that_corrupts_the_line() {
    assert_completed_lines(
        concat!(". '", env!("CARGO_MANIFEST_DIR"), "/tests/fixtures/scripts/0.2.0/awkward.ps1'"),
        &[
            ("awkward --value g1\t", "awkward --value 'g1it''s'"),
            ("awkward --tags red,g\t", "awkward --tags red,green"),
            ("awkward --tags green,light\t", "awkward --tags green,light"),
            ("awkward -fbuild.t\t", "awkward -fbuild.t"),
            ("awkward -f 'my disks/'o\t", "awkward -f 'my disks/'o"),
        ],
    );
}

#[test]
fn script_of_version_0_4_still_completes() {
    assert_completed_lines(
        concat!(". '", env!("CARGO_MANIFEST_DIR"), "/tests/fixtures/scripts/0.4.0/awkward.ps1'"),
        &[
            ("awkward --value g1\t", "awkward --value 'g1it''s'"),
            ("awkward -fbuild.t\t", "awkward '-fbuild.tar'"),
        ],
    );
}
