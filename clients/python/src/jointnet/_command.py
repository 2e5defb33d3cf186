"""Finds the command line, runs it, and passes on what it says."""

from __future__ import annotations

import json
import os
import shutil
import signal
import subprocess
import sys
import tempfile
import warnings
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import jointnet_command

BUNDLED = jointnet_command.BUNDLED


class JointnetError(Exception):
    """A run failed: with status 2 on its data or options, with 1 otherwise."""

    def __init__(self, message: str, status: int = 2) -> None:
        super().__init__(message)
        self.status = status


class JointnetWarning(UserWarning):
    """Something bears on whether a result can be trusted. Go by its code."""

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


def _launcher() -> list[str]:
    home = os.environ.get("JOINTNET_HOME")
    places = [BUNDLED / "bin"]
    places += [Path(home, "bin"), Path(home)] if home else []
    for words in filter(None, map(jointnet_command.script, places)):
        return words
    found = None if home else shutil.which("jointnet")
    if found is None:
        raise JointnetError(
            (f"JOINTNET_HOME ({home}) holds no jointnet. " if home else "")
            + "This package was installed without jointnet's jars. Install "
            "the wheel that clients/build makes, set JOINTNET_HOME to an "
            "unpacked distribution, or put jointnet on the PATH."
        )
    return [found]


def _stop(process: subprocess.Popen[bytes]) -> None:
    """Lets Java clear up, and kills it only if it does not."""
    if sys.platform == "win32":
        subprocess.run(["taskkill", "/F", "/T", "/PID", str(process.pid)])
    else:
        os.killpg(process.pid, signal.SIGTERM)
        try:
            process.wait(10)
        except subprocess.TimeoutExpired:
            os.killpg(process.pid, signal.SIGKILL)
    process.wait()


def run(words: list[str], progress: bool = False) -> dict[str, Any]:
    """Returns a command's JSON answer, or raises its error.

    Options go by a file, since on Windows cmd.exe would read a level such as
    <18. Only the runner is shown to the launcher's script, which may build it.
    """
    shown = [word for word in words[1:] if word.startswith("--runner=")]
    escapes = {ord("\\"): "\\\\", ord("\n"): "\\n", ord("\r"): "\\r"}
    lines = [w.translate(escapes) for w in words[1:] if w not in shown]
    with tempfile.TemporaryDirectory(prefix="jointnet-") as scratch:
        file = Path(scratch, "options.txt")
        file.write_text("\n".join(lines), encoding="utf-8")
        return _answer([words[0], *shown, f"--options={file}"], progress)


def _answer(words: list[str], progress: bool) -> dict[str, Any]:
    command = _launcher() + words + ["--json"] + ["--progress"] * progress
    said = ""
    with tempfile.TemporaryFile() as out, subprocess.Popen(
        command,
        bufsize=0,
        stdin=subprocess.DEVNULL,
        stdout=out,
        stderr=subprocess.PIPE,
        env=jointnet_command.environment() if BUNDLED.is_dir() else None,
        start_new_session=True,
    ) as process:
        try:
            while process.stderr and (chunk := process.stderr.read(4096)):
                text = chunk.decode(errors="replace")
                said = (said + text)[-2000:]
                if progress:
                    print(text, end="", file=sys.stderr, flush=True)
            process.wait()
        finally:
            if process.poll() is None:
                _stop(process)
        out.seek(0)
        printed = out.read().decode()
    try:
        answer: dict[str, Any] = json.loads(printed[printed.index("{"):])
    except ValueError:
        message = (said + printed).strip() or "Java stopped without a word."
        raise JointnetError(message, process.returncode) from None
    if "error" in answer:
        raise JointnetError(answer["error"], answer["status"])
    return answer


def warn(answer: dict[str, Any], depth: int) -> None:
    """Issues an answer's warnings, as from so many callers up."""
    for notice in answer["notices"]:
        if notice["level"] == "warning":
            warning = JointnetWarning(notice["message"], notice["code"])
            warnings.warn(warning, stacklevel=depth + 1)
