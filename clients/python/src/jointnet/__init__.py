"""Estimates several related sparse networks, and says what they share."""

from ._command import JointnetError, JointnetWarning, Notice
from ._fit import Fit, compare, example, fit, load, plugins, predict
from ._plan import Plan, plan

__all__ = [
    "Fit",
    "JointnetError",
    "JointnetWarning",
    "Notice",
    "Plan",
    "compare",
    "example",
    "fit",
    "load",
    "plan",
    "plugins",
    "predict",
]
