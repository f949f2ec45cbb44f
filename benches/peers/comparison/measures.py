"""How each figure is taken."""

import itertools
import os
import re
import shutil
import statistics
import sys
import tempfile
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

from .programs import (
    Program,
    capture_output,
    find_tool,
    get_target_directory,
    report_progress,
)

BUILD_ROUNDS = 3
RUN_ROUNDS = 1_000
EDITS = itertools.count(1)
EDITED_HELP = "Files to work on at once"

# Every Rust program has glibc read /proc/self/maps as it starts. That file lists valgrind's own
# mappings too, and one more of those costs 4,500 instructions, whatever the parser.
SKIP_MEMORY_MAP = ["--toggle-collect=pthread_getattr_np*", "--collect-atstart=yes"]


def count_instructions(
    program: Program, args: Sequence[str], keep_as: str | None = None, exit_code: int = 0
) -> int:
    """Count from exec to exit. `keep_as` names a directory for the binary and callgrind's file."""
    with tempfile.TemporaryDirectory() as directory:
        # The length of argv[0] shifts the count, so all run under one name.
        shutil.copy(program.binary, Path(directory, "program"))
        callgrind = [
            find_tool("valgrind"),
            "--tool=callgrind",
            "--callgrind-out-file=callgrind.out",
        ]
        command = [*callgrind, *SKIP_MEMORY_MAP, "./program", *args]
        capture_output(command, cwd=Path(directory), env={}, exit_code=exit_code)
        counts = Path(directory, "callgrind.out").read_text()
        if keep_as:
            shutil.copytree(
                directory, get_target_directory() / "profiles" / keep_as, dirs_exist_ok=True
            )
    summary = re.search(r"^summary: (\d+)", counts, re.MULTILINE)
    if summary is None:
        sys.exit(f"callgrind wrote no summary for {program.package}")
    return int(summary[1])


def measure_peak_bytes(program: Program, args: Sequence[str]) -> int:
    """The most heap and stack in use at once."""
    with tempfile.TemporaryDirectory() as directory:
        massif = [find_tool("valgrind"), "--tool=massif", "--stacks=yes", "--peak-inaccuracy=0"]
        capture_output(
            [*massif, "--massif-out-file=sizes", program.binary, *args], Path(directory), {}
        )
        snapshots = Path(directory, "sizes").read_text().split("snapshot=")
    sizes = (re.findall(r"^mem_\w+=(\d+)", text, re.MULTILINE) for text in snapshots)
    return max(sum(map(int, parts)) for parts in sizes)


def get_stripped_kibibytes(program: Program) -> float:
    with tempfile.TemporaryDirectory() as directory:
        stripped = Path(directory, "program")
        capture_output([find_tool("strip"), "-o", stripped, program.binary])
        return stripped.stat().st_size / 1024


@dataclass(frozen=True)
class Run:
    """What one process costs: the medians of many."""

    microseconds: float
    page_faults: float


def time_interleaved_runs(cases: Sequence[tuple[Program, Sequence[str]]]) -> list[Run]:
    """Run the cases in turn, so that a period of load falls on all of them alike."""
    samples: list[list[Run]] = [[] for _ in cases]
    with tempfile.TemporaryDirectory() as directory, open(os.devnull, "w") as null:
        # How a file was written decides how the kernel caches it, so all are fresh copies.
        copies = [
            shutil.copy(program.binary, f"{directory}/{index:02}")
            for index, (program, _) in enumerate(cases)
        ]
        silence = [(os.POSIX_SPAWN_DUP2, null.fileno(), 1)]
        for _ in range(RUN_ROUNDS):
            for (program, args), copy, runs in zip(cases, copies, samples, strict=True):
                argv = ["program", *args]
                start = time.perf_counter()
                _, status, usage = os.wait4(os.posix_spawn(copy, argv, {}, file_actions=silence), 0)
                seconds = time.perf_counter() - start
                if status != 0:
                    sys.exit(f"{program.package} failed while it was timed")
                runs.append(Run(seconds * 1e6, usage.ru_minflt + usage.ru_majflt))
    return [
        Run(
            statistics.median(run.microseconds for run in runs),
            statistics.median(run.page_faults for run in runs),
        )
        for runs in samples
    ]


def time_clean_build(program: Program) -> float:
    """CPU seconds for a debug build into a fresh target directory."""
    with tempfile.TemporaryDirectory() as directory:
        start = os.times()
        program.cargo("build", "--offline", into=Path(directory))
        end = os.times()
    return end.children_user - start.children_user + end.children_system - start.children_system


def time_rebuild(program: Program, *args: str, **variables: str) -> float:
    """Seconds for a build after an edit to the help of one option."""
    # A real edit changes the length of the text, and so moves the code that follows it.
    edit = " again" * next(EDITS)
    # A generated program reads the edit from a variable. Any other is edited and then put back.
    source = program.main.read_text()
    program.main.write_text(source.replace(EDITED_HELP, EDITED_HELP + edit))
    try:
        start = time.perf_counter()
        program.cargo("build", *args, into=None, PEERS_EDIT=edit, **variables)
        return time.perf_counter() - start
    finally:
        program.main.write_text(source)


def time_debug_rebuild(program: Program) -> float:
    return time_rebuild(program, CARGO_INCREMENTAL="1")


def time_release_rebuild(program: Program) -> float:
    return time_rebuild(program, "--release")


def time_builds(
    build: Callable[[Program], float], programs: Sequence[Program]
) -> dict[Program, float]:
    samples: dict[Program, list[float]] = {program: [] for program in programs}
    # Taking turns spreads a period of load over all the programs.
    for index in range(BUILD_ROUNDS):
        report_progress(f"{build.__name__}: round {index + 1} of {BUILD_ROUNDS}")
        for program, seconds in samples.items():
            seconds.append(build(program))
    return {program: statistics.median(seconds) for program, seconds in samples.items()}
