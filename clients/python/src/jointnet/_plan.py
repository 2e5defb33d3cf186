"""Plans the next study."""

from __future__ import annotations

import tempfile
from dataclasses import dataclass
from pathlib import Path

import pandas as pd

from . import _command, _exchange
from ._result import Fit


@dataclass(frozen=True, repr=False)
class Plan:
    """What studies would find: table has a row for each size.

    least_rows is the least size that meets the aim, or None if none does.
    """

    table: pd.DataFrame
    least_rows: int | None
    summary: str
    svg: str

    def __repr__(self) -> str:
        return self.summary

    def _repr_svg_(self) -> str:
        return self.svg


def plan(
    pilot: Fit | None = None, *, progress: bool = True, **options: object
) -> Plan:
    """Shows by simulation what a study of some size would find.

    Each keyword is an option of `jointnet plan`: rows=[200, 400],
    aim="shared=0.9". Without a pilot, give variables and edge or difference.
    """
    with tempfile.TemporaryDirectory(prefix="jointnet-") as scratch:
        at = Path(scratch)
        words = [] if pilot is None else [str(pilot._files.tables())]
        words += _exchange.flags({"out": at / "plan", **options}, at)
        answer = _command.run(["plan", *words], progress, options)
        folder, least = Path(answer["folder"]), answer["leastRows"]
        return Plan(
            _exchange.read((folder / "plan.csv").read_bytes()),
            None if least is None else int(least),
            "\n".join(answer["summary"]),
            (folder / "plan.svg").read_text(encoding="utf-8"),
        )
