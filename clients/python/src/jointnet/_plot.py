"""Draws a fit with Matplotlib, in the places and colours of its report."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import pandas as pd

from . import _networks
from ._command import JointnetError

if TYPE_CHECKING:
    from ._result import Fit

INK, UNDECIDED, REVERSED, SOME = "#1d2733", "#b4bcc6", "#cc3399", "#e69f00"
POSITIVE, NEGATIVE = "#0072b2", "#d55e00"
GROUPS = ["#009e73", "#e69f00", "#56b4e9", "#d55e00", "#999933", "#332288"]
MOST_NAMED = 60


def _kind(
    own: pd.DataFrame, groups: list[Any], which: str, opposite: bool
) -> tuple[str, str]:
    """Returns the legend's words for a pair's edges, and their colour."""
    if len(groups) == 1:
        positive = own["weight"].iloc[0] > 0
        return ("positive", POSITIVE) if positive else ("negative", NEGATIVE)
    if opposite:
        return "opposite signs", REVERSED
    verdict = own["verdict"].iloc[0] if which == "supported" else ""
    if verdict == "shared":
        return "shared by all groups", INK
    if verdict == "undecided":
        return "supported in some, undecided in others", UNDECIDED
    if len(own) == len(groups):
        return "in every group's fit", INK
    if len(own) > 1 or len(groups) > len(GROUPS):
        return "only in some groups", SOME if len(groups) > 6 else "#882255"
    group = own["group"].iloc[0]
    return f"only in {group}", GROUPS[groups.index(group)]


def draw(fit: Fit, ax: Any, group: object, which: str | None) -> Any:
    """See Fit.plot."""
    from matplotlib import pyplot

    groups = fit.nodes["group"].drop_duplicates().tolist()
    if group is not None and group not in groups:
        raise JointnetError(f"The fit has no group {group!r}, only {groups}.")
    groups = groups[:len(fit.info["groups"])] if group is None else [group]
    which = which or ("fit" if fit.pairs is None else "supported")
    drawing = fit._files.report()["drawing"]
    names = fit.nodes["variable"].unique()[drawing["variables"]]
    xs, ys = next(iter(drawing["layouts"].values()))
    places = {name: (x, 1 - y) for name, x, y in zip(names, xs, ys)}
    table = _networks.edges(fit, which, False, False)
    widest = table["weight"].abs().max()
    table = table[table["group"].isin(groups)]
    ax = pyplot.gca() if ax is None else ax
    tests = table if fit.pairs is None else fit.pairs
    tests = tests.set_index(_networks.ENDS)
    keys = {}
    for ends, own in table.groupby(_networks.ENDS, sort=False):
        if all(end in places for end in ends):
            weights = own["weight"]
            opposite = weights.min() < 0 < weights.max()
            if which == "supported":
                opposite = tests.loc[ends, "reversed"]
            words, colour = _kind(own, groups, which, opposite)
            dashed = len(groups) > 1 and not opposite and weights.sum() < 0
            keys[words] = {"color": colour}
            if dashed:
                keys["negative"] = {"color": INK, "linestyle": "--"}
            ax.plot(
                *zip(*(places[end] for end in ends)),
                color=colour,
                linestyle="--" if dashed else "-",
                linewidth=0.5 + 4 * weights.abs().mean() / widest,
                zorder=1 if colour == UNDECIDED else 2,
            )
    named = len(places) <= MOST_NAMED
    ax.scatter(
        *zip(*places.values()),
        s=90 if named else 12, c="#f4f6f8", edgecolors=INK, zorder=3,
    )
    for name, place in places.items() if named else ():
        ax.annotate(
            name, place, (0, 7), textcoords="offset points", ha="center",
            fontsize="small", parse_math=False, zorder=4,
            bbox={"facecolor": "white", "alpha": 0.7, "pad": 0.5, "lw": 0},
        )
    if keys:
        handles = [pyplot.Line2D([], [], **key) for key in keys.values()]
        ax.legend(
            handles, list(keys), loc="upper center", ncol=2, frameon=False,
            bbox_to_anchor=(0.5, 0), fontsize="small",
        )
    title = "Supported edges" if which == "supported" else "Edges of the fit"
    ax.set_title(title + ("" if group is None else f" in {group}"))
    ax.set(xlim=(-0.12, 1.12), ylim=(-0.05, 1.1))
    ax.set_axis_off()
    return ax
