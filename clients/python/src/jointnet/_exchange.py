"""Data frames and keywords as files and options, and tables back again."""

from __future__ import annotations

import csv
import os
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

import pandas as pd

DIALECT = "--delimiter=comma --decimal=point --encoding=UTF-8 --skip-rows=0"
NAMES = {"group", "source", "target", "variable", "response", "predictor"}


def _word(value: object) -> str:
    return str(value).lower() if isinstance(value, bool) else str(value)


def _each(value: object) -> list[object]:
    if isinstance(value, Iterable) and not isinstance(value, str):
        return list(value)
    return [value]


def _joined(value: object) -> str:
    return ",".join(_word(v).replace(",", "\\,") for v in _each(value))


def write(frame: pd.DataFrame, file: Path) -> str:
    """Writes each number with the digits that give it back exactly."""
    exact = frame.apply(
        lambda x: x.astype("float64") if x.dtype.kind == "f" else x
    )
    exact.to_csv(file, index=False, quoting=csv.QUOTE_NONNUMERIC)
    return str(file)


def files(data: pd.DataFrame | str | os.PathLike[str], at: Path) -> list[str]:
    """Returns the words that name the data, and say how they are saved."""
    if isinstance(data, pd.DataFrame):
        return [write(data, at / "data.csv"), "--exact-labels"]
    return [os.path.abspath(data)]


def typed(frame: pd.DataFrame, options: Mapping[str, object]) -> list[str]:
    """Returns the options that keep the categories and their order."""
    roles = "subject ignore adjust numeric ordinal categorical".split()
    spoken = [str(name) for role in roles for name in _each(options.get(role))]
    group = str(options.get("group") or "group")
    words = []
    for name, column in frame.select_dtypes("category").items():
        levels = column.cat.remove_unused_categories().cat.categories
        if str(name) == group and "order" not in options:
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
        elif key == "levels" and not isinstance(value, str):
            words.append(f"{flag}={_joined(value)}")
        elif value is not None:
            words += [f"{flag}={_word(one)}" for one in _each(value)]
    return words


def read(file: Path, texts: Iterable[str] = ()) -> pd.DataFrame:
    """Reads a result's table. A name stays text, even "NA" or "007"."""
    table = pd.read_csv(file, dtype=str, keep_default_na=False)
    table.columns = [name.removeprefix("'") for name in table.columns]
    for name, cells in table.items():
        if name in NAMES or name in texts:
            table[name] = [cell.removeprefix("'") for cell in cells]
        elif name in ("shared", "supported"):
            table[name] = cells == "true"
        else:
            table[name] = numbers(cells)
    return table


def numbers(cells: Any) -> Any:
    """Returns a column as numbers, correctly rounded, if that is all it is."""
    try:
        return pd.Series([float(c or "nan") for c in cells], dtype="float64")
    except ValueError:
        return cells
