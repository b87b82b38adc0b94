"""The calculators and other commands, with Python's names for their options."""

from __future__ import annotations

import csv
import math
import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, Union

from pyspark.sql import DataFrame

from hsuv._jvm import Jvm, strings

Value = Union[str, float, "os.PathLike[str]", DataFrame]
Option = Union[Value, Sequence[Value], None]


@dataclass(frozen=True)
class CommandResult:
    """What a command gave."""

    frame: DataFrame
    """Its rows, unrounded; none if the command gives only text."""
    text: str
    """What is not rows, such as the study that `init` drafts."""
    warnings: list[str]
    notes: list[str]
    passed: bool
    """False where a job or `diff` failed its gate, or `releases` found damage."""


def run(
    jvm: Jvm, name: str, arguments: Sequence[Value], options: Mapping[str, Option]
) -> CommandResult:
    with TemporaryDirectory(prefix="hsuv-") as folder, jvm.plain_errors():
        words = [_word(value, Path(folder)) for value in arguments]
        command = jvm.hsuv.jobs.HsuvCommand.of(name, jvm.string_array(words))
        for key, given in options.items():
            # `from_=60` stands for --from, which Python keeps for itself.
            option = key.rstrip("_").replace("_", "-")
            values: Any = given if isinstance(given, (list, tuple)) else [given]
            for value in values:
                if value is True:
                    command = command.option(option)
                elif value is not None and value is not False:
                    command = command.option(option, _word(value, Path(folder)))
        result = command.run()
        return CommandResult(
            frame=jvm.frame(result.frame(jvm.session)),
            text=result.text(),
            warnings=strings(result.warnings()),
            notes=strings(result.notes()),
            passed=result.passed(),
        )


def _word(value: Value, folder: Path) -> str:
    """A DataFrame is written out, so that it is read by the same rules as any file."""
    if not isinstance(value, DataFrame):
        return os.fspath(value) if isinstance(value, os.PathLike) else str(value)
    path = folder / f"dataframe-{len(os.listdir(folder)) + 1}.csv"
    with path.open("w", encoding="utf-8", newline="") as file:
        # A row of one blank cell must not look like a blank line, so all text is quoted.
        writer = csv.writer(file, quoting=csv.QUOTE_NONNUMERIC)
        writer.writerow(value.columns)
        writer.writerows([_cell(cell) for cell in row] for row in value.toLocalIterator())
    return str(path)


def _cell(value: object) -> object:
    if isinstance(value, bool):
        return int(value)
    return None if isinstance(value, float) and math.isnan(value) else value
