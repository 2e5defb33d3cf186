"""The calls that users make, and their result."""

from __future__ import annotations

import html
import os
import shutil
import tempfile
import weakref
from pathlib import Path
from typing import TYPE_CHECKING, Any, Union

import pandas as pd

from . import _command, _exchange, _frames

if TYPE_CHECKING:
    import networkx

Folder = Union[str, "os.PathLike[str]"]
Data = Any


class Fit:
    """A result folder, read.

    edges, nodes, pairs and associations are its main tables; the last two
    are None without verdicts. lagged and lagged_pairs are None without lagged
    effects. tables holds all, info what fit.json does.
    """

    def __init__(self, answer: dict[str, Any]) -> None:
        self.folder = Path(answer["folder"])
        self.info: dict[str, Any] = answer["fit"]
        self.summary = "\n".join(answer["summary"])
        self.notices = [
            _command.Notice(n["level"], n["code"], n["message"], n["facts"])
            for n in answer["notices"]
        ]
        texts = {
            own["name"]: [
                c["name"] for c in own["columns"] if not c["numeric"]
            ]
            for own in self.info["tables"]
        }
        texts["variables"] = ["label"]
        texts["pairs"] = texts["lagged-pairs"] = ["verdict"]
        texts.setdefault("lagged", [])
        own = "edges nodes associations differences coefficients".split()
        self.tables: dict[str, pd.DataFrame] = {
            name: _exchange.read(file, texts.get(name, ()))
            for name in [*own, *texts]
            if (file := self.folder / f"{name}.csv").exists()
        }
        self.edges: pd.DataFrame = self.tables["edges"]
        self.nodes: pd.DataFrame = self.tables["nodes"]
        self.pairs: pd.DataFrame | None = self.tables.get("pairs")
        self.associations: pd.DataFrame | None = self.tables.get(
            "associations"
        )
        self.lagged: pd.DataFrame | None = self.tables.get("lagged")
        self.lagged_pairs: pd.DataFrame | None = self.tables.get(
            "lagged-pairs"
        )

    def __repr__(self) -> str:
        return self.summary

    def _repr_html_(self) -> str:
        page = (self.folder / "report.html").read_text(encoding="utf-8")
        return (
            f'<iframe srcdoc="{html.escape(page)}" title="jointnet report" '
            'style="width:100%;height:800px;border:0"></iframe>'
        )

    def _respell(self, names: list[str]) -> None:
        """Gives names back the outer spaces that reading takes off."""
        spelt = {name.strip(): name for name in names}
        for table in self.tables.values():
            for column in _exchange.NAMES.intersection(table.columns):
                table[column] = [spelt.get(n, n) for n in table[column]]

    def graphs(self, lagged: bool = False) -> dict[str, networkx.Graph]:
        """Returns each group's NetworkX graph, with all columns as data.

        With lagged=True it is the directed graph of the lagged effects.
        """
        import networkx

        edges, kind = self.edges, networkx.Graph
        if lagged:
            if self.lagged is None:
                raise _command.JointnetError("The fit has no lagged effects.")
            edges = self.lagged[self.lagged["estimate"] != 0]
            edges = edges.fillna({"weight": edges["estimate"]})
            kind = networkx.DiGraph
        graphs = {}
        for group, nodes in self.nodes.groupby("group", sort=False):
            graph = graphs[group] = kind(name=group)
            for node in nodes.to_dict("records"):
                graph.add_nodes_from([(node["variable"], node)])
            own = edges[edges["group"] == group]
            for edge in own.to_dict("records"):
                edge["absolute_weight"] = abs(edge["weight"])
                ends = edge.pop("source"), edge.pop("target")
                graph.add_edges_from([(*ends, edge)])
        return graphs

    def predict(self, data: Data, **options: object) -> pd.DataFrame:
        """See jointnet.predict."""
        return predict(self, data, **options)

    def figures(self, folder: Folder, **options: object) -> dict[str, Path]:
        """Saves the report's figures, and returns the files by their names.

        Each is an SVG and a PNG, such as overview.png. It needs Chromium,
        Chrome or Edge. edges="fit" shows all the edges of the fit.
        """
        with tempfile.TemporaryDirectory(prefix="jointnet-") as at:
            words = _exchange.flags({**options, "figures": folder}, Path(at))
            answer = _command.run(["report", str(self.folder), *words])
        return {Path(file).name: Path(file) for file in answer["figures"]}

    def save(self, folder: Folder) -> None:
        """Copies the result to a new folder, which load opens."""
        shutil.copytree(self.folder, folder)


