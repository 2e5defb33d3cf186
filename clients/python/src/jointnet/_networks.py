"""A fit's networks as matrices and as graphs."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from . import _exchange
from ._command import JointnetError

if TYPE_CHECKING:
    from ._result import Fit

ENDS = ["source", "target"]
UNPENALISED = {c: f"unpenalised_{c}" for c in ("weight", "lower", "upper")}


def edges(fit: Fit, which: str, lagged: bool, between: bool) -> pd.DataFrame:
    """Returns one kind of edges, each with what the verdicts say of it."""
    if which not in ("fit", "supported"):
        raise JointnetError(f'which is "fit" or "supported", not {which!r}.')
    names = ["edges", "associations", "pairs"]
    if lagged:
        names = ["lagged", "lagged", "lagged-pairs"]
    elif between:
        names = ["between", "between-associations", "between-pairs"]
    fitted, tested, pairs = map(fit._table, names)
    if fitted is None:
        kind = "lagged effects" if lagged else "networks between subjects"
        raise JointnetError(f"The fit has no {kind}.")
    if lagged:
        fitted = fitted[fitted["estimate"] != 0]
        fitted = fitted.fillna({"weight": fitted["estimate"]})
    if tested is None or pairs is None:
        if which == "supported":
            raise JointnetError('The fit has no verdicts. Give which="fit".')
        return fitted
    if which == "supported":
        fitted = tested[tested["supported"]]
    elif not lagged and len(fitted) and len(tested):
        tests = tested[["group", *ENDS, "supported", *UNPENALISED]]
        fitted = fitted.merge(tests.rename(columns=UNPENALISED), how="left")
    if not len(fitted):
        return fitted
    return fitted.merge(pairs[[*ENDS, "verdict", "difference_q"]], how="left")


def _matrix(table: pd.DataFrame, column: str, names: pd.Index) -> Any:
    matrix = np.zeros((len(names), len(names)))
    rows, columns = (names.get_indexer(table[end]) for end in ENDS)
    matrix[rows, columns] = table[column]
    return matrix


def _each(fit: Fit, table: pd.DataFrame) -> list[tuple[Any, Any, Any]]:
    """Returns each group with its nodes, and its rows of a table."""
    return [
        (group, fit.nodes[fit.nodes["group"] == group],
         table[table["group"] == group])
        for group in fit.nodes["group"].drop_duplicates().tolist()
    ]


def weights(
    fit: Fit, which: str, lagged: bool, between: bool
) -> dict[Any, pd.DataFrame]:
    """See Fit.weights."""
    matrices = {}
    for group, nodes, own in _each(fit, edges(fit, which, lagged, between)):
        names = pd.Index(nodes["variable"].tolist())
        half = _matrix(own, "weight", names)
        whole = half if lagged else half + half.T
        matrices[group] = pd.DataFrame(whole, names, names)
    return matrices


def precision(fit: Fit) -> dict[Any, pd.DataFrame]:
    """See Fit.precision."""
    if fit.info["model"] != "gaussian":
        raise JointnetError(
            f"Method {fit.info['method']} estimates no precision matrix. Use "
            'weights(), or give method="hierarchical".'
        )
    matrices = {}
    for group, nodes, own in _each(fit, fit.edges):
        names = pd.Index(nodes["variable"].tolist())
        half = _matrix(own, "estimate", names)
        scaled = half + half.T + np.diag(nodes["diagonal"])
        scales = nodes["scale"].fillna(1).to_numpy()
        whole = scaled / np.outer(scales, scales)
        matrices[group] = pd.DataFrame(whole, names, names)
    return matrices


def inverse(matrix: pd.DataFrame) -> pd.DataFrame:
    """Inverts a precision matrix, whatever its variables' units."""
    scales = np.outer(*[np.sqrt(np.diag(matrix))] * 2)
    whole = np.linalg.inv(matrix.to_numpy() / scales) / scales
    return pd.DataFrame(whole, matrix.index, matrix.columns)


def attributes(fit: Fit) -> dict[str, dict[str, Any]]:
    """Returns the attributes that were given, by each variable's name."""
    content = fit._files.contents.get("attributes.csv")
    if content is None:
        return {}
    table = _exchange.read(content)
    names = _exchange.read(content, table.columns).iloc[:, 0]
    return dict(zip(names, table.iloc[:, 1:].to_dict("records")))


def graphs(
    fit: Fit, which: str, lagged: bool, between: bool
) -> dict[Any, Any]:
    """See Fit.graphs."""
    import networkx

    given = attributes(fit)
    found = {}
    for group, nodes, own in _each(fit, edges(fit, which, lagged, between)):
        kind = networkx.DiGraph if lagged else networkx.Graph
        graph = found[group] = kind(name=group)
        for node in nodes.to_dict("records"):
            data = {**given.get(node["variable"].strip(), {}), **node}
            graph.add_nodes_from([(node["variable"], data)])
        for edge in own.to_dict("records"):
            edge["absolute_weight"] = abs(edge["weight"])
            ends = edge.pop("source"), edge.pop("target")
            graph.add_edges_from([(*ends, edge)])
    return found
