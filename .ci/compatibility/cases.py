"""Runs the released programs, and separates their behavior from the library's wording.

The cases are the commands of the release's manual, those of cases.toml, and the runs of the
release's conformance fixtures. This module compares nothing.
"""

import json
import os
import re
import shlex
import subprocess
import tempfile
import tomllib
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

# File contents by relative path.
Files = dict[str, bytes]

TIMEOUT_SECONDS = 60
CONFIG = tomllib.loads(Path(__file__).with_suffix(".toml").read_text())


@dataclass
class Observation:
    """The result of one case, as lines of text."""

    command: str
    # The exit code, the parsed values, and the program's own output.
    behavior: list[str]
    # The library's text: help pages, errors, warnings and prompts.
    wording: list[str]


def iterate_blocks(release: Files, language: str) -> Iterator[tuple[str, str]]:
    """Yields the page name and the text of each fenced block of `language` in the manual."""
    for path, content in release.items():
        if re.fullmatch(r"README\.md|docs/.*\.md", path):
            for block in re.findall(rf"^```{language}\n(.*?)^```$", content.decode(), re.M | re.S):
                yield Path(path).stem, block


def run_process(
    argv: list[str], directory: str, environment: dict[str, str], stdin: str = ""
) -> subprocess.CompletedProcess[str]:
    # A new session has no controlling terminal, so no prompt can reach the developer's.
    result = subprocess.run(
        argv,
        cwd=directory,
        env=environment,
        input=stdin.encode(),
        capture_output=True,
        timeout=TIMEOUT_SECONDS,
        start_new_session=True,
    )
    stdout, stderr = (
        stream.decode(errors="backslashreplace").replace(directory, "$PWD")
        for stream in (result.stdout, result.stderr)
    )
    return subprocess.CompletedProcess(argv, result.returncode, stdout, stderr)


def label_lines(label: str, text: str) -> list[str]:
    return [f"{label}: {line}".rstrip() for line in text.splitlines()]


def observe_process(
    command: str,
    result: subprocess.CompletedProcess[str],
    stdout_is_wording: bool,
    markers: list[str],
) -> Observation:
    """The presence of each of `markers` in the output is behavior, even inside wording."""
    behavior, wording = [f"exit: {result.returncode}"], label_lines("stderr", result.stderr)
    stdout = label_lines("stdout", result.stdout)
    if stdout and stdout_is_wording:
        behavior.append("stdout is not empty")
        wording = stdout + wording
    else:
        behavior += stdout
    behavior += [f"contains: {text}" for text in markers if text in result.stdout + result.stderr]
    return Observation(command, behavior, wording)


def run_sessions(release: Files, search_path: str) -> Iterator[tuple[str, Observation]]:
    """Runs shell commands. Those of one page, or of one session, share a working directory."""
    sessions: dict[str, list[str]] = {}
    for page, block in iterate_blocks(release, "console"):
        sessions.setdefault(page, []).extend(re.findall(r"^\$ (.*)", block, re.M))
    sessions |= {name: text.splitlines() for name, text in CONFIG["sessions"].items()}
    for name, commands in sessions.items():
        with tempfile.TemporaryDirectory() as directory:
            environment = {"PATH": search_path, "HOME": f"{directory}/home"}
            for index, command in enumerate(commands):
                result = run_process(["sh", "-c", command], directory, environment)
                is_wording = any(
                    re.search(pattern, command) for pattern in CONFIG["library_stdout"]
                )
                observation = observe_process(command, result, is_wording, CONFIG["markers"])
                yield f"{name}:{index}", observation


def flatten_report(report: dict[str, Any]) -> str:
    """Formats the JSON that `from_json` prints with one value on each line, for a short diff."""
    lines = []
    for key, value in report.items():
        if isinstance(value, dict):
            lines += [f"{key}.{name} = {json.dumps(item)}" for name, item in value.items()]
        else:
            lines.append(f"{key} = {json.dumps(value)}")
    return "\n".join(lines)


def run_fixture(spec: dict[str, Any], run: dict[str, Any], search_path: str) -> Observation:
    """Runs `from_json` on one run of a fixture. tests/fixtures/README.md gives the format."""
    mode, expected, environment = run.get("mode", "parse"), run["expect"], run.get("env", {})
    argv = [
        "from_json",
        *([] if mode == "parse" else [f"--{mode}"]),
        "spec.json",
        *run.get("argv", []),
    ]
    with tempfile.TemporaryDirectory() as directory:
        for name, text in ({"spec.json": json.dumps(spec)} | run.get("files", {})).items():
            Path(directory, name).write_text(text)
        base_environment = {"PATH": search_path, "COLUMNS": "81"}
        result = run_process(argv, directory, base_environment | environment, run.get("stdin", ""))

    is_report = mode != "complete" and result.stdout.startswith('{"')
    if is_report:
        result.stdout = flatten_report(json.loads(result.stdout))
    command = shlex.join([*(f"{name}={value}" for name, value in environment.items()), *argv])
    # The texts that a fixture forbids are mostly secrets and the names of hidden parameters.
    markers = expected.get("stdout_lacks", []) + expected.get("stderr_lacks", [])
    is_page = mode == "parse" and not is_report
    observation = observe_process(command.replace("\n", r"\n"), result, is_page, markers)
    # Hundreds of generated runs repeat the same few errors, and would flood the recorded diff.
    if result.returncode != 0 and not any(key.startswith("stderr") for key in expected):
        observation.wording = []
    return observation


def run_fixtures(release: Files, search_path: str) -> Iterator[tuple[str, Observation]]:
    for path, content in release.items():
        if re.fullmatch(r"tests/fixtures/\w+\.jsonl", path):
            for case in map(json.loads, content.splitlines()):
                for index, run in enumerate(case["runs"]):
                    case_id = f"{Path(path).stem}/{case['name']}:{index}"
                    yield case_id, run_fixture(case["spec"], run, search_path)


def run_cases(release: Files, program_directories: list[Path]) -> dict[str, Observation]:
    """Runs every case with the executables in `program_directories`. The keys are case ids."""
    search_path = os.pathsep.join([*map(str, program_directories), os.defpath])
    cases = [*run_sessions(release, search_path), *run_fixtures(release, search_path)]
    observations = dict(cases)
    assert len(observations) == len(cases), "two cases have the same id"
    return observations