def _analyse(
    command: str, data: Data, progress: bool, options: dict[str, object]
) -> Fit:
    work = Path(tempfile.mkdtemp(prefix="jointnet-"))
    try:
        with tempfile.TemporaryDirectory(dir=work) as scratch:
            words = [command]
            paths = data if isinstance(data, list) else [data]
            if all(isinstance(path, (str, os.PathLike)) for path in paths):
                words += [os.path.abspath(path) for path in paths]
            else:
                data = _frames.frame(data, options)
                words += _exchange.files(data, Path(scratch))
                words += _exchange.typed(data, options)
            options["out"] = options.get("out") or work / "fit"
            words += _exchange.flags(options, Path(scratch))
            answer = _command.run(words, progress)
        result = Fit(answer)
    except BaseException:
        shutil.rmtree(work)
        raise
    weakref.finalize(result, shutil.rmtree, work, ignore_errors=True)
    if isinstance(data, pd.DataFrame):
        result._respell([str(name) for name in data.columns])
    _command.warn(answer, 3)
    return result


def fit(data: Data, *, progress: bool = True, **options: object) -> Fit:
    """Estimates each group's network from a table or a file.

    A table is a pandas or polars frame, an array or an AnnData; a list or a
    dict of them has one for each group.

    Each keyword is an option of `jointnet fit`: group="sex", lambda_=0.1,
    case_drop=1000, robust=True, ignore=["id", "age"], nodes=a_data_frame.
    Plugins' parameters go in set={"name": value} and grid={"name": [...]}.
    Unless out names a folder, the files last as long as the Fit.
    """
    return _analyse("fit", data, progress, options)


def compare(data: Data, *, progress: bool = True, **options: object) -> Fit:
    """Fits, and tests by permutation whether the groups differ.

    The tests are in info["comparison"] and tables["differences"].
    """
    return _analyse("compare", data, progress, options)


def example() -> pd.DataFrame:
    """Returns 178 wines of three cultivars (Aeberhard and Forina 1992)."""
    for folder in list(Path(_command._launcher()[-1]).resolve().parents)[:2]:
        if (file := folder / "examples" / "wine.csv").is_file():
            return pd.read_csv(file, float_precision="round_trip")
    raise _command.JointnetError("This jointnet came without its examples.")


def load(folder: Folder) -> Fit:
    """Opens a folder that this or an earlier release wrote."""
    return Fit(_command.run(["summary", os.path.abspath(folder)]))


def predict(
    fitted: Fit, data: Data, **options: object
) -> pd.DataFrame:
    """Returns new rows with their gaps filled from a fit.

    Under lagged effects, the forecast of each series' next row follows them.
    """
    data = _frames.frame(data, options)
    with tempfile.TemporaryDirectory(prefix="jointnet-") as scratch:
        at = Path(scratch)
        words = ["predict", str(fitted.folder), *_exchange.files(data, at)]
        words += _exchange.flags({**options, "out": at / "filled.csv"}, at)
        _command.warn(_command.run(words), 2)
        table = pd.read_csv(at / "filled.csv", dtype=str, na_filter=False)
    table.columns = [name.removeprefix("'") for name in table.columns]
    filled = data.copy()
    if len(table) > len(data):
        added = table.iloc[len(data):].reset_index(drop=True)
        later = {
            name: _exchange.like(added[str(name).strip()], column)
            for name, column in data.items()
        }
        filled = pd.concat([data, pd.DataFrame(later)], ignore_index=True)
    for name in fitted.nodes["variable"].unique():
        cells = _exchange.numbers(table[name.strip()])
        known = [own for own in data.columns if str(own) == name]
        filled[known[0] if known else name] = cells.to_numpy()
    return filled


def plugins(**options: object) -> pd.DataFrame:
    """Lists the methods, penalties, tuners, solvers and analyses."""
    answer = _command.run(["plugins", *_exchange.flags(options, Path())])
    kinds = ["methods", "penalties", "tuners", "solvers", "analyses"]
    return pd.DataFrame(
        {"kind": kind, **plugin} for kind in kinds for plugin in answer[kind]
    )
