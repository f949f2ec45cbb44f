"""The tables: figures by parser, and argloom's targets."""

import itertools
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from enum import Enum

from .programs import DERIVE, SUBJECT

COLUMN_ORDER = [SUBJECT, DERIVE, "clap", "lexopt", "argh", "usage", "bpaf"]

# The figure that the time of a Tab is held against.
PARSE = "a parse"


class Unit(Enum):
    INSTRUCTIONS = "instructions"
    KIBIBYTES = "KiB"
    MICROSECONDS = "µs"
    SECONDS = "s"
    FAULTS = "faults"

    def render(self, figure: float) -> str:
        if self is Unit.INSTRUCTIONS:
            return f"{figure / 1e3:,.1f} k" if figure < 1e6 else f"{figure / 1e6:,.2f} M"
        if self is Unit.SECONDS:
            return f"{figure:.2f} s"
        return f"{figure:,.0f}" + ("" if self is Unit.FAULTS else f" {self.value}")


@dataclass(frozen=True)
class Below:
    """A target: less than `factor` times a peer's figure."""

    peer: str
    factor: float = 1

    def __str__(self) -> str:
        return f"below {self.peer}" if self.factor == 1 else f"{self.factor} of {self.peer}"


@dataclass(frozen=True)
class Row:
    title: str
    unit: Unit
    # By parser.
    figures: dict[str, float]
    required: Below | None = None
    aim: Below | None = None

    def cell(self, parser: str) -> str:
        return self.unit.render(self.figures[parser]) if parser in self.figures else ""

    def verdict(self, parser: str, target: Below | None) -> str:
        if target is None:
            return ""
        if target.peer not in self.figures:
            return f"{target}: not measured"
        ratio = self.figures[parser] / self.figures[target.peer]
        return f"{target}: {'met' if ratio < target.factor else '**missed**'} ({ratio:.3g})"


def print_table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    print()
    for cells in itertools.chain([header, ["---"] * len(header)], rows):
        print(f"| {' | '.join(cells)} |", flush=True)


def print_figures(rows: Sequence[Row]) -> None:
    parsers = {parser for row in rows for parser in row.figures}
    columns = [parser for parser in COLUMN_ORDER if parser in parsers]
    columns += sorted(parsers.difference(COLUMN_ORDER))
    cells = [[row.title, *map(row.cell, columns)] for row in rows if row.figures]
    print_table(["", *columns], cells)


def print_targets(rows: Sequence[Row]) -> None:
    cells = [
        [
            row.title + (", derive" if parser == DERIVE else ""),
            row.cell(parser),
            row.verdict(parser, row.required),
            row.verdict(parser, row.aim),
        ]
        for row in rows
        for parser in (SUBJECT, DERIVE)
        if row.required and parser in row.figures
    ]
    print_table(["", SUBJECT, "Required", "Aim"], cells)
