"""The programs under comparison: finding, generating, building and running them."""

import json
import os
import shutil
import subprocess
import sys
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path

WORKSPACE = Path(__file__).resolve().parent.parent
LIBRARY = WORKSPACE.parent.parent

SUBJECT = "argloom"
DERIVE = "argloom-derive"


def find_tool(name: str) -> str:
    return shutil.which(name) or sys.exit(f"{name} is not installed")


def capture_output(
    command: Sequence[str | Path],
    cwd: Path = WORKSPACE,
    env: Mapping[str, str] | None = None,
    exit_code: int = 0,
) -> str:
    result = subprocess.run(command, cwd=cwd, env=env, capture_output=True, text=True, check=False)
    if result.returncode != exit_code:
        sys.exit(f"{result.stderr}\n{command[0]} exited with {result.returncode}")
    return result.stdout


def report_progress(message: str) -> None:
    print(message, file=sys.stderr)


@cache
def get_target_directory() -> Path:
    metadata = json.loads(
        capture_output([find_tool("cargo"), "metadata", "--no-deps", "--format-version=1"])
    )
    return Path(metadata["target_directory"])


@dataclass(frozen=True)
class Program:
    package: str
    workspace: Path = WORKSPACE

    @property
    def parser(self) -> str:
        return self.package.partition("-")[2]

    @property
    def binary(self) -> Path:
        return get_target_directory() / "release" / self.package

    @property
    def main(self) -> Path:
        return self.workspace / self.package / "src/main.rs"

    def cargo(self, verb: str, *args: str, into: Path | None = None, **variables: str) -> None:
        # One package at a time, or cargo would give each the features that the others ask for.
        location: list[str | Path] = [
            "--package",
            self.package,
            "--target-dir",
            into or get_target_directory(),
        ]
        # A compiler cache would make a timed build anything but clean.
        env = {**os.environ, "RUSTC_WRAPPER": "", **variables}
        capture_output([find_tool("cargo"), verb, *location, *args], cwd=self.workspace, env=env)

    def build(self, symbols: bool = False) -> None:
        report_progress(f"building {self.package}")
        if symbols:
            self.cargo("rustc", "--release", "--", "-Cstrip=none")
        else:
            self.cargo("build", "--release")

    def run(self, args: Sequence[str]) -> subprocess.CompletedProcess[str]:
        """Run it, asking it to print what it parsed."""
        return subprocess.run(
            [self.binary, *args],
            env={"PEERS_SHOW": "1"},
            capture_output=True,
            text=True,
            check=False,
        )

    def values(self, args: Sequence[str]) -> str:
        result = self.run(args)
        if result.returncode != 0:
            sys.exit(f"{self.package} rejected a valid command line:\n{result.stderr}")
        return result.stdout


def list_programs(prefix: str) -> list[Program]:
    return [Program(directory.name) for directory in sorted(WORKSPACE.glob(f"{prefix}-*"))]


def write(file: Path, text: str) -> None:
    """Leave an unchanged file alone, so that cargo does not compile it again."""
    file.parent.mkdir(parents=True, exist_ok=True)
    if not file.exists() or file.read_text() != text:
        file.write_text(text)


def generate_from_spec(parser: str, spec: Path, lines: Sequence[str]) -> Program:
    """Write a crate, outside the workspace, for the program that `spec` describes."""
    dependency = (
        'argh = "0.1"' if parser == "argh" else f"argloom.path = {json.dumps(str(LIBRARY))}"
    )
    generate = [find_tool("cargo"), "run", "--quiet", "--package", "from-spec", "--"]
    source = capture_output([*generate, parser, spec.resolve(), *lines])

    package = f"spec-{parser}"
    crate = get_target_directory() / "specs" / package
    write(crate / "src/main.rs", source)
    write(crate / "outcome/src/lib.rs", (WORKSPACE / "outcome/src/lib.rs").read_text())
    write(crate / "outcome/Cargo.toml", 'package = { name = "outcome", edition = "2024" }\n')
    manifest = f"""\
package = {{ name = "{package}", edition = "2024" }}
profile.release.strip = true
[workspace]
[dependencies]
outcome.path = "outcome"
{dependency}
"""
    write(crate / "Cargo.toml", manifest)
    shutil.copy(WORKSPACE / "Cargo.lock", crate)
    return Program(package, crate)
