"""The calls that users make."""

from __future__ import annotations

import os
import tempfile
from collections.abc import Sequence
from pathlib import Path
from typing import Any, Union

import pandas as pd

from . import _arguments, _command, _exchange, _frames
from ._result import Data, Fit, Folder

Names = Union[str, Sequence[str], None]


def _analyse(command: str, arguments: dict[str, Any]) -> Fit:
    data, progress = arguments.pop("data"), arguments.pop("progress")
    arguments.update(arguments.pop("options"))
    options = {k: value for k, value in arguments.items() if value is not None}
    kept = bool(options.get("out"))
    typed = list(options)
    names: dict[str, Any] = {}
    groups: dict[str, Any] = {}
    with tempfile.TemporaryDirectory(prefix="jointnet-") as scratch:
        at = Path(scratch)
        paths = data if isinstance(data, list) else [data]
        if all(isinstance(path, (str, os.PathLike)) for path in paths):
            words = [os.path.abspath(path) for path in paths]
        else:
            data, groups = _arguments.grouped(data, options)
            names = {str(name).strip(): str(name) for name in data.columns}
            words = _exchange.files(data, at) + _exchange.typed(data, options)
        _arguments.spell_out(options, list(names.values()), at)
        options["out"] = options["out"] if kept else at / "fit"
        words += _exchange.flags(options, at)
        answer = _command.run([command, *words], progress, typed, kept)
        result = Fit(answer, kept, names, groups)
    _command.warn(answer, 3)
    return result


def fit(
    data: Data,
    *,
    group: object = None,
    subject: str | None = None,
    where: Names = None,
    columns: Names = None,
    ignore: Names = None,
    na: object = None,
    adjust: Names = None,
    cluster: str | None = None,
    time: str | None = None,
    within: bool | None = None,
    nodes: object = None,
    transform: str | None = None,
    top: int | None = None,
    method: str | None = None,
    lambda_: float | None = None,
    fdr: float | None = None,
    bootstrap: int | None = None,
    out: Folder | None = None,
    progress: bool = True,
    **options: object,
) -> Fit:
    """Estimates each group's network, and says which edges they share.

    Parameters
    ----------
    data
        A pandas or polars frame, an array, an AnnData or a file's name, with
        a row for each observation; or a list or dict with one for each group.
    group
        The column that names each row's group, or a vector of the groups.
        By default it is the column "group", if there is one.
    subject
        The column that says whose each row is, if a subject has several.
    where
        Keeps only the rows that meet these conditions, such as "age>=18".
    columns
        The variables, if not all other columns are; * stands for any text.
    ignore
        Columns that are not variables.
    na
        Further codes for a missing value, such as -99.
    adjust
        Covariates, whose effects are removed from every variable.
    cluster
        The column that names what each row was sampled with, such as a school.
    time
        The column of times or dates, if the rows are series.
    within
        Whether to estimate the networks within subjects.
    nodes
        The variables' attributes: a frame indexed by variable, or whose first
        column names them.
    transform
        "log" or "normal-scores" for skewed data; "log1p" or "clr" for counts.
    top
        Keeps only so many variables, those that vary most.
    method
        The estimator; plugins() lists them. By default it suits the data.
    lambda_
        The penalty, which is otherwise tuned. Larger gives fewer edges.
    fdr
        The false discovery rate of the verdicts; 0.05 by default.
    bootstrap
        The number of resamples that give each fitted edge its stability.
    out
        A folder in which to keep the result's files.
    progress
        Whether a long run shows a progress bar.
    **options
        Any other option of `jointnet fit --help-all`, with _ for -, such as
        negligible=0.05 or sets={"name": ["a", "b"]}. Plugins' parameters go
        in set={"name": value} and grid={"name": [values]}.

    Examples
    --------
    >>> fit = jointnet.fit(jointnet.example())
    >>> fit.weights(which="supported")["cultivar1"]
    """
    return _analyse("fit", dict(locals()))


def compare(
    data: Data,
    *,
    group: object = None,
    subject: str | None = None,
    where: Names = None,
    columns: Names = None,
    ignore: Names = None,
    na: object = None,
    adjust: Names = None,
    cluster: str | None = None,
    time: str | None = None,
    within: bool | None = None,
    nodes: object = None,
    transform: str | None = None,
    top: int | None = None,
    method: str | None = None,
    lambda_: float | None = None,
    fdr: float | None = None,
    bootstrap: int | None = None,
    out: Folder | None = None,
    progress: bool = True,
    **options: object,
) -> Fit:
    """Fits as fit does, and also tests by permutation whether groups differ.

    permutations=N sets their number. The tests are in info["comparison"] and
    tables["differences"].
    """
    return _analyse("compare", dict(locals()))


def example() -> pd.DataFrame:
    """Returns 178 wines of three cultivars (Aeberhard and Forina 1992)."""
    for folder in list(_command._launcher().resolve().parents)[:2]:
        if (file := folder / "examples" / "wine.csv").is_file():
            return pd.read_csv(file, float_precision="round_trip")
    raise _command.JointnetError("This jointnet came without its examples.")


def load(folder: Folder) -> Fit:
    """Opens a folder that this or an earlier release wrote."""
    return Fit(_command.run(["summary", os.path.abspath(folder)]), True)


def predict(
    fitted: Fit, data: Data, **options: object
) -> pd.DataFrame:
    """Returns new rows with missing values imputed from a fit.

    Under lagged effects, the forecast of each series' next row follows them.
    """
    typed = list(options)
    data = _frames.frame(data, {"nodes": None, **options})
    given, _ = _arguments.grouped(data, options)
    options.pop("layer", None)
    with tempfile.TemporaryDirectory(prefix="jointnet-") as scratch:
        at = Path(scratch)
        words = ["predict", str(fitted._files.tables())]
        words += _exchange.files(given, at)
        words += _exchange.flags({**options, "out": at / "filled.csv"}, at)
        _command.warn(_command.run(words, typed=typed), 2)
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
