"""The result of a fit."""

from __future__ import annotations

import html
import os
import shutil
import tempfile
from collections.abc import Mapping
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any, Union

import pandas as pd

from . import _command, _exchange, _networks
from ._files import Files

if TYPE_CHECKING:
    import networkx

Folder = Union[str, "os.PathLike[str]"]
Data = Any

OWN_TABLES = "edges nodes associations differences coefficients lagged".split()


class Fit:
    """The networks, and the verdicts on them. It can be pickled.

    The verdicts are what to quote: pairs, associations and
    weights(which="supported"). The fit, in edges and precision, is what to
    predict with. tables holds every table, and info what fit.json does.
    """

    def __init__(
        self,
        answer: dict[str, Any],
        kept: bool = True,
        names: Mapping[str, str] | None = None,
        groups: Mapping[str, Any] | None = None,
    ) -> None:
        self._files = Files(Path(answer["folder"]), kept)
        self._names = {k: v for k, v in (names or {}).items() if k != v}
        self._groups = dict(groups or {})
        self._read: dict[str, pd.DataFrame] = {}
        self.info: dict[str, Any] = answer["fit"]
        self.summary = "\n".join(answer["summary"])
        self.notices = [
            _command.Notice(n["level"], n["code"], n["message"], n["facts"])
            for n in answer["notices"]
        ]

    def _texts(self) -> dict[str, list[str]]:
        """Returns each table's columns of text, beside those of names."""
        texts: dict[str, list[str]] = {name: [] for name in OWN_TABLES}
        for own in self.info["tables"]:
            texts[own["name"]] = [
                c["name"] for c in own["columns"] if not c["numeric"]
            ]
        texts["variables"] = ["label"]
        texts["pairs"] = texts["lagged-pairs"] = ["verdict"]
        return texts

    def _table(self, name: str) -> pd.DataFrame | None:
        content = self._files.contents.get(f"{name}.csv")
        if content is not None and name not in self._read:
            table = _exchange.read(content, self._texts().get(name, ()))
            for column in _exchange.NAMES.intersection(table.columns):
                given = self._groups if "group" in column else self._names
                if given:
                    table[column] = [given.get(n, n) for n in table[column]]
            self._read[name] = table
        return self._read.get(name)

    @cached_property
    def tables(self) -> dict[str, pd.DataFrame]:
        """Every table of the result, by its file's name without .csv."""
        found = {name: self._table(name) for name in self._texts()}
        return {name: own for name, own in found.items() if own is not None}

    @cached_property
    def edges(self) -> pd.DataFrame:
        """The edges of the fit, with their shrunk weights."""
        return self._table("edges")

    @cached_property
    def nodes(self) -> pd.DataFrame:
        """Each variable in each group, with its centralities in the fit."""
        return self._table("nodes")

    @cached_property
    def pairs(self) -> pd.DataFrame | None:
        """The verdict on each pair, and its test of a difference."""
        return self._table("pairs")

    @cached_property
    def associations(self) -> pd.DataFrame | None:
        """Each pair's unpenalised weight in each group, with its interval."""
        return self._table("associations")

    @cached_property
    def lagged(self) -> pd.DataFrame | None:
        """The lagged effects, if the method has any."""
        return self._table("lagged")

    @cached_property
    def lagged_pairs(self) -> pd.DataFrame | None:
        """The verdicts on those."""
        return self._table("lagged-pairs")

    @property
    def folder(self) -> Path:
        """The result's files. Without out, they last as long as the Fit."""
        return self._files.whole()

    @property
    def methods(self) -> str:
        """A paragraph for a paper's methods, and then its references."""
        return "\n\n".join(self._files.report()["methods"])

    @property
    def precision(self) -> dict[Any, pd.DataFrame]:
        """Each group's fitted precision matrix, in the data's units."""
        return _networks.precision(self)

    @property
    def covariance(self) -> dict[Any, pd.DataFrame]:
        """The inverse of each group's precision."""
        return {k: _networks.inverse(own) for k, own in self.precision.items()}

    def __repr__(self) -> str:
        return self.summary

    def _repr_html_(self) -> str:
        page = (self.folder / "report.html").read_text(encoding="utf-8")
        return (
            f'<iframe srcdoc="{html.escape(page)}" title="jointnet report" '
            'style="width:100%;height:800px;border:0"></iframe>'
        )

    def weights(
        self, which: str = "fit", lagged: bool = False, between: bool = False
    ) -> dict[Any, pd.DataFrame]:
        """Returns each group's matrix of weights, with 0 for no edge.

        which="supported" gives the unpenalised weights of the supported edges.
        With lagged=True the rows predict the columns, and between=True gives
        the networks between subjects, of a method for series.
        """
        return _networks.weights(self, which, lagged, between)

    def graphs(
        self, lagged: bool = False, which: str = "fit", between: bool = False
    ) -> dict[Any, networkx.Graph]:
        """Returns each group's NetworkX graph, with the edges of weights().

        Edges carry their verdicts, and nodes their attributes.
        """
        return _networks.graphs(self, which, lagged, between)

    def plot(
        self, ax: Any = None, group: object = None, which: str | None = None
    ) -> Any:
        """Draws the report's overview on a Matplotlib axis, and returns it.

        With group it draws that group's network, on the same layout. The
        edges are the supported ones, or with which="fit" those of the fit.
        """
        from . import _plot

        return _plot.draw(self, ax, group, which)

    def predict(self, data: Data, **options: object) -> pd.DataFrame:
        """See jointnet.predict."""
        from ._fit import predict

        return predict(self, data, **options)

    def figures(self, folder: Folder, **options: object) -> dict[str, Path]:
        """Saves the report's figures, and returns the files by their names.

        Each is an SVG and a PNG, such as overview.png. It needs Chromium,
        Chrome or Edge. edges="fit" shows all the edges of the fit.
        """
        with tempfile.TemporaryDirectory(prefix="jointnet-") as at:
            words = _exchange.flags({**options, "figures": folder}, Path(at))
            answer = _command.run(
                ["report", str(self.folder), *words], typed=options
            )
        return {Path(file).name: Path(file) for file in answer["figures"]}

    def save(self, folder: Folder) -> None:
        """Copies the result to a new folder, which load opens."""
        shutil.copytree(self.folder, folder)
