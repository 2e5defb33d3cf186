"""A fit takes and gives Python's own objects."""

import inspect
import pickle
import re
import subprocess
import sys
from importlib import metadata

import numpy as np
import pandas as pd
import pytest

import jointnet
import jointnet_command
from jointnet import _command


def test_the_named_arguments_are_those_of_the_short_help():
    words = jointnet_command.command(_command._launcher(), ["fit", "--help"])
    text = subprocess.check_output(words)
    flags = set(re.findall(r"(?m)^ +(?:-\w, )?--([a-z-]+)", text.decode()))
    flags -= {"help", "help-all", "json", "verbose", "plugin-path"}
    for call in jointnet.fit, jointnet.compare:
        names = set(inspect.signature(call).parameters) - {"data", "options"}
        assert {name.rstrip("_") for name in names} == flags
    assert all(f"\n    {name}\n" in jointnet.fit.__doc__ for name in names)


def test_the_version_is_the_packages(wine):
    assert jointnet.__version__ == metadata.version("jointnet")


def test_errors_name_the_argument_as_it_was_typed(wine):
    for wrong in {"case_drop": -1}, {"lambda_": "x"}, {"boot_strap": 5}:
        with pytest.raises(jointnet.JointnetError) as caught:
            jointnet.fit(wine, **wrong)
        assert next(iter(wrong)) in str(caught.value)
        assert "--" not in str(caught.value)


def test_groups_come_back_in_the_type_that_they_went_in(wine):
    codes = wine.pop("group").str[-1].astype(int).to_numpy()
    fit = jointnet.fit(wine.to_numpy(), group=codes, lambda_=0.2)
    assert list(fit.weights()) == [1, 2, 3]
    assert fit.associations["group"].dtype.kind == "i"


def test_a_pickled_fit_works_in_another_process(wine, tmp_path):
    fit = jointnet.fit(wine, lambda_=0.2)
    (tmp_path / "fit").write_bytes(pickle.dumps(fit))
    expected = fit.predict(wine.head(1).assign(ash=np.nan))["ash"][0]
    del fit
    script = """if True:
        import jointnet, pickle, sys
        fit = pickle.load(open(sys.argv[1], "rb"))
        assert "lambda" in fit.methods or "λ" in fit.methods
        assert (fit.folder / "network.graphml").exists()
        row = jointnet.example().head(1).assign(ash=float("nan"))
        print(repr(float(fit.predict(row)["ash"][0])))
    """
    command = [sys.executable, "-X", "utf8", "-c", script, tmp_path / "fit"]
    assert float(subprocess.check_output(command)) == expected


def test_with_hardly_a_penalty_the_covariance_is_the_samples(wine):
    rows = wine.query("group == 'cultivar2'").iloc[:, 1:]
    fit = jointnet.fit(rows, lambda_=1e-7, penalty="l1", tolerance=1e-9)
    (covariance,) = fit.covariance.values()
    scale = np.outer(rows.std(), rows.std())
    assert np.abs((covariance - rows.cov(ddof=0)) / scale).max().max() < 1e-4


def test_supported_networks_carry_verdicts_and_attributes(wine):
    kinds = pd.DataFrame({"kind": np.resize(["a", "b"], 13)}, wine.columns[1:])
    sets = {"phenols": ["total_phenols", "flavanoids"]}
    fit = jointnet.fit(wine, nodes=kinds, sets=sets)
    tested = fit.associations.query("supported and group == 'cultivar1'")
    matrix = fit.weights(which="supported")["cultivar1"]
    assert (matrix != 0).sum().sum() == 2 * len(tested)
    graph = fit.graphs(which="supported")["cultivar1"]
    edge = graph.edges["total_phenols", "flavanoids"]
    assert edge["verdict"] == "shared"
    assert edge["weight"] == matrix.loc["flavanoids", "total_phenols"]
    assert graph.nodes["malic_acid"]["kind"] == "b"
    assert len(fit.tables["sets"]) == 1


def test_the_plot_has_a_line_for_each_supported_pair(wine):
    figure = pytest.importorskip("matplotlib.figure").Figure()
    fit = jointnet.fit(wine)
    supported = fit.associations.query("supported")
    pairs = supported[["source", "target"]].drop_duplicates()
    assert len(fit.plot(ax=figure.subplots()).lines) == len(pairs)
