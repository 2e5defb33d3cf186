"""Estimates several related sparse networks, and says what they share."""

from ._command import JointnetError, JointnetWarning, Notice
from ._fit import Fit, compare, fit, load, plugins, predict

__all__ = [
    "Fit",
    "JointnetError",
    "JointnetWarning",
    "Notice",
    "compare",
    "fit",
    "load",
    "plugins",
    "predict",
]
