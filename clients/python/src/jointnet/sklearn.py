"""Joint Gaussian networks as scikit-learn's estimators."""

from __future__ import annotations

import warnings
from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd
from sklearn.base import BaseEstimator, ClassifierMixin
from sklearn.utils import multiclass, validation

from ._command import JointnetWarning
from ._fit import fit

__all__ = ["JointNetwork", "JointNetworkClassifier"]


def _validated(estimator: Any, *data: Any, **how: Any) -> Any:
    """scikit-learn 1.6 made a function of the method."""
    check = getattr(validation, "validate_data", None)
    return (check or BaseEstimator._validate_data)(
        estimator, *data, dtype=np.float64, **how
    )


class _Networks(BaseEstimator):  # type: ignore[misc]
    def __init__(
        self,
        alpha: float | None = None,
        *,
        method: str = "hierarchical",
        options: Mapping[str, object] | None = None,
    ) -> None:
        self.alpha = alpha
        self.method = method
        self.options = options

    def _fit(self, X: Any, y: Any) -> Any:
        """Fits validated rows, and returns the groups' labels."""
        labels, codes, counts = np.unique(
            y, return_inverse=True, return_counts=True
        )
        if counts.min() < 2:
            raise ValueError(
                f"The group {labels[counts.argmin()]!r} has only 1 sample, "
                "and a network needs at least two."
            )
        usual = [f"x{j}" for j in range(X.shape[1])]
        names = list(getattr(self, "feature_names_in_", usual))
        options: dict[str, Any] = {"lambda_": self.alpha}
        with warnings.catch_warnings():
            # They are in result_.notices, and would repeat in every fold.
            warnings.simplefilter("ignore", JointnetWarning)
            self.result_ = fit(
                pd.DataFrame(X, columns=usual),
                group=pd.Categorical(codes),
                numeric=usual,
                method=self.method,
                progress=False,
                **{**options, **(self.options or {})},
            )
        self.result_._names = dict(zip(usual, names))
        self.result_._groups = {
            str(code): label for code, label in enumerate(labels.tolist())
        }
        precision = list(self.result_.precision.values())[:len(labels)]
        if len(precision[0]) != len(names) or "transform" in (
            self.options or {}
        ):
            raise ValueError(
                "options must neither transform nor leave out a feature. Do "
                "that in an earlier step of a Pipeline."
            )
        self.precision_ = np.array(precision)
        self.covariance_ = np.array(list(self.result_.covariance.values()))
        self.location_ = np.array(
            [X[codes == code].mean(axis=0) for code in range(len(labels))]
        )
        return labels, counts

    def _log_densities(self, X: Any) -> Any:
        """Returns each row's log density in each group."""
        validation.check_is_fitted(self, "precision_")
        X = _validated(self, X, reset=False)
        columns = []
        for mean, precision in zip(self.location_, self.precision_):
            squares = ((X - mean) @ precision * (X - mean)).sum(axis=1)
            volume = np.linalg.slogdet(precision / (2 * np.pi))[1]
            columns.append((volume - squares) / 2)
        return np.column_stack(columns)


class JointNetwork(_Networks):
    """A sparse precision matrix for each group, estimated jointly.

    Parameters
    ----------
    alpha
        The penalty, jointnet's lambda. By default it is tuned.
    method
        A method that estimates precision matrices.
    options
        Further arguments of jointnet.fit.

    Attributes
    ----------
    groups_
        The groups' labels, sorted; one label, 0, if y was None.
    precision_, covariance_
        Arrays of shape (groups, features, features), in the units of X.
    location_
        Each group's means.
    result_
        The jointnet.Fit, with the verdicts and the warnings.
    """

    def fit(self, X: Any, y: Any = None) -> JointNetwork:
        """Estimates the networks of the groups that y names."""
        how = {"ensure_min_samples": 2, "ensure_min_features": 2}
        if y is None:
            X = _validated(self, X, **how)
            y = np.zeros(len(X), int)
        else:
            X, y = _validated(self, X, y, **how)
        self.groups_, _ = self._fit(X, y)
        return self

    def score(self, X: Any, y: Any = None) -> float:
        """Returns the mean log-likelihood of rows, each in its own group."""
        densities = self._log_densities(X)
        if y is None and len(self.groups_) > 1:
            raise ValueError("score needs y, the group of each row.")
        given = np.zeros(len(densities), int)
        if y is not None:
            given = pd.Index(self.groups_).get_indexer(np.ravel(y))
        if (given < 0).any():
            raise ValueError(f"y must hold only the groups {self.groups_}.")
        return float(densities[np.arange(len(given)), given].mean())


class JointNetworkClassifier(ClassifierMixin, _Networks):  # type: ignore[misc]
    """Says which group's network fits a sample best.

    It is quadratic discriminant analysis with jointly estimated precision
    matrices. The parameters and attributes are those of JointNetwork, with
    classes_ for groups_, and priors_ for the classes' shares of the rows.
    """

    def fit(self, X: Any, y: Any) -> JointNetworkClassifier:
        """Estimates the network of each class."""
        X, y = _validated(
            self, X, y, ensure_min_samples=2, ensure_min_features=2
        )
        multiclass.check_classification_targets(y)
        self.classes_, counts = self._fit(X, y)
        self.priors_ = counts / counts.sum()
        return self

    def predict_log_proba(self, X: Any) -> Any:
        """Returns the logarithms of predict_proba."""
        joint = self._log_densities(X) + np.log(self.priors_)
        return joint - np.logaddexp.reduce(joint, axis=1, keepdims=True)

    def predict_proba(self, X: Any) -> Any:
        """Returns each sample's posterior probability of each class."""
        return np.exp(self.predict_log_proba(X))

    def predict(self, X: Any) -> Any:
        """Returns each sample's most probable class."""
        best = self.predict_log_proba(X).argmax(axis=1)
        return self.classes_[best]
