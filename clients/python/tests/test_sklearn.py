"""The estimators work in scikit-learn's tools."""

import numpy as np
import pytest

pytest.importorskip("sklearn")

from scipy.stats import multivariate_normal  # noqa: E402
from sklearn.model_selection import cross_val_score  # noqa: E402
from sklearn.pipeline import make_pipeline  # noqa: E402
from sklearn.preprocessing import StandardScaler  # noqa: E402
from sklearn.utils.estimator_checks import check_estimator  # noqa: E402

from jointnet.sklearn import JointNetwork, JointNetworkClassifier  # noqa: E402


@pytest.mark.parametrize("kind", [JointNetwork, JointNetworkClassifier])
def test_scikit_learns_own_checks_pass(kind):
    check_estimator(kind(alpha=0.1))


def test_the_score_is_the_held_out_log_likelihood(wine):
    y = wine.pop("group")
    model = JointNetwork().fit(wine[::2], y[::2])
    densities = [
        multivariate_normal(mean, spread).logpdf(wine[1::2][y[1::2] == group])
        for group, mean, spread in zip(
            model.groups_, model.location_, model.covariance_
        )
    ]
    expected = np.concatenate(densities).mean()
    assert model.score(wine[1::2], y[1::2]) == pytest.approx(expected)


def test_classes_that_differ_only_in_their_networks_are_told_apart():
    y = np.repeat([-1, 1], 200)
    X = np.random.default_rng(1).normal(size=(400, 4))
    X[:, 1] += 2 * y * X[:, 0]
    steps = make_pipeline(StandardScaler(), JointNetworkClassifier())
    best = 1 / 2 + np.arctan(2) / np.pi
    assert cross_val_score(steps, X, y).mean() == pytest.approx(best, abs=0.04)
