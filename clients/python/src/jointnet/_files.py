"""A result's files, held in memory and put on disk when they are wanted."""

from __future__ import annotations

import os
import shutil
import tempfile
import threading
import weakref
from pathlib import Path
from typing import Any

from . import _command

MANIFEST = ".jointnet"
PICTURES = (".html", ".graphml")

_lock = threading.RLock()


def _remove(folder: Path, owner: int) -> None:
    if os.getpid() == owner:
        shutil.rmtree(folder, ignore_errors=True)


class Files:
    """The tables and fit.json, from which all else can be made again."""

    def __init__(self, folder: Path, kept: bool) -> None:
        listed = folder / MANIFEST
        names = (
            listed.read_text(encoding="utf-8").splitlines()
            if listed.exists()
            else [f.name for f in folder.glob("*.csv")] + ["fit.json"]
        )
        files = [folder / n for n in names if not n.endswith(PICTURES)]
        self.contents = {
            own.relative_to(folder).as_posix(): own.read_bytes()
            for file in files
            for own in (sorted(file.iterdir()) if file.is_dir() else [file])
            if own.exists()
        }
        self.kept = folder if kept else None
        self.place: Path | None = None
        self.drawn: dict[str, Any] | None = None

    def __getstate__(self) -> dict[str, Any]:
        return {**self.__dict__, "place": None}

    def _holds(self, folder: Path | None) -> bool:
        try:
            return folder is not None and all(
                (folder / name).read_bytes() == self.contents[name]
                for name in ("fit.json", "edges.csv")
            )
        except OSError:
            return False

    def tables(self) -> Path:
        """Returns a temporary folder that has the tables."""
        with _lock:
            if self.place is None or not self._holds(self.place):
                work = Path(tempfile.mkdtemp(prefix="jointnet-"))
                weakref.finalize(self, _remove, work, os.getpid())
                for name, content in self.contents.items():
                    file = work / "fit" / name
                    file.parent.mkdir(exist_ok=True)
                    file.write_bytes(content)
                names = {name.split("/")[0] + "\n" for name in self.contents}
                (work / "fit" / MANIFEST).write_text("".join(sorted(names)))
                self.place = work / "fit"
            return self.place

    def _draw(self) -> dict[str, Any]:
        self.drawn = _command.run(["report", str(self.tables())])
        return self.drawn

    def report(self) -> dict[str, Any]:
        """Returns the methods and the layout that the report has."""
        with _lock:
            return self.drawn or self._draw()

    def whole(self) -> Path:
        """Returns the user's folder while it holds this result, or a copy."""
        with _lock:
            if self.kept is not None and self._holds(self.kept):
                return self.kept
            if not (self.tables() / "report.html").exists():
                self._draw()
            return self.tables()


def _unlock() -> None:
    global _lock
    _lock = threading.RLock()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_unlock)
