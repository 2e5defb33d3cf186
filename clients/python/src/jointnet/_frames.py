"""What users give as their data, as one pandas data frame."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from . import _exchange
from ._command import JointnetError

ROLES = "group subject cluster strata row_weights time day adjust keep"
ROLES += " moderator"


def _of_array(values: Any) -> pd.DataFrame:
    array = np.asarray(
        values.toarray() if hasattr(values, "toarray") else values
    )
    if array.dtype.names:
        return pd.DataFrame(array)
    if array.ndim != 2:
        raise JointnetError(
            f"The data have {array.ndim} dimensions. Give a table of rows by "
            "variables, or a list or dict with one for each group."
        )
    names = [f"V{j + 1}" for j in range(array.shape[1])]
    return pd.DataFrame(array, columns=names)


def _of_polars(data: Any) -> pd.DataFrame:
    """Needs no pyarrow. An Enum keeps its order."""
    data = data.collect() if hasattr(data, "collect") else data
    frame = pd.DataFrame(data.to_dict(as_series=False))
    for name, kind in data.schema.items():
        if type(kind).__name__ == "Enum":
            levels = list(kind.categories)
            frame[name] = pd.Categorical(frame[name], levels, ordered=True)
        elif type(kind).__name__ == "Categorical":
            frame[name] = frame[name].astype("category")
    return frame


def _of_anndata(data: Any, options: dict[str, object]) -> pd.DataFrame:
    """Takes X or a layer, and those columns of obs that the options name."""
    layer = options.pop("layer", None)
    raw = layer == "raw" and "raw" not in data.layers and data.raw is not None
    if layer is not None and not raw and layer not in data.layers:
        raise JointnetError(
            f"The AnnData has no layer '{layer}'. It has {list(data.layers)}."
        )
    source = data.raw if raw else data
    frame = _of_array(source.X if raw or not layer else data.layers[layer])
    frame.columns = list(source.var_names)
    if "nodes" not in options and len(source.var.columns):
        options["nodes"] = source.var.rename_axis("variable").reset_index()
    named = ["group", "subject"] + [
        part
        for role in ROLES.split()
        for name in _exchange.each(options.get(role))
        for part in [str(name), *str(name).split(",")]
    ]
    tests = [str(test) for test in _exchange.each(options.get("where"))]
    used = [
        name
        for name in data.obs.columns
        if name in named or any(_exchange.tests(t, name) for t in tests)
    ]
    only_tested = [name for name in used if name not in named]
    if only_tested:
        ignored = _exchange.each(options.get("ignore") or [])
        options["ignore"] = ignored + list(only_tested)
    return pd.concat([data.obs[used].reset_index(drop=True), frame], axis=1)


def _stacked(tables: Mapping[Any, Any], options: dict[str, object]) -> Any:
    group = str(options.get("group") or "group")
    layer = {"layer": options.pop("layer", None)}
    frames = [frame(own, {**options, **layer}) for own in tables.values()]
    if any(group in own.columns for own in frames):
        raise JointnetError(
            f"Each table is a group, so none may have a column '{group}'."
        )
    whole = pd.concat(frames, ignore_index=True)
    names = [str(name) for name in tables]
    rows = np.repeat(names, [len(own) for own in frames])
    return whole.assign(**{group: pd.Categorical(rows, names)})


def _is_table(data: object) -> bool:
    return len(getattr(data, "shape", ())) == 2


def frame(data: Any, options: dict[str, object]) -> pd.DataFrame:
    """Returns the data as a frame, and takes the options that it has used."""
    if isinstance(data, pd.DataFrame):
        return data
    if type(data).__module__.startswith("polars"):
        return _of_polars(data)
    if hasattr(data, "obs") and hasattr(data, "var_names"):
        return _of_anndata(data, options)
    if isinstance(data, (list, tuple)) and data and all(map(_is_table, data)):
        data = {f"group{k + 1}": own for k, own in enumerate(data)}
    if isinstance(data, Mapping):
        tables = all(map(_is_table, data.values()))
        return _stacked(data, options) if tables else pd.DataFrame(dict(data))
    return _of_array(data)
