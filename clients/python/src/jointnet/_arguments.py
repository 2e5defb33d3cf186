"""Arguments that are Python's own objects, as the command line takes them."""

from __future__ import annotations

from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from . import _exchange, _frames
from ._command import JointnetError


def _is_vector(group: object, data: Any) -> bool:
    """Several names of columns are crossed; anything longer is a vector."""
    if hasattr(group, "shape"):
        return not isinstance(group, pd.Index) or not all(
            name in getattr(data, "columns", ()) for name in group
        )
    if not isinstance(group, (list, tuple)):
        return False
    return len(group) == len(data) and not all(
        name in getattr(data, "columns", ()) for name in group
    )


def grouped(
    data: Any, options: dict[str, Any]
) -> tuple[pd.DataFrame, dict[str, Any]]:
    """Returns the data as a frame, with any vector of groups as a column.

    With it come that vector's values, by the labels that they are given.
    """
    if not _is_vector(options.get("group"), data):
        return _frames.frame(data, options), {}
    given = options.pop("group")
    frame = _frames.frame(data, options)
    if np.ndim(given) != 1 or len(given) != len(frame):
        raise JointnetError(
            f"group has the shape {np.shape(given)}, and the data have "
            f"{len(frame)} rows. Give one value a row, or a column's name."
        )
    vector = pd.Series(given)
    if isinstance(given, pd.Series) and frame.index.is_unique:
        if set(given.index) == set(frame.index):
            vector = given.loc[frame.index]
    ordered = isinstance(vector.dtype, pd.CategoricalDtype)
    values = (vector.sort_values() if ordered else vector).dropna().unique()
    groups = {str(value).strip(): value for value in values.tolist()}
    labels = {value: label for label, value in groups.items()}
    column = [labels.get(value) for value in vector.tolist()]
    own = [n for n in frame if n == vector.name and len(frame[n].shape) == 1]
    frame = frame.drop(columns=own)
    name = options["group"] = "group" if "group" not in frame else "(group)"
    return frame.assign(**{name: pd.Categorical(column, list(groups))}), groups


def _nodes(nodes: Any, variables: list[str]) -> Any:
    if isinstance(nodes, (pd.Series, Mapping)):
        series = pd.Series(nodes)
        return series.rename(series.name or "kind").reset_index()
    if not isinstance(nodes, pd.DataFrame):
        return nodes
    first = nodes.iloc[:, 0] if len(nodes.columns) else pd.Series([], str)
    if variables:
        indexed = [
            len(set(map(str, names)) & set(variables))
            for names in (nodes.index, first)
        ]
        by_index = indexed[0] > indexed[1]
    else:
        by_index = nodes.index.dtype.kind == "O" and not (
            first.is_unique and first.dtype.kind == "O"
        )
    if not by_index:
        return nodes
    return nodes.rename_axis("(variable)").reset_index()


def spell_out(options: dict[str, Any], variables: list[str], at: Path) -> None:
    """Turns nodes into a table of names, and sets into a GMT file."""
    if "nodes" in options:
        options["nodes"] = _nodes(options["nodes"], variables)
    sets = options.get("sets")
    if isinstance(sets, (list, tuple)) and not all(
        isinstance(own, str) for own in sets
    ):
        sets = {f"set{s + 1}": own for s, own in enumerate(sets)}
    if isinstance(sets, Mapping):
        lines = [
            "\t".join(map(str, [name, "", *_exchange.each(members)])) + "\n"
            for name, members in sets.items()
        ]
        options["sets"] = at / "sets.gmt"
        options["sets"].write_text("".join(lines), encoding="utf-8")
