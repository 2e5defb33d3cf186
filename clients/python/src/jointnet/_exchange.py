"""Data frames and keywords as files and options, and tables back again."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

DIALECT = "--delimiter=comma --decimal=point --encoding=UTF-8 --frame"
NAMES = {"group", "source", "target", "variable", "response", "predictor"}
NAMES |= {"other_group", "other_variable", "other_source", "other_target"}
FLAGS = {"shared", "supported", "reversed", "absent", "equal"}


def _word(value: object) -> str:
    return str(value).lower() if isinstance(value, bool) else str(value)


def each(value: object) -> list[object]:
    """Returns an option's values."""
    if isinstance(value, Iterable) and not isinstance(value, str):
        return list(value)
    return [value]


def _joined(value: object) -> str:
    return ",".join(_word(v).replace(",", "\\,") for v in each(value))


def write(frame: pd.DataFrame, file: Path) -> str:
    """Writes each number with the digits that give it back exactly."""
    exact = frame
    if any(kind.kind == "f" and kind != "float64" for kind in frame.dtypes):
        exact = frame.apply(
            lambda x: x.astype("float64") if x.dtype.kind == "f" else x
        )
    exact.to_csv(file, index=False, quoting=csv.QUOTE_NONNUMERIC)
    return str(file)


def files(data: pd.DataFrame, at: Path) -> list[str]:
    """Returns the words that name the data, and say how they are saved."""
    return [write(data, at / "data.csv"), "--exact-labels", *DIALECT.split()]


def tests(condition: str, column: object) -> bool:
    """Returns whether a condition on the rows is about a column."""
    return bool(re.match(re.escape(str(column)) + r" *[=!<>]", condition))


def typed(frame: pd.DataFrame, options: Mapping[str, object]) -> list[str]:
    """Returns the options that keep the categories and their order."""
    roles = "subject cluster strata row_weights time day ignore".split()
    roles += ["moderator", "numeric", "ordinal", "categorical"]
    spoken = [str(name) for role in roles for name in each(options.get(role))]
    group = _joined(options.get("group") or "group").replace("\\,", ",")
    spoken += group.split(",")
    words = []
    for place, dtype in enumerate(frame.dtypes):
        if not isinstance(dtype, pd.CategoricalDtype):
            continue
        name, column = frame.columns[place], frame.iloc[:, place]
        used = column.cat.remove_unused_categories().cat.categories
        levels = [level for level in used if str(level).strip()]
        if str(name) == group and "order" not in options:
            # A condition on the rows may leave a group without any.
            if "where" not in options:
                words += [f"--order={level}" for level in levels]
        elif str(name) not in [group, "subject", *spoken] and len(levels) > 1:
            kind = "ordinal" if column.cat.ordered else "categorical"
            words += [f"--{kind}={name}", f"--levels={name}={_joined(levels)}"]
    return words


def flags(options: Mapping[str, object], at: Path) -> list[str]:
    """Returns keywords as options: case_drop=10 is --case-drop=10."""
    words = []
    for key, value in options.items():
        flag = "--" + key.rstrip("_").replace("_", "-")
        if isinstance(value, pd.DataFrame):
            words.append(f"{flag}={write(value, at / f'{key}.csv')}")
        elif isinstance(value, Mapping):
            words += [f"{flag}={k}={_joined(v)}" for k, v in value.items()]
        elif key in ("levels", "group") and len(each(value)) > 1:
            words.append(f"{flag}={_joined(value)}")
        elif value is not None:
            words += [f"{flag}={_word(one)}" for one in each(value)]
    return words


def read(content: bytes, texts: Iterable[str] = ()) -> pd.DataFrame:
    """Reads a result's table. A name stays text, even "NA" or "007"."""
    rows = csv.reader(io.StringIO(content.decode(), newline=""))
    header = [name.removeprefix("'") for name in next(rows)]
    cells = list(zip(*(row or [""] for row in rows))) or [()] * len(header)
    columns: dict[str, Any] = {}
    for name, own in zip(header, cells):
        if name in FLAGS and set(own) <= {"true", "false"}:
            columns[name] = np.array([cell == "true" for cell in own], bool)
        elif name in NAMES or name in texts:
            columns[name] = [cell.removeprefix("'") for cell in own]
        else:
            columns[name] = _floats(own, list(own))
    return pd.DataFrame(columns)


def _floats(cells: Iterable[str], otherwise: Any) -> Any:
    try:
        return np.array([float(cell or "nan") for cell in cells], "float64")
    except ValueError:
        return otherwise


def numbers(cells: Any) -> Any:
    """Returns a column as numbers, correctly rounded, if that is all it is."""
    return pd.Series(_floats(cells, cells))


def like(cells: Any, column: Any) -> Any:
    """Returns cells as values of a column's type. An empty one is NA."""
    known = dict(zip(column.astype(str).str.strip(), column))
    bare = cells.str.removeprefix("'")
    if all(cell in known for cell in bare):
        return pd.Series([known[cell] for cell in bare], dtype=column.dtype)
    if column.dtype.kind == "M":
        return pd.to_datetime(bare)
    if column.dtype.kind in "iuf":
        return numbers(bare)
    return bare.mask(bare == "")
