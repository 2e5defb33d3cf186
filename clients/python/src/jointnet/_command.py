"""Finds the command line, runs it, and passes on what it says."""

from __future__ import annotations

import json
import os
import shutil
import sys
import warnings
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import jointnet_command

from . import _worker

BUNDLED = jointnet_command.BUNDLED


class JointnetError(Exception):
    """A run failed: with status 2 on its data or options, with 1 otherwise."""

    def __init__(self, message: str, status: int = 2) -> None:
        super().__init__(message)
        self.status = status

    def __reduce__(self) -> tuple[type, tuple[str, int]]:
        return type(self), (str(self), self.status)


class JointnetWarning(UserWarning):
    """A doubt about a result. Filter on its attribute code."""

    def __init__(self, message: str, code: str = "text") -> None:
        super().__init__(message)
        self.code = code


@dataclass(frozen=True)
class Notice:
    """A note or a warning, whose code and facts keep their meaning."""

    level: str
    code: str
    message: str
    facts: dict[str, Any]


def _launcher() -> Path:
    home = os.environ.get("JOINTNET_HOME")
    places = [BUNDLED / "bin"]
    places += [Path(home, "bin"), Path(home)] if home else []
    for file in filter(None, map(jointnet_command.script, places)):
        return file
    found = None if home else shutil.which("jointnet")
    if found is None:
        raise JointnetError(
            (f"JOINTNET_HOME ({home}) holds no jointnet. " if home else "")
            + "This package was installed without jointnet's jars. Install "
            "the wheel that clients/build makes, set JOINTNET_HOME to an "
            "unpacked distribution, or put jointnet on the PATH."
        )
    return Path(found)


def _environment() -> dict[str, str]:
    return jointnet_command.environment() if BUNDLED.is_dir() else {
        **os.environ
    }


class _Bar:
    """Draws the progress bar on standard error, and takes it away."""

    def __init__(self) -> None:
        self.width = 0

    def draw(self, line: str) -> None:
        if line.strip() or self.width:
            text = line.strip().ljust(self.width)
            self.width = len(text) if line.strip() else 0
            end = "" if self.width else "\r"
            print("\r" + text, end=end, file=sys.stderr, flush=True)


def run(
    words: list[str],
    progress: bool = False,
    typed: Iterable[str] = (),
    report: bool = True,
) -> dict[str, Any]:
    """Returns a command's JSON answer, or raises its error.

    Messages name the arguments as they are in typed. Without report, a
    result's folder gets its tables alone.
    """
    escapes = {ord("\\"): "\\\\", ord("\n"): "\\n", ord("\r"): "\\r"}
    lines = ["python", "report" if report else "tables", " ".join(typed)]
    lines += [*filter(None, words), *["--progress"] * progress]
    request = "".join(line.translate(escapes) + "\n" for line in lines) + "\n"
    # The launcher's script must see which runner it is to build.
    runner = [word for word in words if word.startswith("--runner=")]
    command = [str(_launcher()), "worker", *runner]
    try:
        text = _worker.ask(
            command, _environment, request.encode(), _Bar().draw
        )
    except jointnet_command.CannotStart as error:
        raise JointnetError(str(error)) from None
    except _worker.Stopped as stopped:
        raise JointnetError(str(stopped), stopped.status) from None
    answer: dict[str, Any] = json.loads(text)
    if "error" in answer:
        raise JointnetError(answer["error"], answer["status"])
    return answer


def warn(answer: dict[str, Any], depth: int) -> None:
    """Issues an answer's warnings, as from so many callers up."""
    for notice in answer["notices"]:
        if notice["level"] == "warning":
            warning = JointnetWarning(notice["message"], notice["code"])
            warnings.warn(warning, stacklevel=depth + 1)
