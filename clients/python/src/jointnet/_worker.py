"""Keeps one `jointnet worker`, and sends it one request at a time."""

from __future__ import annotations

import atexit
import os
import signal
import subprocess
import sys
import tempfile
import threading
from collections.abc import Callable
from pathlib import Path
from typing import Optional

import jointnet_command

MARK = b"@jointnet "
SETTINGS = ("JAVA", "JDK_", "_JAVA", "JOINTNET", "PATH", "LANG", "LC_")


class Stopped(Exception):
    """Java ended without an answer. The message is what it last said."""

    def __init__(self, message: str, status: int) -> None:
        super().__init__(message)
        self.status = status


class Worker:
    """A child process that speaks over its standard input and output."""

    def __init__(self, command: list[str], environment: dict[str, str]):
        self.key = _key(command)
        self.log = tempfile.TemporaryFile()
        self.process = subprocess.Popen(
            jointnet_command.command(Path(command[0]), command[1:]),
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=self.log,
            env=environment,
            start_new_session=True,
        )
        assert self.process.stdin and self.process.stdout
        self.requests, self.replies = self.process.stdin, self.process.stdout
        self.started = False

    def ask(self, request: bytes, show: Callable[[str], None]) -> str | None:
        """Returns the answer, or None if the process ends first."""
        self.started = False
        try:
            self.requests.write(request)
            self.requests.flush()
        except OSError:
            pass
        for line in self.replies:
            _, marked, rest = line.partition(MARK)
            kind, _, text = rest.rstrip(b"\r\n").partition(b" ")
            if not marked:
                os.write(self.log.fileno(), line)
            elif kind == b"answer":
                return text.decode()
            elif kind == b"progress":
                show(text.decode())
            self.started |= bool(marked)
        return None

    def stop(self) -> Stopped:
        """Lets Java clear up, and kills it only if it does not."""
        try:
            self.requests.close()
        except OSError:
            pass
        try:
            self.process.wait(10)
        except subprocess.TimeoutExpired:
            if sys.platform != "win32":
                os.killpg(self.process.pid, signal.SIGKILL)
            self.process.kill()
        status = self.process.wait()
        self.replies.close()
        with self.log:
            self.log.seek(max(0, self.log.seek(0, os.SEEK_END) - 2000))
            said = self.log.read().decode(errors="replace").strip()
        return Stopped(said or "Java stopped without a word.", status)


_lock = threading.Lock()
_current: Optional[Worker] = None
_inherited: list[Worker] = []


def _key(command: list[str]) -> object:
    """Returns all that a running Java cannot change."""
    here = os.stat(".")
    names = sorted(name for name in os.environ if name.startswith(SETTINGS))
    return command, here.st_dev, here.st_ino, [os.environ[n] for n in names]


def _retire() -> Stopped | None:
    global _current
    worker, _current = _current, None
    return worker.stop() if worker else None


def ask(
    command: list[str],
    environment: Callable[[], dict[str, str]],
    request: bytes,
    show: Callable[[str], None],
) -> str:
    """Returns a request's answer, from a new worker if the last has ended."""
    global _current
    with _lock:
        if _current and _current.key != _key(command):
            _retire()
        while True:
            fresh = _current is None
            worker = _current = _current or Worker(command, environment())
            answer = None
            try:
                answer = worker.ask(request, show)
            finally:
                stopped = None if answer else _retire()
            if answer:
                return answer
            if stopped and (fresh or worker.started):
                raise stopped


def _disown() -> None:
    """Leaves the parent's worker to the parent, in a forked child."""
    global _current, _lock
    _lock = threading.Lock()
    if _current:
        # Closing a stream could wait for a thread that the child lacks.
        nowhere = os.open(os.devnull, os.O_RDWR)
        for stream in _current.requests, _current.replies:
            os.dup2(nowhere, stream.fileno(), inheritable=False)
        os.close(nowhere)
        _inherited.append(_current)
    _current = None


atexit.register(_retire)
if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_disown)
