"""Tables as Markdown, rounded for reading, and as CSV, in full."""

from __future__ import annotations

import csv
import io
import re
from dataclasses import dataclass, field


@dataclass(frozen=True)
class Figure:
    value: float | None
    style: str  # A format specification.
    absent: str = "–"


Cell = str | Figure
Row = dict[str, Cell]


@dataclass
class Table:
    name: str
    caption: str
    rows: list[Row] = field(default_factory=list)

    @property
    def columns(self) -> list[str]:
        return list(dict.fromkeys(column for row in self.rows for column in row))


def money(value: float | None) -> Figure:
    return Figure(value, ",.0f")


def seconds(value: float | None, absent: str = "–") -> Figure:
    return Figure(value, ".2f", absent)


def share(value: float | None) -> Figure:
    return Figure(value, ".3%")


def lead(value: float | None) -> Figure:
    return Figure(value, "+.3%")


def times(value: float | None) -> Figure:
    return Figure(value, ".2f")


def count(value: float | None) -> Figure:
    return Figure(value, ",.0f")


def printable(text: str) -> str:
    return "".join(character if character.isprintable() else " " for character in text)


def markdown_cell(cell: Cell) -> str:
    if isinstance(cell, str):
        return re.sub(r"([\\|*_`<\[])", r"\\\1", printable(cell))
    return cell.absent if cell.value is None else format(cell.value, cell.style)


def to_markdown(table: Table) -> str:
    columns = table.columns
    rule = ["--:" if any(isinstance(row.get(column), Figure) for row in table.rows) else "---" for column in columns]
    body = [[markdown_cell(row.get(column, "–")) for column in columns] for row in table.rows]
    return f"{table.caption}\n\n" + "".join(f"| {' | '.join(cells)} |\n" for cells in [columns, rule, *body])


def csv_cell(cell: Cell) -> str | float | None:
    if isinstance(cell, Figure):
        return cell.value
    return f"'{cell}" if cell.startswith(("=", "+", "-", "@", "\t", "\r")) else cell  # Text is never a formula.


def to_csv(table: Table) -> str:
    text = io.StringIO()
    writer = csv.DictWriter(text, table.columns, lineterminator="\n")
    writer.writeheader()
    writer.writerows({column: csv_cell(cell) for column, cell in row.items()} for row in table.rows)
    return text.getvalue()
