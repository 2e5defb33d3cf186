"""The calls give the command line's results."""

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
import jointnet_command
from jointnet import _command

WINE = Path(__file__).parents[3] / "examples" / "wine.csv"


def test_a_frame_gives_the_command_lines_numbers(wine, tmp_path):
    command = ["fit", WINE, "--bootstrap", "20", "--out", tmp_path / "fit"]
    script = _command._launcher()
    words = jointnet_command.command(script, [*map(str, command)])
    subprocess.run(words, check=True)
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


def test_a_frames_columns_can_be_a_design():
    random = np.random.default_rng(1)
    person = np.repeat(np.arange(40), 25)
    x, trait = random.normal(size=1000), random.normal(size=40)
    frame = pd.DataFrame(
        {
            "who": pd.Categorical(person),
            "beep": np.tile(np.arange(25), 40),
            "w": 1.0 + person % 3,
            "x": x + 3 * trait[person],
            "y": random.normal(-x) + 3 * trait[person],
        }
    )
    design = {"subject": "who", "time": "beep", "row_weights": "w"}
    within = jointnet.fit(frame, within=True, **design)
    assert list(within.nodes.variable) == ["x", "y"]
    assert abs(within.associations.weight[0] + 0.5**0.5) < 0.05
    assert within.pairs.reversed.dtype == bool


def test_files_go_with_the_fit(wine, tmp_path, monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    assert jointnet.fit(wine, lambda_=0.2).info["converged"]
    gc.collect()
    assert list(tmp_path.iterdir()) == []


@pytest.mark.skipif(os.name == "nt", reason="needs signals")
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


@pytest.mark.skipif(
    (_command.BUNDLED / "runtime").exists(), reason="it has its own Java"
)
def test_a_missing_java_is_named(wine, tmp_path, monkeypatch):
    monkeypatch.setenv("JAVA_HOME", str(tmp_path))
    with pytest.raises(jointnet.JointnetError, match="needs Java 17"):
        jointnet.fit(wine)


def test_missing_jars_are_named(wine, tmp_path, monkeypatch):
    monkeypatch.setattr(_command, "BUNDLED", tmp_path)
    monkeypatch.setenv("JOINTNET_HOME", str(tmp_path))
    with pytest.raises(jointnet.JointnetError, match="set JOINTNET_HOME"):
        jointnet.fit(wine)


def test_lagged_effects_and_their_forecast():
    values = np.random.default_rng(1).normal(size=(600, 2))
    values[1:, 1] += 0.8 * values[:-1, 0]
    rows = pd.DataFrame(values, columns=["x", "y"])
    rows["subject"] = [f"s{i // 60}" for i in range(600)]
    rows["time"] = [i % 60 for i in range(600)]
    fit = jointnet.fit(rows, method="temporal", time="time", progress=False)
    found = fit.lagged.query("supported and source != target")
    assert list(zip(found.source, found.target)) == [("x", "y")]
    assert fit.graphs(lagged=True)["data"].has_edge("x", "y")
    last = rows.head(2).assign(x=[0.0, 3.0], y=0.0)
    forecast = fit.predict(last).iloc[2]
    assert (forecast.subject, forecast.time) == ("s0", 2)
    assert forecast.y == pytest.approx(2.4, abs=0.4)


def test_arrays_lists_and_dicts_are_tables(wine):
    expected = jointnet.fit(wine, lambda_=0.2).edges
    parts = {k: own.drop(columns="group") for k, own in wine.groupby("group")}
    assert jointnet.fit(parts, lambda_=0.2).edges.equals(expected)
    arrays = [own.to_numpy() for own in parts.values()]
    edges = jointnet.fit(arrays, lambda_=0.2).edges
    assert edges["weight"].equals(expected["weight"])
    assert edges["group"].iloc[-1] == "group3"
    with pytest.raises(jointnet.JointnetError, match="3 dimensions"):
        jointnet.fit(np.zeros((2, 3, 4)))


def test_anndata_gives_its_layer_and_its_groups(wine):
    anndata = pytest.importorskip("anndata")
    values = wine.drop(columns="group").rename(index=str)
    obs = pd.DataFrame({"kind": wine["group"], "depth": range(len(wine))})
    data = anndata.AnnData(0 * values, obs.rename(index=str))
    data.layers["own"] = values.to_numpy()
    fit = jointnet.fit(
        data, group="kind", layer="own", where="depth>=5", lambda_=0.2
    )
    assert fit.edges.equals(jointnet.fit(wine[5:], lambda_=0.2).edges)


def test_polars_gives_what_pandas_does(wine):
    polars = pytest.importorskip("polars")
    fit = jointnet.fit(polars.read_csv(WINE), lambda_=0.2)
    assert fit.edges.equals(jointnet.fit(wine, lambda_=0.2).edges)


def test_odd_levels_pass_and_messages_name_the_frames_row(wine):
    bands = ["<18", "a\\b & c", ""]
    wine["age"] = pd.Categorical(np.resize(bands, len(wine)), bands, True)
    levels = jointnet.fit(wine, lambda_=0.3).tables["variables"]
    assert list(levels[levels["variable"] == "age"]["label"]) == bands[:2]
    wine.loc[2, "ash"] = np.inf
    with pytest.raises(jointnet.JointnetError, match="frame, row 3, column"):
        jointnet.fit(wine)


def test_figures_are_files(wine, tmp_path):
    files = jointnet.fit(wine, lambda_=0.2).figures(tmp_path, edges="fit")
    assert "<svg" in files["overview.svg"].read_text("utf-8")
    assert "the fit's edges" in (tmp_path / "captions.txt").read_text("utf-8")


def test_trends_sets_and_a_plan(wine):
    nodes = pd.DataFrame({"variable": wine.columns[1:]})
    nodes["kind"] = np.resize(["a", "b"], len(nodes))
    fit = jointnet.fit(wine, moderator="ash", nodes=nodes, sets="kind")
    assert len(fit.tables["trends"]) == 12 * 11 / 2
    assert len(fit.tables["sets"]) == 3
    plan = jointnet.plan(fit, rows=[30, 600], replications=2)
    assert list(plan.table["rows"]) == [30, 600]
    assert plan.table["supported"].is_monotonic_increasing
    assert jointnet.example().equals(wine)
