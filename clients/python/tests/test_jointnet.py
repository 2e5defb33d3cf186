"""Needs a jointnet: bundled, in JOINTNET_HOME, or on the PATH."""

import gc
import os
import signal
import subprocess
import sys
import tempfile
from pathlib import Path

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import jointnet
from jointnet import _command

WINE = Path(__file__).parents[3] / "examples" / "wine.csv"
pytestmark = pytest.mark.filterwarnings("ignore::jointnet.JointnetWarning")


@pytest.fixture
def wine():
    return pd.read_csv(WINE, float_precision="round_trip")


def test_a_frame_gives_the_command_lines_numbers(wine, tmp_path):
    command = ["fit", WINE, "--bootstrap", "20", "--out", tmp_path / "fit"]
    subprocess.run(_command._launcher() + command, check=True)
    edges = pd.read_csv(
        tmp_path / "fit/edges.csv", float_precision="round_trip"
    )
    fit = jointnet.fit(wine, bootstrap=20)
    assert fit.edges.equals(edges)
    assert fit.pairs.equals(jointnet.load(tmp_path / "fit").pairs)
    graphs = fit.graphs().values()
    assert sum(graph.number_of_edges() for graph in graphs) == len(edges)
    saved = nx.read_graphml(tmp_path / "fit/network.graphml")
    assert saved.number_of_edges() == len(edges)
    assert "<iframe srcdoc=" in fit._repr_html_()


def test_odd_names_numbers_and_levels_survive(wine):
    names = ["NA", "007", "=x", "a,b", 'β "c"', "'q", " wide ", "-d", "e\nf"]
    data = wine.iloc[:, 1:10].set_axis(names, axis=1) / 3e7
    data["size"] = pd.qcut(wine.proline, 3, ["z, small", "m", "a"])
    data["kind"] = pd.Categorical(
        wine.group.map({"cultivar1": "1", "cultivar2": "-b, c"}).fillna("A"),
        ["A", "unused", "1", "-b, c"],
    )
    fit = jointnet.fit(data, group="kind", lambda_=0.2)
    assert list(fit.nodes.variable.unique()) == names + ["size"]
    assert list(fit.nodes.group.unique()) == ["A", "1", "-b, c"]
    levels = fit.tables["variables"].query("type == 'ordinal'").label
    assert list(levels) == ["z, small", "m", "a"]
    new = data.head(3).copy()
    new.loc[0, "=x"] = np.nan
    filled = fit.predict(new)
    assert filled["007"].equals(new["007"])
    assert data["=x"].min() < filled.loc[0, "=x"] < data["=x"].max()


def test_options_warnings_and_errors_pass_through(wine):
    with pytest.warns(jointnet.JointnetWarning) as caught:
        fit = jointnet.compare(
            wine,
            permutations=9,
            ignore=["ash", "hue"],
            robust=False,
            set={"nu": 0.25},
            grid={"lambda": [0.2, 0.4]},
        )
    assert "permutations-few" in [one.message.code for one in caught]
    assert fit.info["parameters"]["nu"] == 0.25
    assert len(fit.nodes) == 3 * 11
    with pytest.raises(jointnet.JointnetError, match="no column 'sex'"):
        jointnet.fit(wine, group="sex")
    assert "cv" in list(jointnet.plugins().name)


def test_files_go_with_the_fit(wine, tmp_path, monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    assert jointnet.fit(wine, lambda_=0.2).info["converged"]
    gc.collect()
    assert list(tmp_path.iterdir()) == []


def test_an_interrupt_stops_java_and_leaves_nothing(tmp_path):
    script = f"import jointnet; jointnet.fit({str(WINE)!r}, bootstrap=999999)"
    process = subprocess.Popen(
        [sys.executable, "-c", script],
        stderr=subprocess.PIPE,
        env={**os.environ, "TMPDIR": str(tmp_path)},
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    assert b"%" in process.stderr.read(200)
    process.send_signal(signal.SIGINT)
    assert b"KeyboardInterrupt" in process.communicate(timeout=60)[1]
    assert list(tmp_path.iterdir()) == []
    assert subprocess.run(["pgrep", "-f", str(tmp_path)]).returncode == 1


def test_what_is_absent_is_named(wine, tmp_path, monkeypatch):
    monkeypatch.setenv("JAVA_HOME", str(tmp_path))
    with pytest.raises(jointnet.JointnetError, match="needs Java 17"):
        jointnet.fit(wine)
    monkeypatch.setattr(_command, "BUNDLED", tmp_path)
    monkeypatch.setenv("JOINTNET_HOME", str(tmp_path))
    with pytest.raises(jointnet.JointnetError, match="set JOINTNET_HOME"):
        jointnet.fit(wine)
