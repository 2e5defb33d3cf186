"""Estimates several related sparse networks, and says what they share."""

from ._command import JointnetError, JointnetWarning, Notice
from ._fit import compare, example, fit, load, plugins, predict
from ._plan import Plan, plan
from ._result import Fit

__version__ = "0.2.0"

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
